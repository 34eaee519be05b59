//! A problem's estimate, for LaTeX and for a terminal.

use super::tex::{self, Tex};
use super::text;
use crate::algebra::Expr;
use crate::theorem::estimate::{Ends, Node, look, needs_brackets};

fn braced(nodes: &[Node], ends: Ends) -> Tex {
    latex_list(nodes, ends).enclosed("{", "}")
}

fn latex_list(nodes: &[Node], ends: Ends) -> Tex {
    let pieces = nodes.iter().enumerate().map(|(index, node)| match node {
        Node::Character(' ') => Tex::new(" ", 0.0),
        Node::Character(c @ ('+' | '-' | '=' | '<' | '>')) => Tex::operator(&c.to_string()),
        Node::Character(c) => Tex::characters(&c.to_string()),
        Node::Command(name) if name.starts_with(|c: char| c.is_ascii_alphabetic()) => {
            Tex::new(&format!("\\{name} "), 11.0)
        }
        Node::Command(name) => Tex::new(&format!("\\{name}"), 5.0),
        Node::Filling(value) if needs_brackets(nodes, index, ends) => {
            tex::inline(value).bracketed(0.0)
        }
        Node::Filling(value) => tex::inline(value).enclosed("{", "}"),
        Node::Group(None, inner) => braced(inner, Ends::Open),
        Node::Group(Some(font), inner) => {
            Tex::new(&format!("\\{font}"), 0.0) + braced(inner, Ends::Open)
        }
        Node::Script(mark, inner) => latex_list(inner, Ends::Closed).script(*mark),
        Node::Fraction(name, [num, den]) => {
            Tex::new(&format!("\\{name}"), 0.0)
                + braced(num, Ends::Closed)
                + braced(den, Ends::Closed)
        }
        Node::SquareRoot(inner) => Tex::new("\\sqrt", 8.5) + braced(inner, Ends::Closed),
    });
    Tex::join(pieces, &Tex::default())
}

pub fn latex(nodes: &[Node]) -> Tex {
    latex_list(nodes, Ends::Closed)
}

/// Whether it is one symbol, or one number.
fn is_atom(nodes: &[Node]) -> bool {
    let is_digit = |node: &Node| matches!(node, Node::Character('0'..='9'));
    matches!(
        nodes,
        [Node::Character(_) | Node::Command(_) | Node::Filling(Expr::Whole(_) | Expr::Name(_))]
    ) || (!nodes.is_empty() && nodes.iter().all(is_digit))
}

fn argument(nodes: &[Node]) -> String {
    let inner = plain_list(nodes, Ends::Closed);
    if is_atom(nodes) { inner } else { format!("({})", inner.trim()) }
}

/// An argument that nothing may run into: TeX sets x^12 as x to the first, and then 2.
fn argument_before(nodes: &[Node], next: Option<&Node>) -> String {
    let runs_on = match next {
        Some(Node::Character(c)) => c.is_ascii_alphanumeric(),
        Some(Node::Script(..)) | None => false,
        Some(_) => true,
    };
    if runs_on { format!("({})", plain_list(nodes, Ends::Closed).trim()) } else { argument(nodes) }
}

fn plain_list(nodes: &[Node], ends: Ends) -> String {
    let pieces = nodes.iter().enumerate().map(|(index, node)| {
        let placed = |text: String| {
            if needs_brackets(nodes, index, ends) { format!("({text})") } else { text }
        };
        match node {
            Node::Character(c) => c.to_string(),
            Node::Command(name) => look(name).into(),
            Node::Filling(value) => placed(text::compact(value)),
            Node::Group(_, inner) => plain_list(inner, Ends::Open),
            Node::Script(mark, inner) => {
                format!("{mark}{}", argument_before(inner, nodes.get(index + 1)))
            }
            Node::Fraction(_, [num, den]) => placed(format!("{}/{}", argument(num), argument(den))),
            Node::SquareRoot(inner) => format!("√{}", argument_before(inner, nodes.get(index + 1))),
        }
    });
    pieces.collect()
}

pub fn plain(nodes: &[Node]) -> String {
    plain_list(nodes, Ends::Closed).split_whitespace().collect::<Vec<_>>().join(" ")
}
