//! The names that an author may use in a problem, and what each stands for in a certificate.

use super::expression::Expression;
use super::lexer::{Names, Token, tokens};
use super::spelling::{declared_name, stored_name};
use super::syntax_tree::{Kind, Node};
use crate::certificate::Relation;
use crate::check::text::check_name;
use crate::error::Diagnostic;

const MOST_PAIRS: usize = 4;
const MOST_FREE: usize = 8;
/// Abbreviations that use each other could double a formula's length at each step.
const MOST_NODES: usize = 20_000;

type Parsed<T> = Result<T, Diagnostic>;

fn whole(text: &str, message: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(text, 0..text.len(), message)
}

/// The name before an `=` or `:=` at the start of a formula, less any arguments; and the formula
/// with spaces in its place.
fn left_side(text: &str) -> Option<(String, String)> {
    let signs = ["\\coloneqq", ":=", "≔", "="];
    let found = signs.into_iter().filter_map(|sign| Some((text.find(sign)?, sign.len())));
    let (start, length) = found.min()?;
    let left = &text[..start];
    let head = left.split_once('(').map_or(left, |(head, _)| head);
    let commands = ["\\left", "\\bigl", "\\mathsf", "\\mathrm", "\\displaystyle", "\\[", "\\,"];
    let name =
        declared_name(&commands.iter().fold(head.to_owned(), |head, own| head.replace(own, "")));
    let is_name = check_name(&name).is_ok() || ["k", "l", "value"].contains(&name.as_str());
    let ends_there = head == left || left.trim_end_matches([' ', '&']).ends_with(')');
    let rest = " ".repeat(start + length) + &text[start + length..];
    (is_name && ends_there && !left.contains(['+', '<', '>'])).then_some((name, rest))
}

#[derive(Default)]
pub struct Vocabulary {
    /// The names that may be parameters.
    pub parameters: Vec<String>,
    /// The letters of each pair, if they were given.
    pub pairs: Vec<[String; 2]>,
    pub free: Vec<String>,
    abbreviations: Vec<(String, Node)>,
}

impl Vocabulary {
    pub fn new(parameters: &[String]) -> Vocabulary {
        Vocabulary { parameters: parameters.into(), ..Vocabulary::default() }
    }

    fn first_pair(&self) -> [String; 2] {
        self.pairs.first().cloned().unwrap_or(["k", "l"].map(String::from))
    }

    /// Every name, as the author writes it.
    pub fn names(&self) -> Vec<String> {
        let mut names = self.parameters.clone();
        names.extend(self.first_pair());
        names.extend(self.pairs.iter().skip(1).flatten().chain(&self.free).cloned());
        names.extend(self.abbreviations.iter().map(|(name, _)| name.clone()));
        names
    }

    /// The name in a certificate.
    pub fn stored(&self, name: &str) -> String {
        let place = self.first_pair().iter().position(|letter| letter == name);
        place.map_or_else(|| stored_name(name), |place| ["k", "l"][place].into())
    }

    /// A name that is new, and can stand in a certificate.
    fn introduce(&self, text: &str, name: &str, taken: &[String]) -> Parsed<String> {
        if check_name(&stored_name(name)).is_err() {
            return Err(whole(
                text,
                "a name is a letter, then letters, digits or _; and not value",
            ));
        }
        if taken.iter().any(|known| known == name) {
            let help =
                "the pair's letters, parameters, abbreviations and free variables must differ";
            return Err(whole(text, format!("`{name}` already has a meaning")).help(help));
        }
        Ok(name.into())
    }

    /// Reads the letters of one more pair, such as `p,q`.
    pub fn add_pair(&mut self, text: &str) -> Parsed<()> {
        let names: Vec<String> =
            text.trim().trim_matches(['(', ')']).split(',').map(declared_name).collect();
        let [first, second] = names.as_slice() else {
            return Err(whole(text, "a pair has two letters, as in p,q"));
        };
        if self.pairs.len() == MOST_PAIRS {
            return Err(whole(text, format!("a problem has at most {MOST_PAIRS} pairs")));
        }
        let mut taken = [self.parameters.clone(), self.pairs.concat()].concat();
        let first = self.introduce(text, first, &taken)?;
        taken.push(first.clone());
        let pair = [first, self.introduce(text, second, &taken)?];
        if !self.pairs.is_empty() && pair.iter().any(|letter| *letter != stored_name(letter)) {
            return Err(whole(text, "the pair that has k or l for a letter must come first"));
        }
        self.pairs.push(pair);
        Ok(())
    }

    pub fn add_free(&mut self, text: &str) -> Parsed<()> {
        let name = self.introduce(text, &declared_name(text), &self.names())?;
        if self.free.len() == MOST_FREE || name != stored_name(&name) {
            let message =
                format!("there are at most {MOST_FREE} free variables, and none is k or l");
            return Err(whole(text, message));
        }
        self.free.push(name);
        Ok(())
    }

