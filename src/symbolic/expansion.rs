//! Asymptotic expansions, by long division with the fastest-growing terms first.
//! A value that tends to 0 is expanded through its reciprocal, which is how such exponents are
//! compared.

use super::integers::growth;
use crate::algebra::Function;
use crate::certificate::{Expansion, Formula};
use crate::error::Result;
use std::cmp::Ordering;

const MOST_TERMS: usize = 6;

/// The leading term, the same without its coefficient, and whether it grows or decays.
fn leading(f: &Function, variable: &str) -> Result<Option<(Function, Function, Ordering)>> {
    let (num, den) = f.parts();
    let num = growth(&num)?;
    let den = growth(&den)?;
    let r = Function::name(variable);
    let Some(((b, i, c), (d, j, e))) = num.leading().zip(den.leading()) else { return Ok(None) };
    let degree = i64::try_from(i).unwrap_or(0) - i64::try_from(j).unwrap_or(0);
    let order = Function::from(b.clone()).divide(&d.clone().into())?.power(&r)?
        * r.power(&degree.into())?;
    Ok(Some((Function::from(c).divide(&e.into())? * &order, order, (b, i).cmp(&(d, j)))))
}

pub fn expand(value: &Function, variable: &str) -> Result<Option<Expansion>> {
    let Some((_, _, trend)) = leading(value, variable)?.filter(|_| value.constant().is_none())
    else {
        return Ok(None);
    };
    let mut rest = if trend.is_lt() { Function::ONE.divide(value)? } else { value.clone() };
    let mut expansion =
        Expansion { reciprocal: trend.is_lt(), terms: Vec::new(), remainder: Formula::of(1) };
    // A value with a finite limit is described by its first corrections; any other, down to o(1).
    while expansion.terms.len() < if trend.is_eq() { 3 } else { MOST_TERMS } {
        match leading(&rest, variable)? {
            Some((term, order, growing)) if growing.is_ge() || trend.is_eq() => {
                expansion.terms.push(Formula::of(&term));
                (expansion.remainder, rest) = (Formula::of(order), rest - term);
            }
            _ if trend.is_eq() => break,
            _ => return Ok(Some(Expansion { remainder: Formula::of(1), ..expansion })),
        }
    }
    Ok(Some(expansion))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn expanded(text: &str) -> (bool, Vec<String>) {
        let value = crate::problem::evaluate(&Formula::of(text), &[]).unwrap();
        let expansion = expand(&value, "r").unwrap().unwrap();
        (expansion.reciprocal, expansion.terms.into_iter().map(|term| term.0).collect())
    }

    #[test]
    fn a_small_value_is_expanded_through_its_reciprocal() {
        assert_eq!(
            expanded("(2^r-2*r)/(4^r-r*2^r-2*r^2+2*r-4)"),
            (true, vec!["2^r".into(), "r".into()])
        );
    }

    #[test]
    fn a_value_with_a_limit_shows_its_corrections() {
        assert_eq!(expanded("r/(r+1)"), (false, vec!["1".into(), "-1/r".into(), "1/r^2".into()]));
    }
}
