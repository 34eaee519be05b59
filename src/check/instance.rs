//! The problem at its parameters. One that maximises is read as minimising the negatives.

use super::reading::Names;
use super::rejection::{Checked, Reason, quote, require};
use super::scope::{Ratio, Scope, Vector};
use super::sum::Positivity;
use crate::certificate::{self, Claim, Formula, Relation, Sense};

/// The form has the wanted sign.
#[derive(Clone)]
pub struct Row {
    pub form: Vector,
    pub wanted: Positivity,
}

pub struct Objective {
    pub num: Vector,
    pub den: Vector,
}

pub struct Case<'a> {
    /// (k,l) must be these letters applied to an exponent pair.
    pub prefix: &'a str,
    pub objectives: Vec<Objective>,
    /// The constraints, each with its number. An equation gives two rows.
    pub rows: Vec<(usize, Row)>,
}

/// Whether a point must meet the strict constraints, or may be on their boundary.
#[derive(Clone, Copy, PartialEq)]
pub enum Boundary {
    Excluded,
    Allowed,
}

pub struct Instance<'a> {
    pub parameters: Vec<(&'a str, Ratio)>,
    pub cases: Vec<Case<'a>>,
    sense: Sense,
}

impl<'a> Instance<'a> {
    pub fn new(claim: &'a Claim, scope: &Scope) -> Checked<Instance<'a>> {
        let mut instance =
            Instance { parameters: Vec::new(), cases: Vec::new(), sense: claim.problem.sense };
        for (name, formula) in &claim.parameters {
            instance.parameters.push((name, scope.read(formula)?));
        }
        for name in &claim.problem.integers {
            let value = scope.read_with(&Formula::of(name), Names::Only(&instance.parameters))?;
            require(scope.is_whole(&value), || {
                Reason::Requirement(quote(format!("that {name} is an integer")))
            })?;
        }
        for condition in &claim.problem.requires {
            let holds = scope.satisfies(condition, Names::Only(&instance.parameters))?;
            require(holds, || Reason::Requirement(quote(condition)))?;
        }
        for case in &claim.problem.cases {
            let case = instance.read_case(case, scope)?;
            instance.cases.push(case);
        }
        Ok(instance)
    }

    pub fn read_case<'b>(&self, case: &'b certificate::Case, scope: &Scope) -> Checked<Case<'b>> {
        let names = Names::Only(&self.parameters);
        let mut objectives = Vec::new();
        for (objective, number) in case.objectives.iter().zip(1..) {
            let mut num = scope.vector(&objective.numerator, names)?;
            if self.sense == Sense::Maximize {
                num = scope.negated_vector(&num)?;
            }
            let den = scope.vector(&objective.denominator, names)?;
            require(!den.iter().all(Ratio::is_zero), || Reason::VanishingDenominator(number))?;
            objectives.push(Objective { num, den });
        }
        let mut rows = Vec::new();
        for (constraint, number) in case.constraints.iter().zip(1..) {
            let form = scope.vector(&constraint.form, names)?;
            let wanted = match constraint.relation {
                Relation::Less | Relation::Greater => Positivity::Positive,
                Relation::AtMost | Relation::Equal | Relation::AtLeast => Positivity::NonNegative,
            };
            if !matches!(constraint.relation, Relation::Less | Relation::AtMost) {
                rows.push((number, Row { form: form.clone(), wanted }));
            }
            if !matches!(constraint.relation, Relation::Greater | Relation::AtLeast) {
                rows.push((number, Row { form: scope.negated_vector(&form)?, wanted }));
            }
        }
        Ok(Case { prefix: &case.form, objectives, rows })
    }

    /// Turns a value of the stated problem into one of the minimising problem, and back.
    pub fn oriented(&self, scope: &Scope, value: Ratio) -> Checked<Ratio> {
        if self.sense == Sense::Maximize { scope.negated(&value) } else { Ok(value) }
    }

    /// Cases count from 1.
    pub fn case(&self, number: usize) -> Checked<&Case<'a>> {
        let case = number.checked_sub(1).and_then(|index| self.cases.get(index));
        case.ok_or(Reason::Mismatch("the problem has no such case"))
    }

    /// The value of the stated problem at a point where every objective of the case is defined,
    /// if one of them decides it throughout the domain.
    pub fn value(&self, scope: &Scope, case: &Case, point: &Vector) -> Checked<Option<Ratio>> {
        let mut values = Vec::new();
        for (Objective { num, den }, number) in case.objectives.iter().zip(1..) {
            match scope.div(&scope.dot(num, point)?, &scope.dot(den, point)?) {
                Err(Reason::ZeroDivisor) => return Err(Reason::VanishingDenominator(number)),
                value => values.push(value?),
            }
        }
        self.largest(scope, &values)
    }

    /// The value of the stated problem, if one of the costs is the largest throughout the domain.
    pub fn largest(&self, scope: &Scope, values: &[Ratio]) -> Checked<Option<Ratio>> {
        'candidates: for (index, value) in values.iter().enumerate() {
            for (_, other) in values.iter().enumerate().filter(|(other, _)| *other != index) {
                if !scope.compare(value, Relation::AtLeast, other)? {
                    continue 'candidates;
                }
            }
            return self.oriented(scope, value.clone()).map(Some);
        }
        Ok(None)
    }
}

impl Case<'_> {
    /// Requires the constraints at a point with m > 0.
    pub fn admits(&self, scope: &Scope, point: &Vector, boundary: Boundary) -> Checked {
        for (number, row) in &self.rows {
            let wanted =
                if boundary == Boundary::Allowed { Positivity::NonNegative } else { row.wanted };
            let slack = scope.dot(&row.form, point)?;
            require(scope.has_sign(&slack.num, wanted)?, || Reason::Constraint(*number))?;
        }
        Ok(())
    }
}
