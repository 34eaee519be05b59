//! A verified certificate, read back into formulas. Whatever is printed is printed from here,
//! so a result looks the same whether it was just found or came from a file.

use crate::algebra::{Function, Rational, Real, Univariate};
use crate::certificate::{self, Algebraic, Certificate, Formula, Part, PartProof, Range};
use crate::check::Verified;
use crate::error::{Error, Result};
use crate::pairs::{Derivation, Factor, Letter, Power, Seed, Word};
use crate::problem::{Instance, evaluate, evaluate_triple};
use crate::symbolic::closed_form::coordinates;
use crate::symbolic::witness::{Combination, Term};

#[derive(Clone, Debug)]
pub struct Witnessed {
    pub case: usize,
    pub value: Function,
    pub point: Combination,
    pub coordinates: [Function; 2],
    pub feasible: Option<Combination>,
}

#[derive(Clone, Debug)]
pub struct Limit {
    pub value: Real,
    /// What comes before the period, the case's form included.
    pub head: Word,
    pub period: Word,
}

/// A part of the claim.
#[derive(Clone, Debug)]
pub struct Piece {
    /// The two ends, each with whether it is included.
    pub interval: Option<[(Real, bool); 2]>,
    pub witness: Option<Witnessed>,
    pub bound: Option<Function>,
    pub strict: bool,
    pub infeasible: bool,
    pub limit: Option<Limit>,
}

#[derive(Clone, Debug)]
pub struct Reading {
    pub verified: Verified,

    pub derived: Vec<Combination>,
    first: Piece,
    others: Vec<Piece>,
}

fn number(formula: &Formula) -> Result<Rational> {
    evaluate(formula, &[])?
        .constant()
        .cloned()
        .ok_or_else(|| Error::unusable("a number is expected in the certificate"))
}

fn real(x: &Algebraic) -> Result<Real> {
    Ok(match x {
        Algebraic::Rational(x) => Real::Rational(number(x)?),
        Algebraic::Root { polynomial, low, high } => Real::Root {
            polynomial: Univariate::new(polynomial.iter().map(number).collect::<Result<_>>()?),
            low: number(low)?,
            high: number(high)?,
        },
    })
}

fn word(word: &certificate::Word) -> Result<Word> {
    let factors = word.iter().map(|(block, power)| {
        let affine = evaluate(power, &[])?
            .affine()
            .filter(|(slope, offset)| slope.unsigned_abs().max(offset.unsigned_abs()) < 1 << 24);
        let (slope, offset) = affine.ok_or_else(|| Error::TooLarge("a power is too large to print".into()))?;
        Ok(Factor { block: Letter::parse_all(block), power: Power { slope, offset } })
    });
    factors.collect()
}

fn combination(mix: &certificate::Mix, prefix: &str) -> Result<Combination> {
    let terms = mix.terms.iter().map(|term| {
        let seed = match &term.seed {
            certificate::Seed::Pair([k, l]) => Seed::Pair([number(k)?, number(l)?]),
            certificate::Seed::HeathBrown(index) => Seed::HeathBrown(evaluate(index, &[])?),
        };
        Ok(Term {
            weight: evaluate(&term.weight, &[])?,
            derivation: Derivation { word: word(&term.word)?, seed },
            pair: evaluate_triple(&term.pair, &[])?,
        })
    });
    Ok(Combination {
        prefix: Letter::parse_all(prefix),
        terms: terms.collect::<Result<_>>()?,
        pair: evaluate_triple(&mix.pair, &[])?,
    })
}

impl Piece {
    fn new(part: &Part, proof: &PartProof, cases: &[certificate::Case]) -> Result<Piece> {
        let witness = part.value.as_ref().zip(proof.witness.as_ref()).map(|(value, witness)| {
            let prefix = &cases[witness.case - 1].form;
            let point = combination(&witness.mix, prefix)?;
            let feasible = witness.feasible.as_ref().map(|mix| combination(mix, prefix)).transpose()?;
            Ok::<_, Error>(Witnessed {
                case: witness.case - 1,
                value: evaluate(value, &[])?,
                coordinates: coordinates(&point.pair)?,
                point,
                feasible,
            })
        });
        let interval = part
            .interval
            .as_ref()
            .map(|i| Ok::<_, Error>([(real(&i.from)?, i.includes_from), (real(&i.to)?, i.includes_to)]));
        let limit = part.limit.as_ref().zip(proof.limit.as_ref());
        let limit = limit.map(|(value, limit)| {
            let prefix = Word::of_letters(Letter::parse_all(&cases[limit.case - 1].form));
            Ok::<_, Error>(Limit {
                value: real(value)?,
                head: prefix.then(&word(&limit.prefix)?),
                period: word(&limit.period)?,
            })
        });
        Ok(Piece {
            interval: interval.transpose()?,
            witness: witness.transpose()?,
            bound: part.bound.as_ref().map(|bound| evaluate(bound, &[])).transpose()?,
            strict: part.strict,
            infeasible: part.infeasible,
            limit: limit.transpose()?,
        })
    }

    pub fn value(&self) -> Option<&Function> {
        self.witness.as_ref().map(|witness| &witness.value)
    }

