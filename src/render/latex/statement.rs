//! The statement of a theorem.

use super::page::{Page, named_pair, sentence};
use crate::algebra::Expr;
use crate::certificate::{Over, Sense};
use crate::error::Result;
use crate::pairs::Word;
use crate::render::estimate;
use crate::render::tex::{self, Tex};
use crate::theorem::steps::exclusion::bound;
use crate::theorem::{Chain, Limit, Shown, Status};
use serde_json::{Value, json};

impl Page<'_> {
    /// What follows "Let": the range of the variable, and the values of the parameters.
    pub fn setting(&self) -> Result<String> {
        let bounds =
            self.theorem.bounds_of_variable()?.map(|bounds| tex::inline_chain(&bounds).math());
        let variable = tex::name(self.theorem.letter()).math();
        let range = bounds.map(|bounds| match self.theorem.integers() {
            Some((_, None)) => format!("{bounds} be an integer"),
            Some((from, Some(to))) if from < to => {
                format!("{variable} be an integer with {bounds}")
            }
            _ => bounds,
        });
        let values = Some(sentence(&self.statement.settings())).filter(|values| !values.is_empty());
        Ok(range.into_iter().chain(values).collect::<Vec<_>>().join(", and let "))
    }

    /// The set of pairs in which nothing does better.
    pub fn searched(&self) -> String {
        let certificate = self.theorem.certificate();
        let assumed =
            if certificate.assumptions.assumed.is_empty() { "" } else { " and the assumed pairs" };
        let catalogue = &certificate.assumptions.catalogue;
        let words = format!(
            "the pairs that $A$ and $B$ generate from the catalogue \
             \\texttt{{{catalogue}}}{assumed}"
        );
        let set = match certificate.claim.over {
            Over::Hull => format!("the convex hull of {words}"),
            Over::Words => format!("the set of {words}"),
        };
        match self.statement.shared_form() {
            Some(form) if form.factors().is_empty() => set,
            Some(form) => format!("the image under {} of {set}", tex::word(form, "").math()),
            None => format!(
                "{set}, taken as {} in a case that has one,",
                named_pair(&self.statement.inner).math()
            ),
        }
    }

    pub fn better(&self) -> &str {
        if self.theorem.problem().sense == Sense::Minimize { "smaller" } else { "larger" }
    }

    pub fn estimate(&self, value: &Expr, end: &str) -> Option<String> {
        Some(self.setter.display(estimate::latex(&self.statement.estimate(value)?), end))
    }

    /// What all kinds of statement have.
    pub fn problem(&self) -> Result<Value> {
        let statement = self.statement;
        let cases = statement.cases.iter().map(|case| {
            json!({
                "pair": self.pair_of_form(&case.form),
                "constraints": sentence(&case.conditions()),
                "objective": self.setter.displayed(
                    &Chain::equation(self.symbol(), case.value.clone()),
                    "."
                ),
            })
        });
        let assumed = self.theorem.assumed_pairs()?.into_iter().map(|pair| {
            format!(
                "that {} is an exponent pair",
                tex::inline(&Expr::point(pair.iter().map(Expr::from))).math()
            )
        });
        let hypotheses = self.theorem.problem().assumes.iter().map(|line| tex::text(line));
        Ok(json!({
            "symbol": tex::name(&statement.symbol).solid(),
            "variable": tex::name(self.theorem.letter()).solid(),
            "setting": self.setting()?,
            "assumes": hypotheses.chain(assumed).collect::<Vec<_>>(),
            "pair": self.pair_of_form(statement.shared_form().unwrap_or(&Word::default())),
            "inner": named_pair(&statement.inner).math(),
            "forms_differ": statement.shared_form().is_none(),
            "cases": cases.collect::<Vec<_>>(),
            "feasibility": statement.membership().is_some(),
            "has_witness": self.theorem.has_witness(),
            "searched": self.searched(),
            "better": self.better(),
        }))
    }

    /// A name with its number, or with its digits and the equation that it solves.
    pub fn defined(&self, name: Expr, shown: Shown) -> Vec<Chain> {
        match shown {
            Shown::Radicals(chain) => vec![chain.named(name)],
            Shown::Root(root) => vec![
                Chain::equation(name, root.digits),
                Chain::equation(root.polynomial, Expr::ZERO),
            ],
        }
    }

    fn limit(&self, limit: &Limit) -> Value {
        let value =
            self.defined(self.symbol(), Shown::of(&limit.value, &self.statement.symbol, 15));
        let period = Tex::characters("W") + Tex::operator("=") + tex::word(&limit.period, "");
        json!({
            "value": self.setter.displays(&value, "."),
            "period": self.setter.display(period, ""),
            "word": (tex::word(&limit.head, "") + Tex::new("\\,W^\\infty(0,1)", 40.0)).math(),
        })
    }

    /// The statement of a result with one part.
    pub fn single(&self) -> Value {
        let statement = self.statement;
        let piece = self.theorem.first();
        let value = piece
            .function()
            .map(|value| Chain::of_value(value, statement.digits()).named(self.symbol()));
        let value = value.map(|value| self.setter.displayed(&value, "."));
        let limit = piece.limit.as_ref().map(|limit| self.limit(limit));
        let (estimate, named) = match statement.short_value() {
            Some(short) => (self.estimate(&short, "."), Value::Null),
            None => (
                self.estimate(&self.symbol(), ","),
                limit.as_ref().map_or(json!(value), |limit| limit["value"].clone()),
            ),
        };
        let claims: Vec<Chain> = statement.claims.iter().map(|claim| claim.chain()).collect();
        json!({
            "named": estimate.as_ref().map(|_| named),
            "estimate": estimate,
            "value": value,
            "limit": limit,
            "claims": self.setter.displays(&claims, "."),
            "expansion": statement.expansion.as_ref().map(|own| self.setter.displayed(own, ".")),
            "approached": piece.witness.is_some() && !piece.is_attained(),
            "infeasible": piece.infeasible,
            "optimal": piece.status() == Status::Optimal,
            "strict": piece.strict,
            "bound": piece.bound.as_ref().map(|own| self.setter.displayed(&bound(own).into(), ".")),
        })
    }
}
