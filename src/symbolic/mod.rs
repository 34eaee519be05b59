//! The mathematics of a variable: Jordan forms, closed forms, signs, limits, expansions, patterns.

pub mod closed_form;
pub mod expansion;
pub mod integers;
pub mod jordan;
pub mod limit;
pub mod pattern;
pub mod witness;

pub use witness::{Combination, Term, constraint_text, sides};
