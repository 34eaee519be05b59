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
    let pole =
        |p: &Vector| functions.iter().all(|f| f.den.dot(p).is_zero() && f.num.dot(p).sign() < 0);
    !functions.is_empty() && polygon.iter().any(pole)
}

/// A best point and its value. One that is irrational, or where a denominator vanishes,
/// is replaced by a point about 2^−`bits` away.
pub fn minimum(
    functions: &[Fractional],
    polygon: &[Vector],
    bits: u64,
) -> Option<(Vector, Quotient)> {
    let mut best: Option<(Vector, Quotient)> = None;
    let mut offer = |point: &Vector| {
        let Some(value) = maximum(functions, point) else { return false };
        if best.as_ref().is_none_or(|(_, least)| value < *least) {
            best = Some((point.clone(), value));
        }
        true
    };
    let excluded: Vec<&Vector> = polygon.iter().filter(|p| !offer(p)).collect();
    for (i, f) in functions.iter().enumerate() {
        for (j, g) in functions.iter().enumerate().take(i) {
            let values: Vec<(&Vector, Quotient, Quotient)> =
                polygon.iter().map(|p| (p, f.at(p), g.at(p))).collect();
            let order: Vec<_> =
                values.iter().map(|v| (v, &v.1.num * &v.2.den - &v.2.num * &v.1.den)).collect();
            for (((p, fp, gp), c), ((q, fq, gq), a)) in
                sides(&order).filter(|(x, y)| x.1.sign() * y.1.sign() <= 0)
            {
                let b =
                    &fp.num * &gq.den + &fq.num * &gp.den - &gp.num * &fq.den - &gq.num * &fp.den;
                if let Some((s, t)) = positive_root(a, &b, c, bits) {
                    offer(&p.mix(&t, q, &s));
                }
            }
            for h in functions.iter().take(j) {
                for point in
                    meetings([f, g, h], bits).iter().filter(|point| is_inside(polygon, point))
                {
                    offer(point);
                }
            }
        }
    }
    for pole in excluded {
        let near = |other: &Vector| pole.mix(&other.0[2].shl(bits), other, &pole.0[2]);
        for (p, q) in sides(polygon).filter(|(p, q)| *p == pole || *q == pole) {
            offer(&near(if p == pole { q } else { p }));
        }
        offer(&near(&polygon.iter().fold(pole.clone(), |sum, p| sum.mix(&Int::ONE, p, &Int::ONE))));
    }
    best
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
    polygon.len() > 2 && sides(polygon).all(|(p, q)| p.cross(q).dot(point).sign() > 0)
}
