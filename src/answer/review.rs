//! A referee's verdict on one certificate.

use crate::check::{Rejection, Verified};
use crate::error::printable;

/// What came of checking a certificate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// It is valid, and answers the referee's problem if there is one.
    #[non_exhaustive]
    Verified {
        /// The certificate.
        verified: Verified,
        /// What speaks against its estimate, or was left open.
        warnings: Vec<String>,
    },
    /// The checker rejects it.
    Rejected(Rejection),
    /// It is valid, and differs from the referee's problem in this way.
    Differs(String),
    /// It could not be read, for this reason.
    Unreadable(String),
}

/// The outcome for a certificate, with the name of its file.
#[derive(Clone, Debug)]
pub struct Review {
    pub(crate) name: String,
    pub(crate) outcome: Outcome,
    pub(crate) advice: Option<String>,
}

impl Review {
    /// The review of a file whose text could not be had.
    pub fn unreadable(name: &str, cause: &str) -> Review {
        Review { name: printable(name), outcome: Outcome::Unreadable(cause.into()), advice: None }
    }

    /// The review, with a way to mend its rejection that the caller knows of.
    #[must_use]
    pub fn with_advice(self, advice: Option<String>) -> Review {
        Review { advice, ..self }
    }

    /// Why the certificate is not accepted, if it is not.
    pub fn reason(&self) -> Option<String> {
        let reason = match &self.outcome {
            Outcome::Verified { .. } => return None,
            Outcome::Rejected(rejection) => rejection.to_string(),
            Outcome::Differs(how) => {
                format!("it is valid, but does not answer the given problem: {how}")
            }
            Outcome::Unreadable(cause) => cause.clone(),
        };
        Some(reason + &self.advice.as_ref().map(|advice| format!("; {advice}")).unwrap_or_default())
    }

    /// What came of it.
    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }
}
