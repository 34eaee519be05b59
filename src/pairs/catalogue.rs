//! A catalogue's seeds, and its cell: a polygon that holds them and that A and BA map into itself.
//! The triangle is one; two rounds of V ← hull(seeds, A V, BA V) give a tighter one, which closes more searches.

use super::{Letter, Seed, Step, heath_brown, image};
use crate::algebra::{HalfPlane, Int, Rational, Vector, polygon};
use crate::certificate::{Formula, Published, shelves};
use crate::error::{Error, Result};
use std::sync::LazyLock;

pub const LATEST: &str = "latest";
const MOST_ASSUMED: usize = 64;

/// Every published entry, oldest first, with its seed unless it is Heath-Brown's sequence.
pub fn published() -> &'static [(&'static Published, Option<Seed>)] {
    fn number(Formula(text): &Formula) -> Option<Rational> {
        let (num, den) = text.split_once('/').unwrap_or((text, "1"));
        Rational::quotient(&Int::from_digits(num)?, &Int::from_digits(den)?)
    }
    static ALL: LazyLock<Vec<(&Published, Option<Seed>)>> = LazyLock::new(|| {
        let seed = |[k, l]: &[Formula; 2]| Some(Seed::Pair([number(k)?, number(l)?]));
        shelves()
            .iter()
            .flat_map(|shelf| &shelf.adds)
            .map(|entry| (entry, entry.pair.as_ref().and_then(seed)))
            .collect()
    });
    &ALL
}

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
    pub mirrored: bool,
    pub point: Vector,
}

impl Start {
    pub fn heath_brown(index: &Int, mirrored: bool) -> Start {
        Start {
            seed: Seed::HeathBrown(index.clone().into()),
            mirrored,
            point: heath_brown::point(index, mirrored).primitive(),
        }
    }
}

#[derive(Debug)]
pub struct Catalogue {
    pub name: &'static str,
    pub entries: &'static [(&'static Published, Option<Seed>)],
    pub assumed: Vec<[Rational; 2]>,
    /// The single pairs first, then those of their images under B that are new.
    pub starts: Vec<Start>,
    /// Polygons around all of Heath-Brown's sequence and around its image under B, if the catalogue has it.
    pub sequence: Option<[Vec<Vector>; 2]>,
    pub cell: Vec<Vector>,
}

impl Catalogue {
    pub fn new(name: &str, assumed: &[[Rational; 2]]) -> Result<Catalogue> {
        let names = || shelves().iter().map(|shelf| shelf.name.as_str());
        let wanted = if name == LATEST { names().next_back().unwrap_or(name) } else { name };
        let (last, name) = names()
            .enumerate()
            .find(|(_, known)| *known == wanted)
            .ok_or_else(|| Error::unknown("catalogue", name, names().chain([LATEST])))?;
        if assumed.len() > MOST_ASSUMED {
            return Err(Error::TooLarge(format!("at most {MOST_ASSUMED} pairs can be assumed")));
        }
        let entries =
            &published()[..shelves().iter().take(last + 1).map(|shelf| shelf.adds.len()).sum()];
        let mut seeds: Vec<Seed> = entries.iter().filter_map(|(_, seed)| seed.clone()).collect();
        let mut catalogue = Catalogue {
            name,
            entries,
            assumed: Vec::new(),
            starts: Vec::new(),
            sequence: None,
            cell: triangle().0.to_vec(),
        };
        for pair in assumed {
            if !seeds.contains(&Seed::Pair(pair.clone())) {
                seeds.push(Seed::Pair(pair.clone()));
                catalogue.assumed.push(pair.clone());
            }
        }
        for (mirrored, seed) in [false, true]
            .into_iter()
            .flat_map(|mirrored| seeds.iter().map(move |seed| (mirrored, seed)))
        {
            let Seed::Pair([k, l]) = seed else { continue };
            let point = Vector::cleared([k, l, &Rational::ONE]).0;
            if !triangle().1.iter().all(|side| side.contains(&point)) {
                return Err(Error::unusable(format!(
                    "cannot assume {seed}: a seed needs k >= 0, l >= 1/2 and k+l <= 1"
                )));
            }
            let point =
                Vector(image(if mirrored { &[Letter::B] } else { &[] }, point.0)).primitive();
            if catalogue.starts.iter().all(|start| start.point != point) {
                catalogue.starts.push(Start { seed: seed.clone(), mirrored, point });
            }
        }
        if entries.iter().any(|(_, seed)| seed.is_none()) {
            catalogue.sequence = Some(
                [false, true].map(|b| heath_brown::enclosure(&heath_brown::FIRST.into(), None, b)),
            );
        }
        for _ in 0..2 {
            let images =
                catalogue.cell.iter().flat_map(|vertex| Step::BOTH.map(|step| step.push(vertex)));
            let held = catalogue
                .starts
                .iter()
                .map(|start| &start.point)
                .chain(catalogue.sequence.iter().flatten().flatten());
            catalogue.cell =
                polygon::hull(images.chain(held.cloned()).map(|p| p.primitive()).collect(), |p| p);
        }
        Ok(catalogue)
    }

    /// What a result from this catalogue is conditional on.
    pub fn conditions(&self) -> Vec<String> {
        self.assumed.iter().map(|[k, l]| format!("({k},{l}) being an exponent pair")).collect()
    }

    /// The published entry for a seed.
    pub fn entry(&self, seed: &Seed) -> Option<&'static Published> {
        let single = Some(seed).filter(|seed| matches!(seed, Seed::Pair(_)));
        self.entries.iter().find(|(_, known)| known.as_ref() == single).map(|(entry, _)| *entry)
    }

    /// Whether the seed is published in this catalogue, or assumed.
    pub fn holds(&self, seed: &Seed) -> bool {
        self.entry(seed).is_some()
            || matches!(seed, Seed::Pair(pair) if self.assumed.contains(pair))
    }
}
