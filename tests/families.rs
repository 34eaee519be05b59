//! `prove` and `conjecture`.

mod common;

use common::oracle::{at, evaluate, number, q};
use common::{certified, run};
use serde_json::{Value, json};

const FIRST: &str = "divisor-2 --set a=1 --set b=2^r --pairs huxley-2005";
const SECOND: &str = "divisor-2 --set a=3 --set b=2^r --pairs huxley-2005";
const THIRD: &str = "divisor-3 --set a=1 --set b=2^r --set c=2^r --pairs huxley-2005";
/// The problem, the word, its least start, its case and its value, from Lelechenko (2013).
const PUBLISHED: [(&str, &str, u64, u64, &str); 3] = [
    (FIRST, "A^(r-1) BA A^(r-4) (1/6,2/3)", 5, 2, "(2^r-2*r)/(4^r-r*2^r-2*r^2+2*r-4)"),
    (SECOND, "A^(r-3) BA A (9/56,37/56)", 4, 2, "1/(2^r+3*r-88/17)"),
    (
        THIRD,
        "A^(r-1) B A^(r-2) BA BA^2 B (0,1)",
        9,
        1,
        "(26*4^r-(29*r+41)*2^r+16*r^2+12*r+32)/(26*8^r-(16*r+41)*4^r+(24*r-3)*2^r+16*r+12)",
    ),
];

/// How a result's value compares with a formula at each of many r.
fn compare(result: &Value, formula: &str) -> Vec<std::cmp::Ordering> {
    (10..70)
        .map(|r| q(&r.to_string()))
        .map(|r| at(&result["value"], "r", &r).cmp(&at(&formula.into(), "r", &r)))
        .collect()
}

#[track_caller]
fn refuted(line: &str) -> (u64, String) {
    let result = run(&format!("prove {line} --json")).exits(1).json();
    assert_eq!(result["status"], "refuted");
    (result["at"].as_u64().unwrap(), result["condition"].as_str().unwrap().into())
}

#[test]
fn the_published_families_and_their_least_starts() {
    for (problem, word, from, case, value) in PUBLISHED {
        let (result, _) = certified(&format!("prove {problem} --for r --word '{word}'"));
        assert_eq!(
            [&result["status"], &result["from"], &result["case"]],
            [&json!("proved"), &json!(from), &json!(case)]
        );
        assert!(compare(&result, value).iter().all(|order| order.is_eq()));
        assert_eq!(
            refuted(&format!("{problem} --for r={}.. --word '{word}'", from - 1)).0,
            from - 1
        );
    }
}

#[test]
fn a_failure_is_named() {
    let [first, second, third] =
        PUBLISHED.map(|(problem, word, ..)| format!("{problem} --word '{word}'"));
    assert_eq!(refuted(&format!("{second} --for r=1..")), (1, "the power r-3 >= 0".into()));
    assert_eq!(
        refuted(&format!("{second} --for r=3..")),
        (3, "the word begins with the form A".into())
    );
    assert_eq!(refuted(&format!("{third} --for r=2..")).0, 7);
    assert_eq!(certified(&format!("prove {third} --for r=2..6")).0["to"], 6);
    assert_eq!(
        refuted(&format!("{first} --for r=5.. --claim 'value > 1/(2^r+r)'")),
        (5, "value > 1/(2^r+r)".into())
    );
    assert_eq!(
        refuted("divisor-2 --set a=100 --set b=2^r --for r=2.. --word 'A Huxley05'"),
        (2, "a < b".into())
    );
    assert_eq!(
        refuted("divisor-2 --set a=1 --set b=2^r --for r=2.. --word Huxley05").1,
        "the word begins with the form A"
    );
}

#[test]
fn sampling_is_no_proof() {
    let line = "rankin --word 'A^r Huxley05' --for r=0..";
    assert_eq!(refuted(&format!("{line} --claim '1/k < 10^60'")).0, 197);
    assert_eq!(refuted(&format!("{line} --claim '(r - 700)^2 > 0'")).0, 700);
    assert_eq!(
        certified(&format!("prove {} --claim '2^r > r^30'", line.trim_end_matches("=0.."))).0["from"],
        237
    );
}

