//! Deep in a search all live values share a long run of leading digits, and comparing two would
//! cost a long multiplication. So the objective θ is replaced by 2^shift·θ − offset, which drops
//! those digits at the cost of a shift. A node then costs time in proportion to its depth.

use crate::algebra::{Fractional, Int, Quotient, Rational};
use num_traits::ToPrimitive;

/// Values that agree to this many bits are told apart by a new scale.
const SHARED_BITS: f64 = 30.0;
const DROPPED_BITS: f64 = 48.0;

#[derive(Clone, Debug)]
pub struct Scale {
    shift: u64,
    offset: Int,
}

impl Scale {
    pub const IDENTITY: Scale = Scale { shift: 0, offset: Int::ZERO };

    pub fn is_identity(&self) -> bool {
        self.offset.is_zero()
    }

    /// log₂ of the larger size, and the two values divided by that power of 2.
    fn normalised(low: &Quotient, high: &Quotient) -> (f64, f64, f64) {
        let size = low.log2().max(high.log2()).ceil();
        (size, low.over_power_of_two(size), high.over_power_of_two(size))
    }

    /// The scale that separates two unequal values, if they need one.
    pub fn separating(low: &Quotient, high: &Quotient) -> Option<Scale> {
        let (size, low, high) = Scale::normalised(low, high);
        if !size.is_finite() || high - low >= (-SHARED_BITS).exp2() {
            return None;
        }
        let leading = Int::from((high * DROPPED_BITS.exp2()).to_i64()?);
        let shift = (DROPPED_BITS - size).to_i64()?;
        let amount = shift.unsigned_abs();
        Some(if shift >= 0 {
            Scale { shift: amount, offset: leading }
        } else {
            Scale { shift: 0, offset: leading.shl(amount) }
        })
    }

    /// log₂ of the true distance between two separated values, and of the true size of the larger.
    pub fn measure(&self, low: &Quotient, high: &Quotient) -> (f64, f64) {
        let (size, low, high) = Scale::normalised(low, high);
        if !size.is_finite() {
            return (f64::INFINITY, 0.0);
        }
        let whole =
            if self.offset.is_zero() { size - 1.0 } else { self.offset.bits() as f64 - 1.0 };
        ((high - low).log2() + size - self.shift as f64, whole - self.shift as f64)
    }

    pub fn then(&self, next: &Scale) -> Scale {
        Scale { shift: self.shift + next.shift, offset: self.offset.shl(next.shift) + &next.offset }
    }

    pub fn value(&self, x: &Quotient) -> Quotient {
        Quotient { num: x.num.shl(self.shift) - &self.offset * &x.den, den: x.den.clone() }
    }

    pub fn objective(&self, f: &mut Fractional) {
        f.num = f.num.mix(&Int::ONE.shl(self.shift), &f.den, &-&self.offset);
    }

    /// The true value of a finite scaled one.
    pub fn undo(&self, x: &Quotient) -> Option<Rational> {
        Quotient { num: &x.num + &self.offset * &x.den, den: x.den.shl(self.shift) }.reduced()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scale_parts_close_values_and_can_be_undone() {
        let low = Rational::ratio::<3>(1);
        let high = &low + Rational::ten_to(-12);
        let scale = Scale::separating(&(&low).into(), &(&high).into()).unwrap();
        let [scaled_low, scaled_high] = [&low, &high].map(|x| scale.value(&x.into()));
        assert!(scaled_low < scaled_high);
        assert!(Scale::separating(&scaled_low, &scaled_high).is_none());
        assert_eq!(scale.undo(&scaled_high), Some(high));
    }
}