    pub fn status(&self) -> Status {
        match (self.value(), &self.bound) {
            _ if self.infeasible => Status::Infeasible,
            (Some(value), Some(bound)) if value == bound => Status::Optimal,
            (Some(_), Some(_)) => Status::Enclosed,
            _ => Status::Bound,
        }
    }

    /// The number, if the piece is a single rational point.
    pub fn only_point(&self) -> Option<&Rational> {
        let [(from, _), (to, _)] = self.interval.as_ref()?;
        from.rational().filter(|x| to.rational() == Some(x))
    }

    /// Whether this piece's formula and witness serve for the neighbouring piece too.
    fn extends_to(&self, other: &Piece) -> bool {
        let same = |f: &Function, g: &Function| {
            f == g || other.only_point().is_some_and(|x| f.at(x).is_ok_and(|y| g.at(x) == Ok(y)))
        };
        let serves = |own: &Witnessed, theirs: &Witnessed| {
            let steady = own.point.terms.iter().all(|term| term.weight.constant().is_some());
            let words =
                theirs.point.terms.iter().all(|term| own.point.terms.iter().any(|t| t.derivation == term.derivation));
            (own.case, own.feasible.is_some()) == (theirs.case, theirs.feasible.is_some())
                && same(&own.value, &theirs.value)
                && own.coordinates.iter().zip(&theirs.coordinates).all(|(f, g)| same(f, g))
                && (steady || words)
        };
        let plain = matches!(self.status(), Status::Optimal | Status::Infeasible)
            || self.bound.is_none() && other.bound.is_none();
        plain
            && self.status() == other.status()
            && self.witness.as_ref().zip(other.witness.as_ref()).is_none_or(|(own, theirs)| serves(own, theirs))
    }
}

impl Reading {
    pub fn new(verified: Verified) -> Result<Reading> {
        super::rationed(&verified, || Reading::read(verified.clone()))
    }

    fn read(verified: Verified) -> Result<Reading> {
        let Certificate { claim, proof, .. } = verified.certificate();
        let mut pieces =
            claim.parts.iter().zip(&proof.parts).map(|(part, proof)| Piece::new(part, proof, &claim.problem.cases));
        let first = pieces.next().ok_or_else(|| Error::unusable("the certificate has no part"))??;
        let (others, derived) = (
            pieces.collect::<Result<_>>()?,
            proof.derived.iter().map(|mix| combination(mix, "")).collect::<Result<_>>()?,
        );
        Ok(Reading { derived, first, others, verified })
    }

    pub fn certificate(&self) -> &Certificate {
        self.verified.certificate()
    }

    pub fn problem(&self) -> &certificate::Problem {
        &self.certificate().claim.problem
    }

    pub fn range(&self) -> Option<&Range> {
        self.certificate().claim.range.as_ref()
    }

    pub fn variable(&self) -> &str {
        self.range().map_or("", Range::variable)
    }

    pub fn instance(&self) -> Result<Instance> {
        Instance::of_claim(&self.certificate().claim)
    }

    /// Whether the problem asks only for a feasible pair, as `derive` does, and the claim says if there is one.
    pub fn is_feasibility(&self) -> bool {
        (self.first.witness.is_some() || self.first.infeasible)
            && self
                .problem()
                .cases
                .iter()
                .flat_map(|case| &case.objectives)
                .all(|objective| objective.numerator.iter().all(|c| c.0 == "0"))
    }

    pub fn first(&self) -> &Piece {
        &self.first
    }

    pub fn parts(&self) -> impl Iterator<Item = &Piece> {
        [&self.first].into_iter().chain(&self.others)
    }

    /// The parts, with neighbours joined where only their proofs differ. Each comes with the parts that it joins.
    pub fn pieces(&self) -> Vec<(Piece, Vec<&Piece>)> {
        let mut joined: Vec<(Piece, Vec<&Piece>)> = Vec::new();
        for part in self.parts() {
            match joined
                .last_mut()
                .filter(|(last, _)| last.extends_to(part) || (last.only_point().is_some() && part.extends_to(last)))
            {
                Some((last, members)) => {
                    let ends = last.interval.clone().zip(part.interval.clone());
                    if last.only_point().is_some() {
                        *last = part.clone();
                    }
                    last.interval = ends.map(|([from, _], [_, to])| [from, to]);
                    members.push(part);
                }
                None => joined.push((part.clone(), vec![part])),
            }
        }
        joined
    }

    pub fn word(&self, piece: &Piece) -> Option<String> {
        piece.witness.as_ref().map(|witness| witness.point.text(self.variable()))
    }

    /// The periodic word of a limit, with the problem's form.
    pub fn periodic_word(&self, limit: &Limit) -> String {
        let (prefix, period) = (limit.head.text(""), limit.period.text(""));
        let period = if period.len() == 1 { period } else { format!("({period})") };
        format!("{prefix} {period}^inf (0,1)").trim_start().to_owned()
    }
}

/// How much is proved about an optimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The witness has the value, and nothing in the catalogue does better.
    Optimal,
    /// The optimum is between the lower and the upper bound.
    Enclosed,
    /// Only one of the two bounds is proved.
    Bound,
    /// No pair from the catalogue meets the constraints.
    Infeasible,
}
