//! Integers that stay in one machine word, and then in two, until they would overflow.
//! Most searches never leave 128 bits, and so never allocate.

use super::{lehmer, meter};
use num_bigint::{BigInt, Sign};
use num_traits::{Signed, ToPrimitive};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

/// A value has the first variant that holds it, so equality is structural.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Int {
    Narrow(i64),
    Wide(i128),
    Big(BigInt),
}

use Int::{Big, Narrow, Wide};

/// What an operation on long numbers costs before their digits are counted.
const LONG_PRICE: u64 = 200;
/// What a division in 128 bits costs.
const DIVISION_PRICE: u64 = 10;
/// The price of each word of a result, which stands for its memory too.
const WORD_PRICE: u64 = 4;

impl Int {
    pub const ZERO: Int = Narrow(0);
    pub const ONE: Int = Narrow(1);

    #[inline]
    pub fn from_i128(n: i128) -> Int {
        i64::try_from(n).map_or(Wide(n), Narrow)
    }

    pub fn from_digits(digits: &str) -> Option<Int> {
        let short = digits.parse().map(Narrow).or_else(|_| digits.parse().map(Wide));
        short.ok().or_else(|| digits.parse::<BigInt>().ok().map(Int::from))
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Narrow(n) => Some(*n),
            Wide(_) | Big(_) => None,
        }
    }

    #[inline]
    pub(super) fn to_i128(&self) -> Option<i128> {
        match self {
            Narrow(n) => Some((*n).into()),
            Wide(n) => Some(*n),
            Big(_) => None,
        }
    }

    pub fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Narrow(n) => Cow::Owned(BigInt::from(*n)),
            Wide(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    /// The product, if each factor has 64 bits. It cannot wrap then.
    #[inline]
    pub(super) fn narrow_product(&self, other: &Int) -> Option<i128> {
        Some(i128::from(self.to_i64()?).wrapping_mul(other.to_i64()?.into()))
    }

    #[inline]
    pub fn sign(&self) -> i8 {
        match self {
            Narrow(n) => i8::from(*n > 0) - i8::from(*n < 0),
            Wide(n) if *n < 0 => -1,
            Big(n) if n.sign() == Sign::Minus => -1,
            Wide(_) | Big(_) => 1,
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Narrow(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Narrow(1))
    }

    pub fn abs(&self) -> Int {
        if self.sign() < 0 { -self } else { self.clone() }
    }

    pub fn bits(&self) -> u64 {
        match self {
            Narrow(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Wide(n) => u64::from(128 - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    /// The length in machine words.
    pub(super) fn words(&self) -> u64 {
        self.bits() / 64 + 1
    }

    /// The power of 2 that divides this; every power divides zero.
    pub fn twos(&self) -> u64 {
        match self {
            Narrow(0) => u64::MAX,
            Narrow(n) => n.trailing_zeros().into(),
            Wide(n) => n.trailing_zeros().into(),
            Big(n) => n.trailing_zeros().unwrap_or(u64::MAX),
        }
    }

    pub fn shl(&self, bits: u64) -> Int {
        match self.to_i128() {
            Some(n) if self.bits() + bits < 127 => Int::from_i128(n << bits),
            _ => Int::from(&*self.big() << bits),
        }
    }

    pub fn shr(&self, bits: u64) -> Int {
        match self.to_i128() {
            Some(n) => Int::from_i128(n >> bits.min(127)),
            None => Int::from(&*self.big() >> bits),
        }
    }

    pub fn gcd(&self, other: &Int) -> Int {
        match (self, other) {
            (Narrow(1), _) | (_, Narrow(1)) => Int::ONE,
            (Narrow(0), n) | (n, Narrow(0)) => n.abs(),
            (Narrow(a), Narrow(b)) => {
                Int::from_i128(narrow_gcd(a.unsigned_abs(), b.unsigned_abs()).into())
            }
            _ => self.long_gcd(other),
        }
    }

    #[inline(never)]
    fn long_gcd(&self, other: &Int) -> Int {
        if let (Some(a), Some(b)) = (self.to_i128(), other.to_i128()) {
            let common = wide_gcd(a.unsigned_abs(), b.unsigned_abs());
            return i128::try_from(common)
                .map_or_else(|_| BigInt::from(common).into(), Int::from_i128);
        }
        let [shorter, longer] = [u64::min, u64::max].map(|pick| pick(self.words(), other.words()));
        if !meter::charge(shorter * (8 * longer + 4000)) {
            return Int::ONE;
        }
        Int::from(lehmer::gcd(&self.big(), &other.big()))
    }

    pub fn pow(&self, exponent: u32) -> Int {
        if let Some(power) = self.to_i128().and_then(|n| n.checked_pow(exponent)) {
            return Int::from_i128(power);
        }
        let words = self.bits().saturating_mul(exponent.into()) / 64;
        meter::charge(words.saturating_mul(words) / 4);
        Int::from(self.big().pow(exponent))
    }

    /// The square root of the absolute value, rounded down.
    pub fn sqrt(&self) -> Int {
        match self.to_i128() {
            Some(n) if n >= 0 => Int::from_i128(n.isqrt()),
            _ => Int::from(self.big().abs().sqrt()),
        }
    }

    pub fn cube_root(&self) -> Int {
        self.big().cbrt().into()
    }

    pub fn exact_sqrt(&self) -> Option<Int> {
        Some(self.sqrt()).filter(|root| root * root == *self)
    }

    /// `(x, e)` such that this is x·2^e to double precision, however large it is.
    pub fn approximate(&self) -> (f64, i64) {
        match self {
            Narrow(n) => (*n as f64, 0),
            Wide(n) => (*n as f64, 0),
            Big(n) => {
                let words = n.iter_u64_digits();
                let skipped = i64::try_from(words.len()).unwrap_or(i64::MAX) - 2;
                let top = words.rev().take(2).fold(0.0, |x, word| x * 2f64.powi(64) + word as f64);
                (top * f64::from(self.sign()), 64 * skipped)
            }
        }
    }
}

/// Euclid's algorithm. Our numbers differ much in length, and then a division does many bits' work.
fn narrow_gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

fn wide_gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        if let (Ok(a), Ok(b)) = (u64::try_from(a), u64::try_from(b)) {
            return narrow_gcd(a, b).into();
        }
        meter::charge(DIVISION_PRICE);
        (a, b) = (b, a % b);
    }
    a
}

/// The derived one is too long to be inlined, and short numbers are copied everywhere.
impl Clone for Int {
    #[inline]
    fn clone(&self) -> Int {
        #[inline(never)]
        fn long(n: &BigInt) -> Int {
            Big(n.clone())
        }
        match self {
            Narrow(n) => Narrow(*n),
            Wide(n) => Wide(*n),
            Big(n) => long(n),
        }
    }
}

impl From<BigInt> for Int {
    fn from(n: BigInt) -> Int {
        meter::charge(LONG_PRICE + WORD_PRICE * (n.bits() / 64));
        n.to_i128().map_or(Big(n), Int::from_i128)
    }
}

impl From<i64> for Int {
    fn from(n: i64) -> Int {
        Narrow(n)
    }
}

/// Derives the operators on owned operands from the one on references.
macro_rules! owned_operands {
    ($type:ty: $($trait:ident $method:ident),*) => {$(
        impl $trait<$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type { (&self).$method(&other) }
        }
        impl $trait<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type { (&self).$method(other) }
        }
        impl $trait<$type> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type { self.$method(&other) }
        }
    )*};
}
pub(super) use owned_operands;

