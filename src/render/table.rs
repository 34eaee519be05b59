//! A table of optima, written as its rows arrive.

use super::columns::{Columns, csv_line, strings};
use super::format::Layout;
use super::tabular::Cell;
use super::{json, tabular};
use crate::algebra::Function;
use crate::answer::{Heading, Row, Solution};
use crate::certificate::Over;
use crate::error::Result;
use crate::parallel::each;
use crate::theorem::{Status, conditional_on};
use serde::Serialize;
use serde_json::{Map, Value, json};

/// The numbers of a solution in a CSV file.
const NUMBERS: [&str; 5] = ["value", "lower", "upper", "k", "l"];

fn numbers(solution: &Solution) -> [Option<&Function>; 5] {
    let piece = solution.theorem.first();
    let [lower, upper] = solution.theorem.bounds();
    let [k, l] = [0, 1].map(|index| Some(&piece.coordinates.as_ref()?[index]));
    [piece.function(), lower, upper, k, l]
}

fn status(row: &Row) -> &'static str {
    match &row.result {
        Ok(solution) => json::status(solution.status()),
        Err(error) if error.is_undecided() => "undecided",
        Err(_) => "invalid",
    }
}

fn warnings(row: &Row) -> Vec<String> {
    row.result.iter().flat_map(Solution::warnings).collect()
}

/// The words of the pairs after the first, and the values of the free variables.
fn further_choices(row: &Row) -> Option<String> {
    let theorem = &row.result().ok()?.theorem;
    let words = theorem.first().other_pairs().into_iter().map(|(_, word)| word);
    let free = theorem.free().iter().zip(theorem.first().free_values());
    let all: Vec<String> =
        words.chain(free.map(|(name, value)| format!("{name} = {value}"))).collect();
    (!all.is_empty()).then(|| all.join("; "))
}

#[derive(Serialize)]
struct Object<T> {
    parameters: Map<String, Value>,
    #[serde(flatten)]
    result: T,
}

impl Heading {
    /// Sentences that say what the rows rest on.
    pub fn summary(&self) -> String {
        let set = if self.over == Over::Hull { "the convex hull of" } else { "the words on" };
        let mut sentences = vec![format!("Over {set} {}.", self.catalogue)];
        sentences.extend(conditional_on(&self.conditions));
        sentences.extend(self.note.clone());
        sentences.join(" ")
    }

    /// The row's value for each name, where it has one.
    fn values<'a>(&self, row: &'a Row) -> impl Iterator<Item = Option<&'a Function>> {
        (0..self.names.len()).map(|index| Some(&row.values.get(index)?.1))
    }

    fn json_line(&self, row: &Row) -> String {
        let values = self.values(row).map(|value| value.map(Function::to_string).into());
        let parameters = self.names.iter().cloned().zip(values).collect();
        match &row.result {
            Ok(solution) => json::line(&Object { parameters, result: json::solved(solution) }),
            Err(error) => {
                let result = json!({ "status": status(row), "reason": error.to_string() });
                json::line(&Object { parameters, result })
            }
        }
    }

    fn csv_header(&self) -> Vec<String> {
        let numbers = self.names.iter().map(String::as_str).chain(NUMBERS);
        [
            self.names.clone(),
            strings(&["status"]),
            strings(&NUMBERS),
            strings(&["word", "reason"]),
            numbers.map(|name| format!("{name}_decimal")).collect(),
            strings(&["catalogue", "over", "assumptions", "warnings"]),
            strings(if self.has_choices { &["choices"] } else { &[] }),
        ]
        .concat()
    }

    fn csv_cells(&self, row: &Row) -> Vec<String> {
        let numbers = row.result().map(numbers).unwrap_or_default();
        let exact = |x: Option<&Function>| x.map(Function::to_string).unwrap_or_default();
        let mut cells: Vec<String> = self.values(row).map(exact).collect();
        cells.push(status(row).into());
        cells.extend(numbers.map(exact));
        cells.push(row.result().ok().and_then(Solution::word).unwrap_or_default());
        cells.push(row.result().err().map(ToString::to_string).unwrap_or_default());
        // A spreadsheet may turn a fraction into a date, but not a decimal.
        let decimal = |x: Option<&Function>| Some(x?.constant()?.decimal(15).digits);
        cells.extend(self.values(row).chain(numbers).map(|x| decimal(x).unwrap_or_default()));
        cells.push(self.catalogue.into());
        cells.push(if self.over == Over::Hull { "hull" } else { "words" }.into());
        cells.push(conditional_on(&self.conditions).unwrap_or_default());
        cells.push(warnings(row).join("; "));
        cells.extend(self.has_choices.then(|| further_choices(row).unwrap_or_default()));
        cells
    }

    fn text_cells(&self, row: &Row) -> Vec<String> {
        let exact = |x: Option<&Function>| x.map_or("-".into(), Function::to_string);
        let mut cells: Vec<String> = self.values(row).map(exact).collect();
        let piece = match &row.result {
            Ok(solution) => solution.theorem.first(),
            Err(error) => {
                let reason = error.to_string();
                cells.extend(strings(&[
                    "-",
                    "-",
                    status(row),
                    reason.lines().next().unwrap_or(""),
                ]));
                return cells;
            }
        };
        let limit = piece
            .limit
            .as_ref()
            .and_then(|limit| Some((limit.value.radicals()?.to_string(), limit.word())));
        let (value, word) =
            limit.unwrap_or_else(|| (exact(piece.function()), piece.word().unwrap_or_default()));
        let decimal = piece
            .function()
            .and_then(Function::constant)
            .map_or("-".into(), |x| x.decimal(10).to_string());
        cells.extend([value, decimal, status(row).into(), word]);
        cells.extend(further_choices(row));
        cells.extend(warnings(row).iter().map(|warning| format!("warning: {warning}")));
        cells
    }

    fn latex_cells(&self, row: &Row) -> Vec<Cell> {
        let mut cells: Vec<Cell> =
            self.values(row).map(|x| x.map_or(Cell::text("--"), Cell::formula)).collect();
        cells.extend(match &row.result {
            Ok(solution) => tabular::witness_and_value(solution.theorem.first()),
            Err(_) => [status(row), "--"].map(Cell::text),
        });
        if !warnings(row).is_empty() {
            cells.last_mut().into_iter().for_each(|value| value.mark("\\ddagger"));
        }
        if self.has_choices {
            let choices = row.result().map(|solution| tabular::further_choices(&solution.theorem));
            cells.push(choices.unwrap_or(Cell::text("--")));
        }
        cells
    }
}

