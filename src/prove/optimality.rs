//! That a family is optimal for every r from some start. The proof at one large r is carried along
//! with the family's words.

use super::argument::CaseArgument;
use super::context::Context;
use super::drift::{Depth, Drift};
use super::linear::Optimiser;
use super::sampler::{Fit, Sampler};
use crate::algebra::{Function, Rational};
use crate::certificate::Over;
use crate::error::Result;
use crate::pairs::{Facing, Seed};
use crate::problem::{Instance, Level};
use crate::symbolic::Witness;
use crate::symbolic::integers::least_start;
use crate::theorem::Status;

/// The samples are this far beyond the family's start, each for when those before it showed
/// nothing.
const SAMPLES: [i64; 2] = [16, 48];

pub enum Optimality {
    Proved {
        from: i64,
        arguments: Vec<CaseArgument>,
    },
    /// Another pair in the hull does better at this value of the variable.
    BeatenAt(i64),
    Unknown,
}

/// The index or the power that moves in the witness's words, if one does.
fn moving_part(witness: &Witness, variable: &str) -> Option<Function> {
    witness.mix.terms.iter().find_map(|term| {
        let factors = term.derivation.word.factors().iter();
        let mut parts: Vec<Function> = factors.map(|own| own.power.function(variable)).collect();
        if let Seed::HeathBrown(index) = &term.derivation.seed {
            parts.push(index.clone());
        }
        parts.into_iter().find(|part| part.constant().is_none())
    })
}

pub struct Contest<'a> {
    pub context: &'a Context<'a>,
    pub instance: &'a Instance,
    pub witness: &'a Witness,
    pub variable: &'a str,
}

impl Contest<'_> {
    fn drift<'a>(&self, sampler: &'a Sampler, r: i64) -> Result<Drift<'a>> {
        let words = self.witness.mix.terms.iter().map(|term| term.derivation.at(r));
        let depth = Depth::of_all(&self.context.hull.catalogue, words)
            .unwrap_or(Depth { facing: Facing::Direct, steps: 0 });
        let part = moving_part(self.witness, self.variable).unwrap_or(Function::ZERO);
        let moving = Function::from(depth.steps) + &part - Function::from(part.at(&r.into())?);
        Ok(Drift { sampler, depth, moving })
    }

    /// The proof at `r`, where the family is optimal, written for every large r.
    fn generalise(&self, numbers: &Instance, r: i64) -> Result<Option<Optimality>> {
        // The sides that matter are no shorter than the witness's coordinates are long.
        let [k, l] = self.witness.mix.coordinates()?.map(|own| own.at(&r.into()));
        let bits = k?.den().bits() + l?.den().bits();
        let mut sampler = Sampler::local(self.context, Rational::ten_to(-10 - bits.cast_signed()));
        let patch = sampler.piece(numbers, &r.into(), Fit::Exact)?;
        let Some(sampled) = patch.and_then(|patch| patch.arguments) else { return Ok(None) };
        let drift = self.drift(&sampler, r)?;
        let value = self.instance.oriented(self.witness.value.clone());
        let level = Level { value, strict: false };
        let moved = self.instance.cases.iter().zip(sampled).map(|(case, own)| {
            own.moved(case, Some(&level), &Function::eventual_sign, &|own| drift.refutation(own))
        });
        let Some(arguments) = moved.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let obligations: Vec<_> =
            arguments.iter().flat_map(CaseArgument::obligations).cloned().collect();
        let from = least_start(&obligations).ok().flatten();
        Ok(from.map(|from| Optimality::Proved { from, arguments }))
    }

    /// `start` is where the family is a witness from.
    pub fn run(&self, start: i64) -> Result<Optimality> {
        let mut beaten_at = None;
        for r in SAMPLES.map(|beyond| start + beyond) {
            // A family for a range with an end need not be defined out here.
            let (Ok(numbers), Ok(own)) =
                (self.instance.at(&r.into()), self.witness.value.at(&r.into()))
            else {
                break;
            };
            let optimiser = Optimiser { over: Over::Hull, ..Optimiser::new(self.context) };
            let Ok(best) = optimiser.solve(&numbers) else { break };
            let value = best.theorem.first().function().cloned().unwrap_or(own.clone().into());
            if self.instance.oriented(value - Function::from(own)).eventual_sign() < 0 {
                beaten_at = beaten_at.or(Some(r));
            } else if best.status() == Status::Optimal
                && let Some(proved) = self.generalise(&numbers, r)?
            {
                return Ok(proved);
            }
        }
        Ok(beaten_at.map_or(Optimality::Unknown, Optimality::BeatenAt))
    }
}
