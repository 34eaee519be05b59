//! What a caller asks for: which pairs to use, how hard to search, and which family to prove.

use crate::certificate::Over;
use crate::error::{Error, Result};
use crate::pairs::LATEST;
use crate::search::Effort;
use std::time::Duration;

const DEFAULT_DIGITS: u32 = 30;

/// How to look for the best pair.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Branch and bound, which proves what it finds.
    #[default]
    Search,
    /// Graham's method, over words, for one objective without constraints.
    Graham,
    /// Graham's choice unless the constraints forbid it, over words. It proves only a bound.
    Greedy,
}

/// How a proof comes by the published pairs that it uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Via {
    /// It cites them.
    #[default]
    Citation,
    /// It derives them from the table of bounds on β, where it can.
    Beta,
}

/// The options of a search. Start from the default and change the fields that you need.
///
/// ```
/// let mut options = corput::Options::default();
/// options.catalogue = "huxley-2005".into();
/// options.over = corput::Over::Words;
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The catalogue of published pairs; `latest` by default.
    pub catalogue: String,
    /// Unpublished seeds, such as `"(1/7, 9/14)"`. Results are conditional on them.
    pub assume: Vec<String>,
    /// Unpublished bounds on β, such as `"1/16 + 29alpha/40 on 8/25..1/3"`. The pairs that follow
    /// are further seeds, and a result that uses one is conditional.
    pub assume_beta: Vec<String>,
    /// Whether published pairs are cited or derived.
    pub via: Via,
    /// The set of pairs. Methods other than [`Method::Search`] always work over words.
    pub over: Over,
    /// The significant digits at which to stop if the optimum cannot be closed. 30, unless `depth`
    /// is set.
    pub digits: Option<u32>,
    /// The number of steps A or BA at which to stop.
    pub depth: Option<usize>,
    /// How to search.
    pub method: Method,
    /// How long each call may take, before it must give up and return the best bound so far.
    pub timeout: Option<Duration>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            catalogue: LATEST.into(),
            assume: Vec::new(),
            assume_beta: Vec::new(),
            via: Via::Citation,
            over: Over::Hull,
            digits: None,
            depth: None,
            method: Method::Search,
            timeout: None,
        }
    }
}

impl Options {
    /// The most that `digits` may be.
    pub const MOST_DIGITS: u32 = 20_000;
    /// The most that `depth` may be.
    pub const MOST_DEPTH: usize = 50_000;

    pub(crate) fn effort(&self) -> Result<Effort> {
        if self.digits.is_some_and(|digits| !(1..=Options::MOST_DIGITS).contains(&digits)) {
            return Err(Error::TooLarge(format!(
                "the number of digits is from 1 to {}",
                Options::MOST_DIGITS
            )));
        }
        if self.depth.is_some_and(|depth| depth > Options::MOST_DEPTH) {
            return Err(Error::TooLarge(format!("the depth is at most {}", Options::MOST_DEPTH)));
        }
        Ok(Effort {
            digits: self.digits.or(self.depth.is_none().then_some(DEFAULT_DIGITS)),
            depth: self.depth,
        })
    }
}

/// A family of pairs to prove, and the range of its variable.
///
/// ```
/// let mut family = corput::Family::new("r", "A^(r-1) BA A^(r-4) (1/6,2/3)");
/// family.claims.push("value < 1/(2^r+r)".into());
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Family {
    /// The name of the integer variable.
    pub variable: String,
    /// A word, a convex combination of words, or `segment(W1, W2)`.
    pub word: String,
    /// Where the range starts. Without it, the least start is found.
    pub from: Option<u64>,
    /// Where the range ends, if it does.
    pub to: Option<u64>,
    /// Further inequalities to prove, in the variable, the parameters, `k`, `l` and `value`.
    pub claims: Vec<String>,
    /// Whether to prove also that nothing in the hull does better, from the least start that can be
    /// found. [`Theorem::optimal_from`](crate::Theorem::optimal_from) then gives that start.
    pub optimal: bool,
}

impl Family {
    /// The family of `word`, from its least start on.
    pub fn new(variable: &str, word: &str) -> Family {
        Family {
            variable: crate::problem::canonical_name(variable),
            word: word.into(),
            from: None,
            to: None,
            claims: Vec::new(),
            optimal: false,
        }
    }
}
