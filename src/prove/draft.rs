//! Writes down a result as a certificate, and hands it to the checker.

use super::argument::{Argument, CaseArgument};
use super::context::Context;
use crate::algebra::{self, Real, Sign};
use crate::beta;
use crate::certificate::{
    self, Algebraic, Assumptions, Certificate, Claim, Formula, Over, Part, PartProof, Proof, Range,
    Triple,
};
use crate::error::{Error, Result};
use crate::pairs::{Facing, Letter, Seed, Word};
use crate::problem::Instance;
use crate::search::{Refutation, Source};
use crate::symbolic::closed_form::Point;
use crate::symbolic::jordan::Jordan;
use crate::symbolic::{Mix, Witness};
use crate::theorem::Theorem;

/// Decimal places in the interval around an irrational number.
const PLACES: u32 = 40;

pub fn triple(point: &Point) -> Triple {
    algebra::triple(|i| Formula::of(&point[i]))
}

pub fn algebraic(x: &Real) -> Algebraic {
    match x.between_decimals(PLACES) {
        Real::Rational(x) => Algebraic::Rational(Formula::of(x)),
        Real::Root { polynomial, low, high } => Algebraic::Root {
            polynomial: polynomial.coefficients().iter().map(Formula::of).collect(),
            low: Formula::of(low),
            high: Formula::of(high),
        },
    }
}

/// The place of an item in a list, to which it is added if it is new.
fn listed<T: Clone>(list: &mut Vec<T>, item: &T, is_same: impl Fn(&T) -> bool) -> usize {
    list.iter().position(is_same).unwrap_or_else(|| {
        list.push(item.clone());
        list.len() - 1
    })
}

/// A part of a claim, and its proof.
#[derive(Default)]
pub struct Entry {
    pub part: Part,
    pub proof: PartProof,
}

pub struct Draft<'a> {
    context: &'a Context<'a>,
    /// The variable in the powers of words.
    variable: &'a str,
    published: Vec<certificate::Published>,
    assumed: Vec<[Formula; 2]>,
    beta: beta::Derivation,
    has_tree: bool,
    parts: Vec<Part>,
    proof: Proof,
}

