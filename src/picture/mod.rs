//! Pictures, as marks on a page. They illustrate, and prove nothing.

pub mod beta;
mod catalogue;
mod figure;
mod graph;
mod optimum;
mod panel;
mod style;

pub use catalogue::{generations, hulls};
pub use figure::{Direction, Figure, Mark, WIDTH};
pub use style::{Label, Run, Style};

use crate::error::Result;
use crate::theorem::{Theorem, conditional_on};

pub fn of_theorem(theorem: &Theorem) -> Result<Figure> {
    let theorem = &*theorem.for_readers()?;
    let draw = if theorem.first().is_piecewise() { graph::figure } else { optimum::figure };
    let mut figure = draw(theorem)?;
    let verified = theorem.verified();
    let warnings = verified.warnings().into_iter().map(|warning| format!("Warning: {warning}."));
    for sentence in conditional_on(&verified.conditions()).into_iter().chain(warnings) {
        figure.caption(&sentence);
    }
    Ok(figure)
}
