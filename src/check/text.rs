//! A certificate's text must stay text wherever it is printed. An estimate goes into LaTeX as it
//! is, so it may use only commands that typeset a symbol.

use super::rejection::{Checked, Reason, at_most, quote, require};
use crate::certificate::is_visible;

const MOST_BYTES: usize = 1000;

/// The commands that an estimate may use, each with its look on a terminal.
#[rustfmt::skip]
pub const COMMANDS: &[(&str, &str)] = &[
    ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("delta", "δ"), ("epsilon", "ε"),
    ("varepsilon", "ε"), ("zeta", "ζ"), ("eta", "η"), ("theta", "θ"), ("vartheta", "ϑ"),
    ("iota", "ι"), ("kappa", "κ"), ("lambda", "λ"), ("mu", "μ"), ("nu", "ν"), ("xi", "ξ"),
    ("pi", "π"), ("rho", "ρ"), ("varrho", "ϱ"), ("sigma", "σ"), ("tau", "τ"), ("upsilon", "υ"),
    ("phi", "φ"), ("varphi", "φ"), ("chi", "χ"), ("psi", "ψ"), ("omega", "ω"), ("Gamma", "Γ"),
    ("Delta", "Δ"), ("Theta", "Θ"), ("Lambda", "Λ"), ("Xi", "Ξ"), ("Pi", "Π"), ("Sigma", "Σ"),
    ("Phi", "Φ"), ("Psi", "Ψ"), ("Omega", "Ω"), ("ell", "ℓ"), ("ll", "≪"), ("gg", "≫"), ("le", "≤"),
    ("leq", "≤"), ("leqslant", "≤"), ("ge", "≥"), ("geq", "≥"), ("geqslant", "≥"), ("ne", "≠"),
    ("neq", "≠"), ("sim", "∼"), ("asymp", "≍"), ("approx", "≈"), ("equiv", "≡"), ("in", "∈"),
    ("to", "→"), ("mid", "|"), ("pm", "±"), ("cdot", "·"), ("times", "×"), ("infty", "∞"),
    ("ldots", "…"), ("dots", "…"), ("cdots", "…"), ("sum", "Σ"), ("prod", "Π"), ("int", "∫"),
    ("sqrt", "√"), ("log", " log "), ("ln", " ln "), ("exp", "exp"), ("max", "max"), ("min", "min"),
    ("sup", "sup"), ("inf", "inf"), ("lim", "lim"), ("limsup", "limsup"), ("liminf", "liminf"),
    ("bmod", " mod "), ("Re", "Re"), ("Im", "Im"), ("lfloor", "⌊"), ("rfloor", "⌋"), ("lvert", "|"),
    ("rvert", "|"), ("frac", ""), ("tfrac", ""), ("left", ""), ("right", ""), ("bigl", ""),
    ("bigr", ""), ("Bigl", ""), ("Bigr", ""), ("mathrm", ""), ("mathbb", ""), ("mathcal", ""),
    ("mathbf", ""), ("operatorname", ""), ("text", ""), ("quad", " "), ("qquad", " "), (",", " "),
    (";", " "), ("!", ""), (" ", " "), ("{", "{"), ("}", "}"), ("#", "#"),
];

/// A piece of an estimate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Command(&'a str),
    /// `<name>`, for a parameter or the value.
    Placeholder(&'a str),
    Character(char),
}

pub fn tokens(estimate: &str) -> impl Iterator<Item = Token<'_>> {
    let mut rest = estimate;
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        rest = rest.get(first.len_utf8()..)?;
        if first == '\\' {
            let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
            let (command, after) = rest.split_at_checked(letters.max(1)).unwrap_or(("", rest));
            rest = after;
            return Some(Token::Command(command));
        }
        if let Some((name, after)) =
            rest.split_once('>').filter(|(name, _)| first == '<' && is_name(name))
        {
            rest = after;
            return Some(Token::Placeholder(name));
        }
        Some(Token::Character(first))
    })
}

fn is_name(name: &str) -> bool {
    name.len() <= 24
        && name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

pub fn check_name(name: &str) -> Checked {
    require(is_name(name) && !["k", "l", "value"].contains(&name), || Reason::BadName(quote(name)))
}

/// One line of visible characters: no controls, and none that hides or reorders its neighbours.
pub fn check_line(line: &str) -> Checked {
    at_most(line.len(), MOST_BYTES, "the length of a text")?;
    line.chars().find(|c| !is_visible(*c)).map_or(Ok(()), |c| {
        Err(Reason::UnsafeText(format!(
            "a text holds the invisible character U+{:04X}",
            u32::from(c)
        )))
    })
}

pub fn check_estimate(estimate: &str, parameters: &[String]) -> Checked {
    check_line(estimate)?;
    let refuse = |what: String| Err(Reason::UnsafeText(format!("an estimate may not use {what}")));
    let mut depth = 0;
    for token in tokens(estimate) {
        match token {
            Token::Command(name) if !COMMANDS.iter().any(|(known, _)| *known == name) => {
                return refuse(format!("\\{}", quote(name)));
            }
            Token::Placeholder(name)
                if name != "value" && !parameters.iter().any(|known| known == name) =>
            {
                return refuse(format!("<{name}>, which is not <value> or a parameter"));
            }
            Token::Character('{') => depth += 1,
            Token::Character('}') => depth -= 1,
            Token::Character(c)
                if !c.is_ascii_alphanumeric() && !" +-*/=<>()[]|,.;:!'^_".contains(c) =>
            {
                return refuse(format!("the character `{c}`"));
            }
            _ => {}
        }
        if !(0..=16).contains(&depth) {
            break;
        }
    }
    match depth {
        0 if estimate.contains("^^") => refuse("`^^`".into()),
        0 => Ok(()),
        _ => refuse("braces that are unbalanced or nested more than 16 deep".into()),
    }
}
