//! The flags that several commands share.

use super::input::read_text;
use super::output::note;
use crate::algebra::Rational;
use crate::certificate::{Over, Sense};
use crate::error::{Error, Result, printable};
use crate::pairs::LATEST;
use crate::problem::{BUILT_IN, Inline, Problem, canonical_name, number};
use crate::prove::Method;
use crate::prove::Options;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// `NAME=TEXT`.
#[derive(Clone, Debug)]
pub struct Assignment {
    pub name: String,
    pub text: String,
}

impl std::str::FromStr for Assignment {
    type Err = &'static str;

    /// A bare name has an empty text.
    fn from_str(argument: &str) -> std::result::Result<Assignment, &'static str> {
        let (name, text) = argument.split_once('=').unwrap_or((argument, ""));
        let assignment = Assignment { name: canonical_name(name), text: text.trim().to_owned() };
        if assignment.name.is_empty() { Err("a name is expected before the =") } else { Ok(assignment) }
    }
}

impl Assignment {
    /// The two ends of `FROM..TO`, either of which may be missing.
    pub fn ends(&self) -> Result<[Option<Rational>; 2]> {
        let misshapen = || {
            Error::unusable(format!(
                "`{}` is not a range; write --for {}=FROM..TO",
                printable(&self.text),
                printable(&self.name)
            ))
        };
        let (from, to) =
            if self.text.is_empty() { ("", "") } else { self.text.split_once("..").ok_or_else(misshapen)? };
        if to.starts_with('.') {
            return Err(misshapen());
        }
        let [from, to] = [from, to].map(|end| (!end.trim().is_empty()).then(|| number(end)).transpose());
        Ok([from?, to?])
    }

    pub fn whole_ends(&self) -> Result<[Option<u64>; 2]> {
        let whole = |end: Rational| {
            end.to_i64()
                .and_then(|n| u64::try_from(n).ok())
                .ok_or_else(|| Error::unusable("the ends of this range must be whole numbers, from 0 on"))
        };
        let [from, to] = self.ends()?.map(|end| end.map(whole).transpose());
        Ok([from?, to?])
    }
}

/// Refuses a name that is given twice, or with no value.
pub fn distinct<'a>(
    assignments: impl IntoIterator<Item = &'a Assignment>,
    variables: &[String],
) -> Result<Vec<String>> {
    let mut names = variables.to_vec();
    for Assignment { name, text } in assignments {
        if names.contains(name) || text.is_empty() {
            return Err(Error::unusable(format!(
                "`{0}` needs exactly one value, as in --set {0}=3/4",
                printable(name)
            )));
        }
        names.push(name.clone());
    }
    if names.len() - variables.len() > 64 {
        Err(Error::TooLarge("at most 64 names can have values".into()))
    } else {
        Ok(names)
    }
}

/// A built-in problem, or a problem file in which `names` may be used undeclared.
pub fn load_problem(given: &Path, names: &[String]) -> Result<Problem> {
    let name = given.to_string_lossy();
    let built_in = BUILT_IN.iter().any(|known| known.name == name);
    if built_in || !(given.exists() || name.contains(['.', '/', '\\'])) {
        return Problem::built_in(&name);
    }
    Problem::from_file(&printable(&name), &read_text(given)?, names)
}

#[derive(clap::Args)]
pub struct ProblemFlags {
    /// A built-in problem (see `corput problems`) or a TOML file
    #[arg(required_unless_present_any = ["minimize", "maximize"], conflicts_with_all = ["minimize", "maximize", "subject_to", "form"])]
    pub problem: Option<PathBuf>,
    /// The objective: a linear-fractional function of k and l, or max(...) of several
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true, alias = "minimise", conflicts_with = "maximize")]
    minimize: Option<String>,
    /// The objective to maximize, or min(...) of several
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true, alias = "maximise")]
    maximize: Option<String>,
    /// A linear constraint, such as "l-k >= 3/4"; repeatable
    #[arg(long, value_name = "CONSTRAINT", allow_hyphen_values = true)]
    subject_to: Vec<String>,
    /// Require (k,l) to be this word applied to an exponent pair
    #[arg(long, value_name = "WORD")]
    form: Option<String>,
    /// The exact value of a parameter; repeatable
    #[arg(long, value_name = "NAME=EXPR")]
    set: Vec<Assignment>,
}

