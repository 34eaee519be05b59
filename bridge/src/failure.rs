//! An error as data.

use corput::{Diagnostic, Error, Reason};
use serde::Serialize;

/// What kind of failure it is. The command has an exit code for each.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// The input cannot be used.
    Input,
    /// A certificate is not accepted.
    Rejected,
    /// The work stopped with nothing proved.
    Undecided,
}

/// A text, cut at the two ends of a place in it.
#[derive(Clone, Debug, Serialize)]
struct Place {
    before: String,
    at: String,
    after: String,
    message: String,
    advice: Option<String>,
}

impl Place {
    fn of(diagnostic: &Diagnostic) -> Place {
        let (text, span) = (diagnostic.text(), diagnostic.span());
        Place {
            before: text[..span.start].into(),
            after: text[span.end..].into(),
            at: text[span].into(),
            message: diagnostic.message().into(),
            advice: diagnostic.advice().map(String::from),
        }
    }
}

/// What would mend a failure: the name of a setting, and what to give it.
#[derive(Clone, Debug, Serialize)]
struct Remedy {
    setting: &'static str,
    value: String,
}

impl Remedy {
    fn of(error: &Error) -> Option<Remedy> {
        let (setting, value) = match error {
            Error::UnsetParameter(name) => ("set", name.clone()),
            Error::Syntax(diagnostic) => match diagnostic.likely_letters() {
                Some(letters) => ("letters", letters.join(",")),
                None => ("set", diagnostic.unset_name()?.into()),
            },
            Error::UnknownSeed { seed, .. } => ("assume", seed.clone()),
            Error::Rejected(rejection) => match rejection.reason() {
                Reason::NotPermitted(pair) => ("assume", pair.to_string()),
                Reason::BoundNotPermitted(bound) => ("assume_beta", bound.to_string()),
                _ => return None,
            },
            _ => return None,
        };
        Some(Remedy { setting, value })
    }
}

/// Why a request has no answer.
#[derive(Clone, Debug, Serialize)]
pub struct Failure {
    kind: Kind,
    message: String,
    place: Option<Box<Place>>,
    remedy: Option<Remedy>,
}

impl Failure {
    /// A failure with only a message.
    pub fn new(kind: Kind, message: String) -> Failure {
        Failure { kind, message, place: None, remedy: None }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let kind = match &error {
            Error::Rejected(_) => Kind::Rejected,
            _ if error.is_undecided() => Kind::Undecided,
            _ => Kind::Input,
        };
        let place = match &error {
            Error::Syntax(diagnostic) => Some(Box::new(Place::of(diagnostic))),
            _ => None,
        };
        Failure { kind, message: error.to_string(), place, remedy: Remedy::of(&error) }
    }
}
