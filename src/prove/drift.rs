//! Towards (0,1) the hull repeats itself: along Heath-Brown's sequence if the catalogue has it, and
//! otherwise under A. Towards (1/2,1/2) it is the mirror image. So what was found at one depth is
//! carried to every depth, by letting the index of its seeds, or its leading power of A, move.

use super::sampler::Sampler;
use crate::algebra::{Function, Vector, cross};
use crate::certificate::EDGE_INDEX;
use crate::pairs::{
    Catalogue, Derivation, Facing, Factor, Letter, Power, Seed, heath_brown, pull_back,
};
use crate::search::{EdgeFamily, Plane, Refutation, establish};
use crate::symbolic::closed_form::{self, primitive};
use crate::symbolic::pattern::{runs, word_of};
use std::sync::Arc;

/// Words and sides that are within this many steps of each other move together.
const NEIGHBOURHOOD: i64 = 3;

/// How far a word is towards one of the two corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Depth {
    pub facing: Facing,
    pub steps: i64,
}

impl Depth {
    fn of(catalogue: &Catalogue, derivation: &Derivation) -> Option<Depth> {
        let depth = |facing, steps| Some(Depth { facing, steps });
        match (&derivation.seed, runs(&derivation.word).as_slice()) {
            (Seed::HeathBrown(index), [0]) => depth(Facing::Direct, index.constant()?.to_i64()?),
            (Seed::HeathBrown(index), [0, 0]) => {
                depth(Facing::Mirrored, index.constant()?.to_i64()?)
            }
            _ if catalogue.sequence.is_some() => None,
            (_, [0, power @ (1..), ..]) => depth(Facing::Mirrored, *power),
            (_, [power @ (1..), ..]) => depth(Facing::Direct, *power),
            _ => None,
        }
    }

    fn is_near(self, other: Depth) -> bool {
        self.facing == other.facing && (self.steps - other.steps).abs() <= NEIGHBOURHOOD
    }

    /// The least depth among the deepest word and its neighbours.
    pub fn of_all(
        catalogue: &Catalogue,
        words: impl IntoIterator<Item = Derivation>,
    ) -> Option<Depth> {
        let all: Vec<Depth> =
            words.into_iter().filter_map(|word| Depth::of(catalogue, &word)).collect();
        let deepest = *all.iter().max_by_key(|depth| depth.steps)?;
        all.into_iter().filter(|own| own.is_near(deepest)).min_by_key(|depth| depth.steps)
    }

    /// That of the known vertices on a plane.
    pub fn of_plane(sampler: &Sampler, plane: &Plane) -> Option<Depth> {
        let on_it =
            sampler.outline.pairs.iter().filter(|pair| plane.half.form.dot(pair.point()).is_zero());
        Depth::of_all(&sampler.context.hull.catalogue, on_it.map(|pair| pair.derivation()))
    }
}

pub struct Drift<'a> {
    /// It found the words and the planes that are to move.
    pub sampler: &'a Sampler<'a>,
    pub depth: Depth,
    /// What takes the place of that depth: a formula in an integer variable.
    pub moving: Function,
}

/// The forms h·A^(`depth` − n). The form h is the line through two points, which go with A.
fn powers_of_a(h: &Vector, depth: i64) -> Option<[Function; 3]> {
    let power = Factor { block: vec![Letter::A], power: Power { slope: 1, offset: -depth } };
    let first = h.cross(&Vector::of([0, 0, 1]));
    let second = h.cross(&first);
    let [p, q] = [first, second]
        .map(|point| closed_form::apply(&power, &point.0.map(Function::from), EDGE_INDEX).ok());
    let line = cross::<Function>(&p?, &q?);
    Function::cleared(&line).try_into().ok()
}

impl Drift<'_> {
    fn catalogue(&self) -> &Catalogue {
        &self.sampler.context.hull.catalogue
    }

    /// The formula for a depth near the sampled one.
    fn moved(&self, depth: Depth) -> Option<Function> {
        let offset = Function::from(depth.steps - self.depth.steps);
        depth.is_near(self.depth).then(|| &self.moving + offset)
    }

    /// The word as it moves. One that is far from the others stays.
    pub fn word(&self, derivation: &Derivation) -> Option<Derivation> {
        let moved = Depth::of(self.catalogue(), derivation).and_then(|own| self.moved(own));
        let Some(moved) = moved else { return Some(derivation.clone()) };
        if !derivation.seed.is_pair() {
            return Some(Derivation {
                word: derivation.word.clone(),
                seed: Seed::HeathBrown(moved),
            });
        }
        let (slope, offset) = moved.affine()?;
        let mut powers: Vec<Power> =
            runs(&derivation.word).into_iter().map(Power::constant).collect();
        *powers.get_mut(self.depth.facing.letters().len())? = Power { slope, offset };
        Some(Derivation { word: word_of(&powers), seed: derivation.seed.clone() })
    }

    /// The family that has this form, taken towards (0,1), at this index.
    fn family(&self, form: &Vector, index: i64) -> Option<Arc<EdgeFamily>> {
        let context = self.sampler.context;
        if self.catalogue().sequence.is_none() {
            return establish(self.catalogue(), powers_of_a(form, index)?, 0, &context.monitor);
        }
        let own = primitive(&form.0.clone().map(Function::from));
        let is_side = own == primitive(&heath_brown::side(&index.into()));
        context.hull.sides_of_sequence().filter(|_| is_side).cloned()
    }

    fn plane(&self, plane: &Arc<Plane>) -> Option<Arc<Plane>> {
        let own = Depth::of_plane(self.sampler, plane);
        let moved = own.and_then(|own| self.moved(own)).filter(|at| at.constant().is_none());
        let Some((own, at)) = own.zip(moved) else { return Some(plane.clone()) };
        let turned = Vector(pull_back(own.facing.letters(), plane.half.form.0.clone()));
        let family = self.family(&turned, own.steps)?;
        Plane::of_family(&family, at, own.facing, &plane.half.form).ok()
    }

    /// The refutation with its planes moving, if they are proved at every depth.
    pub fn refutation(&self, refutation: &Refutation) -> Option<Refutation> {
        let Refutation::Combination { rows, planes } = refutation else { return None };
        let planes = planes.iter().map(|plane| self.plane(plane)).collect::<Option<_>>()?;
        Some(Refutation::Combination { rows: rows.clone(), planes })
    }
}
