//! Values for the free variables, once the pairs are chosen. The variables are eliminated in turn,
//! and then each is taken, from the last to the first, at an end of the interval that is left to
//! it.

use super::bernstein::on_interval;
use super::closed_form::Point;
use super::closed_form::coordinates;
use super::obligation::{Obligation, SignAt};
use crate::algebra::{Function, Rational};
use crate::certificate::General;
use crate::problem::{Instance, Row, System, VALUE};

const MOST_ROWS: usize = 2000;
/// The parameter of the path from a limit to a feasible point. No problem has this name.
pub const ALONG: &str = "t'";

/// A bound on a variable.
struct Bound {
    at: Function,
    strict: bool,
}

/// The tightest of the lower bounds, or with the opposite sign of the upper ones.
fn tightest(bounds: Vec<Bound>, sign: impl Fn(&Function) -> i8) -> Option<Bound> {
    bounds.into_iter().reduce(|a, b| match sign(&(&b.at - &a.at)) {
        1 => b,
        0 if b.strict => b,
        _ => a,
    })
}

/// Values of the names at which all the rows hold, if there are any and the rows are linear in
/// them. The last name is as small as it can be.
fn choose(rows: Vec<Row<1>>, names: &[String], sign: SignAt) -> Option<Vec<Function>> {
    let Some((name, later)) = names.split_first() else {
        return rows
            .iter()
            .all(|Row { form: [own], strict }| sign(own) >= i8::from(*strict))
            .then(Vec::new);
    };
    let mut kept = Vec::new();
    let [mut lower, mut upper] = [Vec::new(), Vec::new()];
    for Row { form: [row], strict } in rows {
        let (num, den) = row.parts();
        let den = Function::from(den);
        let powers: Vec<Function> =
            num.in_powers_of_name(name).into_iter().map(Function::from).collect();
        let slope = powers.get(1).map_or(Some(Function::ZERO), |own| own.divide(&den).ok())?;
        if powers.len() > 2 || names.iter().any(|own| den.depends_on(own) || slope.depends_on(own))
        {
            return None;
        }
        let constant = powers[0].divide(&den).ok()?;
        match sign(&slope) {
            0 => kept.push(Row { form: [constant], strict }),
            1 => lower.push(Bound { at: (-&constant).divide(&slope).ok()?, strict }),
            _ => upper.push(Bound { at: (-&constant).divide(&slope).ok()?, strict }),
        }
    }
    if kept.len() + lower.len() * upper.len() > MOST_ROWS {
        return None;
    }
    for (low, high) in lower.iter().flat_map(|low| upper.iter().map(move |high| (low, high))) {
        kept.push(Row { form: [&high.at - &low.at], strict: low.strict || high.strict });
    }
    let mut values = choose(kept, later, sign)?;
    for bound in lower.iter_mut().chain(&mut upper) {
        for (name, value) in later.iter().zip(&values) {
            bound.at = bound.at.substituted(name, value).ok()?;
        }
    }
    let value = match (tightest(lower, sign), tightest(upper, |f| -sign(f))) {
        (Some(Bound { at, strict: false }), _) | (_, Some(Bound { at, strict: false })) => at,
        (Some(low), Some(high)) => (low.at + high.at) * Function::from(Rational::ONE.half()),
        (Some(low), None) => low.at + Function::ONE,
        (None, Some(high)) => high.at - Function::ONE,
        (None, None) => Function::ZERO,
    };
    values.insert(0, value);
    Some(values)
}

fn closure(rows: Vec<Row<1>>) -> Vec<Row<1>> {
    rows.into_iter().map(|row| Row { strict: false, ..row }).collect()
}

/// The values of the free variables in a witness.
#[derive(Clone, Debug, Default)]
pub struct Choice {
    pub free: Vec<Function>,
    /// Those at the feasible point from which the witness is approached, if it is a limit.
    pub feasible: Vec<Function>,
}

/// A general case, with the pairs after the first chosen.
pub struct Chooser<'a> {
    pub instance: &'a Instance,
    pub general: &'a General,
    pub others: Vec<Point>,
    pub sign: SignAt<'a>,
}

