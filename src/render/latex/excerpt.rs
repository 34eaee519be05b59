//! The theorem without its proof, for a screen. Its sentences are those of the LaTeX.

use super::bibliography::{Bibliography, Labels};
use super::page::Page;
use crate::error::Result;
use crate::render::json::merged;
use crate::render::passage::{Passage, Passages};
use crate::render::templates;
use crate::render::tex::Typesetter;
use crate::theorem::{Statement, Theorem, ValueName, conditional_on};
use serde_json::json;

fn statement(page: &Page) -> Result<String> {
    let (kind, paper) = page.kind_and_paper()?;
    let own = json!({
        "screen": true,
        "kind": kind,
        "paper": paper,
        "used": page.used_names(),
        "lemma": page.lemma()?,
        "remark": page.remark(None),
    });
    let whole = match page.theorem.first().is_piecewise() {
        true => json!({}),
        false => page.single(),
    };
    templates::fill("excerpt.tex", &merged([own, page.problem()?, whole]))
}

pub fn excerpt(theorem: &Theorem) -> Result<Vec<Passage>> {
    let theorem = &*theorem.for_readers()?;
    let page = Page {
        theorem,
        statement: &Statement::new(theorem, ValueName::Letter)?,
        setter: Typesetter::SCREEN,
        bibliography: Bibliography {
            works: theorem.works(&theorem.seeds()),
            labels: Labels::Numbers,
        },
    };
    let mut passages = Passages::default();
    for warning in theorem.verified().warnings() {
        passages.push(Passage::Label("Warning.".into()));
        passages.paragraph(format!("{warning}."));
    }
    if theorem.is_authors_word() {
        let caution = "The problem is not built in: its title, source and estimate are the \
                       author's word, and are not checked.";
        passages.paragraph(caution.into());
    }
    passages.push(Passage::Label("Theorem.".into()));
    if let Some(condition) = conditional_on(&theorem.verified().conditions()) {
        passages.push(Passage::Text(condition + " "));
    }
    passages.sentences(&statement(&page)?);
    if let Some(note) = theorem.verified().note() {
        passages.paragraph(note.into());
    }
    Ok(passages.finish())
}
