//! Endless piecewise bounds, and families that are optimal for every r.

mod common;

use common::oracle::{Names, evaluate, list, number, q};
use common::{Folder, certified, run};
use corput::{BigRational, Options, Problem, Solver, Sweep};
use serde_json::Value;

fn at(formula: &Value, names: &[(&str, &BigRational)]) -> BigRational {
    let names: Names = names.iter().map(|(name, x)| (name.to_string(), (*x).clone())).collect();
    evaluate(formula.as_str().unwrap(), &names).unwrap()
}

/// Polynomials of these degrees that agree on a grid of this size are equal.
#[track_caller]
fn assert_same(formula: &Value, expected: &str, variable: &str) {
    for (m, x) in (6..20).flat_map(|m| (1..5).map(move |x| (m, x))) {
        let [m, x] = [m, x].map(|own| q(&own.to_string()));
        let names = [("m", &m), (variable, &x)];
        assert_eq!(at(formula, &names), at(&expected.into(), &names), "{formula}");
    }
}

#[test]
fn the_known_tails_come_out() {
    let known = [
        (
            "zeta-mu --for sigma=1/2..1 --exact",
            ["sigma", "277/300"],
            "1-(3*m^2-3*m+2)/(m*(m-1)^2*(m+2))",
            "(m^2+m-1-m*(m+1)*sigma)/(m^3+m)",
        ),
        (
            "divisor-2 --set a=1 --for b=2..",
            ["b", "280/3"],
            "(m-1)*(m^3+m^2-5*m+2)/(2*m)",
            "(m^2+m-1)/(m*(m+1)*b+m^3+m-1)",
        ),
    ];
    for (line, [variable, first], from, value) in known {
        let (result, _) = certified(&format!("piecewise {line}"));
        let [tail] = list(&result["tails"]) else { panic!("{result}") };
        assert_eq!((&tail["index"], &tail["start"]), (&"m".into(), &6.into()));
        assert_same(&tail["from"], from, variable);
        assert_same(&tail["value"], value, variable);
        let pieces = list(&result["pieces"]);
        assert!(pieces.iter().any(|piece| piece["to"] == first));
        assert!(pieces.iter().chain([tail]).all(|piece| piece["optimal"] == true));
    }
}

#[test]
fn tails_agree_with_solve_far_out() {
    let sweeps = [
        ("zeta-mu", "sigma", "1/2..1 --exact", 1),
        ("zeta-mu --pairs bourgain-2017", "sigma", "1/2..1 --exact", 1),
        ("divisor-2 --set a=1", "b", "2..", 1),
        ("divisor-2 --set a=3 --pairs bourgain-2017", "b", "4..", 1),
        ("zero-density", "sigma", "39/40..1 --exact", 1),
        ("menzer-nowak --set a=1", "b", "50..", 1),
        ("zeta-moment", "A", "12..", 2),
        ("--minimize tk+(1-t)l", "t", "0..1 --exact", 2),
        ("--maximize t(1-l)-k --pairs bourgain-2017", "t", "0..1 --exact", 1),
        ("--minimize l+k/t", "t", "1..", 1),
        ("--minimize tk+l --subject-to '(6t+5)k >= 4(1-l)'", "t", "10..", 2),
        ("--minimize k+l --subject-to 'l-k > s'", "s", "9/10..1 --exact", 1),
    ];
    for (problem, variable, range, count) in sweeps {
        let (result, _) = certified(&format!("piecewise {problem} --for {variable}={range}"));
        let tails = list(&result["tails"]);
        assert_eq!(tails.len(), count, "{problem}");
        for tail in tails {
            assert_eq!(tail["optimal"], true, "{problem}");
            let name = tail["index"].as_str().unwrap();
            let far: &[u64] = if name == "m" { &[0, 40, 1_000_003] } else { &[0, 7, 40] };
            for steps in far {
                let index = q(&(tail["start"].as_u64().unwrap() + steps).to_string());
                let [from, to] = ["from", "to"].map(|end| at(&tail[end], &[(name, &index)]));
                let x = &from + (to - &from) * q("3/7");
                let best = run(&format!("solve {problem} --set {variable}={x} --json")).json();
                assert_eq!(best["status"], "optimal", "{problem} at {x}");
                let value = at(&tail["value"], &[(name, &index), (variable, &x)]);
                assert_eq!(number(&best["value"]), value, "{problem} at {x}");
            }
        }
    }
}

