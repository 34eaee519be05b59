//! A proof under way, in which each fact says that a triple stands for an exponent pair.

use super::beta::pair_lemma;
use super::export::Export;
use super::syntax::{letters, list, number};
use crate::error::{Error, Result};
use crate::pairs::{Letter, Seed, Word};
use crate::symbolic::closed_form::{Point, primitive};
use crate::symbolic::{Mix, Term};

use crate::theorem::steps::witness::{Stage, stages};

pub struct Script<'a> {
    export: &'a Export<'a>,
    pub lines: Vec<String>,
    /// The derived pairs, each with the fact that it is one.
    derived: Vec<(Point, String)>,
}

impl<'a> Script<'a> {
    /// A proof that starts with these lines, and then shows the derived pairs.
    pub fn new(export: &'a Export<'a>, opening: &[String]) -> Result<Script<'a>> {
        let mut script = Script { export, lines: opening.to_vec(), derived: Vec::new() };
        script.lines.push("pose proof assumed as Th.".into());
        for (index, step) in export.theorem.beta_steps()?.iter().enumerate() {
            let Some(pair) = step.pair() else { continue };
            let [k, l] = pair.each_ref().map(number);
            let fact = format!("(cone_seed Th {k} {l} {} ltac:(decide_all))", pair_lemma(index));
            script.derived.push((primitive(&Seed::Pair(pair).point()), fact));
        }
        for mix in &export.theorem.derived {
            let name = script.mix(mix)?;
            script.derived.push((primitive(&mix.pair), format!("(under_nothing _ {name})")));
        }
        Ok(script)
    }

    /// Returns the name of the new fact.
    fn assert(&mut self, form: Option<&[Letter]>, point: &Point, tactic: &str) -> String {
        let name = format!("H{}", self.lines.len());
        let point = self.export.syntax.triple(point);
        let claim = match form {
            Some(form) => format!("cone_under exponent_pair {} {point}", letters(form)),
            None => format!("cone exponent_pair {point}"),
        };
        self.lines.push(format!("assert ({name} : {claim}) by ({tactic})."));
        name
    }

    fn seed(&mut self, seed: &Seed) -> Result<String> {
        let hypothesis = self.export.hypotheses.iter().find(|(known, _)| *known == seed.supply());
        let point = seed.point();
        let source = match (seed, hypothesis) {
            (Seed::Pair([k, l]), Some((_, name))) => {
                format!("(cone_seed Th {} {} {name} ltac:(decide_all))", number(k), number(l))
            }
            (Seed::HeathBrown(index), Some((_, name))) => {
                let index = self.export.syntax.atom(index);
                format!("(cone_heath_brown Th {index} {name} ltac:(is_whole) ltac:(decide_all))")
            }
            (_, None) => {
                let derived = self.derived.iter().find(|(known, _)| *known == primitive(&point));
                derived
                    .ok_or_else(|| Error::unusable(format!("the seed {seed} has no derivation")))?
                    .1
                    .clone()
            }
        };
        Ok(self.assert(None, &point, &format!("apply (cone_as _ _ {source}); decide_all")))
    }

    /// The tactic that passes from the fact with this name to the next stage.
    fn advance(&self, stage: &Stage, name: &str) -> String {
        if stage.factors.iter().any(|factor| factor.block == [Letter::D]) {
            let image = format!("cone_D Th _ process_D {name} ltac:(decide_all)");
            return format!("apply (cone_as _ _ ({image})); decide_all");
        }
        let moving = stage.factors.iter().find(|factor| factor.power.slope != 0);
        let Some(factor) = moving else {
            let word: Word = stage.factors.iter().cloned().collect();
            return format!("by_word Th {} {name}", letters(&word.letters_at(0)));
        };
        let block = letters(&factor.block);
        let power = format!(
            "{} ({}) {}",
            factor.power.slope,
            factor.power.offset,
            self.export.syntax.integer()
        );
        let lemma = format!("powers_{}", Letter::spell(&factor.block));
        format!(
            "apply (cone_as _ _ (cone_power Th {block} _ _ _ {power} _ eq_refl eq_refl {lemma} \
             ltac:(decide_all) ltac:(lia) {name})); decide_all"
        )
    }

    fn term(&mut self, term: &Term, form: &[Letter]) -> Result<String> {
        let mut name = self.seed(&term.derivation.seed)?;
        for stage in stages(term, self.export.theorem.word_letter())? {
            name = self.assert(None, &stage.point, &self.advance(&stage, &name));
        }
        Ok(self.assert(Some(form), &term.pair, &format!("by_form {} {name}", letters(form))))
    }

    pub fn mix(&mut self, mix: &Mix) -> Result<String> {
        let syntax = &self.export.syntax;
        let mut names = Vec::new();
        let mut terms = Vec::new();
        for term in &mix.terms {
            names.push(self.term(term, &mix.prefix)?);
            terms.push(format!("({}, {})", syntax.atom(&term.share()?), syntax.triple(&term.pair)));
        }
        let facts = names
            .iter()
            .rev()
            .fold("I".to_owned(), |rest, name| format!("(conj (conj _ {name}) {rest})"));
        let terms = list(terms);
        let tactic = format!(
            "apply (under_as Th _ (total {terms})); \
             [apply (under_total Th); refine {facts}|]; decide_all"
        );
        Ok(self.assert(Some(&mix.prefix), &mix.pair, &tactic))
    }
}
