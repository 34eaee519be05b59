//! The steps of a proof as a journal prints it.

use super::signs::{Inequality, Purpose};
use super::witness::Role;
use crate::algebra::{Expr, Function, Operator, Rational, dot};
use crate::certificate::{Relation, Sense};
use crate::error::Result;
use crate::symbolic::{FixedPoint, Mix, Witness};
use crate::theorem::case::Comparison;
use crate::theorem::chain::{Chain, Shown};
use crate::theorem::piece::Limit;
use crate::theorem::statement::Statement;
use crate::theorem::tidy::tidy;

/// A longer fraction is replaced by a decimal below it, where only its sign matters.
const LONGEST_SLACK: usize = 6;

/// A positive number in few digits: itself, or a bound for it.
fn at_least(left: Expr, x: &Rational) -> Chain {
    let exact = Expr::from(x);
    let mut digits = x.decimal(2);
    if exact.length() <= LONGEST_SLACK || digits.exact || digits.digits.len() > exact.length() {
        return Chain::equation(left, exact).then(Relation::Greater, Expr::ZERO);
    }
    // The cut digits are a number of their own, and a smaller one.
    digits.exact = true;
    Chain::new(left, Relation::Greater, digits.into())
}

impl Statement<'_> {
    /// Whether it only compares a coordinate with a number, which the reader sees from the pair.
    fn is_about_one_coordinate(&self, constraint: &Comparison) -> bool {
        let is_coordinate =
            |side: &Expr| matches!(side, Expr::Name(name) if self.pair().contains(name));
        let Comparison { left, right, .. } = constraint;
        (is_coordinate(left) && right.names().is_empty())
            || (is_coordinate(right) && left.names().is_empty())
    }

    /// How each condition holds at a pair of numbers.
    pub fn numeric_checks(&self, witness: &Witness) -> Result<Vec<Chain>> {
        let case = &self.cases[witness.case];
        let names = self.names_at(witness, Role::of(witness))?;
        let mut checks = Vec::new();
        for constraint in case.constraints.iter().filter(|own| !self.is_about_one_coordinate(own)) {
            match constraint.slack().value(&names)?.constant() {
                Some(slack) if slack.sign() == 0 => checks.push(Chain::new(
                    constraint.left.clone(),
                    Relation::Equal,
                    constraint.right.clone(),
                )),
                Some(slack) => checks.push(at_least(constraint.slack(), slack)),
                None => {}
            }
        }
        Ok(checks)
    }

    /// The value; after the maximum or minimum that it is, if its terms differ.
    pub fn evaluation(&self, witness: &Witness) -> Result<Chain> {
        let values: Vec<Function> =
            self.substitutions(witness)?.into_iter().map(|(_, value)| value).collect();
        let mut chain = Chain::from(tidy(&witness.value));
        if values.iter().any(|value| *value != witness.value) {
            let operator = if self.theorem.problem().sense == Sense::Minimize {
                Operator::Max
            } else {
                Operator::Min
            };
            chain = chain.named(Expr::Call(operator, values.iter().map(tidy).collect()));
        }
        Ok(chain.named(Expr::name(&self.symbol)))
    }

    /// The coordinates of the limit of a periodic word.
    pub fn limit_pair(&self, limit: &Limit) -> Vec<Chain> {
        let point = FixedPoint::of(&limit.period.letters_at(0))
            .and_then(|fixed| fixed.under(&limit.head.letters_at(0)).coordinates());
        let coordinates = self.pair().into_iter().zip(point.into_iter().flatten());
        let chains = coordinates.map(|(name, x)| match Shown::of(&x, &name, 1) {
            Shown::Radicals(chain) => Chain::equation(Expr::name(name), chain.first),
            Shown::Root(_) => Chain::equation(Expr::name(name), x.decimal(15).into()),
        });
        chains.collect()
    }

    /// The inequalities of a family that a reader would want to see.
    pub fn notable_inequalities(&self, witness: &Witness, from: i64) -> Result<Vec<Inequality>> {
        let mut all = self.inequalities(witness, from)?;
        all.retain(|own| match &own.purpose {
            // A word gives an exponent pair, so it is defined.
            Purpose::Defined => false,
            Purpose::Weight => own.slack.constant().is_none(),
            Purpose::Denominator(den) => self.cases[witness.case].denominators.contains(den),
            Purpose::Requirement => !self.is_evident(own),
            Purpose::Claim => !own.slack.is_zero(),
            Purpose::Constraint(_) | Purpose::Closure(_) | Purpose::OtherObjective => true,
        });
        // The second pair's conditions are stated once, in words.
        all.retain(|own| own.role != Role::Feasible);
        Ok(all)
    }

    /// Equations that single out a mix among all those of its words, unless there are too few.
    pub fn locus(&self, witness: &Witness) -> Option<Vec<Chain>> {
        let Mix { terms, pair, .. } = &witness.mix;
        if self.theorem.problem().is_general() {
            return None;
        }
        let own = &self.instance.cases[witness.case];
        let shown = &self.cases[witness.case];
        let mut equations = Vec::new();
        for (row, origin) in own.rows.iter().zip(&own.origins) {
            let vanishes = |point| dot::<Function>(&row.form, point).is_zero();
            let Comparison { left, right, .. } = shown.constraints[*origin].clone();
            // A number is put last, as in k = 11/85.
            let equation = if left.names().is_empty() {
                Chain::equation(right, left)
            } else {
                Chain::equation(left, right)
            };
            if vanishes(pair)
                && !terms.iter().all(|term| vanishes(&term.pair))
                && !equations.contains(&equation)
            {
                equations.push(equation);
            }
        }
        for tie in self.deciding_objectives(witness).windows(2) {
            equations.push(Chain::equation(
                shown.objectives[tie[0] - 1].clone(),
                shown.objectives[tie[1] - 1].clone(),
            ));
        }
        (equations.len() + 1 >= terms.len()).then_some(equations)
    }
}
