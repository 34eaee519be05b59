//! A certificate: a claim, its assumptions, and a proof.

use super::beta::{BetaBasis, BetaStep, Segment};
use super::formula::Formula;
use super::problem::{Case, Condition, Problem};
use super::record::{Triple, is_default, records};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub const FORMAT: &str = "corput-certificate";
pub const VERSION: u32 = 2;
/// In a block of a word, or in a case's form.
pub const MOST_LETTERS: usize = 1000;

/// The variable in the formulas of a family of edges.
pub const EDGE_INDEX: &str = "n";

/// Blocks of letters with their powers. The last acts first.
pub type Word = Vec<(String, Formula)>;

/// The set of pairs to optimise over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Over {
    /// The convex hull of the words.
    #[default]
    Hull,
    /// The words in A and BA, applied to the catalogue's pairs and to their images under B.
    Words,
}

records! {
pub struct Certificate {
    pub format: String,
    pub version: u32,
    pub claim: Claim,
    pub assumptions: Assumptions,
    pub proof: Proof,
}

pub struct Claim {
    pub problem: Arc<Problem>,
    pub parameters: Vec<(String, Formula)>,
    pub over: Over,
    #[serde(default, skip_serializing_if = "is_default")]
    pub range: Option<Range>,
    /// One part, unless the range is of reals.
    pub parts: Vec<Part>,
}

pub enum Range {
    Integers { variable: String, from: u64, to: Option<u64> },
    /// An end that is absent is infinite.
        Reals { variable: String, from: Option<Formula>, to: Option<Formula> },
}

#[derive(Default)]
pub struct Part {
    #[serde(default, skip_serializing_if = "is_default")]
    pub interval: Option<Interval>,
        /// The part stands for one piece at each index, and its formulas may use the index.
        #[serde(default, skip_serializing_if = "is_default")]
        pub tail: Option<Tail>,
    /// Some feasible exponent pair has this value.
    #[serde(default, skip_serializing_if = "is_default")]
    pub value: Option<Formula>,
    /// The value is only a limit of values of feasible pairs.
    #[serde(default, skip_serializing_if = "is_default")]
    pub approached: bool,
    /// No feasible pair from the catalogue does better than this.
    #[serde(default, skip_serializing_if = "is_default")]
    pub bound: Option<Formula>,
    /// In a family: the bound is the value, and is claimed only from this integer on.
        #[serde(default, skip_serializing_if = "is_default")]
        pub bound_from: Option<u64>,
        /// Nor does one reach the bound.
    #[serde(default, skip_serializing_if = "is_default")]
    pub strict: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub infeasible: bool,
    /// The value of the limit of a periodic word.
    #[serde(default, skip_serializing_if = "is_default")]
    pub limit: Option<Algebraic>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub inequalities: Vec<Condition>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub expansion: Option<Expansion>,
}

pub struct Interval {
    pub from: Algebraic,
    pub includes_from: bool,
    pub to: Algebraic,
    pub includes_to: bool,
}

/// An endless run of pieces. Neighbouring parts with the same tail fill one step of it.
    pub struct Tail {
        pub index: String,
        pub start: u64,
        /// Whether the pieces move down as the index grows.
        #[serde(default, skip_serializing_if = "is_default")]
        pub falling: bool,
        /// Where the run begins.
        pub first: Formula,
        /// Where the pieces tend, unless that is infinity.
        #[serde(default, skip_serializing_if = "is_default")]
        pub limit: Option<Formula>,
    }

    pub enum Algebraic {
    Rational(Formula),
    /// The only root between `low` and `high`. Coefficients run from the constant up.
    Root { polynomial: Vec<Formula>, low: Formula, high: Formula },
}

/// The value, or its reciprocal, is the sum of the terms plus o(`remainder`).
pub struct Expansion {
    pub reciprocal: bool,
    pub terms: Vec<Formula>,
    pub remainder: Formula,
}

pub struct Assumptions {
    pub catalogue: String,
    pub published: Vec<Published>,
    pub assumed: Vec<[Formula; 2]>,
        /// More seeds of the set that a bound speaks of. Nothing is assumed of them.
        #[serde(default, skip_serializing_if = "is_default")]
        pub further: Vec<[Formula; 2]>,
        #[serde(default, skip_serializing_if = "is_default")]
        pub beta: Option<BetaBasis>,
}

pub struct Published {
    pub name: String,
    /// Absent for Heath-Brown's sequence.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pair: Option<[Formula; 2]>,
    pub source: String,
}

#[derive(Default)]
pub struct Proof {
    /// A certificate for each bound that the problem uses.
        #[serde(default, skip_serializing_if = "is_default")]
        pub used: Vec<Arc<Certificate>>,
        /// Bounds on β. Those that are exponent pairs may be seeds.
        #[serde(default, skip_serializing_if = "is_default")]
        pub beta: Vec<BetaStep>,
        /// Pairs that later words use as seeds.
    #[serde(default, skip_serializing_if = "is_default")]
    pub derived: Vec<Mix>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub jordan: Vec<Jordan>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub cell: Vec<Triple>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub edges: Vec<Edge>,
        #[serde(default, skip_serializing_if = "is_default")]
        pub families: Vec<EdgeFamily>,
    /// For a general problem with a bound: one for each case.
        #[serde(default, skip_serializing_if = "is_default")]
        pub relaxations: Vec<Relaxation>,
        pub parts: Vec<PartProof>,
}

#[derive(Default)]
pub struct PartProof {
    #[serde(default, skip_serializing_if = "is_default")]
    pub witness: Option<Witness>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub limit: Option<Limit>,
    /// One for each case.
    #[serde(default, skip_serializing_if = "is_default")]
    pub exclusions: Vec<Exclusion>,
}

pub struct Witness {
    /// Counted from 1.
    pub case: usize,
    pub mix: Mix,
    /// A feasible pair, when `mix` is only a limit of feasible pairs.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feasible: Option<Mix>,
        /// The pairs after the first.
        #[serde(default, skip_serializing_if = "is_default")]
        pub others: Vec<Mix>,
        /// The values of the free variables.
        #[serde(default, skip_serializing_if = "is_default")]
        pub free: Vec<Formula>,
        /// Their values beside `feasible`.
        #[serde(default, skip_serializing_if = "is_default")]
        pub feasible_free: Vec<Formula>,
    }

    /// A linear-fractional case in one of the pairs, which does at least as well as a general case.
    pub struct Relaxation {
        /// Counted from 0.
        pub pair: usize,
        pub case: Case,
        /// For each objective and then each constraint. An objective that is typed needs none.
        pub sums: Vec<Option<Consequence>>,
    }

    /// The terms add up to the product of `scale` and what is to be shown.
    pub struct Consequence {
        pub terms: Vec<Summand>,
        #[serde(default, skip_serializing_if = "is_default")]
        pub scale: Vec<Triple>,
    }

    /// A row of a general case, or else 1, times linear forms.
    pub struct Summand {
        #[serde(default, skip_serializing_if = "is_default")]
        pub row: Option<usize>,
        pub factors: Vec<Triple>,
    }

/// A convex combination.
pub struct Mix {
    pub terms: Vec<Term>,
    pub pair: Triple,
}

/// `pair` is the case's form applied to `word` applied to `seed`.
pub struct Term {
    pub weight: Formula,
    pub word: Word,
    pub seed: Seed,
    pub pair: Triple,
}

pub enum Seed {
    Pair([Formula; 2]),
    HeathBrown(Formula),
}

/// The block's matrix is S·J·S⁻¹.
pub struct Jordan {
    pub block: String,
    pub s: [Triple; 3],
    pub j: [Triple; 3],
}

/// `point`, written in x = `eigenvalue`, is fixed by `period`.
pub struct Limit {
    pub case: usize,
    pub prefix: Word,
    pub period: Word,
    pub eigenvalue: Algebraic,
    pub point: Triple,
}

pub struct Exclusion {
    /// One for each objective.
    pub denominators: Vec<Denominator>,
    pub refutation: Refutation,
}

/// The refutation shows that the denominator never has the other sign.
pub struct Denominator {
    pub negative: bool,
    pub refutation: Refutation,
}

/// A proof that no pair satisfies a list of inequalities.
pub enum Refutation {
    /// Indices, from 0, with their multipliers.
    Combination {
            rows: Vec<(usize, Formula)>,
            edges: Vec<(usize, Formula)>,
            #[serde(default, skip_serializing_if = "is_default")]
            members: Vec<Member>,
        },
    Tree(Tree),
}

/// The form is non-negative on the whole hull.
pub struct Edge {
    pub form: Triple,
    pub tree: Tree,
}

/// Forms g(n) that are non-negative on the whole hull, for every integer n from `start` on.
    pub struct EdgeFamily {
        pub start: u64,
        pub form: Triple,
        /// The proof for g(`start`).
        pub tree: Tree,
        /// The multipliers of g(n) and of the constant form, in g(n+1)·A.
        pub step: [Formula; 2],
    }

    /// One edge of a family, or its mirror image under B, with its multiplier.
    pub struct Member {
        pub family: usize,
        pub at: Formula,
        #[serde(default, skip_serializing_if = "is_default")]
        pub mirrored: bool,
        pub multiplier: Formula,
    }

    #[derive(Default)]
    pub struct Tree {
    /// A digit for each inner node, in preorder, that says which of its children are inner.
    pub nodes: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub splits: Vec<Split>,
}

/// Where Heath-Brown's sequence, or its image under B, is cut into arcs at a node.
pub struct Split {
    pub node: usize,
    pub mirrored: bool,
    pub at: Vec<Formula>,
}

}

