//! Over words, only the start of each best word is regular. The words are cut where they stop
//! being so, and finished with the short ending that is best for large r.

use super::family::Prover;
use crate::algebra::{Function, Rational, Vector, dot};
use crate::answer::{Finding, Sample, columns};
use crate::error::Result;
use crate::pairs::{Catalogue, Derivation, Pair, Power, Step, Word, image};
use crate::problem::{Case, Form, Instance, Recipe};
use crate::symbolic::jordan::matrix;
use crate::symbolic::pattern::{regular_prefix, word_of};

/// How many steps may follow a regular start, and how far its last power may be lowered first.
const LONGEST_ENDING: usize = 4;
const MOST_LOWERED: i64 = 3;
/// How many of the best candidates go to the prover.
const MOST_TRIED: usize = 12;

/// The best value of a point among the cases that it is feasible for.
fn value(instance: &Instance, point: &Vector) -> Option<Rational> {
    let point = point.0.clone().map(Function::from);
    let at = |form: &Form| dot::<Function>(form, &point).constant().cloned();
    let in_case = |case: &Case| {
        for row in &case.rows {
            (at(&row.form)?.sign() >= i8::from(row.strict)).then_some(())?;
        }
        let values = case
            .objectives
            .iter()
            .map(|objective| at(&objective.num)?.divide(&at(&objective.den)?));
        values.collect::<Option<Vec<_>>>()?.into_iter().max()
    };
    instance.cases.iter().filter_map(in_case).min()
}

/// Every short word on every single seed, shortest first.
fn endings(catalogue: &Catalogue) -> Vec<Pair> {
    let mut words = vec![Vec::new()];
    let mut pairs = Vec::new();
    for _ in 0..=LONGEST_ENDING {
        for steps in &words {
            pairs.extend(catalogue.starts.iter().map(|start| {
                Pair::new(steps.clone(), start.facing, start.seed.clone(), &start.point)
            }));
        }
        words = words
            .iter()
            .flat_map(|word| Step::BOTH.map(|step| [word.as_slice(), &[step]].concat()))
            .collect();
    }
    pairs
}

/// The starts of the runs that have a growing power, each also with its last power lowered.
fn heads(runs: &[Power]) -> Vec<Word> {
    let mut heads = Vec::new();
    for (index, last) in runs.iter().enumerate().skip_while(|(_, power)| power.slope == 0) {
        let most = if last.slope > 0 { MOST_LOWERED } else { 0 };
        heads.extend((0..=most).map(|by| word_of(&[&runs[..index], &[last.plus(-by)]].concat())));
    }
    heads
}

struct Candidate<'a> {
    value: Rational,
    head: &'a Word,
    ending: &'a Pair,
}

/// Each head with each ending, the best at `r` first.
fn ranked<'a>(
    prover: &Prover,
    heads: &'a [Word],
    endings: &'a [Pair],
    r: i64,
) -> Result<Vec<Candidate<'a>>> {
    let instance = prover.instance.at(&r.into())?;
    let mut ranked = Vec::new();
    for head in heads {
        let map = matrix(&head.letters_at(r));
        for ending in endings {
            let point = map.image(ending.point());
            ranked.extend(value(&instance, &point).map(|value| Candidate { value, head, ending }));
        }
    }
    ranked.sort_by(|a, b| {
        a.value.cmp(&b.value).then(a.ending.steps.len().cmp(&b.ending.steps.len()))
    });
    Ok(ranked)
}

/// A family, and the first sample that it fits. The samples from `latest` on must all be fitted.
pub fn complete(
    prover: &Prover,
    samples: &[Sample],
    latest: usize,
) -> Result<Option<(usize, Finding)>> {
    let runs_from = |first: usize| Some(regular_prefix(columns(&samples[first..])?.first()?));
    let Some(mut runs) = runs_from(latest) else { return Ok(None) };
    let Some(growing) = runs.iter().rposition(|power| power.slope > 0) else { return Ok(None) };
    runs.truncate(growing + 1 + 2 * LONGEST_ENDING);
    let fits =
        |first: &usize| runs_from(*first).is_some_and(|found| found.starts_with(&runs[..=growing]));
    let first = (0..=latest).find(fits).unwrap_or(latest);

    let heads = heads(&runs);
    let endings = endings(&prover.context.hull.catalogue);
    // Far beyond the samples, the order of the candidates is the one that they keep.
    let far = 3 * samples.last().map_or(0, |last| last.r) + 20;
    let fitted =
        samples[first..].iter().map(|sample| Ok((sample.r, prover.instance.at(&sample.r.into())?)));
    let fitted = fitted.collect::<Result<Vec<_>>>()?;
    let is_feasible = |Candidate { head, ending, .. }: &Candidate| {
        let point = |r: i64| Vector(image(&head.letters_at(r), ending.point().0.clone()));
        fitted.iter().all(|(r, instance)| value(instance, &point(*r)).is_some())
    };
    let mut fallback = None;
    for candidate in
        ranked(prover, &heads, &endings, far)?.into_iter().filter(is_feasible).take(MOST_TRIED)
    {
        let ending = candidate.ending.derivation();
        let word = Derivation { word: candidate.head.then(&ending.word), seed: ending.seed };
        let pattern = word.text(&prover.family.variable);
        let finding =
            Finding::of(prover.prove(&Recipe::Mix(vec![(Function::ONE, word)]))?, pattern);
        if matches!(&finding, Finding::Proved { theorem, .. } if theorem.covers(samples[first].r)) {
            return Ok(Some((first, finding)));
        }
        fallback = fallback.or(Some((first, finding)));
    }
    Ok(fallback)
}
