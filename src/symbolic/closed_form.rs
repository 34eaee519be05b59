//! The pair of a word whose powers are affine in r: its coordinates are sums of c·r^i·b^r.

use super::jordan::{Jordan, matrix};
use crate::algebra::{Function, Matrix, dot, triple};
use crate::error::{Error, Result};
use crate::pairs::{D_CONDITIONS, Derivation, Factor, Letter, Power, Word};

pub type Point = [Function; 3];

/// The same point with coprime polynomial coordinates, and m positive for large r.
pub fn primitive(point: &Point) -> Point {
    let cleared = Function::cleared(point);
    let flip = point[2].eventual_sign() < 0;
    triple(|i| if flip { -&cleared[i] } else { cleared[i].clone() })
}

pub fn coordinates([k, l, m]: &Point) -> Result<[Function; 2]> {
    let outside =
        |_| Error::unusable("the word takes this pair to infinity: a process meets k = -1");
    Ok([k.divide(m).map_err(outside)?, l.divide(m).map_err(outside)?])
}

/// The factor applied to the point, as matrices act, with nothing cancelled.
pub fn apply(Factor { block, power }: &Factor, point: &Point, variable: &str) -> Result<Point> {
    if power.slope != 0 {
        let [k, l, m] = Jordan::of(block)?.apply(*power, variable, point)?.map(Function::limited);
        return Ok([k?, l?, m?]);
    }
    let times =
        u32::try_from(power.offset).map_err(|_| Error::unusable("a power cannot be negative"))?;
    let Matrix(rows) = matrix(block).pow(times);
    Ok(rows.map(|row| dot::<Function>(&row.0.map(Function::from), point)))
}

/// The factors in the order in which they act, with a power of D taken apart.
pub fn acting(word: &Word) -> impl Iterator<Item = Factor> {
    word.factors().iter().rev().flat_map(|factor| match factor.block[..] {
        [Letter::D] => {
            let once = Factor { power: Power::constant(1), ..factor.clone() };
            vec![once; usize::try_from(factor.power.offset).unwrap_or(0)]
        }
        _ => vec![factor.clone()],
    })
}

/// What must not be negative for each D of a word to give a pair, with the condition that says so.
pub fn conditions_of_d(derivation: &Derivation, variable: &str) -> Result<Vec<(Function, String)>> {
    let mut conditions = Vec::new();
    if derivation.word.factors().iter().all(|factor| factor.block != [Letter::D]) {
        return Ok(conditions);
    }
    let mut point = derivation.seed.point();
    for factor in acting(&derivation.word) {
        if factor.block == [Letter::D] {
            let [k, l] = coordinates(&point)?;
            let pair = [k, l, Function::ONE];
            for (form, text) in D_CONDITIONS.into_iter().zip(["5k-3l+2 >= 0", "k+3l >= 2"]) {
                let slack = dot::<Function>(&form.map(Function::from), &pair);
                conditions.push((slack, format!("D acts on a pair with {text}")));
            }
        }
        point = apply(&factor, &point, variable)?;
    }
    Ok(conditions)
}

pub fn pair(derivation: &Derivation, variable: &str) -> Result<Point> {
    let mut factors = derivation.word.factors().iter().rev();
    Ok(primitive(
        &factors
            .try_fold(derivation.seed.point(), |point, factor| apply(factor, &point, variable))?,
    ))
}
