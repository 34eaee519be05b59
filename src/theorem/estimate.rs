//! A problem's estimate as a tree, read as TeX reads it, with its placeholders filled.
//! A filling gets brackets unless its neighbours show that none are needed, so that `2<a>` at
//! a = r+1 cannot read 2r+1.

use crate::algebra::{Expr, Sign};
use crate::check::text::{COMMANDS, Token, tokens};
use crate::problem::GREEK;
use std::iter::Peekable;

const RELATIONS: &[&str] = &[
    "le", "leq", "leqslant", "ge", "geq", "geqslant", "ll", "gg", "sim", "asymp", "approx", "ne",
    "neq", "quad", "qquad",
];
/// Commands that set the size of the bracket that follows.
const SIZES: &[&str] = &["left", "right", "bigl", "bigr", "Bigl", "Bigr"];
/// Commands that set the font of their argument.
const FONTS: &[&str] = &["mathrm", "mathbb", "mathcal", "mathbf", "operatorname", "text"];

#[derive(Clone, Debug)]
pub enum Node<'a> {
    Character(char),
    Command(&'a str),
    /// What a placeholder stands for.
    Filling(Expr),
    /// Braces, after a font's command or alone. They show nothing.
    Group(Option<&'a str>, Vec<Node<'a>>),
    /// After `^` or `_`.
    Script(char, Vec<Node<'a>>),
    Fraction(&'a str, [Vec<Node<'a>>; 2]),
    SquareRoot(Vec<Node<'a>>),
}

/// How a command looks on a terminal.
pub fn look(command: &str) -> &'static str {
    COMMANDS.iter().find(|(known, _)| *known == command).map_or("", |(_, look)| look)
}

struct Parser<'a, 'b, I: Iterator<Item = Token<'a>>> {
    tokens: Peekable<I>,
    fill: &'b dyn Fn(&str) -> Expr,
}

impl<'a, I: Iterator<Item = Token<'a>>> Parser<'a, '_, I> {
    /// The nodes up to the closing brace, or the end.
    fn list(&mut self) -> Vec<Node<'a>> {
        let nodes = std::iter::from_fn(|| self.node()).collect();
        self.tokens.next();
        nodes
    }

    /// A command takes a group, or else a single token: `\frac12` is a half.
    fn argument(&mut self) -> Vec<Node<'a>> {
        while self.tokens.next_if_eq(&Token::Character(' ')).is_some() {}
        match self.node() {
            Some(Node::Group(None, nodes)) => nodes,
            other => other.into_iter().collect(),
        }
    }

    fn node(&mut self) -> Option<Node<'a>> {
        Some(match self.tokens.next_if(|token| *token != Token::Character('}'))? {
            Token::Character('{') => Node::Group(None, self.list()),
            Token::Character(mark @ ('^' | '_')) => Node::Script(mark, self.argument()),
            Token::Character(c) => Node::Character(c),
            Token::Command(name @ ("frac" | "tfrac")) => {
                Node::Fraction(name, [self.argument(), self.argument()])
            }
            Token::Command("sqrt") if self.tokens.peek() != Some(&Token::Character('[')) => {
                Node::SquareRoot(self.argument())
            }
            Token::Command(name) if FONTS.contains(&name) => {
                Node::Group(Some(name), self.argument())
            }
            Token::Command(name) => Node::Command(name),
            Token::Placeholder(name) => Node::Filling((self.fill)(name)),
        })
    }
}

pub fn parse<'a>(estimate: &'a str, fill: &dyn Fn(&str) -> Expr) -> Vec<Node<'a>> {
    Parser { tokens: tokens(estimate).peekable(), fill }.list()
}

/// The letters and symbols that the estimate has of its own.
pub fn own_letters(estimate: &str) -> String {
    let shown = tokens(estimate).map(|token| match token {
        Token::Character(c) => c.to_string(),
        Token::Command(name) => look(name).into(),
        Token::Placeholder(_) => " ".into(),
    });
    shown.collect()
}

/// Whether a list's own ends keep what is inside from what is outside. Bare braces do not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ends {
    Closed,
    Open,
}

/// Whether a filling, or a fraction that is written with a slash, needs brackets where it stands.
pub fn needs_brackets(nodes: &[Node], index: usize, ends: Ends) -> bool {
    let shows = |node: &&Node| match node {
        Node::Character(c) => *c != ' ',
        Node::Command(name) => !SIZES.contains(name),
        _ => true,
    };
    let before = nodes[..index].iter().rev().find(shows);
    let after = nodes[index + 1..].iter().find(shows);
    let separates = |neighbour: Option<&Node>, marks: &str| match neighbour {
        Some(Node::Character(c)) => marks.contains(*c) || ",;=<>+".contains(*c),
        Some(Node::Command(name)) => RELATIONS.contains(name),
        Some(Node::Script(mark, _)) => marks.contains(*mark),
        Some(_) => false,
        None => ends == Ends::Closed,
    };
    // The marks that may stand before it and after it, beside those that separate anything.
    let (opening, closing) = match &nodes[index] {
        // One letter is read as one thing wherever it stands.
        Node::Filling(Expr::Name(name))
            if name.len() == 1 || GREEK.iter().any(|(greek, _)| greek == name) =>
        {
            return false;
        }
        Node::Filling(Expr::Whole(_) | Expr::Name(_)) => ("([-/", ")]-/^"),
        Node::Filling(Expr::Sum(terms)) => {
            let is_negative = matches!(terms.first(), Some((Sign::Negative, _)));
            if is_negative && matches!(before, Some(Node::Character('+'))) {
                return true;
            }
            ("([", ")]-")
        }
        _ => ("([-", ")]-"),
    };
    !(separates(before, opening) && separates(after, closing))
}
