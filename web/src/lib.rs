//! What the page's worker calls. It writes into a buffer, calls a function, and reads JSON from the
//! same buffer. `page/worker.ts` is the other side.

#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::unreachable)]

mod message;

use corput::Decoded;
use corput_bridge::{Failure, parse};
use message::Message;
use serde_json::{Value, json};
use std::cell::RefCell;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Makes the buffer so long, and gives its address. What it holds is kept.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Replaces the buffer by the outcome of some work on it, and gives the length of that.
fn respond(work: impl FnOnce(&[u8]) -> Result<Value, Failure>) -> usize {
    let outcome = match work(&BUFFER.take()) {
        Ok(value) => json!({ "value": value }),
        Err(failure) => json!({ "failure": failure }),
    };
    BUFFER.set(outcome.to_string().into_bytes());
    BUFFER.with_borrow(Vec::len)
}

/// The buffer holds a message as JSON.
#[unsafe(no_mangle)]
pub extern "C" fn answer() -> usize {
    respond(|bytes| parse::<Message>(&String::from_utf8_lossy(bytes))?.answer())
}

/// The buffer holds the contents of a file.
#[unsafe(no_mangle)]
pub extern "C" fn decode() -> usize {
    respond(|bytes| Ok(Decoded::from_bytes("the file", bytes)?.text.into()))
}
