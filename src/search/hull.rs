//! The optimum over the convex hull. Solve on the inner polygon; find the sides that keep better points out;
//! and ask for a pair beyond them. When there is none, the search that says so is the proof.

use super::words::shortened;
use super::{
    Best, Branch, Effort, Exclusion, Floor, Hull, HullPoint, Monitor, Outcome, Outline, Refutation,
    Stop, combine, over_words,
};
use crate::algebra::{HalfPlane, Int, Rational, Vector, farkas, minimax, polygon};
use crate::error::{Error, Result};
use crate::pairs::triangle;
use std::borrow::Cow;

/// The optimum on an inner polygon.
pub struct Inner {
    pub best: Option<Best>,
    /// Each case's own best point.
    pub points: Vec<Option<Vector>>,
}

/// Rows, and sides with their multipliers, that have no common point.
pub struct Separation {
    pub rows: Vec<usize>,
    pub sides: Vec<(usize, Int)>,
}

fn place(outline: &Outline, point: &Vector) -> Option<HullPoint> {
    let pairs = polygon::carrier(&outline.points, point)?
        .into_iter()
        .map(|index| outline.pairs[index].clone());
    Some(HullPoint { point: point.primitive(), pairs: pairs.collect() })
}

fn complexity(place: &HullPoint) -> (usize, usize) {
    (
        place.pairs.len(),
        place.pairs.iter().map(|pair| 2 * pair.steps.len() + usize::from(pair.mirrored)).sum(),
    )
}

/// The simplest feasible point of a polygon.
fn simplest(outline: &Outline, case: &Branch, part: &[Vector]) -> Option<HullPoint> {
    let corners =
        part.iter().filter(|point| case.admits(point)).filter_map(|point| place(outline, point));
    corners.min_by_key(complexity).or_else(|| {
        place(outline, &Some(polygon::centre(part)).filter(|centre| case.admits(centre))?)
    })
}

pub fn on_inner_polygon(outline: &Outline, cases: &[Branch], digits: u32) -> Result<Inner> {
    let mut inner = Inner { best: None, points: Vec::new() };
    for (index, case) in cases.iter().enumerate() {
        let part = polygon::intersect(&outline.points, &case.region).unwrap_or_default();
        if minimax::is_unbounded(&case.objectives, &part) {
            return Err(Error::Unbounded);
        }
        let least =
            minimax::minimum(&case.objectives, &part, 4 * u64::from(digits) + 32 + 2 * case.bits());
        inner.points.push(least.as_ref().map(|(point, _)| point.clone()));
        let Some((point, value)) = least.and_then(|(point, value)| Some((point, value.reduced()?)))
        else {
            continue;
        };
        if inner.best.as_ref().is_some_and(|best| best.value < value) {
            continue;
        }
        let face = case
            .objectives
            .iter()
            .fold(Cow::Borrowed(&*part), |face, f| polygon::clip(face, &f.below(&value)));
        let found = match simplest(outline, case, &face) {
            Some(place) => Some((place, None)),
            None => place(outline, &point).zip(simplest(outline, case, &part).map(Some)),
        };
        let Some((place, feasible)) = found else { continue };
        // A point that only stands in for an irrational one may lie in a face with still better points.
        let value = minimax::maximum(&case.objectives, &place.point)
            .and_then(|own| own.reduced())
            .unwrap_or(value);
        let rank =
            |best: &Best| (best.value.clone(), best.feasible.is_some(), complexity(&best.place));
        inner.best = inner
            .best
            .take()
            .into_iter()
            .chain([Best { case: index, value, place, feasible }])
            .min_by_key(rank);
    }
    Ok(inner)
}

