//! Formulas for a terminal: Greek letters, and products without a sign where that is clear.
//! corput reads them back as they are printed.

use crate::algebra::{Binding, Expr, Operator, Sign};
use crate::certificate::Relation;
use crate::theorem::{Chain, Inequality, Link, Root, spelling};

#[derive(Clone, Copy)]
struct Printer {
    /// Whether a run of letters can only be a product of one-letter names.
    letters_join: bool,
    /// What stands on either side of a plus or a minus.
    gap: &'static str,
}

impl Printer {
    fn of<'a>(formulas: impl IntoIterator<Item = &'a Expr>) -> Printer {
        let mut names = formulas.into_iter().flat_map(Expr::names);
        Printer { letters_join: names.all(|name| spelling(name).chars().count() == 1), gap: " " }
    }

    fn operand(self, expr: &Expr, needed: Binding) -> String {
        if expr.binding() < needed {
            format!("({})", self.formula(expr))
        } else {
            self.formula(expr)
        }
    }

    /// Whether two factors are still read as two with nothing between them.
    fn joins(self, left: &Expr, right: &Expr) -> bool {
        let is_bracketed = |factor: &Expr| factor.binding() < Binding::Power;
        let opens = is_bracketed(right)
            || matches!(right, Expr::Power(parts) if parts[0].binding() < Binding::Atom);
        match (left, right.leftmost()) {
            // An exponent would seem to run on.
            (Expr::Power(_) | Expr::SquareRoot(_), _) => false,
            _ if opens => true,
            (Expr::Name(_), Expr::Name(_)) => self.letters_join,
            // A number and an e would read as a power of ten.
            (Expr::Whole(_), Expr::Name(name)) => !name.starts_with(['e', 'E']),
            (_, next) => !next.is_number(),
        }
    }

    fn product(self, factors: &[Expr]) -> String {
        let mut text = String::new();
        for (index, factor) in factors.iter().enumerate() {
            if index > 0 && !self.joins(&factors[index - 1], factor) {
                text.push('·');
            }
            text += &self.operand(factor, Binding::Power);
        }
        text
    }

    fn sum(self, terms: &[(Sign, Expr)]) -> String {
        let gap = self.gap;
        let mut text = String::new();
        for (index, (sign, term)) in terms.iter().enumerate() {
            match (index, sign) {
                (0, Sign::Positive) => {}
                (0, Sign::Negative) => text.push('-'),
                (_, Sign::Positive) => text += &format!("{gap}+{gap}"),
                (_, Sign::Negative) => text += &format!("{gap}-{gap}"),
            }
            text += &self.operand(term, Binding::Quotient);
        }
        text
    }

    fn formula(self, expr: &Expr) -> String {
        let tight = Printer { gap: "", ..self };
        match expr {
            Expr::Whole(_) | Expr::Decimal(_) => expr.to_string(),
            Expr::Name(name) => spelling(name),
            Expr::Sum(terms) => self.sum(terms),
            Expr::Product(factors) => self.product(factors),
            Expr::Quotient(parts) => {
                format!(
                    "{}/{}",
                    self.operand(&parts[0], Binding::Product),
                    self.operand(&parts[1], Binding::Power)
                )
            }
            Expr::Power(parts) => {
                format!(
                    "{}^{}",
                    self.operand(&parts[0], Binding::Atom),
                    tight.operand(&parts[1], Binding::Atom)
                )
            }
            Expr::SquareRoot(radicand) => format!("√{}", self.operand(radicand, Binding::Atom)),
            Expr::Call(operator, arguments) => {
                let name = if let Operator::Named(name) = operator {
                    spelling(name)
                } else {
                    operator.to_string()
                };
                let arguments: Vec<String> =
                    arguments.iter().map(|argument| self.formula(argument)).collect();
                format!("{name}({})", arguments.join(", "))
            }
        }
    }
}

pub fn formula(expr: &Expr) -> String {
    Printer::of([expr]).formula(expr)
}

/// Without spaces, for a place inside other text.
pub fn compact(expr: &Expr) -> String {
    Printer { gap: "", ..Printer::of([expr]) }.formula(expr)
}

pub fn chain(chain: &Chain) -> String {
    let printer = Printer::of(chain.members());
    let mut text = printer.formula(&chain.first);
    for (link, next) in &chain.links {
        let symbol = match link {
            Link::Is(Relation::AtMost) => "≤",
            Link::Is(Relation::AtLeast) => "≥",
            Link::Is(other) => other.symbol(),
            Link::Differs => "≠",
        };
        text += &format!(" {symbol} {}", printer.formula(next));
    }
    text
}

pub fn root(Root { digits, polynomial }: &Root) -> String {
    format!("the root {} of {}", formula(digits), formula(polynomial))
}

impl std::fmt::Display for Inequality {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&chain(&self.0))
    }
}
