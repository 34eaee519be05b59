//! The source's theorem, as it was typed, with only the cases that are used.

use super::page::{Page, sentence};
use crate::error::Result;
use crate::pairs::Word;
use crate::problem::authors_name;
use crate::render::{estimate, tex};
use crate::theorem::{Case, Chain};
use serde_json::{Value, json};

/// (i), (ii), … for a case's place among those that are used.
pub fn case_label(place: usize) -> String {
    let tens = ["", "x", "xx", "xxx", "xl", "l", "lx"].get((place + 1) / 10).unwrap_or(&"");
    let units = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"][(place + 1) % 10];
    format!("({tens}{units})")
}

impl Page<'_> {
    /// The cases that the short proof uses, in order.
    pub fn used_cases(&self) -> Vec<usize> {
        if let Some(limit) = &self.theorem.first().limit {
            return vec![limit.case];
        }
        let mut cases: Vec<usize> = self
            .theorem
            .parts()
            .flat_map(|part| &part.witness)
            .map(|witness| witness.case)
            .collect();
        cases.sort_unstable();
        cases.dedup();
        cases
    }

    /// Whose theorem it is.
    fn attribution(&self) -> String {
        let mut parts: Vec<String> =
            self.theorem.source().iter().map(|source| self.bibliography.named(source)).collect();
        if self.theorem.is_authors_word() {
            parts.push("the author's word".into());
        }
        parts.join("; ")
    }

    /// What the used cases have in common is said once.
    pub fn lemma(&self) -> Result<Value> {
        let statement = self.statement;
        let cases: Vec<&Case> =
            self.used_cases().into_iter().map(|index| &statement.cases[index]).collect();
        let Some(first) = cases.first() else { return Ok(Value::Null) };
        let form = Some(&first.form).filter(|form| cases.iter().all(|case| case.form == **form));
        let value =
            Some(&first.value).filter(|value| cases.iter().all(|case| case.value == **value));
        let mut common = first.conditions();
        common.retain(|condition| cases.iter().all(|case| case.conditions().contains(condition)));
        let defined = |case: &Case| Chain::equation(self.symbol(), case.value.clone());
        let items = cases.iter().enumerate().filter(|_| cases.len() > 1).map(|(place, case)| {
            let own_form = (form.is_none() && !case.form.factors().is_empty())
                .then(|| self.pair_of_form(&case.form));
            let conditions =
                case.conditions().into_iter().filter(|condition| !common.contains(condition));
            json!({
                "label": case_label(place),
                "form": own_form,
                "conditions": sentence(&conditions.collect::<Vec<_>>()),
                "objective": value.is_none().then(|| sentence([&defined(case)])),
            })
        });
        let items: Vec<Value> = items.collect();
        let end = if items.is_empty() { "." } else { "," };
        let problem = self.theorem.problem();
        let mut assumes: Vec<String> = problem.assumes.iter().map(|line| tex::text(line)).collect();
        for (name, hypothesis) in statement.hypotheses()? {
            assumes.push(match hypothesis {
                Some(nodes) => format!("that {}", estimate::latex(&nodes).math()),
                None => format!("that {} is a value of the problem above", tex::name(name).math()),
            });
        }
        let integers =
            problem.integers.iter().map(|name| tex::name(authors_name(problem, name)).math());
        Ok(json!({
            "head": self.attribution(),
            "assumes": assumes,
            "integers": tex::listed(integers),
            "requires": sentence(&Chain::joined(statement.requires.iter().map(|own| own.chain()))),
            "pair": self.pair_of_form(form.unwrap_or(&Word::default())),
            "formed": form.is_some_and(|form| !form.factors().is_empty()),
            "conditions": sentence(&common),
            "estimate": statement.general_estimate().map(|nodes| estimate::latex(&nodes).math()),
            "objective": value.map(|_| self.setter.displayed(&defined(first), end)),
            "cases": items,
        }))
    }
}
