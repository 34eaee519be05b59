//! The best bound over the hull as a function of one real parameter. Each sample gives a piece that
//! reaches to the nearest roots of its obligations. What is left on either side is covered
//! likewise.

use super::context::Context;
use super::draft::{Draft, algebraic};
use super::sampler::{Fit, Patch, Sampler};
use crate::algebra::{Function, Rational, Real, Univariate};
use crate::answer::Piecewise;
use crate::certificate::{Algebraic, Formula, Interval, Over, Range};
use crate::error::{Error, Result};
use crate::problem::{Instance, Problem, Settings, canonical_name};
use crate::symbolic::{Obligation, requirements};
use num_rational::BigRational;

const MOST_PIECES: usize = 5000;
const SAMPLES: i64 = 8;

/// A real parameter and its interval.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sweep {
    /// The name of the parameter.
    pub variable: String,
    /// The lower end.
    pub from: BigRational,
    /// The upper end.
    pub to: BigRational,
    /// Where pieces pile up, the hull is followed to within this. It is 1/10000 by default.
    pub tolerance: BigRational,
}

impl Sweep {
    /// The interval with both its ends.
    pub fn new(variable: &str, from: BigRational, to: BigRational) -> Sweep {
        Sweep {
            variable: canonical_name(variable),
            from,
            to,
            tolerance: (&Rational::ten_to(-4)).into(),
        }
    }
}

/// An end of a piece, with its spelling in the certificate, which both neighbours must share.
#[derive(Clone)]
struct End {
    x: Real,
    written: Algebraic,
}

impl End {
    fn new(x: Real) -> End {
        End { written: algebraic(&x), x }
    }
}

struct Piece {
    start: End,
    patch: Patch,
    end: End,
}

fn polynomials(obligation: &Obligation) -> Result<[Univariate; 2]> {
    let parts = obligation.slack.univariate().map(<[Univariate; 2]>::from);
    parts.ok_or_else(|| {
        Error::unusable("in a piecewise bound the variable cannot be in an exponent")
    })
}

