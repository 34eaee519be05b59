//! `piecewise`.

mod common;

use common::oracle::{at, list, number, q};
use common::{certified, run};
use serde_json::{Value, json};

fn pieces(line: &str) -> Vec<Value> {
    list(&certified(&format!("piecewise {line}")).0["pieces"]).to_vec()
}

fn expect(line: &str, table: &[(&str, &str)]) {
    let found = pieces(line);
    assert_eq!(found.len(), table.len());
    for (piece, (from, value)) in found.iter().zip(table) {
        assert_eq!((&piece["from"], &piece["optimal"]), (&json!(from), &json!(true)));
        for x in ["2", "3", "5"].map(q) {
            assert_eq!(at(&piece["value"], "sigma", &x), at(&json!(value), "s", &x), "from {from}");
        }
    }
}

#[test]
fn zeta_mu() {
    let table = [
        ("1/2", "31/84-3*s/7"),
        ("88225/153852", "220633/620612-62831*s/155153"),
        ("521/796", "1333/3825-1508*s/3825"),
        ("53141/76066", "405/1202-227*s/601"),
        ("454/641", "779/2590-423*s/1295"),
        ("1744/2411", "179/622-96*s/311"),
        ("951057/1298878", "157319/560830-251324*s/841245"),
        ("1389/1736", "2841/10316-754*s/2579"),
        ("587779/702192", "1691/6554-890*s/3277"),
        ("7441/8695", "29/130-3*s/13"),
    ];
    expect("zeta-mu --for sigma=1/2..9/10", &table);
}

#[test]
fn zero_density() {
    let table = [
        ("9/10", "11/(12*(4*s-3))"),
        ("14/15", "391/(2493*s-2014)"),
        ("2841/3016", "22232/(163248*s-134765)"),
        ("859/908", "356/(2742*s-2279)"),
        ("1625/1692", "1244/(10266*s-8621)"),
        ("371/384", "160438/(9*(153233*s-129453))"),
        ("974605/1005296", "288/(3616*s-3197)"),
        ("5857/6032", "86152/(1447460*s-1311509)"),
        ("39/40", "1780/(35670*s-32717)"),
    ];
    expect("zero-density --for sigma=9/10..49/50", &table);
}

#[test]
fn each_piece_agrees_with_solve() {
    for (problem, name, range, set) in [
        ("menzer-nowak --set a=1", "b", "2..6", ""),
        ("divisor-2 --set a=1", "b", "2..9", ""),
        ("zeta-moment", "A", "12..16", ""),
        (
            "--maximize '(1-l)/(k+s)' --subject-to 'k < s/4' --form BA",
            "s",
            "1..3/2",
            "--pairs bourgain-2017 --tolerance 1/100",
        ),
        ("--minimize 'max(k/(l+s), (2l-1)/(3+k))'", "s", "1/2..1", "--pairs huxley-2005"),
        (
            "--minimize 'max((3k+(1-s)l-2)/(l+1), (2+2s)k-2l+1)' --form A",
            "s",
            "1/2..2",
            "--pairs latest --tolerance 1/500",
        ),
        ("zeta-mu", "sigma", "1/2..1", "--pairs classical"),
    ] {
        for piece in pieces(&format!("{problem} --for {name}={range} {set}")) {
            let end = |end: &Value, inner: usize| {
                end.as_str()
                    .filter(|text| !text.contains("sqrt"))
                    .map(q)
                    .or_else(|| end.get("interval").map(|i| number(&i[inner])))
            };
            let Some(x) = end(&piece["from"], 1)
                .zip(end(&piece["to"], 0))
                .map(|(from, to)| (from + to) / q("2"))
            else {
                continue;
            };
            let catalogue = set.split(" --tolerance").next().unwrap();
            let solved =
                run(&format!("solve {problem} --set {name}={x} {catalogue} --json")).json();
            let error = num_traits::Signed::abs(
                &(at(&piece["value"], name, &x) - number(&solved["value"])),
            );
            let allowed = if piece["optimal"] == true {
                "0"
            } else if set.contains("tolerance") {
                "1/100"
            } else {
                "2/10000"
            };
            assert!(error <= q(allowed), "{problem} at {x}: {piece}");
        }
    }
}

#[test]
fn pieces_that_pile_up_end_in_a_marked_bound() {
    let found = pieces("zeta-mu --for sigma=9/10..1 --tolerance 1/500");
    let first = &found[0];
    let last = found.last().unwrap();
    assert_eq!(
        [&first["optimal"], &last["optimal"], &last["to"]],
        [&json!(true), &json!(false), &json!("1")]
    );
    // In this hull they pile up at an inner point too.
    assert!(
        pieces("zeta-mu --for sigma=1/2..7/10 --pairs huxley-2005")
            .iter()
            .any(|piece| piece["optimal"] == false)
    );
    assert!(pieces("zeta-mu --for sigma=1/2..99/100").iter().all(|piece| piece["optimal"] == true));
}

#[test]
fn breakpoints_may_be_irrational_and_pieces_infeasible() {
    let found = pieces("--minimize 'l + s^2 k' --for s=11/10..13/10 --pairs huxley-2005");
    assert!(found.iter().any(|piece| piece["to"].as_str().unwrap().contains("sqrt")));
    let found =
        pieces("--minimize k --subject-to 'k+l < s' --for s=4/5..83/100 --pairs huxley-2005");
    assert_eq!(
        [&found[0]["value"], &found[0]["to"], &found[0]["includes_to"], &found[1]["includes_from"]],
        [&Value::Null, &json!("333/410"), &json!(true), &json!(false)]
    );
}

#[test]
fn an_unusable_range_is_refused() {
    run("piecewise zeta-mu --for sigma=1/3..1").refused("fails at sigma = 1/3");
    run("piecewise zeta-mu --for sigma=1..1/2").refused("upwards");
    run("piecewise zeta-mu --for sigam=1/2..1").refused("did you mean `sigma`");
    run("piecewise divisor-2 --set a=1 --set b=2^s --for s=2..3").refused("exponent");
}
