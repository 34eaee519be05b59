//! A case as the search sees it: whole numbers for coefficients, pulled back through its prefix,
//! and each denominator positive. For that, the sign of each must first be settled.

use crate::algebra::Sign;
use crate::algebra::{Fractional, HalfPlane, Int, Vector};
use crate::error::{Error, Result};
use crate::pairs::{Letter, pull_back};
use crate::problem::{Case, Form, Objective, linear};
use crate::search::Branch;

/// What is known of whether a region holds a pair.
pub enum Emptiness<T> {
    Empty(T),
    Met,
    Unknown,
}

/// How hard to try to show that a region is empty.
#[derive(Clone, Copy, PartialEq)]
pub enum Attempt {
    /// By the sides of the triangle alone.
    Quick,
    Full,
}

/// The sign of a denominator, with the proof that it never has the other.
#[derive(Clone)]
pub struct Signed<T> {
    pub sign: Sign,
    pub proof: T,
}

pub struct Prepared<T> {
    pub branch: Branch,
    pub denominators: Vec<Signed<T>>,
}

/// A form times `scale`, which makes its coefficients whole.
struct Whole {
    form: Vector,
    scale: Int,
}

fn whole(form: &Form, prefix: &[Letter]) -> Result<Whole> {
    let [Some(a), Some(b), Some(c)] = form.each_ref().map(|c| c.constant()) else {
        return Err(Error::unusable(
            "a coefficient of the problem is not a number at these parameters",
        ));
    };
    let (vector, scale) = Vector::cleared([a, b, c]);
    Ok(Whole { form: Vector(pull_back(prefix, vector.0)), scale })
}

pub fn constraints(case: &Case) -> Result<Vec<HalfPlane>> {
    case.rows
        .iter()
        .map(|row| Ok(HalfPlane { form: whole(&row.form, &case.prefix)?.form, strict: row.strict }))
        .collect()
}

pub fn branch(case: &Case, signs: impl Iterator<Item = Sign>) -> Result<Branch> {
    let mut objectives = Vec::new();
    for (Objective { num, den }, sign) in case.objectives.iter().zip(signs) {
        let top = whole(num, &case.prefix)?;
        let bottom = whole(den, &case.prefix)?;
        let sign = Int::from(if sign == Sign::Negative { -1 } else { 1 });
        objectives.push(Fractional {
            num: top.form.scaled(&(&sign * bottom.scale)),
            den: bottom.form.scaled(&(sign * top.scale)),
        });
    }
    Ok(Branch::new(constraints(case)?, objectives))
}

/// `refute` tries to show that no pair lies in a region.
pub fn prepare<T>(
    case: &Case,
    mut refute: impl FnMut(&[HalfPlane], Attempt) -> Result<Emptiness<T>>,
) -> Result<Prepared<T>> {
    let rows = constraints(case)?;
    let mut settle = |den: &Form| {
        let bottom = whole(den, &case.prefix)?.form;
        let mut signs_met = 0;
        for attempt in [Attempt::Quick, Attempt::Full] {
            for (sign, other_side) in
                [(Sign::Positive, bottom.negated()), (Sign::Negative, bottom.clone())]
            {
                match refute(&[rows.as_slice(), &[HalfPlane::open(other_side)]].concat(), attempt)?
                {
                    Emptiness::Empty(proof) => return Ok(Signed { sign, proof }),
                    Emptiness::Met => signs_met += 1,
                    Emptiness::Unknown => {}
                }
            }
        }
        let text = linear(den).parts().0.to_string();
        if signs_met == 2 {
            return Err(Error::DenominatorChangesSign(text));
        }
        Err(Error::Undecided(format!(
            "the sign of the denominator {text} could not be settled; add it as a constraint"
        )))
    };
    let denominators = case
        .objectives
        .iter()
        .map(|objective| settle(&objective.den))
        .collect::<Result<Vec<_>>>()?;
    Ok(Prepared {
        branch: branch(case, denominators.iter().map(|signed| signed.sign))?,
        denominators,
    })
}
