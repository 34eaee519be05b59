//! The best bound over the hull as a function of one real parameter. Each sample gives a piece that reaches
//! to the nearest roots of its conditions; what is left on either side is covered in the same way.

use super::Solver;
use super::certify::{Draft, algebraic};
use super::piece::{Patch, Sampler};
use crate::algebra::{Function, Rational, Real, Univariate};
use crate::certificate::{Algebraic, Formula, Interval, Over, Part, PartProof, Range};
use crate::error::{Error, Result};
use crate::problem::{Instance, Problem, Settings};
use crate::symbolic::witness::{Condition, requirements};
use crate::theorem::Reading;

const MOST_PIECES: usize = 5000;
const SAMPLES: i64 = 8;

/// An end of a piece, with its spelling in the certificate, which both neighbours must share.
#[derive(Clone)]
struct End(Real, Algebraic);

impl End {
    fn new(x: Real) -> End {
        End(x.clone(), algebraic(&x))
    }
}

fn polynomials(condition: &Condition) -> Result<(Univariate, Univariate)> {
    condition
        .slack
        .univariate()
        .ok_or_else(|| Error::unusable("in a piecewise bound the variable cannot be in an exponent"))
}

fn holds_at(conditions: &[Condition], x: &Real) -> Result<bool> {
    conditions.iter().try_fold(true, |all, condition| {
        let (num, den) = polynomials(condition)?;
        Ok(all && x.sign_of(&den) != 0 && x.sign_of(&num) * x.sign_of(&den) >= i8::from(condition.strict))
    })
}

fn roots(conditions: &[Condition]) -> Result<Vec<Real>> {
    let mut distinct: Vec<Univariate> = Vec::new();
    for condition in conditions.iter().filter(|condition| condition.slack.constant().is_none()) {
        for p in <[Univariate; 2]>::from(polynomials(condition)?).map(|p| p.primitive()) {
            distinct.extend((!distinct.contains(&p)).then_some(p));
        }
    }
    Ok(distinct.iter().flat_map(Univariate::roots).collect())
}

/// Refuses a range on which the problem's `requires` do not hold throughout.
fn check_requirements(instance: &Instance, variable: &str, ends: [&Real; 2]) -> Result<()> {
    let middle = ends[0].interval().0.midpoint(ends[1].interval().0);
    for condition in requirements(instance, &|f| f.at(&middle).map_or(0, |value| value.sign())) {
        let one = std::slice::from_ref(&condition);
        let mut places = roots(one)?;
        places.retain(|root| root.compare(ends[0]).is_gt() && root.compare(ends[1]).is_lt());
        places.extend(ends.map(Real::clone));
        places.sort_by(Real::compare);
        let between =
            places.windows(2).map(|pair| pair[0].gap_to(&pair[1])).map(|(a, b)| Real::Rational(a.midpoint(&b)));
        for place in places.iter().cloned().chain(between) {
            if !holds_at(one, &place)? {
                let place = place.radicals().unwrap_or_else(|| place.to_f64().to_string());
                return Err(Error::Requirement(format!("{}, which fails at {variable} = {place}", condition.name)));
            }
        }
    }
    Ok(())
}

fn undecided(variable: &str, from: &Real, to: &Real) -> Error {
    Error::Undecided(format!(
        "no bound, and no proof that there is none, was found for {variable} from {} to {}; leave that out of the range, or lower --tolerance",
        from.to_f64(),
        to.to_f64()
    ))
}

/// A piece somewhere between the two ends, and how far it reaches.
fn some_piece(sampler: &mut Sampler, instance: &Instance, from: &End, to: &End) -> Result<Option<(End, Patch, End)>> {
    let (low, high) = from.0.gap_to(&to.0);
    for attempt in 0..SAMPLES {
        let [a, b] =
            [0, 1].map(|side| &low + (&high - &low) * Rational::ratio((25 + 19 * attempt) % 53 + 2 + side, 59));
        let x = a.simplest_between(&b);
        let Some(piece) = sampler.piece(instance, &x, attempt >= SAMPLES / 2)? else { continue };
        let (left, right): (Vec<Real>, Vec<Real>) =
            roots(&piece.conditions)?.into_iter().partition(|root| root.compare(&Real::Rational(x.clone())).is_lt());
        let start = left.into_iter().max_by(Real::compare).filter(|root| root.compare(&from.0).is_gt());
        let end = right.into_iter().min_by(Real::compare).filter(|root| root.compare(&to.0).is_lt());
        return Ok(Some((
            start.map_or_else(|| from.clone(), End::new),
            piece,
            end.map_or_else(|| to.clone(), End::new),
        )));
    }
    Ok(None)
}

