//! The values of a TOML file, read so that each complaint points at its place in the file.
//! Numbers are read from their text, so that 0.1 is exactly 1/10.

use super::draft::MOST_ITEMS;
use crate::error::{Diagnostic, Error, Result, advice, printable};
use std::ops::Range;
use toml::Spanned;
use toml::de::DeValue;

pub type Value<'a> = Spanned<DeValue<'a>>;
type Parsed<T> = std::result::Result<T, Diagnostic>;

#[derive(Clone, Copy)]
pub struct Document<'a>(pub &'a str);

impl Document<'_> {
    pub fn error(self, span: Range<usize>, message: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::new(self.0, span, message)
    }

    pub fn unknown_key<'k>(
        self,
        key: &Spanned<impl AsRef<str>>,
        known: impl IntoIterator<Item = &'k str>,
    ) -> Error {
        let name = key.get_ref().as_ref();
        self.error(key.span(), format!("unknown key `{}`", printable(name)))
            .help(advice(name, known))
            .into()
    }

    /// Reads a string or a number.
    pub fn parse<T>(self, value: &Value, read: impl FnOnce(&str) -> Parsed<T>) -> Result<T> {
        let raw = self.0.get(value.span()).unwrap_or("");
        let content = match value.get_ref() {
            DeValue::String(content) => content.to_string(),
            DeValue::Integer(_) | DeValue::Float(_) => raw.replace('_', ""),
            _ => return Err(self.error(value.span(), "a text in quotes is expected here").into()),
        };
        // In double quotes TOML turns the \f of \frac, and the \t of \theta, into control
        // characters.
        let unpaired = raw.replace("\\\\", "");
        let escapes = ["\\f", "\\t", "\\b", "\\r", "\\n", "\\e"];
        if raw.starts_with('"') && escapes.iter().any(|escape| unpaired.contains(escape)) {
            let error = self.error(value.span(), "a backslash in double quotes is an escape");
            return Err(error.help("use single quotes, '…', around LaTeX").into());
        }
        read(&content).map_err(|diagnostic| match raw.find(&content) {
            Some(offset) if *diagnostic.text == content => {
                diagnostic.within(self.0, value.span().start + offset).into()
            }
            _ => Diagnostic { text: self.0.into(), span: value.span(), ..diagnostic }.into(),
        })
    }

    pub fn optional<T>(
        self,
        value: Option<&Value>,
        read: impl FnOnce(&str) -> Parsed<T>,
    ) -> Result<Option<T>> {
        value.map(|value| self.parse(value, read)).transpose()
    }

    /// The items of a list. A single item needs no brackets.
    pub fn each<T>(
        self,
        value: Option<&Value>,
        mut read: impl FnMut(&str) -> Parsed<T>,
    ) -> Result<Vec<T>> {
        let Some(value) = value else { return Ok(Vec::new()) };
        let items: Vec<&Value> = match value.get_ref() {
            DeValue::Array(items) => items.iter().collect(),
            _ => vec![value],
        };
        if items.len() > MOST_ITEMS {
            return Err(self
                .error(value.span(), format!("a list has at most {MOST_ITEMS} items"))
                .into());
        }
        items.into_iter().map(|item| self.parse(item, &mut read)).collect()
    }
}
