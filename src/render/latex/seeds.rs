//! What a proof says of the pairs that it starts from. Those from one source are cited together.

use super::page::Page;
use crate::algebra::Expr;
use crate::certificate::Relation;
use crate::error::Result;
use crate::pairs::{Derivation, Letter, Seed, Word, heath_brown};
use crate::render::tex::{self, Tex};
use crate::symbolic::closed_form::coordinates;
use crate::theorem::steps::sources::heath_brown_pair;
use crate::theorem::{Chain, Source, tidy_pair};

impl Page<'_> {
    /// A seed as two numbers, after its name if it is one of Heath-Brown's.
    fn valued_pair(&self, seed: &Seed) -> Option<String> {
        let named = tex::derivation(&Derivation { word: Word::default(), seed: seed.clone() }, "");
        if seed.is_pair() {
            return Some(named.math());
        }
        let pair = coordinates(&seed.point()).ok()?;
        Some((named + Tex::operator("=") + tex::inline(&tidy_pair(&pair))).math())
    }

    /// Where a variable runs, Heath-Brown's pairs are given by their formula instead.
    fn single_pair(&self, seed: &Seed) -> Option<String> {
        self.valued_pair(seed).filter(|_| seed.is_pair() || self.theorem.range().is_none())
    }

    /// The sentence that gives the single pairs their sources.
    pub fn published_pairs(&self) -> Option<String> {
        let mut groups: Vec<(Source, Vec<String>)> = Vec::new();
        for seed in self.theorem.seeds() {
            let Some((pair, source)) = self.single_pair(seed).zip(self.theorem.source_of(seed))
            else {
                continue;
            };
            match groups.iter_mut().find(|(known, _)| *known == source) {
                Some((_, pairs)) => pairs.push(pair),
                None => groups.push((source, vec![pair])),
            }
        }
        let clauses = groups.into_iter().enumerate().map(|(index, (source, pairs))| {
            let verb = match (index, pairs.len()) {
                (0, 1) => " is an exponent pair",
                (0, _) => " are exponent pairs",
                _ => "",
            };
            format!("{}{verb} by {}", tex::listed(pairs), self.bibliography.full(&source))
        });
        let clauses: Vec<String> = clauses.collect();
        (!clauses.is_empty()).then(|| format!("Here {}.", clauses.join(", and ")))
    }

    fn heath_brown_pairs(&self, source: &Source) -> Result<String> {
        let index = self.statement.letters.local(&["m", "j"]);
        let range = Chain::new(Expr::name(&index), Relation::AtLeast, heath_brown::FIRST.into());
        let name = Tex::new("\\mathrm{HB}", 15.0) + tex::name(&index).bracketed(0.0);
        let pair = heath_brown_pair(&index)?;
        let display = self
            .setter
            .show(|setter| name.clone() + Tex::operator("=") + setter.formula(&pair), ".");
        let range = tex::inline_chain(&range).math();
        Ok(format!(
            "By {}, each integer {range} gives an exponent pair\n{display}",
            self.bibliography.full(source)
        ))
    }

    /// Sentences for Heath-Brown's pairs, the derived ones and the processes C and D, as far as
    /// they are used.
    pub fn other_ingredients(&self) -> Result<Vec<String>> {
        let mut sentences = Vec::new();
        let from_beta = self.theorem.seeds_from_beta()?;
        if !from_beta.is_empty() {
            let pairs = tex::listed(from_beta.iter().filter_map(|seed| self.valued_pair(seed)));
            sentences.push(format!("Lemma~\\corputbeta\\ gives {pairs}."));
        }
        let mut derived = Vec::new();
        for mix in &self.theorem.derived {
            derived.push(
                (tex::inline(&tidy_pair(&mix.coordinates()?))
                    + Tex::operator("=")
                    + tex::mix(mix, ""))
                .math(),
            );
        }
        if !derived.is_empty() {
            sentences.push(format!("Note that {}.", tex::listed(derived)));
        }
        let mut seeds = self.theorem.seeds().into_iter();
        let sequence = seeds.find(|seed| self.single_pair(seed).is_none());
        if let Some(source) = sequence.and_then(|seed| self.theorem.source_of(seed)) {
            sentences.push(self.heath_brown_pairs(&source)?);
        }
        let source = |letter| {
            let source = Source::of_process(letter).filter(|_| self.theorem.uses_letter(letter));
            source.map(|own| self.bibliography.full(&own))
        };
        sentences.extend(source(Letter::C).map(|own| format!("The process $C$ is from {own}.")));
        sentences.extend(source(Letter::D).map(|own| {
            format!(
                "The process $D$ is from {own}. It takes $(x,y)$ to \
                 $(5x+y+2,\\allowbreak 29x+21y+10)/(8(5x+3y+2))$, and needs $5x-3y+2\\ge0$ and \
                 $x+3y\\ge2$, which hold here."
            )
        }));
        Ok(sentences)
    }

    pub fn seeds(&self) -> Result<Vec<String>> {
        Ok(self.published_pairs().into_iter().chain(self.other_ingredients()?).collect())
    }
}
