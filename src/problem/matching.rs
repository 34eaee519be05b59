//! Whether two problems are the same, however their formulas are scaled or ordered.

use super::{Case, Form, Instance};
use crate::algebra::Function;

/// The sign of the number c with `a` = c·`b`, if there is one.
fn factor(a: &[Function], b: &[Function]) -> Option<i8> {
    let scale = a.iter().zip(b).find_map(|(x, y)| x.divide(y).ok()).unwrap_or(Function::ONE);
    a.iter().zip(b).all(|(x, y)| *x == &scale * y).then_some(scale.constant()?.sign())
}

/// Whether each item of either list has its like in the other.
fn same_set<T>(a: &[T], b: &[T], same: impl Fn(&T, &T) -> bool) -> bool {
    a.iter().all(|x| b.iter().any(|y| same(x, y))) && b.iter().all(|y| a.iter().any(|x| same(x, y)))
}

fn same_case(a: &Case, b: &Case) -> bool {
    let joined = |(num, den): &(Form, Form)| [num.as_slice(), den].concat();
    same_set(&a.rows, &b.rows, |x, y| x.strict == y.strict && factor(&x.form, &y.form) == Some(1))
        && same_set(&a.objectives, &b.objectives, |x, y| factor(&joined(x), &joined(y)).is_some_and(|sign| sign != 0))
}

impl Instance {
    /// The first respect in which `other` is not an answer to this problem.
    pub fn difference(&self, other: &Instance) -> Option<&'static str> {
        let (own, theirs) = (&self.stated, &other.stated);
        let moving = |(condition, slack): (&crate::certificate::Condition, &Function)| {
            slack.constant().is_none().then(|| (condition.relation, slack.clone()))
        };
        let proved: Vec<_> = theirs.requires.iter().zip(&other.requires).filter_map(moving).collect();
        let differences = [
            (own.sense != theirs.sense, "one minimizes and the other maximizes"),
            (self.form != other.form, "the required forms differ"),
            (
                self.parameters
                    .iter()
                    .any(|(name, value)| other.parameters.iter().any(|(n, v)| n == name && v != value)),
                "the parameters differ",
            ),
            (!same_set(&self.cases, &other.cases, same_case), "the objectives or the constraints differ"),
            (
                own.requires.iter().zip(&self.requires).filter_map(moving).any(|needed| !proved.contains(&needed)),
                "it does not prove all that the problem requires",
            ),
            (
                own.estimate.is_some() && theirs.estimate.is_some() && own.estimate != theirs.estimate,
                "the estimates differ",
            ),
            (!same_set(&own.assumes, &theirs.assumes, String::eq), "the hypotheses differ"),
        ];
        differences.into_iter().find(|(differs, _)| *differs).map(|(_, how)| how)
    }
}
