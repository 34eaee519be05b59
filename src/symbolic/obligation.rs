//! Inequalities in the variable that a proof depends on, each with a name to blame if it fails.

use crate::algebra::{Function, Poly};
use crate::certificate::{Condition, Constraint};
use crate::problem::{Form, Instance, Row, evaluate_triple, inequalities, linear};

/// The sign of a formula at the place where choices are made: a sample, or all large r.
/// A formula that is undefined there has the sign 0, so nothing positive is concluded of it.
pub type SignAt<'a> = &'a dyn Fn(&Function) -> i8;

/// `slack` must be non-negative, or positive if `strict`.
#[derive(Clone, Debug)]
pub struct Obligation {
    pub slack: Function,
    pub strict: bool,
    pub name: String,
    /// The condition as its author typed it, if it is one of the problem's.
    pub typed: Option<Condition>,
}

impl Obligation {
    pub fn positive(slack: Function, name: impl Into<String>) -> Obligation {
        Obligation { slack, strict: true, name: name.into(), typed: None }
    }

    pub fn non_negative(slack: Function, name: impl Into<String>) -> Obligation {
        Obligation { slack, strict: false, name: name.into(), typed: None }
    }

    /// One that nobody is told of if it fails.
    pub fn unnamed(slack: Function, strict: bool) -> Obligation {
        Obligation { slack, strict, name: String::new(), typed: None }
    }

    /// That `f` keeps the sign it has where choices are made.
    pub fn nonzero(f: &Function, sign: SignAt, name: impl Into<String>) -> Obligation {
        Obligation::positive(if sign(f) < 0 { -f } else { f.clone() }, name)
    }

    pub fn of_divisor(f: &Function, sign: SignAt) -> Obligation {
        Obligation::nonzero(f, sign, format!("the divisor {f} keeps its sign"))
    }

    /// What the condition asks of its left side less its right.
    pub fn of_condition(
        condition: &Condition,
        difference: Function,
    ) -> impl Iterator<Item = Obligation> {
        let obligation = |Row { form: [slack], strict }| Obligation {
            slack,
            strict,
            name: condition.to_string(),
            typed: Some(condition.clone()),
        };
        inequalities([difference], condition.relation).into_iter().map(obligation)
    }

    pub fn holds(&self, sign: SignAt) -> bool {
        sign(&self.slack) >= i8::from(self.strict)
    }
}

/// The problem's `requires`, and that it never divides by zero.
pub fn requirements(instance: &Instance, sign: SignAt) -> Vec<Obligation> {
    let mut all = Vec::new();
    for (condition, difference) in instance.stated.requires.iter().zip(&instance.requires) {
        all.extend(Obligation::of_condition(condition, difference.clone()));
    }
    all.extend(instance.signs.iter().map(|Row { form: [slack], strict }| Obligation {
        name: "each coefficient of a free variable to keep its sign".into(),
        ..Obligation::unnamed(slack.clone(), *strict)
    }));
    all.extend(instance.divisors.iter().map(|f| Obligation::of_divisor(f, sign)));
    all
}

/// The two sides of `form ≥ 0`, each without a negative term.
pub fn sides(form: &Form) -> [Function; 2] {
    let (num, den) = linear(form).parts();
    if den.constant().is_none() {
        return [linear(form), Function::ZERO];
    }
    [1, -1].map(|sign| {
        let terms = num.terms().filter(|(_, c)| c.sign() == sign);
        terms.map(|(monomial, c)| (monomial.clone(), c.abs())).collect::<Poly>().into()
    })
}

/// A constraint as scripts read it, multiplied out and with its parameters by name.
pub fn constraint_name(constraint: &Constraint) -> String {
    match evaluate_triple(&constraint.form, &[]).map(|form| sides(&form)) {
        Ok([left, right]) => format!("{left} {} {right}", constraint.relation.symbol()),
        Err(_) => "a constraint".into(),
    }
}
