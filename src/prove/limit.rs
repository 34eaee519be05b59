//! Recognising that the best words repeat a period, whose limit is then the better witness.

use super::certify::{Draft, algebraic, triple};
use crate::algebra::{Function, Rational};
use crate::certificate::{self, Algebraic, Sense};
use crate::error::Result;
use crate::pairs::{Seed, Step, Word};
use crate::problem::Instance;
use crate::search::{Best, Branch};
use crate::symbolic::limit::FixedPoint;

const LONGEST_PERIOD: usize = 200;

/// The (start, length) of periods that fill most of the word's second half, simplest first.
fn periods(steps: &[Step]) -> Vec<(usize, usize)> {
    // The last steps of a witness only lead to its seed.
    let end = steps.len() - (steps.len() / 4).max(6).min(steps.len());
    let repeats = (1..=LONGEST_PERIOD.min(end / 2)).map(|period| {
        let matched = (0..end - period).rev().take_while(|i| steps[*i] == steps[i + period]).count();
        (end - period - matched, period, matched)
    });
    let mut found: Vec<(usize, usize)> = repeats
        .filter(|(_, period, matched)| *matched >= (*period).max(8))
        .map(|(start, period, _)| (start, period))
        .collect();
    found.sort_by_key(|(start, period)| start + period);
    found.truncate(4);
    found
}

/// The limit of the witness's word, if that looks periodic and the limit is feasible with a value in the enclosure.
pub fn recognise(
    best: &Best,
    case: &Branch,
    floor: &Rational,
    instance: &Instance,
    draft: &mut Draft,
) -> Result<Option<(Algebraic, certificate::Limit)>> {
    let [pair] = best.blend.pairs.as_slice() else { return Ok(None) };
    let found = periods(&pair.steps).into_iter().find_map(|(start, length)| {
        let (prefix, period) =
            (Word::of_steps(&pair.steps[..start]), Word::of_steps(&pair.steps[start..start + length]));
        let fixed = FixedPoint::of(&period.letters_at(0))?;
        let point = fixed.under(&prefix.letters_at(0));
        case.region.iter().all(|half| point.sign(&half.form) >= i8::from(half.strict)).then_some(())?;
        let values =
            case.objectives.iter().map(|f| Some((point.quotient(&f.num, &f.den)?, f))).collect::<Option<Vec<_>>>()?;
        let (_, largest) = values.into_iter().max_by(|a, b| a.0.compare(&b.0))?;
        (point.sign(&largest.below(floor)) <= 0 && point.sign(&largest.below(&best.value)) >= 0).then_some(())?;
        let num = if instance.stated.sense == Sense::Minimize { largest.num.clone() } else { largest.num.negated() };
        Some((point.quotient(&num, &largest.den)?, prefix, period, fixed))
    });
    let Some((value, prefix, period, fixed)) = found else { return Ok(None) };
    draft.seed(&Seed::Pair([0.into(), 1.into()]));
    let point = triple(&fixed.point.map(|c| Function::polynomial(&c, &Function::name("x"))));
    let limit = certificate::Limit {
        case: best.case + 1,
        prefix: draft.word(&prefix)?,
        period: draft.word(&period)?,
        eigenvalue: algebraic(&fixed.eigenvalue),
        point,
    };
    Ok(Some((algebraic(&value), limit)))
}
