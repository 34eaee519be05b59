//! `corput piecewise`.

use super::arguments::{CatalogueFlags, ProblemFlags};
use super::assignment::Assignment;
use super::delivery::OutputFlags;
use super::exit::Exit;
use super::progress;
use corput::{Error, Status, Sweep, number};

/// Find the best bound over the hull as a piecewise function of one real parameter
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  corput piecewise zeta-mu --for sigma=1/2..1 --exact
  corput piecewise divisor-2 --set a=1 --for b=2..")]
pub struct Piecewise {
    #[command(flatten)]
    problem: ProblemFlags,
    /// The real parameter and its interval. Without an end, as in b=2.., it goes on to infinity
    #[arg(long = "for", value_name = "NAME=FROM..TO")]
    range: Assignment,
    /// Give an endless run of pieces towards an end as formulas in an index, and prove them
    #[arg(long)]
    exact: bool,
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
        if self.range.text.is_empty() {
            return Err(Error::Unusable(format!(
                "give the interval, as in --for {variable}=1/2..9/10 or --for {variable}=2.."
            )));
        }
        let [from, to] = self.range.ends()?;
        let problem = self.problem.load(&[variable])?;
        let mut sweep = Sweep::between(variable, from, to);
        sweep.exact |= self.exact;
        sweep.tolerance = number(&self.tolerance)?;
        let solver = progress::solver(&self.catalogue.options())?;
        let bound = progress::watch(&solver, || solver.piecewise(&problem, &sweep))?;
        delivery.deliver(&bound, Some(bound.theorem()))?;
        if bound.stopped_early() {
            return Ok(Exit::Undecided);
        }
        let hint = "Pieces pile up at an end of the range. For a closed form there, try --exact.";
        delivery.advise(bound.may_have_a_tail().then(|| hint.into()))?;
        let pieces = [bound.theorem().pieces(), bound.theorem().tails()].concat();
        let is_infeasible = pieces.iter().all(|piece| piece.status() == Status::Infeasible);
        Ok(if is_infeasible { Exit::No } else { Exit::Done })
    }
}
