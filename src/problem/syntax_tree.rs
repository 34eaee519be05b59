//! An expression as it was typed, with the place of each part.

use crate::algebra::{Binding, Rational, Sign};
use crate::certificate::Formula;
use std::ops::Range;

#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Kind,
    pub span: Range<usize>,
}

/// Where a factor stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bar {
    Above,
    Below,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extreme {
    Max,
    Min,
}

impl Extreme {
    /// What it becomes under a sign: −max(a,b) = min(−a,−b).
    pub fn under(self, sign: Sign) -> Extreme {
        match (self, sign) {
            (own, Sign::Positive) => own,
            (Extreme::Max, Sign::Negative) => Extreme::Min,
            (Extreme::Min, Sign::Negative) => Extreme::Max,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Kind {
    Number(Rational),
    Name(String),
    Sum(Vec<(Sign, Node)>),
    Product(Vec<(Bar, Node)>),
    Power(Box<[Node; 2]>),
    Extreme(Extreme, Vec<Node>),
}

impl Node {
    pub fn children(&self) -> Vec<&Node> {
        match &self.kind {
            Kind::Number(_) | Kind::Name(_) => Vec::new(),
            Kind::Sum(terms) => terms.iter().map(|(_, node)| node).collect(),
            Kind::Product(factors) => factors.iter().map(|(_, node)| node).collect(),
            Kind::Power(parts) => parts.iter().collect(),
            Kind::Extreme(_, nodes) => nodes.iter().collect(),
        }
    }

    fn children_mut(&mut self) -> Vec<&mut Node> {
        match &mut self.kind {
            Kind::Number(_) | Kind::Name(_) => Vec::new(),
            Kind::Sum(terms) => terms.iter_mut().map(|(_, node)| node).collect(),
            Kind::Product(factors) => factors.iter_mut().map(|(_, node)| node).collect(),
            Kind::Power(parts) => parts.iter_mut().collect(),
            Kind::Extreme(_, nodes) => nodes.iter_mut().collect(),
        }
    }

    pub fn size(&self) -> usize {
        1 + self.children().into_iter().map(Node::size).sum::<usize>()
    }

    pub fn depth(&self) -> usize {
        1 + self.children().into_iter().map(Node::depth).max().unwrap_or(0)
    }

    /// Puts something else for each name.
    pub fn change_names<E>(
        &mut self,
        meaning: &mut impl FnMut(&str, Range<usize>) -> Result<Kind, E>,
    ) -> Result<(), E> {
        if let Kind::Name(name) = &self.kind {
            self.kind = meaning(name, self.span.clone())?;
            return Ok(());
        }
        self.children_mut().into_iter().try_for_each(|child| child.change_names(meaning))
    }

    /// A copy, all of whose parts are at one place of another text.
    pub fn placed_at(&self, span: &Range<usize>) -> Node {
        let mut copy = self.clone();
        let mut waiting = vec![&mut copy];
        while let Some(node) = waiting.pop() {
            node.span = span.clone();
            waiting.extend(node.children_mut());
        }
        copy
    }

    pub fn any(&self, test: &impl Fn(&Kind) -> bool) -> bool {
        test(&self.kind) || self.children().into_iter().any(|child| child.any(test))
    }

    /// Whether it has a max or a min in it.
    pub fn branches(&self) -> bool {
        self.any(&|kind| matches!(kind, Kind::Extreme(..)))
    }

    /// Its largest parts that have none.
    pub fn leaves(&self) -> Vec<&Node> {
        if self.branches() {
            self.children().into_iter().flat_map(Node::leaves).collect()
        } else {
            vec![self]
        }
    }

    /// A leaf in the syntax of certificates, with nothing simplified.
    pub fn formula(&self) -> Formula {
        Formula(self.written(Binding::Sum))
    }

    /// In parentheses, unless it binds at least as tightly as `needed`.
    fn written(&self, needed: Binding) -> String {
        let term = |(index, (sign, node)): (usize, &(Sign, Node))| match (index, sign) {
            (_, Sign::Negative) => format!("-{}", node.written(Binding::Product)),
            (0, Sign::Positive) => node.written(Binding::Product),
            (_, Sign::Positive) => format!("+{}", node.written(Binding::Product)),
        };
        let factor = |(index, (bar, node)): (usize, &(Bar, Node))| match (index, bar) {
            (_, Bar::Below) => format!("/{}", node.written(Binding::Power)),
            (0, Bar::Above) => node.written(Binding::Power),
            (_, Bar::Above) => format!("*{}", node.written(Binding::Power)),
        };
        let (binding, text) = match &self.kind {
            Kind::Number(x) if !x.den().is_one() => (Binding::Product, x.to_string()),
            Kind::Number(x) => (Binding::Atom, x.to_string()),
            Kind::Name(name) => (Binding::Atom, name.clone()),
            Kind::Sum(terms) => (Binding::Sum, terms.iter().enumerate().map(term).collect()),
            Kind::Product(factors) => {
                (Binding::Product, factors.iter().enumerate().map(factor).collect())
            }
            Kind::Power(parts) => {
                (Binding::Power, parts.each_ref().map(|part| part.written(Binding::Atom)).join("^"))
            }
            // A certificate has no such thing, and its checker reads no such text.
            Kind::Extreme(..) => (Binding::Atom, "?".into()),
        };
        if binding < needed { format!("({text})") } else { text }
    }
}
