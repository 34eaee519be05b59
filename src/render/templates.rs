//! The embedded templates. Their delimiters, «…» and <% … %>, mean nothing in LaTeX, Coq or SVG.
//! Nothing is escaped here: whoever builds a context makes its text safe for the language.

use crate::error::{Error, Result};
use serde_json::{Value, json};
use std::sync::LazyLock;
use tera::{Context, Delimiters, Tera};

macro_rules! embedded {
    ($($folder:literal: [$($name:literal),*]),*) => {
        [$($(($name, include_str!(concat!("../../templates/", $folder, "/", $name)))),*),*]
    };
}

static TEMPLATES: LazyLock<std::result::Result<Tera, String>> = LazyLock::new(|| {
    let mut tera = Tera::new();
    let [block_start, block_end, variable_start, variable_end, comment_start, comment_end] =
        ["<%", "%>", "«", "»", "<#", "#>"].map(Into::into);
    let files = embedded![
        "latex": ["document.tex", "environments.tex", "theorem.tex", "table.tex", "envelope.tex"],
        "latex/paper": ["lemma.tex", "conclusion.tex", "proof.tex", "remark.tex"],
        "latex": ["excerpt.tex", "reading.tex"],
        "latex/paper": ["alternatives.tex", "beta.tex", "optimality.tex"],
        "latex/steps": ["steps.tex", "cases.tex", "statement.tex", "witness.tex", "signs.tex"],
        "latex/steps": ["exclusion.tex", "family.tex", "pieces.tex"],
        "coq": ["proof.v", "theorems.v"],
        "figure": ["figure.svg", "figure.tikz"]
    ];
    tera.set_delimiters(Delimiters {
        block_start,
        block_end,
        variable_start,
        variable_end,
        comment_start,
        comment_end,
    })
    .and_then(|()| tera.add_raw_templates(files))
    .map_err(|error| error.to_string())?;
    Ok(tera)
});

pub fn fill(name: &str, context: &Value) -> Result<String> {
    let tera = TEMPLATES.as_ref().map_err(|error| Error::Template(error.clone()))?;
    Context::from_serialize(context)
        .and_then(|context| tera.render(name, &context))
        .map_err(|error| Error::Template(error.to_string()))
}

/// What stands around a LaTeX body.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wrapping {
    Document,
    /// Only a comment that names the packages it needs.
    Fragment,
}

pub fn latex_file(
    body: &str,
    title: Option<String>,
    packages: &[&str],
    wrapping: Wrapping,
) -> Result<String> {
    let context = json!({
        "body": wrapped(body.trim_end(), ""),
        "title": title,
        "packages": packages,
        "fragment": wrapping == Wrapping::Fragment,
    });
    fill("document.tex", &context)
}

/// Breaks long lines at spaces. TeX cannot read a line of any length, and people cannot either.
pub fn wrapped(text: &str, indent: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for line in text.lines() {
        let mut column = 0;
        for (index, word) in line.split(' ').enumerate() {
            if index > 0 && column + word.len() >= 110 && !word.is_empty() && !out.ends_with('\\') {
                out.push('\n');
                out.push_str(indent);
                column = indent.len();
            } else if index > 0 {
                out.push(' ');
            }
            out.push_str(word);
            column += word.len() + 1;
        }
        out.push('\n');
    }
    out.trim_end().to_owned()
}
