//! Exit codes, and the flags that would mend an error.

use corput::{Error, Reason, Rejection};

/// Of several results, the greatest is the exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Done = 0,
    No = 1,
    Unusable = 2,
    Undecided = 3,
}

impl Exit {
    pub fn of(error: &Error) -> Exit {
        match error {
            Error::Rejected(_) => Exit::No,
            _ if error.is_undecided() => Exit::Undecided,
            _ => Exit::Unusable,
        }
    }
}

pub fn rejection_hint(rejection: &Rejection) -> Option<String> {
    let flag = match rejection.reason() {
        Reason::NotPermitted(pair) => format!("--assume \"{pair}\""),
        Reason::BoundNotPermitted(bound) => format!("--assume-beta \"{bound}\""),
        _ => return None,
    };
    Some(format!("to accept that, pass {flag}"))
}

/// The library's messages name no flags, so that is done here.
pub fn hint(error: &Error) -> Option<String> {
    let set = |name: &str| format!("give it a value with --set {name}=VALUE");
    match error {
        Error::UnsetParameter(name) => Some(set(name)),
        Error::Syntax(diagnostic) if let Some([first, second]) = diagnostic.likely_letters() => {
            Some(format!("if so, pass --letters {first},{second}, or put `letters` in the file"))
        }
        Error::Syntax(diagnostic) => diagnostic.unset_name().map(set),
        Error::UnknownSeed { .. } => Some("choose other --pairs, or --assume it".into()),
        Error::Uncovered { .. } => Some("leave that out of the range, or lower --tolerance".into()),
        Error::Rejected(rejection) => rejection_hint(rejection),
        _ => None,
    }
}
