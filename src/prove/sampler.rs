//! One piece of a piecewise bound. The problem is solved at a sample. The witness and the
//! multipliers are then written as formulas, and hold for as long as their obligations do.

use super::argument::CaseArgument;
use super::context::Context;
use super::lifter::Lifter;
use super::preparation::{Attempt, Emptiness, Prepared, Signed, branch, prepare};
use crate::algebra::{Function, HalfPlane, Poly, Quotient, Rational, Vector, cross};
use crate::certificate::Tree;
use crate::error::Result;
use crate::problem::{Case, Form, Instance, Level};
use crate::search::{
    Best, Branch, Effort, Floor, Hull, Inner, Outline, Plane, Refutation, combine,
    on_inner_polygon, separate,
};
use crate::symbolic::closed_form::{Point, primitive};
use crate::symbolic::{Obligation, SignAt, Witness, requirements};

/// Enough to tell a probe that closes from one that never will.
const PROBE_DIGITS: u32 = 12;

/// What holds around one sample, before its ends are known.
pub struct Patch {
    pub witness: Option<Witness>,
    /// Present if the piece is proved optimal, or infeasible.
    pub arguments: Option<Vec<CaseArgument>>,
    pub obligations: Vec<Obligation>,
}

/// Whether a value is the optimum, or only within the tolerance of it.
#[derive(Clone, Copy, PartialEq)]
pub enum Fit {
    Exact,
    Approximate,
}

/// Why some rows miss the inner polygon.
#[derive(Clone)]
struct Miss {
    refutation: Refutation,
    /// Whether the sides that it uses are sides of the hull itself.
    proved: bool,
}

/// The answer at a sample.
struct Solved {
    best: Option<Best>,
    /// An optimum that is irrational is only approximated.
    fit: Fit,
    prepared: Vec<Prepared<Miss>>,
    /// For each case, why it does no better.
    misses: Vec<Miss>,
}

pub struct Sampler<'a> {
    pub context: &'a Context<'a>,
    pub tolerance: Rational,
    pub outline: Outline,
    /// Whether the sides that settle the best case are to serve the others too, where they can. A
    /// proof can be carried to another depth only if it stays at one place of the hull.
    stays_local: bool,
}

