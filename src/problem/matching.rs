//! Whether a certificate answers a given problem, however the formulas are scaled or ordered.
//! The problem has been read beforehand, with nothing from the certificate. That only gives values
//! to the parameters which the problem leaves open.

use super::spelling::authors_name;
use super::{Case, Instance, Objective, Problem, Settings, System};
use crate::algebra::Function;
use crate::certificate::{Relation, Use};
use crate::check::Verified;
use crate::check::text::{Token, tokens};
use crate::error::{Error, Result};

/// The sign of the number c with `a` = c·`b`, if there is one.
fn factor(a: &[Function], b: &[Function]) -> Option<i8> {
    let scale = a.iter().zip(b).find_map(|(x, y)| x.divide(y).ok()).unwrap_or(Function::ONE);
    a.iter().zip(b).all(|(x, y)| *x == &scale * y).then_some(scale.constant()?.sign())
}

/// Whether each item of either list has its like in the other.
fn same_set<T>(a: &[T], b: &[T], same: impl Fn(&T, &T) -> bool) -> bool {
    a.iter().all(|x| b.iter().any(|y| same(x, y))) && b.iter().all(|y| a.iter().any(|x| same(x, y)))
}

fn same_formulas(a: &Case, b: &Case) -> bool {
    let joined = |Objective { num, den }: &Objective| [num.as_slice(), den].concat();
    same_set(&a.rows, &b.rows, |x, y| x.strict == y.strict && factor(&x.form, &y.form) == Some(1))
        && same_set(&a.objectives, &b.objectives, |x, y| {
            factor(&joined(x), &joined(y)).is_some_and(|sign| sign != 0)
        })
}

/// Spaces mean nothing in an estimate.
fn solid(estimate: &str) -> Vec<Token<'_>> {
    tokens(estimate).filter(|token| *token != Token::Character(' ')).collect()
}

impl Instance {
    /// The requirements that depend on the variable. The others hold, or there would be no
    /// instance.
    fn moving_requirements(&self) -> Vec<(Relation, Function)> {
        let stated = self.stated.requires.iter().zip(&self.requires);
        let moving = stated.filter(|(_, slack)| slack.constant().is_none());
        let oriented = |relation: Relation, slack: &Function| match relation {
            Relation::Less | Relation::AtMost => (relation.mirrored(), -slack),
            _ => (relation, slack.clone()),
        };
        moving.map(|(condition, slack)| oriented(condition.relation, slack)).collect()
    }

    /// Its general cases, each with its form.
    fn systems(&self) -> Option<Vec<(&String, System)>> {
        let cases =
            self.stated.cases.iter().filter_map(|case| Some((&case.form, case.general.as_ref()?)));
        cases
            .map(|(form, own)| {
                Some((form, System::new(own, self.stated.sense, &self.parameters).ok()?))
            })
            .collect()
    }

    fn has_the_systems_of(&self, other: &Instance) -> bool {
        let same = |(form, a): &(&String, System), (their_form, b): &(&String, System)| {
            form == their_form
                && same_set(&a.objectives, &b.objectives, Function::eq)
                && same_set(&a.constraints, &b.constraints, |x, y| {
                    x.strict == y.strict && factor(&x.form, &y.form) == Some(1)
                })
        };
        self.systems()
            .zip(other.systems())
            .is_some_and(|(own, theirs)| same_set(&own, &theirs, same))
    }

    /// The first respect in which `other` is not an answer to this problem.
    fn difference(&self, other: &Instance) -> Option<&'static str> {
        let own = &self.stated;
        let theirs = &other.stated;
        let contradicted = |(name, value): &(String, Function)| {
            other
                .parameters
                .iter()
                .any(|(known, their_value)| known == name && their_value != value)
        };
        let proved = other.moving_requirements();
        if own.sense != theirs.sense {
            return Some("one minimizes and the other maximizes");
        }
        if self.parameters.iter().any(contradicted) {
            return Some("the parameters differ");
        }
        if own.unknowns() != theirs.unknowns() {
            return Some("the free variables or the further pairs differ");
        }
        if !same_set(&self.cases, &other.cases, same_formulas) || !self.has_the_systems_of(other) {
            return Some("the objectives or the constraints differ");
        }
        if !same_set(&self.cases, &other.cases, |a, b| a.prefix == b.prefix && same_formulas(a, b))
        {
            return Some("the required forms differ");
        }
        if self.moving_requirements().iter().any(|needed| !proved.contains(needed)) {
            return Some("it does not prove all that the problem requires");
        }
        if own.integers.iter().any(|name| !theirs.integers.contains(name)) {
            return Some("it does not prove all that the problem requires");
        }
        // A bound that is used must be that of the very same problem.
        if !same_set(&own.uses, &theirs.uses, Use::eq) {
            return Some("the problems that they use differ");
        }
        if !same_set(&own.assumes, &theirs.assumes, String::eq) {
            return Some("the hypotheses differ");
        }
        match (&own.estimate, &theirs.estimate) {
            (Some(own), Some(theirs)) if solid(own) != solid(theirs) => {
                Some("the estimates differ")
            }
            // The estimate of a built-in problem is not the word of the certificate's author.
            (None, Some(_)) if theirs.name.is_none() => {
                Some("it states an estimate that the problem does not have")
            }
            _ => None,
        }
    }
}

/// Whether a certificate answers a problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Match {
    /// It does.
    #[non_exhaustive]
    Answers {
        /// What the comparison leaves open.
        warnings: Vec<String>,
    },
    /// It does not, for this reason.
    Differs(String),
}

pub fn compare(problem: &Problem, verified: &Verified) -> Result<Match> {
    let claim = &verified.certificate().claim;
    let theirs = Instance::of_claim(claim)?;
    let mut given = theirs.parameters.clone();
    given.retain(|(name, _)| problem.stated.parameters.contains(name));
    for (name, _) in &mut given {
        *name = authors_name(&problem.stated, name).into();
    }
    given.extend(
        claim
            .range
            .iter()
            .map(|range| (range.variable().to_owned(), Function::name(range.variable()))),
    );
    let own = match Settings::values_with_open(problem, &given)
        .and_then(|values| Instance::new(&problem.stated, &values))
    {
        Ok(own) => own,
        Err(Error::UnsetParameter(name)) => {
            return Ok(Match::Differs(format!("it gives no value to the parameter {name}")));
        }
        Err(broken @ Error::Requirement(_)) => return Ok(Match::Differs(broken.to_string())),
        Err(other) => return Err(other),
    };
    if let Some(how) = own.difference(&theirs) {
        return Ok(Match::Differs(how.into()));
    }
    let mut warnings = Vec::new();
    if problem.stated.estimate.is_some() != claim.problem.estimate.is_some() {
        warnings.push(
            "only one of the certificate and the problem has an estimate, so none was compared"
                .into(),
        );
    }
    let unwatched = own.never_below.iter().any(|limit| !theirs.never_below.contains(limit))
        || own.never_above.iter().any(|limit| !theirs.never_above.contains(limit));
    if unwatched && claim.problem.name.is_none() {
        warnings.push(
            "the certificate leaves out a known limit of the problem, so its value was not \
             compared with that"
                .into(),
        );
    }
    Ok(Match::Answers { warnings })
}
