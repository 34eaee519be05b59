//! Limits of periodic words. A period M is a contraction, so M^∞ is its one fixed point in the
//! triangle: an eigenvector, whose coordinates are polynomials in an eigenvalue of degree at most
//! 3.

use super::jordan::{determinant, matrix, pencil};
use crate::algebra::{Int, Rational, Real, Univariate, Vector, cross, dot};
use crate::pairs::{Letter, triangle};

pub struct FixedPoint {
    pub eigenvalue: Real,
    pub point: [Univariate; 3],
}

fn constants(vector: &Vector) -> [Univariate; 3] {
    vector.0.clone().map(|c| Univariate::constant(c.into()))
}

fn minimal_polynomial(x: &Real) -> Univariate {
    match x {
        Real::Rational(x) => Univariate::vanishing_at(x),
        Real::Root { polynomial, .. } => polynomial.clone(),
    }
}

impl FixedPoint {
    pub fn of(period: &[Letter]) -> Option<FixedPoint> {
        let rows = matrix(period).0;
        let twos = rows.iter().flat_map(|row| &row.0).map(Int::twos).min()?;
        let pencil = pencil(&rows.map(|row| Vector(row.0.map(|c| c.shr(twos)))));
        determinant(&pencil).roots().into_iter().rev().find_map(|eigenvalue| {
            let modulus = minimal_polynomial(&eigenvalue);
            let mut kernels = [(0, 1), (0, 2), (1, 2)].into_iter().map(|(i, j)| {
                cross::<Univariate>(&pencil[i], &pencil[j]).map(|c| c.modulo(&modulus))
            });
            let point = kernels.find(|point| !point[2].is_zero())?;
            let sign = Univariate::constant(i64::from(eigenvalue.sign_of(&point[2])).into());
            let fixed = FixedPoint { point: point.map(|c| c * &sign), eigenvalue };
            triangle().1.iter().all(|side| fixed.sign(&side.form) >= 0).then_some(fixed)
        })
    }

    pub fn under(&self, letters: &[Letter]) -> FixedPoint {
        FixedPoint {
            eigenvalue: self.eigenvalue.clone(),
            point: matrix(letters).0.map(|row| self.form(&row)),
        }
    }

    fn form(&self, form: &Vector) -> Univariate {
        dot::<Univariate>(&constants(form), &self.point)
    }

    pub fn sign(&self, form: &Vector) -> i8 {
        self.eigenvalue.sign_of(&self.form(form))
    }

    /// The quotient of two forms, the second of them positive here. It is an eigenvalue of
    /// multiplication by that quotient in the field of the eigenvalue.
    pub fn quotient(&self, num: &Vector, den: &Vector) -> Option<Real> {
        let modulus = minimal_polynomial(&self.eigenvalue);
        let multiples = |form| {
            std::iter::successors(Some(self.form(form)), |f| {
                Some((f * Univariate::vanishing_at(&Rational::ZERO)).modulo(&modulus))
            })
        };
        let columns: Vec<(Univariate, Univariate)> =
            multiples(num).zip(multiples(den)).take(modulus.degree()).collect();
        let entry = |i: usize, j: usize| match columns.get(i) {
            Some((num, den)) => Univariate::new(vec![-&num.coefficient(j), den.coefficient(j)]),
            None => Univariate::constant(i64::from(i == j).into()),
        };
        let side = |x: &Rational| self.sign(&num.mix(x.den(), den, &-x.num()));
        let roots = determinant(&[0, 1, 2].map(|i| [0, 1, 2].map(|j| entry(i, j)))).roots();
        roots.into_iter().find(|root| side(root.interval().0) >= 0 && side(root.interval().1) <= 0)
    }

    pub fn coordinates(&self) -> Option<[Real; 2]> {
        let [k, l] = [[1, 0, 0], [0, 1, 0]]
            .map(|axis| self.quotient(&Vector::of(axis), &Vector::of([0, 0, 1])));
        Some([k?, l?])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_is_where_the_powers_of_its_period_lead() {
        for period in ["A", "BA", "AABAA", "BABAA"].map(Letter::parse_all) {
            let limit = FixedPoint::of(&period).unwrap().coordinates().unwrap();
            let far = Vector(crate::pairs::image(&period.repeat(80), [1, 4, 6].map(Int::from)));
            assert!((0..2).all(|i| (limit[i].to_f64() - far.coordinate(i).to_f64()).abs() < 1e-12));
        }
    }
}
