//! What every part of a Coq file needs.

use super::syntax::{Syntax, membership, number};
use crate::certificate::Sense;
use crate::error::Result;
use crate::pairs::Letter;
use crate::pairs::Supply;
use crate::problem::Instance;
use crate::theorem::steps::exclusion::Edge;
use crate::theorem::steps::general::{GeneralCase, general_cases, named_parameters};
use crate::theorem::{End, Interval, Piece, Tail, Theorem};
use serde::Serialize;

/// A theorem of the Coq file.
#[derive(Serialize)]
pub struct Lemma {
    pub comment: String,
    pub name: String,
    pub statement: String,
    pub proof: Vec<String>,
}

/// A piece's claim, and the name of the theorem that proves it.
pub struct Proved {
    pub name: String,
    pub claim: String,
}

/// The fact that the test of signs is sound at the integer `x`, from a start on.
pub fn on_integers(x: &str, from: u64, to: Option<u64>) -> String {
    let last = to.map_or("None".into(), |to| format!("(Some {to}%Z)"));
    format!("integers_sound {from} {last} {x} ltac:(lia) ltac:(cbv iota; trivial; lia)")
}

pub fn relation(included: bool) -> &'static str {
    if included { "<=" } else { "<" }
}

/// An end of a piece. An irrational one is replaced by the rational just inside the piece.
#[derive(Clone, PartialEq, Eq)]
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
    /// The fact that a test of signs is sound on its integers or its interval.
    pub signs: String,
}

pub struct Export<'a> {
    pub theorem: &'a Theorem,
    pub instance: Instance,
    pub edges: Vec<Edge>,
    pub syntax: Syntax,
    /// The cases of a general problem, and the syntax for their formulas.
    pub general: Vec<GeneralCase>,
    pub general_syntax: Syntax,
    /// The two names of each pair.
    pub pairs: Vec<String>,
    /// The seeds that are hypotheses, with their names.
    pub hypotheses: Vec<(Supply, String)>,
    /// Whether the catalogue has Heath-Brown's sequence.
    pub has_sequence: bool,
}

impl<'a> Export<'a> {
    pub fn new(theorem: &'a Theorem) -> Result<Export<'a>> {
        let problem = theorem.problem();
        let instance = theorem.instance()?;
        let mut pairs = vec!["k l".to_owned()];
        let mut renamed = Vec::new();
        for ([k, l], number) in problem.pairs().into_iter().zip(1..).skip(1) {
            pairs.push(format!("k{number} l{number}"));
            renamed.extend([(k.into(), format!("k{number}")), (l.into(), format!("l{number}"))]);
        }
        renamed.extend(problem.free.iter().cloned().zip((1..).map(|number| format!("h{number}"))));
        let syntax = Syntax::new(theorem.letter()).with_index(theorem.index()).with_names(renamed);
        let named = named_parameters(&instance).into_iter().map(|(name, _)| name);
        let parameters = named.zip(1..).map(|(name, number)| match theorem.range() {
            Some(_) => (name.clone(), format!("(parameter_{number} {})", syntax.variable)),
            None => (name.clone(), format!("parameter_{number}")),
        });
        Ok(Export {
            theorem,
            edges: theorem.edges()?,
            general: general_cases(&instance)?,
            general_syntax: syntax.clone().with_names(parameters),
            instance,
            syntax,
            pairs,
            has_sequence: theorem.catalogue()?.contains(&Supply::Sequence),
            hypotheses: Vec::new(),
        })
    }
}

impl Export<'_> {
    /// The variable of the range, if there is one.
    pub fn variable(&self) -> Option<&str> {
        self.theorem.range().map(|_| self.syntax.variable.as_str())
    }

    /// The names of the pairs and of the free variables.
    pub fn unknowns(&self) -> String {
        let names = self.theorem.problem().unknowns();
        names.iter().map(|name| self.syntax.name(name)).collect::<Vec<_>>().join(" ")
    }

