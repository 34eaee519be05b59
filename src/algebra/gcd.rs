//! The heuristic gcd of Char, Geddes and Gonnet: put a large integer for a symbol, take the gcd,
//! and read its digits as coefficients. The result is tested by division, so it is always a common
//! divisor.

use super::{Divisor, Int, Poly, Symbol, meter};

/// Beyond this size a formula is left unreduced, which is correct and only less tidy.
const MOST_BITS: u64 = 60_000;

impl Poly {
    /// A common divisor, in practice the greatest.
    pub fn gcd(&self, other: &Poly) -> Poly {
        heuristic(self, other)
            .unwrap_or_else(|| Int::clone(&self.content().shared(&other.content())).into())
    }
}

/// The polynomial whose coefficients are the digits of `value` in the base, each between −base/2
/// and base/2.
fn from_digits(mut value: Poly, base: &Divisor, symbol: &Symbol) -> Poly {
    let mut polynomial = Poly::default();
    let mut exponent = 0;
    while !value.is_zero() && !meter::has_run_out() {
        let above = value.map(|c| (c + base.shr(1)).div_floor(base));
        polynomial =
            polynomial + (value - above.map(|c| c * &**base)) * Poly::power(symbol, exponent);
        value = above;
        exponent += 1;
    }
    polynomial
}

fn heuristic(f: &Poly, g: &Poly) -> Option<Poly> {
    if f.is_zero() || g.is_zero() {
        return Some(f + g);
    }
    let content = f.content().shared(&g.content());
    let (Some(symbol), None) = (f.symbols().next(), g.constant()) else {
        return Some(Int::clone(&content).into());
    };
    let [f, g] = [f, g].map(|p| p.map(|c| c.div_floor(&content)));
    // The point must be above twice the coefficients of the gcd. The odd offsets keep it off powers
    // of 2, where the values often share a factor by chance.
    let mut point = Int::ONE.shl(f.bits().min(g.bits()) + 2) + Int::from(29);
    for _ in 0..4 {
        let powers = [&f, &g].map(|p| p.in_powers_of(symbol));
        if meter::has_run_out() || powers.iter().any(|p| p.len() as u64 * point.bits() > MOST_BITS)
        {
            return None;
        }
        let [x, y] = powers
            .map(|p| p.iter().rev().fold(Poly::default(), |sum, c| sum.map(|s| s * &point) + c));
        let candidate =
            from_digits(heuristic(&x, &y)?, &Divisor::size_of(&point)?, symbol).primitive();
        if f.div_exact(&candidate).is_some() && g.div_exact(&candidate).is_some() {
            return Some(candidate.map(|c| c * &*content));
        }
        point = &point * point.sqrt() + Int::from(7);
    }
    None
}
