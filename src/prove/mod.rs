//! One driver for each kind of result. Each writes a certificate, and has it checked.

mod argument;
mod conjecture;
mod context;
mod derivation;
mod draft;
mod evaluation;
mod family;
mod form;
mod guard;
mod lifter;
mod limit;
mod listing;
mod optimum;
mod options;
mod piecewise;
mod preparation;
mod regular_start;
mod sampler;
mod table;

pub use conjecture::conjecture;
pub use context::Workshop;
pub use derivation::derive;
pub use evaluation::evaluate;
pub use family::prove;
pub use listing::{generation, hull_vertices, published, seed_in_triangle};
pub use optimum::solve;
pub use options::{Family, Method, Options};
pub use piecewise::{Sweep, piecewise};
pub use table::Table;
