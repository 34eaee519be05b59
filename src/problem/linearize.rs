//! Objectives and constraints as linear forms in k and l, with the parameters left as symbols.

use super::expression::{Evaluator, Expression};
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

/// The coefficients of k, l and 1, if there are no other terms.
fn coefficients(p: &Poly) -> Option<Form> {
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

/// Points at the smallest part of the expression that is not (linear)/(linear).
fn not_linear(evaluator: &Evaluator, root: &Node) -> Diagnostic {
    fn culprit<'a>(evaluator: &Evaluator, node: &'a Node) -> Option<&'a Node> {
        let plain = !node.branches();
        if plain && evaluator.value(node).is_ok_and(|f| fractional(&f).is_some()) {
            return None;
        }
        node.children()
            .into_iter()
            .find_map(|child| culprit(evaluator, child))
            .or(plain.then_some(node))
    }
    (evaluator.error(culprit(evaluator, root).unwrap_or(root), "this is not linear in k and l"))
        .help(
            "an objective must simplify to (linear)/(linear), and a constraint to a linear \
               inequality",
        )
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

/// The objectives of each case that the expression splits into.
pub fn objectives(
    expression: &Expression,
    sense: Sense,
    names: &[String],
) -> Parsed<Vec<Vec<Objective>>> {
    let evaluator = expression.evaluator(&[]);
    let sign = Sign::negative_if(sense == Sense::Maximize);
    let cases = evaluator.branches(&expression.root, sign)?;
    if cases.len() > 64 || cases.iter().any(|case| case.len() > 16) {
        return Err(evaluator
            .error(&expression.root, "the limits are 64 cases, and 16 objectives in a case"));
    }
    let parts = typed_parts(expression);
    let objective = |f: Function| {
        let f = sign.of::<Function>(f);
        let (num, den) = fractional(&f).ok_or_else(|| not_linear(&evaluator, &expression.root))?;
        // The sign is free. The one that reads best is positive at (1/6, 2/3), each parameter being
        // 1.
        let typical = dot::<Function>(&den, &[1, 4, 6].map(Function::from)).parts().0;
        let typical = typical.terms().fold(Int::ZERO, |sum, (_, c)| sum + c);
        let written =
            |form: Form| form.map(|c| Formula::of(if typical.sign() < 0 { -&c } else { c }));
        let typed = parts.iter().find(|(_, value)| *value == f).map(|(typed, _)| typed.clone());
        let mut objective = Objective { typed, numerator: written(num), denominator: written(den) };
        if !is_kept(typed::try_objective(&objective, names)) {
            objective.typed = None;
        }
        Ok(objective)
    };
    cases.into_iter().map(|case| case.into_iter().map(objective).collect()).collect()
}

/// The linear constraints for one link of a chain. Each says that a form is > 0, ≥ 0 or = 0.
pub fn comparison(
    left: &Expression,
    typed: Relation,
    right: &Expression,
    names: &[String],
) -> Parsed<Vec<Constraint>> {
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
    let mut list = Vec::new();
    for f in branches.iter().flatten() {
        let (num, den) = fractional(f).ok_or_else(|| not_linear(&evaluator, &slack))?;
        let typed =
            readings.iter().find(|(_, value)| value == f).map(|(condition, _)| condition.clone());
        let cleared = clear(num, den, relation, typed).ok_or_else(|| {
            let error = evaluator.error(&slack, "the sign of this denominator is not fixed");
            error.help("multiply it out, and add its sign as a constraint")
        })?;
        for constraint in cleared {
            let kept = is_kept(typed::try_constraint(&constraint, names));
            list.push(if kept {
                constraint
            } else {
                Constraint { typed: None, factor: None, ..constraint }
            });
        }
    }
    Ok(list)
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
