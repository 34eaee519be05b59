//! Reading a family's words as words of a case's form, on seeds that are known.

use super::context::Context;
use super::derivation::locate;
use crate::algebra::{Function, cross};
use crate::certificate::Over;
use crate::error::{Error, Result};
use crate::pairs::{Derivation, Letter, Seed, Word, heath_brown, pull_back};
use crate::symbolic::closed_form::{self, Point, coordinates};
use crate::symbolic::{Mix, Obligation, Term};

pub fn form_condition(prefix: &[Letter]) -> String {
    format!("the word begins with the form {}", Letter::spell(prefix))
}

/// The fixed pair that the letters take to `pair`, if there is one. It lies on the two lines that
/// they take to k = const and l = const.
fn preimage(prefix: &[Letter], pair: &Point) -> Option<Seed> {
    let [k, l, m] =
        [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|axis| pull_back(prefix, axis.map(Function::from)));
    let line = |row: &Point, x: &Function| [0, 1, 2].map(|i| &row[i] * &pair[2] - &m[i] * x);
    match coordinates(&cross::<Function>(&line(&k, &pair[0]), &line(&l, &pair[1]))) {
        Ok([Function::Constant(k), Function::Constant(l)]) => Some(Seed::Pair([k, l])),
        _ => None,
    }
}

pub struct Splitter<'a> {
    pub context: &'a Context<'a>,
    pub variable: &'a str,
    pub prefix: &'a [Letter],
    /// The seeds that are not in the catalogue, each as a mix of words.
    pub derived: Vec<Mix>,
}

impl Splitter<'_> {
    /// The word after a case's prefix, with its pair; `None` if it does not begin so.
    pub fn inner(&mut self, derivation: &Derivation) -> Result<Option<Term>> {
        let pair = closed_form::pair(derivation, self.variable)?;
        if !self.derive(&derivation.seed)? {
            let catalogue = self.context.hull.catalogue.name.into();
            return Err(Error::UnknownSeed { seed: derivation.seed.to_string(), catalogue });
        }
        if let Some(word) =
            self.prefix.iter().try_fold(derivation.word.clone(), |word, letter| word.after(*letter))
        {
            return Ok(Some(Term::whole(Derivation { word, seed: derivation.seed.clone() }, pair)));
        }
        // A fixed pair may be of the form though its word does not show it.
        let Some(seed) = preimage(self.prefix, &pair) else { return Ok(None) };
        Ok(self
            .derive(&seed)?
            .then(|| Term::whole(Derivation { word: Word::default(), seed }, pair)))
    }

    /// Whether the seed is in the catalogue, or follows from it. Then it is kept among the derived.
    fn derive(&mut self, seed: &Seed) -> Result<bool> {
        if self.context.hull.catalogue.holds(seed) {
            return Ok(true);
        }
        let Seed::Pair(pair) = seed else { return Ok(false) };
        let theorem = locate(self.context, pair, Over::Hull)?;
        self.derived.extend(theorem.first().witness.iter().map(|witness| witness.mix.clone()));
        Ok(theorem.first().witness.is_some())
    }

    /// That no power is negative, as written or after the prefix; that an index is at least 3; and
    /// that each D applies.
    pub fn obligations(&self, written: &Derivation, inner: &Derivation) -> Result<Vec<Obligation>> {
        let variable = self.variable;
        let mut obligations = Vec::new();
        for factor in written.word.factors() {
            let power = factor.power.function(variable);
            obligations
                .push(Obligation::non_negative(power.clone(), format!("the power {power} >= 0")));
        }
        for factor in inner.word.factors() {
            obligations.push(Obligation::non_negative(
                factor.power.function(variable),
                form_condition(self.prefix),
            ));
        }
        if let Seed::HeathBrown(m) = &written.seed {
            let excess = m - Function::from(heath_brown::FIRST);
            obligations.push(Obligation::non_negative(excess, format!("the index {m} >= 3")));
        }
        for (slack, condition) in closed_form::conditions_of_d(written, variable)? {
            obligations.push(Obligation::non_negative(slack, condition));
        }
        Ok(obligations)
    }
}
