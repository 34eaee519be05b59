//! A problem as a certificate states it: linear forms in k and l, with formulas in the parameters as coefficients.

use super::{Formula, Triple, is_default, records};
use serde::{Deserialize, Serialize};

records! {
    pub struct Problem {
        /// Only a built-in problem has a name.
        #[serde(default, skip_serializing_if = "is_default")]
        pub name: Option<String>,
        #[serde(default, skip_serializing_if = "is_default")]
        pub title: Option<String>,
        #[serde(default, skip_serializing_if = "is_default")]
        pub source: Option<String>,
        #[serde(default, skip_serializing_if = "is_default")]
        pub estimate: Option<String>,
        #[serde(default, skip_serializing_if = "is_default")]
        pub assumes: Vec<String>,
        pub parameters: Vec<String>,
        pub requires: Vec<Condition>,
        pub sense: Sense,
        /// Letters: (k,l) must be this word applied to an exponent pair.
        pub form: String,
        pub cases: Vec<Case>,
    }

    #[derive(Copy)]
    pub enum Sense {
        Minimize,
        Maximize,
    }

    pub struct Case {
        /// Their maximum is minimised, or their minimum is maximised.
        pub objectives: Vec<Objective>,
        pub constraints: Vec<Constraint>,
    }

    pub struct Objective {
        pub numerator: Triple,
        pub denominator: Triple,
    }

    /// The form stands in this relation to zero.
    pub struct Constraint {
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

impl Relation {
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
