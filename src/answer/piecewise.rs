//! The answer for an interval of a real parameter.

use crate::algebra::Rational;
use crate::theorem::{Piece, Status, Theorem};
use num_rational::BigRational;

/// What became of the search for endless runs of pieces at the ends of the range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tails {
    NotSought,
    /// One end has a tail, and the other has one or needs none.
    Found,
    Missing,
}

/// The best bound as a function of a real parameter.
#[derive(Clone, Debug)]
pub struct Piecewise {
    pub(crate) theorem: Theorem,
    pub(crate) tolerance: Rational,
    pub(crate) tails: Tails,
    pub(crate) interrupted: bool,
}

impl Piecewise {
    /// All that is proved. Its pieces have the formulas.
    pub fn theorem(&self) -> &Theorem {
        &self.theorem
    }

    /// How far a piece that is not proved optimal was followed.
    pub fn tolerance(&self) -> BigRational {
        (&self.tolerance).into()
    }

    /// Whether every piece is proved optimal, or infeasible.
    pub fn is_exact(&self) -> bool {
        self.theorem.parts().all(|part| part.status() != Status::Bound)
    }

    /// Whether pieces that are not proved optimal pile up at an end of the range, where
    /// [`Sweep::exact`](crate::Sweep::exact) might find a tail.
    pub fn may_have_a_tail(&self) -> bool {
        let parts: Vec<&Piece> = self.theorem.parts().collect();
        // An end is often a part of its own.
        let outermost = parts.iter().take(2).chain(parts.iter().rev().take(2));
        self.tails == Tails::NotSought
            && outermost.into_iter().any(|own| own.status() == Status::Bound)
    }

    /// Whether the solver was cancelled, or ran out of time, before every piece was exact.
    pub fn stopped_early(&self) -> bool {
        self.interrupted && !self.is_exact()
    }
}
