//! The certificate format, as plain data: a claim, its assumptions, and a proof.
//! `docs/certificate-format.md` says what each field means. Nothing here decides whether a claim is
//! true.

mod beta;
mod data;
mod document;
mod formula;
mod json;
mod problem;
mod record;
mod version_1;
mod visible;

pub use beta::{
    BetaBasis, BetaRow, BetaRule, BetaStep, HEATH_BROWN_ROW, MOST_STEPS, Segment, heath_brown_index,
};
pub use data::{beta_rows, beta_tables, revisions, shelves};
pub use document::{
    Algebraic, Assumptions, Certificate, Claim, Consequence, Denominator, EDGE_INDEX, Edge,
    EdgeFamily, Exclusion, Expansion, FORMAT, Interval, Jordan, Limit, MOST_LETTERS, Member, Mix,
    Over, Part, PartProof, Proof, Published, Range, Refutation, Relaxation, Seed, Split, Summand,
    Tail, Term, Tree, VERSION, Witness, Word,
};
pub use formula::{Arithmetic, Formula, Operation, SyntaxError};
pub use json::{MOST_BYTES, ReadError};
pub use problem::{
    Case, Condition, Constraint, General, LARGEST_NUMERAL, MOST_USES, Objective, Problem, Relation,
    Sense, Use,
};
pub use record::Triple;
pub use visible::{is_visible, without_ignorable};
