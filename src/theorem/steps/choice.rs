//! All that a witness chooses: its pairs, and the values of the free variables.

use super::witness::Role;
use crate::algebra::{Expr, Function};
use crate::certificate::Relation;
use crate::error::Result;
use crate::symbolic::{Mix, Witness};
use crate::theorem::case::Comparison;
use crate::theorem::chain::Chain;
use crate::theorem::statement::{Statement, shown_pairs};
use crate::theorem::tidy::tidy;

impl Statement<'_> {
    /// The letters of the pairs after the first.
    pub fn other_letters(&self) -> &[[String; 2]] {
        self.theorem.problem().letters.get(1..).unwrap_or_default()
    }

    /// The pairs after the first, each with its letters.
    pub fn other_pairs<'w>(&self, witness: &'w Witness) -> Vec<(Expr, &'w Mix)> {
        let names =
            self.other_letters().iter().map(|pair| Expr::point(pair.iter().map(Expr::name)));
        names.zip(&witness.others).collect()
    }

    /// What each name of the problem stands for at one of a witness's points.
    pub fn names_at(&self, witness: &Witness, role: Role) -> Result<Vec<(String, Function)>> {
        let values = match &witness.feasible {
            Some(mix) if role == Role::Feasible => {
                witness.unknowns(mix, &witness.choice.feasible)?
            }
            _ => witness.unknowns(&witness.mix, &witness.choice.free)?,
        };
        let problem = self.theorem.problem();
        let names = shown_pairs(problem).concat().into_iter().chain(problem.free.iter().cloned());
        Ok(names.zip(values).chain(self.instance.parameters.iter().cloned()).collect())
    }

    fn tight(&self, witness: &Witness) -> Vec<&Comparison> {
        let names = self.names_at(witness, Role::of(witness)).unwrap_or_default();
        let constraints = self.cases[witness.case].constraints.iter();
        constraints
            .filter(|own| own.slack().value(&names).is_ok_and(|slack| slack.is_zero()))
            .collect()
    }

    /// The constraints that hold with equality at a witness.
    pub fn tight_constraints(&self, witness: &Witness) -> Vec<Chain> {
        self.tight(witness).into_iter().map(Comparison::chain).collect()
    }

    /// Whether a witness is on the boundary of a strict constraint.
    pub fn breaks_strict_constraint(&self, witness: &Witness) -> bool {
        self.tight(witness).into_iter().any(Comparison::is_strict)
    }

    /// The objectives that have the value at a witness, counted from 1.
    pub fn deciding_objectives(&self, witness: &Witness) -> Vec<usize> {
        let values = self.substitutions(witness).unwrap_or_default().into_iter().zip(1..);
        values.filter(|((_, value), _)| *value == witness.value).map(|(_, number)| number).collect()
    }

    /// A free variable as a formula in the pairs, from an equation that holds at the witness: two
    /// objectives that are balanced, or a constraint that is tight.
    fn balanced(&self, witness: &Witness, name: &str, value: &Function) -> Option<Expr> {
        let objectives = &self.cases[witness.case].objectives;
        let ties = self.deciding_objectives(witness);
        let ties = ties
            .windows(2)
            .map(|tie| objectives[tie[0] - 1].clone().minus(objectives[tie[1] - 1].clone()));
        let names = self.names_at(witness, Role::of(witness)).ok()?;
        ties.chain(self.tight(witness).into_iter().map(Comparison::slack)).find_map(|equation| {
            let powers = equation.value(&[]).ok()?.parts().0.in_powers_of_name(name);
            let [constant, slope] = <[_; 2]>::try_from(powers).ok()?.map(Function::from);
            let root = (-&constant).divide(&slope).ok()?;
            let is_explicit = !self.theorem.free().iter().any(|other| root.depends_on(other));
            Some(tidy(&root)).filter(|root| is_explicit && root.value(&names).as_ref() == Ok(value))
        })
    }

    /// The value of each free variable, after its formula if it has one.
    pub fn free_choices(&self, witness: &Witness) -> Vec<Chain> {
        let chosen = self.theorem.free().iter().zip(&witness.choice.free);
        let chain = |(name, value): (&String, &Function)| {
            let formula = self.balanced(witness, name, value).unwrap_or_else(|| tidy(value));
            Chain::new(Expr::name(name), Relation::Equal, formula).equals(tidy(value))
        };
        chosen.map(chain).collect()
    }

    /// Their values at the feasible point from which the witness is approached.
    pub fn feasible_choices(&self, witness: &Witness) -> Vec<Chain> {
        let chosen = self.theorem.free().iter().zip(&witness.choice.feasible);
        chosen
            .map(|(name, value)| Chain::new(Expr::name(name), Relation::Equal, tidy(value)))
            .collect()
    }
}