#[test]
fn seeds_must_be_published_derived_or_assumed() {
    let (_, certificate) = certified("prove rankin --for r --word 'C^r A^(2r) (3/40,31/40)'");
    assert_eq!(certificate["proof"]["derived"][0]["pair"], json!(["3", "31", "40"]));
    run("prove rankin --for r --word 'A^r Bourgain17' --pairs huxley-2005").refused("--assume");
    assert!(
        run("prove rankin --for r --word 'A^r (1/7,9/14)' --assume (1/7,9/14)")
            .exits(0)
            .out
            .contains("UNPUBLISHED")
    );
    run("prove rankin --for r --word '(BA)^r Huxley05'").refused("irrational eigenvalues");
    // The form need not show in the word.
    assert_eq!(
        certified("prove divisor-2 --set a=1 --set b=r+2 --for r --word (1/14,11/14)").0["status"],
        "proved"
    );
}

#[test]
fn families_along_heath_browns_sequence() {
    let (result, _) =
        certified("prove zeta-mu --set sigma=1-3/r^2 --for r --word HeathBrown17(2r-1)");
    assert_eq!(result["from"], 3);
    let (result, _) = certified("conjecture zeta-mu --set sigma=1-3/(2r)^2 --for r=10..20");
    assert!(result["pattern"].as_str().unwrap().contains("HeathBrown17(2*r"), "{result}");
}

#[test]
fn over_words_the_conjecture_is_at_least_as_good_as_the_published_family() {
    for (problem, _, _, _, value) in PUBLISHED {
        let (result, _) = certified(&format!("conjecture {problem} --for r=10..20 --over words"));
        assert!(result["status"] == "proved" && result["from"].as_u64() <= Some(10));
        assert!(compare(&result, value).iter().all(|order| order.is_le()), "{problem}");
    }
}

#[test]
fn over_the_hull_the_conjecture_is_better_and_optimal_at_the_samples() {
    let (result, _) = certified(&format!("conjecture {FIRST} --for r=5..20"));
    let pattern = "segment(A^(r-2) Huxley05, A^(r-2) (BA)^2 Huxley05)";
    assert_eq!(
        [&result["pattern"], &result["from"], &result["optimal_at"]],
        [&json!(pattern), &json!(8), &json!((8..=20).collect::<Vec<_>>())]
    );
    assert!(
        compare(&result, "2*(16201*2^r-30372)/(32402*4^r+32402*r*2^r-57247*2^r+60744)")
            .iter()
            .all(|order| order.is_eq())
    );
    assert_eq!(
        result["expansion"],
        json!({ "reciprocal": true, "terms": ["2^r", "r", "3497/32402"], "remainder": "1" })
    );
    assert_eq!(
        certified(&format!("prove {FIRST} --for r --word '{pattern}'")).0["value"],
        result["value"]
    );
    let pair = run(&format!("eval '{}' --set r=9 --json", result["word"].as_str().unwrap())).json();
    assert_eq!(number(&pair["pair"][0]), at(&result["pair"][0], "r", &q("9")));

    let odd = [3, 5, 7, 9, 11, 13, 15].map(|a| format!("divisor-2 --set a={a}"));
    for problem in odd.into_iter().chain([1, 3].map(|a| format!("menzer-nowak --set a={a}"))) {
        let (result, _) = certified(&format!(
            "conjecture {problem} --set b=2^r --for r=10..20 --pairs huxley-2005"
        ));
        let optimum =
            run(&format!("solve {problem} --set b=2^31 --pairs huxley-2005 --json")).json();
        assert_eq!(
            evaluate(result["value"].as_str().unwrap(), &[("r".into(), q("31"))].into()),
            Some(number(&optimum["value"])),
            "{problem}"
        );
    }
}

#[test]
fn no_fit_is_forced() {
    for (flags, advice) in [
        ("b=3^r --pairs huxley-2005", "2^r"),
        ("b=3^r --pairs huxley-2005 --over words", "2^r"),
        ("b=2^r", "Heath-Brown"),
    ] {
        let result =
            run(&format!("conjecture divisor-2 --set a=1 --for r=10..20 --set {flags} --json"))
                .exits(1)
                .json();
        assert!(
            result["status"] == "none" && result["reason"].as_str().unwrap().contains(advice),
            "{flags}"
        );
        assert_eq!(result["samples"].as_array().unwrap().len(), 11);
    }
    // These samples all lie on one edge, which the optimum leaves further out.
    let result = run(
        "conjecture divisor-2 --set a=1 --set b=1000+r --for r=10..20 --pairs huxley-2005 --json",
    )
    .exits(3)
    .json();
    assert_eq!(result["status"], "conjectured");
}
