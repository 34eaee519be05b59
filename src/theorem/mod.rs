//! A verified certificate as typed mathematics. Whatever is printed is printed from here, so a
//! result looks the same whether it was just found or came from a file.

mod allowance;
mod case;
mod chain;
mod decode;
mod domain;
pub mod estimate;
mod letters;
mod number;
mod piece;
mod reading;
mod references;
mod slack;
mod statement;
pub mod steps;
mod tail;
mod tidy;
mod tree;
mod whole;
mod written;

pub use allowance::rationed;
pub use case::{Case, Inequality};
pub use chain::{Chain, Link, Root, Shown};
pub use domain::Domain;
pub use letters::{Letters, spelling};
pub use number::{Algebraic, Formula};
pub use piece::{End, Interval, Limit, Piece, Status};
pub use reading::Reading;
pub use references::{Cited, Kind, Source, Work};
pub use slack::Slack;
pub use statement::{DIGITS, Statement, ValueName, conditional_on};
pub use tail::Tail;
pub use tidy::{tidy, tidy_pair};
pub use tree::Tree;
pub use whole::{Joined, Theorem};
