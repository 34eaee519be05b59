//! What every driver works with.

use super::options::{Method, Options};
use crate::certificate::{Certificate, Formula, Over};
use crate::check::{Checker, Rejection, Verified};
use crate::error::Result;
use crate::pairs::Catalogue;
use crate::problem::parse_pair;
use crate::search::{Canceller, Effort, Hull, Monitor};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// What is kept from one call to the next. It saves time, and never changes an answer.
pub struct Workshop {
    pub hull: Hull,
    pub canceller: Canceller,
    over: Over,
    effort: Effort,
    method: Method,
    timeout: Option<Duration>,
    permitted: Vec<[Formula; 2]>,
    /// Checkers that no thread is using. Each remembers the edges that it has accepted.
    idle: Mutex<Vec<Checker>>,
}

impl Workshop {
    pub fn new(options: &Options) -> Result<Workshop> {
        let assumed =
            options.assume.iter().map(|text| Ok(parse_pair(text)?)).collect::<Result<Vec<_>>>()?;
        Ok(Workshop {
            hull: Hull::new(Catalogue::new(&options.catalogue, &assumed)?),
            canceller: Canceller::default(),
            over: if options.method == Method::Search { options.over } else { Over::Words },
            effort: options.effort()?,
            method: options.method,
            timeout: options.timeout,
            permitted: assumed.iter().map(|pair| pair.each_ref().map(Formula::of)).collect(),
            idle: Mutex::default(),
        })
    }

    /// The context of one call, whose time starts now.
    pub fn context(&self) -> Context<'_> {
        Context {
            hull: &self.hull,
            over: self.over,
            effort: self.effort,
            method: self.method,
            monitor: Monitor::new(self.timeout, &self.canceller),
            workshop: self,
        }
    }
}

pub struct Context<'a> {
    pub hull: &'a Hull,
    pub over: Over,
    pub effort: Effort,
    pub method: Method,
    pub monitor: Monitor,
    workshop: &'a Workshop,
}

impl Context<'_> {
    pub fn check(&self, certificate: Certificate) -> std::result::Result<Verified, Rejection> {
        let idle = || self.workshop.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let waiting = idle().pop();
        let mut checker =
            waiting.unwrap_or_else(|| Checker::permitting(self.workshop.permitted.clone()));
        let verdict = checker.check(certificate);
        idle().push(checker);
        verdict
    }
}
