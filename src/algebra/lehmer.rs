//! Lehmer's gcd. The first quotients of Euclid's algorithm depend only on the leading bits, so many
//! steps are taken on those, and applied to the whole numbers at once (Knuth, section 4.5.2).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

const LEADING_BITS: u64 = 124;

/// The matrix of those steps of Euclid's algorithm on x ≥ y that any further bits would leave
/// alone.
fn certain_steps(mut x: i128, mut y: i128) -> [i128; 4] {
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    // The true quotient lies between these two.
    while y + c != 0 && y + d != 0 && (x + a) / (y + c) == (x + b) / (y + d) {
        let quotient = (x + a) / (y + c);
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        [x, y] = [y, x - quotient * y];
    }
    [a, b, c, d]
}

pub fn gcd(first: &BigInt, second: &BigInt) -> BigInt {
    let mut pair = [first.abs(), second.abs()];
    pair.sort();
    let [mut smaller, mut larger] = pair;
    while smaller.bits() > LEADING_BITS {
        let shift = larger.bits() - LEADING_BITS;
        let leading = |n: &BigInt| (n >> shift).to_i128().unwrap_or(0);
        [larger, smaller] = match certain_steps(leading(&larger), leading(&smaller)) {
            // Not one step is certain, as when the quotient is large.
            [_, 0, _, _] => [smaller.clone(), larger % smaller],
            [a, b, c, d] => [&larger * a + &smaller * b, larger * c + smaller * d],
        };
    }
    if smaller.is_zero() { larger } else { (larger % &smaller).gcd(&smaller) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_binary_algorithm() {
        let power = |base: u32, exponent: u32| BigInt::from(base).pow(exponent);
        for n in (1..400).step_by(7) {
            let common = power(11, n / 2) + 4;
            let a: BigInt = (power(3, n) + 1) * &common;
            for b in [
                (power(7, 400 - n) - 2) * &common,
                -power(2, 3 * n),
                &a + 1,
                a.clone(),
                BigInt::zero(),
            ] {
                assert_eq!(gcd(&a, &b), a.gcd(&b));
            }
        }
    }
}
