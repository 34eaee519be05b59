//! The part of a proof that says nothing does better. What is too long to print is referred to the certificate.

use super::{Page, comparison, displays, listed, math, tex};
use crate::algebra::{Function, dot};
use crate::certificate::{Exclusion, Refutation, Tree};
use crate::error::Result;
use crate::pairs::{Step, Word, pull_back};
use crate::problem::{Case, Form, evaluate, evaluate_triple};
use crate::symbolic::closed_form::coordinates;
use serde_json::{Value, json};

const MOST_WORDS: usize = 12;
const MOST_CHARACTERS: usize = 400;

/// A bound that is a decimal is clearest as one.
pub fn bound(value: &Function) -> String {
    let decimal = value
        .constant()
        .filter(|x| x.den().bits() > 32)
        .map(|x| x.decimal(u32::try_from(x.num().bits() + x.den().bits()).unwrap_or(0) / 2));
    decimal.filter(|(_, exact)| *exact).map_or_else(|| tex::function(value), |(digits, _)| tex::digits(&digits))
}

fn tree(tree: &Tree, failure: &str) -> String {
    let (mut waiting, mut words) = (vec![Vec::new()], Vec::new());
    for digit in tree.nodes.chars().take(MOST_WORDS) {
        let steps: Vec<Step> = waiting.pop().unwrap_or_default();
        let children = [('1', &[Step::A][..]), ('2', &[Step::BA]), ('3', &[Step::BA, Step::A]), ('4', &Step::BOTH)];
        waiting.extend(
            children
                .iter()
                .filter(|(own, _)| *own == digit)
                .flat_map(|(_, next)| *next)
                .map(|step| [steps.as_slice(), &[*step]].concat()),
        );
        words.push(if steps.is_empty() {
            "the empty word".into()
        } else {
            math(tex::word(&Word::of_steps(&steps), ""))
        });
    }
    match tree.nodes.len() {
        0 => format!("No point of~$V$ {failure}."),
        1..=MOST_WORDS => format!(
            "Indeed, let $W$ run over {}. No seed under such a~$W$ {failure}, and neither does a point of $WA(V)$ or $WBA(V)$, where that word is not in the list.",
            listed(words)
        ),
        count => format!(
            "The proof, a tree of {count} words~$W$ with a test of the seeds or of~$W(V)$ at each, is in the certificate."
        ),
    }
}

fn case(page: &Page, case: &Case, exclusion: &Exclusion) -> Result<Value> {
    let (piece, edges) = (page.reading.first(), &page.reading.certificate().proof.edges);
    let signs = case.objectives.iter().any(|(_, den)| !den[0].is_zero() || !den[1].is_zero());
    let (rows, used) = match &exclusion.refutation {
        Refutation::Tree(own) => return Ok(json!({ "signs": signs, "rows": [], "tree": tree(own, "satisfies it") })),
        Refutation::Combination { rows, edges } => (rows, edges),
    };
    let negative: Vec<bool> = exclusion.denominators.iter().map(|sign| sign.negative).collect();
    let level = piece.bound.clone().map(|bound| page.instance.oriented(bound));
    let system = case.system(&negative, level.as_ref().map(|level| (level, !piece.strict)));
    let unknowns = if case.prefix.is_empty() { ["k", "l"] } else { ["kappa", "lambda"] }.map(Function::name);
    // Each inequality is printed with whole coefficients, and its multiplier is scaled to match.
    let mut multipliers = Vec::new();
    let mut printed = |form: Form, strict: bool, multiplier| {
        let whole = Function::cleared(&form);
        let whole = if form.iter().all(|c| c.constant().is_some()) {
            [0, 1, 2].map(|i| whole[i].clone())
        } else {
            form.clone()
        };
        let scale = form.iter().zip(&whole).find_map(|(own, whole)| own.divide(whole).ok()).unwrap_or(Function::ONE);
        multipliers.push(evaluate(multiplier, &[])? * scale);
        Ok(format!(
            "{}{}0",
            tex::inline(&dot::<Function>(&whole, &[unknowns[0].clone(), unknowns[1].clone(), Function::ONE])),
            comparison(strict)
        ))
    };
    let rows = rows.iter().map(|(index, multiplier)| {
        printed(pull_back(&case.prefix, system[*index].form.clone()), system[*index].strict, multiplier)
    });
    let rows: Vec<String> = rows.collect::<Result<_>>()?;
    let used = used.iter().map(|(index, multiplier)| {
        let inequality = printed(evaluate_triple(&edges[*index].form, &[])?, false, multiplier)?;
        Ok(json!({ "inequality": tex::display(&format!("{inequality}.")), "reason": tree(&edges[*index].tree, "breaks this") }))
    });
    let used: Vec<Value> = used.collect::<Result<_>>()?;
    if multipliers.iter().all(|multiplier| multiplier.constant().is_some()) {
        multipliers = Function::cleared(&multipliers);
    }
    let multipliers = listed(multipliers.iter().map(|multiplier| math(tex::inline(multiplier))));
    Ok(match rows.concat().len() + multipliers.len() {
        ..=MOST_CHARACTERS => {
            json!({ "signs": signs, "formed": !case.prefix.is_empty(), "rows": displays(rows, "."), "edges": used, "multipliers": multipliers })
        }
        _ => json!({ "signs": signs, "rows": [], "tree": null }),
    })
}

pub fn context(page: &Page) -> Result<Value> {
    let proof = &page.reading.certificate().proof;
    let cases =
        page.instance.cases.iter().zip(&proof.parts[0].exclusions).map(|(own, exclusion)| case(page, own, exclusion));
    let cases: Vec<Value> = cases.collect::<Result<_>>()?;
    let cell = proof.cell.iter().map(|vertex| Ok(math(tex::pair(&coordinates(&evaluate_triple(vertex, &[])?)?))));
    let cell = listed(cell.collect::<Result<Vec<_>>>()?);
    Ok(json!({ "exclusion": (!cases.is_empty()).then(|| json!({ "cell": cell, "cases": cases })) }))
}