/// Why the rows miss the inner polygon, if they do. The sides through `near` are tried first.
pub fn separate(
    outline: &Outline,
    rows: &[HalfPlane],
    near: Option<&Vector>,
) -> Option<Separation> {
    let (mut order, rest): (Vec<usize>, Vec<usize>) = (0..outline.sides.len())
        .partition(|i| near.is_some_and(|point| outline.sides[*i].half.form.dot(point).is_zero()));
    order.extend(rest);
    let all: Vec<&HalfPlane> =
        rows.iter().rev().chain(order.iter().map(|i| &outline.sides[*i].half)).collect();
    let mut separation = Separation { rows: Vec::new(), sides: Vec::new() };
    for (index, multiplier) in farkas::contradiction(&all)? {
        match index.checked_sub(rows.len()) {
            Some(side) => separation.sides.push((order[side], multiplier)),
            None => separation.rows.push(rows.len() - 1 - index),
        }
    }
    Some(separation)
}

impl Separation {
    /// The refutation, if the sides are all proved.
    pub fn proved(&self, outline: &Outline) -> Option<Refutation> {
        let planes = self
            .sides
            .iter()
            .map(|(side, _)| outline.sides[*side].proof.clone())
            .collect::<Option<_>>()?;
        Some(Refutation::Combination { rows: self.rows.clone(), planes })
    }

    /// The one half-plane that the sides add up to.
    fn support(&self, outline: &Outline) -> Vector {
        self.sides.iter().fold(Vector::of([0, 0, 0]), |sum, (side, multiplier)| {
            sum.mix(&Int::ONE, &outline.sides[*side].half.form, multiplier)
        })
    }
}

/// The floors that would enclose the optimum to the digits wanted, short of proving it.
fn near_floors(value: &Rational, digits: u32) -> impl Iterator<Item = Floor> {
    let unit = value.magnitude() - i64::from(digits) - 3;
    let zero = value.sign() > 0 && value.magnitude() < -i64::from(digits);
    [value.round_down(unit) - Rational::ten_to(unit)]
        .into_iter()
        .chain(zero.then_some(Rational::ZERO))
        .map(Floor::at)
}

fn from_outside(outline: &Outline, cases: &[Branch], floor: Option<Floor>) -> Option<Exclusion> {
    let refutations = cases
        .iter()
        .map(|case| combine(&case.better(floor.as_ref()), &outline.planes))
        .collect::<Option<_>>()?;
    Some(Exclusion { floor, refutations })
}

enum Round {
    Proved(Exclusion),
    /// The half-plane that must hold every pair for the proof to go through.
    Needs(Vector),
    Stuck,
}

fn attempt(outline: &Outline, cases: &[Branch], inner: &Inner, digits: u32) -> Round {
    let exact = inner.best.iter().flat_map(|best| {
        let strictness = [true, false].into_iter().skip(usize::from(best.feasible.is_none()));
        strictness.map(|strict| Floor { value: best.value.clone(), strict })
    });
    let floors =
        exact.chain(inner.best.iter().flat_map(|best| near_floors(&best.value, digits))).map(Some);
    for floor in floors.chain(inner.best.is_none().then_some(None)) {
        let systems: Vec<Vec<HalfPlane>> =
            cases.iter().map(|case| case.better(floor.as_ref())).collect();
        let separations = systems
            .iter()
            .zip(&inner.points)
            .map(|(rows, near)| separate(outline, rows, near.as_ref()));
        let Some(separations) = separations.collect::<Option<Vec<_>>>() else { continue };
        let refutations = separations.iter().zip(&systems).map(|(separation, rows)| {
            separation
                .proved(outline)
                .or_else(|| combine(rows, &outline.planes))
                .ok_or_else(|| separation.support(outline))
        });
        return refutations
            .collect::<std::result::Result<_, _>>()
            .map_or_else(Round::Needs, |refutations| {
                Round::Proved(Exclusion { floor, refutations })
            });
    }
    Round::Stuck
}