fn holds_at(obligations: &[Obligation], x: &Real) -> Result<bool> {
    for obligation in obligations {
        let [num, den] = polynomials(obligation)?.map(|p| x.sign_of(&p));
        if den == 0 || num * den < i8::from(obligation.strict) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The places where one of the obligations may start or cease to hold.
fn roots(obligations: &[Obligation]) -> Result<Vec<Real>> {
    let mut distinct: Vec<Univariate> = Vec::new();
    for obligation in obligations.iter().filter(|obligation| obligation.slack.constant().is_none())
    {
        for p in polynomials(obligation)?.map(|p| p.primitive()) {
            if !distinct.contains(&p) {
                distinct.push(p);
            }
        }
    }
    Ok(distinct.iter().flat_map(Univariate::roots).collect())
}

/// Refuses a range on which the problem's `requires` do not hold throughout.
fn check_requirements(instance: &Instance, variable: &str, [from, to]: [&Real; 2]) -> Result<()> {
    let middle = from.interval().0.midpoint(to.interval().0);
    for obligation in requirements(instance, &|f| f.sign_at(&middle)) {
        let one = std::slice::from_ref(&obligation);
        let mut places = roots(one)?;
        places.retain(|root| root.compare(from).is_gt() && root.compare(to).is_lt());
        places.extend([from.clone(), to.clone()]);
        places.sort_by(Real::compare);
        let between = places
            .windows(2)
            .map(|pair| pair[0].gap_to(&pair[1]))
            .map(|(a, b)| Real::Rational(a.midpoint(&b)));
        for place in places.iter().cloned().chain(between) {
            if !holds_at(one, &place)? {
                let place = place.radicals().unwrap_or_else(|| place.decimal(15).into());
                return Err(Error::Requirement(format!(
                    "{}, which fails at {variable} = {place}",
                    obligation.name
                )));
            }
        }
    }
    Ok(())
}

fn uncovered(variable: &str, from: &End, to: &End) -> Error {
    Error::Uncovered { variable: variable.into(), from: from.x.to_f64(), to: to.x.to_f64() }
}

/// The share of a gap in which to sample. The first is near the middle, so that the gap is about
/// halved. Later ones jump about, in case that was a special place. The numbers are prime, so no
/// two attempts meet, and none falls on a simple fraction of the gap.
fn sample_window(attempt: i64) -> [Rational; 2] {
    let start = (25 + 19 * attempt) % 53 + 2;
    [start, start + 1].map(Rational::ratio::<59>)
}

/// A piece somewhere between the two ends, as far as it reaches.
fn some_piece(
    sampler: &mut Sampler,
    instance: &Instance,
    from: &End,
    to: &End,
) -> Result<Option<Piece>> {
    let (low, high) = from.x.gap_to(&to.x);
    for attempt in 0..SAMPLES {
        let [a, b] = sample_window(attempt).map(|share| &low + (&high - &low) * share);
        let x = a.simplest_between(&b);
        let wanted = if attempt < SAMPLES / 2 { Fit::Exact } else { Fit::Approximate };
        let Some(patch) = sampler.piece(instance, &x, wanted)? else { continue };
        let x = Real::Rational(x);
        let (left, right): (Vec<Real>, Vec<Real>) =
            roots(&patch.obligations)?.into_iter().partition(|root| root.compare(&x).is_lt());
        let start =
            left.into_iter().max_by(Real::compare).filter(|root| root.compare(&from.x).is_gt());
        let end =
            right.into_iter().min_by(Real::compare).filter(|root| root.compare(&to.x).is_lt());
        return Ok(Some(Piece {
            start: start.map_or_else(|| from.clone(), End::new),
            patch,
            end: end.map_or_else(|| to.clone(), End::new),
        }));
    }
    Ok(None)
}

/// Pieces that fill the range, in order, but perhaps for their ends.
fn cover(
    sampler: &mut Sampler,
    instance: &Instance,
    variable: &str,
    range: [End; 2],
) -> Result<Vec<Piece>> {
    let mut gaps = vec![range];
    let mut pieces = Vec::new();
    while let Some([from, to]) = gaps.pop() {
        let found =
            some_piece(sampler, instance, &from, &to)?.filter(|_| pieces.len() < MOST_PIECES);
        let piece = found.ok_or_else(|| uncovered(variable, &from, &to))?;
        let beside = [[piece.end.clone(), to], [from, piece.start.clone()]];
        gaps.extend(beside.into_iter().filter(|[a, b]| a.written != b.written));
        pieces.push(piece);
    }
    pieces.sort_by(|a, b| a.start.x.compare(&b.start.x));
    Ok(pieces)
}

fn write(draft: &mut Draft, patch: Patch, interval: Interval) -> Result<()> {
    let mut entry = draft.entry(patch.witness.as_ref())?;
    entry.part.interval = Some(interval);
    entry.part.infeasible = patch.witness.is_none();
    if let Some(arguments) = patch.arguments {
        entry.part.bound.clone_from(&entry.part.value);
        entry.proof.exclusions = arguments.into_iter().map(|case| draft.exclusion(case)).collect();
    }
    draft.add(entry);
    Ok(())
}

/// A breakpoint at which neither neighbour holds is a piece of its own.
fn write_point(
    draft: &mut Draft,
    sampler: &mut Sampler,
    instance: &Instance,
    variable: &str,
    point: &End,
) -> Result<()> {
    let patch = point
        .x
        .rational()
        .map(|x| sampler.piece(&instance.at(x)?, x, Fit::Approximate))
        .transpose()?
        .flatten();
    let interval = Interval {
        from: point.written.clone(),
        includes_from: true,
        to: point.written.clone(),
        includes_to: true,
    };
    write(draft, patch.ok_or_else(|| uncovered(variable, point, point))?, interval)
}

pub fn piecewise(context: &Context, problem: &Problem, sweep: &Sweep) -> Result<Piecewise> {
    let variable = &sweep.variable;
    let from = Rational::try_from(&sweep.from)?;
    let to = Rational::try_from(&sweep.to)?;
    let tolerance = Rational::try_from(&sweep.tolerance)?;
    if from >= to || !(Rational::ten_to(-30)..=Rational::ten_to(-1)).contains(&tolerance) {
        return Err(Error::unusable(
            "the range must run upwards, and the tolerance be from 1e-30 to 1/10",
        ));
    }
    let settings = Settings::new(problem, std::slice::from_ref(variable))?;
    if !settings.uses(variable) {
        return Err(problem.unknown_parameter(variable));
    }
    let instance = settings.instance(&[(variable.clone(), Function::name(variable))])?;
    let range =
        Range::Reals { variable: variable.clone(), from: Formula::of(&from), to: Formula::of(&to) };
    let [from, to] = [from, to].map(|x| End::new(Real::Rational(x)));
    check_requirements(&instance, variable, [&from.x, &to.x])?;

    let mut sampler = Sampler { context, tolerance: &tolerance, outline: context.hull.bare() };
    let mut draft = Draft::new(context, variable);
    let mut covered = false;
    for Piece { start, patch, end } in cover(&mut sampler, &instance, variable, [from, to.clone()])?
    {
        let includes_from = holds_at(&patch.obligations, &start.x)?;
        if !covered && !includes_from {
            write_point(&mut draft, &mut sampler, &instance, variable, &start)?;
        }
        covered = holds_at(&patch.obligations, &end.x)?;
        write(
            &mut draft,
            patch,
            Interval { from: start.written, includes_from, to: end.written, includes_to: covered },
        )?;
    }
    if !covered {
        write_point(&mut draft, &mut sampler, &instance, variable, &to)?;
    }
    let mut theorem = draft.finish(&instance, Over::Hull, Some(range))?;
    theorem.doubts.extend_from_slice(problem.warnings());
    Ok(Piecewise { theorem, tolerance, interrupted: context.monitor.stop().is_some() })
}
