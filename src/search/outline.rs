//! What is known of the convex hull: a polygon of pairs inside it, and half-planes around it.
//! Minimising a side's form over words either proves the side or finds a pair beyond it.

use super::branch::Branch;
use super::effort::Effort;
use super::family::establish;
use super::monitor::{Monitor, Stop};
use super::outcome::Refutation;
use super::plane::{EdgeFamily, Plane};
use super::words::over_words;
use crate::algebra::{Function, HalfPlane, Int, Quotient, Vector};
use crate::certificate::{EDGE_INDEX, Tree};
use crate::error::Result;
use crate::pairs::{Catalogue, Facing, Pair, Seed, Start, Step, heath_brown, pull_back, triangle};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

/// Every solve starts from the hull to within 2 to the minus this.
const BASE_BITS: f64 = 17.0;
const MOST_REMEMBERED: usize = 4096;
/// After this index Heath-Brown's sides come from their family. Before it, a tree is as short.
const FAR_INDEX: i64 = 32;

/// The least value of a form on the hull.
#[derive(Debug)]
pub struct Probe {
    /// The furthest pair found, if the form is negative there.
    pub beyond: Option<Arc<Pair>>,
    /// log₂ of how far beyond it is, in the larger coordinate.
    pub distance: f64,
    /// The parallel half-plane that holds every pair; or two sides, of which it is a combination.
    pub planes: Vec<Arc<Plane>>,
    /// Whether that half-plane touches a pair.
    pub exact: bool,
    pub nodes: u64,
    pub stop: Option<Stop>,
}

#[derive(Clone, Debug)]
pub struct Side {
    pub half: HalfPlane,
    pub proof: Option<Arc<Plane>>,
    /// Whether it is proved, or close enough to the hull to be left as it is.
    pub settled: bool,
}

/// Vertices run anticlockwise from (0,1); each side leads from its vertex to the next.
#[derive(Clone, Debug)]
pub struct Outline {
    pub pairs: Vec<Arc<Pair>>,
    pub points: Vec<Vector>,
    pub sides: Vec<Side>,
    pub planes: Vec<Arc<Plane>>,
}

fn side(from: &Vector, to: &Vector) -> Side {
    Side { half: HalfPlane::closed(from.cross(to).primitive()), proof: None, settled: false }
}

impl Outline {
    /// The triangle of (0,1), (1/6,2/3) and (1/2,1/2).
    fn first(planes: Vec<Arc<Plane>>) -> Outline {
        let trivial = Seed::Pair([0.into(), 1.into()]);
        let pair = |steps: &[Step], facing: Facing| {
            let start = facing.turn(Vector::of([0, 1, 1])).primitive();
            Arc::new(Pair::new(steps.to_vec(), facing, trivial.clone(), &start))
        };
        let pairs = vec![
            pair(&[], Facing::Direct),
            pair(&[Step::A], Facing::Mirrored),
            pair(&[], Facing::Mirrored),
        ];
        let points: Vec<Vector> = pairs.iter().map(|pair| pair.point().clone()).collect();
        let sides =
            crate::algebra::polygon::sides(&points).map(|(from, to)| side(from, to)).collect();
        Outline { pairs, points, sides, planes }
    }

    /// Takes in what a probe found. Returns whether the polygon grew.
    pub fn learn(&mut self, probe: &Probe) -> bool {
        for plane in &probe.planes {
            if self.planes.iter().all(|known| known.half != plane.half) {
                self.planes.push(plane.clone());
            }
        }
        let grew = probe.beyond.as_ref().is_some_and(|pair| self.insert(pair));
        for side in self.sides.iter_mut().filter(|side| side.proof.is_none()) {
            side.proof = self.planes.iter().find(|plane| plane.half == side.half).cloned();
            side.settled |= side.proof.is_some();
        }
        grew
    }

    /// The sides that see the pair form one run. It misses the last side, k + l ≤ 1, so (0,1) stays
    /// first.
    fn insert(&mut self, pair: &Arc<Pair>) -> bool {
        let point = pair.point();
        let signs: Vec<i8> = self.sides.iter().map(|side| side.half.form.side(point)).collect();
        let first = signs.iter().position(|sign| *sign <= 0);
        let last = signs.iter().rposition(|sign| *sign <= 0);
        let Some((first, last)) = first.zip(last).filter(|_| signs.contains(&-1)) else {
            return false;
        };
        let sides =
            [side(&self.points[first], point), side(point, &self.points[(last + 1) % signs.len()])];
        self.sides.splice(first..=last, sides);
        self.points.splice(first + 1..last + 1, [point.clone()]);
        self.pairs.splice(first + 1..last + 1, [pair.clone()]);
        true
    }

