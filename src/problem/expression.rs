//! Evaluating an expression exactly. One with max and min in it is brought to a minimum of maxima.

use super::lexer::Names;
use super::parser::parse;
use super::syntax_tree::{Bar, Extreme, Kind, Node};
use crate::algebra::{ArithmeticError, Function, Rational, Sign, Symbol};
use crate::certificate::{Condition, Formula, Relation};
use crate::error::Diagnostic;
use std::cell::Cell;

const MOST_BRANCHES: usize = 256;
/// Operations on long numbers or formulas in one expression, so that none takes long to read.
const MOST_WORK: u64 = 3_000_000;

type Parsed<T> = Result<T, Diagnostic>;
/// The values of names. A name without one stays a symbol.
pub type Lookup = [(String, Function)];
/// The minimum over the outer list of the maximum over the inner ones.
pub type MinOfMax = Vec<Vec<Function>>;

#[derive(Clone, Debug)]
pub struct Expression {
    pub(super) text: String,
    pub(super) root: Node,
}

impl Expression {
    pub fn parse(text: &str, names: Names) -> Parsed<Expression> {
        let (root, chain) = parse(text, names)?;
        match chain.first() {
            None => Ok(Expression { text: text.into(), root }),
            Some((_, next)) => Err(Diagnostic::new(
                text,
                root.span.end..next.span.start,
                "a formula is expected here, not a comparison",
            )),
        }
    }

    /// The links of a chain such as `0 < a < b`.
    pub fn comparisons(
        text: &str,
        names: Names,
    ) -> Parsed<Vec<(Expression, Relation, Expression)>> {
        let (first, chain) = parse(text, names)?;
        if chain.is_empty() || chain.len() > 64 {
            return Err(Diagnostic::new(
                text,
                first.span,
                "a condition needs one of <, <=, =, >=, >, and at most 64 of them",
            ));
        }
        let expression = |root: &Node| Expression { text: text.into(), root: root.clone() };
        let lefts = [&first].into_iter().chain(chain.iter().map(|(_, node)| node));
        Ok(lefts
            .zip(&chain)
            .map(|(left, (relation, right))| (expression(left), *relation, expression(right)))
            .collect())
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.root.any(&|kind| matches!(kind, Kind::Name(used) if used == name))
    }

    pub fn value(&self, lookup: &Lookup) -> Parsed<Function> {
        self.evaluator(lookup).value(&self.root)
    }

    pub(super) fn evaluator<'a>(&'a self, lookup: &'a Lookup) -> Evaluator<'a> {
        Evaluator { text: &self.text, lookup, work: Cell::new(0) }
    }
}

/// A number, such as `3/4`, `0.75` or `2^-10`.
pub fn number(text: &str) -> Parsed<Rational> {
    let expression = Expression::parse(text, Names::only(&[]));
    let value = expression.map_err(Diagnostic::of_no_parameter)?.value(&[])?;
    value
        .constant()
        .cloned()
        .ok_or_else(|| Diagnostic::new(text, 0..text.len(), "a number is expected here"))
}

/// The links of a chain of comparisons, as a certificate states them.
pub fn condition(text: &str, names: Names, lookup: &Lookup) -> Parsed<Vec<Condition>> {
    let side = |side: Expression| side.value(lookup).map(Formula::of);
    let links = Expression::comparisons(text, names)?.into_iter();
    links
        .map(|(left, relation, right)| {
            Ok(Condition { left: side(left)?, relation, right: side(right)? })
        })
        .collect()
}

pub(super) struct Evaluator<'a> {
    text: &'a str,
    lookup: &'a Lookup,
    work: Cell<u64>,
}

