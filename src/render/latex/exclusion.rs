//! The part of a proof that says nothing does better. What is too long to print is referred to
//! the certificate.

use super::page::{Page, sentence};
use crate::algebra::{Expr, Function, Operator};
use crate::certificate::{EDGE_INDEX, Relation};
use crate::error::Result;
use crate::pairs::Facing;
use crate::render::{templates, tex};
use crate::theorem::steps::exclusion::{
    CaseProof, Contradiction, EdgeFamily, Member, Refutation, Support, Supports, linear,
};
use crate::theorem::{Chain, Tree, tidy};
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

/// The induction that proves a family of edges, and the member that is used.
fn member(page: &Page, member: &Member, family: &EdgeFamily) -> Result<String> {
    let letter = page.statement.letters.local(&["n", "j"]);
    let index = Function::name(&letter);
    let form = Function::substituted_in(&family.form, EDGE_INDEX, &index)?;
    let [of_form, of_constant] =
        family.step.each_ref().map(|own| own.substituted(EDGE_INDEX, &index));
    let edge = |at: &Function| Expr::Call(Operator::Named("g".into()), vec![tidy(at)]);
    let math = |expr: &Expr| tex::inline(expr).math();
    let context = json!({
        "used": math(&edge(&member.at)),
        "mirrored": member.facing == Facing::Mirrored,
        "definition": page.setter.displayed(
            &Chain::equation(edge(&index), linear(&form, page.statement.pair())),
            "."
        ),
        "range": sentence([&Chain::new(
            Expr::name(&letter),
            Relation::AtLeast,
            family.start.cast_signed().into()
        )]),
        "this": math(&edge(&index)),
        "next": math(&edge(&(&index + Function::ONE))),
        "multipliers": tex::listed([of_form?, of_constant?].map(|own| math(&tidy(&own)))),
        "first": math(&edge(&family.start.cast_signed().into())),
        "base": tree(&family.tree, "makes it negative"),
    });
    templates::fill("family.tex", &context)
}

fn is_short(contradiction: &Contradiction) -> bool {
    let formulas =
        contradiction.rows.iter().flat_map(Chain::members).chain(&contradiction.multipliers);
    formulas.map(Expr::length).sum::<usize>() <= MOST_CHARACTERS
}

fn case(page: &Page, number: usize, proof: &CaseProof, edges: &Supports) -> Result<Value> {
    let case = &page.statement.instance.cases[number];
    let signs = case.objectives.iter().any(|own| !own.den[0].is_zero() || !own.den[1].is_zero());
    if let Refutation::Tree(own) = &proof.refutation {
        return Ok(json!({ "signs": signs, "rows": null, "tree": tree(own, "satisfies it") }));
    }
    let Some(contradiction) =
        page.statement.contradiction(page.theorem.first(), number, proof, edges).filter(is_short)
    else {
        return Ok(json!({ "signs": signs, "rows": null, "tree": null }));
    };
    let mut edges = Vec::new();
    for (inequality, support) in &contradiction.edges {
        let reason = match support {
            Support::Tree(own) => tree(own, "breaks this"),
            Support::Member(own, family) => member(page, own, family)?,
        };
        edges.push(
            json!({ "inequality": page.setter.displayed(inequality, "."), "reason": reason }),
        );
    }
    Ok(json!({
        "signs": signs,
        "formed": !case.prefix.is_empty(),
        "rows": page.setter.displays(&contradiction.rows, "."),
        "tree": null,
        "edges": edges,
        "multipliers": tex::listed(
            contradiction.multipliers.iter().map(|own| tex::inline(own).math())
        ),
    }))
}

pub fn context(page: &Page) -> Result<Value> {
    let proofs = page.theorem.exclusions(0)?;
    if proofs.is_empty() {
        return Ok(json!({ "exclusion": null }));
    }
    let edges = Supports { edges: page.theorem.edges()?, families: page.theorem.edge_families()? };
    let cases = proofs.iter().enumerate().map(|(number, proof)| case(page, number, proof, &edges));
    let cell = tex::listed(page.statement.cell()?.iter().map(|vertex| tex::inline(vertex).math()));
    Ok(json!({ "exclusion": { "cell": cell, "cases": cases.collect::<Result<Vec<_>>>()? } }))
}
