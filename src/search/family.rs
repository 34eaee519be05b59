//! Proving a family of edges by induction: each g(n+1) holds the seeds and BA(cell), and under A it
//! follows from g(n). A tree proves the first.

use super::branch::Branch;
use super::effort::Effort;
use super::monitor::Monitor;
use super::outcome::Refutation;
use super::plane::EdgeFamily;
use super::words::over_words;
use crate::algebra::growth::Growth;
use crate::algebra::{Function, Vector, dot};
use crate::certificate::{self, EDGE_INDEX, Formula, Tree};
use crate::pairs::{Catalogue, Letter, Step, pull_back};
use std::sync::Arc;

/// How many forms are tried as the first edge, once the induction would go on from them.
const MOST_BASES: i64 = 8;

/// The least n ≥ `least` after which every form holds the single seeds and BA(cell).
fn induction_start(catalogue: &Catalogue, form: &[Function; 3], least: i64) -> Option<i64> {
    let seeds = catalogue.starts.iter().map(|start| start.point.clone());
    let mut points = seeds.chain(catalogue.cell.iter().map(|vertex| Step::BA.push(vertex)));
    let first = points.try_fold(least + 1, |first, point| {
        let value = dot::<Function>(form, &point.0.map(Function::from));
        Growth::new(&value.parts().0)?.non_negative_from(first)
    });
    Some(first? - 1)
}

/// The multipliers of g(n) and of the constant form in g(n+1)·A.
fn step(form: &[Function; 3]) -> Option<[Function; 2]> {
    let successor = Function::name(EDGE_INDEX) + Function::ONE;
    let next = Function::substituted_in(form, EDGE_INDEX, &successor).ok()?;
    let next = pull_back(&[Letter::A], next);
    let of_form = next[1].divide(&form[1]).ok()?;
    let of_constant = &next[2] - &of_form * &form[2];
    Some([of_form, of_constant])
}

fn base(catalogue: &Catalogue, form: &[Function; 3], n: i64, monitor: &Monitor) -> Option<Tree> {
    let [a, b, c] = form.each_ref().map(|entry| entry.at(&n.into()).ok());
    let branch = Branch::linear(Vec::new(), Vector::cleared([&a?, &b?, &c?]).0);
    let mut exclusion =
        over_words(catalogue, &[branch], Effort::digits(12), monitor).ok()?.exclusion?;
    match exclusion.refutations.pop()? {
        Refutation::Tree(tree) if exclusion.floor?.value.sign() >= 0 => Some(tree),
        Refutation::Tree(_) | Refutation::Combination { .. } => None,
    }
}

/// The family with this form, from the first n ≥ `least` at which it can be proved. The entries of
/// the form are sums of c·n^i·b^n. If the catalogue has Heath-Brown's sequence, it must be the side
/// between two of those pairs.
pub fn establish(
    catalogue: &Catalogue,
    form: [Function; 3],
    least: i64,
    monitor: &Monitor,
) -> Option<Arc<EdgeFamily>> {
    let first = induction_start(catalogue, &form, least)?;
    let (start, tree) =
        (first..first + MOST_BASES).find_map(|n| Some((n, base(catalogue, &form, n, monitor)?)))?;
    let stated = certificate::EdgeFamily {
        start: start.unsigned_abs(),
        form: form.each_ref().map(Formula::of),
        tree,
        step: step(&form)?.each_ref().map(Formula::of),
    };
    Some(Arc::new(EdgeFamily { form, start, stated }))
}
