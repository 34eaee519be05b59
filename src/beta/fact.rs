//! Bounds on β, each with the reason for it.

use super::segment::{Line, Segment};
use crate::algebra::Rational;

/// Other facts are named by their places in a list.
#[derive(Clone, Debug)]
pub enum Origin {
    Row(String),
    Assumed,
    Reflection(usize),
    /// The first premise, and the second, which is covered by the facts of earlier rounds.
    A(usize, Segment),
    /// The line of a pair, which the facts of earlier rounds stay under.
    D(Line),
}

#[derive(Clone, Debug)]
pub struct Fact {
    pub segment: Segment,
    pub origin: Origin,
    /// The published and the assumed bounds are of round 0.
    pub round: usize,
}

/// Where a bound comes from, as a reader is told.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    Row(String),
    Assumed,
    Reflection(Box<Source>),
    A(Box<Source>),
    D([Rational; 2]),
}

impl Source {
    pub fn of(facts: &[Fact], index: usize) -> Source {
        match &facts[index].origin {
            Origin::Row(name) => Source::Row(name.clone()),
            Origin::Assumed => Source::Assumed,
            Origin::Reflection(other) => Source::of(facts, *other).reflected(),
            Origin::A(first, _) => Source::A(Box::new(Source::of(facts, *first))),
            Origin::D(line) => Source::D(line.pair()),
        }
    }

    pub fn reflected(self) -> Source {
        match self {
            Source::Reflection(source) => *source,
            source => Source::Reflection(Box::new(source)),
        }
    }
}

impl std::fmt::Display for Source {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Source::Row(name) => f.write_str(name),
            Source::Assumed => f.write_str("assumed"),
            Source::Reflection(source) => write!(f, "B[{source}]"),
            Source::A(source) => write!(f, "A[{source}]"),
            Source::D([k, l]) => write!(f, "D({k},{l})"),
        }
    }
}
