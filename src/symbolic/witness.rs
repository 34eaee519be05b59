//! Convex combinations whose weights may be formulas, and what must be true of one for it to be a witness.

use super::closed_form::{Point, primitive};
use crate::algebra::{Function, Poly, cross, dot};
use crate::certificate::Constraint;
use crate::error::Result;
use crate::pairs::{Derivation, Letter};
use crate::problem::{Case, Form, Instance, evaluate_triple, inequalities, linear};
use crate::search::Blend;

/// The sign of a formula at the place where choices are made: a sample, or all large r.
pub type Sign<'a> = &'a dyn Fn(&Function) -> i8;

#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub weight: Function,
    /// The word after the prefix.
    pub derivation: Derivation,
    /// The pair, with the prefix applied.
    pub pair: Point,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Combination {
    /// The letters that the case puts before each word.
    pub prefix: Vec<Letter>,
    pub terms: Vec<Term>,
    pub pair: Point,
}

/// `slack` must be non-negative, or positive if `strict`.
#[derive(Clone, Debug)]
pub struct Condition {
    pub slack: Function,
    pub strict: bool,
    pub name: String,
}

impl Condition {
    pub fn new(slack: Function, strict: bool, name: impl Into<String>) -> Condition {
        Condition { slack, strict, name: name.into() }
    }

    /// That `f` keeps the sign it has where choices are made.
    pub fn nonzero(f: &Function, sign: Sign, name: impl Into<String>) -> Condition {
        Condition::new(if sign(f) < 0 { -f } else { f.clone() }, true, name)
    }

    pub fn holds(&self, sign: Sign) -> bool {
        sign(&self.slack) >= i8::from(self.strict)
    }
}

impl Combination {
    pub fn weighted(prefix: &[Letter], mut terms: Vec<Term>) -> Result<Combination> {
        terms.retain(|term| !term.weight.is_zero());
        if let [Term { pair, .. }] = terms.as_slice() {
            return Ok(Combination { prefix: prefix.into(), pair: pair.clone(), terms });
        }
        let mut sum = [Function::ZERO, Function::ZERO, Function::ZERO];
        for term in &terms {
            let share = term.weight.divide(&term.pair[2])?;
            sum = [0, 1, 2].map(|i| &sum[i] + &share * &term.pair[i]);
        }
        Ok(Combination { prefix: prefix.into(), terms, pair: primitive(&sum) })
    }

    /// The point as a combination of one, two or three independent pairs whose span holds it, by Cramer's rule.
    pub fn through(prefix: &[Letter], pairs: Vec<(Derivation, Point)>, point: &Point) -> Result<Combination> {
        let shares = match pairs.as_slice() {
            [(_, a), (_, b)] => {
                let axis = cross::<Function>(a, b).iter().position(|c| !c.is_zero()).unwrap_or(0);
                vec![cross::<Function>(point, b)[axis].clone(), cross::<Function>(a, point)[axis].clone()]
            }
            [(_, a), (_, b), (_, c)] => {
                [(b, c), (c, a), (a, b)].map(|(p, q)| dot::<Function>(point, &cross::<Function>(p, q))).to_vec()
            }
            _ => vec![Function::ONE],
        };
        let masses: Vec<Function> = shares.iter().zip(&pairs).map(|(share, (_, pair))| share * &pair[2]).collect();
        let total = masses.iter().fold(Function::ZERO, |sum, mass| sum + mass);
        let used = pairs.into_iter().zip(masses).filter(|(_, mass)| !mass.is_zero());
        let terms = used.map(|((derivation, pair), mass)| Ok(Term { weight: mass.divide(&total)?, derivation, pair }));
        Ok(Combination { prefix: prefix.into(), terms: terms.collect::<Result<_>>()?, pair: primitive(point) })
    }

    /// A blend's words through `point`, or through the blend's own point.
    pub fn of_blend(blend: &Blend, form: &[Letter], point: Option<&Point>) -> Result<Combination> {
        let pairs: Vec<_> =
            blend.pairs.iter().map(|pair| (pair.derivation(), pair.under(form).0.map(Function::from))).collect();
        if let [(derivation, pair)] = pairs.as_slice() {
            return Combination::weighted(
                form,
                vec![Term { weight: Function::ONE, derivation: derivation.clone(), pair: pair.clone() }],
            );
        }
        let own = || crate::pairs::image(form, blend.point.0.clone()).map(Function::from);
        Combination::through(form, pairs, &point.cloned().unwrap_or_else(own))
    }

    /// The same, with m positive where choices are made.
    pub fn signed(mut self, sign: Sign) -> Combination {
        for pair in
            self.terms.iter_mut().map(|term| &mut term.pair).chain([&mut self.pair]).filter(|pair| sign(&pair[2]) < 0)
        {
            *pair = pair.each_ref().map(|c| -c);
        }
        self
    }

