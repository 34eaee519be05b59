//! Formulas in LaTeX, written as a number theorist would, and able to break across lines when long.

use super::piece::Tex;
use crate::algebra::{Binding, Expr, Operator, Sign};
use crate::certificate::Relation;
use crate::problem::{GREEK, unmarked};
use crate::theorem::{Chain, Link};

/// A name such as `sigma`, `a_1`, `K'_2` or `k*`.
pub fn name(name: &str) -> Tex {
    let (name, later_marks) = unmarked(name);
    let (stem, rest) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
    let (marks, subscript) =
        rest.split_at(rest.find(|c| c != '\'' && c != '*').unwrap_or(rest.len()));
    let marks = format!("{marks}{later_marks}");
    let stem = match stem {
        "l" | "ℓ" => Tex::new("\\ell ", 4.5),
        _ if stem.len() == 1 => Tex::characters(stem),
        _ if GREEK.iter().any(|(greek, _)| *greek == stem) => Tex::new(&format!("\\{stem} "), 6.5),
        _ => Tex::characters(stem).enclosed("\\mathit{", "}"),
    };
    let raised = match marks.as_str() {
        "*" => Tex::new("^*", 4.5),
        mixed if mixed.contains('*') => Tex::new(&mixed.replace('\'', "\\prime "), 9.0).script('^'),
        primes => Tex::new(primes, 3.0 * primes.len() as f64),
    };
    let whole = match subscript.trim_start_matches('_') {
        "" => stem + raised,
        subscript => stem + raised + Tex::characters(&subscript.replace('_', ",")).script('_'),
    };
    // In braces, a problem's marked name can be raised to a power.
    if later_marks.is_empty() { whole } else { whole.enclosed("{", "}") }
}

/// A run of digits that may break after every tenth, if it is long.
fn digits(text: &str) -> Tex {
    let chunks = text.as_bytes().chunks(if text.len() > 20 { 10 } else { 20 });
    Tex::join(chunks.map(|chunk| Tex::characters(&String::from_utf8_lossy(chunk))), &Tex::pause())
}

fn link(link: Link) -> Tex {
    Tex::operator(match link {
        Link::Is(Relation::AtMost) => "\\le ",
        Link::Is(Relation::AtLeast) => "\\ge ",
        Link::Is(other) => other.symbol(),
        Link::Differs => "\\ne ",
    })
}

/// Sets formulas for lines of a given width. A fraction has a bar if it fits, and else a slash.
#[derive(Clone, Copy)]
pub struct Typesetter {
    /// In points.
    pub line: f64,
    /// The line may turn out as short as this.
    pub narrowest: f64,
}

/// A formula as it was set, and how tightly it binds in that shape.
struct Set {
    tex: Tex,
    binding: Binding,
}

impl Typesetter {
    /// No fraction fits here, so every one has a slash.
    pub const RUNNING_TEXT: Typesetter = Typesetter { line: 0.0, narrowest: 0.0 };
    /// An amsart line has 360 points.
    pub const PAGE: Typesetter = Typesetter { line: 340.0, narrowest: 340.0 };
    /// For someone else's page, where one of two columns may have only 175.
    pub const ANY_PAGE: Typesetter = Typesetter { line: 340.0, narrowest: 160.0 };

    /// A screen scrolls, so everything fits.
    pub const SCREEN: Typesetter = Typesetter { line: f64::INFINITY, narrowest: f64::INFINITY };

    pub fn has_pages(self) -> bool {
        self.line.is_finite()
    }

    pub(super) fn operand(self, expr: &Expr, needed: Binding) -> Tex {
        let Set { tex, binding } = self.set(expr);
        if binding < needed { tex.bracketed(self.line) } else { tex }
    }

    fn sum(self, terms: &[(Sign, Expr)]) -> Tex {
        let mut all = Tex::default();
        for (index, (sign, term)) in terms.iter().enumerate() {
            let sign = match (index, sign) {
                (0, Sign::Positive) => Tex::default(),
                (0, Sign::Negative) => Tex::new("-", 8.0),
                (_, Sign::Positive) => Tex::operator(" + "),
                (_, Sign::Negative) => Tex::operator(" - "),
            };
            all = all + sign + self.operand(term, Binding::Quotient);
        }
        all
    }

