//! The ranges of the pieces of a bound, with names for the ends that are too long to write in
//! place.

use crate::algebra::{Expr, Function, Operator, Real, Sign};
use crate::certificate::Relation;
use crate::symbolic::integers::{Tendency, tendency};
use crate::theorem::chain::{Chain, Shown};
use crate::theorem::piece::Piece;
use crate::theorem::statement::Statement;
use crate::theorem::tail::Run;
use crate::theorem::tidy::tidy;
use crate::theorem::whole::Theorem;

const LONGEST_END: usize = 19;

/// An end of a range, as it is shown.
pub struct Border<T> {
    pub at: T,
    pub included: bool,
}

/// A number, or a formula in the index of a tail.
pub enum Place {
    Number(Real),
    Moving(Expr),
}

/// Where a piece holds. An end that is absent is infinite.
pub struct Span<T> {
    pub from: Option<Border<T>>,
    pub to: Option<Border<T>>,
    /// For a tail, the integers that its index runs over.
    pub index: Option<Chain>,
    pub is_point: bool,
}

impl<T> Span<T> {
    pub fn map<U>(self, mut show: impl FnMut(T) -> U) -> Span<U> {
        let mut border = |own: Border<T>| Border { at: show(own.at), included: own.included };
        let from = self.from.map(&mut border);
        Span { from, to: self.to.map(border), index: self.index, is_point: self.is_point }
    }
}

impl Span<Expr> {
    /// As in 1/2 ≤ σ < 1.
    pub fn inequality(self, variable: &str) -> Chain {
        let variable = Expr::name(variable);
        let below =
            |end: &Border<Expr>| if end.included { Relation::AtMost } else { Relation::Less };
        match (self.from, self.to) {
            (Some(from), _) if self.is_point => Chain::equation(variable, from.at),
            (Some(from), Some(to)) => {
                Chain::new(from.at.clone(), below(&from), variable).then(below(&to), to.at)
            }
            (Some(from), None) => Chain::new(variable, below(&from).mirrored(), from.at),
            (None, Some(to)) => Chain::new(variable, below(&to), to.at),
            (None, None) => variable.into(),
        }
    }
}

/// The ends of the pieces in the tails. Each is a function of the index with a name, as in s(m).
pub struct MovingEnds {
    letter: String,
    index: String,
    /// Each function, and its value at the next index.
    known: Vec<[Function; 2]>,
}

/// What a tail fills.
pub struct Sweep {
    /// The end with which each step begins.
    pub begins: Expr,
    pub run: Run,
}

impl MovingEnds {
    pub fn of(statement: &Statement) -> MovingEnds {
        let mut ends = MovingEnds {
            letter: statement.letters.fresh(&["s", "u", "v", "y", "z"]),
            index: statement.theorem.word_letter().into(),
            known: Vec::new(),
        };
        let pieces = statement.theorem.tails();
        let tails = pieces.iter().filter(|piece| piece.ray().is_none()).filter_map(Piece::tail);
        for tail in tails {
            let inner = &tail.inner_and_outer()[0].at;
            ends.known.extend(tail.run.next(inner).map(|next| [inner.clone(), next]));
        }
        ends
    }

    fn call(&self, place: usize, argument: Expr) -> Expr {
        let subscript =
            if self.known.len() > 1 { format!("_{}", place + 1) } else { String::new() };
        Expr::Call(Operator::Named(format!("{}{subscript}", self.letter)), vec![argument])
    }

    fn name(&self, end: &Function) -> Expr {
        let index = Function::name(&self.index);
        let arguments = [Expr::from(&index), Expr::from(&(&index + Function::ONE))];
        let named = arguments.into_iter().enumerate().find_map(|(shift, argument)| {
            let place = self.known.iter().position(|known| known[shift] == *end)?;
            Some(self.call(place, argument))
        });
        named.unwrap_or_else(|| tidy(end))
    }

    /// Each name with its formula. That of an end which tends to a number is taken from there.
    pub fn definitions(&self) -> Vec<Chain> {
        let define = |(place, [end, _]): (usize, &[Function; 2])| {
            let mut formula = tidy(end);
            if let Ok(Tendency::To(limit)) = tendency(end) {
                let rest = end - Function::from(limit.clone());
                let sign = Sign::negative_if(rest.eventual_sign() < 0);
                let mut terms = Expr::from(&limit).terms();
                terms.push((sign, tidy(&sign.of::<Function>(rest))));
                let shorter = Expr::sum(terms);
                formula = std::cmp::min_by_key(formula, shorter, Expr::length);
            }
            Chain::equation(self.call(place, Expr::name(&self.index)), formula)
        };
        self.known.iter().enumerate().map(define).collect()
    }

    /// Each tail that is not one piece.
    pub fn sweeps(&self, theorem: &Theorem) -> Vec<Sweep> {
        let pieces = theorem.tails();
        let runs = pieces.chunk_by(Piece::is_in_step_with).filter_map(|run| {
            let is_rising = run[0].tail()?.run.direction == Sign::Positive;
            let innermost = if is_rising { run.first() } else { run.last() };
            let tail = innermost.filter(|piece| piece.ray().is_none())?.tail()?;
            Some(Sweep { begins: self.name(&tail.inner_and_outer()[0].at), run: tail.run.clone() })
        });
        runs.collect()
    }

    pub fn span(&self, piece: &Piece) -> Span<Place> {
        let mut span = Span { from: None, to: None, index: None, is_point: false };
        if let Some(interval) = &piece.interval {
            [span.from, span.to] = [&interval.from, &interval.to].map(|end| {
                Some(Border { at: Place::Number(end.x.clone()), included: end.included })
            });
            span.is_point = interval.only_point().is_some();
        } else if let Some(tail) = piece.ray() {
            let at = Place::Number(Real::Rational(tail.run.first.clone()));
            let side =
                if tail.run.direction == Sign::Positive { &mut span.from } else { &mut span.to };
            *side = Some(Border { at, included: tail.inner_and_outer()[0].included });
        } else if let Some(tail) = &piece.tail {
            [span.from, span.to] = tail.ends.each_ref().map(|end| {
                Some(Border { at: Place::Moving(self.name(&end.at)), included: end.included })
            });
            let start = tail.start().cast_signed().into();
            span.index = Some(Chain::new(Expr::name(&self.index), Relation::AtLeast, start));
        }
        span
    }
}

pub struct Breakpoints<'a> {
    variable: &'a str,
    pub moving: MovingEnds,
    named: Vec<Real>,
}

impl<'a> Breakpoints<'a> {
    pub fn new(statement: &Statement<'a>) -> Breakpoints<'a> {
        let moving = MovingEnds::of(statement);
        Breakpoints { variable: statement.theorem.letter(), moving, named: Vec::new() }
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

    pub fn span(&mut self, piece: &Piece) -> Span<Expr> {
        self.moving.span(piece).map(|place| match place {
            Place::Number(x) => self.end(&x),
            Place::Moving(name) => name,
        })
    }

    /// The names that were given to numbers, each with its number.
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
    /// witnesses; but each piece of a tail keeps the ends that have its name.
    pub(crate) fn formulas(&self) -> Vec<Piece> {
        let mut all: Vec<Piece> = Vec::new();
        for piece in self.all_pieces() {
            let is_same = |last: &&mut Piece| {
                last.function() == piece.function() && last.tail.is_none() && piece.tail.is_none()
            };
            match all.last_mut().filter(is_same) {
                Some(last) => last.stretch_over(&piece),
                None => all.push(piece),
            }
        }
        all.retain(|piece| piece.witness.is_some());
        all
    }
}
