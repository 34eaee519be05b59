//! Bounds on β(α), the exponent of T in an exponential sum of length T^α. A point of the triangle
//! is an exponent pair exactly if the line from (0,k) to (1,l) lies above β.

mod closure;
mod cover;
mod derivation;
mod envelope;
mod fact;
mod segment;
mod supply;
pub mod table;

pub use closure::{Closure, MOST_ROUNDS, Side};
pub use derivation::Derivation;
pub use fact::Source;
pub use segment::{Line, Segment};
pub use supply::Comparison;
