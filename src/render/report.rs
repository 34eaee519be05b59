//! What each command prints.

use super::columns::{aligned, strings};
use super::passage::Passage;
use super::tex::Typesetter;
use super::{json, latex, terminal};
use crate::algebra::{Expr, Int, Quotient};
use crate::answer::{
    BetaBound, Conjecture, Evaluation, Explanation, Finding, GrahamStep, Membership, Outcome,
    Piecewise, Review, Sample, Solution, Tails, Verdict,
};
use crate::error::Result;
use crate::problem::BuiltIn;
use crate::theorem::{Chain, DIGITS, Inequality, Theorem, conditional_on, rationed, tidy_pair};
use serde_json::Value;

/// In characters. The end of a longer word is noise, and is left off.
const LONGEST_WORD: usize = 54;

mod sealed {
    pub trait Sealed {}
}

/// An answer that can be printed as the command prints it.
pub trait Report: sealed::Sealed {
    /// For a person. It ends with a line break.
    fn to_text(&self) -> Result<String>;

    /// For a script: one line, with the keys that `docs/commands.md` lists.
    fn to_json(&self) -> Result<String>;

    /// What it proves, as the LaTeX states it, for a notebook or a web page. It is empty if there
    /// is nothing to typeset.
    ///
    /// ```
    /// use corput::{Options, Passage, Problem, Report};
    ///
    /// let solution = corput::solve(&Problem::built_in("rankin")?, &Options::default())?;
    /// assert_eq!(solution.typeset()?[0], Passage::Label("Theorem.".into()));
    /// # Ok::<(), corput::Error>(())
    /// ```
    fn typeset(&self) -> Result<Vec<Passage>> {
        Ok(Vec::new())
    }
}

impl sealed::Sealed for BetaBound {}
impl sealed::Sealed for BuiltIn {}
impl sealed::Sealed for Conjecture {}
impl sealed::Sealed for Evaluation {}
impl sealed::Sealed for Explanation<'_> {}
impl sealed::Sealed for Membership {}
impl sealed::Sealed for Piecewise {}
impl sealed::Sealed for Review {}
impl sealed::Sealed for Solution {}
impl sealed::Sealed for Theorem {}
impl sealed::Sealed for Verdict {}

impl Report for Theorem {
    fn to_text(&self) -> Result<String> {
        rationed(self.verified(), || terminal::report(self))
    }

    /// The verdict on its certificate. The certificate itself is
    /// [`Verified::to_json`](crate::Verified::to_json).
    fn to_json(&self) -> Result<String> {
        Ok(json::line(&json::verified(self.verified(), &self.warnings())))
    }

    fn typeset(&self) -> Result<Vec<Passage>> {
        rationed(self.verified(), || latex::excerpt(self))
    }
}

impl Report for BetaBound {
    fn to_text(&self) -> Result<String> {
        Ok(self.text())
    }

    fn to_json(&self) -> Result<String> {
        Ok(self.json())
    }

    fn typeset(&self) -> Result<Vec<Passage>> {
        Ok(self.passages())
    }
}

impl Report for Solution {
    fn to_text(&self) -> Result<String> {
        let method = self.steps().zip(self.branched()).map(|(steps, branched)| {
            format!(
                "Graham's method took {} steps, and followed both branches at {branched} of \
                     them.\n\n",
                steps.len()
            )
        });
        Ok(method.unwrap_or_default() + &self.theorem.to_text()?)
    }

    fn to_json(&self) -> Result<String> {
        Ok(match self.branched() {
            None => json::line(&json::solved(self)),
            Some(_) => json::line(&json::solution(self, Value::Null)),
        })
    }

    fn typeset(&self) -> Result<Vec<Passage>> {
        self.theorem.typeset()
    }
}

fn step_row(step: &GrahamStep) -> Vec<String> {
    // Only the ratios matter, so long numbers are shown divided by the largest.
    let largest = step.uvw.iter().map(Int::abs).max().unwrap_or(Int::ONE);
    let shown = |x: &Int| match largest.bits() {
        ..=40 => x.to_string(),
        _ => format!("{:.9}", Quotient { num: x.clone(), den: largest.clone() }.to_f64()),
    };
    let [u, v, w] = step.uvw.each_ref().map(shown);
    vec![step.depth.to_string(), u, v, w, step.letters.join(" and "), step.rule().into()]
}

