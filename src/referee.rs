//! Checking other people's certificates. No catalogue's hull is needed for that.

use crate::answer::{Outcome, Review};
use crate::beta::Segment;
use crate::certificate::{Certificate, Formula};
use crate::check::{Checker, Permitted, Verified};
use crate::error::{Error, Result, printable};
use crate::problem::{Match, Problem, compare, parse_bounds, parse_pair};
use crate::theorem::rationed;

/// Checks certificates, and compares them with a problem that it was given beforehand.
///
/// ```
/// use corput::{Options, Outcome, Problem, Referee};
///
/// let problem = Problem::built_in("zeta-mu")?;
/// let solution = corput::solve(&problem.clone().set("sigma", "3/5"), &Options::default())?;
/// let referee = Referee::new(&[])?.expecting(problem.set("sigma", "2/3"));
/// let review = referee.review("proof.json", &solution.verified().to_json())?;
/// assert!(matches!(review.outcome(), Outcome::Differs(_)));
/// # Ok::<(), corput::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Referee {
    permitted: Permitted,
    problem: Option<Problem>,
}

impl Referee {
    /// A referee who accepts these unpublished pairs as assumptions, and no others.
    pub fn new(assume: &[&str]) -> Result<Referee> {
        let permitted = assume.iter().map(|pair| Ok(parse_pair(pair)?.map(Formula::of)));
        let permitted = Permitted { pairs: permitted.collect::<Result<_>>()?, bounds: Vec::new() };
        Ok(Referee { permitted, problem: None })
    }

    /// Accepts also these unpublished bounds on β, each as in `1/16 + 29alpha/40 on 8/25..1/3`.
    pub fn assuming_beta(mut self, bounds: &[impl AsRef<str>]) -> Result<Referee> {
        self.permitted.bounds.extend(parse_bounds(bounds)?.iter().map(Segment::written));
        Ok(self)
    }

    /// Each certificate that is reviewed must answer this problem.
    #[must_use]
    pub fn expecting(self, problem: Problem) -> Referee {
        Referee { problem: Some(problem), ..self }
    }

    /// Verifies the text of a certificate.
    pub fn check(&self, certificate: &str) -> Result<Verified> {
        // A checker that has seen nothing, so that a file meets the same budget in any order.
        let mut checker = Checker::permitting(self.permitted.clone());
        checker.check(Certificate::from_json(certificate)?).map_err(Error::Rejected)
    }

    /// Verifies a certificate, and compares it with the expected problem. An error is a fault in
    /// that problem; whatever is wrong with the certificate is in the review.
    pub fn review(&self, name: &str, certificate: &str) -> Result<Review> {
        let outcome = match self.check(certificate) {
            Ok(verified) => self.compared(verified)?,
            Err(Error::Rejected(rejection)) => Outcome::Rejected(rejection),
            Err(other) => Outcome::Unreadable(other.to_string()),
        };
        Ok(Review { name: printable(name), outcome, advice: None })
    }

    fn compared(&self, verified: Verified) -> Result<Outcome> {
        let mut warnings = verified.warnings();
        match self.problem.as_ref().map(|problem| matches(problem, &verified)).transpose()? {
            Some(Match::Differs(how)) => return Ok(Outcome::Differs(how)),
            Some(Match::Answers { warnings: more }) => warnings.extend(more),
            None => {}
        }
        Ok(Outcome::Verified { verified, warnings })
    }
}

pub fn matches(problem: &Problem, verified: &Verified) -> Result<Match> {
    rationed(verified, || compare(problem, verified))
}
