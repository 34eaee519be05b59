//! Conditions in a real variable, on an interval whose ends are formulas in an index. Between a/c
//! and b/d the variable is (a + bt)/(c + dt) with t > 0. With the denominator cleared, a polynomial
//! in it becomes one in t, and is positive if the coefficients are. They hold the index alone.

use super::obligation::{Obligation, SignAt};
use crate::algebra::{Factored, Function, Poly, Sign};

/// An end of such an interval.
#[derive(Clone, Debug, PartialEq)]
pub struct MovingEnd {
    pub at: Function,
    pub included: bool,
}

/// The coefficients in t. The first and the last have the signs of the polynomial at the two ends.
fn coefficients(p: &Poly, variable: &str, ends: [&Function; 2]) -> Vec<Poly> {
    let [(a, c), (b, d)] = ends.map(Function::parts);
    let times = |sum: &[Poly], [constant, slope]: [&Poly; 2]| -> Vec<Poly> {
        let mut product = vec![Poly::default(); sum.len() + 1];
        for (power, entry) in sum.iter().enumerate() {
            product[power] = &product[power] + entry * constant;
            product[power + 1] = entry * slope;
        }
        product
    };
    let mut horner = Vec::new();
    let mut scale = vec![Function::ONE.parts().0];
    for part in p.in_powers_of_name(variable).iter().rev() {
        let raised = times(&horner, [&a, &b]);
        horner = raised.iter().zip(&scale).map(|(own, factor)| own + factor * part).collect();
        scale = times(&scale, [&c, &d]);
    }
    horner
}

/// A polynomial that must be positive, or not negative, on the interval.
struct Expanded {
    coefficients: Vec<Poly>,
    strict: bool,
}

/// The interval with those of its ends at which the obligations can hold, and conditions on the
/// index under which they hold throughout.
pub fn on_interval(
    obligations: &[Obligation],
    variable: &str,
    ends: [&Function; 2],
    sign: SignAt,
) -> ([MovingEnd; 2], Vec<Obligation>) {
    let mut polynomials: Vec<(Poly, bool)> = Vec::new();
    for own in obligations {
        let (num, den) = own.slack.parts();
        let side = Sign::negative_if(sign(&den.clone().into()) < 0);
        for next in [(side.of::<Poly>(num), own.strict), (side.of::<Poly>(den), true)] {
            if !polynomials.contains(&next) {
                polynomials.push(next);
            }
        }
    }
    let expand = |(p, strict)| Expanded { coefficients: coefficients(&p, variable, ends), strict };
    let all: Vec<Expanded> = polynomials.into_iter().map(expand).collect();
    let can_hold = |end: fn(&[Poly]) -> Option<&Poly>| {
        all.iter().all(|own| !own.strict || !end(&own.coefficients).is_none_or(Poly::is_zero))
    };
    let from = MovingEnd { at: ends[0].clone(), included: can_hold(<[Poly]>::first) };
    let to = MovingEnd { at: ends[1].clone(), included: can_hold(<[Poly]>::last) };

    let mut conditions = vec![Obligation::unnamed(&to.at - &from.at, true)];
    for Expanded { coefficients, strict } in all {
        let last = coefficients.len() - 1;
        let total = coefficients.iter().fold(Poly::default(), |sum, own| sum + own);
        conditions.push(Obligation::unnamed(total.into(), strict));
        for (power, own) in coefficients.into_iter().enumerate() {
            let is_included_end = (power == 0 && from.included) || (power == last && to.included);
            conditions.push(Obligation::unnamed(own.into(), strict && is_included_end));
        }
    }
    conditions.extend(ends.map(|end| Obligation::unnamed(end.parts().1.into(), true)));
    ([from, to], conditions)
}

/// The roots in the variable that are formulas in the index, as far as the polynomial splits into
/// factors of a degree up to two.
pub fn moving_roots(p: &Poly, variable: &str) -> Vec<Function> {
    if p.in_powers_of_name(variable).len() <= 3 {
        return by_formula(p, variable);
    }
    Factored::of(p).powers.iter().flat_map(|(factor, _)| by_formula(factor, variable)).collect()
}

fn by_formula(p: &Poly, variable: &str) -> Vec<Function> {
    let powers: Vec<Function> =
        p.in_powers_of_name(variable).into_iter().map(Function::from).collect();
    match powers.as_slice() {
        [c, b] => (-c).divide(b).into_iter().collect(),
        [c, b, a] => {
            let radicals = (b * b - Function::from(4) * a * c).exact_sqrt();
            let numerators = radicals.into_iter().flat_map(|root| [&root - b, -&root - b]);
            numerators.filter_map(|num| num.divide(&(a + a)).ok()).collect()
        }
        _ => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::symbolic::integers::least_start;

    fn formula(text: &str) -> Function {
        crate::problem::evaluate(&crate::certificate::Formula::of(text), &[]).unwrap()
    }

    fn between_n_and_next(slack: &str) -> ([MovingEnd; 2], Option<i64>) {
        let obligation = Obligation::positive(formula(slack), "");
        let (ends, conditions) =
            on_interval(&[obligation], "x", [&formula("n"), &formula("n+1")], &|_| 1);
        (ends, least_start(&conditions).unwrap())
    }

    #[test]
    fn an_end_is_left_out_where_a_strict_condition_is_tight() {
        let ([from, to], start) = between_n_and_next("(x-n)*(x-5)");
        assert_eq!((from.included, to.included, start), (false, true, Some(5)));
    }

    #[test]
    fn a_dip_inside_the_interval_is_seen() {
        assert_eq!(between_n_and_next("(3*x-3*n-1)*(3*x-3*n-2)").1, None);
    }

    #[test]
    fn roots_are_found_as_formulas() {
        let roots = moving_roots(&formula("(x-n^2)*(n*x-1)").parts().0, "x");
        assert!(roots.contains(&formula("n^2")) && roots.contains(&formula("1/n")));
        assert!(moving_roots(&formula("x^2-n").parts().0, "x").is_empty());
    }
}
