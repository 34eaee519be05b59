//! The built-in problems are ordinary problem files, embedded.

use super::Problem;
use crate::error::{Error, Result};
use std::sync::Arc;

macro_rules! files {
    ($($name:literal: $revision:literal),*) => {
        &[$(BuiltIn {
            name: $name,
            revision: $revision,
            file: include_str!(concat!("../../data/problems/", $name, ".toml")),
        }),*]
    };
}

pub struct BuiltIn {
    pub name: &'static str,
    /// Any change to the file takes a new revision, and a new entry in `data/built-in.json`.
    revision: u32,
    pub file: &'static str,
}

pub const BUILT_IN: &[BuiltIn] = files![
    "rankin": 2,
    "zeta-mu": 2,
    "divisor-2": 2,
    "divisor-3": 2,
    "menzer-nowak": 2,
    "zeta-moment": 2,
    "zero-density": 2,
    "pythagorean": 2
];

pub fn load(name: &str) -> Result<Problem> {
    let unknown = || Error::unknown("built-in problem", name, BUILT_IN.iter().map(|known| known.name));
    let built_in = BUILT_IN.iter().find(|known| known.name == name).ok_or_else(unknown)?;
    let mut problem = Problem::from_toml(built_in.file)?;
    let stated = Arc::make_mut(&mut problem.stated);
    stated.name = Some(name.to_owned());
    stated.revision = Some(built_in.revision);
    Ok(problem)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The checker's list is part of the format: released entries must never change.
    #[test]
    fn the_checker_knows_each_built_in_problem_as_it_is_compiled() {
        let mut missing = Vec::new();
        for BuiltIn { name, .. } in BUILT_IN {
            let compiled = load(name).unwrap().stated;
            let newest = crate::certificate::revisions(name).last();
            if newest.is_none_or(|newest| newest.problem != *compiled || newest.withdrawn.is_some()) {
                missing.push(serde_json::json!({ "problem": compiled }));
            }
        }
        assert!(missing.is_empty(), "add to data/built-in.json:\n{}", serde_json::to_string(&missing).unwrap());
    }
}
