//! One cell of a spreadsheet, which must hold a number and nothing that only looks like one.

use crate::algebra::Rational;
use crate::problem::number;

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

#[derive(Debug, thiserror::Error)]
pub enum Flaw {
    #[error("is a spreadsheet's error")]
    Error,
    #[error("looks like a date")]
    Date,
    #[error("is ambiguous: a decimal, or thousands?")]
    Ambiguous,
    #[error("is not a number: {0}")]
    NotANumber(String),
}

impl Flaw {
    pub fn help(&self) -> &'static str {
        match self {
            Flaw::Error => "mend the formula of that cell, and save the file again",
            Flaw::Date => {
                "a spreadsheet turns a fraction into a date; format the column as text, and type \
                 it again"
            }
            Flaw::Ambiguous => "write it without the mark, or as a fraction",
            Flaw::NotANumber(_) => "write a whole number, a decimal or a fraction",
        }
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `#DIV/0!`, `#N/A`, `#WERT!`, `Err:502`, or the `###` of a column that is too narrow.
pub fn is_error(cell: &str) -> bool {
    let Some(name) = cell.strip_prefix('#') else {
        return cell.strip_prefix("Err:").is_some_and(is_digits);
    };
    let capitals =
        name.chars().any(char::is_uppercase) && !name.chars().any(|c| c.is_lowercase() || c == ' ');
    capitals || (name.len() > 1 && name.bytes().all(|byte| byte == b'#'))
}

/// Some dates are also formulas, such as 1/2/2026 and 2026-01-02, so this is asked first.
fn is_date(cell: &str) -> bool {
    let lower = cell.to_lowercase();
    let names_a_month = lower
        .split(|c: char| !c.is_alphabetic())
        .any(|word| MONTHS.iter().any(|month| word.starts_with(month)));
    // A time may follow.
    let day = cell.split([' ', 'T']).next().filter(|_| cell.contains(':')).unwrap_or(cell);
    let in_groups = ['/', '-', '.'].into_iter().any(|mark| {
        let groups: Vec<&str> = day.split(mark).collect();
        // Nobody writes the fraction 1/2 as 01/02, or the number −1 as 1-2.
        let padded = groups.iter().any(|group| group.len() == 2 && group.starts_with('0'));
        let suspect =
            groups.len() == 3 || (groups.len() == 2 && (mark == '-' || (mark == '/' && padded)));
        suspect && groups.iter().all(|group| is_digits(group) && group.len() <= 4)
    });
    names_a_month || in_groups
}

/// Whether the mark could be grouping thousands, as in 1,024.
fn is_grouped(cell: &str, mark: char) -> bool {
    cell.trim_start_matches('-').split_once(mark).is_some_and(|(whole, rest)| {
        whole.len() <= 3
            && !whole.starts_with('0')
            && rest.len() == 3
            && is_digits(whole)
            && is_digits(rest)
    })
}

/// The marks that a file may be using for thousands.
pub struct Marks(Vec<char>);

impl Marks {
    pub const NONE: Marks = Marks(Vec::new());

    /// A mark before three digits is a decimal mark only if the file shows that it is.
    pub fn of<'a>(cells: impl Iterator<Item = &'a str> + Clone, separator: u8) -> Marks {
        let shows =
            |mark: char| cells.clone().any(|cell| cell.contains(mark) && !is_grouped(cell, mark));
        let decimal_comma = shows(',');
        let decimal_point = shows('.');
        let mut doubtful = Vec::new();
        if !decimal_comma || decimal_point {
            doubtful.push(',');
        }
        // Semicolons between cells suggest a country that writes 1.024 for a thousand and more.
        if decimal_comma || (separator == b';' && !decimal_point) {
            doubtful.push('.');
        }
        Marks(doubtful)
    }

    pub fn read(&self, cell: &str) -> Result<Rational, Flaw> {
        if is_error(cell) {
            return Err(Flaw::Error);
        }
        if is_date(cell) {
            return Err(Flaw::Date);
        }
        if self.0.iter().any(|mark| is_grouped(cell, *mark)) {
            return Err(Flaw::Ambiguous);
        }
        number(&cell.replace(',', ".")).map_err(|error| Flaw::NotANumber(error.message))
    }
}
