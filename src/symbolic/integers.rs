//! Where a condition fails among the integers. From some r on the signs of its numerator and
//! denominator are proved to stay as they are, so only the integers before that are evaluated.

use super::obligation::Obligation;
use crate::algebra::growth::Growth;
use crate::algebra::{Function, Poly, Rational, Sign};
use crate::error::{Error, Result};
use std::cmp::Ordering;

/// No more values than this are tried one by one.
const MOST_VALUES: i64 = 20_000;

pub fn growth(p: &Poly) -> Result<Growth> {
    Growth::new(p).ok_or_else(|| {
        Error::unusable(format!(
            "{p} is not a sum of terms c·r^i·b^r: an exponent must be affine in the variable, \
             over a positive number"
        ))
    })
}

/// Where a formula in r tends, as r grows.
#[derive(Debug, PartialEq)]
pub enum Tendency {
    To(Rational),
    Infinity(Sign),
}

pub fn tendency(f: &Function) -> Result<Tendency> {
    let (num, den) = f.parts();
    let [num, den] = [growth(&num)?, growth(&den)?];
    let Some((top, bottom)) = num.leading().zip(den.leading()) else {
        return Ok(Tendency::To(Rational::ZERO));
    };
    let ratio = top.2.divide(&bottom.2).unwrap_or(Rational::ZERO);
    Ok(match (top.0, top.1).cmp(&(bottom.0, bottom.1)) {
        Ordering::Less => Tendency::To(Rational::ZERO),
        Ordering::Equal => Tendency::To(ratio),
        Ordering::Greater => Tendency::Infinity(Sign::negative_if(ratio.sign() < 0)),
    })
}

/// The least r ≥ 0 from which all the conditions hold, unless one of them fails for good.
pub fn least_start(conditions: &[Obligation]) -> Result<Option<i64>> {
    let mut distinct: Vec<&Obligation> = Vec::new();
    for own in conditions {
        if !own.holds(&Function::eventual_sign) {
            return Ok(None);
        }
        if !distinct.iter().any(|known| known.slack == own.slack && known.strict == own.strict) {
            distinct.push(own);
        }
    }
    let mut least = 0;
    for own in distinct {
        least = least.max(Tracked::new(own, None)?.least_start()?);
    }
    Ok(Some(least))
}

pub struct Tracked<'a> {
    pub condition: &'a Obligation,
    num: Growth,
    den: Growth,
    /// The sign that the denominator must keep.
    sign: i8,
}

impl<'a> Tracked<'a> {
    /// `last` is the end of the range, if it has one.
    pub fn new(condition: &'a Obligation, last: Option<i64>) -> Result<Tracked<'a>> {
        let (num, den) = condition.slack.parts();
        let den = growth(&den)?;
        Ok(Tracked {
            condition,
            num: growth(&num)?,
            sign: last.map_or(1, |r| den.at(r).sign()),
            den,
        })
    }

    fn fails_at(&self, r: i64) -> bool {
        self.sign == 0
            || self.den.at(r).sign() != self.sign
            || self.num.at(r).sign() * self.sign < i8::from(self.condition.strict)
    }

    /// From here on it fails everywhere or nowhere.
    fn settles(&self, from: i64) -> Result<i64> {
        let strict = self.condition.strict || !self.condition.holds(&Function::eventual_sign);
        let settled =
            self.num.settles(from, strict).zip(self.den.settles(from, true)).map(|(a, b)| a.max(b));
        settled.ok_or_else(|| self.too_far())
    }

    fn too_far(&self) -> Error {
        Error::Undecided(format!(
            "the condition `{}` changes too far out to follow",
            self.condition.name
        ))
    }

    /// The first failure from `from` on; or, if that is very far, some failure.
    pub fn first_failure(&self, from: i64, last: Option<i64>) -> Result<Option<i64>> {
        let end = last.map_or_else(
            || self.settles(from),
            |last| Ok(self.settles(from).map_or(last, |settled| settled.min(last))),
        )?;
        match (from..=end.min(from + MOST_VALUES)).chain([end]).find(|r| self.fails_at(*r)) {
            None if end > from + MOST_VALUES => Err(self.too_far()),
            found => Ok(found),
        }
    }

    /// The least r ≥ 0 from which a condition that holds for large r always holds.
    pub fn least_start(&self) -> Result<i64> {
        let end = self.settles(0)?;
        match ((end - MOST_VALUES).max(0)..end).rev().find(|r| self.fails_at(*r)) {
            None if end > MOST_VALUES => Err(self.too_far()),
            found => Ok(found.map_or(0, |r| r + 1)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificate::Formula;
    use crate::problem::evaluate;

    fn positive(text: &str) -> Obligation {
        Obligation::positive(evaluate(&Formula::of(text), &[]).unwrap(), text)
    }

    #[test]
    fn the_least_start_is_after_the_last_failure() {
        for (text, start) in
            [("2^r-r^2", 5), ("2^r-r^2+1", 4), ("(r-900)^2", 901), ("1/(r-7)", 8), ("3^r", 0)]
        {
            assert_eq!(
                Tracked::new(&positive(text), None).unwrap().least_start().unwrap(),
                start,
                "{text}"
            );
        }
    }

    #[test]
    fn the_first_failure_is_within_the_range() {
        let obligation = positive("2^r-r^2");
        let failure = |from, last| {
            Tracked::new(&obligation, last).unwrap().first_failure(from, last).unwrap()
        };
        assert_eq!(
            [failure(0, None), failure(0, Some(1)), failure(5, None)],
            [Some(2), None, None]
        );
    }
}
