//! Steps about β(α), the exponent of T in an exponential sum of length T^α.

use super::formula::Formula;
use super::record::{is_default, records};
use serde::{Deserialize, Serialize};

/// `[lo, hi, c, m]` says that β(α) ≤ c + mα for lo ≤ α ≤ hi.
pub type Segment = [Formula; 4];

pub const MOST_STEPS: usize = 4096;
/// The name in a table of Heath-Brown's bounds. The one of index k is `HB17[k]`.
pub const HEATH_BROWN_ROW: &str = "HB17";

records! {
    /// What the steps start from.
    pub struct BetaBasis {
        pub table: String,
        /// The names of the published rows that are used.
        pub rows: Vec<String>,
        /// Unpublished bounds.
        pub assumed: Vec<Segment>,
    }

    pub struct BetaStep {
        pub claim: Segment,
        pub rule: BetaRule,
    }

    /// Premises are earlier steps, counted from 0.
    pub enum BetaRule {
        Published(String),
        /// Which of the assumed bounds it is.
        Assumed(usize),
        /// Each premise, with the end of the part that it is used on.
        Cover(Vec<(usize, Formula)>),
        Reflect(usize),
        /// A bound, and one to the right of it.
        A([usize; 2]),
        /// A step that is an exponent pair.
        D(usize),
    }

    /// A published bound.
    pub struct BetaRow {
        pub name: String,
        /// Absent for Heath-Brown's bounds.
        #[serde(default, skip_serializing_if = "is_default")]
        pub segment: Option<Segment>,
        pub source: String,
    }
}

/// The k in the name `HB17[k]`. A number has only one spelling there.
pub fn heath_brown_index(name: &str) -> Option<u32> {
    let digits = name.strip_prefix(HEATH_BROWN_ROW)?.strip_prefix('[')?.strip_suffix(']')?;
    digits.parse().ok().filter(|k: &u32| *k >= 3 && k.to_string() == digits)
}

impl BetaRow {
    /// Whether a step may cite it by this name.
    pub fn is_named(&self, name: &str) -> bool {
        match self.segment {
            Some(_) => self.name == name,
            None => heath_brown_index(name).is_some(),
        }
    }
}