impl Evaluator<'_> {
    pub fn error(&self, node: &Node, message: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::new(self.text, node.span.clone(), message)
    }

    fn limited(&self, node: &Node, result: Result<Function, ArithmeticError>) -> Parsed<Function> {
        let value = result.and_then(Function::limited).map_err(|error| self.error(node, error))?;
        let cost = match &value {
            Function::Constant(x) => (x.num().bits() / 64 + 1) * (x.den().bits() / 512 + 1),
            Function::Ratio(num, den) => {
                (num.terms().len() * den.terms().len()) as u64 * (40 + num.bits().max(den.bits()))
            }
        };
        self.work.set(self.work.get() + cost);
        if self.work.get() > MOST_WORK {
            Err(self.error(node, "the formula takes more arithmetic than the limit allows"))
        } else {
            Ok(value)
        }
    }

    pub fn value(&self, node: &Node) -> Parsed<Function> {
        match &node.kind {
            Kind::Number(x) => Ok(x.clone().into()),
            Kind::Name(name) => Ok(self
                .lookup
                .iter()
                .find(|(known, _)| known == name)
                .map_or_else(|| Function::name(name), |(_, x)| x.clone())),
            Kind::Sum(terms) => terms.iter().try_fold(Function::ZERO, |sum, (sign, term)| {
                self.limited(node, Ok(sum + sign.of(self.value(term)?)))
            }),
            Kind::Product(factors) => self.product(factors.iter()),
            Kind::Power(parts) => {
                let base = self.value(&parts[0])?;
                let exponent = self.value(&parts[1])?;
                let of_pair = |f: &Function| {
                    f.symbols()
                        .iter()
                        .any(|s| matches!(s, Symbol::Name(name) if ["k", "l"].contains(&&**name)))
                };
                if exponent.constant().is_none() && (of_pair(&base) || of_pair(&exponent)) {
                    return Err(self.error(
                        node,
                        "a power that has k or l in it needs a number for its exponent",
                    ));
                }
                self.limited(node, base.power(&exponent))
            }
            Kind::Extreme(..) => Err(self.error(node, "max and min cannot be used here")),
        }
    }

    fn product<'n>(&self, mut factors: impl Iterator<Item = &'n (Bar, Node)>) -> Parsed<Function> {
        factors.try_fold(Function::ONE, |product, (bar, factor)| {
            let value = self.value(factor)?;
            self.limited(
                factor,
                if *bar == Bar::Below { product.divide(&value) } else { Ok(product * value) },
            )
        })
    }

    /// A maximum for each way to choose one from either side, made by `join`.
    fn across(
        &self,
        node: &Node,
        sides: [MinOfMax; 2],
        join: impl Fn(&[Function], &[Function]) -> Parsed<Vec<Function>>,
    ) -> Parsed<MinOfMax> {
        let [left, right] = &sides;
        let size = |side: &MinOfMax| side.iter().map(Vec::len).sum::<usize>();
        if size(left) * size(right) > MOST_BRANCHES {
            return Err(
                self.error(node, "max and min give more branches here than the limit of 256")
            );
        }
        left.iter().flat_map(|a| right.iter().map(|b| join(a, b))).collect()
    }

    /// A product in which one factor has a max or a min.
    fn scaled(
        &self,
        node: &Node,
        factors: &[(Bar, Node)],
        inner: &Node,
        sign: Sign,
    ) -> Parsed<MinOfMax> {
        let scale =
            self.product(factors.iter().filter(|(_, factor)| !std::ptr::eq(factor, inner)))?;
        let Some(scale) = scale.constant() else {
            let error = self.error(node, "max and min can be multiplied only by a number");
            return Err(error.help("move the factor inside the brackets"));
        };
        let sign = if scale.sign() < 0 { sign.opposite() } else { sign };
        let scaled = |list: Vec<Function>| {
            list.into_iter().map(|x| x * Function::from(scale.abs())).collect()
        };
        Ok(self.branches(inner, sign)?.into_iter().map(scaled).collect())
    }

    /// The node, with the sign, as a minimum of maxima.
    pub fn branches(&self, node: &Node, sign: Sign) -> Parsed<MinOfMax> {
        if !node.branches() {
            return Ok(vec![vec![sign.of(self.value(node)?)]]);
        }
        match &node.kind {
            // A sum of maxima is the maximum of all the sums, and so for minima.
            Kind::Sum(terms) => {
                terms.iter().try_fold(vec![vec![Function::ZERO]], |sum, (own, term)| {
                    let term = self.branches(term, Sign::negative_if(*own != sign))?;
                    self.across(node, [sum, term], |a, b| {
                        a.iter()
                            .flat_map(|x| b.iter().map(move |y| self.limited(node, Ok(x + y))))
                            .collect()
                    })
                })
            }
            // Max distributes over min.
            Kind::Extreme(extreme, nodes) if extreme.under(sign) == Extreme::Max => {
                nodes.iter().try_fold(vec![Vec::new()], |all, own| {
                    self.across(node, [all, self.branches(own, sign)?], |a, b| Ok([a, b].concat()))
                })
            }
            Kind::Extreme(_, nodes) => Ok(nodes
                .iter()
                .map(|own| self.branches(own, sign))
                .collect::<Parsed<Vec<_>>>()?
                .concat()),
            Kind::Product(factors)
                if let Some((Bar::Above, inner)) =
                    factors.iter().find(|(_, factor)| factor.branches()) =>
            {
                self.scaled(node, factors, inner, sign)
            }
            _ => Err(self.error(node, "max and min cannot be in a denominator or a power")),
        }
    }
}
