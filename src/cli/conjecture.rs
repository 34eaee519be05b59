//! `corput conjecture`.

use super::arguments::{Assignment, ProblemFlags, SearchFlags, ThreadFlags};
use super::output::{OutputFlags, json_line, print};
use super::{Exit, progress};
use crate::error::{Error, Result};
use crate::pairs::Derivation;
use crate::prove::Family;
use crate::prove::Finding;
use crate::prove::Sample;
use crate::prove::conjecture;
use crate::render::{json, terminal};
use crate::theorem::Reading;
use serde_json::json;

/// Solve at sampled r, find the pattern in the optimal words, and prove it for every r
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  corput conjecture divisor-2 --set a=1 --set b=2^r --for r=10..20 --pairs huxley-2005"
)]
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

/// The words of a witness, with the variable at `r`; the noise at the end of a long one is left off.
fn words(reading: &Reading, r: i64) -> String {
    let Some(witness) = &reading.first().witness else { return String::new() };
    let texts = witness.point.terms.iter().map(|term| {
        let Derivation { word, seed } = term.derivation.under(&witness.point.prefix);
        let seed = match seed {
            crate::pairs::Seed::HeathBrown(index) => {
                crate::pairs::Seed::HeathBrown(index.at(&r.into()).map_or(index, Into::into))
            }
            other => other,
        };
        let text = Derivation { word: crate::pairs::Word::of_letters(word.letters_at(r)), seed }.text("");
        text.get(..48)
            .filter(|_| text.len() > 54)
            .and_then(|start| start.rsplit_once(' '))
            .map_or(text.clone(), |(start, _)| format!("{start} …"))
    });
    texts.collect::<Vec<_>>().join(", ")
}

fn comparison(samples: &[Sample], variable: &str, family: Option<&Reading>) -> String {
    let row = |sample: &Sample| {
        let own = Some(words(&sample.solution.reading, sample.r))
            .filter(|own| !own.is_empty())
            .unwrap_or("no feasible pair".into());
        let pattern = family.filter(|_| sample.fits).map(|family| words(family, sample.r));
        let verdict = match (sample.optimal, sample.fits) {
            (true, _) => "the family is optimal",
            (false, true) => "follows the pattern",
            (false, false) => "",
        };
        [Some(sample.r.to_string()), Some(own), family.map(|_| pattern.unwrap_or_default()), Some(verdict.into())]
            .into_iter()
            .flatten()
            .collect()
    };
    let header = [Some(variable), Some("best words"), family.map(|_| "the family's words")]
        .into_iter()
        .flatten()
        .map(String::from)
        .collect();
    terminal::aligned(&[header].into_iter().chain(samples.iter().map(row)).collect::<Vec<_>>(), "") + "\n"
}

impl Conjecture {
    pub fn run(self) -> Result<Exit> {
        let (outputs, variable) = (self.output.plan(self.problem.problem.as_deref())?, &self.range.name);
        let [Some(from), Some(to)] = self.range.whole_ends()? else {
            return Err(Error::unusable(format!("give the values to sample, as in --for {variable}=10..20")));
        };
        let (problem, solver, pool) = (
            self.problem.load(std::slice::from_ref(variable))?,
            progress::solver(&self.search.options()?)?,
            self.threads.pool()?,
        );
        let family = Family { claims: self.claim, ..Family::new(variable, "") };
        let found = progress::watch(&solver.monitor, || {
            pool.install(|| conjecture(&solver, &problem, &family, (from.cast_signed(), to.cast_signed())))
        })?;
        let optimal: Vec<i64> = found.samples.iter().filter(|sample| sample.optimal).map(|sample| sample.r).collect();
        let sample = |sample: &Sample| {
            json::merged([json!({ "at": sample.r, "fits": sample.fits }), json!(json::solution(&sample.solution))])
        };
        let samples = json!({ "optimal_at": optimal, "samples": found.samples.iter().map(sample).collect::<Vec<_>>() });
        let (result, text) = match &found.finding {
            Finding::Proved { reading, word } => {
                let listed = optimal.iter().map(i64::to_string).collect::<Vec<_>>().join(", ");
                let (optimal, guess) = match listed.is_empty() {
                    true => ("at none of the samples".into(), "that the best words go on beginning in this way"),
                    false => (format!("at {variable} = {listed}"), "that it is optimal beyond the samples"),
                };
                let range = reading.range().map(terminal::range_text).unwrap_or_default();
                let table = comparison(&found.samples, variable, Some(reading));
                let preface = format!(
                    "{table}pattern           {word}\nproved            {range}\nproved optimal    {optimal}\nonly conjectured  {guess}\n\n"
                );
                let result = json::merged([json::family(reading), json!({ "pattern": word }), samples]);
                return self.output.deliver(&outputs, reading, &result, &preface).map(|()| Exit::Done);
            }
            Finding::Conjectured { word, reason } => (
                json!({ "status": "conjectured", "word": word, "reason": reason }),
                format!("Only conjectured, and not proved: {word}\nIt fits the samples, but {reason}.\n"),
            ),
            Finding::NoPattern(advice) => {
                (json!({ "status": "none", "reason": advice }), format!("No affine pattern: {advice}.\n"))
            }
        };
        print(&if self.output.json {
            json_line(&json::merged([result, samples]))
        } else {
            comparison(&found.samples, variable, None) + &text
        })?;
        outputs.abandon();
        Ok(if matches!(found.finding, Finding::NoPattern(_)) { Exit::No } else { Exit::Undecided })
    }
}
