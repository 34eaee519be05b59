//! Reads printed mathematics as a person would, from a terminal or from LaTeX. It shares nothing
//! with corput's printers or its parser.

use num_rational::BigRational as Q;
use num_traits::{Signed, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::collections::HashMap;

/// whole + multiple·√radicand.
#[derive(Clone, Debug, Default)]
pub struct Surd {
    pub whole: Q,
    multiple: Q,
    radicand: Q,
}

impl From<Q> for Surd {
    fn from(whole: Q) -> Surd {
        Surd { whole, ..Surd::default() }
    }
}

fn whole(n: i64) -> Surd {
    Q::from_integer(n.into()).into()
}

impl Surd {
    fn radicand_with(&self, other: &Surd) -> Q {
        let both = !self.multiple.is_zero() && !other.multiple.is_zero();
        assert!(!both || self.radicand == other.radicand);
        if self.multiple.is_zero() { other.radicand.clone() } else { self.radicand.clone() }
    }

    pub fn plus(&self, other: &Surd) -> Surd {
        Surd {
            whole: &self.whole + &other.whole,
            multiple: &self.multiple + &other.multiple,
            radicand: self.radicand_with(other),
        }
    }

    pub fn times(&self, other: &Surd) -> Surd {
        let radicand = self.radicand_with(other);
        Surd {
            whole: &self.whole * &other.whole + &self.multiple * &other.multiple * &radicand,
            multiple: &self.whole * &other.multiple + &self.multiple * &other.whole,
            radicand,
        }
    }

    pub fn is_rational(&self) -> bool {
        self.multiple.is_zero()
    }

    pub fn compare(&self, other: &Surd) -> Ordering {
        let Surd { whole, multiple, radicand } = self.plus(&other.times(&whole(-1)));
        (&whole * whole.abs()).cmp(&(-&multiple * multiple.abs() * radicand))
    }
}

/// A number, a point, or the first digits of a number.
#[derive(Clone, Debug)]
pub enum Value {
    Numbers(Vec<Surd>),
    /// The number starts with these digits, whose last place is `unit`.
    Digits {
        cut: Q,
        unit: Q,
    },
}

impl Value {
    pub fn number(&self) -> Option<Surd> {
        match self {
            Value::Numbers(numbers) if numbers.len() == 1 => Some(numbers[0].clone()),
            _ => None,
        }
    }

    fn stands(&self, relation: char, next: &Value) -> bool {
        match (self, next) {
            (Value::Numbers(left), Value::Numbers(right)) => {
                let holds = |order: Ordering| match relation {
                    '=' => order.is_eq(),
                    '<' => order.is_lt(),
                    '>' => order.is_gt(),
                    '≤' => order.is_le(),
                    '≥' => order.is_ge(),
                    _ => order.is_ne(),
                };
                left.len() == right.len()
                    && left.iter().zip(right).all(|(x, y)| holds(x.compare(y)))
            }
            (Value::Numbers(left), Value::Digits { cut, unit }) => {
                let beyond = cut + unit * cut.signum();
                let [low, high] =
                    [cut.min(&beyond), cut.max(&beyond)].map(|end| Surd::from(end.clone()));
                left[0].compare(&low).is_gt() && left[0].compare(&high).is_lt()
            }
            _ => false,
        }
    }
}

pub type Names = HashMap<char, Q>;

/// LaTeX in the terminal's signs. Whatever TeX does not show is dropped, so digits that would run
/// together on the page do so here.
pub fn from_latex(latex: &str) -> String {
    let signs = [
        ("\\allowbreak", ""),
        ("\\displaystyle", ""),
        ("\\left", ""),
        ("\\right", ""),
        ("\\Bigl", ""),
        ("\\Bigr", ""),
        ("\\,", ""),
        ("\\tfrac", "÷"),
        ("\\frac", "÷"),
        ("\\sqrt", "√"),
        ("\\cdot", "·"),
        ("\\ldots", "…"),
        ("\\ell", "l"),
        ("\\theta", "θ"),
        ("\\le", "≤"),
        ("\\ge", "≥"),
        ("\\ne", "≠"),
        ("\\max", "max"),
        ("\\min", "min"),
    ];
    let text = signs.iter().fold(latex.to_owned(), |text, (from, to)| text.replace(from, to));
    text.split_whitespace().collect::<String>().trim_end_matches(['.', ',']).into()
}

struct Reader<'a> {
    rest: &'a str,
    names: &'a Names,
}

