//! The built-in problems are ordinary problem files, embedded.

use super::{Problem, file};
use crate::error::{Error, Result};
use std::sync::{Arc, OnceLock};

macro_rules! files {
    ($($name:literal: $revision:literal),*) => {
        &[$(BuiltIn {
            name: $name,
            revision: $revision,
            file: include_str!(concat!("../../data/problems/", $name, ".toml")),
        }),*]
    };
}

/// A problem that comes with corput.
#[derive(Clone, Copy, Debug)]
pub struct BuiltIn {
    name: &'static str,
    /// Any change to the file takes a new revision, and a new entry in `data/built-in.json`.
    revision: u32,
    file: &'static str,
}

const ALL: &[BuiltIn] = files![
    "rankin": 2,
    "zeta-mu": 2,
    "divisor-2": 2,
    "divisor-3": 2,
    "menzer-nowak": 2,
    "zeta-moment": 2,
    "zero-density": 2,
    "pythagorean": 2,
    "practical": 1,
    "zeta-m": 1,
    "density-range": 1
];

impl BuiltIn {
    pub(crate) fn all() -> &'static [BuiltIn] {
        ALL
    }

    /// The one with this name.
    pub fn named(name: &str) -> Result<BuiltIn> {
        let unknown =
            || Error::unknown("built-in problem", name, ALL.iter().map(|known| known.name));
        ALL.iter().copied().find(|known| known.name == name).ok_or_else(unknown)
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its text, as a problem file.
    pub fn file(&self) -> &'static str {
        self.file
    }

    /// The problem itself.
    pub fn problem(&self) -> Result<Problem> {
        // Each is read once. Its copies then share their formulas, which a checker knows again.
        static READ: [OnceLock<Result<Problem>>; ALL.len()] = [const { OnceLock::new() }; _];
        let place = ALL.iter().take_while(|known| known.name != self.name).count();
        READ[place].get_or_init(|| self.read()).clone()
    }

    fn read(&self) -> Result<Problem> {
        let mut problem = file::read(self.file, &[], &|name, _| BuiltIn::named(name)?.problem())?;
        let stated = Arc::make_mut(&mut problem.stated);
        stated.name = Some(self.name.to_owned());
        stated.revision = Some(self.revision);
        Ok(problem)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The checker's list is part of the format: released entries must never change.
    #[test]
    fn the_checker_knows_each_built_in_problem_as_it_is_compiled() {
        let mut missing = Vec::new();
        for built_in @ BuiltIn { name, .. } in ALL {
            let compiled = built_in.problem().unwrap().stated;
            let newest = crate::certificate::revisions(name).last();
            if newest.is_none_or(|newest| newest.problem != *compiled || newest.withdrawn.is_some())
            {
                missing.push(serde_json::json!({ "problem": compiled }));
            }
        }
        assert!(
            missing.is_empty(),
            "add to data/built-in.json:\n{}",
            serde_json::to_string(&missing).unwrap()
        );
    }
}
