//! The steps of a proof, each as an equation or an inequality that holds.

pub mod beta;
mod choice;
pub mod exclusion;
pub mod facts;
pub mod general;
pub mod pieces;
mod short;
pub mod signs;
pub mod sources;
pub mod witness;
