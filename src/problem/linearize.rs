//! Objectives and constraints as linear forms in k and l, with the parameters left as symbols.

use super::expression::Expression;
use super::instance::evaluate;
use super::syntax_tree::{Kind, Node};
use crate::algebra::{Function, Int, Poly, Sign, Symbol, Vector, dot};
use crate::certificate::{Condition, Constraint, Formula, Objective, Relation, Sense};
use crate::check::{Reason, typed};
use crate::error::Diagnostic;
use crate::pairs::triangle;

type Parsed<T> = Result<T, Diagnostic>;
type Form = [Function; 3];

/// A longer formula is not kept as it was typed.
const LONGEST_TYPED: usize = 1000;

/// An objective or a constraint, as linear forms if it has them, and as a formula.
#[derive(Clone)]
pub struct Reading<Linear, General> {
    pub linear: Option<Vec<Linear>>,
    pub general: General,
}

impl<Linear: Clone, General> Reading<Linear, General> {
    /// The linear forms of all the readings, if each has them.
    pub fn all_linear(readings: &[Self]) -> Option<Vec<Linear>> {
        let each: Option<Vec<_>> = readings.iter().map(|own| own.linear.clone()).collect();
        Some(each?.concat())
    }
}

/// The coefficients of k, l and 1, if there are no other terms.
pub fn coefficients(p: &Poly) -> Option<Form> {
    let [k, l] = ["k", "l"].map(|name| Symbol::Name(name.into()));
    let linear = p.terms().all(|(m, _)| m.degree(&k) + m.degree(&l) <= 1);
    let part = |p: &Poly, symbol: &Symbol, power: usize| {
        p.in_powers_of(symbol).into_iter().nth(power).unwrap_or_default()
    };
    linear
        .then(|| [part(p, &k, 1), part(p, &l, 1), part(&part(p, &k, 0), &l, 0)].map(Function::from))
}

fn fractional(f: &Function) -> Option<(Form, Form)> {
    let (num, den) = f.parts();
    coefficients(&num).zip(coefficients(&den))
}

/// The largest parts of the expression without max or min, as they were typed and with their
/// values.
fn typed_parts(expression: &Expression) -> Vec<(Formula, Function)> {
    let evaluator = expression.evaluator(&[]);
    let leaves =
        expression.root.leaves().into_iter().filter(|leaf| leaf.span.len() <= LONGEST_TYPED);
    leaves.take(32).filter_map(|leaf| Some((leaf.formula(), evaluator.value(leaf).ok()?))).collect()
}

/// Whether a formula stays in the certificate as it was typed. One in which a divisor cancels is
/// shown by its coefficients instead. A wrong coefficient is left for the checker to reject.
fn is_kept(verdict: Result<(), Reason>) -> bool {
    matches!(verdict, Ok(()) | Err(Reason::NotAsTyped(_)))
}

/// A formula as it was typed if it is one of these parts, and otherwise as it simplifies.
fn as_typed(f: &Function, parts: &[(Formula, Function)]) -> Option<Formula> {
    parts.iter().find(|(_, value)| value == f).map(|(typed, _)| typed.clone())
}

/// Outside a typed formula, a certificate has each fraction in lowest terms.
fn in_lowest_terms(typed: Formula) -> Formula {
    let number = evaluate(&typed, &[]).ok().filter(|value| value.constant().is_some());
    number.map_or(typed, Formula::of)
}

/// The objective by its coefficients, if it is linear-fractional in k and l.
pub fn objective(f: &Function, typed: Option<Formula>) -> Option<Objective> {
    let (num, den) = fractional(f)?;
    // The sign is free. The one that reads best is positive at (1/6, 2/3), each parameter being 1.
    let typical = dot::<Function>(&den, &[1, 4, 6].map(Function::from)).parts().0;
    let typical = typical.terms().fold(Int::ZERO, |sum, (_, c)| sum + c);
    let written = |form: Form| form.map(|c| Formula::of(if typical.sign() < 0 { -&c } else { c }));
    Some(Objective { typed, numerator: written(num), denominator: written(den) })
}

