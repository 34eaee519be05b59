//! The works that a theorem cites, from `data/references.toml`.

use super::whole::Theorem;
use crate::certificate::{BetaRule, revisions};
use crate::pairs::{Letter, Seed, published};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// As BibTeX has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Article,
    Book,
    Incollection,
    Misc,
}

#[derive(Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Work {
    pub kind: Kind,
    /// Each with initials, and the surname last.
    pub authors: Vec<String>,
    pub title: String,
    /// The journal, the collection, or where else it is found.
    pub within: Option<String>,
    pub publisher: Option<String>,
    pub volume: Option<u32>,
    pub year: Option<u32>,
    pub pages: Option<[u32; 2]>,
}

/// Where in the literature a result stands.
#[derive(Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Locator {
    work: String,
    pub place: Option<String>,
    seen_in: Option<String>,
    pub remark: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Library {
    works: BTreeMap<String, Work>,
    problems: BTreeMap<String, Locator>,
    seeds: BTreeMap<String, Locator>,
    processes: BTreeMap<String, Locator>,
    beta: BTreeMap<String, Locator>,
}

static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    toml::from_str(include_str!("../../data/references.toml")).unwrap_or_default()
});

/// An entry of a bibliography.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cited<'a> {
    Work(&'static str, &'static Work),
    /// A problem's own line about its source.
    Text(&'a str),
}

impl Cited<'_> {
    fn work(key: &str) -> Option<Cited<'static>> {
        LIBRARY.works.get_key_value(key).map(|(key, work)| Cited::Work(key, work))
    }

    pub fn surnames(&self) -> Vec<&'static str> {
        let Cited::Work(_, work) = self else { return Vec::new() };
        work.authors.iter().filter_map(|author| author.rsplit(' ').next()).collect()
    }

    /// Its key in BibTeX. That of a text is made from it, so two problems in one paper keep theirs
    /// apart.
    pub fn key(&self) -> String {
        match self {
            Cited::Work(key, _) => (*key).into(),
            Cited::Text(text) => format!(
                "source-{}",
                text.chars().filter(char::is_ascii_alphanumeric).take(40).collect::<String>()
            ),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Source<'a> {
    pub cited: Cited<'a>,
    pub locator: Option<&'static Locator>,
}

impl Source<'_> {
    fn at(locator: &'static Locator) -> Option<Source<'static>> {
        Some(Source { cited: Cited::work(&locator.work)?, locator: Some(locator) })
    }

    /// The work from whose statement it was taken, if it was seen only at second hand.
    pub fn seen_in(&self) -> Option<Cited<'static>> {
        Cited::work(self.locator?.seen_in.as_ref()?)
    }

    /// There is none for the trivial pair.
    fn of_seed(seed: &Seed) -> Option<Source<'static>> {
        let name = &published().iter().find(|entry| entry.supply == seed.supply())?.stated.name;
        Source::at(LIBRARY.seeds.get(name.trim_end_matches(|c: char| c.is_ascii_lowercase()))?)
    }

    pub fn of_process(letter: Letter) -> Option<Source<'static>> {
        Source::at(LIBRARY.processes.get(&letter.to_char().to_string())?)
    }

    /// The source of a row of the table for β, such as `Hux17.1.3` or `HB17[5]`; or of the `rules`.
    pub fn of_beta(name: &str) -> Option<Source<'static>> {
        Source::at(LIBRARY.beta.iter().find(|(start, _)| name.starts_with(*start))?.1)
    }
}

impl Theorem {
    /// There is none for a seed that is assumed or derived.
    pub(crate) fn source_of(&self, seed: &Seed) -> Option<Source<'static>> {
        Source::of_seed(seed).filter(|_| self.cites(seed))
    }

    fn beta_sources(&self) -> Vec<Source<'static>> {
        let rules = |rule: &BetaRule| match rule {
            BetaRule::Published(name) => Source::of_beta(name),
            BetaRule::D(_) => Source::of_process(Letter::D),
            _ => None,
        };
        let steps = &self.certificate().proof.beta;
        let general = Source::of_beta("rules").filter(|_| !steps.is_empty());
        steps.iter().filter_map(|step| rules(&step.rule)).chain(general).collect()
    }

    /// The works behind the problem and these seeds, in the order of their authors.
    pub(crate) fn works(&self, seeds: &[&Seed]) -> Vec<Cited<'_>> {
        let mut sources: Vec<Source> = self.source().into_iter().collect();
        sources.extend(seeds.iter().filter_map(|seed| self.source_of(seed)));
        let letters = [Letter::C, Letter::D].into_iter().filter(|own| self.uses_letter(*own));
        let processes: Vec<Source> = letters.filter_map(Source::of_process).collect();
        sources.extend(processes);
        sources.extend(self.beta_sources());
        let mut works: Vec<Cited> = sources
            .iter()
            .flat_map(|source| [Some(source.cited), source.seen_in()])
            .flatten()
            .collect();
        works.extend(self.used.iter().flat_map(|inner| inner.works(&inner.seeds())));
        works.sort_by_key(|cited| (cited.surnames(), cited.key()));
        works.dedup();
        works
    }

    /// Where the problem's theorem is from.
    pub(crate) fn source(&self) -> Option<Source<'_>> {
        let problem = self.problem();
        // The list describes the problems as they are now, and not one that was withdrawn.
        let is_in_force = |name: &&String| {
            revisions(name).any(|own| own.problem == *problem && own.withdrawn.is_none())
        };
        match problem.name.as_ref().filter(is_in_force) {
            Some(name) => Source::at(LIBRARY.problems.get(name)?),
            None => Some(Source { cited: Cited::Text(problem.source.as_ref()?), locator: None }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pairs::Supply;

    #[test]
    fn every_seed_and_every_built_in_problem_has_its_work() {
        for entry in &published()[1..] {
            let seed = match &entry.supply {
                Supply::Pair(pair) => Seed::Pair(pair.clone()),
                Supply::Sequence => Seed::HeathBrown(3.into()),
            };
            let Cited::Work(_, work) = Source::of_seed(&seed).unwrap().cited else { panic!() };
            // The catalogue's own line of text names the same place.
            let names = |text: &str| entry.stated.source.contains(text);
            assert!(
                names(&work.title) || names(work.within.as_ref().unwrap()),
                "{}",
                entry.stated.name
            );
        }
        for built_in in crate::problem::BuiltIn::all() {
            let locator = &LIBRARY.problems[built_in.name()];
            assert_eq!(Source::at(locator).unwrap().seen_in().is_some(), locator.seen_in.is_some());
        }
        assert!([Letter::C, Letter::D].map(Source::of_process).iter().all(Option::is_some));
        let rows = crate::certificate::beta_tables().iter().flat_map(|table| &table.adds);
        for row in rows.filter(|row| row.name != "trivial") {
            assert!(Source::of_beta(&row.name).is_some(), "{}", row.name);
        }
    }
}
