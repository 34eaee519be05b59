//! Integers that stay in a machine word until they would overflow.
//! Most searches never leave 128 bits, and so never allocate.

use super::{lehmer, meter};
use num_bigint::{BigInt, Sign};
use num_traits::{Signed, ToPrimitive};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

/// `Big` is used only for values outside `i128`, so equality is structural.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Int {
    Small(i128),
    Big(BigInt),
}

/// The derived one is too long to be inlined, and short numbers are copied everywhere.
impl Clone for Int {
    #[inline]
    fn clone(&self) -> Int {
        #[inline(never)]
        fn wide(n: &BigInt) -> Int {
            Big(n.clone())
        }
        match self {
            Small(n) => Small(*n),
            Big(n) => wide(n),
        }
    }
}
use Int::{Big, Small};

/// What an operation on long numbers costs before their digits are counted.
const LONG_PRICE: u64 = 200;
/// What a division in 128 bits costs.
const DIVISION_PRICE: u64 = 10;
/// The price of each word of a result, which stands for its memory too.
const WORD_PRICE: u64 = 4;

impl Int {
    pub const ZERO: Int = Small(0);
    pub const ONE: Int = Small(1);

    pub fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    pub fn from_digits(digits: &str) -> Option<Int> {
        let narrow = digits.parse::<i64>().ok().map(Int::from);
        let small = narrow.or_else(|| digits.parse().ok().map(Small));
        small.or_else(|| digits.parse::<BigInt>().ok().map(Int::from))
    }

    #[inline]
    pub fn sign(&self) -> i8 {
        match self {
            Small(n) => i8::from(*n > 0) - i8::from(*n < 0),
            Big(n) if n.sign() == Sign::Minus => -1,
            Big(_) => 1,
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Small(1))
    }

    pub fn abs(&self) -> Int {
        if self.sign() < 0 { -self } else { self.clone() }
    }

    /// The product, if each factor has 64 bits. It cannot wrap then.
    #[inline(always)]
    pub(super) fn narrow_product(&self, other: &Int) -> Option<i128> {
        Some(i128::from(self.to_i64()?).wrapping_mul(other.to_i64()?.into()))
    }

    #[inline(always)]
    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Small(n) => i64::try_from(*n).ok(),
            Big(_) => None,
        }
    }

    pub fn bits(&self) -> u64 {
        match self {
            Small(n) => u64::from(128 - n.unsigned_abs().leading_zeros()),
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
            Small(0) => u64::MAX,
            Small(n) => u64::from(n.trailing_zeros()),
            Big(n) => n.trailing_zeros().unwrap_or(u64::MAX),
        }
    }

    pub fn shl(&self, bits: u64) -> Int {
        match self {
            Small(n) if self.bits() + bits < 127 => Small(n << bits),
            _ => Int::from(&*self.big() << bits),
        }
    }

    pub fn shr(&self, bits: u64) -> Int {
        match self {
            Small(n) => Small(n >> bits.min(127)),
            Big(n) => Int::from(n >> bits),
        }
    }

    pub fn gcd(&self, other: &Int) -> Int {
        match (self, other) {
            (Small(1), _) | (_, Small(1)) => Int::ONE,
            (Small(0), n) | (n, Small(0)) => n.abs(),
            (Small(a), Small(b)) => {
                let common = small_gcd(a.unsigned_abs(), b.unsigned_abs());
                i128::try_from(common).map_or_else(|_| BigInt::from(common).into(), Small)
            }
            _ if !meter::charge(
                self.words().min(other.words()) * (8 * self.words().max(other.words()) + 4000),
            ) =>
            {
                Int::ONE
            }
            _ => Int::from(lehmer::gcd(&self.big(), &other.big())),
        }
    }

    pub fn pow(&self, exponent: u32) -> Int {
        match self {
            Small(n) if let Some(power) = n.checked_pow(exponent) => Small(power),
            _ => {
                let words = self.bits().saturating_mul(exponent.into()) / 64;
                meter::charge(words.saturating_mul(words) / 4);
                Int::from(self.big().pow(exponent))
            }
        }
    }

    /// The square root of the absolute value, rounded down.
    pub fn sqrt(&self) -> Int {
        match self {
            Small(n) if *n >= 0 => Small(n.isqrt()),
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
            Small(n) => (*n as f64, 0),
            Big(n) => {
                let words = n.iter_u64_digits();
                let skipped = i64::try_from(words.len()).unwrap_or(i64::MAX) - 2;
                let top = words.rev().take(2).fold(0.0, |x, word| x * 2f64.powi(64) + word as f64);
                (top * f64::from(self.sign()), 64 * skipped)
            }
        }
    }
}

impl From<BigInt> for Int {
    fn from(n: BigInt) -> Int {
        meter::charge(LONG_PRICE + WORD_PRICE * (n.bits() / 64));
        n.to_i128().map_or(Big(n), Small)
    }
}

impl From<i64> for Int {
    fn from(n: i64) -> Int {
        Small(i128::from(n))
    }
}

/// Euclid's algorithm. Our numbers differ much in length, and then a division does many bits' work.
fn small_gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        if let (Ok(mut a), Ok(mut b)) = (u64::try_from(a), u64::try_from(b)) {
            while b != 0 {
                (a, b) = (b, a % b);
            }
            return a.into();
        }
        meter::charge(DIVISION_PRICE);
        (a, b) = (b, a % b);
    }
    a
}

#[inline]
fn small_product(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a).wrapping_mul(i128::from(b))),
        _ => a.checked_mul(b),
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
    ($trait:ident $method:ident $small:path, $price:expr) => {
        impl $trait<&Int> for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                #[inline(never)]
                fn wide(a: &Int, b: &Int) -> Int {
                    meter::charge($price(a.words(), b.words()));
                    Int::from(match (a, b) {
                        (Small(a), Small(b)) => BigInt::from(*a).$method(*b),
                        (Small(a), Big(b)) => (*a).$method(b),
                        (Big(a), Small(b)) => a.$method(*b),
                        (Big(a), Big(b)) => a.$method(b),
                    })
                }
                match (self, other) {
                    (Small(a), Small(b)) if let Some(n) = $small(*a, *b) => Small(n),
                    _ => wide(self, other),
                }
            }
        }
    };
}
operator!(Add add i128::checked_add, u64::max);
operator!(Sub sub i128::checked_sub, u64::max);
operator!(Mul mul small_product, u64::saturating_mul);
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
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(_), Small(_)) => self.sign().cmp(&0),
            (Small(_), Big(_)) => 0.cmp(&other.sign()),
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
            Small(n) => match i64::try_from(*n) {
                Ok(n) => f.write_str(itoa::Buffer::new().format(n)),
                Err(_) => f.write_str(itoa::Buffer::new().format(*n)),
            },
            Big(_) if !meter::charge(self.words() * (2 * self.words() + 200)) => f.write_str("1"),
            Big(n) => n.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
                assert_eq!(x.shl(3).shr(3), x);
                if !y.is_zero() {
                    let size = crate::algebra::Divisor::size_of(&y).unwrap();
                    assert_eq!(x.div_floor(&size), Int::from(a.div_floor(&b.abs())));
                }
            }
        }
    }
}