impl Report for Explanation<'_> {
    fn to_text(&self) -> Result<String> {
        let mut rows = vec![strings(&["depth", "u", "v", "w", "letter", "rule"])];
        rows.extend(self.0.steps().unwrap_or_default().iter().map(step_row));
        Ok(format!("{}\n{}", aligned(&rows), self.0.to_text()?))
    }

    fn to_json(&self) -> Result<String> {
        Ok(json::line(&json::solution(self.0, json::steps(self.0.steps().unwrap_or_default()))))
    }
}

impl Report for Verdict {
    fn to_text(&self) -> Result<String> {
        match self {
            Verdict::Proved { theorem, beaten_at, .. } => {
                let variable = theorem.letter();
                let beaten = beaten_at.map(|at| {
                    format!("It is not optimal at {variable} = {at}: another pair does better.\n")
                });
                Ok(theorem.to_text()? + &beaten.unwrap_or_default())
            }
            Verdict::Refuted { variable, at, condition, typed, holds_from, .. } => {
                let condition = typed.as_ref().map_or(condition.clone(), Inequality::to_string);
                let later = holds_from
                    .map(|start| format!("The least start is {start}.\n"))
                    .unwrap_or_default();
                Ok(format!("Refuted at {variable} = {at}, where this fails: {condition}\n{later}"))
            }
        }
    }

    fn to_json(&self) -> Result<String> {
        Ok(json::line(&json::verdict(self)))
    }

    fn typeset(&self) -> Result<Vec<Passage>> {
        self.theorem().map_or(Ok(Vec::new()), Theorem::typeset)
    }
}

fn shortened(word: String) -> String {
    let start = word.get(..LONGEST_WORD - 6).and_then(|start| start.rsplit_once(' '));
    match start {
        Some((start, _)) if word.len() > LONGEST_WORD => format!("{start} …"),
        _ => word,
    }
}

/// The words of a theorem's witness, with the variable at `r`.
fn words(theorem: &Theorem, r: i64) -> Option<String> {
    let words = theorem.first().witness.as_ref()?.mix.words();
    Some(words.map(|word| shortened(word.at(r).text(""))).collect::<Vec<_>>().join(", "))
}

fn sample_row(sample: &Sample, family: Option<&Theorem>) -> Vec<String> {
    let best = words(&sample.solution.theorem, sample.r).unwrap_or("no feasible pair".into());
    let mut row = vec![sample.r.to_string(), best];
    row.extend(
        family.map(|family| words(family, sample.r).filter(|_| sample.fits).unwrap_or_default()),
    );
    if sample.optimal {
        row.push("the family is optimal".into());
    } else if sample.fits {
        row.push("follows the pattern".into());
    }
    row
}

fn proved_pattern(conjecture: &Conjecture, theorem: &Theorem, pattern: &str) -> Result<String> {
    let variable = &conjecture.variable;
    let endless = theorem.optimal_from();
    let mut places = conjecture.optimal_at();
    places.retain(|place| endless.is_none_or(|from| *place < from));
    let places: Vec<String> = places.iter().map(u64::to_string).collect();
    let at_samples = format!("at {variable} = {}", places.join(", "));
    let (optimal, guess) = match (endless, places.is_empty()) {
        (Some(from), true) => (format!("for every integer {variable} ≥ {from}"), None),
        (Some(from), false) => {
            (format!("for every integer {variable} ≥ {from}, and {at_samples}"), None)
        }
        (None, true) => (
            "at none of the samples".into(),
            Some("that the best words go on beginning in this way"),
        ),
        (None, false) => (at_samples, Some("that it is optimal beyond the samples")),
    };
    let mut rows = vec![
        strings(&["pattern", pattern]),
        strings(&["proved", &terminal::range(theorem)?.unwrap_or_default()]),
        strings(&["proved optimal", &optimal]),
    ];
    rows.extend(guess.map(|guess| strings(&["only conjectured", guess])));
    Ok(format!("{}\n{}", aligned(&rows), theorem.to_text()?))
}

impl Report for Conjecture {
    fn to_text(&self) -> Result<String> {
        let mut header = strings(&[&self.variable, "best words"]);
        header.extend(self.theorem().map(|_| "the family's words".into()));
        let mut rows = vec![header];
        rows.extend(self.samples.iter().map(|sample| sample_row(sample, self.theorem())));
        let finding = match &self.finding {
            Finding::Proved { theorem, pattern } => proved_pattern(self, theorem, pattern)?,
            Finding::Conjectured { pattern, reason } => {
                format!(
                    "Only conjectured, and not proved: {pattern}\nIt fits the samples, but \
                     {reason}.\n"
                )
            }
            Finding::NoPattern(obstacle) => format!("No affine pattern: {obstacle}.\n"),
        };
        Ok(format!("{}\n{finding}", aligned(&rows)))
    }

