//! A typed formula is what people read, and its coefficients are what the proof uses. So the two
//! must be the same function: equal as quotients of polynomials, and defined at the same places.

use super::budget::Budget;
use super::integers::matrix;
use super::number::Number;
use super::polynomial::Polynomial;
use super::reading::PRICE_PER_CHARACTER;
use super::rejection::{Checked, Reason, at_most, quote, require};
use crate::certificate::{Arithmetic, Constraint, Formula, Objective, Operation, Triple};

const MOST_CHARACTERS: usize = 1000;
const MOST_DIVISORS: usize = 32;
const MOST_EXPONENT: u128 = 64;

/// A function, which is defined exactly where none of `divisors` vanishes.
#[derive(Clone)]
pub struct Quotient {
    num: Polynomial,
    den: Polynomial,
    divisors: Vec<Polynomial>,
}

impl From<Polynomial> for Quotient {
    fn from(num: Polynomial) -> Quotient {
        Quotient { num, den: Polynomial::constant(Number::ONE), divisors: Vec::new() }
    }
}

/// Reads formulas in k, l and the parameters.
pub struct Reader<'a> {
    names: Vec<&'a str>,
    /// Names that are read as these numbers.
    numerals: Vec<(&'a str, u8)>,
    budget: &'a Budget,
}

impl<'a> Reader<'a> {
    pub fn new(parameters: &'a [String], budget: &'a Budget) -> Reader<'a> {
        let names = ["k", "l"].into_iter().chain(parameters.iter().map(String::as_str));
        Reader::with_names(names.collect(), Vec::new(), budget)
    }

    /// The first two names are the coordinates of linear forms.
    pub(super) fn with_names(
        names: Vec<&'a str>,
        numerals: Vec<(&'a str, u8)>,
        budget: &'a Budget,
    ) -> Reader<'a> {
        Reader { names, numerals, budget }
    }

    /// Whether two functions agree wherever both are defined.
    pub(super) fn are_equal(&self, f: &Quotient, g: &Quotient) -> Checked<bool> {
        Ok(f.num.times(&g.den, self.budget)? == g.num.times(&f.den, self.budget)?)
    }

    pub fn check_objective(&self, objective: &Objective) -> Checked {
        let Some(typed) = &objective.typed else { return Ok(()) };
        let num = self.linear(&objective.numerator)?;
        let den = self.linear(&objective.denominator)?;
        self.require_same(&self.read(typed)?, &self.apply(Operation::Divide, num, den)?, typed)
    }

    /// The larger side less the smaller, or the other way round, must be the form over its factor.
    pub fn check_constraint(&self, constraint: &Constraint) -> Checked {
        let Some(typed) = &constraint.typed else {
            return require(constraint.factor.is_none(), || {
                Reason::Mismatch("a factor goes with a typed constraint")
            });
        };
        let mut left = self.read(&typed.left)?;
        let mut right = self.read(&typed.right)?;
        if typed.relation != constraint.relation {
            require(typed.relation.mirrored() == constraint.relation, || {
                Reason::NotAsTyped(quote(typed))
            })?;
            std::mem::swap(&mut left, &mut right);
        }
        let mut slack = self.linear(&constraint.form)?;
        if let Some(factor) = &constraint.factor {
            // A form that is positive at the three corners is positive at every pair.
            let corners = matrix([[0, 1, 1], [0, 1, 2], [1, 1, 2]]);
            let values = self.budget.image(&corners, &self.budget.read_integers(factor)?)?;
            require(values.iter().all(|value| value.sign() > 0), || {
                Reason::NotAsTyped(quote(typed))
            })?;
            slack = self.apply(Operation::Divide, slack, self.linear(factor)?)?;
        }
        self.require_same(&self.apply(Operation::Subtract, left, right)?, &slack, typed)
    }

    pub(super) fn read(&self, formula: &Formula) -> Checked<Quotient> {
        at_most(formula.0.len(), MOST_CHARACTERS, "the length of a typed formula")?;
        self.budget.spend(PRICE_PER_CHARACTER * formula.0.len() as u64)?;
        formula.evaluate(self)
    }

    pub(super) fn linear(&self, [a, b, c]: &Triple) -> Checked<Quotient> {
        let mut sum = self.read(c)?;
        for (position, coefficient) in [a, b].into_iter().enumerate() {
            let term = self.apply(
                Operation::Multiply,
                self.read(coefficient)?,
                Polynomial::name(position).into(),
            )?;
            sum = self.apply(Operation::Add, sum, term)?;
        }
        Ok(sum)
    }

    fn require_same(
        &self,
        typed: &Quotient,
        used: &Quotient,
        text: impl std::fmt::Display,
    ) -> Checked {
        let budget = self.budget;
        require(self.are_equal(typed, used)?, || Reason::NotAsTyped(quote(&text)))?;
        // Where a divisor of one vanishes, so does their product for the other, if it is a
        // multiple.
        for (one, other) in [(typed, used), (used, typed)] {
            let mut product = Polynomial::constant(Number::ONE);
            for divisor in &other.divisors {
                product = product.times(divisor, budget)?;
            }
            for divisor in &one.divisors {
                require(divisor.divides(&product, budget)?, || Reason::OtherDomain(quote(&text)))?;
            }
        }
        Ok(())
    }

    fn power(&self, base: Quotient, exponent: &Quotient) -> Checked<Quotient> {
        let fraction = exponent.num.as_constant().zip(exponent.den.as_constant());
        let (num, den) =
            fraction.filter(|_| exponent.divisors.is_empty()).ok_or(Reason::BadExponent)?;
        let whole = self.budget.exact_div(&num, &den)?.ok_or(Reason::BadExponent)?;
        let times = whole.short().map(i128::unsigned_abs).filter(|times| *times <= MOST_EXPONENT);
        let operation = if whole.sign() < 0 { Operation::Divide } else { Operation::Multiply };
        // Even its power 0 is undefined where the base is.
        let mut power = Quotient {
            divisors: base.divisors.clone(),
            ..Polynomial::constant(Number::ONE).into()
        };
        for _ in 0..times.ok_or(Reason::TooLarge("an exponent of a typed formula"))? {
            power = self.apply(operation, power, base.clone())?;
        }
        Ok(power)
    }
}

