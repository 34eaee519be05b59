//! The side of a claim that some exponent pair does this well. Words and convex combinations
//! of exponent pairs are exponent pairs, and so is every point on the way from one to another.

use super::budget::Budget;
use super::general::Evaluation;
use super::instance::{Boundary, Instance};
use super::process::{Powers, repeat};
use super::reading::Names;
use super::rejection::{Checked, Reason, at_most, quote, require};
use super::scope::{Domain, Ratio, Scope, Vector};
use super::seeds::Seeds;
use crate::certificate::{
    Claim, Expansion, Formula, Mix, Over, Part, Problem, Relation, Term, Triple, Witness,
};

/// What is needed to evaluate a word.
pub struct Pairs<'a> {
    pub scope: &'a Scope<'a>,
    pub seeds: &'a Seeds<'a>,
    pub powers: &'a Powers<'a>,
}

impl Pairs<'_> {
    /// The stated pair, if it has m > 0 and is the derived one, whose m is not zero.
    fn confirm(&self, stated: &Triple, derived: &Vector) -> Checked<Vector> {
        let pair = self.scope.vector(stated, Names::Variable)?;
        let right = self.scope.same_pair(&pair, derived)?
            && self.scope.holds(&pair[2], Relation::Greater)?;
        require(right, || {
            Reason::WrongPair(format!("({})", stated.each_ref().map(quote).join(":")))
        })?;
        Ok(pair)
    }

    /// The pair of a mix, each of whose words comes after `prefix`. The prefix is projective and
    /// keeps m > 0, so its image of the exponent pairs is convex too.
    fn combine(&self, mix: &Mix, prefix: &str) -> Checked<Vector> {
        let scope = self.scope;
        at_most(mix.terms.len(), 64, "the number of terms")?;
        let mut sum = [Ratio::ZERO; 3];
        let mut total = Ratio::ZERO;
        for term in &mix.terms {
            let image =
                self.powers.apply(scope, &term.word, self.seeds.resolve(scope, &term.seed)?)?;
            let pair = self.confirm(&term.pair, &repeat(scope, prefix, 1, image)?)?;
            let weight = scope.read(&term.weight)?;
            require(scope.holds(&weight, Relation::AtLeast)?, || {
                Reason::NegativeWeight(quote(&term.weight))
            })?;
            scope.add_multiple(&mut sum, &scope.div(&weight, &pair[2])?, &pair)?;
            total = scope.add(&total, &weight)?;
        }
        require(scope.compare(&total, Relation::Equal, &Ratio::ONE)?, || Reason::WeightSum)?;
        let [k, l, _] = sum;
        self.confirm(&mix.pair, &[k, l, Ratio::ONE])
    }

    /// Whether the witness is among the pairs that a bound speaks of.
    fn is_searched(&self, witness: &Witness, over: Over) -> bool {
        let plain = |term: &Term| {
            self.seeds.is_searched(&term.seed)
                && term.word.iter().all(|(block, _)| !block.contains(['C', 'D']))
        };
        let single = witness.mixes().all(|mix| mix.terms.len() == 1) && witness.feasible.is_none();
        (over == Over::Hull || single) && witness.mixes().flat_map(|mix| &mix.terms).all(plain)
    }
}

pub fn derive(mix: &Mix, seeds: &mut Seeds, powers: &Powers, budget: &Budget) -> Checked {
    at_most(seeds.derived.len() + 1, 64, "the number of derived pairs")?;
    let pair = Pairs { scope: &Scope::constant(budget), seeds, powers }.combine(mix, "")?;
    seeds.derived.push(pair);
    Ok(())
}

/// The parameters and the unknowns, where the first pair is `pair`, and the free variables have
/// these values.
fn named<'a>(
    problem: &'a Problem,
    instance: &Instance<'a>,
    [pair, others]: [&[Vector]; 2],
    free: &[Formula],
    scope: &Scope,
) -> Checked<Vec<(&'a str, Ratio)>> {
    let mut values = Vec::new();
    for [k, l, m] in pair.iter().chain(others) {
        values.extend([scope.div(k, m)?, scope.div(l, m)?]);
    }
    for formula in free {
        values.push(scope.read(formula)?);
    }
    let mut names = instance.parameters.clone();
    names.extend(problem.unknowns().into_iter().zip(values));
    Ok(names)
}

