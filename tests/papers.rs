//! Theorems as papers state them: pasted, in other letters, with variables to balance, and with
//! another problem's bound for a coefficient.

mod common;

use common::oracle::{number, q};
use common::{Folder, certified, run};
use serde_json::{Value, json};

#[track_caller]
fn solved(arguments: &str) -> Value {
    certified(&format!("solve {arguments}")).0
}

#[test]
fn the_reference_problems() {
    let rows = [
        (r"--minimize '\theta=\frac{1+\kappa+\lambda}{3+2\kappa+2\lambda}'", "38/97"),
        ("--minimize '(5/4)p + q' --letters p,q", "95/112"),
        (r"--minimize '\frac{\kappa+\lambda}{k+1}' --letters κ,λ --set k=3", "17/84"),
        ("--minimize 'm/(1+3m-κ-λ)' --let 'm = 3+2κ-2λ'", "1346/4169"),
        ("--minimize 'max(1/2-h, l/2+kh)' --free h", "3943/12011"),
        ("--maximize c --free c --subject-to '(cl+2k)/(2(k+1)) < 1-c/2'", "21/19"),
        (
            "--minimize '14(k+1)/(29k-l+30)' --subject-to 'k <= 1/6' \
             --subject-to 'l^2+l+3-k(5-l)-9k^2 > 0'",
            "784/1641",
        ),
        ("--minimize 'max((k+l)/2, p/2+q-3/10)' --letters k,l --letters p,q", "2617/6410"),
        ("practical", "7499/15399"),
        ("zeta-m --set sigma=3/4", "29412858205/1946209046"),
        ("density-range --set m=2", "66142/82723"),
    ];
    for (arguments, value) in rows {
        let result = solved(arguments);
        assert_eq!([&result["status"], &result["value"]], ["optimal", value], "{arguments}");
        assert_eq!(result["attained"], value != "21/19", "{arguments}");
    }
}

#[test]
fn a_bound_near_a_hyperbola_is_close_and_not_called_optimal() {
    let result = solved("--minimize k+l --subject-to 'kl <= 1/12'");
    assert_ne!(result["status"], "optimal");
    let [k, l] = [0, 1].map(|i| number(&result["pair"][i]));
    assert!(&k * &l <= q("1/12"));
    // On the hull, every pair that is better by 10⁻⁹ has k and l too large.
    let better = format!("--subject-to 'k+l <= {}-1/10^9'", result["value"].as_str().unwrap());
    let first = solved(&format!("--minimize k {better}"));
    assert!(number(&first["pair"][0]) * number(&first["pair"][1]) > q("1/12"));
}

#[test]
fn built_in_problems_give_their_sources_values() {
    assert_eq!(solved("practical --pairs bourgain-2017")["value"], "605/1242");
    let at_pair = "density-range --set m=2 --word (97/251,132/251) --for r=1..1";
    assert_eq!(number(&certified(&format!("prove {at_pair}")).0["value"]), q("3831/4791"));
    assert_eq!(solved("density-range --set m=3")["value"], "41/53");
    let thresholds =
        [(10, 67173), (11, 69156), (12, 70818), (13, 72350), (14, 73696), (15, 74886), (21, 79951)];
    for (moment, sigma) in thresholds {
        let reaches = |sigma: i32| {
            let line =
                format!("solve zeta-m --set sigma=0.{sigma} --pairs trudgian-yang-2023 --json");
            number(&run(&line).exits(0).json()["value"]) >= q(&moment.to_string())
        };
        assert!(reaches(sigma) && !reaches(sigma - 1), "{moment}");
    }
    run("solve density-range --set m=5/2").refused("to be an integer");
}

#[test]
fn pasted_formulas_are_read() {
    let pasted = [
        r"\theta := \frac{k+\ell}{2}",
        r"\theta(c,k,\ell) = \frac{k+\ell}{2} + \varepsilon",
        r"\theta &= \frac{\varkappa}{2} \\ &+ \frac{\lambda}{2}",
        r"\rho^* = (\mathsf{k}+\mathsf{l})/2",
    ];
    for formula in pasted {
        assert_eq!(solved(&format!("--minimize '{formula}'"))["value"], "17/42", "{formula}");
    }
    let folder = Folder::new();
    folder.write("p.toml", "letters = [\"k'\", \"l'\"]\nminimize = \"(k' + l')/\\\\rho^*\"");
    let result = folder.run(r"solve p.toml --set \rho^*=2 -o p.tex").exits(0);
    assert!(result.out.contains("17/42"), "{result:?}");
    assert!(folder.read("p.tex").contains("k'"));
}