    fn product(self, factors: &[Expr]) -> Tex {
        let mut all = Tex::default();
        for (index, factor) in factors.iter().enumerate() {
            let next = self.operand(factor, Binding::Product);
            // Digits must not run into digits, and 2 before a bar would read as a mixed number.
            let starts_with_digits = factor.leftmost().is_number()
                || (next.tall && factor.binding() == Binding::Quotient);
            let gap = match factors[..index].last() {
                None => Tex::default(),
                Some(Expr::Name(_) | Expr::Sum(_))
                    if matches!(factor, Expr::Power(_)) && starts_with_digits =>
                {
                    Tex::new("\\,", 1.7)
                }
                Some(_) if starts_with_digits => Tex::new("\\cdot ", 7.5),
                Some(Expr::Sum(_)) if all.width > 60.0 => Tex::pause(),
                Some(_) => Tex::default(),
            };
            all = all + gap + next;
        }
        all
    }

    fn quotient(self, [num, den]: &[Expr; 2]) -> Set {
        let [top, bottom] = [num, den].map(|part| Typesetter::RUNNING_TEXT.set(part));
        // Room is left for a name, a relation and a full stop.
        if top.tex.width.max(bottom.tex.width) < self.line - 40.0 {
            return Set { tex: Tex::fraction(top.tex, bottom.tex), binding: Binding::Product };
        }
        let operand = |Set { tex, binding }, needed| {
            if binding < needed { tex.bracketed(self.line) } else { tex }
        };
        let pause =
            if top.tex.width + bottom.tex.width > 60.0 { Tex::pause() } else { Tex::default() };
        let tex = operand(top, Binding::Product)
            + Tex::characters("/")
            + pause
            + operand(bottom, Binding::Power);
        Set { tex, binding: Binding::Quotient }
    }

    fn call(self, operator: &Operator, arguments: &[Expr]) -> Tex {
        let operator = match operator {
            Operator::Point => Tex::default(),
            Operator::Max => Tex::new("\\max", 19.0),
            Operator::Min => Tex::new("\\min", 17.0),
            Operator::Named(own) => name(own),
        };
        let arguments: Vec<Tex> = arguments.iter().map(|argument| self.formula(argument)).collect();
        let is_long = arguments.iter().map(|argument| argument.width).sum::<f64>() > 50.0;
        let comma = Tex::characters(",") + if is_long { Tex::pause() } else { Tex::default() };
        operator + Tex::join(arguments, &comma).bracketed(self.line)
    }

    fn set(self, expr: &Expr) -> Set {
        let tex = match expr {
            Expr::Whole(n) => digits(&n.to_string()),
            Expr::Decimal(decimal) if decimal.exact => digits(&decimal.digits),
            Expr::Decimal(decimal) => digits(&decimal.digits) + Tex::new("\\ldots ", 13.5),
            Expr::Name(own) => name(own),
            Expr::Sum(terms) => self.sum(terms),
            Expr::Product(factors) => self.product(factors),
            Expr::Quotient(parts) => return self.quotient(parts),
            Expr::Power(parts) => {
                self.operand(&parts[0], Binding::Atom) + inline(&parts[1]).script('^')
            }
            Expr::SquareRoot(radicand) => {
                Tex::new("\\sqrt", 8.5) + inline(radicand).enclosed("{", "}")
            }
            Expr::Call(operator, arguments) => self.call(operator, arguments),
        };
        Set { tex, binding: expr.binding() }
    }

    pub fn formula(self, expr: &Expr) -> Tex {
        self.set(expr).tex
    }

    pub fn chain(self, chain: &Chain) -> Tex {
        chain.links.iter().fold(self.formula(&chain.first), |all, (own, next)| {
            all + link(*own) + self.formula(next)
        })
    }
}

pub fn inline(expr: &Expr) -> Tex {
    Typesetter::RUNNING_TEXT.formula(expr)
}

pub fn inline_chain(chain: &Chain) -> Tex {
    Typesetter::RUNNING_TEXT.chain(chain)
}
