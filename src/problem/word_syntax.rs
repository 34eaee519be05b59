//! The syntax of words: letters and groups with powers, then a seed; convex combinations of these;
//! and `segment(W1, W2)`. A power binds to the one letter or group before it.

use super::expression::{Expression, Lookup};
use super::lexer::{LAYOUT, MOST_NESTING, Names, check_length, command, plain, superscript};
use crate::algebra::{Function, Rational};
use crate::error::{Diagnostic, advice, printable};
use crate::pairs::{Derivation, Factor, Letter, Power, Seed, Word, heath_brown, published};
use std::ops::Range;

const MOST_POWER: i64 = 100_000;
const MOST_SLOPE: i64 = 16;
const MOST_GROWING: usize = 8;
const MOST_BLOCK: usize = 64;
const MOST_TERMS: usize = 16;

type Parsed<T> = Result<T, Diagnostic>;

/// Characters with their places.
type Characters = Vec<(usize, char)>;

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
    let [k, l, m] = reader.seed()?.point();
    reader.finish()?;
    let [k, l] = [k, l].map(|x| x.divide(&m).ok().and_then(|x| x.constant().cloned()));
    k.zip(l)
        .map(<[Rational; 2]>::from)
        .ok_or_else(|| reader.error(0..text.len(), "a pair of numbers is expected here"))
}

