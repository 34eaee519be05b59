//! Heath-Brown's pairs (2/((m−1)²(m+2)), 1 − (3m−2)/(m(m−1)(m+2))), for m ≥ 3.
//! They lie on a rational quartic, and an arc of it lies in the hull of its five control points.

use super::Facing;
use crate::algebra::{Function, Int, Rational, Univariate, Vector, polygon};

pub const NAME: &str = "HeathBrown17";
pub const FIRST: i64 = 3;
/// The pair of index m, as it is published.
pub const FORMULAS: [&str; 2] = ["2/((m-1)^2*(m+2))", "1-(3*m-2)/(m*(m-1)*(m+2))"];

/// The coefficients of 1, m, …, m⁴ in (k:l:m).
const QUARTICS: [[i64; 5]; 3] = [[0, 2, 0, 0, 0], [-2, 7, -6, 0, 1], [0, 2, -3, 0, 1]];

pub fn pair(index: &Function) -> [Function; 3] {
    QUARTICS.map(|quartic| {
        Function::polynomial(&Univariate::new(quartic.map(Rational::from).to_vec()), index)
    })
}

/// The pair at an integer, or its image under B.
pub fn point(index: &Int, facing: Facing) -> Vector {
    let value = |quartic: [i64; 5]| {
        quartic.iter().rev().fold(Int::ZERO, |sum, c| sum * index + Int::from(*c))
    };
    facing.turn(Vector(QUARTICS.map(value)))
}

/// The form that vanishes at the pairs m and m+1, and is positive at the others.
pub fn side(m: &Function) -> [Function; 3] {
    let next = m * (m + Function::ONE);
    [m * m * (m - Function::ONE), next.clone(), Function::ONE - next]
}

/// The index at which a form is least, if it rises with k and with l. The side after the pair m has
/// a/b = m − 2 + 2/(m+1), and this is the first m at which that reaches the form's own a/b.
pub fn lowest_index(Vector([a, b, _]): &Vector) -> Option<Int> {
    let ratio = Rational::quotient(a, b).filter(|_| a.sign() > 0 && b.sign() > 0)?;
    let m = ratio.floor() + Int::from(2);
    let is_reached = &m * (&m - Int::ONE) * b >= a * (&m + Int::ONE);
    Some(if is_reached { m } else { m + Int::ONE })
}

/// About the index of the pair that has the same k as a point, since k is nearly 2/m³.
pub fn index_beside(Vector([k, _, m]): &Vector) -> Option<Int> {
    Some(Rational::quotient(&(m + m), k)?.floor().cube_root())
}

/// A polygon that holds the pairs from `from` to `to`, or to infinity; or their images under B.
pub fn enclosure(from: &Int, to: Option<&Int>, facing: Facing) -> Vec<Vector> {
    // Put m = x/y with x = from + to·t and y = 1 + t, or x = from + t and y = 1, and expand in t.
    let (x, y) = to.map_or(([from.clone(), Int::ONE], [Int::ONE, Int::ZERO]), |to| {
        ([from.clone(), to.clone()], [Int::ONE, Int::ONE])
    });
    // For t ≥ 0 the point is then a sum of the five coefficients, with multipliers tⁱ ≥ 0.
    let times = |p: [Int; 5], [c, slope]: &[Int; 2]| -> [Int; 5] {
        std::array::from_fn(|i| &p[i] * c + i.checked_sub(1).map_or(Int::ZERO, |j| &p[j] * slope))
    };
    let one = || [1, 0, 0, 0, 0].map(Int::from);
    let monomials = [0, 1, 2, 3, 4]
        .map(|degree| (0..4).fold(one(), |p, i| times(p, if i < degree { &x } else { &y })));
    let control = |i: usize| {
        QUARTICS.map(|q| {
            q.iter().zip(&monomials).fold(Int::ZERO, |sum, (c, p)| sum + Int::from(*c) * &p[i])
        })
    };
    polygon::hull((0..5).map(|i| facing.turn(Vector(control(i)))).collect(), |p| p)
}
