//! Rationals in lowest terms.
//! `BigRational` compares by recursion, which overflows the stack near 30,000 bits; these
//! cross-multiply.

use super::int::{Int, owned_operands};
use super::{Divisor, meter};
use num_rational::BigRational;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

/// What a sum or a product costs beside its long arithmetic.
pub(super) const PRICE: u64 = 100;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational {
    num: Int,
    den: Divisor,
}

impl Rational {
    pub const ZERO: Rational = Rational { num: Int::ZERO, den: Divisor::ONE };
    pub const ONE: Rational = Rational { num: Int::ONE, den: Divisor::ONE };

    pub fn new(num: &Int, den: &Divisor) -> Rational {
        let common = den.shared(num);
        if common.is_one() {
            return Rational { num: num.clone(), den: den.clone() };
        }
        Rational { num: num.div_floor(&common), den: den.without(&common) }
    }

    /// There is none if the denominator is zero.
    pub fn quotient(num: &Int, den: &Int) -> Option<Rational> {
        let size = Rational::new(num, &Divisor::size_of(den)?);
        Some(if den.sign() < 0 { -&size } else { size })
    }

    pub fn ratio<const DEN: i64>(num: i64) -> Rational {
        Rational::new(&num.into(), &Divisor::of::<DEN>())
    }

    pub fn ten_to(exponent: i64) -> Rational {
        let power = Divisor::of::<10>().power(u32::try_from(exponent.unsigned_abs()).unwrap_or(0));
        if exponent < 0 {
            Rational { num: Int::ONE, den: power }
        } else {
            Int::clone(&power).into()
        }
    }

    pub fn num(&self) -> &Int {
        &self.num
    }

    pub fn den(&self) -> &Int {
        &self.den
    }

    /// The denominator, as something to divide by.
    pub fn divisor(&self) -> &Divisor {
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

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        self.num.to_i64().filter(|_| self.den.is_one())
    }

    pub fn reciprocal(&self) -> Option<Rational> {
        let num = if self.sign() < 0 { -self.den() } else { self.den().clone() };
        Some(Rational { num, den: Divisor::size_of(&self.num)? })
    }

    pub fn divide(&self, by: &Rational) -> Option<Rational> {
        if self.den.is_one() && by.den.is_one() {
            meter::charge(PRICE);
            return Rational::quotient(&self.num, &by.num);
        }
        Some(self * by.reciprocal()?)
    }

    pub fn pow(&self, exponent: u32) -> Rational {
        Rational { num: self.num.pow(exponent), den: self.den.power(exponent) }
    }

    pub fn half(&self) -> Rational {
        self * Rational::ratio::<2>(1)
    }

    pub fn midpoint(&self, other: &Rational) -> Rational {
        (self + other).half()
    }

    pub fn to_f64(&self) -> f64 {
        let (x, e) = self.num.approximate();
        let (y, f) = self.den.approximate();
        if x == 0.0 { x } else { x / y * ((e - f) as f64).exp2() }
    }

    /// The rational of least denominator strictly between `self` and a larger `other`.
    /// Its continued fraction is the part that theirs share, and then the least term between them.
    pub fn simplest_between(&self, other: &Rational) -> Rational {
        let mut low = self.clone();
        // There is no upper end once the lower one was a whole number.
        let mut high = Some(other.clone());
        // The last two convergents.
        let mut earlier = [Int::ZERO, Int::ONE];
        let mut later = [Int::ONE, Int::ZERO];
        let convergent = |term: &Int, earlier: &[Int; 2], later: &[Int; 2]| {
            [0, 1].map(|i| term * &later[i] + &earlier[i])
        };
        loop {
            let whole = Rational::from(low.floor());
            let next = &whole + Rational::ONE;
            let within_a_unit = high.filter(|high| *high <= next && low < *high);
            let Some(new_low) = within_a_unit.and_then(|high| (high - &whole).reciprocal()) else {
                let [num, den] = convergent(&next.num, &earlier, &later);
                return Rational::quotient(&num, &den).unwrap_or(next);
            };
            high = (low - &whole).reciprocal();
            low = new_low;
            let newest = convergent(&whole.num, &earlier, &later);
            earlier = std::mem::replace(&mut later, newest);
        }
    }

    /// The e with 10^e ≤ |x| < 10^(e+1), or 0 for zero.
    pub fn magnitude(&self) -> i64 {
        if self.sign() == 0 {
            return 0;
        }
        let bits = |n: &Int| i64::try_from(n.bits()).unwrap_or(0);
        // A bit is 0.30103 of a digit, so this is a little too small.
        let mut exponent = (bits(&self.num) - bits(&self.den)) * 30_103 / 100_000 - 2;
        while Rational::ten_to(exponent + 1) <= self.abs() {
            exponent += 1;
        }
        exponent
    }

    /// The largest multiple of 10^`exponent` that is at most this.
    pub fn round_down(&self, exponent: i64) -> Rational {
        let scale = Rational::ten_to(-exponent);
        let units = (&self.num * &scale.num).div_floor(&self.den.times(&scale.den));
        Rational::from(units) * Rational::ten_to(exponent)
    }
}

impl From<Int> for Rational {
    fn from(num: Int) -> Rational {
        Rational { num, den: Divisor::ONE }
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
        if self.den.is_one() && other.den.is_one() {
            return (&self.num + &other.num).into();
        }
        let num = &self.num * other.den() + &other.num * self.den();
        let den = self.den.times(&other.den);
        // Adding a whole number brings in no common factor.
        if self.den.is_one() || other.den.is_one() {
            Rational { num, den }
        } else {
            Rational::new(&num, &den)
        }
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
        // Cancelling across first keeps the numbers short, and leaves lowest terms.
        let left = other.den.shared(&self.num);
        let right = self.den.shared(&other.num);
        Rational {
            num: self.num.div_floor(&left) * other.num.div_floor(&right),
            den: self.den.without(&right).times(&other.den.without(&left)),
        }
    }
}
owned_operands!(Rational: Add add, Sub sub, Mul mul);

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { num: -&self.num, den: self.den.clone() }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        (&self.num * other.den()).cmp(&(&other.num * self.den()))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.num.fmt(f)?;
        if self.den.is_one() {
            return Ok(());
        }
        f.write_str("/")?;
        self.den().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn simplest_between_excludes_the_ends() {
        let between = |low: Rational, high: Rational| low.simplest_between(&high).to_string();
        assert_eq!(between(Rational::ratio::<3>(1), Rational::ratio::<2>(1)), "2/5");
        assert_eq!(between(Rational::ZERO, Rational::ratio::<7>(1)), "1/8");
        assert_eq!(between(Rational::ratio::<2>(-1), Rational::ratio::<3>(-1)), "-2/5");
        assert_eq!(between(Rational::ratio::<2>(1), Rational::from(3)), "1");
    }

    #[test]
    fn nothing_is_divided_by_zero() {
        assert_eq!(Rational::ONE.divide(&Rational::ZERO), None);
        assert_eq!(Rational::quotient(&Int::ONE, &Int::ZERO), None);
        assert_eq!(Int::ZERO.div_exact(&Int::ZERO), None);
        assert_eq!(Rational::quotient(&4.into(), &(-6).into()), Some(Rational::ratio::<3>(-2)));
    }
}
