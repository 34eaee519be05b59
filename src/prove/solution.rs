//! The answer to one problem. All that it says is read from its verified certificate.

use crate::algebra::Function;
use crate::certificate::Sense;
use crate::check::Verified;
use crate::error::Result;
use crate::search::{GrahamStep, Stop};
use crate::theorem::Reading;
use crate::theorem::{Piece, Status};
use num_rational::BigRational;

/// The best pair for a problem, with a certificate that the checker has accepted.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) reading: Reading,

    pub(crate) nodes: u64,
    pub(crate) stop: Option<Stop>,
    pub(crate) steps: Vec<GrahamStep>,
    pub(crate) warnings: Vec<String>,
}

fn number(value: Option<&Function>) -> Option<BigRational> {
    value?.constant().map(BigRational::from)
}

impl Solution {
    pub(crate) fn new(verified: Verified, nodes: u64, stop: Option<Stop>, steps: Vec<GrahamStep>) -> Result<Solution> {
        Ok(Solution { warnings: verified.warnings(), reading: Reading::new(verified)?, nodes, stop, steps })
    }

    pub(crate) fn piece(&self) -> &Piece {
        self.reading.first()
    }

    /// The lower and the upper bound.
    pub(crate) fn bounds(&self) -> [Option<&Function>; 2] {
        let [value, bound] = [self.piece().value(), self.piece().bound.as_ref()];
        if self.reading.problem().sense == Sense::Minimize { [bound, value] } else { [value, bound] }
    }

    /// How much is proved.
    pub fn status(&self) -> Status {
        self.piece().status()
    }

    /// Whether the search met its timeout, or a limit of its own, short of the accuracy asked for.
    /// What it returns is proved all the same.
    pub fn stopped_early(&self) -> bool {
        self.stop.is_some() && !matches!(self.status(), Status::Optimal | Status::Infeasible)
    }

    /// The value at the witness.
    pub fn value(&self) -> Option<BigRational> {
        number(self.piece().value())
    }

    /// A proved lower bound for the optimum.
    pub fn lower(&self) -> Option<BigRational> {
        number(self.bounds()[0])
    }

    /// A proved upper bound for the optimum.
    pub fn upper(&self) -> Option<BigRational> {
        number(self.bounds()[1])
    }

    /// The witness (k, l).
    pub fn pair(&self) -> Option<(BigRational, BigRational)> {
        let [k, l] = &self.piece().witness.as_ref()?.coordinates;
        number(Some(k)).zip(number(Some(l)))
    }

    /// The witness as a word or a convex combination of words.
    pub fn word(&self) -> Option<String> {
        self.reading.word(self.piece())
    }

    /// Reasons to doubt that the problem is the theorem that its author meant.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The certificate.
    pub fn verified(&self) -> &Verified {
        &self.reading.verified
    }
}
