//! The one tree for every formula that is shown. No node holds a sign or a bracket as text: each
//! notation has one printer, which finds the brackets from how tightly the nodes bind.

use super::{Decimal, Int, Rational, Sign};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Expr {
    /// Not negative.
    Whole(Int),
    /// Not negative.
    Decimal(Decimal),
    Name(String),
    /// A negation is a sum of one term.
    Sum(Vec<(Sign, Expr)>),
    Product(Vec<Expr>),
    Quotient(Box<[Expr; 2]>),
    Power(Box<[Expr; 2]>),
    SquareRoot(Box<Expr>),
    Call(Operator, Vec<Expr>),
}

/// What stands before a list in brackets.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Operator {
    /// Nothing: the list is a point.
    Point,
    Max,
    Min,
    /// A function by its name, as in θ(σ) or o(1).
    Named(String),
}

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

impl Expr {
    pub const ZERO: Expr = Expr::Whole(Int::ZERO);
    pub const ONE: Expr = Expr::Whole(Int::ONE);

    pub fn name(name: impl Into<String>) -> Expr {
        Expr::Name(name.into())
    }

    pub fn point(coordinates: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::Call(Operator::Point, coordinates.into_iter().collect())
    }

    pub fn sum(mut terms: Vec<(Sign, Expr)>) -> Expr {
        terms.retain(|(_, term)| *term != Expr::ZERO);
        match terms.as_mut_slice() {
            [] => Expr::ZERO,
            [(Sign::Positive, only)] => std::mem::replace(only, Expr::ZERO),
            _ => Expr::Sum(terms),
        }
    }

    /// A factor that is a product gives its own factors, and 1 gives none.
    pub fn product(factors: impl IntoIterator<Item = Expr>) -> Expr {
        let mut all: Vec<Expr> = factors.into_iter().flat_map(Expr::factors).collect();
        if all.len() > 1 { Expr::Product(all) } else { all.pop().unwrap_or(Expr::ONE) }
    }

    pub fn signed(self, sign: Sign) -> Expr {
        Expr::sum(vec![(sign, self)])
    }

    /// The sign of a negated numerator goes in front.
    pub fn over(self, den: Expr) -> Expr {
        if den == Expr::ONE {
            return self;
        }
        let (sign, num) = self.sign_and_size();
        Expr::Quotient(Box::new([num, den])).signed(sign)
    }

    pub fn raised(self, exponent: Expr) -> Expr {
        if exponent == Expr::ONE { self } else { Expr::Power(Box::new([self, exponent])) }
    }

    pub fn minus(self, other: Expr) -> Expr {
        let (sign, size) = other.sign_and_size();
        let mut terms = self.terms();
        terms.push((sign.opposite(), size));
        Expr::sum(terms)
    }

    /// The operand of a negation, or else the whole.
    pub fn sign_and_size(self) -> (Sign, Expr) {
        match self {
            Expr::Sum(mut terms) if terms.len() == 1 => terms.remove(0),
            other => (Sign::Positive, other),
        }
    }

    pub fn terms(self) -> Vec<(Sign, Expr)> {
        match self {
            Expr::Sum(terms) => terms,
            zero if zero == Expr::ZERO => Vec::new(),
            other => vec![(Sign::Positive, other)],
        }
    }

    pub fn factors(self) -> Vec<Expr> {
        match self {
            Expr::Product(factors) => factors,
            one if one == Expr::ONE => Vec::new(),
            other => vec![other],
        }
    }

    /// How tightly it binds, when a quotient is written with a slash.
    pub fn binding(&self) -> Binding {
        match self {
            Expr::Sum(_) => Binding::Sum,
            Expr::Quotient(_) => Binding::Quotient,
            Expr::Product(_) => Binding::Product,
            Expr::Power(_) | Expr::SquareRoot(_) => Binding::Power,
            Expr::Whole(_) | Expr::Decimal(_) | Expr::Name(_) | Expr::Call(..) => Binding::Atom,
        }
    }

    pub fn children(&self) -> Vec<&Expr> {
        match self {
            Expr::Whole(_) | Expr::Decimal(_) | Expr::Name(_) => Vec::new(),
            Expr::Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
            Expr::Product(items) | Expr::Call(_, items) => items.iter().collect(),
            Expr::Quotient(parts) | Expr::Power(parts) => parts.iter().collect(),
            Expr::SquareRoot(radicand) => vec![radicand],
        }
    }

    /// The names in it, with repeats.
    pub fn names(&self) -> Vec<&str> {
        match self {
            Expr::Name(name) => vec![name],
            other => other.children().into_iter().flat_map(Expr::names).collect(),
        }
    }

    /// About how many characters it takes, in any notation.
    pub fn length(&self) -> usize {
        match self {
            Expr::Whole(n) => usize::try_from(n.bits() * 3 / 10 + 1).unwrap_or(usize::MAX),
            Expr::Decimal(decimal) => decimal.digits.len(),
            Expr::Name(_) => 1,
            Expr::Product(factors) => factors.iter().map(Expr::length).sum(),
            other => other.children().into_iter().map(|child| child.length() + 1).sum(),
        }
    }

    /// What is printed first, if no bracket comes before it.
    pub fn leftmost(&self) -> &Expr {
        match self {
            Expr::Power(parts) if parts[0].binding() == Binding::Atom => &parts[0],
            other => other,
        }
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Expr::Whole(_) | Expr::Decimal(_))
    }
}

impl From<&Int> for Expr {
    fn from(n: &Int) -> Expr {
        Expr::Whole(n.abs()).signed(Sign::negative_if(n.sign() < 0))
    }
}

impl From<i64> for Expr {
    fn from(n: i64) -> Expr {
        Expr::from(&Int::from(n))
    }
}

impl From<&Rational> for Expr {
    fn from(x: &Rational) -> Expr {
        Expr::from(x.num()).over(x.den().into())
    }
}

impl From<Decimal> for Expr {
    fn from(Decimal { digits, exact }: Decimal) -> Expr {
        let size = Decimal { digits: digits.trim_start_matches('-').into(), exact };
        Expr::Decimal(size).signed(Sign::negative_if(digits.starts_with('-')))
    }
}
