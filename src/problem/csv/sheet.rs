//! The rows of a CSV file, as spreadsheets save them. Whatever is left out is named in a note.

use super::cell::{Marks, is_error};
use super::header::{Column, Finder, Header, is_blank, reader, start};
use crate::algebra::Rational;
use crate::problem::{Axis, MOST_ROWS, Problem, too_many_rows};

use crate::error::{Diagnostic, Error, Result, printable};
use csv::StringRecord;

/// The reader takes an unclosed quote to run to the end. This line is put after the end, to tell.
const LAST_LINE: &str = "\u{1}";
/// A note names this many lines.
const MOST_NAMED: usize = 8;

/// A problem, and rows of values for its parameters.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sheet {
    /// The problem.
    pub problem: Problem,
    /// The rows.
    pub axis: Axis,
    /// What the file has that was left out.
    pub notes: Vec<String>,
}

/// `load` reads the problem, given further names that it may use. `taken` have values already.
pub fn read(
    path: &str,
    text: &str,
    load: &dyn Fn(&[String]) -> Result<Problem>,
    taken: &[String],
) -> Result<Sheet> {
    let text = &text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    let header = Finder { load, taken }.find(text, path)?;
    let mut rows = Rows { path, text, header: &header, notes: Vec::new() };
    let axis = rows.axis()?;
    Ok(Sheet { notes: rows.notes, axis, problem: header.problem })
}

struct Rows<'a> {
    path: &'a str,
    text: &'a str,
    header: &'a Header,
    notes: Vec<String>,
}

/// A, B, …, Z, AA, …, as a spreadsheet names its columns.
fn column_letters(index: usize) -> String {
    let last = ('A'..='Z').nth(index % 26).unwrap_or('A');
    (index / 26).checked_sub(1).map(column_letters).unwrap_or_default() + &last.to_string()
}

impl Rows<'_> {
    fn line(&self, offset: usize) -> usize {
        self.text.get(..offset).unwrap_or(self.text).matches('\n').count() + 1
    }

    fn note(&mut self, offsets: &[usize], what: &str) {
        let mut lines: Vec<String> =
            offsets.iter().take(MOST_NAMED).map(|offset| self.line(*offset).to_string()).collect();
        if offsets.len() > MOST_NAMED {
            lines.push(format!("and {} more", offsets.len() - MOST_NAMED));
        }
        if !lines.is_empty() {
            let plural = if lines.len() == 1 { "" } else { "s" };
            self.notes.push(format!("{}, line{plural} {}: {what}", self.path, lines.join(", ")));
        }
    }

    /// A complaint that points at a cell.
    fn error(
        &self,
        record: &StringRecord,
        column: usize,
        message: impl std::fmt::Display,
    ) -> Diagnostic {
        let mut span = start(record, self.text)..start(record, self.text);
        for cell in record.iter().take(column + 1) {
            if let Some(offset) = self.text.get(span.end..).and_then(|rest| rest.find(cell)) {
                span = span.end + offset..span.end + offset + cell.len();
            }
        }
        span.end = span.end.max(span.start + 1);
        Diagnostic { file: Some(self.path.into()), ..Diagnostic::new(self.text, span, message) }
    }

    /// A line that starts with # is a comment, unless it is a row whose first cell starts so.
    fn is_comment(&self, record: &StringRecord) -> bool {
        let first = &record[0];
        let quoted =
            self.text.get(start(record, self.text)..).is_some_and(|rest| rest.starts_with('"'));
        if quoted || !first.starts_with('#') || first.starts_with("# ") {
            return !quoted && first.starts_with('#');
        }
        let is_row_of_errors = is_error(first)
            && (record.len() == self.header.record.len() || first.ends_with(['!', '?', 'A']));
        !is_row_of_errors && !self.header.is_met_by(record)
    }

    /// The records under the header that hold values.
    fn records(&mut self) -> Result<Vec<StringRecord>> {
        let Header { separator, record: header, .. } = self.header;
        let top = start(header, self.text);
        let ended = format!("{}\n{LAST_LINE}", self.text);
        let mut records = Vec::new();
        let mut titles = Vec::new();
        let mut comments = Vec::new();
        let mut blanks = Vec::new();
        let mut tall = Vec::new();
        for record in reader(&ended, *separator).into_records() {
            let record = record.map_err(|cause| Error::File {
                path: self.path.into(),
                cause: cause.to_string(),
            })?;
            let offset = start(&record, &ended);
            if offset > self.text.len() {
                break;
            }
            if record.as_slice().ends_with(LAST_LINE) {
                return Err(self
                    .error(&record, 0, "a quote that opens in this row is never closed")
                    .into());
            }
            if record.as_slice().contains('\n') {
                tall.push(offset);
            }
            match record {
                _ if offset == top => {}
                _ if is_blank(&record) => blanks.push(offset),
                _ if offset < top => titles.push(offset),
                _ if self.is_comment(&record) => comments.push(offset),
                _ if records.len() == MOST_ROWS => return Err(too_many_rows()),
                _ => records.push(record),
            }
        }
        self.note(&titles, "above the header, and left out");
        self.note(&comments, "read as a comment, and left out");
        self.note(&blanks, "empty, and left out");
        self.note(&tall, "a quoted cell runs on into the next line, so these are one row");
        Ok(records)
    }

    fn value(
        &self,
        record: &StringRecord,
        Column { index, name }: &Column,
        marks: &Marks,
    ) -> Result<Rational> {
        let cell = record.get(*index).unwrap_or("");
        if cell.is_empty() {
            return Err(self
                .error(record, *index, format!("this row has no value for `{name}`"))
                .into());
        }
        marks.read(cell).map_err(|flaw| {
            let place =
                format!("{}{}", column_letters(*index), self.line(start(record, self.text)));
            let message =
                format!("the value of `{name}` in cell {place}, `{}`, {flaw}", printable(cell));
            self.error(record, *index, message).help(flaw.help()).into()
        })
    }

    fn row(&self, record: &StringRecord, marks: &Marks) -> Result<Vec<Rational>> {
        let width = self.header.record.len();
        if let Some(extra) = (width..record.len()).find(|index| !record[*index].is_empty()) {
            let error = self.error(record, extra, "this row has more cells than the header");
            return Err(error.help("with decimal commas, separate the cells by semicolons").into());
        }
        self.header.columns.iter().map(|column| self.value(record, column, marks)).collect()
    }

    fn axis(&mut self) -> Result<Axis> {
        let Header { columns, separator, record: header, .. } = self.header;
        for (index, cell) in header.iter().enumerate() {
            if !cell.is_empty() && columns.iter().all(|column| column.index != index) {
                self.notes.push(format!(
                    "the column `{}` is not a parameter, and is left out",
                    printable(cell)
                ));
            }
        }
        let records = self.records()?;
        if records.is_empty() {
            return Err(Error::File {
                path: self.path.into(),
                cause: "there are no rows under the header".into(),
            });
        }
        let cells = records
            .iter()
            .flat_map(|record| columns.iter().filter_map(|column| record.get(column.index)));
        let marks = Marks::of(cells, *separator);
        let rows = records.iter().map(|record| self.row(record, &marks)).collect::<Result<_>>()?;
        Ok(Axis::of_numbers(columns.iter().map(|column| column.name.clone()).collect(), rows))
    }
}
