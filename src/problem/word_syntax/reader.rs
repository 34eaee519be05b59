//! A place in the text of a word, with its brackets and the formulas inside them.

use crate::algebra::Function;
use crate::error::Diagnostic;
use crate::problem::expression::{Expression, Lookup};
use crate::problem::lexer::{LAYOUT, MOST_NESTING, Names, check_length, command};
use crate::problem::spelling::plain;
use std::ops::Range;

pub type Parsed<T> = Result<T, Diagnostic>;

/// Characters with their places.
type Characters = Vec<(usize, char)>;

pub struct Reader<'a> {
    pub text: &'a str,
    pub at: usize,
    names: Names<'a>,
    lookup: &'a Lookup,
    pub variable: Option<String>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, names: Names<'a>, lookup: &'a Lookup) -> Parsed<Reader<'a>> {
        check_length(text).map(|()| Reader { text, at: 0, names, lookup, variable: None })
    }

    pub fn error(&self, span: Range<usize>, message: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::new(self.text, span, message)
    }

    pub fn rest(&self) -> &'a str {
        self.text.get(self.at..).unwrap_or("")
    }

    /// The next character that means something.
    pub fn peek(&mut self) -> Option<char> {
        loop {
            let c = self.rest().chars().next()?;
            match plain(c) {
                ' ' | '*' | '∘' => self.at += c.len_utf8(),
                '\\' if LAYOUT
                    .iter()
                    .chain(&["cdot", "circ"])
                    .any(|known| *known == command(self.rest())) =>
                {
                    self.at += 1 + command(self.rest()).len();
                }
                plain => return Some(plain),
            }
        }
    }

    pub fn advance(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.peek().is_some() && self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) {
            Ok(())
        } else {
            Err(self.error(self.at..self.at + 1, format!("`{text}` is expected here")))
        }
    }

    pub fn finish(&mut self) -> Parsed<()> {
        let _ = self.eat(".") || self.eat(",");
        self.peek().map_or(Ok(()), |_| {
            Err(self.error(self.at..self.text.len(), "the word should have ended before this"))
        })
    }

    /// The inside of the bracket that opens here, and the places and characters at its top level.
    pub fn bracket(&self) -> Parsed<(Range<usize>, Characters)> {
        let mut depth = 0;
        let mut top = Vec::new();
        for (offset, c) in self.rest().char_indices() {
            match c {
                '(' | '{' | '<' if depth == MOST_NESTING => {
                    return Err(self.error(
                        self.at..self.at + offset,
                        format!("brackets are nested deeper than the limit of {MOST_NESTING}"),
                    ));
                }
                '(' | '{' | '<' => depth += 1,
                ')' | '}' | '>' if depth <= 1 => return Ok((self.at + 1..self.at + offset, top)),
                ')' | '}' | '>' => depth -= 1,
                _ if depth == 1 && !self.rest()[..offset].ends_with('\\') => {
                    top.push((self.at + offset, plain(c)))
                }
                _ => {}
            }
        }
        Err(self.error(self.at..self.at + 1, "this bracket is never closed"))
    }

    pub fn formula(&mut self, span: Range<usize>) -> Parsed<Function> {
        let known = [self.names.known, &["epsilon".into()]].concat();
        let lookup = [self.lookup, &[("epsilon".into(), Function::ZERO)]].concat();
        let value = Expression::parse(
            self.text.get(span.clone()).unwrap_or(""),
            Names { known: &known, ..self.names },
        )
        .and_then(|e| e.value(&lookup));
        let value = value.map_err(|error| error.within(self.text, span.start))?;
        for symbol in value.symbols() {
            use crate::algebra::Symbol::{Exponential, Name};
            let (Name(name) | Exponential(_, name)) = symbol else {
                return Err(self.error(span, "an exponent must be affine in the variable"));
            };
            if *self.variable.get_or_insert_with(|| name.to_string()) != **name {
                return Err(self
                    .error(span, "a word can have only one variable")
                    .help(format!("give `{name}` a value"))
                    .about_unset(name));
            }
        }
        Ok(value)
    }
}
