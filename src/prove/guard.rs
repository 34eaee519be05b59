//! A guard against miscopied theorems. The exponent pair conjecture says that (0,1/2) is a pair,
//! and so that the whole triangle is. A theorem that would pass a known limit somewhere in the
//! triangle would disprove the conjecture, so almost surely one of its hypotheses is missing.

use super::preparation::{branch, constraints};
use crate::algebra::Sign;
use crate::algebra::{Fractional, HalfPlane, Rational, Vector, polygon};
use crate::certificate::Sense;
use crate::error::Result;
use crate::pairs::triangle;
use crate::problem::Instance;

/// Whether all the objectives are below the level at some point of the triangle in the region.
/// Nothing is known here of the sign of a denominator, so both are tried.
fn falls_below(region: &[HalfPlane], objectives: &[Fractional], level: &Rational) -> bool {
    if polygon::intersect(&triangle().0, region).is_none() {
        return false;
    }
    let Some((first, rest)) = objectives.split_first() else { return true };
    let positive = [first.den.clone(), first.below(level)];
    let negative = positive.each_ref().map(Vector::negated);
    [positive, negative]
        .into_iter()
        .any(|forms| falls_below(&[region, &forms.map(HalfPlane::open)].concat(), rest, level))
}

/// A warning, if the conjecture would take a problem whose parameters are numbers past its limit.
pub fn against_the_conjecture(instance: &Instance) -> Result<Option<String>> {
    let (limits, side) = match instance.stated.sense {
        Sense::Minimize => (&instance.never_below, "below"),
        Sense::Maximize => (&instance.never_above, "above"),
    };
    for limit in limits {
        let Some(level) = instance.oriented(limit.clone()).constant().cloned() else { continue };
        for (case, number) in instance.cases.iter().zip(1..) {
            let objectives = branch(case, std::iter::repeat(Sign::Positive))?.objectives;
            if falls_below(&constraints(case)?, &objectives, &level) {
                let place = if instance.cases.len() > 1 {
                    format!(" of case {number}")
                } else {
                    String::new()
                };
                return Ok(Some(format!(
                    "the exponent pair conjecture would take the value{place} {side} {limit}, \
                     where the problem \
                     says it never goes; a hypothesis of the theorem, such as a form, is probably \
                     missing"
                )));
            }
        }
    }
    Ok(None)
}
