//! A general case as inequalities, each of which a feasible point meets.

use super::expression::Lookup;
use super::instance::{Instance, Row, evaluate, inequalities, slack};
use crate::algebra::{Function, Sign};
use crate::certificate::{Condition, Formula, General, LARGEST_NUMERAL, Relation, Sense};
use crate::check::typed;
use crate::error::Result;

/// The name that stands for the value in the rows of the objectives.
pub const VALUE: &str = "value";

/// A general case, where some of its names have values.
pub struct System {
    pub constraints: Vec<Row<1>>,
    pub objectives: Vec<Function>,
    /// What its formulas divide by, where that is not a number.
    pub divisors: Vec<Function>,
    sense: Sense,
}

impl Instance {
    /// The parameters that a relaxation reads as numbers. The others stay names there.
    pub fn numerals(&self) -> Vec<(&str, u8)> {
        let numeral = |value: &Function| {
            let whole = value.constant().filter(|value| value.den().is_one())?;
            u8::try_from(whole.to_i64()?).ok().filter(|own| *own <= LARGEST_NUMERAL)
        };
        let parameters = self.parameters.iter();
        parameters.filter_map(|(name, value)| Some((name.as_str(), numeral(value)?))).collect()
    }

    /// The same, to evaluate with.
    pub fn numeral_values(&self) -> Vec<(String, Function)> {
        let numerals = self.numerals().into_iter();
        numerals.map(|(name, value)| (name.into(), i64::from(value).into())).collect()
    }

    /// Whether the checker can read a case as quotients of polynomials, as a relaxation needs.
    pub fn is_polynomial(&self, general: &General) -> bool {
        let mut names = self.stated.unknowns();
        names.extend(self.stated.parameters.iter().map(String::as_str));
        let sides = general.constraints.iter().flat_map(|own| [&own.left, &own.right]);
        let mut formulas = general.objectives.iter().chain(sides);
        formulas.all(|own| typed::try_formula(own, names.clone(), self.numerals()).is_ok())
    }
}

impl System {
    pub fn new(general: &General, sense: Sense, values: &Lookup) -> Result<System> {
        let mut system =
            System { constraints: Vec::new(), objectives: Vec::new(), divisors: Vec::new(), sense };
        for constraint in &general.constraints {
            let (difference, divisors) = slack(constraint, values)?;
            system.constraints.extend(inequalities([difference], constraint.relation));
            system.divisors.extend(divisors);
        }
        for objective in &general.objectives {
            let zero = Formula::of(0);
            let alone =
                Condition { left: objective.clone(), relation: Relation::Equal, right: zero };
            system.divisors.extend(slack(&alone, values)?.1);
            system.objectives.push(evaluate(objective, values)?);
        }
        Ok(system)
    }

    /// Turns a value into a cost, which is to be small, and back.
    pub fn cost(&self, value: Function) -> Function {
        Sign::negative_if(self.sense == Sense::Maximize).of::<Function>(value)
    }

    /// The constraints, and that no objective is worse than `value`, in the checker's order.
    pub fn rows(&self, value: &Function) -> Vec<Row<1>> {
        let within = |own: &Function| Row { form: [self.cost(value - own)], strict: false };
        self.constraints.iter().cloned().chain(self.objectives.iter().map(within)).collect()
    }
}
