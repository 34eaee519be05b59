//! The letters that a theorem brings in for itself. None of them is one that the problem uses.

use super::estimate::own_letters;
use super::whole::Theorem;
use crate::algebra::Function;
use crate::certificate::Problem;
use crate::error::Result;
use crate::problem::{GREEK, unmarked};
use std::borrow::Cow;

/// The Greek letter with this name, or else the name; with its primes or its star.
pub fn spelling(name: &str) -> String {
    let (name, marks) = unmarked(name);
    let (stem, rest) =
        name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()));
    let greek = GREEK.iter().find(|(known, _)| *known == stem);
    greek.map_or(name.into(), |(_, letter)| format!("{letter}{rest}")) + &marks.replace('*', "^*")
}

#[derive(Clone, Debug)]
pub struct Letters {
    names: Vec<String>,
    estimate: String,
}

impl Letters {
    pub fn of_problem(problem: &Problem, variable: &str) -> Letters {
        let mut names = problem.parameters.clone();
        names.push(variable.into());
        names.extend(problem.letters.concat());
        names.extend(problem.free.iter().cloned());
        Letters { names, estimate: own_letters(problem.estimate.as_deref().unwrap_or("")) }
    }

    pub fn of(theorem: &Theorem) -> Letters {
        let mut letters = Letters::of_problem(theorem.problem(), theorem.letter());
        letters.names.extend(theorem.index().map(String::from));
        letters
    }

    /// A name for the index of a tail, which a certificate can hold.
    pub fn index(&self, wanted: &str) -> String {
        let is_free = |name: &String| !self.names.contains(name) && !self.estimate.contains(name);
        let letters = [wanted, "n", "j", "m", "r", "nu"].map(String::from);
        let numbered = (1..).map(|number| format!("n_{number}"));
        letters.into_iter().chain(numbered).find(is_free).unwrap_or_default()
    }

    fn is_named(&self, letter: &str) -> bool {
        // The letter may be given subscripts, so a name with one takes the letter too.
        self.names.iter().any(|name| {
            unmarked(name).0.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_') == letter
                || name == letter
        })
    }

    fn first(&self, choices: &[&str], is_taken: impl Fn(&str) -> bool) -> String {
        let free = choices.iter().find(|choice| !is_taken(choice));
        // No name of a problem has a prime as a character.
        free.map_or_else(|| format!("{}''", choices.first().unwrap_or(&"x")), |free| (*free).into())
    }

    /// A letter for use inside a proof, where the estimate's own letters do not appear.
    pub fn local(&self, choices: &[&str]) -> String {
        self.first(choices, |choice| self.is_named(choice))
    }

    /// The pair that a case's form is applied to.
    pub fn inner_pair(&self) -> [String; 2] {
        [self.local(&["kappa", "p"]), self.local(&["lambda", "q"])]
    }

    /// A letter that may stand in the estimate.
    pub fn fresh(&self, choices: &[&str]) -> String {
        self.first(choices, |choice| {
            self.is_named(choice) || self.estimate.contains(&spelling(choice))
        })
    }
}

impl Theorem {
    /// The theorem for people to read. If the estimate has the letter of the variable, or of an
    /// index, for something of its own, as ζ(σ+it) has t, that gets another.
    pub(crate) fn for_readers(&self) -> Result<Cow<'_, Theorem>> {
        let mut letters = Letters::of(self);
        let mut decoder = self.decoder.clone();
        let mut variable = self.letter().to_owned();
        for name in [self.letter()].into_iter().chain(self.index()) {
            let is_parameter = self.problem().parameters.iter().any(|own| own == name);
            let looks = [spelling(name), super::estimate::look(name).into()];
            let clashes =
                looks.iter().any(|look| !look.is_empty() && letters.estimate.contains(look));
            if clashes && !is_parameter {
                let other = letters.fresh(&["r", "n", "s", "u", "v", "y", "z"]);
                let other = if letters.names.contains(&other) { other + "'" } else { other };
                decoder.renamed.push((name.into(), Function::name(&other)));
                if name == self.letter() {
                    variable.clone_from(&other);
                }
                letters.names.push(other);
            }
        }
        if decoder.renamed.len() == self.decoder.renamed.len() {
            return Ok(Cow::Borrowed(self));
        }
        let mut renamed = Theorem::read(self.verified(), decoder, &variable)?;
        renamed.doubts.clone_from(&self.doubts);
        Ok(Cow::Owned(renamed))
    }
}
