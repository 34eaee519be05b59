//! Triples of integers: the pair (k:l:m), or the coefficients of k, l and 1.

use super::budget::Budget;
use super::number::{Number, each};
use super::rejection::Checked;
use super::scope::{Ratio, Scope, Vector};
use crate::certificate::Triple;

pub type Integers = [Number; 3];
/// By rows.
pub type Matrix = [Integers; 3];

pub const fn integers([a, b, c]: [i128; 3]) -> Integers {
    [Number::of(a), Number::of(b), Number::of(c)]
}

pub const fn matrix([a, b, c]: [[i128; 3]; 3]) -> Matrix {
    [integers(a), integers(b), integers(c)]
}

pub fn ratios([a, b, c]: &Integers) -> Vector {
    [Ratio::integer(a.clone()), Ratio::integer(b.clone()), Ratio::integer(c.clone())]
}

pub fn transposed(matrix: &Matrix) -> Matrix {
    [0, 1, 2].map(|j| [0, 1, 2].map(|i| matrix[i][j].clone()))
}

impl Budget {
    pub fn read_integers(&self, triple: &Triple) -> Checked<Integers> {
        each(triple, |formula| Scope::constant(self).integer(formula))
    }

    pub fn dot(&self, a: &Integers, b: &Integers) -> Checked<Number> {
        self.add(&self.products([&a[0], &b[0]], [&a[1], &b[1]])?, &self.mul(&a[2], &b[2])?)
    }

    pub fn cross(&self, a: &Integers, b: &Integers) -> Checked<Integers> {
        each(&[(1, 2), (2, 0), (0, 1)], |&(i, j)| {
            self.sub(&self.mul(&a[i], &b[j])?, &self.mul(&a[j], &b[i])?)
        })
    }

    pub fn determinant(&self, [a, b, c]: [&Integers; 3]) -> Checked<Number> {
        self.dot(&self.cross(a, b)?, c)
    }

    /// The matrix times the column.
    pub fn image(&self, matrix: &Matrix, column: &Integers) -> Checked<Integers> {
        each(matrix, |row| self.dot(row, column))
    }

    /// The integer vector that is a positive multiple of a constant one.
    pub fn cleared(&self, vector: &Vector) -> Checked<Option<Integers>> {
        let [a, b, c] = vector;
        let (Some(a), Some(b), Some(c)) = (a.fraction(), b.fraction(), c.fraction()) else {
            return Ok(None);
        };
        let mut distinct: Vec<&Number> = Vec::new();
        for den in [&a.den, &b.den, &c.den] {
            if !distinct.contains(&den) {
                distinct.push(den);
            }
        }
        let cleared = each(&[&a, &b, &c], |x| {
            let mut others = distinct.iter().filter(|den| ***den != x.den);
            others.try_fold(x.num.clone(), |product, den| self.mul(&product, den))
        });
        cleared.map(Some)
    }
}
