//! `corput table`. Rows are solved in parallel, a batch at a time, and come out in order.

mod axis;
mod cell;
mod header;
mod layout;
mod sheet;

pub use layout::{Layout, LayoutFlags, csv_line};

use super::arguments::{Assignment, ProblemFlags, SearchFlags, ThreadFlags};
use super::files::{plan, protect, write_file};
use super::input::{file_error, read_text};
use super::output::note;
use super::{Exit, progress, solve};
use crate::algebra::Function;
use axis::{Axis, MOST_ROWS, too_many};

use crate::check::Checker;
use crate::error::{Error, Result, printable};
use crate::problem::{Instance, Problem, Settings};
use crate::prove::Solution;
use crate::prove::Solver;
use crate::render::json;
use layout::{Basis, Sink};
use rayon::prelude::*;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

const BATCH: usize = 64;

/// Solve a problem for a grid or a list of parameter values
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  corput table menzer-nowak --for a=1..3 --for b=4,5
  corput table zeta-mu --for sigma=1/2..9/10:1/10 --format latex")]
pub struct Table {
    #[command(flatten)]
    problem: ProblemFlags,
    /// The values of a parameter: FROM..TO, FROM..TO:STEP or a list 1,2,5; repeatable, the last changing fastest
    #[arg(long = "for", value_name = "NAME=VALUES", required_unless_present = "rows")]
    ranges: Vec<Assignment>,
    /// A CSV file with a column for each parameter
    #[arg(long, value_name = "FILE")]
    rows: Option<PathBuf>,
    /// Write a certificate for each row into this folder
    #[arg(long, value_name = "FOLDER")]
    certificates: Option<PathBuf>,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    threads: ThreadFlags,
    #[command(flatten)]
    layout: LayoutFlags,
}

pub struct Row {
    /// The values of the first names of the table: all of them, unless one is undefined.
    values: Vec<(String, Function)>,
    result: Result<Solution>,
}

impl Row {
    fn status(&self) -> &'static str {
        match &self.result {
            Ok(solution) => json::status(solution.status()),
            Err(error) if Exit::of(error) == Exit::Undecided => "undecided",
            Err(_) => "invalid",
        }
    }

    fn is_undecided(&self) -> bool {
        self.result.as_ref().map_or_else(Exit::of, solve::verdict) == Exit::Undecided
    }
}

struct Grid<'a> {
    axes: Vec<Axis>,
    problem: &'a Problem,
    settings: Settings<'a>,
    solver: &'a Solver,
    /// One for each thread, since each remembers the edges that it has accepted.
    checkers: Vec<Mutex<Checker>>,
}

impl Grid<'_> {
    fn row(&self, mut index: usize) -> Row {
        let mut variables = Vec::new();
        for axis in self.axes.iter().rev() {
            variables.splice(
                ..0,
                axis.names.iter().cloned().zip(axis.values(index % axis.len()).into_iter().map(Function::from)),
            );
            index /= axis.len();
        }
        let values = match self.settings.values(&variables) {
            Ok(values) => values,
            Err(error) => return Row { values: variables, result: Err(error) },
        };
        let solve = |checker: &mut Checker| {
            self.solver.solve(&Instance::new(&self.problem.stated, &values)?, self.solver.effort, checker)
        };
        let checker = rayon::current_thread_index().and_then(|thread| self.checkers.get(thread)?.lock().ok());
        let mut result = checker.map_or_else(|| solve(&mut self.solver.checker()), |mut checker| solve(&mut checker));
        if let Ok(solution) = &mut result {
            solution.warnings.extend(self.problem.warnings.iter().cloned());
        }
        Row { result, values }
    }

    fn basis(&self) -> Basis {
        let catalogue = &self.solver.hull.catalogue;
        let stated = &self.problem.stated;
        Basis {
            catalogue: catalogue.name,
            over: self.solver.over,
            conditions: stated.assumes.iter().cloned().chain(catalogue.conditions()).collect(),
            note: stated.note.clone(),
        }
    }
}

impl Table {
    /// The problem, and the columns of the file that it uses.
    fn with_sheet(&self, path: &Path, variables: &[String]) -> Result<(Problem, Axis)> {
        let text = read_text(path)?;
        let path = printable(&path.to_string_lossy());
        let load = |names: &[String]| self.problem.read(&[variables, names].concat());
        let taken: Vec<String> = variables.iter().cloned().chain(self.problem.set_names()).collect();
        let header = header::Finder { load: &load, taken: &taken }.find(&text, &path)?;
        let axis = sheet::Sheet { path: &path, text: &text, header: &header }.axis()?;
        header.problem.warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
        Ok((header.problem, axis))
    }

