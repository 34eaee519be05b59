//! `corput derive`.

use super::arguments::SearchFlags;
use super::delivery::OutputFlags;
use super::exit::Exit;
use super::progress;
use corput::Error;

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
    pub fn run(self) -> Result<Exit, Error> {
        let delivery = self.output.plan(None)?;
        let solver = progress::solver(&self.search.options()?)?;
        let membership = progress::watch(&solver, || solver.derive(&self.pair))?;
        delivery.deliver(&membership, Some(membership.theorem()))?;
        Ok(if membership.word().is_some() { Exit::Done } else { Exit::No })
    }
}
