//! Letters and groups with their powers.

use super::reader::{Parsed, Reader};
use crate::pairs::{Factor, Letter, Power, Word};
use crate::problem::lexer::MOST_NESTING;
use crate::problem::spelling::{plain, superscript};

const MOST_POWER: i64 = 100_000;
const MOST_SLOPE: i64 = 16;
const MOST_GROWING: usize = 8;
const MOST_BLOCK: usize = 64;
const MOST_D: i64 = 64;

impl Reader<'_> {
    /// Whether the bracket that opens here holds letters, and not a pair or a weight.
    pub fn is_group(&self) -> Parsed<bool> {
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

    /// The finite part of a word, and the period that follows it, if there is one.
    pub fn word(&mut self, depth: usize) -> Parsed<(Word, Option<Word>)> {
        let mut word = Word::default();
        let mut size = 0;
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
                    && letters.iter().all(|letter| letter.is_searched())
                    && letters.len() <= 1000;
                return if usable {
                    Ok((word, Some(group)))
                } else {
                    Err(self.error(
                        start..self.at,
                        "a period has an A, no C or D, no variable, and at most 1000 letters",
                    ))
                };
            };
            let raised =
                raise(&group, power).map_err(|message| self.error(start..self.at, message))?;
            size += length(&raised);
            raised.factors().iter().for_each(|factor| word.push(factor.clone()));
            if count_of_d(&word) > MOST_D {
                return Err(self.error(start..self.at, "a word has D at most 64 times"));
            }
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
        let next = self.peek();
        let start = self.at;
        let rest = self.rest();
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
}

/// The number of letters, counting a growing power by its offset.
fn length(word: &Word) -> i64 {
    word.factors()
        .iter()
        .map(|f| i64::try_from(f.block.len()).unwrap_or(0) * f.power.offset.abs().max(1))
        .sum()
}

/// D is always a block of its own, since each use of it has conditions.
fn count_of_d(word: &Word) -> i64 {
    word.factors().iter().filter(|f| f.block == [Letter::D]).map(|f| f.power.offset).sum()
}

fn raise(group: &Word, power: Power) -> Result<Word, &'static str> {
    let has_d = count_of_d(group) > 0;
    if has_d && power.slope != 0 {
        return Err("D cannot be under a power that grows");
    }
    let short = group.is_constant()
        && !has_d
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
