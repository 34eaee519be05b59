//! Notation. Everything that is printed or written comes from here, and nothing is computed.

mod beta;
pub mod bibtex;
mod columns;
pub mod coq;
mod estimate;
mod figure;
mod format;
mod json;
pub mod latex;
mod listing;
mod passage;
mod pieces;
mod report;
mod table;
mod tabular;
mod templates;
pub mod terminal;
mod tex;
mod text;

pub use format::{Detail, Format, Layout, Typesetting};
pub use json::certificate;
pub use passage::Passage;
pub use report::Report;
pub use table::TableWriter;
