//! The Jordan form M = S·J·S⁻¹ of a block, from its characteristic polynomial and its Jordan
//! chains. It exists over the integers when the eigenvalues are rational, as those of A and C are.

use crate::algebra::{Function, Int, Matrix, Rational, Real, Univariate, Vector, cross, dot};
use crate::error::{Error, Result};
use crate::pairs::{Letter, Power};

pub fn matrix(block: &[Letter]) -> Matrix {
    block.iter().fold(Matrix::identity(), |product, letter| {
        product.times(&Matrix(letter.matrix().map(Vector::of)))
    })
}

/// The rows of M − x·I.
pub fn pencil(rows: &[Vector; 3]) -> [[Univariate; 3]; 3] {
    [0, 1, 2].map(|i| {
        [0, 1, 2].map(|j| {
            Univariate::new(vec![rows[i].0[j].clone().into(), Rational::from(-i64::from(i == j))])
        })
    })
}

pub fn determinant([a, b, c]: &[[Univariate; 3]; 3]) -> Univariate {
    dot::<Univariate>(a, &cross::<Univariate>(b, c))
}

pub struct Jordan {
    /// The columns of S: each chain, from its eigenvector up.
    columns: [Vector; 3],
    eigenvalues: [Int; 3],
    /// Whether each column continues the chain of the one before.
    continues: [bool; 3],
}

fn is_independent(vectors: &[Vector]) -> bool {
    match vectors {
        [a] => !a.is_zero(),
        [a, b] => !a.cross(b).is_zero(),
        [a, b, c] => !a.cross(b).dot(c).is_zero(),
        _ => false,
    }
}

impl Jordan {
    pub fn of(block: &[Letter]) -> Result<Jordan> {
        let m = matrix(block);
        let refusal = |kind: &str| {
            let block = Letter::spell(block);
            Error::unusable(format!(
                "({block})^n has no closed form here, since the block has {kind} eigenvalues; \
                 only powers of blocks such as A and C may grow"
            ))
        };
        let characteristic = determinant(&pencil(&m.0));
        let roots: Vec<Int> =
            characteristic.roots().iter().filter_map(Real::rational).map(Rational::floor).collect();
        if roots.len() < characteristic.squarefree().degree() {
            return Err(refusal("irrational"));
        }
        if roots.iter().any(|root| root.sign() <= 0) {
            return Err(refusal("negative"));
        }
        let mut columns = Vec::new();
        let mut eigenvalues = Vec::new();
        let mut continues = Vec::new();
        for root in roots {
            let n = m.shifted(&root);
            // Vectors that a power of N kills are among the cross products of that power's rows and
            // the axes.
            let normals: Vec<Vector> =
                [3, 2, 1, 0].into_iter().flat_map(|power| n.pow(power).0).collect();
            let candidates =
                normals.iter().flat_map(|a| normals.iter().map(|b| a.cross(b).primitive()));
            let chain = |top| {
                std::iter::successors(Some(top), |v| Some(n.image(v)))
                    .take_while(|v| !v.is_zero())
                    .take(4)
                    .collect::<Vec<_>>()
            };
            let mut chains: Vec<Vec<Vector>> =
                candidates.map(chain).filter(|chain| (1..4).contains(&chain.len())).collect();
            let size = |chain: &[Vector]| {
                chain.iter().flat_map(|v| &v.0).fold(Int::ZERO, |sum, x| sum + x.abs())
            };
            chains.sort_by_cached_key(|chain| {
                (
                    3 - chain.len(),
                    size(chain),
                    chain.last().map(|v| v.0.iter().filter(|x| x.sign() < 0).count()),
                )
            });
            for mut chain in chains {
                chain.reverse();
                if is_independent(&[columns.as_slice(), &chain].concat()) {
                    eigenvalues.extend(chain.iter().map(|_| root.clone()));
                    continues.extend((0..chain.len()).map(|i| i > 0));
                    columns.extend(chain);
                }
            }
        }
        match (columns.try_into(), eigenvalues.try_into(), continues.try_into()) {
            (Ok(columns), Ok(eigenvalues), Ok(continues)) => {
                Ok(Jordan { columns, eigenvalues, continues })
            }
            _ => Err(refusal("defective")),
        }
    }

    pub fn s(&self) -> [[Function; 3]; 3] {
        [0, 1, 2].map(|i| [0, 1, 2].map(|j| self.columns[j].0[i].clone().into()))
    }

    pub fn j(&self) -> [[Function; 3]; 3] {
        let entry = |i: usize, j: usize| {
            if i == j {
                self.eigenvalues[i].clone().into()
            } else {
                i64::from(j == i + 1 && self.continues[j]).into()
            }
        };
        [0, 1, 2].map(|i| [0, 1, 2].map(|j| entry(i, j)))
    }

    /// Jⁿ: along a chain, the entry d places right of the diagonal is (n choose d)·λ^(n−d).
    pub fn power_of(j: &[[Function; 3]; 3], n: &Function) -> Result<[[Function; 3]; 3]> {
        let mut power = [0, 1, 2].map(|_| [0, 1, 2].map(|_| Function::ZERO));
        for (i, row) in power.iter_mut().enumerate() {
            let mut choose = Function::ONE;
            for (column, d) in (i..3).take_while(|c| *c == i || !j[c - 1][*c].is_zero()).zip(0..) {
                let rest = n - Function::from(d);
                row[column] = &choose * j[i][i].power(&rest)?;
                choose = (choose * rest).divide(&(d + 1).into())?;
            }
        }
        Ok(power)
    }

    pub fn inverse(&self) -> Result<[[Function; 3]; 3]> {
        let [u, v, w] = &self.columns;
        let scale = Function::ONE.divide(&u.cross(v).dot(w).into())?;
        Ok([v.cross(w), w.cross(u), u.cross(v)]
            .map(|row| row.0.map(|x| Function::from(x) * &scale)))
    }

    /// S·Jⁿ·S⁻¹ applied to a point.
    pub fn apply(
        &self,
        power: Power,
        variable: &str,
        point: &[Function; 3],
    ) -> Result<[Function; 3]> {
        let factors =
            [self.inverse()?, Jordan::power_of(&self.j(), &power.function(variable))?, self.s()];
        Ok(factors.iter().fold(point.clone(), |point, rows| {
            rows.each_ref().map(|row| dot::<Function>(row, &point))
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_closed_form_of_a_power_is_the_product_of_its_matrices() {
        for block in ["A", "C", "AC", "BB"].map(Letter::parse_all) {
            let start = [1, 4, 6].map(Function::from);
            let closed = Jordan::of(&block)
                .unwrap()
                .apply(Power { slope: 2, offset: 1 }, "r", &start)
                .unwrap();
            for r in 0..4u8 {
                let product =
                    crate::pairs::image(&block.repeat(usize::from(2 * r + 1)), start.clone());
                assert_eq!(
                    closed.each_ref().map(|x| Function::from(x.at(&i64::from(r).into()).unwrap())),
                    product
                );
            }
        }
    }

    #[test]
    fn a_block_with_irrational_or_negative_eigenvalues_is_refused() {
        assert!(["BA", "B"].iter().all(|block| Jordan::of(&Letter::parse_all(block)).is_err()));
    }
}
