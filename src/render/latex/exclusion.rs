//! The part of a proof that says nothing does better. What is too long to print is referred to
//! the certificate.

use super::page::Page;
use crate::algebra::Expr;
use crate::error::Result;
use crate::problem::Case;
use crate::render::tex;
use crate::theorem::steps::exclusion::{CaseProof, Contradiction, Edge, Refutation};
use crate::theorem::{Chain, Tree};
use serde_json::{Value, json};

const MOST_WORDS: usize = 12;
const MOST_CHARACTERS: usize = 300;

/// `failure` is what no pair does.
fn tree(tree: &Tree, failure: &str) -> String {
    let words = tree.words().map(|word| match word.factors() {
        [] => "the empty word".into(),
        _ => tex::word(&word, "").math(),
    });
    match tree.0.len() {
        0 => format!("No point of~$V$ {failure}."),
        1..=MOST_WORDS => format!(
            "Indeed, let $W$ run over {}. No seed under such a~$W$ {failure}, and neither does a \
             point of \
             $WA(V)$ or $WBA(V)$, where that word is not in the list.",
            tex::listed(words)
        ),
        count => format!(
            "The proof, a tree of {count} words~$W$ with a test of the seeds or of~$W(V)$ at \
             each, is in the \
             certificate."
        ),
    }
}

fn is_short(contradiction: &Contradiction) -> bool {
    let formulas =
        contradiction.rows.iter().flat_map(Chain::members).chain(&contradiction.multipliers);
    formulas.map(Expr::length).sum::<usize>() <= MOST_CHARACTERS
}

fn case(page: &Page, case: &Case, proof: &CaseProof, edges: &[Edge]) -> Value {
    let signs = case.objectives.iter().any(|own| !own.den[0].is_zero() || !own.den[1].is_zero());
    if let Refutation::Tree(own) = &proof.refutation {
        return json!({ "signs": signs, "rows": null, "tree": tree(own, "satisfies it") });
    }
    let Some(contradiction) =
        page.statement.contradiction(page.theorem.first(), case, proof, edges).filter(is_short)
    else {
        return json!({ "signs": signs, "rows": null, "tree": null });
    };
    let edges = contradiction.edges.iter().map(|(inequality, own)| {
        json!({
            "inequality": page.setter.displayed(inequality, "."),
            "reason": tree(own, "breaks this"),
        })
    });
    json!({
        "signs": signs,
        "formed": !case.prefix.is_empty(),
        "rows": page.setter.displays(&contradiction.rows, "."),
        "tree": null,
        "edges": edges.collect::<Vec<_>>(),
        "multipliers": tex::listed(
            contradiction.multipliers.iter().map(|own| tex::inline(own).math())
        ),
    })
}

pub fn context(page: &Page) -> Result<Value> {
    let proofs = page.theorem.exclusions(0)?;
    if proofs.is_empty() {
        return Ok(json!({ "exclusion": null }));
    }
    let edges = page.theorem.edges()?;
    let cases = page
        .statement
        .instance
        .cases
        .iter()
        .zip(&proofs)
        .map(|(own, proof)| case(page, own, proof, &edges));
    let cell = tex::listed(page.statement.cell()?.iter().map(|vertex| tex::inline(vertex).math()));
    Ok(json!({ "exclusion": { "cell": cell, "cases": cases.collect::<Vec<_>>() } }))
}
