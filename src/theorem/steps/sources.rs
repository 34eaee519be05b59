//! What a proof starts from: published pairs, assumed ones, and the matrices of the processes.

use crate::algebra::{Expr, Function, Rational};
use crate::error::Result;
use crate::pairs::{Catalogue, Letter, Seed, Supply, heath_brown};
use crate::problem::Form;
use crate::symbolic::Witness;
use crate::symbolic::jordan::{self, Jordan};
use crate::theorem::whole::Theorem;
use crate::theorem::written::Copier;

pub type Matrix = [Form; 3];

pub struct Citation<'a> {
    pub supply: Supply,
    pub source: &'a str,
}

/// The matrix of a block of letters is S·J·S⁻¹.
pub struct JordanForm<'a> {
    pub block: &'a str,
    pub s: Matrix,
    pub j: Matrix,
}

impl JordanForm<'_> {
    /// J to the power with this name.
    pub fn power(&self, exponent: &str) -> Result<Matrix> {
        Jordan::power_of(&self.j, &Function::name(exponent))
    }
}

/// What an induction on the powers of a block needs.
pub struct Iteration<'a> {
    pub block: &'a str,
    pub matrix: Matrix,
    pub eigenvalues: Form,
    pub s: Matrix,
    pub inverse: Matrix,
    /// The entries above the diagonal of J, each divided by its eigenvalue.
    pub links: [Function; 2],
}

impl Iteration<'_> {
    fn of(block: &str) -> Result<Iteration<'_>> {
        let letters = Letter::parse_all(block);
        let form = Jordan::of(&letters)?;
        let j = form.j();
        Ok(Iteration {
            block,
            matrix: jordan::matrix(&letters).0.map(|row| row.0.map(Function::from)),
            eigenvalues: [0, 1, 2].map(|i| j[i][i].clone()),
            s: form.s(),
            inverse: form.inverse()?,
            links: [j[0][1].divide(&j[0][0])?, j[1][2].divide(&j[1][1])?],
        })
    }
}

/// Heath-Brown's pair, with this name for its index.
pub fn heath_brown_pair(index: &str) -> Result<Expr> {
    let copier = Copier { renamed: vec![("m".into(), index.into())] };
    let [k, l] =
        heath_brown::FORMULAS.map(|text| copier.formula(&crate::certificate::Formula::of(text)));
    Ok(Expr::point([k?, l?]))
}

impl Theorem {
    pub(crate) fn citations(&self) -> Result<Vec<Citation<'_>>> {
        let mut citations = Vec::new();
        for cited in &self.certificate().assumptions.published {
            let pair = cited.pair.as_ref().map(|pair| self.decoder.pair(pair)).transpose()?;
            citations.push(Citation {
                supply: pair.map_or(Supply::Sequence, Supply::Pair),
                source: &cited.source,
            });
        }
        Ok(citations)
    }

    /// The seeds of the witnesses and of the derived pairs, each once.
    pub(crate) fn seeds(&self) -> Vec<&Seed> {
        let witnesses = self.parts().flat_map(|part| &part.witness).flat_map(Witness::mixes);
        let mut seeds: Vec<&Seed> = Vec::new();
        for term in witnesses.chain(&self.derived).flat_map(|mix| &mix.terms) {
            if !seeds.contains(&&term.derivation.seed) {
                seeds.push(&term.derivation.seed);
            }
        }
        seeds
    }

    pub(crate) fn assumed_pairs(&self) -> Result<Vec<[Rational; 2]>> {
        self.certificate().assumptions.assumed.iter().map(|pair| self.decoder.pair(pair)).collect()
    }

    /// The assumed seeds, and then the further ones.
    pub(crate) fn more_seeds(&self) -> Result<Vec<[Rational; 2]>> {
        self.certificate().assumptions.more_seeds().map(|pair| self.decoder.pair(pair)).collect()
    }

    /// Whether the certificate takes the seed from the literature.
    pub(crate) fn cites(&self, seed: &Seed) -> bool {
        self.citations().iter().flatten().any(|citation| citation.supply == seed.supply())
    }

    /// Every seed of the catalogue, and then the others.
    pub(crate) fn catalogue(&self) -> Result<Vec<Supply>> {
        let catalogue = Catalogue::new(&self.certificate().assumptions.catalogue, &[])?;
        let mut seeds: Vec<Supply> =
            catalogue.entries.iter().map(|entry| entry.supply.clone()).collect();
        seeds.extend(self.more_seeds()?.into_iter().map(Supply::Pair));
        Ok(seeds)
    }

    pub(crate) fn iterations(&self) -> Result<Vec<Iteration<'_>>> {
        self.certificate().proof.jordan.iter().map(|own| Iteration::of(&own.block)).collect()
    }

    /// The processes that it needs, with their matrices.
    pub(crate) fn processes(&self) -> Vec<(Letter, Matrix)> {
        let more = [Letter::C, Letter::D].into_iter().filter(|letter| self.uses_letter(*letter));
        let letters = [Letter::A, Letter::B].into_iter().chain(more);
        letters.map(|letter| (letter, letter.matrix().map(|row| row.map(Function::from)))).collect()
    }

    pub(crate) fn jordan_forms(&self) -> Result<Vec<JordanForm<'_>>> {
        let matrix = |[a, b, c]: &[_; 3]| -> Result<Matrix> {
            Ok([self.decoder.triple(a)?, self.decoder.triple(b)?, self.decoder.triple(c)?])
        };
        let forms = self.certificate().proof.jordan.iter();
        forms
            .map(|own| Ok(JordanForm { block: &own.block, s: matrix(&own.s)?, j: matrix(&own.j)? }))
            .collect()
    }
}
