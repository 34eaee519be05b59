//! All that a certificate claims, as the appendix states it.

use super::page::{Page, named_pair, sentence};
use crate::algebra::Expr;
use crate::certificate::{Over, Sense};
use crate::error::Result;
use crate::pairs::Word;

use crate::render::tex::{self, Tex};
use crate::theorem::steps::exclusion::bound;
use crate::theorem::{Chain, Limit, Shown, Status};
use serde_json::{Value, json};

impl Page<'_> {
    /// What follows "Let": the range of the variable, and these values of parameters.
    pub fn setting(&self, values: &[Chain]) -> Result<String> {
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
        let values = Some(sentence(values)).filter(|values| !values.is_empty());
        Ok(range.into_iter().chain(values).collect::<Vec<_>>().join(", and let "))
    }

    /// The pairs among which nothing does better, to follow the word "No".
    pub fn searched(&self) -> String {
        let certificate = self.theorem.certificate();
        let means = match certificate.claim.over {
            Over::Hull => "$A$, $B$ and convexity",
            Over::Words => "$A$ and $B$",
        };
        let catalogue = &certificate.assumptions.catalogue;
        let more = tex::text(&certificate.assumptions.more_seeds_in_words());
        let origin = format!("that {means} give from the catalogue \\texttt{{{catalogue}}}{more}");
        let inner = named_pair(&self.statement.inner).math();
        match self.statement.shared_form() {
            Some(form) if form.factors().is_empty() && !self.further_unknowns().is_empty() => {
                format!("choice with pairs {origin}")
            }
            Some(form) if form.factors().is_empty() => format!("pair {origin}"),
            Some(_) => format!("{inner} {origin}"),
            None => format!("pair {origin}, taken as {inner} where needed,"),
        }
    }

    pub fn better(&self) -> &str {
        if self.theorem.problem().sense == Sense::Minimize { "smaller" } else { "larger" }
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
            "setting": self.setting(&statement.settings())?,
            "assumes": hypotheses.chain(assumed).chain(self.assumed_bounds()?).collect::<Vec<_>>(),
            "pair": self.pair_of_form(statement.shared_form().unwrap_or(&Word::default())),
            "inner": named_pair(&statement.inner).math(),
            "unknowns": self.further_unknowns(),
            "is_general": self.theorem.problem().is_general(),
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

    pub fn limit_value(&self, limit: &Limit) -> Vec<Chain> {
        self.defined(self.symbol(), Shown::of(&limit.value, &self.statement.symbol, 15))
    }

    fn limit(&self, limit: &Limit) -> Value {
        let value = self.limit_value(limit);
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
        let claims: Vec<Chain> = statement.claims.iter().map(|claim| claim.chain()).collect();
        json!({
            "value": value,
            "limit": limit,
            "claims": self.setter.displays(&claims, "."),
            "expansion": statement.expansion.as_ref().map(|own| self.setter.displayed(own, ".")),
            "approached": piece.witness.is_some() && !piece.is_attained(),
            "infeasible": piece.infeasible,
            "optimal": piece.status() == Status::Optimal || piece.optimal_later.is_some(),
            "strict": piece.strict,
            "bound": piece.bound.as_ref().map(|own| self.setter.displayed(&bound(own).into(), ".")),
        })
    }
}
