//! The built-in problems are ordinary problem files, embedded.

use super::Problem;
use crate::error::{Error, Result};
use std::sync::Arc;

macro_rules! files {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../../data/problems/", $name, ".toml")))),*] };
}

/// Names, and the text of their files.
pub const BUILT_IN: &[(&str, &str)] =
    files!["rankin", "zeta-mu", "divisor-2", "divisor-3", "menzer-nowak", "zeta-moment", "zero-density", "pythagorean"];

pub fn load(name: &str) -> Result<Problem> {
    let (_, text) = (BUILT_IN.iter().find(|(known, _)| *known == name))
        .ok_or_else(|| Error::unknown("built-in problem", name, BUILT_IN.iter().map(|(known, _)| *known)))?;
    let mut problem = Problem::from_toml(text)?;
    Arc::make_mut(&mut problem.stated).name = Some(name.to_owned());
    Ok(problem)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The checker's list is part of the format: released entries must never change.
    #[test]
    fn the_checker_knows_each_built_in_problem_as_it_is_compiled() {
        let known: Vec<crate::certificate::Problem> =
            serde_json::from_str(include_str!("../../data/built-in.json")).unwrap();
        let compiled: Vec<_> = BUILT_IN.iter().map(|(name, _)| load(name).unwrap().stated).collect();
        let missing: Vec<_> = compiled.iter().filter(|problem| !known.contains(problem)).collect();
        assert!(missing.is_empty(), "add to data/built-in.json:\n{}", serde_json::to_string(&missing).unwrap());
    }
}
