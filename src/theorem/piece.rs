//! What is proved for one problem, or on one interval of a real parameter.

use super::number::{Algebraic, Formula};
use super::tail::Tail;
use super::tidy::{tidy_at, tidy_in};
use crate::algebra::{Expr, Function, Rational, Real};
use crate::pairs::Word;
use crate::symbolic::{Term, Witness};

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

/// An end of an interval.
#[derive(Clone, Debug)]
pub struct End {
    pub(crate) x: Real,
    pub(crate) included: bool,
}

impl End {
    /// Where it is.
    pub fn at(&self) -> Algebraic {
        self.x.clone().into()
    }

    /// Whether it belongs to the interval.
    pub fn is_included(&self) -> bool {
        self.included
    }
}

/// Where a piece holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Interval {
    /// The lower end.
    pub from: End,
    /// The upper end.
    pub to: End,
}

impl Interval {
    /// The number, if the interval is a single rational point.
    pub(crate) fn only_point(&self) -> Option<&Rational> {
        self.from.x.rational().filter(|x| self.to.x.rational() == Some(x))
    }

    /// Rationals at the ends, or just inside those that are irrational.
    pub(crate) fn inner_ends(&self) -> [&Rational; 2] {
        [self.from.x.interval().1, self.to.x.interval().0]
    }
}

/// The limit of a periodic word.
#[derive(Clone, Debug)]
pub struct Limit {
    pub(crate) value: Real,
    /// Counted from 0.
    pub(crate) case: usize,
    /// What comes before the period, the case's form included.
    pub(crate) head: Word,
    pub(crate) period: Word,
}

impl Limit {
    /// The value there, which is proved as a bound.
    pub fn value(&self) -> Algebraic {
        self.value.clone().into()
    }

    /// The periodic word.
    pub fn word(&self) -> String {
        let period = self.period.text("");
        let period = if period.len() == 1 { period } else { format!("({period})") };
        format!("{} {period}^inf (0,1)", self.head.text("")).trim_start().to_owned()
    }
}

/// A part of a theorem. Only a piecewise bound has more than one.
#[derive(Clone, Debug)]
pub struct Piece {
    /// The variable of its theorem.
    pub(crate) variable: String,
    pub(crate) interval: Option<Interval>,
    /// A piece of a tail has this, and no interval.
    pub(crate) tail: Option<Tail>,
    pub(crate) witness: Option<Witness>,
    /// The witness's k and l.
    pub(crate) coordinates: Option<[Function; 2]>,
    pub(crate) bound: Option<Function>,
    /// Where a family becomes optimal, if that is after its start. It then has no `bound`.
    pub(crate) optimal_later: Option<u64>,
    /// Whether no pair reaches the bound either.
    pub(crate) strict: bool,
    pub(crate) infeasible: bool,
    pub(crate) limit: Option<Limit>,
}

impl Piece {
    /// How much is proved.
    pub fn status(&self) -> Status {
        match (self.function(), &self.bound) {
            _ if self.infeasible => Status::Infeasible,
            (Some(value), Some(bound)) if value == bound => Status::Optimal,
            (Some(_), Some(_)) => Status::Enclosed,
            _ => Status::Bound,
        }
    }

    /// Where it holds, in a piecewise bound.
    pub fn interval(&self) -> Option<&Interval> {
        self.interval.as_ref()
    }

    /// Where it holds, if it is a piece of a tail. Its formulas may then have the index in them.
    pub fn tail(&self) -> Option<&Tail> {
        self.tail.as_ref()
    }

    /// The value at the witness.
    pub fn value(&self) -> Option<Formula> {
        self.function().cloned().map(Formula)
    }

    /// The witness's k and l.
    pub fn pair(&self) -> Option<[Formula; 2]> {
        Some(self.coordinates.clone()?.map(Formula))
    }

    /// The witness as a word, or a convex combination of words.
    pub fn word(&self) -> Option<String> {
        Some(self.witness.as_ref()?.mix.text(self.word_letter()))
    }

    /// The pairs after the first, each with its word.
    pub fn other_pairs(&self) -> Vec<([Formula; 2], String)> {
        let others = self.witness.iter().flat_map(|witness| &witness.others);
        others
            .filter_map(|mix| {
                Some((mix.coordinates().ok()?.map(Formula), mix.text(self.word_letter())))
            })
            .collect()
    }

    /// The values of the problem's free variables, in the order of
    /// [`Theorem::free`](crate::Theorem::free).
    pub fn free_values(&self) -> Vec<Formula> {
        self.witness.iter().flat_map(|witness| &witness.choice.free).cloned().map(Formula).collect()
    }

    /// The case of the problem that the witness is for, from 1.
    pub fn case(&self) -> Option<usize> {
        Some(self.witness.as_ref()?.case + 1)
    }

