//! What is proved of the other pairs.

use super::page::{Page, sentence};
use super::piecewise::is_rough;
use crate::render::tex;
use crate::theorem::steps::exclusion::bound;
use crate::theorem::{Piece, Status};
use serde_json::{Value, json};

impl Page<'_> {
    /// The parameters whose values are other problems' bounds.
    pub fn used_names(&self) -> String {
        tex::listed(self.theorem.uses().iter().map(|(name, _)| tex::name(name).math()))
    }

    /// `certificate` is the name of its file.
    pub fn remark(&self, certificate: Option<&str>) -> Value {
        let theorem = self.theorem;
        let piece = theorem.first();
        let is_single = !piece.is_piecewise();
        let later = theorem.later_range();
        // With a limit the theorem states that value, and not the one which may be optimal.
        let is_optimal = |part: &Piece| part.status() == Status::Optimal && part.limit.is_none();
        let barrier = piece.bound.as_ref().filter(|_| is_single && !is_optimal(piece));
        let has_rough = theorem.parts().any(|part| part.witness.is_some() && is_rough(part));
        json!({
            "certificate": certificate.map(tex::text),
            "optimal": theorem.parts().any(is_optimal) || later.is_some(),
            "later": later.map(|range| sentence([&range])),
            "index": theorem.index().map(|index| tex::name(index).solid().to_owned()),
            "barrier": barrier.map(|own| tex::inline(&bound(own)).math()),
            "rough": !is_single && has_rough,
            "undecided": theorem.parts().any(|part| part.witness.is_none() && !part.infeasible),
            "infeasible": theorem.parts().any(|part| part.infeasible),
            "other_cases": self.used_cases().len() < self.statement.cases.len(),
            "expansion": self.statement.expansion.as_ref().map(|own| sentence([own])),
            "source": theorem.source().map(|source| self.bibliography.full(&source)),
            "authors_word": theorem.is_authors_word(),
            "note": theorem.verified().note().map(tex::text),
        })
    }
}
