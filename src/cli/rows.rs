//! The rows of a table: ranges and lists from `--for`, and CSV files as spreadsheets save them.

use super::arguments::Assignment;
use crate::algebra::{Int, Rational};
use crate::check::text::check_name;
use crate::error::{Diagnostic, Error, Result, printable};
use crate::problem::{canonical_name, number};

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

/// A CSV file whose header has been found, but whose cells have not been read.
pub struct Sheet<'a> {
    path: String,
    text: &'a str,
    /// Where the header starts.
    start: usize,
    delimiter: u8,
    pub header: Vec<String>,
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split([',', ';', '\t', '|']).map(|cell| cell.trim().trim_matches('"').trim()).filter(|cell| !cell.is_empty())
}

impl<'a> Sheet<'a> {
    /// The header is the last line of names above the first line with a number. Anything above it is a title.
    pub fn new(path: &std::path::Path, text: &'a str) -> Result<Sheet<'a>> {
        let (mut header, mut offset) = (None, 0);
        for line in text.split_inclusive('\n') {
            let named = cells(line).any(|cell| check_name(&canonical_name(cell)).is_ok() && !cell.contains(' '));
            match cells(line).any(|cell| number(cell).is_ok()) {
                true if header.is_some() => break,
                false if named && !line.starts_with('#') && !line.starts_with("sep=") => header = Some((offset, line)),
                _ => {}
            }
            offset += line.len();
        }
        let missing =
            || super::input::file_error(path, "there is no header; the first row must name the parameters, as in a,b");
        let (start, line) = header.ok_or_else(missing)?;
        // With one column, a comma can only be a decimal comma.
        let delimiter = [b'\t', b';', b',', b'|'].into_iter().find(|own| line.as_bytes().contains(own)).unwrap_or(0x1f);
        let header =
            line.split(char::from(delimiter)).map(|cell| canonical_name(cell.trim().trim_matches('"'))).collect();
        Ok(Sheet { path: printable(&path.to_string_lossy()), text, start, delimiter, header })
    }

    fn error(&self, record: &csv::StringRecord, cell: &str, message: impl std::fmt::Display) -> Diagnostic {
        let line =
            self.start + record.position().and_then(|position| usize::try_from(position.byte()).ok()).unwrap_or(0);
        let rest = self.text.get(line..).unwrap_or("");
        let at = line + rest.find(cell).filter(|_| !cell.is_empty()).unwrap_or(rest.len() - rest.trim_start().len());
        Diagnostic { file: Some(self.path.clone()), ..Diagnostic::new(self.text, at..at + cell.len().max(1), message) }
    }

    /// The given columns, each under its name.
    pub fn axis(&self, columns: &[(usize, String)]) -> Result<Axis> {
        let mut builder = csv::ReaderBuilder::new();
        let mut reader = builder
            .delimiter(self.delimiter)
            .flexible(true)
            .trim(csv::Trim::All)
            .from_reader(&self.text.as_bytes()[self.start..]);
        let records = reader.records().filter(|record| {
            record
                .as_ref()
                .map_or(true, |record| record.iter().any(|cell| !cell.is_empty()) && !record[0].starts_with('#'))
        });
        let records: Vec<csv::StringRecord> = records
            .take(MOST_ROWS + 1)
            .collect::<csv::Result<_>>()
            .map_err(|cause| Error::unusable(cause.to_string()))?;
        if records.len() > MOST_ROWS {
            return Err(too_many());
        }
        let grouped = |cell: &str, mark: char| {
            let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
            cell.trim_start_matches('-').split_once(mark).is_some_and(|(whole, rest)| {
                (1..=3).contains(&whole.len())
                    && !whole.starts_with('0')
                    && rest.len() == 3
                    && digits(whole)
                    && digits(rest)
            })
        };
        // A mark before three digits may group thousands. It is a decimal mark only if the file shows that it is.
        let shows = |mark: char| {
            records.iter().any(|record| {
                columns
                    .iter()
                    .filter_map(|(i, _)| record.get(*i))
                    .any(|cell| cell.contains(mark) && !grouped(cell, mark))
            })
        };
        let (comma, point) = (shows(','), shows('.'));
        let doubtful = [(',', !comma || point), ('.', comma || (self.delimiter == b';' && !point))];
        let row = |record: &csv::StringRecord| {
            if let Some(extra) = record.iter().skip(self.header.len()).find(|cell| !cell.is_empty()) {
                return Err(self
                    .error(record, extra, "this row has more cells than the header")
                    .help("with decimal commas, separate the cells by semicolons"));
            }
            let values = columns.iter().map(|(index, name)| match record.get(*index).unwrap_or("") {
                "" => Err(self.error(record, "", format!("this row has no value for `{name}`"))),
                cell if doubtful.iter().any(|(mark, doubtful)| *doubtful && grouped(cell, *mark)) => Err(self
                    .error(record, cell, "this is ambiguous: a decimal, or thousands?")
                    .help("write it without the mark, or as a fraction")),
                cell => number(&cell.replace(',', ".")).map_err(|error| {
                    self.error(record, cell, format!("the value of `{name}` is not a number: {}", error.message))
                }),
            });
            values.collect()
        };
        let rows = records.iter().map(row).collect::<std::result::Result<Vec<_>, _>>()?;
        if rows.is_empty() {
            return Err(Error::File { path: self.path.clone(), cause: "there are no rows under the header".into() });
        }
        Ok(Axis { names: columns.iter().map(|(_, name)| name.clone()).collect(), runs: vec![Run::Rows(rows)] })
    }
}
