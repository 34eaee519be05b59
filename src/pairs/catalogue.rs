//! A catalogue's seeds, and its cell: a polygon that holds them and that A and BA map into itself.
//! The triangle is one; two rounds of V ← hull(seeds, A V, BA V) give a tighter one, which closes
//! more searches.

use super::{Entry, Facing, Seed, Step, Supply, heath_brown, published};
use crate::algebra::{HalfPlane, Int, Rational, Vector, polygon};
use crate::certificate::{Published, shelves};
use crate::error::{Error, Result};

pub const LATEST: &str = "latest";
const MOST_ASSUMED: usize = 64;

/// The triangle that holds every pair, as its vertices and its sides k ≥ 0, l ≥ 1/2, k + l ≤ 1.
pub fn triangle() -> ([Vector; 3], [HalfPlane; 3]) {
    let sides =
        [[1, 0, 0], [0, 2, -1], [-1, -1, 1]].map(|side| HalfPlane::closed(Vector::of(side)));
    ([[0, 1, 1], [0, 1, 2], [1, 1, 2]].map(Vector::of), sides)
}

/// Where a word starts: a seed, or its image under B.
#[derive(Clone, Debug)]
pub struct Start {
    pub seed: Seed,
    pub facing: Facing,
    pub point: Vector,
}

impl Start {
    pub fn heath_brown(index: &Int, facing: Facing) -> Start {
        let point = heath_brown::point(index, facing).primitive();
        Start { seed: Seed::HeathBrown(index.clone().into()), facing, point }
    }
}

#[derive(Debug)]
pub struct Catalogue {
    pub name: &'static str,
    pub entries: &'static [Entry],
    pub assumed: Vec<[Rational; 2]>,
    /// More seeds, which a proof that uses one must derive.
    pub further: Vec<[Rational; 2]>,
    /// The single pairs first, then those of their images under B that are new.
    pub starts: Vec<Start>,
    /// Polygons around all of Heath-Brown's sequence and around its image under B, if the catalogue
    /// has it.
    pub sequence: Option<[Vec<Vector>; 2]>,
    pub cell: Vec<Vector>,
}

/// The name of a catalogue, and its entries, which include those of all before it.
fn shelf(name: &str) -> Result<(&'static str, &'static [Entry])> {
    let names = || shelves().iter().map(|shelf| shelf.name.as_str());
    let wanted = if name == LATEST { names().next_back().unwrap_or(name) } else { name };
    let found = names().enumerate().find(|(_, known)| *known == wanted);
    let (last, name) =
        found.ok_or_else(|| Error::unknown("catalogue", name, names().chain([LATEST])))?;
    let count = shelves()[..=last].iter().map(|shelf| shelf.adds.len()).sum();
    Ok((name, published().get(..count).unwrap_or_default()))
}

fn starts(pairs: &[[Rational; 2]]) -> Vec<Start> {
    let mut starts: Vec<Start> = Vec::new();
    for facing in Facing::BOTH {
        for pair in pairs {
            let point = facing.turn(Vector::of_pair(pair)).primitive();
            if starts.iter().all(|start| start.point != point) {
                starts.push(Start { seed: Seed::Pair(pair.clone()), facing, point });
            }
        }
    }
    starts
}

fn cell(held: &[Vector]) -> Vec<Vector> {
    let tighter = |cell: Vec<Vector>| {
        let images = cell.iter().flat_map(|vertex| Step::BOTH.map(|step| step.push(vertex)));
        polygon::hull(images.chain(held.iter().cloned()).map(|p| p.primitive()).collect(), |p| p)
    };
    tighter(tighter(triangle().0.to_vec()))
}

impl Catalogue {
    pub fn new(name: &str, wanted: &[[Rational; 2]]) -> Result<Catalogue> {
        Catalogue::with_further(name, wanted, Vec::new())
    }

    pub fn with_further(
        name: &str,
        wanted: &[[Rational; 2]],
        mut further: Vec<[Rational; 2]>,
    ) -> Result<Catalogue> {
        let (name, entries) = shelf(name)?;
        if wanted.len() > MOST_ASSUMED {
            return Err(Error::TooLarge(format!("at most {MOST_ASSUMED} pairs can be assumed")));
        }
        let mut pairs = Vec::new();
        let mut sequence = None;
        for entry in entries {
            match &entry.supply {
                Supply::Pair(pair) => pairs.push(pair.clone()),
                Supply::Sequence => {
                    sequence = Some(Facing::BOTH.map(|facing| {
                        heath_brown::enclosure(&heath_brown::FIRST.into(), None, facing)
                    }));
                }
            }
        }
        let mut assumed = Vec::new();
        for pair @ [k, l] in wanted {
            if !triangle().1.iter().all(|side| side.contains(&Vector::of_pair(pair))) {
                return Err(Error::unusable(format!(
                    "cannot assume ({k},{l}): a seed needs k >= 0, l >= 1/2 and k+l <= 1"
                )));
            }
            if !pairs.contains(pair) {
                pairs.push(pair.clone());
                assumed.push(pair.clone());
            }
        }
        further.retain(|pair| !pairs.contains(pair));
        pairs.extend_from_slice(&further);
        let starts = starts(&pairs);
        let points = starts.iter().map(|start| &start.point);
        let held: Vec<Vector> =
            points.chain(sequence.iter().flatten().flatten()).cloned().collect();
        Ok(Catalogue { name, entries, assumed, further, starts, sequence, cell: cell(&held) })
    }

    /// What a result from this catalogue is conditional on.
    pub fn conditions(&self) -> Vec<String> {
        self.assumed.iter().map(|[k, l]| format!("({k},{l}) being an exponent pair")).collect()
    }

    /// The published entry for a seed.
    pub fn entry(&self, seed: &Seed) -> Option<&'static Published> {
        let supply = seed.supply();
        self.entries.iter().find(|entry| entry.supply == supply).map(|entry| entry.stated)
    }

    /// Whether the seed is published in this catalogue, or is one of its other seeds.
    pub fn holds(&self, seed: &Seed) -> bool {
        let mut others = self.assumed.iter().chain(&self.further);
        self.entry(seed).is_some()
            || others.any(|pair| matches!(seed, Seed::Pair(own) if own == pair))
    }
}
