//! Tokens of an expression, whether it was typed, or pasted from LaTeX or a PDF.
//! A run of letters such as `kb` is cut into the names that are known, longest first.

use super::spelling::{ALIASES, GREEK, canonical_name, marks, plain, superscript};
use crate::algebra::{Int, Rational};
use crate::certificate::Relation;
use crate::check::text::check_name;
use crate::error::{Diagnostic, nearest};
use std::ops::Range;

pub const MOST_CHARACTERS: usize = 200_000;
pub const MOST_NESTING: usize = 50;

/// Commands that only affect spacing or size.
#[rustfmt::skip]
pub const LAYOUT: &[&str] = &[
    "left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "bigg", "biggl", "biggr",
    "Biggl", "Biggr", "quad", "qquad", "displaystyle", "textstyle", "mathcal", "mathrm", "mathsf",
    "mathit", "mathbf", "boldsymbol", "nonumber", "notag", "\\", ",", ";",
    ":", "!", " ", "(", ")", "[", "]",
];

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(Rational),
    Name(String),
    /// One of `+ - * / ^ ,`, or a bracket.
    Sign(char),
    Relation(Relation),
    Frac,
    Over,
    Max,
    Min,
}

/// The names that an expression may use.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    pub known: &'a [String],
    /// Whether any other letter or word is a variable.
    pub open: bool,
}

impl Names<'_> {
    pub fn only(known: &[String]) -> Names<'_> {
        Names { known, open: false }
    }

    fn resolve(&self, name: &str) -> Option<String> {
        // A subscript or a prime stays as it is.
        let (stem, rest) = name.split_at(name.find('_').unwrap_or(name.len()));
        let aliases = ALIASES.iter().filter(|(alias, _)| *alias == stem);
        let mut spellings = [stem].into_iter().chain(aliases.map(|(_, real)| *real));
        spellings.find_map(|stem| {
            self.known.iter().find(|known| known.strip_suffix(rest) == Some(stem)).cloned()
        })
    }
}

/// The name of the LaTeX command at the start of `text`, which begins with a backslash.
pub fn command(text: &str) -> &str {
    let name = text.get(1..).unwrap_or("");
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
    name.get(..if letters > 0 { letters } else { name.chars().next().map_or(0, char::len_utf8) })
        .unwrap_or("")
}

pub fn check_length(text: &str) -> Result<(), Diagnostic> {
    match text.len() {
        ..=MOST_CHARACTERS => Ok(()),
        _ => Err(Diagnostic::new(
            text,
            0..1,
            "the input is longer than the limit of 200,000 characters",
        )),
    }
}

pub fn tokens(text: &str, names: Names) -> Result<Vec<(Token, Range<usize>)>, Diagnostic> {
    check_length(text)?;
    // A displayed formula often ends with its sentence's punctuation.
    let end = text.trim_end_matches(|c| " .,;".contains(plain(c))).len();
    let mut lexer = Lexer { text, names, at: 0, tokens: Vec::new() };
    while let Some(c) = text.get(lexer.at..end.max(lexer.at)).and_then(|rest| rest.chars().next()) {
        lexer.step(c)?;
    }
    letters(text, &lexer.tokens)?;
    Ok(lexer.tokens)
}

/// The alphabet of a coordinate's letter: k and l, or κ and λ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    Latin,
    Greek,
}

/// The two letters of each coordinate.
pub const LETTERS: [[&str; 2]; 2] = [["k", "κ"], ["l", "λ"]];

/// How a formula writes each coordinate, if it has it. An author who writes both κ and k means two
/// things by them, so that is refused.
pub fn letters(
    text: &str,
    tokens: &[(Token, Range<usize>)],
) -> Result<[Option<Alphabet>; 2], Diagnostic> {
    let mut alphabets = [None; 2];
    for (token, span) in tokens {
        let Token::Name(name) = token else { continue };
        let Some(index) = LETTERS.iter().position(|[latin, _]| latin == name) else { continue };
        let written = canonical_name(text.get(span.clone()).unwrap_or(""));
        let alphabet = if ["kappa", "varkappa", "lambda"].contains(&written.as_str()) {
            Alphabet::Greek
        } else {
            Alphabet::Latin
        };
        if *alphabets[index].get_or_insert(alphabet) != alphabet {
            let [latin, greek] = LETTERS[index];
            let message = format!(
                "this formula has two letters for one coordinate of the pair: {greek} and {latin}"
            );
            let help = "if both are that coordinate, write one letter; if one is a parameter, \
                give it another name";
            return Err(Diagnostic::new(text, span.clone(), message).help(help));
        }
    }
    Ok(alphabets)
}

