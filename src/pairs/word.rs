//! Words in the processes. They act right to left.

use super::{Letter, Step};
use crate::algebra::Function;

/// slope·r + offset, for the variable r of a family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Power {
    pub slope: i64,
    pub offset: i64,
}

impl Power {
    pub const fn constant(offset: i64) -> Power {
        Power { slope: 0, offset }
    }

    pub fn plus(self, offset: i64) -> Power {
        Power { offset: self.offset + offset, ..self }
    }

    pub fn function(self, variable: &str) -> Function {
        match self.slope {
            0 => self.offset.into(),
            slope => Function::from(slope) * Function::name(variable) + Function::from(self.offset),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub block: Vec<Letter>,
    pub power: Power,
}

/// Neighbouring factors have different blocks, and none has the power 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Word(Vec<Factor>);

impl Word {
    pub fn factors(&self) -> &[Factor] {
        &self.0
    }

    /// Appends a factor on the right, where it acts first.
    pub fn push(&mut self, mut factor: Factor) {
        const ONCE: Power = Power::constant(1);
        let is = |factor: &Factor, letter| factor.block == [letter] && factor.power == ONCE;
        if is(&factor, Letter::A) && self.0.pop_if(|last| is(last, Letter::B)).is_some() {
            factor.block = Step::BA.letters().to_vec();
        }
        if let Some(last) = self.0.pop_if(|last| last.block == factor.block) {
            factor.power = Power {
                slope: last.power.slope + factor.power.slope,
                offset: last.power.offset + factor.power.offset,
            };
        }
        if factor.power != Power::constant(0) && !factor.block.is_empty() {
            self.0.push(factor);
        }
    }

    pub fn of_letters(letters: impl IntoIterator<Item = Letter>) -> Word {
        letters
            .into_iter()
            .map(|letter| Factor { block: vec![letter], power: Power::constant(1) })
            .collect()
    }

    pub fn of_steps(steps: &[Step]) -> Word {
        Word::of_letters(steps.iter().flat_map(|step| step.letters()).copied())
    }

    /// This word, acting after `inner`.
    pub fn then(&self, inner: &Word) -> Word {
        self.0.iter().chain(&inner.0).cloned().collect()
    }

    pub fn is_constant(&self) -> bool {
        self.0.iter().all(|factor| factor.power.slope == 0)
    }

    /// The letters when the variable is `r`. A negative power counts as none.
    pub fn letters_at(&self, r: i64) -> Vec<Letter> {
        let count = |power: Power| {
            usize::try_from(power.slope.saturating_mul(r).saturating_add(power.offset)).unwrap_or(0)
        };
        self.0.iter().flat_map(|factor| factor.block.repeat(count(factor.power))).collect()
    }

    /// The rest of the word after its first letter, if that is `letter` for large values of the
    /// variable.
    pub fn after(&self, letter: Letter) -> Option<Word> {
        let (first, rest) = self.0.split_first()?;
        let remainder = Word::of_letters(first.block.strip_prefix(&[letter])?.iter().copied());
        let fewer = Factor { block: first.block.clone(), power: first.power.plus(-1) };
        Some(remainder.0.into_iter().chain([fewer]).chain(rest.iter().cloned()).collect())
    }

    pub fn text(&self, variable: &str) -> String {
        let mut text = String::with_capacity(64);
        for Factor { block, power } in &self.0 {
            let is_raised = *power != Power::constant(1);
            let is_bracketed = is_raised && block.len() > 1;
            text.extend((!text.is_empty()).then_some(' '));
            text.extend(is_bracketed.then_some('('));
            text.extend(block.iter().map(|letter| letter.to_char()));
            text.extend(is_bracketed.then_some(')'));
            if is_raised {
                let power = power.function(variable).to_string();
                let is_plain = power.len() == 1 || power.bytes().all(|c| c.is_ascii_digit());
                text.extend(if is_plain { ["^", &power, ""] } else { ["^(", &power, ")"] });
            }
        }
        text
    }
}

impl FromIterator<Factor> for Word {
    fn from_iter<I: IntoIterator<Item = Factor>>(factors: I) -> Word {
        let mut word = Word::default();
        factors.into_iter().for_each(|factor| word.push(factor));
        word
    }
}
