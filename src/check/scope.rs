//! Arithmetic on functions of one variable over a domain, which may be a single point.
//! Every denominator is proved positive there when it arises, so a sign is that of a numerator.

use super::bernstein::{MovingInterval, Pieces};
use super::budget::Budget;
use super::number::{Fraction, Number, each};
use super::rejection::{Checked, Reason, require};
use super::sturm::{self, Point};
use super::sum::{Order, Positivity, Sum};
use crate::certificate::Relation;

/// An exponent is below this in size.
const EXPONENT_BOUND: u128 = 1 << 20;

pub struct End {
    pub point: Point,
    pub included: bool,
}

pub enum Domain {
    /// There is no variable.
    Constant,
    Integers {
        from: u64,
        to: Option<u64>,
    },
    /// All sufficiently large integers.
    Large,
    At(Point),
    Between(Box<[End; 2]>),
    /// There are two variables: a real one, and the index of its piece.
    Tail(Box<Pieces>),
}

/// The denominator is positive throughout the domain.
#[derive(Clone, Debug)]
pub struct Ratio {
    pub num: Sum,
    pub den: Sum,
}

/// The coefficients of k, l and 1; or the pair (k:l:m).
pub type Vector = [Ratio; 3];

/// `slope`·x + `offset`.
pub struct Affine {
    pub slope: Number,
    pub offset: Number,
}

impl Ratio {
    pub const ZERO: Ratio = Ratio::integer(Number::ZERO);
    pub const ONE: Ratio = Ratio::integer(Number::ONE);

    pub const fn integer(n: Number) -> Ratio {
        Ratio { num: Sum::Constant(n), den: Sum::ONE }
    }

    pub fn is_zero(&self) -> bool {
        self.num.constant().is_some_and(Number::is_zero)
    }

    /// The value, if it is plainly an integer. Most are, and then need no denominators.
    fn number(&self) -> Option<&Number> {
        self.num.constant().filter(|_| self.den.constant().is_some_and(Number::is_one))
    }

    /// The value of a constant.
    pub fn fraction(&self) -> Option<Fraction> {
        Some(Fraction { num: self.num.constant()?.clone(), den: self.den.constant()?.clone() })
    }
}

pub struct Scope<'a> {
    pub domain: Domain,
    pub variable: Option<&'a str>,
    pub budget: &'a Budget,
}

