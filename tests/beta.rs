//! Bounds on β: the closure of the table, pairs that are derived from it, and unpublished bounds.

mod common;

use common::oracle::{at, heath_brown, list, number, q};
use common::{ASSUMED_BOUND, DERIVED_PAIRS, Folder, certified, run, seeded};
use num_rational::BigRational as Q;
use proptest::prelude::*;
use serde_json::{Value, json};

/// The source of each piece from 7/37 on, its end, and its bound.
const ENVELOPE: [[&str; 3]; 26] = [
    ["HB17[6]", "1/5", "(1+24*a)/30"],
    ["HB17[6]", "3/13", "29*a/30"],
    ["HB17[5]", "1/4", "(1+15*a)/20"],
    ["HB17[5]", "890/3277", "19*a/20"],
    ["Hux17.1.3", "199/716", "(89+2243*a)/2706"],
    ["Hux17.1.4", "967/3428", "(29+464*a)/600"],
    ["Hux17.1.5", "120/419", "(49+1351*a)/1614"],
    ["Hux17.1.6", "754/2579", "(4+235*a)/264"],
    ["A[D(13/84,55/84)]", "251324/841245", "(72+1389*a)/1736"],
    ["A[Hux19.2.4]", "1430/4737", "(569+4422*a)/6738"],
    ["A[Hux19.2.5]", "263/867", "(491+9645*a)/12042"],
    ["A[Hux19.2.6]", "1673/5493", "(113+2355*a)/2916"],
    ["A[Bou17.1]", "15/49", "(1+7*a)/11"],
    ["A[Bou17.2]", "96/311", "(1+21*a)/26"],
    ["Hux17.1.7", "87/275", "(13+94*a)/146"],
    ["Hux17.1.8", "423/1295", "(11+191*a)/244"],
    ["Hux17.1.9", "227/601", "(89+908*a)/1282"],
    ["Hux17.1.10", "12/31", "(29+173*a)/280"],
    ["Hux17.1.11", "1508/3825", "(4+103*a)/128"],
    ["D(13/84,55/84)", "62831/155153", "(72+521*a)/796"],
    ["Hux19.2.4", "143/349", "(569+1053*a)/2800"],
    ["Hux19.2.5", "263/638", "(491+3624*a)/5530"],
    ["Hux19.2.6", "1673/4038", "(113+897*a)/1345"],
    ["Bou17.1", "5/12", "(2+3*a)/9"],
    ["Bou17.2", "3/7", "(1+8*a)/12"],
    ["Bou17.3", "1/2", "(13+42*a)/84"],
];

/// Each corner, and the pair of the line from there to the next.
const CORNERS: [[&str; 4]; 11] = [
    ["7/37", "41/222", "1/100", "14/15"],
    ["3/13", "29/130", "89/3478", "15327/17390"],
    ["890/3277", "1691/6554", "10769/351096", "609317/702192"],
    ["754/2579", "2841/10316", "9/217", "1461/1736"],
    ["251324/841245", "157319/560830", "80219/1298878", "515638/649439"],
    ["96/311", "179/622", "311/4822", "3799/4822"],
    ["423/1295", "779/2590", "89/1282", "997/1282"],
    ["227/601", "405/1202", "2779/38033", "58699/76066"],
    ["1508/3825", "1333/3825", "18/199", "593/796"],
    ["62831/155153", "220633/620612", "4742/38463", "35731/51284"],
    ["3/7", "31/84", "13/84", "55/84"],
];

fn beta(arguments: &str) -> Value {
    run(&format!("beta {arguments} --json")).exits(0).json()
}

#[test]
fn the_envelope_and_its_corners() {
    let result = beta("--for alpha=7/37..1/2");
    assert_eq!(list(&result["pieces"]).len(), ENVELOPE.len());
    let mut from = "7/37";
    for (piece, [source, to, bound]) in list(&result["pieces"]).iter().zip(ENVELOPE) {
        assert_eq!([&piece["source"], &piece["from"], &piece["to"]], [source, from, to]);
        for x in ["0", "1"].map(q) {
            assert_eq!(at(&piece["value"], "alpha", &x), at(&bound.into(), "a", &x), "{source}");
        }
        from = to;
    }
    assert_eq!(result["pairs"], json!(CORNERS.map(|[_, _, k, l]| [k, l])));
    assert_eq!(list(&result["corners"])[..11], CORNERS.map(|[x, y, _, _]| json!([x, y])));
    assert_eq!([&result["rounds"], &result["closed"]], [&json!(2), &json!(true)]);
}

