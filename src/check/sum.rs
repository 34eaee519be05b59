//! Sums of c·x^i·b^x with integers c, i ≥ 0 and b ≥ 1, and their signs at the integers.
//! If f(r) ≥ 0, and f(x+1) − b·f(x) ≥ 0 for all x ≥ r, then f(x) ≥ 0 for all x ≥ r;
//! and likewise with f > 0.

use super::budget::{Budget, Stored};
use super::number::Number;
use super::rejection::{Checked, Reason, at_most};

const MOST_DEGREE: usize = 256;
const MOST_DIFFERENCES: usize = 512;
/// What it costs to put a term in its place, and the bytes that it takes.
const TERM_PRICE: u64 = 350;
const TERM_BYTES: u64 = 64;

/// y^`real`·x^`degree`·`base`^x, where y is the real variable of a tail, and x is its index.
/// Of two orders without y, the larger grows faster.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Order {
    pub real: usize,
    pub base: u128,
    pub degree: usize,
}

impl Order {
    pub const CONSTANT: Order = Order::power(0);

    pub const REAL: Order = Order { real: 1, ..Order::CONSTANT };

    pub const fn power(degree: usize) -> Order {
        Order { real: 0, base: 1, degree }
    }

    fn times(self, other: Order) -> Checked<Order> {
        let degree = self.degree + other.degree;
        let real = self.real + other.real;
        at_most(degree.max(real), MOST_DEGREE, "the degree of a product")?;
        let base =
            self.base.checked_mul(other.base).ok_or(Reason::TooLarge("the base of a power"))?;
        Ok(Order { real, base, degree })
    }
}

type Term = (Order, Number);

/// Whether zero will do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Positivity {
    Positive,
    NonNegative,
}

