//! The edges: half-planes that a tree shows to hold every word, and hence the hull.

use super::budget::Budget;
use super::cell::Cell;
use super::integers::Integers;
use super::rejection::{Checked, Locate, Rejection};
use super::{family, tree};
use crate::certificate::{Assumptions, Edge, EdgeFamily, Formula, Proof, Triple};
use std::collections::{HashMap, HashSet};

const MOST_REMEMBERED: usize = 4096;

/// A cell that was accepted for these seeds, and edges that were accepted with it.
pub struct Known {
    catalogue: String,
    more_seeds: Vec<[Formula; 2]>,
    stated: Vec<Triple>,
    cell: Cell,
    edges: HashMap<Edge, Integers>,
    families: HashSet<EdgeFamily>,
}

impl Known {
    fn serves(&self, assumptions: &Assumptions, proof: &Proof) -> bool {
        self.catalogue == assumptions.catalogue
            && self.more_seeds.iter().eq(assumptions.more_seeds())
            && self.stated == proof.cell
            && self.edges.len() + self.families.len() < MOST_REMEMBERED
    }

    /// The form of an edge, once its tree has shown that no word is beyond it.
    fn edge(&mut self, edge: &Edge, budget: &Budget) -> Checked<Integers> {
        if let Some(form) = self.edges.get(edge) {
            return Ok(form.clone());
        }
        let form = budget.read_integers(&edge.form)?;
        tree::check_edge(&edge.tree, &form, &self.cell, budget)?;
        self.edges.insert(edge.clone(), form.clone());
        Ok(form)
    }
}

/// A certificate's cell and edges, all verified.
pub struct Hull<'a> {
    pub cell: Option<&'a Cell>,
    /// Forms that are not negative on the hull.
    pub edges: Vec<Integers>,
    pub families: &'a [EdgeFamily],
}

impl<'a> Hull<'a> {
    pub fn new(
        memory: &'a mut Option<Known>,
        assumptions: &Assumptions,
        proof: &'a Proof,
        budget: &Budget,
    ) -> Result<Hull<'a>, Rejection> {
        let families = &proof.families;
        if proof.cell.is_empty() && proof.edges.is_empty() && families.is_empty() {
            return Ok(Hull { cell: None, edges: Vec::new(), families });
        }
        let known = match memory.take().filter(|known| known.serves(assumptions, proof)) {
            Some(known) => known,
            None => Known {
                catalogue: assumptions.catalogue.clone(),
                more_seeds: assumptions.more_seeds().cloned().collect(),
                stated: proof.cell.clone(),
                cell: Cell::new(assumptions, &proof.cell, budget).at("the cell")?,
                edges: HashMap::new(),
                families: HashSet::new(),
            },
        };
        let known = memory.insert(known);
        let mut edges = Vec::new();
        for (index, edge) in proof.edges.iter().enumerate() {
            edges.push(known.edge(edge, budget).at(format_args!("edge {index}"))?);
        }
        for (index, own) in families.iter().enumerate() {
            if !known.families.contains(own) {
                family::check(own, &known.cell, budget).at(format_args!("family {index}"))?;
                known.families.insert(own.clone());
            }
        }
        Ok(Hull { cell: Some(&known.cell), edges, families })
    }
}