impl<'a> Scope<'a> {
    pub fn constant(budget: &'a Budget) -> Scope<'a> {
        Scope { domain: Domain::Constant, variable: None, budget }
    }

    /// Whether x, the variable of the sums, is an integer.
    fn is_over_integers(&self) -> bool {
        matches!(self.domain, Domain::Integers { .. } | Domain::Large | Domain::Tail(_))
    }

    /// Whether the function is plainly an integer throughout the domain.
    pub fn is_whole(&self, f: &Ratio) -> bool {
        f.den == Sum::ONE
            && f.num.real_degree() == 0
            && (f.num.constant().is_some() || self.is_over_integers())
    }

    /// Whether it is that, and at least of this size.
    pub fn is_index(&self, f: &Ratio, least: u64) -> Checked<bool> {
        let least = Ratio::integer(Number::of(least.into()));
        Ok(self.is_whole(f) && self.compare(f, Relation::AtLeast, &least)?)
    }

    /// The function as s·x + t, if it is that with integers s and t.
    pub fn affine(&self, f: &Ratio) -> Checked<Option<Affine>> {
        let linear = f.num.leading().is_none_or(|(order, _)| order <= Order::power(1));
        let Some(den) = f.den.constant().filter(|_| linear) else { return Ok(None) };
        let slope = self.budget.exact_div(&f.num.coefficient(Order::power(1)), den)?;
        let offset = self.budget.exact_div(&f.num.coefficient(Order::CONSTANT), den)?;
        Ok(slope.zip(offset).map(|(slope, offset)| Affine { slope, offset }))
    }

    /// Cancels a numerical factor from a function, where it would otherwise grow with every step.
    #[inline]
    fn ratio(&self, num: Sum, den: Sum) -> Checked<Ratio> {
        if num.constant().is_some() || den == Sum::ONE {
            return Ok(Ratio { num, den });
        }
        self.cancelled(num, den)
    }

    #[inline(never)]
    fn cancelled(&self, num: Sum, den: Sum) -> Checked<Ratio> {
        let common = self.budget.gcd(den.terms().chain(num.terms()).map(|(_, c)| c))?;
        if common.is_one() {
            return Ok(Ratio { num, den });
        }
        let cancelled = |sum: Sum| sum.map(|c| self.budget.div(c, &common), self.budget);
        Ok(Ratio { num: cancelled(num)?, den: cancelled(den)? })
    }

    pub fn negated(&self, a: &Ratio) -> Checked<Ratio> {
        Ok(Ratio { num: a.num.negated(self.budget)?, den: a.den.clone() })
    }

    pub fn negated_vector(&self, vector: &Vector) -> Checked<Vector> {
        each(vector, |entry| self.negated(entry))
    }

    pub fn add(&self, a: &Ratio, b: &Ratio) -> Checked<Ratio> {
        match (a.number(), b.number()) {
            (Some(a), Some(b)) => self.budget.add(a, b).map(Ratio::integer),
            _ if a.is_zero() => Ok(b.clone()),
            _ if b.is_zero() => Ok(a.clone()),
            _ => self.add_fractions(a, b),
        }
    }

    #[inline(never)]
    fn add_fractions(&self, a: &Ratio, b: &Ratio) -> Checked<Ratio> {
        let budget = self.budget;
        if a.den == b.den {
            // The comparison has read the denominator, and is paid for as its product with 1.
            return self.ratio(a.num.plus(&b.num, budget)?, a.den.times(&Sum::ONE, budget)?);
        }
        let num = a.num.times(&b.den, budget)?.plus(&b.num.times(&a.den, budget)?, budget)?;
        self.ratio(num, a.den.times(&b.den, budget)?)
    }

    pub fn sub(&self, a: &Ratio, b: &Ratio) -> Checked<Ratio> {
        match (a.number(), b.number()) {
            (Some(a), Some(b)) => self.budget.sub(a, b).map(Ratio::integer),
            _ => self.add(a, &self.negated(b)?),
        }
    }

    pub fn mul(&self, a: &Ratio, b: &Ratio) -> Checked<Ratio> {
        if let (Some(a), Some(b)) = (a.number(), b.number()) {
            return self.budget.mul(a, b).map(Ratio::integer);
        }
        self.ratio(a.num.times(&b.num, self.budget)?, a.den.times(&b.den, self.budget)?)
    }

    pub fn div(&self, a: &Ratio, b: &Ratio) -> Checked<Ratio> {
        let budget = self.budget;
        if let (Some(_), Some(divisor)) = (a.number(), b.number())
            && divisor.sign() > 0
        {
            return Ok(Ratio { num: a.num.clone(), den: b.num.clone() });
        }
        let num = a.num.times(&b.den, budget)?;
        let den = a.den.times(&b.num, budget)?;
        if self.holds(b, Relation::Greater)? {
            return self.ratio(num, den);
        }
        require(self.holds(b, Relation::Less)?, || Reason::ZeroDivisor)?;
        self.ratio(num.negated(budget)?, den.negated(budget)?)
    }

    /// Adds a·b to the sum.
    fn add_product(&self, sum: &mut Ratio, a: &Ratio, b: &Ratio) -> Checked {
        if a.is_zero() || b.is_zero() {
            return self.budget.spend(1);
        }
        *sum = match (sum.number(), a.number(), b.number()) {
            (Some(sum), Some(a), Some(b)) => {
                Ratio::integer(self.budget.add(sum, &self.budget.mul(a, b)?)?)
            }
            _ if sum.is_zero() => self.mul(a, b)?,
            _ => self.add(sum, &self.mul(a, b)?)?,
        };
        Ok(())
    }

    pub fn dot(&self, a: &Vector, b: &Vector) -> Checked<Ratio> {
        let mut sum = Ratio::ZERO;
        a.iter().zip(b).try_for_each(|(x, y)| self.add_product(&mut sum, x, y))?;
        Ok(sum)
    }

    /// Adds factor·vector to the sum.
    pub fn add_multiple(&self, sum: &mut Vector, factor: &Ratio, vector: &Vector) -> Checked {
        sum.iter_mut().zip(vector).try_for_each(|(sum, x)| self.add_product(sum, factor, x))
    }

    pub fn pow(&self, base: &Ratio, exponent: &Ratio) -> Checked<Ratio> {
        let Affine { slope, offset } = self.affine(exponent)?.ok_or(Reason::BadExponent)?;
        let constant = self.whole_power(base, &offset)?;
        if slope.is_zero() {
            return Ok(constant);
        }
        let base = base.fraction().filter(|base| self.is_over_integers() && base.num.sign() > 0);
        let base = base.ok_or(Reason::BadExponent)?;
        let exponential = |n: &Number| {
            let base = n.to_u128().ok_or(Reason::TooLarge("the base of a power"))?;
            Sum::monomial(Order { base, ..Order::CONSTANT }, self.budget)
        };
        let growing = Ratio { num: exponential(&base.num)?, den: exponential(&base.den)? };
        self.mul(&constant, &self.whole_power(&growing, &slope)?)
    }

    fn whole_power(&self, base: &Ratio, exponent: &Number) -> Checked<Ratio> {
        let size = exponent.short().map(i128::unsigned_abs).filter(|size| *size < EXPONENT_BOUND);
        let size = size.ok_or(Reason::TooLarge("an exponent"))?;
        let mut power = Ratio::ONE;
        for bit in (0..u128::BITS - size.leading_zeros()).rev() {
            power = self.mul(&power, &power)?;
            if (size >> bit) & 1 == 1 {
                power = self.mul(&power, base)?;
            }
        }
        if exponent.sign() < 0 { self.div(&Ratio::ONE, &power) } else { Ok(power) }
    }

    /// Whether `f` has the sign throughout the domain. The answer is exact, either way; but with
    /// two variables a no says only that the sign was not shown.
    pub fn has_sign(&self, f: &Sum, wanted: Positivity) -> Checked<bool> {
        match f.constant() {
            Some(c) => Ok(wanted.admits(c.sign())),
            None => self.has_sign_throughout(f, wanted),
        }
    }

    fn has_sign_throughout(&self, f: &Sum, wanted: Positivity) -> Checked<bool> {
        let Some((order, leading)) = f.leading() else { return Ok(wanted.admits(0)) };
        // Away from the integers there are no exponentials, so f is a polynomial.
        let polynomial = || {
            let mut dense = vec![Number::ZERO; order.degree + 1];
            for (order, c) in f.terms() {
                dense[order.degree] = c.clone();
            }
            dense
        };
        let holds_at =
            |x: &Point| x.sign_of(&polynomial(), self.budget).map(|sign| wanted.admits(sign));
        match &self.domain {
            Domain::Tail(pieces) => {
                let holds =
                    |sum: &Sum, wanted| sum.holds_on(pieces.start, None, wanted, self.budget);
                pieces.interval.shows_sign(f, wanted, &holds, self.budget)
            }
            // Away from a tail, y is the parameter of a path.
            _ if order.real > 0 => {
                let holds = |sum: &Sum, wanted| self.has_sign(sum, wanted);
                MovingInterval::UNIT.shows_sign(f, wanted, &holds, self.budget)
            }
            Domain::Constant | Domain::Large => Ok(leading.sign() > 0),
            Domain::Integers { from, to } => f.holds_on(*from, *to, wanted, self.budget),
            Domain::At(x) => holds_at(x),
            Domain::Between(ends) => {
                for end in ends.iter().filter(|end| end.included) {
                    if !holds_at(&end.point)? {
                        return Ok(false);
                    }
                }
                let points = ends.each_ref().map(|end| &end.point);
                sturm::holds_between(&polynomial(), points, wanted, self.budget)
            }
        }
    }

    /// Whether `x` stands in the relation to zero throughout the domain.
    pub fn holds(&self, x: &Ratio, relation: Relation) -> Checked<bool> {
        let above = |wanted| self.has_sign(&x.num, wanted);
        let below = |wanted| self.has_sign(&x.num.negated(self.budget)?, wanted);
        match relation {
            Relation::Greater => above(Positivity::Positive),
            Relation::AtLeast => above(Positivity::NonNegative),
            Relation::Equal if x.is_zero() => Ok(true),
            Relation::Equal => {
                Ok(above(Positivity::NonNegative)? && below(Positivity::NonNegative)?)
            }
            Relation::AtMost => below(Positivity::NonNegative),
            Relation::Less => below(Positivity::Positive),
        }
    }

    /// Whether `a` stands in the relation to `b` throughout the domain.
    pub fn compare(&self, a: &Ratio, relation: Relation, b: &Ratio) -> Checked<bool> {
        self.holds(&self.sub(a, b)?, relation)
    }

    /// The point at y on the path from `start` to `end`, for every y with 0 < y ≤ 1.
    pub fn on_path(&self, start: &Ratio, end: &Ratio) -> Checked<Ratio> {
        require(!matches!(self.domain, Domain::Tail(_)), || {
            Reason::Mismatch("in a tail, the value of a general problem is attained")
        })?;
        let y = Ratio { num: Sum::monomial(Order::REAL, self.budget)?, den: Sum::ONE };
        self.add(start, &self.mul(&y, &self.sub(end, start)?)?)
    }

    /// Whether two triples, each with m ≠ 0, are the same pair.
    pub fn same_pair(&self, p: &Vector, q: &Vector) -> Checked<bool> {
        let same = |i: usize| {
            self.compare(&self.mul(&p[i], &q[2])?, Relation::Equal, &self.mul(&q[i], &p[2])?)
        };
        Ok(same(0)? && same(1)?)
    }
}
