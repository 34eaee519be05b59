//! The answer to a request, and the ways to write it out.

use crate::choice;
use crate::table::Rows;
use corput::{
    BetaBound, BuiltIn, Conjecture, Detail, Error, Evaluation, Figure, Format, Layout, Listing,
    Membership, Passage, Piecewise, Report, Solution, Solver, Theorem, Typesetting, Verdict,
};
use serde::Deserialize;

const FORMATS: &[(&str, Format)] = &[
    ("text", Format::Text),
    ("certificate", Format::Json),
    ("latex", Format::Latex),
    ("bibtex", Format::Bibtex),
    ("coq", Format::Coq),
    ("svg", Format::Svg),
    ("tikz", Format::Tikz),
];
const LAYOUTS: &[(&str, Layout)] = &[
    ("text", Layout::Text),
    ("json", Layout::Json),
    ("csv", Layout::Csv),
    ("latex", Layout::Latex),
];
const DETAILS: &[(&str, Detail)] = &[("paper", Detail::Paper), ("full", Detail::Full)];

/// A way to write out an answer. The formats `text` and `json` are what the command prints.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Output {
    format: String,
    fragment: bool,
    detail: Option<String>,
    certificate: Option<String>,
    bibliography: Option<String>,
}

impl Output {
    /// A format, with the usual choices.
    pub fn named(format: &str) -> Output {
        Output { format: format.into(), ..Output::default() }
    }

    fn format(&self) -> Result<Format, Error> {
        Ok(match choice("the format", &self.format, FORMATS)? {
            Format::Latex if self.fragment => Format::LatexFragment,
            other => other,
        })
    }

    fn layout(&self) -> Result<Layout, Error> {
        Ok(match choice("the format", &self.format, LAYOUTS)? {
            Layout::Latex if self.fragment => Layout::LatexFragment,
            other => other,
        })
    }

    fn typesetting(&self) -> Result<Typesetting, Error> {
        let mut choices = Typesetting::default();
        choices.certificate.clone_from(&self.certificate);
        choices.bibliography.clone_from(&self.bibliography);
        choices.detail = choice("detail", self.detail.as_deref().unwrap_or("paper"), DETAILS)?;
        Ok(choices)
    }
}

/// What the library returned. Each variant is named after the type that it holds.
#[allow(missing_docs)]
#[derive(Debug)]
pub enum Answer {
    Solution(Box<Solution>),
    Verdict(Box<Verdict>),
    Conjecture(Box<Conjecture>),
    Piecewise(Box<Piecewise>),
    Membership(Box<Membership>),
    Theorem(Box<Theorem>),
    Evaluation(Box<Evaluation>),
    BetaBound(Box<BetaBound>),
    BuiltIns(&'static [BuiltIn]),
    Rows(Rows),
    Listing(Listing),
    Figure(Figure),
}

impl Answer {
    /// What was proved, if the answer has a certificate.
    pub fn theorem(&self) -> Option<&Theorem> {
        match self {
            Answer::Solution(solution) => Some(solution.theorem()),
            Answer::Verdict(verdict) => verdict.theorem(),
            Answer::Conjecture(conjecture) => conjecture.theorem(),
            Answer::Piecewise(bound) => Some(bound.theorem()),
            Answer::Membership(membership) => Some(membership.theorem()),
            Answer::Theorem(theorem) => Some(theorem),
            _ => None,
        }
    }

    fn reports(&self) -> Vec<&dyn Report> {
        match self {
            Answer::Solution(own) => vec![&**own],
            Answer::Verdict(own) => vec![&**own],
            Answer::Conjecture(own) => vec![&**own],
            Answer::Piecewise(own) => vec![&**own],
            Answer::Membership(own) => vec![&**own],
            Answer::Theorem(own) => vec![&**own],
            Answer::Evaluation(own) => vec![&**own],
            Answer::BetaBound(own) => vec![&**own],
            Answer::BuiltIns(all) => all.iter().map(|own| own as &dyn Report).collect(),
            Answer::Rows(_) | Answer::Listing(_) | Answer::Figure(_) => Vec::new(),
        }
    }

    /// As [`Report::typeset`].
    pub fn typeset(&self) -> Result<Vec<Passage>, Error> {
        self.reports().first().map_or(Ok(Vec::new()), |report| report.typeset())
    }

    /// A row of a table, if it was solved.
    pub fn row(&self, index: usize) -> Option<Answer> {
        let Answer::Rows(table) = self else { return None };
        let solution = table.rows.get(index)?.result().ok()?;
        Some(Answer::Solution(Box::new(solution.clone())))
    }

    /// Writes it out.
    pub fn write(&self, output: &Output) -> Result<String, Error> {
        match (self, output.format.as_str()) {
            (Answer::Rows(table), _) => table.render(output.layout()?),
            (Answer::Listing(listing), _) => listing.render(output.layout()?),
            (Answer::Figure(figure), _) => figure.render(output.format()?),
            (_, "text") => self.reports().iter().map(|report| report.to_text()).collect(),
            (_, "json") => self.reports().iter().map(|report| report.to_json()).collect(),
            (Answer::BetaBound(bound), _) => bound.render(output.format()?),
            _ => {
                let refusal = "nothing was proved, so there is nothing to write out";
                let theorem = self.theorem().ok_or(Error::Unusable(refusal.into()))?;
                Solver::render_with(theorem, output.format()?, &output.typesetting()?)
            }
        }
    }
}