    /// Reads `NAME = EXPR`, which may use the abbreviations before it.
    pub fn add_abbreviation(&mut self, text: &str) -> Parsed<()> {
        let misshapen = || whole(text, "an abbreviation is written NAME = FORMULA");
        let (name, rest) = left_side(text).ok_or_else(misshapen)?;
        let name = self.introduce(text, &name, &self.names())?;
        let expression = Expression::parse(&rest, Names::only(&self.names()));
        let root =
            expression.and_then(|own| self.translated(own)).map_err(|own| own.within(text, 0))?;
        self.abbreviations.push((name, root.root));
        Ok(())
    }

    /// The expression in the names of a certificate, and without abbreviations.
    fn translated(&self, mut expression: Expression) -> Parsed<Expression> {
        let mut room = MOST_NODES;
        let Expression { text, root } = &mut expression;
        root.change_names(&mut |name, span| {
            // With other letters for the pair, κ is not a spelling of the parameter k.
            let written = declared_name(text.get(span.clone()).unwrap_or(""));
            if name != stored_name(name) && written != name && self.stored(name) != name {
                return Err(Diagnostic::new(text, span, format!("`{written}` has no value")));
            }
            let Some((_, meaning)) = self.abbreviations.iter().find(|(own, _)| own == name) else {
                return Ok(Kind::Name(self.stored(name)));
            };
            let too_long =
                || Diagnostic::new(text, span.clone(), "the abbreviations make this too long");
            room = room
                .checked_sub(meaning.size())
                .filter(|_| meaning.depth() < 200)
                .ok_or_else(too_long)?;
            Ok(meaning.placed_at(&span).kind)
        })?;
        Ok(expression)
    }

    /// An unknown name may be a letter of the pair, if the formula has two such and no pair.
    fn with_advice(&self, error: Diagnostic, text: &str) -> Diagnostic {
        let known = self.names();
        let Ok(tokens) = tokens(text, Names { known: &known, open: true }) else { return error };
        let mut unknown: Vec<String> = Vec::new();
        for (token, _) in tokens {
            match token {
                Token::Name(name) if self.first_pair().contains(&name) => return error,
                Token::Name(name) if known.contains(&name) || unknown.contains(&name) => {}
                Token::Name(name) if !name.ends_with("epsilon") => unknown.push(name),
                _ => {}
            }
        }
        unknown.sort();
        match <[String; 2]>::try_from(unknown) {
            Ok(letters) if self.pairs.is_empty() => error.about_letters(letters),
            _ => error,
        }
    }

    /// An objective without a final ±ε, and the name that its left side gives to the value.
    pub fn objective(&self, text: &str) -> Parsed<(Expression, Option<String>)> {
        let (name, rest) =
            left_side(text).map_or((None, text.into()), |(name, rest)| (Some(name), rest));
        let mut names = self.names();
        let plain = Expression::parse(&rest, Names::only(&names));
        names.push("epsilon".into());
        let up_to_epsilon =
            Expression::parse(&rest, Names::only(&names)).ok().and_then(|mut own| {
                let Kind::Sum(terms) = &mut own.root.kind else { return None };
                terms.pop_if(
                    |(_, last)| matches!(&last.kind, Kind::Name(name) if name == "epsilon"),
                )?;
                (!terms.is_empty() && !own.mentions("epsilon")).then_some(own)
            });
        let expression =
            plain.or_else(|error| up_to_epsilon.ok_or_else(|| self.with_advice(error, &rest)));
        let mut expression =
            expression.and_then(|own| self.translated(own)).map_err(|own| own.within(text, 0))?;
        expression.text = text.into();
        let is_new = |name: &String| check_name(name).is_ok() && !self.names().contains(name);
        Ok((expression, name.filter(is_new)))
    }

    /// The links of a chain of comparisons.
    pub fn comparisons(&self, text: &str) -> Parsed<Vec<(Expression, Relation, Expression)>> {
        let links = Expression::comparisons(text, Names::only(&self.names()));
        let links = links.map_err(|error| self.with_advice(error, text))?.into_iter();
        links
            .map(|(left, relation, right)| {
                Ok((self.translated(left)?, relation, self.translated(right)?))
            })
            .collect()
    }

    /// A formula in the parameters alone.
    pub fn in_parameters(&self, text: &str) -> Parsed<Expression> {
        self.translated(Expression::parse(text, Names::only(&self.parameters))?)
    }

    /// The links of a chain in the parameters alone.
    pub fn requirements(&self, text: &str) -> Parsed<Vec<(Expression, Relation, Expression)>> {
        Expression::comparisons(text, Names::only(&self.parameters))?;
        self.comparisons(text)
    }
}
