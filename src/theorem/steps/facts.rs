//! The few inequalities that a short proof of a family rests on. Each slack is shown as a product,
//! so its sign follows from those of its factors. A factor that is plainly positive, or plainly
//! larger than another, needs no word. The checker confirms each fact that is left.

use super::signs::Inequality;
use crate::algebra::growth::Growth;
use crate::algebra::{Expr, Function, Poly, Sign, meter};
use crate::certificate::{Condition, Formula, PartProof, Relation};
use crate::check::{Checker, Permitted};
use crate::symbolic::Obligation;
use crate::theorem::chain::Chain;
use crate::theorem::domain::Domain;
use crate::theorem::statement::Statement;
use crate::theorem::tidy::{factors, gathered};
use crate::theorem::whole::Theorem;
use crate::theorem::written::Copier;

/// The work that is spent on all the facts of a theorem.
const EFFORT: u64 = 100_000_000;

/// `sum` is positive throughout the range; or not negative, unless `strict`.
#[derive(Clone, PartialEq)]
struct Fact {
    sum: Poly,
    strict: bool,
}

impl Fact {
    /// As in 2^r > r² + 2.
    fn chain(&self) -> Chain {
        let [larger, smaller] = [1, -1].map(|sign| {
            let terms = self.sum.terms().filter(|(_, c)| c.sign() == sign);
            gathered(&terms.map(|(monomial, c)| (monomial.clone(), c.abs())).collect())
        });
        Chain::new(larger, if self.strict { Relation::Greater } else { Relation::AtLeast }, smaller)
    }
}

pub struct Facts {
    pub chains: Vec<Chain>,
    /// Where induction takes over from evaluation, unless the range ends before that.
    pub induction_from: Option<i64>,
}

/// Whether a sum never decreases from `from` on, as can be seen at a glance: whatever multiplies
/// each exponential has no negative term but its constant, and starts out not negative.
fn is_plainly_increasing(sum: &Poly, from: i64) -> bool {
    let Some(sum) = Growth::new(sum) else { return false };
    sum.parts().all(|(base, p)| {
        p.coefficients().iter().skip(1).all(|c| c.sign() >= 0)
            && (base.is_one() || p.sign_at(&from.into()) >= 0)
    })
}

fn is_plain(fact: &Fact, from: i64) -> bool {
    is_plainly_increasing(&fact.sum, from)
        && Function::from(fact.sum.clone()).sign_at(&from.into()) >= i8::from(fact.strict)
}

/// Whether a fact's sum is plainly at least that of another.
fn follows(fact: &Fact, from_other: &Fact, from: i64) -> bool {
    is_plain(
        &Fact { sum: &fact.sum - &from_other.sum, strict: fact.strict && !from_other.strict },
        from,
    )
}

impl Theorem {
    /// Whether the checker accepts these further inequalities in the variable.
    fn is_confirmed(&self, chains: &[Chain]) -> Option<bool> {
        let mut certificate = self.certificate().clone();
        let copier = Copier {
            renamed: vec![(
                self.letter().into(),
                certificate.claim.range.as_ref()?.variable().into(),
            )],
        };
        let formula = |side: &Expr| copier.formula(&Formula::of(side)).ok().map(Formula::of);
        let condition = |chain: &Chain| match chain.links.as_slice() {
            [(crate::theorem::chain::Link::Is(relation), right)] => Some(Condition {
                left: formula(&chain.first)?,
                relation: *relation,
                right: formula(right)?,
            }),
            _ => None,
        };
        // Only the witness is replayed, since the inequalities hang on it.
        let part = certificate.claim.parts.first_mut()?;
        part.inequalities = chains.iter().map(condition).collect::<Option<_>>()?;
        part.bound = None;
        part.bound_from = None;
        part.strict = false;
        let proof: &mut PartProof = certificate.proof.parts.first_mut()?;
        proof.exclusions.clear();
        certificate.proof.relaxations.clear();
        let pairs = certificate.assumptions.assumed.clone();
        let bounds = certificate.assumptions.assumed_bounds().into();
        Some(Checker::permitting(Permitted { pairs, bounds }).check(certificate).is_ok())
    }
}

impl Statement<'_> {
    /// What is true of a sum's sign throughout the range, if it keeps one.
    fn fact(&self, sum: &Poly) -> Option<Fact> {
        let signed = |sign: Sign, strict: bool| Fact { sum: sign.of::<Poly>(sum.clone()), strict };
        let strongest_first = [
            signed(Sign::Positive, true),
            signed(Sign::Negative, true),
            signed(Sign::Positive, false),
            signed(Sign::Negative, false),
        ];
        strongest_first.into_iter().find(|fact| {
            self.domain.proves(&Obligation::unnamed(fact.sum.clone().into(), fact.strict))
        })
    }

    /// Facts that fix the sign of a polynomial: about its factors, unless some of them change sign
    /// together.
    fn facts_of(&self, p: &Poly) -> Option<Vec<Fact>> {
        let of_factors =
            factors(p).powers.iter().map(|(factor, _)| self.fact(factor)).collect::<Option<_>>();
        of_factors.or_else(|| Some(vec![self.fact(&p.primitive())?]))
    }

    fn needed_facts(&self, inequalities: &[Inequality], from: i64) -> Option<Vec<Fact>> {
        let mut needed: Vec<Fact> = Vec::new();
        for inequality in inequalities {
            let (num, den) = inequality.slack.parts();
            for fact in self.facts_of(&num)?.into_iter().chain(self.facts_of(&den)?) {
                if !is_plain(&fact, from) && !needed.iter().any(|known| follows(&fact, known, from))
                {
                    needed.retain(|known| !follows(known, &fact, from));
                    needed.push(fact);
                }
            }
        }
        Some(needed)
    }

    /// The facts behind the signs of the inequalities, unless they are too hard to find.
    pub fn facts(&self, inequalities: &[Inequality]) -> Option<Facts> {
        let Domain::Integers { from, to } = self.domain else { return None };
        let find = || {
            let needed = self.needed_facts(inequalities, from)?;
            let start = |fact: &Fact| {
                Growth::new(&fact.sum)
                    .filter(|_| fact.sum.leading_sign() > 0)?
                    .settles(from, fact.strict)
            };
            let latest =
                needed.iter().try_fold(from, |latest, fact| Some(start(fact)?.max(latest)));
            Some(Facts {
                chains: needed.iter().map(Fact::chain).collect(),
                induction_from: latest.filter(|latest| to.is_none_or(|to| *latest < to)),
            })
        };
        let facts = meter::share(EFFORT, find).flatten()?;
        (facts.chains.is_empty() || self.theorem.is_confirmed(&facts.chains)?).then_some(facts)
    }

    /// Whether an inequality is plain without its formula, as 2^r > 1 is.
    pub fn is_evident(&self, inequality: &Inequality) -> bool {
        let Domain::Integers { from, .. } = self.domain else { return false };
        let (num, den) = inequality.slack.parts();
        is_plain(&Fact { sum: num, strict: inequality.strict }, from)
            && is_plain(&Fact { sum: den, strict: true }, from)
    }
}
