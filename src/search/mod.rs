//! Finding the best pair, and the raw material of a proof that it is the best.
//! Everything here minimises, over pairs to which the problem's form is yet to be applied.

mod branch;
mod effort;
mod family;
mod graham;
mod hull;
mod inner;
mod monitor;
mod outcome;
mod outline;
mod plane;
mod scale;
mod trace;
mod words;

pub use branch::Branch;
pub use effort::Effort;
pub use family::establish;
pub use graham::{GrahamRun, GrahamStep, Rule, graham, greedy};
pub use hull::{as_word, over_hull};
pub use inner::{Inner, on_inner_polygon, place, separate};
pub use monitor::{Canceller, Monitor};
pub use outcome::{Best, Exclusion, Floor, HullPoint, Outcome, Refutation, combine};
pub use outline::{Hull, Outline};
pub use plane::{EdgeFamily, Plane, Source};
pub use words::over_words;
