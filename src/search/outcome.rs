//! What a search finds.

use super::monitor::Stop;
use super::plane::Plane;
use crate::algebra::{HalfPlane, Rational, Vector, farkas};
use crate::certificate::Tree;
use crate::pairs::Pair;
use std::sync::Arc;

/// A point, and the words whose hull holds it.
#[derive(Clone, Debug)]
pub struct HullPoint {
    pub point: Vector,
    pub pairs: Vec<Arc<Pair>>,
}

impl From<Arc<Pair>> for HullPoint {
    fn from(pair: Arc<Pair>) -> HullPoint {
        HullPoint { point: pair.point().clone(), pairs: vec![pair] }
    }
}

#[derive(Clone, Debug)]
pub struct Best {
    pub case: usize,
    pub value: Rational,
    pub place: HullPoint,
    /// A feasible pair, when `place` breaks a strict constraint and is only a limit.
    pub feasible: Option<HullPoint>,
}

/// Why no pair satisfies a list of inequalities.
#[derive(Clone, Debug)]
pub enum Refutation {
    /// These of the inequalities contradict each other and these half-planes, which hold every
    /// pair.
    Combination {
        rows: Vec<usize>,
        planes: Vec<Arc<Plane>>,
    },
    Tree(Tree),
}

/// A value that no feasible pair is below; nor at, if `strict`.
#[derive(Clone, Debug, PartialEq)]
pub struct Floor {
    pub value: Rational,
    pub strict: bool,
}

impl Floor {
    pub fn at(value: Rational) -> Floor {
        Floor { value, strict: false }
    }
}

/// A refutation for each case: of doing better than the floor, or, without one, of being feasible.
#[derive(Clone, Debug)]
pub struct Exclusion {
    pub floor: Option<Floor>,
    pub refutations: Vec<Refutation>,
}

impl Exclusion {
    /// The words in the trees of its half-planes.
    pub fn nodes(&self) -> u64 {
        let planes = self.refutations.iter().flat_map(|refutation| match refutation {
            Refutation::Combination { planes, .. } => planes.as_slice(),
            Refutation::Tree(_) => &[],
        });
        planes.map(|plane| plane.tree().nodes.len() as u64).sum()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Outcome {
    pub best: Option<Best>,
    pub exclusion: Option<Exclusion>,
    /// The words whose seeds were tried.
    pub nodes: u64,
    /// Set when the search ended before it reached the accuracy asked of it.
    pub stop: Option<Stop>,
}

/// Refutes the rows with the help of half-planes that hold every pair.
pub fn combine(rows: &[HalfPlane], planes: &[Arc<Plane>]) -> Option<Refutation> {
    // The last row is the one in question; tried first, it keeps needless rows out of the proof.
    let all: Vec<&HalfPlane> =
        rows.iter().rev().chain(planes.iter().map(|plane| &plane.half)).collect();
    let used: Vec<usize> =
        farkas::contradiction(&all)?.into_iter().map(|(index, _)| index).collect();
    Some(Refutation::Combination {
        rows: used.iter().filter_map(|index| rows.len().checked_sub(index + 1)).collect(),
        planes: used
            .iter()
            .filter_map(|index| planes.get(index.checked_sub(rows.len())?).cloned())
            .collect(),
    })
}

/// A lower bound with no more digits than its distance from the upper one deserves.
pub fn shortened(low: Rational, high: Option<&Rational>) -> Rational {
    let unit = high.map_or(low.magnitude() - 30, |high| (high - &low).magnitude() - 2);
    if low.den().bits() <= 32 { low } else { low.round_down(unit) }
}
