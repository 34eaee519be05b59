//! Formulas with relations between them, such as 0 < a < b or k + l = 5/6 > 0.

use super::tidy::{radicals, tidy};
use crate::algebra::{Expr, Function, Real};
use crate::certificate::Relation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    Is(Relation),
    Differs,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain {
    pub first: Expr,
    pub links: Vec<(Link, Expr)>,
}

impl From<Expr> for Chain {
    fn from(first: Expr) -> Chain {
        Chain { first, links: Vec::new() }
    }
}

impl Chain {
    pub fn new(left: Expr, relation: Relation, right: Expr) -> Chain {
        Chain::from(left).then(relation, right)
    }

    pub fn equation(left: Expr, right: Expr) -> Chain {
        Chain::from(left).equals(right)
    }

    pub fn nonzero(left: Expr) -> Chain {
        Chain { first: left, links: vec![(Link::Differs, Expr::ZERO)] }
    }

    /// A formula; or a fraction, and its first digits.
    pub fn of_value(value: &Function, digits: u32) -> Chain {
        let fraction = value.constant().filter(|x| !x.den().is_one());
        fraction
            .into_iter()
            .fold(tidy(value).into(), |chain: Chain, x| chain.equals(x.decimal(digits).into()))
    }

    /// A number in radicals, and its first digits.
    pub fn of_radicals(x: &Real, digits: u32) -> Option<Chain> {
        match x {
            Real::Rational(x) => Some(Chain::of_value(&x.clone().into(), digits)),
            Real::Root { .. } => Some(Chain::equation(radicals(x)?, x.decimal(digits).into())),
        }
    }

    pub fn last(&self) -> &Expr {
        self.links.last().map_or(&self.first, |(_, last)| last)
    }

    pub fn then(mut self, relation: Relation, next: Expr) -> Chain {
        self.links.push((Link::Is(relation), next));
        self
    }

    /// A formula that is written in the same way is not repeated.
    pub fn equals(self, next: Expr) -> Chain {
        if *self.last() == next { self } else { self.then(Relation::Equal, next) }
    }

    /// The chain, after `name =`.
    pub fn named(self, name: Expr) -> Chain {
        let mut chain = Chain::equation(name, self.first);
        chain.links.extend(self.links);
        chain
    }

    pub fn members(&self) -> impl Iterator<Item = &Expr> {
        std::iter::once(&self.first).chain(self.links.iter().map(|(_, member)| member))
    }

    /// Whether all its relations point upwards, or all downwards, or neither.
    fn direction(&self) -> Option<bool> {
        let ascends = |(link, _): &(Link, Expr)| match link {
            Link::Is(Relation::Less | Relation::AtMost) => Some(true),
            Link::Is(Relation::Greater | Relation::AtLeast) => Some(false),
            Link::Is(Relation::Equal) | Link::Differs => None,
        };
        ascends(self.links.first()?)
            .filter(|first| self.links.iter().all(|link| ascends(link) == Some(*first)))
    }

    /// The conditions, with 0 < a and a < b joined into 0 < a < b.
    pub fn joined(conditions: impl IntoIterator<Item = Chain>) -> Vec<Chain> {
        let mut all: Vec<Chain> = Vec::new();
        for next in conditions {
            let goes_on = |last: &&mut Chain| {
                *last.last() == next.first
                    && !next.first.names().is_empty()
                    && last.direction().is_some_and(|direction| next.direction() == Some(direction))
            };
            match all.last_mut().filter(goes_on) {
                Some(last) => last.links.extend(next.links),
                None => all.push(next),
            }
        }
        all
    }
}

/// An irrational number that has no short radicals: its first digits, and a polynomial's equation.
pub struct Root {
    pub digits: Expr,
    pub polynomial: Expr,
}

/// A number as it is shown.
pub enum Shown {
    Radicals(Chain),
    Root(Root),
}

impl Shown {
    /// A radicand with more characters than this cannot be broken across lines.
    const LONGEST_RADICAND: usize = 45;

    /// `unknown` names the unknown of the polynomial.
    pub fn of(x: &Real, unknown: &str, digits: u32) -> Shown {
        fn fits(expr: &Expr) -> bool {
            match expr {
                Expr::SquareRoot(radicand) => radicand.length() <= Shown::LONGEST_RADICAND,
                other => other.children().into_iter().all(fits),
            }
        }
        match (Chain::of_radicals(x, digits).filter(|chain| fits(&chain.first)), x) {
            (Some(chain), _) => Shown::Radicals(chain),
            (None, Real::Rational(x)) => Shown::Radicals(Expr::from(x).into()),
            (None, Real::Root { polynomial, .. }) => Shown::Root(Root {
                digits: x.decimal(digits.max(30)).into(),
                polynomial: (&Function::polynomial(polynomial, &Function::name(unknown))).into(),
            }),
        }
    }
}
