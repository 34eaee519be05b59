//! What docs/certificate-format.md says of the shape of a file, and what is new in version 2.

use crate::common::{Folder, KINDS, root};
use crate::forgeries::{PART, certificate, edited, rejects, under};
use corput::{Error, Format, ReadError, Reason};
use serde_json::{Value, json};

const CASE: &str = "/claim/problem/cases/0";

fn own() -> Value {
    certificate(
        "solve --minimize '(k+l)/(k+a)' --subject-to 'k/l <= 1/5' --subject-to 'l-k < a' --set a=2",
    )
}

fn version_1() -> Value {
    let path = root().join("tests/released/version-1/emoji.json");
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

#[test]
fn a_typed_formula_must_be_what_the_proof_uses() {
    let own = own();
    let objective = under(CASE, "objectives/0/typed");
    let [quotient, linear] = [0, 1].map(|index| format!("{CASE}/constraints/{index}"));
    assert_eq!(own.pointer(&objective).unwrap(), "(k+l)/(k+a)");
    assert_eq!(own.pointer(&under(&quotient, "typed/left")).unwrap(), "k/l");
    rejects!(own, Reason::NotAsTyped(_), objective => "(k+l)/(k+2)");
    rejects!(own, Reason::BadName(_), objective => "(k+l)/(k+a)+x-x");
    rejects!(own, Reason::BadExponent, objective => "(k+l)/(k+a)*1^a");
    rejects!(own, Reason::NotAsTyped(_), under(&linear, "typed/relation") => "<=");
    rejects!(own, Reason::NotAsTyped(_), under(&linear, "typed/relation") => ">");
    rejects!(own, Reason::NotAsTyped(_), under(&linear, "typed/right") => "a+1");
    // A negative factor would turn the inequality round.
    rejects!(
        own,
        Reason::NotAsTyped(_),
        under(&quotient, "typed/relation") => ">=",
        under(&quotient, "factor") => ["0", "-5", "0"]
    );
    rejects!(own, Reason::Mismatch(_), under(&quotient, "typed") => null);
    // Each of these is undefined somewhere that the other side is not.
    rejects!(own, Reason::OtherDomain(_), objective => "(k+l)/(k+a)*k/k");
    rejects!(own, Reason::OtherDomain(_), objective => "(k+l)/(k+a)*(1/k)^0");
    rejects!(own, Reason::OtherDomain(_), under(&linear, "typed/right") => "a*(a-2)/(a-2)");
    rejects!(
        own,
        Reason::OtherDomain(_),
        objective => "1",
        under(CASE, "objectives/0/numerator") => ["1", "0", "a"]
    );
}

#[test]
fn a_formula_in_which_a_divisor_cancels_is_stated_by_its_coefficients() {
    assert!(
        certificate("solve --minimize 'k*l/k'")
            .pointer(&under(CASE, "objectives/0/typed"))
            .is_none()
    );
}

#[test]
fn a_revision_cannot_be_changed() {
    let current = certificate("solve divisor-3 --set a=1 --set b=2 --set c=3");
    rejects!(current, Reason::NotBuiltIn(_), "/claim/problem/revision" => 1);
    rejects!(current, Reason::NotBuiltIn(_), "/claim/problem/revision" => null);
    rejects!(current, Reason::NotBuiltIn(_), "/claim/problem/never_below" => null);
    rejects!(current, Reason::NotBuiltIn(_), under(CASE, "form") => null);
    rejects!(own(), Reason::Mismatch(_), "/claim/problem/revision" => 1);
}

#[test]
fn each_value_has_one_json_type() {
    for original in [own(), version_1()] {
        let term = original.pointer("/proof/parts/0/witness/mix/terms/0").unwrap();
        let as_list: Value = term.as_object().unwrap().values().cloned().collect();
        for edit in [
            ("/proof/parts/0/witness/mix/terms/0", as_list),
            ("/claim/over", json!({ "hull": null })),
            ("/claim/problem/sense", json!({ "minimize": null })),
        ] {
            let result = corput::check(&edited(&original, &[edit]), &[]);
            assert!(
                matches!(
                    &result,
                    Err(Error::Unreadable(ReadError::Malformed(why))) if why.contains("JSON type")
                ),
                "{result:?}"
            );
        }
    }
}

#[test]
fn each_version_has_its_own_keys() {
    let unreadable = |text: String| matches!(corput::check(&text, &[]), Err(Error::Unreadable(_)));
    assert!(unreadable(edited(&version_1(), &[("/claim/problem/note", json!("new"))])));
    assert!(unreadable(edited(&version_1(), &[("/version", json!(2))])));
    assert!(unreadable(edited(&own(), &[("/version", json!(1))])));
}

#[test]
fn the_problem_cannot_use_the_variable() {
    let family = certificate("prove --minimize k --for r --word 'A^r H05'");
    rejects!(
        family,
        Reason::BadName(_),
        under(CASE, "objectives/0") => {
            "numerator": ["1", "0", "r-r"],
            "denominator": ["0", "0", "1"],
        }
    );
    rejects!(
        family,
        Reason::BadName(_),
        "/claim/problem/requires" => [{ "left": "r", "relation": ">=", "right": "0" }]
    );
    rejects!(own(), Reason::BadName(_), under(PART, "value") => "a");
}

#[test]
fn invisible_characters_are_refused_and_an_older_file_loses_them() {
    for title in ["a\u{3164}", "a\u{34f}", "a\u{fe0f}", "a\u{180e}"] {
        rejects!(own(), Reason::UnsafeText(_), "/claim/problem/title" => title);
        rejects!(own(), Reason::UnsafeText(_), "/claim/problem/note" => title);
    }
    rejects!(version_1(), Reason::UnsafeText(_), "/claim/problem/title" => "\u{202e}desrever");
    let migrated = corput::check(&version_1().to_string(), &[]).unwrap();
    assert!(corput::render(&migrated, Format::Text).unwrap().contains("Checked ✔ twice"));
    let file = root().join("tests/released/version-1/emoji.toml");
    assert!(
        Folder::new()
            .run(&format!("solve '{}'", file.display()))
            .exits(0)
            .out
            .contains("Checked ✔ twice")
    );
}

#[test]
fn a_sign_on_an_interval_is_decided_exactly() {
    let pieces = certificate("piecewise --minimize 'k+s' --for s=0..1");
    let claims = under(PART, "inequalities");
    let claim =
        |left: &str, relation: &str| json!([{ "left": left, "relation": relation, "right": "0" }]);
    for left in ["(2*s-1)^2", "(3*s-1)^4*(2*s^2-1)^2", "s^3*(1-s)"] {
        corput::check(&edited(&pieces, &[(&claims, claim(left, ">="))]), &[]).unwrap();
        rejects!(pieces, Reason::Inequality(_), claims => (claim(left, ">")));
    }
    for left in
        ["(3*s-1)^3*(3*s-2)^3", "(3*s-1)*(2*s-1)^2*(3*s-2)", "-(2*s-1)^2", "(3*s-1)^5*(3*s-2)"]
    {
        rejects!(pieces, Reason::Inequality(_), claims => (claim(left, ">=")));
    }
}

#[test]
fn a_base_as_large_as_the_checkers_is_rendered_and_matched() {
    let folder = Folder::new();
    let family = certificate("prove --minimize 'k/a' --set a=2^r --for r --word (0,1)");
    folder.write("c.json", edited(&family, &[("/claim/parameters/0/1", json!("2^(100*r)"))]));
    folder.write("p.toml", "parameters = ['a']\nminimize = 'k/a'");
    folder.run("render c.json -o p.tex -o p.v").exits(0);
    folder.run("check c.json --problem p.toml --set a=2^(100r)").exits(0);
    folder.run("check c.json --problem p.toml --set a=2^(99r)").exits(1);
}

#[test]
fn what_the_page_allows_is_accepted() {
    let family = certificate(KINDS[10]);
    let identity = json!([["1", "0", "0"], ["0", "1", "0"], ["0", "0", "1"]]);
    let jordan =
        json!([family["proof"]["jordan"][0], { "block": "", "s": identity, "j": identity }]);
    corput::check(
        &edited(&family, &[("/proof/jordan", jordan), ("/claim/parameters/0/1", json!("0^0"))]),
        &[],
    )
    .unwrap();
}

#[test]
fn the_authors_letters_mean_nothing_else() {
    let own = certificate("solve --minimize κ+a*λ --set a=2");
    assert_eq!(own["claim"]["problem"]["letters"], json!([["kappa", "lambda"]]));
    let letters = "/claim/problem/letters";
    rejects!(own, Reason::BadName(_), letters => [["a", "q"]]);
    rejects!(own, Reason::BadName(_), letters => [["p", "p"]]);

    rejects!(own, Reason::BadName(_), letters => [["\\input", "q"]]);
    rejects!(own, Reason::Mismatch(_), letters => [["p", "q"], ["x", "y"]]);
    let family = certificate("prove --minimize κ+λ --for r --word 'A^r (0,1)'");
    rejects!(family, Reason::BadName(_), letters => [["r", "q"]]);
}
