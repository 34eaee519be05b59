//! The part of a proof that exhibits the pair: Jordan forms, words, weights, and the substitution.

use super::{Page, comparison, displays, objective, tex};
use crate::algebra::{Function, dot};
use crate::error::Result;
use crate::problem::{Case, evaluate_triple, linear};
use crate::symbolic::Combination;
use crate::symbolic::closed_form::coordinates;
use crate::symbolic::jordan::Jordan;
use serde_json::{Value, json};

/// The names of a pair's coordinates, such as K, L and M, or K_1', L_1' and M_1'.
pub fn names(term: Option<usize>, second: bool) -> [String; 3] {
    ["K", "L", "M"].map(|letter| {
        format!(
            "{letter}{}{}",
            if second { "'" } else { "" },
            term.map_or(String::new(), |i| format!("_{{{}}}", i + 1))
        )
    })
}

/// Each constraint as `form = its value at the pair ≥ 0`.
pub fn checks(case: &Case, mix: &Combination, closure: bool, write: fn(&Function) -> String) -> Result<Vec<String>> {
    let rows = case
        .rows
        .iter()
        .enumerate()
        .filter(|(index, _)| *index == 0 || case.origins[*index] != case.origins[index - 1]);
    let checks = rows.map(|(_, row)| {
        let slack = dot::<Function>(&row.form, &mix.pair).divide(&mix.pair[2])?;
        let conclusion = if slack.is_zero() {
            String::new()
        } else {
            format!("{}0", comparison(!closure && row.strict || slack.constant().is_some()))
        };
        Ok(format!("{}={}{conclusion}", write(&linear(&row.form)), write(&slack)))
    });
    checks.collect()
}

fn mix(page: &Page, mix: &Combination, case: &Case, second: bool, closure: bool) -> Result<Value> {
    let (variable, several) = (page.reading.variable(), mix.terms.len() > 1);
    let spelt = |names: &[String; 3], pair: &[Function; 3]| {
        displays(names.iter().zip(pair).map(|(name, x)| format!("{name}={}", tex::function(x))), ".")
    };
    let fraction = |pair| coordinates(pair).map(|pair| tex::pair(&pair));
    let terms = mix.terms.iter().enumerate().map(|(index, term)| {
        let (derivation, own) = (term.derivation.under(&mix.prefix), names(several.then_some(index), second));
        let name =
            if several { format!("p{}_{{{}}}", if second { "'" } else { "" }, index + 1) } else { "(k,l)".into() };
        let value = if variable.is_empty() && !derivation.word.factors().is_empty() {
            format!("={}", fraction(&term.pair)?)
        } else {
            String::new()
        };
        let end = if variable.is_empty() && index + 1 < mix.terms.len() { "" } else { "." };
        Ok(json!({
            "word": tex::display(&format!("{name}={}{value}{end}", tex::derivation(&derivation, variable))),
            "names": own.join(":"),
            "coordinates": (!variable.is_empty()).then(|| spelt(&own, &term.pair)),
        }))
    });
    let weights =
        mix.terms.iter().zip(1..).map(|(term, index)| format!("w_{{{index}}}={}", tex::function(&term.weight)));
    let weights: Vec<String> = weights.filter(|_| several).collect();
    let together = Some(weights.join(",\\qquad ")).filter(|line| several && tex::width(line) < tex::LINE);
    Ok(json!({
        "terms": terms.collect::<Result<Vec<_>>>()?,
        "weights": displays(together.map_or(weights, |line| vec![line]), ","),
        "names": names(None, second).join(":"),
        "coordinates": if variable.is_empty() { displays([format!("(k,l)={}", fraction(&mix.pair)?)], ".") } else { spelt(&names(None, second), &mix.pair) },
        "checks": if variable.is_empty() { displays(checks(case, mix, closure, tex::function)?, ".") } else { Vec::new() },
    }))
}

pub fn context(page: &Page) -> Result<Value> {
    let Some(witness) = &page.reading.first().witness else { return Ok(json!({})) };
    let case = &page.instance.cases[witness.case];
    let powers = page.reading.certificate().proof.jordan.iter().map(|jordan| {
        let read = |[a, b, c]: &[_; 3]| {
            Ok::<_, crate::Error>([evaluate_triple(a, &[])?, evaluate_triple(b, &[])?, evaluate_triple(c, &[])?])
        };
        let (s, j) = (read(&jordan.s)?, read(&jordan.j)?);
        let (s, power) = (tex::matrix(&s), tex::matrix(&Jordan::power_of(&j, &Function::name("n"))?));
        Ok(json!({
            "block": jordan.block,
            "product": jordan.block.len() > 1,
            "form": format!("\\[ S={s},\\qquad J={}. \\]", tex::matrix(&j)),
            "power": format!("\\[ J^n={power}. \\]"),
        }))
    });
    let mixes = [&witness.point].into_iter().chain(&witness.feasible).zip([false, true]);
    let mixes = mixes.map(|(own, second)| mix(page, own, case, second, !second && witness.feasible.is_some()));
    let substituted = case.objectives.iter().map(|own| {
        let value =
            dot::<Function>(&own.0, &witness.point.pair).divide(&dot::<Function>(&own.1, &witness.point.pair))?;
        Ok(format!("{}={}", objective(own, &page.instance), tex::function(&page.instance.oriented(value))))
    });
    Ok(json!({
        "case": witness.case + 1,
        "powers": powers.collect::<Result<Vec<_>>>()?,
        "mixes": mixes.collect::<Result<Vec<_>>>()?,
        "substituted": displays(substituted.collect::<Result<Vec<_>>>()?, "."),
    }))
}
