//! A certificate's formula as a tree, as it is written. Nothing is cancelled, so the tree is
//! defined exactly where the formula is.

use crate::algebra::{Expr, Int, Sign};
use crate::certificate::{Arithmetic, Formula, Operation, Problem, SyntaxError, Triple};
use crate::error::{Error, Result};
use crate::problem::authors_name;

/// The printers recurse, and a/b*c/d*… nests at each sign.
const DEEPEST: usize = 300;

/// Reads formulas, with other names for some of theirs.
#[derive(Clone, Debug, Default)]
pub struct Copier {
    pub renamed: Vec<(String, String)>,
}

pub struct Tree {
    expr: Expr,
    depth: usize,
}

impl Arithmetic for Copier {
    type Value = Tree;
    type Error = Error;

    fn number(&self, digits: &str) -> Result<Tree> {
        Ok(Tree {
            expr: Expr::Whole(Int::from_digits(digits).ok_or(SyntaxError::Unexpected(1))?),
            depth: 0,
        })
    }

    fn name(&self, name: &str) -> Result<Tree> {
        let other = self.renamed.iter().find(|(own, _)| own == name);
        Ok(Tree { expr: Expr::name(other.map_or(name, |(_, other)| other)), depth: 0 })
    }

    fn apply(&self, operation: Operation, left: Tree, right: Tree) -> Result<Tree> {
        let lengthens = matches!(
            (operation, &left.expr),
            (Operation::Add | Operation::Subtract, Expr::Sum(_))
                | (Operation::Multiply, Expr::Product(_))
        );
        let depth = (left.depth + usize::from(!lengthens)).max(right.depth + 1);
        if depth > DEEPEST {
            return Err(Error::TooLarge("a formula is nested too deeply to print".into()));
        }
        let expr = match operation {
            Operation::Add | Operation::Subtract => {
                let mut terms = left.expr.terms();
                terms.push((Sign::negative_if(operation == Operation::Subtract), right.expr));
                if terms.len() > 2 { Expr::Sum(terms) } else { Expr::sum(terms) }
            }
            Operation::Multiply => Expr::product([left.expr, right.expr]),
            Operation::Divide => left.expr.over(right.expr),
            Operation::Power => left.expr.raised(right.expr),
        };
        Ok(Tree { expr, depth })
    }
}

impl Copier {
    /// It writes k and l as the problem's own letters.
    pub fn with_letters_of(problem: &Problem) -> Copier {
        let stored = ["k", "l"].map(String::from);
        Copier { renamed: stored.into_iter().zip(problem.letters.concat()).collect() }
    }

    /// It also writes the problem's parameters as their author names them.
    pub fn with_parameters_of(mut self, problem: &Problem) -> Copier {
        let renamed = |own: &String| (own.clone(), authors_name(problem, own).into());
        self.renamed.extend(problem.parameters.iter().map(renamed));
        self
    }

    pub fn formula(&self, formula: &Formula) -> Result<Expr> {
        Ok(formula.evaluate(self)?.expr)
    }

    /// The linear form with these coefficients.
    pub fn linear(&self, [a, b, c]: &Triple) -> Result<Expr> {
        let mut terms = Vec::new();
        for (coefficient, name) in [(a, "k"), (b, "l")] {
            let (sign, size) = sign_out(self.formula(coefficient)?);
            if size != Expr::ZERO {
                terms.push((sign, Expr::product([size, self.name(name)?.expr])));
            }
        }
        terms.extend(self.formula(c)?.terms());
        Ok(Expr::sum(terms))
    }
}

/// A sum of negative terms is the negative of a sum.
fn sign_out(expr: Expr) -> (Sign, Expr) {
    let terms = expr.terms();
    if terms.iter().any(|(sign, _)| *sign == Sign::Positive) {
        return (Sign::Positive, Expr::sum(terms));
    }
    (Sign::Negative, Expr::sum(terms.into_iter().map(|(_, size)| (Sign::Positive, size)).collect()))
}

/// The two sides of `sum` compared with 0, each without a negative term.
pub fn sides(sum: Expr) -> [Expr; 2] {
    let terms = sum.terms();
    [Sign::Positive, Sign::Negative].map(|side| {
        let own = terms.iter().filter(|(sign, _)| *sign == side);
        Expr::sum(own.map(|(_, term)| (Sign::Positive, term.clone())).collect())
    })
}
