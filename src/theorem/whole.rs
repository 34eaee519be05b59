//! A theorem: its problem, its range and its pieces.

use super::allowance::rationed;
use super::decode::Decoder;
use super::piece::{Interval, Piece, Status};
use super::tail::Tail;
use crate::algebra::{Function, Rational};
use crate::certificate::{self, Certificate, Range, Sense};
use crate::check::Verified;
use crate::error::{Error, Result};
use crate::pairs::Letter;
use crate::problem::{Instance, authors_name};
use crate::symbolic::Mix;

/// All that a verified certificate proves, with its formulas read.
///
/// ```
/// use corput::{BigRational, Family, Options, Problem, Solver};
///
/// let problem = Problem::built_in("divisor-2")?.set("a", "1").set("b", "2^r");
/// let family = Family::new("r", "A^(r-1) BA A^(r-4) (1/6,2/3)");
/// let verdict = Solver::new(&Options::default())?.prove(&problem, &family)?;
/// let value = verdict.theorem().and_then(|theorem| theorem.pieces()[0].value()).unwrap();
/// assert_eq!(value.at(&BigRational::from_integer(5.into())), "11/410".parse().ok());
/// # Ok::<(), corput::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Theorem {
    verified: Verified,
    pub(super) decoder: Decoder,
    /// It is large, and a theorem is moved often.
    first: Box<Piece>,
    others: Vec<Piece>,
    /// The pairs that later words use as seeds.
    pub(crate) derived: Vec<Mix>,
    /// The bounds that it uses, in the order of the problem's list.
    pub(crate) used: Vec<Theorem>,
    /// Warnings that came with the problem, and are not in the certificate.
    pub(crate) doubts: Vec<String>,
}

/// Neighbouring parts that say the same, and differ only in their proofs.
pub struct Joined<'a> {
    pub piece: Piece,
    pub parts: Vec<&'a Piece>,
}

impl Theorem {
    /// Reads a verified certificate. This fails only if its formulas are too large to expand.
    pub fn new(verified: Verified) -> Result<Theorem> {
        let variable = verified.certificate().claim.range.as_ref().map_or("", Range::variable);
        rationed(&verified, || Theorem::read(&verified, Decoder::default(), variable))
    }

    pub(super) fn read(verified: &Verified, decoder: Decoder, variable: &str) -> Result<Theorem> {
        let Certificate { claim, proof, .. } = verified.certificate();
        let mut pieces = claim
            .parts
            .iter()
            .zip(&proof.parts)
            .map(|(part, proof)| decoder.piece(claim, part, proof, variable));
        Ok(Theorem {
            first: pieces
                .next()
                .ok_or_else(|| Error::unusable("the certificate has no part"))?
                .map(Box::new)?,
            others: pieces.collect::<Result<_>>()?,
            derived: proof.derived.iter().map(|mix| decoder.mix(mix, "")).collect::<Result<_>>()?,
            used: verified
                .used()
                .iter()
                .map(|own| Theorem::read(own, Decoder::default(), ""))
                .collect::<Result<_>>()?,
            verified: verified.clone(),
            decoder,
            doubts: Vec::new(),
        })
    }

    /// The certificate.
    pub fn verified(&self) -> &Verified {
        &self.verified
    }

    /// The names of the problem's free variables.
    pub fn free(&self) -> &[String] {
        &self.problem().free
    }

    /// The theorems whose values it uses as parameters, each with the parameter's name.
    pub fn uses(&self) -> Vec<(&str, &Theorem)> {
        let names = self.problem().uses.iter().map(|own| authors_name(self.problem(), &own.name));
        names.zip(&self.used).collect()
    }

    /// The theorems that it rests on, each after those that it uses in turn, and last itself.
    pub(crate) fn with_lemmas(&self) -> Vec<&Theorem> {
        self.used.iter().flat_map(Theorem::with_lemmas).chain([self]).collect()
    }

    /// The variable of a family, or of a piecewise bound.
    pub fn variable(&self) -> Option<&str> {
        self.range().map(|_| self.letter())
    }

    /// The least integer for which a family is proved, and the greatest if there is one.
    pub fn integers(&self) -> Option<(u64, Option<u64>)> {
        match self.range()? {
            Range::Integers { from, to, .. } => Some((*from, *to)),
            Range::Reals { .. } => None,
        }
    }

    /// The integer from which a family is proved optimal, if it is.
    pub fn optimal_from(&self) -> Option<u64> {
        let (from, _) = self.integers()?;
        self.first.optimal_later.or((self.first.status() == Status::Optimal).then_some(from))
    }

