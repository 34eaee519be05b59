//! The real roots of a polynomial, isolated by Sturm's theorem and bisection.

use super::{Int, Positive, Rational, Real, Univariate, meter};

impl Univariate {
    /// The distinct real roots, in increasing order. The polynomial of an irrational one has no
    /// rational root.
    pub fn roots(&self) -> Vec<Real> {
        match self.coefficients() {
            [] | [_] => return Vec::new(),
            [c, slope] => return (-c).divide(slope).map(Real::Rational).into_iter().collect(),
            _ => {}
        }
        let simple = self.squarefree();
        let count = simple.root_counter();
        let Some(lead) = Positive::new(simple.coefficient(simple.degree())) else {
            return Vec::new();
        };
        // Cauchy's bound, raised to a power of 2 so that the midpoints stay short.
        let bound = simple
            .coefficients()
            .iter()
            .map(|c| (c.abs() / &lead).floor())
            .max()
            .unwrap_or(Int::ONE)
            + Int::from(2);
        let bound = Rational::from(Int::ONE.shl(bound.bits()));
        let mut pending = vec![(-&bound, bound)];
        let mut isolated = Vec::new();
        while let Some((a, b)) = pending.pop().filter(|_| !meter::has_run_out()) {
            match count(&a, &b) {
                0 => {}
                1 if simple.sign_at(&a) != 0 => isolated.push(simple.narrowed(a, b, &lead)),
                _ => pending.extend([(a.midpoint(&b), b.clone()), (a.clone(), a.midpoint(&b))]),
            }
        }
        let rest = isolated.iter().filter_map(Real::rational).fold(simple, |p, root| {
            p.divide(&Univariate::vanishing_at(root)).map_or(p, |(quotient, _)| quotient)
        });
        let real = |root| match root {
            Real::Root { low, high, .. } => Real::Root { polynomial: rest.primitive(), low, high },
            rational => rational,
        };
        isolated.into_iter().map(real).collect()
    }

    /// The one root in (a, b]. If it is rational it is a multiple of 1/`lead`, so a short interval
    /// has one candidate.
    fn narrowed(&self, mut a: Rational, mut b: Rational, lead: &Positive) -> Real {
        let left = self.sign_at(&a);
        while (&b - &a) * &**lead >= Rational::ONE && !meter::has_run_out() {
            let middle = a.midpoint(&b);
            if self.sign_at(&middle) == left { a = middle } else { b = middle }
        }
        let candidate = Rational::from((&b * &**lead).floor()) / lead;
        if candidate > a && self.sign_at(&candidate) == 0 {
            Real::Rational(candidate)
        } else {
            Real::Root { polynomial: self.clone(), low: a, high: b }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn separates_rational_from_irrational_roots() {
        let poly = |c: &[i64]| Univariate::new(c.iter().map(|c| Rational::from(*c)).collect());
        let roots = (poly(&[-2, 0, 1]) * poly(&[-7, 5]) * poly(&[-7, 5]) * poly(&[0, 1])).roots();
        let printed: Vec<String> =
            roots.iter().map(|root| root.radicals().unwrap().to_string()).collect();
        assert_eq!(printed, ["-sqrt(2)", "0", "7/5", "sqrt(2)"]);
    }
}
