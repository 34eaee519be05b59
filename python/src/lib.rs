//! `corput._native`: requests in, answers out. `corput/_native.pyi` has the types.

#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::unreachable)]

mod worker;

use corput::{Decoded, Verified};
use corput_bridge::{self as bridge, Failure, Output, Request, Settings, parse};
use pyo3::prelude::*;
use serde_json::json;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use worker::Threads;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A usual solve takes less than starting a thread. So it is first tried for this long on the
/// caller's, where Ctrl-C must wait.
const QUICK: Duration = Duration::from_millis(10);

/// The exception that `corput._errors` makes of a failure.
fn raised(py: Python<'_>, failure: impl Into<Failure>) -> PyErr {
    let description = json!(failure.into()).to_string();
    let module = py.import("corput._errors");
    let exception = module.and_then(|own| own.call_method1("from_failure", (description,)));
    exception.map_or_else(|error| error, PyErr::from_value)
}

#[pyclass(frozen, module = "corput._native")]
struct Answer(Arc<bridge::Answer>);

impl Answer {
    fn written(
        &self,
        py: Python<'_>,
        write: impl FnOnce(&bridge::Answer) -> Result<String, corput::Error> + Send + 'static,
    ) -> PyResult<String> {
        let threads = match *self.0 {
            bridge::Answer::Rows(_) => Threads::Pool(0),
            _ => Threads::One,
        };
        let answer = Arc::clone(&self.0);
        worker::run(py, threads, move || write(&answer))?.map_err(|error| raised(py, error))
    }

    fn verified(&self) -> Option<&Verified> {
        Some(self.0.theorem()?.verified())
    }
}

#[pymethods]
impl Answer {
    fn write(&self, py: Python<'_>, output: &str) -> PyResult<String> {
        let output: Output = parse(output).map_err(|error| raised(py, error))?;
        self.written(py, move |answer| answer.write(&output))
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        let write = |answer: &bridge::Answer| answer.write(&Output::named("json"));
        match *self.0 {
            // Every attribute of a solution is read from this, and it is short.
            bridge::Answer::Solution(_) => write(&self.0).map_err(|error| raised(py, error)),
            _ => self.written(py, write),
        }
    }

    fn typeset(&self, py: Python<'_>) -> PyResult<String> {
        self.written(py, |answer| Ok(json!(answer.typeset()?).to_string()))
    }

    fn row(&self, index: usize) -> Option<Answer> {
        Some(Answer(Arc::new(self.0.row(index)?)))
    }

    fn statement(&self) -> Option<String> {
        self.verified().map(Verified::statement)
    }

    fn assumptions(&self) -> Vec<String> {
        self.verified().map(Verified::assumptions).unwrap_or_default()
    }
}

#[pyclass(frozen, module = "corput._native")]
struct Responder(Mutex<Arc<bridge::Responder>>);

#[pymethods]
impl Responder {
    #[new]
    fn new(py: Python<'_>, settings: &str) -> PyResult<Responder> {
        let settings: Settings = parse(settings).map_err(|error| raised(py, error))?;
        let responder = worker::run(py, Threads::One, move || bridge::Responder::new(&settings))?;
        Ok(Responder(Mutex::new(Arc::new(responder.map_err(|error| raised(py, error))?))))
    }

    /// The answer, and its warnings.
    fn ask(&self, py: Python<'_>, request: &str, threads: u16) -> PyResult<(Answer, Vec<String>)> {
        let request: Request = parse(request).map_err(|error| raised(py, error))?;
        let threads = match request {
            Request::Table { .. } | Request::Conjecture { .. } => Threads::Pool(threads.into()),
            _ => Threads::One,
        };
        let responder = self.current(py)?;
        let reply = match py.detach(|| responder.quick_reply(&request, QUICK)) {
            Some(reply) => reply,
            None => {
                let canceller = responder.canceller();
                let reply = worker::run(py, threads, move || responder.reply(request));
                reply.inspect_err(|_| canceller.cancel())?
            }
        };
        let reply = reply.map_err(|failure| raised(py, failure))?;
        Ok((Answer(Arc::new(reply.answer)), reply.warnings))
    }
}

impl Responder {
    /// One that was cancelled stays so, for the work that may still be running on it.
    fn current(&self, py: Python<'_>) -> PyResult<Arc<bridge::Responder>> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let responder = Arc::clone(&lock());
        if !responder.canceller().is_cancelled() {
            return Ok(responder);
        }
        let fresh = py.detach(|| bridge::Responder::new(responder.settings()));
        let fresh = Arc::new(fresh.map_err(|error| raised(py, error))?);
        *lock() = Arc::clone(&fresh);
        Ok(fresh)
    }
}

#[pyfunction]
fn read_text(py: Python<'_>, path: PathBuf) -> PyResult<String> {
    Ok(py.detach(|| Decoded::read(&path)).map_err(|error| raised(py, error))?.text)
}

#[pyfunction]
fn decode(py: Python<'_>, contents: &[u8]) -> PyResult<String> {
    Ok(Decoded::from_bytes("the certificate", contents).map_err(|error| raised(py, error))?.text)
}

#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| corput::run_arguments(arguments))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Answer>()?;
    module.add_class::<Responder>()?;
    module.add_function(wrap_pyfunction!(read_text, module)?)?;
    module.add_function(wrap_pyfunction!(decode, module)?)?;
    module.add_function(wrap_pyfunction!(run_command, module)?)
}
