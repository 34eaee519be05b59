//! The texts of a certificate, as formulas, words and mixes.

use super::piece::{End, Interval, Limit, Piece};
use super::tail::{Run, Tail};
use crate::algebra::{Function, Rational, Real, Sign, Univariate};
use crate::certificate::{self, Algebraic, Claim, Formula, Part, PartProof, Triple};
use crate::error::{Error, Result};
use crate::pairs::{Derivation, Factor, Letter, Power, Seed, Word};
use crate::problem::{Form, Instance, evaluate, evaluate_triple};
use crate::symbolic::bernstein::MovingEnd;
use crate::symbolic::choice::Choice;
use crate::symbolic::closed_form::coordinates;
use crate::symbolic::{Mix, Term, Witness};

/// No slope or offset of a power is as large as this.
const LARGEST_POWER: u64 = 1 << 24;

#[derive(Clone, Debug, Default)]
pub struct Decoder {
    /// The variable's name in the certificate, with another for it, if it is to be shown so.
    pub renamed: Vec<(String, Function)>,
}

impl Decoder {
    pub fn function(&self, formula: &Formula) -> Result<Function> {
        evaluate(formula, &self.renamed)
    }

    pub fn triple(&self, triple: &Triple) -> Result<Form> {
        evaluate_triple(triple, &self.renamed)
    }

    pub fn number(&self, formula: &Formula) -> Result<Rational> {
        let number = self.function(formula)?.constant().cloned();
        number.ok_or_else(|| Error::unusable("a number is expected in the certificate"))
    }

    pub fn pair(&self, [k, l]: &[Formula; 2]) -> Result<[Rational; 2]> {
        Ok([self.number(k)?, self.number(l)?])
    }

    pub fn instance(&self, claim: &Claim) -> Result<Instance> {
        let values =
            claim.parameters.iter().map(|(name, value)| Ok((name.clone(), self.function(value)?)));
        Instance::new(&claim.problem, &values.collect::<Result<Vec<_>>>()?)
    }

    fn real(&self, x: &Algebraic) -> Result<Real> {
        Ok(match x {
            Algebraic::Rational(x) => Real::Rational(self.number(x)?),
            Algebraic::Root { polynomial, low, high } => Real::Root {
                polynomial: Univariate::new(
                    polynomial.iter().map(|c| self.number(c)).collect::<Result<_>>()?,
                ),
                low: self.number(low)?,
                high: self.number(high)?,
            },
        })
    }

    fn word(&self, word: &certificate::Word) -> Result<Word> {
        let factors = word.iter().map(|(block, power)| {
            let is_small = |(slope, offset): &(i64, i64)| {
                slope.unsigned_abs().max(offset.unsigned_abs()) < LARGEST_POWER
            };
            let affine = self.function(power)?.affine().filter(is_small);
            let (slope, offset) =
                affine.ok_or_else(|| Error::TooLarge("a power is too large to print".into()))?;
            Ok(Factor { block: Letter::parse_all(block), power: Power { slope, offset } })
        });
        factors.collect()
    }

    pub fn mix(&self, mix: &certificate::Mix, prefix: &str) -> Result<Mix> {
        let mut terms = Vec::new();
        for term in &mix.terms {
            let seed = match &term.seed {
                certificate::Seed::Pair(pair) => Seed::Pair(self.pair(pair)?),
                certificate::Seed::HeathBrown(index) => Seed::HeathBrown(self.function(index)?),
            };
            terms.push(Term {
                weight: self.function(&term.weight)?,
                derivation: Derivation { word: self.word(&term.word)?, seed },
                pair: self.triple(&term.pair)?,
            });
        }
        Ok(Mix { prefix: Letter::parse_all(prefix), terms, pair: self.triple(&mix.pair)? })
    }

    fn witness(
        &self,
        claim: &Claim,
        value: &Formula,
        witness: &certificate::Witness,
    ) -> Result<Witness> {
        let read =
            |all: &[Formula]| all.iter().map(|own| self.function(own)).collect::<Result<_>>();
        let case = witness.case - 1;
        let prefix = &claim.problem.cases[case].form;
        Ok(Witness {
            case,
            value: self.function(value)?,
            mix: self.mix(&witness.mix, prefix)?,
            feasible: witness.feasible.as_ref().map(|mix| self.mix(mix, prefix)).transpose()?,
            others: witness.others.iter().map(|mix| self.mix(mix, "")).collect::<Result<_>>()?,
            choice: Choice { free: read(&witness.free)?, feasible: read(&witness.feasible_free)? },
        })
    }

    fn interval(&self, interval: &certificate::Interval) -> Result<Interval> {
        Ok(Interval {
            from: End { x: self.real(&interval.from)?, included: interval.includes_from },
            to: End { x: self.real(&interval.to)?, included: interval.includes_to },
        })
    }

    fn tail(&self, tail: &certificate::Tail, interval: &certificate::Interval) -> Result<Tail> {
        let end = |at: &Algebraic, included| match at {
            Algebraic::Rational(at) => Ok(MovingEnd { at: self.function(at)?, included }),
            Algebraic::Root { .. } => Err(Error::unusable("the ends in a tail are formulas")),
        };
        let run = Run {
            index: self.function(&Formula::of(&tail.index))?.to_string(),
            start: tail.start,
            direction: Sign::negative_if(tail.falling),
            first: self.number(&tail.first)?,
            limit: tail.limit.as_ref().map(|limit| self.number(limit)).transpose()?,
        };
        let from = end(&interval.from, interval.includes_from)?;
        Ok(Tail { run, ends: [from, end(&interval.to, interval.includes_to)?] })
    }

    fn limit(&self, claim: &Claim, value: &Algebraic, limit: &certificate::Limit) -> Result<Limit> {
        let case = limit.case - 1;
        let form = Word::of_letters(Letter::parse_all(&claim.problem.cases[case].form));
        Ok(Limit {
            case,
            value: self.real(value)?,
            head: form.then(&self.word(&limit.prefix)?),
            period: self.word(&limit.period)?,
        })
    }

    pub fn piece(
        &self,
        claim: &Claim,
        part: &Part,
        proof: &PartProof,
        variable: &str,
    ) -> Result<Piece> {
        let witness = part.value.as_ref().zip(proof.witness.as_ref());
        let witness =
            witness.map(|(value, witness)| self.witness(claim, value, witness)).transpose()?;
        let limit = part.limit.as_ref().zip(proof.limit.as_ref());
        let interval = part.interval.as_ref().filter(|_| part.tail.is_none());
        let tail = part.tail.as_ref().zip(part.interval.as_ref());
        let bound = part.bound.as_ref().filter(|_| part.bound_from.is_none());
        Ok(Piece {
            variable: variable.into(),
            interval: interval.map(|interval| self.interval(interval)).transpose()?,
            tail: tail.map(|(tail, interval)| self.tail(tail, interval)).transpose()?,
            coordinates: witness
                .as_ref()
                .map(|witness| coordinates(&witness.mix.pair))
                .transpose()?,
            witness,
            bound: bound.map(|bound| self.function(bound)).transpose()?,
            optimal_later: part.bound_from,
            strict: part.strict,
            infeasible: part.infeasible,
            limit: limit.map(|(value, limit)| self.limit(claim, value, limit)).transpose()?,
        })
    }
}
