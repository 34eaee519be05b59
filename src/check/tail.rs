//! A tail fills the stretch from its first end up to its limit, if its parts fill one step without
//! a gap, each step begins where the one before it ended, and the ends tend to the limit.

use super::bernstein::{MovingEnd, MovingInterval, Pieces};
use super::budget::Budget;
use super::number::Number;
use super::reading::Names;
use super::rejection::{Checked, Reason, require};
use super::scope::{Domain, Ratio, Scope};
use crate::certificate::{Algebraic, Formula, Interval, Relation, Tail};

fn formula(end: &Algebraic) -> Checked<&Formula> {
    match end {
        Algebraic::Rational(formula) => Ok(formula),
        Algebraic::Root { .. } => Err(Reason::Mismatch("the ends in a tail are formulas")),
    }
}

/// A quotient of sums tends to zero or to infinity as its numerator's leading term grows more
/// slowly than its denominator's, or faster. Which infinity it is, the tail's direction says.
fn tends_to_limit(end: &Ratio, tail: &Tail, steps: &Scope) -> Checked<bool> {
    let orders = |f: &Ratio| [&f.num, &f.den].map(|sum| sum.leading().map(|(order, _)| order));
    let Some(limit) = &tail.limit else {
        let [top, bottom] = orders(end);
        return Ok(top > bottom);
    };
    let [top, bottom] = orders(&steps.sub(end, &Scope::constant(steps.budget).read(limit)?)?);
    Ok(top < bottom)
}

/// The domain of each part, from its interval. The intervals are in increasing order.
pub fn domains(tail: &Tail, intervals: &[&Interval], budget: &Budget) -> Checked<Vec<Domain>> {
    let steps = &Scope::onwards(&tail.index, tail.start, budget)?;
    let (lowest, highest) = intervals.first().zip(intervals.last()).ok_or(Reason::Gap)?;
    let is_joined = |pair: &[&Interval]| {
        pair[0].to == pair[1].from && (pair[0].includes_to || pair[1].includes_from)
    };
    let meets_the_next_step = highest.includes_to || lowest.includes_from;
    require(intervals.windows(2).all(is_joined) && meets_the_next_step, || Reason::Gap)?;

    let mut domains = Vec::new();
    for interval in intervals {
        let from = steps.read(formula(&interval.from)?)?;
        let to = steps.read(formula(&interval.to)?)?;
        require(steps.compare(&from, Relation::Less, &to)?, || Reason::Gap)?;
        let interval = MovingInterval {
            from: MovingEnd { num: from.num, den: from.den, included: interval.includes_from },
            to: MovingEnd { num: to.num, den: to.den, included: interval.includes_to },
        };
        let pieces = Pieces { index: tail.index.clone(), start: tail.start, interval };
        domains.push(Domain::Tail(Box::new(pieces)));
    }

    let mut begins = formula(&lowest.from)?;
    let mut ends = formula(&highest.to)?;
    if tail.falling {
        std::mem::swap(&mut begins, &mut ends);
    }
    let beginning = |index: Ratio| steps.read_with(begins, Names::Only(&[(&tail.index, index)]));
    let end = steps.read(ends)?;
    let next = beginning(steps.successor()?)?;
    require(steps.compare(&end, Relation::Equal, &next)?, || Reason::Gap)?;
    let first = beginning(Ratio::integer(Number::of(tail.start.into())))?;
    let stated = Scope::constant(budget).read(&tail.first)?;
    require(steps.compare(&first, Relation::Equal, &stated)?, || Reason::Gap)?;
    require(tends_to_limit(&end, tail, steps)?, || Reason::WrongLimit)?;
    Ok(domains)
}
