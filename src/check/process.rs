//! The processes A, B and C as matrices on (k:l:m). Each maps the triangle T into itself and keeps m > 0.
//! A power that grows with the variable is S·Jⁿ·S⁻¹, for a Jordan form that is verified first.

use super::budget::{Budget, length};
use super::rejection::{Checked, Reason, at_most, quote, require};
use super::scope::{Ratio, Scope, Vector};
use crate::certificate::{Jordan, Relation, Triple, Word};
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

const MOST_LETTERS: usize = 1000;
const MOST_POWER: usize = 100_000;

pub type Process = [[i32; 3]; 3];
pub const A: Process = [[1, 0, 0], [1, 1, 1], [2, 0, 2]];
pub const B: Process = [[0, 2, -1], [2, 0, 1], [0, 0, 2]];
const C: Process = [[1, 0, 0], [44, 1, 11], [48, 0, 12]];
/// Half the product of B and A.
pub const BA: Process = [[0, 1, 0], [2, 0, 1], [2, 0, 2]];

pub type Integers = [BigInt; 3];
type Matrix = [Integers; 3];

pub fn dot(a: &Integers, b: &Integers) -> BigInt {
    &a[0] * &b[0] + &a[1] * &b[1] + &a[2] * &b[2]
}

pub fn cross(a: &Integers, b: &Integers) -> Integers {
    [&a[1] * &b[2] - &a[2] * &b[1], &a[2] * &b[0] - &a[0] * &b[2], &a[0] * &b[1] - &a[1] * &b[0]]
}

pub fn push(process: &Process, point: &Integers) -> Integers {
    process.map(|row| row.iter().zip(point).filter(|(c, _)| **c != 0).map(|(c, x)| x * c).sum())
}

pub fn transposed<T: Clone>(matrix: &[[T; 3]; 3]) -> [[T; 3]; 3] {
    [0, 1, 2].map(|j| [0, 1, 2].map(|i| matrix[i][j].clone()))
}

pub fn processes(letters: &str) -> Checked<Vec<&'static Process>> {
    at_most(letters.len(), MOST_LETTERS, "the length of a block")?;
    let process = |letter| [('A', &A), ('B', &B), ('C', &C)].into_iter().find(|p| p.0 == letter).map(|p| p.1);
    letters.chars().map(|letter| process(letter).ok_or(Reason::BadLetter)).collect()
}

pub fn integers(triple: &Triple, budget: &Budget) -> Checked<Integers> {
    let scope = Scope::constant(budget);
    Ok([scope.integer(&triple[0])?, scope.integer(&triple[1])?, scope.integer(&triple[2])?])
}

/// The integer vector that is a positive multiple of a constant one.
pub fn cleared(vector: &Vector, budget: &Budget) -> Checked<Option<Integers>> {
    let [Some(a), Some(b), Some(c)] = vector.each_ref().map(Ratio::rational) else { return Ok(None) };
    let mut denominators = vec![a.denom(), b.denom(), c.denom()];
    denominators.sort();
    denominators.dedup();
    let size = length([a.numer(), b.numer(), c.numer()]) + length(denominators.iter().copied());
    budget.products(12, size, length(denominators.iter().copied()))?;
    Ok(Some(
        [&a, &b, &c].map(|x| denominators.iter().filter(|d| **d != x.denom()).fold(x.numer().clone(), |n, d| n * *d)),
    ))
}

pub fn transform<T: Clone + Into<BigInt>>(scope: &Scope, matrix: &[[T; 3]; 3], vector: &Vector) -> Checked<Vector> {
    let [a, b, c] = matrix.each_ref().map(|row| scope.dot(&row.clone().map(Ratio::integer), vector));
    Ok([a?, b?, c?])
}

/// Applies the letters `times` times, up to a positive factor.
pub fn repeat(scope: &Scope, letters: &str, times: usize, mut point: Vector) -> Checked<Vector> {
    let block = processes(letters)?;
    let mut steps = (0..times).flat_map(|_| block.iter().rev());
    if block.is_empty() {
        return Ok(point);
    }
    if let Some(mut whole) = cleared(&point, scope.budget)? {
        for process in steps {
            scope.budget.products(7, length(&whole), 1)?;
            whole = push(process, &whole);
        }
        point = whole.map(Ratio::integer);
        return Ok(point);
    }
    steps.try_fold(point, |point, process| transform(scope, process, &point))
}