impl<'a> Sampler<'a> {
    pub fn new(context: &'a Context<'a>, tolerance: Rational) -> Sampler<'a> {
        Sampler { context, tolerance, outline: context.hull.bare(), stays_local: false }
    }

    /// One whose proofs are to be carried to other depths.
    pub fn local(context: &'a Context<'a>, tolerance: Rational) -> Sampler<'a> {
        Sampler { stays_local: true, ..Sampler::new(context, tolerance) }
    }

    /// Proves a side or replaces it, unless the tolerance says to leave it.
    /// Returns whether the polygon grew.
    fn refine(&mut self, index: usize) -> Result<bool> {
        let Context { hull, monitor, .. } = self.context;
        let form = self.outline.sides[index].half.form.clone();
        let probe = if self.stays_local { Hull::quick_probe } else { Hull::probe };
        let mut probe = probe(hull, &form, Effort::digits(PROBE_DIGITS), monitor)?;
        self.outline.sides[index].settled = true;
        // Vertices that are words are followed until they are close together; limits of words,
        // until they matter little.
        let size = if probe.exact { self.outline.length(index) } else { probe.distance };
        if probe.beyond.is_some() && size < Quotient::from(&self.tolerance).log2() {
            self.outline.planes.extend(probe.planes.clone());
            return Ok(false);
        }
        if !probe.exact {
            // The vertex is a limit of words, and a short one comes near enough.
            probe = hull.probe(&form, Effort::digits(1), monitor)?;
        }
        Ok(self.outline.learn(&probe))
    }

    /// Refutes the rows, by true sides where it can. `Unknown` means that the polygon grew, and
    /// that all must start again.
    fn refute(&mut self, rows: &[HalfPlane], near: Option<&Vector>) -> Result<Emptiness<Miss>> {
        let Some(separation) = separate(&self.outline, rows, near) else {
            return Ok(Emptiness::Met);
        };
        for (side, _) in &separation.sides {
            if !self.outline.sides[*side].settled && self.refine(*side)? {
                return Ok(Emptiness::Unknown);
            }
        }
        if let Some(refutation) =
            separation.proved(&self.outline).or_else(|| combine(rows, &self.outline.planes))
        {
            return Ok(Emptiness::Empty(Miss { refutation, proved: true }));
        }
        let unproved =
            |side: usize| Plane::new(self.outline.sides[side].half.form.clone(), Tree::default());
        let planes = separation.sides.iter().map(|(side, _)| unproved(*side)).collect();
        Ok(Emptiness::Empty(Miss {
            refutation: Refutation::Combination { rows: separation.rows, planes },
            proved: false,
        }))
    }

    fn prepare(&mut self, case: &Case) -> Result<Prepared<Miss>> {
        prepare(case, |rows, attempt| {
            if attempt == Attempt::Quick {
                let refutation = combine(rows, &self.context.hull.triangle);
                return Ok(refutation.map_or(Emptiness::Unknown, |refutation| {
                    Emptiness::Empty(Miss { refutation, proved: true })
                }));
            }
            loop {
                if let answer @ (Emptiness::Empty(_) | Emptiness::Met) = self.refute(rows, None)? {
                    return Ok(answer);
                }
            }
        })
    }

    /// Shows in each case that nothing beats the inner optimum, or beats it by half the tolerance.
    fn refute_cases(
        &mut self,
        cases: &[Branch],
        inner: &Inner,
        fit: Fit,
    ) -> Result<Emptiness<Vec<Miss>>> {
        let margin = if fit == Fit::Exact { Rational::ZERO } else { self.tolerance.half() };
        let floor = inner.best.as_ref().map(|best| Floor::at(&best.value - margin));
        let mut misses = Vec::new();
        for (case, near) in cases.iter().zip(&inner.points) {
            match self.refute(&case.better(floor.as_ref()), near.as_ref())? {
                Emptiness::Empty(miss) => misses.push(miss),
                Emptiness::Met => return Ok(Emptiness::Met),
                Emptiness::Unknown => return Ok(Emptiness::Unknown),
            }
        }
        let winner = inner.best.as_ref().map(|best| best.case).filter(|_| self.stays_local);
        if let Some(winner) = winner.filter(|winner| misses[*winner].proved)
            && let Refutation::Combination { planes, .. } = &misses[winner].refutation
        {
            let planes = [planes.as_slice(), &self.context.hull.triangle].concat();
            for (index, case) in cases.iter().enumerate().filter(|(index, _)| *index != winner) {
                if let Some(refutation) = combine(&case.better(floor.as_ref()), &planes) {
                    misses[index] = Miss { refutation, proved: true };
                }
            }
        }
        Ok(Emptiness::Empty(misses))
    }

    fn solve(&mut self, numbers: &Instance) -> Result<Option<Solved>> {
        let prepared =
            numbers.cases.iter().map(|case| self.prepare(case)).collect::<Result<Vec<_>>>()?;
        let cases: Vec<Branch> = prepared.iter().map(|case| case.branch.clone()).collect();
        'grown: loop {
            self.context.monitor.go_on()?;
            let inner = on_inner_polygon(&self.outline, &cases, PROBE_DIGITS)?;
            for fit in [Fit::Exact, Fit::Approximate] {
                match self.refute_cases(&cases, &inner, fit)? {
                    Emptiness::Empty(misses) => {
                        return Ok(Some(Solved { best: inner.best, fit, prepared, misses }));
                    }
                    Emptiness::Unknown => continue 'grown,
                    Emptiness::Met => {}
                }
            }
            return Ok(None);
        }
    }

    /// The piece around `x`, or `None` if `x` is too special to show one. If `wanted` is
    /// `Approximate`, a bound within the tolerance will do even where the optimum at `x` is
    /// rational.
    pub fn piece(
        &mut self,
        instance: &Instance,
        x: &Rational,
        wanted: Fit,
    ) -> Result<Option<Patch>> {
        let Some(solved) = self.solve(&instance.at(x)?)? else { return Ok(None) };
        let Some(best) = &solved.best else {
            return Ok(self.patch(instance, x, &solved, None, Fit::Exact));
        };
        let lifter = Lifter { outline: &self.outline, instance, best, x };
        let exact = if solved.fit == Fit::Exact { lifter.exact() } else { Vec::new() };
        let mut approximate = Vec::new();
        if solved.fit == Fit::Approximate || wanted == Fit::Approximate {
            approximate = self.on_a_line(&lifter, &solved.prepared[best.case])?;
        }
        if wanted == Fit::Approximate {
            approximate.extend(lifter.beside());
        }
        for (points, fit) in [(exact, Fit::Exact), (approximate, Fit::Approximate)] {
            for point in &points {
                let Some(attempt) = lifter.witness(point)? else { continue };
                if let Some(patch) = self.patch(instance, x, &solved, Some(attempt), fit) {
                    return Ok(Some(patch));
                }
            }
        }
        Ok(None)
    }

    /// The patch of a witness, or of infeasibility, if it holds on both sides of the sample.
    fn patch(
        &self,
        instance: &Instance,
        x: &Rational,
        solved: &Solved,
        attempt: Option<(Witness, Vec<Obligation>)>,
        fit: Fit,
    ) -> Option<Patch> {
        let sign: SignAt = &|f| f.sign_at(x);
        let (witness, obligations) = attempt.unzip();
        let mut obligations = obligations.unwrap_or_default();
        // Short of optimal, the multipliers still show how far the piece stays within the
        // tolerance.
        let margin =
            Function::from(if fit == Fit::Exact { Rational::ZERO } else { self.tolerance.clone() });
        let level = witness.as_ref().map(|witness| Level {
            value: instance.oriented(witness.value.clone()) - margin,
            strict: false,
        });
        let mut proved = fit == Fit::Exact;
        let mut arguments = Vec::new();
        for ((case, prepared), main) in
            instance.cases.iter().zip(&solved.prepared).zip(&solved.misses)
        {
            proved &= main.proved && prepared.denominators.iter().all(|signed| signed.proof.proved);
            let signs = prepared
                .denominators
                .iter()
                .map(|own| Signed { sign: own.sign, proof: own.proof.refutation.clone() });
            let argument = CaseArgument::new(
                case,
                signs.collect(),
                main.refutation.clone(),
                level.as_ref(),
                sign,
            );
            obligations.extend(argument.obligations().cloned());
            arguments.push(argument);
        }
        obligations.extend(requirements(instance, sign));
        let holds_around =
            |own: &Obligation| sign(&own.slack) > 0 || (own.slack.is_zero() && !own.strict);
        let usable = obligations.iter().all(holds_around) && (proved || witness.is_some());
        usable.then_some(Patch { witness, arguments: proved.then_some(arguments), obligations })
    }

    /// Where the optimum is an irrational function of the variable: points whose value is a line
    /// just above it. The slope of that line comes from a second sample, very near the first.
    fn on_a_line(&self, lifter: &Lifter, prepared: &Prepared<Miss>) -> Result<Vec<Point>> {
        let Lifter { instance, best, x, .. } = *lifter;
        let objectives = &lifter.case().objectives;
        let unit = self.tolerance.magnitude() - 2;
        let step = &self.tolerance * Rational::ten_to(-6);
        let Some(nearby) = instance.at(&(x + &step)).ok().filter(|_| objectives.len() > 1) else {
            return Ok(Vec::new());
        };
        let nearby = branch(
            &nearby.cases[best.case],
            prepared.denominators.iter().map(|signed| signed.sign),
        )?;
        let rise = on_inner_polygon(&self.outline, &[nearby], 2 * PROBE_DIGITS)?
            .best
            .map(|near| near.value - &best.value);
        let symbol = instance.parameters.iter().flat_map(|(_, value)| value.symbols()).next();
        let mut level = Function::ZERO;
        let mut offset = &best.value + self.tolerance.half();
        if let Some((symbol, slope)) = symbol.zip(rise.and_then(|rise| rise.divide(&step))) {
            let slope = slope.round_down(unit);
            offset = offset - &slope * x;
            level = Function::from(slope) * Function::from(Poly::power(symbol, 1));
        }
        level = level + Function::from(offset.round_down(unit));
        let levels: Vec<Form> =
            objectives.iter().map(|objective| objective.below(&level)).collect();
        let lines = [lifter.lines(), levels.clone()].concat();
        let points =
            lines.iter().flat_map(|line| levels.iter().map(|level| cross::<Function>(line, level)));
        Ok(points.filter(|point| !point[2].is_zero()).map(|point| primitive(&point)).collect())
    }
}
