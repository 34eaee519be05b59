//! The exponent pairs that bounds on β supply: those of the table, and those of unpublished bounds.

use super::closure::Closure;
use super::derivation::Derivation;
use super::segment::{Line, Segment};
use super::table;
use crate::algebra::{Rational, Vector};
use crate::pairs::Step;

/// No more new pairs than these are taken as seeds. The rest are nearest to (0,1).
const MOST_SEEDS: usize = 64;

/// The closures of the table with unpublished bounds, and without them.
pub struct Comparison {
    pub with: Closure,
    pub without: Closure,
}

impl Comparison {
    pub fn new(assumed: &[Segment], least: &Rational) -> Comparison {
        let with = Closure::new(assumed, least);
        let without = if assumed.is_empty() {
            with.clone()
        } else {
            Closure::new(&[], &table::corner(with.start))
        };
        Comparison { with, without }
    }

    /// Whether a side of the majorant needs the unpublished bounds.
    pub fn is_new(&self, line: &Line) -> bool {
        !self.without.is_pair(line)
    }

    /// The new vertices, less those that A gives from others.
    pub fn new_seeds(&self) -> Vec<[Rational; 2]> {
        let sides = self.with.sides().into_iter().rev();
        let new: Vec<_> =
            sides.filter(|side| self.is_new(&side.line)).map(|side| side.line.pair()).collect();
        let images: Vec<_> = new
            .iter()
            .filter_map(|pair| Step::A.push(&Vector::of_pair(pair)).coordinates())
            .collect();
        new.into_iter().filter(|pair| !images.contains(pair)).take(MOST_SEEDS).collect()
    }

    /// Proves a claim without the unpublished bounds, if that can be done.
    pub fn prove(&self, derivation: &mut Derivation, claim: &Segment) -> bool {
        derivation.prove(&self.without, claim) || derivation.prove(&self.with, claim)
    }
}
