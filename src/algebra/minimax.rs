//! The least value on a polygon of a maximum of linear-fractional functions.
//! It is at a vertex, where two functions cross on a side, or where three meet inside.

use super::polygon::sides;
use super::{Fractional, Int, Quotient, Rational, Univariate, Vector, cross, dot};

/// The largest of the functions at a point, if all are defined there.
pub fn maximum(functions: &[Fractional], point: &Vector) -> Option<Quotient> {
    functions.iter().try_fold(Quotient::MINUS_INFINITY, |max, f| {
        let value = f.at(point);
        (value.den.sign() > 0).then(|| max.max(value))
    })
}

/// Whether every function tends to −∞ at some vertex.
pub fn is_unbounded(functions: &[Fractional], polygon: &[Vector]) -> bool {
    let pole = |p: &Vector| functions.iter().all(|f| f.den.side(p) == 0 && f.num.side(p) < 0);
    !functions.is_empty() && polygon.iter().any(pole)
}

/// The best of the points that were offered.
struct Record<'a> {
    functions: &'a [Fractional],
    best: Option<(Vector, Quotient)>,
}

impl Record<'_> {
    fn offer(&mut self, point: Vector) {
        let Some(value) = maximum(self.functions, &point) else { return };
        if self.best.as_ref().is_none_or(|(_, least)| value < *least) {
            self.best = Some((point, value));
        }
    }

    /// Whether a point between two could be better. A function that is defined at both is monotone
    /// between them, and this saves finding a point with long coordinates.
    fn could_fall_between(&self, p: &Vector, q: &Vector) -> bool {
        let Some((_, least)) = &self.best else { return true };
        let is_high = |value: Quotient| value.den.sign() > 0 && value >= *least;
        !self.functions.iter().any(|f| is_high(f.at(p)) && is_high(f.at(q)))
    }

    /// Offers the points on the sides where two functions, with these values at the vertices, are
    /// equal.
    fn offer_crossings(&mut self, polygon: &[Vector], [f, g]: [&[Quotient]; 2], bits: u64) {
        // The numerator of f − g, polarised. Along a side it is a quadratic.
        let difference = |p: usize, q: usize| &f[p].num * &g[q].den - &g[p].num * &f[q].den;
        let at_vertex: Vec<Int> = (0..polygon.len()).map(|p| difference(p, p)).collect();
        for (p, c) in at_vertex.iter().enumerate() {
            let q = (p + 1) % polygon.len();
            let a = &at_vertex[q];
            if a.sign() * c.sign() > 0 || !self.could_fall_between(&polygon[p], &polygon[q]) {
                continue;
            }
            let b = difference(p, q) + difference(q, p);
            if let Some((s, t)) = positive_root(a, &b, c, bits) {
                self.offer(polygon[p].mix(&t, &polygon[q], &s));
            }
        }
    }

    /// Offers points about 2^−`bits` from a vertex where a function is undefined: along both its
    /// sides, and inwards. They stand in for the limits there, so none is needed if a function that
    /// is continuous at the vertex is already too large.
    fn offer_beside(&mut self, pole: &Vector, polygon: &[Vector], bits: u64) {
        let is_too_large = |value: Quotient| {
            value.den.sign() > 0 && self.best.as_ref().is_some_and(|(_, least)| value > *least)
        };
        if self.functions.iter().any(|f| is_too_large(f.at(pole))) {
            return;
        }
        let near = |other: &Vector| pole.mix(&other.0[2].shl(bits), other, &pole.0[2]);
        for (p, q) in sides(polygon).filter(|(p, q)| *p == pole || *q == pole) {
            self.offer(near(if p == pole { q } else { p }));
        }
        self.offer(near(&polygon.iter().fold(pole.clone(), |sum, p| sum.plus(p))));
    }
}

/// A best point and its value. One that is irrational, or where a denominator vanishes,
/// is replaced by a point about 2^−`bits` away.
pub fn minimum(
    functions: &[Fractional],
    polygon: &[Vector],
    bits: u64,
) -> Option<(Vector, Quotient)> {
    // For each function, its value at each vertex.
    let values: Vec<Vec<Quotient>> =
        functions.iter().map(|f| polygon.iter().map(|p| f.at(p)).collect()).collect();
    let (least, poles) = least_vertex(polygon, &values);
    let best = least.map(|(point, value)| (point.clone(), value.clone()));
    let mut record = Record { functions, best };
    for (i, f) in functions.iter().enumerate() {
        for (j, g) in functions.iter().enumerate().take(i) {
            record.offer_crossings(polygon, [&values[i], &values[j]], bits);
            let points = functions.iter().take(j).flat_map(|h| meetings([f, g, h], bits));
            points.filter(|point| is_inside(polygon, point)).for_each(|point| record.offer(point));
        }
    }
    for pole in poles {
        record.offer_beside(pole, polygon, bits);
    }
    record.best
}

/// The first vertex where the largest of the values is least; and those where one is undefined.
fn least_vertex<'a>(
    polygon: &'a [Vector],
    values: &'a [Vec<Quotient>],
) -> (Option<(&'a Vector, &'a Quotient)>, Vec<&'a Vector>) {
    let mut least: Option<(&Vector, &Quotient)> = None;
    let mut excluded = Vec::new();
    for (index, point) in polygon.iter().enumerate() {
        let own = || values.iter().map(|of_function| &of_function[index]);
        if own().any(|value| value.den.sign() <= 0) {
            excluded.push(point);
        } else if least.is_none_or(|(_, least)| own().all(|value| value < least)) {
            least = Some((point, own().max().unwrap_or(&Quotient::MINUS_INFINITY)));
        }
    }
    (least, excluded)
}

/// The positive root s/t of ax² + bx + c, where ac ≤ 0.
fn positive_root(a: &Int, b: &Int, c: &Int, bits: u64) -> Option<(Int, Int)> {
    let (s, t) = if a.is_zero() {
        (-c, b.clone())
    } else {
        let discriminant = b * b - (a * c).shl(2);
        let (root, bits) = discriminant
            .exact_sqrt()
            .map_or_else(|| (discriminant.shl(2 * bits).sqrt(), bits), |r| (r, 0));
        (root * Int::from(i64::from(a.sign())) - b.shl(bits), a.shl(bits + 1))
    };
    (s.sign() * t.sign() > 0).then(|| (s.abs(), t.abs()))
}

/// The points where three functions are equal: their level lines are concurrent at the roots of a
/// cubic.
fn meetings(functions: [&Fractional; 3], bits: u64) -> Vec<Vector> {
    let [f, g, h] = functions.map(|f| {
        [0, 1, 2]
            .map(|i| Univariate::new(vec![Rational::from(-&f.num.0[i]), f.den.0[i].clone().into()]))
    });
    let levels = dot::<Univariate>(&f, &cross::<Univariate>(&g, &h)).roots();
    let points = levels.iter().flat_map(|level| {
        let lines = functions.map(|f| f.below(&level.enclosure(bits).1));
        [(0, 1), (0, 2), (1, 2)].map(|(i, j)| lines[i].cross(&lines[j]))
    });
    points
        .filter(|p| !p.0[2].is_zero())
        .map(|p| if p.0[2].sign() < 0 { p.negated() } else { p })
        .collect()
}

/// Whether the point is in a polygon of positive area, and not on its boundary.
fn is_inside(polygon: &[Vector], point: &Vector) -> bool {
    polygon.len() > 2 && sides(polygon).all(|(p, q)| p.cross(q).side(point) > 0)
}