/// The objectives of each case that the expression splits into.
pub fn objectives(
    expression: &Expression,
    sense: Sense,
    names: &[String],
) -> Parsed<Vec<Vec<Reading<Objective, Formula>>>> {
    let evaluator = expression.evaluator(&[]);
    let sign = Sign::negative_if(sense == Sense::Maximize);
    let cases = evaluator.branches(&expression.root, sign)?;
    if cases.len() > 64 || cases.iter().any(|case| case.len() > 16) {
        return Err(evaluator
            .error(&expression.root, "the limits are 64 cases, and 16 objectives in a case"));
    }
    let parts = typed_parts(expression);
    let read = |f: Function| {
        let f = sign.of::<Function>(f);
        let typed = as_typed(&f, &parts);
        let linear = objective(&f, typed.clone()).map(|own| {
            let is_typed = is_kept(typed::try_objective(&own, names));
            vec![Objective { typed: own.typed.clone().filter(|_| is_typed), ..own }]
        });
        Reading { linear, general: typed.map_or_else(|| Formula::of(&f), in_lowest_terms) }
    };
    Ok(cases.into_iter().map(|case| case.into_iter().map(read).collect()).collect())
}

/// The linear constraints for one link of a chain. Each says that a form is > 0, ≥ 0 or = 0.
pub fn comparison(
    left: &Expression,
    typed: Relation,
    right: &Expression,
    names: &[String],
) -> Parsed<Vec<Reading<Constraint, Condition>>> {
    let ascending = matches!(typed, Relation::Less | Relation::AtMost);
    let relation = if ascending { typed.mirrored() } else { typed };
    let sign = Sign::negative_if(ascending);
    let slack = Node {
        kind: Kind::Sum(vec![(sign, left.root.clone()), (sign.opposite(), right.root.clone())]),
        span: left.root.span.start..right.root.span.end,
    };
    let evaluator = left.evaluator(&[]);
    let branches = evaluator.branches(&slack, Sign::Positive)?;
    // A minimum is positive when each of its arguments is; a maximum, when any one is.
    if branches.iter().any(|branch| branch.len() != 1)
        || (relation == Relation::Equal && branches.len() > 1)
    {
        let error = evaluator.error(&slack, "this holds in one case or another");
        return Err(error.help("give each its own [[case]] in a problem file"));
    }
    let rights = typed_parts(right);
    let mut readings = Vec::new();
    for (left, x) in typed_parts(left) {
        for (right, y) in &rights {
            let condition = Condition { left: left.clone(), relation: typed, right: right.clone() };
            readings.push((condition, if ascending { y - &x } else { &x - y }));
        }
    }
    let checked = |constraint: Constraint| match is_kept(typed::try_constraint(&constraint, names))
    {
        true => constraint,
        false => Constraint { typed: None, factor: None, ..constraint },
    };
    let read = |f: &Function| {
        let typed =
            readings.iter().find(|(_, value)| value == f).map(|(condition, _)| condition.clone());
        let cleared = fractional(f).and_then(|(num, den)| clear(num, den, relation, typed.clone()));
        let simplified = || Condition { left: Formula::of(f), relation, right: Formula::of(0) };
        Reading {
            linear: cleared.map(|all| all.into_iter().map(checked).collect()),
            general: typed.map_or_else(simplified, |Condition { left, relation, right }| {
                Condition { left: in_lowest_terms(left), relation, right: in_lowest_terms(right) }
            }),
        }
    };
    Ok(branches.iter().flatten().map(read).collect())
}

/// Linear constraints for num/den, if the denominator is free of k and l, or has one sign on the
/// triangle.
fn clear(
    num: Form,
    den: Form,
    relation: Relation,
    typed: Option<Condition>,
) -> Option<Vec<Constraint>> {
    if den[0].is_zero() && den[1].is_zero() {
        let [a, b, c] = num.map(|c| c.divide(&den[2]).ok().map(Formula::of));
        return Some(vec![Constraint { typed, factor: None, form: [a?, b?, c?], relation }]);
    }
    let sign_at = |vertex: Vector| {
        dot::<Function>(&den, &vertex.0.map(Function::from)).constant().map(|x| x.sign())
    };
    let signs: Vec<i8> = triangle().0.into_iter().map(sign_at).collect::<Option<_>>()?;
    let sign = [1i8, -1].into_iter().find(|sign| !signs.contains(&-sign))?;
    let [form, factor] =
        [num, den].map(|form| form.map(|c| Formula::of(c * Function::from(i64::from(sign)))));
    if signs.contains(&0) {
        // The denominator vanishes at some pairs, which a second constraint keeps out.
        let bare = |form, relation| Constraint { typed: None, factor: None, form, relation };
        return Some(vec![bare(form, relation), bare(factor, Relation::Greater)]);
    }
    Some(vec![Constraint { factor: typed.is_some().then_some(factor), typed, form, relation }])
}
