//! CSV files, as spreadsheets save them.

mod cell;
mod header;
mod sheet;

pub use sheet::{Sheet, read};
