//! Optimal exponent pairs, with proofs.

mod algebra;
mod certificate;
mod check;