#[test]
fn the_pairs_are_the_vertices_of_the_newest_hull() {
    let pairs = beta("--for alpha=1/30..29/30")["pairs"].take();
    let [first, last] = [0, list(&pairs).len() - 1].map(|index| number(&pairs[index][0]));
    let vertices = run("pairs --hull --pairs antedb-2025 --tolerance 1e-12 --json").lines();
    let between = vertices.iter().map(|vertex| &vertex["pair"]);
    let between: Vec<&Value> =
        between.filter(|pair| (&first..=&last).contains(&&number(&pair[0]))).collect();
    assert_eq!(json!(between), pairs);
    assert_eq!([0, 1].map(|i| number(&pairs[0][i])), heath_brown(&q("31")));
}

#[test]
fn the_tails_are_heath_browns_bounds_and_leave_no_gap() {
    let result = beta("--for alpha=0..1");
    let [a, b, c, d] = list(&result["tails"]) else { panic!("{result}") };
    let end = |tail: &Value, end: &str, k: i64| at(&tail[end], "k", &q(&k.to_string()));
    let start = a["start"].as_i64().unwrap();
    let pieces = list(&result["pieces"]);
    assert_eq!(end(b, "to", start), number(&pieces[0]["from"]));
    assert_eq!(end(c, "from", start), number(&pieces[pieces.len() - 1]["to"]));
    assert!(pieces.windows(2).all(|two| two[0]["to"] == two[1]["from"]));
    for k in start..start + 200 {
        assert_eq!([end(a, "to", k), end(b, "to", k + 1)], [end(b, "from", k), end(a, "from", k)]);
        assert_eq!([end(c, "to", k), end(d, "to", k)], [end(d, "from", k), end(c, "from", k + 1)]);
        for (tail, mirror) in [(a, d), (b, c)] {
            for x in ["from", "to"].map(|own| end(tail, own, k)) {
                let names =
                    |x: &Q| [("k".into(), q(&k.to_string())), ("alpha".into(), x.clone())].into();
                let value = |text: &str, x: &Q| common::oracle::evaluate(text, &names(x)).unwrap();
                let terms = ["(1-k*alpha)/(k*(k-1))", "-alpha/(k*(k-1))", "-2/(k^2*(k-1))"];
                let bound = terms.iter().map(|term| value(term, &x)).max().unwrap() + &x;
                assert_eq!(value(tail["value"].as_str().unwrap(), &x), bound);
                let reflected = value(mirror["value"].as_str().unwrap(), &(q("1") - &x));
                assert_eq!(reflected, q("1/2") - x + bound);
            }
        }
    }
}

#[test]
fn ten_pairs_are_derived_and_not_cited() {
    for pair in DERIVED_PAIRS {
        let (result, certificate) = certified(&format!("derive {pair} --via beta"));
        assert_eq!([&result["status"], &result["conditional"]], [&json!("proved"), &json!(false)]);
        let assumptions = &certificate["assumptions"];
        assert_eq!(assumptions["published"], json!([]), "{pair}");
        // Every step is a premise, but for the last; and every row is a step.
        let steps = list(&certificate["proof"]["beta"]);
        let rules = steps.iter().map(|step| &step["rule"]);
        let mut premises = Vec::new();
        for rule in rules.clone() {
            premises.extend(list(&rule["cover"]).iter().map(|part| &part[0]));
            premises.extend(list(&rule["a"]).iter().chain([&rule["d"], &rule["reflect"]]));
        }
        assert!((0..steps.len() - 1).all(|index| premises.contains(&&json!(index))), "{pair}");
        for row in list(&assumptions["beta"]["rows"]) {
            assert!(rules.clone().any(|rule| rule["published"] == *row));
        }
    }
}

#[test]
fn no_vertex_can_be_lowered() {
    for [_, _, k, l] in CORNERS {
        let result = run(&format!("derive ({k},{l}-1/10^12) --via beta --json")).exits(1).json();
        assert_eq!(result["status"], "outside");
    }
}

