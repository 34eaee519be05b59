//! The optimum at each point of a grid. Rows are solved only when they are asked for, so a table of
//! any length takes little memory.

use super::context::Context;
use super::linear::Optimiser;
use crate::answer::{Heading, Row};
use crate::error::{Error, Result, printable};
use crate::parallel::each;
use crate::problem::{Axis, MOST_ROWS, Problem, Settings, too_many_rows};
use std::ops::Range;

/// A table that is ready to be solved. One timeout covers all of it.
pub struct Table<'a> {
    context: Context<'a>,
    problem: Problem,
    settings: Settings,
    axes: Vec<Axis>,
    length: usize,
    heading: Heading,
}

impl<'a> Table<'a> {
    pub(crate) fn new(
        context: Context<'a>,
        problem: &Problem,
        axes: Vec<Axis>,
    ) -> Result<Table<'a>> {
        let variables: Vec<String> = axes.iter().flat_map(Axis::names).cloned().collect();
        let length = axes.iter().try_fold(1usize, |length, axis| length.checked_mul(axis.len()));
        let length = length.filter(|length| *length <= MOST_ROWS).ok_or_else(too_many_rows)?;
        let settings = Settings::new(problem, &variables)?;
        for (index, name) in variables.iter().enumerate() {
            if variables[..index].contains(name) {
                return Err(Error::unusable(format!(
                    "`{}` is given its values twice",
                    printable(name)
                )));
            }
            if !settings.uses(name) {
                return Err(problem.unknown_parameter(name));
            }
        }
        let catalogue = &context.hull.catalogue;
        let heading = Heading {
            names: [variables, settings.names()].concat(),
            catalogue: catalogue.name,
            over: context.over,
            conditions: [problem.stated.assumes.clone(), context.conditions()].concat(),
            note: problem.note().map(String::from),
            has_choices: problem.stated.unknowns().len() > 2,
        };
        Ok(Table { context, problem: problem.clone(), settings, axes, length, heading })
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.length
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// The names of its parameters, and what its rows rest on.
    pub fn heading(&self) -> &Heading {
        &self.heading
    }

    /// Why no more rows should be asked for, if the solver was cancelled or its time has run out.
    pub fn stopped(&self) -> Option<String> {
        self.context.monitor.stop().map(|stop| stop.to_string())
    }

    /// Solves the rows with these indices, as far as there are any. The last axis changes fastest.
    pub fn rows(&self, indices: Range<usize>) -> Vec<Row> {
        let indices: Vec<usize> = (indices.start..indices.end.min(self.length)).collect();
        each(&indices, |index| self.row(*index))
    }

    fn row(&self, mut index: usize) -> Row {
        let mut variables = Vec::new();
        for axis in self.axes.iter().rev() {
            variables.splice(..0, axis.choice(index % axis.len()));
            index /= axis.len();
        }
        let values = match self.settings.values(&variables) {
            Ok(values) => values,
            Err(error) => return Row { values: variables, result: Err(error) },
        };
        let result = Optimiser::new(&self.context).solve_guarded(&self.problem, &values);
        Row { values, result }
    }
}
