//! The mathematics of a variable: Jordan forms, closed forms, signs, limits, expansions, patterns.

pub mod bernstein;
pub mod choice;
pub mod closed_form;
pub mod elimination;
pub mod expansion;
mod feasible_signs;
mod fixed_point;
pub mod integers;
pub mod jordan;
mod mix;
mod obligation;
pub mod pattern;
mod segment;

pub use fixed_point::FixedPoint;
pub use mix::{Mix, Term, Witness};
pub use obligation::{Obligation, SignAt, constraint_name, requirements, sides};
pub use segment::turning_points;
