//! The range of a piecewise bound.

use super::reach::{holds_at, roots};
use crate::algebra::{Rational, Real};
use crate::error::{Error, Result};
use crate::problem::{Instance, canonical_name};
use crate::symbolic::requirements;
use num_rational::BigRational;

/// A real parameter and its interval.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sweep {
    /// The name of the parameter.
    pub variable: String,
    /// The lower end, unless the sweep was made without one.
    pub from: BigRational,
    /// The upper end, unless the sweep was made without one.
    pub to: BigRational,
    /// Where pieces pile up, the hull is followed to within this. It is 1/10000 by default.
    pub tolerance: BigRational,
    /// Whether an endless run of pieces towards an end is given as a tail. It always is, towards
    /// infinity.
    pub exact: bool,
    has_from: bool,
    has_to: bool,
}

impl Sweep {
    /// The interval with both its ends.
    pub fn new(variable: &str, from: BigRational, to: BigRational) -> Sweep {
        Sweep::between(variable, Some(from), Some(to))
    }

    /// The interval with the ends that are given. Without one, it goes on to infinity.
    pub fn between(variable: &str, from: Option<BigRational>, to: Option<BigRational>) -> Sweep {
        Sweep {
            variable: canonical_name(variable),
            exact: from.is_none() || to.is_none(),
            has_from: from.is_some(),
            has_to: to.is_some(),
            from: from.unwrap_or_default(),
            to: to.unwrap_or_default(),
            tolerance: (&Rational::ten_to(-4)).into(),
        }
    }

    /// Its lower and its upper end, where they are finite.
    pub fn ends(&self) -> [Option<&BigRational>; 2] {
        [self.has_from.then_some(&self.from), self.has_to.then_some(&self.to)]
    }
}

/// A place inside the range.
pub fn middle(ends: &[Option<Rational>; 2]) -> Rational {
    match ends {
        [Some(from), Some(to)] => from.midpoint(to),
        [Some(from), None] => from + Rational::ONE,
        [None, Some(to)] => to - Rational::ONE,
        [None, None] => Rational::ZERO,
    }
}

/// Refuses a range on which the problem's `requires` do not hold throughout.
pub fn check_requirements(
    instance: &Instance,
    variable: &str,
    ends: &[Option<Rational>; 2],
) -> Result<()> {
    let middle = middle(ends);
    for obligation in requirements(instance, &|f| f.sign_at(&middle)) {
        let one = std::slice::from_ref(&obligation);
        let mut places = roots(one)?;
        // Beyond all the roots nothing changes, so a place there stands for infinity.
        let sizes = places.iter().flat_map(|root| <[_; 2]>::from(root.interval()));
        let far = sizes.fold(middle.abs(), |far, x| far.max(x.abs())) + Rational::ONE;
        let from = Real::Rational(ends[0].clone().unwrap_or(-&far));
        let to = Real::Rational(ends[1].clone().unwrap_or(far));
        places.retain(|root| root.compare(&from).is_gt() && root.compare(&to).is_lt());
        places.extend([from, to]);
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
