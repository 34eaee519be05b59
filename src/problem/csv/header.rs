//! Finding the header of a CSV file, and its separator. The csv crate reads the top of the file
//! with each separator in turn, and the header is the record that names the problem's parameters
//! best.

use super::cell::Marks;
use crate::check::text::check_name;
use crate::error::{Error, Result, printable};
use crate::problem::{Problem, Settings, canonical_name};
use csv::StringRecord;

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// No text has this byte. With one column, a comma can only be a decimal comma.
const NO_SEPARATOR: u8 = 0;
/// The header is among this many records at the top.
const MOST_ABOVE: usize = 200;

pub fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true).trim(csv::Trim::All);
    builder.from_reader(text.as_bytes())
}

pub fn is_blank(record: &StringRecord) -> bool {
    record.iter().all(str::is_empty)
}

/// The offset of a record in the text. The reader counts the empty lines before it as its own.
pub fn start(record: &StringRecord, text: &str) -> usize {
    let offset =
        record.position().and_then(|position| usize::try_from(position.byte()).ok()).unwrap_or(0);
    text.len() - text.get(offset..).unwrap_or("").trim_start_matches('\n').len()
}

/// A column that holds the values of a name.
pub struct Column {
    pub index: usize,
    pub name: String,
}

pub struct Header {
    pub separator: u8,
    pub record: StringRecord,
    pub columns: Vec<Column>,
    /// The problem, in which the names of the columns may be parameters.
    pub problem: Problem,
}

/// How well a record serves as the header. Earlier fields count for more.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    named_columns: usize,
    has_numbers_below: bool,
    /// A quote inside a cell shows that a quoted cell was cut at the wrong separator.
    is_cleanly_quoted: bool,
    fits_the_next_row: bool,
}

/// A column's name may be in another letter case than the parameter's.
fn spellings(cell: &str) -> Vec<String> {
    let name = canonical_name(cell);
    let all = [name.clone(), name.to_lowercase(), name.to_uppercase()];
    all.into_iter().filter(|name| check_name(name).is_ok()).collect()
}

pub struct Finder<'a> {
    /// Reads the problem, given the names that it may use without declaring them.
    pub load: &'a dyn Fn(&[String]) -> Result<Problem>,
    /// The names that get their values in other ways.
    pub taken: &'a [String],
}

impl Finder<'_> {
    fn columns(record: &StringRecord, problem: &Problem) -> Vec<Column> {
        let mut columns = Vec::new();
        for (index, cell) in record.iter().enumerate() {
            let parameters = problem.stated.parameters.iter();
            let any_case =
                parameters.filter(|name| name.eq_ignore_ascii_case(&canonical_name(cell))).cloned();
            let name = spellings(cell)
                .into_iter()
                .chain(any_case)
                .find(|name| Settings::needs(problem, name));
            columns.extend(name.map(|name| Column { index, name }));
        }
        columns
    }

    /// A problem that declares its parameters is read without the names of the columns, so that
    /// another column cannot change how a formula is read. For any other, the columns declare them.
    fn header(
        &self,
        record: &StringRecord,
        separator: u8,
        declared: Option<&Problem>,
    ) -> Result<Header> {
        let problem = match declared.filter(|problem| !Finder::columns(record, problem).is_empty())
        {
            Some(problem) => problem.clone(),
            None => {
                let mut offered: Vec<String> = record.iter().flat_map(spellings).collect();
                offered.retain(|name| !self.taken.contains(name));
                (self.load)(&offered)?
            }
        };
        let separator = if record.len() == 1 { NO_SEPARATOR } else { separator };
        Ok(Header {
            separator,
            record: record.clone(),
            columns: Finder::columns(record, &problem),
            problem,
        })
    }

    pub fn find(&self, text: &str, path: &str) -> Result<Header> {
        let declared = (self.load)(&[]);
        let mut failure = None;
        let mut best: Option<(Rank, Header)> = None;
        for separator in SEPARATORS {
            let records = reader(text, separator).into_records().map_while(std::result::Result::ok);
            let records: Vec<StringRecord> =
                records.filter(|record| !is_blank(record)).take(MOST_ABOVE).collect();
            for (index, record) in records.iter().enumerate() {
                if record.iter().all(|cell| spellings(cell).is_empty()) {
                    continue;
                }
                let header = match self.header(record, separator, declared.as_ref().ok()) {
                    Ok(header) => header,
                    Err(error) => {
                        failure = failure.or(Some(error));
                        continue;
                    }
                };
                let next = records[index + 1..].iter().find(|next| !next[0].starts_with('#'));
                let rank = header.rank(next);
                if best.as_ref().is_none_or(|(highest, _)| rank > *highest) {
                    best = Some((rank, header));
                }
            }
        }
        let cause = match best {
            Some((_, header)) if !header.columns.is_empty() => match header.repeated(self.taken) {
                None => return Ok(header),
                Some(name) => format!(
                    "`{}` is given twice; it needs one column, and no other value",
                    printable(name)
                ),
            },
            Some((_, header)) => format!(
                "no column is named for a parameter; the parameters are {}",
                header.problem.stated.parameters.join(", ")
            ),
            None if let Some(error) = failure => return Err(error),
            None => "there is no header; the first row must name the parameters, as in a,b".into(),
        };
        Err(Error::File { path: path.into(), cause })
    }
}

impl Header {
    /// Whether the record has a number in each named column.
    pub fn is_met_by(&self, record: &StringRecord) -> bool {
        self.columns.iter().all(|column| {
            record.get(column.index).is_some_and(|cell| Marks::NONE.read(cell).is_ok())
        })
    }

    fn rank(&self, next: Option<&StringRecord>) -> Rank {
        let mut names: Vec<&String> = self.columns.iter().map(|column| &column.name).collect();
        names.sort();
        names.dedup();
        Rank {
            named_columns: names.len(),
            has_numbers_below: next.is_some_and(|next| self.is_met_by(next)),
            is_cleanly_quoted: !self.record.as_slice().contains('"'),
            fits_the_next_row: next.is_some_and(|next| next.len() == self.record.len()),
        }
    }

    /// A name that has two columns, or a column and a flag.
    fn repeated(&self, taken: &[String]) -> Option<&str> {
        let twice =
            |name: &String| self.columns.iter().filter(|column| column.name == *name).count() > 1;
        self.columns
            .iter()
            .map(|column| &column.name)
            .find(|name| taken.contains(name) || twice(name))
            .map(String::as_str)
    }
}
