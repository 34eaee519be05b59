//! The first digits of a number. They are cut and not rounded, so each digit shown is true.

use super::{Rational, Real, meter};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Decimal {
    /// With the sign and the point.
    pub digits: String,
    /// Whether they are all that there are.
    pub exact: bool,
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.digits, if self.exact { "" } else { "…" })
    }
}

impl Rational {
    /// The first `count` significant digits.
    pub fn decimal(&self, count: u32) -> Decimal {
        // Without a point, the dots after a long whole part would stand for more of it.
        let places = (i64::from(count) - 1 - self.magnitude()).max(1);
        let scaled = self.num().abs() * Rational::ten_to(places).num();
        let cut = scaled.div_floor(self.divisor());
        let exact = &cut * self.den() == scaled;
        let places = usize::try_from(places).unwrap_or(0);
        let mut text = cut.to_string();
        text.insert_str(0, &"0".repeat((places + 1).saturating_sub(text.len())));
        text.insert(text.len() - places, '.');
        let text = if exact { text.trim_end_matches('0') } else { &text };
        let sign = if self.sign() < 0 { "-" } else { "" };
        Decimal { digits: format!("{sign}{}", text.trim_end_matches('.')), exact }
    }
}

impl Real {
    /// The first `count` significant digits. The enclosure is narrowed until its ends share them.
    pub fn decimal(&self, count: u32) -> Decimal {
        let mut x = self.clone();
        while let Real::Root { polynomial, low, high } = &x {
            let digits = low.decimal(count).digits;
            // A root that is itself a short decimal would part the ends for ever.
            let simplest = low.simplest_between(high);
            if polynomial.sign_at(&simplest) == 0 {
                return simplest.decimal(count);
            }
            if digits == high.decimal(count).digits || meter::has_run_out() {
                return Decimal { digits, exact: false };
            }
            (0..64).for_each(|_| x.bisect());
        }
        x.interval().0.decimal(count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Univariate;

    #[test]
    fn decimals_are_cut_not_rounded() {
        assert_eq!(Rational::ratio::<3>(2).decimal(4).to_string(), "0.6666…");
        assert_eq!(Rational::ratio::<800>(-1).decimal(9).to_string(), "-0.00125");
        assert_eq!(Rational::from(1200).decimal(2).to_string(), "1200");
        assert_eq!(Rational::ZERO.decimal(5).to_string(), "0");
    }

    #[test]
    fn a_root_has_its_own_digits_however_small_or_round_it_is() {
        let root = |square: Rational| Real::Root {
            polynomial: Univariate::new(vec![-&square, 0.into(), 1.into()]),
            low: 0.into(),
            high: 3.into(),
        };
        assert_eq!(root(Rational::ratio::<100>(1)).decimal(6).to_string(), "0.1");
        let tiny = root(Rational::ten_to(-400) * Rational::from(2)).decimal(6);
        assert_eq!(tiny.digits, format!("0.{}141421", "0".repeat(199)));
    }
}
