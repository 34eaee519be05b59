//! The side of a claim that some exponent pair does this well. Words and convex combinations
//! of exponent pairs are exponent pairs, and so is every point on the way from one to another.

use super::budget::Budget;
use super::instance::Instance;
use super::process::{Powers, repeat};
use super::rejection::{Checked, Reason, at_most, quote, require};
use super::scope::{Domain, Ratio, Scope, Vector};
use super::seeds::Seeds;
use crate::certificate::{Claim, Expansion, Mix, Over, Part, PartProof, Relation, Triple};
use num_rational::BigRational;

/// What is needed to evaluate a word.
pub struct Pairs<'a> {
    pub scope: &'a Scope<'a>,
    pub seeds: &'a Seeds<'a>,
    pub powers: &'a Powers<'a>,
}

impl Pairs<'_> {
    /// The stated pair, if it has m > 0 and is the derived one, whose m is not zero.
    fn confirm(&self, stated: &Triple, derived: &Vector) -> Checked<Vector> {
        let (scope, pair) = (self.scope, self.scope.vector(stated, &[])?);
        let same = |i: usize| scope.equal(scope.mul(&pair[i], &derived[2])?, scope.mul(&derived[i], &pair[2])?);
        let right = same(0)? && same(1)? && scope.holds(&pair[2], Relation::Greater)?;
        require(right, || {
            Reason::WrongPair(format!("({}:{}:{})", quote(&stated[0]), quote(&stated[1]), quote(&stated[2])))
        })?;
        Ok(pair)
    }

    /// The form is projective and keeps m > 0, so its image of the exponent pairs is convex too.
    fn combine(&self, mix: &Mix, form: &str) -> Checked<Vector> {
        let scope = self.scope;
        at_most(mix.terms.len(), 64, "the number of terms")?;
        let mut sum = [0, 0, 0].map(Ratio::integer);
        let mut total = Ratio::integer(0);
        for term in &mix.terms {
            let image = self.powers.apply(scope, &term.word, self.seeds.resolve(scope, &term.seed)?)?;
            let pair = self.confirm(&term.pair, &repeat(scope, form, 1, image)?)?;
            let weight = scope.read(&term.weight)?;
            require(scope.holds(&weight, Relation::AtLeast)?, || Reason::NegativeWeight(quote(&term.weight)))?;
            sum = scope.add_multiple(sum, &scope.div(&weight, &pair[2])?, &pair)?;
            total = scope.add(total, weight)?;
        }
        require(scope.equal(total, Ratio::integer(1))?, || Reason::WeightSum)?;
        let [k, l, _] = sum;
        self.confirm(&mix.pair, &[k, l, Ratio::integer(1)])
    }

    /// Whether the combination is among the pairs that a bound speaks of.
    fn is_searched(&self, mix: &Mix, over: Over) -> bool {
        let plain = |word: &crate::certificate::Word| word.iter().all(|(block, _)| !block.contains('C'));
        (over == Over::Hull || mix.terms.len() == 1)
            && mix.terms.iter().all(|term| plain(&term.word) && self.seeds.is_given(&term.seed))
    }
}

pub fn derive(mix: &Mix, seeds: &mut Seeds, powers: &Powers, budget: &Budget) -> Checked {
    at_most(seeds.derived.len(), 63, "the number of derived pairs")?;
    let pair = Pairs { scope: &Scope::constant(budget), seeds, powers }.combine(mix, "")?;
    seeds.derived.push(pair);
    Ok(())
}

pub fn check(claim: &Claim, part: &Part, proof: &PartProof, instance: &Instance, pairs: &Pairs) -> Checked {
    let (Some(stated), Some(witness)) = (&part.value, &proof.witness) else { return Ok(()) };
    let (scope, case) = (pairs.scope, instance.case(witness.case)?);
    let searched = witness.mixes().all(|mix| pairs.is_searched(mix, claim.over))
        && !(part.approached && claim.over == Over::Words);
    require(searched || part.bound.is_none(), || Reason::OutsideSearchedSet)?;
    let pair = pairs.combine(&witness.mix, &claim.problem.form)?;
    case.admits(scope, &pair, witness.feasible.is_some())?;
    if let Some(mix) = &witness.feasible {
        // Then all points between the two are feasible, and the objectives are continuous at the first.
        case.admits(scope, &pairs.combine(mix, &claim.problem.form)?, false)?;
    }
    let value = scope.read(stated)?;
    let derived = case.value(scope, &pair)?.map(|value| instance.oriented(value));
    let right = derived.clone().map_or(Ok(false), |derived| scope.equal(derived, value.clone()))?;
    require(right, || wrong_value(stated, derived))?;
    if !part.inequalities.is_empty() {
        let [k, l] = [0, 1].map(|i| scope.div(&pair[i], &pair[2]));
        let names = [instance.parameters.clone(), vec![("k", k?), ("l", l?), ("value", value.clone())]].concat();
        for inequality in &part.inequalities {
            require(scope.satisfies(inequality, &names)?, || Reason::Inequality(quote(inequality)))?;
        }
    }
    part.expansion.as_ref().map_or(Ok(()), |expansion| check_expansion(expansion, value, scope))
}

pub fn wrong_value(stated: impl std::fmt::Display, derived: Option<Ratio>) -> Reason {
    let short = derived.filter(|x| x.num.length() + x.den.length() < 16).and_then(|x| x.rational());
    let derived = short.map_or("another".into(), |x| quote(BigRational::new(x.numer().clone(), x.denom().clone())));
    Reason::WrongValue { stated: quote(stated), derived }
}

/// A quotient of sums tends to zero exactly when its numerator's leading term grows more slowly.
fn check_expansion(expansion: &Expansion, value: Ratio, scope: &Scope) -> Checked {
    at_most(expansion.terms.len(), 64, "the length of an expansion")?;
    let large = Scope { domain: Domain::Large, ..*scope };
    let mut rest = if expansion.reciprocal { large.div(&Ratio::integer(1), &value)? } else { value };
    for term in &expansion.terms {
        rest = large.sub(rest, large.read(term)?)?;
    }
    let relative = large.div(&rest, &large.read(&expansion.remainder)?)?;
    let [top, bottom] = [&relative.num, &relative.den].map(|sum| sum.terms().last().map(|(order, _)| *order));
    require(top < bottom, || Reason::WrongExpansion)
}