    /// Whether the witness is proved feasible itself, and not only a limit of feasible pairs.
    pub fn is_attained(&self) -> bool {
        self.witness.as_ref().is_some_and(|witness| witness.feasible.is_none())
    }

    /// A value that no feasible pair from the catalogue improves on.
    pub fn bound(&self) -> Option<Formula> {
        self.bound.clone().map(Formula)
    }

    /// The periodic word that the best words tend to, if one was found.
    pub fn limit(&self) -> Option<&Limit> {
        self.limit.as_ref()
    }

    pub(crate) fn function(&self) -> Option<&Function> {
        Some(&self.witness.as_ref()?.value)
    }

    /// The variable in the powers of its words.
    pub(crate) fn word_letter(&self) -> &str {
        self.tail.as_ref().map_or(&self.variable, Tail::index)
    }

    /// Whether it is a part of a piecewise bound.
    pub(crate) fn is_piecewise(&self) -> bool {
        self.interval.is_some() || self.tail.is_some()
    }

    /// The value that its exclusions are about, wherever they hold.
    pub(crate) fn excluded(&self) -> Option<&Function> {
        self.bound.as_ref().or(self.optimal_later.and(self.function()))
    }

    /// Its tail, if that is only one piece, cut up on its way to infinity.
    pub(crate) fn ray(&self) -> Option<&Tail> {
        let tail = self.tail.as_ref().filter(|tail| tail.run.limit.is_none() && tail.is_alone())?;
        let is_steady = |term: &Term| {
            let formulas = [&term.weight].into_iter().chain(&term.pair);
            term.derivation.word.is_constant()
                && formulas.into_iter().all(|own| !own.depends_on(tail.index()))
        };
        let mut terms = self.witness.iter().flat_map(Witness::mixes).flat_map(|mix| &mix.terms);
        let mut free = self.witness.iter().flat_map(|witness| &witness.choice.free);
        (terms.all(is_steady) && !free.any(|own| own.depends_on(tail.index()))).then_some(tail)
    }

    /// The value, with its factors positive on the piece.
    pub(crate) fn shown_value(&self) -> Option<Expr> {
        if let Some(tail) = &self.tail {
            return Some(tidy_in(self.function()?, &self.variable, &|f| tail.sign(f)));
        }
        let place =
            self.interval.as_ref().map(Interval::inner_ends).map(|[from, to]| from.midpoint(to));
        Some(tidy_at(self.function()?, place.as_ref()))
    }

    pub(crate) fn only_point(&self) -> Option<&Rational> {
        self.interval.as_ref()?.only_point()
    }

    /// Whether this piece's witness gives the other's pair and value, where the other holds.
    fn has_witness_of(&self, other: &Piece) -> bool {
        let (Some(own), Some(theirs)) = (&self.witness, &other.witness) else {
            return self.witness.is_none() && other.witness.is_none();
        };
        let agree = |(f, g): (&Function, &Function)| {
            f == g || other.only_point().is_some_and(|x| f.at(x).is_ok_and(|y| g.at(x) == Ok(y)))
        };
        // Weights that move could turn negative there, unless the other piece has checked them.
        let is_steady = own.mix.terms.iter().all(|term| term.weight.constant().is_some());
        let is_own =
            |term: &Term| own.mix.terms.iter().any(|own| own.derivation == term.derivation);
        own.case == theirs.case
            && own.others == theirs.others
            && own.choice.free.iter().zip(&theirs.choice.free).all(agree)
            && self.is_attained() == other.is_attained()
            && agree((&own.value, &theirs.value))
            && self.coordinates.iter().flatten().zip(other.coordinates.iter().flatten()).all(agree)
            && (is_steady || theirs.mix.terms.iter().all(is_own))
    }

    /// Whether all that this piece says is proved on the neighbouring piece too.
    pub(super) fn extends_to(&self, other: &Piece) -> bool {
        let same_bound = match self.status() {
            Status::Optimal | Status::Infeasible => true,
            Status::Enclosed | Status::Bound => self.bound.is_none() && other.bound.is_none(),
        };
        same_bound
            && self.status() == other.status()
            && self.is_in_step_with(other)
            && self.has_witness_of(other)
    }

    /// Whether both are in the same tail, or neither is in any.
    pub(crate) fn is_in_step_with(&self, other: &Piece) -> bool {
        self.tail.as_ref().map(|own| &own.run) == other.tail.as_ref().map(|own| &own.run)
    }

    /// Takes in the range of the next piece.
    pub(super) fn stretch_over(&mut self, next: &Piece) {
        if let Some((own, next)) = self.interval.as_mut().zip(next.interval.as_ref()) {
            own.to = next.to.clone();
        }
        if let Some((own, next)) = self.tail.as_mut().zip(next.tail.as_ref()) {
            own.ends[1] = next.ends[1].clone();
        }
    }
}
