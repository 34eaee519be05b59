//! The optimum over the convex hull. Solve on the inner polygon; find the sides that keep better
//! points out; and ask for a pair beyond them. When there is none, the search that says so is the
//! proof.

use super::branch::Branch;
use super::effort::Effort;
use super::inner::{Inner, on_inner_polygon, separate};
use super::monitor::{Monitor, Stop};
use super::outcome::{Best, Exclusion, Floor, HullPoint, Outcome, combine, shortened};
use super::outline::{Hull, Outline};
use super::words::over_words;
use crate::algebra::{HalfPlane, Int, Rational, Vector, polygon};
use crate::error::{Error, Result};
use crate::pairs::{Facing, heath_brown, triangle};
use std::borrow::Cow;

/// The floors that would enclose the optimum to the digits wanted, short of proving it.
fn near_floors(value: &Rational, digits: u32) -> Vec<Floor> {
    let unit = value.magnitude() - i64::from(digits) - 3;
    let mut floors = vec![Floor::at(value.round_down(unit) - Rational::ten_to(unit))];
    // A value that tends to zero never has its significant digits.
    if value.sign() > 0 && value.magnitude() < -i64::from(digits) {
        floors.push(Floor::at(Rational::ZERO));
    }
    floors
}

/// What could be proved, from the strongest claim down. No floor is the claim that nothing is
/// feasible.
fn claims(best: Option<&Best>, digits: u32) -> impl Iterator<Item = Option<Floor>> {
    let floors = best.into_iter().flat_map(move |best| {
        let unreached =
            best.feasible.as_ref().map(|_| Floor { value: best.value.clone(), strict: true });
        // These take long numbers to make, and are seldom needed.
        let near = std::iter::once_with(move || near_floors(&best.value, digits)).flatten();
        unreached.into_iter().chain([Floor::at(best.value.clone())]).chain(near)
    });
    floors.map(Some).chain(best.is_none().then_some(None))
}

enum Round {
    Proved(Exclusion),
    /// The half-plane that must hold every pair for the proof to go through.
    Needs(Vector),
    Stuck,
}

struct Refinement<'a> {
    hull: &'a Hull,
    cases: &'a [Branch],
    effort: Effort,
    monitor: &'a Monitor,
    outline: Cow<'a, Outline>,
    /// The coefficients bound how near an end of the hull an optimum can be, and so how many rounds
    /// it takes; unless it is only approached there, as a denominator tends to zero.
    patience: u64,
    rounds: u64,
    /// How often the vertex next to (0,1) or (1/2,1/2) was replaced.
    chased: u64,
    /// Whether some probe did not close.
    inexact: bool,
    /// Whether the last probe neither closed nor found a new pair.
    stalled: bool,
    nodes: u64,
}

