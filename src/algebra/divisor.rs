//! Integers that are known to be positive. Nothing else can be divided by, so no division fails.

use super::int::Int;
use super::meter;
use num_integer::Integer;
use std::ops::Deref;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Divisor(Int);

impl Divisor {
    pub const ONE: Divisor = Divisor(Int::ONE);

    pub const fn of<const N: i64>() -> Divisor {
        const { assert!(N > 0) };
        Divisor(Int::Narrow(N))
    }

    /// The absolute value, unless that is zero.
    pub fn size_of(n: &Int) -> Option<Divisor> {
        (!n.is_zero()).then(|| Divisor(n.abs()))
    }

    /// The greatest common divisor, or 1 if all are zero.
    pub fn common<'a>(numbers: impl IntoIterator<Item = &'a Int>) -> Divisor {
        let gcd = numbers.into_iter().fold(Int::ZERO, |gcd, n| gcd.gcd(n));
        if gcd.is_zero() { Divisor::ONE } else { Divisor(gcd) }
    }

    /// The least common multiple.
    pub fn multiple<'a>(numbers: impl IntoIterator<Item = &'a Divisor>) -> Divisor {
        let proper = numbers.into_iter().filter(|n| !n.is_one());
        proper.fold(Divisor::ONE, |lcm, n| lcm.without(&lcm.shared(n)).times(n))
    }

    /// Its greatest common divisor with `n`.
    pub fn shared(&self, n: &Int) -> Divisor {
        Divisor(self.0.gcd(n))
    }

    pub fn times(&self, other: &Divisor) -> Divisor {
        Divisor(&self.0 * &other.0)
    }

    pub fn power(&self, exponent: u32) -> Divisor {
        Divisor(self.0.pow(exponent))
    }

    /// What is left when one of its factors is taken out.
    pub fn without(&self, factor: &Divisor) -> Divisor {
        let rest = self.0.div_floor(factor);
        if rest.is_zero() { Divisor::ONE } else { Divisor(rest) }
    }
}

impl Deref for Divisor {
    type Target = Int;

    fn deref(&self) -> &Int {
        &self.0
    }
}

impl Int {
    /// The quotient rounded down.
    #[inline]
    pub fn div_floor(&self, Divisor(by): &Divisor) -> Int {
        match (self.to_i64(), by.to_i64()) {
            (Some(a), Some(1)) => a.into(),
            // With a positive divisor, Euclid's quotient is the floor.
            (Some(a), Some(b)) => a.div_euclid(b).into(),
            _ => self.wide_quotient(by),
        }
    }

    #[inline(never)]
    fn wide_quotient(&self, by: &Int) -> Int {
        match (self.to_i128(), by.to_i128()) {
            (_, Some(1)) => self.clone(),
            (Some(a), Some(b)) => Int::from_i128(a.div_euclid(b)),
            _ => {
                meter::charge(self.words() * (2 * by.words() + 16));
                Int::from(self.big().div_floor(&by.big()))
            }
        }
    }

    /// The quotient, if there is one among the integers.
    pub fn div_exact(&self, by: &Int) -> Option<Int> {
        let size = self.div_floor(&Divisor::size_of(by)?);
        let quotient = if by.sign() < 0 { -&size } else { size };
        (&quotient * by == *self).then_some(quotient)
    }
}