impl Positivity {
    pub fn admits(self, sign: i8) -> bool {
        sign > 0 || (sign == 0 && self == Positivity::NonNegative)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Sum {
    Constant(Number),
    /// Terms in increasing order, none of them zero, and not the constant alone.
    Varying(Stored<Vec<Term>>),
}

impl Sum {
    pub const ZERO: Sum = Sum::Constant(Number::ZERO);
    pub const ONE: Sum = Sum::Constant(Number::ONE);

    /// The sum of at most `count` terms, which are made only after they are paid for.
    fn collect(
        count: usize,
        terms: impl Iterator<Item = Checked<Term>>,
        budget: &Budget,
    ) -> Checked<Sum> {
        budget.spend(count as u64 * TERM_PRICE)?;
        // The terms, the space to sort them in, and those that are kept.
        let _workspace = budget.reserve(3 * count as u64 * TERM_BYTES)?;
        let mut terms: Vec<Term> = terms.collect::<Checked<_>>()?;
        terms.sort_by_key(|(order, _)| *order);
        let mut kept: Vec<Term> = Vec::new();
        for (order, mut coefficient) in terms {
            if let Some((_, earlier)) = kept.pop_if(|(last, _)| *last == order) {
                coefficient = budget.add(&earlier, &coefficient)?;
            }
            if !coefficient.is_zero() {
                kept.push((order, coefficient));
            }
        }
        kept.shrink_to_fit();
        Ok(match kept.as_slice() {
            [] => Sum::Constant(Number::ZERO),
            [(Order::CONSTANT, constant)] => Sum::Constant(constant.clone()),
            _ => Sum::Varying(budget.reserve((kept.len() as u64 + 1) * TERM_BYTES)?.store(kept)),
        })
    }

    pub fn monomial(order: Order, budget: &Budget) -> Checked<Sum> {
        Sum::collect(1, std::iter::once(Ok((order, Number::ONE))), budget)
    }

    /// The terms that are not zero, the slowest-growing first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Order, &Number)> {
        let (constant, varying) = match self {
            Sum::Constant(c) => (Some(c).filter(|c| !c.is_zero()), [].as_slice()),
            Sum::Varying(terms) => (None, terms.as_slice()),
        };
        let constant = constant.map(|c| (Order::CONSTANT, c));
        constant.into_iter().chain(varying.iter().map(|(order, c)| (*order, c)))
    }

    fn len(&self) -> usize {
        match self {
            Sum::Constant(_) => 1,
            Sum::Varying(terms) => terms.len(),
        }
    }

    pub fn leading(&self) -> Option<(Order, &Number)> {
        self.terms().next_back()
    }

    pub fn coefficient(&self, order: Order) -> Number {
        self.terms().find(|(own, _)| *own == order).map_or(Number::ZERO, |(_, c)| c.clone())
    }

    pub fn constant(&self) -> Option<&Number> {
        match self {
            Sum::Constant(c) => Some(c),
            Sum::Varying(_) => None,
        }
    }

    /// The highest power of y.
    pub fn real_degree(&self) -> usize {
        self.leading().map_or(0, |(order, _)| order.real)
    }

    /// What multiplies this power of y.
    pub fn part(&self, real: usize, budget: &Budget) -> Checked<Sum> {
        let own = self.terms().filter(|(order, _)| order.real == real);
        let terms = own.map(|(order, c)| Ok((Order { real: 0, ..order }, c.clone())));
        Sum::collect(self.len(), terms, budget)
    }

    /// The sum with each coefficient changed.
    pub fn map(
        &self,
        change: impl Fn(&Number) -> Checked<Number>,
        budget: &Budget,
    ) -> Checked<Sum> {
        if let Sum::Constant(c) = self {
            return change(c).map(Sum::Constant);
        }
        Sum::collect(self.len(), self.terms().map(|(order, c)| Ok((order, change(c)?))), budget)
    }

    #[inline]
    pub fn negated(&self, budget: &Budget) -> Checked<Sum> {
        self.map(|c| budget.negated(c), budget)
    }

    #[inline]
    pub fn plus(&self, other: &Sum, budget: &Budget) -> Checked<Sum> {
        match (self, other) {
            (Sum::Constant(a), Sum::Constant(b)) => budget.add(a, b).map(Sum::Constant),
            _ => self.plus_by_terms(other, budget),
        }
    }

    fn plus_by_terms(&self, other: &Sum, budget: &Budget) -> Checked<Sum> {
        let terms = self.terms().chain(other.terms()).map(|(order, c)| Ok((order, c.clone())));
        Sum::collect(self.len() + other.len(), terms, budget)
    }

    #[inline]
    pub fn times(&self, other: &Sum, budget: &Budget) -> Checked<Sum> {
        match (self, other) {
            (Sum::Constant(a), Sum::Constant(b)) => budget.mul(a, b).map(Sum::Constant),
            _ => self.times_by_terms(other, budget),
        }
    }

    fn times_by_terms(&self, other: &Sum, budget: &Budget) -> Checked<Sum> {
        let pairs = self.terms().flat_map(|left| other.terms().map(move |right| (left, right)));
        let terms =
            pairs.map(|((left, a), (right, b))| Ok((left.times(right)?, budget.mul(a, b)?)));
        Sum::collect(self.len() * other.len(), terms, budget)
    }

    fn sign_at(&self, r: u64, budget: &Budget) -> Checked<i8> {
        let mut value = Number::ZERO;
        for (Order { base, degree, .. }, c) in self.terms() {
            let mut term = budget.mul(c, &budget.pow(&Number::of(r.into()), degree as u64)?)?;
            if base > 1 {
                term = budget.mul(&term, &budget.pow(&budget.unsigned(base)?, r)?)?;
            }
            value = budget.add(&value, &term)?;
        }
        Ok(value.sign())
    }

    /// f(x+1) − b·f(x) for the least base b, which has fewer terms with that base.
    fn difference(&self, budget: &Budget) -> Checked<Sum> {
        let least = budget.unsigned(self.terms().next().map_or(1, |(order, _)| order.base))?;
        let count: usize = self.terms().map(|(order, _)| order.degree + 1).sum();
        // c·(x+1)^i·b^(x+1) is the sum over j of c·b·(i choose j)·x^j·b^x.
        let shifted = self.terms().flat_map(|(Order { real, base, degree }, c)| {
            let mut binomial = Number::ONE;
            (0..=degree).map(move |j| {
                let coefficient =
                    budget.mul(c, &budget.mul(&binomial, &budget.unsigned(base)?)?)?;
                let next = budget.mul(&binomial, &Number::count(degree - j))?;
                binomial = budget.div(&next, &Number::count(j + 1))?;
                Ok((Order { real, base, degree: j }, coefficient))
            })
        });
        let scaled =
            self.terms().map(|(order, c)| Ok((order, budget.negated(&budget.mul(c, &least)?)?)));
        Sum::collect(self.len() + count, shifted.chain(scaled), budget)
    }

    /// Whether a sum without y has the sign at every integer of a range that starts at 0 or later.
    pub fn holds_on(
        &self,
        from: u64,
        to: Option<u64>,
        wanted: Positivity,
        budget: &Budget,
    ) -> Checked<bool> {
        let mut differences = vec![self.difference(budget)?];
        while let Some(last) =
            differences.last().filter(|last| last.terms().any(|(_, c)| c.sign() < 0))
        {
            at_most(differences.len(), MOST_DIFFERENCES, "the length of a sign proof")?;
            differences.push(last.difference(budget)?);
        }
        // Evaluate upwards until no difference is negative. From there on, induction does the rest.
        'range: for r in from..=to.unwrap_or(u64::MAX) {
            if !wanted.admits(self.sign_at(r, budget)?) {
                return Ok(false);
            }
            for difference in &differences {
                if difference.sign_at(r, budget)? < 0 {
                    continue 'range;
                }
            }
            return Ok(true);
        }
        Ok(to.is_some())
    }
}