/// Returns the value.
pub fn check<'a>(
    claim: &'a Claim,
    part: &Part,
    stated: &Formula,
    witness: &Witness,
    instance: &Instance<'a>,
    pairs: &Pairs,
) -> Checked<Ratio> {
    let scope = pairs.scope;
    let problem = &*claim.problem;
    let far_count = if part.approached { problem.free.len() } else { 0 };
    let is_complete = witness.others.len() + 1 == problem.pairs().len()
        && witness.free.len() == problem.free.len()
        && witness.feasible_free.len() == far_count;
    require(is_complete, || {
        Reason::Mismatch("a witness gives each pair and each free variable once")
    })?;
    let case = instance.case(witness.case)?;
    require(part.bound.is_none() || pairs.is_searched(witness, claim.over), || {
        Reason::OutsideSearchedSet
    })?;
    let pair = pairs.combine(&witness.mix, case.prefix)?;
    let feasible =
        witness.feasible.as_ref().map(|mix| pairs.combine(mix, case.prefix)).transpose()?;
    let others: Vec<Vector> =
        witness.others.iter().map(|mix| pairs.combine(mix, "")).collect::<Checked<_>>()?;
    let names_at = |first: &Vector, free| {
        named(problem, instance, [std::slice::from_ref(first), &others], free, scope)
    };
    let derived = if let Some(general) = &problem.cases[witness.case - 1].general {
        let evaluation = Evaluation { general, names: names_at(&pair, &witness.free)?, scope };
        match &feasible {
            None => evaluation.require_feasible()?,
            Some(feasible) => {
                evaluation.require_limit(&names_at(feasible, &witness.feasible_free)?)?
            }
        }
        evaluation.value(instance)?
    } else {
        match &feasible {
            None => case.admits(scope, &pair, Boundary::Excluded)?,
            // All points between the two are feasible, and the objectives are continuous at the
            // first.
            Some(feasible) => {
                case.admits(scope, &pair, Boundary::Allowed)?;
                case.admits(scope, feasible, Boundary::Excluded)?;
            }
        }
        instance.value(scope, case, &pair)?
    };
    let value = scope.read(stated)?;
    match derived {
        Some(derived) if scope.compare(&derived, Relation::Equal, &value)? => {}
        other => return Err(wrong_value(stated, other, scope.budget)),
    }
    if !part.inequalities.is_empty() {
        let mut names = names_at(&pair, &witness.free)?;
        names.push(("value", value.clone()));
        for inequality in &part.inequalities {
            let holds = scope.satisfies(inequality, Names::VariableAnd(&names))?;
            require(holds, || Reason::Inequality(quote(inequality)))?;
        }
    }
    if let Some(expansion) = &part.expansion {
        check_expansion(expansion, &value, scope)?;
    }
    Ok(value)
}

/// The complaint names the true value, if that is a short fraction.
pub fn wrong_value(
    stated: impl std::fmt::Display,
    derived: Option<Ratio>,
    budget: &Budget,
) -> Reason {
    let shown = || {
        let x = derived?.fraction().filter(|x| x.num.length() + x.den.length() < 16)?;
        let common = budget.gcd([&x.num, &x.den]).ok()?;
        let num = budget.div(&x.num, &common).ok()?;
        let den = budget.div(&x.den, &common).ok()?;
        Some(if den.is_one() { quote(num) } else { quote(format!("{num}/{den}")) })
    };
    Reason::WrongValue {
        stated: quote(stated),
        derived: shown().unwrap_or_else(|| "another".into()),
    }
}

/// A quotient of sums tends to zero exactly when its numerator's leading term grows more slowly.
fn check_expansion(expansion: &Expansion, value: &Ratio, scope: &Scope) -> Checked {
    at_most(expansion.terms.len(), 64, "the length of an expansion")?;
    let large = Scope { domain: Domain::Large, ..*scope };
    let mut rest =
        if expansion.reciprocal { large.div(&Ratio::ONE, value)? } else { value.clone() };
    for term in &expansion.terms {
        rest = large.sub(&rest, &large.read(term)?)?;
    }
    let relative = large.div(&rest, &large.read(&expansion.remainder)?)?;
    let [top, bottom] =
        [&relative.num, &relative.den].map(|sum| sum.leading().map(|(order, _)| order));
    require(top < bottom, || Reason::WrongExpansion)
}
