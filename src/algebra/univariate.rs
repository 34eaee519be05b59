//! Polynomials in one variable over the rationals. Sturm's theorem counts their roots in an
//! interval.

use super::int::owned_operands;
use super::{Divisor, Int, Rational, meter};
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
        let mut sum = Rational::ZERO;
        let mut scale = Int::ONE;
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
        if meter::has_run_out() {
            return self.clone();
        }
        let den = Divisor::multiple(self.0.iter().map(Rational::divisor));
        let num = Divisor::common(self.0.iter().map(Rational::num));
        self * &Univariate::constant(Rational::new(&den, &num))
    }

    /// The quotient and the remainder, unless `by` is zero.
    pub fn divide(&self, by: &Univariate) -> Option<(Univariate, Univariate)> {
        let scale = by.coefficient(by.degree()).reciprocal()?;
        let mut rest = self.0.clone();
        let mut quotient = vec![Rational::ZERO; (rest.len() + 1).saturating_sub(by.0.len().max(1))];
        // Once the allowance is spent no fraction is reduced, and each step would double their
        // length.
        let digits = quotient.iter_mut().enumerate().rev().take_while(|_| !meter::has_run_out());
        for (shift, digit) in digits {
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
