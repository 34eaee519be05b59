//! Recognising that the best words repeat a period, whose limit is then the better witness.

use super::draft::{Draft, algebraic, triple};
use crate::algebra::{Function, Rational, Real};
use crate::certificate::{self, Algebraic, Sense};
use crate::error::Result;
use crate::pairs::{Seed, Step, Word};
use crate::problem::Instance;
use crate::search::{Best, Branch};
use crate::symbolic::FixedPoint;
use std::ops::Range;

const LONGEST_PERIOD: usize = 200;
/// Fewer repeated steps than this could be chance.
const FEWEST_REPEATED: usize = 8;

/// Where the first copy of a period stands, for the periods that the word ends with, simplest
/// first.
fn periods(steps: &[Step]) -> Vec<Range<usize>> {
    // The last steps of a witness only lead to its seed.
    let end = steps.len().saturating_sub((steps.len() / 4).max(6));
    let mut found = Vec::new();
    for length in 1..=LONGEST_PERIOD.min(end / 2) {
        let repeated =
            (0..end - length).rev().take_while(|i| steps[*i] == steps[i + length]).count();
        if repeated >= length.max(FEWEST_REPEATED) {
            found.push(end - length - repeated..end - repeated);
        }
    }
    found.sort_by_key(|period| period.end);
    found.truncate(4);
    found
}

/// The value of the stated problem at a point, if that is feasible and inside the enclosure.
fn value_at(
    point: &FixedPoint,
    case: &Branch,
    [floor, best]: [&Rational; 2],
    sense: Sense,
) -> Option<Real> {
    if case.region.iter().any(|half| point.sign(&half.form) < i8::from(half.strict)) {
        return None;
    }
    let values = case.objectives.iter().map(|f| Some((point.quotient(&f.num, &f.den)?, f)));
    let (_, largest) =
        values.collect::<Option<Vec<_>>>()?.into_iter().max_by(|a, b| a.0.compare(&b.0))?;
    if point.sign(&largest.below(floor)) > 0 || point.sign(&largest.below(best)) < 0 {
        return None;
    }
    let num = if sense == Sense::Minimize { largest.num.clone() } else { largest.num.negated() };
    point.quotient(&num, &largest.den)
}

/// The limit of the witness's word, if that looks periodic and the limit does at least as well.
pub fn recognise(
    best: &Best,
    case: &Branch,
    floor: &Rational,
    instance: &Instance,
    draft: &mut Draft,
) -> Result<Option<(Algebraic, certificate::Limit)>> {
    let [pair] = best.place.pairs.as_slice() else { return Ok(None) };
    for copy in periods(&pair.steps) {
        let head = Word::of_steps(&pair.steps[..copy.start]);
        let period = Word::of_steps(&pair.steps[copy]);
        let Some(fixed) = FixedPoint::of(&period.letters_at(0)) else { continue };
        let point = fixed.under(&head.letters_at(0));
        let Some(value) = value_at(&point, case, [floor, &best.value], instance.stated.sense)
        else {
            continue;
        };
        // The powers of the period start from the trivial pair.
        draft.seed(&Seed::Pair([0.into(), 1.into()]));
        let limit = certificate::Limit {
            case: best.case + 1,
            prefix: draft.word(&head)?,
            period: draft.word(&period)?,
            eigenvalue: algebraic(&fixed.eigenvalue),
            point: triple(&fixed.point.map(|c| Function::polynomial(&c, &Function::name("x")))),
        };
        return Ok(Some((algebraic(&value), limit)));
    }
    Ok(None)
}
