//! `corput prove`.

use super::arguments::{ProblemFlags, SearchFlags};
use super::assignment::Assignment;
use super::delivery::OutputFlags;
use super::exit::Exit;

use corput::{Error, Family, Solver, Verdict};

/// Prove that a family of words works for every r, or find where it fails
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  corput prove divisor-2 --set a=1 --set b=2^r --for r=5.. \
  --word \"A^(r-1) BA A^(r-4) (1/6,2/3)\" --claim \"value < 1/(2^r+r)\"")]
pub struct Prove {
    #[command(flatten)]
    problem: ProblemFlags,
    /// The integer variable: r=5.. for all r from 5, r=5..20, or a bare r to find the least start
    #[arg(long = "for", value_name = "NAME[=FROM..[TO]]")]
    range: Assignment,
    /// A word with powers affine in the variable, a convex combination, or segment(W1, W2)
    #[arg(long)]
    word: String,
    /// A further inequality in the variable, the parameters, k, l and value; repeatable
    #[arg(long, allow_hyphen_values = true)]
    claim: Vec<String>,
    /// Prove also that nothing in the hull does better, from the least start that can be found
    #[arg(long)]
    optimal: bool,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    output: OutputFlags,
}

impl Prove {
    pub fn run(self) -> Result<Exit, Error> {
        let delivery = self.output.plan(self.problem.problem.as_deref())?;
        let variable = &self.range.name;
        let mut family = Family::new(variable, &self.word);
        [family.from, family.to] = self.range.whole_ends()?;
        family.claims = self.claim;
        family.optimal = self.optimal;
        let problem = self.problem.load(&[variable])?;
        let verdict = Solver::new(&self.search.options()?)?.prove(&problem, &family)?;
        delivery.deliver(&verdict, verdict.theorem())?;
        if let Verdict::Proved { theorem, beaten_at: None, .. } = &verdict {
            let is_open = self.optimal && theorem.optimal_from().is_none();
            let remark =
                "No proof that it is optimal was found; `corput solve` decides each value.";
            delivery.advise(is_open.then(|| remark.into()))?;
        }
        let Verdict::Refuted { holds_from, .. } = verdict else { return Ok(Exit::Done) };
        delivery.advise(
            holds_from
                .map(|start| format!("To prove it from there, try --for {variable}={start}..")),
        )?;
        Ok(Exit::No)
    }
}
