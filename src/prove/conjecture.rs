//! From optima at sampled r to a family: fit a pattern, then prove it for all r.
//! Over the hull the witnesses are vertices, and are regular throughout. Over words only a prefix is.

use super::Family;
use super::Solution;
use super::Solver;
use super::Verdict;
use super::family::{Prover, value_at};
use crate::algebra::{Function, Quotient, Rational};
use crate::certificate::Over;
use crate::error::{Error, Result};
use crate::pairs::{Derivation, Pair, Power, Step, Word, image};
use crate::problem::{Instance, Problem, Recipe};
use crate::search::Effort;
use crate::symbolic::Combination;
use crate::symbolic::pattern::{follows_heath_brown, regular_prefix, whole_pattern, word_of};
use crate::theorem::Reading;
use rayon::prelude::*;

const FEWEST_SAMPLES: usize = 4;
const MOST_SAMPLES: i64 = 200;
/// How many steps may follow a regular prefix, and how far its last power may be lowered first.
const LONGEST_TAIL: usize = 4;
const MOST_LOWERED: i64 = 3;

pub struct Sample {
    pub r: i64,
    pub solution: Solution,
    /// Whether its words follow the pattern.
    pub fits: bool,
    /// Whether the proved family has the proved optimum here.
    pub optimal: bool,
}

pub enum Finding {
    Proved {
        reading: Box<Reading>,
        word: String,
    },
    /// It fits the samples, but fails at this r for this reason, or is no longer optimal.
    Conjectured {
        word: String,
        reason: String,
    },
    /// What to try instead.
    NoPattern(String),
}

pub struct Conjecture {
    pub samples: Vec<Sample>,
    pub finding: Finding,
}

/// The words of the samples' witnesses, each with the form of its case; one list for each term.
fn columns(samples: &[Sample]) -> Option<Vec<Vec<(i64, Derivation)>>> {
    let points = samples.iter().map(|sample| Some((sample.r, &sample.solution.piece().witness.as_ref()?.point)));
    let points: Vec<(i64, &Combination)> = points.collect::<Option<_>>()?;
    let terms = points.first()?.1.terms.len();
    let column = |index: usize| {
        points.iter().map(|(r, point)| (*r, point.terms[index].derivation.under(&point.prefix))).collect()
    };
    points.iter().all(|(_, point)| point.terms.len() == terms).then(|| (0..terms).map(column).collect())
}

fn whole_recipe(samples: &[Sample], variable: &str) -> Option<(Recipe, String)> {
    let patterns =
        columns(samples)?.iter().map(|column| whole_pattern(column, variable)).collect::<Option<Vec<_>>>()?;
    match patterns.as_slice() {
        [word] => Some((Recipe::Mix(vec![(Function::ONE, word.clone())]), word.text(variable))),
        [a, b] => Some((
            Recipe::Segment(Box::new([a.clone(), b.clone()])),
            format!("segment({}, {})", a.text(variable), b.text(variable)),
        )),
        _ => None,
    }
}

