//! Forgeries of steps about β, and of words with D.

use crate::forgeries::{PART, certificate, edited, rejects, under};
use corput::{Error, Reason, Referee};
use serde_json::{Value, json};

const ROWS: &str = "/assumptions/beta/rows";

/// Its proof has every rule.
fn original() -> Value {
    certificate("derive (80219/1298878,515638/649439) --via beta")
}

fn steps(certificate: &Value) -> &Vec<Value> {
    certificate["proof"]["beta"].as_array().unwrap()
}

/// The pointer to the first step with a rule.
fn first(certificate: &Value, rule: &str) -> String {
    let index = steps(certificate).iter().position(|step| !step["rule"][rule].is_null());
    format!("/proof/beta/{}", index.unwrap())
}

fn last(certificate: &Value) -> String {
    format!("/proof/beta/{}", steps(certificate).len() - 1)
}

fn at(certificate: &Value, pointer: &str) -> Value {
    certificate.pointer(pointer).unwrap().clone()
}

fn shifted(certificate: &Value, pointer: &str, change: &str) -> String {
    format!("{}{change}", at(certificate, pointer).as_str().unwrap())
}

/// The certificate with more steps at the end.
fn extended(more: Value) -> Value {
    let mut all = original();
    let count = steps(&all).len();
    let more = more
        .to_string()
        .replace("\"#0\"", &count.to_string())
        .replace("\"#1\"", &(count + 1).to_string());
    all["proof"]["beta"]
        .as_array_mut()
        .unwrap()
        .extend(serde_json::from_str::<Vec<Value>>(&more).unwrap());
    all
}

#[test]
fn the_original_is_verified() {
    assert!(corput::check(&original().to_string(), &[]).is_ok());
}

#[test]
fn a_cover_has_no_gap() {
    let original = original();
    let cover = under(&last(&original), "rule/cover");
    let count = at(&original, &cover).as_array().unwrap().len();
    rejects!(original, Reason::Gap, under(&cover, &(count - 1).to_string()) => null);
    rejects!(
        original,
        Reason::OutsideInterval(_) | Reason::AboveClaim(_),
        under(&cover, "2") => null
    );
    rejects!(original, Reason::Gap, under(&cover, "1/1") => "0");
    rejects!(original, Reason::Gap, cover => []);
    let constant = under(&last(&original), "claim/2");
    rejects!(
        original,
        Reason::AboveClaim(_),
        constant => (shifted(&original, &constant, "-1/10^12"))
    );
}

#[test]
fn a_row_is_used_only_on_its_interval() {
    // Bourgain's line is under this claim everywhere, and is a bound only from 3/7 on.
    let row =
        json!({ "claim": ["3/7", "1/2", "13/84", "1/2"], "rule": { "published": "Bou17.3" } });
    let cover =
        |from, to| json!({ "claim": [from, to, "1", "1"], "rule": { "cover": [["#0", to]] } });
    assert!(corput::check(&extended(json!([row, cover("3/7", "1/2")])).to_string(), &[]).is_ok());
    for (from, to) in [("2/5", "1/2"), ("3/7", "4/7")] {
        rejects!(
            extended(json!([row, cover(from, to)])),
            Reason::OutsideInterval(_),
            "/version" => 2
        );
    }
}

#[test]
fn no_row_is_invented() {
    let original = original();
    let row = first(&original, "published");
    for place in 0..4 {
        let pointer = under(&row, &format!("claim/{place}"));
        let change = if place == 0 { "+1/1000" } else { "-1/1000" };
        rejects!(original, Reason::NoSuchRow(_), pointer => (shifted(&original, &pointer, change)));
    }
    for name in ["Hux17.1.99", "HB17", "HB17[2]", "HB17[04]", "HB17[+4]"] {
        rejects!(original, Reason::NoSuchRow(_), under(ROWS, "0") => name);
    }
    rejects!(original, Reason::NoSuchRow(_), under(ROWS, "0") => null);
    rejects!(original, Reason::Mismatch(_), "/assumptions/beta/table" => "beta-2030");
    rejects!(original, Reason::Mismatch(_), "/assumptions/beta" => null);
    let wider =
        json!([{ "claim": ["2/5", "1/2", "13/84", "1/2"], "rule": { "published": "Bou17.3" } }]);
    rejects!(extended(wider), Reason::NoSuchRow(_), "/version" => 2);
}

#[test]
fn a_needs_its_second_premise() {
    let original = original();
    let step = first(&original, "a");
    let premises = under(&step, "rule/a");
    let own = at(&original, &under(&premises, "0"));
    rejects!(original, Reason::BetaCondition(_), premises => [own, own]);
    let alone = corput::check(&edited(&original, &[(&premises, json!([own]))]), &[]);
    assert!(matches!(alone, Err(Error::Unreadable(_))), "{alone:?}");
    for (place, change, condition) in [
        (1, "+1/10^12", "m2*a <= 1"),
        (0, "-1/10^12", "lo1*(1+a-2*y) <= a"),
        (2, "-1/10^12", "c*(2+2*c1) = c1"),
        (3, "-1/10^12", "m*(2+2*c1) = 1+c1+m1"),
    ] {
        let steps = steps(&original).iter().enumerate();
        // The lower end of an image of D is where the image meets the trivial bound.
        let (index, _) = steps.rev().find(|(_, step)| !step["rule"]["a"].is_null()).unwrap();
        let pointer = format!("/proof/beta/{index}/claim/{place}");
        rejects!(
            original,
            Reason::BetaCondition(failed) if failed == condition,
            pointer => (shifted(&original, &pointer, change))
        );
    }
}

