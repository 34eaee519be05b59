//! A proof that no word lies in a region. The words that begin with W are W(seeds), and those that
//! begin with W·A or W·BA; all lie in W(cell). The region is pulled back through W, so only the
//! seeds and the cell are ever tested.

use super::budget::Budget;
use super::cell::{Cell, FIRST_INDEX, Sequence};
use super::integers::{Integers, Matrix, transposed};
use super::number::{Number, each};
use super::process::{A, BA};
use super::rejection::{Checked, Reason, at_most, require};
use super::scope::Scope;
use super::sum::Positivity;
use crate::certificate::{Formula, Tree};

const MOST_NODES: usize = 1_000_000;
const MOST_WAITING: usize = 64;

/// The pairs at which the form has the wanted sign.
pub struct HalfPlane {
    pub form: Integers,
    pub wanted: Positivity,
}

/// The pairs that lie in all the half-planes.
pub type Region = Vec<HalfPlane>;

/// That no word is beyond the form.
pub fn check_edge(tree: &Tree, form: &Integers, cell: &Cell, budget: &Budget) -> Checked {
    let form = each(form, |c| budget.negated(c))?;
    check(tree, vec![HalfPlane { form, wanted: Positivity::Positive }], cell, budget)
}

pub fn check(tree: &Tree, region: Region, cell: &Cell, budget: &Budget) -> Checked {
    at_most(tree.nodes.len(), MOST_NODES, "the size of a tree")?;
    let leaf = |region: &Region, seen: usize| {
        require(misses(region, &cell.vertices, budget)?, || Reason::LeafNotExcluded(seen))
    };
    let mut waiting = Vec::new();
    if tree.nodes.is_empty() {
        leaf(&region, 0)?;
    } else {
        waiting.push(region);
    }
    let mut splits = tree.splits.iter().peekable();
    for (node, digit) in tree.nodes.bytes().enumerate() {
        let region = waiting.pop().ok_or(Reason::MalformedTree)?;
        for seed in &cell.seeds {
            let excluded = one_fails(&region, std::slice::from_ref(seed), budget)?;
            require(excluded, || Reason::SeedNotExcluded(node))?;
        }
        for (sequence, whole) in &cell.sequences {
            let mirrored = *sequence == Sequence::Mirrored;
            let excluded =
                match splits.next_if(|split| split.node == node && split.mirrored == mirrored) {
                    Some(split) => misses_arcs(&region, *sequence, &split.at, budget)?,
                    None => misses(&region, whole, budget)?,
                };
            require(excluded, || Reason::ArcNotExcluded(node))?;
        }
        let a = pulled_back(&region, &A, budget)?;
        let ba = pulled_back(&region, &BA, budget)?;
        // The subtree that is written first must be the last to wait.
        let (leaves, inner) = match digit {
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

fn pulled_back(region: &Region, process: &Matrix, budget: &Budget) -> Checked<Region> {
    let transpose = transposed(process);
    let pull = |half: &HalfPlane| {
        Ok(HalfPlane { form: budget.image(&transpose, &half.form)?, wanted: half.wanted })
    };
    region.iter().map(pull).collect()
}

/// The arcs run from 3 to the first cut less one, from that cut to the next less one, and so on.
/// The last has no end.
fn misses_arcs(
    region: &Region,
    sequence: Sequence,
    cuts: &[Formula],
    budget: &Budget,
) -> Checked<bool> {
    let mut from = FIRST_INDEX;
    for cut in cuts {
        let cut = Scope::constant(budget).integer(cut)?;
        require(budget.sub(&cut, &from)?.sign() > 0, || Reason::MalformedTree)?;
        let to = budget.sub(&cut, &Number::ONE)?;
        if !misses(region, &sequence.arc(&from, Some(&to), budget)?, budget)? {
            return Ok(false);
        }
        from = cut;
    }
    misses(region, &sequence.arc(&from, None, budget)?, budget)
}

/// Whether one of the inequalities fails at all the points.
fn one_fails(region: &Region, points: &[Integers], budget: &Budget) -> Checked<bool> {
    'inequalities: for half in region {
        for point in points {
            if half.wanted.admits(budget.dot(&half.form, point)?.sign()) {
                continue 'inequalities;
            }
        }
        return Ok(true);
    }
    Ok(false)
}

/// Whether one inequality, or a positive combination of two, fails at all the points,
/// and so on their convex hull.
fn misses(region: &Region, points: &[Integers], budget: &Budget) -> Checked<bool> {
    if one_fails(region, points, budget)? {
        return Ok(true);
    }
    let mut earlier: Vec<(Vec<Number>, Positivity)> = Vec::new();
    for half in region {
        let xs: Vec<Number> =
            points.iter().map(|point| budget.dot(&half.form, point)).collect::<Checked<_>>()?;
        for (ys, other) in &earlier {
            // The combination is strict if either inequality is.
            let wanted = if *other == Positivity::Positive { *other } else { half.wanted };
            let [s, t] = multipliers(&xs, ys, budget)?;
            let mut met = false;
            for (x, y) in xs.iter().zip(ys) {
                met = met || wanted.admits(budget.products([&s, x], [&t, y])?.sign());
            }
            if !met {
                return Ok(true);
            }
        }
        earlier.push((xs, half.wanted));
    }
    Ok(false)
}

/// Positive s and t that make every s·x + t·y negative, if any do. A point where x and y have
/// opposite signs bounds t/s on one side, and the mediant lies between the two tightest bounds.
/// Only their being positive matters for soundness.
fn multipliers(xs: &[Number], ys: &[Number], budget: &Budget) -> Checked<[Number; 2]> {
    let mut least = [Number::ONE, Number::ZERO];
    let mut greatest = [Number::ZERO, Number::ONE];
    for (x, y) in xs.iter().zip(ys) {
        let bound = if x.sign() > 0 { &mut least } else { &mut greatest };
        let beyond = budget.products([&bound[0], x], [&bound[1], y])?.sign() > 0;
        if beyond && x.sign() * y.sign() < 0 {
            *bound = [budget.abs(y)?, budget.abs(x)?];
        }
    }
    Ok([budget.add(&least[0], &greatest[0])?, budget.add(&least[1], &greatest[1])?])
}
