//! Covering an interval by bounds that stay under a line: from each place, take one from the
//! earliest round that has any, and of those the one that stays under it furthest.

use super::fact::Fact;
use super::segment::Segment;
use super::table;
use crate::algebra::Rational;
use std::cmp::Reverse;

/// A longer cover is no proof that anyone would read.
const MOST_PARTS: usize = 64;
const LARGEST_INDEX: i64 = 1_000_000;

#[derive(Clone)]
pub enum Premise {
    /// By its place in the list.
    Fact(usize),
    /// One of Heath-Brown's bounds, which are too many to list.
    Row(String, Box<Segment>),
}

/// Heath-Brown's bounds that are the best near a place, with how far each stays under the claim.
fn heath_brown_from(alpha: &Rational, claim: &Segment) -> Vec<(Premise, Rational)> {
    let near = alpha.reciprocal().and_then(|x| Rational::from(x.floor()).to_i64());
    let near = near.filter(|k| (table::FIRST_INDEX..LARGEST_INDEX).contains(k));
    let rows = near.into_iter().flat_map(|k| k..k + 3).flat_map(table::heath_brown);
    let reach = |(name, row): (String, Segment)| {
        let part = row.within(alpha, &claim.to)?.under(&claim.line)?;
        (part.from == *alpha).then(|| (Premise::Row(name, Box::new(row)), part.to))
    };
    rows.filter_map(reach).collect()
}

/// Each premise with the end of its part. Of two that are equally good, the earlier is taken.
pub fn cover(claim: &Segment, facts: &[Fact]) -> Option<Vec<(Premise, Rational)>> {
    let under = |(index, fact): (usize, &Fact)| {
        Some((index, fact.segment.within(&claim.from, &claim.to)?.under(&claim.line)?))
    };
    let usable: Vec<(usize, Segment)> = facts.iter().enumerate().filter_map(under).collect();
    let mut parts: Vec<(Premise, Rational)> = Vec::new();
    let mut alpha = claim.from.clone();
    while alpha < claim.to && parts.len() < MOST_PARTS {
        let here = usable.iter().filter(|(_, part)| part.from <= alpha && alpha < part.to);
        let listed = here.map(|(index, part)| (Premise::Fact(*index), part.to.clone()));
        let choices = listed.chain(heath_brown_from(&alpha, claim));
        let round = |premise: &Premise| match premise {
            Premise::Fact(index) => facts[*index].round,
            Premise::Row(..) => 0,
        };
        let (premise, to) = choices.min_by_key(|(own, to)| (round(own), Reverse(to.clone())))?;
        alpha = to.clone();
        parts.push((premise, to));
    }
    (alpha == claim.to).then_some(parts)
}