impl Refinement<'_> {
    /// The proof of a claim from the half-planes that are known already.
    fn with_known_planes(&self, floor: Option<Floor>) -> Option<Exclusion> {
        let refutations = self
            .cases
            .iter()
            .map(|case| combine(&case.better(floor.as_ref()), &self.outline.planes));
        Some(Exclusion { refutations: refutations.collect::<Option<_>>()?, floor })
    }

    /// What the claim still needs. There is no answer if the polygon itself breaks it.
    fn attempt(&self, floor: Option<Floor>, inner: &Inner) -> Option<Round> {
        let mut separations = Vec::new();
        for (case, near) in self.cases.iter().zip(&inner.points) {
            let rows = case.better(floor.as_ref());
            separations.push((separate(&self.outline, &rows, near.as_ref())?, rows));
        }
        let mut refutations = Vec::new();
        for (separation, rows) in separations {
            match separation.proved(&self.outline).or_else(|| combine(&rows, &self.outline.planes))
            {
                Some(refutation) => refutations.push(refutation),
                None => return Some(Round::Needs(separation.support(&self.outline))),
            }
        }
        Some(Round::Proved(Exclusion { floor, refutations }))
    }

    fn round(&self, inner: &Inner) -> Round {
        let digits = self.effort.working_digits();
        let mut claims = claims(inner.best.as_ref(), digits);
        let round = claims.find_map(|floor| self.attempt(floor, inner)).unwrap_or(Round::Stuck);
        let is_closing =
            matches!(round, Round::Proved(_)) || (!self.inexact && self.rounds <= self.patience);
        if is_closing {
            return round;
        }
        // The exact value may never be proved, so an enclosure will do.
        let mut floors = inner.best.iter().flat_map(|best| near_floors(&best.value, digits));
        floors.find_map(|floor| self.with_known_planes(Some(floor))).map_or(round, Round::Proved)
    }

    fn can_go_on(&self) -> bool {
        let most_rounds = 3 * self.patience + 6 * u64::from(self.effort.working_digits());
        !self.stalled
            && self.chased <= self.patience
            && self.rounds <= most_rounds
            && self.monitor.stop().is_none()
    }

    fn ends(&self) -> [Vector; 2] {
        let points = &self.outline.points;
        [points[1].clone(), points[points.len() - 2].clone()]
    }

    fn probe(&mut self, form: &Vector, best: Option<&Best>) -> Result<()> {
        // A probe needs a few digits more than the answer that rests on it.
        let effort = Effort { digits: self.effort.digits.map(|digits| digits + 3), ..self.effort };
        let probe = self.hull.quick_probe(form, effort, self.monitor)?;
        let before = self.ends();
        self.leap(best);
        let grew = self.outline.to_mut().learn(&probe);
        self.nodes += probe.nodes;
        self.inexact |= !probe.exact;
        self.stalled = !grew && !probe.exact;
        self.chased += u64::from(self.ends() != before);
        self.rounds += 1;
        Ok(())
    }

    /// Far along Heath-Brown's sequence a probe moves the index only by a small factor. So more
    /// pairs are taken in: those beside the optimum, and those halfway, in the logarithm of the
    /// index, from there to the next vertices.
    fn leap(&mut self, best: Option<&Best>) {
        let Some(best) = best else { return };
        for facing in Facing::BOTH {
            let index = |point: &Vector| heath_brown::index_beside(&facing.turn(point.clone()));
            let Some(own) = index(&best.place.point).filter(|own| self.hull.is_far(own)) else {
                continue;
            };
            let known: Vec<Int> = self.outline.points.iter().filter_map(index).collect();
            let next = &own + Int::ONE;
            let below = known.iter().filter(|other| **other < own).max().cloned();
            let above = known.iter().filter(|other| **other > next).min().cloned();
            let neighbours = [below.unwrap_or(Int::ONE), above.unwrap_or(own.pow(3))];
            let halfway = neighbours.map(|other| (other * &own).sqrt());
            for index in halfway.into_iter().chain([own, next]) {
                let is_in_reach = index.bits() <= self.patience;
                if let Some(vertex) = self.hull.far_vertex(&index, facing).filter(|_| is_in_reach) {
                    self.outline.to_mut().learn(&vertex);
                }
            }
        }
    }

    /// The floor that the half-planes known so far give.
    fn last_resort(&self, best: Option<&Best>) -> Result<Option<Exclusion>> {
        // The newest planes are near the optimum, and the oldest give the general shape.
        let planes = &self.outline.planes;
        let mut outer = triangle().0.to_vec();
        for plane in planes.iter().rev().take(200).chain(planes.iter().take(400)) {
            outer = polygon::clip(Cow::Owned(outer), &plane.half.form)
                .iter()
                .map(Vector::primitive)
                .collect();
        }
        let Some(low) = self.cases.iter().filter_map(|case| case.bound(&outer)).min() else {
            return Ok(None);
        };
        match low.reduced() {
            Some(low) => Ok(self
                .with_known_planes(Some(Floor::at(shortened(low, best.map(|best| &best.value)))))),
            // There is no floor, though an end of the hull was chased for as long as it could
            // matter.
            None if self.chased > self.patience && best.is_some() => Err(Error::Unbounded),
            None => Ok(None),
        }
    }

    fn give_up(&self, best: Option<Best>) -> Result<Outcome> {
        let reached_the_depth = self.stalled && self.effort.depth.is_some() && best.is_some();
        let stop = self.monitor.stop().or((!reached_the_depth).then_some(Stop::Exhausted));
        Ok(Outcome { exclusion: self.last_resort(best.as_ref())?, best, nodes: self.nodes, stop })
    }

    fn run(mut self) -> Result<Outcome> {
        loop {
            let inner = on_inner_polygon(&self.outline, self.cases, self.effort.working_digits())?;
            match self.round(&inner) {
                Round::Proved(exclusion) => {
                    return Ok(Outcome {
                        best: inner.best,
                        exclusion: Some(exclusion),
                        nodes: self.nodes,
                        stop: None,
                    });
                }
                Round::Needs(form) if self.can_go_on() => self.probe(&form, inner.best.as_ref())?,
                Round::Needs(_) | Round::Stuck => return self.give_up(inner.best),
            }
        }
    }
}

