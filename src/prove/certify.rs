//! Writes down a result as a certificate, and hands it to the checker.

use crate::algebra::{Function, Real};
use crate::certificate::{
    self, Algebraic, Assumptions, Certificate, Claim, Formula, Over, Part, PartProof, Proof, Range, Triple,
};
use crate::check::{Checker, Verified};
use crate::error::{Error, Result};
use crate::pairs::{Catalogue, Letter, Seed, Word, pull_back};
use crate::problem::{Form, Instance, Row};
use crate::search::{Plane, Refutation};
use crate::symbolic::closed_form::Point;
use crate::symbolic::jordan::Jordan;
use crate::symbolic::witness::{Combination, Condition, Sign};
use std::sync::Arc;

/// Decimal places in the interval around an irrational number.
const PLACES: u32 = 40;

pub fn triple(point: &Point) -> Triple {
    point.each_ref().map(Formula::of)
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

/// A refutation with its multipliers: those of the rows first, then those of the planes.
pub struct Argument {
    pub refutation: Refutation,
    multipliers: Vec<Function>,
    /// What the multipliers must satisfy wherever they depend on the variable.
    pub conditions: Vec<Condition>,
}

impl Argument {
    /// At most three normals in the plane have just one dependency, given by their minors.
    pub fn new(refutation: Refutation, system: &[Row], form: &[Letter], sign: Sign) -> Argument {
        let Refutation::Combination { rows, planes } = &refutation else {
            return Argument { refutation, multipliers: Vec::new(), conditions: Vec::new() };
        };
        let own = rows.iter().map(|index| pull_back(form, system[*index].form.clone()));
        let forms: Vec<Form> =
            own.chain(planes.iter().map(|plane| plane.half.form.0.clone().map(Function::from))).collect();
        let minor = |a: &Form, b: &Form| &a[0] * &b[1] - &a[1] * &b[0];
        let mut multipliers = Function::cleared(&match forms.as_slice() {
            [a, b, c] => vec![minor(b, c), minor(c, a), minor(a, b)],
            [a, b] => [0, 1].map(|i| vec![b[i].clone(), -&a[i]])[usize::from(a[0].is_zero())].clone(),
            _ => vec![Function::ONE],
        });
        if multipliers.iter().any(|multiplier| sign(multiplier) < 0) {
            multipliers = multipliers.iter().map(|multiplier| -multiplier).collect();
        }
        let mut conditions = Vec::new();
        if forms.iter().flatten().any(|c| c.constant().is_none()) {
            let [k, l, constant] =
                [0, 1, 2].map(|i| forms.iter().zip(&multipliers).fold(Function::ZERO, |sum, (f, m)| sum + m * &f[i]));
            let strict = rows.iter().zip(&multipliers).filter(|(index, _)| system[**index].strict);
            let margin = strict.fold(-&constant, |sum, (_, multiplier)| sum + multiplier);
            let slacks = multipliers.iter().cloned().chain([-&k, k, -&l, l, -&constant]).map(|slack| (slack, false));
            conditions.extend(
                slacks.chain([(margin, true)]).map(|(slack, strict)| Condition::new(slack, strict, "the multipliers")),
            );
        }
        Argument { refutation, multipliers, conditions }
    }
}

/// For one case: the sign of each denominator with its proof, and the main refutation.
pub struct CaseArgument {
    pub denominators: Vec<(bool, Argument)>,
    pub main: Argument,
}

pub struct Draft<'a> {
    catalogue: &'a Catalogue,
    variable: &'a str,
    published: Vec<certificate::Published>,
    assumed: Vec<[Formula; 2]>,
    planes: Vec<Arc<Plane>>,
    needs_cell: bool,
    parts: Vec<Part>,
    proof: Proof,
}

