//! The ways to give a problem: by name, as a file, or as formulas.

use super::built_in::BuiltIn;
use super::csv::{self, Sheet};
use super::definition::Problem;
use super::draft::Draft;
use super::file;
use super::lexer::canonical_name;
use super::word_syntax::parse_form;
use crate::algebra::Rational;
use crate::certificate::Sense;
use crate::error::{Diagnostic, Error, Result, printable};

#[derive(Clone, Debug)]
enum Source {
    BuiltIn(String),
    File { name: String, text: String },
    Formula { sense: Sense, objective: String },
}

/// A problem that is yet to be read. How a formula such as `2kb` is read depends on which names
/// there are, so these are all given first.
#[derive(Clone, Debug)]
#[must_use]
pub struct ProblemBuilder {
    source: Source,
    constraints: Vec<String>,
    form: Option<String>,
    names: Vec<String>,
    values: Vec<(String, String)>,
}

impl Problem {
    /// One of the problems that [`Solver::problems`](crate::Solver::problems) lists.
    pub fn built_in(name: &str) -> Result<Problem> {
        BuiltIn::named(name)?.problem()
    }

    /// Reads the text of a problem file.
    pub fn from_toml(text: &str) -> Result<Problem> {
        file::read(text, &[])
    }

    /// Starts a problem with this objective.
    pub fn minimize(objective: &str) -> ProblemBuilder {
        ProblemBuilder::new(Source::Formula { sense: Sense::Minimize, objective: objective.into() })
    }

    /// Starts a problem that makes this objective as large as it can.
    pub fn maximize(objective: &str) -> ProblemBuilder {
        ProblemBuilder::new(Source::Formula { sense: Sense::Maximize, objective: objective.into() })
    }
}

impl ProblemBuilder {
    fn new(source: Source) -> ProblemBuilder {
        ProblemBuilder {
            source,
            constraints: Vec::new(),
            form: None,
            names: Vec::new(),
            values: Vec::new(),
        }
    }

    /// A built-in problem.
    pub fn built_in(name: &str) -> ProblemBuilder {
        ProblemBuilder::new(Source::BuiltIn(name.into()))
    }

    /// The text of a problem file, and the name by which messages call it.
    pub fn file(name: &str, text: &str) -> ProblemBuilder {
        ProblemBuilder::new(Source::File { name: printable(name), text: text.into() })
    }

    /// Adds a constraint to a problem that is given by formulas.
    pub fn subject_to(mut self, constraint: &str) -> ProblemBuilder {
        self.constraints.push(constraint.into());
        self
    }

    /// In a problem that is given by formulas, (k,l) must be this word applied to an exponent pair.
    pub fn form(mut self, word: &str) -> ProblemBuilder {
        self.form = Some(word.into());
        self
    }

    /// A name that will get its values later, as the variable of a family or of a table.
    pub fn variable(mut self, name: &str) -> ProblemBuilder {
        self.names.push(canonical_name(name));
        self
    }

    /// A name with its value, as in [`Problem::set`].
    pub fn set(mut self, name: &str, expression: &str) -> ProblemBuilder {
        self.values.push((name.into(), expression.into()));
        self.variable(name)
    }

    /// Reads the problem. The names that it uses become its parameters.
    pub fn build(&self) -> Result<Problem> {
        self.build_with(&[])
    }

    /// Reads the problem together with the rows of a CSV file, whose columns may be its parameters.
    pub fn build_with_rows(&self, name: &str, text: &str) -> Result<Sheet> {
        csv::read(&printable(name), text, &|columns| self.build_with(columns), &self.names)
    }

    fn build_with(&self, more: &[String]) -> Result<Problem> {
        let names = [&self.names, more].concat();
        let problem = match &self.source {
            Source::Formula { sense, objective } => self.of_formulas(*sense, objective, &names)?,
            _ if !self.constraints.is_empty() || self.form.is_some() => {
                return Err(Error::unusable(
                    "only a problem that is given by formulas takes more constraints, or a form",
                ));
            }
            Source::BuiltIn(name) => Problem::built_in(name)?,
            Source::File { name, text } => {
                file::read(text, &names).map_err(|error| match error {
                    Error::Syntax(diagnostic) => {
                        Diagnostic { file: Some(name.clone()), ..*diagnostic }.into()
                    }
                    other => other,
                })?
            }
        };
        Ok(self.values.iter().fold(problem, |problem, (name, value)| problem.set(name, value)))
    }

    fn of_formulas(&self, sense: Sense, objective: &str, names: &[String]) -> Result<Problem> {
        let mut draft = Draft::new(names);
        let mut constraints = Vec::new();
        for text in &self.constraints {
            constraints.extend(draft.constraints(text)?);
        }
        let form = self.form.as_deref().map(parse_form).transpose()?.unwrap_or_default();
        draft.add_cases(sense, objective, &constraints, &form)?;
        draft.finish(Vec::new())
    }
}

/// The problem whose only feasible point is the pair.
pub fn feasibility([k, l]: &[Rational; 2]) -> Result<Problem> {
    Problem::minimize("0").subject_to(&format!("k = {k}")).subject_to(&format!("l = {l}")).build()
}
