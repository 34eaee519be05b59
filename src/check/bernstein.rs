//! Signs on an interval whose ends are functions of x. Let it run from a/c to b/d, with c, d > 0.
//! Its inner points are y = (a + bt)/(c + dt) for t > 0. If f has the degree D in y, then
//! (c + dt)^D·f(y) is a polynomial in t, whose coefficients are functions of x alone. Up to
//! positive factors they are Bernstein's, and the first and the last are the values of f at the
//! ends.

use super::budget::Budget;
use super::rejection::Checked;
use super::sum::{Order, Positivity, Sum};

/// A quotient of sums in x, with a positive denominator.
pub struct MovingEnd {
    pub num: Sum,
    pub den: Sum,
    pub included: bool,
}

pub struct MovingInterval {
    pub from: MovingEnd,
    pub to: MovingEnd,
}

impl MovingInterval {
    /// 0 < y ≤ 1.
    pub const UNIT: MovingInterval = MovingInterval {
        from: MovingEnd { num: Sum::ZERO, den: Sum::ONE, included: false },
        to: MovingEnd { num: Sum::ONE, den: Sum::ONE, included: true },
    };

    fn coefficients(&self, f: &Sum, budget: &Budget) -> Checked<Vec<Sum>> {
        // In the result, t takes the place of y.
        let t = Sum::monomial(Order::REAL, budget)?;
        let top = self.from.num.plus(&self.to.num.times(&t, budget)?, budget)?;
        let bottom = self.from.den.plus(&self.to.den.times(&t, budget)?, budget)?;
        let degree = f.real_degree();
        let mut horner = f.part(degree, budget)?;
        let mut scale = Sum::ONE;
        for power in (0..degree).rev() {
            scale = scale.times(&bottom, budget)?;
            let next = f.part(power, budget)?.times(&scale, budget)?;
            horner = horner.times(&top, budget)?.plus(&next, budget)?;
        }
        (0..=degree).map(|power| horner.part(power, budget)).collect()
    }

    /// Whether the coefficients show that `f` has the sign. `holds` decides theirs, for every x.
    pub fn shows_sign(
        &self,
        f: &Sum,
        wanted: Positivity,
        holds: &dyn Fn(&Sum, Positivity) -> Checked<bool>,
        budget: &Budget,
    ) -> Checked<bool> {
        let coefficients = self.coefficients(f, budget)?;
        let mut total = Sum::ZERO;
        for (power, coefficient) in coefficients.iter().enumerate() {
            let is_included_end = (power == 0 && self.from.included)
                || (power + 1 == coefficients.len() && self.to.included);
            let needed = if is_included_end { wanted } else { Positivity::NonNegative };
            if !holds(coefficient, needed)? {
                return Ok(false);
            }
            total = total.plus(coefficient, budget)?;
        }
        // One positive coefficient makes f positive between the ends.
        Ok(wanted == Positivity::NonNegative || holds(&total, wanted)?)
    }
}

/// An interval for each integer index from `start` on.
pub struct Pieces {
    pub index: String,
    pub start: u64,
    pub interval: MovingInterval,
}
