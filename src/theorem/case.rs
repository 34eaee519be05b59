//! A case of the problem as it was typed, with every condition that a pair must meet.

use super::chain::Chain;
use super::domain::Domain;
use super::written::{Copier, sides};
use crate::algebra::{Expr, Function, Operator, Symbol, Vector, cross, dot};
use crate::certificate::{self, Condition, Formula, Relation, Sense};
use crate::error::Result;
use crate::pairs::{Letter, Word, image, triangle};
use crate::problem::{self, Form, Row};
use crate::symbolic::Obligation;

/// One relation between two formulas.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub left: Expr,
    pub relation: Relation,
    pub right: Expr,
}

impl Comparison {
    pub fn of(condition: &Condition, copier: &Copier) -> Result<Comparison> {
        Ok(Comparison {
            left: copier.formula(&condition.left)?,
            relation: condition.relation,
            right: copier.formula(&condition.right)?,
        })
    }

    pub fn chain(&self) -> Chain {
        Chain::new(self.left.clone(), self.relation, self.right.clone())
    }

    pub fn is_strict(&self) -> bool {
        matches!(self.relation, Relation::Less | Relation::Greater)
    }

    /// The larger side less the smaller.
    pub fn slack(&self) -> Expr {
        match self.relation {
            Relation::Less | Relation::AtMost => self.right.clone().minus(self.left.clone()),
            Relation::Equal | Relation::AtLeast | Relation::Greater => {
                self.left.clone().minus(self.right.clone())
            }
        }
    }
}

/// A condition as its author typed it. It prints as it does on a terminal.
#[derive(Clone, Debug)]
pub struct Inequality(pub(crate) Chain);

impl Inequality {
    pub(crate) fn typed(condition: &Condition) -> Option<Inequality> {
        Some(Inequality(Comparison::of(condition, &Copier::default()).ok()?.chain()))
    }
}

#[derive(Clone, Debug)]
pub struct Case {
    /// (k,l) is this word applied to an exponent pair.
    pub form: Word,
    pub constraints: Vec<Comparison>,
    /// The denominators that could vanish at a pair which meets the constraints.
    pub denominators: Vec<Expr>,
    pub objectives: Vec<Expr>,
    /// The denominator of each.
    pub below: Vec<Expr>,
    /// Their maximum or minimum.
    pub value: Expr,
}

/// Whether a form has one sign on the triangle, but for a corner or a side that a constraint cuts
/// off. Every pair is in the triangle, and a linear form is between its values at the vertices.
fn is_signed_on_triangle(form: &Form, case: &problem::Case, domain: &Domain) -> bool {
    let vertices =
        triangle().0.into_iter().map(|vertex| image(&case.prefix, vertex.0).map(Function::from));
    let (zeros, others): (Vec<Form>, Vec<Form>) =
        vertices.partition(|vertex| dot::<Function>(form, vertex).is_zero());
    let signs: Vec<_> =
        others.iter().map(|vertex| domain.sign(&dot::<Function>(form, vertex))).collect();
    let cuts_off = |row: &Row| {
        let breach =
            |vertex| Obligation::unnamed(-&dot::<Function>(&row.form, vertex), !row.strict);
        zeros.iter().all(|vertex| domain.proves(&breach(vertex)))
    };
    signs.iter().all(|sign| sign.is_some() && *sign == signs[0])
        && (zeros.is_empty() || case.rows.iter().any(cuts_off))
}

/// Whether a strict constraint is about a multiple of this very form.
fn is_constrained(form: &Form, case: &problem::Case, domain: &Domain) -> bool {
    case.rows.iter().filter(|row| row.strict).any(|row| {
        let scale = form.iter().zip(&row.form).find_map(|(own, theirs)| own.divide(theirs).ok());
        cross::<Function>(form, &row.form).iter().all(Function::is_zero)
            && scale.is_some_and(|scale| domain.sign(&scale).is_some())
    })
}

/// What stands under the bar of a typed objective, if that is its denominator up to a number.
fn typed_denominator(typed: &Expr, den: &Expr) -> Option<Expr> {
    let (_, Expr::Quotient(parts)) = typed.clone().sign_and_size() else { return None };
    let [_, below] = *parts;
    let ratio = below.value(&[]).ok()?.divide(&den.value(&[]).ok()?).ok()?;
    ratio.constant().map(|_| below)
}

fn constraint(stated: &certificate::Constraint, copier: &Copier) -> Result<Comparison> {
    if let Some(typed) = &stated.typed {
        return Comparison::of(typed, copier);
    }
    let [left, right] = sides(copier.linear(&stated.form)?);
    // The pair is put on the left, as in k < 1/5.
    let pair = [copier.formula(&Formula::of("k"))?, copier.formula(&Formula::of("l"))?];
    if !left.names().into_iter().any(|name| pair.contains(&Expr::name(name))) {
        return Ok(Comparison { left: right, relation: stated.relation.mirrored(), right: left });
    }
    Ok(Comparison { left, relation: stated.relation, right })
}

