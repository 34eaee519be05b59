//! `corput solve`.

use super::arguments::{ProblemFlags, SearchFlags};
use super::delivery::OutputFlags;
use super::exit::Exit;
use super::output::{note, warn};
use super::progress;
use corput::{Error, Method, Status};

/// Find the best exponent pair, and prove that it is the best
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  corput solve menzer-nowak --set a=1 --set b=8 -o proof.tex -o proof.json
  corput solve --minimize \"(k+l-3/4)/2\" --subject-to \"l-k >= 3/4\" \
  --pairs huxley-2005 --over words")]
pub struct Solve {
    #[command(flatten)]
    problem: ProblemFlags,
    #[command(flatten)]
    search: SearchFlags,
    /// With --method graham, print u, v, w and the rule at each step
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    output: OutputFlags,
}

impl Solve {
    pub fn run(self) -> Result<Exit, Error> {
        let delivery = self.output.plan(self.problem.problem.as_deref())?;
        let options = self.search.options()?;
        if self.explain && options.method != Method::Graham {
            return Err(Error::Unusable(
                "--explain shows the steps of Graham's method; add --method graham".into(),
            ));
        }
        let problem = self.problem.load(&[])?;
        let solver = progress::solver(&options)?;
        let solution = progress::watch(&solver, || solver.solve(&problem))?;
        warn(solution.warnings().iter().filter(|warning| !problem.warnings().contains(warning)));
        if self.explain {
            delivery.deliver(&solution.explained(), Some(solution.theorem()))?;
        } else {
            delivery.deliver(&solution, Some(solution.theorem()))?;
        }
        if let Some(cause) = solution.stopped() {
            note(format_args!("stopped undecided, because {cause}; what is shown is proved"));
            return Ok(Exit::Undecided);
        }
        Ok(if solution.status() == Status::Infeasible { Exit::No } else { Exit::Done })
    }
}