impl Chooser<'_> {
    /// The values of the unknowns, as far as they are given.
    fn unknowns(&self, first: &Point, free: &[Function]) -> Option<Vec<Function>> {
        let mut values = Vec::new();
        for pair in [first].into_iter().chain(&self.others) {
            values.extend(coordinates(pair).ok()?);
        }
        Some([values.as_slice(), free].concat())
    }

    fn system(&self, unknowns: Vec<Function>) -> Option<System> {
        let problem = &self.instance.stated;
        let mut names = self.instance.parameters.clone();
        names.extend(problem.unknowns().into_iter().map(String::from).zip(unknowns));
        System::new(self.general, problem.sense, &names).ok()
    }

    /// The best value that the free variables give, or come arbitrarily near, at a pair.
    pub fn best_value(&self, pair: &Point) -> Option<Function> {
        let system = self.system(self.unknowns(pair, &[])?)?;
        let rows = closure(system.rows(&system.cost(Function::name(VALUE))));
        let names = [self.instance.stated.free.as_slice(), &[VALUE.into()]].concat();
        Some(system.cost(choose(rows, &names, self.sign)?.pop()?))
    }

    /// The value at a point, and what must hold for the point to be feasible and to have it. The
    /// strict constraints may be tight if it is a limit.
    pub fn evaluate(
        &self,
        pair: &Point,
        free: &[Function],
        is_limit: bool,
    ) -> Option<(Function, Vec<Obligation>)> {
        let system = self.system(self.unknowns(pair, free)?)?;
        let is_worse = |a: &Function, b: &Function| (self.sign)(&system.cost(a - b)) >= 0;
        let value = system.objectives.iter().reduce(|a, b| if is_worse(a, b) { a } else { b })?;
        let obligation = |Row { form: [slack], strict }| Obligation {
            name: "the conditions on the free variables".into(),
            ..Obligation::unnamed(slack, strict && !is_limit)
        };
        let mut obligations: Vec<_> = system.rows(value).into_iter().map(obligation).collect();
        let denominators = free.iter().map(|own| Function::from(own.parts().1));
        let divisors = system.divisors.iter().cloned().chain(denominators);
        obligations.extend(divisors.map(|own| Obligation::of_divisor(&own, self.sign)));
        Some((value.clone(), obligations))
    }

    /// What must hold for every point after the first, on a straight path, to be feasible.
    fn path(&self, from: Vec<Function>, to: Vec<Function>) -> Option<Vec<Obligation>> {
        let t = Function::name(ALONG);
        let system = self
            .system(from.iter().zip(to).map(|(start, end)| start + &t * (end - start)).collect())?;
        let midway = |f: &Function| {
            f.substituted(ALONG, &Rational::ONE.half().into()).map_or(0, |f| (self.sign)(&f))
        };
        let rows = system.constraints.into_iter();
        let mut obligations: Vec<_> =
            rows.map(|Row { form: [own], strict }| Obligation::unnamed(own, strict)).collect();
        obligations.extend(system.divisors.iter().map(|own| Obligation::of_divisor(own, &midway)));
        // The start itself need not be feasible.
        obligations.push(Obligation::unnamed(t, true));
        let ([_, end], conditions) =
            on_interval(&obligations, ALONG, [&Function::ZERO, &Function::ONE], &midway);
        (end.included && conditions.iter().all(|own| own.holds(self.sign))).then_some(conditions)
    }

    /// Values at which the pair has the value, or else tends to it from the pair `source`; and
    /// whether it is such a limit.
    pub fn choice(
        &self,
        pair: &Point,
        source: &Point,
        value: &Function,
    ) -> Option<(Choice, bool, Vec<Obligation>)> {
        let names = &self.instance.stated.free;
        let rows = self.system(self.unknowns(pair, &[])?)?.rows(value);
        let attaining = choose(rows.clone(), names, self.sign);
        let is_limit = attaining.is_none();
        let free = attaining.or_else(|| choose(closure(rows), names, self.sign))?;
        let (_, mut obligations) =
            self.evaluate(pair, &free, is_limit).filter(|(own, _)| own == value)?;
        if !is_limit {
            return Some((Choice { free, feasible: Vec::new() }, false, obligations));
        }
        let elsewhere =
            choose(self.system(self.unknowns(source, &[])?)?.constraints, names, self.sign);
        let (feasible, conditions) =
            [free.clone()].into_iter().chain(elsewhere).find_map(|far| {
                let conditions =
                    self.path(self.unknowns(pair, &free)?, self.unknowns(source, &far)?)?;
                Some((far, conditions))
            })?;
        obligations.extend(conditions);
        let denominators = feasible.iter().map(|own| Function::from(own.parts().1));
        obligations.extend(denominators.map(|own| Obligation::of_divisor(&own, self.sign)));
        Some((Choice { free, feasible }, true, obligations))
    }
}
