//! Integer matrices of order 3.

use super::{Int, Vector, triple};

/// By rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix(pub [Vector; 3]);

impl Matrix {
    pub fn identity() -> Matrix {
        Matrix([[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(Vector::of))
    }

    pub fn image(&self, vector: &Vector) -> Vector {
        Vector(triple(|i| self.0[i].dot(vector)))
    }

    pub fn times(&self, Matrix(other): &Matrix) -> Matrix {
        let columns = Matrix(triple(|j| Vector(triple(|i| other[i].0[j].clone()))));
        Matrix(triple(|i| columns.image(&self.0[i])))
    }

    pub fn pow(&self, exponent: u32) -> Matrix {
        let mut power = Matrix::identity();
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power);
            if (exponent >> bit) & 1 == 1 {
                power = power.times(self);
            }
        }
        power
    }

    /// This less x times the identity.
    pub fn shifted(&self, x: &Int) -> Matrix {
        let Matrix(identity) = Matrix::identity();
        Matrix(triple(|i| self.0[i].mix(&Int::ONE, &identity[i], &-x)))
    }
}
