//! From optima at sampled r to a family: fit a pattern, then prove it for all r.
//! Over the hull the witnesses are vertices, and are regular throughout.

use super::context::Context;
use super::family::Prover;
use super::linear::Optimiser;
use super::options::Family;
use super::regular_start;
use crate::algebra::{Function, Sign, Symbol};
use crate::answer::{Conjecture, Continuum, Finding, Obstacle, Sample, columns};
use crate::certificate::{Over, Triple};
use crate::error::{Error, Result};
use crate::parallel::each;
use crate::problem::{Instance, Problem, Recipe, evaluate_triple};
use crate::search::Effort;
use crate::symbolic::integers::{Tendency, tendency};
use crate::symbolic::pattern::{follows_heath_brown, whole_pattern};
use crate::theorem::{Status, Theorem};
use num_rational::BigRational;
use std::ops::RangeInclusive;

const FEWEST_FITTED: usize = 4;
const MOST_SAMPLES: u64 = 200;
const LATEST_SAMPLE: u64 = 1000;

/// The recipe that gives the witness of every sample, and its text.
fn whole_recipe(samples: &[Sample], variable: &str) -> Option<(Recipe, String)> {
    let patterns: Vec<_> = columns(samples)?
        .iter()
        .map(|column| whole_pattern(column, variable))
        .collect::<Option<_>>()?;
    match patterns.as_slice() {
        [word] => Some((Recipe::Mix(vec![(Function::ONE, word.clone())]), word.text(variable))),
        [a, b] => {
            let text = format!("segment({}, {})", a.text(variable), b.text(variable));
            Some((Recipe::Segment(Box::new([a.clone(), b.clone()])), text))
        }
        _ => None,
    }
}

fn sample(prover: &Prover, r: i64) -> Result<Sample> {
    let context = prover.context;
    let instance = prover.instance.at(&r.into())?;
    // A pattern shows only in digits far beyond those that the parameters take up.
    let sizes = instance
        .parameters
        .iter()
        .map(|(_, value)| value.parts().0.bits() + value.parts().1.bits());
    let needed = u32::try_from(sizes.max().unwrap_or(0) * 3 / 2).unwrap_or(0);
    let effort =
        Effort { digits: context.effort.digits.map(|digits| digits.max(needed)), ..context.effort };
    let solution = Optimiser { effort, ..Optimiser::new(context) }.solve(&instance)?;
    Ok(Sample { r, solution, fits: false, optimal: false })
}

/// Whether the family is proved at the sample, and has the value found there.
fn reaches(family: &Theorem, sample: &Sample) -> bool {
    let value = family.first().function().and_then(|value| value.at(&sample.r.into()).ok());
    family.covers(sample.r)
        && value.map(Function::from).as_ref() == sample.solution.theorem.first().function()
}

fn obstacle(samples: &[Sample], over: Over) -> Obstacle {
    match samples.last().and_then(|last| columns(std::slice::from_ref(last))) {
        None => Obstacle::Infeasible,
        Some(columns) if columns.iter().any(|column| follows_heath_brown(column)) => {
            Obstacle::HeathBrown
        }
        Some(columns) if columns.len() == 3 => Obstacle::Interior,
        Some(_) if over == Over::Hull => Obstacle::NotAffine,
        Some(_) => Obstacle::NoGrowth,
    }
}

/// A segment may be proved at one of its ends, which is then not the pattern that the samples
/// showed.
fn confirm(finding: Finding, last: Option<&Sample>) -> Finding {
    let last = last.filter(|last| last.solution.status() == Status::Optimal);
    match finding {
        Finding::Proved { theorem, pattern }
            if last.is_some_and(|last| !reaches(&theorem, last)) =>
        {
            Finding::Conjectured {
                pattern,
                reason: "further out, the optimum leaves these words; sample larger values".into(),
            }
        }
        other => other,
    }
}

