//! The values that the names of a table take: ranges and lists, or the rows of a file.

use super::expression::number;
use super::spelling::canonical_name;
use crate::algebra::{Function, Int, Rational};
use crate::error::{Error, Result, printable};
use num_rational::BigRational;

pub const MOST_ROWS: usize = 1_000_000;

pub fn too_many_rows() -> Error {
    Error::TooLarge("a table has at most 1,000,000 rows".into())
}

/// Some names, and the values that they take together. A table has a row for each way to choose
/// from each of its axes.
#[derive(Clone, Debug)]
pub struct Axis {
    names: Vec<String>,
    runs: Vec<Run>,
}

#[derive(Clone, Debug)]
enum Run {
    Steps { from: Rational, step: Rational, count: usize },
    Rows(Vec<Vec<Rational>>),
}

impl Run {
    fn len(&self) -> usize {
        match self {
            Run::Steps { count, .. } => *count,
            Run::Rows(rows) => rows.len(),
        }
    }

    /// One value, `FROM..TO` or `FROM..TO:STEP`.
    fn parse(text: &str) -> Result<Run> {
        let (range, step) = text.split_once(':').unwrap_or((text, "1"));
        let Some((from, to)) = range.split_once("..") else {
            return Ok(Run::Rows(vec![vec![number(text)?]]));
        };
        let shown = printable(text);
        let misshapen = || {
            Error::unusable(format!(
                "the range `{shown}` needs both ends, and a step that leads from the first to the \
                 second"
            ))
        };
        if from.trim().is_empty() || to.trim().is_empty() || to.starts_with('.') {
            return Err(misshapen());
        }
        let from = number(from)?;
        let step = number(step)?;
        let steps = (number(to)? - &from)
            .divide(&step)
            .filter(|steps| steps.sign() >= 0)
            .ok_or_else(misshapen)?;
        if !text.contains(':') && !steps.den().is_one() {
            return Err(Error::unusable(format!(
                "steps of 1 miss the end of `{shown}`; give a step, as in {shown}:1/100"
            )));
        }
        let whole = steps.floor().to_i64().and_then(|steps| usize::try_from(steps).ok());
        let whole = whole.filter(|steps| *steps < MOST_ROWS).ok_or_else(too_many_rows)?;
        Ok(Run::Steps { from, step, count: whole + 1 })
    }
}

impl Axis {
    /// Values and ranges, separated by commas: `1,2,5`, `1..10` or `1/2..9/10:1/100`.
    pub fn parse(name: &str, values: &str) -> Result<Axis> {
        Ok(Axis {
            names: vec![canonical_name(name)],
            runs: values.split(',').map(Run::parse).collect::<Result<_>>()?,
        })
    }

    /// Rows, each with a value for each name.
    pub fn of_rows(names: &[&str], rows: &[Vec<BigRational>]) -> Result<Axis> {
        if rows.iter().any(|row| row.len() != names.len()) {
            return Err(Error::unusable("each row needs one value for each name"));
        }
        let exact = |row: &Vec<BigRational>| {
            row.iter().map(|x| Ok(Rational::try_from(x)?)).collect::<Result<_>>()
        };
        let rows = rows.iter().map(exact).collect::<Result<_>>()?;
        Ok(Axis::of_numbers(names.iter().map(|name| canonical_name(name)).collect(), rows))
    }

    pub(super) fn of_numbers(names: Vec<String>, rows: Vec<Vec<Rational>>) -> Axis {
        Axis { names, runs: vec![Run::Rows(rows)] }
    }

    /// The names that it gives values to.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn len(&self) -> usize {
        self.runs.iter().map(Run::len).sum()
    }

    /// Each name with its value in one of the choices.
    pub(crate) fn choice(&self, mut index: usize) -> Vec<(String, Function)> {
        for run in &self.runs {
            let values = match run {
                _ if index >= run.len() => {
                    index -= run.len();
                    continue;
                }
                Run::Steps { from, step, .. } => {
                    vec![from + step * Rational::from(Int::from_i128(index as i128))]
                }
                Run::Rows(rows) => rows[index].clone(),
            };
            return self
                .names
                .iter()
                .cloned()
                .zip(values.into_iter().map(Function::from))
                .collect();
        }
        Vec::new()
    }
}