#[test]
fn d_stops_at_a_half_and_needs_a_pair() {
    let original = original();
    let step = first(&original, "d");
    rejects!(
        original,
        Reason::BetaCondition(failed) if failed == "a <= 1/2",
        under(&step, "claim/1") => "51/100"
    );
    let constant = under(&step, "claim/2");
    rejects!(
        original,
        Reason::BetaCondition(_),
        constant => (shifted(&original, &constant, "-1/10^12"))
    );
    rejects!(original, Reason::Mismatch(_), under(&step, "rule/d") => 0);
    // D takes (0,1) to (3/40,31/40), which is under Sargos's second line near 0.
    let trivial = json!({ "claim": ["0", "1", "0", "1"], "rule": { "published": "trivial" } });
    let image = json!({ "claim": ["0", "1/2", "3/40", "7/10"], "rule": { "d": "#0" } });
    rejects!(
        extended(json!([trivial, image])),
        Reason::BetaCondition(failed) if failed.contains("1/12"),
        "/version" => 2
    );
}

#[test]
fn a_reflection_is_exact() {
    let original = original();
    for place in 0..4 {
        let pointer = under(&first(&original, "reflect"), &format!("claim/{place}"));
        rejects!(
            original,
            Reason::BetaCondition(_),
            pointer => (shifted(&original, &pointer, "-1/1000"))
        );
    }
}

#[test]
fn no_step_uses_itself_or_a_later_one() {
    let original = original();
    let end = steps(&original).len() - 1;
    rejects!(original, Reason::LaterStep, under(&last(&original), "rule/cover") => [[end, "1/2"]]);
    for (rule, premise) in
        [("d", "d"), ("a", "a/0"), ("a", "a/1"), ("reflect", "reflect"), ("cover", "cover/0/0")]
    {
        rejects!(
            original,
            Reason::LaterStep,
            under(&first(&original, rule), &format!("rule/{premise}")) => end
        );
    }
}

#[test]
fn a_pair_needs_the_whole_of_its_interval() {
    let original = original();
    let step = last(&original);
    let cover = at(&original, &under(&step, "rule/cover"));
    let (final_part, rest) = cover.as_array().unwrap().split_last().unwrap();
    let shorter = [rest, &[json!([final_part[0], "499/1000"])]].concat();
    rejects!(
        original,
        Reason::UnknownSeed(_),
        under(&step, "claim/1") => "499/1000",
        under(&step, "rule/cover") => shorter
    );
    rejects!(original, Reason::UnknownSeed(_), under(&step, "claim/0") => "1/1000");
}

#[test]
fn an_assumed_bound_is_permitted_and_declared() {
    let bound = "1/16 + 29alpha/40 on 8/25..1/3";
    let original = certificate(&format!("solve zeta-mu --set sigma=18/25 --assume-beta '{bound}'"));
    rejects!(original, Reason::BoundNotPermitted(_), "/version" => 2);
    rejects!(original, Reason::Mismatch(_), "/assumptions/beta/assumed" => []);
    // A further seed is in the set that is searched, and is no exponent pair for that.
    rejects!(original, Reason::UnknownSeed(_), "/assumptions/beta" => null, "/proof/beta" => null);
    let referee = Referee::new(&[]).unwrap().assuming_beta(&[bound]).unwrap();
    assert!(referee.check(&original.to_string()).is_ok());
    let step = under(&first(&original, "assumed"), "claim/1");
    for edit in [(step.as_str(), json!("1/2")), ("/assumptions/further", Value::Null)] {
        assert!(matches!(referee.check(&edited(&original, &[edit])), Err(Error::Rejected(_))));
    }
}

#[test]
fn d_in_a_word_meets_its_conditions() {
    let original = certificate("prove --minimize k+l --for r=0..2 --word 'D A^r B (0,1)'");
    rejects!(original, Reason::OutsideD, "/claim/range/integers/to" => 3);
    let word = "/proof/parts/0/witness/mix/terms/0/word";
    rejects!(original, Reason::BadLetter, word => [["DA", "1"]]);
    rejects!(original, Reason::BadJordanForm(_), word => [["D", "r"]]);
    rejects!(original, Reason::BadLetter, "/claim/problem/cases/0/form" => "D");
    let value = at(&original, &under(PART, "value"));
    let exclusions = at(&certificate("solve --minimize k+l"), "/proof/parts/0/exclusions");
    rejects!(
        original,
        Reason::OutsideSearchedSet,
        under(PART, "bound") => value,
        "/proof/parts/0/exclusions" => exclusions
    );
}
