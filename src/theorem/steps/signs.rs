//! Why each inequality of a family holds for all r: its closed form, and a chain of differences
//! for each sum in it.

use super::witness::{Role, with_sign};
use crate::algebra::growth::Growth;
use crate::algebra::{Expr, Function, Operator, Poly, Sign, meter};
use crate::certificate::{Relation, Sense};
use crate::error::Result;
use crate::pairs::{Seed, heath_brown};
use crate::problem::linear;
use crate::symbolic::{Mix, Obligation, Witness};
use crate::theorem::case::Comparison;
use crate::theorem::chain::Chain;
use crate::theorem::domain::Domain;
use crate::theorem::statement::Statement;
use crate::theorem::tidy::tidy;

/// More values than this before the induction starts are not listed.
const MOST_LISTED: i64 = 12;
/// Differences that take more work than this would fill too many pages.
const EFFORT: u64 = 200_000_000;

/// Why an inequality is needed.
#[derive(Clone, Debug)]
pub enum Purpose {
    Defined,
    Weight,
    Constraint(Chain),
    /// A strict constraint, at a limit of feasible pairs.
    Closure(Chain),
    Denominator(Expr),
    OtherObjective,
    Claim,
    Requirement,
}

/// `left` equals `slack`, which is positive if `strict`, and otherwise not negative.
#[derive(Clone, Debug)]
pub struct Inequality {
    pub purpose: Purpose,
    /// The mix that it is about.
    pub role: Role,
    pub left: Expr,
    pub slack: Function,
    pub strict: bool,
}

impl Inequality {
    pub fn chain(&self) -> Chain {
        // The names of weights and coordinates have had their formulas already.
        let chain = match self.purpose {
            Purpose::Defined | Purpose::Weight => self.left.clone().into(),
            _ => Chain::equation(self.left.clone(), tidy(&self.slack)),
        };
        with_sign(chain, &self.slack, self.strict)
    }
}

/// The proof that a sum f₀ keeps its sign.
pub struct Induction {
    pub sum: Chain,
    /// None, if the range is short enough to evaluate the sum throughout.
    pub differences: Vec<Difference>,
    pub start: i64,
    /// The values at the start.
    pub values: Vec<Chain>,
    /// The values of the sum before that, if they are few.
    pub before: Vec<Chain>,
}

/// `name` = Δ`base` `previous` = `value`.
pub struct Difference {
    pub name: Expr,
    pub base: Expr,
    pub previous: Expr,
    pub value: Expr,
}

