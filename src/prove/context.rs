//! What every driver works with.

use super::options::{Method, Options, Via};
use crate::algebra::Rational;
use crate::beta::{Closure, Comparison, Derivation, Line, Segment};
use crate::certificate::{Certificate, Formula, Over, Triple};
use crate::check::{Checker, Permitted, Rejection, Verified, bound_condition};
use crate::error::Result;
use crate::pairs::{Catalogue, Seed};
use crate::problem::{parse_bounds, parse_pair};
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
    via: Via,
    /// The unpublished bounds on β.
    pub bounds: Vec<Segment>,
    /// What follows from them, if there are any.
    comparison: Option<Comparison>,
    pub permitted: Permitted,
    /// The catalogue's cell, as every certificate has it.
    written_cell: Vec<Triple>,
    /// Checkers that no thread is using. Each remembers the edges that it has accepted.
    idle: Mutex<Vec<Checker>>,
}

impl Workshop {
    pub fn new(options: &Options) -> Result<Workshop> {
        let assumed =
            options.assume.iter().map(|text| Ok(parse_pair(text)?)).collect::<Result<Vec<_>>>()?;
        let bounds = parse_bounds(&options.assume_beta)?;
        let comparison = (!bounds.is_empty()).then(|| Comparison::new(&bounds, &Rational::ONE));
        let further = comparison.iter().flat_map(Comparison::new_seeds).collect();
        let catalogue = Catalogue::with_further(&options.catalogue, &assumed, further)?;
        let cell = catalogue.cell.iter().map(|vertex| vertex.0.each_ref().map(Formula::of));
        Ok(Workshop {
            written_cell: cell.collect(),
            hull: Hull::new(catalogue),
            canceller: Canceller::default(),
            over: if options.method == Method::Search { options.over } else { Over::Words },
            effort: options.effort()?,
            method: options.method,
            timeout: options.timeout,
            permitted: Permitted {
                pairs: assumed.iter().map(|pair| pair.each_ref().map(Formula::of)).collect(),
                bounds: bounds.iter().map(Segment::written).collect(),
            },
            via: options.via,
            bounds,
            comparison,
            idle: Mutex::default(),
        })
    }

    /// The context of one call, whose time starts now.
    pub fn context(&self) -> Context<'_> {
        self.context_with(self.timeout)
    }

    /// The same, with a timeout of its own.
    pub fn context_with(&self, timeout: Option<Duration>) -> Context<'_> {
        Context {
            hull: &self.hull,
            over: self.over,
            effort: self.effort,
            method: self.method,
            monitor: Monitor::new(timeout, &self.canceller),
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
    pub fn written_cell(&self) -> &[Triple] {
        &self.workshop.written_cell
    }

    /// All that a result may be conditional on.
    pub fn conditions(&self) -> Vec<String> {
        let bounds = self.workshop.permitted.bounds.iter().map(bound_condition);
        self.hull.catalogue.conditions().into_iter().chain(bounds).collect()
    }

    /// Derives a seed from bounds on β, if that is needed or asked for, and can be done.
    pub fn derive_seed(&self, seed: &Seed, derivation: &mut Derivation) -> bool {
        let Workshop { via, comparison, hull, .. } = self.workshop;
        if *via == Via::Citation && comparison.is_none() {
            return false;
        }
        let Some(pair) = seed.numbers() else { return false };
        let claim = Line::of_pair(&pair).up_to_a_half();
        if let Some(comparison) =
            comparison.as_ref().filter(|_| hull.catalogue.further.contains(&pair))
        {
            return comparison.prove(derivation, &claim);
        }
        // The trivial pair is a row of the table as it stands.
        let is_wanted =
            *via == Via::Beta && hull.catalogue.entry(seed).is_some() && pair[0].sign() > 0;
        is_wanted && derivation.prove(Closure::published(), &claim)
    }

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