struct Lexer<'a> {
    text: &'a str,
    names: Names<'a>,
    at: usize,
    tokens: Vec<(Token, Range<usize>)>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        self.text.get(self.at..).unwrap_or("")
    }

    fn emit(&mut self, token: Token, length: usize) {
        self.tokens.push((token, self.at..self.at + length));
        self.at += length;
    }

    fn error(&self, length: usize, message: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::new(self.text, self.at..self.at + length, message)
    }

    fn step(&mut self, raw: char) -> Result<(), Diagnostic> {
        use Relation::{AtLeast, AtMost, Equal, Greater, Less};
        let rest = self.rest();
        let width = raw.len_utf8();
        let pairs = [
            ("<=", Token::Relation(AtMost)),
            (">=", Token::Relation(AtLeast)),
            ("==", Token::Relation(Equal)),
            ("**", Token::Sign('^')),
        ];
        if let Some((_, token)) = pairs.into_iter().find(|(pair, _)| rest.starts_with(pair)) {
            self.emit(token, 2);
            return Ok(());
        }
        match plain(raw) {
            ' ' => self.at += width,
            '<' => self.emit(Token::Relation(Less), width),
            '>' => self.emit(Token::Relation(Greater), width),
            '=' => self.emit(Token::Relation(Equal), width),
            '≤' | '⩽' | '≦' => self.emit(Token::Relation(AtMost), width),
            '≥' | '⩾' | '≧' => self.emit(Token::Relation(AtLeast), width),
            c if "+-*/^,()[]{}".contains(c) => self.emit(Token::Sign(c), width),
            c if let Some(index) = "½¼¾".chars().position(|known| known == c) => {
                self.emit(Token::Number(Rational::ratio::<4>([2, 1, 3][index])), width);
            }
            '0'..='9' | '.' => self.number()?,
            '\\' => self.command()?,
            c if superscript(c).is_some() => {
                let length = rest.find(|c| superscript(c).is_none()).unwrap_or(rest.len());
                let digits: String = rest.chars().map_while(superscript).collect();
                self.emit(Token::Sign('^'), 0);
                self.emit(
                    Token::Number(Int::from_digits(&digits).unwrap_or(Int::ZERO).into()),
                    length,
                );
            }
            _ if raw.is_ascii_alphabetic() => self.letters()?,
            c if c.is_alphabetic() => self.name(&canonical_name(&c.to_string()), width)?,
            c => {
                return Err(self.error(
                    width,
                    format!("the character `{}` has no meaning here", c.escape_debug()),
                ));
            }
        }
        Ok(())
    }

    fn number(&mut self) -> Result<(), Diagnostic> {
        let rest = self.rest();
        // `\frac12` is a half.
        let lone = matches!(
            self.tokens.as_slice(),
            [.., (Token::Frac, _)] | [.., (Token::Frac, _), (Token::Number(_), _)]
        );
        let mut length = if lone {
            1
        } else {
            rest.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(rest.len())
        };
        let (literal, after) = rest.split_at(length);
        let (whole, fraction) = literal.split_once('.').unwrap_or((literal, ""));
        if length > 100_000 {
            return Err(self.error(length, "a number is longer than the limit of 100,000 digits"));
        }
        let digits = Int::from_digits(&format!("{whole}{fraction}"))
            .ok_or_else(|| self.error(length, "this is not a number"))?;
        let mut exponent = -i64::try_from(fraction.len()).unwrap_or(0);
        if let Some(power) =
            after.strip_prefix(['e', 'E']).filter(|_| self.names.resolve(&after[..1]).is_none())
        {
            let end = power
                .char_indices()
                .find(|(i, c)| !(c.is_ascii_digit() || (*i == 0 && "+-".contains(*c))));
            let power = &power[..end.map_or(power.len(), |(i, _)| i)];
            if let Ok(shift) = power.parse::<i16>() {
                (exponent, length) = (exponent + i64::from(shift), length + 1 + power.len());
            }
        }
        self.emit(Token::Number(Rational::from(digits) * Rational::ten_to(exponent)), length);
        Ok(())
    }

    fn command(&mut self) -> Result<(), Diagnostic> {
        let name = command(self.rest());
        let length = name.len() + 1;
        let token = match name {
            _ if LAYOUT.contains(&name) => {
                self.at += length;
                return Ok(());
            }
            "frac" | "dfrac" | "tfrac" => Token::Frac,
            "over" => Token::Over,
            "max" => Token::Max,
            "min" => Token::Min,
            "cdot" | "times" => Token::Sign('*'),
            "{" | "lbrace" => Token::Sign('{'),
            "}" | "rbrace" => Token::Sign('}'),
            "le" | "leq" | "leqslant" => Token::Relation(Relation::AtMost),
            "ge" | "geq" | "geqslant" => Token::Relation(Relation::AtLeast),
            "lt" => Token::Relation(Relation::Less),
            "gt" => Token::Relation(Relation::Greater),
            _ if GREEK.iter().any(|greek| greek.0 == name)
                || ALIASES.iter().any(|alias| alias.0 == name) =>
            {
                return self.name(name, length);
            }
            _ => {
                let message =
                    format!("the command \\{} is not understood in a formula", name.escape_debug());
                return Err(self.error(length, message).help(
                    "use + - * / ^, \\frac, \\cdot, \\max, \\min, \\le, \\ge and Greek letters",
                ));
            }
        };
        self.emit(token, length);
        Ok(())
    }

    fn letters(&mut self) -> Result<(), Diagnostic> {
        let rest = self.rest();
        let spellings = self
            .names
            .known
            .iter()
            .map(String::as_str)
            .chain(ALIASES.iter().map(|(alias, _)| *alias));
        let usable =
            spellings.filter(|name| self.names.resolve(name).is_some()).chain(["max", "min"]);
        let run = &rest[..rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len())];
        match usable
            .filter(|name| rest.starts_with(name) && !name.is_empty())
            .max_by_key(|name| name.len())
        {
            Some("max") => self.emit(Token::Max, 3),
            Some("min") => self.emit(Token::Min, 3),
            // `tau` is one unset name, even where t or a is a parameter.
            Some(name) if name.len() >= run.len() || GREEK.iter().all(|greek| greek.0 != run) => {
                return self.name(name, name.len());
            }
            _ if run.len() == 1 || self.names.open || GREEK.iter().any(|greek| greek.0 == run) => {
                return self.name(run, run.len());
            }
            _ => {
                let start =
                    self.text[..self.at].trim_end_matches(|c: char| c.is_ascii_alphabetic()).len();
                let word = &self.text[start..self.at + run.len()];
                self.at = start;
                let error = self.unknown(word, word.len());
                // A run that begins with a known name is a product, and no parameter.
                return Err(if word == run { error } else { error.of_no_parameter() });
            }
        }
        Ok(())
    }

    /// A name, with its subscript, and the primes or the star on either side of that.
    fn name(&mut self, stem: &str, mut length: usize) -> Result<(), Diagnostic> {
        let mut name = stem.to_owned();
        let (before, marked) = marks(self.rest().get(length..).unwrap_or(""));
        length += marked;
        if let Some(after) = self.rest().get(length..).and_then(|after| after.strip_prefix('_')) {
            let braced =
                after.strip_prefix('{').and_then(|inner| inner.find('}')).map(|end| end + 2);
            let subscript =
                &after[..braced.unwrap_or_else(|| after.chars().next().map_or(0, char::len_utf8))];
            (name, length) =
                (format!("{stem}_{}", canonical_name(subscript)), length + 1 + subscript.len());
        }
        let (after, marked) = marks(self.rest().get(length..).unwrap_or(""));
        name = name + &before + &after;
        length += marked;
        let function = ["sqrt", "log", "exp", "pi"].contains(&name.as_str());
        let free =
            (self.names.open && !function && check_name(&name).is_ok()).then(|| name.clone());
        let name = self.names.resolve(&name).or(free).ok_or_else(|| self.unknown(&name, length))?;
        self.emit(Token::Name(name), length);
        Ok(())
    }

    fn unknown(&self, name: &str, length: usize) -> Diagnostic {
        let name = crate::error::printable(name);
        let near = nearest(&name, self.names.known.iter().map(String::as_str));
        let error = self.error(length, format!("`{name}` has no value"));
        match name.as_str() {
            "k" | "l" | "kappa" | "lambda" | "ell" if self.names.resolve("k").is_none() => {
                error.help("k and l cannot be used here")
            }
            "sqrt" | "log" | "exp" | "pi" => {
                error.help("formulas are rational: they use + - * / and whole powers")
            }
            "value" => error.help("that is the name of the result, and cannot be used here"),
            _ if let Some(near) = near => error.help(format!("did you mean `{near}`?")),
            _ => error
                .help("if it is a parameter, give it a value, or list it in a file's `parameters`")
                .about_unset(&name),
        }
    }
}
