//! A theorem and its proof in LaTeX. The sentences are in the templates; here are the formulas.

mod bibliography;
mod choice;
mod page;
mod seeds;

// What a journal prints.
mod beta;
mod lemma;
mod paper;
mod remark;
mod table;

// Every step.
mod exclusion;
mod piecewise;
mod signs;
mod statement;
mod witness;

// For a screen.
mod excerpt;
mod reading;

pub use excerpt::excerpt;
pub use reading::reading;

use super::format::{Detail, Format, Typesetting};
use super::json::merged;
use super::templates::{self, Wrapping};
use super::tex::{self, Typesetter};
use crate::error::{Error, Result};
use crate::theorem::{Domain, Statement, Theorem, ValueName};
use bibliography::{Bibliography, Labels};
use page::{Page, sentence};
use serde_json::{Value, json};

/// The class sets a title in capitals, which would change the letters of a formula in it.
fn title(theorem: &Theorem) -> Option<&str> {
    theorem
        .problem()
        .title
        .as_deref()
        .filter(|title| title.len() <= 200 && !title.contains(['+', '=', '(']))
}

fn every_step(page: &Page) -> Result<Value> {
    let ingredients = witness::ingredients(page)?;
    Ok(match page.statement.domain {
        Domain::Reals { .. } => merged([ingredients, piecewise::context(page)?]),
        Domain::Numbers | Domain::Integers { .. } => merged([
            ingredients,
            page.single(),
            witness::context(page)?,
            signs::context(page)?,
            exclusion::context(page)?,
        ]),
    })
}

/// The name goes into the LaTeX as it is.
fn bibliography_name(choices: &Typesetting) -> Result<Option<&str>> {
    let name = choices.bibliography.as_deref();
    if name.is_some_and(|name| !name.chars().all(|c| c.is_alphanumeric() || "-_./".contains(c))) {
        return Err(Error::unusable(
            "for BibTeX, the name of a bibliography has only letters, digits and - _ . /",
        ));
    }
    Ok(name)
}

/// Where no pair is exhibited, the steps are all that there is to print.
fn has_steps(theorem: &Theorem, choices: &Typesetting) -> bool {
    choices.detail == Detail::Full || !theorem.has_witness()
}

/// Where a theorem stands in its document, which begins with the bounds that it uses.
#[derive(Clone, Copy)]
struct Position {
    is_first: bool,
    is_last: bool,
}

/// The lemma, the theorem, its proof and the remark. The references come after the last theorem.
fn body(
    page: &Page,
    choices: &Typesetting,
    wrapping: Wrapping,
    position: Position,
) -> Result<String> {
    let Position { is_first, is_last } = position;
    let Page { theorem, statement, .. } = page;
    let (kind, paper) = page.kind_and_paper()?;
    let warnings = theorem.verified().warnings();
    let settings: Vec<String> = statement.settings().iter().map(|own| sentence([own])).collect();
    let has_works = is_last && !page.bibliography.works.is_empty();
    let own = json!({
        "screen": false,
    "kind": kind,
        "fragment": wrapping == Wrapping::Fragment,
        "warnings": warnings.iter().map(|warning| tex::text(warning)).collect::<Vec<_>>(),
        "settings": settings.join(", "),
        "used": page.used_names(),
        "is_first": is_first,
        "is_last": is_last,
        "beta": page.beta_lemma()?,
        "lemma": page.lemma()?,
        "paper": paper,
        "has_steps": has_steps(theorem, choices),
        "remark": page.remark(choices.certificate.as_deref()),
        "references": is_last.then(|| page.bibliography.list()),
        "bibliography": bibliography_name(choices)?.filter(|_| has_works),
    });
    let steps = if has_steps(theorem, choices) { every_step(page)? } else { Value::Null };
    templates::fill("theorem.tex", &merged([own, page.problem()?, steps]))
}

pub fn document(theorem: &Theorem, format: Format, choices: &Typesetting) -> Result<String> {
    let theorem = &*theorem.for_readers()?;
    let (wrapping, setter, labels) = match format {
        Format::LatexFragment => (Wrapping::Fragment, Typesetter::ANY_PAGE, Labels::Lettered),
        _ => (Wrapping::Document, Typesetter::PAGE, Labels::Numbers),
    };
    // A periodic word needs no seed but the trivial one.
    let is_periodic = theorem.first().limit.is_some() && !has_steps(theorem, choices);
    let seeds = if is_periodic { Vec::new() } else { theorem.seeds() };
    let labels = if choices.bibliography.is_some() { Labels::Keys } else { labels };
    let works = theorem.works(&seeds);
    let mut text = String::new();
    for own in theorem.with_lemmas() {
        let statement = &Statement::new(own, ValueName::Letter)?;
        let bibliography = Bibliography { works: works.clone(), labels };
        let page = Page { theorem: own, statement, setter, bibliography };
        let position = Position { is_first: text.is_empty(), is_last: std::ptr::eq(own, theorem) };
        text += &body(&page, choices, wrapping, position)?;
        text += if text.ends_with('\n') || position.is_last { "" } else { "\n" };
    }
    let packages = ["amsmath", "amssymb", "amsthm"];
    templates::latex_file(&text, title(theorem).map(tex::text), &packages, wrapping)
}
