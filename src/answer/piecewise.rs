//! The answer for an interval of a real parameter.

use crate::algebra::Rational;
use crate::theorem::{Status, Theorem};
use num_rational::BigRational;

/// The best bound as a function of a real parameter.
#[derive(Clone, Debug)]
pub struct Piecewise {
    pub(crate) theorem: Theorem,
    pub(crate) tolerance: Rational,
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

    /// Whether the solver was cancelled, or ran out of time, before every piece was exact.
    pub fn stopped_early(&self) -> bool {
        self.interrupted && !self.is_exact()
    }
}
