//! The theorems that no pair from the catalogue does better, or is feasible at all.

use super::syntax::{Syntax, letters, list, membership};
use super::{Domain, Export, Theorem};
use crate::certificate::{Refutation, Tree};
use crate::error::Result;
use crate::problem::{evaluate, evaluate_triple};
use crate::theorem::Piece;

/// The tree as a term. Read backwards, its digits put each node after its subtrees.
pub fn tree(tree: &Tree, syntax: &Syntax) -> Result<String> {
    let mut built: Vec<String> = Vec::new();
    for (node, digit) in tree.nodes.bytes().enumerate().rev() {
        let cuts = |mirrored: bool| {
            let at = tree
                .splits
                .iter()
                .filter(|split| (split.node, split.mirrored) == (node, mirrored))
                .flat_map(|split| &split.at);
            at.map(|cut| Ok(syntax.function(&evaluate(cut, &[])?) + "%Z")).collect::<Result<Vec<_>>>().map(list)
        };
        let [first, second] =
            [digit != b'0', digit >= b'3'].map(|inner| built.pop_if(|_| inner).unwrap_or("Leaf".into()));
        let (a, ba) = if digit == b'2' || digit == b'4' { (second, first) } else { (first, second) };
        built.push(format!("(Node {} {} {a} {ba})", cuts(false)?, cuts(true)?));
    }
    Ok(built.pop().unwrap_or("Leaf".into()))
}

/// A tactic for a goal `empty (of_form …) rows`, where there are `count` rows.
fn refutation(export: &Export, refutation: &Refutation, count: usize) -> Result<String> {
    let (syntax, start) = (&export.syntax, "apply empty_form; [exact catalogue_in_triangle|]");
    let (rows, edges) = match refutation {
        Refutation::Tree(own) => return Ok(format!("{start}; tree {}", tree(own, syntax)?)),
        Refutation::Combination { rows, edges } => (rows, edges),
    };
    let forms = edges.iter().map(|(index, _)| {
        evaluate_triple(&export.reading.certificate().proof.edges[*index].form, &[]).map(|form| syntax.triple(&form))
    });
    let facts = edges.iter().rev().fold("I".to_owned(), |rest, (index, _)| format!("(conj edge_{index} {rest})"));
    let chosen = rows
        .iter()
        .map(|(index, multiplier)| (*index, multiplier))
        .chain((count..).zip(edges.iter().map(|(_, multiplier)| multiplier)));
    let chosen = chosen
        .map(|(index, multiplier)| Ok(format!("({index}%nat, {})", syntax.function(&evaluate(multiplier, &[])?))));
    let (forms, chosen) = (list(forms.collect::<Result<Vec<_>>>()?), list(chosen.collect::<Result<Vec<_>>>()?));
    Ok(format!("{start}; apply (by_combination catalogue _ {forms} {chosen} {facts}); decide_all"))
}

pub fn theorems(export: &Export, piece: &Piece, index: usize, domain: &Domain, suffix: &str) -> Result<Vec<Theorem>> {
    let (exclusions, arguments) = (&export.reading.certificate().proof.parts[index].exclusions, export.arguments());

    let theorems = exclusions.iter().zip(&export.instance.cases).enumerate().map(|(index, (exclusion, case))| {
        let set = format!("(of_form {} catalogue)", letters(&case.prefix));
        let negative: Vec<bool> = exclusion.denominators.iter().map(|sign| sign.negative).collect();
        let (number, rows, objectives) = (index + 1, case.rows.len(), case.objectives.len());
        let mut proof = [domain.opening.as_slice(), &export.syntax.data(&export.instance, index, &negative)].concat();
        proof.push(format!("assert (Signs : All (fun o => empty {set} (rows ++ [(true, scale (- sign o) (den o))])) objectives)."));
        let signs = exclusion.denominators.iter().map(|sign| refutation(export, &sign.refutation, rows + 1)).collect::<Result<Vec<_>>>()?;
        proof.extend(signs.iter().map(|tactic| format!("refine (conj _ _); [{tactic}|].")).chain(["exact I.".into()]));
        proof.push("intros k l Pair Feasible.".into());
        proof.push("assert (Rows : feasible rows objectives k l) by (revert Feasible; clear; expose; unfold Qdiv; lra).".into());
        let (comment, name, conclusion) = match &piece.bound {
            None => {
                proof.push(format!("refine (no_pair {set} rows objectives Signs _ k l Pair Rows)."));
                proof.push(format!("{}.", refutation(export, &exclusion.refutation, rows + objectives)?));
                ("No pair from the catalogue is feasible", "infeasible", format!("~ feasible_{number} {arguments}"))
            }
            Some(bound) => {
                let (sense, level, strict) = (if export.is_minimum() { "1" } else { "(-1)" }, export.syntax.atom(bound), piece.strict);
                proof.push(format!("refine (_ (no_better {set} rows objectives Signs {sense} {level} {strict} _ _ k l Pair Rows));"));
                proof.push("  [clear; expose; rewrite ?Q.max_le_iff, ?Q.max_lt_iff, ?Q.min_le_iff, ?Q.min_lt_iff; unfold Qdiv; lra".into());
                proof.push("  |repeat apply conj; first [exact I|faithfully]|].".into());
                proof.push(format!("{}.", refutation(export, &exclusion.refutation, rows + 2 * objectives)?));
                let (value, bound) = (format!("value_{number} {arguments}"), export.syntax.function(bound));
                let (smaller, larger) = if export.is_minimum() { (bound, value) } else { (value, bound) };
                let conclusion = format!("feasible_{number} {arguments} ->\n    {smaller} {} {larger}", if strict { "<" } else { "<=" });
                ("No pair from the catalogue does better", "optimal", conclusion)
            }
        };
        Ok(Theorem {
            comment: format!("{comment} in case {number}."),
            name: format!("{name}{suffix}_case_{number}"),
            statement: format!("{}forall k l, {} -> {conclusion}", domain.quantifier, membership(&case.prefix, "catalogue")),
            proof,
        })
    });
    theorems.collect()
}
