//! What the user types: expressions, words and problem files; and a problem at its parameters.

mod built_in;
mod document;
mod draft;
mod expression;
mod file;
mod instance;
mod lexer;
mod linearize;
mod matching;
mod parser;
mod settings;
mod word_syntax;

pub use built_in::BUILT_IN;
pub use draft::{Inline, feasibility};
pub use expression::{Expression, Lookup, condition, number};
pub use instance::{Case, Form, Instance, Row, evaluate, evaluate_triple, inequalities, linear, slack};
pub use lexer::{GREEK, Names, canonical_name};
pub use matching::{Match, compare};
pub use settings::Settings;
pub use word_syntax::{Recipe, parse_pair, parse_recipe};

use crate::certificate;
use crate::error::Result;
use std::sync::Arc;

/// An optimisation problem over exponent pairs, with the values of its parameters.
///
/// ```
/// use corput::Problem;
///
/// let built_in = Problem::built_in("menzer-nowak")?.set("a", "1").set("b", "8");
/// let own = Problem::from_toml("minimize = 'k + l'\nsubject_to = ['l - k >= 3/4']")?;
/// # Ok::<(), corput::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) stated: Arc<certificate::Problem>,
    /// Names with the expressions for their values, each name once.
    pub(crate) values: Vec<(String, String)>,
    /// What may have been misread, though it could be read.
    pub(crate) warnings: Vec<String>,
}

impl Problem {
    /// One of the problems that `corput problems` lists.
    pub fn built_in(name: &str) -> Result<Problem> {
        built_in::load(name)
    }

    /// Reads the text of a problem file.
    pub fn from_toml(text: &str) -> Result<Problem> {
        file::read(text, &[])
    }

    /// As `from_toml`, where `names` may be used as parameters without being declared.
    pub(crate) fn from_file(path: &str, text: &str, names: &[String]) -> Result<Problem> {
        file::read(text, names).map_err(|error| match error {
            crate::Error::Syntax(diagnostic) => {
                crate::error::Diagnostic { file: Some(path.into()), ..*diagnostic }.into()
            }
            other => other,
        })
    }

    /// Gives a parameter a value: an exact expression, which for [`prove`](crate::prove) may use the variable.
    /// The expression is read when the problem is solved.
    #[must_use]
    pub fn set(mut self, name: &str, expression: &str) -> Problem {
        let name = canonical_name(name);
        self.values.retain(|(known, _)| *known != name);
        self.values.push((name, expression.to_owned()));
        self
    }
}
