//! The grammar of expressions. Products may be implicit, except straight after a division, where
//! readers disagree on what `1/2k` means.

use super::lexer::{MOST_NESTING, Names, Token, tokens};
use crate::algebra::Rational;
use crate::certificate::{Formula, Relation};
use crate::error::Diagnostic;
use std::ops::Range;

#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Kind,
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Number(Rational),
    Name(String),
    /// Terms, each with whether it is subtracted.
    Sum(Vec<(bool, Node)>),
    /// Factors, each with whether it divides.
    Product(Vec<(bool, Node)>),
    Power(Box<[Node; 2]>),
    /// A maximum if the flag is set, and otherwise a minimum.
    Extreme(bool, Vec<Node>),
}

impl Node {
    pub fn children(&self) -> Vec<&Node> {
        match &self.kind {
            Kind::Number(_) | Kind::Name(_) => Vec::new(),
            Kind::Sum(items) | Kind::Product(items) => items.iter().map(|(_, node)| node).collect(),
            Kind::Power(parts) => parts.iter().collect(),
            Kind::Extreme(_, nodes) => nodes.iter().collect(),
        }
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
        let joined = |items: &[(bool, Node)], [plain, inverted]: [&str; 2], needed: Binding| {
            let signed =
                items.iter().enumerate().map(|(index, (inverts, item))| match (index, inverts) {
                    (_, true) => inverted.to_owned() + &item.written(needed),
                    (0, false) => item.written(needed),
                    (_, false) => plain.to_owned() + &item.written(needed),
                });
            signed.collect::<String>()
        };
        let (binding, text) = match &self.kind {
            Kind::Number(x) if !x.den().is_one() => (Binding::Product, x.to_string()),
            Kind::Number(x) => (Binding::Atom, x.to_string()),
            Kind::Name(name) => (Binding::Atom, name.clone()),
            Kind::Sum(terms) => (Binding::Sum, joined(terms, ["+", "-"], Binding::Product)),
            Kind::Product(factors) => {
                (Binding::Product, joined(factors, ["*", "/"], Binding::Power))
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

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

type Parsed<T> = Result<T, Diagnostic>;

/// An expression, and the relations and expressions that are chained to it.
pub fn parse(text: &str, names: Names) -> Parsed<(Node, Vec<(Relation, Node)>)> {
    let mut parser = Parser { text, tokens: tokens(text, names)?, at: 0, depth: 0 };
    let (first, mut chain) = (parser.sum()?, Vec::new());
    while let Some(&Token::Relation(relation)) = parser.peek() {
        parser.at += 1;
        chain.push((relation, parser.sum()?));
    }
    match parser.peek() {
        None => Ok((first, chain)),
        Some(Token::Sign(',')) => Err(parser
            .error("unexpected comma")
            .help("write decimals with a point, and give each constraint separately")),
        Some(Token::Sign(')' | ']' | '}')) => Err(parser.error("this bracket closes nothing")),
        Some(_) => Err(parser.error("an operator is missing before this")),
    }
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<(Token, Range<usize>)>,
    at: usize,
    depth: usize,
}

impl Parser<'_> {
    fn peek(&self) -> Option<&Token> {
        self.tokens.get(self.at).map(|(token, _)| token)
    }

    fn here(&self) -> Range<usize> {
        self.tokens.get(self.at).map_or(self.text.len()..self.text.len(), |(_, span)| span.clone())
    }

    fn error(&self, message: &str) -> Diagnostic {
        Diagnostic::new(self.text, self.here(), message)
    }

    fn eat(&mut self, token: &Token) -> bool {
        let found = self.peek() == Some(token);
        self.at += usize::from(found);
        found
    }

    /// The node that runs from `start` to the last token read.
    fn node(&self, start: usize, kind: Kind) -> Node {
        Node {
            kind,
            span: start
                ..self.tokens.get(self.at.saturating_sub(1)).map_or(start, |(_, span)| span.end),
        }
    }

    fn list(
        &self,
        start: usize,
        mut items: Vec<(bool, Node)>,
        kind: fn(Vec<(bool, Node)>) -> Kind,
    ) -> Node {
        let alone = items.len() == 1;
        items
            .pop_if(|(inverted, _)| alone && !*inverted)
            .map_or_else(|| self.node(start, kind(items)), |(_, node)| node)
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Parsed<Node>) -> Parsed<Node> {
        if self.depth == MOST_NESTING {
            return Err(self
                .error(&format!("the formula is nested deeper than the limit of {MOST_NESTING}")));
        }
        self.depth += 1;
        let node = parse(self);
        self.depth -= 1;
        node
    }

    fn sum(&mut self) -> Parsed<Node> {
        let (start, mut terms) = (self.here().start, Vec::new());
        loop {
            let minus = self.eat(&Token::Sign('-'));
            if !minus && !self.eat(&Token::Sign('+')) && !terms.is_empty() {
                return Ok(self.list(start, terms, Kind::Sum));
            }
            terms.push((minus, self.product()?));
        }
    }

    fn product(&mut self) -> Parsed<Node> {
        let (start, mut factors) = (self.here().start, vec![(false, self.power()?)]);
        loop {
            let divides = self.eat(&Token::Sign('/'));
            if !divides && !self.eat(&Token::Sign('*')) {
                if !matches!(
                    self.peek(),
                    Some(
                        Token::Name(_)
                            | Token::Frac
                            | Token::Max
                            | Token::Min
                            | Token::Sign('(' | '[' | '{')
                    )
                ) {
                    return Ok(self.list(start, factors, Kind::Product));
                }
                if factors.last().is_some_and(|(divided, _)| *divided) {
                    let error = Diagnostic::new(
                        self.text,
                        start..self.here().end,
                        "this is ambiguous: is the last factor above or below the bar?",
                    );
                    return Err(error.help("add parentheses, as in (1/2)k or 1/(2k)"));
                }
            }
            factors.push((divides, self.power()?));
        }
    }

    fn power(&mut self) -> Parsed<Node> {
        let start = self.here().start;
        if self.eat(&Token::Sign('-')) {
            let negated = self.nested(Self::power)?;
            return Ok(self.node(start, Kind::Sum(vec![(true, negated)])));
        }
        let base = self.nested(Self::atom)?;
        if !self.eat(&Token::Sign('^')) {
            return Ok(base);
        }
        let exponent = self.nested(Self::power)?;
        Ok(self.node(start, Kind::Power(Box::new([base, exponent]))))
    }

    fn atom(&mut self) -> Parsed<Node> {
        let (start, token) = (self.here().start, self.peek().cloned());
        let kind = match token {
            Some(Token::Sign('(' | '[' | '{')) => {
                let mut items = self.bracketed()?;
                let alone = items.len() == 1;
                let inner = items.pop().filter(|_| alone).ok_or_else(|| {
                    Diagnostic::new(
                        self.text,
                        start..start + 1,
                        "a list needs max or min before it",
                    )
                    .help("write decimals with a point")
                })?;
                return Ok(self.node(start, inner.kind));
            }
            Some(Token::Number(x)) => self.skip(|_| Ok(Kind::Number(x)))?,
            Some(Token::Name(name)) => self.skip(|_| Ok(Kind::Name(name)))?,
            Some(Token::Frac) => self.skip(|p| {
                Ok(Kind::Product(vec![
                    (false, p.nested(Self::atom)?),
                    (true, p.nested(Self::atom)?),
                ]))
            })?,
            Some(Token::Max | Token::Min) => {
                self.skip(|p| Ok(Kind::Extreme(token == Some(Token::Max), p.bracketed()?)))?
            }
            _ => return Err(self.error("a number, a name or a bracket is expected here")),
        };
        Ok(self.node(start, kind))
    }

    fn skip(&mut self, then: impl FnOnce(&mut Self) -> Parsed<Kind>) -> Parsed<Kind> {
        self.at += 1;
        then(self)
    }

    /// Expressions between brackets, separated by commas.
    fn bracketed(&mut self) -> Parsed<Vec<Node>> {
        let opening = self.here();
        let closer = [('(', ')'), ('[', ']'), ('{', '}')]
            .into_iter()
            .find(|(open, _)| self.eat(&Token::Sign(*open)));
        let (_, closer) = closer.ok_or_else(|| self.error("a bracket is expected here"))?;
        let mut items = Vec::new();
        while items.is_empty() || self.eat(&Token::Sign(',')) {
            let mut item = self.sum()?;
            if self.eat(&Token::Over) {
                let (start, below) = (item.span.start, self.sum()?);
                item = self.node(start, Kind::Product(vec![(false, item), (true, below)]));
            }
            items.push(item);
        }
        match self.peek() {
            Some(Token::Sign(c)) if *c == closer => self.at += 1,
            None => {
                return Err(Diagnostic::new(
                    self.text,
                    opening,
                    format!("this bracket has no closing `{closer}`"),
                ));
            }
            Some(_) => {
                return Err(self.error(&format!("an operator or `{closer}` is expected here")));
            }
        }
        Ok(items)
    }
}
