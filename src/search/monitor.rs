//! How a search is watched and stopped from outside.

use crate::algebra::meter;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

const STEP_PRICE: u64 = 20_000;

/// Why a search ended before it reached the accuracy asked of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Stop {
    #[error("it was interrupted")]
    Interrupted,
    #[error("the time ran out")]
    Timeout,
    #[error("the search reached its limit on depth or nodes")]
    Exhausted,
}

#[derive(Debug, Default)]
pub struct Monitor {
    deadline: Option<Instant>,
    interrupted: AtomicBool,
    nodes: AtomicU64,
}

impl Monitor {
    pub fn new(timeout: Option<Duration>) -> Monitor {
        Monitor { deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)), ..Monitor::default() }
    }

    /// Returns whether it had been interrupted before.
    pub fn interrupt(&self) -> bool {
        self.interrupted.swap(true, Relaxed)
    }

    pub fn count_node(&self) {
        self.nodes.fetch_add(1, Relaxed);
    }

    pub fn nodes(&self) -> u64 {
        self.nodes.load(Relaxed)
    }

    pub fn stop(&self) -> Option<Stop> {
        // A search asks before each step, whose short arithmetic nothing else would charge.
        if !meter::charge(STEP_PRICE) {
            return Some(Stop::Exhausted);
        }
        let late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        self.interrupted.load(Relaxed).then_some(Stop::Interrupted).or(late.then_some(Stop::Timeout))
    }
}
