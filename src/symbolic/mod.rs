//! From what a search found to a checked theorem: closed forms, signs for all r, limits,
//! conjectures, piecewise bounds, and the certificate of each.

mod allowance;
mod certify;
pub mod closed_form;
mod conjecture;
mod expansion;
mod family;
mod guard;
mod integers;
pub mod jordan;
pub mod limit;
mod options;
mod pattern;
mod piece;
mod piecewise;
mod reading;
mod solution;
mod solver;
mod witness;

pub use allowance::rationed;
pub use conjecture::{Finding, Sample, conjecture};
pub use family::{Family, Verdict, prove};
pub use options::{Method, Options};
pub use piecewise::piecewise;
pub use reading::{Piece, Reading, Witnessed, constraint_text, sides};
pub use solution::{Solution, Status};
pub use solver::Solver;
pub use witness::{Combination, Term};
