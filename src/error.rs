//! What can go wrong, in words that say how to mend it.

use crate::certificate::ReadError;
use crate::check::Rejection;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::fmt;
use std::ops::Range;

pub type Result<T> = std::result::Result<T, Error>;

/// Why corput could not do what was asked.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A formula, word or file is wrong at a known place.
    #[error("{0}")]
    Syntax(Box<Diagnostic>),
    /// A problem, catalogue or parameter has no such name.
    #[error("there is no {kind} `{name}`; {advice}")]
    UnknownName {
        /// What was looked for.
        kind: &'static str,
        /// The name that was given.
        name: String,
        /// The nearest name, or the list of names.
        advice: String,
    },
    /// A parameter of the problem has no value.
    #[error("the parameter `{0}` has no value")]
    UnsetParameter(String),
    /// A word starts from a pair that is not known to be an exponent pair.
    #[error("the seed {seed} is not in {catalogue}, nor derived from it")]
    #[non_exhaustive]
    UnknownSeed {
        /// The seed.
        seed: String,
        /// The catalogue.
        catalogue: String,
    },
    /// For part of the range of a piecewise bound, it could not be told whether any pair is
    /// feasible.
    #[error(
        "stopped undecided: no bound, and no proof that there is none, was found for {variable} \
         from {from} to {to}"
    )]
    #[non_exhaustive]
    Uncovered {
        /// The variable.
        variable: String,
        /// About where that part starts.
        from: f64,
        /// About where it ends.
        to: f64,
    },
    /// The parameters break one of the problem's `requires`.
    #[error("the problem requires {0}")]
    Requirement(String),
    /// This denominator is positive at one feasible pair and negative at another.
    #[error(
        "the denominator {0} changes sign on the feasible pairs; add the constraint \"{0} > 0\" \
         or \"{0} < 0\""
    )]
    DenominatorChangesSign(String),
    /// The objective gets better without bound.
    #[error(
        "the objective has no finite optimum: it improves without bound as its denominator tends \
         to 0; \
         add a constraint that keeps the denominator away from 0, or check whether to minimize or \
         maximize"
    )]
    Unbounded,
    /// This free variable can make the objective better without bound.
    #[error(
        "the objective has no finite optimum: the free variable {0} improves it without bound; add \
         a constraint on {0}, or check whether to minimize or maximize"
    )]
    UnboundedIn(String),
    /// The input is well formed, but does not fit what was asked of it.
    #[error("{0}")]
    Unusable(String),
    /// The input is past a stated limit.
    #[error("{0}")]
    TooLarge(String),
    /// The work stopped at a limit before it had anything to certify.
    #[error("stopped undecided: {0}")]
    Undecided(String),
    /// A file could not be read or written.
    #[error("{path}: {cause}")]
    File {
        /// The file.
        path: String,
        /// What the system said.
        cause: String,
    },
    /// A text is not a certificate.
    #[error(transparent)]
    Unreadable(#[from] ReadError),
    /// The checker rejected a certificate that it was given.
    #[error("the certificate is rejected at {0}")]
    Rejected(Rejection),
    /// The checker did not accept corput's own result, so nothing is claimed.
    #[error(
        "the checker did not accept corput's own proof, so nothing is claimed; it fails at {0}"
    )]
    Unconfirmed(Rejection),
    /// A template could not be filled.
    #[error("a template could not be filled: {0}")]
    Template(String),
}

impl Error {
    /// Whether the input was sound, and the work ended without an answer either way.
    pub fn is_undecided(&self) -> bool {
        matches!(self, Error::Undecided(_) | Error::Uncovered { .. } | Error::Unconfirmed(_))
    }

    pub(crate) fn unknown<'a>(
        kind: &'static str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Error {
        Error::UnknownName { kind, name: printable(name), advice: advice(name, known) }
    }

    pub(crate) fn unusable(message: impl Into<String>) -> Error {
        Error::Unusable(message.into())
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Error {
        Error::Syntax(Box::new(diagnostic))
    }
}

impl From<crate::algebra::ArithmeticError> for Error {
    fn from(error: crate::algebra::ArithmeticError) -> Error {
        Error::Unusable(error.to_string())
    }
}

/// The start of a text, without anything that would command a terminal.
pub fn printable(text: &str) -> String {
    text.chars().take(200).map(|c| if c.is_control() { '?' } else { c }).collect()
}

/// The known name that this could be a misspelling of.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = printable(name).to_lowercase();
    let scored =
        known.into_iter().map(|other| (strsim::jaro_winkler(&name, &other.to_lowercase()), other));
    scored
        .filter(|(score, _)| *score > 0.8)
        .min_by(|a, b| b.0.total_cmp(&a.0))
        .map(|(_, other)| other)
}

