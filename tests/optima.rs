//! Published and independently computed optima, and the corners of `solve`, `eval` and `derive`.

mod common;

use common::oracle::{number, q};
use common::{Folder, certified, run};
use serde_json::{Value, json};

const SETS: [&str; 3] =
    ["--pairs huxley-2005 --over words", "--pairs huxley-2005", "--pairs antedb-2025"];

/// A rational must be proved optimal; a surd must be the limit, inside an enclosure of 30 digits.
#[track_caller]
fn expect(line: &str, value: &str) -> Value {
    let (result, _) = certified(&format!("solve {line}"));
    if value.contains("sqrt") {
        assert_eq!(
            (&result["status"], &result["limit"]["value"]),
            (&json!("enclosed"), &json!(value)),
            "{line}"
        );
        assert!(
            number(&result["upper"]) - number(&result["lower"])
                < number(&result["lower"]) * q("1/10^30")
        );
    } else {
        assert_eq!(
            [&result["status"], &result["lower"], &result["upper"], &result["value"]],
            ["optimal", value, value, value],
            "{line}"
        );
    }
    assert_eq!(
        run(&format!("eval '{}' --json", result["word"].as_str().unwrap())).json()["pair"],
        result["pair"]
    );
    result
}

#[test]
fn menzer_nowak_table() {
    let table = [
        (1, 2, ["269/1217", "269/1217", "614/2781"]),
        (1, 3, ["1486/8647", "24809/144758", "279615/1638803"]),
        (1, 4, ["111/790", "24809/177160", "37/265"]),
        (1, 5, ["(15921-2*c)/30437", "39959/332193", "31/259"]),
        (1, 6, ["669/6305", "39959/377679", "31519/299695"]),
        (1, 7, ["(9370-c)/34469", "167465/1773251", "220633/2349189"]),
        (1, 8, ["(5+sqrt(809))/392", "120964/1418151", "220633/2600513"]),
        (1, 9, ["(10551-c)/56976", "57211/735551", "1333/17222"]),
        (1, 10, ["150509/2096993", "57211/800355", "1333/18730"]),
        (2, 3, ["(c-4047)/15688", "104763/796079", "4983/37898"]),
        (2, 4, ["269/2434", "269/2434", "307/2781"]),
        (2, 5, ["(c-4311)/18672", "441795/4577858", "39945/415474"]),
        (3, 4, ["1819/19369", "1819/19369", "7886/84077"]),
        (3, 5, ["63916/774807", "304630/3693489", "405277/4919408"]),
        (4, 5, ["1819/24903", "1819/24903", "7886/108099"]),
    ];
    for (a, b, values) in table {
        for (set, value) in SETS.iter().zip(values) {
            expect(
                &format!("menzer-nowak --set a={a} --set b={b} {set}"),
                &value.replace('c', "sqrt(37368753)"),
            );
        }
    }
}

#[test]
fn zeta_mu_table() {
    let table = [
        ("3/5", ["1409/12170", "63337/551450", "349193/3103060"], "0.115776499589153"),
        ("2/3", ["(sqrt(37368753)-4981)/12876", "42025/479724", "983/11475"], "0.087915400070942"),
        (
            "3/4",
            ["(sqrt(37368753)-5385)/12512", "8608/150249", "31657/560830"],
            "0.058184038627993",
        ),
        ("4/5", ["3/71", "3515/83272", "349193/8412450"], "0.042253521126760"),
    ];
    for (sigma, values, digits) in table {
        let results = [0, 1, 2]
            .map(|i| expect(&format!("zeta-mu --set sigma={sigma} {}", SETS[i]), values[i]));
        assert_eq!(
            (number(&results[0]["value"]) * q("10^15")).floor(),
            q(digits.trim_start_matches(['0', '.']))
        );
    }
}

