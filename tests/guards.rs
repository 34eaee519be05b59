//! Guards against a theorem that is miscopied, or a formula that is misread.

mod common;

use common::{Folder, certified, root, run};
use serde_json::{Value, json};

const FIRST_CASE: &str = "--minimize '2(k+l)/(a+b+c)' --subject-to 'la >= k(b+c)' --subject-to \
    'a+b+c >= 2c(k+l)' --form A";
const SECOND_CASE: &str =
    "--minimize '(4k+2l+3)/((2k+3)(a+b+c))' --subject-to '2a(k+l+1) >= (b+c)(2k+1)'";

fn released(name: &str) -> String {
    format!("'{}'", root().join("tests/released/version-1").join(name).display())
}

fn warnings(result: &Value) -> String {
    result["warnings"].as_array().unwrap().iter().map(|warning| warning.as_str().unwrap()).collect()
}

#[test]
fn the_first_case_of_divisor_3_needs_its_form() {
    for ([a, b, c], first, second, best) in [
        ([1, 1, 1], json!("19897/36033"), json!("3365/6837"), json!("3365/6837")),
        ([1, 1, 3], json!("19897/60055"), json!("1/3"), json!("19897/60055")),
        ([1, 2, 3], json!("19897/72066"), Value::Null, json!("19897/72066")),
        ([13, 13, 42], Value::Null, Value::Null, Value::Null),
    ] {
        let solve = |problem: &str| {
            certified(&format!("solve {problem} --set a={a} --set b={b} --set c={c}")).0
        };
        assert_eq!(solve(FIRST_CASE)["value"], first);
        assert_eq!(solve(SECOND_CASE)["value"], second);
        let both = solve("divisor-3");
        assert_eq!(both["value"], best);
        assert_eq!(both["status"], if best.is_null() { "infeasible" } else { "optimal" });
    }
}

#[test]
fn each_case_keeps_its_own_form_in_a_family_and_in_pieces() {
    let word = "--for r --word 'B (0,1)'";
    assert_eq!(
        certified(&format!("prove divisor-3 --set a=r+1 --set b=r+1 --set c=r+1 {word}")).0["case"],
        2
    );
    let (result, _) = certified("piecewise divisor-3 --set a=1 --set b=1 --for c=1..3");
    let cases: Vec<&Value> =
        result["pieces"].as_array().unwrap().iter().map(|piece| &piece["case"]).collect();
    assert_eq!([cases[0], cases[cases.len() - 1]], [2, 1]);

    let folder = Folder::new();
    folder.write("p.toml", "form = 'A'\n[[case]]\nform = 'B'\nminimize = 'k'");
    folder.run("solve p.toml").refused("holds in every case");
    folder.write("p.toml", "form = 'A'\n[[case]]\nform = 'ABA'\nminimize = 'k'");
    assert_eq!(folder.run("solve p.toml --json").json()["value"], "1/14");
}

#[test]
fn a_withdrawn_problem_verifies_and_prints_no_estimate() {
    for name in ["divisor-3-13-13-42.json", "divisor-triple-published.json"] {
        let folder = Folder::new();
        let checked = folder.run(&format!("check {} --json", released(name))).exits(0).json();
        assert!(
            warnings(&checked).contains("withdrawn")
                && !checked["assumptions"].to_string().contains("estimate:")
        );
        assert!(folder.run(&format!("check {}", released(name))).out.contains("withdrawn"));
        let report = folder
            .run(&format!("render {} -o p.tex -o p.v -o p.svg -o p.json", released(name)))
            .exits(0)
            .out;
        for text in [
            report,
            folder.read("p.tex"),
            folder.read("p.v"),
            folder.read("p.svg"),
            folder.run("render p.json").out,
        ] {
            assert!(
                text.contains("withdrawn") && !text.contains('≪') && !text.contains("\\ll"),
                "{text}"
            );
        }
        folder.run(&format!("check {} --problem divisor-3", released(name))).exits(1);
    }
}

#[test]
fn a_superseded_problem_keeps_its_estimate_and_gets_the_newest_note() {
    let report = run(&format!("render {}", released("zeta-moment-15.json"))).exits(0).out;
    assert!(
        report.contains("M(1/2,15) ≤") && report.contains("16.92") && !report.contains("withdrawn")
    );
    run(&format!("check {} --problem zeta-moment", released("zeta-moment-15.json"))).exits(0);
}

