//! The parts of a claim cover its range. Each stretch starts where the last one ended, and at least
//! one of the two includes that point.

use super::budget::Budget;
use super::rejection::{Checked, Reason, at_most, require};
use super::scope::{Domain, End, Scope};
use super::tail;
use crate::certificate::{Algebraic, Formula, Interval, Part, Tail};

/// An end of a stretch.
#[derive(PartialEq)]
enum Border {
    MinusInfinity,
    At { point: Algebraic, included: bool },
    PlusInfinity,
}

impl Border {
    fn of(point: &Option<Formula>, included: bool, otherwise: Border) -> Border {
        let point = point.clone().map(Algebraic::Rational);
        point.map_or(otherwise, |point| Border::At { point, included })
    }

    fn meets(&self, next: &Border) -> bool {
        match (self, next) {
            (Border::At { point, included }, Border::At { point: other, included: by_next }) => {
                point == other && (*included || *by_next)
            }
            _ => self == next,
        }
    }
}

/// One interval, or all the pieces of a tail.
struct Stretch {
    from: Border,
    to: Border,
    domains: Vec<Domain>,
}

fn single(interval: &Interval, budget: &Budget) -> Checked<Stretch> {
    let constants = Scope::constant(budget);
    let left =
        End { point: constants.algebraic(&interval.from)?, included: interval.includes_from };
    let right = End { point: constants.algebraic(&interval.to)?, included: interval.includes_to };
    let from = Border::At { point: interval.from.clone(), included: left.included };
    let to = Border::At { point: interval.to.clone(), included: right.included };
    let domain = if interval.from == interval.to {
        require(left.included && right.included, || Reason::Gap)?;
        Domain::At(left.point)
    } else {
        require(left.point.precedes(&right.point, budget)?, || Reason::Gap)?;
        Domain::Between(Box::new([left, right]))
    };
    Ok(Stretch { from, to, domains: vec![domain] })
}

/// No piece of a tail holds its limit.
fn endless(tail: &Tail, intervals: &[&Interval], budget: &Budget) -> Checked<Stretch> {
    let domains = tail::domains(tail, intervals, budget)?;
    let first = |included| Border::At { point: Algebraic::Rational(tail.first.clone()), included };
    Ok(if tail.falling {
        let from = Border::of(&tail.limit, false, Border::MinusInfinity);
        let to = first(intervals.last().is_some_and(|highest| highest.includes_to));
        Stretch { from, to, domains }
    } else {
        let from = first(intervals.first().is_some_and(|lowest| lowest.includes_from));
        let to = Border::of(&tail.limit, false, Border::PlusInfinity);
        Stretch { from, to, domains }
    })
}

/// The domain of each part.
pub fn domains(
    from: &Option<Formula>,
    to: &Option<Formula>,
    parts: &[Part],
    budget: &Budget,
) -> Checked<Vec<Domain>> {
    at_most(parts.len(), 20_000, "the number of parts")?;
    require(!parts.is_empty(), || Reason::Gap)?;
    let mut reached = Border::of(from, false, Border::MinusInfinity);
    let mut domains = Vec::new();
    for run in parts.chunk_by(|a, b| a.tail.is_some() && a.tail == b.tail) {
        let intervals = run.iter().map(|part| part.interval.as_ref().ok_or(Reason::Gap));
        let intervals = intervals.collect::<Checked<Vec<_>>>()?;
        let stretch = match &run[0].tail {
            Some(tail) => endless(tail, &intervals, budget)?,
            None => single(intervals[0], budget)?,
        };
        require(reached.meets(&stretch.from), || Reason::Gap)?;
        reached = stretch.to;
        domains.extend(stretch.domains);
    }
    require(reached.meets(&Border::of(to, false, Border::PlusInfinity)), || Reason::Gap)?;
    Ok(domains)
}
