//! The answers about one word, or one pair.

use crate::algebra::Rational;
use crate::theorem::{Algebraic, Formula, Theorem};

/// The coordinates k and l of a word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Evaluation {
    /// Numbers, or closed forms in the word's variable.
    Pair([Formula; 2]),
    /// The limit of a periodic word.
    Limit([Algebraic; 2]),
}

/// Whether a pair follows from a catalogue. It is proved either way.
#[derive(Clone, Debug)]
pub struct Membership {
    pub(crate) pair: [Rational; 2],
    pub(crate) theorem: Theorem,
}

impl Membership {
    /// The word or the convex combination that gives the pair. There is none if it is outside.
    pub fn word(&self) -> Option<String> {
        self.theorem.first().word()
    }

    /// The proof.
    pub fn theorem(&self) -> &Theorem {
        &self.theorem
    }
}