#[test]
fn every_command_derives_its_pairs_and_keeps_its_answer() {
    for line in [
        "solve menzer-nowak --set a=1 --set b=8",
        "solve zeta-mu --set sigma=97/100",
        "solve zeta-m --set sigma=3/4",
        "piecewise zero-density --for sigma=9/10..49/50",
        "prove divisor-2 --set a=1 --set b=2^r --for r --word 'A^r Bourgain17'",
    ] {
        let (derived, certificate) = certified(&format!("{line} --via beta"));
        assert_eq!(derived, run(&format!("{line} --json")).json(), "{line}");
        let cited = list(&certificate["assumptions"]["published"]);
        assert!(cited.iter().all(|own| own["name"] == "trivial"), "{line}");
    }
    // A pair that moves is still cited.
    let (_, tail) = certified("piecewise zeta-mu --for sigma=9/10..1 --exact --via beta");
    assert!(
        list(&tail["assumptions"]["published"]).iter().any(|own| own["name"] == "HeathBrown17")
    );
}

#[test]
fn an_assumed_bound_gives_a_new_pair_and_a_better_estimate() {
    let result = beta(ASSUMED_BOUND);
    assert_eq!(result["new_pairs"], json!([["1939/29486", "23147/29486"]]));
    let lowered = json!([{ "alpha": "423/1295", "before": "779/2590", "after": "31009/103600" }]);
    assert_eq!([&result["lowered"], &result["conditional"]], [&lowered, &json!(true)]);

    let folder = Folder::new();
    let line = "solve zeta-mu --set sigma=18/25";
    assert_eq!(run(&format!("{line} --json")).json()["value"], "4247/64750");
    let outputs = "-o c.json -o c.tex -o c.v -o c.svg -o c.txt";
    let result = folder.run(&format!("{line} {ASSUMED_BOUND} {outputs} --json")).exits(0).json();
    assert_eq!([&result["status"], &result["value"]], ["optimal", "1019/15550"]);
    assert_eq!(result["conditional"], true);
    for (file, mark) in [
        ("tex", "Assume that"),
        ("v", "conditional"),
        ("svg", "conditional"),
        ("txt", "CONDITIONAL"),
    ] {
        assert!(folder.read(&format!("c.{file}")).contains(mark), "{file}");
    }
    let refusal = folder.run("check c.json").exits(1).out;
    let flag = refusal.trim_end().rsplit_once("pass ").unwrap().1.replace('"', "'");
    assert_eq!(
        folder.run(&format!("check c.json {flag} --json")).exits(0).json()["conditional"],
        true
    );
    folder.run("render c.json").exits(1);
    folder.run(&format!("render c.json {ASSUMED_BOUND}")).exits(0);
    folder.run("check c.json --assume-beta '1/16 + 29alpha/40 on 8/25..33/100'").exits(1);
    folder.run("check c.json --assume (1939/29486,23147/29486)").exits(1);
    let table = run(&format!("table zeta-mu --for sigma=18/25 {ASSUMED_BOUND}")).exits(0).out;
    assert!(table.contains("1019/15550") && table.contains("conditional"), "{table}");
}

#[test]
fn a_result_is_conditional_only_if_it_uses_the_bound() {
    let (result, _) = certified(&format!("solve rankin {ASSUMED_BOUND}"));
    assert_eq!([&result["value"], &result["conditional"]], [&json!("17/21"), &json!(false)]);
    // Here only the inner bound uses it.
    let folder = Folder::new();
    folder.write("p.toml", "minimize = 'k+l+mu'\n[uses]\nmu = 'zeta-mu(sigma = 18/25)'");
    let result = folder.run(&format!("solve p.toml {ASSUMED_BOUND} --json -o c.json")).json();
    assert_eq!(result["conditional"], true);
    folder.run("check c.json").exits(1);
}

#[test]
fn a_bound_that_lowers_nothing_is_told_by_how_much() {
    let miss = |bound: &str| beta(&format!("--assume-beta '{bound}'"))["misses"].take();
    let above =
        json!([{ "alpha": "423/1295", "value": "779/2590", "above": "1/1000", "aside": null }]);
    assert_eq!(miss("779/2590 + 1/1000 on 8/25..1/3"), above);
    assert_eq!(miss("alpha/2 on 1/3..7/20")[0]["aside"], (q("1/3") - q("423/1295")).to_string());
    assert_eq!(miss("1/2 on 2/3..17/25")[0]["alpha"], "872/1295");
    let text = run("beta --assume-beta '779/2590 + 1/1000 on 8/25..1/3'").out;
    assert!(text.contains("too high there by 1/1000"), "{text}");
}