/// The verified Jordan forms, as (block, S, J).
pub struct Powers<'a>(Vec<(&'a str, Matrix, Matrix)>);

impl<'a> Powers<'a> {
    pub fn new(forms: &'a [Jordan], budget: &Budget) -> Checked<Powers<'a>> {
        at_most(forms.len(), 64, "the number of Jordan forms")?;
        let read = |[a, b, c]: &[Triple; 3]| {
            Ok::<_, Reason>([integers(a, budget)?, integers(b, budget)?, integers(c, budget)?])
        };
        let verified = forms.iter().map(|form| {
            let (s, j, block) = (read(&form.s)?, read(&form.j)?, processes(&form.block)?);
            at_most(block.len(), 64, "the length of a block with a Jordan form")?;
            require(length(s.iter().chain(&j).flatten()) <= 16, || Reason::TooLarge("an entry of a Jordan form"))?;
            let columns = transposed(&s);
            let similar = columns.iter().zip(transposed(&j)).all(|(column, of_j)| {
                block.iter().rev().fold(column.clone(), |v, process| push(process, &v))
                    == s.each_ref().map(|row| dot(row, &of_j))
            });
            let linked = |i: usize| j[i][i + 1].is_zero() || (j[i][i + 1].is_one() && j[i][i] == j[i + 1][i + 1]);
            let shaped = [(0, 2), (1, 0), (2, 0), (2, 1)].iter().all(|&(row, column)| j[row][column].is_zero())
                && (0..3).all(|i| j[i][i].is_positive())
                && (0..2).all(linked);
            let invertible = !dot(&s[0], &cross(&s[1], &s[2])).is_zero();
            require(similar && shaped && invertible, || Reason::BadJordanForm(quote(&form.block)))?;
            Ok((form.block.as_str(), s, j))
        });
        verified.collect::<Checked<_>>().map(Powers)
    }

    /// The word applied to the point, up to a constant factor that is not zero.
    pub fn apply(&self, scope: &Scope, word: &Word, point: Vector) -> Checked<Vector> {
        word.iter().rev().try_fold(point, |point, (block, power)| {
            let n = scope.read(power)?;
            let (slope, offset) = n.affine().ok_or(Reason::BadExponent)?;
            require(scope.holds(&n, Relation::AtLeast)?, || Reason::NegativePower(quote(power)))?;
            require(!block.is_empty(), || Reason::BadLetter)?;
            if !slope.is_zero() {
                return self.growing_power(scope, block, &n, &point);
            }
            let times = offset.to_usize().filter(|times| *times <= MOST_POWER).ok_or(Reason::TooLarge("a power"))?;
            repeat(scope, block, times, point)
        })
    }

    fn growing_power(&self, scope: &Scope, block: &str, n: &Ratio, point: &Vector) -> Checked<Vector> {
        let (_, s, j) =
            self.0.iter().find(|form| form.0 == block).ok_or_else(|| Reason::BadJordanForm(quote(block)))?;
        let [u, v, w] = transposed(s);
        let y = transform(scope, &[cross(&v, &w), cross(&w, &u), cross(&u, &v)], point)?;
        // Along a Jordan chain, the entry d places right of the diagonal of Jⁿ is (n choose d)·λ^(n−d).
        let row = |i: usize| {
            let (mut sum, mut choose) = (Ratio::integer(0), Ratio::integer(1));
            for (d, column) in (i..3).take_while(|c| *c == i || j[c - 1][*c].is_one()).enumerate() {
                let rest = scope.sub(n.clone(), Ratio::integer(d))?;
                let entry = scope.mul(&choose, &scope.pow(&Ratio::integer(j[i][i].clone()), &rest)?)?;
                sum = scope.add(sum, scope.mul(&entry, &y[column])?)?;
                choose = scope.div(&scope.mul(&choose, &rest)?, &Ratio::integer(d + 1))?;
            }
            Ok::<_, Reason>(sum)
        };
        transform(scope, s, &[row(0)?, row(1)?, row(2)?])
    }
}

/// Requires k ≥ 0, l ≥ 1/2, k + l ≤ 1 and m > 0.
pub fn in_triangle(scope: &Scope, point: &Vector) -> Checked {
    for side in transform(scope, &[[1, 0, 0], [0, 2, -1], [-1, -1, 1]], point)? {
        require(scope.holds(&side, Relation::AtLeast)?, || Reason::OutsideTriangle)?;
    }
    require(scope.holds(&point[2], Relation::Greater)?, || Reason::OutsideTriangle)
}
