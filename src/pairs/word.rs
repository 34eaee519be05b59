//! Words in the processes, and the seeds that they act on. Words act right to left.

use super::{Letter, Step, heath_brown, image, published};
use crate::algebra::{Function, Rational, Vector};
use std::fmt;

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

    /// The rest of the word after its first letter, if that is `letter` for large values of the variable.
    pub fn after(&self, letter: Letter) -> Option<Word> {
        let (first, rest) = self.0.split_first()?;
        let remainder = Word::of_letters(first.block.strip_prefix(&[letter])?.iter().copied());
        let fewer = Factor { block: first.block.clone(), power: first.power.plus(-1) };
        Some(remainder.0.into_iter().chain([fewer]).chain(rest.iter().cloned()).collect())
    }

    pub fn text(&self, variable: &str) -> String {
        let factors = self.0.iter().map(|Factor { block, power }| {
            let (letters, power) = (Letter::spell(block), power.function(variable).to_string());
            let power = if power.chars().all(|c| c.is_ascii_digit()) || power.len() == 1 {
                power
            } else {
                format!("({power})")
            };
            match (block.len(), power.as_str()) {
                (_, "1") => letters,
                (1, _) => format!("{letters}^{power}"),
                _ => format!("({letters})^{power}"),
            }
        });
        factors.collect::<Vec<_>>().join(" ")
    }
}

impl FromIterator<Factor> for Word {
    fn from_iter<I: IntoIterator<Item = Factor>>(factors: I) -> Word {
        let mut word = Word::default();
        factors.into_iter().for_each(|factor| word.push(factor));
        word
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Seed {
    Pair([Rational; 2]),
    HeathBrown(Function),
}

impl Seed {
    pub fn point(&self) -> [Function; 3] {
        match self {
            Seed::Pair([k, l]) => Vector::cleared([k, l, &Rational::ONE]).0.0.map(Function::from),
            Seed::HeathBrown(index) => heath_brown::pair(index),
        }
    }

    /// The pairs that everyone knows by name are printed so. Any other is clearer as two numbers.
    fn name(&self) -> Option<&'static str> {
        let name =
            published().iter().find(|(_, seed)| seed.as_ref() == Some(self))?.0.name.as_str();
        ["Huxley05", "Bourgain17"].contains(&name).then_some(name)
    }
}

impl fmt::Display for Seed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self, self.name()) {
            (_, Some(name)) => f.write_str(name),
            (Seed::Pair([k, l]), None) => write!(f, "({k},{l})"),
            (Seed::HeathBrown(index), None) => write!(f, "{}({index})", heath_brown::NAME),
        }
    }
}

/// A word on a seed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub word: Word,
    pub seed: Seed,
}

impl Derivation {
    /// The word and the seed where the variable is `r`.
    pub fn at(&self, r: i64) -> Derivation {
        let seed = match &self.seed {
            Seed::HeathBrown(index) if let Ok(m) = index.at(&r.into()) => {
                Seed::HeathBrown(m.into())
            }
            other => other.clone(),
        };
        Derivation { word: Word::of_letters(self.word.letters_at(r)), seed }
    }

    pub fn under(&self, form: &[Letter]) -> Derivation {
        Derivation {
            word: Word::of_letters(form.iter().copied()).then(&self.word),
            seed: self.seed.clone(),
        }
    }

    pub fn text(&self, variable: &str) -> String {
        format!("{} {}", self.word.text(variable), self.seed).trim_start().to_owned()
    }
}

/// A pair that a search found. `point` is primitive, with m > 0.
#[derive(Clone, Debug)]
pub struct Pair {
    pub steps: Vec<Step>,
    /// Whether B acts on the seed before the steps.
    pub mirrored: bool,
    pub seed: Seed,
    point: Vector,
}

impl Pair {
    /// `start` is the seed's primitive point, after B if `mirrored`.
    pub fn new(steps: Vec<Step>, mirrored: bool, seed: Seed, start: &Vector) -> Pair {
        // The determinants are powers of 2, so no other common factor can arise.
        let point = Step::image(&steps, start);
        let twos = point.0.iter().map(|x| x.twos()).min().unwrap_or(0);
        Pair { steps, mirrored, seed, point: Vector(point.0.map(|x| x.shr(twos))) }
    }

    pub fn point(&self) -> &Vector {
        &self.point
    }

    pub fn derivation(&self) -> Derivation {
        let word =
            Word::of_steps(&self.steps).then(&Word::of_letters(self.mirrored.then_some(Letter::B)));
        Derivation { word, seed: self.seed.clone() }
    }

    /// The point under a problem's form.
    pub fn under(&self, form: &[Letter]) -> Vector {
        Vector(image(form, self.point.0.clone())).primitive()
    }
}
