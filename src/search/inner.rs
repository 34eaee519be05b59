//! The optimum on a polygon of known pairs, and the sides of it that keep better points out.

use super::branch::Branch;
use super::outcome::{Best, HullPoint, Refutation};
use super::outline::Outline;
use crate::algebra::{HalfPlane, Int, Rational, Vector, farkas, minimax, polygon};
use crate::error::{Error, Result};
use std::borrow::Cow;

pub struct Inner {
    pub best: Option<Best>,
    /// Each case's own best point.
    pub points: Vec<Option<Vector>>,
}

/// Of two points that are as good, the one that is less in this order is shown.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Complexity {
    words: usize,
    letters: usize,
}

impl Complexity {
    fn of(place: &HullPoint) -> Complexity {
        let letters =
            place.pairs.iter().map(|pair| 2 * pair.steps.len() + pair.facing.letters().len());
        Complexity { words: place.pairs.len(), letters: letters.sum() }
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    value: Rational,
    is_only_a_limit: bool,
    complexity: Complexity,
}

impl Rank {
    fn of(best: &Best) -> Rank {
        Rank {
            value: best.value.clone(),
            is_only_a_limit: best.feasible.is_some(),
            complexity: Complexity::of(&best.place),
        }
    }
}

/// The point as a mix of vertices, if it is in the polygon.
pub fn place(outline: &Outline, point: &Vector) -> Option<HullPoint> {
    let indices = polygon::carrier(&outline.points, point)?;
    let pairs = indices.into_iter().map(|index| outline.pairs[index].clone());
    Some(HullPoint { point: point.primitive(), pairs: pairs.collect() })
}

/// The simplest feasible point of a polygon.
fn simplest(outline: &Outline, case: &Branch, part: &[Vector]) -> Option<HullPoint> {
    let corners =
        part.iter().filter(|point| case.admits(point)).filter_map(|point| place(outline, point));
    // Strict constraints can rule out every corner, and leave the inside.
    let centre =
        || place(outline, &Some(polygon::centre(part)).filter(|centre| case.admits(centre))?);
    corners.min_by_key(Complexity::of).or_else(centre)
}

/// The best of a case, whose closure on the polygon is `part`, and has the least value at `point`.
fn settle(
    outline: &Outline,
    index: usize,
    case: &Branch,
    part: &[Vector],
    least: (Vector, Rational),
) -> Option<Best> {
    let (point, value) = least;
    let face = case
        .objectives
        .iter()
        .fold(Cow::Borrowed(part), |face, f| polygon::clip(face, &f.below(&value)));
    let (place, feasible) = match simplest(outline, case, &face) {
        Some(place) => (place, None),
        None => (place(outline, &point)?, Some(simplest(outline, case, part)?)),
    };
    // A point that only stands in for an irrational one may lie in a face with still better points.
    let own = minimax::maximum(&case.objectives, &place.point).and_then(|own| own.reduced());
    Some(Best { case: index, value: own.unwrap_or(value), place, feasible })
}

pub fn on_inner_polygon(outline: &Outline, cases: &[Branch], digits: u32) -> Result<Inner> {
    let mut inner = Inner { best: None, points: Vec::new() };
    for (index, case) in cases.iter().enumerate() {
        let part = polygon::intersect(&outline.points, &case.region).unwrap_or_default();
        if minimax::is_unbounded(&case.objectives, &part) {
            return Err(Error::Unbounded);
        }
        // A digit is under four bits, and long coefficients magnify the error of a point.
        let bits = 4 * u64::from(digits) + 32 + 2 * case.bits();
        let least = minimax::minimum(&case.objectives, &part, bits);
        inner.points.push(least.as_ref().map(|(point, _)| point.clone()));
        let least = least.and_then(|(point, value)| Some((point, value.reduced()?)));
        let could_win = |(_, value): &(Vector, Rational)| {
            inner.best.as_ref().is_none_or(|best| *value <= best.value)
        };
        let found =
            least.filter(could_win).and_then(|least| settle(outline, index, case, &part, least));
        inner.best = inner.best.into_iter().chain(found).min_by_key(Rank::of);
    }
    Ok(inner)
}

/// Rows, and sides with their multipliers, that have no common point.
pub struct Separation {
    pub rows: Vec<usize>,
    pub sides: Vec<(usize, Int)>,
}

/// Why the rows miss the inner polygon, if they do. The sides through `near` are tried first.
pub fn separate(
    outline: &Outline,
    rows: &[HalfPlane],
    near: Option<&Vector>,
) -> Option<Separation> {
    let is_near =
        |side: &usize| near.is_some_and(|point| outline.sides[*side].half.form.side(point) == 0);
    let mut order: Vec<usize> = (0..outline.sides.len()).collect();
    for (place, side) in (0..outline.sides.len()).filter(is_near).enumerate() {
        order[place..=side].rotate_right(1);
    }
    let sides = order.iter().map(|side| &outline.sides[*side].half);
    let all: Vec<&HalfPlane> = rows.iter().rev().chain(sides).collect();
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
        let planes = self.sides.iter().map(|(side, _)| outline.sides[*side].proof.clone());
        Some(Refutation::Combination {
            rows: self.rows.clone(),
            planes: planes.collect::<Option<_>>()?,
        })
    }

    /// The one half-plane that the sides add up to.
    pub fn support(&self, outline: &Outline) -> Vector {
        let add = |sum: Vector, (side, multiplier): &(usize, Int)| {
            sum.mix(&Int::ONE, &outline.sides[*side].half.form, multiplier)
        };
        self.sides.iter().fold(Vector::of([0, 0, 0]), add)
    }
}
