//! A certificate pays for its own checking: its length buys arithmetic and memory, once.
//! So a short file cannot take long. A unit is about one operation on a machine word.

use super::rejection::{Checked, Reason};
use crate::certificate::Certificate;
use std::cell::Cell;
use std::ops::Deref;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const FREE_UNITS: u64 = 1_000_000_000;
const UNITS_PER_BYTE: u64 = 100_000;
const MOST_UNITS: u64 = 60_000_000_000;
const FREE_MEMORY: u64 = 64 << 20;
const MEMORY_PER_BYTE: u64 = 32;

pub struct Budget {
    /// Measuring a certificate takes time, so it is credited only if the free share runs out.
    uncredited: Cell<Option<Arc<Certificate>>>,
    units_left: Cell<u64>,
    most_memory: Cell<u64>,
    /// The bytes that stored values hold now.
    memory: Arc<AtomicU64>,
}

impl Budget {
    /// The share that costs nothing.
    pub fn free() -> Budget {
        Budget {
            uncredited: Cell::new(None),
            units_left: Cell::new(FREE_UNITS),
            most_memory: Cell::new(FREE_MEMORY),
            memory: Arc::default(),
        }
    }

    /// What a part of a certificate, of this length, adds to its budget.
    pub fn earned_by(bytes: usize) -> Budget {
        let budget = Budget::free();
        budget.units_left.set((bytes as u64).saturating_mul(UNITS_PER_BYTE).min(FREE_UNITS));
        budget
    }

    pub fn of(certificate: &Arc<Certificate>) -> Budget {
        let budget = Budget::free();
        budget.uncredited.set(Some(Arc::clone(certificate)));
        budget
    }

    #[cold]
    fn credit(&self) {
        if let Some(certificate) = self.uncredited.take() {
            let bytes = certificate.size();
            let earned = bytes.saturating_mul(UNITS_PER_BYTE).min(MOST_UNITS - FREE_UNITS);
            self.units_left.set(self.units_left.get() + earned);
            self.most_memory.set(FREE_MEMORY + bytes.saturating_mul(MEMORY_PER_BYTE));
        }
    }

    /// Called before the work is done.
    #[inline]
    pub fn spend(&self, units: u64) -> Checked {
        if units > self.units_left.get() {
            self.credit();
        }
        let Some(left) = self.units_left.get().checked_sub(units) else {
            return Err(Reason::TooLarge("the arithmetic that it asks for"));
        };
        self.units_left.set(left);
        Ok(())
    }

    /// Takes memory, which comes back when the reservation is dropped.
    pub fn reserve(&self, bytes: u64) -> Checked<Reservation> {
        let held = self.memory.fetch_add(bytes, Relaxed).saturating_add(bytes);
        let reservation = Reservation { bytes, memory: Arc::clone(&self.memory) };
        if held > self.most_memory.get() {
            self.credit();
        }
        if held > self.most_memory.get() {
            return Err(Reason::TooLarge("the memory that it asks for"));
        }
        Ok(reservation)
    }
}

#[derive(Debug)]
pub struct Reservation {
    bytes: u64,
    memory: Arc<AtomicU64>,
}

impl Reservation {
    pub fn store<T>(self, value: T) -> Stored<T> {
        Stored(Arc::new((value, self)))
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.memory.fetch_sub(self.bytes, Relaxed);
    }
}

/// A value whose memory is paid for. Its copies share it, and so cost nothing.
#[derive(Clone, Debug)]
pub struct Stored<T>(Arc<(T, Reservation)>);

impl<T> Deref for Stored<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0.0
    }
}

impl<T: PartialEq> PartialEq for Stored<T> {
    fn eq(&self, other: &Stored<T>) -> bool {
        **self == **other
    }
}
