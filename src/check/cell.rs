//! The cell: a polygon that holds the seeds, and that A and BA map into itself.
//! So it holds every word.

use super::budget::Budget;
use super::integers::Integers;
use super::number::Number;
use super::process::{A, B, BA};
use super::rejection::{Checked, Reason, at_most, require};
use super::seeds;
use crate::certificate::{Assumptions, Triple};

pub const FIRST_INDEX: Number = Number::of(3);

/// Heath-Brown's sequence, or its image under B.
#[derive(Clone, Copy, PartialEq)]
pub enum Sequence {
    Plain,
    Mirrored,
}

impl Sequence {
    /// Five points whose hull holds the pairs from m = `from` ≥ 3 to `to`, or to infinity. With
    /// m = x/y, x = from + to·t and y = 1 + t, the pair is a quartic in t ≥ 0. These are its
    /// coefficients. For an endless arc, x = from + t and y = 1.
    pub fn arc(
        self,
        from: &Number,
        to: Option<&Number>,
        budget: &Budget,
    ) -> Checked<Vec<Integers>> {
        let end_x = &to.cloned().unwrap_or(Number::ONE);
        let end_y = Number::of(to.is_some().into());
        // The coefficients of a product of four factors a·x + b·y.
        let product = |factors: [[i128; 2]; 4]| {
            let mut quartic = [Number::ONE, Number::ZERO, Number::ZERO, Number::ZERO, Number::ZERO];
            for [a, b] in factors.map(|factor| factor.map(Number::of)) {
                let constant = budget.products([&a, from], [&b, &Number::ONE])?;
                let slope = budget.products([&a, end_x], [&b, &end_y])?;
                let mut below = Number::ZERO;
                for c in &mut quartic {
                    let next = budget.products([c, &constant], [&below, &slope])?;
                    below = std::mem::replace(c, next);
                }
            }
            Ok::<_, Reason>(quartic)
        };
        let k = product([[2, 0], [0, 1], [0, 1], [0, 1]])?;
        let deficit = product([[3, -2], [1, -1], [0, 1], [0, 1]])?;
        let m = product([[1, 0], [1, -1], [1, -1], [1, 2]])?;
        let point = |((k, deficit), m)| {
            let point = [k, budget.sub(&m, &deficit)?, m];
            if self == Sequence::Mirrored { budget.image(&B, &point) } else { Ok(point) }
        };
        k.into_iter().zip(deficit).zip(m).map(point).collect()
    }
}

pub struct Cell {
    pub vertices: Vec<Integers>,
    /// The single pairs and their images under B.
    pub seeds: Vec<Integers>,
    /// Both sequences, each with the arc that holds all of it, if the catalogue has them.
    pub sequences: Vec<(Sequence, Vec<Integers>)>,
}

impl Cell {
    pub fn new(assumptions: &Assumptions, vertices: &[Triple], budget: &Budget) -> Checked<Cell> {
        at_most(vertices.len(), 256, "the number of the cell's vertices")?;
        let published = seeds::catalogue(&assumptions.catalogue)?;
        let mut cell = Cell {
            vertices: vertices
                .iter()
                .map(|vertex| budget.read_integers(vertex))
                .collect::<Checked<_>>()?,
            seeds: Vec::new(),
            sequences: Vec::new(),
        };
        if published.clone().any(|entry| entry.pair.is_none()) {
            for sequence in [Sequence::Plain, Sequence::Mirrored] {
                cell.sequences.push((sequence, sequence.arc(&FIRST_INDEX, None, budget)?));
            }
        }
        let single = published.filter_map(|entry| entry.pair.as_ref());
        for pair in single.map(Clone::clone).chain(assumptions.more_seeds().cloned()) {
            let seed =
                budget.cleared(&seeds::point(&pair, budget)?)?.ok_or(Reason::OutsideTriangle)?;
            cell.seeds.extend([budget.image(&B, &seed)?, seed]);
        }
        for seed in cell.seeds.iter().chain(cell.sequences.iter().flat_map(|(_, arc)| arc)) {
            require(cell.holds(seed, budget)?, || Reason::SeedOutsideCell)?;
        }
        for vertex in &cell.vertices {
            let invariant = vertex[2].sign() > 0
                && cell.holds(&budget.image(&A, vertex)?, budget)?
                && cell.holds(&budget.image(&BA, vertex)?, budget)?;
            require(invariant, || Reason::CellNotInvariant)?;
        }
        Ok(cell)
    }

    /// Whether the point is a non-negative combination of the first vertex and two neighbours.
    /// By Cramer's rule, its coefficients have the signs of three determinants.
    fn holds(&self, point: &Integers, budget: &Budget) -> Checked<bool> {
        let Some((a, rest)) = self.vertices.split_first() else { return Ok(false) };
        let sign = |corners| budget.determinant(corners).map(|area| area.sign());
        for (b, c) in rest.iter().zip(rest.iter().skip(1)) {
            if sign([a, b, point])? >= 0
                && sign([c, a, point])? >= 0
                && sign([b, c, point])? >= 0
                && sign([a, b, c])? > 0
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
