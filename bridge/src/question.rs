//! A problem, as a request gives it.

use corput::{Decoded, Error, Problem, ProblemBuilder, canonical_name, printable};
use serde::Deserialize;
use std::cell::RefCell;
use std::path::{Path, PathBuf};

/// A problem with the values of its parameters, under the names of the command's flags.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Question {
    /// A built-in name, or the path of a problem file.
    problem: Option<PathBuf>,
    /// The text of a problem file.
    toml: Option<String>,
    minimize: Option<String>,
    maximize: Option<String>,
    subject_to: Vec<String>,
    form: Option<String>,
    letters: Vec<String>,
    #[serde(rename = "let")]
    abbreviations: Vec<String>,
    free: Vec<String>,
    set: Vec<(String, String)>,
}

thread_local! {
    /// Notes on the encodings that were guessed. A problem's reader is a plain function, and has
    /// nowhere else to leave them.
    pub(crate) static GUESSES: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

pub(crate) fn read_text(path: &Path) -> Result<String, Error> {
    let decoded = Decoded::read(path)?;
    GUESSES.with_borrow_mut(|guesses| guesses.extend(decoded.note));
    Ok(decoded.text)
}

/// Refuses a name that comes twice, under any of its spellings.
pub(crate) fn check_distinct<'a>(names: impl IntoIterator<Item = &'a str>) -> Result<(), Error> {
    let mut seen = std::collections::BTreeSet::new();
    match names.into_iter().find(|name| !seen.insert(canonical_name(name))) {
        Some(name) => Err(Error::Unusable(format!("`{}` is given values twice", printable(name)))),
        None => Ok(()),
    }
}

impl Question {
    fn source(&self) -> Result<ProblemBuilder, Error> {
        match (&self.problem, &self.toml, &self.minimize, &self.maximize) {
            (Some(given), None, None, None) => ProblemBuilder::named(given, read_text),
            (None, Some(text), None, None) => Ok(ProblemBuilder::file("the problem file", text)),
            (None, None, Some(objective), None) => Ok(Problem::minimize(objective)),
            (None, None, None, Some(objective)) => Ok(Problem::maximize(objective)),
            _ => Err(Error::Unusable(
                "give exactly one of a problem, a formula to minimize, and one to maximize".into(),
            )),
        }
    }

    /// `variables` are the names that the command will give values to.
    pub fn builder(&self, variables: &[&str]) -> Result<ProblemBuilder, Error> {
        let set = self.set.iter().map(|(name, _)| name.as_str());
        check_distinct(set.chain(variables.iter().copied()))?;
        let mut builder = self.source()?;
        builder = self.subject_to.iter().fold(builder, |builder, own| builder.subject_to(own));
        builder = self.form.iter().fold(builder, |builder, own| builder.form(own));
        builder = self.letters.iter().fold(builder, |builder, own| builder.letters(own));
        builder = self.abbreviations.iter().fold(builder, |builder, own| builder.define(own));
        builder = self.free.iter().fold(builder, |builder, own| builder.free(own));
        builder = variables.iter().fold(builder, |builder, own| builder.variable(own));
        Ok(self.set.iter().fold(builder, |builder, (name, value)| builder.set(name, value)))
    }
}