macro_rules! operator {
    ($trait:ident $method:ident $checked:ident, $price:expr) => {
        impl $trait<&Int> for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                #[inline(never)]
                fn long(a: &Int, b: &Int) -> Int {
                    let short = (a.to_i128(), b.to_i128());
                    if let (Some(a), Some(b)) = short
                        && let Some(n) = a.$checked(b)
                    {
                        return Int::from_i128(n);
                    }
                    meter::charge($price(a.words(), b.words()));
                    Int::from(match short {
                        (_, Some(b)) => (&*a.big()).$method(b),
                        (Some(a), None) => a.$method(&*b.big()),
                        (None, None) => (&*a.big()).$method(&*b.big()),
                    })
                }
                match (self, other) {
                    (Narrow(a), Narrow(b)) if let Some(n) = a.$checked(*b) => Narrow(n),
                    _ => long(self, other),
                }
            }
        }
    };
}
operator!(Add add checked_add, u64::max);
operator!(Sub sub checked_sub, u64::max);
operator!(Mul mul checked_mul, u64::saturating_mul);
owned_operands!(Int: Add add, Sub sub, Mul mul);

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        match (self.to_i128(), other.to_i128()) {
            (Some(a), Some(b)) => a.cmp(&b),
            (None, None) => self.big().cmp(&other.big()),
            (None, Some(_)) => self.sign().cmp(&0),
            (Some(_), None) => 0.cmp(&other.sign()),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Narrow(n) => f.write_str(itoa::Buffer::new().format(*n)),
            Wide(n) => n.fmt(f),
            Big(_) if !meter::charge(self.words() * (2 * self.words() + 200)) => f.write_str("1"),
            Big(n) => n.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_integer::Integer;

    #[test]
    fn agrees_with_bigint_around_every_overflow() {
        let edges = [0, 1, 62, 63, 64, 126, 127, 128, 200].map(|bits| BigInt::from(1) << bits);
        let values: Vec<BigInt> = edges
            .iter()
            .flat_map(|e: &BigInt| [e - 1, e.clone(), e + 1, 1 - e, -e, -e - 1])
            .collect();
        for a in &values {
            for b in &values {
                let x = Int::from(a.clone());
                let y = Int::from(b.clone());
                assert_eq!(&x + &y, Int::from(a + b));
                assert_eq!(&x - &y, Int::from(a - b));
                assert_eq!(&x * &y, Int::from(a * b));
                assert_eq!(x.gcd(&y), Int::from(a.gcd(b)));
                assert_eq!(x.cmp(&y), a.cmp(b));
                assert_eq!(Int::from_digits(&x.to_string()), Some(x.clone()));
                assert_eq!(x.shl(3).shr(3), x);
                if !y.is_zero() {
                    let size = crate::algebra::Divisor::size_of(&y).unwrap();
                    assert_eq!(x.div_floor(&size), Int::from(a.div_floor(&b.abs())));
                }
            }
        }
    }
}