#[test]
fn bad_bounds_and_ranges_are_refused() {
    for (bound, words) in [
        ("alpha/2", "needs its interval"),
        ("alpha^2 on 0..1", "linear in alpha"),
        ("1/alpha on 1/4..1", "linear in alpha"),
        ("x/2 on 0..1", "`x`"),
        ("alpha on 1/2..1/3", "0 <= A < B <= 1"),
        ("alpha on 1/2..2", "0 <= A < B <= 1"),
        ("alpha/3 on 1/4..1/3", "false"),
        ("alpha - 1/10^70 on 1/4..1/3", "60 digits"),
    ] {
        run(&format!("beta --assume-beta '{bound}'")).refused(words);
    }
    run("beta --for x=0..1").refused("alpha");
    run("beta --for alpha=1/2..1/3").refused("between 0 and 1");
    run("beta -o b.v").exits(2);
    assert_eq!(beta("--assume-beta 'β(α) ≤ 1/16 + 29α/40 on 8/25..1/3'"), beta(ASSUMED_BOUND));
    assert!(!list(&beta("--for alpha=0..1/20")["pairs"]).is_empty());
    beta(r"--for α=0.3..0.4 --assume-beta '\frac1{16} + \frac{29}{40}\alpha on 0.32..1/3'");
}

#[test]
fn d_is_a_letter_where_its_conditions_hold() {
    let pair = |word: &str| run(&format!("eval '{word}' --json")).exits(0).json()["pair"].take();
    assert_eq!(pair("D Bourgain17"), json!(["18/199", "593/796"]));
    assert_eq!(pair("A D Bourgain17"), json!(["9/217", "1461/1736"]));
    assert_eq!(pair("(BD)^2 B (0,1)"), pair("B D B D (1/2,1/2)"));
    run("eval 'D (0,1)'").refused("5k-3l+2 >= 0");
    run("eval 'D (0,1/2)'").refused("k+3l >= 2");
    run("eval 'D^r Bourgain17'").refused("grows");
    run("eval '(AD)^inf'").refused("no C or D");
    run("solve --minimize k --form D").refused("no D");

    let family = "prove --minimize k+l --word 'D A^r B (0,1)' --for r";
    assert_eq!(certified(&format!("{family}=0..2")).0["status"], "proved");
    let refuted = run(&format!("{family}=0.. --json")).exits(1).json();
    assert_eq!(refuted["at"], 3);
    let line = "prove --minimize k+l --word 'D A B A^r Bourgain17' --for r --optimal";
    let (result, _) = certified(line);
    assert_eq!([&result["from"], &result["optimal_from"]], [&json!(1), &Value::Null]);
    assert!(run(line).out.contains("the process D [Sargos"));
}

proptest! {
    #![proptest_config(seeded(40))]

    /// The checker accepts the closure of any bound; and no piece is above it, or above a pair.
    #[test]
    fn any_bound_closes(from in 1..95u32, length in 1..30u32, [left, right] in [80..100, 80..100]) {
        let [x, u] = [from, (from + length).min(100)].map(|end| q(&format!("{end}/100")));
        // Each end is part of the way from α/2 up to Weyl's line, or to α.
        let height = |x: &Q, share: i32| {
            let top = (q("1/6") + x * q("1/2")).min(x.clone());
            x * q("1/2") + (top - x * q("1/2")) * q(&format!("{share}/100"))
        };
        let slope = (height(&u, right) - height(&x, left)) / (&u - &x);
        let bound = format!("{}+({slope})*(alpha-{x})", height(&x, left));
        let result = beta(&format!("--for alpha=1/25..24/25 --assume-beta '{bound} on {x}..{u}'"));
        for piece in list(&result["pieces"]) {
            let middle = (number(&piece["from"]) + number(&piece["to"])) * q("1/2");
            let value = at(&piece["value"], "alpha", &middle);
            let assumed = at(&bound.as_str().into(), "alpha", &middle);
            prop_assert!(middle < x || middle > u || value <= assumed);
            for pair in list(&result["pairs"]) {
                let [k, l] = [0, 1].map(|i| number(&pair[i]));
                prop_assert!(value <= &k + (l - &k) * &middle);
            }
        }
    }
}