/// The range of the one parameter that the variable moves, from the least r before the samples
/// at which the problem stands. Several parameters may move, if they are equal.
fn continuum(instance: &Instance, first: i64) -> Option<Continuum> {
    let mut moving = instance.parameters.iter().filter(|(_, value)| value.constant().is_none());
    let (name, value) = moving.next()?;
    let equal = moving.map(|(other, own)| (own == value).then(|| other.clone()));
    let equal = equal.collect::<Option<_>>()?;
    // A piecewise bound cannot have its variable in an exponent.
    let mut objectives = instance.stated.cases.iter().flat_map(|case| &case.objectives);
    let mut constraints = instance.stated.cases.iter().flat_map(|case| &case.constraints);
    let has_exponent = |triple: &Triple| {
        let form = evaluate_triple(triple, &[]);
        form.iter().flatten().flat_map(Function::symbols).any(|own| !matches!(own, Symbol::Name(_)))
    };
    if objectives.any(|own| has_exponent(&own.numerator) || has_exponent(&own.denominator))
        || constraints.any(|own| has_exponent(&own.form))
    {
        return None;
    }
    let least = (0..=first).rev().take_while(|r| instance.at(&(*r).into()).is_ok()).last()?;
    let start = value.at(&least.into()).ok()?;
    let mut ends = match tendency(value).ok()? {
        Tendency::To(limit) => [Some(start), Some(limit)],
        Tendency::Infinity(Sign::Positive) => [Some(start), None],
        Tendency::Infinity(Sign::Negative) => [None, Some(start)],
    };
    if !ends.contains(&None) {
        ends.sort();
    }
    let [from, to] = ends.map(|end| end.as_ref().map(BigRational::from));
    Some(Continuum { parameter: name.clone(), equal, from, to })
}

pub fn conjecture(
    context: &Context,
    problem: &Problem,
    family: &Family,
    range: RangeInclusive<u64>,
) -> Result<Conjecture> {
    if *range.end() > LATEST_SAMPLE
        || !(2..MOST_SAMPLES).contains(&range.end().saturating_sub(*range.start()))
    {
        return Err(Error::unusable(format!(
            "a conjecture needs from 3 to {MOST_SAMPLES} samples between 0 and {LATEST_SAMPLE}, \
             such as 10..20"
        )));
    }
    let variable = &family.variable;
    let prover = Prover::new(context, problem, family)?;
    let places: Vec<i64> = range.map(u64::cast_signed).collect();
    let mut samples =
        each(&places, |r| sample(&prover, *r)).into_iter().collect::<Result<Vec<_>>>()?;
    context.monitor.go_on()?;

    // The first samples may be irregular, but the pattern must hold for at least the later half.
    let latest = samples.len().saturating_sub(samples.len().div_ceil(2).max(FEWEST_FITTED));
    let mut first = samples.len();
    let mut finding = Finding::NoPattern(obstacle(&samples, context.over));
    let whole =
        (0..=latest).find_map(|start| Some((start, whole_recipe(&samples[start..], variable)?)));
    if let Some((start, (recipe, pattern))) = whole {
        first = start;
        finding = confirm(Finding::of(prover.prove(&recipe)?, pattern), samples.last());
    }
    if context.over == Over::Words
        && !matches!(finding, Finding::Proved { .. })
        && let Some(found) = regular_start::complete(&prover, &samples, latest)?
    {
        (first, finding) = found;
    }
    for (index, sample) in samples.iter_mut().enumerate() {
        sample.fits = index >= first;
        if let Finding::Proved { theorem, .. } = &finding {
            sample.optimal =
                reaches(theorem, sample) && sample.solution.status() == Status::Optimal;
        }
    }
    let is_taken_over = matches!(finding, Finding::NoPattern(Obstacle::HeathBrown));
    let continuum = continuum(&prover.instance, places[0]).filter(|_| is_taken_over);
    Ok(Conjecture { variable: variable.clone(), samples, finding, continuum })
}
