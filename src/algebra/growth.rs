//! Signs of sums f of c·r^i·b^r at the integers. If f(r₁) ≥ 0, and f(r+1) − b·f(r) ≥ 0 from r₁ on,
//! then f ≥ 0 from r₁ on. With b the least base, that difference has one term fewer.

use super::{Function, Int, Poly, Rational, Symbol, Univariate, meter};
use std::collections::BTreeMap;

/// No sign is followed further than this when a base above 1 makes the numbers long.
const FARTHEST_EXPONENTIAL: i64 = 20_000;
const FARTHEST_POLYNOMIAL: i64 = 1_000_000_000_000;

/// The polynomial that multiplies b^r, for each base b.
#[derive(Clone, Debug)]
pub struct Growth(BTreeMap<Int, Univariate>);

impl Growth {
    /// `None` if the polynomial has a power that is not of the form b^r.
    pub fn new(p: &Poly) -> Option<Growth> {
        let mut sum = BTreeMap::new();
        for (monomial, c) in p.terms() {
            let mut coefficients = Vec::new();
            for (symbol, exponent) in &monomial.0 {
                match symbol {
                    Symbol::Name(_) => coefficients.extend((0..*exponent).map(|_| Rational::ZERO)),
                    Symbol::Exponential(..) => {}
                    Symbol::Power(..) => return None,
                }
            }
            coefficients.push(c.clone().into());
            let base = monomial.exponentials().values().fold(Int::ONE, |p, b| p * b);
            let part = sum.entry(base).or_insert_with(|| Univariate::new(Vec::new()));
            *part = &*part + Univariate::new(coefficients);
        }
        Some(Growth(sum))
    }

    /// The base, the power of r and the coefficient of the fastest-growing term.
    pub fn leading(&self) -> Option<(&Int, usize, Rational)> {
        self.0.last_key_value().map(|(base, p)| (base, p.degree(), p.coefficient(p.degree())))
    }

    pub fn at(&self, r: i64) -> Rational {
        let power = |base: &Int| Rational::from(base.pow(u32::try_from(r).unwrap_or(0)));
        let terms = self.0.iter().take_while(|_| !meter::has_run_out());
        terms.fold(Rational::ZERO, |sum, (base, p)| sum + p.at(&r.into()) * power(base))
    }

    pub fn function(&self, variable: &str) -> Function {
        let r = Function::name(variable);
        let power = |base: &Int| Function::from(base.clone()).power(&r).unwrap_or(Function::ZERO);
        self.0
            .iter()
            .fold(Function::ZERO, |sum, (base, p)| sum + Function::polynomial(p, &r) * power(base))
    }

    /// Each base, with the polynomial that multiplies its power.
    pub fn parts(&self) -> impl Iterator<Item = (&Int, &Univariate)> {
        self.0.iter()
    }

    fn coefficients(&self) -> impl Iterator<Item = &Rational> {
        self.0.values().flat_map(|p| p.coefficients())
    }

    /// The least base b, and f(r+1) − b·f(r).
    fn difference(&self) -> Option<(Int, Growth)> {
        let least = self.0.first_key_value()?.0;
        let next = Univariate::vanishing_at(&Rational::from(-1));
        let constant = |n: &Int| Univariate::constant(n.clone().into());
        let parts = self.0.iter().map(|(base, p)| {
            let horner =
                |sum: Univariate, c: &Rational| sum * &next + Univariate::constant(c.clone());
            let shifted = p.coefficients().iter().rev().fold(Univariate::new(Vec::new()), horner);
            (base.clone(), shifted * constant(base) - p * constant(least))
        });
        Some((least.clone(), Growth(parts.filter(|(_, p)| !p.is_zero()).collect())))
    }

    /// The differences, each with the base that gave it, until all coefficients have the leading
    /// sign.
    pub fn differences(&self) -> Vec<(Int, Growth)> {
        let sign = self.leading().map_or(0, |(_, _, c)| c.sign());
        let is_mixed =
            |f: &Growth| !meter::has_run_out() && f.coefficients().any(|c| c.sign() == -sign);
        let next = |f: &Growth| Some(f).filter(|f| is_mixed(f))?.difference();
        std::iter::successors(next(self), |(_, f)| next(f)).collect()
    }

    /// The least r ≥ `from` ≥ 0 from which the sum is never negative, if there is one.
    pub fn non_negative_from(&self, from: i64) -> Option<i64> {
        if self.leading().is_some_and(|(_, _, lead)| lead.sign() < 0) {
            return None;
        }
        let settled = self.settles(from, false).filter(|r| *r <= FARTHEST_EXPONENTIAL)?;
        let last_negative = (from..settled).rev().find(|r| self.at(*r).sign() < 0);
        Some(last_negative.map_or(from, |r| r + 1))
    }

    /// The least r₁ ≥ `from` ≥ 0 at which the differences prove that the leading sign is kept from
    /// r₁ on.
    pub fn settles(&self, from: i64, strict: bool) -> Option<i64> {
        let Some((base, _, lead)) = self.leading() else { return Some(from) };
        let farthest = if base.is_one() { FARTHEST_POLYNOMIAL } else { FARTHEST_EXPONENTIAL };
        let differences = self.differences();
        let settled = |r: i64| {
            self.at(r).sign() * lead.sign() >= i8::from(strict)
                && differences.iter().all(|(_, g)| g.at(r).sign() * lead.sign() >= 0)
        };
        let mut low = from - 1;
        let mut high = from;
        while high > farthest || !settled(high) {
            if high >= farthest || meter::has_run_out() {
                return None;
            }
            (low, high) = (high, (2 * high + 1).min(farthest));
        }
        while high - low > 1 && !meter::has_run_out() {
            let middle = low.midpoint(high);
            if settled(middle) { high = middle } else { low = middle }
        }
        Some(high)
    }
}