impl<'a> Draft<'a> {
    pub fn new(context: &'a Context<'a>, variable: &'a str) -> Draft<'a> {
        Draft {
            context,
            variable,
            published: Vec::new(),
            assumed: Vec::new(),
            beta: beta::Derivation::default(),
            has_tree: false,
            parts: Vec::new(),
            proof: Proof::default(),
        }
    }

    pub fn word(&mut self, word: &Word) -> Result<certificate::Word> {
        let mut written = Vec::new();
        for factor in word.factors() {
            let block = Letter::spell(&factor.block);
            if factor.power.slope != 0 && self.proof.jordan.iter().all(|known| known.block != block)
            {
                let jordan = Jordan::of(&factor.block)?;
                let [s, j] = [jordan.s(), jordan.j()].map(|rows| rows.each_ref().map(triple));
                self.proof.jordan.push(certificate::Jordan { block: block.clone(), s, j });
            }
            written.push((block, Formula::of(factor.power.function(self.variable))));
        }
        Ok(written)
    }

    /// The seed as it is written. It is also derived from bounds on β, or listed among the
    /// assumptions.
    pub fn seed(&mut self, seed: &Seed) -> certificate::Seed {
        let catalogue = &self.context.hull.catalogue;
        let is_derived = self.context.derive_seed(seed, &mut self.beta);
        if let Some(entry) =
            catalogue.entry(seed).filter(|entry| !is_derived && !self.published.contains(entry))
        {
            self.published.push(entry.clone());
        }
        match seed {
            Seed::HeathBrown(index) => certificate::Seed::HeathBrown(Formula::of(index)),
            Seed::Pair(pair) => {
                let written = pair.each_ref().map(Formula::of);
                if catalogue.assumed.contains(pair) && !self.assumed.contains(&written) {
                    self.assumed.push(written.clone());
                }
                certificate::Seed::Pair(written)
            }
        }
    }

    fn mix(&mut self, mix: &Mix) -> Result<certificate::Mix> {
        let mut terms = Vec::new();
        for term in &mix.terms {
            terms.push(certificate::Term {
                weight: Formula::of(&term.weight),
                word: self.word(&term.derivation.word)?,
                seed: self.seed(&term.derivation.seed),
                pair: triple(&term.pair),
            });
        }
        Ok(certificate::Mix { terms, pair: triple(&mix.pair) })
    }

    /// Lets later words use the pair as a seed.
    pub fn derive(&mut self, mix: &Mix) -> Result<()> {
        let mix = self.mix(mix)?;
        if !self.proof.derived.contains(&mix) {
            self.proof.derived.push(mix);
        }
        Ok(())
    }

    /// An entry that claims the witness's value, if there is a witness, and nothing more.
    pub fn entry(&mut self, witness: Option<&Witness>) -> Result<Entry> {
        let mut entry = Entry::default();
        if let Some(witness) = witness {
            entry.part.value = Some(Formula::of(&witness.value));
            entry.part.approached = witness.feasible.is_some();
            entry.proof.witness = Some(certificate::Witness {
                case: witness.case + 1,
                mix: self.mix(&witness.mix)?,
                feasible: witness.feasible.as_ref().map(|mix| self.mix(mix)).transpose()?,
                others: witness.others.iter().map(|mix| self.mix(mix)).collect::<Result<_>>()?,
                free: witness.choice.free.iter().map(Formula::of).collect(),
                feasible_free: witness.choice.feasible.iter().map(Formula::of).collect(),
            });
        }
        Ok(entry)
    }

    fn refutation(
        &mut self,
        Argument { refutation, multipliers, .. }: Argument,
    ) -> certificate::Refutation {
        match refutation {
            Refutation::Tree(tree) => {
                self.has_tree = true;
                certificate::Refutation::Tree(tree)
            }
            Refutation::Combination { rows, planes } => {
                let mut multipliers = multipliers.iter().map(Formula::of);
                let rows = rows.into_iter().zip(multipliers.by_ref()).collect();
                let mut edges = Vec::new();
                let mut members = Vec::new();
                for (plane, multiplier) in planes.iter().zip(multipliers) {
                    match &plane.source {
                        Source::Tree(edge) => {
                            let is_same = |known: &certificate::Edge| known.form == edge.form;
                            edges.push((listed(&mut self.proof.edges, edge, is_same), multiplier));
                        }
                        Source::Member(member) => {
                            let own = &member.family.stated;
                            members.push(certificate::Member {
                                family: listed(&mut self.proof.families, own, |known| known == own),
                                at: Formula::of(&member.at),
                                mirrored: member.facing == Facing::Mirrored,
                                multiplier,
                            });
                        }
                    }
                }
                certificate::Refutation::Combination { rows, edges, members }
            }
        }
    }

    pub fn exclusion(&mut self, argument: CaseArgument) -> certificate::Exclusion {
        let mut denominators = Vec::new();
        for signed in argument.denominators {
            let negative = signed.sign == Sign::Negative;
            denominators.push(certificate::Denominator {
                negative,
                refutation: self.refutation(signed.proof),
            });
        }
        certificate::Exclusion { denominators, refutation: self.refutation(argument.main) }
    }

    /// Adds to an entry that nothing does better than its value, or that nothing is feasible.
    pub fn claim_optimal(&mut self, entry: &mut Entry, arguments: Vec<CaseArgument>) {
        entry.part.bound.clone_from(&entry.part.value);
        entry.proof.exclusions = arguments.into_iter().map(|case| self.exclusion(case)).collect();
    }

    pub fn add(&mut self, entry: Entry) {
        self.parts.push(entry.part);
        self.proof.parts.push(entry.proof);
    }

    pub fn finish(
        mut self,
        instance: &Instance,
        over: Over,
        range: Option<Range>,
    ) -> Result<Theorem> {
        let catalogue = &self.context.hull.catalogue;
        if self.has_tree || !self.proof.edges.is_empty() || !self.proof.families.is_empty() {
            self.proof.cell = self.context.written_cell().to_vec();
        }
        self.proof.used.clone_from(&instance.used);
        let excludes = self.proof.parts.iter().any(|part| !part.exclusions.is_empty());
        if excludes {
            self.proof.relaxations.clone_from(&instance.relaxations);
        }
        // An exclusion speaks of every seed, used or not; and an inner bound may have one.
        if excludes || !instance.used.is_empty() {
            self.assumed =
                catalogue.assumed.iter().map(|pair| pair.each_ref().map(Formula::of)).collect();
        }
        let further = catalogue.further.iter().filter(|_| excludes);
        for bound in instance.used.iter().flat_map(|inner| inner.assumptions.assumed_bounds()) {
            self.beta.assume(bound);
        }
        let beta::Derivation { basis, steps } = self.beta;
        let has_beta = !steps.is_empty() || !basis.assumed.is_empty();
        self.proof.beta = steps;
        let parameters = instance
            .parameters
            .iter()
            .map(|(name, value)| (name.clone(), Formula::of(value)))
            .collect();
        let certificate = Certificate {
            format: certificate::FORMAT.into(),
            version: certificate::VERSION,
            claim: Claim {
                problem: instance.stated.clone(),
                parameters,
                over,
                range,
                parts: self.parts,
            },
            assumptions: Assumptions {
                catalogue: catalogue.name.into(),
                published: self.published,
                assumed: self.assumed,
                further: further.map(|pair| pair.each_ref().map(Formula::of)).collect(),
                beta: has_beta.then_some(basis),
            },
            proof: self.proof,
        };
        Theorem::new(self.context.check(certificate).map_err(Error::Unconfirmed)?)
    }
}
