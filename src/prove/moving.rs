//! A patch that was found at one depth, written as formulas in an index as well.

use super::drift::{Depth, Drift};
use super::sampler::{Patch, Sampler};
use crate::algebra::{Function, Rational, cross};
use crate::pairs::{Seed, heath_brown};
use crate::problem::{Instance, Level};
use crate::search::Refutation;
use crate::symbolic::bernstein::moving_roots;
use crate::symbolic::closed_form::{self, Point};
use crate::symbolic::{Mix, Obligation, Term, Witness, requirements, turning_points};

/// The depth of a patch's witness; or, if that stays where it is, of the deepest plane in its
/// proof.
pub fn depth(sampler: &Sampler, patch: &Patch) -> Option<Depth> {
    let terms = patch.witness.iter().flat_map(|witness| &witness.mix.terms);
    let words = terms.map(|term| term.derivation.clone());
    Depth::of_all(&sampler.context.hull.catalogue, words).or_else(|| {
        let planes =
            patch.arguments.iter().flatten().flat_map(|case| match &case.main.refutation {
                Refutation::Combination { planes, .. } => planes.as_slice(),
                Refutation::Tree(_) => &[],
            });
        planes.filter_map(|plane| Depth::of_plane(sampler, plane)).max_by_key(|own| own.steps)
    })
}

/// That the powers of a witness's words are not negative, and that its seeds exist.
fn word_bounds(witness: &Witness, index: &str) -> Vec<Obligation> {
    let mut slacks = Vec::new();
    for term in witness.mixes().flat_map(|mix| &mix.terms) {
        let factors = term.derivation.word.factors();
        slacks.extend(factors.iter().map(|factor| factor.power.function(index)));
        if let Seed::HeathBrown(own) = &term.derivation.seed {
            slacks.push(own - Function::from(heath_brown::FIRST));
        }
    }
    slacks.into_iter().map(|slack| Obligation::unnamed(slack, false)).collect()
}

pub struct Mover<'a> {
    pub drift: Drift<'a>,
    pub instance: &'a Instance,
    pub index: &'a str,
    /// The sample of the real variable.
    pub x: &'a Rational,
}

impl Mover<'_> {
    fn at_the_depth(&self, f: &Function) -> Option<Function> {
        f.substituted(self.index, &self.drift.depth.steps.into()).ok()
    }

    /// The sign at the sample.
    pub fn sign(&self, f: &Function) -> i8 {
        self.at_the_depth(f).map_or(0, |f| f.sign_at(self.x))
    }

    fn terms(&self, mix: &Mix) -> Option<Vec<Term>> {
        let moved = |term: &Term| {
            let derivation = self.drift.word(&term.derivation)?;
            let pair = closed_form::pair(&derivation.under(&mix.prefix), self.index).ok()?;
            Some(Term { weight: term.weight.clone(), derivation, pair })
        };
        mix.terms.iter().map(moved).collect()
    }

    /// On a side the point follows the constraint, or the crossing of objectives, that it is on.
    fn mix(&self, witness: &Witness) -> Option<Mix> {
        let Mix { prefix, pair: sampled, .. } = &witness.mix;
        let terms = self.terms(&witness.mix)?;
        let is_sampled = |point: &Point| {
            let differences = cross::<Function>(point, sampled);
            differences.iter().all(|own| self.at_the_depth(own).is_some_and(|own| own.is_zero()))
        };
        let point = match terms.as_slice() {
            [p, q] => {
                let case = &self.instance.cases[witness.case];
                turning_points(&p.pair, &q.pair, case).into_iter().find(is_sampled)
            }
            [_, _, _] => Some(sampled.clone()),
            _ => None,
        };
        let mix = match point {
            Some(point) => Mix::through(prefix, terms, &point),
            None => Mix::weighted(prefix, terms),
        };
        Some(mix.ok()?.signed(&|f| self.sign(f)))
    }

    fn witness(&self, witness: &Witness) -> Option<(Witness, Vec<Obligation>)> {
        let sign = &|f: &Function| self.sign(f);
        // A path to a limit would be a third variable.
        if witness.feasible.is_some() && self.instance.stated.is_general() {
            return None;
        }
        let mix = self.mix(witness)?;
        let Some(feasible) = &witness.feasible else {
            return Witness::attempt(self.instance, witness.case, mix, None, sign);
        };
        // A limit is best approached from a word of its own, since that moves with it.
        let whole = |term: &Term| vec![Term::whole(term.derivation.clone(), term.pair.clone())];
        let mut sources = mix.terms.iter().map(whole).chain(self.terms(feasible));
        sources.find_map(|terms| {
            let source = Mix::weighted(&mix.prefix, terms).ok()?.signed(sign);
            Witness::attempt(self.instance, witness.case, mix.clone(), Some(source), sign)
                .filter(|(_, obligations)| obligations.iter().all(|own| own.holds(sign)))
        })
    }

    /// The patch at every depth, with what must hold for it.
    pub fn patch(&self, sampled: &Patch) -> Option<Patch> {
        let sign = &|f: &Function| self.sign(f);
        let mut obligations = requirements(self.instance, sign);
        let mut witness = None;
        if let Some(own) = &sampled.witness {
            let (moved, conditions) = self.witness(own)?;
            obligations.extend(conditions);
            obligations.extend(word_bounds(&moved, self.index));
            obligations.push(Obligation::of_divisor(&moved.value.parts().1.into(), sign));
            witness = Some(moved);
        }
        let level = witness
            .as_ref()
            .map(|own| Level { value: self.instance.oriented(own.value.clone()), strict: false });
        let mut arguments = Vec::new();
        for (case, own) in self.instance.cases.iter().zip(sampled.arguments.as_ref()?) {
            let moved = own.moved(case, level.as_ref(), sign, &|own| self.drift.refutation(own))?;
            obligations.extend(moved.obligations().cloned());
            arguments.push(moved);
        }
        Some(Patch { witness, arguments: Some(arguments), obligations })
    }

    /// The root of one of the obligations that is at `place` for the sampled depth.
    pub fn breakpoint(&self, patch: &Patch, variable: &str, place: &Rational) -> Option<Function> {
        let polynomials =
            patch.obligations.iter().flat_map(|own| <[_; 2]>::from(own.slack.parts()));
        let mut roots = polynomials.flat_map(|p| moving_roots(&p, variable));
        roots.find(|root| self.at_the_depth(root).is_some_and(|own| own.constant() == Some(place)))
    }
}