    /// The arguments of `feasible_1` and `value_1`.
    pub fn arguments(&self) -> String {
        let unknowns = self.unknowns();
        self.variable().map_or(unknowns.clone(), |variable| format!("{variable} {unknowns}"))
    }

    /// That each pair is in the set. The first is under the form of the case.
    pub fn memberships(&self, case: usize, set: &str) -> Vec<String> {
        let form = Letter::parse_all(&self.theorem.problem().cases[case].form);
        let forms = [form.as_slice()].into_iter().chain(std::iter::repeat([].as_slice()));
        self.pairs.iter().zip(forms).map(|(pair, form)| membership(form, set, pair)).collect()
    }

    pub fn is_minimum(&self) -> bool {
        self.theorem.problem().sense == Sense::Minimize
    }

    /// The library's number for the sense.
    pub fn sense(&self) -> &str {
        if self.is_minimum() { "1" } else { "(-1)" }
    }

    /// The part for a family, on these integers.
    fn over_integers(&self, part: &mut Part, from: u64, to: Option<u64>) {
        let x = &self.syntax.variable;
        part.condition =
            format!("({from} <= {x}{})%Z", to.map(|to| format!(" <= {to}")).unwrap_or_default());
        part.quantifier = format!("forall {x} : Z, {} ->\n  ", part.condition);
        part.signs = on_integers(x, from, to);
        let soundness = format!("pose proof (single_sound ({})) as Sound.", part.signs);
        part.opening = vec![format!("intros {x} Range."), soundness];
    }

    fn over_interval(&self, part: &mut Part, [from, to]: [RationalEnd; 2]) {
        let x = &self.syntax.variable;
        let [above, below] = [from.included, to.included].map(relation);
        part.condition = format!("{} {above} {x} /\\ {x} {below} {}", from.at, to.at);
        part.quantifier = format!("forall {x} : Q, {} ->\n  ", part.condition);
        let ends = format!("{} {} {} {}", from.at, !from.included, to.at, !to.included);
        part.signs =
            format!("interval_sound {ends} {x} ltac:(unfold pos; lra) ltac:(unfold pos; lra)");
        part.opening = vec![
            format!("intros {x} Range."),
            format!("pose proof (single_sound ({})) as Sound.", part.signs),
        ];
    }

    fn over_tail(&self, part: &mut Part, tail: &Tail) {
        let x = &self.syntax.variable;
        let n = self.syntax.integer();
        let start = tail.start();
        let [from, to] = tail.ends.each_ref().map(|end| self.syntax.atom(&end.at));
        let [above, below] = tail.includes().map(relation);
        part.condition = format!("{from} {above} {x} /\\ {x} {below} {to}");
        part.quantifier = format!(
            "forall ({n} : Z) ({x} : Q), ({start} <= {n})%Z ->\n  {} ->\n  ",
            part.condition
        );
        let [open_from, open_to] = tail.includes().map(|included| !included);
        let integers = on_integers(n, start, None);
        part.opening = vec![
            format!("intros {n} {x} Start Range."),
            format!("pose proof ({integers}) as Integers."),
            format!("on_piece {n} {x} Integers {open_from} {open_to} Range."),
        ];
    }

    pub fn part<'a>(&self, index: usize, piece: &'a Piece) -> Part<'a> {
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
            signs: "on_numbers_sound".into(),
        };
        if let Some((from, to)) = self.theorem.integers() {
            self.over_integers(&mut part, from, to);
        } else if let Some(interval) = &piece.interval {
            self.over_interval(&mut part, RationalEnd::both(interval));
        } else if let Some(tail) = piece.tail() {
            self.over_tail(&mut part, tail);
        }
        part
    }

    /// The part on which the exclusions hold, which for a family may start later.
    pub fn excluded_part<'a>(&self, index: usize, piece: &'a Piece) -> Part<'a> {
        let mut part = self.part(index, piece);
        if let Some((later, (_, to))) = piece.optimal_later.zip(self.theorem.integers()) {
            self.over_integers(&mut part, later, to);
        }
        part
    }
}
