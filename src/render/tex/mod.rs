//! LaTeX: formulas, words and plain text.

mod display;
mod formula;
mod piece;
mod prose;
mod words;

pub use formula::{Typesetter, inline, inline_chain, name};
pub use piece::Tex;
pub use prose::{listed, name_text, text};
pub use words::{derivation, matrix, mix, periodic, word};
