//! Optimal exponent pairs, with proofs.

mod algebra;
mod certificate;
mod check;
mod error;
mod pairs;
mod problem;
pub use error::Error;
mod search;
mod symbolic;
mod render;
