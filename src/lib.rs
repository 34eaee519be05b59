//! Optimal exponent pairs, with proofs.
//!
//! [`solve`] finds the best pair for a [`Problem`], and [`prove`] proves a [`Family`] of pairs for every r.
//! Both return only what an independent checker has accepted, as a [`Verified`] certificate.
//! [`check`] verifies someone else's certificate, and [`render`] writes one as LaTeX, Coq, JSON or a picture.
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

#![cfg_attr(not(test), deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::unreachable))]

mod algebra;
mod certificate;
mod check;
mod cli;
mod error;
mod pairs;
mod problem;
mod prove;
mod render;
mod search;
mod symbolic;
mod theorem;

pub use certificate::{Over, ReadError};
pub use check::{Reason, Rejection, Verified};
pub use error::{Diagnostic, Error};
pub use num_rational::BigRational;
pub use problem::Problem;
pub use prove::Family;
pub use prove::Method;
pub use prove::Options;
pub use prove::Solution;
pub use prove::Verdict;
pub use render::Format;
pub use theorem::Status;

#[doc(hidden)]
pub use cli::run_command_line;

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
    let solver = prove::Solver::new(options)?;
    solver.solve(&problem::Settings::new(problem, &[])?.instance(&[])?, solver.effort, &mut solver.checker())
}

/// Proves that a family of words is a witness for every value of its variable, or says where it is not.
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
    prove::prove(&prove::Solver::new(options)?, problem, family)
}

/// Verifies the text of a certificate. It may rest on the unpublished pairs in `assume`, and on no others.
///
/// ```
/// let solution = corput::solve(&corput::Problem::built_in("rankin")?, &corput::Options::default())?;
/// let certificate = solution.verified().to_json();
/// assert!(corput::check(&certificate, &[])?.statement().contains("17/21"));
///
/// let forged = certificate.replace("17/21", "16/21");
/// assert!(matches!(corput::check(&forged, &[]), Err(corput::Error::Rejected(_))));
/// # Ok::<(), corput::Error>(())
/// ```
pub fn check(certificate: &str, assume: &[&str]) -> Result<Verified, Error> {
    let permitted = assume.iter().map(|pair| Ok(problem::parse_pair(pair)?.map(certificate::Formula::of)));
    let mut checker = check::Checker::permitting(permitted.collect::<Result<_, Error>>()?);
    checker.check(certificate::Certificate::from_json(certificate)?).map_err(Error::Rejected)
}

/// Writes out a verified certificate.
///
/// ```
/// let solution = corput::solve(&corput::Problem::built_in("rankin")?, &corput::Options::default())?;
/// let coq = corput::render(solution.verified(), corput::Format::Coq)?;
/// assert!(coq.contains("value_1 k l == (17 # 21)"));
/// # Ok::<(), corput::Error>(())
/// ```
pub fn render(verified: &Verified, format: Format) -> Result<String, Error> {
    render::render(&theorem::Reading::new(verified.clone())?, format)
}
