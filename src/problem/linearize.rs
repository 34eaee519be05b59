//! Objectives and constraints as linear forms in k and l, with the parameters left as symbols.

use super::expression::{Evaluator, Expression};
use super::lexer::Names;
use super::parser::{Kind, Node};
use crate::algebra::{Function, Int, Poly, Symbol, dot};
use crate::certificate::{Constraint, Formula, Objective, Relation, Sense};
use crate::error::Diagnostic;
use crate::pairs::triangle;

type Parsed<T> = Result<T, Diagnostic>;
type Form = [Function; 3];

/// The coefficients of k, l and 1, if there are no other terms.
fn coefficients(p: &Poly) -> Option<Form> {
    let [k, l] = ["k", "l"].map(|name| Symbol::Name(name.into()));
    let linear = p.terms().all(|(m, _)| m.degree(&k) + m.degree(&l) <= 1);
    let part =
        |p: &Poly, symbol: &Symbol, power: usize| p.in_powers_of(symbol).into_iter().nth(power).unwrap_or_default();
    linear.then(|| [part(p, &k, 1), part(p, &l, 1), part(&part(p, &k, 0), &l, 0)].map(Function::from))
}

fn fractional(f: &Function) -> Option<(Form, Form)> {
    let (num, den) = f.parts();
    coefficients(&num).zip(coefficients(&den))
}

/// Points at the smallest part of the expression that is not (linear)/(linear).
fn not_linear(evaluator: &Evaluator, root: &Node) -> Diagnostic {
    fn culprit<'a>(evaluator: &Evaluator, node: &'a Node) -> Option<&'a Node> {
        let plain = !node.any(&|kind| matches!(kind, Kind::Extreme(..)));
        if plain && evaluator.value(node).is_ok_and(|f| fractional(&f).is_some()) {
            return None;
        }
        node.children().into_iter().find_map(|child| culprit(evaluator, child)).or(plain.then_some(node))
    }
    (evaluator.error(culprit(evaluator, root).unwrap_or(root), "this is not linear in k and l"))
        .help("an objective must simplify to (linear)/(linear), and a constraint to a linear inequality")
}

/// The objectives of each case that the expression splits into.
pub fn objectives(text: &str, sense: Sense, names: Names) -> Parsed<Vec<Vec<Objective>>> {
    let expression = Expression::parse(text, names)?;
    let (evaluator, negated) = (expression.evaluator(&[]), sense == Sense::Maximize);
    let objective = |f: Function| {
        let (num, den) =
            fractional(&if negated { -&f } else { f }).ok_or_else(|| not_linear(&evaluator, &expression.root))?;
        // The sign is free; choose the one that reads best, positive at (1/6, 2/3) with every parameter 1.
        let typical = dot::<Function>(&den, &[1, 4, 6].map(Function::from))
            .parts()
            .0
            .terms()
            .fold(Int::ZERO, |sum, (_, c)| sum + c);
        let written = |form: Form| form.map(|c| Formula::of(if typical.sign() < 0 { -&c } else { c }));
        Ok(Objective { numerator: written(num), denominator: written(den) })
    };
    let cases = evaluator.branches(&expression.root, negated)?;
    if cases.len() > 64 || cases.iter().any(|case| case.len() > 16) {
        return Err(evaluator.error(&expression.root, "the limits are 64 cases, and 16 objectives in a case"));
    }
    cases.into_iter().map(|case| case.into_iter().map(objective).collect()).collect()
}

pub fn constraints(text: &str, names: Names) -> Parsed<Vec<Constraint>> {
    let mut list = Vec::new();
    for (left, relation, right) in Expression::comparisons(text, names)? {
        let span = left.root.span.start..right.root.span.end;
        let (smaller, relation) = match relation {
            Relation::Less => (true, Relation::Greater),
            Relation::AtMost => (true, Relation::AtLeast),
            other => (false, other),
        };
        let slack = Node { kind: Kind::Sum(vec![(smaller, left.root.clone()), (!smaller, right.root)]), span };
        let evaluator = left.evaluator(&[]);
        let branches = evaluator.branches(&slack, false)?;
        for branch in &branches {
            let ([f], true) = (branch.as_slice(), relation != Relation::Equal || branches.len() == 1) else {
                return Err(evaluator
                    .error(&slack, "this holds in one case or another")
                    .help("give each its own [[case]] in a problem file"));
            };
            let (num, den) = fractional(f).ok_or_else(|| not_linear(&evaluator, &slack))?;
            let cleared = clear(num, den, relation).ok_or_else(|| {
                evaluator
                    .error(&slack, "the sign of this denominator is not fixed")
                    .help("multiply it out, and add its sign as a constraint")
            })?;
            list.extend(
                cleared.into_iter().map(|(form, relation)| Constraint { form: form.map(Formula::of), relation }),
            );
        }
    }
    Ok(list)
}

/// Linear constraints for num/den, if the denominator is free of k and l, or has one sign on the triangle.
fn clear(num: Form, den: Form, relation: Relation) -> Option<Vec<(Form, Relation)>> {
    if den[0].is_zero() && den[1].is_zero() {
        let [a, b, c] = num.map(|c| c.divide(&den[2]).ok());
        return Some(vec![([a?, b?, c?], relation)]);
    }
    let sign_at = |vertex: crate::algebra::Vector| {
        dot::<Function>(&den, &vertex.0.map(Function::from)).constant().map(|x| x.sign())
    };
    let signs: Vec<i8> = triangle().0.into_iter().map(sign_at).collect::<Option<_>>()?;
    let sign = [1i8, -1].into_iter().find(|sign| !signs.contains(&-sign))?;
    let signed = |form: Form| form.map(|c| c * Function::from(i64::from(sign)));
    Some(
        [(signed(num), relation)]
            .into_iter()
            .chain(signs.contains(&0).then(|| (signed(den), Relation::Greater)))
            .collect(),
    )
}
