//! What every checker knows beforehand: the catalogues, and the built-in problems.
//! Entries are added to the two data files, and never changed.

use super::{Problem, Published};
use serde::Deserialize;
use std::sync::LazyLock;

/// A catalogue holds those before it, and what it adds.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Shelf {
    pub name: String,
    pub adds: Vec<Published>,
}

/// One revision of a built-in problem.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Revision {
    /// Why its estimate does not follow from its value, if it was found not to.
    pub withdrawn: Option<String>,
    pub problem: Problem,
}

/// The catalogues, oldest first.
pub fn shelves() -> &'static [Shelf] {
    static SHELVES: LazyLock<Vec<Shelf>> = LazyLock::new(|| {
        serde_json::from_str(include_str!("../../data/catalogues.json")).unwrap_or_default()
    });
    &SHELVES
}

/// The revisions of a built-in problem, oldest first.
pub fn revisions(name: &str) -> impl Iterator<Item = &'static Revision> {
    static REVISIONS: LazyLock<Vec<Revision>> = LazyLock::new(|| {
        serde_json::from_str(include_str!("../../data/built-in.json")).unwrap_or_default()
    });
    REVISIONS.iter().filter(move |revision| revision.problem.name.as_deref() == Some(name))
}
