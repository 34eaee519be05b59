//! Certificates as JSON. The same certificate always gives the same bytes.

use super::{Certificate, FORMAT, VERSION, version_1};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The length of the longest certificate that is read.
pub const MOST_BYTES: usize = 32 << 20;
const LINE_WIDTH: usize = 100;

/// Why a text is not a certificate that this release can read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The text is past the limit on size.
    #[error("the certificate is larger than {} MiB", MOST_BYTES >> 20)]
    TooLarge,
    /// The text is not JSON, or has a missing, repeated or unknown key.
    #[error("this is not a well-formed certificate: {0}")]
    Malformed(String),
    /// The certificate is in a version of the format that this release does not know.
    #[error(
        "the certificate has format version {0}, and this corput reads versions 1 to {VERSION}"
    )]
    UnknownVersion(u32),
}

/// The parser's message quotes the file, which may be long or hold terminal escapes.
fn malformed(error: serde_json::Error) -> ReadError {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
    let safe = |c: char| if c == ' ' || c.is_ascii_graphic() { c } else { '?' };
    let cause: String = cause.chars().take(300).map(safe).collect();
    ReadError::Malformed(format!("{cause} at line {}, column {}", error.line(), error.column()))
}

/// The path to a value that is of another JSON type than corput would write there.
fn misshapen(written: &Value, expected: &Value) -> Option<String> {
    match (written, expected) {
        (Value::Object(written), Value::Object(expected)) => {
            written.iter().find_map(|(key, item)| {
                // A key that corput would leave out has been read as its default.
                misshapen(item, expected.get(key)?).map(|path| format!("/{key}{path}"))
            })
        }
        (Value::Array(written), Value::Array(expected)) => {
            let mut items = written.iter().zip(expected).enumerate();
            items.find_map(|(index, (item, other))| {
                misshapen(item, other).map(|path| format!("/{index}{path}"))
            })
        }
        _ => {
            (std::mem::discriminant(written) != std::mem::discriminant(expected)).then(String::new)
        }
    }
}

/// Serde would also take a list for a record, and `{"hull": null}` for `"hull"`. The format has
/// one spelling for each, so what was read is written again and compared.
fn read<T: DeserializeOwned + Serialize>(text: &str) -> Result<T, ReadError> {
    let record: T = serde_json::from_str(text).map_err(malformed)?;
    let written = serde_json::from_str(text).map_err(malformed)?;
    match misshapen(&written, &serde_json::to_value(&record).map_err(malformed)?) {
        None => Ok(record),
        Some(path) => {
            Err(ReadError::Malformed(format!("the value at \"{path}\" is of the wrong JSON type")))
        }
    }
}

impl Certificate {
    pub fn from_json(text: &str) -> Result<Certificate, ReadError> {
        // The version is read first, since a later version may have keys that this one lacks.
        #[derive(Deserialize)]
        struct Header {
            format: String,
            version: u32,
        }
        if text.len() > MOST_BYTES {
            return Err(ReadError::TooLarge);
        }
        let text = text.trim_start_matches('\u{feff}');
        let header: Header = serde_json::from_str(text).map_err(malformed)?;
        match header.version {
            _ if header.format != FORMAT => {
                Err(ReadError::Malformed(format!("`format` is not \"{FORMAT}\"")))
            }
            1 => read(text).map(version_1::Certificate::migrated),
            VERSION => read(text),
            other => Err(ReadError::UnknownVersion(other)),
        }
    }

    /// The length in bytes of the JSON, without its layout.
    pub fn size(&self) -> u64 {
        serde_json::to_vec(self).map_or(0, |bytes| bytes.len() as u64)
    }

    pub fn to_json(&self) -> String {
        // Records of strings, numbers and lists always serialise.
        let text = laid_out(&serde_json::to_value(self).unwrap_or_default(), 0) + "\n";
        // Pure ASCII survives being saved in any code page.
        text.encode_utf16().fold(String::with_capacity(text.len()), |mut ascii, unit| {
            match u8::try_from(unit).ok().filter(u8::is_ascii) {
                Some(byte) => ascii.push(char::from(byte)),
                None => ascii += &format!("\\u{unit:04x}"),
            }
            ascii
        })
    }
}

/// Indented JSON in which whatever fits on a line stays on one.
fn laid_out(value: &Value, indent: usize) -> String {
    let (brackets, items): (_, Vec<String>) = match value {
        Value::Array(items) => {
            (['[', ']'], items.iter().map(|item| laid_out(item, indent + 2)).collect())
        }
        Value::Object(fields) => (
            ['{', '}'],
            fields
                .iter()
                .map(|(key, item)| format!("\"{key}\": {}", laid_out(item, indent + 2)))
                .collect(),
        ),
        scalar => return scalar.to_string(),
    };
    let mut lines: Vec<String> = Vec::new();
    let fits = |length: usize| indent + length <= LINE_WIDTH;
    if fits(items.iter().map(|item| item.len() + 2).sum())
        && !items.iter().any(|item| item.contains('\n'))
    {
        return format!("{}{}{}", brackets[0], items.join(", "), brackets[1]);
    }
    for item in items {
        match lines.last_mut() {
            Some(line) if value.is_array() && item.len() < 16 && fits(line.len() + item.len()) => {
                *line += &format!(", {item}")
            }
            _ => lines.push(format!("{:indent$}  {item}", "")),
        }
    }
    format!("{}\n{}\n{:indent$}{}", brackets[0], lines.join(",\n"), "", brackets[1])
}
