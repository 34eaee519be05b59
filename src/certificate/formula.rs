//! The syntax of a certificate's formulas: integers, names, `+ - * / ^` and parentheses, with no
//! spaces. Whoever reads a formula supplies the arithmetic.

use serde::{Deserialize, Serialize};
use std::fmt::{self, Write};

const MOST_DIGITS: usize = 100_000;
const MOST_NESTING: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Formula(pub String);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SyntaxError {
    #[error("a formula is malformed at character {0}")]
    Unexpected(usize),
    #[error("a number has more than {MOST_DIGITS} digits")]
    TooManyDigits,
    #[error("a formula is nested more than {MOST_NESTING} deep")]
    TooDeep,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

pub trait Arithmetic {
    type Value;
    type Error: From<SyntaxError>;
    fn number(&self, digits: &str) -> Result<Self::Value, Self::Error>;
    fn name(&self, name: &str) -> Result<Self::Value, Self::Error>;
    fn apply(
        &self,
        operation: Operation,
        left: Self::Value,
        right: Self::Value,
    ) -> Result<Self::Value, Self::Error>;
}

/// The number that a text begins with, if that is well written; and the rest.
fn split_numeral(text: &str) -> Option<(&str, &str)> {
    let length = text.bytes().take_while(u8::is_ascii_digit).count();
    let is_padded = length > 1 && text.starts_with('0');
    text.split_at_checked(length).filter(|_| (1..=MOST_DIGITS).contains(&length) && !is_padded)
}

/// The digits of p, or of p and q, in a text that is `p` or `p/q`.
#[inline]
fn numerals(text: &str) -> Option<(&str, Option<&str>)> {
    let (num, rest) = split_numeral(text)?;
    if rest.is_empty() {
        return Some((num, None));
    }
    let (den, rest) = split_numeral(rest.strip_prefix('/')?)?;
    rest.is_empty().then_some((num, Some(den)))
}

impl Formula {
    pub fn of(value: impl fmt::Display) -> Formula {
        // Room for a usual fraction saves growing the text for each of its parts.
        let mut text = String::with_capacity(32);
        // Writing to a string cannot fail.
        let _ = write!(text, "{value}");
        Formula(text)
    }

    /// The names in it, with repeats.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let words = self.0.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        words.filter(|word| word.starts_with(|c: char| c.is_ascii_alphabetic()))
    }

    pub fn evaluate<A: Arithmetic>(&self, arithmetic: &A) -> Result<A::Value, A::Error> {
        // Most formulas are a number or a fraction, and then there is nothing to descend through.
        match numerals(&self.0) {
            Some((whole, None)) => arithmetic.number(whole),
            Some((num, Some(den))) => arithmetic.apply(
                Operation::Divide,
                arithmetic.number(num)?,
                arithmetic.number(den)?,
            ),
            None => self.parse(arithmetic),
        }
    }

    /// Whether it is written as `p/q` or `-p/q`.
    pub fn is_fraction(&self) -> bool {
        matches!(numerals(self.0.strip_prefix('-').unwrap_or(&self.0)), Some((_, Some(_))))
    }

    fn parse<A: Arithmetic>(&self, arithmetic: &A) -> Result<A::Value, A::Error> {
        let mut reader = Reader { text: &self.0, at: 0, arithmetic };
        let value = reader.sum(0)?;
        if reader.at < self.0.len() { Err(reader.unexpected()) } else { Ok(value) }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

struct Reader<'a, A> {
    text: &'a str,
    at: usize,
    arithmetic: &'a A,
}

impl<'a, A: Arithmetic> Reader<'a, A> {
    fn unexpected(&self) -> A::Error {
        SyntaxError::Unexpected(self.at + 1).into()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.text.as_bytes().get(self.at) == Some(&byte);
        self.at += usize::from(found);
        found
    }

    fn run(&mut self, member: impl Fn(&u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.text.as_bytes().iter().skip(start).take_while(|byte| member(byte)).count();
        self.text.get(start..self.at).unwrap_or("")
    }

    fn sum(&mut self, depth: usize) -> Result<A::Value, A::Error> {
        let mut sum = if self.eat(b'-') {
            self.arithmetic.apply(
                Operation::Subtract,
                self.arithmetic.number("0")?,
                self.product(depth)?,
            )?
        } else {
            self.product(depth)?
        };
        while let Some(operation) =
            self.operator([(b'+', Operation::Add), (b'-', Operation::Subtract)])
        {
            sum = self.arithmetic.apply(operation, sum, self.product(depth)?)?;
        }
        Ok(sum)
    }

    fn product(&mut self, depth: usize) -> Result<A::Value, A::Error> {
        let mut product = self.power(depth)?;
        while let Some(operation) =
            self.operator([(b'*', Operation::Multiply), (b'/', Operation::Divide)])
        {
            product = self.arithmetic.apply(operation, product, self.power(depth)?)?;
        }
        Ok(product)
    }

    fn operator(&mut self, choices: [(u8, Operation); 2]) -> Option<Operation> {
        let next = self.text.as_bytes().get(self.at)?;
        let (_, operation) = choices.iter().find(|(byte, _)| byte == next)?;
        self.at += 1;
        Some(*operation)
    }

    fn power(&mut self, depth: usize) -> Result<A::Value, A::Error> {
        let base = self.atom(depth)?;
        if self.eat(b'^') {
            self.arithmetic.apply(Operation::Power, base, self.atom(depth)?)
        } else {
            Ok(base)
        }
    }

    fn atom(&mut self, depth: usize) -> Result<A::Value, A::Error> {
        if self.eat(b'(') {
            if depth == MOST_NESTING {
                return Err(SyntaxError::TooDeep.into());
            }
            let value = self.sum(depth + 1)?;
            return if self.eat(b')') { Ok(value) } else { Err(self.unexpected()) };
        }
        match self.run(u8::is_ascii_digit) {
            "" => match self.run(|byte| byte.is_ascii_alphanumeric() || *byte == b'_') {
                "" => Err(self.unexpected()),
                name => self.arithmetic.name(name),
            },
            digits if digits.len() > MOST_DIGITS => Err(SyntaxError::TooManyDigits.into()),
            digits if digits.len() > 1 && digits.starts_with('0') => Err(self.unexpected()),
            digits => self.arithmetic.number(digits),
        }
    }
}