pub fn conjecture(solver: &Solver, problem: &Problem, family: &Family, (from, to): (i64, i64)) -> Result<Conjecture> {
    if from < 0 || to > 1000 || !(3..=MOST_SAMPLES).contains(&(to - from + 1)) {
        return Err(Error::unusable(format!(
            "a conjecture needs from 3 to {MOST_SAMPLES} samples between 0 and 1000, as in --for r=10..20"
        )));
    }
    let prover = Prover::new(solver, problem, family)?;
    let solve = |r: i64| {
        let instance = prover.instance.at(&r.into())?;
        // A pattern shows only in digits far beyond those that the parameters take up.
        let sizes = instance.parameters.iter().map(|(_, value)| value.parts().0.bits() + value.parts().1.bits());
        let digits = solver
            .effort
            .digits
            .map(|digits| digits.max(u32::try_from(sizes.max().unwrap_or(0) * 3 / 2).unwrap_or(digits)));
        Ok(Sample {
            r,
            solution: solver.solve(&instance, Effort { digits, ..solver.effort }, &mut solver.checker())?,
            fits: false,
            optimal: false,
        })
    };
    let mut samples = (from..=to)
        .into_par_iter()
        .map(solve)
        .collect::<Vec<Result<Sample>>>()
        .into_iter()
        .collect::<Result<Vec<_>>>()?;
    if let Some(stop) = solver.monitor.stop() {
        return Err(Error::Undecided(stop.to_string()));
    }
    // The first samples may be irregular, but the pattern must hold for at least the later half.
    let latest = samples.len() - samples.len().div_ceil(2).max(FEWEST_SAMPLES).min(samples.len());
    let variable = family.variable.as_str();
    let whole = (0..=latest).find_map(|first| Some((first, whole_recipe(&samples[first..], variable)?)));
    let (first, mut finding) = match whole {
        Some((first, (recipe, word))) => (first, judge(prover.prove(&recipe)?, word, Some(&samples[first..]))?),
        None => (samples.len(), Finding::NoPattern(advice(&samples, solver.over))),
    };
    samples.iter_mut().skip(first).for_each(|sample| sample.fits = true);
    if solver.over == Over::Words
        && !matches!(finding, Finding::Proved { .. })
        && let Some((first, found)) = by_prefix(solver, &prover, &samples, latest, variable)?
    {
        samples.iter_mut().enumerate().for_each(|(index, sample)| sample.fits = index >= first);
        finding = found;
    }
    if let Finding::Proved { reading, .. } = &finding {
        samples.iter_mut().for_each(|sample| {
            sample.optimal = reaches(reading, sample) && sample.solution.status() == crate::theorem::Status::Optimal
        });
    }
    Ok(Conjecture { samples, finding })
}

/// Whether the family is proved at the sample, and has the value found there.
fn reaches(reading: &Reading, sample: &Sample) -> bool {
    let covered = matches!(reading.range(), Some(crate::certificate::Range::Integers { from, .. }) if *from <= sample.r.unsigned_abs());
    covered && value_at(reading, sample.r).map(Function::from).as_ref() == sample.solution.piece().value()
}

/// A segment may be proved at one of its ends, which is then not the pattern that the samples showed.
fn judge(verdict: Verdict, word: String, fitted: Option<&[Sample]>) -> Result<Finding> {
    Ok(match verdict {
        Verdict::Refuted { at, condition, .. } => {
            Finding::Conjectured { word, reason: format!("at {at} this fails: {condition}") }
        }
        Verdict::Proved { verified, .. } => {
            let reading = Reading::new(*verified)?;
            let last = fitted
                .and_then(<[Sample]>::last)
                .filter(|last| last.solution.status() == crate::theorem::Status::Optimal);
            if last.is_none_or(|last| reaches(&reading, last)) {
                Finding::Proved { reading: Box::new(reading), word }
            } else {
                Finding::Conjectured {
                    word,
                    reason: "further out, the optimum leaves these words; sample larger values".into(),
                }
            }
        }
    })
}

fn advice(samples: &[Sample], over: Over) -> String {
    let last = samples.last().and_then(|last| columns(std::slice::from_ref(last)));
    match last.as_deref() {
        None => "the last sample has no feasible pair; try a later catalogue, or weaker constraints",
        Some(columns) if columns.iter().any(|column| follows_heath_brown(column)) => {
            "Heath-Brown's pairs take over, with an index that is not affine in the variable; try --pairs bourgain-2017, \
             or a parameter such as b = 2r^3 that makes the index affine"
        }
        Some([_, _, _]) => "the optimum is inside the hull, where no two words describe it; try --over words",
        Some(_) if over == Over::Hull => {
            "the powers are not affine in the variable; each A halves k, so try a parameter such as 2^r or 3*2^r, or sample further out"
        }
        Some(_) => "no power grows affinely with the variable; each A halves k, so try a parameter such as 2^r, or --over hull",
    }
    .into()
}

/// The best value of a point among the cases that it is feasible for.
fn value(instance: &Instance, point: &[Function; 3]) -> Option<Quotient> {
    let at = |form: &[Function; 3]| {
        crate::algebra::dot::<Function>(form, point).constant().cloned().unwrap_or(Rational::ZERO)
    };
    let feasible =
        instance.cases.iter().filter(|case| case.rows.iter().all(|row| at(&row.form).sign() >= i8::from(row.strict)));
    let quotient = |(num, den): &(_, _)| {
        let (num, den): (Rational, Rational) = (at(num), at(den));
        let sign = crate::algebra::Int::from(i64::from(den.sign()));
        Quotient { num: num.num() * den.den() * &sign, den: num.den() * den.num() * sign }
    };
    feasible
        .filter_map(|case| {
            case.objectives
                .iter()
                .map(quotient)
                .map(|q| Some(q).filter(Quotient::is_finite))
                .collect::<Option<Vec<_>>>()?
                .into_iter()
                .max()
        })
        .min()
}

