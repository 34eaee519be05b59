//! The notation for machines, with explicit `*` and `^`: certificates, JSON, PARI/GP and SymPy.

use super::expression::{Binding, Expr, Operator};
use super::{Function, Poly, Sign};
use std::fmt::{self, Display, Formatter};

/// An operand, in brackets unless it binds at least as tightly as this.
struct Operand<'a>(&'a Expr, Binding);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Operand(expr, needed) = self;
        if expr.binding() < *needed { write!(f, "({expr})") } else { expr.fmt(f) }
    }
}

fn list(f: &mut Formatter<'_>, items: &[Expr], separator: &str, needed: Binding) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        write!(f, "{}{}", if index == 0 { "" } else { separator }, Operand(item, needed))?;
    }
    Ok(())
}

impl Display for Operator {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Operator::Point => "",
            Operator::Max => "max",
            Operator::Min => "min",
            Operator::Named(name) => name,
        })
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Expr::Whole(n) => n.fmt(f),
            Expr::Decimal(decimal) => decimal.fmt(f),
            Expr::Name(name) => f.write_str(name),
            Expr::Sum(terms) => terms.iter().enumerate().try_for_each(|(index, (sign, term))| {
                let sign = match sign {
                    Sign::Negative => "-",
                    Sign::Positive if index == 0 => "",
                    Sign::Positive => "+",
                };
                write!(f, "{sign}{}", Operand(term, Binding::Quotient))
            }),
            Expr::Product(factors) => list(f, factors, "*", Binding::Power),
            Expr::Quotient(parts) => {
                write!(
                    f,
                    "{}/{}",
                    Operand(&parts[0], Binding::Product),
                    Operand(&parts[1], Binding::Power)
                )
            }
            Expr::Power(parts) => list(f, &**parts, "^", Binding::Atom),
            Expr::SquareRoot(radicand) => write!(f, "sqrt({radicand})"),
            Expr::Call(operator, arguments) => {
                write!(f, "{operator}(")?;
                list(f, arguments, ",", Binding::Sum)?;
                f.write_str(")")
            }
        }
    }
}

impl Display for Poly {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Expr::from(self).fmt(f)
    }
}

impl Display for Function {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            // A table prints many thousands of these, and they need no tree.
            Function::Constant(x) => x.fmt(f),
            Function::Ratio(..) => Expr::from(self).fmt(f),
        }
    }
}