#[test]
fn the_left_side_and_the_letters_reach_the_proof() {
    let folder = Folder::new();
    folder.run(r"solve --minimize '\beta = \frac{p+q}{2p+2}' --letters p,q -o p.tex").exits(0);
    let proof = folder.read("p.tex").replace(' ', "");
    assert!(proof.contains(r"\beta=") && proof.contains("(p,q)") && !proof.contains(r"\ell"));
}

#[test]
fn a_claim_is_in_the_letters_of_its_problem() {
    let start = |problem: &str, claim: &str| {
        let family = "--for r --word 'A^r Bourgain17'";
        certified(&format!("prove {problem} {family} --claim '{claim}'")).0["from"].take()
    };
    let plain = start("--minimize k+l", "k < 1/100");
    assert_eq!(start("--minimize p+q --letters p,q", "p < 1/100"), plain);
    assert_eq!(start("--minimize κ+λ", "κ < 1/100"), plain);
    assert_eq!(start("--minimize κ+kλ --letters κ,λ --set k=100", "κ < 1/k"), plain);
    assert_eq!(start("--minimize l+k --letters l,k", "l < 1/100"), plain);
    assert_eq!(start("--minimize h --free h --subject-to 'h >= k'", "h < 1/100"), plain);
    assert_eq!(start(r"--minimize '\theta = k'", r"\theta < 1/100"), plain);
}

#[test]
fn a_table_shows_all_that_was_chosen() {
    let line = "table --minimize 'max(s-h, l/2+kh)' --free h --for s=1/2,1";
    for format in ["text", "json", "csv", "latex"] {
        assert!(run(&format!("{line} --format {format}")).out.contains("4125/24022"), "{format}");
    }
}

#[test]
fn advice_is_about_the_letters() {
    let result = run("solve --minimize (p+q)/2");
    assert!(!result.err.contains("--set"), "{result:?}");
    result.refused("--letters p,q");
    let result = run(r"solve --minimize '\theta = k+a'");
    assert!(!result.err.contains("--set theta"), "{result:?}");
    result.refused("--set a=");
}

#[test]
fn the_choice_of_a_free_variable_is_shown() {
    let folder = Folder::new();
    let line = "solve --minimize 'max(1/2-h, l/2+kh)' --free h";
    let report = folder.run(&format!("{line} -o p.tex")).exits(0).out;
    assert!(report.contains("h = (1 - l)/(2(k + 1)) = 4125/24022"), "{report}");
    assert!(folder.read("p.tex").replace(' ', "").contains(r"h=\frac{1-\ell}{2(k+1)}"));
    assert_eq!(run(&format!("{line} --json")).json()["free"], json!({ "h": "4125/24022" }));
}

#[test]
fn a_variable_without_bound_is_named() {
    run("solve --minimize k+l+h --free h").refused("free variable h");
    run("solve --maximize 'min(g, l+h)' --free h --free g --subject-to 'g > k'")
        .refused("free variable");
    run("piecewise --minimize sk+l-h --free h --for s=0..1").refused("free variable h");
}

#[test]
fn free_variables_work_in_every_command() {
    let problem = "--minimize 'max(s-h, l/2+kh)' --free h";
    let by_hand = "--minimize '(2sk+l)/(2k+2)'";
    let [own, theirs] = [problem, by_hand].map(|problem| {
        let rows = run(&format!("table {problem} --for s=1/2..1:1/8 --json")).exits(0).lines();
        let pieces = certified(&format!("piecewise {problem} --for s=1/2..1")).0["pieces"].take();
        let family = format!("prove {problem} --set s=2^r --for r --word 'A^r Bourgain17'");
        let keys =
            |own: &Value| ["from", "to", "value", "status", "optimal"].map(|key| own[key].clone());
        let all = rows.iter().chain(pieces.as_array().unwrap()).map(keys).collect::<Vec<_>>();
        (all, certified(&family).0["value"].take())
    });
    assert_eq!(own, theirs);
    run("piecewise --minimize k+sl^2 --for s=0..1").refused("not linear-fractional");
}

#[test]
fn a_coefficient_may_owe_its_sign_to_a_constraint() {
    for condition in ["k <= 1/7", "k < 1/3"] {
        let own =
            format!("--minimize 'max(1/2-h, l/2+(1-3k)h)' --free h --subject-to '{condition}'");
        let by_hand = format!("--minimize '(1-3k+l)/(4-6k)' --subject-to '{condition}'");
        let [own, by_hand] = [own, by_hand].map(|problem| solved(&problem));
        assert_eq!([&own["status"], &own["value"]], [&by_hand["status"], &by_hand["value"]]);
    }
}

#[test]
fn a_fraction_need_not_be_in_lowest_terms() {
    let result = solved("--minimize 'max(2/4, h)' --free h --subject-to 'kl <= 2/8'");
    assert_eq!(result["value"], "1/2");
}

