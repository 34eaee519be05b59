//! Polynomials in several symbols with integer coefficients.
//! Since r, 2^r, 3^r, … are algebraically independent, sums of c·r^i·b^r are such polynomials.

use super::int::{Int, owned_operands};
use super::{Divisor, Expr, meter};
use std::cmp::Ordering;
use std::collections::BTreeMap;

use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

/// What it costs to put a term in its place, and what each of its symbols adds.
const TERM_PRICE: u64 = 500;
const SYMBOL_PRICE: u64 = 400;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    /// A prime to the power of a name.
    Exponential(Int, Arc<str>),
    Name(Arc<str>),
    /// Any other power with an exponent that is not a number.
    Power(Arc<Expr>),
}

/// Symbols in increasing order, each with a positive exponent. Monomials are ordered
/// lexicographically.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Monomial(pub Vec<(Symbol, u32)>);

impl Monomial {
    pub fn degree(&self, symbol: &Symbol) -> u32 {
        self.0.iter().find(|(s, _)| s == symbol).map_or(0, |(_, e)| *e)
    }

    /// Whether the degree in the names is at most `most`, and so is that in the exponentials.
    pub fn is_within(&self, most: u32) -> bool {
        let degree = |exponential: bool| {
            let powers = self
                .0
                .iter()
                .filter(|(symbol, _)| matches!(symbol, Symbol::Exponential(..)) == exponential);
            powers.fold(0u32, |sum, (_, exponent)| sum.saturating_add(*exponent))
        };
        degree(true) <= most && degree(false) <= most
    }

    /// Combines the exponents symbol by symbol.
    pub fn zip(&self, other: &Monomial, f: impl Fn(u32, u32) -> Option<u32>) -> Option<Monomial> {
        let mut symbols: Vec<&Symbol> = self.0.iter().chain(&other.0).map(|(s, _)| s).collect();
        symbols.sort();
        symbols.dedup();
        let powers =
            symbols.into_iter().map(|s| Some((s.clone(), f(self.degree(s), other.degree(s))?)));
        powers.filter(|power| !matches!(power, Some((_, 0)))).collect::<Option<_>>().map(Monomial)
    }

    /// The exponentials of each name merged into one, as 4^r for (2^r)².
    pub fn exponentials(&self) -> BTreeMap<&str, Int> {
        let mut bases = BTreeMap::new();
        for (symbol, exponent) in &self.0 {
            if let Symbol::Exponential(prime, name) = symbol {
                let base = bases.entry(&**name).or_insert(Int::ONE);
                *base = &*base * prime.pow(*exponent);
            }
        }
        bases
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Monomial) -> Ordering {
        let first = self
            .0
            .iter()
            .zip(&other.0)
            .map(|(a, b)| b.0.cmp(&a.0).then(a.1.cmp(&b.1)))
            .find(|o| o.is_ne());
        first.unwrap_or_else(|| self.0.len().cmp(&other.0.len()))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Monomial) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Poly(BTreeMap<Monomial, Int>);

impl Poly {
    pub fn term(monomial: Monomial, coefficient: Int) -> Poly {
        [(monomial, coefficient)].into_iter().collect()
    }

    pub fn power(symbol: &Symbol, exponent: u32) -> Poly {
        Poly::term(
            Monomial((exponent > 0).then(|| (symbol.clone(), exponent)).into_iter().collect()),
            Int::ONE,
        )
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &Int)> + ExactSizeIterator {
        self.0.iter()
    }

    /// The terms as a reader expects them: the fastest-growing first.
    pub fn ordered_terms(&self) -> Vec<(&Monomial, &Int)> {
        meter::charge(TERM_PRICE * self.0.len() as u64);
        let mut terms: Vec<_> = self.0.iter().rev().collect();
        terms.sort_by_cached_key(|(m, _)| {
            std::cmp::Reverse(m.exponentials().values().fold(Int::ONE, |p, b| p * b))
        });
        terms
    }

    pub fn leading_sign(&self) -> i8 {
        self.ordered_terms().first().map_or(0, |(_, c)| c.sign())
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn constant(&self) -> Option<Int> {
        match self.0.last_key_value() {
            None => Some(Int::ZERO),
            Some((monomial, c)) => monomial.0.is_empty().then(|| c.clone()),
        }
    }

    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.0.keys().flat_map(|m| m.0.iter().map(|(s, _)| s))
    }

    pub fn degree(&self) -> u32 {
        self.0
            .keys()
            .map(|m| m.0.iter().fold(0u32, |sum, (_, e)| sum.saturating_add(*e)))
            .max()
            .unwrap_or(0)
    }

