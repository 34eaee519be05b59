//! Optimal exponent pairs, with proofs.
//!
//! A [`Solver`] has a method for each command. It returns only what an independent checker has
//! accepted, as a [`Theorem`], and a [`Referee`] checks other people's certificates. For a single
//! call there are [`solve`], [`prove`], [`check`] and [`render`].
//!
//! The default feature `cli` builds the command. It includes `parallel`, which shares the rows of
//! a table and the samples of a conjecture among threads.
//!
//! ```
//! use corput::{Format, Options, Problem, Status};
//!
//! let problem = Problem::built_in("menzer-nowak")?.set("a", "1").set("b", "2");
//! let solution = corput::solve(&problem, &Options::default())?;
//! assert_eq!(solution.status(), Status::Optimal);
//! assert_eq!(solution.value(), "614/2781".parse().ok());
//!
//! let latex = corput::render(solution.verified(), Format::Latex)?;
//! assert!(latex.contains("\\begin{theorem}"));
//! # Ok::<(), corput::Error>(())
//! ```

#![cfg_attr(
    not(test),
    deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::unreachable)
)]

// The command is written as any other user of the library would write it.
#[cfg(feature = "cli")]
extern crate self as corput;

mod algebra;
mod answer;
mod beta;
mod certificate;
mod check;
#[cfg(feature = "cli")]
mod cli;
mod error;
mod pairs;
mod parallel;
mod picture;
mod problem;
mod prove;
mod referee;
mod render;
mod search;
mod solver;
mod symbolic;
mod theorem;

pub use answer::{
    BetaBound, BetaPair, BetaPiece, Conjecture, Continuum, Evaluation, Explanation, Finding,
    GrahamStep, Heading, ListedPair, Listing, Membership, Obstacle, Outcome, Piecewise, Review,
    Row, Sample, Solution, Verdict,
};
pub use certificate::{MOST_BYTES, Over, ReadError};
pub use check::{Reason, Rejection, Verified};
pub use error::{Diagnostic, Error, printable};
pub use num_rational::BigRational;
pub use picture::Figure;
pub use problem::{Axis, BuiltIn, Decoded, Match, Problem, ProblemBuilder, Sheet, canonical_name};
pub use prove::{Family, Method, Options, Sweep, Table, Via};
pub use referee::Referee;
pub use render::{Detail, Format, Layout, Passage, Report, TableWriter, Typesetting};
pub use search::Canceller;
pub use solver::Solver;
pub use theorem::{
    Algebraic, End, Formula, Inequality, Interval, Limit, Piece, Slack, Status, Tail, Theorem,
};

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{run_arguments, run_command_line};

/// Reads an exact number, such as `3/4`, `0.75` or `2^-10`.
pub fn number(text: &str) -> Result<BigRational, Error> {
    Ok((&problem::number(text)?).into())
}

/// Finds the best exponent pair for a problem whose parameters are numbers.
///
/// ```
/// use corput::{Options, Over, Problem};
///
/// let problem = Problem::built_in("zeta-mu")?.set("sigma", "0.8");
/// let mut options = Options::default();
/// options.catalogue = "huxley-2005".into();
/// options.over = Over::Words;
/// let solution = corput::solve(&problem, &options)?;
/// assert_eq!(solution.lower(), "3/71".parse().ok());
/// assert_eq!(solution.upper(), solution.lower());
/// # Ok::<(), corput::Error>(())
/// ```
pub fn solve(problem: &Problem, options: &Options) -> Result<Solution, Error> {
    Solver::new(options)?.solve(problem)
}

/// Proves that a family of words is a witness for every value of its variable, or says where it is
/// not.
///
/// ```
/// use corput::{Family, Options, Problem, Verdict};
///
/// let problem = Problem::built_in("divisor-2")?.set("a", "1").set("b", "2^r");
/// let mut family = Family::new("r", "A^(r-1) BA A^(r-4) (1/6,2/3)");
/// family.claims.push("value < 1/(2^r+r)".into());
/// let verdict = corput::prove(&problem, &family, &Options::default())?;
/// assert!(matches!(verdict, Verdict::Proved { from: 5, .. }));
/// # Ok::<(), corput::Error>(())
/// ```
pub fn prove(problem: &Problem, family: &Family, options: &Options) -> Result<Verdict, Error> {
    Solver::new(options)?.prove(problem, family).map_err(|error| match error {
        // Callers of this function know a missing seed by this variant.
        unknown @ Error::UnknownSeed { .. } => Error::Unusable(unknown.to_string()),
        other => other,
    })
}

/// Verifies the text of a certificate. It may rest on the unpublished pairs in `assume`, and on no
/// others.
///
/// ```
/// let problem = corput::Problem::built_in("rankin")?;
/// let solution = corput::solve(&problem, &corput::Options::default())?;
/// let certificate = solution.verified().to_json();
/// assert!(corput::check(&certificate, &[])?.statement().contains("17/21"));
///
/// let forged = certificate.replace("17/21", "16/21");
/// assert!(matches!(corput::check(&forged, &[]), Err(corput::Error::Rejected(_))));
/// # Ok::<(), corput::Error>(())
/// ```
pub fn check(certificate: &str, assume: &[&str]) -> Result<Verified, Error> {
    Referee::new(assume)?.check(certificate)
}

/// Writes out a verified certificate.
///
/// ```
/// let problem = corput::Problem::built_in("rankin")?;
/// let solution = corput::solve(&problem, &corput::Options::default())?;
/// let coq = corput::render(solution.verified(), corput::Format::Coq)?;
/// assert!(coq.contains("value_1 k l == (17 # 21)"));
/// # Ok::<(), corput::Error>(())
/// ```
pub fn render(verified: &Verified, format: Format) -> Result<String, Error> {
    Solver::render(&Theorem::new(verified.clone())?, format)
}