pub fn over_hull(
    hull: &Hull,
    cases: &[Branch],
    effort: Effort,
    monitor: &Monitor,
) -> Result<Outcome> {
    let refinement = Refinement {
        hull,
        cases,
        effort,
        monitor,
        // A depth can be shorter than the words of the usual starting polygon.
        outline: if effort.depth.is_some() {
            Cow::Owned(hull.bare())
        } else {
            Cow::Borrowed(hull.base())
        },
        patience: 40 + 2 * cases.iter().map(Branch::bits).max().unwrap_or(0),
        rounds: 0,
        chased: 0,
        inexact: false,
        stalled: false,
        nodes: 0,
    };
    let mut outcome = refinement.run()?;
    // A point inside the hull may be a single word, which reads better than a mix of three.
    if let Some(best) =
        outcome.best.as_mut().filter(|best| best.place.pairs.len() == 3 && effort.depth.is_none())
        && let Some(word) = as_word(hull, &best.place.point, monitor)?
    {
        best.place = word;
    }
    outcome.nodes = outcome.nodes.max(outcome.exclusion.as_ref().map_or(0, Exclusion::nodes));
    Ok(outcome)
}

/// The single word for a point, if it has one.
pub fn as_word(hull: &Hull, point: &Vector, monitor: &Monitor) -> Result<Option<HullPoint>> {
    let lines = [[1, 0, 0], [0, 1, 0]].map(|direction| point.cross(&Vector::of(direction)));
    let region = lines
        .iter()
        .flat_map(|line| [line.clone(), line.negated()])
        .map(HalfPlane::closed)
        .collect();
    // Each step of a word adds a good part of a bit to m.
    let depth = usize::try_from(4 * point.0[2].bits() + 8).unwrap_or(0);
    let outcome =
        over_words(&hull.catalogue, &[Branch::feasibility(region)], Effort::depth(depth), monitor)?;
    Ok(outcome.best.map(|best| best.place))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pairs::Catalogue;

    fn hull(name: &str) -> Hull {
        Hull::new(Catalogue::new(name, &[]).unwrap())
    }

    fn least_sum(constraint: HalfPlane) -> Outcome {
        let case = Branch::linear(vec![constraint], Vector::of([1, 1, 0]));
        over_hull(&hull("bourgain-2017"), &[case], Effort::digits(30), &Monitor::default()).unwrap()
    }

    #[test]
    fn an_optimum_on_an_edge_is_a_mix_of_its_two_ends() {
        let outcome = least_sum(HalfPlane::closed(Vector::of([-5, 5, -3])));
        let best = outcome.best.unwrap();
        assert_eq!(best.place.pairs.len(), 2);
        assert!(best.place.point.dot(&Vector::of([-5, 5, -3])).is_zero());
        assert_eq!(outcome.exclusion.unwrap().floor, Some(Floor::at(best.value)));
    }

    #[test]
    fn an_optimum_on_a_strict_constraint_is_approached_and_not_reached() {
        let outcome = least_sum(HalfPlane::open(Vector::of([-5, 5, -3])));
        assert!(outcome.best.unwrap().feasible.is_some());
        assert!(outcome.exclusion.unwrap().floor.unwrap().strict);
    }

    #[test]
    fn only_the_point_of_a_word_has_a_word() {
        let word =
            |point| as_word(&hull("classical"), &Vector::of(point), &Monitor::default()).unwrap();
        assert_eq!(word([1, 11, 14]).unwrap().pairs[0].derivation().text(""), "A^2 B (0,1)");
        assert!(word([1, 3, 5]).is_none());
    }
}
