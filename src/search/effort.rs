//! Where to stop if a search does not close.

use super::branch::Branch;
use std::f64::consts::LOG2_10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Effort {
    pub digits: Option<u32>,
    /// In steps: A and BA count as one each.
    pub depth: Option<usize>,
}

/// The interval between a bound and the best value so far.
#[derive(Clone, Copy)]
pub struct Gap {
    /// log₂ of its length.
    pub width: f64,
    /// log₂ of the size of its numbers.
    pub size: f64,
    pub holds_zero: bool,
}

impl Effort {
    pub fn digits(digits: u32) -> Effort {
        Effort { digits: Some(digits), depth: None }
    }

    pub fn depth(depth: usize) -> Effort {
        Effort { digits: None, depth: Some(depth) }
    }

    /// The digits to work to where a depth means nothing.
    pub fn working_digits(self) -> u32 {
        self.digits.unwrap_or(30)
    }

    pub fn is_met(self, gap: Gap) -> bool {
        let Some(digits) = self.digits.map(f64::from) else { return false };
        if gap.holds_zero {
            // An optimum of zero has no significant digits, so the gap must be much smaller.
            return gap.width < -(3.0 * digits + 10.0) * LOG2_10;
        }
        gap.width < gap.size - (digits + 2.0) * LOG2_10
    }

    /// A depth that no search for this accuracy needs, unless it will never end.
    pub fn hopeless(self, cases: &[Branch]) -> usize {
        // A step shrinks the cell by a good part of a bit, so a few steps for each bit are enough.
        let bits = cases.iter().map(Branch::bits).max().unwrap_or(0);
        let wanted = self.depth.unwrap_or(0) as u64 + 12 * u64::from(self.working_digits());
        usize::try_from(400 + wanted + 4 * bits).unwrap_or(usize::MAX)
    }
}
