//! `corput solve`.

use super::arguments::{ProblemFlags, SearchFlags};
use super::output::{OutputFlags, note};
use super::{Exit, progress};
use crate::algebra::{Int, Quotient};
use crate::error::{Error, Result};
use crate::pairs::{Letter, Word};
use crate::problem::Settings;
use crate::prove::Method;
use crate::prove::Solution;
use crate::render::{json, terminal};
use crate::search::{GrahamStep, Rule};
use crate::theorem::Status;
use serde_json::json;

/// Find the best exponent pair, and prove that it is the best
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  corput solve menzer-nowak --set a=1 --set b=8 -o proof.tex -o proof.json
  corput solve --minimize \"(k+l-3/4)/2\" --subject-to \"l-k >= 3/4\" --pairs huxley-2005 --over words")]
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

/// The exit code of a solution. A search that was cut short says so.
pub fn verdict(solution: &Solution) -> Exit {
    match solution.status() {
        Status::Infeasible => Exit::No,
        _ if solution.stopped_early() => Exit::Undecided,
        _ => Exit::Done,
    }
}

fn rule(step: &GrahamStep) -> String {
    let sign = if step.chosen == [crate::pairs::Step::A] { ">=" } else { "<=" };
    match step.rule {
        Rule::Sign => format!("w(k+l)+v-u {sign} 0 for all pairs"),
        Rule::Wider(ahead) => format!("wider rule: w(k+l)+v-u {sign} 0 where the other branch is best, {ahead} ahead"),
        Rule::Both => "no rule decides".into(),
    }
}

fn chosen(step: &GrahamStep) -> String {
    step.chosen.iter().map(|own| Letter::spell(own.letters())).collect::<Vec<_>>().join(" and ")
}

fn explanation(steps: &[GrahamStep]) -> String {
    let row = |step: &GrahamStep| {
        // Only the ratios matter, so long numbers are shown divided by the largest.
        let largest = step.uvw.iter().map(Int::abs).max().unwrap_or(Int::ONE);
        let shown = |x: &Int| {
            if largest.bits() <= 40 {
                x.to_string()
            } else {
                format!("{:.9}", Quotient { num: x.clone(), den: largest.clone() }.to_f64())
            }
        };
        [step.steps.len().to_string()]
            .into_iter()
            .chain(step.uvw.iter().map(shown))
            .chain([chosen(step), rule(step)])
            .collect()
    };
    let header = ["depth", "u", "v", "w", "letter", "rule"].map(String::from).to_vec();
    terminal::aligned(&[header].into_iter().chain(steps.iter().map(row)).collect::<Vec<_>>(), "") + "\n"
}

impl Solve {
    pub fn run(self) -> Result<Exit> {
        let (outputs, options) = (self.output.plan(self.problem.problem.as_deref())?, self.search.options()?);
        if self.explain && options.method != Method::Graham {
            return Err(Error::unusable("--explain shows the steps of Graham's method; add --method graham"));
        }
        let problem = self.problem.load(&[])?;
        let instance = Settings::new(&problem, &[])?.instance(&[])?;
        let solver = progress::solver(&options)?;
        let mut solution =
            progress::watch(&solver.monitor, || solver.solve(&instance, solver.effort, &mut solver.checker()))?;
        let reported = solution.verified().warnings().len();
        solution.warnings.iter().skip(reported).for_each(|warning| note(format_args!("warning: {warning}")));
        solution.warnings.extend(problem.warnings.iter().cloned());
        let (mut result, mut preface) = (json!(json::solution(&solution)), String::new());
        if self.explain {
            let step = |step: &GrahamStep| {
                let [u, v, w] = step.uvw.each_ref().map(Int::to_string);
                json!({ "word": Word::of_steps(&step.steps).text(""), "u": u, "v": v, "w": w, "letter": chosen(step), "rule": rule(step) })
            };
            result["steps"] = solution.steps.iter().map(step).collect();
            preface = explanation(&solution.steps);
        }
        if options.method == Method::Graham {
            let undecided = solution.steps.iter().filter(|step| step.rule == Rule::Both).count();
            result["branched"] = undecided.into();
            preface += &format!(
                "Graham's method took {} steps, and followed both branches at {undecided} of them.\n\n",
                solution.steps.len()
            );
        }
        self.output.deliver(&outputs, &solution.reading, &result, &preface)?;
        if let Some(stop) = solution.stop.filter(|_| solution.stopped_early()) {
            note(format_args!("stopped undecided, because {stop}; what is shown is proved"));
        }
        Ok(verdict(&solution))
    }
}
