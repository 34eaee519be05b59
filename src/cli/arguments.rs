//! The flags that several commands share.

use super::assignment::{Assignment, check_distinct};
use super::input::read_text;
use super::output::warn;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use corput::{Error, Method, Options, Over, Problem, ProblemBuilder, Referee, Via};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// A built-in problem, or a problem file.
pub fn named_problem(given: &Path) -> Result<ProblemBuilder, Error> {
    ProblemBuilder::named(given, read_text)
}

pub fn with_values(builder: ProblemBuilder, values: &[Assignment]) -> ProblemBuilder {
    values.iter().fold(builder, |builder, Assignment { name, text }| builder.set(name, text))
}

#[derive(clap::Args)]
pub struct ProblemFlags {
    /// A built-in problem (see `corput problems`) or a TOML file
    #[arg(required_unless_present_any = ["minimize", "maximize"])]
    #[arg(conflicts_with_all = ["minimize", "maximize", "subject_to", "form"])]
    #[arg(conflicts_with_all = ["letters", "let", "free"])]
    pub problem: Option<PathBuf>,
    /// The objective: a rational formula in k and l, or max(...) of several
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true, alias = "minimise")]
    #[arg(conflicts_with = "maximize")]
    minimize: Option<String>,
    /// The objective to maximize, or min(...) of several
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true, alias = "maximise")]
    maximize: Option<String>,
    /// A constraint, such as "l-k >= 3/4"; repeatable
    #[arg(long, value_name = "CONSTRAINT", allow_hyphen_values = true)]
    subject_to: Vec<String>,
    /// Require (k,l) to be this word applied to an exponent pair
    #[arg(long, value_name = "WORD")]
    form: Option<String>,
    /// The letters of the pair, if not k,l; repeat it for independent pairs
    #[arg(long, value_name = "X,Y")]
    letters: Vec<String>,
    /// An abbreviation, which may use the pair; repeatable
    #[arg(long = "let", id = "let", value_name = "NAME = EXPR")]
    abbreviations: Vec<String>,
    /// A real variable that corput chooses too; constraints give its range; repeatable
    #[arg(long, value_name = "NAME")]
    free: Vec<String>,
    /// The exact value of a parameter; repeatable
    #[arg(long, value_name = "NAME=EXPR")]
    set: Vec<Assignment>,
}

impl ProblemFlags {
    /// The problem with its values. `variables` are the names that the command will give values to.
    pub fn load(&self, variables: &[&str]) -> Result<Problem, Error> {
        let problem = self.builder(variables)?.build()?;
        warn(problem.warnings());
        Ok(problem)
    }

    /// The arguments that state the problem again, but for the values of some parameters.
    pub fn restated(&self, without: &[&String]) -> Vec<String> {
        let mut arguments: Vec<String> =
            self.problem.iter().map(|path| path.to_string_lossy().into()).collect();
        let mut add = |flag: &str, value: String| arguments.extend([flag.into(), value]);
        self.minimize.iter().for_each(|own| add("--minimize", own.clone()));
        self.maximize.iter().for_each(|own| add("--maximize", own.clone()));
        self.subject_to.iter().for_each(|own| add("--subject-to", own.clone()));
        self.form.iter().for_each(|own| add("--form", own.clone()));
        self.letters.iter().for_each(|own| add("--letters", own.clone()));
        self.abbreviations.iter().for_each(|own| add("--let", own.clone()));
        self.free.iter().for_each(|own| add("--free", own.clone()));
        let kept = self.set.iter().filter(|own| !without.contains(&&own.name));
        kept.for_each(|own| add("--set", format!("{}={}", own.name, own.text)));
        arguments
    }

    pub fn builder(&self, variables: &[&str]) -> Result<ProblemBuilder, Error> {
        check_distinct(&self.set, variables)?;
        let mut builder = match (&self.problem, &self.maximize) {
            (Some(given), _) => named_problem(given)?,
            (None, Some(objective)) => Problem::maximize(objective),
            (None, None) => Problem::minimize(self.minimize.as_deref().unwrap_or("")),
        };
        for constraint in &self.subject_to {
            builder = builder.subject_to(constraint);
        }
        builder = self.letters.iter().fold(builder, |builder, own| builder.letters(own));
        builder = self.abbreviations.iter().fold(builder, |builder, own| builder.define(own));
        builder = self.free.iter().fold(builder, |builder, own| builder.free(own));
        if let Some(word) = &self.form {
            builder = builder.form(word);
        }
        for name in variables {
            builder = builder.variable(name);
        }
        Ok(with_values(builder, &self.set))
    }
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let units = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0)];
    let with_unit =
        units.into_iter().find_map(|(suffix, unit)| Some((text.strip_suffix(suffix)?, unit)));
    let (count, unit) = with_unit.unwrap_or((text, 1.0));
    let seconds = count.trim().parse::<f64>().ok().map(|count| count * unit);
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("a time such as 10, 0.5s or 2m is expected")
}

