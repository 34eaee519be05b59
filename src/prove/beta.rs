//! The best bound on β over a range, and the pairs that follow. The checker replays a derivation of
//! each piece and of each pair.

use super::context::Workshop;
use crate::algebra::{Rational, Vector};
use crate::answer::{BetaBound, BetaPair, BetaPiece, Gap, Lowered, Miss};
use crate::beta::{Comparison, Derivation, MOST_ROUNDS, Segment, Side, table};
use crate::check::{bound_condition, check_steps};
use crate::error::{Error, Result};
use crate::pairs::{Letter, Seed, Supply, heath_brown, image, published};
use num_rational::BigRational;

/// The published pairs and their nearest images, each with its name.
fn named_pairs(last_index: i64) -> Vec<([Rational; 2], String)> {
    let single = published().iter().filter_map(|entry| match &entry.supply {
        Supply::Pair(pair) => Some((pair.clone(), entry.stated.name.clone())),
        Supply::Sequence => None,
    });
    let sequence = (heath_brown::FIRST..=last_index).map(|m| Seed::HeathBrown(m.into()));
    let seeds: Vec<_> = single
        .chain(sequence.filter_map(|seed| Some((seed.numbers()?, seed.to_string()))))
        .collect();
    let mut all = Vec::new();
    for word in ["", "B", "A", "BA"] {
        for (pair, name) in &seeds {
            let point = Vector(image(&Letter::parse_all(word), Vector::of_pair(pair).0));
            all.extend(
                point.coordinates().map(|pair| (pair, format!("{word} {name}").trim().into())),
            );
        }
    }
    all
}

/// The corners of the table's majorant that the unpublished bounds lower.
fn lowered(Comparison { with, without }: &Comparison) -> Vec<Lowered> {
    let lowered = |side: Side| {
        let [[alpha, before], _] = side.ends();
        let after = with.height(&alpha).filter(|after| *after < before)?;
        Some(Lowered { alpha, before, after })
    };
    without.sides().into_iter().filter_map(lowered).collect()
}

/// The corner that a bound comes nearest to lowering. For that it must hold on both sides.
fn miss(bound: &Segment, sides: &[Side]) -> Option<Miss> {
    let corners =
        sides.iter().flat_map(|side| [side.ends()[0].clone(), side.reflected().ends()[1].clone()]);
    let miss = |[alpha, height]: [Rational; 2]| {
        let aside = (&bound.from - &alpha).max(&alpha - &bound.to);
        let gap = if aside.sign() < 0 {
            Gap::Above(bound.line.at(&alpha) - &height)
        } else {
            Gap::Aside(aside)
        };
        Miss { bound: bound.clone(), alpha, height, gap }
    };
    corners.map(miss).min_by(|a, b| a.gap.cmp(&b.gap))
}

pub fn beta(workshop: &Workshop, from: &BigRational, to: &BigRational) -> Result<BetaBound> {
    let from = Rational::try_from(from)?;
    let to = Rational::try_from(to)?;
    if from.sign() < 0 || from >= to || to > Rational::ONE {
        return Err(Error::unusable("a range of alpha runs upwards, between 0 and 1"));
    }
    let margins = [from.clone(), Rational::ONE - &to];

    // Towards an end that the range reaches there is a tail, after at least some pieces.
    let inside =
        |margin: &Rational| if margin.sign() > 0 { margin.clone() } else { (&to - &from).half() };
    let least = inside(&margins[0]).min(inside(&margins[1]));
    let comparison = Comparison::new(&workshop.bounds, &least);
    let closure = &comparison.with;
    let mut derivation = Derivation::default();
    let mut prove = |claim: &Segment| {
        let missing =
            || Error::Undecided("no short derivation of a bound on beta was found".into());
        comparison.prove(&mut derivation, claim).then_some(()).ok_or_else(missing)
    };

    let left = closure.pieces();
    let right =
        left.iter().rev().map(|(piece, source)| (piece.reflected(), source.clone().reflected()));
    let mut pieces = Vec::new();
    for (piece, source) in left.iter().cloned().chain(right) {
        let Some(segment) = piece.within(&from, &to) else { continue };
        prove(&segment)?;
        pieces.push(BetaPiece { segment, source });
    }

    let sides = closure.sides();
    let names = named_pairs(closure.start);
    let mirrored = sides
        .iter()
        .rev()
        .map(|side| (side, side.reflected()))
        .filter(|(own, mirror)| *own != mirror);
    let mut pairs = Vec::new();
    for (own, side) in sides.iter().map(|side| (side, side.clone())).chain(mirrored) {
        if side.within(&from, &to).is_some() {
            prove(&own.line.up_to_a_half())?;
            let name = names.iter().find(|(pair, _)| *pair == side.line.pair());
            let name = name.map(|(_, name)| name.clone());
            pairs.push(BetaPair {
                is_new: !workshop.bounds.is_empty() && comparison.is_new(&own.line),
                side,
                name,
            });
        }
    }

    let Derivation { basis, steps } = &derivation;
    let assumptions = check_steps(basis, steps, &workshop.permitted).map_err(Error::Unconfirmed)?;
    let lowered = lowered(&comparison);
    let missing = workshop.bounds.iter().filter(|_| lowered.is_empty());
    let misses = missing.filter_map(|bound| miss(bound, &comparison.without.sides())).collect();
    let has_tail = margins.map(|margin| margin < table::corner(closure.start));
    Ok(BetaBound {
        pieces,
        tails: BetaBound::tails_from(closure.start + 1, has_tail),
        pairs,
        lowered,
        misses,
        is_closed: closure.rounds < MOST_ROUNDS,
        rounds: closure.rounds,
        conditions: basis.assumed.iter().map(bound_condition).collect(),
        assumptions,
    })
}
