//! The values that the names of a table take: ranges and lists, or the rows of a file.

use crate::algebra::{Int, Rational};
use crate::cli::arguments::Assignment;
use crate::error::{Error, Result, printable};
use crate::problem::number;

pub const MOST_ROWS: usize = 1_000_000;

pub fn too_many() -> Error {
    Error::TooLarge("a table has at most 1,000,000 rows".into())
}

/// Some names, and the values that they take together. A table has a row for each choice from each axis.
pub struct Axis {
    pub names: Vec<String>,
    runs: Vec<Run>,
}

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
    fn parse(name: &str, text: &str) -> Result<Run> {
        let (range, step) = text.split_once(':').unwrap_or((text, "1"));
        if !text.contains("..") {
            return Ok(Run::Rows(vec![vec![number(text)?]]));
        }
        let (ends, step) = (Assignment { name: name.into(), text: range.into() }.ends()?, number(step)?);
        let steps = match &ends {
            [Some(from), Some(to)] if step.sign() != 0 => Some((to - from) / &step).filter(|steps| steps.sign() >= 0),
            _ => None,
        };
        let ([Some(from), _], Some(steps)) = (ends, steps) else {
            return Err(Error::unusable(format!(
                "the range `{}` needs both ends, and a step that leads from the first to the second",
                printable(text)
            )));
        };
        if !text.contains(':') && !steps.den().is_one() {
            return Err(Error::unusable(format!(
                "steps of 1 miss the end of `{0}`; give a step, as in {0}:1/100",
                printable(text)
            )));
        }
        let count = steps
            .floor()
            .to_i64()
            .and_then(|steps| usize::try_from(steps).ok())
            .filter(|steps| *steps < MOST_ROWS)
            .ok_or_else(too_many)?;
        Ok(Run::Steps { from, step, count: count + 1 })
    }
}

impl Axis {
    /// Values and ranges, separated by commas.
    pub fn of_range(Assignment { name, text }: &Assignment) -> Result<Axis> {
        if text.is_empty() {
            return Err(Error::unusable(format!(
                "give the values, as in --for {0}=1..10 or --for {0}=1,2,5",
                printable(name)
            )));
        }
        Ok(Axis {
            names: vec![name.clone()],
            runs: text.split(',').map(|item| Run::parse(name, item)).collect::<Result<_>>()?,
        })
    }

    pub fn of_rows(names: Vec<String>, rows: Vec<Vec<Rational>>) -> Axis {
        Axis { names, runs: vec![Run::Rows(rows)] }
    }

    pub fn len(&self) -> usize {
        self.runs.iter().map(Run::len).sum()
    }

    pub fn values(&self, mut index: usize) -> Vec<Rational> {
        for run in &self.runs {
            match run {
                _ if index >= run.len() => index -= run.len(),
                Run::Steps { from, step, .. } => return vec![from + step * Rational::from(Int::Small(index as i128))],
                Run::Rows(rows) => return rows[index].clone(),
            }
        }
        Vec::new()
    }
}
