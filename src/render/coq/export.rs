//! What every part of a Coq file needs.

use super::syntax::{Syntax, number};
use crate::certificate::Sense;
use crate::pairs::Supply;
use crate::problem::Instance;
use crate::theorem::steps::exclusion::Edge;
use crate::theorem::{End, Interval, Piece, Theorem};
use serde::Serialize;

/// A theorem of the Coq file.
#[derive(Serialize)]
pub struct Lemma {
    pub comment: String,
    pub name: String,
    pub statement: String,
    pub proof: Vec<String>,
}

/// An end of a piece. An irrational one is replaced by the rational just inside the piece.
#[derive(PartialEq, Eq)]
pub struct RationalEnd {
    pub at: String,
    pub included: bool,
}

impl RationalEnd {
    pub fn both(interval: &Interval) -> [RationalEnd; 2] {
        let [from, to] = interval.inner_ends();
        let own = |end: &End, x| RationalEnd {
            at: number(x),
            included: end.included || end.x.rational().is_none(),
        };
        [own(&interval.from, from), own(&interval.to, to)]
    }

    fn relation(&self) -> &str {
        if self.included { "<=" } else { "<" }
    }
}

/// A part of the certificate, with what its theorems say before their claims.
pub struct Part<'a> {
    pub index: usize,
    pub piece: &'a Piece,
    /// For the names of its theorems.
    pub suffix: String,
    /// As `forall r : Z, (5 <= r)%Z ->`, or empty.
    pub quantifier: String,
    /// The condition alone.
    pub condition: String,
    /// The start of each proof.
    pub opening: Vec<String>,
}

pub struct Export<'a> {
    pub theorem: &'a Theorem,
    pub instance: Instance,
    pub edges: Vec<Edge>,
    pub syntax: Syntax,
    /// The seeds that are hypotheses, with their names.
    pub hypotheses: Vec<(Supply, String)>,
}

impl Export<'_> {
    /// The arguments of `feasible_1` and `value_1`.
    pub fn arguments(&self) -> String {
        if self.theorem.range().is_some() {
            format!("{} k l", self.syntax.variable)
        } else {
            "k l".into()
        }
    }

    pub fn is_minimum(&self) -> bool {
        self.theorem.problem().sense == Sense::Minimize
    }

    /// The library's number for the sense.
    pub fn sense(&self) -> &str {
        if self.is_minimum() { "1" } else { "(-1)" }
    }

    pub fn part<'a>(&self, index: usize, piece: &'a Piece) -> Part<'a> {
        let x = &self.syntax.variable;
        let suffix = if self.theorem.parts().nth(1).is_some() {
            format!("_{}", index + 1)
        } else {
            String::new()
        };
        let mut part = Part {
            index,
            piece,
            suffix,
            quantifier: String::new(),
            condition: String::new(),
            opening: Vec::new(),
        };
        let (kind, soundness) = if let Some((from, to)) = self.theorem.integers() {
            part.condition = format!(
                "({from} <= {x}{})%Z",
                to.map(|to| format!(" <= {to}")).unwrap_or_default()
            );
            let last = to.map_or("None".into(), |to| format!("(Some {to}%Z)"));
            (
                "Z",
                format!(
                    "integers_sound {from} {last} {x} ltac:(lia) ltac:(cbv iota; trivial; lia)"
                ),
            )
        } else if let Some([from, to]) = piece.interval.as_ref().map(RationalEnd::both) {
            part.condition =
                format!("{} {} {x} /\\ {x} {} {}", from.at, from.relation(), to.relation(), to.at);
            let ends = format!("{} {} {} {}", from.at, !from.included, to.at, !to.included);
            (
                "Q",
                format!("interval_sound {ends} {x} ltac:(unfold pos; lra) ltac:(unfold pos; lra)"),
            )
        } else {
            return part;
        };
        part.quantifier = format!("forall {x} : {kind}, {} ->\n  ", part.condition);
        part.opening =
            vec![format!("intros {x} Range."), format!("pose proof ({soundness}) as Sound.")];
        part
    }
}
