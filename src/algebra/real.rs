//! Real algebraic numbers: a polynomial, and an interval that holds just one of its roots.

use super::{Divisor, Int, Rational, Sign, Univariate, meter};
use std::cmp::Ordering;

#[derive(Clone, Debug)]
pub enum Real {
    Rational(Rational),
    /// The polynomial has integer coefficients, and opposite signs at `low` and `high`.
    Root {
        polynomial: Univariate,
        low: Rational,
        high: Rational,
    },
}

/// (`whole` + `multiple`·√`radicand`) / `den`.
pub struct Surd {
    pub whole: Int,
    pub multiple: Int,
    pub radicand: Int,
    pub den: Int,
}

impl Real {
    pub fn rational(&self) -> Option<&Rational> {
        match self {
            Real::Rational(x) => Some(x),
            Real::Root { .. } => None,
        }
    }

    pub fn interval(&self) -> (&Rational, &Rational) {
        match self {
            Real::Rational(x) => (x, x),
            Real::Root { low, high, .. } => (low, high),
        }
    }

    pub fn bisect(&mut self) {
        if let Real::Root { polynomial, low, high } = self {
            let middle = low.midpoint(high);
            match polynomial.sign_at(&middle) {
                0 => *self = Real::Rational(middle),
                sign if sign == polynomial.sign_at(low) => *low = middle,
                _ => *high = middle,
            }
        }
    }

    /// Rationals on either side, at most 2^−`bits` apart.
    pub fn enclosure(&self, bits: u64) -> (Rational, Rational) {
        let mut x = self.clone();
        let (low, high) = self.interval();
        for _ in (0..bits + (high - low).floor().bits()).take_while(|_| !meter::has_run_out()) {
            x.bisect();
        }
        (x.interval().0.clone(), x.interval().1.clone())
    }

    /// The same number, between two decimals of `places` places if these isolate it.
    pub fn between_decimals(&self, places: u32) -> Real {
        let Real::Root { polynomial, .. } = self else { return self.clone() };
        let (below, above) = self.enclosure(4 * u64::from(places) + 8);
        let unit = -i64::from(places);
        let low = below.round_down(unit);
        let high = -&(-&above).round_down(unit);
        let isolated = polynomial.sign_at(&low) * polynomial.sign_at(&high) < 0
            && polynomial.root_counter()(&low, &high) == 1;
        let (low, high) = if isolated { (low, high) } else { (below, above) };
        Real::Root { polynomial: polynomial.clone(), low, high }
    }

    pub fn to_f64(&self) -> f64 {
        self.enclosure(80).0.to_f64()
    }

    /// The sign of `f` at this number.
    pub fn sign_of(&self, f: &Univariate) -> i8 {
        let mut x = self.clone();
        if let Real::Root { polynomial, low, high } = self {
            let common = polynomial.gcd(f);
            if common.sign_at(low) != common.sign_at(high) {
                return 0;
            }
            let count = f.root_counter();
            while !meter::has_run_out() && count(x.interval().0, x.interval().1) > 0 {
                x.bisect();
            }
        }
        f.sign_at(x.interval().1)
    }

    pub fn compare(&self, other: &Real) -> Ordering {
        let against = |x: &Rational| self.sign_of(&Univariate::vanishing_at(x)).cmp(&0);
        match other {
            _ if self.interval().1 < other.interval().0 => Ordering::Less,
            _ if self.interval().0 > other.interval().1 => Ordering::Greater,
            Real::Rational(x) => against(x),
            Real::Root { low, .. } if against(low).is_le() => Ordering::Less,
            Real::Root { high, .. } if against(high).is_ge() => Ordering::Greater,
            Real::Root { polynomial, high, .. } => {
                (self.sign_of(polynomial) * polynomial.sign_at(high)).cmp(&0)
            }
        }
    }

    /// Rationals a < b with `self` ≤ a and b ≤ `other`, where `self` < `other`.
    pub fn gap_to(&self, other: &Real) -> (Rational, Rational) {
        let mut left = self.clone();
        let mut right = other.clone();
        let width = |x: &Real| x.interval().1 - x.interval().0;
        while self.compare(other).is_lt()
            && right.interval().0 - left.interval().1 <= width(&left) + width(&right)
        {
            left.bisect();
            right.bisect();
        }
        (left.interval().1.clone(), right.interval().0.clone())
    }

    /// The number in radicals, if it is a root of a quadratic.
    pub fn surd(&self) -> Option<Surd> {
        let Real::Root { polynomial, high, .. } = self else { return None };
        let polynomial = polynomial.primitive();
        let [c, b, a] = polynomial.coefficients() else { return None };
        let a = a.num();
        let b = b.num();
        let c = c.num();
        let mut radicand = b * b - (a * c).shl(2);
        let mut multiple = Int::from(i64::from(polynomial.sign_at(high)));
        // Large square factors come from the coefficients; small ones are found by trial.
        let shared = [a.gcd(b), b.gcd(c), radicand.gcd(a), radicand.gcd(c)];
        for factor in shared.into_iter().chain((2..20_000).map(Int::from)).filter(|f| *f > Int::ONE)
        {
            while meter::charge(100)
                && let Some(rest) =
                    radicand.div_exact(&(&factor * &factor)).filter(|rest| !rest.is_zero())
            {
                (radicand, multiple) = (rest, multiple * &factor);
            }
        }
        // This is (−b ± √(b² − 4ac))/2a, in lowest terms and with a positive denominator.
        let parts = Sign::negative_if(a.sign() < 0).times::<Int>([-b, multiple, a.shl(1)]);
        let common = Divisor::common(&parts);
        let [whole, multiple, den] = parts.map(|x| x.div_floor(&common));
        Some(Surd { whole, multiple, radicand, den })
    }
}
