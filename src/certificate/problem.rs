//! A problem as a certificate states it: each objective and constraint as its author typed it, and
//! as the proof uses it, which is by linear forms in k and l with formulas for coefficients.

use super::formula::Formula;
use super::record::{Triple, is_default, records};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The problems that one problem uses, with those that they use in turn.
pub const MOST_USES: usize = 8;

/// In a relaxation, a parameter that is an integer from 0 to this is read as that number. So it
/// may stand in an exponent.
pub const LARGEST_NUMERAL: u8 = 64;

records! {
    pub struct Problem {
        /// Only a built-in problem has a name.
        #[serde(default, skip_serializing_if = "is_default")]
        pub name: Option<String>,
        /// Which statement of the built-in problem this is, from 1.
        #[serde(default, skip_serializing_if = "is_default")]
        pub revision: Option<u32>,
        #[serde(default, skip_serializing_if = "is_default")]
        pub title: Option<String>,
        #[serde(default, skip_serializing_if = "is_default")]
        pub source: Option<String>,
        #[serde(default, skip_serializing_if = "is_default")]
        pub note: Option<String>,
        #[serde(default, skip_serializing_if = "is_default")]
        pub estimate: Option<String>,
        #[serde(default, skip_serializing_if = "is_default")]
        pub assumes: Vec<String>,
        /// What the author calls the value.
        #[serde(default, skip_serializing_if = "is_default")]
        pub value_name: Option<String>,
        /// The author's letters for each pair. For the first, the formulas keep k and l.
        #[serde(default, skip_serializing_if = "is_default")]
        pub letters: Vec<[String; 2]>,
        /// Real variables that are chosen together with the pairs.
        #[serde(default, skip_serializing_if = "is_default")]
        pub free: Vec<String>,
        pub parameters: Vec<String>,
        /// The parameters that must be integers.
        #[serde(default, skip_serializing_if = "is_default")]
        pub integers: Vec<String>,
        /// The parameters that must be other problems' proved values.
        #[serde(default, skip_serializing_if = "is_default")]
        pub uses: Vec<Use>,
        pub requires: Vec<Condition>,
        /// The theorem cannot be true with a value below one of these.
        #[serde(default, skip_serializing_if = "is_default")]
        pub never_below: Vec<Formula>,
        /// Nor with a value above one of these.
        #[serde(default, skip_serializing_if = "is_default")]
        pub never_above: Vec<Formula>,
        pub sense: Sense,
        pub cases: Vec<Case>,
    }

    pub struct Use {
        pub name: String,
        pub problem: Arc<Problem>,
        /// The values of its open parameters, as formulas in those of the outer problem.
        pub arguments: Vec<(String, Formula)>,
    }

    #[derive(Copy)]
    pub enum Sense {
        Minimize,
        Maximize,
    }

    pub struct Case {
        /// Letters: (k,l) must be this word applied to an exponent pair.
        #[serde(default, skip_serializing_if = "is_default")]
        pub form: String,
        /// Their maximum is minimised, or their minimum is maximised.
        pub objectives: Vec<Objective>,
        pub constraints: Vec<Constraint>,
        /// A case that is not linear-fractional in one pair has this, in place of those two lists.
        #[serde(default, skip_serializing_if = "is_default")]
        pub general: Option<General>,
    }

    /// Rational formulas in the pairs, the free variables and the parameters.
    pub struct General {
        pub objectives: Vec<Formula>,
        pub constraints: Vec<Condition>,
    }

    pub struct Objective {
        #[serde(default, skip_serializing_if = "is_default")]
        pub typed: Option<Formula>,
        pub numerator: Triple,
        pub denominator: Triple,
    }

    /// The form stands in this relation to zero.
    pub struct Constraint {
        #[serde(default, skip_serializing_if = "is_default")]
        pub typed: Option<Condition>,
        /// A positive form, by which the typed constraint was multiplied to make it linear.
        #[serde(default, skip_serializing_if = "is_default")]
        pub factor: Option<Triple>,
        pub form: Triple,
        pub relation: Relation,
    }

    pub struct Condition {
        pub left: Formula,
        pub relation: Relation,
        pub right: Formula,
    }

    #[derive(Copy)]
    pub enum Relation {
        #[serde(rename = "<")]
        Less,
        #[serde(rename = "<=")]
        AtMost,
        #[serde(rename = "=")]
        Equal,
        #[serde(rename = ">=")]
        AtLeast,
        #[serde(rename = ">")]
        Greater,
    }
}

impl Problem {
    /// Either all its cases are general, or none is.
    pub fn is_general(&self) -> bool {
        self.cases.iter().any(|case| case.general.is_some())
    }

    /// The names of each pair's coordinates in the formulas.
    pub fn pairs(&self) -> Vec<[&str; 2]> {
        let others = self.letters.iter().skip(1).map(|pair| pair.each_ref().map(String::as_str));
        [["k", "l"]].into_iter().chain(others).collect()
    }

    /// The names of all that is chosen: the coordinates, and then the free variables.
    pub fn unknowns(&self) -> Vec<&str> {
        self.pairs().into_iter().flatten().chain(self.free.iter().map(String::as_str)).collect()
    }

    /// The parameters whose values do not come from other problems.
    pub fn open_parameters(&self) -> impl Iterator<Item = &String> {
        self.parameters.iter().filter(|name| self.uses.iter().all(|own| own.name != **name))
    }

    /// A problem that has nothing but its sense.
    pub fn blank(sense: Sense) -> Problem {
        Problem {
            name: None,
            revision: None,
            title: None,
            source: None,
            note: None,
            estimate: None,
            assumes: Vec::new(),
            value_name: None,
            letters: Vec::new(),
            free: Vec::new(),
            integers: Vec::new(),
            uses: Vec::new(),
            parameters: Vec::new(),
            requires: Vec::new(),
            never_below: Vec::new(),
            never_above: Vec::new(),
            sense,
            cases: Vec::new(),
        }
    }
}

impl Relation {
    /// The relation with its two sides exchanged.
    pub fn mirrored(self) -> Relation {
        match self {
            Relation::Less => Relation::Greater,
            Relation::AtMost => Relation::AtLeast,
            Relation::Equal => Relation::Equal,
            Relation::AtLeast => Relation::AtMost,
            Relation::Greater => Relation::Less,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Relation::Less => "<",
            Relation::AtMost => "<=",
            Relation::Equal => "=",
            Relation::AtLeast => ">=",
            Relation::Greater => ">",
        }
    }
}

impl std::fmt::Display for Condition {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} {} {}", self.left, self.relation.symbol(), self.right)
    }
}
