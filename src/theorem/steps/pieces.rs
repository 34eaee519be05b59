//! The intervals of a piecewise bound, with names for the ends that are too long to write in place.

use crate::algebra::{Expr, Real};
use crate::certificate::Relation;
use crate::theorem::chain::{Chain, Shown};
use crate::theorem::piece::{End, Interval, Piece};
use crate::theorem::whole::Theorem;

const LONGEST_END: usize = 19;

pub struct Breakpoints<'a> {
    variable: &'a str,
    named: Vec<Real>,
}

impl Breakpoints<'_> {
    pub fn new(variable: &str) -> Breakpoints<'_> {
        Breakpoints { variable, named: Vec::new() }
    }

    fn name(&self, index: usize) -> Expr {
        Expr::name(format!("{}_{}", self.variable, index + 1))
    }

    fn end(&mut self, x: &Real) -> Expr {
        if let Some(short) = x.rational().map(Expr::from).filter(|own| own.length() <= LONGEST_END)
        {
            return short;
        }
        let known = self.named.iter().position(|known| known.compare(x).is_eq());
        let index = known.unwrap_or_else(|| {
            self.named.push(x.clone());
            self.named.len() - 1
        });
        self.name(index)
    }

    pub fn interval(&mut self, interval: &Interval) -> Chain {
        let variable = Expr::name(self.variable);
        let Interval { from, to } = interval;
        if interval.only_point().is_some() {
            return Chain::equation(variable, self.end(&from.x));
        }
        let relation = |end: &End| if end.included { Relation::AtMost } else { Relation::Less };
        Chain::new(self.end(&from.x), relation(from), variable).then(relation(to), self.end(&to.x))
    }

    pub fn ends(&mut self, interval: &Interval) -> [Expr; 2] {
        [self.end(&interval.from.x), self.end(&interval.to.x)]
    }

    /// The names that were given, each with its number.
    pub fn definitions(&self) -> Vec<(Expr, Shown)> {
        self.named
            .iter()
            .enumerate()
            .map(|(index, x)| (self.name(index), Shown::of(x, self.variable, 15)))
            .collect()
    }
}

impl Theorem {
    /// The pieces that have a value. Neighbours with the same formula are one, whatever their
    /// witnesses.
    pub(crate) fn formulas(&self) -> Vec<Piece> {
        let mut all: Vec<Piece> = Vec::new();
        for piece in self.pieces() {
            match all.last_mut().filter(|last| last.function() == piece.function()) {
                Some(Piece { interval: Some(last), .. })
                    if let Some(next) = piece.interval.clone() =>
                {
                    last.to = next.to
                }
                _ => all.push(piece),
            }
        }
        all.retain(|piece| piece.witness.is_some());
        all
    }
}
