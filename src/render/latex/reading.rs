//! A problem as it was read, for a screen, before it has values or an answer.

use super::page::{named_pair, sentence};
use crate::certificate::Sense;
use crate::error::Result;
use crate::problem::Problem;
use crate::render::passage::{Passage, Passages};
use crate::render::templates;
use crate::render::tex::{self, Tex, Typesetter};
use crate::theorem::{Case, Reading};
use serde_json::json;

pub fn reading(problem: &Problem) -> Result<Vec<Passage>> {
    let reading = Reading::of(&problem.stated)?;
    let pairs: Vec<Tex> = reading.pairs.iter().map(named_pair).collect();
    let inner = named_pair(&reading.inner);
    let case = |case: &Case| {
        let image = Tex::operator("=") + tex::word(&case.form, "") + inner.clone();
        let form = pairs.first().filter(|_| !case.form.factors().is_empty());
        json!({
            "objective": Typesetter::SCREEN.show(|setter| setter.formula(&case.value), ""),
            "conditions": sentence(&case.conditions()),
            "form": form.map(|pair| (pair.clone() + image).math()),
        })
    };
    let free = problem.stated.free.iter().map(|name| tex::name(name).math());
    let context = json!({
        "sense": if problem.stated.sense == Sense::Minimize { "Minimize" } else { "Maximize" },
        "cases": reading.cases.iter().map(case).collect::<Vec<_>>(),
        "pairs": tex::listed(pairs.iter().map(Tex::math)),
        "free": tex::listed(free),
        "inner": inner.math(),
        "requires": sentence(&reading.requires),
    });
    let mut passages = Passages::default();
    passages.sentences(&templates::fill("reading.tex", &context)?);
    Ok(passages.finish())
}