/// The letters of a word that has no seed.
pub fn parse_form(text: &str) -> Parsed<String> {
    let mut reader = Reader::new(text, Names::only(&[]), &[])?;
    let (word, period) = reader.word(0)?;
    reader
        .finish()
        .map_err(|error| error.help("a form is a word with no seed, such as A or BA^2"))?;
    Some(Letter::spell(&word.letters_at(0)))
        .filter(|letters| period.is_none() && letters.len() <= 1000)
        .ok_or_else(|| reader.error(0..text.len(), "a form has at most 1000 letters"))
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    names: Names<'a>,
    lookup: &'a Lookup,
    variable: Option<String>,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, names: Names<'a>, lookup: &'a Lookup) -> Parsed<Reader<'a>> {
        check_length(text).map(|()| Reader { text, at: 0, names, lookup, variable: None })
    }

    fn error(&self, span: Range<usize>, message: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::new(self.text, span, message)
    }

    fn rest(&self) -> &'a str {
        self.text.get(self.at..).unwrap_or("")
    }

    /// The next character that means something.
    fn peek(&mut self) -> Option<char> {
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

    fn advance(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.peek().is_some() && self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) {
            Ok(())
        } else {
            Err(self.error(self.at..self.at + 1, format!("`{text}` is expected here")))
        }
    }

    fn finish(&mut self) -> Parsed<()> {
        let _ = self.eat(".") || self.eat(",");
        self.peek().map_or(Ok(()), |_| {
            Err(self.error(self.at..self.text.len(), "the word should have ended before this"))
        })
    }

    /// The inside of the bracket that opens here, and the places and characters at its top level.
    fn bracket(&self) -> Parsed<(Range<usize>, Characters)> {
        let (mut depth, mut top) = (0, Vec::new());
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

    fn formula(&mut self, span: Range<usize>) -> Parsed<Function> {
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

    /// Whether the bracket that opens here holds letters, and not a pair or a weight.
    fn is_group(&self) -> Parsed<bool> {
        let (inside, top) = self.bracket()?;
        let first = self.text[inside]
            .replace("\\left", "")
            .replace("\\mathcal", "")
            .chars()
            .map(plain)
            .find(|c| !" ({".contains(*c));
        Ok(first.and_then(Letter::from_char).is_some()
            && top.iter().all(|(_, c)| !",+-/".contains(*c)))
    }

    /// Whatever stands before the first letter, group or seed.
    fn weight(&mut self) -> Parsed<Function> {
        self.peek();
        let (start, mut end) = (self.at, self.at);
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

    /// The finite part of a word, and the period that follows it, if there is one.
    fn word(&mut self, depth: usize) -> Parsed<(Word, Option<Word>)> {
        let (mut word, mut size) = (Word::default(), 0);
        while let Some(c) = self.peek() {
            let start = self.at;
            let named = self.rest().chars().nth(1).is_some_and(|next| next.is_ascii_lowercase());
            let group = match Letter::from_char(c) {
                Some(letter) if !named => {
                    self.advance();
                    Word::of_letters([letter])
                }
                None if "({".contains(c) && depth < MOST_NESTING && self.is_group()? => {
                    self.advance();
                    let (inner, None) = self.word(depth + 1)? else {
                        return Err(
                            self.error(start..self.at, "^inf must come last, before the seed")
                        );
                    };
                    self.expect(if c == '(' { ")" } else { "}" }).map(|()| inner)?
                }
                _ => break,
            };
            let Some(power) = self.power()? else {
                let letters = group.letters_at(0);
                let usable = group.is_constant()
                    && letters.contains(&Letter::A)
                    && !letters.contains(&Letter::C)
                    && letters.len() <= 1000;
                return if usable {
                    Ok((word, Some(group)))
                } else {
                    Err(self.error(
                        start..self.at,
                        "a period has an A, no C, no variable, and at most 1000 letters",
                    ))
                };
            };
            let raised =
                raise(&group, power).map_err(|message| self.error(start..self.at, message))?;
            size += length(&raised);
            raised.factors().iter().for_each(|factor| word.push(factor.clone()));
            if size > MOST_POWER
                || (!raised.is_constant()
                    && word.factors().iter().filter(|f| f.power.slope != 0).count() > MOST_GROWING)
            {
                return Err(self.error(
                    start..self.at,
                    "a word is limited to 100,000 letters, and to 8 powers that grow",
                ));
            }
        }
        Ok((word, None))
    }

    /// The power that follows, which is 1 if none does; or `None` for infinity.
    fn power(&mut self) -> Parsed<Option<Power>> {
        let raised = self.peek().and_then(superscript).is_some();
        if !raised && !self.eat("^") {
            return Ok(Some(Power::constant(1)));
        }
        let (next, start, rest) = (self.peek(), self.at, self.rest());
        let run = |member: &dyn Fn(char) -> bool| {
            start..start + rest.find(|c| !member(c)).unwrap_or(rest.len())
        };
        let span = match next {
            Some('(' | '{' | '<') => self.bracket()?.0,
            Some('0'..='9' | '-') => run(&|c| c.is_ascii_digit() || c == '-'),
            _ if raised => run(&|c| superscript(c).is_some()),
            _ => {
                start
                    ..start
                        + ["\\infty", "infty", "inf"]
                            .iter()
                            .find(|inf| rest.starts_with(**inf))
                            .map_or(rest.chars().next().map_or(0, char::len_utf8), |inf| inf.len())
            }
        };
        self.at = span.end + usize::from(span.start > start);
        let text = self.text[span.clone()].trim();
        let value = match text {
            "inf" | "infty" | "\\infty" | "∞" => return Ok(None),
            _ if raised => text
                .chars()
                .filter_map(superscript)
                .collect::<String>()
                .parse::<i64>()
                .unwrap_or(i64::MAX)
                .into(),
            _ => self.formula(span.clone())?,
        };
        let whole = value.constant().is_some_and(|x| x.den().is_one());
        match value.affine() {
            Some((slope, offset)) if slope < 0 || (slope == 0 && offset < 0) => {
                Err(self.error(span, "a power cannot be negative, or fall as the variable grows"))
            }
            Some((slope, offset))
                if slope <= MOST_SLOPE && (-MOST_POWER..=MOST_POWER).contains(&offset) =>
            {
                Ok(Some(Power { slope, offset }))
            }
            None if !whole => Err(self.error(
                span,
                "a power must be a whole number, or affine in the variable, as in 2r-1",
            )),
            _ => {
                Err(self.error(span, "a power is limited to 100,000, and to 16 times the variable"))
            }
        }
    }

    fn seed(&mut self) -> Parsed<Seed> {
        let (next, start) = (self.peek(), self.at);
        if next == Some('(') {
            let (inside, top) = self.bracket()?;
            let commas: Vec<usize> =
                top.iter().filter(|(_, c)| *c == ',').map(|(at, _)| *at).collect();
            self.at = inside.end + 1;
            let [comma] = commas[..] else {
                return Err(self.error(start..self.at, "a pair has two numbers, as in (1/6,2/3)"));
            };
            let (k, l) = (self.formula(inside.start..comma)?, self.formula(comma + 1..inside.end)?);
            let pair = k
                .constant()
                .zip(l.constant())
                .ok_or_else(|| self.error(inside, "a seed cannot depend on the variable"))?;
            return Ok(Seed::Pair([pair.0.clone(), pair.1.clone()]));
        }
        let rest = self.rest();
        let written = &rest[..rest
            .find(|c: char| !c.is_alphanumeric() && !"_{}".contains(c))
            .unwrap_or(rest.len())];
        self.at += written.len();
        let name = match written
            .chars()
            .map(plain)
            .filter(|c| c.is_alphanumeric())
            .collect::<String>()
            .as_str()
        {
            "" => {
                return Err(self
                    .error(start..start + 1, "a seed is expected here")
                    .help("end the word with a pair such as (0,1), or a name such as Huxley05"));
            }
            "H05" => "Huxley05".to_owned(),
            other => other.to_owned(),
        };
        match published().iter().find(|(entry, _)| entry.name.eq_ignore_ascii_case(&name)) {
            Some((_, Some(seed))) => Ok(seed.clone()),
            Some((_, None)) => self.heath_brown(start),
            None => Err((self
                .error(start..self.at, format!("there is no seed `{}`", printable(&name))))
            .help(advice(&name, published().iter().map(|(entry, _)| entry.name.as_str())))),
        }
    }

    fn heath_brown(&mut self, start: usize) -> Parsed<Seed> {
        if self.peek() != Some('(') {
            return Err(self.error(
                start..self.at,
                "Heath-Brown's pairs need an index, as in HeathBrown17(5)",
            ));
        }
        let inside = self.bracket()?.0;
        self.at = inside.end + 1;
        let index = self.formula(inside.clone())?;
        let large =
            index.constant().map_or(index.eventual_sign() > 0, |m| *m >= heath_brown::FIRST.into());
        let (num, den) = index.parts();
        if large
            && Function::from(den) == Function::ONE
            && num.degree() <= 8
            && num.bits() <= 10_000
        {
            return Ok(Seed::HeathBrown(index));
        }
        Err(self
            .error(inside, "the index must be a whole number from 3 on, of degree at most 8 and at most 3000 digits"))
    }
}

/// The number of letters, counting a growing power by its offset.
fn length(word: &Word) -> i64 {
    word.factors()
        .iter()
        .map(|f| i64::try_from(f.block.len()).unwrap_or(0) * f.power.offset.abs().max(1))
        .sum()
}

fn raise(group: &Word, power: Power) -> Result<Word, &'static str> {
    let short = group.is_constant()
        && usize::try_from(length(group)).is_ok_and(|length| length <= MOST_BLOCK);
    match power {
        Power { slope: 0, offset: 1 } => Ok(group.clone()),
        _ if short => Ok([Factor { block: group.letters_at(0), power }].into_iter().collect()),
        Power { slope: 0, offset } if offset * length(group) <= MOST_POWER => {
            let word: Word = (0..offset).flat_map(|_| group.factors().iter().cloned()).collect();
            if word.factors().iter().all(|f| f.power.slope <= MOST_SLOPE) {
                Ok(word)
            } else {
                Err("a power is limited to 16 times the variable")
            }
        }
        Power { slope: 0, .. } => Err("a word is limited to 100,000 letters"),
        _ => Err("a block under a growing power has at most 64 letters and no variable"),
    }
}
