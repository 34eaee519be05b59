//! Arithmetic on functions of one variable over a range, which may be a single point.
//! Every denominator is proved positive on the range when it arises, so a sign is that of a numerator.

use super::budget::{Budget, length};
use super::rejection::{Checked, Reason, at_most, quote, require};
use super::sturm::{self, Point};
use super::sum::Sum;
use crate::certificate::{Algebraic, Arithmetic, Condition, Formula, Operation, Relation, Triple};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

pub enum Domain {
    /// There is no variable.
    Constant,
    Integers(u64, Option<u64>),
    /// All sufficiently large integers.
    Large,
    At(Point),
    /// Two ends, each with whether it is included.
    Between([(Point, bool); 2]),
}

#[derive(Clone, Debug)]
pub struct Ratio {
    pub num: Sum,
    pub den: Sum,
}

pub type Vector = [Ratio; 3];
pub type Names<'a> = [(&'a str, Ratio)];

impl Ratio {
    pub fn integer(n: impl Into<BigInt>) -> Ratio {
        Ratio { num: Sum::integer(n), den: Sum::integer(1) }
    }

    pub fn is_zero(&self) -> bool {
        self.num.terms().is_empty()
    }

    pub fn negated(self) -> Ratio {
        Ratio { num: self.num.negated(), den: self.den }
    }

    /// The value of a constant, not reduced.
    pub fn rational(&self) -> Option<BigRational> {
        let [num, den] = [&self.num, &self.den].map(|sum| sum.is_constant().then(|| sum.coefficient((1, 0))));
        Some(BigRational::new_raw(num?, den?))
    }

