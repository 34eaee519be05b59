//! Forgeries with free variables, conditions that are not linear, several pairs, and bounds that
//! are used as coefficients.

use crate::forgeries::{PART, certificate, edited, rejects, under};
use corput::{Error, Reason};
use serde_json::{Value, json};

const GENERAL: &str = "/claim/problem/cases/0/general";
const WITNESS: &str = "/proof/parts/0/witness";
const RELAXATION: &str = "/proof/relaxations/0";

/// The balance h = 4125/24022 is inside the range.
fn balanced() -> Value {
    certificate("solve --minimize 'max(1/2-h, l/2+kh)' --free h --subject-to 'h <= 1/5'")
}

fn approached() -> Value {
    certificate("solve --maximize c --free c --subject-to '(cl+2k)/(2(k+1)) < 1-c/2'")
}

fn under_a_hyperbola() -> Value {
    certificate("solve --minimize k+l --subject-to 'kl <= 1/12'")
}

fn two_pairs() -> Value {
    certificate("solve --minimize 'max((k+l)/2, p/2+q-3/10)' --letters k,l --letters p,q")
}

fn moment(sigma: &str) -> Value {
    certificate(&format!("solve zeta-m --set sigma={sigma}"))
}

fn at(certificate: &Value, pointer: &str) -> Value {
    certificate.pointer(pointer).unwrap().clone()
}

#[test]
fn the_originals_are_verified() {
    for original in [balanced(), approached(), under_a_hyperbola(), two_pairs(), moment("3/4")] {
        assert!(corput::check(&original.to_string(), &[]).is_ok());
    }
}

#[test]
fn a_free_variable_stays_in_its_range() {
    let original = balanced();
    rejects!(original, Reason::Constraint(1), under(GENERAL, "constraints/0/right") => "1/6");
    rejects!(original, Reason::Constraint(1), under(WITNESS, "free/0") => "1/4");
    rejects!(original, Reason::WrongValue { .. }, under(WITNESS, "free/0") => "1/6");
    rejects!(original, Reason::Mismatch(_), under(WITNESS, "free") => null);
    rejects!(original, Reason::BadName(_), under(WITNESS, "free/0") => "h");
}

#[test]
fn a_condition_that_is_not_linear_holds() {
    let original = under_a_hyperbola();
    let right = under(GENERAL, "constraints/0/right");
    rejects!(original, Reason::Constraint(1), right => "1/12-1/10^9");
    // The condition is true of the quotient as it simplifies, which is not defined here.
    let left = under(GENERAL, "constraints/0/left");
    let pair = at(&original, &under(WITNESS, "mix/pair"));
    let k = format!("{}/{}", pair[0].as_str().unwrap(), pair[2].as_str().unwrap());
    rejects!(original, Reason::ZeroDivisor, left => (format!("k*l*(k-{k})/(k-{k})")));
}

#[test]
fn the_optimum_of_a_relaxation_is_not_attained() {
    let original = under_a_hyperbola();
    assert_eq!(original["claim"]["parts"][0]["bound"], "17/21");
    rejects!(original, Reason::WrongValue { .. }, under(PART, "value") => "17/21");
    let relaxed = certificate("solve --minimize k+l");
    rejects!(
        original,
        Reason::Constraint(1),
        under(PART, "value") => "17/21",
        WITNESS => (at(&relaxed, WITNESS)),
        "/assumptions" => (at(&relaxed, "/assumptions"))
    );
    // Nor does the lower bound reach the value.
    let value = at(&original, &under(PART, "value"));
    rejects!(original, Reason::NoContradiction, under(PART, "bound") => value);
}

#[test]
fn a_limit_is_not_attained_and_needs_a_feasible_path() {
    let original = approached();
    rejects!(
        original,
        Reason::Constraint(1),
        under(PART, "approached") => null,
        under(WITNESS, "feasible") => null,
        under(WITNESS, "feasible_free") => null
    );
    rejects!(original, Reason::Constraint(1), under(WITNESS, "feasible_free/0") => "21/19");
    // Both ends meet this, and the points next to the limit do not.
    let gap = json!({ "left": "(c-21/19)*(c-1)", "relation": ">=", "right": "0" });
    let constraints = json!([at(&original, &under(GENERAL, "constraints/0")), gap]);
    rejects!(original, Reason::Constraint(2), under(GENERAL, "constraints") => constraints);
}

#[test]
fn a_relaxation_follows_from_its_case() {
    let original = balanced();
    rejects!(original, Reason::NoConsequence, under(RELAXATION, "sums/0") => { "terms": [] });
    rejects!(original, Reason::Mismatch(_), under(RELAXATION, "sums/0/terms/0/row") => 9);
    rejects!(original, Reason::Mismatch(_), under(RELAXATION, "case/form") => "A");
    rejects!(original, Reason::Mismatch(_), "/proof/relaxations" => null);
    let numerator = under(RELAXATION, "case/objectives/0/numerator/2");
    rejects!(original, Reason::NoConsequence, numerator => "1000");
}