#[test]
fn the_guard_catches_divisor_3_without_its_form() {
    let folder = Folder::new();
    folder.write("p.toml", run("problems divisor-3").out.replace("form = \"A\"\n", ""));
    let solved = folder.run("solve p.toml --set a=1 --set b=1 --set c=100").exits(1);
    assert!(
        solved.err.contains("conjecture would take the value of case 1 below 1/4"),
        "{solved:?}"
    );
    let result = folder.run("solve p.toml --set a=1 --set b=1 --set c=100 --json").json();
    assert!(warnings(&result).contains("conjecture"));
}

#[test]
fn a_value_past_a_known_limit_has_no_estimate() {
    let folder = Folder::new();
    for (problem, side) in [
        ("minimize = 'k+l'\nnever_below = 'max(0, s)'", "below"),
        ("maximize = '8/5-k-l+1/10'\nnever_above = 'min(1, s)'", "above"),
    ] {
        folder.write("p.toml", format!("estimate = 'E \\ll x^{{<value>}}'\n{problem}"));
        for command in [
            "solve p.toml --set s=5/6",
            "piecewise p.toml --for s=1/2..5/6",
            "prove p.toml --set s=5/6-1/r --for r=1.. --word Bourgain17",
        ] {
            let report = folder.run(&format!("{command} -o p.tex -o p.json")).exits(0).out;
            for text in [report, folder.read("p.tex"), folder.run("check p.json").out] {
                assert!(
                    text.contains(&format!("goes {side}"))
                        && !text.contains('≪')
                        && !text.contains("\\ll"),
                    "{text}"
                );
            }
        }
    }
    // A limit may be reached.
    folder.write("p.toml", "estimate = 'E \\ll x^{<value>}'\nminimize = 'k'\nnever_below = 0");
    let solved = folder.run("solve p.toml").exits(0);
    assert!(solved.out.contains('≪') && solved.err.is_empty());
    folder.write("p.toml", "minimize = 'k'\nnever_below = 'k/2'");
    folder.run("solve p.toml").refused("k and l cannot be used here");
}

/// A copy of a built-in problem is a user's problem, so the guard is applied to each row. The
/// conjecture is then assumed outright, which tests the guard as well as the problem.
#[test]
fn no_built_in_problem_would_disprove_the_conjecture() {
    let grids = [
        ("zeta-mu", "--for sigma=1/2..1:1/40"),
        ("zero-density", "--for sigma=1/2..1:1/40"),
        ("zeta-moment", "--for A=12..30,100,10000"),
        ("divisor-2", "--for a=1..6 --for b=7..20,100,10000"),
        ("menzer-nowak", "--for a=1..6 --for b=7..20,100,10000"),
        ("divisor-3", "--for a=1,2,5,13 --for b=13,14,20,100 --for c=100,101,300,10000"),
        ("divisor-3", "--for a=1..3 --for b=3..5 --for c=5..12"),
        ("practical", ""),
    ];
    for problem in run("problems --json").lines() {
        let limited = problem["file"].as_str().unwrap().contains("never_");
        assert_eq!(
            limited,
            grids.iter().any(|(name, _)| problem["name"] == *name),
            "{}",
            problem["name"]
        );
        assert_eq!(
            problem["note"].is_string(),
            problem["file"].as_str().unwrap().contains("estimate")
        );
    }
    for (name, grid) in grids {
        let folder = Folder::new();
        folder.write("p.toml", run(&format!("problems {name}")).out);
        for assumption in ["--pairs huxley-2005", "--assume (0,1/2)"] {
            let command = if grid.is_empty() { "solve" } else { "table" };
            let rows = folder.run(&format!("{command} p.toml {grid} {assumption} --json")).lines();
            assert!(!rows.is_empty(), "{name}");
            for row in rows {
                assert_eq!(row["warnings"], json!([]), "{name}: {row}");
            }
        }
    }
}

#[test]
fn one_formula_has_one_letter_for_each_coordinate() {
    run(r"solve --minimize '\frac{\kappa+\lambda}{k+1}'").refused("two letters for one coordinate");
    run("solve --minimize k --subject-to 'λ < 1 < 2l'").refused("λ and l");
    run("prove rankin --for r --word H05 --claim 'κ < 2k'").refused("two letters");
    assert!(run(r"solve --minimize '(k+l)/(\ell+1) + 0ℓ'").exits(0).err.is_empty());
    assert!(run("solve --minimize 'kappa*k + l' --set kappa=2").exits(0).err.is_empty());

    let mixed = run("solve --minimize 'κ+λ' --subject-to 'k < 1/7' --json").exits(0);
    assert!(mixed.err.contains("one formula has κ and another has k"));
    assert!(warnings(&mixed.json()).contains("κ") && !warnings(&mixed.json()).contains("λ"));
}

