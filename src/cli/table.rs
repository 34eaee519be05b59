//! `corput table`. Rows are solved in parallel, a batch at a time, and come out in order.

use super::arguments::{ProblemFlags, SearchFlags, ThreadFlags};
use super::assignment::{Assignment, check_distinct};
use super::exit::Exit;
use super::files::{protect, write_file};
use super::input::{file_error, read_text};
use super::layout::LayoutFlags;
use super::output::{Pipe, note, warn};
use super::progress;
use super::sink::{Screen, TableFile};
use corput::{Axis, Error, Layout, Problem, Row};
use rayon::prelude::*;
use std::path::{Path, PathBuf};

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
    /// The values of a parameter: FROM..TO, FROM..TO:STEP or a list 1,2,5; repeatable, the last
    /// changing fastest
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

/// The row's number, padded so that the files sort in order, and then its values.
fn certificate_name(index: usize, total: usize, row: &Row) -> String {
    let values =
        row.values().into_iter().map(|(name, value)| format!("-{name}={value}").replace('/', "_"));
    let values: String = values.collect::<String>().chars().take(80).collect();
    let width = total.to_string().len();
    format!("{:0width$}{values}.json", index + 1)
}

impl Table {
    fn inputs(&self) -> Vec<&Path> {
        self.problem.problem.iter().chain(&self.rows).map(PathBuf::as_path).collect()
    }

    fn problem_and_axes(&self) -> Result<(Problem, Vec<Axis>), Error> {
        check_distinct(&self.ranges, &[])?;
        let axes = self.ranges.iter().map(|range| Axis::parse(&range.name, &range.text));
        let mut axes: Vec<Axis> = axes.collect::<Result<_, _>>()?;
        let names: Vec<&str> = self.ranges.iter().map(|range| range.name.as_str()).collect();
        let Some(path) = &self.rows else { return Ok((self.problem.load(&names)?, axes)) };
        let sheet = self
            .problem
            .builder(&names)?
            .build_with_rows(&path.to_string_lossy(), &read_text(path)?)?;
        sheet.notes.iter().for_each(|remark| note(format_args!("note: {remark}")));
        warn(sheet.problem.warnings());
        axes.insert(0, sheet.axis);
        Ok((sheet.problem, axes))
    }

    fn certify(&self, start: usize, total: usize, rows: &[Row]) -> Result<(), Error> {
        let Some(folder) = &self.certificates else { return Ok(()) };
        rows.par_iter().enumerate().try_for_each(|(offset, row)| {
            let Ok(solution) = row.result() else { return Ok(()) };
            let path = folder.join(certificate_name(start + offset, total, row));
            protect(&path, &self.inputs())?;
            write_file(&path, &solution.verified().to_json())
        })
    }

    fn write(&self, table: &corput::Table, planned: &[(PathBuf, Layout)]) -> Result<Exit, Error> {
        let heading = table.heading();
        let total = table.len();
        let mut screen = Screen::new(heading, self.layout.printed());
        let files = planned.iter().map(|(path, layout)| TableFile::new(heading, *layout, path));
        let mut files: Vec<TableFile> = files.collect::<Result<_, _>>()?;
        let bar =
            progress::bar(total as u64, "{wide_bar} {human_pos}/{human_len} rows, {eta} left");
        let mut exit = Exit::Done;
        for start in (0..total).step_by(BATCH) {
            let end = total.min(start + BATCH);
            let rows = table.rows(start..end);
            self.certify(start, total, &rows)?;
            bar.set_position(end as u64);
            bar.suspend(|| screen.write(&rows))?;
            files.iter_mut().try_for_each(|file| file.write(&rows))?;
            if rows.iter().any(Row::is_undecided) {
                exit = Exit::Undecided;
            }
            if let Some(cause) = table.stopped().filter(|_| end < total) {
                bar.suspend(|| {
                    note(format_args!("stopped after {end} of {total} rows, because {cause}"))
                });
                // Part of a table must not pass for the whole, so the files are not written.
                files.clear();
                exit = Exit::Undecided;
                break;
            }
            if screen.pipe == Pipe::Closed && files.is_empty() && self.certificates.is_none() {
                break;
            }
        }
        bar.finish_and_clear();
        screen.finish(heading)?;
        files.into_iter().try_for_each(TableFile::finish)?;
        Ok(exit)
    }

    pub fn run(self) -> Result<Exit, Error> {
        let planned = self.layout.plan(&self.inputs())?;
        let (problem, axes) = self.problem_and_axes()?;
        let solver = progress::solver(&self.search.options()?)?;
        let table = solver.table(&problem, axes)?;
        if let Some(folder) = &self.certificates {
            std::fs::create_dir_all(folder).map_err(|cause| file_error(folder, cause))?;
        }
        self.threads.pool()?.install(|| self.write(&table, &planned))
    }
}
