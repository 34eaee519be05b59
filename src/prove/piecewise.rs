//! The best bound over the hull as a function of one real parameter: finitely many pieces, and
//! perhaps a tail at each end.

use super::context::Context;
use super::cover::{End, Piece, cover, uncovered};
use super::draft::Draft;
use super::reach::holds_at;
use super::reduction;
use super::sampler::{Fit, Patch, Sampler};
use super::sweep::{Sweep, check_requirements, middle};
use super::tail::{Approach, Finder, Strand, Tail};
use crate::algebra::{Function, Rational, Sign};
use crate::answer::{Piecewise, Tails};
use crate::certificate::{self, Algebraic, Formula, Interval, Over, Range};
use crate::error::{Error, Result};
use crate::problem::{Instance, Problem, Settings};
use crate::theorem::{Letters, Theorem};

/// The certificate, while its parts are added from the lower end up.
struct Writer<'a> {
    draft: Draft<'a>,
    sampler: Sampler<'a>,
    job: &'a Job<'a>,
    /// Whether the last part holds the point at which it ends.
    is_covered: bool,
}

impl Writer<'_> {
    fn write(
        &mut self,
        patch: Patch,
        interval: Interval,
        tail: Option<certificate::Tail>,
    ) -> Result<()> {
        let mut entry = self.draft.entry(patch.witness.as_ref())?;
        self.is_covered = interval.includes_to;
        entry.part.interval = Some(interval);
        entry.part.tail = tail;
        entry.part.infeasible = patch.witness.is_none();
        if let Some(arguments) = patch.arguments {
            self.draft.claim_optimal(&mut entry, arguments);
        }
        self.draft.add(entry);
        Ok(())
    }

    /// A point at which neither neighbour holds is a piece of its own.
    fn close_gap(&mut self, point: &End, next_includes_it: bool) -> Result<()> {
        if self.is_covered || next_includes_it {
            return Ok(());
        }
        let Job { instance, variable, .. } = self.job;
        let missing = || uncovered(variable, point, point);
        let x = point.x.rational().ok_or_else(missing)?;
        let patch = self.sampler.piece(&instance.at(x)?, x, Fit::Approximate)?;
        let interval = Interval {
            from: point.written.clone(),
            includes_from: true,
            to: point.written.clone(),
            includes_to: true,
        };
        self.write(patch.ok_or_else(missing)?, interval, None)
    }

    fn piece(&mut self, Piece { start, patch, end }: Piece) -> Result<()> {
        let includes_from = holds_at(&patch.obligations, &start.x)?;
        let includes_to = holds_at(&patch.obligations, &end.x)?;
        self.close_gap(&start, includes_from)?;
        let interval =
            Interval { from: start.written, includes_from, to: end.written, includes_to };
        self.write(patch, interval, None)
    }

    fn tail(&mut self, tail: Tail) -> Result<()> {
        let stated = certificate::Tail {
            index: self.job.index.clone(),
            start: tail.start.unsigned_abs(),
            falling: tail.direction == Sign::Negative,
            first: Formula::of(&tail.first),
            limit: tail.limit.as_ref().map(Formula::of),
        };
        if !stated.falling {
            let is_included = tail.strands.first().is_some_and(|own| own.ends[0].included);
            self.close_gap(&End::at(&tail.first), is_included)?;
        } else if let Some(limit) = &tail.limit {
            self.close_gap(&End::at(limit), false)?;
        }
        for Strand { patch, ends: [from, to] } in tail.strands {
            let interval = Interval {
                from: Algebraic::Rational(Formula::of(from.at)),
                includes_from: from.included,
                to: Algebraic::Rational(Formula::of(to.at)),
                includes_to: to.included,
            };
            self.write(patch, interval, Some(stated.clone()))?;
        }
        // No piece of a tail holds its limit.
        self.is_covered &= stated.falling;
        Ok(())
    }
}

struct Job<'a> {
    context: &'a Context<'a>,
    instance: Instance,
    variable: &'a str,
    /// The name for the index of a tail.
    index: String,
    ends: [Option<Rational>; 2],
    tolerance: Rational,
}

/// What was found at the two ends of the range.
#[derive(Default)]
struct Ends {
    lower: Option<Tail>,
    upper: Option<Tail>,
    is_irregular: bool,
}

