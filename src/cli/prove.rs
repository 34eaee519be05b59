//! `corput prove`.

use super::Exit;
use super::arguments::{Assignment, ProblemFlags, SearchFlags};
use super::output::{OutputFlags, json_line, print};
use crate::error::Result;
use crate::prove::Family;
use crate::prove::Solver;
use crate::prove::Verdict;
use crate::prove::prove;
use crate::render::json;
use crate::theorem::Reading;
use serde_json::json;

/// Prove that a family of words works for every r, or find where it fails
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  corput prove divisor-2 --set a=1 --set b=2^r --for r=5.. --word \"A^(r-1) BA A^(r-4) (1/6,2/3)\" --claim \"value < 1/(2^r+r)\"")]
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
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    output: OutputFlags,
}

impl Prove {
    pub fn run(self) -> Result<Exit> {
        let (outputs, [from, to]) = (self.output.plan(self.problem.problem.as_deref())?, self.range.whole_ends()?);
        let (variable, problem) = (&self.range.name, self.problem.load(std::slice::from_ref(&self.range.name))?);
        let family = Family { from, to, claims: self.claim, ..Family::new(variable, &self.word) };
        match prove(&Solver::new(&self.search.options()?)?, &problem, &family)? {
            Verdict::Proved { verified, .. } => {
                let reading = Reading::new(*verified)?;
                self.output.deliver(&outputs, &reading, &json::family(&reading), "").map(|()| Exit::Done)
            }
            Verdict::Refuted { at, condition, holds_from } => {
                let later = holds_from.map_or(String::new(), |start| {
                    format!("The least start is {start}: try --for {variable}={start}..\n")
                });
                let result = json!({ "status": "refuted", "at": at, "condition": condition, "holds_from": holds_from, "word": self.word });
                print(&if self.output.json {
                    json_line(&result)
                } else {
                    format!("Refuted at {variable} = {at}, where this fails: {condition}\n{later}")
                })?;
                outputs.abandon();
                Ok(Exit::No)
            }
        }
    }
}
