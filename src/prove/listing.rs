//! Lists of pairs: the published ones, a generation of a seed, and the vertices of a hull.

use super::context::Context;
use crate::algebra::{Quotient, Rational, Vector};
use crate::answer::{ListedPair, Listing};
use crate::certificate::{Formula, shelves};
use crate::error::{Error, Result};
use crate::pairs::{Pair, generations, heath_brown, triangle};
use crate::problem::parse_pair;
use num_rational::BigRational;

const LAST_GENERATION: usize = 16;

pub fn seed_in_triangle(text: &str) -> Result<[Rational; 2]> {
    let seed = parse_pair(text)?;
    let point = Vector::of_pair(&seed);
    if point.0[2].bits() > 200 || !triangle().1.iter().all(|side| side.contains(&point)) {
        return Err(Error::unusable(
            "a seed needs k >= 0, l >= 1/2 and k+l <= 1, and at most 60 digits",
        ));
    }
    Ok(seed)
}

fn of_words<'a>(pairs: impl Iterator<Item = &'a Pair>) -> Vec<ListedPair> {
    let listed = |pair: &Pair| {
        let coordinates = pair.point().coordinates()?.map(Formula::of);
        Some(ListedPair {
            pair: coordinates,
            derivation: Some(pair.derivation()),
            publication: None,
        })
    };
    pairs.filter_map(listed).collect()
}

pub fn published(context: &Context) -> Listing {
    let entries = shelves()
        .iter()
        .flat_map(|shelf| shelf.adds.iter().map(move |entry| (shelf.name.as_str(), entry)));
    let pairs =
        entries.take(context.hull.catalogue.entries.len()).map(|(shelf, entry)| ListedPair {
            pair: entry.pair.clone().unwrap_or_else(|| heath_brown::FORMULAS.map(Formula::of)),
            derivation: None,
            publication: Some((shelf, entry)),
        });
    Listing { pairs: pairs.collect(), conditions: Vec::new() }
}

pub fn generation(seed: &str, number: usize) -> Result<Listing> {
    if number > LAST_GENERATION {
        return Err(Error::TooLarge(format!(
            "no generation after the {LAST_GENERATION}th is listed"
        )));
    }
    let pairs = generations(&seed_in_triangle(seed)?).nth(number).unwrap_or_default();
    Ok(Listing { pairs: of_words(pairs.iter()), conditions: Vec::new() })
}

pub fn hull_vertices(context: &Context, tolerance: &BigRational) -> Result<Listing> {
    let tolerance = Rational::try_from(tolerance)?;
    if tolerance < Rational::ten_to(-15) {
        return Err(Error::TooLarge("the tolerance is at least 1e-15".into()));
    }
    // Half the tolerance leaves room for the error of the probes.
    let outline =
        context.hull.outline(Quotient::from(&tolerance).log2() - 1.0, 3, &context.monitor)?;
    Ok(Listing {
        pairs: of_words(outline.pairs.iter().map(|pair| &**pair)),
        conditions: context.conditions(),
    })
}
