//! A whole table.

use crate::question::{Question, check_distinct, read_text};
use corput::{Axis, Error, Heading, Layout, Problem, Row, Solver, TableWriter, number};
use serde::Deserialize;
use std::path::PathBuf;

/// Between batches it is seen whether the work must stop.
const BATCH: usize = 64;

/// The values of one parameter.
#[derive(Clone, Debug, Deserialize)]
#[serde(untagged)]
enum Values {
    /// As the command takes them, such as `1..10`.
    Written(String),
    Listed(Vec<String>),
}

/// Where a table's parameters get their values.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Grid {
    values: Vec<(String, Values)>,
    /// A CSV file.
    rows: Option<PathBuf>,
}

fn axis((name, values): &(String, Values)) -> Result<Axis, Error> {
    match values {
        Values::Written(text) => Axis::parse(name, text),
        Values::Listed(texts) => {
            let rows = texts.iter().map(|text| Ok(vec![number(text)?]));
            Axis::of_rows(&[name], &rows.collect::<Result<Vec<_>, Error>>()?)
        }
    }
}

/// The rows of a table, all solved.
#[derive(Clone, Debug)]
pub struct Rows {
    heading: Heading,
    pub(crate) rows: Vec<Row>,
}

impl Grid {
    /// The problem and its axes. What the user should know of them is added to `warnings`.
    pub(crate) fn read(
        &self,
        question: &Question,
        warnings: &mut Vec<String>,
    ) -> Result<(Problem, Vec<Axis>), Error> {
        let names: Vec<&str> = self.values.iter().map(|(name, _)| name.as_str()).collect();
        check_distinct(names.iter().copied())?;
        let mut axes = self.values.iter().map(axis).collect::<Result<Vec<_>, _>>()?;
        let builder = question.builder(&names)?;
        let Some(path) = &self.rows else { return Ok((builder.build()?, axes)) };
        let sheet = builder.build_with_rows(&path.to_string_lossy(), &read_text(path)?)?;
        warnings.extend(sheet.notes);
        axes.insert(0, sheet.axis);
        Ok((sheet.problem, axes))
    }
}

impl Rows {
    /// Part of a table must not pass for the whole, so one that is stopped is an error.
    pub(crate) fn solve(
        solver: &Solver,
        problem: &Problem,
        axes: Vec<Axis>,
    ) -> Result<Rows, Error> {
        let table = solver.table(problem, axes)?;
        let mut rows = Vec::new();
        while rows.len() < table.len() {
            if let Some(cause) = table.stopped() {
                let (done, total) = (rows.len(), table.len());
                return Err(Error::Undecided(format!("{cause}, after {done} of {total} rows")));
            }
            rows.extend(table.rows(rows.len()..rows.len() + BATCH));
        }
        Ok(Rows { heading: table.heading().clone(), rows })
    }

    pub(crate) fn render(&self, layout: Layout) -> Result<String, Error> {
        let mut writer = TableWriter::new(&self.heading, layout);
        let body = writer.write(&self.rows);
        Ok(body + &writer.finish()?)
    }
}
