//! The layouts of a table, and writing its rows as they arrive.

use super::Row;
use crate::algebra::Function;
use crate::certificate::Over;
use crate::cli::files::Pending;
use crate::cli::output::{json_line, note, print};
use crate::error::Result;
use crate::render::{json, tables, terminal, tex};
use serde::Serialize;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Layout {
    Text,
    Json,
    Csv,
    Latex,
}

impl Layout {
    pub const EXTENSIONS: &[(&str, Layout)] = &[
        ("txt", Layout::Text),
        ("json", Layout::Json),
        ("jsonl", Layout::Json),
        ("csv", Layout::Csv),
        ("tex", Layout::Latex),
    ];
}

#[derive(clap::Args)]
pub struct LayoutFlags {
    /// What to print
    #[arg(long, value_enum, default_value = "text")]
    format: Layout,
    /// Print JSON, one object a line: the same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Also write text (.txt), JSON lines (.json, .jsonl), CSV (.csv) or LaTeX (.tex); repeatable
    #[arg(short, long, value_name = "FILE")]
    pub output: Vec<PathBuf>,
    /// Write LaTeX for \input, without a preamble
    #[arg(long)]
    pub fragment: bool,
}

impl LayoutFlags {
    pub fn printed(&self) -> Layout {
        if self.json { Layout::Json } else { self.format }
    }
}

pub fn csv_line(cells: &[String]) -> String {
    let mut writer = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
    // Writing to memory cannot fail.
    let bytes = writer.write_record(cells).ok().and_then(|()| writer.into_inner().ok());
    String::from_utf8_lossy(&bytes.unwrap_or_default()).into_owned()
}

#[derive(Serialize)]
struct Object<T> {
    parameters: serde_json::Map<String, serde_json::Value>,
    #[serde(flatten)]
    result: T,
}

/// What all the rows rest on.
pub struct Basis {
    pub catalogue: &'static str,
    pub over: Over,
    pub conditions: Vec<String>,
    pub note: Option<String>,
}

impl Basis {
    fn text(&self) -> String {
        let set = if self.over == Over::Hull { "the convex hull of" } else { "the words on" };
        let mut sentences = vec![format!("Over {set} {}.", self.catalogue)];
        sentences.extend(terminal::conditional_on(&self.conditions));
        sentences.extend(self.note.clone());
        sentences.join(" ")
    }
}

/// The last cells of a CSV row. A spreadsheet may turn a fraction into a date, but not a decimal.
fn csv_tail(row: &Row, names: &[String], basis: &Basis) -> Vec<String> {
    let solution = row.result.as_ref().ok();
    let witness = solution.and_then(|solution| solution.piece().witness.as_ref());
    let mut numbers: Vec<Option<&Function>> = (0..names.len()).map(|index| Some(&row.values.get(index)?.1)).collect();
    numbers.push(witness.map(|witness| &witness.value));
    numbers.extend(solution.map(|solution| solution.bounds()).unwrap_or_default());
    numbers.extend([0, 1].map(|index| witness.map(|witness| &witness.coordinates[index])));
    let decimal = |number: Option<&Function>| Some(number?.constant()?.decimal(15).0);
    let mut cells: Vec<String> = numbers.into_iter().map(|number| decimal(number).unwrap_or_default()).collect();
    cells.push(basis.catalogue.into());
    cells.push(if basis.over == Over::Hull { "hull" } else { "words" }.into());
    cells.push(terminal::conditional_on(&basis.conditions).unwrap_or_default());
    cells.push(solution.map(|solution| solution.warnings.join("; ")).unwrap_or_default());
    cells
}