/// The nearest of the known names, or all of them if none is near.
pub fn advice<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    match nearest(name, known.iter().copied()) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None if known.is_empty() => "there are none to choose from".into(),
        None => format!("the choices are {}", known.join(", ")),
    }
}

/// A message about one place in a text. It prints with the place underlined.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub(crate) message: String,
    pub(crate) help: Option<Box<str>>,
    pub(crate) text: Box<str>,
    pub(crate) span: Range<usize>,
    pub(crate) file: Option<String>,
    pub(crate) remedy: Option<Box<Remedy>>,
}

/// What would make an unknown name known.
#[derive(Clone, Debug)]
pub enum Remedy {
    Value(String),
    Letters([String; 2]),
}

impl Diagnostic {
    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// How to mend it.
    pub fn advice(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The formula, word or file that it is about.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The place in that text, in bytes. It may be empty, where something is missing.
    pub fn span(&self) -> Range<usize> {
        let start = self.text.floor_char_boundary(self.span.start);
        start..self.text.ceil_char_boundary(self.span.end).max(start)
    }

    /// The line of the place, from 1.
    pub fn line(&self) -> usize {
        self.text[..self.span().start].matches('\n').count() + 1
    }

    /// The column of the place, in characters and from 1.
    pub fn column(&self) -> usize {
        self.text[..self.span().start].chars().rev().take_while(|c| *c != '\n').count() + 1
    }

    /// The name of the file, if the text is one.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The name that would mend it, if it were given a value.
    pub fn unset_name(&self) -> Option<&str> {
        match self.remedy.as_deref()? {
            Remedy::Value(name) => Some(name),
            Remedy::Letters(_) => None,
        }
    }

    /// The two names that would mend it, if they were taken as the letters of the pair.
    pub fn likely_letters(&self) -> Option<&[String; 2]> {
        match self.remedy.as_deref()? {
            Remedy::Letters(letters) => Some(letters),
            Remedy::Value(_) => None,
        }
    }

    pub(crate) fn about_letters(self, letters: [String; 2]) -> Diagnostic {
        let [first, second] = &letters;
        let help =
            format!("the formula has no k or l; are {first} and {second} the pair's letters?");
        Diagnostic { remedy: Some(Box::new(Remedy::Letters(letters))), ..self.help(help) }
    }

    /// The same, in a place where a value for the unknown name would not help.
    pub(crate) fn of_no_parameter(self) -> Diagnostic {
        let help = self.help.filter(|_| self.remedy.is_none());
        Diagnostic { help, remedy: None, ..self }
    }

    pub(crate) fn about_unset(self, name: &str) -> Diagnostic {
        Diagnostic { remedy: Some(Box::new(Remedy::Value(name.into()))), ..self }
    }

    pub(crate) fn new(text: &str, span: Range<usize>, message: impl fmt::Display) -> Diagnostic {
        Diagnostic {
            message: message.to_string(),
            help: None,
            text: text.into(),
            span,
            file: None,
            remedy: None,
        }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Diagnostic {
        Diagnostic { help: Some(help.into().into()), ..self }
    }

    /// The same message about the larger text in which this one starts at `offset`.
    pub(crate) fn within(self, text: &str, offset: usize) -> Diagnostic {
        Diagnostic {
            text: text.into(),
            span: self.span.start + offset..self.span.end + offset,
            ..self
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Only a window on one line is shown, however long the input.
        let text = &self.text;
        let start = text.floor_char_boundary(self.span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |i| i + 1);
        let line_end = text[start..].find(['\r', '\n']).map_or(text.len(), |i| start + i);
        let from = text.floor_char_boundary(start.saturating_sub(60).max(line_start));
        let to = text.floor_char_boundary((start + 100).min(line_end));
        let end = text.floor_char_boundary(self.span.end.clamp(start, to));
        let [before, place, after] = [from..start, start..end, end..to]
            .map(|range| printable(&text[range].replace('\t', " ")));
        let line = format!("{before}{place}{after} ");
        let line_number = self.line();
        let snippet = Snippet::source(&line)
            .line_start(line_number)
            .annotation(AnnotationKind::Primary.span(before.len()..before.len() + place.len()));
        let title = self.file.as_ref().map_or(self.message.clone(), |file| {
            format!("{file}, line {line_number}: {}", self.message)
        });
        let group = Level::ERROR.no_name().primary_title(title).element(snippet);
        let help = self.help.iter().map(|help| Level::HELP.message(&**help));
        f.write_str(&Renderer::plain().render(&[group.elements(help)]))
    }
}
