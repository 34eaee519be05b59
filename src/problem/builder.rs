//! The ways to give a problem: by name, as a file, or as formulas.

use super::built_in::BuiltIn;
use super::csv::{self, Sheet};
use super::definition::Problem;
use super::draft::Draft;
use super::file;
use super::spelling::canonical_name;
use super::word_syntax::parse_form;
use crate::algebra::Rational;
use crate::certificate::{MOST_USES, Sense};
use crate::error::{Diagnostic, Error, Result, printable};
use std::path::{Component, Path, PathBuf};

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
    letters: Vec<String>,
    free: Vec<String>,
    abbreviations: Vec<String>,
    reader: Option<fn(&Path) -> Result<String>>,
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
        file::read(text, &[], &|name, _| Problem::built_in(name))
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
            letters: Vec::new(),
            free: Vec::new(),
            abbreviations: Vec::new(),
            reader: None,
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
        ProblemBuilder::new(Source::File { name: name.into(), text: text.into() })
    }

    /// A built-in problem, or else the problem file at this path. `reader` reads it, and the files
    /// that it uses.
    pub fn named(given: &Path, reader: fn(&Path) -> Result<String>) -> Result<ProblemBuilder> {
        let name = given.to_string_lossy();
        let could_be_file = || given.exists() || name.contains(['.', '/', '\\']);
        if BuiltIn::named(&name).is_ok() || !could_be_file() {
            return Ok(ProblemBuilder::built_in(&name));
        }
        Ok(ProblemBuilder::file(&name, &reader(given)?).reading_files_with(reader))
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

    /// In a problem that is given by formulas: the letters of the pair, such as `p,q`. Each further
    /// call adds an independent pair.
    pub fn letters(mut self, letters: &str) -> ProblemBuilder {
        self.letters.push(letters.into());
        self
    }

    /// In a problem that is given by formulas: an abbreviation, such as `m = 3 + 2k - 2l`.
    pub fn define(mut self, abbreviation: &str) -> ProblemBuilder {
        self.abbreviations.push(abbreviation.into());
        self
    }

    /// In a problem that is given by formulas: a real variable that is chosen too. Constraints give
    /// its range.
    pub fn free(mut self, name: &str) -> ProblemBuilder {
        self.free.push(name.into());
        self
    }

    /// How to read the problem files that a file uses, whose names are taken from its own folder.
    /// Without this, a file can use only built-in problems.
    pub fn reading_files_with(mut self, reader: fn(&Path) -> Result<String>) -> ProblemBuilder {
        self.reader = Some(reader);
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

    /// `outer` has the files that are being read, each of which uses the next, and last this one.
    fn read_file(&self, outer: &[PathBuf], text: &str, names: &[String]) -> Result<Problem> {
        let path = outer.last().cloned().unwrap_or_default();
        let find = |name: &str, given: &[String]| {
            let (Some(read), Err(_), true) =
                (self.reader, BuiltIn::named(name), name.contains('.'))
            else {
                return Problem::built_in(name);
            };
            let inner = path.with_file_name(name);
            let inner: PathBuf =
                inner.components().filter(|own| *own != Component::CurDir).collect();
            let chain = [outer, std::slice::from_ref(&inner)].concat();
            if outer.contains(&inner) || outer.len() > MOST_USES {
                let names: Vec<_> =
                    chain.iter().map(|own| printable(&own.to_string_lossy())).collect();
                return Err(Error::unusable(format!(
                    "the uses form a cycle: {}",
                    names.join(" uses ")
                )));
            }
            self.read_file(&chain, &read(&inner)?, given)
        };
        file::read(text, names, &find).map_err(|error| match error {
            Error::Syntax(diagnostic) if diagnostic.file.is_none() => {
                Diagnostic { file: Some(printable(&path.to_string_lossy())), ..*diagnostic }.into()
            }
            other => other,
        })
    }

    fn build_with(&self, more: &[String]) -> Result<Problem> {
        let names = [&self.names, more].concat();
        let lists = [&self.constraints, &self.letters, &self.free, &self.abbreviations];
        let problem = match &self.source {
            Source::Formula { sense, objective } => self.of_formulas(*sense, objective, &names)?,
            _ if lists.iter().any(|list| !list.is_empty()) || self.form.is_some() => {
                return Err(Error::unusable(
                    "only a problem that is given by formulas takes more constraints, or a form, \
                     letters, abbreviations or free variables",
                ));
            }
            Source::BuiltIn(name) => Problem::built_in(name)?,
            Source::File { name, text } => self.read_file(&[name.into()], text, &names)?,
        };
        Ok(self.values.iter().fold(problem, |problem, (name, value)| problem.set(name, value)))
    }

    fn of_formulas(&self, sense: Sense, objective: &str, names: &[String]) -> Result<Problem> {
        let mut draft = Draft::new(names);
        self.letters.iter().try_for_each(|text| draft.vocabulary.add_pair(text))?;
        draft.check_letters()?;
        self.free.iter().try_for_each(|text| draft.vocabulary.add_free(text))?;
        self.abbreviations.iter().try_for_each(|text| draft.add_abbreviation(text))?;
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
