//! Polynomials in several names with integer coefficients, for identities between formulas.

use super::budget::Budget;
use super::number::Number;
use super::rejection::{Checked, Reason, at_most};
use std::collections::BTreeMap;

const MOST_TERMS: usize = 500;
/// What it costs to put a term in its place.
const TERM_PRICE: u64 = 1000;

/// The power of each name, by its position. No trailing zero is kept, so a monomial has one form.
type Monomial = Vec<u8>;

/// No coefficient is zero. The order of the monomials is lexicographic.
#[derive(Clone, Default, PartialEq)]
pub struct Polynomial(BTreeMap<Monomial, Number>);

/// The monomial whose powers come from those of two others, if each can.
fn combined(a: &Monomial, b: &Monomial, combine: fn(u8, u8) -> Option<u8>) -> Option<Monomial> {
    let power = |monomial: &Monomial, i: usize| monomial.get(i).copied().unwrap_or(0);
    let powers = (0..a.len().max(b.len())).map(|i| combine(power(a, i), power(b, i)));
    let mut powers: Monomial = powers.collect::<Option<_>>()?;
    while powers.pop_if(|power| *power == 0).is_some() {}
    Some(powers)
}

impl Polynomial {
    fn term(monomial: Monomial, coefficient: Number) -> Polynomial {
        Polynomial(
            (!coefficient.is_zero()).then_some((monomial, coefficient)).into_iter().collect(),
        )
    }

    pub fn constant(n: Number) -> Polynomial {
        Polynomial::term(Vec::new(), n)
    }

    pub fn name(position: usize) -> Polynomial {
        let mut monomial = vec![0; position];
        monomial.push(1);
        Polynomial::term(monomial, Number::ONE)
    }

    pub fn as_constant(&self) -> Option<Number> {
        match self.0.last_key_value() {
            None => Some(Number::ZERO),
            Some((monomial, c)) => monomial.is_empty().then(|| c.clone()),
        }
    }

    /// This, plus a·b.
    pub fn plus_product(
        mut self,
        a: &Polynomial,
        b: &Polynomial,
        budget: &Budget,
    ) -> Checked<Polynomial> {
        for (left, c) in &a.0 {
            for (right, d) in &b.0 {
                budget.spend(TERM_PRICE)?;
                let monomial = combined(left, right, u8::checked_add);
                let monomial = monomial.ok_or(Reason::TooLarge("the degree of a typed formula"))?;
                let earlier = self.0.remove(&monomial).unwrap_or(Number::ZERO);
                let sum = budget.add(&earlier, &budget.mul(c, d)?)?;
                if !sum.is_zero() {
                    self.0.insert(monomial, sum);
                }
                at_most(self.0.len(), MOST_TERMS, "the size of a typed formula")?;
            }
        }
        Ok(self)
    }

    pub fn times(&self, other: &Polynomial, budget: &Budget) -> Checked<Polynomial> {
        Polynomial::default().plus_product(self, other, budget)
    }

    /// Whether `multiple` is this times a polynomial with rational coefficients. If it is, the
    /// leading term of this divides that of each remainder, which then falls to zero.
    pub fn divides(&self, multiple: &Polynomial, budget: &Budget) -> Checked<bool> {
        let (leading, scale) = self.0.last_key_value().ok_or(Reason::ZeroDivisor)?;
        let scale = Polynomial::constant(scale.clone());
        let mut rest = multiple.clone();
        while let Some((top, c)) = rest.0.last_key_value() {
            let Some(monomial) = combined(top, leading, u8::checked_sub) else { return Ok(false) };
            let factor = Polynomial::term(monomial, budget.negated(c)?);
            rest = rest.times(&scale, budget)?.plus_product(&factor, self, budget)?;
        }
        Ok(true)
    }
}