#[test]
fn a_step_may_have_several_pieces() {
    // The constraint holds the optimum on a side for a while, and then lets it rest at a vertex.
    let line = "piecewise --minimize tk+l --subject-to '(6t+5)k >= 4(1-l)' --for t=10..";
    let (result, _) = certified(line);
    let [vertex, side] = list(&result["tails"]) else { panic!("{result}") };
    assert_eq!((&vertex["word"], &vertex["to"]), (&"HeathBrown17(m)".into(), &side["from"]));
    assert!(vertex["optimal"] == true && side["optimal"] == true);
}

#[test]
fn a_case_that_loses_further_along_does_not_hide_the_tail() {
    let folder = Folder::new();
    let cases = "parameters = ['t']\n\
        [[case]]\nminimize = 'k'\nsubject_to = ['1-l >= 1/t']\n\
        [[case]]\nminimize = '2k'\nsubject_to = ['1-l >= 3/t']";
    folder.write("two.toml", cases);
    let result = folder.run("piecewise two.toml --for t=10.. --json").exits(0).json();
    assert_eq!(
        (&result["tails"][0]["optimal"], &result["tails"][0]["start"]),
        (&true.into(), &6.into())
    );
}

#[test]
fn a_last_piece_may_go_on_for_ever() {
    let (result, _) = certified("piecewise --minimize tk+l --for t=..0 --pairs bourgain-2017");
    assert_eq!(result["tails"][0]["value"], "(t+1)/2");
    let text = run("piecewise --minimize tk+l --for t=..0 --pairs bourgain-2017").exits(0).out;
    assert!(text.contains("(-∞, 0]  (t + 1)/2  optimal"), "{text}");
}

#[test]
fn without_a_pattern_the_answer_is_the_usual_one() {
    let line = "piecewise zeta-mu --for sigma=9/10..1 --pairs huxley-2005";
    let usual = run(&format!("{line} --json")).exits(0).json();
    assert_eq!(run(&format!("{line} --exact --json")).exits(0).json(), usual);
    assert!(run(&format!("{line} --exact")).out.starts_with("No tail was found"));
    let (endless, _) =
        certified("piecewise divisor-2 --set a=1 --for b=10^4.. --pairs huxley-2005");
    assert_eq!(endless["tails"][0]["optimal"], false);
}

#[test]
fn without_the_flag_there_is_a_hint_and_no_tail() {
    let line = "piecewise zeta-mu --for sigma=99/100..1";
    assert!(list(&run(&format!("{line} --json")).json()["tails"]).is_empty());
    assert!(run(line).out.ends_with("try --exact.\n"));
    assert!(!run("piecewise zeta-mu --for sigma=1/2..9/10").out.contains("--exact"));
}

#[test]
fn an_endless_range_must_meet_the_requirements() {
    run("piecewise zeta-mu --for sigma=1/2..").refused("sigma <= 1");
    run("piecewise divisor-2 --set b=5 --for a=..4").refused("0 < a");
    run("piecewise zeta-mu --for sigma").refused("give the interval");
}

#[test]
fn the_hull_families_are_optimal_from_their_starts() {
    for (a, start) in [(1, 8), (3, 10)] {
        let (result, _) = certified(&format!(
            "conjecture divisor-2 --set a={a} --set b=2^r --for r=10..20 --pairs huxley-2005"
        ));
        assert_eq!((&result["from"], &result["optimal_from"]), (&start.into(), &start.into()));
    }
}