impl Job<'_> {
    fn end(
        &self,
        direction: Sign,
        other: Option<&Rational>,
        ends: &mut Ends,
    ) -> Result<Option<Tail>> {
        let limit = self.ends[usize::from(direction == Sign::Positive)].as_ref();
        if limit.is_some() && limit == other {
            return Ok(None);
        }
        let Job { context, instance, variable, index, .. } = self;
        let finder = Finder { context, instance, variable, index, direction, limit, other };
        match finder.approach()? {
            Approach::Finite => return Ok(None),
            Approach::Tail(tail) => return Ok(Some(tail)),
            Approach::Irregular => ends.is_irregular = true,
        }
        if limit.is_some() {
            return Ok(None);
        }
        finder.rough_ray(&mut Sampler::new(context, self.tolerance.clone()))
    }

    fn tails(&self) -> Result<Ends> {
        let mut ends = Ends::default();
        ends.upper = self.end(Sign::Positive, self.ends[0].as_ref(), &mut ends)?;
        let other = ends.upper.as_ref().map(|tail| tail.first.clone()).or(self.ends[1].clone());
        ends.lower = self.end(Sign::Negative, other.as_ref(), &mut ends)?;
        Ok(ends)
    }

    /// The hull must be followed at least as far as the first sides of a tail.
    fn tolerance_before(&self, tail: &Tail) -> Rational {
        let mut witnesses = tail.strands.iter().flat_map(|strand| &strand.patch.witness);
        if !witnesses.any(|own| own.value.depends_on(&self.index)) {
            return self.tolerance.clone();
        }
        // A side at the index m is about m⁻³ long, and one at the power n of A about 2⁻ⁿ.
        let beyond = tail.start + 4;
        let length = match self.context.hull.catalogue.sequence {
            Some(_) => Rational::ten_to(-3 * (Rational::from(beyond).magnitude() + 1)),
            None => Rational::ten_to(-beyond / 3 - 1),
        };
        length.min(self.tolerance.clone())
    }

    /// The pieces between the tails, or up to the ends of the range where there are none.
    fn between(&self, sampler: &mut Sampler, tails: [&Option<Tail>; 2]) -> Result<Vec<Piece>> {
        let [from, to] = [0, 1].map(|side| {
            let end = tails[side].as_ref().map(|tail| &tail.first).or(self.ends[side].as_ref());
            end.map(End::at).ok_or_else(|| {
                Error::Undecided(
                    "no last piece, and no pattern of pieces, was found towards infinity; give the \
                     range an end there"
                        .into(),
                )
            })
        });
        cover(sampler, &self.instance, self.variable, [from?, to?])
    }

    fn prove(&self, Ends { mut lower, mut upper, .. }: Ends) -> Result<Theorem> {
        let tails = lower.iter().chain(&upper);
        let tolerance = tails.map(|tail| self.tolerance_before(tail)).min();
        let mut sampler = Sampler::new(self.context, tolerance.unwrap_or(self.tolerance.clone()));
        let mut pieces = self.between(&mut sampler, [&lower, &upper])?;
        let mut has_moved = false;
        for (tail, neighbour) in [(&mut lower, pieces.first()), (&mut upper, pieces.last())] {
            if let Some((tail, neighbour)) = tail.as_mut().zip(neighbour) {
                has_moved |= tail.leave_to(&neighbour.patch, &self.index);
            }
        }
        if has_moved {
            pieces = self.between(&mut sampler, [&lower, &upper])?;
        }

        let draft = Draft::new(self.context, &self.index);
        let mut writer = Writer { draft, sampler, job: self, is_covered: false };
        lower.into_iter().try_for_each(|tail| writer.tail(tail))?;
        pieces.into_iter().try_for_each(|piece| writer.piece(piece))?;
        upper.into_iter().try_for_each(|tail| writer.tail(tail))?;
        if let Some(to) = &self.ends[1] {
            writer.close_gap(&End::at(to), false)?;
        }
        let [from, to] = self.ends.each_ref().map(|end| end.as_ref().map(Formula::of));
        let range = Range::Reals { variable: self.variable.into(), from, to };
        writer.draft.finish(&self.instance, Over::Hull, Some(range))
    }
}

pub fn piecewise(context: &Context, problem: &Problem, sweep: &Sweep) -> Result<Piecewise> {
    let variable = &sweep.variable;
    let [from, to] = sweep.ends().map(|end| end.map(Rational::try_from).transpose());
    let ends = [from?, to?];
    let tolerance = Rational::try_from(&sweep.tolerance)?;
    let is_backwards = matches!(&ends, [Some(from), Some(to)] if from >= to);
    if is_backwards || !(Rational::ten_to(-30)..=Rational::ten_to(-1)).contains(&tolerance) {
        return Err(Error::unusable(
            "the range must run upwards, and the tolerance be from 1e-30 to 1/10",
        ));
    }
    let settings = Settings::for_range(problem, variable)?;
    if !settings.uses(variable) {
        return Err(problem.unknown_parameter(variable));
    }
    let instance = settings.instance(&[(variable.clone(), Function::name(variable))])?;
    let is_whole = |name: &&String| {
        instance.parameters.iter().any(|(own, value)| own == *name && value.constant().is_none())
    };
    if let Some(name) = problem.stated.integers.iter().find(is_whole) {
        return Err(Error::Requirement(format!("{name} to be an integer; a table gives each one")));
    }
    let instance = reduction::for_range(&instance, &|f| f.sign_at(&middle(&ends)))?;
    check_requirements(&instance, variable, &ends)?;

    let wants_tails = sweep.exact || ends.contains(&None);
    // Heath-Brown's own letter for his pairs is m.
    let letter = if context.hull.catalogue.sequence.is_some() { "m" } else { "n" };
    let index = Letters::of_problem(&instance.stated, variable).index(letter);
    let job = Job { context, instance, variable, index, ends, tolerance };
    let found = if wants_tails { job.tails()? } else { Ends::default() };
    let has_none = found.is_irregular || (found.lower.is_none() && found.upper.is_none());
    let tails = match (wants_tails, has_none) {
        (false, _) => Tails::NotSought,
        (true, false) => Tails::Found,
        (true, true) => Tails::Missing,
    };
    let mut theorem = job.prove(found)?;
    theorem.doubts.extend_from_slice(problem.warnings());
    let interrupted = context.monitor.stop().is_some();
    Ok(Piecewise { theorem, tolerance: job.tolerance, tails, interrupted })
}
