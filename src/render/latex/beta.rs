//! The lemma that derives exponent pairs from bounds on β. A cover is a table of intervals.

use super::page::Page;
use crate::algebra::{Expr, Operator, Rational};
use crate::beta::{Line, Segment};
use crate::certificate::{BetaRule, Relation, heath_brown_index};
use crate::error::Result;
use crate::pairs::{Letter, Seed};
use crate::render::tabular::{self, Cell};
use crate::render::templates::Wrapping;
use crate::render::tex;
use crate::theorem::steps::beta::Step;
use crate::theorem::{Chain, Source};
use serde_json::{Value, json};

fn point(pair: &[Rational; 2]) -> String {
    tex::inline(&Expr::point(pair.iter().map(Expr::from))).math()
}

/// As in "β(α) ≤ α for 0 ≤ α ≤ 1".
pub fn bound(Segment { from, to, line }: &Segment) -> String {
    let alpha = Expr::name(Line::ALPHA);
    let beta = Expr::Call(Operator::Named("beta".into()), vec![alpha.clone()]);
    let bound = Chain::new(beta, Relation::AtMost, (&line.function()).into());
    let range = Chain::new(from.into(), Relation::AtMost, alpha).then(Relation::AtMost, to.into());
    format!("{} for {}", tex::inline_chain(&bound).math(), tex::inline_chain(&range).math())
}

struct Lemma<'a> {
    page: &'a Page<'a>,
    steps: Vec<Step<'a>>,
    /// The steps that have a paragraph. A row, and the reflection of one, is only cited.
    shown: Vec<usize>,
}

impl Lemma<'_> {
    /// How the reader finds a step.
    fn reference(&self, index: usize) -> String {
        if let Ok(place) = self.shown.binary_search(&index) {
            return format!("({})", place + 1);
        }
        match self.steps[index].rule {
            BetaRule::Published(name) => {
                let source = Source::of_beta(name).map(|own| self.page.bibliography.short(&own));
                let index = heath_brown_index(name).map(|k| format!(", $k={k}$"));
                source.map_or("trivial".into(), |source| {
                    format!("{{}}{source}{}", index.unwrap_or_default())
                })
            }
            BetaRule::Reflect(inner) => format!("{}, reflected", self.reference(*inner)),
            _ => "assumed".into(),
        }
    }

    /// A premise in running text, where a bound that is only cited must be written out.
    fn premise(&self, index: usize) -> String {
        match self.shown.binary_search(&index) {
            Ok(_) => self.reference(index),
            Err(_) => format!("{} ({})", bound(&self.steps[index].claim), self.reference(index)),
        }
    }

    fn table(&self, step: &Step) -> Result<String> {
        let rows = step.parts.iter().map(|part| {
            let line = self.steps[part.step].claim.line.function();
            let reference = self.reference(part.step);
            let width = 4.5 * reference.len() as f64;
            let formulas: [Expr; 3] = [(&part.from).into(), (&part.to).into(), (&line).into()];
            let cells = formulas.iter().map(|own| tex::inline(own).into());
            cells.chain([Cell::set(reference, width)]).collect()
        });
        let header = ["from", "to", "bound", "source"].map(Cell::text);
        tabular::body(Some(&header), &rows.collect::<Vec<_>>(), Wrapping::Fragment)
    }

    fn paragraph(&self, label: usize, index: usize) -> Result<Value> {
        let step = &self.steps[index];
        let reason = match step.rule {
            BetaRule::Cover(_) => None,
            BetaRule::A([first, second]) => {
                Some(format!("$A$, from {} and {}", self.premise(*first), self.premise(*second)))
            }
            BetaRule::D(pair) => Some(format!("$D$, from {}", self.premise(*pair))),
            BetaRule::Reflect(inner) => Some(format!("reflection of {}", self.premise(*inner))),
            BetaRule::Published(name) => Some(tex::text(name)),
            BetaRule::Assumed(_) => Some("assumption".into()),
        };
        Ok(json!({
            "label": label,
            "table": reason.is_none().then(|| self.table(step)).transpose()?,
            "reason": reason,
            "claim": bound(&step.claim),
            "pair": step.pair().as_ref().map(point),
        }))
    }
}

impl Page<'_> {
    /// What follows "Assume", for each unpublished bound.
    pub fn assumed_bounds(&self) -> Result<Vec<String>> {
        let bounds = self.theorem.assumed_bounds()?;
        Ok(bounds.iter().map(|own| format!("that {}", bound(own))).collect())
    }

    pub fn beta_lemma(&self) -> Result<Option<Value>> {
        let pairs: Vec<_> =
            self.theorem.seeds_from_beta()?.into_iter().filter_map(Seed::numbers).collect();
        if pairs.is_empty() {
            return Ok(None);
        }
        let steps = self.theorem.beta_steps()?;
        let is_given =
            |step: &Step| matches!(step.rule, BetaRule::Published(_) | BetaRule::Assumed(_));
        let is_cited = |step: &Step| match step.rule {
            BetaRule::Reflect(inner) => is_given(&steps[*inner]),
            _ => is_given(step),
        };
        let is_wanted = |step: &Step| step.pair().is_some_and(|pair| pairs.contains(&pair));
        let shown = (0..steps.len())
            .filter(|index| !is_cited(&steps[*index]) || is_wanted(&steps[*index]))
            .collect();
        let lemma = Lemma { page: self, steps, shown };
        let paragraphs =
            lemma.shown.iter().zip(1..).map(|(index, label)| lemma.paragraph(label, *index));
        let uses = |is_it: fn(&BetaRule) -> bool| lemma.steps.iter().any(|step| is_it(step.rule));
        let has_d = uses(|rule| matches!(rule, BetaRule::D(_)));
        let cite = |source: Option<Source>| source.map(|own| self.bibliography.short(&own));
        Ok(Some(json!({
            "assumes": self.assumed_bounds()?,
            "pairs": tex::listed(pairs.iter().map(point)),
            "several": pairs.len() > 1,
            "rules": cite(Source::of_beta("rules")),
            "reflects": uses(|rule| matches!(rule, BetaRule::Reflect(_))),
            "has_a": uses(|rule| matches!(rule, BetaRule::A(_))),
            "d": cite(Source::of_process(Letter::D)).filter(|_| has_d),
            "steps": paragraphs.collect::<Result<Vec<_>>>()?,
        })))
    }
}
