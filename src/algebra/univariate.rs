//! Polynomials in one variable over the rationals. Sturm's theorem counts their roots in an interval.

use super::int::owned_operands;
use super::{Divisor, Int, Positive, Rational, Real, meter};
use std::ops::{Add, Mul, Sub};

/// Coefficients from the constant up, the last one not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Univariate(Vec<Rational>);

impl Univariate {
    pub fn new(mut coefficients: Vec<Rational>) -> Univariate {
        while coefficients.pop_if(|c| c.sign() == 0).is_some() {}
        Univariate(coefficients)
    }

    pub fn constant(c: Rational) -> Univariate {
        Univariate::new(vec![c])
    }

    /// x − `root`.
    pub fn vanishing_at(root: &Rational) -> Univariate {
        Univariate(vec![-root, Rational::ONE])
    }

    pub fn coefficients(&self) -> &[Rational] {
        &self.0
    }

    pub fn coefficient(&self, power: usize) -> Rational {
        self.0.get(power).cloned().unwrap_or(Rational::ZERO)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn at(&self, x: &Rational) -> Rational {
        self.0.iter().rev().fold(Rational::ZERO, |sum, c| sum * x + c)
    }

    /// The sign at `x`, without reducing a fraction when the coefficients are integers.
    pub fn sign_at(&self, x: &Rational) -> i8 {
        let (mut sum, mut scale) = (Rational::ZERO, Int::ONE);
        for c in self.0.iter().rev() {
            sum = sum * Rational::from(x.num().clone()) + c * Rational::from(scale.clone());
            scale = scale * x.den();
        }
        sum.sign()
    }

    pub fn derivative(&self) -> Univariate {
        Univariate(self.0.iter().zip(0..).skip(1).map(|(c, i)| c * Rational::from(i)).collect())
    }

    /// The positive multiple with coprime integer coefficients.
    pub fn primitive(&self) -> Univariate {
        let den = Divisor::multiple(self.0.iter().map(Rational::divisor));
        let num = Divisor::common(self.0.iter().map(Rational::num));
        self * &Univariate::constant(Rational::new(&den, &num))
    }

    /// The quotient and the remainder, unless `by` is zero.
    pub fn divide(&self, by: &Univariate) -> Option<(Univariate, Univariate)> {
        let scale = by.coefficient(by.degree()).reciprocal()?;
        let mut rest = self.0.clone();
        let mut quotient = vec![Rational::ZERO; (rest.len() + 1).saturating_sub(by.0.len().max(1))];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = &rest[shift + by.degree()] * &scale;
            for (i, c) in by.0.iter().enumerate() {
                rest[shift + i] = &rest[shift + i] - c * &*digit;
            }
        }
        Some((Univariate::new(quotient), Univariate::new(rest)))
    }

    /// Modulo zero, a polynomial is congruent only to itself.
    pub fn modulo(&self, modulus: &Univariate) -> Univariate {
        self.divide(modulus).map_or_else(|| self.clone(), |(_, rest)| rest)
    }

    /// This, `next` and their negated remainders, down to their gcd.
    fn remainders(&self, mut next: Univariate) -> Vec<Univariate> {
        let mut chain = vec![self.primitive()];
        while let Some((_, rest)) =
            chain.last().filter(|_| !meter::has_run_out()).and_then(|last| last.divide(&next))
        {
            chain.push(next);
            next = (Univariate(Vec::new()) - rest).primitive();
        }
        chain
    }

    pub fn gcd(&self, other: &Univariate) -> Univariate {
        self.remainders(other.clone()).pop().unwrap_or_else(|| self.clone())
    }

    /// The primitive polynomial with the same roots, each once, and a positive leading coefficient.
    pub fn squarefree(&self) -> Univariate {
        // Only the zero polynomial has the gcd zero with its derivative.
        let Some((part, _)) = self.divide(&self.gcd(&self.derivative())) else {
            return self.clone();
        };
        (&part * Univariate::constant(part.coefficient(part.degree()))).primitive()
    }

    /// A function that counts the distinct roots in (a, b].
    pub fn root_counter(&self) -> impl Fn(&Rational, &Rational) -> usize + use<> {
        let simple = self.squarefree();
        let chain = simple.remainders(simple.derivative());
        move |a, b| {
            let changes = |x: &Rational| {
                let signs: Vec<i8> =
                    chain.iter().map(|p| p.sign_at(x)).filter(|s| *s != 0).collect();
                signs.windows(2).filter(|w| w[0] != w[1]).count()
            };
            changes(a).saturating_sub(changes(b))
        }
    }

    /// The distinct real roots, in increasing order. The polynomial of an irrational one has no rational root.
    pub fn roots(&self) -> Vec<Real> {
        match self.0.as_slice() {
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
        let bound = simple.0.iter().map(|c| (c.abs() / &lead).floor()).max().unwrap_or(Int::ONE)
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

    /// The one root in (a, b]. If it is rational it is a multiple of 1/`lead`, so a short interval has one candidate.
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

impl Add<&Univariate> for &Univariate {
    type Output = Univariate;
    fn add(self, other: &Univariate) -> Univariate {
        Univariate::new(
            (0..self.0.len().max(other.0.len()))
                .map(|i| self.coefficient(i) + other.coefficient(i))
                .collect(),
        )
    }
}

impl Sub<&Univariate> for &Univariate {
    type Output = Univariate;
    fn sub(self, other: &Univariate) -> Univariate {
        Univariate::new(
            (0..self.0.len().max(other.0.len()))
                .map(|i| self.coefficient(i) - other.coefficient(i))
                .collect(),
        )
    }
}

impl Mul<&Univariate> for &Univariate {
    type Output = Univariate;
    fn mul(self, other: &Univariate) -> Univariate {
        let mut product = vec![Rational::ZERO; self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate() {
            for (j, b) in other.0.iter().enumerate() {
                product[i + j] = &product[i + j] + a * b;
            }
        }
        Univariate::new(product)
    }
}
owned_operands!(Univariate: Add add, Sub sub, Mul mul);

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