#[test]
fn a_parameter_may_be_an_exponent() {
    let problem = "--minimize 'max(1/2-h, l/2+2^n kh)' --free h";
    let by_hand = solved("--minimize '(4k+l)/(8k+2)'");
    let own = solved(&format!("{problem} --set n=2"));
    assert_eq!([&own["status"], &own["value"]], [&by_hand["status"], &by_hand["value"]]);
    assert_eq!(solved(&format!("{problem} --set n=100"))["status"], "bound");
}

#[test]
fn what_has_no_lower_bound_is_never_called_optimal() {
    for problem in [
        "--minimize k^2+l^2",
        "--minimize h^2-h+k+l --free h",
        "--minimize (k+l)(p+q) --letters k,l --letters p,q",
    ] {
        assert_eq!(solved(problem)["status"], "bound", "{problem}");
    }
    let rows = run("table --minimize k+l --subject-to 'kl <= 1/n' --for n=9..12 --json").lines();
    let optimal: Vec<bool> = rows.iter().map(|row| row["status"] == "optimal").collect();
    assert_eq!(optimal, [true, false, false, false]);
    assert!(rows.iter().all(|row| row["value"].is_string()));
}

#[test]
fn each_pair_and_each_slack_is_reported() {
    let result = solved("--minimize 'max((k+l)/2, p/2+q-3/10)' --letters k,l --letters p,q");
    assert_eq!(result["witnesses"][1]["pair"], json!(["178/641", "365/641"]));
    let line = "--minimize k+l --subject-to 'k <= 1/7' --subject-to 'l < 1'";
    let result = solved(line);
    let rest = (q("1") - number(&result["pair"][1])).to_string();
    let constraints = json!([
        { "condition": "k <= 1/7", "slack": "0", "tight": true },
        { "condition": "l < 1", "slack": rest, "tight": false },
    ]);
    assert_eq!(result["constraints"], constraints);
    assert!(run(&format!("solve {line}")).out.contains(&format!("l < 1:  {rest}")));
}

#[test]
fn a_bound_is_a_coefficient() {
    let folder = Folder::new();
    folder.write("inner.toml", "minimize = 'ak+l'");
    folder.write("outer.toml", "minimize = 'k+cl'\n[uses]\nc = 'inner.toml(a = 2s)'");
    let inner = solved("--minimize k+l")["value"].take();
    let by_hand = solved(&format!("--minimize k+cl --set c={}", inner.as_str().unwrap()));
    let result = folder.run("solve outer.toml --set s=1/2 --json -o c.json").exits(0).json();
    assert_eq!(result["value"], by_hand["value"]);
    folder.run("check c.json --problem outer.toml --set s=1/2").exits(0);
    let rows = folder.run("table outer.toml --for s=1/2..1:1/2 --json").exits(0).lines();
    assert_eq!(rows[0]["value"], by_hand["value"]);
    assert_ne!(rows[1]["value"], by_hand["value"]);
    folder.run("solve outer.toml --set s=1/2 --set c=0").exits(2);
    folder.run("piecewise outer.toml --for s=1/2..1").exits(2);

    // The referee's copy of the inner problem is compared too.
    folder.write("inner.toml", "minimize = 'ak+l+1'");
    folder.run("check c.json --problem outer.toml --set s=1/2").exits(1);
}

#[test]
fn a_cycle_is_refused() {
    let folder = Folder::new();
    folder.write("a.toml", "minimize = 'k+cl'\n[uses]\nc = 'b.toml'");
    folder.write("b.toml", "minimize = 'k+dl'\n[uses]\nd = 'a.toml'");
    folder.run("solve a.toml").refused("cycle");
    folder.write("inner.toml", "minimize = 'ak+l'");
    let uses = "[uses]\nc = 'inner.toml(a = d)'\nd = 'inner.toml(a = c)'";
    folder.write("c.toml", format!("minimize = 'ck+dl'\n{uses}"));
    folder.run("solve c.toml").refused("cycle");
}

#[test]
fn a_referee_compares_a_general_problem() {
    let folder = Folder::new();
    let problem = "free = ['h']\nminimize = 'max(1/2-h, l/2+kh)'\nsubject_to = ['h <= 1/5']";
    folder.write("p.toml", problem);
    folder.run("solve p.toml -o c.json").exits(0);
    folder.run("check c.json --problem p.toml").exits(0);
    for (from, to) in [("1/5", "1/4"), ("<=", "<"), ("kh", "2kh"), ("['h']", "['h', 'g']")] {
        folder.write("p.toml", problem.replace(from, to));
        assert_ne!(folder.run("check c.json --problem p.toml").code, 0, "{to}");
    }
}
