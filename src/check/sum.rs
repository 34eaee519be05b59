//! Sums of c·x^i·b^x with integers c, i ≥ 0 and b ≥ 1, and their signs at the integers.
//! If f(r) ≥ 0, and f(x+1) − b·f(x) ≥ 0 for all x ≥ r, then f(x) ≥ 0 for all x ≥ r; likewise with f > 0.

use super::budget::{Budget, length};
use super::rejection::{Checked, Reason, at_most, require};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

const MOST_DEGREE: usize = 256;
/// In machine words, for the coefficients of one sum together.
const MOST_LENGTH: u64 = 40_000;

/// (b, i): in this order, larger is faster-growing.
pub type Order = (u128, usize);
const CONSTANT: Order = (1, 0);

/// Terms in increasing order, none of them zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sum(Vec<(Order, BigInt)>);

impl Sum {
    pub fn term(order: Order, coefficient: BigInt) -> Sum {
        Sum(if coefficient.is_zero() { Vec::new() } else { vec![(order, coefficient)] })
    }

    pub fn integer(n: impl Into<BigInt>) -> Sum {
        Sum::term(CONSTANT, n.into())
    }

    fn collected(mut terms: Vec<(Order, BigInt)>) -> Sum {
        terms.sort_by_key(|(order, _)| *order);
        terms.dedup_by(|next, kept| {
            next.0 == kept.0 && {
                kept.1 += &next.1;
                true
            }
        });
        terms.retain(|(_, c)| !c.is_zero());
        Sum(terms)
    }

    pub fn terms(&self) -> &[(Order, BigInt)] {
        &self.0
    }

    pub fn coefficient(&self, order: Order) -> BigInt {
        self.0.iter().find(|term| term.0 == order).map(|term| term.1.clone()).unwrap_or_default()
    }

    pub fn is_constant(&self) -> bool {
        self.0.last().is_none_or(|(order, _)| *order == CONSTANT)
    }

    pub fn is_one(&self) -> bool {
        matches!(self.0.as_slice(), [(CONSTANT, c)] if c.is_one())
    }

    pub fn length(&self) -> u64 {
        length(self.0.iter().map(|(_, c)| c))
    }

    pub fn negated(mut self) -> Sum {
        self.0.iter_mut().for_each(|(_, c)| *c = -std::mem::take(c));
        self
    }

    pub fn divided_by(mut self, divisor: &BigInt) -> Sum {
        self.0.iter_mut().for_each(|(_, c)| *c /= divisor);
        self
    }

    pub fn plus(mut self, other: Sum, budget: &Budget) -> Checked<Sum> {
        budget.products(self.0.len() + other.0.len(), self.length().max(other.length()), 1)?;
        self.0.extend(other.0);
        Ok(Sum::collected(self.0))
    }

    pub fn times(&self, other: &Sum, budget: &Budget) -> Checked<Sum> {
        let count = self.0.len() * other.0.len();
        budget.products(count, self.length(), other.length())?;
        let size = (self.length() + other.length()) * (count as u64).div_ceil(64);
        require(size <= MOST_LENGTH, || Reason::TooLarge("the size of a product"))?;
        if let ([(CONSTANT, c)], [(CONSTANT, e)]) = (self.terms(), other.terms()) {
            return Ok(Sum::integer(c * e));
        }
        let mut terms = Vec::with_capacity(count);
        for ((b, i), c) in &self.0 {
            for ((d, j), e) in &other.0 {
                at_most(i + j, MOST_DEGREE, "the degree of a product")?;
                terms.push(((b.checked_mul(*d).ok_or(Reason::TooLarge("the base of a power"))?, i + j), c * e));
            }
        }
        Ok(Sum::collected(terms))
    }

    fn at(&self, r: u64, budget: &Budget) -> Checked<BigInt> {
        let mut value = BigInt::zero();
        for ((b, i), c) in &self.0 {
            let growth = if *b == 1 { 0 } else { r };
            let words = growth.saturating_mul(u64::from(b.ilog2()) + 1) / 64 + *i as u64 + self.length();
            budget.products(4, words, words)?;
            let exponent = u32::try_from(growth).map_err(|_| Reason::TooLarge("the start of the range"))?;
            value += c * num_traits::pow(BigInt::from(r), *i) * BigInt::from(*b).pow(exponent);
        }
        Ok(value)
    }

    /// f(x+1) − b·f(x) for the least base b, which has fewer terms with that base.
    fn difference(&self, budget: &Budget) -> Checked<Sum> {
        let least = self.0.first().map_or(1, |((b, _), _)| *b);
        let mut terms = Vec::new();
        for ((b, i), c) in &self.0 {
            budget.products(4 * (i + 1), self.length() + 8, 4)?;
            let mut binomial = c * *b;
            for j in 0..=*i {
                terms.push(((*b, j), binomial.clone()));
                binomial = binomial * (i - j) / (j + 1);
            }
            terms.push(((*b, *i), -(c * least)));
        }
        Ok(Sum::collected(terms))
    }

    /// Whether the sum is ≥ 0, or > 0 if `strict`, at every integer of the range. The range starts at 0 or later.
    pub fn is_positive_on(&self, from: u64, to: Option<u64>, strict: bool, budget: &Budget) -> Checked<bool> {
        let mut differences: Vec<Sum> = Vec::new();
        loop {
            let last = differences.last().unwrap_or(self);
            if !differences.is_empty() && last.0.iter().all(|(_, c)| c.is_positive()) {
                break;
            }
            at_most(differences.len(), 2 * MOST_DEGREE, "the length of a sign proof")?;
            differences.push(last.difference(budget)?);
        }
        'range: for r in from..=to.unwrap_or(u64::MAX) {
            let value = self.at(r, budget)?;
            if value.is_negative() || (strict && value.is_zero()) {
                return Ok(false);
            }
            for difference in &differences {
                if difference.at(r, budget)?.is_negative() {
                    continue 'range;
                }
            }
            return Ok(true);
        }
        Ok(to.is_some())
    }
}
