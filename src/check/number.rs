//! Integers of any length. The checker has no others, and only a budget makes one from others.
//! So all arithmetic is paid for before it is done, whichever rule asks for it.

use super::budget::{Budget, Stored};
use super::rejection::{Checked, Reason, require};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::ToPrimitive;
use std::borrow::Cow;
use std::fmt;

/// The price of an operation that stays within 128 bits.
const SHORT_PRICE: u64 = 50;
/// What any other operation costs before its digits are counted: it must allocate.
const LONG_PRICE: u64 = 300;
/// The bytes that a long number takes beside its digits.
const LONG_OVERHEAD: u64 = 96;
/// In machine words.
const MOST_LENGTH: u64 = 40_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Number(Digits);

/// `Long` is only for values outside `i128`, so equal numbers are stored alike.
#[derive(Clone, Debug, PartialEq)]
enum Digits {
    Short(i128),
    Long(Stored<BigInt>),
}

impl Number {
    pub const ZERO: Number = Number::of(0);
    pub const ONE: Number = Number::of(1);

    pub const fn of(n: i128) -> Number {
        Number(Digits::Short(n))
    }

    pub fn count(n: usize) -> Number {
        Number::of(n as i128)
    }

    /// The value, if it fits in 128 bits.
    pub fn short(&self) -> Option<i128> {
        match self.0 {
            Digits::Short(n) => Some(n),
            Digits::Long(_) => None,
        }
    }

    pub fn to_u128(&self) -> Option<u128> {
        self.long().to_u128()
    }

    fn long(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Digits::Short(n) => Cow::Owned(BigInt::from(*n)),
            Digits::Long(n) => Cow::Borrowed(n),
        }
    }

    /// −1, 0 or 1.
    pub fn sign(&self) -> i8 {
        match &self.0 {
            Digits::Short(n) => i8::from(*n > 0) - i8::from(*n < 0),
            Digits::Long(n) if n.sign() == Sign::Minus => -1,
            Digits::Long(_) => 1,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.short() == Some(0)
    }

    pub fn is_one(&self) -> bool {
        self.short() == Some(1)
    }

    /// The length in machine words.
    pub fn length(&self) -> u64 {
        match &self.0 {
            Digits::Short(n) => 1 + u64::from(i64::try_from(*n).is_err()),
            Digits::Long(n) => n.bits() / 64 + 1,
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.long().fmt(f)
    }
}

/// The same as `checked_mul`, but one instruction where the factors have 64 bits.
#[inline]
fn short_product(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
        _ => a.checked_mul(b),
    }
}

/// The same as `gcd`, but quicker where the numbers have 64 bits.
fn short_gcd(a: u128, b: u128) -> u128 {
    let (Ok(mut a), Ok(mut b)) = (u64::try_from(a), u64::try_from(b)) else { return a.gcd(&b) };
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a.into()
}

impl Budget {
    /// Pays `units` for a computation, does it, and pays for the memory of its result.
    #[inline(never)]
    fn compute(&self, units: u64, operation: impl FnOnce() -> BigInt) -> Checked<Number> {
        self.spend(LONG_PRICE.saturating_add(units))?;
        let value = operation();
        if let Some(short) = value.to_i128() {
            return Ok(Number::of(short));
        }
        let length = value.bits() / 64 + 1;
        require(length <= MOST_LENGTH, || Reason::TooLarge("the length of a number"))?;
        Ok(Number(Digits::Long(self.reserve(8 * length + LONG_OVERHEAD)?.store(value))))
    }

    /// The result of the operation, if it and its operands all fit in 128 bits.
    #[inline]
    fn short(
        &self,
        a: &Number,
        b: &Number,
        operation: impl Fn(i128, i128) -> Option<i128>,
    ) -> Checked<Option<Number>> {
        self.spend(SHORT_PRICE)?;
        Ok(a.short().zip(b.short()).and_then(|(a, b)| operation(a, b)).map(Number::of))
    }

    pub fn parse(&self, digits: &str) -> Checked<Number> {
        if let Ok(short) = digits.parse::<i64>().map(i128::from).or_else(|_| digits.parse()) {
            return Ok(Number::of(short));
        }
        let length = digits.len() as u64 / 19 + 1;
        self.spend(length * length)?;
        let value: BigInt =
            digits.parse().map_err(|_| Reason::Syntax("a number is malformed".into()))?;
        self.compute(0, || value)
    }

