//! Pieces that fill an interval. Each sample gives a piece that reaches to the nearest roots of its
//! obligations. What is left on either side is covered likewise.

use super::draft::algebraic;
use super::reach::reach;
use super::sampler::{Fit, Patch, Sampler};
use crate::algebra::{Rational, Real};
use crate::certificate::Algebraic;
use crate::error::{Error, Result};
use crate::problem::Instance;

const MOST_PIECES: usize = 5000;
const SAMPLES: i64 = 8;

/// An end of a piece, with its spelling in the certificate, which both neighbours must share.
#[derive(Clone)]
pub struct End {
    pub x: Real,
    pub written: Algebraic,
}

impl End {
    fn new(x: Real) -> End {
        End { written: algebraic(&x), x }
    }

    pub fn at(x: &Rational) -> End {
        End::new(Real::Rational(x.clone()))
    }
}

pub struct Piece {
    pub start: End,
    pub patch: Patch,
    pub end: End,
}

pub fn uncovered(variable: &str, from: &End, to: &End) -> Error {
    Error::Uncovered { variable: variable.into(), from: from.x.to_f64(), to: to.x.to_f64() }
}

/// The share of a gap in which to sample. The first is near the middle, so that the gap is about
/// halved. Later ones jump about, in case that was a special place. The numbers are prime, so no
/// two attempts meet, and none falls on a simple fraction of the gap.
fn sample_window(attempt: i64) -> [Rational; 2] {
    let start = (25 + 19 * attempt) % 53 + 2;
    [start, start + 1].map(Rational::ratio::<59>)
}

/// A piece somewhere between the two ends, as far as it reaches.
fn some_piece(
    sampler: &mut Sampler,
    instance: &Instance,
    from: &End,
    to: &End,
) -> Result<Option<Piece>> {
    let (low, high) = from.x.gap_to(&to.x);
    for attempt in 0..SAMPLES {
        let [a, b] = sample_window(attempt).map(|share| &low + (&high - &low) * share);
        let x = a.simplest_between(&b);
        let wanted = if attempt < SAMPLES / 2 { Fit::Exact } else { Fit::Approximate };
        let Some(patch) = sampler.piece(instance, &x, wanted)? else { continue };
        let [start, end] = reach(&patch.obligations, &x)?;
        let start = start.filter(|root| root.compare(&from.x).is_gt());
        let end = end.filter(|root| root.compare(&to.x).is_lt());
        return Ok(Some(Piece {
            start: start.map_or_else(|| from.clone(), End::new),
            patch,
            end: end.map_or_else(|| to.clone(), End::new),
        }));
    }
    Ok(None)
}

/// Pieces that fill the range, in order, but perhaps for their ends.
pub fn cover(
    sampler: &mut Sampler,
    instance: &Instance,
    variable: &str,
    range: [End; 2],
) -> Result<Vec<Piece>> {
    let mut gaps = vec![range];
    let mut pieces = Vec::new();
    while let Some([from, to]) = gaps.pop() {
        if from.written == to.written {
            continue;
        }
        let found =
            some_piece(sampler, instance, &from, &to)?.filter(|_| pieces.len() < MOST_PIECES);
        let piece = found.ok_or_else(|| uncovered(variable, &from, &to))?;
        gaps.extend([[piece.end.clone(), to], [from, piece.start.clone()]]);
        pieces.push(piece);
    }
    pieces.sort_by(|a, b| a.start.x.compare(&b.start.x));
    Ok(pieces)
}
