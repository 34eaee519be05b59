//! Limits of periodic words. A period M is a contraction, so M^∞ is its one fixed point in the triangle:
//! an eigenvector, whose coordinates are polynomials in an eigenvalue of degree at most 3.

use super::certify::{Draft, algebraic, triple};
use super::jordan::{determinant, matrix, pencil, rows};
use crate::algebra::{Function, Int, Rational, Real, Univariate, Vector, cross, dot};
use crate::certificate::{self, Algebraic, Sense};
use crate::error::Result;
use crate::pairs::{Letter, Seed, Step, Word, triangle};
use crate::problem::Instance;
use crate::search::{Best, Branch};

const LONGEST_PERIOD: usize = 200;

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
        let rows = rows(&matrix(period));
        let twos = rows.iter().flat_map(|row| &row.0).map(Int::twos).min()?;
        let pencil = pencil(&rows.map(|row| Vector(row.0.map(|c| c.shr(twos)))));
        determinant(&pencil).roots().into_iter().rev().find_map(|eigenvalue| {
            let modulus = minimal_polynomial(&eigenvalue);
            let mut kernels = [(0, 1), (0, 2), (1, 2)]
                .into_iter()
                .map(|(i, j)| cross::<Univariate>(&pencil[i], &pencil[j]).map(|c| c.divide(&modulus).1));
            let point = kernels.find(|point| !point[2].is_zero())?;
            let sign = Univariate::constant(i64::from(eigenvalue.sign_of(&point[2])).into());
            let fixed = FixedPoint { point: point.map(|c| c * &sign), eigenvalue };
            triangle().1.iter().all(|side| fixed.sign(&side.form) >= 0).then_some(fixed)
        })
    }

    pub fn under(&self, letters: &[Letter]) -> FixedPoint {
        FixedPoint { eigenvalue: self.eigenvalue.clone(), point: rows(&matrix(letters)).map(|row| self.form(&row)) }
    }

    fn form(&self, form: &Vector) -> Univariate {
        dot::<Univariate>(&constants(form), &self.point)
    }

    fn sign(&self, form: &Vector) -> i8 {
        self.eigenvalue.sign_of(&self.form(form))
    }

    /// The quotient of two forms, the second of them positive here. It is an eigenvalue of
    /// multiplication by that quotient in the field of the eigenvalue.
    pub fn quotient(&self, num: &Vector, den: &Vector) -> Option<Real> {
        let modulus = minimal_polynomial(&self.eigenvalue);
        let multiples = |form| {
            std::iter::successors(Some(self.form(form)), |f| {
                Some((f * Univariate::vanishing_at(&Rational::ZERO)).divide(&modulus).1)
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
        let [k, l] = [[1, 0, 0], [0, 1, 0]].map(|axis| self.quotient(&Vector::of(axis), &Vector::of([0, 0, 1])));
        Some([k?, l?])
    }
}

/// The (start, length) of periods that fill most of the word's second half, simplest first.
fn periods(steps: &[Step]) -> Vec<(usize, usize)> {
    // The last steps of a witness only lead to its seed.
    let end = steps.len() - (steps.len() / 4).max(6).min(steps.len());
    let repeats = (1..=LONGEST_PERIOD.min(end / 2)).map(|period| {
        let matched = (0..end - period).rev().take_while(|i| steps[*i] == steps[i + period]).count();
        (end - period - matched, period, matched)
    });
    let mut found: Vec<(usize, usize)> = repeats
        .filter(|(_, period, matched)| *matched >= (*period).max(8))
        .map(|(start, period, _)| (start, period))
        .collect();
    found.sort_by_key(|(start, period)| start + period);
    found.truncate(4);
    found
}

/// The limit of the witness's word, if that looks periodic and the limit is feasible with a value in the enclosure.
pub fn recognise(
    best: &Best,
    case: &Branch,
    floor: &Rational,
    instance: &Instance,
    draft: &mut Draft,
) -> Result<Option<(Algebraic, certificate::Limit)>> {
    let [pair] = best.blend.pairs.as_slice() else { return Ok(None) };
    let found = periods(&pair.steps).into_iter().find_map(|(start, length)| {
        let (prefix, period) =
            (Word::of_steps(&pair.steps[..start]), Word::of_steps(&pair.steps[start..start + length]));
        let fixed = FixedPoint::of(&period.letters_at(0))?;
        let point = fixed.under(&prefix.letters_at(0));
        case.region.iter().all(|half| point.sign(&half.form) >= i8::from(half.strict)).then_some(())?;
        let values =
            case.objectives.iter().map(|f| Some((point.quotient(&f.num, &f.den)?, f))).collect::<Option<Vec<_>>>()?;
        let (_, largest) = values.into_iter().max_by(|a, b| a.0.compare(&b.0))?;
        (point.sign(&largest.below(floor)) <= 0 && point.sign(&largest.below(&best.value)) >= 0).then_some(())?;
        let num = if instance.stated.sense == Sense::Minimize { largest.num.clone() } else { largest.num.negated() };
        Some((point.quotient(&num, &largest.den)?, prefix, period, fixed))
    });
    let Some((value, prefix, period, fixed)) = found else { return Ok(None) };
    draft.seed(&Seed::Pair([0.into(), 1.into()]));
    let point = triple(&fixed.point.map(|c| Function::polynomial(&c, &Function::name("x"))));
    let limit = certificate::Limit {
        case: best.case + 1,
        prefix: draft.word(&prefix)?,
        period: draft.word(&period)?,
        eigenvalue: algebraic(&fixed.eigenvalue),
        point,
    };
    Ok(Some((algebraic(&value), limit)))
}