pub fn over_hull(
    hull: &Hull,
    cases: &[Branch],
    effort: Effort,
    monitor: &Monitor,
) -> Result<Outcome> {
    let digits = effort.working_digits();
    // A depth can be shorter than the words of the usual starting polygon.
    let mut outline =
        if effort.depth.is_some() { Cow::Owned(hull.bare()) } else { Cow::Borrowed(hull.base()) };
    let patience = 40 + 2 * cases.iter().map(Branch::bits).max().unwrap_or(0);
    let (mut outcome, mut inexact, mut stalled) = (Outcome::default(), false, false);
    // How often the vertex next to (0,1) or (1/2,1/2) was replaced. The coefficients bound how near an end
    // an optimum can be, unless it is only approached there, as a denominator tends to zero.
    let (mut chased, ends) =
        (0, |outline: &Outline| [1, outline.points.len() - 2].map(|i| outline.points[i].clone()));
    for round in 0.. {
        let inner = on_inner_polygon(&outline, cases, digits)?;
        let next = attempt(&outline, cases, &inner, digits);
        outcome.best = inner.best;
        let near = outcome
            .best
            .iter()
            .filter(|_| inexact || round > patience)
            .flat_map(|best| near_floors(&best.value, digits));
        let needed = match next {
            Round::Proved(exclusion) => Err(exclusion),
            _ if let Some(exclusion) =
                near.into_iter().find_map(|floor| from_outside(&outline, cases, Some(floor))) =>
            {
                Err(exclusion)
            }
            Round::Needs(form) => Ok(Some(form)),
            Round::Stuck => Ok(None),
        };
        let spent = chased > patience || round > 3 * patience + 6 * u64::from(digits);
        match needed {
            Err(exclusion) => outcome.exclusion = Some(exclusion),
            Ok(Some(form)) if !stalled && !spent && monitor.stop().is_none() => {
                let probe = hull.probe(
                    &form,
                    Effort { digits: effort.digits.map(|digits| digits + 3), ..effort },
                    monitor,
                )?;
                outcome.nodes += probe.nodes;
                inexact |= !probe.exact;
                let before = ends(&outline);
                stalled = !outline.to_mut().learn(&probe) && !probe.exact;
                chased += u64::from(ends(&outline) != before);
                continue;
            }
            Ok(_) => {
                let asked = stalled && effort.depth.is_some() && outcome.best.is_some();
                outcome.stop = monitor.stop().or((!asked).then_some(Stop::Exhausted));
                outcome.exclusion =
                    last_resort(&outline, cases, outcome.best.as_ref(), chased > patience)?;
            }
        }
        break;
    }
    if let Some(best) =
        outcome.best.as_mut().filter(|best| best.place.pairs.len() == 3 && effort.depth.is_none())
    {
        best.place =
            as_word(hull, &best.place.point, monitor)?.unwrap_or_else(|| best.place.clone());
    }
    let planes = outcome.exclusion.iter().flat_map(|exclusion| &exclusion.refutations).flat_map(
        |refutation| match refutation {
            Refutation::Combination { planes, .. } => planes.as_slice(),
            Refutation::Tree(_) => &[],
        },
    );
    outcome.nodes = outcome.nodes.max(planes.map(|plane| plane.edge.tree.nodes.len() as u64).sum());
    Ok(outcome)
}

/// The floor that the half-planes known so far give. If they give none though the search `chased` an end
/// of the hull for as long as it could matter, there is none.
fn last_resort(
    outline: &Outline,
    cases: &[Branch],
    best: Option<&Best>,
    chased: bool,
) -> Result<Option<Exclusion>> {
    let cut = |outer: Vec<Vector>, form: &Vector| {
        polygon::clip(Cow::Owned(outer), form).iter().map(Vector::primitive).collect()
    };
    let outer = outline
        .planes
        .iter()
        .rev()
        .take(200)
        .chain(outline.planes.iter().take(400))
        .fold(triangle().0.to_vec(), |outer, plane| cut(outer, &plane.half.form));
    let low = cases.iter().filter_map(|case| case.bound(&outer)).min();
    match low.map(|low| low.reduced()) {
        Some(None) if chased && best.is_some() => Err(Error::Unbounded),
        Some(Some(low)) => Ok(from_outside(
            outline,
            cases,
            Some(Floor::at(shortened(low, best.map(|best| &best.value)))),
        )),
        _ => Ok(None),
    }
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
    Ok(over_words(&hull.catalogue, &[Branch::feasibility(region)], Effort::depth(depth), monitor)?
        .best
        .map(|best| best.place))
}