pub fn piecewise(
    solver: &Solver,
    problem: &Problem,
    variable: &str,
    [from, to]: [Rational; 2],
    tolerance: &Rational,
) -> Result<Reading> {
    if from >= to || tolerance.sign() <= 0 || *tolerance > Rational::ratio(1, 10) || tolerance.magnitude() < -30 {
        return Err(Error::unusable("the range must run upwards, and the tolerance be from 1e-30 to 1/10"));
    }
    let settings = Settings::new(problem, &[variable.to_owned()])?;
    if !settings.uses(variable) {
        return Err(Error::unknown("parameter", variable, problem.stated.parameters.iter().map(String::as_str)));
    }
    let instance = settings.instance(&[(variable.to_owned(), Function::name(variable))])?;
    let range = Range::Reals { variable: variable.into(), from: Formula::of(&from), to: Formula::of(&to) };
    let [from, to] = [from, to].map(|x| End::new(Real::Rational(x)));
    check_requirements(&instance, variable, [&from.0, &to.0])?;

    let mut sampler = Sampler { solver, tolerance, outline: solver.hull.bare() };
    let (mut gaps, mut pieces) = (vec![(from.clone(), to.clone())], Vec::new());
    while let Some((from, to)) = gaps.pop() {
        let found = some_piece(&mut sampler, &instance, &from, &to)?.filter(|_| pieces.len() < MOST_PIECES);
        let (start, piece, end) = found.ok_or_else(|| undecided(variable, &from.0, &to.0))?;
        gaps.extend([(end.clone(), to), (from, start.clone())].into_iter().filter(|(a, b)| a.1 != b.1));
        pieces.push((start, piece, end));
    }
    pieces.sort_by(|a, b| a.0.0.compare(&b.0.0));

    let mut draft = Draft::new(&solver.hull.catalogue, variable);
    let mut covered = false;
    for next in pieces.into_iter().map(Some).chain([None]) {
        let start = next.as_ref().map_or(&to, |(start, ..)| start);
        let includes_from =
            next.as_ref().map_or(Ok(false), |(start, piece, _)| holds_at(&piece.conditions, &start.0))?;
        if !covered && !includes_from {
            // Neither neighbour holds at the breakpoint, so it is a piece of its own.
            let piece = start.0.rational().map(|x| sampler.piece(&instance.at(x)?, x, true)).transpose()?.flatten();
            let interval =
                Interval { from: start.1.clone(), includes_from: true, to: start.1.clone(), includes_to: true };
            write(&mut draft, &instance, piece.ok_or_else(|| undecided(variable, &start.0, &start.0))?, interval)?;
        }
        if let Some((start, piece, end)) = next {
            covered = holds_at(&piece.conditions, &end.0)?;
            write(
                &mut draft,
                &instance,
                piece,
                Interval { from: start.1, includes_from, to: end.1, includes_to: covered },
            )?;
        }
    }
    Reading::new(draft.finish(&instance, Over::Hull, Some(range), &mut solver.checker())?)
}

fn write(
    draft: &mut Draft,
    instance: &Instance,
    Patch { witness, arguments, .. }: Patch,
    interval: Interval,
) -> Result<()> {
    let value = witness.as_ref().map(|witness| Formula::of(instance.oriented(witness.value.clone())));
    let part = Part {
        interval: Some(interval),
        approached: witness.as_ref().is_some_and(|witness| witness.feasible.is_some()),
        bound: value.clone().filter(|_| arguments.is_some()),
        infeasible: value.is_none(),
        value,
        ..Part::default()
    };
    let witness =
        witness.map(|witness| draft.witness(witness.case, &witness.point, witness.feasible.as_ref())).transpose()?;
    let exclusions = arguments.into_iter().flatten().map(|case| draft.exclusion(case)).collect();
    draft.add(part, PartProof { witness, limit: None, exclusions });
    Ok(())
}
