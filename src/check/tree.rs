//! A proof that no word lies in a region. The words that begin with W are W(seeds), and those that begin
//! with W·A or W·BA; all lie in W(cell). The region is pulled back through W, so only seeds and cell are tested.

use super::budget::{Budget, length};
use super::cell::{Cell, arc};
use super::process::{A, BA, Integers, dot, push, transposed};
use super::rejection::{Checked, Reason, at_most, require};
use super::scope::Scope;
use crate::certificate::{Formula, Tree};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

const MOST_NODES: usize = 1_000_000;
const MOST_WAITING: usize = 64;

/// Forms that are positive, or, where the flag is false, non-negative.
pub type Region = Vec<(Integers, bool)>;

fn fails(value: &BigInt, strict: bool) -> bool {
    value.is_negative() || (strict && value.is_zero())
}

pub fn check(tree: &Tree, region: Region, cell: &Cell, budget: &Budget) -> Checked {
    at_most(tree.nodes.len(), MOST_NODES, "the size of a tree")?;
    budget.earn(tree.nodes.len());
    let leaf =
        |region: &Region, seen| require(misses(region, &cell.vertices, budget)?, || Reason::LeafNotExcluded(seen));
    let mut waiting = Vec::new();
    if tree.nodes.is_empty() {
        leaf(&region, 0)?
    } else {
        waiting.push(region)
    }
    let mut splits = tree.splits.iter().peekable();
    for (node, digit) in tree.nodes.bytes().enumerate() {
        let region = waiting.pop().ok_or(Reason::MalformedTree)?;
        pay(&region, &cell.seeds, budget)?;
        let excluded = |seed| region.iter().any(|(form, strict)| fails(&dot(form, seed), *strict));
        require(cell.seeds.iter().all(excluded), || Reason::SeedNotExcluded(node))?;
        for mirrored in [false, true].into_iter().filter(|_| cell.has_sequence) {
            let cuts = splits.next_if(|split| (split.node, split.mirrored) == (node, mirrored));
            let excluded = misses_sequence(&region, cuts.map_or(&[], |split| &split.at), mirrored, budget)?;
            require(excluded, || Reason::ArcNotExcluded(node))?;
        }
        let [a, ba] =
            [A, BA].map(|step| region.iter().map(|(form, strict)| (push(&transposed(&step), form), *strict)).collect());
        let (leaves, inner): (Vec<Region>, _) = match digit {
            b'0' => (vec![a, ba], vec![]),
            b'1' => (vec![ba], vec![a]),
            b'2' => (vec![a], vec![ba]),
            b'3' => (vec![], vec![ba, a]),
            b'4' => (vec![], vec![a, ba]),
            _ => return Err(Reason::MalformedTree),
        };
        leaves.iter().try_for_each(|region| leaf(region, node + 1))?;
        waiting.extend(inner);
        at_most(waiting.len(), MOST_WAITING, "the number of subtrees that wait their turn")?;
    }
    require(waiting.is_empty() && splits.next().is_none(), || Reason::MalformedTree)
}

/// The arcs run from 3 to the first cut less one, from there to the next cut less one, and at last to infinity.
fn misses_sequence(region: &Region, cuts: &[Formula], mirrored: bool, budget: &Budget) -> Checked<bool> {
    let mut from = BigInt::from(3);
    for cut in cuts {
        let cut = Scope::constant(budget).integer(cut)?;
        require(cut > from, || Reason::MalformedTree)?;
        budget.products(200, 4 * length([&cut]), length([&cut]))?;
        if !misses(region, &arc(&from, Some(&(&cut - 1)), mirrored), budget)? {
            return Ok(false);
        }
        from = cut;
    }
    misses(region, &arc(&from, None, mirrored), budget)
}

fn pay(region: &Region, points: &[Integers], budget: &Budget) -> Checked {
    let size = length(region.iter().flat_map(|(form, _)| form));
    budget.products(3 * region.len() * (points.len() + 1), size, length(points.iter().flatten()))
}

/// Whether one inequality, or a non-negative combination of two, fails at all the points, and so on their hull.
fn misses(region: &Region, points: &[Integers], budget: &Budget) -> Checked<bool> {
    pay(region, points, budget)?;
    if region.iter().any(|(form, strict)| points.iter().all(|point| fails(&dot(form, point), *strict))) {
        return Ok(true);
    }
    let values: Vec<(Vec<BigInt>, bool)> =
        region.iter().map(|(form, strict)| (points.iter().map(|p| dot(form, p)).collect(), *strict)).collect();
    for (index, (xs, x_strict)) in values.iter().enumerate() {
        for (ys, y_strict) in values.iter().take(index) {
            budget.products(4 * points.len(), length(xs), length(ys))?;
            let (s, t) = multipliers(xs, ys);
            if xs.iter().zip(ys).all(|(x, y)| fails(&(&s * x + &t * y), *x_strict || *y_strict)) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Positive s and t, with t/s between the least and the greatest ratio that the points allow.
/// Only their being positive matters for soundness.
fn multipliers(xs: &[BigInt], ys: &[BigInt]) -> (BigInt, BigInt) {
    let (mut least, mut greatest) = ((BigInt::from(1), BigInt::zero()), (BigInt::zero(), BigInt::from(1)));
    for (x, y) in xs.iter().zip(ys).filter(|(x, y)| x.sign() == -y.sign() && !x.is_zero()) {
        let limit = if x.is_positive() { &mut least } else { &mut greatest };
        if (&limit.0 * x + &limit.1 * y).is_positive() {
            *limit = (y.abs(), x.abs());
        }
    }
    (least.0 + greatest.0, least.1 + greatest.1)
}