impl<'a> Draft<'a> {
    pub fn new(catalogue: &'a Catalogue, variable: &'a str) -> Draft<'a> {
        let (published, assumed, planes, needs_cell, parts, proof) = Default::default();
        Draft { catalogue, variable, published, assumed, planes, needs_cell, parts, proof }
    }

    pub fn word(&mut self, word: &Word) -> Result<certificate::Word> {
        let factors = word.factors().iter().map(|factor| {
            let block = Letter::spell(&factor.block);
            if factor.power.slope != 0 && self.proof.jordan.iter().all(|known| known.block != block) {
                let jordan = Jordan::of(&factor.block)?;
                let [s, j] = [jordan.s(), jordan.j()].map(|rows| rows.each_ref().map(triple));
                self.proof.jordan.push(certificate::Jordan { block: block.clone(), s, j });
            }
            Ok((block, Formula::of(factor.power.function(self.variable))))
        });
        factors.collect()
    }

    pub fn seed(&mut self, seed: &Seed) -> certificate::Seed {
        if let Some(entry) = self.catalogue.entry(seed).filter(|entry| !self.published.contains(entry)) {
            self.published.push(entry.clone());
        }
        match seed {
            Seed::HeathBrown(index) => certificate::Seed::HeathBrown(Formula::of(index)),
            Seed::Pair(pair) => {
                let written = pair.each_ref().map(Formula::of);
                if self.catalogue.assumed.contains(pair) && !self.assumed.contains(&written) {
                    self.assumed.push(written.clone());
                }
                certificate::Seed::Pair(written)
            }
        }
    }

    fn mix(&mut self, combination: &Combination) -> Result<certificate::Mix> {
        let terms = combination.terms.iter().map(|term| {
            let (word, seed) = (self.word(&term.derivation.word)?, self.seed(&term.derivation.seed));
            Ok(certificate::Term { weight: Formula::of(&term.weight), word, seed, pair: triple(&term.pair) })
        });
        Ok(certificate::Mix { terms: terms.collect::<Result<_>>()?, pair: triple(&combination.pair) })
    }

    pub fn derive(&mut self, combination: &Combination) -> Result<()> {
        let mix = self.mix(combination)?;
        if !self.proof.derived.contains(&mix) {
            self.proof.derived.push(mix);
        }
        Ok(())
    }

    pub fn witness(
        &mut self,
        case: usize,
        point: &Combination,
        feasible: Option<&Combination>,
    ) -> Result<certificate::Witness> {
        Ok(certificate::Witness {
            case: case + 1,
            mix: self.mix(point)?,
            feasible: feasible.map(|other| self.mix(other)).transpose()?,
        })
    }

    fn refutation(&mut self, Argument { refutation, multipliers, .. }: Argument) -> certificate::Refutation {
        let (rows, planes) = match refutation {
            Refutation::Combination { rows, planes } => (rows, planes),
            Refutation::Tree(tree) => {
                self.needs_cell = true;
                return certificate::Refutation::Tree(tree);
            }
        };
        let mut multipliers = multipliers.iter().map(Formula::of);
        let rows = rows.into_iter().zip(multipliers.by_ref()).collect();
        let indices = planes.into_iter().map(|plane| {
            self.planes.iter().position(|known| known.half == plane.half).unwrap_or_else(|| {
                self.planes.push(plane);
                self.planes.len() - 1
            })
        });
        certificate::Refutation::Combination { rows, edges: indices.zip(multipliers).collect() }
    }

    pub fn exclusion(&mut self, CaseArgument { denominators, main }: CaseArgument) -> certificate::Exclusion {
        let signs = denominators
            .into_iter()
            .map(|(negative, argument)| certificate::Denominator { negative, refutation: self.refutation(argument) });
        certificate::Exclusion { denominators: signs.collect(), refutation: self.refutation(main) }
    }

    pub fn add(&mut self, part: Part, proof: PartProof) {
        self.parts.push(part);
        self.proof.parts.push(proof);
    }

    pub fn finish(
        mut self,
        instance: &Instance,
        over: Over,
        range: Option<Range>,
        checker: &mut Checker,
    ) -> Result<Verified> {
        if self.needs_cell || !self.planes.is_empty() {
            self.proof.cell = self.catalogue.cell.iter().map(|vertex| vertex.0.each_ref().map(Formula::of)).collect();
        }
        // An exclusion speaks of every seed, used or not.
        if self.proof.parts.iter().any(|part| !part.exclusions.is_empty()) {
            self.assumed = self.catalogue.assumed.iter().map(|pair| pair.each_ref().map(Formula::of)).collect();
        }
        self.proof.edges = self.planes.iter().map(|plane| plane.edge.clone()).collect();
        let parameters = instance.parameters.iter().map(|(name, value)| (name.clone(), Formula::of(value))).collect();
        let certificate = Certificate {
            format: certificate::FORMAT.into(),
            version: certificate::VERSION,
            claim: Claim { problem: instance.stated.clone(), parameters, over, range, parts: self.parts },
            assumptions: Assumptions {
                catalogue: self.catalogue.name.into(),
                published: self.published,
                assumed: self.assumed,
            },
            proof: self.proof,
        };
        checker.check(certificate).map_err(Error::Unconfirmed)
    }
}
