//! The generations of a seed: its images under all words of n steps. A keeps the order ≺ of
//! increasing k and decreasing l, and BA reverses it, so the words come in the order of a Gray
//! code.

use super::{Facing, Pair, Seed, Step};
use crate::algebra::{Rational, Vector};

/// Generations 0, 1, 2, …, each in the order ≺.
pub fn generations([k, l]: &[Rational; 2]) -> impl Iterator<Item = Vec<Pair>> {
    let seed = Seed::Pair([k.clone(), l.clone()]);
    let start = Vector::cleared([k, l, &Rational::ONE]).0;
    let next = |words: &Vec<Vec<Step>>| {
        let under = |step: Step| move |word: &Vec<Step>| [&[step], word.as_slice()].concat();
        Some(
            words
                .iter()
                .map(under(Step::A))
                .chain(words.iter().rev().map(under(Step::BA)))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![Vec::new()]), next).map(move |words| {
        words
            .into_iter()
            .map(|steps| Pair::new(steps, Facing::Direct, seed.clone(), &start))
            .collect()
    })
}
