//! `corput derive`.

use super::arguments::SearchFlags;
use super::output::OutputFlags;
use super::{Exit, progress};
use crate::error::{Error, Result};
use crate::problem::parse_pair;
use crate::theorem::Status;
use serde_json::json;

/// Prove that a pair is an exponent pair, or that it is outside the catalogue's hull
#[derive(clap::Args)]
#[command(after_help = "Example:\n  corput derive \"(3/40, 31/40)\"")]
pub struct Derive {
    /// The pair, as (k,l)
    pair: String,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    output: OutputFlags,
}

impl Derive {
    pub fn run(self) -> Result<Exit> {
        let (outputs, pair) = (self.output.plan(None)?, parse_pair(&self.pair)?);
        let solver = progress::solver(&self.search.options()?)?;
        let solution = progress::watch(&solver.monitor, || solver.derive(&pair, solver.over))?;
        let (status, exit) = match (solution.word(), solution.status()) {
            (Some(_), _) => ("proved", Exit::Done),
            (None, Status::Infeasible) => ("outside", Exit::No),
            (None, _) => {
                return Err(Error::Undecided("the pair is too close to the boundary to tell; raise --digits".into()));
            }
        };
        let assumptions = &solution.reading.certificate().assumptions;
        let result = json!({ "status": status, "word": solution.word(), "pairs": assumptions.catalogue, "assumed": assumptions.assumed, "conditional": !assumptions.assumed.is_empty() });
        let preface = if exit == Exit::No {
            format!("({},{}) is outside what the catalogue gives.\n\n", pair[0], pair[1])
        } else {
            String::new()
        };
        self.output.deliver(&outputs, &solution.reading, &result, &preface).map(|()| exit)
    }
}