#[test]
fn other_optima() {
    for (line, value) in [
        ("rankin --pairs huxley-2005", "333/410"),
        ("rankin", "17/21"),
        ("--minimize 'max(11k/10, l-1/2)' --pairs huxley-2005 --over words", "176/1025"),
        ("--minimize 'max(11k/10, l-1/2)' --pairs huxley-2005", "94688/574193"),
        ("divisor-2 --set a=4 --set b=5 --pairs huxley-2005", "1819/24903"),
        ("divisor-2 --set a=1 --set b=1024 --pairs huxley-2005", "591409/611592783"),
        ("divisor-2 --set a=1 --set b=1024", "155/161483"),
        ("zeta-moment --set A=15 --pairs trudgian-yang-2023", "1002861/415492"),
        ("zeta-moment --set A=15", "13452/5575"),
        ("pythagorean", "71/316"),
    ] {
        assert_eq!(expect(line, value)["attained"], true);
    }
    assert_eq!(expect("zero-density --set sigma=9/10", "55/36")["attained"], false);
}

#[test]
fn rankins_constant_by_every_method() {
    let constant = q("829021356859133592409239777283112050988343775466701364630351/10^60");
    for flags in ["--over hull", "--over words", "--method graham"] {
        let (result, _) = certified(&format!("solve rankin --pairs classical --digits 60 {flags}"));
        assert!(
            constant <= number(&result["lower"])
                && number(&result["upper"]) < &constant + q("1/10^60"),
            "{flags}"
        );
        assert_eq!((&result["status"], &result["limit"]), (&json!("enclosed"), &Value::Null));
    }
}

#[test]
fn infeasibility_is_proved() {
    for set in SETS.iter().chain(&["--pairs classical", "--over words"]) {
        let line = format!("solve --minimize k --subject-to 'k+l < 4/5' {set}");
        assert_eq!(certified(&line).0["status"], "infeasible");
        run(&line).exits(1);
    }
}

#[test]
fn heath_browns_pairs_are_followed_far_out() {
    let (result, _) = certified("solve divisor-2 --set a=1 --set b=2^40");
    assert_eq!(result["status"], "optimal");
    assert!(result["word"].as_str().unwrap().contains("HeathBrown17(13"), "{result}");
}

#[test]
fn the_search_visits_no_more_nodes_than_the_published_one() {
    for (sigma, depth, published) in
        [("2/3", 100, 154), ("2/3", 1000, 1609), ("3/4", 100, 154), ("3/4", 1000, 1610)]
    {
        let result =
            run(&format!("solve zeta-mu --set sigma={sigma} {} --depth {depth} --json", SETS[0]))
                .exits(0)
                .json();
        assert!(
            (depth..=published).contains(&result["nodes"].as_u64().unwrap()),
            "{sigma} at depth {depth}"
        );
    }
}

#[test]
fn degenerate_regions_and_denominators() {
    expect("--minimize l --subject-to 'k = 1/6' --subject-to 'l >= 2/3' --pairs classical", "2/3");
    expect("--maximize k --subject-to 'k+l = 1' --over words", "1/2");
    expect("--minimize '(k+l)/k'", "2");
    expect("--minimize 'l/(k-1)' --subject-to 'k <= 1/10'", "-1");
    expect("--minimize 'l/(k-1/10)' --subject-to 'k >= 1/8' --over words", "5/4");
    expect("--maximize 'min(k, 1-l)' --subject-to 'k/l <= 1/2'", "1/3");
    expect("--minimize 'min(k+1, l)'", "1/2");
    // Three objectives meet strictly inside the hull.
    assert_eq!(
        expect("--minimize 'max(k-1/5, l-7/10, 9/10-k-l)'", "0")["pair"],
        json!(["1/5", "7/10"])
    );
    run("solve --minimize 'l/(k-1/10)'").refused("add the constraint \"10*k-1 > 0\"");
    for line in [
        "--maximize '(k+l)/k'",
        "--maximize '(k+l)/k' --over words",
        "--maximize '(1-l)/k' --pairs classical",
    ] {
        run(&format!("solve {line}")).refused("no finite optimum");
    }
}