impl Statement<'_> {
    /// That the powers of a family's words are not negative, and that its indices are allowed.
    pub fn word_bounds(&self, witness: &Witness) -> Vec<Chain> {
        let mut bounds = Vec::new();
        for derivation in witness.mixes().flat_map(|mix| &mix.terms).map(|term| &term.derivation) {
            let powers = derivation
                .word
                .factors()
                .iter()
                .map(|factor| factor.power.function(self.theorem.letter()));
            let mut needs: Vec<(Function, i64)> = powers.map(|power| (power, 0)).collect();
            if let Seed::HeathBrown(index) = &derivation.seed {
                needs.push((index.clone(), heath_brown::FIRST));
            }
            for (f, least) in needs.into_iter().filter(|(f, _)| f.constant().is_none()) {
                let bound = Chain::new(tidy(&f), Relation::AtLeast, least.into());
                if !bounds.contains(&bound) {
                    bounds.push(bound);
                }
            }
        }
        bounds
    }

    fn feasibility(&self, witness: &Witness, mix: &Mix, role: Role) -> Result<Vec<Inequality>> {
        let [_, _, scale] = self.homogeneous_names(role, None);
        let mut all = vec![Inequality {
            purpose: Purpose::Defined,
            role,
            left: scale,
            slack: mix.pair[2].clone(),
            strict: true,
        }];
        for (index, term) in mix.terms.iter().enumerate().filter(|_| mix.terms.len() > 1) {
            let left = self.weight_name(role, index);
            all.push(Inequality {
                purpose: Purpose::Weight,
                role,
                left,
                slack: term.weight.clone(),
                strict: false,
            });
        }
        let names = self.names_at(witness, role)?;
        for constraint in &self.cases[witness.case].constraints {
            let is_relaxed = constraint.is_strict() && role == Role::Limit;
            all.push(Inequality {
                purpose: if is_relaxed {
                    Purpose::Closure(constraint.chain())
                } else {
                    Purpose::Constraint(constraint.chain())
                },
                role,
                left: constraint.slack(),
                slack: constraint.slack().value(&names)?,
                strict: constraint.is_strict() && !is_relaxed,
            });
        }
        Ok(all)
    }

    /// That the denominators keep their signs, and that no other objective decides the value.
    fn valuation(&self, witness: &Witness, from: i64) -> Result<Vec<Inequality>> {
        let names = self.names_at(witness, Role::of(witness))?;
        let mut all = Vec::new();
        let objectives = &self.instance.cases[witness.case].objectives;
        let is_general = self.theorem.problem().is_general();
        for (index, shown) in self.cases[witness.case].below.iter().enumerate() {
            let below = shown.value(&names)?;
            let sign = Sign::negative_if(below.sign_at(&from.into()) < 0);
            if is_general || linear(&objectives[index].den).constant().is_none() {
                let left = if sign == Sign::Negative {
                    Expr::ZERO.minus(shown.clone())
                } else {
                    shown.clone()
                };
                all.push(Inequality {
                    purpose: Purpose::Denominator(shown.clone()),
                    role: Role::of(witness),
                    left,
                    slack: sign.of::<Function>(below),
                    strict: true,
                });
            }
        }
        for (objective, value) in
            self.substitutions(witness)?.into_iter().filter(|(_, value)| *value != witness.value)
        {
            let left = match self.theorem.problem().sense {
                Sense::Minimize => Expr::name(&self.symbol).minus(objective),
                Sense::Maximize => objective.minus(Expr::name(&self.symbol)),
            };
            let slack = self.instance.oriented(&witness.value - value);
            all.push(Inequality {
                purpose: Purpose::OtherObjective,
                role: Role::of(witness),
                left,
                slack,
                strict: false,
            });
        }
        Ok(all)
    }

    /// θ < 1/X is shown as 1/θ > X, which for a positive X is the stronger, and has no fraction to
    /// clear.
    fn simplest_reading(&self, claim: &Comparison) -> Comparison {
        let value = Expr::name(&self.symbol);
        let is_positive = |x: &Function| self.domain.sign(x) == Some(Sign::Positive);
        if let Expr::Quotient(parts) = &claim.right
            && let [one, x] = &**parts
            && *one == Expr::ONE
            && claim.left == value
            && matches!(claim.relation, Relation::Less | Relation::AtMost)
            && x.names().iter().all(|name| {
                *name == self.theorem.letter()
                    || self.theorem.problem().parameters.iter().any(|own| own == name)
            })
            && x.value(&self.instance.parameters).is_ok_and(|x| is_positive(&x))
            && self.theorem.first().function().is_some_and(is_positive)
        {
            return Comparison {
                left: Expr::ONE.over(value),
                relation: claim.relation.mirrored(),
                right: x.clone(),
            };
        }
        claim.clone()
    }

    /// All that a family must meet throughout its range.
    pub fn inequalities(&self, witness: &Witness, from: i64) -> Result<Vec<Inequality>> {
        let mut all = Vec::new();
        for (role, mix) in Role::all(witness) {
            all.extend(self.feasibility(witness, mix, role)?);
        }
        all.extend(self.valuation(witness, from)?);
        let mut names = self.names_at(witness, Role::of(witness))?;
        names.push((self.symbol.clone(), witness.value.clone()));
        let inequality = |own: &Comparison, purpose| -> Result<Inequality> {
            Ok(Inequality {
                purpose,
                role: Role::of(witness),
                left: own.slack(),
                slack: own.slack().value(&names)?,
                strict: own.is_strict(),
            })
        };
        for claim in &self.claims {
            all.push(inequality(&self.simplest_reading(claim), Purpose::Claim)?);
        }
        for requirement in &self.requires {
            all.extend(
                Some(inequality(requirement, Purpose::Requirement)?)
                    .filter(|own| own.slack.constant().is_none()),
            );
        }
        Ok(all)
    }

    /// The numerators and denominators that have a negative term, each signed to be positive.
    /// There are none if one of them is not shown to keep its sign.
    fn sums(&self, inequalities: &[Inequality], from: i64) -> Option<Vec<Obligation>> {
        let mut sums: Vec<Obligation> = Vec::new();
        for inequality in inequalities.iter().filter(|own| own.slack.constant().is_none()) {
            let (num, den) = inequality.slack.parts();
            let sign = Sign::negative_if(Function::from(den.clone()).sign_at(&from.into()) < 0);
            for (sum, strict) in [(num, inequality.strict), (den, true)] {
                let sum = if sign == Sign::Negative { -&sum.primitive() } else { sum.primitive() };
                // A sum without a negative term may still vanish, but only at 0.
                if from > 0 && sum.terms().all(|(_, c)| c.sign() > 0) || sum.constant().is_some() {
                    continue;
                }
                let slack = Function::from(sum);
                match sums.iter_mut().find(|known| known.slack == slack) {
                    Some(known) => known.strict |= strict,
                    None => sums.push(Obligation::unnamed(slack, strict)),
                }
            }
        }
        sums.iter().all(|sum| self.domain.proves(sum)).then_some(sums)
    }

    fn induction(&self, sum: &Poly, strict: bool, from: i64, to: Option<i64>) -> Option<Induction> {
        let letter = self.letters.local(&["f", "g"]);
        let name = |index: usize| Expr::name(format!("{letter}_{index}"));
        let f = Growth::new(sum)?;
        let mut induction = Induction {
            sum: Chain::equation(name(0), tidy(&sum.clone().into())),
            differences: Vec::new(),
            start: from,
            values: Vec::new(),
            before: Vec::new(),
        };
        let is_in_range = |start: &i64| sum.leading_sign() > 0 && to.is_none_or(|to| *start <= to);
        let Some(start) = f.settles(from, strict).filter(is_in_range) else {
            return to.map(|_| induction);
        };
        induction.start = start;
        let mut previous = f.clone();
        for (index, (base, g)) in f.differences().into_iter().enumerate() {
            induction.values.push(Chain::equation(name(index), (&previous.at(start)).into()));
            induction.differences.push(Difference {
                name: name(index + 1),
                base: Expr::Whole(base),
                previous: name(index),
                value: tidy(&g.function(self.theorem.letter())),
            });
            previous = g;
        }
        if start - from <= MOST_LISTED {
            let call =
                |at: i64| Expr::Call(Operator::Named(format!("{letter}_0")), vec![at.into()]);
            induction.before =
                (from..start).map(|at| Chain::equation(call(at), (&f.at(at)).into())).collect();
        }
        Some(induction)
    }

    /// The proofs of the signs, unless they are too long to print.
    pub fn inductions(&self, inequalities: &[Inequality]) -> Option<Vec<Induction>> {
        let Domain::Integers { from, to } = self.domain else { return None };
        let prove = || {
            let sums = self.sums(inequalities, from)?;
            let mixed = sums
                .iter()
                .map(|sum| (sum.slack.parts().0, sum.strict))
                .filter(|(sum, _)| sum.terms().any(|(_, c)| c.sign() < 0));
            mixed.map(|(sum, strict)| self.induction(&sum, strict, from, to)).collect()
        };
        meter::within(EFFORT, prove).flatten()
    }
}
