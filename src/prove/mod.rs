//! One driver for each kind of result. Each writes a certificate, and has it checked.

mod certify;
mod conjecture;
mod family;
mod guard;
mod limit;
mod options;
mod piece;
mod piecewise;
mod solution;
mod solver;

pub use conjecture::{Finding, Sample, conjecture};
pub use family::{Family, Verdict, prove};
pub use options::{Method, Options};
pub use piecewise::piecewise;
pub use solution::Solution;
pub use solver::Solver;
