//! Whether a given pair follows from the catalogue.

use super::context::Context;
use super::draft::Draft;
use super::linear::Optimiser;
use crate::algebra::{Function, Rational, Vector};
use crate::answer::Membership;
use crate::certificate::Over;
use crate::error::{Error, Result};
use crate::problem::{Instance, feasibility, parse_pair};
use crate::search::as_word;
use crate::symbolic::{Mix, Witness};
use crate::theorem::{Status, Theorem};

/// A single word for the pair if it has one, and otherwise a mix; or the proof that it is outside.
pub fn locate(context: &Context, pair: &[Rational; 2], over: Over) -> Result<Theorem> {
    let instance = Instance::new(&feasibility(pair)?.stated, &[])?;
    let Some(place) = as_word(context.hull, &Vector::of_pair(pair), &context.monitor)? else {
        return Ok(Optimiser { over, ..Optimiser::new(context) }.solve(&instance)?.theorem);
    };
    let witness = Witness::new(0, Function::ZERO, Mix::of_place(&place, &[], None)?);
    let mut draft = Draft::new(context, "");
    let entry = draft.entry(Some(&witness))?;
    draft.add(entry);
    draft.finish(&instance, over, None)
}

pub fn derive(context: &Context, pair: &str) -> Result<Membership> {
    let pair = parse_pair(pair)?;
    let theorem = locate(context, &pair, context.over)?;
    if theorem.first().witness.is_none() && theorem.first().status() != Status::Infeasible {
        return Err(Error::Undecided(
            "the pair is too close to the boundary to tell at these digits".into(),
        ));
    }
    Ok(Membership { pair, theorem })
}