    pub fn bits(&self) -> u64 {
        self.0.values().map(Int::bits).max().unwrap_or(0)
    }

    pub fn content(&self) -> Divisor {
        Divisor::common(self.0.values())
    }

    /// The polynomial without the common factor of its coefficients. It keeps its sign.
    pub fn primitive(&self) -> Poly {
        let content = self.content();
        self.map(|c| c.div_floor(&content))
    }

    pub fn map(&self, f: impl Fn(&Int) -> Int) -> Poly {
        self.0.iter().map(|(m, c)| (m.clone(), f(c))).collect()
    }

    /// The coefficients of 1, x, x², … for the symbol x.
    pub fn in_powers_of(&self, symbol: &Symbol) -> Vec<Poly> {
        let top = self.0.keys().map(|m| m.degree(symbol)).max().unwrap_or(0);
        let without =
            |m: &Monomial| Monomial(m.0.iter().filter(|(s, _)| s != symbol).cloned().collect());
        let part = |e| {
            self.0
                .iter()
                .filter(|(m, _)| m.degree(symbol) == e)
                .map(|(m, c)| (without(m), c.clone()))
                .collect()
        };
        (0..=top).map(part).collect()
    }

    fn accumulate(&mut self, monomial: Monomial, coefficient: &Int) {
        meter::charge(TERM_PRICE + SYMBOL_PRICE * monomial.0.len() as u64);
        let sum = self.0.remove(&monomial).unwrap_or(Int::ZERO) + coefficient;
        if !sum.is_zero() {
            self.0.insert(monomial, sum);
        }
    }

    fn leading_quotient(&self, by: &Poly) -> Option<Poly> {
        let (m, c) = self.0.last_key_value()?;
        let (n, d) = by.0.last_key_value()?;
        Some(Poly::term(m.zip(n, u32::checked_sub)?, c.div_exact(d)?))
    }

    pub fn div_exact(&self, by: &Poly) -> Option<Poly> {
        let mut rest = self.clone();
        let mut quotient = Poly::default();
        while !rest.is_zero() {
            // Finding the degrees reads every term.
            meter::charge(20 * self.0.len() as u64).then_some(())?;
            let term = rest
                .leading_quotient(by)
                .filter(|term| term.degree() + by.degree() <= self.degree())?;
            (&term * by).0.into_iter().for_each(|(m, c)| rest.accumulate(m, &-&c));
            quotient.0.extend(term.0);
        }
        Some(quotient)
    }

    pub fn exact_sqrt(&self) -> Option<Poly> {
        let Some((m, c)) = self.0.last_key_value() else { return Some(Poly::default()) };
        let mut root = Poly::term(m.zip(m, |e, _| (e % 2 == 0).then_some(e / 2))?, c.exact_sqrt()?);
        let twice = &root + &root;
        for _ in 0..=self.0.len() * 2 {
            let rest = self - &root * &root;
            if rest.is_zero() {
                return Some(root);
            }
            root = root + rest.leading_quotient(&twice)?;
        }
        None
    }
}

impl FromIterator<(Monomial, Int)> for Poly {
    fn from_iter<I: IntoIterator<Item = (Monomial, Int)>>(terms: I) -> Poly {
        let mut sum = Poly::default();
        terms.into_iter().for_each(|(m, c)| sum.accumulate(m, &c));
        sum
    }
}

impl From<Int> for Poly {
    fn from(c: Int) -> Poly {
        Poly::term(Monomial::default(), c)
    }
}

impl Add<&Poly> for &Poly {
    type Output = Poly;
    fn add(self, other: &Poly) -> Poly {
        self.0.iter().chain(&other.0).map(|(m, c)| (m.clone(), c.clone())).collect()
    }
}

impl Sub<&Poly> for &Poly {
    type Output = Poly;
    fn sub(self, other: &Poly) -> Poly {
        self + -other
    }
}

impl Mul<&Poly> for &Poly {
    type Output = Poly;
    fn mul(self, other: &Poly) -> Poly {
        let pairs = self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b)));
        let affordable =
            pairs.enumerate().take_while(|(index, _)| *index == 0 || !meter::has_run_out());
        affordable
            .map(|(_, pair)| pair)
            .filter_map(|((m, c), (n, d))| Some((m.zip(n, u32::checked_add)?, c * d)))
            .collect()
    }
}
owned_operands!(Poly: Add add, Sub sub, Mul mul);

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        self.map(|c| -c)
    }
}
