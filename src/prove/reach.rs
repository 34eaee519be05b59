//! How far a patch reaches: up to the nearest roots of its obligations.

use crate::algebra::{Rational, Real, Univariate};
use crate::error::{Error, Result};
use crate::symbolic::Obligation;

fn polynomials(obligation: &Obligation) -> Result<[Univariate; 2]> {
    let parts = obligation.slack.univariate().map(<[Univariate; 2]>::from);
    parts.ok_or_else(|| {
        Error::unusable("in a piecewise bound the variable cannot be in an exponent")
    })
}

pub fn holds_at(obligations: &[Obligation], x: &Real) -> Result<bool> {
    for obligation in obligations {
        let [num, den] = polynomials(obligation)?.map(|p| x.sign_of(&p));
        if den == 0 || num * den < i8::from(obligation.strict) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The places where one of the obligations may start or cease to hold.
pub fn roots(obligations: &[Obligation]) -> Result<Vec<Real>> {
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

/// The nearest root below a sample, and the nearest above it.
pub fn reach(obligations: &[Obligation], x: &Rational) -> Result<[Option<Real>; 2]> {
    let x = Real::Rational(x.clone());
    let (below, above): (Vec<Real>, Vec<Real>) =
        roots(obligations)?.into_iter().partition(|root| root.compare(&x).is_lt());
    Ok([below.into_iter().max_by(Real::compare), above.into_iter().min_by(Real::compare)])
}