/// A row's cells in a layout. A JSON line is one cell.
pub fn cells(row: &Row, names: &[String], basis: &Basis, layout: Layout) -> Vec<String> {
    let value = |index: usize| row.values.get(index).map(|(_, value)| value);
    let values = (0..names.len()).map(|index| match (value(index), layout) {
        (Some(value), Layout::Latex) => tables::cell(value),
        (Some(value), _) => value.to_string(),
        (None, Layout::Csv) => String::new(),
        (None, _) => "-".into(),
    });
    let entry = |(index, name): (usize, &String)| (name.clone(), value(index).map(Function::to_string).into());
    let parameters = || names.iter().enumerate().map(entry).collect();
    let mut rest = match (&row.result, layout) {
        (Ok(solution), Layout::Json) => {
            return vec![json_line(&Object { parameters: parameters(), result: json::solution(solution) })];
        }
        (Err(error), Layout::Json) => {
            return vec![json_line(&Object {
                parameters: parameters(),
                result: serde_json::json!({ "status": row.status(), "reason": error.to_string() }),
            })];
        }
        (Ok(solution), Layout::Latex) => tables::solution_cells(solution).to_vec(),
        (Err(_), Layout::Latex) => vec![row.status().into(), "--".into()],
        (Ok(solution), Layout::Csv) => {
            let witness = solution.piece().witness.as_ref();
            let numbers = [
                solution.piece().value(),
                solution.bounds()[0],
                solution.bounds()[1],
                witness.map(|w| &w.coordinates[0]),
                witness.map(|w| &w.coordinates[1]),
            ];
            let numbers = numbers.map(|number| number.map(ToString::to_string).unwrap_or_default());
            [row.status().into()]
                .into_iter()
                .chain(numbers)
                .chain([solution.word().unwrap_or_default(), String::new()])
                .collect()
        }
        (Err(error), Layout::Csv) => {
            [row.status(), "", "", "", "", "", "", &error.to_string()].map(String::from).to_vec()
        }
        (Ok(solution), Layout::Text) => {
            let (piece, reading) = (solution.piece(), &solution.reading);
            let limit =
                piece.limit.as_ref().and_then(|limit| Some((limit.value.radicals()?, reading.periodic_word(limit))));
            let (value, word) = limit
                .or_else(|| piece.value().map(ToString::to_string).zip(solution.word()))
                .unwrap_or(("-".into(), String::new()));
            let decimal = piece
                .value()
                .and_then(|value| value.constant())
                .map_or("-".into(), |value| terminal::decimal(value, 10));
            let warnings = solution.warnings.iter().map(|warning| format!("warning: {warning}"));
            [value, decimal, row.status().into(), word].into_iter().chain(warnings).collect()
        }
        (Err(error), Layout::Text) => {
            vec!["-".into(), "-".into(), row.status().into(), error.to_string().lines().next().unwrap_or("").into()]
        }
    };
    if layout == Layout::Csv {
        rest.extend(csv_tail(row, names, basis));
    }
    values.chain(rest).collect()
}

/// Where a table goes: standard output, or a file.
pub struct Sink {
    pub layout: Layout,
    file: Option<Pending>,
    fragment: bool,
    header: Option<Vec<String>>,
    widths: Vec<usize>,
    /// LaTeX rows wait for the end, since they decide the widths of the columns.
    held: Vec<Vec<String>>,
    /// Whether anyone is still reading.
    pub open: bool,
}

impl Sink {
    pub fn new(layout: Layout, path: Option<&Path>, fragment: bool, names: &[String]) -> Result<Sink> {
        let own: &[&str] = match layout {
            Layout::Text => &["value", "decimal", "status", "word"],
            Layout::Csv => &["status", "value", "lower", "upper", "k", "l", "word", "reason"],
            Layout::Latex => &["$(k,l)$", "value"],
            Layout::Json => &[],
        };
        let title =
            |name: &String| if layout == Layout::Latex { format!("${}$", tex::name(name)) } else { name.clone() };
        let mut header: Vec<String> = names.iter().map(title).collect();
        header.extend(own.iter().map(|title| (*title).to_owned()));
        if layout == Layout::Csv {
            let numbers = names.iter().map(String::as_str).chain(["value", "lower", "upper", "k", "l"]);
            header.extend(numbers.map(|name| format!("{name}_decimal")));
            header.extend(["catalogue", "over", "assumptions", "warnings"].map(String::from));
        }
        let header = (layout != Layout::Json).then_some(header);
        let file = path.map(Pending::new).transpose()?;
        Ok(Sink {
            layout,
            fragment: fragment || file.is_none(),
            file,
            header,
            widths: Vec::new(),
            held: Vec::new(),
            open: true,
        })
    }

    fn emit(&mut self, text: &str) -> Result<()> {
        match &mut self.file {
            Some(file) => file.write(text),
            None => print(text).map(|open| self.open = open),
        }
    }

    pub fn write(&mut self, rows: Vec<Vec<String>>) -> Result<()> {
        if self.layout == Layout::Latex {
            self.held.extend(rows);
            return Ok(());
        }
        let rows: Vec<Vec<String>> = self.header.take().into_iter().chain(rows).collect();
        rows.iter().filter(|_| self.layout == Layout::Text).for_each(|row| terminal::widen(&mut self.widths, row));
        let line = |row: &Vec<String>| match self.layout {
            Layout::Text => terminal::padded(&self.widths, row) + "\n",
            Layout::Csv => csv_line(row),
            Layout::Json | Layout::Latex => row.concat(),
        };
        self.emit(&rows.iter().map(line).collect::<String>())
    }

    pub fn finish(mut self, basis: &Basis) -> Result<()> {
        // A condition must stay with the table when that is redirected to a file.
        let attached = self.file.is_some() || (self.open && !basis.conditions.is_empty());
        let basis = &basis.text();
        match self.layout {
            Layout::Latex => {
                let marked = self.held.iter().flatten().any(|cell| cell.contains("\\dagger"));
                let note = tex::text(basis)
                    + if marked {
                        " Values marked $\\dagger$ are proved as bounds; the others are optimal."
                    } else {
                        " Each value is optimal."
                    };
                let header = self.header.take().unwrap_or_default();
                self.emit(&tables::table(&header, &self.held, &note, self.fragment)?)?;
            }
            Layout::Text if attached => self.emit(&format!("\n{basis}\n"))?,
            Layout::Text | Layout::Csv if self.file.is_none() && self.open => note(basis),
            _ => {}
        }
        self.file.map_or(Ok(()), Pending::finish)
    }
}
