//! corput's commands as JSON requests. The Python module and the web page both speak this, so that
//! they read a problem in one way. It holds no mathematics, and is not a public interface.

#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::unreachable)]

mod answer;
mod failure;
mod question;
mod request;
mod settings;
mod table;

pub use answer::{Answer, Output};
pub use failure::{Failure, Kind};
pub use question::Question;
pub use request::{Reply, Request, Responder};
pub use settings::Settings;

use corput::Error;

/// Reads one of this crate's types from JSON.
pub fn parse<T: serde::de::DeserializeOwned>(json: &str) -> Result<T, Error> {
    serde_json::from_str(json).map_err(|error| {
        // The place is in JSON that the user never saw.
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        Error::Unusable(corput::printable(cause))
    })
}

/// The value that stands beside a name.
fn choice<T: Copy>(what: &str, given: &str, choices: &[(&str, T)]) -> Result<T, Error> {
    let found = choices.iter().find(|(name, _)| *name == given);
    found.map(|(_, value)| *value).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
        let given = corput::printable(given);
        Error::Unusable(format!("{what} is one of {}, and not `{given}`", names.join(", ")))
    })
}