#[test]
fn a_family_that_is_not_optimal_is_not_called_so() {
    let problem = "prove divisor-2 --set a=1 --set b=2^r --for r --optimal";
    let best = "'segment(A^(r-2) H05, A^(r-2) (BA)^2 H05)'";
    let (result, _) = certified(&format!("{problem} --word {best} --pairs huxley-2005"));
    assert_eq!(result["optimal_from"], 8);
    for rest in [
        format!("--word {best}"),
        format!("--word {best} --pairs bourgain-2017"),
        "--word 'A^(r-1) BA A^(r-4) (1/6,2/3)' --pairs huxley-2005".into(),
    ] {
        let line = format!("{problem} {rest}");
        assert_eq!(certified(&line).0["optimal_from"], Value::Null, "{line}");
        let text = run(&line).exits(0).out;
        assert!(text.contains("not claimed to be optimal") && text.contains("It is not optimal"));
    }
}

#[test]
fn every_output_says_from_where_a_family_is_optimal() {
    let folder = Folder::new();
    let line = "prove --minimize (r^2-r)k+(r+1)l --for r --word HeathBrown17(r) --optimal";
    let text = folder.run(&format!("{line} --detail full -o a.tex -o a.v -o a.json")).exits(0).out;
    assert!(text.contains("proved for every integer r ≥ 3; optimal for r ≥ 5: no pair"), "{text}");
    let latex: String = folder.read("a.tex").split_whitespace().collect();
    assert_eq!(latex.matches(r"For$r\ge5$,nopair").count(), 2, "{latex}");
    assert!(folder.read("a.v").contains("optimal_case_1 :\n  forall r : Z, (5 <= r)%Z"));
    assert!(folder.run("check a.json").out.contains("where also r >= 5, no feasible pair"));
    // At r = 4 it is beaten.
    assert_ne!(run("solve --minimize 12k+5l --json").json()["value"], "19/4");
}

#[test]
fn conjecture_prints_the_command_that_gives_the_theorem() {
    let lines = [
        ("divisor-2 --set a=1 --set b=2^r", "divisor-2 --set a=1 --for b=2.."),
        ("zeta-mu --set sigma=1-1/2^r", "zeta-mu --for sigma=1/2..1 --exact"),
        ("--minimize '2^r k + l' --form A", ""),
        (
            "divisor-3 --set a=1 --set b=2^r --set c=2^r",
            "divisor-3 --set a=1 --set c=b --for b=1..",
        ),
    ];
    for (problem, expected) in lines {
        let out = run(&format!("conjecture {problem} --for r=10..14")).exits(1).out;
        let command = out.lines().find_map(|line| line.strip_prefix("    corput piecewise "));
        assert_eq!(command.unwrap_or(""), expected, "{out}");
        if let Some(command) = command {
            assert_eq!(certified(&format!("piecewise {command}")).0["tails"][0]["optimal"], true);
        }
    }
}

#[test]
fn a_far_optimum_is_closed_by_one_edge_of_the_family() {
    let (result, certificate) = certified("solve divisor-2 --set a=1 --set b=2^300");
    assert_eq!(result["status"], "optimal");
    assert_eq!(list(&certificate["proof"]["families"]).len(), 1);
    assert!(certificate.to_string().len() < 20_000);
    assert_eq!(certified("solve zero-density --set sigma=1-1/3^100").0["status"], "optimal");
}

#[test]
fn the_library_gives_a_tail_by_its_index() {
    let solver = Solver::new(&Options::default()).unwrap();
    let problem = Problem::built_in("divisor-2").unwrap().set("a", "1");
    let bound = solver.piecewise(&problem, &Sweep::between("b", Some(q("100")), None)).unwrap();
    let [piece] = bound.theorem().tails().try_into().unwrap();
    let tail = piece.tail().unwrap();
    assert_eq!((tail.start(), tail.limit()), (7, None));
    let value = piece.value().unwrap();
    assert_eq!(value.at(&q("200")), None);
    assert_eq!(value.with_index(tail.index(), 7).unwrap().at(&q("200")), Some(q("55/11549")));
}
