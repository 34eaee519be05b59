//! A theorem and its proof in LaTeX. The sentences are in the templates; here are the formulas.

mod exclusion;
mod page;
mod piecewise;
mod signs;
mod statement;
mod witness;

use super::format::Format;
use super::json::merged;
use super::templates::{self, Wrapping};
use super::tex::{self, Typesetter};
use crate::error::Result;
use crate::theorem::{Domain, Statement, Theorem, ValueName};
use page::Page;
use serde_json::json;

/// The class sets a title in capitals, which would change the letters of a formula in it.
fn title(theorem: &Theorem) -> &str {
    let own = theorem.problem().title.as_deref();
    own.filter(|title| title.len() <= 200 && !title.contains(['+', '=', '(']))
        .unwrap_or("A result on exponent pairs")
}

pub fn document(theorem: &Theorem, format: Format) -> Result<String> {
    let theorem = &*theorem.for_readers()?;
    let statement = &Statement::new(theorem, ValueName::Letter)?;
    let wrapping =
        if format == Format::LatexFragment { Wrapping::Fragment } else { Wrapping::Document };
    let page = Page {
        theorem,
        statement,
        setter: Typesetter::PAGE,
        wrapping,
        sources: Default::default(),
    };
    let verified = theorem.verified();
    let mut sections = vec![
        json!({
            "fragment": wrapping == Wrapping::Fragment,
            "warnings": verified.warnings().iter().map(
                |warning| tex::text(warning)
            ).collect::<Vec<_>>(),
            "note": verified.note().map(tex::text),
            "authors_word": theorem.is_authors_word(),
            "source": theorem.problem().source.as_ref().map(|source| page.cite(source)),
        }),
        page.problem()?,
        witness::ingredients(&page)?,
    ];
    sections.extend(match statement.domain {
        Domain::Reals { .. } => vec![json!({ "kind": "piecewise" }), piecewise::context(&page)?],
        Domain::Numbers | Domain::Integers { .. } => vec![
            json!({ "kind": if theorem.range().is_some() { "family" } else { "number" } }),
            page.single(),
            witness::context(&page)?,
            signs::context(&page)?,
            exclusion::context(&page)?,
        ],
    });
    let sources = page.sources.borrow();
    let references = sources.iter().enumerate().map(|(index, source)| {
        json!({
            "label": page.label(index),
            "text": tex::text(source.trim_end_matches('.')),
        })
    });
    sections.push(json!({ "references": references.collect::<Vec<_>>() }));
    let body = templates::fill("theorem.tex", &merged(sections))?;
    templates::latex_file(
        &body,
        Some(tex::text(title(theorem))),
        &["amsmath", "amssymb", "amsthm"],
        wrapping,
    )
}
