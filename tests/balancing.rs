//! Random problems with free variables, against the same problems balanced by hand, and against a
//! fine grid in exact arithmetic.

mod common;

use common::oracle::{Names, combinations, evaluate, number, q, words};
use common::{certified, seeded};
use num_rational::BigRational as Q;
use proptest::prelude::*;
use serde_json::Value;

/// A linear form in the pair, with small coefficients.
fn form() -> impl Strategy<Value = String> {
    [0..4, 0..4, 0..3].prop_map(|[a, b, c]| format!("({a}*k+{b}*l+{c})/4"))
}

/// A term and a positive slope, of which only one moves, so that their product is linear.
fn top_and_slope() -> impl Strategy<Value = (String, String)> {
    let slope = [0..4, 0..3, 1..3].prop_map(|[a, b, c]| format!("({a}*k+{b}*l+{c})"));
    prop_oneof![
        ((1..12).prop_map(|top| format!("({top}/4)")), slope),
        (form(), (1..5u8).prop_map(|slope| slope.to_string())),
    ]
}

fn solved(objectives: &[String], rest: &str) -> Value {
    let maximum = objectives.join(", ");
    let result =
        certified(&format!("solve --minimize 'max({maximum})' {rest} --pairs huxley-2005")).0;
    assert_eq!(result["status"], "optimal", "{maximum}");
    result
}

/// The least value on a grid, where each free variable goes from 0 to 1 in so many steps.
fn least_on_grid(objectives: &[String], pairs: &[[Q; 2]], free: &[&str], steps: u32) -> Q {
    let mut points: Vec<Names> = pairs
        .iter()
        .map(|[k, l]| Names::from([("k".into(), k.clone()), ("l".into(), l.clone())]))
        .collect();
    for name in free {
        let with = |point: &Names, step: u32| {
            let mut point = point.clone();
            point.insert(name.to_string(), q(&format!("{step}/{steps}")));
            point
        };
        points = points.iter().flat_map(|own| (0..=steps).map(|step| with(own, step))).collect();
    }
    let value = |point: &Names| objectives.iter().map(|own| evaluate(own, point).unwrap()).max();
    points.iter().filter_map(value).min().unwrap()
}

/// No point of the grid is better, and at corput's pair the grid comes as close as its steps allow.
fn agrees_with_grid(result: &Value, objectives: &[String], free: &[&str], steps: u32) {
    let value = number(&result["value"]);
    let rivals: Vec<_> = combinations(words("huxley-2005", 1)).into_iter().step_by(5).collect();
    assert!(least_on_grid(objectives, &rivals, free, steps / 4) >= value);
    let own = [[0, 1].map(|i| number(&result["pair"][i]))];
    let least = least_on_grid(objectives, &own, free, steps);
    // No slope is above 6, and a grid point is within half a step.
    assert!(value <= least && least <= value + q(&format!("3*{}/{steps}", free.len())));
}

proptest! {
    #![proptest_config(seeded(24))]

    /// One term falls with h and one rises. Either they balance, or h is at an end of its range.
    #[test]
    fn one_free_variable((a, rise) in top_and_slope(), b in form(), fall in 1..4) {
        let objectives = [format!("{a}-{fall}*h"), format!("{b}+{rise}*h")];
        let result = solved(&objectives, "--free h --subject-to '0 <= h <= 1'");
        agrees_with_grid(&result, &objectives, &["h"], 400);
        let balance = format!("({rise}*{a}+{fall}*{b})/({rise}+{fall})");
        let by_hand = solved(&[format!("{a}-{fall}"), b, balance], "");
        prop_assert_eq!(&result["value"], &by_hand["value"]);
    }

    /// Each of g and h is at 0, at 1, or balanced against the first term.
    #[test]
    fn two_free_variables([a, b, c] in [form(), form(), form()], r in 1..4, s in 1..4) {
        let objectives = [format!("3*{a}-h-g"), format!("{b}+{r}*h"), format!("{c}+{s}*g")];
        let ranges = "--free h --free g --subject-to '0 <= h <= 1' --subject-to '0 <= g <= 1'";
        let result = solved(&objectives, ranges);
        agrees_with_grid(&result, &objectives, &["h", "g"], 40);
        let by_hand = [
            format!("3*{a}-2"),
            format!("({r}*(3*{a}-1)+{b})/({r}+1)"),
            format!("({s}*(3*{a}-1)+{c})/({s}+1)"),
            format!("(3*{a}+{b}/{r}+{c}/{s})/(1+1/{r}+1/{s})"),
            b,
            c,
        ];
        prop_assert_eq!(&result["value"], &solved(&by_hand, "")["value"]);
    }
}