/// All that a formula divides by, or raises to a power that may be negative.
fn divisors(expr: &Expr) -> Vec<&Expr> {
    let own = match expr {
        Expr::Quotient(parts) => Some(&parts[1]),
        Expr::Power(parts) if !parts[1].is_number() => Some(&parts[0]),
        _ => None,
    };
    expr.children().into_iter().flat_map(divisors).chain(own).collect()
}

/// Whether a function is a linear form in these two names, with one sign on the whole triangle.
pub fn keeps_its_sign(f: &Function, [first, second]: &[String; 2], domain: &Domain) -> bool {
    let (num, _) = f.parts();
    let is_linear = num.terms().all(|(monomial, _)| {
        [first, second]
            .iter()
            .map(|name| monomial.degree(&Symbol::Name(name.as_str().into())))
            .sum::<u32>()
            <= 1
    });
    let sign_at = |corner: &Vector| {
        let [k, l] = corner.coordinates()?.map(Function::from);
        domain.sign(
            &Function::from(num.clone())
                .substituted(first, &k)
                .ok()?
                .substituted(second, &l)
                .ok()?,
        )
    };
    let signs = triangle().0.each_ref().map(sign_at);
    is_linear && signs.iter().all(|sign| sign.is_some() && *sign == signs[0])
}

fn objective(stated: &certificate::Objective, copier: &Copier) -> Result<Expr> {
    match &stated.typed {
        Some(typed) => copier.formula(typed),
        None => Ok(copier.linear(&stated.numerator)?.over(copier.linear(&stated.denominator)?)),
    }
}

impl Case {
    /// Without its denominators, of which only the values of the parameters can tell.
    pub fn as_typed(stated: &certificate::Case, sense: Sense, copier: &Copier) -> Result<Case> {
        let (objectives, constraints): (Result<Vec<_>>, Result<Vec<_>>) = match &stated.general {
            Some(general) => (
                general.objectives.iter().map(|own| copier.formula(own)).collect(),
                general.constraints.iter().map(|own| Comparison::of(own, copier)).collect(),
            ),
            None => (
                stated.objectives.iter().map(|own| objective(own, copier)).collect(),
                stated.constraints.iter().map(|own| constraint(own, copier)).collect(),
            ),
        };
        let objectives = objectives?;
        let value = match (objectives.as_slice(), sense) {
            ([only], _) => only.clone(),
            (_, Sense::Minimize) => Expr::Call(Operator::Max, objectives.clone()),
            (_, Sense::Maximize) => Expr::Call(Operator::Min, objectives.clone()),
        };
        Ok(Case {
            form: Word::of_letters(Letter::parse_all(&stated.form)),
            constraints: constraints?,
            denominators: Vec::new(),
            objectives,
            below: Vec::new(),
            value,
        })
    }

    /// `is_safe` says whether a divisor of a general case is known not to vanish.
    pub fn new(
        stated: &certificate::Case,
        own: &problem::Case,
        sense: Sense,
        domain: &Domain,
        copier: &Copier,
        is_safe: &dyn Fn(&Expr) -> bool,
    ) -> Result<Case> {
        let case = Case::as_typed(stated, sense, copier)?;
        let mut denominators = Vec::new();
        let mut below = Vec::new();
        let objectives = stated.objectives.iter().zip(&own.objectives).zip(&case.objectives);
        for ((objective, at_parameters), shown) in objectives {
            let den = copier.linear(&objective.denominator)?;
            let typed = objective.typed.as_ref().and_then(|_| typed_denominator(shown, &den));
            let den = typed.unwrap_or(den);
            below.push(den.clone());
            let form = &at_parameters.den;
            let is_safe =
                is_signed_on_triangle(form, own, domain) || is_constrained(form, own, domain);
            if !is_safe && !denominators.contains(&den) {
                denominators.push(den);
            }
        }
        if stated.general.is_some() {
            let sides = case.constraints.iter().flat_map(|own| [&own.left, &own.right]);
            for divisor in case.objectives.iter().chain(sides).flat_map(divisors) {
                if !is_safe(divisor) && !denominators.contains(divisor) {
                    denominators.push(divisor.clone());
                }
            }
            below.clone_from(&denominators);
        }
        Ok(Case { denominators, below, ..case })
    }

    /// The constraints, and that no denominator is zero.
    pub fn conditions(&self) -> Vec<Chain> {
        let mut conditions = Chain::joined(self.constraints.iter().map(Comparison::chain));
        conditions.extend(self.denominators.iter().cloned().map(Chain::nonzero));
        conditions
    }
}
