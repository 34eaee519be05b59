//! The works that a theorem cites, as BibTeX.

use super::tex;
use crate::theorem::{Cited, Kind, Theorem, Work};

fn fields(work: &Work) -> Vec<(&'static str, Option<String>)> {
    let within = match work.kind {
        Kind::Article => "journal",
        Kind::Incollection => "booktitle",
        Kind::Book | Kind::Misc => "howpublished",
    };
    vec![
        ("author", Some(tex::name_text(&work.authors.join(" and ")))),
        // The second braces keep a style from lowering the capitals of names.
        ("title", Some(format!("{{{}}}", tex::name_text(&work.title)))),
        (within, work.within.as_deref().map(tex::name_text)),
        ("publisher", work.publisher.as_deref().map(tex::name_text)),
        ("volume", work.volume.map(|volume| volume.to_string())),
        ("year", work.year.map(|year| year.to_string())),
        ("pages", work.pages.map(|[first, last]| format!("{first}--{last}"))),
    ]
}

fn entry(cited: &Cited) -> String {
    let (kind, fields) = match cited {
        Cited::Work(_, work) => (work.kind, fields(work)),
        // BibTeX counts braces whether or not they are escaped, so a stranger's are left out.
        Cited::Text(text) => (
            Kind::Misc,
            vec![
                ("key", Some(cited.key())),
                ("note", Some(tex::text(&text.replace(['{', '}'], "")))),
            ],
        ),
    };
    let kind = match kind {
        Kind::Article => "article",
        Kind::Book => "book",
        Kind::Incollection => "incollection",
        Kind::Misc => "misc",
    };
    let lines: String = fields
        .into_iter()
        .filter_map(|(name, value)| Some(format!("  {name} = {{{}}},\n", value?)))
        .collect();
    format!("\n@{kind}{{{},\n{lines}}}\n", cited.key())
}

pub fn file(theorem: &Theorem) -> String {
    let entries: String = theorem.works(&theorem.seeds()).iter().map(entry).collect();
    format!("% Written by corput.\n{entries}")
}
