//! A certificate pays for its own checking: each byte read buys a fixed amount of arithmetic.
//! So a short file cannot take long. A unit is roughly one operation on a machine word.

use super::rejection::{Checked, Reason};
use num_bigint::BigInt;
use std::cell::Cell;

const FREE: u64 = 1_000_000_000;
const PER_BYTE: u64 = 100_000;
const MOST: u64 = 60_000_000_000;

#[derive(Default)]
pub struct Budget {
    read: Cell<u64>,
    spent: Cell<u64>,
}

impl Budget {
    pub fn earn(&self, bytes: usize) {
        self.read.set(self.read.get().saturating_add(bytes as u64));
    }

    /// Called before the work is done.
    pub fn spend(&self, units: u64) -> Checked {
        self.spent.set(self.spent.get().saturating_add(units));
        let allowed = self.read.get().saturating_mul(PER_BYTE).saturating_add(FREE).min(MOST);
        if self.spent.get() <= allowed { Ok(()) } else { Err(Reason::TooLarge("the arithmetic that it asks for")) }
    }

    /// Pays for `count` products of numbers of these lengths, each with its allocation.
    pub fn products(&self, count: usize, left: u64, right: u64) -> Checked {
        self.spend((count as u64).saturating_mul(left.saturating_mul(right).saturating_add(100)))
    }

    /// Pays for `count` greatest common divisors, which go bit by bit.
    pub fn gcds(&self, count: usize, length: u64) -> Checked {
        self.products(count, length * 64, length + 8)
    }
}

/// The length in machine words of the longest number.
pub fn length<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> u64 {
    numbers.into_iter().map(BigInt::bits).max().unwrap_or(0) / 64 + 1
}
