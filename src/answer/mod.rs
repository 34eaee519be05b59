//! What the solver returns. Whatever is called proved here is read from a verified certificate.

mod beta;
mod conjecture;
mod family;
mod listing;
mod piecewise;
mod review;
mod solution;
mod table;
mod word;

pub use beta::{BetaBound, BetaPair, BetaPiece, BetaTail, Gap, Lowered, Miss};
pub use conjecture::{Conjecture, Continuum, Finding, Obstacle, Sample, columns};
pub use family::Verdict;
pub use listing::{ListedPair, Listing};
pub use piecewise::{Piecewise, Tails};
pub use review::{Outcome, Review};
pub use solution::{Explanation, GrahamStep, Solution};
pub use table::{Heading, Row};
pub use word::{Evaluation, Membership};
