//! Citations, and the list of references.

use crate::render::tex;
use crate::theorem::{Cited, Source, Work};
use serde_json::{Value, json};

/// How a work is cited.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Labels {
    Numbers,
    /// Numbers after an S, which cannot be mistaken for those of the paper around a fragment.
    Lettered,
    /// The keys of a BibTeX file.
    Keys,
}

pub struct Bibliography<'a> {
    pub works: Vec<Cited<'a>>,
    pub labels: Labels,
}

/// As amsplain sets it.
fn entry(work: &Work) -> String {
    let authors =
        tex::listed(work.authors.iter().map(|author| tex::name_text(author).replace(". ", ".~")));
    let mut parts = vec![authors, format!("\\emph{{{}}}", tex::name_text(&work.title))];
    let within = work.within.as_deref().map(tex::name_text);
    match (&within, work.volume, work.year) {
        (Some(journal), Some(volume), Some(year)) => {
            parts.push(format!("{journal} \\textbf{{{volume}}} ({year})"))
        }
        _ => parts.extend(
            [
                within,
                work.publisher.as_deref().map(tex::name_text),
                work.year.map(|year| year.to_string()),
            ]
            .into_iter()
            .flatten(),
        ),
    }
    parts.extend(work.pages.map(|[first, last]| format!("{first}--{last}")));
    parts.join(", ")
}

impl Bibliography<'_> {
    fn label(&self, cited: &Cited) -> String {
        let number = self.works.iter().take_while(|known| *known != cited).count() + 1;
        if self.labels == Labels::Lettered { format!("S{number}") } else { number.to_string() }
    }

    fn cite(&self, cited: &Cited, place: Option<&str>) -> String {
        let place = place.map(|place| tex::text(place).replacen(' ', "~", 1));
        match (self.labels, place) {
            (Labels::Keys, Some(place)) => format!("\\cite[{place}]{{{}}}", cited.key()),
            (Labels::Keys, None) => format!("\\cite{{{}}}", cited.key()),
            (_, Some(place)) => format!("[{}, {place}]", self.label(cited)),
            (_, None) => format!("[{}]", self.label(cited)),
        }
    }

    /// The work alone.
    pub fn number(&self, source: &Source) -> String {
        self.cite(&source.cited, None)
    }

    /// What is to be said of the pairs from a work, if anything is: where they stand, and whose
    /// they are.
    pub fn particulars(&self, source: &Source) -> Option<String> {
        let locator = source.locator?;
        let place = locator
            .place
            .as_ref()
            .map(|place| format!("in its {}", tex::text(place).replacen(' ', "~", 1)));
        let parts: Vec<String> =
            place.into_iter().chain(locator.remark.as_deref().map(tex::text)).collect();
        (!parts.is_empty())
            .then(|| format!("from {} are {}", self.number(source), parts.join(", ")))
    }

    /// The work and the place in it.
    pub fn short(&self, source: &Source) -> String {
        self.cite(&source.cited, source.locator.and_then(|locator| locator.place.as_deref()))
    }

    /// That, with whatever must be said of how it was seen.
    pub fn full(&self, source: &Source) -> String {
        let mut parts = vec![self.short(source)];
        parts.extend(
            source.seen_in().map(|other| format!("as stated in {}", self.cite(&other, None))),
        );
        parts.extend(source.locator.and_then(|locator| locator.remark.as_deref()).map(tex::text));
        parts.join(", ")
    }

    /// That, after the names of its authors.
    pub fn named(&self, source: &Source) -> String {
        let authors = tex::listed(source.cited.surnames().into_iter().map(tex::name_text));
        format!("{authors} {}", self.full(source)).trim_start().into()
    }

    pub fn list(&self) -> Vec<Value> {
        let item = |cited: &Cited| {
            let text = match cited {
                Cited::Work(_, work) => entry(work),
                Cited::Text(text) => tex::text(text.trim_end_matches('.')),
            };
            json!({ "label": self.label(cited), "key": cited.key(), "text": text })
        };
        self.works.iter().filter(|_| self.labels != Labels::Keys).map(item).collect()
    }
}
