//! Reading a certificate's formulas as functions on a domain.

use super::budget::Budget;
use super::number::{Fraction, Number, each};
use super::rejection::{Checked, Reason, at_most, quote, require};
use super::scope::{Domain, Ratio, Scope, Vector};
use super::sturm::Point;
use super::sum::{Order, Sum};
use crate::certificate::{Algebraic, Arithmetic, Condition, Formula, Operation, Relation, Triple};

/// A formula may be read many times, so reading is not free.
pub const PRICE_PER_CHARACTER: u64 = 200;

/// The names that a formula may use.
#[derive(Clone, Copy)]
pub enum Names<'a> {
    /// The domain's variable, if it has one; and the index of a tail.
    Variable,
    /// These, and not the variable.
    Only(&'a [(&'a str, Ratio)]),
    VariableAnd(&'a [(&'a str, Ratio)]),
}

impl<'a> Scope<'a> {
    /// All the integers from `start` on.
    pub fn onwards(variable: &'a str, start: u64, budget: &'a Budget) -> Checked<Scope<'a>> {
        require(start < 1 << 48, || Reason::TooLarge("the start of an index"))?;
        let domain = Domain::Integers { from: start, to: None };
        Ok(Scope { domain, variable: Some(variable), budget })
    }

    /// The variable, plus one.
    pub fn successor(&self) -> Checked<Ratio> {
        let variable = Sum::monomial(Order::power(1), self.budget)?;
        self.add(&Ratio { num: variable, den: Sum::ONE }, &Ratio::ONE)
    }

    pub fn read(&self, formula: &Formula) -> Checked<Ratio> {
        self.read_with(formula, Names::Variable)
    }

    pub fn read_with(&self, formula: &Formula, names: Names) -> Checked<Ratio> {
        self.budget.spend(PRICE_PER_CHARACTER * formula.0.len() as u64)?;
        let value = formula.evaluate(&Reader { scope: self, names })?;
        // Seeds are matched by their text, so a fraction must have only one spelling.
        if formula.is_fraction()
            && let Some(x) = value.fraction()
        {
            let lowest = self.budget.gcd([&x.num, &x.den])?.is_one() && !x.den.is_one();
            require(lowest, || Reason::NotLowestTerms(quote(formula)))?;
        }
        Ok(value)
    }

    pub fn vector(&self, triple: &Triple, names: Names) -> Checked<Vector> {
        each(triple, |formula| self.read_with(formula, names))
    }

    pub fn rational(&self, formula: &Formula) -> Checked<Fraction> {
        self.read(formula)?.fraction().ok_or(Reason::Mismatch("a number is needed here"))
    }

    pub fn integer(&self, formula: &Formula) -> Checked<Number> {
        let x = self.rational(formula)?;
        self.budget.exact_div(&x.num, &x.den)?.ok_or(Reason::Mismatch("an integer is needed here"))
    }

    pub fn algebraic(&self, x: &Algebraic) -> Checked<Point> {
        match x {
            Algebraic::Rational(x) => Ok(Point::Rational(self.rational(x)?)),
            Algebraic::Root { polynomial, low, high } => {
                at_most(polynomial.len(), 65, "the degree of an algebraic number")?;
                let polynomial =
                    polynomial.iter().map(|c| self.integer(c)).collect::<Checked<_>>()?;
                Point::root(polynomial, self.rational(low)?, self.rational(high)?, self.budget)
            }
        }
    }

    /// A formula that must not be negative.
    pub fn multiplier(&self, formula: &Formula) -> Checked<Ratio> {
        let value = self.read(formula)?;
        let is_allowed = self.holds(&value, Relation::AtLeast)?;
        require(is_allowed, || Reason::NegativeMultiplier(quote(formula)))?;
        Ok(value)
    }

    pub fn satisfies(&self, condition: &Condition, names: Names) -> Checked<bool> {
        let left = self.read_with(&condition.left, names)?;
        let right = self.read_with(&condition.right, names)?;
        self.compare(&left, condition.relation, &right)
    }
}

struct Reader<'a> {
    scope: &'a Scope<'a>,
    names: Names<'a>,
}

impl Arithmetic for Reader<'_> {
    type Value = Ratio;
    type Error = Reason;

    fn number(&self, digits: &str) -> Checked<Ratio> {
        self.scope.budget.parse(digits).map(Ratio::integer)
    }

    fn name(&self, name: &str) -> Checked<Ratio> {
        if let Names::Only(values) | Names::VariableAnd(values) = self.names
            && let Some((_, value)) = values.iter().find(|(known, _)| *known == name)
        {
            return Ok(value.clone());
        }
        let is_variable = self.scope.variable == Some(name);
        let order = match &self.scope.domain {
            _ if matches!(self.names, Names::Only(_)) => None,
            Domain::Tail(_) if is_variable => Some(Order::REAL),
            Domain::Tail(pieces) => (pieces.index == name).then_some(Order::power(1)),
            _ => is_variable.then_some(Order::power(1)),
        };
        let order = order.ok_or_else(|| Reason::BadName(quote(name)))?;
        Ok(Ratio { num: Sum::monomial(order, self.scope.budget)?, den: Sum::ONE })
    }

    fn apply(&self, operation: Operation, left: Ratio, right: Ratio) -> Checked<Ratio> {
        match operation {
            Operation::Add => self.scope.add(&left, &right),
            Operation::Subtract => self.scope.sub(&left, &right),
            Operation::Multiply => self.scope.mul(&left, &right),
            Operation::Divide => self.scope.div(&left, &right),
            Operation::Power => self.scope.pow(&left, &right),
        }
    }
}
