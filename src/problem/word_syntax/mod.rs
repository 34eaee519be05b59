//! The syntax of words: letters and groups with powers, then a seed; convex combinations of these;
//! and `segment(W1, W2)`. A power binds to the one letter or group before it.

mod letters;
mod reader;
mod seed;

use super::expression::Lookup;
use super::lexer::{Names, command};
use crate::algebra::{Function, Rational};
use crate::error::printable;
use crate::pairs::{Derivation, Letter, Word};
use reader::{Parsed, Reader};

const MOST_TERMS: usize = 16;

/// A way to make a pair.
#[derive(Clone, Debug)]
pub enum Recipe {
    /// Weights that sum to 1, with their words.
    Mix(Vec<(Function, Derivation)>),
    /// The best point between two words.
    Segment(Box<[Derivation; 2]>),
    /// prefix · period^∞.
    Periodic { prefix: Word, period: Word },
}

/// The recipe, and the variable that it leaves free, if any.
pub fn parse_recipe(text: &str, names: Names, lookup: &Lookup) -> Parsed<(Recipe, Option<String>)> {
    let mut reader = Reader::new(text, names, lookup)?;
    let recipe = reader.recipe()?;
    reader.finish()?;
    Ok((recipe, reader.variable))
}

/// A pair such as `(3/40, 31/40)`, or the name of one.
pub fn parse_pair(text: &str) -> Parsed<[Rational; 2]> {
    let mut reader = Reader::new(text, Names::only(&[]), &[])?;
    let seed = reader.seed()?;
    reader.finish()?;
    seed.numbers().ok_or_else(|| reader.error(0..text.len(), "a pair of numbers is expected here"))
}

/// The letters of a word that has no seed.
pub fn parse_form(text: &str) -> Parsed<String> {
    let mut reader = Reader::new(text, Names::only(&[]), &[])?;
    let (word, period) = reader.word(0)?;
    reader
        .finish()
        .map_err(|error| error.help("a form is a word with no seed, such as A or BA^2"))?;
    Some(Letter::spell(&word.letters_at(0)))
        .filter(|letters| period.is_none() && letters.len() <= 1000 && !letters.contains('D'))
        .ok_or_else(|| reader.error(0..text.len(), "a form has at most 1000 letters, and no D"))
}

impl Reader<'_> {
    fn recipe(&mut self) -> Parsed<Recipe> {
        if self.eat("segment") {
            let first = self.expect("(").and_then(|()| self.derivation())?;
            let second = self.expect(",").and_then(|()| self.derivation())?;
            return self.expect(")").map(|()| Recipe::Segment(Box::new([first, second])));
        }
        let mut terms = Vec::new();
        while terms.is_empty() || (terms.len() < MOST_TERMS && self.eat("+")) {
            let weight = self.weight()?;
            match self.word(0)? {
                (word, None) => terms.push((weight, Derivation { word, seed: self.seed()? })),
                (prefix, Some(period))
                    if terms.is_empty() && weight == Function::ONE && prefix.is_constant() =>
                {
                    // The limit is the same from every seed.
                    self.peek().map(|_| self.seed()).transpose()?;
                    return Ok(Recipe::Periodic { prefix, period });
                }
                _ => {
                    return Err(self.error(
                        0..self.at,
                        "a word with ^inf has no variable, and cannot be part of a sum",
                    ));
                }
            }
        }
        let total = terms.iter().fold(Function::ZERO, |sum, (weight, _)| sum + weight);
        if total != Function::ONE
            || terms.iter().any(|(weight, _)| weight.constant().is_some_and(|w| w.sign() < 0))
        {
            return Err(self.error(
                0..self.at,
                format!(
                    "weights must be non-negative and sum to 1; these sum to {}",
                    printable(&total.to_string())
                ),
            ));
        }
        Ok(Recipe::Mix(terms))
    }

    fn derivation(&mut self) -> Parsed<Derivation> {
        match self.word(0)? {
            (word, None) => Ok(Derivation { word, seed: self.seed()? }),
            _ => Err(self.error(0..self.at, "^inf cannot be used in a segment")),
        }
    }

    /// Whatever stands before the first letter, group or seed.
    fn weight(&mut self) -> Parsed<Function> {
        self.peek();
        let start = self.at;
        let mut end = self.at;
        while let Some(c) = self.peek() {
            match c {
                '(' | '{'
                    if self.is_group()? || self.bracket()?.1.iter().any(|(_, c)| *c == ',') =>
                {
                    break;
                }
                '(' | '{' => self.at = self.bracket()?.0.end + 1,
                '\\' => self.at += 1 + command(self.rest()).len(),
                _ if c.is_alphabetic() => break,
                _ => self.advance(),
            }
            end = self.at;
        }
        if end == start { Ok(Function::ONE) } else { self.formula(start..end) }
    }
}
