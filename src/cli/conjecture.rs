//! `corput conjecture`.

use super::arguments::{ProblemFlags, SearchFlags, ThreadFlags};
use super::assignment::Assignment;
use super::delivery::OutputFlags;
use super::exit::Exit;

use super::progress;
use corput::{Continuum, Error, Finding, Obstacle, Options};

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

/// An argument as a shell reads it.
fn quoted(argument: &str) -> String {
    let is_plain = argument.chars().all(|c| c.is_ascii_alphanumeric() || "-_=./".contains(c));
    if is_plain { argument.into() } else { format!("'{}'", argument.replace('\'', r"'\''")) }
}

impl Conjecture {
    /// The command that gives a theorem for every real value of the parameter.
    fn piecewise_command(&self, continuum: &Continuum, options: &Options) -> String {
        let Continuum { parameter, equal, from, to, .. } = continuum;
        let moving: Vec<&String> = equal.iter().chain([parameter]).collect();
        let mut arguments = self.problem.restated(&moving);
        for other in equal {
            arguments.extend(["--set".into(), format!("{other}={parameter}")]);
        }
        let [from, to] = [from, to].map(|end| end.as_ref().map(ToString::to_string));
        let is_finite = from.is_some() && to.is_some();
        let range = format!("{parameter}={}..{}", from.unwrap_or_default(), to.unwrap_or_default());
        arguments.extend(["--for".into(), range]);
        arguments.extend(is_finite.then(|| "--exact".into()));
        if options.catalogue != Options::default().catalogue {
            arguments.extend(["--pairs".into(), options.catalogue.clone()]);
        }
        for pair in &options.assume {
            arguments.extend(["--assume".into(), pair.clone()]);
        }
        for bound in &options.assume_beta {
            arguments.extend(["--assume-beta".into(), bound.clone()]);
        }
        if options.via == corput::Via::Beta {
            arguments.extend(["--via".into(), "beta".into()]);
        }
        let arguments: Vec<String> = arguments.iter().map(|own| quoted(own)).collect();
        format!("corput piecewise {}", arguments.join(" "))
    }

    pub fn run(self) -> Result<Exit, Error> {
        let delivery = self.output.plan(self.problem.problem.as_deref())?;
        let variable = &self.range.name;
        let [Some(from), Some(to)] = self.range.whole_ends()? else {
            return Err(Error::Unusable(format!(
                "give the values to sample, as in --for {variable}=10..20"
            )));
        };
        let problem = self.problem.load(&[variable])?;
        let options = self.search.options()?;
        let solver = progress::solver(&options)?;
        let pool = self.threads.pool()?;
        let work = || solver.conjecture(&problem, variable, from..=to, &self.claim);
        let found = progress::watch(&solver, || pool.install(work))?;
        delivery.deliver(&found, found.theorem())?;
        Ok(match found.finding() {
            Finding::Proved { .. } => Exit::Done,
            Finding::NoPattern(obstacle) => {
                delivery.advise(found.continuum().map(|continuum| {
                    let command = self.piecewise_command(continuum, &options);
                    format!(
                        "For a theorem with a piece for each of those pairs, run\n    {command}"
                    )
                }))?;
                delivery.advise(hint(*obstacle).map(String::from))?;
                Exit::No
            }
            _ => Exit::Undecided,
        })
    }
}
