//! The answer to whether a family of words is a witness.

use crate::check::Verified;
use crate::theorem::{Inequality, Theorem};

/// Whether a family is a witness throughout its range.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// It is, and the checker has accepted the proof.
    #[non_exhaustive]
    Proved {
        /// The start of the range.
        from: u64,
        /// The certificate.
        verified: Box<Verified>,
        /// What it proves, with the formulas for the pair and the value.
        theorem: Box<Theorem>,
        /// If it was to be proved optimal and is not: a value of the variable at which another pair
        /// in the hull does better.
        beaten_at: Option<u64>,
    },
    /// It is not.
    #[non_exhaustive]
    Refuted {
        /// The name of the variable.
        variable: String,
        /// The word that was tried.
        word: String,
        /// A value of the variable where it fails.
        at: u64,
        /// What fails there. A constraint is multiplied out, as scripts read it.
        condition: String,
        /// The same as it was typed, if it is one of the problem's conditions, or a claim.
        typed: Option<Inequality>,
        /// The least start from which it does hold, if there is one.
        holds_from: Option<u64>,
    },
}

impl Verdict {
    /// What was proved, if the family holds.
    pub fn theorem(&self) -> Option<&Theorem> {
        match self {
            Verdict::Proved { theorem, .. } => Some(theorem),
            Verdict::Refuted { .. } => None,
        }
    }
}
