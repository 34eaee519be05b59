//! Fitting words to a pattern. A word in A and B is A^n₀ B A^n₁ B … A^nⱼ, and a pattern makes
//! each nᵢ affine in r. A fit is exact on every sample that it is given, or there is none.

use crate::algebra::{Function, Rational};
use crate::pairs::{Derivation, Factor, Letter, Power, Seed, Word};

/// The powers of A between the Bs.
pub fn runs(word: &Word) -> Vec<i64> {
    word.letters_at(0)
        .split(|letter| *letter == Letter::B)
        .map(|run| i64::try_from(run.len()).unwrap_or(0))
        .collect()
}

pub fn word_of(runs: &[Power]) -> Word {
    let factor = |letter, power| Factor { block: vec![letter], power };
    let mut word = Word::default();
    for (index, power) in runs.iter().enumerate() {
        // After a B, the first A is written with it, as in BA A^(r-4).
        let joined = index > 0 && (power.slope > 0 || power.offset > 0);
        let head = (index > 0)
            .then(|| factor(Letter::B, Power::constant(1)))
            .into_iter()
            .chain(joined.then(|| factor(Letter::A, Power::constant(1))));
        head.chain([factor(Letter::A, power.plus(-i64::from(joined)))])
            .for_each(|factor| word.push(factor));
    }
    word
}

/// The affine function with a whole, non-negative slope through all the points.
fn affine(points: &[(i64, i64)]) -> Option<Power> {
    let [(r, n), (s, m), ..] = *points else { return None };
    let slope = (m - n).checked_div(s - r).filter(|slope| *slope >= 0)?;
    let power = Power { slope, offset: n - slope * r };
    points.iter().all(|(r, n)| power.slope * r + power.offset == *n).then_some(power)
}

/// The leading runs that are affine in r across the samples.
pub fn regular_prefix(samples: &[(i64, Derivation)]) -> Vec<Power> {
    let runs: Vec<(i64, Vec<i64>)> =
        samples.iter().map(|(r, derivation)| (*r, runs(&derivation.word))).collect();
    let column = |index: usize| {
        let points = runs.iter().map(|(r, runs)| Some((*r, *runs.get(index)?)));
        affine(&points.collect::<Option<Vec<_>>>()?)
    };
    (0..).map_while(column).collect()
}

/// The pattern that gives every sample exactly.
pub fn whole_pattern(samples: &[(i64, Derivation)], variable: &str) -> Option<Derivation> {
    let prefix = regular_prefix(samples);
    if samples.iter().any(|(_, derivation)| runs(&derivation.word).len() != prefix.len()) {
        return None;
    }
    let first = &samples.first()?.1.seed;
    let index = |(r, derivation): &(i64, Derivation)| match &derivation.seed {
        Seed::HeathBrown(index) => Some((*r, index.constant().and_then(Rational::to_i64)?)),
        Seed::Pair(_) => None,
    };
    let seed = if samples.iter().all(|(_, derivation)| derivation.seed == *first) {
        first.clone()
    } else {
        Seed::HeathBrown(
            affine(&samples.iter().map(index).collect::<Option<Vec<_>>>()?)?.function(variable),
        )
    };
    Some(Derivation { word: word_of(&prefix), seed })
}

/// Whether the words lean on ever later pairs of Heath-Brown's sequence.
pub fn follows_heath_brown(samples: &[(i64, Derivation)]) -> bool {
    samples.last().is_some_and(|(_, derivation)| {
        matches!(
            &derivation.seed,
            Seed::HeathBrown(index) if *index != Function::from(3)
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn samples(word: impl Fn(usize) -> String) -> Vec<(i64, Derivation)> {
        let derivation = |r| Derivation {
            word: Word::of_letters(Letter::parse_all(&word(r))),
            seed: Seed::Pair([0.into(), 1.into()]),
        };
        (5..9u8).map(|r| (r.into(), derivation(r.into()))).collect()
    }

    #[test]
    fn affine_powers_are_fitted() {
        let pattern = whole_pattern(
            &samples(|r| format!("{}B{}", "A".repeat(r - 1), "A".repeat(2 * r - 3))),
            "r",
        );
        assert_eq!(pattern.unwrap().text("r"), "A^(r-1) BA A^(2*r-4) (0,1)");
    }

    #[test]
    fn any_other_power_ends_the_regular_prefix() {
        let samples = samples(|r| format!("{}B{}", "A".repeat(r), "A".repeat(r * r)));
        assert!(whole_pattern(&samples, "r").is_none());
        assert_eq!(regular_prefix(&samples), [Power { slope: 1, offset: 0 }]);
    }
}