impl Range {
    pub fn variable(&self) -> &str {
        let (Range::Integers { variable, .. } | Range::Reals { variable, .. }) = self;
        variable
    }
}

impl Assumptions {
    /// The seeds of the set that a bound speaks of, beyond those of the catalogue.
    pub fn more_seeds(&self) -> impl Iterator<Item = &[Formula; 2]> {
        self.assumed.iter().chain(&self.further)
    }

    /// The seeds beyond those of the catalogue, in words, after an "and".
    pub fn more_seeds_in_words(&self) -> String {
        let assumed = if self.assumed.is_empty() { "" } else { " and the assumed pairs" };
        match self.further.as_slice() {
            [] => assumed.into(),
            [[k, l]] => format!("{assumed} and ({k},{l})"),
            all => format!("{assumed} and the certificate's {} further seeds", all.len()),
        }
    }

    pub fn assumed_bounds(&self) -> &[Segment] {
        self.beta.as_ref().map_or(&[], |basis| &basis.assumed)
    }
}

impl Witness {
    pub fn mixes(&self) -> impl Iterator<Item = &Mix> {
        std::iter::once(&self.mix).chain(&self.feasible).chain(&self.others)
    }
}

impl Proof {
    /// Whether a word of a mix has the letter.
    pub fn has_letter(&self, letter: char) -> bool {
        let mut factors = self.mixes().flat_map(|mix| &mix.terms).flat_map(|term| &term.word);
        factors.any(|(block, _)| block.contains(letter))
    }

    /// Every convex combination, the derived pairs first.
    pub fn mixes(&self) -> impl Iterator<Item = &Mix> {
        self.derived
            .iter()
            .chain(self.parts.iter().flat_map(|part| &part.witness).flat_map(Witness::mixes))
    }
}
