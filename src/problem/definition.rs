//! A problem that has been read.

use super::spelling::{authors_name, canonical_name};
use crate::certificate;
use std::sync::Arc;

/// An optimisation problem over exponent pairs, with the values of its parameters.
///
/// ```
/// use corput::Problem;
///
/// let built_in = Problem::built_in("menzer-nowak")?.set("a", "1").set("b", "8");
/// let from_a_file = Problem::from_toml("minimize = 'k + l'\nsubject_to = ['l - k >= 3/4']")?;
/// let from_formulas =
///     Problem::minimize("k + l").subject_to("l - k >= s").set("s", "3/4").build()?;
/// assert_eq!(from_formulas.parameters(), ["s"]);
/// # Ok::<(), corput::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) stated: Arc<certificate::Problem>,
    /// Names with the expressions for their values, each name once.
    pub(crate) values: Vec<(String, String)>,
    pub(crate) warnings: Vec<String>,
    /// Those that need values, as their author names them.
    parameters: Vec<String>,
}

impl Problem {
    pub(super) fn new(
        stated: certificate::Problem,
        values: Vec<(String, String)>,
        warnings: Vec<String>,
    ) -> Problem {
        let parameters =
            stated.open_parameters().map(|name| authors_name(&stated, name).into()).collect();
        Problem { stated: Arc::new(stated), values, warnings, parameters }
    }

    /// Gives a parameter a value: an exact expression, which in a family may use the variable.
    /// The expression is read when the problem is solved.
    #[must_use]
    pub fn set(mut self, name: &str, expression: &str) -> Problem {
        let name = canonical_name(name);
        self.values.retain(|(known, _)| *known != name);
        self.values.push((name, expression.to_owned()));
        self
    }

    /// The names of its parameters, but for those whose values are other problems' bounds.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// Its title.
    pub fn title(&self) -> Option<&str> {
        self.stated.title.as_deref()
    }

    /// Where its theorem is published.
    pub fn source(&self) -> Option<&str> {
        self.stated.source.as_deref()
    }

    /// What it says of its results, such as where better ones are known.
    pub fn note(&self) -> Option<&str> {
        self.stated.note.as_deref()
    }

    /// What may have been misread, though it could be read.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub(crate) fn unknown_parameter(&self, name: &str) -> crate::error::Error {
        crate::error::Error::unknown(
            "parameter",
            name,
            self.parameters().iter().map(String::as_str),
        )
    }
}