#[test]
fn a_referees_problem_is_read_with_nothing_from_the_certificate() {
    let faults = root().join("tests/faults");
    let check = |certificate: &str, problem: &str| {
        let run =
            run(&format!("check '{}' --problem {problem}", faults.join(certificate).display()));
        assert!(run.code == 1 && run.out.contains("does not answer the given problem"), "{run:?}");
        run.out
    };
    for name in ["capture-kappa", "capture-e"] {
        check(
            &format!("{name}.json"),
            &format!("'{}'", faults.join(format!("{name}.toml")).display()),
        );
    }
    assert!(
        check("added-estimate.json", "rankin")
            .contains("an estimate that the problem does not have")
    );

    // Nor may a name of the certificate's change the value that the referee sets.
    let folder = Folder::new();
    folder.write("p.toml", "parameters = ['a']\nminimize = 'l + a*k'");
    folder.run("prove p.toml --set a=e-4 --for e --word H05 -o c.json").exits(0);
    folder.run("check c.json --problem p.toml --set a=1e-4").exits(1);
    folder.run("check c.json --problem p.toml --set a=-4+e").exits(0);
    folder.write("undeclared.toml", "minimize = 'l + a*k'");
    folder.run("check c.json --problem undeclared.toml").refused("`parameters`");
}

#[test]
fn the_estimate_and_the_hypotheses_are_compared() {
    let folder = Folder::new();
    let own =
        "minimize = 'k+l'\nestimate = 'E \\ll x^{<value>}'\nassumes = 'the Riemann hypothesis'";
    folder.write("p.toml", own);
    folder.run("solve p.toml -o c.json").exits(0);
    for (from, to, code) in
        [(" x^", "  x ^", 0), ("x^", "y^", 1), ("Riemann", "Lindelöf", 1), ("assumes", "note", 1)]
    {
        folder.write("p.toml", own.replace(from, to));
        folder.run("check c.json --problem p.toml").exits(code);
    }
}

#[test]
fn every_output_of_a_conditional_result_says_so() {
    let folder = Folder::new();
    folder.write("bare.toml", "minimize = 'k+l'\nassumes = 'the Riemann hypothesis'");
    let says_so = |text: String, condition: &str| {
        let lower = text.to_lowercase();
        assert!(
            (lower.contains("conditional") || lower.contains("assume "))
                && text.contains(condition),
            "{text}"
        );
    };
    for (command, condition, assume) in [
        ("solve pythagorean", "Riemann", ""),
        ("solve bare.toml", "Riemann", ""),
        ("solve rankin", "9/14", "--assume (1/7,9/14)"),
        ("derive (1/7,9/14)", "9/14", "--assume (1/7,9/14)"),
        ("prove rankin --for r --word 'A^r (1/7,9/14)'", "9/14", "--assume (1/7,9/14)"),
        ("piecewise zeta-mu --for sigma=1/2..3/5", "9/14", "--assume (1/7,9/14)"),
    ] {
        says_so(
            folder
                .run(&format!(
                    "{command} {assume} -o p.tex -o p.v -o p.svg -o p.tikz -o p.txt -o p.json"
                ))
                .out,
            condition,
        );
        ["p.tex", "p.v", "p.svg", "p.tikz", "p.txt"]
            .into_iter()
            .for_each(|name| says_so(folder.read(name), condition));
        says_so(folder.run(&format!("check p.json {assume}")).out, condition);
        for line in [command, "check p.json", "render p.json"] {
            assert_eq!(folder.run(&format!("{line} {assume} --json")).json()["conditional"], true);
        }
    }
    for command in ["table zeta-mu --for sigma=1/2,3/5", "pairs --hull"] {
        says_so(
            folder
                .run(&format!("{command} --assume (0,1/2) -o t.csv -o t.tex -o t.txt -o t.json"))
                .out,
            "1/2",
        );
        ["t.csv", "t.tex", "t.txt", "t.json"]
            .into_iter()
            .for_each(|name| says_so(folder.read(name), "1/2"));
    }
    assert!(!folder.run("solve rankin").out.to_lowercase().contains("conditional"));
}
