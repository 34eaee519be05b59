//! The cell: a polygon that holds the seeds and that A and BA map into itself, so it holds every word.
//! Here too are the edges, half-planes that a tree shows to hold every word, and hence the hull.

use super::budget::{Budget, length};
use super::process::{A, B, BA, Integers, cleared, cross, dot, integers, push};
use super::rejection::{Checked, Locate, Reason, Rejection, at_most, require};
use super::{seeds, tree};
use crate::certificate::{Assumptions, Edge, Formula, Proof, Triple};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use std::collections::HashSet;

const MOST_REMEMBERED: usize = 4096;

pub struct Cell {
    pub vertices: Vec<Integers>,
    /// The single pairs and their images under B.
    pub seeds: Vec<Integers>,
    pub has_sequence: bool,
}

/// Five points whose hull holds Heath-Brown's pairs from m = `from` ≥ 3 to `to`, or to infinity.
/// With m = x/y, x = from + to·t and y = 1 + t, the pair is a quartic in t ≥ 0: these are its coefficients.
pub fn arc(from: &BigInt, to: Option<&BigInt>, mirrored: bool) -> Vec<Integers> {
    let (end_x, end_y) = to.map_or((BigInt::one(), 0), |to| (to.clone(), 1));
    let product = |factors: [(i32, i32); 4]| {
        factors.iter().fold(vec![BigInt::one()], |poly, (x, y)| {
            let (constant, slope) = (from * x + y, &end_x * x + end_y * y);
            let zero = [BigInt::zero()];
            poly.iter().chain(&zero).zip(zero.iter().chain(&poly)).map(|(a, b)| a * &constant + b * &slope).collect()
        })
    };
    let k = product([(2, 0), (0, 1), (0, 1), (0, 1)]);
    let deficit = product([(3, -2), (1, -1), (0, 1), (0, 1)]);
    let m = product([(1, 0), (1, -1), (1, -1), (1, 2)]);
    let points = k.into_iter().zip(deficit).zip(m).map(|((k, deficit), m)| [k, &m - deficit, m]);
    points.map(|point| if mirrored { push(&B, &point) } else { point }).collect()
}

impl Cell {
    fn new(assumptions: &Assumptions, vertices: &[Triple], budget: &Budget) -> Checked<Cell> {
        at_most(vertices.len(), 256, "the number of the cell's vertices")?;
        let published = seeds::catalogue(&assumptions.catalogue)?;
        let mut cell = Cell {
            vertices: vertices.iter().map(|vertex| integers(vertex, budget)).collect::<Checked<_>>()?,
            seeds: Vec::new(),
            has_sequence: published.clone().any(|entry| entry.pair.is_none()),
        };
        for pair in published.filter_map(|entry| entry.pair.as_ref()).chain(&assumptions.assumed) {
            let seed = cleared(&seeds::point(pair, budget)?, budget)?.ok_or(Reason::OutsideTriangle)?;
            cell.seeds.extend([push(&B, &seed), seed]);
        }
        let size = length(cell.vertices.iter().chain(&cell.seeds).flatten());
        budget.products(30 * vertices.len() * (2 * vertices.len() + cell.seeds.len() + 10), 2 * size, size)?;
        let sequence = [false, true].into_iter().filter(|_| cell.has_sequence).flat_map(|b| arc(&3.into(), None, b));
        require(cell.seeds.iter().cloned().chain(sequence).all(|seed| cell.holds(&seed)), || Reason::SeedOutsideCell)?;
        let invariant = |v: &Integers| v[2].is_positive() && cell.holds(&push(&A, v)) && cell.holds(&push(&BA, v));
        require(cell.vertices.iter().all(invariant), || Reason::CellNotInvariant)?;
        Ok(cell)
    }

    /// Whether the point is a non-negative combination of the first vertex and two neighbours, by Cramer's rule.
    fn holds(&self, point: &Integers) -> bool {
        let Some((a, rest)) = self.vertices.split_first() else { return false };
        rest.iter().zip(rest.iter().skip(1)).any(|(b, c)| {
            [(a, b), (c, a), (b, c)].iter().all(|(p, q)| !dot(&cross(p, q), point).is_negative())
                && dot(&cross(a, b), c).is_positive()
        })
    }
}

/// A cell that was accepted for these seeds, and edges that were accepted with it.
pub struct Known {
    catalogue: String,
    assumed: Vec<[Formula; 2]>,
    stated: Vec<Triple>,
    cell: Cell,
    edges: HashSet<Edge>,
}

/// A certificate's cell and edges, all verified.
pub struct Hull<'a> {
    pub cell: Option<&'a Cell>,
    pub edges: &'a [Edge],
}

impl<'a> Hull<'a> {
    pub fn new(
        memory: &'a mut Option<Known>,
        assumptions: &Assumptions,
        proof: &'a Proof,
        budget: &Budget,
    ) -> Result<Hull<'a>, Rejection> {
        if proof.cell.is_empty() && proof.edges.is_empty() {
            return Ok(Hull { cell: None, edges: &[] });
        }
        let same = |known: &Known| {
            (&known.catalogue, &known.assumed, &known.stated)
                == (&assumptions.catalogue, &assumptions.assumed, &proof.cell)
                && known.edges.len() < MOST_REMEMBERED
        };
        let known = match memory.take().filter(same) {
            Some(known) => known,
            None => Known {
                catalogue: assumptions.catalogue.clone(),
                assumed: assumptions.assumed.clone(),
                stated: proof.cell.clone(),
                cell: Cell::new(assumptions, &proof.cell, budget).at("the cell")?,
                edges: HashSet::new(),
            },
        };
        let known = memory.insert(known);
        for (index, edge) in proof.edges.iter().enumerate() {
            if !known.edges.contains(edge) {
                let beyond =
                    |form: Integers| tree::check(&edge.tree, vec![(form.map(|c| -c), true)], &known.cell, budget);
                integers(&edge.form, budget).and_then(beyond).at(format_args!("edge {index}"))?;
                known.edges.insert(edge.clone());
            }
        }
        Ok(Hull { cell: Some(&known.cell), edges: &proof.edges })
    }
}
