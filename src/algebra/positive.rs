//! Rationals that are known to be positive, and so can be divided by without a test.

use super::{Divisor, Rational};
use std::ops::{Deref, Div};

#[derive(Clone, Debug)]
pub struct Positive {
    value: Rational,
    reciprocal: Rational,
}

impl Positive {
    pub fn new(value: Rational) -> Option<Positive> {
        let reciprocal = value.reciprocal().filter(|_| value.sign() > 0)?;
        Some(Positive { value, reciprocal })
    }

    fn of(num: &Divisor, den: &Divisor) -> Positive {
        Positive { value: Rational::new(num, den), reciprocal: Rational::new(den, num) }
    }

    pub fn ratio<const NUM: i64, const DEN: i64>() -> Positive {
        Positive::of(&Divisor::of::<NUM>(), &Divisor::of::<DEN>())
    }

    pub fn ten_to(exponent: i64) -> Positive {
        Positive { value: Rational::ten_to(exponent), reciprocal: Rational::ten_to(-exponent) }
    }

    pub fn times(&self, other: &Positive) -> Positive {
        Positive {
            value: &self.value * &other.value,
            reciprocal: &self.reciprocal * &other.reciprocal,
        }
    }
}

impl Deref for Positive {
    type Target = Rational;

    fn deref(&self) -> &Rational {
        &self.value
    }
}

impl Div<&Positive> for Rational {
    type Output = Rational;

    #[expect(
        clippy::suspicious_arithmetic_impl,
        reason = "to divide is to multiply by the reciprocal"
    )]
    fn div(self, by: &Positive) -> Rational {
        self * &by.reciprocal
    }
}
