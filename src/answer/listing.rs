//! A list of pairs.

use crate::certificate::{Formula, Published};
use crate::pairs::Derivation;

/// A pair that is published, or that a word gives.
#[derive(Clone, Debug)]
pub struct ListedPair {
    pub(crate) pair: [Formula; 2],
    pub(crate) derivation: Option<Derivation>,
    /// The first catalogue that has it, and its entry there.
    pub(crate) publication: Option<(&'static str, &'static Published)>,
}

impl ListedPair {
    /// Its coordinates. Those of Heath-Brown's sequence are formulas in m.
    pub fn pair(&self) -> crate::error::Result<[crate::theorem::Formula; 2]> {
        let [k, l] = self.pair.each_ref().map(|x| crate::problem::evaluate(x, &[]));
        Ok([k?.into(), l?.into()])
    }

    /// The word that gives it.
    pub fn word(&self) -> Option<String> {
        self.derivation.as_ref().map(|derivation| derivation.text(""))
    }

    /// The name by which a word may use it.
    pub fn name(&self) -> Option<String> {
        let (_, entry) = self.publication?;
        Some(if entry.pair.is_some() { entry.name.clone() } else { format!("{}(m)", entry.name) })
    }

    /// The first catalogue that has it.
    pub fn catalogue(&self) -> Option<&str> {
        Some(self.publication?.0)
    }

    /// Where it is published.
    pub fn source(&self) -> Option<&str> {
        Some(&self.publication?.1.source)
    }
}

/// A list of pairs.
#[derive(Clone, Debug)]
pub struct Listing {
    pub(crate) pairs: Vec<ListedPair>,
    pub(crate) conditions: Vec<String>,
}

impl Listing {
    /// The pairs, in order.
    pub fn pairs(&self) -> &[ListedPair] {
        &self.pairs
    }
}
