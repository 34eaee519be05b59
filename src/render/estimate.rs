//! A problem's estimate with its placeholders filled. A filling gets parentheses unless its
//! neighbours show that none are needed, so that `2<a>` at a = r+1 cannot read 2r+1.

use super::tex;
use crate::algebra::Function;
use crate::check::text::{COMMANDS, Token, tokens};
use crate::problem::Lookup;

const RELATIONS: &[&str] = &[
    "le", "leq", "leqslant", "ge", "geq", "geqslant", "ll", "gg", "sim", "asymp", "approx", "ne", "neq", "quad",
    "qquad",
];

/// The tokens, each placeholder with its value and whether that needs parentheses.
fn filled<'a>(estimate: &'a str, values: &'a Lookup) -> Vec<(Token<'a>, Option<(&'a Function, bool)>)> {
    let all: Vec<Token> = tokens(estimate).collect();
    let separates = |token: Option<&Token>, marks: &str| match token {
        Some(Token::Character(c)) => marks.contains(*c) || ",;=<>+".contains(*c),
        Some(Token::Command(name)) => RELATIONS.contains(name),
        Some(Token::Placeholder(_)) => false,
        None => true,
    };
    let solid = |token: &&Token| **token != Token::Character(' ');
    let each = all.iter().enumerate().map(|(index, token)| {
        let Token::Placeholder(name) = token else { return (*token, None) };
        let (before, after) = (all[..index].iter().rev().find(solid), all[index + 1..].iter().find(solid));
        let value = values.iter().find(|(known, _)| known == name).map(|(_, value)| {
            let atom = value.to_string().chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            let (opens, closes) = (
                separates(before, if atom { "([{-/^_" } else { "([{" }),
                separates(after, if atom { ")]}-/^" } else { ")]}-" }),
            );
            (
                value,
                !(opens && closes) || (value.to_string().starts_with('-') && before == Some(&Token::Character('+'))),
            )
        });
        (*token, value)
    });
    each.collect()
}

pub fn latex(estimate: &str, values: &Lookup) -> String {
    let pieces = filled(estimate, values).into_iter().map(|(token, value)| match (token, value) {
        (_, Some((value, true))) => format!("{{({})}}", tex::inline(value)),
        (_, Some((value, false))) => format!("{{{}}}", tex::inline(value)),
        (Token::Command(name), _) if name.starts_with(|c: char| c.is_ascii_alphabetic()) => format!("\\{name} "),
        (Token::Command(name), _) => format!("\\{name}"),
        (Token::Character(c), _) => c.to_string(),
        (Token::Placeholder(name), None) => tex::name(name),
    });
    pieces.collect::<String>().replace("  ", " ")
}

pub fn plain(estimate: &str, values: &Lookup) -> String {
    let (mut text, mut closers, mut previous) = (String::new(), Vec::new(), Token::Character(' '));
    for (token, value) in filled(estimate, values) {
        match (token, value) {
            (_, Some((value, true))) => text += &format!("({})", super::terminal::greek(&value.to_string())),
            (_, Some((value, false))) => text += &super::terminal::greek(&value.to_string()),
            (Token::Command(name), _) => {
                text += COMMANDS.iter().find(|(known, _)| *known == name).map_or("", |(_, look)| look)
            }
            (Token::Character('{'), _) => {
                let (open, close) = match previous {
                    Token::Command("frac" | "tfrac") => ("(", ")/"),
                    Token::Command(name) if name != "sqrt" => ("", ""),
                    _ => ("(", ")"),
                };
                text += open;
                closers.push(close);
            }
            (Token::Character('}'), _) => text += closers.pop().unwrap_or(""),
            (Token::Character(c), _) => text.push(c),
            (Token::Placeholder(name), None) => text += name,
        }
        previous = if token == Token::Character(' ') { previous } else { token };
    }
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A Greek letter for the value that the problem does not use already.
pub fn free_symbol(reading: &crate::theorem::Reading) -> &'static str {
    let (problem, variable) = (reading.problem(), reading.variable());
    let taken = |name: &str| {
        variable == name
            || problem.parameters.iter().any(|p| p == name)
            || problem.estimate.as_ref().is_some_and(|e| e.contains(name))
    };
    ["theta", "alpha", "beta", "gamma", "omega"].into_iter().find(|name| !taken(name)).unwrap_or("value")
}
