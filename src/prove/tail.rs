//! Tails: endless runs of pieces towards an end of the range. The pieces of one depth are found
//! near that end, and are then written as formulas in the depth.

use super::context::Context;
use super::drift::{Depth, Drift};
use super::moving::{Mover, depth};
use super::reach::{holds_at, reach};
use super::sampler::{Fit, Patch, Sampler};
use crate::algebra::{Function, Rational, Real, Sign};
use crate::error::Result;
use crate::problem::Instance;
use crate::symbolic::bernstein::{MovingEnd, on_interval};
use crate::symbolic::integers::{Tendency, least_start, tendency};
use crate::symbolic::{Obligation, SignAt};

/// The samples are 10 to the minus these from the end, each for when those before it showed
/// nothing.
const NEARNESS: [i64; 7] = [0, 1, 2, 3, 6, 12, 24];
/// If a piece as near as this is not proved optimal, nearer ones are not tried.
const DECISIVE: i64 = 3;
/// A hull that has more pieces than this at one depth is taken to have infinitely many.
const MOST_IN_A_STEP: usize = 8;

/// A piece for each index.
pub struct Strand {
    pub patch: Patch,
    pub ends: [MovingEnd; 2],
}

pub struct Tail {
    pub start: i64,
    pub direction: Sign,
    /// Where it begins.
    pub first: Rational,
    pub limit: Option<Rational>,
    /// In increasing order.
    pub strands: Vec<Strand>,
}

impl Tail {
    /// Starts one step later if its first piece would only continue this neighbour, so that a tail
    /// begins at a breakpoint. Returns whether it did.
    pub fn leave_to(&mut self, neighbour: &Patch, index: &str) -> bool {
        let is_rising = self.direction == Sign::Positive;
        let innermost = if is_rising { self.strands.first() } else { self.strands.last() };
        let Some(Strand { patch, ends }) = innermost else { return false };
        let value =
            patch.witness.as_ref().map(|own| &own.value).filter(|own| own.depends_on(index));
        let first = value.and_then(|own| own.substituted(index, &self.start.into()).ok());
        let is_same =
            first.zip(neighbour.witness.as_ref()).is_some_and(|(own, other)| own == other.value);
        let next = ends[usize::from(!is_rising)].at.at(&(self.start + 1).into());
        let Some(next) = next.ok().filter(|_| is_same) else { return false };
        self.start += 1;
        self.first = next;
        true
    }
}

/// How the pieces go towards an end of the range.
pub enum Approach {
    /// One piece reaches the end, and the end is finite.
    Finite,
    Tail(Tail),
    /// They pile up in some other way.
    Irregular,
}

/// A piece around a sample.
struct Sampled {
    x: Rational,
    patch: Patch,
    depth: Option<Depth>,
    /// Its ends, away from the end of the range and towards it.
    inner: Option<Real>,
    outer: Option<Real>,
}

/// The search at one end of the range.
pub struct Finder<'a> {
    pub context: &'a Context<'a>,
    pub instance: &'a Instance,
    pub variable: &'a str,
    pub index: &'a str,
    /// Positive at the upper end.
    pub direction: Sign,
    /// That end, and the other, unless they are infinite.
    pub limit: Option<&'a Rational>,
    pub other: Option<&'a Rational>,
}

