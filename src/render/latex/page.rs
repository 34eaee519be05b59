//! What every part of a LaTeX document needs.

use crate::algebra::Expr;
use crate::pairs::Word;
use crate::render::templates::Wrapping;
use crate::render::tex::{self, Tex, Typesetter};
use crate::theorem::{Chain, Statement, Theorem};
use std::cell::RefCell;

pub struct Page<'a> {
    pub theorem: &'a Theorem,
    pub statement: &'a Statement<'a>,
    pub setter: Typesetter,
    pub wrapping: Wrapping,
    /// The works cited, in the order of their numbers.
    pub sources: RefCell<Vec<String>>,
}

/// Inequalities in running text.
pub fn sentence<'a>(chains: impl IntoIterator<Item = &'a Chain>) -> String {
    tex::listed(chains.into_iter().map(|chain| tex::inline_chain(chain).math()))
}

pub fn named_pair(names: &[String; 2]) -> Tex {
    tex::inline(&Expr::point(names.iter().map(Expr::name)))
}

impl Page<'_> {
    pub fn label(&self, index: usize) -> String {
        format!("{}{}", if self.wrapping == Wrapping::Fragment { "S" } else { "" }, index + 1)
    }

    pub fn cite(&self, source: &str) -> String {
        let mut sources = self.sources.borrow_mut();
        if !sources.iter().any(|known| known == source) {
            sources.push(source.into());
        }
        format!("[{}]", self.label(sources.iter().position(|known| known == source).unwrap_or(0)))
    }

    pub fn symbol(&self) -> Expr {
        Expr::name(&self.statement.symbol)
    }

    /// The pair, and the form that it must have.
    pub fn pair_of_form(&self, form: &Word) -> String {
        let pair = named_pair(&self.statement.pair());
        if form.factors().is_empty() {
            return pair.math();
        }
        (pair + Tex::operator("=") + tex::word(form, "") + named_pair(&self.statement.inner)).math()
    }
}
