//! What sampling a problem has shown.

use super::family::Verdict;
use super::solution::Solution;
use crate::pairs::Derivation;
use crate::theorem::Theorem;
use num_rational::BigRational;

/// The optimum at one value of the variable.
#[derive(Clone, Debug)]
pub struct Sample {
    pub(crate) r: i64,
    pub(crate) solution: Solution,
    pub(crate) fits: bool,
    pub(crate) optimal: bool,
}

impl Sample {
    /// The value of the variable.
    pub fn at(&self) -> u64 {
        self.r.unsigned_abs()
    }

    /// The optimum there.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// Whether its words follow the pattern.
    pub fn fits(&self) -> bool {
        self.fits
    }

    /// Whether the proved family has the proved optimum here.
    pub fn is_optimal(&self) -> bool {
        self.optimal
    }
}

/// The words of the samples' witnesses, if all have the same number: one list for each term.
pub fn columns(samples: &[Sample]) -> Option<Vec<Vec<(i64, Derivation)>>> {
    let mut columns: Vec<Vec<(i64, Derivation)>> = Vec::new();
    for sample in samples {
        let mix = &sample.solution.theorem.first().witness.as_ref()?.mix;
        if !columns.is_empty() && columns.len() != mix.terms.len() {
            return None;
        }
        columns.resize(mix.terms.len(), Vec::new());
        columns
            .iter_mut()
            .zip(mix.words())
            .for_each(|(column, word)| column.push((sample.r, word)));
    }
    Some(columns)
}

/// Why the best words show no pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Obstacle {
    #[error("the last sample has no feasible pair; try a later catalogue, or weaker constraints")]
    Infeasible,
    #[error(
        "Heath-Brown's pairs take over, with an index that is not affine in the variable; try a \
         catalogue without them, or a parameter such as b = 2r^3 that makes the index affine"
    )]
    HeathBrown,
    #[error(
        "the optimum is inside the hull, where no two words describe it; try a search over words"
    )]
    Interior,
    #[error(
        "the powers are not affine in the variable; each A halves k, so try a parameter such as \
         2^r or 3*2^r, or sample further out"
    )]
    NotAffine,
    #[error(
        "no power grows affinely with the variable; each A halves k, so try a parameter such as \
         2^r, or a search over the hull"
    )]
    NoGrowth,
}

/// What came of the samples.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Finding {
    /// A pattern, proved for every r from a start on.
    #[non_exhaustive]
    Proved {
        /// What is proved.
        theorem: Box<Theorem>,
        /// The pattern, as the word of a [`Family`](crate::Family).
        pattern: String,
    },
    /// A pattern that fits the samples, and is not proved.
    #[non_exhaustive]
    Conjectured {
        /// The pattern.
        pattern: String,
        /// What goes wrong beyond the samples.
        reason: String,
    },
    /// No pattern.
    NoPattern(Obstacle),
}

impl Finding {
    pub(crate) fn of(verdict: Verdict, pattern: String) -> Finding {
        match verdict {
            Verdict::Proved { theorem, .. } => Finding::Proved { theorem, pattern },
            Verdict::Refuted { at, condition, .. } => {
                Finding::Conjectured { pattern, reason: format!("at {at} this fails: {condition}") }
            }
        }
    }
}

/// A real parameter and its range, over which a piecewise bound covers all that was sampled.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Continuum {
    /// The parameter that moves with the variable.
    pub parameter: String,
    /// The other parameters that are equal to it.
    pub equal: Vec<String>,
    /// The lower end, unless that is infinite.
    pub from: Option<BigRational>,
    /// The upper end, unless that is infinite.
    pub to: Option<BigRational>,
}

/// The optima at sampled values of a variable, and the family that they suggest.
#[derive(Clone, Debug)]
pub struct Conjecture {
    pub(crate) variable: String,
    pub(crate) samples: Vec<Sample>,
    pub(crate) finding: Finding,
    pub(crate) continuum: Option<Continuum>,
}

impl Conjecture {
    /// The samples, in order.
    pub fn samples(&self) -> &[Sample] {
        &self.samples
    }

    /// The samples at which the proved family has the proved optimum.
    pub fn optimal_at(&self) -> Vec<u64> {
        self.samples.iter().filter(|sample| sample.optimal).map(Sample::at).collect()
    }

    /// Where Heath-Brown's pairs take over: the range on which a piecewise bound with a tail may
    /// give the theorem that no family does.
    pub fn continuum(&self) -> Option<&Continuum> {
        self.continuum.as_ref()
    }

    /// What came of them.
    pub fn finding(&self) -> &Finding {
        &self.finding
    }

    /// The family, if one was proved.
    pub fn theorem(&self) -> Option<&Theorem> {
        match &self.finding {
            Finding::Proved { theorem, .. } => Some(theorem),
            Finding::Conjectured { .. } | Finding::NoPattern(_) => None,
        }
    }
}