    /// log₂ of the length of a side, in the larger coordinate.
    pub fn length(&self, index: usize) -> f64 {
        let from = &self.points[index].0;
        let to = &self.points[(index + 1) % self.points.len()].0;
        let span = |i: usize| {
            Quotient { num: &from[i] * &to[2] - &to[i] * &from[2], den: &from[2] * &to[2] }.log2()
        };
        span(0).max(span(1))
    }
}

/// log₂ of how far from its line a form has this value, in the larger coordinate.
fn distance(form: &Vector, value: &Quotient) -> f64 {
    value.log2() - Quotient { num: form.0[0].abs() + form.0[1].abs(), den: Int::ONE }.log2()
}

/// A catalogue's hull. What it remembers saves time and never changes an answer.
pub struct Hull {
    pub catalogue: Catalogue,
    /// The sides of the triangle, which the cell proves at once.
    pub triangle: Vec<Arc<Plane>>,
    base: OnceLock<Outline>,
    sides: OnceLock<Option<Arc<EdgeFamily>>>,
    probes: Mutex<HashMap<(Vector, Effort), Arc<Probe>>>,
}

impl Hull {
    pub fn new(catalogue: Catalogue) -> Hull {
        let triangle =
            triangle().1.into_iter().map(|side| Plane::new(side.form, Tree::default())).collect();
        let probes = Mutex::default();
        Hull { catalogue, triangle, base: OnceLock::new(), sides: OnceLock::new(), probes }
    }

    /// The sides between Heath-Brown's pairs, if in the end they are sides of the hull.
    pub fn sides_of_sequence(&self) -> Option<&Arc<EdgeFamily>> {
        let prove = || {
            self.catalogue.sequence.as_ref()?;
            let form = heath_brown::side(&Function::name(EDGE_INDEX));
            establish(&self.catalogue, form, heath_brown::FIRST, &Monitor::default())
        };
        self.sides.get_or_init(prove).as_ref()
    }

    /// Whether the sides beside Heath-Brown's pair of this index are taken from their family.
    pub fn is_far(&self, index: &Int) -> bool {
        *index > Int::from(FAR_INDEX)
            && self.sides_of_sequence().is_some_and(|family| *index > Int::from(family.start))
    }

    /// A pair far along Heath-Brown's sequence, and the two sides that meet there.
    pub fn far_vertex(&self, index: &Int, facing: Facing) -> Option<Probe> {
        let family = self.is_far(index).then(|| self.sides_of_sequence())??;
        let side = |at: Int| {
            let [from, to] =
                [&at, &(&at + Int::ONE)].map(|m| heath_brown::point(m, Facing::Direct));
            let form = Vector(pull_back(facing.letters(), to.cross(&from).0));
            Plane::of_family(family, at.into(), facing, &form).ok()
        };
        let Start { seed, point, .. } = Start::heath_brown(index, facing);
        Some(Probe {
            beyond: Some(Arc::new(Pair::new(Vec::new(), facing, seed, &point))),
            distance: f64::NEG_INFINITY,
            planes: vec![side(index - Int::ONE)?, side(index.clone())?],
            exact: true,
            nodes: 0,
            stop: None,
        })
    }

    /// The answer without a search, if the form is least far along Heath-Brown's sequence.
    fn far_probe(&self, form: &Vector) -> Option<Probe> {
        let mut probe = Facing::BOTH.into_iter().find_map(|facing| {
            let turned = Vector(pull_back(facing.letters(), form.0.clone()));
            self.far_vertex(&heath_brown::lowest_index(&turned)?, facing)
        })?;
        let point = probe.beyond.as_ref()?.point();
        let least = Quotient { num: form.dot(point), den: point.0[2].clone() };
        probe.distance = distance(form, &least);
        probe.beyond.take_if(|_| least.num.sign() >= 0);
        Some(probe)
    }

    /// The outline from which every solve starts.
    pub fn base(&self) -> &Outline {
        self.base.get_or_init(|| {
            self.outline(-BASE_BITS, 3, &Monitor::default()).unwrap_or_else(|_| self.bare())
        })
    }

