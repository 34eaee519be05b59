//! From a function to its tree, multiplied out, and back.

use super::expression::Expr;
use super::{
    ArithmeticError, Divisor, Function, Int, Monomial, Poly, Rational, Real, Sign, Surd, Symbol,
};

impl From<&Monomial> for Expr {
    fn from(monomial: &Monomial) -> Expr {
        let powers = monomial.0.iter().filter_map(|(symbol, exponent)| {
            let base = match symbol {
                Symbol::Name(name) => Expr::name(&**name),
                Symbol::Power(power) => Expr::clone(power),
                Symbol::Exponential(..) => return None,
            };
            Some(base.raised(i64::from(*exponent).into()))
        });
        let exponentials = monomial
            .exponentials()
            .into_iter()
            .map(|(name, base)| Expr::Whole(base).raised(Expr::name(name)));
        Expr::product(powers.chain(exponentials))
    }
}

/// A difference of two terms starts with the positive one, as in 31 − 36σ.
pub fn ordered_sum(mut terms: Vec<(Sign, Expr)>) -> Expr {
    if matches!(terms.as_slice(), [(Sign::Negative, _), (Sign::Positive, _)]) {
        terms.reverse();
    }
    Expr::sum(terms)
}

/// The polynomial, with the size of each coefficient written by `size`.
fn terms(p: &Poly, size: impl Fn(Int) -> Expr) -> Expr {
    let term = |(monomial, c): (&Monomial, &Int)| {
        (Sign::negative_if(c.sign() < 0), Expr::product([size(c.abs()), monomial.into()]))
    };
    ordered_sum(p.ordered_terms().into_iter().map(term).collect())
}

impl From<&Poly> for Expr {
    fn from(p: &Poly) -> Expr {
        terms(p, Expr::Whole)
    }
}

impl From<&Function> for Expr {
    fn from(f: &Function) -> Expr {
        match f {
            Function::Constant(x) => x.into(),
            Function::Ratio(num, den) => Expr::from(num).over(den.into()),
        }
    }
}

impl Expr {
    /// The same as `from`, but a denominator that is a number is shared out among the terms.
    pub fn distributed(f: &Function) -> Expr {
        match f {
            Function::Ratio(num, den)
                if let Some(den) = den.constant().as_ref().and_then(Divisor::size_of) =>
            {
                terms(num, |size| (&Rational::new(&size, &den)).into())
            }
            other => other.into(),
        }
    }

    /// Its value. A name that has none stays a symbol.
    pub fn value(&self, lookup: &[(String, Function)]) -> Result<Function, ArithmeticError> {
        let known = |name: &str| {
            lookup.iter().find(|(known, _)| known == name).map(|(_, value)| value.clone())
        };
        match self {
            Expr::Whole(n) => Ok(n.clone().into()),
            Expr::Name(name) => Ok(known(name).unwrap_or_else(|| Function::name(name))),
            Expr::Sum(terms) => {
                terms.iter().try_fold(Function::ZERO, |sum, (sign, term)| match sign {
                    Sign::Positive => Ok(sum + term.value(lookup)?),
                    Sign::Negative => Ok(sum - term.value(lookup)?),
                })
            }
            Expr::Product(factors) => factors
                .iter()
                .try_fold(Function::ONE, |product, factor| Ok(product * factor.value(lookup)?)),
            Expr::Quotient(parts) => parts[0].value(lookup)?.divide(&parts[1].value(lookup)?),
            Expr::Power(parts) => parts[0].value(lookup)?.power(&parts[1].value(lookup)?),
            Expr::Decimal(_) | Expr::SquareRoot(_) | Expr::Call(..) => {
                Err(ArithmeticError::NotRational)
            }
        }
    }
}

impl From<Surd> for Expr {
    fn from(Surd { whole, multiple, radicand, den }: Surd) -> Expr {
        let root = Expr::SquareRoot(Box::new(Expr::Whole(radicand)));
        let mut terms = Expr::from(&whole).terms();
        terms.push((
            Sign::negative_if(multiple.sign() < 0),
            Expr::product([Expr::Whole(multiple.abs()), root]),
        ));
        ordered_sum(terms).over(Expr::Whole(den))
    }
}

impl Real {
    /// A rational or quadratic number, such as (5+√809)/392.
    pub fn radicals(&self) -> Option<Expr> {
        self.rational().map(Expr::from).or_else(|| self.surd().map(Expr::from))
    }
}
