//! What every part of a LaTeX document needs.

use super::bibliography::Bibliography;
use crate::algebra::Expr;
use crate::pairs::Word;
use crate::render::tex::{self, Tex, Typesetter};
use crate::theorem::{Chain, Statement, Theorem};

pub struct Page<'a> {
    pub theorem: &'a Theorem,
    pub statement: &'a Statement<'a>,
    pub setter: Typesetter,
    pub bibliography: Bibliography<'a>,
}

/// Inequalities in running text.
pub fn sentence<'a>(chains: impl IntoIterator<Item = &'a Chain>) -> String {
    tex::listed(chains.into_iter().map(|chain| tex::inline_chain(chain).math()))
}

pub fn named_pair(names: &[String; 2]) -> Tex {
    tex::inline(&Expr::point(names.iter().map(Expr::name)))
}

impl Page<'_> {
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
