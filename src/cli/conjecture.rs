//! `corput conjecture`.

use super::arguments::{ProblemFlags, SearchFlags, ThreadFlags};
use super::assignment::Assignment;
use super::delivery::OutputFlags;
use super::exit::Exit;

use super::progress;
use corput::{Error, Finding, Obstacle};

/// Solve at sampled r, find the pattern in the optimal words, and prove it for every r
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  corput conjecture divisor-2 --set a=1 --set b=2^r --for r=10..20 --pairs huxley-2005")]
pub struct Conjecture {
    #[command(flatten)]
    problem: ProblemFlags,
    /// The integer variable, and the values to sample
    #[arg(long = "for", value_name = "NAME=FROM..TO")]
    range: Assignment,
    /// A further inequality to prove with the family; repeatable
    #[arg(long, allow_hyphen_values = true)]
    claim: Vec<String>,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    threads: ThreadFlags,
    #[command(flatten)]
    output: OutputFlags,
}

fn hint(obstacle: Obstacle) -> Option<&'static str> {
    match obstacle {
        Obstacle::HeathBrown => Some("To leave those pairs out, try --pairs bourgain-2017."),
        Obstacle::Interior => Some("For that, pass --over words."),
        Obstacle::NoGrowth => Some("For that, pass --over hull."),
        _ => None,
    }
}

impl Conjecture {
    pub fn run(self) -> Result<Exit, Error> {
        let delivery = self.output.plan(self.problem.problem.as_deref())?;
        let variable = &self.range.name;
        let [Some(from), Some(to)] = self.range.whole_ends()? else {
            return Err(Error::Unusable(format!(
                "give the values to sample, as in --for {variable}=10..20"
            )));
        };
        let problem = self.problem.load(&[variable])?;
        let solver = progress::solver(&self.search.options()?)?;
        let pool = self.threads.pool()?;
        let work = || solver.conjecture(&problem, variable, from..=to, &self.claim);
        let found = progress::watch(&solver, || pool.install(work))?;
        delivery.deliver(&found, found.theorem())?;
        Ok(match found.finding() {
            Finding::Proved { .. } => Exit::Done,
            Finding::NoPattern(obstacle) => {
                delivery.advise(hint(*obstacle).map(String::from))?;
                Exit::No
            }
            _ => Exit::Undecided,
        })
    }
}
