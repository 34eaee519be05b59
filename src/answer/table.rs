//! The rows of a table, and what they have in common.

use super::solution::Solution;
use crate::algebra::Function;
use crate::certificate::Over;
use crate::error::{Error, Result};
use num_rational::BigRational;

/// The names of a table's parameters, and what all its rows rest on.
#[derive(Clone, Debug)]
pub struct Heading {
    pub(crate) names: Vec<String>,
    pub(crate) catalogue: &'static str,
    pub(crate) over: Over,
    pub(crate) conditions: Vec<String>,
    pub(crate) note: Option<String>,
    /// Whether the problem has free variables, or several pairs.
    pub(crate) has_choices: bool,
}

impl Heading {
    /// The names on the axes, and then those whose values follow from them.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// What the rows are conditional on.
    pub fn conditions(&self) -> &[String] {
        &self.conditions
    }
}

/// One row of a table.
#[derive(Clone, Debug)]
pub struct Row {
    /// The values of the first names of the heading: all of them, unless one is undefined.
    pub(crate) values: Vec<(String, Function)>,
    pub(crate) result: Result<Solution>,
}

impl Row {
    /// The names that have a value in this row, with their values.
    pub fn values(&self) -> Vec<(&str, BigRational)> {
        self.values
            .iter()
            .filter_map(|(name, value)| Some((name.as_str(), value.constant()?.into())))
            .collect()
    }

    /// What `solve` gives for those values.
    pub fn result(&self) -> std::result::Result<&Solution, &Error> {
        self.result.as_ref()
    }

    /// Whether the search ended short of an answer, or of the accuracy asked for.
    pub fn is_undecided(&self) -> bool {
        self.result().map_or_else(Error::is_undecided, Solution::stopped_early)
    }
}
