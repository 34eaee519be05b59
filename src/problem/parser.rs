//! The grammar of expressions. Products may be implicit, except straight after a division, where
//! readers disagree on what `1/2k` means.

use super::lexer::{MOST_NESTING, Names, Token, tokens};
use super::syntax_tree::{Bar, Extreme, Kind, Node};
use crate::algebra::Sign;
use crate::certificate::Relation;
use crate::error::Diagnostic;
use std::ops::Range;

type Parsed<T> = Result<T, Diagnostic>;

/// An expression, and the relations and expressions that are chained to it.
pub fn parse(text: &str, names: Names) -> Parsed<(Node, Vec<(Relation, Node)>)> {
    let mut parser = Parser { text, tokens: tokens(text, names)?, at: 0, depth: 0 };
    let first = parser.sum()?;
    let mut chain = Vec::new();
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
        let start = self.here().start;
        let mut terms = Vec::new();
        loop {
            let sign = Sign::negative_if(self.eat(&Token::Sign('-')));
            if sign == Sign::Positive && !self.eat(&Token::Sign('+')) && !terms.is_empty() {
                break;
            }
            terms.push((sign, self.product()?));
        }
        if let [(Sign::Positive, _)] = terms.as_slice() {
            return Ok(terms.remove(0).1);
        }
        Ok(self.node(start, Kind::Sum(terms)))
    }

    /// Whether a factor follows with no sign before it.
    fn is_at_factor(&self) -> bool {
        let opens = |token: &Token| matches!(token, Token::Sign('(' | '[' | '{'));
        self.peek().is_some_and(|token| {
            opens(token) || matches!(token, Token::Name(_) | Token::Frac | Token::Max | Token::Min)
        })
    }

    fn product(&mut self) -> Parsed<Node> {
        let start = self.here().start;
        let mut factors = vec![(Bar::Above, self.power()?)];
        loop {
            let bar = if self.eat(&Token::Sign('/')) {
                Bar::Below
            } else if self.eat(&Token::Sign('*')) {
                Bar::Above
            } else if !self.is_at_factor() {
                break;
            } else if let Some((Bar::Below, _)) = factors.last() {
                let message = "this is ambiguous: is the last factor above or below the bar?";
                let error = Diagnostic::new(self.text, start..self.here().end, message);
                return Err(error.help("add parentheses, as in (1/2)k or 1/(2k)"));
            } else {
                Bar::Above
            };
            factors.push((bar, self.power()?));
        }
        Ok(if factors.len() == 1 {
            factors.remove(0).1
        } else {
            self.node(start, Kind::Product(factors))
        })
    }

    fn power(&mut self) -> Parsed<Node> {
        let start = self.here().start;
        if self.eat(&Token::Sign('-')) {
            let negated = self.nested(Self::power)?;
            return Ok(self.node(start, Kind::Sum(vec![(Sign::Negative, negated)])));
        }
        let base = self.nested(Self::atom)?;
        if !self.eat(&Token::Sign('^')) {
            return Ok(base);
        }
        let exponent = self.nested(Self::power)?;
        Ok(self.node(start, Kind::Power(Box::new([base, exponent]))))
    }

    fn atom(&mut self) -> Parsed<Node> {
        let start = self.here().start;
        let token = self.peek().cloned();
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
            Some(Token::Frac) => self.skip(Self::fraction)?,
            Some(Token::Max) => self.skip(|p| Ok(Kind::Extreme(Extreme::Max, p.bracketed()?)))?,
            Some(Token::Min) => self.skip(|p| Ok(Kind::Extreme(Extreme::Min, p.bracketed()?)))?,
            _ => return Err(self.error("a number, a name or a bracket is expected here")),
        };
        Ok(self.node(start, kind))
    }

    fn fraction(&mut self) -> Parsed<Kind> {
        let above = self.nested(Self::atom)?;
        let below = self.nested(Self::atom)?;
        Ok(Kind::Product(vec![(Bar::Above, above), (Bar::Below, below)]))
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
                let start = item.span.start;
                let below = self.sum()?;
                item =
                    self.node(start, Kind::Product(vec![(Bar::Above, item), (Bar::Below, below)]));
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
