//! The problem at its parameters. A problem that maximises is read as one that minimises the negatives.

use super::rejection::{Checked, Reason, quote, require};
use super::scope::{Ratio, Scope, Vector};
use crate::certificate::{self, Claim, Relation, Sense};

/// form > 0 if `strict`, and otherwise form ≥ 0.
#[derive(Clone)]
pub struct Row {
    pub form: Vector,
    pub strict: bool,
}

pub struct Case {
    /// Numerators and denominators.
    pub objectives: Vec<(Vector, Vector)>,
    /// The constraints, each with its number. An equation gives two rows.
    pub rows: Vec<(usize, Row)>,
}

pub struct Instance<'a> {
    pub parameters: Vec<(&'a str, Ratio)>,
    pub cases: Vec<Case>,
    sense: Sense,
}

impl<'a> Instance<'a> {
    pub fn new(claim: &'a Claim, scope: &Scope) -> Checked<Instance<'a>> {
        let values = claim.parameters.iter().map(|(name, formula)| Ok((name.as_str(), scope.read(formula)?)));
        let mut instance =
            Instance { parameters: values.collect::<Checked<_>>()?, cases: Vec::new(), sense: claim.problem.sense };
        for condition in &claim.problem.requires {
            require(scope.satisfies(condition, &instance.parameters)?, || Reason::Requirement(quote(condition)))?;
        }
        instance.cases =
            claim.problem.cases.iter().map(|case| instance.read_case(case, scope)).collect::<Checked<_>>()?;
        Ok(instance)
    }

    fn read_case(&self, case: &certificate::Case, scope: &Scope) -> Checked<Case> {
        let mut read = Case { objectives: Vec::new(), rows: Vec::new() };
        for (objective, number) in case.objectives.iter().zip(1..) {
            let numerator = scope.vector(&objective.numerator, &self.parameters)?.map(|x| self.oriented(x));
            let denominator = scope.vector(&objective.denominator, &self.parameters)?;
            require(!denominator.iter().all(Ratio::is_zero), || Reason::VanishingDenominator(number))?;
            read.objectives.push((numerator, denominator));
        }
        for (constraint, number) in case.constraints.iter().zip(1..) {
            let form = scope.vector(&constraint.form, &self.parameters)?;
            let strict = matches!(constraint.relation, Relation::Less | Relation::Greater);
            if !matches!(constraint.relation, Relation::Less | Relation::AtMost) {
                read.rows.push((number, Row { form: form.clone(), strict }));
            }
            if !matches!(constraint.relation, Relation::Greater | Relation::AtLeast) {
                read.rows.push((number, Row { form: form.map(Ratio::negated), strict }));
            }
        }
        Ok(read)
    }

    /// Turns a value of the stated problem into one of the minimising problem, and back.
    pub fn oriented(&self, value: Ratio) -> Ratio {
        if self.sense == Sense::Maximize { value.negated() } else { value }
    }

    pub fn case(&self, number: usize) -> Checked<&Case> {
        number
            .checked_sub(1)
            .and_then(|index| self.cases.get(index))
            .ok_or(Reason::Mismatch("the problem has no such case"))
    }
}

impl Case {
    /// Requires the constraints at a point with m > 0; if `closure`, strict ones may be equalities.
    pub fn admits(&self, scope: &Scope, point: &Vector, closure: bool) -> Checked {
        self.rows.iter().try_for_each(|(number, row)| {
            let slack = scope.dot(&row.form, point)?;
            require(scope.is_positive(&slack.num, row.strict && !closure)?, || Reason::Constraint(*number))
        })
    }

    /// The largest objective at a point where all are defined, if one is the largest throughout the range.
    pub fn value(&self, scope: &Scope, point: &Vector) -> Checked<Option<Ratio>> {
        let values = self.objectives.iter().zip(1..).map(|((num, den), number)| {
            scope.div(&scope.dot(num, point)?, &scope.dot(den, point)?).map_err(|reason| match reason {
                Reason::ZeroDivisor => Reason::VanishingDenominator(number),
                other => other,
            })
        });
        let mut largest: Option<Ratio> = None;
        let values = values.collect::<Checked<Vec<Ratio>>>()?;
        let exceeds = |x: &Ratio, y: &Ratio| scope.holds(&scope.sub(x.clone(), y.clone())?, Relation::AtLeast);
        for (index, value) in values.iter().enumerate() {
            let mut others = values.iter().enumerate().filter(|(other, _)| *other != index);
            if largest.is_none()
                && others.try_fold(true, |all, (_, other)| Ok::<_, Reason>(all && exceeds(value, other)?))?
            {
                largest = Some(value.clone());
            }
        }
        Ok(largest)
    }
}
