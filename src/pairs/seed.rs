//! Seeds, and the pairs that words give from them.

use super::{Facing, Letter, Step, Supply, Word, heath_brown, image, published};
use crate::algebra::{Function, Rational, Vector};
use std::fmt::{self, Write};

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

    /// Its two numbers, unless it moves.
    pub fn numbers(&self) -> Option<[Rational; 2]> {
        let [k, l, m] = self.point();
        let [k, l] = [k, l].map(|x| x.divide(&m).ok()?.constant().cloned());
        k.zip(l).map(<[Rational; 2]>::from)
    }

    pub fn is_pair(&self) -> bool {
        matches!(self, Seed::Pair(_))
    }

    /// What must be published, or assumed, for this to be a seed.
    pub fn supply(&self) -> Supply {
        match self {
            Seed::Pair(pair) => Supply::Pair(pair.clone()),
            Seed::HeathBrown(_) => Supply::Sequence,
        }
    }

    /// The pairs that everyone knows by name are printed so. Any other is clearer as two numbers.
    fn name(&self) -> Option<&'static str> {
        let supply = self.supply();
        let name = published().iter().find(|entry| entry.supply == supply)?.stated.name.as_str();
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
        if form.is_empty() {
            return self.clone();
        }
        Derivation {
            word: Word::of_letters(form.iter().copied()).then(&self.word),
            seed: self.seed.clone(),
        }
    }

    pub fn text(&self, variable: &str) -> String {
        let mut text = self.word.text(variable);
        let space = if text.is_empty() { "" } else { " " };
        // Writing to a string cannot fail.
        let _ = write!(text, "{space}{}", self.seed);
        text
    }
}

/// A pair that a search found. `point` is primitive, with m > 0.
#[derive(Clone, Debug)]
pub struct Pair {
    pub steps: Vec<Step>,
    /// Whether B acts on the seed before the steps.
    pub facing: Facing,
    pub seed: Seed,
    point: Vector,
}

impl Pair {
    /// `start` is the seed's primitive point, already turned to its facing.
    pub fn new(steps: Vec<Step>, facing: Facing, seed: Seed, start: &Vector) -> Pair {
        // The determinants are powers of 2, so no other common factor can arise.
        let point = Step::image(&steps, start);
        let twos = point.0.iter().map(|x| x.twos()).min().unwrap_or(0);
        Pair { steps, facing, seed, point: Vector(point.0.map(|x| x.shr(twos))) }
    }

    pub fn point(&self) -> &Vector {
        &self.point
    }

    pub fn derivation(&self) -> Derivation {
        let letters =
            self.steps.iter().flat_map(|step| step.letters()).chain(self.facing.letters());
        Derivation { word: Word::of_letters(letters.copied()), seed: self.seed.clone() }
    }

    /// The point under a problem's form.
    pub fn under(&self, form: &[Letter]) -> Vector {
        if form.is_empty() {
            return self.point.clone();
        }
        Vector(image(form, self.point.0.clone())).primitive()
    }
}