    fn certify(&self, index: usize, total: usize, row: &Row, inputs: &[&Path]) -> Result<()> {
        let (Some(folder), Ok(solution)) = (&self.certificates, &row.result) else { return Ok(()) };
        let values: String =
            row.values.iter().map(|(name, value)| format!("-{name}={value}").replace('/', "_")).collect();
        let path = folder.join(format!(
            "{:0width$}{}.json",
            index + 1,
            values.get(..values.len().min(80)).unwrap_or(""),
            width = total.to_string().len()
        ));
        protect(&path, inputs).and_then(|()| write_file(&path, &solution.verified().to_json()))
    }

    pub fn run(self) -> Result<Exit> {
        let inputs: Vec<&Path> = self.problem.problem.iter().chain(&self.rows).map(PathBuf::as_path).collect();
        let files = plan(&self.layout.output, Layout::EXTENSIONS, &inputs)?;
        let mut axes = self.ranges.iter().map(Axis::of_range).collect::<Result<Vec<_>>>()?;
        let ranged = super::arguments::distinct(&self.ranges, &[])?;
        let problem = match &self.rows {
            Some(path) => {
                let (problem, axis) = self.with_sheet(path, &ranged)?;
                axes.insert(0, axis);
                problem
            }
            None => self.problem.load(&ranged)?,
        };
        let variables: Vec<String> = axes.iter().flat_map(|axis| axis.names.clone()).collect();
        let total = axes
            .iter()
            .try_fold(1usize, |total, axis| total.checked_mul(axis.len()))
            .filter(|total| *total <= MOST_ROWS)
            .ok_or_else(too_many)?;
        let (settings, solver, pool) =
            (Settings::new(&problem, &variables)?, progress::solver(&self.search.options()?)?, self.threads.pool()?);
        if let Some(unused) = ranged.iter().find(|name| !settings.uses(name)) {
            return Err(Error::unknown("parameter", unused, problem.stated.parameters.iter().map(String::as_str)));
        }
        self.certificates
            .iter()
            .try_for_each(|folder| std::fs::create_dir_all(folder).map_err(|cause| file_error(folder, cause)))?;
        let names: Vec<String> = variables.into_iter().chain(settings.names()).collect();
        let targets = [(None, self.layout.printed())]
            .into_iter()
            .chain(files.iter().map(|(path, layout)| (Some(path.as_path()), *layout)));
        let mut sinks = targets
            .map(|(path, layout)| Sink::new(layout, path, self.layout.fragment, &names))
            .collect::<Result<Vec<_>>>()?;
        let layouts: Vec<Layout> = sinks.iter().map(|sink| sink.layout).collect();
        let checkers = (0..pool.current_num_threads()).map(|_| Mutex::new(solver.checker())).collect();
        let grid = Grid { axes, problem: &problem, settings, solver: &solver, checkers };

        let basis = grid.basis();
        let (bar, mut exit) =
            (progress::bar(total as u64, "{wide_bar} {human_pos}/{human_len} rows, {eta} left"), Exit::Done);
        for start in (0..total).step_by(BATCH) {
            let solve = |index: usize| {
                let row = grid.row(index);
                self.certify(index, total, &row, &inputs)?;
                bar.inc(1);
                let cells = layouts.iter().map(|layout| layout::cells(&row, &names, &basis, *layout));
                Ok((row.is_undecided(), cells.collect::<Vec<_>>()))
            };
            let mut batch = pool
                .install(|| (start..total.min(start + BATCH)).into_par_iter().map(solve).collect::<Result<Vec<_>>>())?;
            exit = if batch.iter().any(|(undecided, _)| *undecided) { Exit::Undecided } else { exit };
            for (index, sink) in sinks.iter_mut().enumerate().filter(|(_, sink)| sink.open) {
                bar.suspend(|| {
                    sink.write(batch.iter_mut().map(|(_, cells)| std::mem::take(&mut cells[index])).collect())
                })?;
            }
            if let Some(stop) = solver.monitor.stop().filter(|_| start + BATCH < total) {
                bar.suspend(|| note(format_args!("stopped after {} of {total} rows, because {stop}", start + BATCH)));
                // Part of a table must not pass for the whole, so the files are not written.
                sinks.truncate(1);
                exit = Exit::Undecided;
                break;
            }
            if sinks.iter().all(|sink| !sink.open) && self.certificates.is_none() {
                break;
            }
        }
        bar.finish_and_clear();
        sinks.into_iter().try_for_each(|sink| sink.finish(&basis)).map(|()| exit)
    }
}