    /// In the syntax that `eval` reads.
    pub fn text(&self, variable: &str) -> String {
        let terms =
            self.terms.iter().map(|term| match (&term.weight, term.derivation.under(&self.prefix).text(variable)) {
                (_, word) if self.terms.len() == 1 => word,
                (Function::Constant(weight), word) => format!("{weight} {word}"),
                (weight, word) => format!("({weight}) {word}"),
            });
        terms.collect::<Vec<_>>().join(" + ")
    }

    /// That it is a convex combination which meets the constraints; or their closure, if it is only a limit.
    pub fn feasibility(&self, instance: &Instance, case: usize, closure: bool) -> Vec<Condition> {
        let pairs = self.terms.iter().map(|term| &term.pair).chain([&self.pair]);
        let scales =
            pairs.map(|pair| Condition::new(pair[2].clone(), true, "the closed form's denominator is positive"));
        let weights =
            self.terms.iter().map(|term| Condition::new(term.weight.clone(), false, "the weights are non-negative"));
        let (stated, read) = (&instance.stated.cases[case], &instance.cases[case]);
        let constraints = read.rows.iter().zip(&read.origins).map(|(row, origin)| {
            let name = constraint_text(&stated.constraints[*origin]);
            Condition::new(dot::<Function>(&row.form, &self.pair), row.strict && !closure, name)
        });
        scales.chain(weights).chain(constraints).collect()
    }

    /// The largest objective, and the conditions that it is defined and the largest. `None` if one is never defined.
    pub fn value(&self, case: &Case, sign: Sign) -> Option<(Function, Vec<Condition>)> {
        let (mut values, mut conditions) = (Vec::new(), Vec::new());
        for (num, den) in &case.objectives {
            let below = dot::<Function>(den, &self.pair);
            values.push(dot::<Function>(num, &self.pair).divide(&below).ok()?);
            conditions.push(Condition::nonzero(
                &below,
                sign,
                format!("the denominator {} keeps its sign", linear(den)),
            ));
        }
        let largest = values.iter().reduce(|a, b| if sign(&(a - b)) >= 0 { a } else { b })?;
        conditions.extend(
            values.iter().map(|other| Condition::new(largest - other, false, "the same objective decides the value")),
        );
        Some((largest.clone(), conditions))
    }
}

/// The problem's `requires`, and that it never divides by zero.
pub fn requirements(instance: &Instance, sign: Sign) -> Vec<Condition> {
    let stated = instance.stated.requires.iter().zip(&instance.requires).flat_map(|(condition, slack)| {
        inequalities([slack.clone()], condition.relation)
            .into_iter()
            .map(move |([slack], strict)| Condition::new(slack, strict, condition.to_string()))
    });
    stated
        .chain(instance.divisors.iter().map(|f| Condition::nonzero(f, sign, format!("the divisor {f} keeps its sign"))))
        .collect()
}

/// The points of the line through `p` and `q` where an optimum can be: where it meets a constraint,
/// and where two objectives cross, if that place is rational in the variable.
pub fn turning_points(p: &Point, q: &Point, case: &Case) -> Vec<Point> {
    let along = |form: &Form| (dot::<Function>(form, p), dot::<Function>(form, q));
    let mut places: Vec<(Function, Function)> =
        case.rows.iter().map(|row| along(&row.form)).map(|(at_p, at_q)| (at_q, -&at_p)).collect();
    for (index, (num, den)) in case.objectives.iter().enumerate() {
        for (other_num, other_den) in case.objectives.iter().take(index) {
            // At s·p + t·q the two are equal when c·s² + b·s·t + a·t² = 0.
            let [(n0, n1), (d0, d1), (m0, m1), (e0, e1)] = [num, den, other_num, other_den].map(along);
            let (c, a, b) = (&n0 * &e0 - &m0 * &d0, &n1 * &e1 - &m1 * &d1, n0 * e1 + n1 * e0 - m0 * d1 - m1 * d0);
            let roots = (&b * &b - Function::from(4) * &a * &c)
                .exact_sqrt()
                .into_iter()
                .flat_map(|root| [&root - &b, -&root - &b]);
            places.extend(roots.map(|x| if a.is_zero() { (x, &c + &c) } else { (&a + &a, x) }));
        }
    }
    let points = places.into_iter().map(|(s, t)| [0, 1, 2].map(|i| &s * &p[i] + &t * &q[i]));
    points.filter(|point| !point[2].is_zero()).map(|point| primitive(&point)).collect()
}

/// The two sides of `form ≥ 0`, each without a negative term.
pub fn sides(form: &Form) -> [Function; 2] {
    let (num, den) = linear(form).parts();
    if den.constant().is_none() {
        return [linear(form), Function::ZERO];
    }
    let side = |sign: i8| {
        num.terms().filter(|(_, c)| c.sign() == sign).map(|(m, c)| (m.clone(), c.abs())).collect::<Poly>().into()
    };
    [side(1), side(-1)]
}

/// A constraint as the problem states it, with its parameters by name.
pub fn constraint_text(constraint: &Constraint) -> String {
    let [left, right] =
        evaluate_triple(&constraint.form, &[]).map_or([Function::ZERO, Function::ZERO], |form| sides(&form));
    format!("{left} {} {right}", constraint.relation.symbol())
}
