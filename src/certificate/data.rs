//! What every checker knows beforehand: the catalogues, the bounds on β, and the built-in problems.
//! Entries are added to these data files, and never changed.

use super::{BetaRow, Problem, Published};
use serde::Deserialize;
use std::sync::LazyLock;

/// A catalogue, or a table of bounds on β, holds those before it and what it adds.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Shelf<Entry = Published> {
    pub name: String,
    pub adds: Vec<Entry>,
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

/// The tables of bounds on β, oldest first.
pub fn beta_tables() -> &'static [Shelf<BetaRow>] {
    static TABLES: LazyLock<Vec<Shelf<BetaRow>>> = LazyLock::new(|| {
        serde_json::from_str(include_str!("../../data/beta.json")).unwrap_or_default()
    });
    &TABLES
}

/// The rows of the table with this name, if there is one.
pub fn beta_rows(table: &str) -> Option<Vec<&'static BetaRow>> {
    let last = beta_tables().iter().position(|own| own.name == table)?;
    Some(beta_tables().iter().take(last + 1).flat_map(|own| &own.adds).collect())
}

/// The revisions of a built-in problem, oldest first.
pub fn revisions(name: &str) -> impl Iterator<Item = &'static Revision> {
    static REVISIONS: LazyLock<Vec<Revision>> = LazyLock::new(|| {
        serde_json::from_str(include_str!("../../data/built-in.json")).unwrap_or_default()
    });
    REVISIONS.iter().filter(move |revision| revision.problem.name.as_deref() == Some(name))
}