#[test]
fn the_simplest_of_equal_witnesses_is_given() {
    assert_eq!(
        expect("--minimize 0 --subject-to 'k = 1/6' --subject-to 'l = 2/3'", "0")["word"],
        "A B (0,1)"
    );
    assert_eq!(expect("rankin --pairs huxley-2005 --over words", "333/410")["word"], "Huxley05");
}

#[test]
fn an_assumed_pair_makes_the_result_conditional() {
    let folder = Folder::new();
    let solved =
        folder.run("solve zeta-mu --set sigma=1/2 --assume (1/7,9/14) -o c.json -o c.tex").exits(0);
    assert!(solved.out.contains("t^(1/7+ε)") && solved.out.contains("CONDITIONAL"));
    assert!(folder.read("c.tex").contains("Assume that $(1/7,"));
    assert!(folder.run("check c.json").exits(1).out.contains("--assume \"(1/7,9/14)\""));
    folder.run("render c.json -o again.tex").exits(1);
    assert!(folder.run("check c.json --assume (2/14,9/14)").exits(0).out.contains("UNPUBLISHED"));
}

#[test]
fn a_cubic_limit_comes_with_its_polynomial() {
    let pair = &run("eval '(BA)^inf (0,1)' --json").json()["pair"];
    // The fixed point of BA has l = 2k(k+1) and 2l(k+1) = 2k+1.
    assert_eq!(pair[0]["polynomial"], "4*x^3+8*x^2+2*x-1");
    let just_above = "0.24059715204600781131676862060842859028";
    let (result, _) = certified(&format!(
        "solve --minimize l --subject-to 'k <= {just_above}' --pairs classical --over words"
    ));
    assert_eq!(
        [&result["limit"]["word"], &result["limit"]["polynomial"]],
        ["(BA)^inf (0,1)", "2*x^3-4*x^2+1"]
    );
    assert!(number(&result["lower"]) < number(&result["limit"]["interval"][1]));
}

#[test]
fn eval_reads_words() {
    let pair = |word: &str| run(&format!("eval {word} --json")).exits(0).json()["pair"].clone();
    assert_eq!(pair("'A BA A^4 H05'"), json!(["8083/50342", "33779/50342"]));
    assert_eq!(pair("'BA^2 B (0,1)'"), json!(["2/7", "4/7"]));
    assert_eq!(pair("'(BA)^2 B (0,1)'"), json!(["2/7", "4/7"]));
    assert_ne!(pair("'BA^3 B (0,1)'"), pair("'(BA)^3 B (0,1)'"));
    assert_eq!(pair("'C (1/6,2/3)'"), json!(["1/120", "19/20"]));
    assert_eq!(pair("'HeathBrown17(4)'"), json!(["1/27", "31/36"]));
    assert_eq!(pair("'1/4 (0,1) + 3/4 B (0,1)'"), json!(["3/8", "5/8"]));
    assert_eq!(pair("'A^(r-1) (1/6,2/3)'"), json!(["1/(4*2^r-2)", "(4*2^r-r-3)/(4*2^r-2)"]));
    assert_eq!(pair("'A^(r-1) (1/6,2/3)' --set r=2"), json!(["1/14", "11/14"]));
    assert_eq!(
        pair("'A (BA)^4 (A^2 BA A)^inf (0,1)'")[0].as_str().unwrap().matches("sqrt(809)").count(),
        1
    );
    run("eval '(BA)^r (0,1)'").refused("irrational eigenvalues");
}

#[test]
fn derive_proves_or_refutes() {
    assert_eq!(certified("derive (1/14,11/14)").0["word"], "A^2 B (0,1)");
    let word = certified("derive (3/40,31/40)").0["word"].as_str().unwrap().to_owned();
    assert_eq!(run(&format!("eval '{word}' --json")).json()["pair"], json!(["3/40", "31/40"]));
    assert_eq!(certified("derive (13/84,55/84) --pairs huxley-2005").0["status"], "outside");
    run("derive (1/10,3/5)").exits(1);
}
