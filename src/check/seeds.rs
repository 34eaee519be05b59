//! The pairs that a word may start from. What counts as published is the checker's own list;
//! what may be assumed is for the person checking to say.

use super::budget::Budget;
use super::process::in_triangle;
use super::reading::Names;
use super::rejection::{Checked, Reason, at_most, quote, quote_pair, require};
use super::scope::{Ratio, Scope, Vector};
use crate::certificate::{Assumptions, Formula, Published, Seed, shelves};

pub fn catalogue(name: &str) -> Checked<impl Iterator<Item = &'static Published> + Clone + use<>> {
    let last = shelves()
        .iter()
        .position(|shelf| shelf.name == name)
        .ok_or_else(|| Reason::UnknownCatalogue(quote(name)))?;
    Ok(shelves().iter().take(last + 1).flat_map(|shelf| &shelf.adds))
}

pub fn point([k, l]: &[Formula; 2], budget: &Budget) -> Checked<Vector> {
    let scope = Scope::constant(budget);
    Ok([scope.read(k)?, scope.read(l)?, Ratio::ONE])
}

pub struct Seeds<'a> {
    assumptions: &'a Assumptions,
    /// The pairs that follow from bounds on β.
    from_beta: Vec<Vector>,
    pub derived: Vec<Vector>,
}

impl<'a> Seeds<'a> {
    pub fn new(
        assumptions: &'a Assumptions,
        permitted: &[[Formula; 2]],
        from_beta: Vec<Vector>,
        budget: &Budget,
    ) -> Checked<Seeds<'a>> {
        let known = catalogue(&assumptions.catalogue)?;
        at_most(
            assumptions
                .published
                .len()
                .max(assumptions.assumed.len())
                .max(assumptions.further.len()),
            256,
            "the number of assumptions",
        )?;
        for cited in &assumptions.published {
            require(known.clone().any(|pair| pair == cited), || {
                Reason::NotPublished(quote(&cited.name))
            })?;
        }
        for pair in &assumptions.assumed {
            require(permitted.contains(pair), || Reason::NotPermitted(quote_pair(pair)))?;
        }
        for pair in assumptions.more_seeds() {
            in_triangle(&Scope::constant(budget), &point(pair, budget)?)?;
        }
        Ok(Seeds { assumptions, from_beta, derived: Vec::new() })
    }

    /// Whether the seed is one of the set that a bound speaks of.
    pub fn is_searched(&self, seed: &Seed) -> bool {
        let pair = match seed {
            Seed::Pair(pair) => Some(pair),
            Seed::HeathBrown(_) => None,
        };
        let mut published = catalogue(&self.assumptions.catalogue).into_iter().flatten();
        published.any(|entry| entry.pair.as_ref() == pair)
            || self.assumptions.more_seeds().any(|own| Some(own) == pair)
    }

    /// Whether the seed is cited or assumed, and so need not be derived.
    fn is_given(&self, seed: &Seed) -> bool {
        let Assumptions { published, assumed, .. } = self.assumptions;
        match seed {
            Seed::Pair(pair) => {
                assumed.contains(pair)
                    || published.iter().any(|cited| cited.pair.as_ref() == Some(pair))
            }
            Seed::HeathBrown(_) => published.iter().any(|cited| cited.pair.is_none()),
        }
    }

    pub fn resolve(&self, scope: &Scope, seed: &Seed) -> Checked<Vector> {
        let (point, name) = match seed {
            Seed::Pair(pair) => (point(pair, scope.budget)?, Some(pair)),
            Seed::HeathBrown(index) => {
                let m = scope.read(index)?;
                require(scope.is_index(&m, 3)?, || Reason::BadIndex(quote(index)))?;
                let formulas =
                    ["2*m", "m*(m-1)^2*(m+2)-(3*m-2)*(m-1)", "m*(m-1)^2*(m+2)"].map(Formula::of);
                (scope.vector(&formulas, Names::Only(&[("m", m)]))?, None)
            }
        };
        let mut known = self.is_given(seed);
        for derived in self.from_beta.iter().chain(&self.derived) {
            known = known || scope.same_pair(&point, derived)?;
        }
        require(known, || Reason::UnknownSeed(name.map_or("HeathBrown17".into(), quote_pair)))?;
        Ok(point)
    }
}
