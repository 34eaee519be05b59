//! The published pairs, as numbers.

use crate::algebra::{Int, Rational};
use crate::certificate::{Formula, Published, shelves};
use std::sync::LazyLock;

/// What a publication adds to the seeds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Supply {
    Pair([Rational; 2]),
    /// Heath-Brown's pairs, for every index from 3.
    Sequence,
}

#[derive(Debug)]
pub struct Entry {
    pub stated: &'static Published,
    pub supply: Supply,
}

/// A fraction of a data file. None there is negative.
pub fn published_number(Formula(text): &Formula) -> Option<Rational> {
    let (num, den) = text.split_once('/').unwrap_or((text, "1"));
    Rational::quotient(&Int::from_digits(num)?, &Int::from_digits(den)?)
}

fn entry(stated: &'static Published) -> Option<Entry> {
    let supply = match &stated.pair {
        Some([k, l]) => Supply::Pair([published_number(k)?, published_number(l)?]),
        None => Supply::Sequence,
    };
    Some(Entry { stated, supply })
}

/// Every published entry, oldest first.
pub fn published() -> &'static [Entry] {
    static ALL: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        shelves().iter().flat_map(|shelf| &shelf.adds).filter_map(entry).collect()
    });
    &ALL
}
