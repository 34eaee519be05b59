//! A piece that stands for infinitely many, one for each value of an index.

use super::domain::Domain;
use super::number::Formula;
use crate::algebra::{Function, Rational, Sign};
use crate::error::{Error, Result};
use crate::symbolic::Obligation;
use crate::symbolic::bernstein::MovingEnd;
use num_rational::BigRational;

/// The endless run of pieces that some neighbouring parts make up together.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub index: String,
    pub start: u64,
    /// Positive if the pieces move up as the index grows.
    pub direction: Sign,
    pub first: Rational,
    pub limit: Option<Rational>,
}

impl Run {
    /// A formula in the index, at the next index.
    pub fn next(&self, f: &Function) -> Option<Function> {
        f.substituted(&self.index, &(Function::name(&self.index) + Function::ONE)).ok()
    }
}

/// Where a piece of a tail holds: on an interval for each integer index from a start on.
#[derive(Clone, Debug)]
pub struct Tail {
    pub(crate) run: Run,
    pub(crate) ends: [MovingEnd; 2],
}

impl Tail {
    /// The name of the index.
    pub fn index(&self) -> &str {
        &self.run.index
    }

    /// The least index.
    pub fn start(&self) -> u64 {
        self.run.start
    }

    /// The lower and the upper end, as formulas in the index.
    pub fn ends(&self) -> [Formula; 2] {
        self.ends.each_ref().map(|end| Formula(end.at.clone()))
    }

    /// Whether each end belongs to the interval.
    pub fn includes(&self) -> [bool; 2] {
        self.ends.each_ref().map(|end| end.included)
    }

    /// Where the intervals tend, unless they go to infinity.
    pub fn limit(&self) -> Option<BigRational> {
        self.run.limit.as_ref().map(BigRational::from)
    }

    /// The end that is nearer to where the run begins, and the other.
    pub(crate) fn inner_and_outer(&self) -> [&MovingEnd; 2] {
        let [from, to] = &self.ends;
        if self.run.direction == Sign::Positive { [from, to] } else { [to, from] }
    }

    /// Whether each of its intervals ends where its next begins.
    pub(crate) fn is_alone(&self) -> bool {
        let [inner, outer] = self.inner_and_outer();
        self.run.next(&inner.at).as_ref() == Some(&outer.at)
    }

    /// The ends of the interval with this index.
    pub(crate) fn interval(&self, index: u64) -> Option<[Rational; 2]> {
        let [from, to] =
            self.ends.each_ref().map(|end| end.at.at(&index.cast_signed().into()).ok());
        Some([from?, to?])
    }

    /// A number K that bounds how slowly its inner end s(n) goes: n·|limit − s(n)| ≤ K, or towards
    /// infinity n ≤ K·(±s(n) + K). There is one, as no such formula is slower than a power of n.
    pub(crate) fn rate(&self) -> Result<Rational> {
        let Run { index, start, direction, limit, .. } = &self.run;
        let [n, s] = [Function::name(index), self.inner_and_outer()[0].at.clone()];
        let domain = Domain::Integers { from: start.cast_signed(), to: None };
        let will_do = |rate: &Rational| {
            let k = Function::from(rate.clone());
            let slack = match limit {
                Some(limit) => {
                    k - &n * direction.of::<Function>(Function::from(limit.clone()) - &s)
                }
                None => (direction.of::<Function>(s.clone()) + &k) * k - &n,
            };
            domain.proves(&Obligation::unnamed(slack, false))
        };
        let rate = (0..12).map(|doublings| Rational::ten_to(1 << doublings)).find(will_do);
        rate.ok_or_else(|| Error::TooLarge("the ends of a tail move too slowly to follow".into()))
    }

    /// The sign of a formula in the middle of the first interval.
    pub(crate) fn sign(&self, f: &Function) -> i8 {
        let first = f.substituted(self.index(), &self.start().cast_signed().into());
        let middle = self.interval(self.start()).map(|[from, to]| from.midpoint(&to));
        first.ok().zip(middle).map_or(0, |(f, middle)| f.sign_at(&middle))
    }
}
