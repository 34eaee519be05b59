//! How a search is watched and stopped from outside.

use crate::algebra::meter;
use crate::error::{Error, Result};
use std::sync::Arc;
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

/// A handle by which another thread watches a solver and stops it.
#[derive(Clone, Debug, Default)]
pub struct Canceller(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    nodes: AtomicU64,
}

impl Canceller {
    /// Stops the work in hand, which returns the best that it has proved, and all later work.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Whether the solver has been cancelled.
    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    /// Lets the solver work again.
    pub fn resume(&self) {
        self.0.cancelled.store(false, Relaxed);
    }

    /// How many words the solver has visited so far.
    pub fn nodes(&self) -> u64 {
        self.0.nodes.load(Relaxed)
    }
}

#[derive(Debug, Default)]
pub struct Monitor {
    deadline: Option<Instant>,
    canceller: Canceller,
}

impl Monitor {
    /// The clock is read only if there is a timeout, since some platforms have none.
    pub fn new(timeout: Option<Duration>, canceller: &Canceller) -> Monitor {
        Monitor {
            deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            canceller: canceller.clone(),
        }
    }

    pub fn count_node(&self) {
        self.canceller.0.nodes.fetch_add(1, Relaxed);
    }

    /// An error, if the work must stop now.
    pub fn go_on(&self) -> Result<()> {
        self.stop().map_or(Ok(()), |stop| Err(Error::Undecided(stop.to_string())))
    }

    pub fn stop(&self) -> Option<Stop> {
        // A search asks before each step, whose short arithmetic nothing else would charge.
        if !meter::charge(STEP_PRICE) {
            return Some(Stop::Exhausted);
        }
        let late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        self.canceller.is_cancelled().then_some(Stop::Interrupted).or(late.then_some(Stop::Timeout))
    }
}
