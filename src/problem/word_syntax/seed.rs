//! The seed at the end of a word: two numbers, or a name.

use super::reader::{Parsed, Reader};
use crate::error::{advice, printable};
use crate::pairs::{Seed, Supply, heath_brown, published};
use crate::problem::spelling::plain;

impl Reader<'_> {
    pub fn seed(&mut self) -> Parsed<Seed> {
        if self.peek() == Some('(') { self.pair() } else { self.named_seed() }
    }

    fn pair(&mut self) -> Parsed<Seed> {
        let start = self.at;
        let (inside, top) = self.bracket()?;
        let commas: Vec<usize> = top.iter().filter(|(_, c)| *c == ',').map(|(at, _)| *at).collect();
        self.at = inside.end + 1;
        let [comma] = commas[..] else {
            return Err(self.error(start..self.at, "a pair has two numbers, as in (1/6,2/3)"));
        };
        let k = self.formula(inside.start..comma)?;
        let l = self.formula(comma + 1..inside.end)?;
        match (k.constant(), l.constant()) {
            (Some(k), Some(l)) => Ok(Seed::Pair([k.clone(), l.clone()])),
            _ => Err(self.error(inside, "a seed cannot depend on the variable")),
        }
    }

    fn named_seed(&mut self) -> Parsed<Seed> {
        let start = self.at;
        let rest = self.rest();
        let length =
            rest.find(|c: char| !c.is_alphanumeric() && !"_{}".contains(c)).unwrap_or(rest.len());
        self.at += length;
        let written: String =
            rest[..length].chars().map(plain).filter(|c| c.is_alphanumeric()).collect();
        if written.is_empty() {
            let error = self.error(start..start + 1, "a seed is expected here");
            return Err(
                error.help("end the word with a pair such as (0,1), or a name such as Huxley05")
            );
        }
        // Lelechenko's paper has this short name.
        let name = if written == "H05" { "Huxley05" } else { &written };
        let entry = published().iter().find(|entry| entry.stated.name.eq_ignore_ascii_case(name));
        match entry.map(|entry| &entry.supply) {
            Some(Supply::Pair(pair)) => Ok(Seed::Pair(pair.clone())),
            Some(Supply::Sequence) => self.heath_brown(start),
            None => {
                let error =
                    self.error(start..self.at, format!("there is no seed `{}`", printable(name)));
                Err(error
                    .help(advice(name, published().iter().map(|entry| entry.stated.name.as_str()))))
            }
        }
    }

    fn heath_brown(&mut self, start: usize) -> Parsed<Seed> {
        if self.peek() != Some('(') {
            let message = "Heath-Brown's pairs need an index, as in HeathBrown17(5)";
            return Err(self.error(start..self.at, message));
        }
        let inside = self.bracket()?.0;
        self.at = inside.end + 1;
        let index = self.formula(inside.clone())?;
        let is_large =
            index.constant().map_or(index.eventual_sign() > 0, |m| *m >= heath_brown::FIRST.into());
        let (num, den) = index.parts();
        let is_whole = den.constant().is_some_and(|den| den.is_one());
        if is_large && is_whole && num.degree() <= 8 && num.bits() <= 10_000 {
            return Ok(Seed::HeathBrown(index));
        }
        let message = "the index must be a whole number from 3 on, of degree at most 8 and at \
            most 3000 digits";
        Err(self.error(inside, message))
    }
}