/// Every short word on every single seed, shortest first.
fn tails(solver: &Solver) -> Vec<Pair> {
    let longer = |words: &Vec<Vec<Step>>| {
        Some(words.iter().flat_map(|word| Step::BOTH.map(|step| [word.as_slice(), &[step]].concat())).collect())
    };
    let words = std::iter::successors(Some(vec![Vec::new()]), longer).take(LONGEST_TAIL + 1).flatten();
    let starts = &solver.hull.catalogue.starts;
    words
        .flat_map(|steps| {
            starts.iter().map(move |start| Pair::new(steps.clone(), start.mirrored, start.seed.clone(), &start.point))
        })
        .collect()
}

/// Cuts the words where they stop being regular, and finishes with the tail that is best for large r.
fn by_prefix(
    solver: &Solver,
    prover: &Prover,
    samples: &[Sample],
    latest: usize,
    variable: &str,
) -> Result<Option<(usize, Finding)>> {
    let prefix_from =
        |first: usize| columns(&samples[first..]).and_then(|columns| Some(regular_prefix(columns.first()?).0));
    let Some(mut prefix) = prefix_from(latest) else { return Ok(None) };
    let Some(growing) = prefix.iter().rposition(|power| power.slope > 0) else { return Ok(None) };
    prefix.truncate(growing + 1 + 2 * LONGEST_TAIL);
    let first = (0..=latest)
        .find(|first| prefix_from(*first).is_some_and(|found| found.starts_with(&prefix[..=growing])))
        .unwrap_or(latest);
    let heads = (1..=prefix.len()).filter(|cut| prefix[..*cut].iter().any(|power| power.slope > 0)).flat_map(|cut| {
        let last = prefix[cut - 1];
        let lowered = (0..=if last.slope > 0 { MOST_LOWERED } else { 0 }).map(move |by| last.plus(-by));
        lowered.map(|last: Power| word_of(&[&prefix[..cut - 1], &[last]].concat())).collect::<Vec<Word>>()
    });
    let (tails, far) = (tails(solver), 3 * samples.last().map_or(0, |last| last.r) + 20);
    let point =
        |word: &Word, r: i64, tail: &Pair| image(&word.letters_at(r), tail.point().0.clone()).map(Function::from);
    let at_far = prover.instance.at(&far.into())?;
    let mut ranked: Vec<(Quotient, Word, &Pair)> = Vec::new();
    for head in heads {
        let rows = crate::symbolic::jordan::rows(&crate::symbolic::jordan::matrix(&head.letters_at(far)));
        let valued = tails.iter().filter_map(|tail| {
            Some((value(&at_far, &rows.each_ref().map(|row| row.dot(tail.point()).into()))?, head.clone(), tail))
        });
        ranked.extend(valued);
    }
    ranked.sort_by(|a, b| a.0.cmp(&b.0).then(a.2.steps.len().cmp(&b.2.steps.len())));
    let fitted = samples[first..]
        .iter()
        .map(|sample| Ok((sample.r, prover.instance.at(&sample.r.into())?)))
        .collect::<Result<Vec<_>>>()?;
    let usable = ranked
        .iter()
        .filter(|(_, head, tail)| fitted.iter().all(|(r, instance)| value(instance, &point(head, *r, tail)).is_some()));
    let mut fallback = None;
    for (_, head, tail) in usable.take(12) {
        let derivation = tail.derivation();
        let word = Derivation { word: head.then(&derivation.word), seed: derivation.seed };
        let finding =
            judge(prover.prove(&Recipe::Mix(vec![(Function::ONE, word.clone())]))?, word.text(variable), None)?;
        let covers = |reading: &Reading| matches!(reading.range(), Some(crate::certificate::Range::Integers { from, .. }) if *from <= samples[first].r.unsigned_abs());
        if matches!(&finding, Finding::Proved { reading, .. } if covers(reading)) {
            return Ok(Some((first, finding)));
        }
        fallback = fallback.or(Some((first, finding)));
    }
    Ok(fallback)
}
