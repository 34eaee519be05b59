//! `corput piecewise`.

use super::arguments::{Assignment, CatalogueFlags, ProblemFlags};
use super::output::OutputFlags;
use super::{Exit, progress};
use crate::error::{Error, Result};
use crate::problem::number;
use crate::prove::piecewise;
use crate::render::json;
use crate::theorem::Status;
use serde_json::json;

/// Find the best bound over the hull as a piecewise function of one real parameter
#[derive(clap::Args)]
#[command(after_help = "Example:\n  corput piecewise zeta-mu --for sigma=1/2..9/10")]
pub struct Piecewise {
    #[command(flatten)]
    problem: ProblemFlags,
    /// The real parameter and its interval
    #[arg(long = "for", value_name = "NAME=FROM..TO")]
    range: Assignment,
    /// Where pieces pile up, follow the hull to within this, and mark the rest as not optimal
    #[arg(long, value_name = "NUMBER", default_value = "1/10000")]
    tolerance: String,
    /// Only the hull gives finitely many pieces
    #[arg(long, value_parser = ["hull"])]
    over: Option<String>,
    #[command(flatten)]
    catalogue: CatalogueFlags,
    #[command(flatten)]
    output: OutputFlags,
}

impl Piecewise {
    pub fn run(self) -> Result<Exit> {
        let (outputs, variable) = (self.output.plan(self.problem.problem.as_deref())?, &self.range.name);
        let [Some(from), Some(to)] = self.range.ends()? else {
            return Err(Error::unusable(format!("give both ends of the interval, as in --for {variable}=1/2..9/10")));
        };
        let (problem, tolerance) = (self.problem.load(std::slice::from_ref(variable))?, number(&self.tolerance)?);
        let solver = progress::solver(&self.catalogue.options())?;
        let reading =
            progress::watch(&solver.monitor, || piecewise(&solver, &problem, variable, [from, to], &tolerance))?;
        let rough = reading.parts().any(|part| part.status() == Status::Bound);
        let preface = if rough {
            format!("Pieces marked \"not optimal\" are valid bounds, found to the tolerance {tolerance}.\n\n")
        } else {
            String::new()
        };
        let result = json::merged([json::piecewise(&reading), json!({ "tolerance": tolerance.to_string() })]);
        self.output.deliver(&outputs, &reading, &result, &preface)?;
        Ok(match solver.monitor.stop() {
            Some(_) if rough => Exit::Undecided,
            _ if reading.parts().all(|part| part.infeasible) => Exit::No,
            _ => Exit::Done,
        })
    }
}
