//! A verified certificate as mathematics.

mod allowance;
mod reading;

pub use allowance::rationed;
pub use reading::{Piece, Reading, Status, Witnessed};
