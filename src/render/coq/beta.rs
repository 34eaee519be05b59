//! The steps about β. The rows and the rules that they use are hypotheses, and each other step is a
//! lemma.

use super::syntax::{comment, number};
use crate::certificate::{BetaRule, beta_rows};
use crate::error::Result;
use crate::theorem::Theorem;
use crate::theorem::steps::beta::Step;
use serde_json::{Value, json};

/// The name of the lemma that a step is an exponent pair.
pub fn pair_lemma(index: usize) -> String {
    format!("pair_{index}")
}

fn statement(step: &Step) -> String {
    let claim = &step.claim;
    let numbers = [&claim.from, &claim.to, &claim.line.constant, &claim.line.slope].map(number);
    format!("bounded beta_at_most {}", numbers.join(" "))
}

fn cover(step: &Step) -> String {
    let tactics = step.parts.iter().map(|part| {
        let own = format!("apply (by_part beta_monotone _ _ _ _ step_{}); decide_all", part.step);
        if part.to == step.claim.to {
            return format!("{own}.");
        }
        format!("apply (by_parts {}); [{own}|].", number(&part.to))
    });
    tactics.collect::<Vec<_>>().join("\n  ")
}

/// A rule as a hypothesis: its name, what it says, and its source.
fn rule(rule: &BetaRule) -> Option<[&'static str; 3]> {
    match rule {
        BetaRule::Reflect(_) => Some(["beta_reflection", "reflection beta_at_most", "Reflection."]),
        BetaRule::A(_) => Some(["beta_A", "rule_A beta_at_most", "Van der Corput's A."]),
        BetaRule::D(_) => Some(["beta_D", "rule_D beta_at_most exponent_pair", "Sargos's D."]),
        BetaRule::Published(_) | BetaRule::Assumed(_) | BetaRule::Cover(_) => None,
    }
}

fn hypothesis([name, statement, source]: [&str; 3]) -> Value {
    json!({ "name": name, "statement": statement, "source": comment(source) })
}

/// What the template needs, if there are any steps.
pub fn context(theorem: &Theorem) -> Result<Option<Value>> {
    let steps = theorem.beta_steps()?;
    let Some(basis) = theorem.certificate().assumptions.beta.as_ref().filter(|_| !steps.is_empty())
    else {
        return Ok(None);
    };
    let rows = beta_rows(&basis.table).unwrap_or_default();

    let mut rules = vec![["beta_duality", "duality beta_at_most exponent_pair", "Duality."]];
    for own in steps.iter().filter_map(|step| rule(step.rule)) {
        if !rules.contains(&own) {
            rules.push(own);
        }
    }
    let mut hypotheses: Vec<Value> = rules.into_iter().map(hypothesis).collect();
    let mut lemmas = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let name = format!("step_{index}");
        let mut assume =
            |source: &str| hypotheses.push(hypothesis([&name, &statement(step), source]));
        let mut prove = |proof: String| {
            lemmas.push(json!({ "name": name, "statement": statement(step), "proof": proof }))
        };
        let by = |lemma: &str, premises: String| {
            format!("apply ({lemma} beta_monotone _ _ _ _ {premises}); decide_all.")
        };
        match step.rule {
            BetaRule::Published(row) => {
                let source =
                    rows.iter().find(|own| own.is_named(row)).map_or("", |own| &own.source);
                assume(&format!("{row}: {source}"));
            }
            BetaRule::Assumed(_) => assume("Unpublished: the theorems are conditional on this."),
            BetaRule::Cover(_) => prove(cover(step)),
            BetaRule::Reflect(inner) => {
                prove(by("by_reflection", format!("beta_reflection step_{inner}")))
            }
            BetaRule::A([first, second]) => prove(format!(
                "apply (by_A _ _ _ _ beta_A step_{first} step_{second}); decide_all."
            )),
            BetaRule::D(pair) => prove(by("by_D", format!("beta_D {}", pair_lemma(*pair)))),
        }
        if let Some([k, l]) = step.pair() {
            let duality = format!("by_duality beta_monotone _ _ beta_duality {name}");
            lemmas.push(json!({
                "name": pair_lemma(index),
                "statement": format!("exponent_pair {} {}", number(&k), number(&l)),
                "proof": format!("apply ({duality}); decide_all."),
            }));
        }
    }
    Ok(Some(json!({ "hypotheses": hypotheses, "steps": lemmas })))
}
