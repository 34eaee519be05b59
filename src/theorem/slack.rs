//! How much room each constraint leaves at the witness of an optimum.

use super::number::Formula;
use super::whole::Theorem;
use crate::algebra::{Function, Sign, dot};
use crate::certificate::{Condition, Constraint, Relation};
use crate::error::Result;
use crate::problem::{Lookup, evaluate_triple, slack};
use crate::symbolic::constraint_name;

/// A constraint of the chosen case, and its larger side less its smaller at the witness.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Slack {
    /// The constraint as it was typed, with explicit `*` and `^`.
    pub condition: String,
    /// The difference. It is 0 where the constraint is tight.
    pub slack: Formula,
}

impl Slack {
    /// Whether the two sides are equal.
    pub fn is_tight(&self) -> bool {
        self.slack.0.is_zero()
    }

    fn new(condition: String, relation: Relation, difference: Function) -> Slack {
        let sign = Sign::negative_if(matches!(relation, Relation::Less | Relation::AtMost));
        Slack { condition, slack: Formula(sign.of::<Function>(difference)) }
    }

    fn typed(typed: &Condition, names: &Lookup) -> Result<Slack> {
        Ok(Slack::new(typed.to_string(), typed.relation, slack(typed, names)?.0))
    }

    fn of(constraint: &Constraint, pair: &[Function; 2], names: &Lookup) -> Result<Slack> {
        if let Some(typed) = &constraint.typed {
            return Slack::typed(typed, names);
        }
        let [k, l] = pair.clone();
        let difference =
            dot::<Function>(&evaluate_triple(&constraint.form, names)?, &[k, l, Function::ONE]);
        Ok(Slack::new(constraint_name(constraint), constraint.relation, difference))
    }
}

impl Theorem {
    /// The slack of each constraint, at the witness of the first piece.
    pub fn slacks(&self) -> Result<Vec<Slack>> {
        let piece = self.first();
        let (Some(witness), Some(pair)) = (&piece.witness, &piece.coordinates) else {
            return Ok(Vec::new());
        };
        let case = &self.problem().cases[witness.case];
        if case.constraints.is_empty() && case.general.is_none() {
            return Ok(Vec::new());
        }
        let unknowns = self.problem().unknowns().into_iter().map(String::from);
        let mut names: Vec<_> =
            unknowns.zip(witness.unknowns(&witness.mix, &witness.choice.free)?).collect();
        for (name, value) in &self.certificate().claim.parameters {
            names.push((name.clone(), self.decoder.function(value)?));
        }
        match &case.general {
            Some(general) => {
                general.constraints.iter().map(|own| Slack::typed(own, &names)).collect()
            }
            None => case.constraints.iter().map(|own| Slack::of(own, pair, &names)).collect(),
        }
    }
}