/// Turns the rows of a table into text, a batch at a time.
#[derive(Clone, Debug)]
pub struct TableWriter {
    heading: Heading,
    layout: Layout,
    started: bool,
    columns: Columns,
    /// LaTeX rows wait for the end, since they decide the widths of the columns.
    held: Vec<Vec<Cell>>,
    has_bounds: bool,
    warnings: Vec<String>,
}

impl TableWriter {
    /// A writer for the table with this heading.
    pub fn new(heading: &Heading, layout: Layout) -> TableWriter {
        TableWriter {
            heading: heading.clone(),
            layout,
            started: false,
            columns: Columns::default(),
            held: Vec::new(),
            has_bounds: false,
            warnings: Vec::new(),
        }
    }

    /// The text for the next rows.
    pub fn write(&mut self, rows: &[Row]) -> String {
        let heading = &self.heading;
        let is_first = !std::mem::replace(&mut self.started, true);
        match self.layout {
            Layout::Json => each(rows, |row| heading.json_line(row)).concat(),
            Layout::Csv => {
                let header = if is_first { csv_line(&heading.csv_header()) } else { String::new() };
                header + &each(rows, |row| csv_line(&heading.csv_cells(row))).concat()
            }
            Layout::Text => {
                let mut lines = each(rows, |row| heading.text_cells(row));
                if is_first {
                    lines.insert(
                        0,
                        [heading.names.clone(), strings(&["value", "decimal", "status", "word"])]
                            .concat(),
                    );
                }
                self.columns.lines(&lines)
            }
            Layout::Latex | Layout::LatexFragment => {
                self.hold(rows);
                String::new()
            }
        }
    }

    fn hold(&mut self, rows: &[Row]) {
        self.held.extend(each(rows, |row| self.heading.latex_cells(row)));
        let is_bound =
            |solution: &Solution| matches!(solution.status(), Status::Bound | Status::Enclosed);
        self.has_bounds |= rows.iter().flat_map(Row::result).any(is_bound);
        for warning in rows.iter().flat_map(warnings) {
            // Each row may name its own limit, and a few of them make the point.
            if self.warnings.len() < 3 && !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        }
    }

    /// The text that ends the table. In aligned text, that is the heading's summary.
    pub fn finish(self) -> Result<String> {
        match self.layout {
            Layout::Json | Layout::Csv => Ok(String::new()),
            Layout::Text => Ok(format!("\n{}\n", self.heading.summary())),
            Layout::Latex | Layout::LatexFragment => {
                let mut header: Vec<Cell> =
                    self.heading.names.iter().map(|name| Cell::name(name)).collect();
                header.extend([Cell::pair(), Cell::text("value")]);
                header.extend(self.heading.has_choices.then(|| Cell::text("with")));
                let optimal = match self.has_bounds {
                    true => "Values marked † are proved as bounds; the others are optimal.",
                    false => "Each value is optimal.",
                };
                let mut notes = vec![self.heading.summary(), optimal.into()];
                notes.extend(
                    self.warnings
                        .iter()
                        .map(|warning| format!("Warning, for values marked ‡: {warning}.")),
                );
                tabular::table(&header, &self.held, &notes, self.layout)
            }
        }
    }
}
