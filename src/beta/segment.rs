//! Lines over the axis of α, and the bounds that they give on closed intervals.

use crate::algebra::{Function, Rational};
use crate::certificate::{self, Formula};

/// c + mα.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub constant: Rational,
    pub slope: Rational,
}

impl Line {
    /// The name of its variable.
    pub const ALPHA: &str = "alpha";

    pub fn new(constant: Rational, slope: Rational) -> Line {
        Line { constant, slope }
    }

    pub fn of_pair([k, l]: &[Rational; 2]) -> Line {
        Line::new(k.clone(), l - k)
    }

    /// There is none if one point is above the other.
    pub fn through([x, y]: &[Rational; 2], [u, v]: &[Rational; 2]) -> Option<Line> {
        let slope = (v - y).divide(&(u - x))?;
        Some(Line::new(y - &slope * x, slope))
    }

    pub fn pair(&self) -> [Rational; 2] {
        [self.constant.clone(), &self.constant + &self.slope]
    }

    /// Whether its pair is in the triangle, with l − k ≥ 1/2. Then it is enough to bound β up to
    /// 1/2.
    pub fn is_left_pair(&self) -> bool {
        let [k, l] = self.pair();
        k.sign() >= 0 && k + l <= Rational::ONE && self.slope >= Rational::ONE.half()
    }

    pub fn at(&self, alpha: &Rational) -> Rational {
        &self.constant + &self.slope * alpha
    }

    pub fn minus(&self, other: &Line) -> Line {
        Line::new(&self.constant - &other.constant, &self.slope - &other.slope)
    }

    /// By β(1−α) = 1/2 − α + β(α). On pairs this is B.
    pub fn reflected(&self) -> Line {
        Line::new(self.at(&Rational::ONE) - Rational::ONE.half(), Rational::ONE - &self.slope)
    }

    pub fn function(&self) -> Function {
        Function::from(self.constant.clone())
            + Function::from(self.slope.clone()) * Function::name(Line::ALPHA)
    }

    pub fn up_to_a_half(&self) -> Segment {
        self.clone().on(Rational::ZERO, Rational::ONE.half())
    }

    pub fn on(self, from: Rational, to: Rational) -> Segment {
        Segment { from, to, line: self }
    }
}

/// β(α) is at most the line, for `from` ≤ α ≤ `to`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Segment {
    pub from: Rational,
    pub to: Rational,
    pub line: Line,
}

impl Segment {
    pub fn of_numbers([from, to, constant, slope]: [Rational; 4]) -> Segment {
        Line::new(constant, slope).on(from, to)
    }

    pub fn written(&self) -> certificate::Segment {
        [&self.from, &self.to, &self.line.constant, &self.line.slope].map(Formula::of)
    }

    /// The two ends of its graph.
    pub fn ends(&self) -> [[Rational; 2]; 2] {
        [&self.from, &self.to].map(|alpha| [alpha.clone(), self.line.at(alpha)])
    }

    pub fn reflected(&self) -> Segment {
        self.line.reflected().on(Rational::ONE - &self.to, Rational::ONE - &self.from)
    }

    /// Its part over an interval, if that is more than a point.
    pub fn within(&self, from: &Rational, to: &Rational) -> Option<Segment> {
        let from = from.max(&self.from);
        let to = to.min(&self.to);
        (from < to).then(|| self.line.clone().on(from.clone(), to.clone()))
    }

    /// Its part where `excess` is not positive, if that is more than a point.
    pub fn where_not_positive(&self, excess: &Line) -> Option<Segment> {
        let Some(root) = (-&excess.constant).divide(&excess.slope) else {
            return (excess.constant.sign() <= 0).then(|| self.clone());
        };
        if excess.slope.sign() > 0 {
            self.within(&self.from, &root)
        } else {
            self.within(&root, &self.to)
        }
    }

    /// Its part that is not above another line.
    pub fn under(&self, line: &Line) -> Option<Segment> {
        self.where_not_positive(&self.line.minus(line))
    }

    /// Whether it has the shape of an exponent pair.
    pub fn is_pair(&self) -> bool {
        self.from.sign() == 0 && self.to >= Rational::ONE.half() && self.line.is_left_pair()
    }
}
