//! `corput piecewise`.

use super::arguments::{CatalogueFlags, ProblemFlags};
use super::assignment::Assignment;
use super::delivery::OutputFlags;
use super::exit::Exit;
use super::progress;
use corput::{Error, Status, Sweep, number};

/// Find the best bound over the hull as a piecewise function of one real parameter
#[derive(clap::Args)]
#[command(after_help = "Example:\n  corput piecewise zeta-mu --for sigma=1/2..9/10")]
pub struct Piecewise {
    #[command(flatten)]
    problem: ProblemFlags,
    /// The real parameter and its interval
    #[arg(long = "for", value_name = "NAME=FROM..TO")]
    range: Assignment,
    /// Where pieces pile up, follow the hull to within this, and give the rest as bounds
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
    pub fn run(self) -> Result<Exit, Error> {
        let delivery = self.output.plan(self.problem.problem.as_deref())?;
        let variable = &self.range.name;
        let [Some(from), Some(to)] = self.range.ends()? else {
            return Err(Error::Unusable(format!(
                "give both ends of the interval, as in --for {variable}=1/2..9/10"
            )));
        };
        let problem = self.problem.load(&[variable])?;
        let mut sweep = Sweep::new(variable, from, to);
        sweep.tolerance = number(&self.tolerance)?;
        let solver = progress::solver(&self.catalogue.options())?;
        let bound = progress::watch(&solver, || solver.piecewise(&problem, &sweep))?;
        delivery.deliver(&bound, Some(bound.theorem()))?;
        if bound.stopped_early() {
            return Ok(Exit::Undecided);
        }
        let is_infeasible =
            bound.theorem().pieces().iter().all(|piece| piece.status() == Status::Infeasible);
        Ok(if is_infeasible { Exit::No } else { Exit::Done })
    }
}
