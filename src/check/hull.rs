//! The edges: half-planes that a tree shows to hold every word, and hence the hull.

use super::budget::Budget;
use super::cell::Cell;
use super::integers::Integers;
use super::number::each;
use super::rejection::{Checked, Locate, Rejection};
use super::sum::Positivity;
use super::tree::{self, HalfPlane};
use crate::certificate::{Assumptions, Edge, Formula, Proof, Triple};
use std::collections::HashMap;

const MOST_REMEMBERED: usize = 4096;

/// A cell that was accepted for these seeds, and edges that were accepted with it.
pub struct Known {
    catalogue: String,
    assumed: Vec<[Formula; 2]>,
    stated: Vec<Triple>,
    cell: Cell,
    edges: HashMap<Edge, Integers>,
}

impl Known {
    fn serves(&self, assumptions: &Assumptions, proof: &Proof) -> bool {
        self.catalogue == assumptions.catalogue
            && self.assumed == assumptions.assumed
            && self.stated == proof.cell
            && self.edges.len() < MOST_REMEMBERED
    }

    /// The form of an edge, once its tree has shown that no word is beyond it.
    fn edge(&mut self, edge: &Edge, budget: &Budget) -> Checked<Integers> {
        if let Some(form) = self.edges.get(edge) {
            return Ok(form.clone());
        }
        let form = budget.read_integers(&edge.form)?;
        let beyond =
            HalfPlane { form: each(&form, |c| budget.negated(c))?, wanted: Positivity::Positive };
        tree::check(&edge.tree, vec![beyond], &self.cell, budget)?;
        self.edges.insert(edge.clone(), form.clone());
        Ok(form)
    }
}

/// A certificate's cell and edges, all verified.
pub struct Hull<'a> {
    pub cell: Option<&'a Cell>,
    /// Forms that are not negative on the hull.
    pub edges: Vec<Integers>,
}

impl<'a> Hull<'a> {
    pub fn new(
        memory: &'a mut Option<Known>,
        assumptions: &Assumptions,
        proof: &Proof,
        budget: &Budget,
    ) -> Result<Hull<'a>, Rejection> {
        if proof.cell.is_empty() && proof.edges.is_empty() {
            return Ok(Hull { cell: None, edges: Vec::new() });
        }
        let known = match memory.take().filter(|known| known.serves(assumptions, proof)) {
            Some(known) => known,
            None => Known {
                catalogue: assumptions.catalogue.clone(),
                assumed: assumptions.assumed.clone(),
                stated: proof.cell.clone(),
                cell: Cell::new(assumptions, &proof.cell, budget).at("the cell")?,
                edges: HashMap::new(),
            },
        };
        let known = memory.insert(known);
        let mut edges = Vec::new();
        for (index, edge) in proof.edges.iter().enumerate() {
            edges.push(known.edge(edge, budget).at(format_args!("edge {index}"))?);
        }
        Ok(Hull { cell: Some(&known.cell), edges })
    }
}