impl ProblemFlags {
    /// The problem with its settings. `variables` are the names that the command will give values to.
    pub fn load(&self, variables: &[String]) -> Result<Problem> {
        let problem = self.read(variables)?;
        problem.warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
        Ok(problem)
    }

    /// The same, with its warnings left unsaid.
    pub fn read(&self, variables: &[String]) -> Result<Problem> {
        let names = distinct(&self.set, variables)?;
        let problem = match (&self.problem, self.minimize.as_ref().or(self.maximize.as_ref())) {
            (Some(given), _) => load_problem(given, &names)?,
            (None, objective) => {
                let sense = if self.minimize.is_some() { Sense::Minimize } else { Sense::Maximize };
                Inline {
                    sense,
                    objective: objective.map_or("", String::as_str),
                    constraints: &self.subject_to,
                    form: self.form.as_deref(),
                }
                .problem(&names)?
            }
        };
        Ok(self.set.iter().fold(problem, |problem, setting| problem.set(&setting.name, &setting.text)))
    }

    pub fn set_names(&self) -> impl Iterator<Item = String> {
        self.set.iter().map(|setting| setting.name.clone())
    }
}

fn duration(text: &str) -> std::result::Result<Duration, &'static str> {
    let (count, unit) = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0)]
        .into_iter()
        .find_map(|(suffix, unit)| Some((text.strip_suffix(suffix)?, unit)))
        .unwrap_or((text, 1.0));
    count
        .trim()
        .parse::<f64>()
        .ok()
        .and_then(|count| Duration::try_from_secs_f64(count * unit).ok())
        .ok_or("a time such as 10, 0.5s or 2m is expected")
}

#[derive(clap::Args)]
pub struct CatalogueFlags {
    /// The catalogue of published pairs (see `corput pairs`)
    #[arg(long, value_name = "NAME", default_value = LATEST)]
    pairs: String,
    /// One more seed, unpublished; the result is conditional on it; repeatable
    #[arg(long, value_name = "(k,l)")]
    assume: Vec<String>,
    /// Stop after this many seconds, with the best bound so far
    #[arg(long, value_name = "SECONDS", value_parser = duration)]
    timeout: Option<Duration>,
}

impl CatalogueFlags {
    pub fn options(&self) -> Options {
        Options {
            catalogue: self.pairs.clone(),
            assume: self.assume.clone(),
            timeout: self.timeout,
            ..Options::default()
        }
    }
}

#[derive(clap::Args)]
pub struct SearchFlags {
    #[command(flatten)]
    catalogue: CatalogueFlags,
    /// Optimize over the convex hull (the default), or over words alone
    #[arg(long, value_parser = PossibleValuesParser::new(["hull", "words"]).map(|name| if name == "hull" { Over::Hull } else { Over::Words }))]
    over: Option<Over>,
    /// Where the optimum is not exact, stop at this many significant digits [default: 30]
    #[arg(long, value_name = "N")]
    digits: Option<u32>,
    /// Where the optimum is not exact, stop at words of this many letters A and BA
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Graham's method and the greedy one work over words
    #[arg(long, default_value = "search", value_parser = PossibleValuesParser::new(["search", "graham", "greedy"]).map(|name| match name.as_str() {
        "graham" => Method::Graham,
        "greedy" => Method::Greedy,
        _ => Method::Search,
    }))]
    method: Method,
}

impl SearchFlags {
    pub fn options(&self) -> Result<Options> {
        if self.method != Method::Search && self.over == Some(Over::Hull) {
            return Err(Error::unusable("--method graham and --method greedy work over words; leave out --over hull"));
        }
        Ok(Options {
            over: self.over.unwrap_or_default(),
            digits: self.digits,
            depth: self.depth,
            method: self.method,
            ..self.catalogue.options()
        })
    }
}

#[derive(clap::Args)]
pub struct ThreadFlags {
    /// The number of threads; the output does not depend on it [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl ThreadFlags {
    pub fn pool(&self) -> Result<rayon::ThreadPool> {
        let builder =
            rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from)).stack_size(8 << 20);
        builder.build().map_err(|error| Error::unusable(format!("the threads could not be started: {error}")))
    }
}
