//! The letters that a theorem brings in for itself. None of them is one that the problem uses.

use super::estimate::own_letters;
use super::whole::Theorem;
use crate::algebra::Function;
use crate::error::Result;
use crate::problem::GREEK;
use std::borrow::Cow;

/// The Greek letter with this name, or else the name.
pub fn spelling(name: &str) -> String {
    let (stem, rest) =
        name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()));
    GREEK
        .iter()
        .find(|(known, _)| *known == stem)
        .map_or(name.into(), |(_, letter)| format!("{letter}{rest}"))
}

#[derive(Clone, Debug)]
pub struct Letters {
    names: Vec<String>,
    estimate: String,
}

impl Letters {
    pub fn of(theorem: &Theorem) -> Letters {
        let problem = theorem.problem();
        let mut names = problem.parameters.clone();
        names.push(theorem.letter().into());
        names.extend(problem.letters.concat());
        Letters { names, estimate: own_letters(problem.estimate.as_deref().unwrap_or("")) }
    }

    fn is_named(&self, letter: &str) -> bool {
        // The letter may be given subscripts, so a name with one takes the letter too.
        self.names.iter().any(|name| {
            name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_') == letter
                || name == letter
        })
    }

    fn first(&self, choices: &[&str], is_taken: impl Fn(&str) -> bool) -> String {
        let free = choices.iter().find(|choice| !is_taken(choice));
        // No name of a problem has a prime.
        free.map_or_else(|| format!("{}''", choices.first().unwrap_or(&"x")), |free| (*free).into())
    }

    /// A letter for use inside a proof, where the estimate's own letters do not appear.
    pub fn local(&self, choices: &[&str]) -> String {
        self.first(choices, |choice| self.is_named(choice))
    }

    /// A letter that may stand in the estimate.
    pub fn fresh(&self, choices: &[&str]) -> String {
        self.first(choices, |choice| {
            self.is_named(choice) || self.estimate.contains(&spelling(choice))
        })
    }
}

impl Theorem {
    /// The theorem for people to read. If the estimate has the variable's letter for something of
    /// its own, as ζ(σ+it) has t, the variable gets another.
    pub(crate) fn for_readers(&self) -> Result<Cow<'_, Theorem>> {
        let letters = Letters::of(self);
        let variable = self.letter();
        let is_parameter = self.problem().parameters.iter().any(|name| name == variable);
        let looks = [spelling(variable), super::estimate::look(variable).into()];
        let clashes = looks.iter().any(|look| !look.is_empty() && letters.estimate.contains(look));
        if is_parameter || !clashes {
            return Ok(Cow::Borrowed(self));
        }
        let other = letters.fresh(&["r", "n", "s", "u", "v", "y", "z"]);
        let mut decoder = self.decoder.clone();
        decoder.renamed.push((variable.into(), Function::name(&other)));
        let mut renamed = Theorem::read(self.verified(), decoder, &other)?;
        renamed.doubts.clone_from(&self.doubts);
        Ok(Cow::Owned(renamed))
    }
}