/// A relaxation with the one constraint that the form is positive or not negative, by these terms.
fn with_constraint(relation: &str, form: [&str; 3], terms: Value) -> Value {
    json!({
        "pair": 0,
        "case": { "objectives": [], "constraints": [{ "form": form, "relation": relation }] },
        "sums": [{ "terms": terms }],
    })
}

#[test]
fn a_row_is_neither_turned_round_nor_made_strict() {
    let original =
        certificate("solve --minimize k+h --free h --subject-to 'k <= 1/5' --subject-to 'h >= l'");
    let turned = json!([{ "row": 0, "factors": [["0", "0", "-1"]] }]);
    let turned = with_constraint(">=", ["1", "0", "-1/5"], turned);
    rejects!(original, Reason::NegativeFactor, RELAXATION => turned);
    let strict = with_constraint(">", ["-1", "0", "1/5"], json!([{ "row": 0, "factors": [] }]));
    rejects!(original, Reason::NoConsequence, RELAXATION => strict);
    // With a scale of zero, anything would follow from nothing.
    let mut scaled = with_constraint(">=", ["0", "0", "-1"], json!([]));
    scaled["sums"][0]["scale"] = json!([["0", "0", "0"]]);
    rejects!(original, Reason::NegativeFactor, RELAXATION => scaled);
    // A factor is a form in the pair alone.
    let free = json!([{ "row": 0, "factors": [["0", "0", "h"]] }]);
    let free = with_constraint(">=", ["0", "0", "1"], free);
    rejects!(original, Reason::BadName(_), RELAXATION => free);
}

#[test]
fn no_sign_is_its_own_reason() {
    let false_form = ["0", "0", "-1"];
    let circular = with_constraint(">=", false_form, json!([{ "factors": [false_form] }]));
    rejects!(balanced(), Reason::NegativeFactor, RELAXATION => circular);
    // A constraint that allows 0 does not make a denominator, or a scale, positive.
    let original =
        certificate("solve --minimize 'max(1/2-h, l/2+(1-6k)h)' --free h --subject-to 'k <= 1/7'");
    let constraints = at(&original, &under(RELAXATION, "case/constraints"));
    let mut weakened = constraints.as_array().unwrap().clone();
    weakened.iter_mut().for_each(|own| own["relation"] = ">=".into());
    assert_ne!(json!(weakened), constraints);
    rejects!(original, Reason::NegativeFactor, under(RELAXATION, "case/constraints") => weakened);
}

#[test]
fn each_pair_is_its_own() {
    let original = two_pairs();
    rejects!(original, Reason::Mismatch(_), under(WITNESS, "others") => null);
    rejects!(original, Reason::WrongPair(_), under(WITNESS, "others/0/pair/1") => "364");
    rejects!(original, Reason::NotAsTyped(_), under(RELAXATION, "pair") => 0);
    rejects!(original, Reason::Mismatch(_), under(RELAXATION, "pair") => 2);
    rejects!(original, Reason::NoConsequence, under(RELAXATION, "case/objectives/0/typed") => "p");
}

#[test]
fn no_two_things_have_one_name() {
    for name in ["k", "value"] {
        rejects!(balanced(), Reason::BadName(_), "/claim/problem/free/0" => name);
    }
    rejects!(two_pairs(), Reason::BadName(_), "/claim/problem/letters/1/0" => "k");
    let original = certificate("solve --minimize 'max(a-h, l+h)' --free h --set a=1/2");
    rejects!(original, Reason::BadName(_), "/claim/problem/free/0" => "a");
    let family = certificate(
        "prove --minimize 'max(1-h, l+bkh)' --free h --set b=2^r --for r --word 'A^r (1/6,2/3)'",
    );
    rejects!(family, Reason::BadName(_), "/claim/problem/free" => ["h", "r"]);
}

#[test]
fn the_inner_bound_is_the_one_that_is_used() {
    let original = moment("3/4");
    let inner = "/proof/used/0";
    // Each of these is a true certificate, for something else.
    let others = [
        at(&moment("4/5"), inner),
        certificate("solve zeta-mu --set sigma=3/4 --pairs huxley-2005"),
        certificate("solve --minimize 31657/560830+sigma-3/4 --set sigma=3/4"),
    ];
    for other in others {
        rejects!(original, Reason::OtherBound(_), inner => other);
    }
    rejects!(original, Reason::OtherBound(_), "/claim/parameters/1/1" => "1/18");
    rejects!(original, Reason::Mismatch(_), "/proof/used" => null);
    rejects!(
        original,
        Reason::WrongValue { .. },
        "/claim/parameters/1/1" => "1/18",
        under(inner, "claim/parts/0/value") => "1/18"
    );
}

#[test]
fn an_inner_assumption_cannot_be_hidden() {
    let original = moment("3/4 --assume (0,1/2+1/4+1/100)");
    assert!(corput::check(&original.to_string(), &["(0,19/25)"]).is_ok());
    let hidden = edited(&original, &[("/assumptions/assumed", json!([]))]);
    for permitted in [&[][..], &["(0,19/25)"]] {
        let result = corput::check(&hidden, permitted);
        assert!(matches!(result, Err(Error::Rejected(_))), "{result:?}");
    }
}
