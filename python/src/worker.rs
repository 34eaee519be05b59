//! Work on a thread of its own, so that the interpreter goes on and can hear Ctrl-C. No thread
//! outlives its work, since Sage and multiprocessing fork, and a pool would not survive that.

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// As much as a main thread has. Formulas and trees are walked by recursion.
const STACK: usize = 8 << 20;
const BETWEEN_SIGNALS: Duration = Duration::from_millis(50);

/// How many threads some work can use.
#[derive(Clone, Copy)]
pub enum Threads {
    One,
    /// So many, or one for each core if that is 0.
    Pool(usize),
}

fn not_started(cause: impl std::fmt::Display) -> PyErr {
    PyRuntimeError::new_err(format!("the threads could not be started: {cause}"))
}

/// The result of the work. If a signal's handler raises, that is the error, and the work is left to
/// end unheard.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: Threads,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    let (sender, receiver) = channel();
    let job = move || drop(sender.send(work()));
    match threads {
        Threads::One => {
            std::thread::Builder::new().stack_size(STACK).spawn(job).map_err(not_started)?;
        }
        Threads::Pool(count) => {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(count).stack_size(STACK);
            // Without a handler, a panic in the pool would end the interpreter.
            pool.panic_handler(drop).build().map_err(not_started)?.spawn(job);
        }
    }
    py.detach(move || {
        loop {
            match receiver.recv_timeout(BETWEEN_SIGNALS) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Timeout) => Python::attach(|py| py.check_signals())?,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("corput failed; please report this input"));
                }
            }
        }
    })
}
