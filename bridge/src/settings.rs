//! The options of a solver.

use crate::choice;
use corput::{Error, Method, Options, Over, Referee, Via};
use serde::Deserialize;
use std::time::Duration;

const SETS: &[(&str, Over)] = &[("hull", Over::Hull), ("words", Over::Words)];
const WAYS: &[(&str, Via)] = &[("citation", Via::Citation), ("beta", Via::Beta)];
const METHODS: &[(&str, Method)] =
    &[("search", Method::Search), ("graham", Method::Graham), ("greedy", Method::Greedy)];

/// [`Options`], under the names of the command's flags.
#[derive(Clone, Debug, Default, Deserialize, PartialEq)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pairs: Option<String>,
    assume: Vec<String>,
    assume_beta: Vec<String>,
    via: Option<String>,
    over: Option<String>,
    digits: Option<u32>,
    depth: Option<usize>,
    method: Option<String>,
    timeout: Option<f64>,
}

fn duration(seconds: f64) -> Result<Duration, Error> {
    let refusal = |_| Error::Unusable("the timeout is a number of seconds, from 0 on".into());
    Duration::try_from_secs_f64(seconds).map_err(refusal)
}

impl Settings {
    pub(crate) fn options(&self) -> Result<Options, Error> {
        let mut options = Options::default();
        options.catalogue = self.pairs.clone().unwrap_or(options.catalogue);
        options.assume.clone_from(&self.assume);
        options.assume_beta.clone_from(&self.assume_beta);
        options.via = choice("via", self.via.as_deref().unwrap_or("citation"), WAYS)?;
        options.over = choice("over", self.over.as_deref().unwrap_or("hull"), SETS)?;
        options.method = choice("method", self.method.as_deref().unwrap_or("search"), METHODS)?;
        options.digits = self.digits;
        options.depth = self.depth;
        options.timeout = self.timeout.map(duration).transpose()?;
        if options.method != Method::Search && self.over.as_deref() == Some("hull") {
            let message = "the methods graham and greedy work over words, and not over the hull";
            return Err(Error::Unusable(message.into()));
        }
        Ok(options)
    }

    /// Whether a call may take so long.
    pub(crate) fn allows(&self, time: Duration) -> bool {
        self.timeout.is_none_or(|timeout| time.as_secs_f64() <= timeout)
    }

    pub(crate) fn referee(&self) -> Result<Referee, Error> {
        let assume: Vec<&str> = self.assume.iter().map(String::as_str).collect();
        Referee::new(&assume)?.assuming_beta(&self.assume_beta)
    }
}
