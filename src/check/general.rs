//! A case that is not linear-fractional in one pair. Its formulas are evaluated at the witness.

use super::instance::Instance;
use super::reading::Names;
use super::rejection::{Checked, Reason, at_most, quote, require};
use super::scope::{Ratio, Scope};
use crate::certificate::{Arithmetic, Formula, General, Operation, Problem, Relation};

/// Reads a formula only to see that it is one, in these names.
struct Spelling<'a>(Vec<&'a str>);

impl Arithmetic for Spelling<'_> {
    type Value = ();
    type Error = Reason;

    fn number(&self, _: &str) -> Checked {
        Ok(())
    }

    fn name(&self, name: &str) -> Checked {
        require(self.0.contains(&name), || Reason::BadName(quote(name)))
    }

    fn apply(&self, _: Operation, (): (), (): ()) -> Checked {
        Ok(())
    }
}

pub fn check_formulas(general: &General, problem: &Problem) -> Checked {
    at_most(general.constraints.len(), 64, "the number of constraints")?;
    at_most(general.objectives.len(), 16, "the number of objectives")?;
    require(!general.objectives.is_empty(), || Reason::Mismatch("a case needs an objective"))?;
    let mut names = problem.unknowns();
    names.extend(problem.parameters.iter().map(String::as_str));
    let sides = general.constraints.iter().flat_map(|own| [&own.left, &own.right]);
    let spelling = Spelling(names);
    general.objectives.iter().chain(sides).try_for_each(|formula| formula.evaluate(&spelling))
}

/// A general case, where the problem's unknowns and parameters have values.
pub struct Evaluation<'a> {
    pub general: &'a General,
    pub names: Vec<(&'a str, Ratio)>,
    pub scope: &'a Scope<'a>,
}

impl Evaluation<'_> {
    /// Reading a formula requires that nothing in it divides by zero.
    fn objectives(&self) -> Checked<Vec<Ratio>> {
        let read = |formula: &Formula| self.scope.read_with(formula, Names::Only(&self.names));
        self.general.objectives.iter().map(read).collect()
    }

    /// The value of the problem, if one objective decides it throughout the domain.
    pub fn value(&self, instance: &Instance) -> Checked<Option<Ratio>> {
        let costs = self.objectives()?.into_iter().map(|own| instance.oriented(self.scope, own));
        instance.largest(self.scope, &costs.collect::<Checked<Vec<_>>>()?)
    }

    fn require_constraints(&self, relation: fn(Relation) -> Relation) -> Checked {
        for (constraint, number) in self.general.constraints.iter().zip(1..) {
            let left = self.scope.read_with(&constraint.left, Names::Only(&self.names))?;
            let right = self.scope.read_with(&constraint.right, Names::Only(&self.names))?;
            let holds = self.scope.compare(&left, relation(constraint.relation), &right)?;
            require(holds, || Reason::Constraint(number))?;
        }
        Ok(())
    }

    pub fn require_feasible(&self) -> Checked {
        self.objectives()?;
        self.require_constraints(|relation| relation)
    }

    /// Requires the point to be a limit of feasible ones: those on the straight path to another,
    /// where the same names have the values `far`. The objectives are continuous at the point.
    pub fn require_limit(&self, far: &[(&str, Ratio)]) -> Checked {
        self.require_constraints(|relation| match relation {
            Relation::Less => Relation::AtMost,
            Relation::Greater => Relation::AtLeast,
            other => other,
        })?;
        let mut names = Vec::new();
        for ((name, start), (_, end)) in self.names.iter().zip(far) {
            names.push((*name, self.scope.on_path(start, end)?));
        }
        Evaluation { names, ..*self }.require_feasible()
    }
}
