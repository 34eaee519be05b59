//! Facts of a closure as steps of a certificate. Only what is needed is written, and only once.

use super::closure::Closure;
use super::cover::{Premise, cover};
use super::fact::Origin;
use super::segment::Segment;
use super::table;
use crate::certificate::{BetaBasis, BetaRule, BetaStep, Formula};

#[derive(Clone, Debug)]
pub struct Derivation {
    pub basis: BetaBasis,
    pub steps: Vec<BetaStep>,
}

impl Default for Derivation {
    fn default() -> Derivation {
        let table = table::name().into();
        Derivation {
            basis: BetaBasis { table, rows: Vec::new(), assumed: Vec::new() },
            steps: Vec::new(),
        }
    }
}

impl Derivation {
    fn find(&self, claim: &Segment) -> Option<usize> {
        let claim = claim.written();
        self.steps.iter().position(|step| step.claim == claim)
    }

    fn push(&mut self, claim: &Segment, rule: BetaRule) -> usize {
        self.steps.push(BetaStep { claim: claim.written(), rule });
        self.steps.len() - 1
    }

    fn row(&mut self, name: String, row: &Segment) -> usize {
        self.find(row).unwrap_or_else(|| {
            if !self.basis.rows.contains(&name) {
                self.basis.rows.push(name.clone());
            }
            self.push(row, BetaRule::Published(name))
        })
    }

    /// Lists an unpublished bound among the assumptions, and returns its place there.
    pub fn assume(&mut self, bound: &crate::certificate::Segment) -> usize {
        let assumed = &mut self.basis.assumed;
        assumed.iter().position(|known| known == bound).unwrap_or_else(|| {
            assumed.push(bound.clone());
            assumed.len() - 1
        })
    }

    fn fact(&mut self, closure: &Closure, index: usize) -> Option<usize> {
        let fact = &closure.facts[index];
        if let Some(known) = self.find(&fact.segment) {
            return Some(known);
        }
        let rule = match &fact.origin {
            Origin::Row(name) => return Some(self.row(name.clone(), &fact.segment)),
            Origin::Assumed => BetaRule::Assumed(self.assume(&fact.segment.written())),
            Origin::Reflection(other) => BetaRule::Reflect(self.fact(closure, *other)?),
            Origin::A(first, second) => BetaRule::A([
                self.fact(closure, *first)?,
                self.before(fact.round, closure, second)?,
            ]),
            Origin::D(line) => {
                BetaRule::D(self.before(fact.round, closure, &line.up_to_a_half())?)
            }
        };
        Some(self.push(&fact.segment, rule))
    }

    /// Proves a claim from the facts before a round.
    fn before(&mut self, round: usize, closure: &Closure, claim: &Segment) -> Option<usize> {
        if let Some(known) = self.find(claim) {
            return Some(known);
        }
        let earlier = closure.facts.partition_point(|fact| fact.round < round);
        let parts = cover(claim, &closure.facts[..earlier])?;
        let mut premises = Vec::new();
        for (premise, end) in parts {
            let step = match premise {
                Premise::Fact(index) => self.fact(closure, index)?,
                Premise::Row(name, row) => self.row(name, &row),
            };
            premises.push((step, Formula::of(end)));
        }
        Some(self.find(claim).unwrap_or_else(|| self.push(claim, BetaRule::Cover(premises))))
    }

    /// Adds steps that end in the claim, if it follows from the closure.
    pub fn prove(&mut self, closure: &Closure, claim: &Segment) -> bool {
        self.before(closure.rounds + 1, closure, claim).is_some()
    }
}
