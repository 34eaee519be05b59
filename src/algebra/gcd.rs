//! The heuristic gcd of Char, Geddes and Gonnet: put a large integer for a symbol, take the gcd,
//! and read its digits as coefficients. The result is tested by division, so it is always a common divisor.

use super::{Int, Poly, meter};

/// Beyond this size a formula is left unreduced, which is correct and only less tidy.
const MOST_BITS: u64 = 60_000;

impl Poly {
    /// A common divisor, in practice the greatest.
    pub fn gcd(&self, other: &Poly) -> Poly {
        heuristic(self, other).unwrap_or_else(|| self.content().gcd(&other.content()).into())
    }
}

fn heuristic(f: &Poly, g: &Poly) -> Option<Poly> {
    if f.is_zero() || g.is_zero() {
        return Some(f + g);
    }
    let content = f.content().gcd(&g.content());
    let (Some(symbol), None) = (f.symbols().next(), g.constant()) else { return Some(content.into()) };
    let [f, g] = [f, g].map(|p| p.map(|c| c.div_floor(&content)));
    let mut point = Int::ONE.shl(f.bits().min(g.bits()) + 2) + Int::from(29);
    for _ in 0..4 {
        let powers = [&f, &g].map(|p| p.in_powers_of(symbol));
        if meter::has_run_out() || powers.iter().any(|p| p.len() as u64 * point.bits() > MOST_BITS) {
            return None;
        }
        let [x, y] = powers.map(|p| p.iter().rev().fold(Poly::default(), |sum, c| sum.map(|s| s * &point) + c));
        let (mut rest, mut candidate) = (heuristic(&x, &y)?, Poly::default());
        for exponent in 0.. {
            if rest.is_zero() || meter::has_run_out() {
                break;
            }
            let above = rest.map(|c| (c + point.shr(1)).div_floor(&point));
            candidate = candidate + (rest - above.map(|c| c * &point)) * Poly::power(symbol, exponent);
            rest = above;
        }
        let spare = candidate.content();
        let candidate = candidate.map(|c| c.div_floor(&spare));
        if f.div_exact(&candidate).is_some() && g.div_exact(&candidate).is_some() {
            return Some(candidate.map(|c| c * &content));
        }
        point = &point * point.sqrt() + Int::from(7);
    }
    None
}