    /// Its pieces, in order. There is one, unless it is a piecewise bound. Together with the
    /// [`tails`](Theorem::tails) they cover the range.
    pub fn pieces(&self) -> Vec<Piece> {
        self.all_pieces().into_iter().filter(|piece| piece.tail.is_none()).collect()
    }

    /// The pieces that each stand for infinitely many, towards an end of the range.
    pub fn tails(&self) -> Vec<Piece> {
        self.all_pieces().into_iter().filter(|piece| piece.tail.is_some()).collect()
    }

    /// Both kinds, in order.
    pub(crate) fn all_pieces(&self) -> Vec<Piece> {
        self.joined().into_iter().map(|joined| joined.piece).collect()
    }

    /// The name of the index of its tails.
    pub(crate) fn index(&self) -> Option<&str> {
        self.parts().find_map(Piece::tail).map(Tail::index)
    }

    /// The variable in the powers of its words.
    pub(crate) fn word_letter(&self) -> &str {
        self.index().unwrap_or(self.letter())
    }

    /// Reasons to doubt that the problem is the theorem that its author meant.
    pub fn warnings(&self) -> Vec<String> {
        [self.verified.warnings(), self.doubts.clone()].concat()
    }

    pub(crate) fn certificate(&self) -> &Certificate {
        self.verified.certificate()
    }

    pub(crate) fn problem(&self) -> &certificate::Problem {
        &self.certificate().claim.problem
    }

    pub(crate) fn range(&self) -> Option<&Range> {
        self.certificate().claim.range.as_ref()
    }

    /// The name of the variable. It is empty if there is none.
    pub(crate) fn letter(&self) -> &str {
        &self.first.variable
    }

    pub(crate) fn instance(&self) -> Result<Instance> {
        let Certificate { claim, proof, .. } = self.certificate();
        self.decoder.instance(claim)?.relaxed(&proof.relaxations)
    }

    pub(crate) fn first(&self) -> &Piece {
        &self.first
    }

    /// The parts of the certificate.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Piece> {
        std::iter::once(self.first()).chain(&self.others)
    }

    pub(crate) fn has_witness(&self) -> bool {
        self.parts().any(|part| part.witness.is_some())
    }

    /// Proved lower and upper bounds for the optimum of the first part.
    pub(crate) fn bounds(&self) -> [Option<&Function>; 2] {
        match self.problem().sense {
            Sense::Minimize => [self.first.bound.as_ref(), self.first.function()],
            Sense::Maximize => [self.first.function(), self.first.bound.as_ref()],
        }
    }

    /// Whether it is a family that holds at `r`.
    pub(crate) fn covers(&self, r: i64) -> bool {
        let Some(((from, to), r)) = self.integers().zip(u64::try_from(r).ok()) else {
            return false;
        };
        from <= r && to.is_none_or(|to| r <= to)
    }

    /// A value of the variable at which the piece holds.
    pub(crate) fn place_in(&self, piece: &Piece) -> Rational {
        match (self.integers(), piece.interval.as_ref().map(Interval::inner_ends)) {
            (Some((from, _)), _) => from.cast_signed().into(),
            (None, Some([from, to])) => from.midpoint(to),
            (None, None) => Rational::ZERO,
        }
    }

    /// The sign of a formula at some place where the piece holds.
    pub(crate) fn sign_in(&self, piece: &Piece, f: &Function) -> i8 {
        piece.tail().map_or_else(|| f.sign_at(&self.place_in(piece)), |tail| tail.sign(f))
    }

    pub(crate) fn uses_letter(&self, letter: Letter) -> bool {
        let mut forms = self.problem().cases.iter().map(|case| &case.form);
        self.certificate().proof.has_letter(letter.to_char())
            || forms.any(|form| form.contains(letter.to_char()))
    }

    pub(crate) fn joined(&self) -> Vec<Joined<'_>> {
        let mut all: Vec<Joined> = Vec::new();
        for part in self.parts() {
            // A single point has numbers for its formulas, so it takes those of its neighbour.
            let joins = |last: &&mut Joined| {
                last.piece.extends_to(part)
                    || (last.piece.only_point().is_some() && part.extends_to(&last.piece))
            };
            let Some(last) = all.last_mut().filter(joins) else {
                all.push(Joined { piece: part.clone(), parts: vec![part] });
                continue;
            };
            if last.piece.only_point().is_some() && part.extends_to(&last.piece) {
                last.piece = Piece { interval: last.piece.interval.clone(), ..part.clone() };
            }
            last.piece.stretch_over(part);
            last.parts.push(part);
        }
        all
    }
}
