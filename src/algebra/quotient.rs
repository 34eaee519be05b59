//! Unreduced fractions that are only compared: the values of an objective in a search.
//! Leading bits settle most comparisons, with a margin far above their rounding error; the rest are
//! exact.

use super::{Int, Rational};
use std::cmp::Ordering;

/// `den ≥ 0`. A zero denominator stands for the infinity with the sign of `num`.
#[derive(Clone, Debug)]
pub struct Quotient {
    pub num: Int,
    pub den: Int,
}

impl Quotient {
    pub const MINUS_INFINITY: Quotient = Quotient { num: Int::Narrow(-1), den: Int::ZERO };
    pub const INFINITY: Quotient = Quotient { num: Int::ONE, den: Int::ZERO };

    pub fn is_finite(&self) -> bool {
        !self.den.is_zero()
    }

    pub fn reduced(&self) -> Option<Rational> {
        Rational::quotient(&self.num, &self.den)
    }

    /// log₂ of the absolute value.
    pub fn log2(&self) -> f64 {
        let (x, e) = self.approximate();
        x.abs().log2() + e as f64
    }

    pub fn to_f64(&self) -> f64 {
        self.over_power_of_two(0.0)
    }

    pub fn over_power_of_two(&self, exponent: f64) -> f64 {
        let (x, e) = self.approximate();
        if x == 0.0 { x } else { x * (e as f64 - exponent).exp2() }
    }

    fn approximate(&self) -> (f64, i64) {
        let (x, e) = self.num.approximate();
        let (y, f) = self.den.approximate();
        (x / y, e - f)
    }

    /// Whether the two differ only by a power of 2 above and below, as two words for one pair do.
    fn is_rescaled(&self, other: &Quotient) -> bool {
        let odd = |q: &Quotient| {
            let twos = q.num.twos().min(q.den.twos());
            (q.num.shr(twos), q.den.shr(twos))
        };
        odd(self) == odd(other)
    }
}

impl From<&Rational> for Quotient {
    fn from(x: &Rational) -> Quotient {
        Quotient { num: x.num().clone(), den: x.den().clone() }
    }
}

impl Ord for Quotient {
    #[inline]
    fn cmp(&self, other: &Quotient) -> Ordering {
        match (self.num.narrow_product(&other.den), other.num.narrow_product(&self.den)) {
            (Some(own), Some(theirs)) if own != theirs => own.cmp(&theirs),
            _ => self.compare_with_care(other),
        }
    }
}

impl Quotient {
    /// For long numbers and infinities.
    #[inline(never)]
    fn compare_with_care(&self, other: &Quotient) -> Ordering {
        let signs = self.num.sign().cmp(&other.num.sign());
        if signs.is_ne() || self.num.is_zero() {
            return signs;
        }
        let bits = (self.num.bits() + other.den.bits()).max(other.num.bits() + self.den.bits());
        if bits > 126 && self.is_finite() && other.is_finite() {
            let (x, e) = self.approximate();
            let (y, f) = other.approximate();
            let ratio = x / y * ((e - f) as f64).exp2();
            if (ratio - 1.0).abs() > 1e-13 {
                let order = ratio.total_cmp(&1.0);
                return if self.num.sign() > 0 { order } else { order.reverse() };
            }
            if self.is_rescaled(other) {
                return Ordering::Equal;
            }
        }
        (&self.num * &other.den).cmp(&(&other.num * &self.den))
    }
}

impl PartialOrd for Quotient {
    fn partial_cmp(&self, other: &Quotient) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Quotient {
    fn eq(&self, other: &Quotient) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Quotient {}