/// Reads one of the names, as the value that stands beside it.
pub fn one_of<T: Copy + Default + Send + Sync + 'static>(
    choices: &'static [(&str, T)],
) -> impl TypedValueParser<Value = T> {
    let value = |given: String| {
        choices.iter().find(|(name, _)| *name == given).map_or(T::default(), |(_, value)| *value)
    };
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).map(value)
}

const SETS: &[(&str, Over)] = &[("hull", Over::Hull), ("words", Over::Words)];
const METHODS: &[(&str, Method)] =
    &[("search", Method::Search), ("graham", Method::Graham), ("greedy", Method::Greedy)];

const WAYS: &[(&str, Via)] = &[("citation", Via::Citation), ("beta", Via::Beta)];

#[derive(clap::Args)]
pub struct BoundFlags {
    /// Assume the unpublished bound β(α) ≤ EXPR, linear in alpha; repeatable
    #[arg(long, value_name = "EXPR on A..B", allow_hyphen_values = true)]
    pub assume_beta: Vec<String>,
}

/// What a certificate may assume.
#[derive(clap::Args)]
pub struct RefereeFlags {
    /// Accept this unpublished pair as an assumption; repeatable
    #[arg(long, value_name = "(k,l)")]
    assume: Vec<String>,
    #[command(flatten)]
    bounds: BoundFlags,
}

impl RefereeFlags {
    pub fn referee(&self) -> Result<Referee, Error> {
        let assume: Vec<&str> = self.assume.iter().map(String::as_str).collect();
        Referee::new(&assume)?.assuming_beta(&self.bounds.assume_beta)
    }
}

#[derive(clap::Args)]
pub struct CatalogueFlags {
    /// The catalogue of published pairs (see `corput pairs`)
    #[arg(long, value_name = "NAME", default_value_t = Options::default().catalogue)]
    pairs: String,
    /// One more seed, unpublished; the result is conditional on it; repeatable
    #[arg(long, value_name = "(k,l)")]
    assume: Vec<String>,
    #[command(flatten)]
    bounds: BoundFlags,
    /// Cite the published pairs, or derive them from the table of bounds on β
    #[arg(long, default_value = "citation", value_parser = one_of(WAYS))]
    via: Via,
    /// Stop after this many seconds, with the best bound so far
    #[arg(long, value_name = "SECONDS", value_parser = duration)]
    timeout: Option<Duration>,
}

impl CatalogueFlags {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.catalogue.clone_from(&self.pairs);
        options.assume.clone_from(&self.assume);
        options.assume_beta.clone_from(&self.bounds.assume_beta);
        options.via = self.via;
        options.timeout = self.timeout;
        options
    }
}

#[derive(clap::Args)]
pub struct SearchFlags {
    #[command(flatten)]
    catalogue: CatalogueFlags,
    /// Optimize over the convex hull (the default), or over words alone
    #[arg(long, value_parser = one_of(SETS))]
    over: Option<Over>,
    /// Where the optimum is not exact, stop at this many significant digits [default: 30]
    #[arg(long, value_name = "N")]
    digits: Option<u32>,
    /// Where the optimum is not exact, stop at words of this many letters A and BA
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Graham's method and the greedy one work over words
    #[arg(long, default_value = "search", value_parser = one_of(METHODS))]
    method: Method,
}

impl SearchFlags {
    pub fn options(&self) -> Result<Options, Error> {
        if self.method != Method::Search && self.over == Some(Over::Hull) {
            let message =
                "--method graham and --method greedy work over words; leave out --over hull";
            return Err(Error::Unusable(message.into()));
        }
        if self.digits.is_some_and(|digits| !(1..=Options::MOST_DIGITS).contains(&digits)) {
            return Err(Error::TooLarge(format!("--digits is from 1 to {}", Options::MOST_DIGITS)));
        }
        if self.depth.is_some_and(|depth| depth > Options::MOST_DEPTH) {
            return Err(Error::TooLarge(format!("--depth is at most {}", Options::MOST_DEPTH)));
        }
        let mut options = self.catalogue.options();
        options.over = self.over.unwrap_or_default();
        options.digits = self.digits;
        options.depth = self.depth;
        options.method = self.method;
        Ok(options)
    }
}

#[derive(clap::Args)]
pub struct ThreadFlags {
    /// The number of threads; the output does not depend on it [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl ThreadFlags {
    pub fn pool(&self) -> Result<rayon::ThreadPool, Error> {
        let builder = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.map_or(0, usize::from))
            .stack_size(8 << 20);
        builder
            .build()
            .map_err(|error| Error::Unusable(format!("the threads could not be started: {error}")))
    }
}