impl Reader<'_> {
    fn eat(&mut self, text: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(text);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn peek(&self) -> Option<char> {
        self.rest.trim_start().chars().next()
    }

    fn sum(&mut self) -> Option<Value> {
        let is_negated = self.eat("-");
        let mut sum = match self.product()? {
            Value::Digits { cut, unit } if is_negated => Value::Digits { cut: -cut, unit },
            first if is_negated => Value::Numbers(vec![first.number()?.times(&whole(-1))]),
            first => first,
        };
        while let Some(sign) = [("+", 1), ("-", -1)].into_iter().find(|(sign, _)| self.eat(sign)) {
            let term = self.product()?.number()?.times(&whole(sign.1));
            sum = Value::Numbers(vec![sum.number()?.plus(&term)]);
        }
        Some(sum)
    }

    fn product(&mut self) -> Option<Value> {
        let mut product = self.power()?;
        let mut has_divided = false;
        loop {
            let factor = if self.eat("/") {
                has_divided = true;
                self.power()?.number()?.whole.recip().into()
            } else if self.eat("·")
                || self.peek().is_some_and(|c| c.is_alphanumeric() || "({÷√".contains(c))
            {
                assert!(!has_divided, "a factor after a slash is ambiguous: {}", self.rest);
                self.power()?.number()?
            } else {
                return Some(product);
            };
            product = Value::Numbers(vec![product.number()?.times(&factor)]);
        }
    }

    fn power(&mut self) -> Option<Value> {
        let base = self.atom()?;
        if !self.eat("^") {
            return Some(base);
        }
        let exponent = self.argument()?.whole.to_i32()?;
        Some(Value::Numbers(vec![base.number()?.whole.pow(exponent).into()]))
    }

    /// Braces mean nothing by themselves, but they do hold an argument together.
    fn argument(&mut self) -> Option<Surd> {
        if !self.eat("{") {
            return self.atom()?.number();
        }
        let inner = self.sum()?.number();
        inner.filter(|_| self.eat("}"))
    }

    fn list(&mut self) -> Option<Vec<Surd>> {
        let mut all = Vec::new();
        while self.eat(if all.is_empty() { "(" } else { "," }) {
            all.push(self.sum()?.number()?);
        }
        self.eat(")").then_some(all)
    }

    fn digits(&mut self) -> Option<Value> {
        let text = self.rest.trim_start();
        let (digits, rest) = text
            .split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
        self.rest = rest;
        let places = digits.split_once('.').map_or(0, |(_, places)| places.len());
        let unit = Q::from_integer(10.into()).pow(-i32::try_from(places).ok()?);
        let cut = digits.replace('.', "").parse::<Q>().ok()? * &unit;
        Some(if self.eat("…") {
            Value::Digits { cut, unit }
        } else {
            Value::Numbers(vec![cut.into()])
        })
    }

    fn atom(&mut self) -> Option<Value> {
        let number = match self.peek()? {
            '0'..='9' => return self.digits(),
            '(' => return self.list().map(Value::Numbers),
            _ if self.eat("max") => self.list()?.into_iter().max_by(Surd::compare)?,
            _ if self.eat("min") => self.list()?.into_iter().min_by(Surd::compare)?,
            _ if self.eat("÷") => self.argument()?.times(&self.argument()?.whole.recip().into()),
            _ if self.eat("√") => Surd {
                whole: Q::zero(),
                multiple: whole(1).whole,
                radicand: self.argument()?.whole,
            },
            letter => {
                self.names.get(&letter).filter(|_| self.eat(&letter.to_string()))?.clone().into()
            }
        };
        Some(Value::Numbers(vec![number]))
    }
}

/// Drops the braces that hold no argument, as the page does.
fn without_bare_braces(text: &str) -> String {
    let mut out = String::new();
    // For each open brace: whether it shows, and whether it starts a numerator.
    let mut open = Vec::new();
    let mut after_numerator = false;
    for c in text.chars() {
        let shows = match c {
            '{' => {
                let shows = after_numerator || out.ends_with(['^', '_', '÷', '√']);
                open.push((shows, out.ends_with('÷')));
                after_numerator = false;
                shows
            }
            '}' => {
                let (shows, was_numerator) = open.pop().unwrap_or((true, false));
                after_numerator = was_numerator;
                shows
            }
            _ => true,
        };
        out.extend(shows.then_some(c));
    }
    out
}

/// Formulas with relations between them.
#[derive(Debug)]
pub struct Chain {
    pub members: Vec<Value>,
    relations: Vec<char>,
}

impl Chain {
    /// There is none if the text has a word, a matrix or an unknown name.
    pub fn read(text: &str, names: &Names) -> Option<Chain> {
        let text = without_bare_braces(text);
        let mut reader = Reader { rest: &text, names };
        let mut chain = Chain { members: vec![reader.sum()?], relations: Vec::new() };
        while let Some(relation) = "=<>≤≥≠".chars().find(|c| reader.eat(&c.to_string())) {
            chain.relations.push(relation);
            chain.members.push(reader.sum()?);
        }
        reader.peek().is_none().then_some(chain)
    }

    pub fn holds(&self) -> bool {
        self.members
            .windows(2)
            .zip(&self.relations)
            .all(|(pair, relation)| pair[0].stands(*relation, &pair[1]))
    }
}

/// The formulas of a LaTeX text, in the terminal's signs.
pub fn formulas(latex: &str) -> Vec<String> {
    let marked = latex.replace("\\[", "$").replace("\\]", "$");
    // The first way to set a wide formula stands between braces, and the second between dollars.
    let marked = marked.replace("\\corputfit{", "$").replace("}\n{\\begin{center}", "$");
    let pieces = marked.split('$').skip(1).step_by(2);
    pieces.flat_map(|piece| piece.split("\\qquad")).map(from_latex).collect()
}
