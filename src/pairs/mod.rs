//! Exponent pairs: the processes, words, and catalogues of seeds.

mod catalogue;
mod generation;
pub mod heath_brown;
mod process;
mod published;
mod seed;
mod word;

pub use catalogue::{Catalogue, LATEST, Start, triangle};
pub use generation::generations;
pub use process::{D_CONDITIONS, Facing, Letter, Step, image, pull_back};
pub use published::{Entry, Supply, published, published_number};
pub use seed::{Derivation, Pair, Seed};
pub use word::{Factor, Power, Word};