impl Arithmetic for Reader<'_> {
    type Value = Quotient;
    type Error = Reason;

    fn number(&self, digits: &str) -> Checked<Quotient> {
        Ok(Polynomial::constant(self.budget.parse(digits)?).into())
    }

    fn name(&self, name: &str) -> Checked<Quotient> {
        if let Some((_, numeral)) = self.numerals.iter().find(|(known, _)| *known == name) {
            return Ok(Polynomial::constant(Number::count(usize::from(*numeral))).into());
        }
        let position = self.names.iter().position(|known| *known == name);
        Ok(Polynomial::name(position.ok_or_else(|| Reason::BadName(quote(name)))?).into())
    }

    fn apply(&self, operation: Operation, left: Quotient, right: Quotient) -> Checked<Quotient> {
        let budget = self.budget;
        let sign =
            Polynomial::constant(Number::of(if operation == Operation::Subtract { -1 } else { 1 }));
        let (num, den) = match operation {
            Operation::Power => return self.power(left, &right),
            Operation::Multiply => {
                (left.num.times(&right.num, budget)?, left.den.times(&right.den, budget)?)
            }
            Operation::Divide => {
                (left.num.times(&right.den, budget)?, left.den.times(&right.num, budget)?)
            }
            Operation::Add | Operation::Subtract => {
                let signed = right.num.times(&sign, budget)?;
                let num =
                    left.num.times(&right.den, budget)?.plus_product(&signed, &left.den, budget)?;
                (num, left.den.times(&right.den, budget)?)
            }
        };
        let mut divisors = left.divisors;
        let new = (operation == Operation::Divide).then_some(right.num);
        for divisor in right.divisors.into_iter().chain(new) {
            match divisor.as_constant() {
                Some(constant) => require(!constant.is_zero(), || Reason::ZeroDivisor)?,
                None if divisors.contains(&divisor) => {}
                None => divisors.push(divisor),
            }
        }
        at_most(divisors.len(), MOST_DIVISORS, "the number of divisors in a typed formula")?;
        Ok(Quotient { num, den, divisors })
    }
}

/// Whether a certificate may show the objective as it was typed, at a price that its length pays.
pub fn try_objective(objective: &Objective, parameters: &[String]) -> Checked {
    let length = objective.typed.as_ref().map_or(0, |typed| typed.0.len());
    Reader::new(parameters, &Budget::earned_by(length)).check_objective(objective)
}

/// The same for a constraint.
pub fn try_constraint(constraint: &Constraint, parameters: &[String]) -> Checked {
    let length = constraint.typed.as_ref().map_or(0, |typed| typed.to_string().len());
    Reader::new(parameters, &Budget::earned_by(length)).check_constraint(constraint)
}

/// Whether a relaxation may rest on a formula in these names.
pub fn try_formula(formula: &Formula, names: Vec<&str>, numerals: Vec<(&str, u8)>) -> Checked {
    Reader::with_names(names, numerals, &Budget::earned_by(formula.0.len())).read(formula).map(drop)
}