    fn to_json(&self) -> Result<String> {
        Ok(json::line(&json::conjecture(self)))
    }

    fn typeset(&self) -> Result<Vec<Passage>> {
        self.theorem().map_or(Ok(Vec::new()), Theorem::typeset)
    }
}

impl Report for Piecewise {
    fn to_text(&self) -> Result<String> {
        let text = self.theorem.to_text()?;
        if self.is_exact() {
            return Ok(text);
        }
        let tolerance = &self.tolerance;
        let search = match self.tails {
            Tails::NotSought | Tails::Found => "",
            Tails::Missing => {
                "No tail was found: the optimal pieces follow no pattern that corput can prove up \
                 to an end of the range.\n"
            }
        };
        Ok(format!(
            "{search}Pieces that are not proved optimal are valid bounds, found to the tolerance \
             {tolerance}.\n\n{text}"
        ))
    }

    fn to_json(&self) -> Result<String> {
        Ok(json::line(&json::piecewise(self)))
    }

    fn typeset(&self) -> Result<Vec<Passage>> {
        self.theorem.typeset()
    }
}

impl Report for Evaluation {
    fn to_text(&self) -> Result<String> {
        let [k, l] = match self {
            Evaluation::Pair(pair) => pair.each_ref().map(|x| terminal::valued(&x.0, DIGITS)),
            Evaluation::Limit(pair) => pair.each_ref().map(|x| terminal::algebraic(&x.0)),
        };
        Ok(format!("k = {k}\nl = {l}\n"))
    }

    fn to_json(&self) -> Result<String> {
        Ok(json::line(&json::evaluation(self)))
    }

    fn typeset(&self) -> Result<Vec<Passage>> {
        let Evaluation::Pair(pair) = self else { return Ok(Vec::new()) };
        let names = Expr::point(["k", "l"].map(Expr::name));
        let equation = Chain::equation(names, tidy_pair(&pair.each_ref().map(|x| x.0.clone())));
        Ok(vec![Passage::Display(Typesetter::SCREEN.chain(&equation).solid().into())])
    }
}

impl Report for Membership {
    fn to_text(&self) -> Result<String> {
        let [k, l] = &self.pair;
        let text = self.theorem.to_text()?;
        Ok(if self.word().is_some() {
            text
        } else {
            format!("({k},{l}) is outside what the catalogue gives.\n\n{text}")
        })
    }

    fn to_json(&self) -> Result<String> {
        Ok(json::line(&json::membership(self)))
    }

    fn typeset(&self) -> Result<Vec<Passage>> {
        self.theorem.typeset()
    }
}

impl Report for Review {
    fn to_text(&self) -> Result<String> {
        let Outcome::Verified { verified, warnings } = &self.outcome else {
            return Ok(format!(
                "{}: rejected\n  {}\n",
                self.name,
                self.reason().unwrap_or_default()
            ));
        };
        let mut lines: Vec<String> =
            warnings.iter().map(|warning| format!("Warning: {warning}.")).collect();
        lines.extend(verified.statement().lines().map(String::from));
        lines.extend(conditional_on(&verified.conditions()));
        let assumptions = verified.assumptions();
        lines.push(
            if assumptions.is_empty() { "It assumes nothing." } else { "It assumes:" }.into(),
        );
        lines.extend(assumptions.iter().map(|assumption| format!("  {assumption}")));
        Ok(format!("{}: verified\n  {}\n", self.name, lines.join("\n  ")))
    }

    fn to_json(&self) -> Result<String> {
        Ok(json::line(&json::review(self)))
    }
}

impl Report for BuiltIn {
    fn to_text(&self) -> Result<String> {
        let problem = self.problem()?;
        let parameters = match problem.parameters() {
            [] => String::new(),
            names => format!(" ({})", names.join(", ")),
        };
        let title = problem.title().unwrap_or("");
        let source = problem.source().unwrap_or("");
        Ok(format!("{}{parameters}\n    {title}\n    {source}\n", self.name()))
    }

    fn to_json(&self) -> Result<String> {
        Ok(json::line(&json::built_in(self, &self.problem()?)))
    }
}