    pub fn unsigned(&self, n: u128) -> Checked<Number> {
        i128::try_from(n).map_or_else(|_| self.compute(0, || n.into()), |n| Ok(Number::of(n)))
    }

    #[inline]
    pub fn add(&self, a: &Number, b: &Number) -> Checked<Number> {
        match self.short(a, b, i128::checked_add)? {
            Some(sum) => Ok(sum),
            None => self.compute(a.length().max(b.length()), || &*a.long() + &*b.long()),
        }
    }

    #[inline]
    pub fn sub(&self, a: &Number, b: &Number) -> Checked<Number> {
        match self.short(a, b, i128::checked_sub)? {
            Some(difference) => Ok(difference),
            None => self.compute(a.length().max(b.length()), || &*a.long() - &*b.long()),
        }
    }

    #[inline]
    pub fn mul(&self, a: &Number, b: &Number) -> Checked<Number> {
        self.short(a, b, short_product)?.map_or_else(|| self.long_product(a, b), Ok)
    }

    #[cold]
    fn long_product(&self, a: &Number, b: &Number) -> Checked<Number> {
        match (a.short(), b.short()) {
            (Some(0), _) | (_, Some(0)) => Ok(Number::ZERO),
            (Some(1), _) => Ok(b.clone()),
            (_, Some(1)) => Ok(a.clone()),
            _ => self.compute(a.length() * b.length(), || &*a.long() * &*b.long()),
        }
    }

    pub fn negated(&self, a: &Number) -> Checked<Number> {
        self.sub(&Number::ZERO, a)
    }

    pub fn abs(&self, a: &Number) -> Checked<Number> {
        if a.sign() < 0 { self.negated(a) } else { Ok(a.clone()) }
    }

    /// a·b + c·d.
    pub fn products(&self, [a, b]: [&Number; 2], [c, d]: [&Number; 2]) -> Checked<Number> {
        self.add(&self.mul(a, b)?, &self.mul(c, d)?)
    }

    /// The quotient, rounded towards zero.
    pub fn div(&self, a: &Number, b: &Number) -> Checked<Number> {
        require(!b.is_zero(), || Reason::ZeroDivisor)?;
        match self.short(a, b, i128::checked_div)? {
            Some(quotient) => Ok(quotient),
            None => self.compute(a.length() * (2 * b.length() + 16), || &*a.long() / &*b.long()),
        }
    }

    /// The quotient, if it is an integer.
    pub fn exact_div(&self, a: &Number, b: &Number) -> Checked<Option<Number>> {
        let quotient = self.div(a, b)?;
        Ok((self.mul(&quotient, b)? == *a).then_some(quotient))
    }

    /// The greatest common divisor, which is not negative. The price is that of finding it bit by
    /// bit.
    pub fn gcd<'a>(&self, numbers: impl IntoIterator<Item = &'a Number>) -> Checked<Number> {
        let mut common = Number::ZERO;
        for n in numbers {
            let length = common.length().max(n.length());
            let units = 64 * length * (length + 8);
            common = match common.short().zip(n.short()) {
                _ if common.is_one() => break,
                _ if common.is_zero() => self.abs(n)?,
                Some((a, b)) => {
                    self.spend(units)?;
                    self.unsigned(short_gcd(a.unsigned_abs(), b.unsigned_abs()))?
                }
                None => self.compute(units, || common.long().gcd(&n.long()))?,
            };
        }
        Ok(common)
    }

    pub fn pow(&self, base: &Number, exponent: u64) -> Checked<Number> {
        let mut power = Number::ONE;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.mul(&power, &power)?;
            if (exponent >> bit) & 1 == 1 {
                power = self.mul(&power, base)?;
            }
        }
        Ok(power)
    }
}

/// A rational number with a positive denominator, not always in lowest terms.
#[derive(Clone, Debug)]
pub struct Fraction {
    pub num: Number,
    pub den: Number,
}

impl Fraction {
    /// The sign of this less the other.
    pub fn compare(&self, other: &Fraction, budget: &Budget) -> Checked<i8> {
        let own = budget.mul(&self.num, &other.den)?;
        let theirs = budget.mul(&other.num, &self.den)?;
        Ok(budget.sub(&own, &theirs)?.sign())
    }
}

/// Applies a step that may fail to each of three things.
pub fn each<T, U>([a, b, c]: &[T; 3], mut step: impl FnMut(&T) -> Checked<U>) -> Checked<[U; 3]> {
    Ok([step(a)?, step(b)?, step(c)?])
}
