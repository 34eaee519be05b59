//! Exponent pairs: the processes, words, and catalogues of seeds.

mod catalogue;
mod generation;
pub mod heath_brown;
mod process;
mod word;

pub use catalogue::{Catalogue, LATEST, Start, published, triangle};
pub use generation::generations;
pub use process::{Letter, Step, image, pull_back};
pub use word::{Derivation, Factor, Pair, Power, Seed, Word};