impl Finder<'_> {
    fn outwards(&self, length: Rational) -> Rational {
        self.direction.of::<Rational>(length)
    }

    /// A place near the end. The prime factors keep it off the breakpoints.
    fn near_the_end(&self, nearness: i64) -> Rational {
        let factor = Rational::ratio::<1009>(809);
        let Some(limit) = self.limit else {
            let other = self.other.cloned().unwrap_or(Rational::ZERO);
            let scale = other.abs() * (Rational::ten_to(nearness) - Rational::ONE) + Rational::ONE;
            return other + self.outwards(scale * Rational::ten_to(nearness) * factor);
        };
        let width = self.other.map_or(Rational::ONE, |other| (limit - other).abs());
        limit - self.outwards(width.min(Rational::ONE) * Rational::ten_to(-nearness) * factor)
    }

    fn is_before_the_end(&self, x: &Real) -> bool {
        let order = self.limit.map(|limit| x.compare(&Real::Rational(limit.clone())));
        order.is_none_or(
            |own| if self.direction == Sign::Positive { own.is_lt() } else { own.is_gt() },
        )
    }

    fn sample(&self, sampler: &mut Sampler, x: Rational, fit: Fit) -> Result<Option<Sampled>> {
        let Some(patch) = sampler.piece(self.instance, &x, fit)? else { return Ok(None) };
        let mut ends = reach(&patch.obligations, &x)?;
        if self.direction == Sign::Negative {
            ends.reverse();
        }
        let [inner, outer] = ends;
        let outer = outer.filter(|end| self.is_before_the_end(end));
        Ok(Some(Sampled { x, depth: depth(sampler, &patch), patch, inner, outer }))
    }

    /// The piece that goes on from another, if that ends at a rational number.
    fn next(&self, sampler: &mut Sampler, piece: &Sampled) -> Result<Option<Sampled>> {
        let Some(end) = piece.outer.as_ref().and_then(Real::rational) else { return Ok(None) };
        let mut stride = (end - &piece.x).abs();
        if let Some(limit) = self.limit {
            stride = stride.min((limit - end).abs());
        }
        // A narrow piece may lie between the two, so the samples close in on the end.
        for _ in 0..4 {
            stride = stride * Rational::ratio::<1009>(7);
            let [near, far] = [stride.half(), stride.clone()].map(|own| end + self.outwards(own));
            let x = near.clone().min(far.clone()).simplest_between(&near.max(far));
            let Some(next) = self.sample(sampler, x, Fit::Exact)? else { continue };
            let leaves_a_gap = next.inner.as_ref().is_some_and(|inner| {
                let order = inner.compare(&Real::Rational(end.clone()));
                if self.direction == Sign::Positive { order.is_gt() } else { order.is_lt() }
            });
            if !leaves_a_gap {
                return Ok(Some(next));
            }
        }
        Ok(None)
    }

    /// All the pieces of the next depth after that of `piece`, outwards.
    fn whole_step(&self, sampler: &mut Sampler, piece: Sampled) -> Result<Option<Vec<Sampled>>> {
        let mut step = vec![piece];
        let mut is_from_its_start = false;
        while step.len() <= MOST_IN_A_STEP {
            let last = &step[step.len() - 1];
            let Some(next) = self.next(sampler, last)? else { break };
            if next.depth != last.depth {
                if is_from_its_start {
                    return Ok(Some(step));
                }
                is_from_its_start = true;
                step.clear();
            }
            step.push(next);
        }
        Ok(None)
    }

    /// The strand of a patch between two ends, and what its index must meet.
    fn strand(
        &self,
        patch: Patch,
        [inner, outer]: [&Function; 2],
        sign: SignAt,
    ) -> (Strand, Vec<Obligation>) {
        let ends = if self.direction == Sign::Positive { [inner, outer] } else { [outer, inner] };
        let (ends, conditions) = on_interval(&patch.obligations, self.variable, ends, sign);
        (Strand { patch, ends }, conditions)
    }

    /// The tail of these strands, which are in outward order, from the least index that will do.
    fn settle(&self, strands: Vec<(Strand, Vec<Obligation>)>, begins: &Function) -> Option<Tail> {
        let (mut strands, conditions): (Vec<_>, Vec<_>) = strands.into_iter().unzip();
        if self.direction == Sign::Negative {
            strands.reverse();
        }
        let next = strands.iter().cycle().skip(1);
        let is_joined = strands
            .iter()
            .zip(next)
            .all(|(own, next)| own.ends[1].included || next.ends[0].included);
        let wanted = self.limit.cloned().map_or(Tendency::Infinity(self.direction), Tendency::To);
        if !is_joined || tendency(begins).ok()? != wanted {
            return None;
        }
        let mut conditions = conditions.concat();
        if let Some(other) = self.other {
            let inside = self.direction.of::<Function>(begins - Function::from(other.clone()));
            conditions.push(Obligation::unnamed(inside, false));
        }
        let start = least_start(&conditions).ok()??;
        let first = begins.at(&start.into()).ok()?;
        Some(Tail { start, direction: self.direction, first, limit: self.limit.cloned(), strands })
    }

    fn lift(&self, sampler: &Sampler, step: &[Sampled]) -> Option<Tail> {
        let index = Function::name(self.index);
        let mut moved = Vec::new();
        for piece in step {
            let drift = Drift { sampler, depth: piece.depth?, moving: index.clone() };
            let mover = Mover { drift, instance: self.instance, index: self.index, x: &piece.x };
            let patch = mover.patch(&piece.patch)?;
            let outer =
                mover.breakpoint(&patch, self.variable, piece.outer.as_ref()?.rational()?)?;
            moved.push((mover, patch, outer));
        }
        let (_, _, last) = moved.last()?;
        let begins = last.substituted(self.index, &(index - Function::ONE)).ok()?;
        let mut inner = begins.clone();
        let mut strands = Vec::new();
        for (mover, patch, outer) in moved {
            strands.push(self.strand(patch, [&inner, &outer], &|f| mover.sign(f)));
            inner = outer;
        }
        self.settle(strands, &begins)
    }

    /// A piece that goes on to infinity, as a tail of pieces of length one.
    fn ray(&self, mut piece: Sampled) -> Option<Tail> {
        let is_limit = piece.patch.witness.as_ref().is_some_and(|own| own.feasible.is_some());
        if is_limit && self.instance.stated.is_general() {
            return None;
        }
        let root = piece.inner.as_ref().map(|root| match root.rational() {
            Some(root) => root.clone(),
            None => {
                let (low, high) = root.enclosure(1);
                let further = self.outwards(low).max(self.outwards(high));
                self.outwards(Rational::from(further.floor()) + Rational::ONE)
            }
        });
        let origins = root.into_iter().chain(self.other.cloned());
        let origin = origins.max_by_key(|own| self.outwards(own.clone())).unwrap_or(Rational::ZERO);
        let step = Function::from(self.outwards(Rational::ONE));
        let inner = Function::from(origin.clone()) + &step * Function::name(self.index);
        if !holds_at(&piece.patch.obligations, &Real::Rational(origin)).ok()? {
            // Then every piece goes without its inner end, as the first must.
            let beyond = (Function::name(self.variable) - &inner) * &step;
            piece.patch.obligations.push(Obligation::unnamed(beyond, true));
        }
        let outer = &inner + step;
        let strand = self.strand(piece.patch, [&inner, &outer], &|f| f.sign_at(&piece.x));
        self.settle(vec![strand], &inner)
    }

    /// Looks for optimal pieces all the way to the end.
    pub fn approach(&self) -> Result<Approach> {
        for nearness in NEARNESS {
            // The sides of the hull shrink as a power of the distance to the end, or faster.
            let scale = self.other.map_or(0, |other| other.num().bits() + other.den().bits());
            let digits = 4 * nearness + scale.cast_signed() + if nearness == 0 { 120 } else { 20 };
            let mut sampler = Sampler::local(self.context, Rational::ten_to(-digits));
            let piece = self.sample(&mut sampler, self.near_the_end(nearness), Fit::Exact)?;
            let Some(piece) = piece.filter(|own| own.patch.arguments.is_some()) else {
                if nearness >= DECISIVE {
                    break;
                }
                continue;
            };
            let tail = match (&piece.outer, self.limit) {
                (None, Some(_)) => return Ok(Approach::Finite),
                (None, None) => self.ray(piece),
                (Some(_), _) => {
                    let step = self.whole_step(&mut sampler, piece)?;
                    step.and_then(|step| self.lift(&sampler, &step))
                }
            };
            if let Some(tail) = tail {
                return Ok(Approach::Tail(tail));
            }
        }
        Ok(Approach::Irregular)
    }

    /// The last piece towards infinity, when the hull is followed only to a tolerance.
    pub fn rough_ray(&self, sampler: &mut Sampler) -> Result<Option<Tail>> {
        for nearness in NEARNESS {
            let piece = self.sample(sampler, self.near_the_end(nearness), Fit::Approximate)?;
            let ray = piece.filter(|own| own.outer.is_none()).and_then(|own| self.ray(own));
            if ray.is_some() {
                return Ok(ray);
            }
        }
        Ok(None)
    }
}
