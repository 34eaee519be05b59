//! Rationals in lowest terms, and their decimal expansions.
//! `BigRational` compares by recursion, which overflows the stack near 30,000 bits; these cross-multiply.

use super::int::{Int, owned_operands};
use super::meter;
use num_rational::BigRational;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// What a sum or a product costs beside its long arithmetic.
const PRICE: u64 = 100;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational {
    num: Int,
    den: Int,
}

impl Rational {
    pub const ZERO: Rational = Rational { num: Int::ZERO, den: Int::ONE };
    pub const ONE: Rational = Rational { num: Int::ONE, den: Int::ONE };

    /// A zero denominator gives zero. Input that may divide by zero goes through `Function::divide`.
    pub fn new(num: Int, den: Int) -> Rational {
        if den.is_zero() {
            return Rational::ZERO;
        }
        let common = num.gcd(&den) * Int::from(i64::from(den.sign()));
        Rational { num: num.div_floor(&common), den: den.div_floor(&common) }
    }

    pub fn ratio(num: i64, den: i64) -> Rational {
        Rational::new(num.into(), den.into())
    }

    pub fn ten_to(exponent: i64) -> Rational {
        let power = Int::from(10).pow(u32::try_from(exponent.unsigned_abs()).unwrap_or(0));
        if exponent < 0 { Rational { num: Int::ONE, den: power } } else { power.into() }
    }

    pub fn num(&self) -> &Int {
        &self.num
    }

    pub fn den(&self) -> &Int {
        &self.den
    }

    pub fn sign(&self) -> i8 {
        self.num.sign()
    }

    pub fn abs(&self) -> Rational {
        Rational { num: self.num.abs(), den: self.den.clone() }
    }

    pub fn floor(&self) -> Int {
        self.num.div_floor(&self.den)
    }

    pub fn to_i64(&self) -> Option<i64> {
        self.num.to_i64().filter(|_| self.den.is_one())
    }

    pub fn pow(&self, exponent: u32) -> Rational {
        Rational { num: self.num.pow(exponent), den: self.den.pow(exponent) }
    }

    pub fn midpoint(&self, other: &Rational) -> Rational {
        (self + other) * Rational::ratio(1, 2)
    }

    pub fn to_f64(&self) -> f64 {
        super::Quotient::from(self).to_f64()
    }

    /// The rational of least denominator strictly between `self` and a larger `other`.
    pub fn simplest_between(&self, other: &Rational) -> Rational {
        let (mut low, mut high) = (self.clone(), other.clone());
        let mut terms = Vec::new();
        let last = loop {
            let whole = low.floor();
            let next = Rational::from(&whole + Int::ONE);
            if next < high || low >= high {
                break next;
            }
            let (below, above) = (&low - Rational::from(whole.clone()), &high - Rational::from(whole.clone()));
            terms.push(whole);
            if below.sign() == 0 {
                break Rational::from((Rational::ONE / above).floor() + Int::ONE);
            }
            (low, high) = (Rational::ONE / above, Rational::ONE / below);
        };
        terms.into_iter().rev().fold(last, |tail, whole| Rational::from(whole) + Rational::ONE / tail)
    }

    /// The e with 10^e ≤ |x| < 10^(e+1), or 0 for zero.
    pub fn magnitude(&self) -> i64 {
        if self.sign() == 0 {
            return 0;
        }
        let bits = |n: &Int| i64::try_from(n.bits()).unwrap_or(0);
        let mut exponent = (bits(&self.num) - bits(&self.den)) * 30_103 / 100_000 - 2;
        while Rational::ten_to(exponent + 1) <= self.abs() {
            exponent += 1;
        }
        exponent
    }

    /// The largest multiple of 10^`exponent` that is at most this.
    pub fn round_down(&self, exponent: i64) -> Rational {
        let unit = Rational::ten_to(exponent);
        Rational::from((&self.num * &unit.den).div_floor(&(&self.den * &unit.num))) * unit
    }

    /// The first `digits` significant digits, cut and not rounded, and whether they are all there is.
    pub fn decimal(&self, digits: u32) -> (String, bool) {
        let magnitude = self.magnitude();
        let places = (i64::from(digits) - 1 - magnitude).max(0);
        let scaled = self.num.abs() * Rational::ten_to(places).num;
        let cut = scaled.div_floor(&self.den);
        let exact = &cut * &self.den == scaled;
        let places = usize::try_from(places).unwrap_or(0);
        let mut text = cut.to_string();
        text.insert_str(0, &"0".repeat((places + 1).saturating_sub(text.len())));
        text.insert(text.len() - places, '.');
        let text = if exact { text.trim_end_matches('0') } else { &text }.trim_end_matches('.');
        (format!("{}{text}", if self.sign() < 0 { "-" } else { "" }), exact)
    }
}

impl From<Int> for Rational {
    fn from(num: Int) -> Rational {
        Rational { num, den: Int::ONE }
    }
}

impl From<i64> for Rational {
    fn from(n: i64) -> Rational {
        Int::from(n).into()
    }
}

impl From<&Rational> for BigRational {
    fn from(x: &Rational) -> BigRational {
        BigRational::new_raw(x.num.big().into_owned(), x.den.big().into_owned())
    }
}

impl Add<&Rational> for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        meter::charge(PRICE);
        let (num, den) = (&self.num * &other.den + &other.num * &self.den, &self.den * &other.den);
        if self.den.is_one() || other.den.is_one() { Rational { num, den } } else { Rational::new(num, den) }
    }
}

impl Sub<&Rational> for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        self + &-other
    }
}

impl Mul<&Rational> for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        meter::charge(PRICE);
        if self.den.is_one() && other.den.is_one() {
            return (&self.num * &other.num).into();
        }
        let (left, right) = (self.num.gcd(&other.den), other.num.gcd(&self.den));
        Rational {
            num: self.num.div_floor(&left) * other.num.div_floor(&right),
            den: self.den.div_floor(&right) * other.den.div_floor(&left),
        }
    }
}

impl Div<&Rational> for &Rational {
    type Output = Rational;
    fn div(self, other: &Rational) -> Rational {
        match other.sign() {
            0 => Rational::ZERO,
            1 => self * Rational { num: other.den.clone(), den: other.num.clone() },
            _ => self * Rational { num: -&other.den, den: -&other.num },
        }
    }
}
owned_operands!(Rational: Add add, Sub sub, Mul mul, Div div);

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { num: -&self.num, den: self.den.clone() }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        (&self.num * &other.den).cmp(&(&other.num * &self.den))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.den.is_one() { self.num.fmt(f) } else { write!(f, "{}/{}", self.num, self.den) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_cut_not_rounded() {
        assert_eq!(Rational::ratio(2, 3).decimal(4), ("0.6666".into(), false));
        assert_eq!(Rational::ratio(-1, 800).decimal(9), ("-0.00125".into(), true));
        assert_eq!(Rational::from(1200).decimal(2), ("1200".into(), true));
        assert_eq!(Rational::ZERO.decimal(5), ("0".into(), true));
    }

    #[test]
    fn simplest_between_excludes_the_ends() {
        assert_eq!(Rational::ratio(1, 3).simplest_between(&Rational::ratio(1, 2)), Rational::ratio(2, 5));
        assert_eq!(Rational::ZERO.simplest_between(&Rational::ratio(1, 7)), Rational::ratio(1, 8));
    }
}