    /// (s, t) if this is s·x + t with integers s and t.
    pub fn affine(&self) -> Option<(BigInt, BigInt)> {
        let linear = self.den.is_constant() && self.num.terms().iter().all(|(order, _)| *order <= (1, 1));
        let den = linear.then(|| self.den.coefficient((1, 0)))?;
        let [(s, u), (t, v)] = [1, 0].map(|power| self.num.coefficient((1, power)).div_rem(&den));
        (u.is_zero() && v.is_zero()).then_some((s, t))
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

    pub fn is_over_integers(&self) -> bool {
        matches!(self.domain, Domain::Integers(..) | Domain::Large)
    }

    pub fn read(&self, formula: &Formula) -> Checked<Ratio> {
        self.read_with(formula, &[])
    }

    pub fn read_with(&self, formula: &Formula, names: &Names) -> Checked<Ratio> {
        self.budget.earn(formula.0.len());
        // The problem is read again for each part, so reading cannot be free.
        self.budget.spend(200 * formula.0.len() as u64)?;
        let value = formula.evaluate(&Reader { scope: self, names })?;
        let digits = |text: &str| text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
        if formula.0.split_once('/').is_some_and(|(num, den)| digits(num) && digits(den))
            && let Some(x) = value.rational()
        {
            self.budget.gcds(1, length([x.numer(), x.denom()]))?;
            let lowest = x.numer().gcd(x.denom()).is_one() && !x.denom().is_one();
            require(lowest, || Reason::NotLowestTerms(quote(formula)))?;
        }
        Ok(value)
    }

    pub fn vector(&self, [a, b, c]: &Triple, names: &Names) -> Checked<Vector> {
        Ok([self.read_with(a, names)?, self.read_with(b, names)?, self.read_with(c, names)?])
    }

    pub fn rational(&self, formula: &Formula) -> Checked<BigRational> {
        self.read(formula)?.rational().ok_or(Reason::Mismatch("a number is needed here"))
    }

    pub fn integer(&self, formula: &Formula) -> Checked<BigInt> {
        let whole = self.read(formula)?.affine().filter(|(slope, _)| slope.is_zero());
        whole.map(|(_, n)| n).ok_or(Reason::Mismatch("an integer is needed here"))
    }

    pub fn algebraic(&self, x: &Algebraic) -> Checked<Point> {
        match x {
            Algebraic::Rational(x) => Ok(Point::rational(self.rational(x)?)),
            Algebraic::Root { polynomial, low, high } => {
                at_most(polynomial.len(), 65, "the degree of an algebraic number")?;
                let polynomial = polynomial.iter().map(|c| self.integer(c)).collect::<Checked<_>>()?;
                Point::root(polynomial, self.rational(low)?, self.rational(high)?, self.budget)
            }
        }
    }

    fn product(&self, a: &Sum, b: &Sum) -> Checked<Sum> {
        a.times(b, self.budget)
    }

    /// Cancels a numerical denominator of a function, which would otherwise grow with every step.
    fn ratio(&self, num: Sum, den: Sum) -> Checked<Ratio> {
        if num.is_constant() || den.is_one() {
            return Ok(Ratio { num, den });
        }
        self.budget.gcds(2, num.length().max(den.length()))?;
        let common = den
            .terms()
            .iter()
            .chain(num.terms())
            .fold(BigInt::zero(), |g, (_, c)| if g.is_one() { g } else { g.gcd(c) });
        Ok(Ratio { num: num.divided_by(&common), den: den.divided_by(&common) })
    }

    pub fn add(&self, a: Ratio, b: Ratio) -> Checked<Ratio> {
        if a.is_zero() || b.is_zero() {
            return Ok(if a.is_zero() { b } else { a });
        }
        if a.den == b.den {
            return self.ratio(a.num.plus(b.num, self.budget)?, a.den);
        }
        let num = self.product(&a.num, &b.den)?.plus(self.product(&b.num, &a.den)?, self.budget)?;
        self.ratio(num, self.product(&a.den, &b.den)?)
    }

    pub fn sub(&self, a: Ratio, b: Ratio) -> Checked<Ratio> {
        self.add(a, b.negated())
    }

    pub fn mul(&self, a: &Ratio, b: &Ratio) -> Checked<Ratio> {
        self.ratio(self.product(&a.num, &b.num)?, self.product(&a.den, &b.den)?)
    }

    pub fn div(&self, a: &Ratio, b: &Ratio) -> Checked<Ratio> {
        let (num, den) = (self.product(&a.num, &b.den)?, self.product(&a.den, &b.num)?);
        if self.is_positive(&b.num, true)? {
            return self.ratio(num, den);
        }
        require(self.is_positive(&b.num.clone().negated(), true)?, || Reason::ZeroDivisor)?;
        self.ratio(num.negated(), den.negated())
    }

    pub fn dot(&self, a: &Vector, b: &Vector) -> Checked<Ratio> {
        let mut products = a.iter().zip(b).filter(|(x, y)| !x.is_zero() && !y.is_zero()).map(|(x, y)| self.mul(x, y));
        let first = products.next().unwrap_or_else(|| Ok(Ratio::integer(0)))?;
        products.try_fold(first, |sum, product| self.add(sum, product?))
    }

    /// sum + factor·vector.
    pub fn add_multiple(&self, [a, b, c]: Vector, factor: &Ratio, [x, y, z]: &Vector) -> Checked<Vector> {
        let entry = |sum: Ratio, x: &Ratio| if x.is_zero() { Ok(sum) } else { self.add(sum, self.mul(factor, x)?) };
        Ok([entry(a, x)?, entry(b, y)?, entry(c, z)?])
    }

    pub fn pow(&self, base: &Ratio, exponent: &Ratio) -> Checked<Ratio> {
        let (slope, offset) = exponent.affine().ok_or(Reason::BadExponent)?;
        let constant = self.whole_power(base, &offset)?;
        if slope.is_zero() {
            return Ok(constant);
        }
        let integers = self.is_over_integers();
        let base = base.rational().filter(|base| integers && base.numer().is_positive()).ok_or(Reason::BadExponent)?;
        let [num, den] = [base.numer(), base.denom()].map(|b| b.to_u128().map(|b| Sum::term((b, 0), BigInt::one())));
        let (num, den) = num.zip(den).ok_or(Reason::TooLarge("the base of a power"))?;
        self.mul(&constant, &self.whole_power(&Ratio { num, den }, &slope)?)
    }

    fn whole_power(&self, base: &Ratio, exponent: &BigInt) -> Checked<Ratio> {
        require(exponent.bits() <= 20, || Reason::TooLarge("an exponent"))?;
        let mut power = Ratio::integer(1);
        for bit in (0..exponent.bits()).rev() {
            power = self.mul(&power, &power)?;
            if exponent.magnitude().bit(bit) {
                power = self.mul(&power, base)?;
            }
        }
        if exponent.is_negative() { self.div(&Ratio::integer(1), &power) } else { Ok(power) }
    }

    /// Whether f ≥ 0 throughout the range, or f > 0 if `strict`.
    /// A polynomial that touches zero inside an interval is refused: split the interval there.
    pub fn is_positive(&self, f: &Sum, strict: bool) -> Checked<bool> {
        let Some(((_, degree), leading)) = f.terms().last() else { return Ok(!strict) };
        let dense = || (0..=*degree).map(|power| f.coefficient((1, power))).collect::<Vec<_>>();
        let holds_at = |x: &Point| Ok::<_, Reason>(x.sign_of(&dense(), self.budget)? >= i64::from(strict));
        match &self.domain {
            _ if f.is_constant() => Ok(leading.is_positive()),
            Domain::Constant | Domain::Large => Ok(leading.is_positive()),
            Domain::Integers(from, to) => f.is_positive_on(*from, *to, strict, self.budget),
            Domain::At(x) => holds_at(x),
            Domain::Between([(from, includes_from), (to, includes_to)]) => {
                Ok(sturm::is_positive_between(&dense(), from, to, self.budget)?
                    && (!includes_from || holds_at(from)?)
                    && (!includes_to || holds_at(to)?))
            }
        }
    }

    /// Whether `x` stands in the relation to zero throughout the range.
    pub fn holds(&self, x: &Ratio, relation: Relation) -> Checked<bool> {
        let below = |strict| self.is_positive(&x.num.clone().negated(), strict);
        match relation {
            Relation::Greater | Relation::AtLeast => self.is_positive(&x.num, relation == Relation::Greater),
            Relation::Less | Relation::AtMost => below(relation == Relation::Less),
            Relation::Equal => Ok(self.is_positive(&x.num, false)? && below(false)?),
        }
    }

    pub fn equal(&self, a: Ratio, b: Ratio) -> Checked<bool> {
        self.holds(&self.sub(a, b)?, Relation::Equal)
    }

    pub fn satisfies(&self, condition: &Condition, names: &Names) -> Checked<bool> {
        let difference = self.sub(self.read_with(&condition.left, names)?, self.read_with(&condition.right, names)?)?;
        self.holds(&difference, condition.relation)
    }
}

struct Reader<'a> {
    scope: &'a Scope<'a>,
    names: &'a Names<'a>,
}

impl Arithmetic for Reader<'_> {
    type Value = Ratio;
    type Error = Reason;

    fn number(&self, digits: &str) -> Checked<Ratio> {
        let number = digits.parse::<u64>().map(BigInt::from).or_else(|_| digits.parse());
        number.map(Ratio::integer).map_err(|error| Reason::Syntax(error.to_string()))
    }

    fn name(&self, name: &str) -> Checked<Ratio> {
        let variable = || Ratio { num: Sum::term((1, 1), BigInt::one()), den: Sum::integer(1) };
        let bound = self.names.iter().find(|(known, _)| *known == name).map(|(_, value)| value.clone());
        bound.or_else(|| (self.scope.variable == Some(name)).then(variable)).ok_or_else(|| Reason::BadName(quote(name)))
    }

    fn apply(&self, operation: Operation, left: Ratio, right: Ratio) -> Checked<Ratio> {
        match operation {
            Operation::Add => self.scope.add(left, right),
            Operation::Subtract => self.scope.sub(left, right),
            Operation::Multiply => self.scope.mul(&left, &right),
            Operation::Divide => self.scope.div(&left, &right),
            Operation::Power => self.scope.pow(&left, &right),
        }
    }
}
