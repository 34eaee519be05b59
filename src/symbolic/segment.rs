//! Where on a line an optimum can be: at a constraint, or where two objectives cross.

use super::closed_form::{Point, primitive};
use crate::algebra::{Function, dot};
use crate::problem::{Case, Form, Objective};

/// The places (s:t) at which two objectives are equal at s·p + t·q, if they are rational in the
/// variable. They are the roots of a quadratic c·s² + b·s·t + a·t².
fn crossings(first: &Objective, second: &Objective, p: &Point, q: &Point) -> Vec<[Function; 2]> {
    let along = |form: &Form| [p, q].map(|end| dot::<Function>(form, end));
    let [n, d, m, e] = [&first.num, &first.den, &second.num, &second.den].map(along);
    let coefficient = |i: usize, j: usize| &n[i] * &e[j] - &m[i] * &d[j];
    let c = coefficient(0, 0);
    let b = coefficient(0, 1) + coefficient(1, 0);
    let a = coefficient(1, 1);
    let Some(root) = (&b * &b - Function::from(4) * &a * &c).exact_sqrt() else {
        return Vec::new();
    };
    let place = |x: Function| if a.is_zero() { [x, &c + &c] } else { [&a + &a, x] };
    vec![place(&root - &b), place(-&root - &b)]
}

/// The points of the line through `p` and `q` at which the case can have its optimum.
pub fn turning_points(p: &Point, q: &Point, case: &Case) -> Vec<Point> {
    let meeting = |form: &Form| [dot::<Function>(form, q), -&dot::<Function>(form, p)];
    let mut places: Vec<[Function; 2]> = case.rows.iter().map(|row| meeting(&row.form)).collect();
    for (index, objective) in case.objectives.iter().enumerate() {
        for other in &case.objectives[..index] {
            places.extend(crossings(objective, other, p, q));
        }
    }
    let points = places.into_iter().map(|[s, t]| [0, 1, 2].map(|i| &s * &p[i] + &t * &q[i]));
    points.filter(|point| !point[2].is_zero()).map(|point| primitive(&point)).collect()
}

#[cfg(test)]
mod tests {
    use super::super::closed_form::coordinates;
    use super::*;
    use crate::problem::{Problem, Settings};

    #[test]
    fn a_constraint_and_a_crossing_are_found() {
        let problem = Problem::from_toml(
            "parameters = ['s']\nminimize = 'max(4k, l)'\nsubject_to = 'k >= s'",
        )
        .unwrap();
        let variable = [("s".to_owned(), Function::name("s"))];
        let instance = Settings::new(&problem, &["s".into()]).unwrap().instance(&variable).unwrap();
        let [p, q] = [[0, 1, 1], [1, 1, 2]].map(|point| point.map(Function::from));
        let points = turning_points(&p, &q, &instance.cases[0]);
        let ks: Vec<String> =
            points.iter().map(|point| coordinates(point).unwrap()[0].to_string()).collect();
        assert_eq!(ks, ["s", "1/5"]);
    }
}
