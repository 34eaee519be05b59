//! The side of a claim that some exponent pair does this well. Words and convex combinations
//! of exponent pairs are exponent pairs, and so is every point on the way from one to another.

use super::budget::Budget;
use super::instance::{Boundary, Instance};
use super::process::{Powers, repeat};
use super::reading::Names;
use super::rejection::{Checked, Reason, at_most, quote, require};
use super::scope::{Domain, Ratio, Scope, Vector};
use super::seeds::Seeds;
use crate::certificate::{Expansion, Formula, Mix, Over, Part, Relation, Term, Triple, Witness};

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
            sum = scope.add_multiple(&sum, &scope.div(&weight, &pair[2])?, &pair)?;
            total = scope.add(&total, &weight)?;
        }
        require(scope.compare(&total, Relation::Equal, &Ratio::ONE)?, || Reason::WeightSum)?;
        let [k, l, _] = sum;
        self.confirm(&mix.pair, &[k, l, Ratio::ONE])
    }

    /// Whether the witness is among the pairs that a bound speaks of.
    fn is_searched(&self, witness: &Witness, over: Over) -> bool {
        let plain = |term: &Term| {
            self.seeds.is_given(&term.seed)
                && term.word.iter().all(|(block, _)| !block.contains('C'))
        };
        let single = witness.mix.terms.len() == 1 && witness.feasible.is_none();
        (over == Over::Hull || single) && witness.mixes().flat_map(|mix| &mix.terms).all(plain)
    }
}

pub fn derive(mix: &Mix, seeds: &mut Seeds, powers: &Powers, budget: &Budget) -> Checked {
    at_most(seeds.derived.len() + 1, 64, "the number of derived pairs")?;
    let pair = Pairs { scope: &Scope::constant(budget), seeds, powers }.combine(mix, "")?;
    seeds.derived.push(pair);
    Ok(())
}

/// Returns the value.
pub fn check(
    over: Over,
    part: &Part,
    stated: &Formula,
    witness: &Witness,
    instance: &Instance,
    pairs: &Pairs,
) -> Checked<Ratio> {
    let scope = pairs.scope;
    let case = instance.case(witness.case)?;
    require(part.bound.is_none() || pairs.is_searched(witness, over), || {
        Reason::OutsideSearchedSet
    })?;
    let pair = pairs.combine(&witness.mix, case.prefix)?;
    match &witness.feasible {
        None => case.admits(scope, &pair, Boundary::Excluded)?,
        // All points between the two are feasible, and the objectives are continuous at the first.
        Some(feasible) => {
            case.admits(scope, &pair, Boundary::Allowed)?;
            case.admits(scope, &pairs.combine(feasible, case.prefix)?, Boundary::Excluded)?;
        }
    }
    let value = scope.read(stated)?;
    match instance.value(scope, case, &pair)? {
        Some(derived) if scope.compare(&derived, Relation::Equal, &value)? => {}
        other => return Err(wrong_value(stated, other, scope.budget)),
    }
    if !part.inequalities.is_empty() {
        let mut names = instance.parameters.clone();
        names.push(("k", scope.div(&pair[0], &pair[2])?));
        names.push(("l", scope.div(&pair[1], &pair[2])?));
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
