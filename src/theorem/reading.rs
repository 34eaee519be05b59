//! A problem as it was typed, before its parameters have values.

use super::case::{Case, Comparison};
use super::chain::Chain;
use super::letters::Letters;
use super::statement::shown_pairs;
use super::written::Copier;
use crate::certificate::Problem;
use crate::error::Result;

pub struct Reading {
    /// The letters of each pair.
    pub pairs: Vec<[String; 2]>,
    /// The pair that a case's form is applied to.
    pub inner: [String; 2],
    pub cases: Vec<Case>,
    pub requires: Vec<Chain>,
}

impl Reading {
    pub fn of(problem: &Problem) -> Result<Reading> {
        let copier = Copier::with_letters_of(problem).with_parameters_of(problem);
        let cases = problem.cases.iter().map(|case| Case::as_typed(case, problem.sense, &copier));
        let requires = problem.requires.iter().map(|own| Comparison::of(own, &copier));
        let requires = requires.collect::<Result<Vec<_>>>()?;
        Ok(Reading {
            pairs: shown_pairs(problem),
            inner: Letters::of_problem(problem, "").inner_pair(),
            cases: cases.collect::<Result<_>>()?,
            requires: Chain::joined(requires.iter().map(Comparison::chain)),
        })
    }
}