    pub fn bare(&self) -> Outline {
        Outline::first(self.triangle.clone())
    }

    /// An outline that no pair is further beyond than 2^`tolerance`.
    pub fn outline(&self, tolerance: f64, digits: u32, monitor: &Monitor) -> Result<Outline> {
        let mut outline = self.bare();
        while let Some(index) = outline.sides.iter().position(|side| !side.settled) {
            if let Some(stop) = monitor.stop() {
                return Err(crate::Error::Undecided(stop.to_string()));
            }
            let probe =
                self.probe(&outline.sides[index].half.form, Effort::digits(digits), monitor)?;
            outline.sides[index].settled = true;
            if probe.beyond.is_none() || probe.distance > tolerance {
                outline.learn(&probe);
            } else {
                outline.planes.extend(probe.planes.clone());
            }
        }
        Ok(outline)
    }

    /// The same as a probe, but with the sides of the family where they serve.
    pub fn quick_probe(
        &self,
        form: &Vector,
        effort: Effort,
        monitor: &Monitor,
    ) -> Result<Arc<Probe>> {
        self.far_probe(form)
            .map_or_else(|| self.probe(form, effort, monitor), |own| Ok(Arc::new(own)))
    }

    /// Searches the words for the least value of a form.
    pub fn probe(&self, form: &Vector, effort: Effort, monitor: &Monitor) -> Result<Arc<Probe>> {
        let key = (form.primitive(), effort);
        if let Some(known) = self.probes.lock().ok().and_then(|probes| probes.get(&key).cloned()) {
            return Ok(known);
        }
        let form = &key.0;
        let outcome = over_words(
            &self.catalogue,
            &[Branch::linear(Vec::new(), form.clone())],
            effort,
            monitor,
        )?;
        let least = outcome.best.as_ref().map(|best| &best.value);
        let proof =
            outcome.exclusion.and_then(|mut exclusion| match exclusion.refutations.pop()? {
                Refutation::Tree(tree) => Some((exclusion.floor?.value, tree)),
                Refutation::Combination { .. } => None,
            });
        let exact = proof.as_ref().map(|(floor, _)| floor) == least;
        let plane = proof.map(|(floor, tree)| {
            Plane::new(form.mix(floor.den(), &Vector::of([0, 0, 1]), &-floor.num()), tree)
        });
        let probe = Arc::new(Probe {
            beyond: outcome
                .best
                .as_ref()
                .filter(|best| best.value.sign() < 0)
                .and_then(|best| best.place.pairs.first().cloned()),
            distance: least.map_or(f64::NEG_INFINITY, |least| distance(form, &least.into())),
            exact,
            planes: plane.into_iter().collect(),
            nodes: outcome.nodes,
            stop: outcome.stop,
        });
        if let (Ok(mut probes), None) = (self.probes.lock(), probe.stop) {
            if probes.len() == MOST_REMEMBERED {
                probes.clear();
            }
            probes.insert(key, probe.clone());
        }
        Ok(probe)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hull(name: &str) -> Hull {
        Hull::new(Catalogue::new(name, &[]).unwrap())
    }

    #[test]
    fn a_probe_finds_a_pair_beyond_a_side_or_proves_the_side() {
        let hull = hull("bourgain-2017");
        let probe =
            |form| hull.probe(&Vector::of(form), Effort::digits(6), &Monitor::default()).unwrap();
        // k + l ≥ 5/6 fails at Bourgain's pair, where k + l = 17/21.
        let broken = probe([6, 6, -5]);
        assert_eq!(broken.beyond.as_ref().unwrap().point(), &Vector::of([13, 55, 84]));
        assert_eq!(broken.planes[0].half.form, Vector::of([21, 21, -17]));
        let kept = probe([21, 21, -17]);
        assert!(kept.beyond.is_none() && kept.exact);
    }

    #[test]
    fn the_inner_polygon_is_convex_and_inside_every_proved_plane() {
        let hull = hull("antedb-2025");
        let outline = hull.base();
        assert!(outline.points.len() > 20);
        let halves = outline
            .sides
            .iter()
            .map(|side| &side.half)
            .chain(outline.planes.iter().map(|plane| &plane.half));
        for half in halves {
            assert!(outline.points.iter().all(|point| half.contains(point)));
        }
    }
}
