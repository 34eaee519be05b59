//! The published bounds, as numbers. Heath-Brown's bounds of all indices make a zigzag, whose upper
//! corners are at α = (k+1)/(k²+1).

use super::segment::{Line, Segment};
use crate::algebra::Rational;
use crate::certificate::{HEATH_BROWN_ROW, beta_tables};
use crate::pairs::published_number;

pub const FIRST_INDEX: i64 = 3;

/// The name of the newest table.
pub fn name() -> &'static str {
    beta_tables().last().map_or("", |table| &table.name)
}

/// The rows with their names, but for Heath-Brown's.
pub fn rows() -> impl Iterator<Item = (String, Segment)> {
    beta_tables().iter().flat_map(|table| &table.adds).filter_map(|row| {
        let [from, to, constant, slope] = row.segment.as_ref()?.each_ref().map(published_number);
        Some((row.name.clone(), Segment::of_numbers([from?, to?, constant?, slope?])))
    })
}

fn fraction(num: i64, den: i64) -> Rational {
    Rational::quotient(&num.into(), &den.into()).unwrap_or(Rational::ZERO)
}

/// The three pieces of Heath-Brown's bound, for an index from 3 to a million.
pub fn heath_brown(k: i64) -> impl Iterator<Item = (String, Segment)> {
    let d = k * (k - 1);
    let pieces = [
        Line::new(fraction(1, d), fraction(d - k, d)).on(Rational::ZERO, fraction(1, k - 1)),
        Line::new(Rational::ZERO, fraction(d - 1, d)).on(fraction(1, k - 1), fraction(2, k)),
        Line::new(fraction(-2, k * d), Rational::ONE).on(fraction(2, k), Rational::ONE),
    ];
    pieces.into_iter().map(move |piece| (format!("{HEATH_BROWN_ROW}[{k}]"), piece))
}

/// Where the bound of index k takes over from that of index k+1.
pub fn corner(k: i64) -> Rational {
    fraction(k + 1, k * k + 1)
}
