//! A forgery for each rule, with the reason for which it must be rejected.

use crate::common::{Folder, KINDS};
use corput::{Error, ReadError, Reason};
use serde_json::{Value, json};

pub fn certificate(line: &str) -> Value {
    let folder = Folder::new();
    folder.run(&format!("{line} -o c.json"));
    serde_json::from_str(&folder.read("c.json")).unwrap()
}

/// Sets each pointer, adding the last key if it is missing. Null removes.
pub fn edited(original: &Value, edits: &[(&str, Value)]) -> String {
    let mut forged = original.clone();
    for (pointer, value) in edits {
        let (parent, key) = pointer.rsplit_once('/').unwrap();
        match (forged.pointer_mut(parent).unwrap_or_else(|| panic!("no {parent}")), value) {
            (Value::Array(items), Value::Null) => drop(items.remove(key.parse().unwrap())),
            (Value::Array(items), _) => items[key.parse::<usize>().unwrap()] = value.clone(),
            (Value::Object(fields), Value::Null) => drop(fields.remove(key).unwrap()),
            (object, _) => object[key] = value.clone(),
        }
    }
    forged.to_string()
}

macro_rules! rejects {
    ($original:expr, $reason:pat $(if $guard:expr)?, $($pointer:expr => $value:tt),+) => {
        let result = corput::check(
            &edited(&$original, &[$((&$pointer, json!($value))),+]),
            &[]
        ).map(|verified| verified.statement());
        assert!(
            matches!(
                &result,
                Err(Error::Rejected(rejection)) if matches!(
                    rejection.reason(),
                    $reason $(if $guard)?
                )
            ),
            "{result:?}"
        );
    };
}

pub(crate) use rejects;

pub const PART: &str = "/claim/parts/0";
const WITNESS: &str = "/proof/parts/0/witness";
const TERM: &str = "/proof/parts/0/witness/mix/terms/0";
const EXCLUSION: &str = "/proof/parts/0/exclusions/0";

pub fn under(parent: &str, path: &str) -> String {
    format!("{parent}/{path}")
}

/// Without its typed formulas, so that a changed coefficient is caught by the proof's own rules.
pub fn untyped(mut certificate: Value) -> Value {
    for case in certificate["claim"]["problem"]["cases"].as_array_mut().unwrap() {
        for list in ["objectives", "constraints"] {
            for item in case[list].as_array_mut().unwrap() {
                item.as_object_mut().unwrap().retain(|key, _| key != "typed" && key != "factor");
            }
        }
    }
    certificate
}

fn hull() -> Value {
    untyped(certificate(
        "solve --minimize '(k+l-3/5)/2' --subject-to 'l-k >= 3/5' --pairs huxley-2005",
    ))
}

fn words() -> Value {
    certificate(
        "solve --minimize '(k+l-4/5)/2' --subject-to 'l-k >= 4/5' --pairs huxley-2005 --over words",
    )
}

#[test]
fn witnesses() {
    let hull = hull();
    rejects!(
        hull,
        Reason::NegativeWeight(_),
        under(TERM, "weight") => "-1/2",
        under(WITNESS, "mix/terms/1/weight") => "3/2"
    );
    rejects!(hull, Reason::WeightSum, under(TERM, "weight") => "1/2");
    rejects!(hull, Reason::WeightSum, under(WITNESS, "mix/terms") => []);
    rejects!(hull, Reason::WrongPair(_), under(TERM, "word") => []);
    rejects!(hull, Reason::WrongPair(_), under(WITNESS, "mix/pair") => ["0", "1", "2"]);
    rejects!(hull, Reason::WrongPair(_), under(WITNESS, "mix/pair") => ["0", "0", "0"]);
    rejects!(
        hull,
        Reason::WrongPair(_),
        under(WITNESS, "mix/terms/1/pair") => ["-64", "-269", "-410"]
    );
    rejects!(
        hull,
        Reason::WrongValue { derived, .. } if derived == "63337/551450",
        under(PART, "value") => "1/9"
    );
    rejects!(hull, Reason::Constraint(1), "/claim/problem/cases/0/constraints/0/relation" => ">");
    rejects!(hull, Reason::Constraint(1), "/claim/problem/cases/0/constraints/0/form/2" => "-2/3");
    rejects!(
        hull,
        Reason::VanishingDenominator(1),
        "/claim/problem/cases/0/objectives/0/denominator" => ["-1", "1", "-3/5"]
    );
    rejects!(
        untyped(certificate(KINDS[7])),
        Reason::VanishingDenominator(1),
        "/claim/problem/cases/0/objectives/0/denominator/2" => "0"
    );
    rejects!(hull, Reason::BadLetter, under(TERM, "word/0/0") => "E");
    rejects!(hull, Reason::NegativePower(_), under(TERM, "word/0/1") => "-1");
    rejects!(hull, Reason::BadExponent, under(TERM, "word/0/1") => "1/2");
    rejects!(hull, Reason::Mismatch(_), under(WITNESS, "case") => 0);
    rejects!(hull, Reason::OutsideSearchedSet, "/claim/over" => "words");
    rejects!(hull, Reason::OutsideSearchedSet, under(TERM, "word/0/0") => "C");
    rejects!(hull, Reason::WrongPair(_), "/claim/problem/cases/0/form" => "A");

    let approached = certificate(KINDS[2]);
    rejects!(
        approached,
        Reason::Constraint(_),
        under(PART, "approached") => null,
        under(WITNESS, "feasible") => null
    );
    rejects!(
        approached,
        Reason::Constraint(_),
        under(WITNESS, "feasible") => (approached.pointer(&under(WITNESS, "mix")))
    );
    rejects!(approached, Reason::Mismatch(_), under(PART, "approached") => null);
}

#[test]
fn assumptions() {
    let hull = hull();
    rejects!(
        hull,
        Reason::NotPublished(_),
        "/assumptions/published/0/pair" => ["1/7", "9/14"],
        under(TERM, "seed/pair") => ["1/7", "9/14"]
    );
    rejects!(
        hull,
        Reason::NotPublished(_),
        "/assumptions/published/0/source" => "A private letter"
    );
    rejects!(hull, Reason::NotPublished(_), "/assumptions/catalogue" => "classical");
    rejects!(hull, Reason::UnknownCatalogue(_), "/assumptions/catalogue" => "latest");
    rejects!(hull, Reason::NotPermitted(_), "/assumptions/assumed" => [["0", "1/2"]]);
    rejects!(
        hull,
        Reason::UnknownSeed(_),
        under(PART, "bound") => null,
        "/proof/parts/0/exclusions" => null,
        "/assumptions/published" => []
    );
    rejects!(
        hull,
        Reason::UnknownSeed(_),
        under(PART, "bound") => null,
        "/proof/parts/0/exclusions" => null,
        under(TERM, "seed") => { "heath_brown": "4" }
    );
    let outside = corput::check(
        &edited(&hull, &[("/assumptions/assumed", json!([["0", "1/3"]]))]),
        &["(0,1/3)"],
    );
    assert!(matches!(
        outside,
        Err(Error::Rejected(rejection)) if *rejection.reason() == Reason::OutsideTriangle
    ));
}

#[test]
fn problems() {
    let built_in = certificate(KINDS[1]);
    rejects!(built_in, Reason::NotBuiltIn(_), "/claim/problem/cases/0/form" => "");
    rejects!(built_in, Reason::NotBuiltIn(_), "/claim/problem/cases/0/constraints" => []);
    rejects!(built_in, Reason::NotBuiltIn(_), "/claim/problem/estimate" => "<value>");
    rejects!(hull(), Reason::NotBuiltIn(_), "/claim/problem/name" => "zeta-mu");
    rejects!(
        certificate("solve pythagorean"),
        Reason::NotBuiltIn(_),
        "/claim/problem/assumes" => null
    );
    rejects!(built_in, Reason::Requirement(_), "/claim/parameters/0/1" => "2000");
    rejects!(built_in, Reason::Mismatch(_), "/claim/parameters/1" => null);
    rejects!(
        hull(),
        Reason::BadName(_),
        "/claim/problem/parameters" => ["k"],
        "/claim/parameters" => [["k", "0"]]
    );
    rejects!(
        hull(),
        Reason::BadName(_),
        "/claim/problem/parameters" => ["a", "a"],
        "/claim/parameters" => [["a", "0"], ["a", "1"]]
    );
    rejects!(hull(), Reason::Mismatch(_), "/claim/problem/cases" => []);
    rejects!(hull(), Reason::Mismatch(_), "/claim/parts" => [], "/proof/parts" => []);
    rejects!(hull(), Reason::Mismatch(_), PART => {}, "/proof/parts/0" => {});
}

#[test]
fn combinations() {
    let hull = hull();
    let combination = under(EXCLUSION, "refutation/combination");
    rejects!(hull, Reason::NoContradiction, under(PART, "bound") => "1/8");
    rejects!(hull, Reason::NoContradiction, under(PART, "strict") => true);
    rejects!(hull, Reason::NoContradiction, combination => { "rows": [], "edges": [] });
    rejects!(hull, Reason::NoContradiction, combination => { "rows": [[2, "0"]], "edges": [] });
    rejects!(
        hull,
        Reason::NegativeMultiplier(_),
        combination => { "rows": [[1, "-1"]], "edges": [] }
    );
    rejects!(hull, Reason::Mismatch(_), under(&combination, "edges/0/0") => 7);
    // Were a positive denominator taken for negative, no pair would seem feasible.
    rejects!(
        hull,
        Reason::NoContradiction,
        under(EXCLUSION, "denominators/0/negative") => true,
        combination => { "rows": [[1, "1"]], "edges": [] }
    );
    rejects!(hull, Reason::Mismatch(_), under(EXCLUSION, "denominators") => []);
    rejects!(certificate(KINDS[1]), Reason::Mismatch(_), "/proof/parts/0/exclusions/1" => null);
    rejects!(
        words(),
        Reason::Mismatch(why) if why.contains("not their hull"),
        "/claim/over" => "hull"
    );
}

#[test]
fn trees_and_cells() {
    let words = words();
    let nodes = under(EXCLUSION, "refutation/tree/nodes");
    let tree = words.pointer(&nodes).unwrap().as_str().unwrap();
    rejects!(words, Reason::LeafNotExcluded(0), nodes => "");
    rejects!(words, Reason::LeafNotExcluded(1), nodes => "0");
    rejects!(words, Reason::MalformedTree, nodes => (&tree[..tree.len() - 1]));
    rejects!(words, Reason::MalformedTree, nodes => (format!("{tree}0")));
    rejects!(words, Reason::MalformedTree, nodes => "7");
    rejects!(words, Reason::LeafNotExcluded(_), under(PART, "strict") => true);
    rejects!(
        words,
        Reason::CellNotInvariant,
        "/proof/cell" => [["0", "1", "1"], ["3", "13", "20"], ["1", "1", "2"]]
    );
    rejects!(
        words,
        Reason::SeedOutsideCell,
        "/proof/cell" => [["0", "1", "1"], ["1", "4", "6"], ["1", "1", "2"]]
    );
    rejects!(words, Reason::Mismatch(_), "/proof/cell" => null);
    rejects!(hull(), Reason::SeedNotExcluded(_), "/proof/edges/0/form/2" => "-1000000");

    // A seed left out: what is optimal without Bourgain's pair is passed off as optimal with it.
    let older = certificate("solve rankin --pairs huxley-2005");
    let newer = certificate("solve rankin --pairs bourgain-2017");
    rejects!(
        older,
        Reason::SeedNotExcluded(0),
        "/assumptions/catalogue" => "bourgain-2017",
        "/proof/cell" => (newer["proof"]["cell"])
    );

    let far = certificate("solve zeta-mu --set sigma=99/100");
    rejects!(far, Reason::ArcNotExcluded(0), "/proof/edges/0/tree/splits" => null);
    rejects!(far, Reason::MalformedTree, "/proof/edges/0/tree/splits/0/at/0" => "3");
}

#[test]
fn families() {
    let family = certificate(KINDS[10]);
    let from = "/claim/range/integers/from";
    rejects!(family, Reason::Constraint(1), from => 4);
    rejects!(family, Reason::NegativePower(power) if power == "r-4", from => 3);
    rejects!(family, Reason::Requirement(_), from => 0);
    rejects!(
        family,
        Reason::Inequality(_),
        under(PART, "inequalities/0/right") => "1/(2^r+r+1/1000)"
    );
    rejects!(
        family,
        Reason::Inequality(_),
        under(PART, "inequalities/0") => { "left": "(r-900)^2", "relation": ">", "right": "0" }
    );
    rejects!(family, Reason::ZeroDivisor, under(PART, "inequalities/0/right") => "1/(r-900)^2");
    rejects!(family, Reason::WrongExpansion, under(PART, "expansion/terms/1") => "r+1/1000");
    rejects!(family, Reason::BadJordanForm(_), "/proof/jordan/0/j/0/1" => "0");
    rejects!(
        family,
        Reason::BadJordanForm(_),
        "/proof/jordan/0/s" => [["0", "0", "0"], ["0", "0", "0"], ["0", "0", "0"]]
    );
    rejects!(family, Reason::BadJordanForm(_), "/proof/jordan" => null);
    rejects!(family, Reason::UnknownSeed(_), "/proof/derived" => null);
    rejects!(family, Reason::BadExponent, "/claim/parameters/1/1" => "2^(r^2)");
    rejects!(family, Reason::BadName(_), "/claim/range/integers/variable" => "b");
    rejects!(family, Reason::Gap, "/claim/range/integers/to" => 4);
    // The constraint holds from 2 to 6, and from 9 on.
    rejects!(certificate(KINDS[11]), Reason::Constraint(_), "/claim/range/integers/to" => null);
    rejects!(
        certificate(KINDS[12]),
        Reason::BadIndex(_),
        under(TERM, "seed/heath_brown") => "r+1/2"
    );
    rejects!(certificate(KINDS[12]), Reason::BadIndex(_), under(TERM, "seed/heath_brown") => "r-1");
}

#[test]
fn pieces() {
    let pieces = certificate("piecewise zeta-mu --for sigma=1/2..7/10");
    let [first, second] = [0, 1].map(|i| format!("/claim/parts/{i}/interval"));
    rejects!(pieces, Reason::Gap, "/claim/parts/1" => null, "/proof/parts/1" => null);
    rejects!(
        pieces,
        Reason::Gap,
        under(&first, "includes_to") => false,
        under(&second, "includes_from") => false
    );
    rejects!(pieces, Reason::Gap, under(&first, "includes_from") => false);
    rejects!(pieces, Reason::Gap, "/claim/range/reals/to" => "3/4");
    rejects!(
        pieces,
        Reason::Gap,
        under(&first, "to/rational") => "2/5",
        under(&second, "from/rational") => "2/5"
    );
    rejects!(
        pieces,
        Reason::NegativeWeight(_),
        under(&first, "to/rational") => "3/5",
        under(&second, "from/rational") => "3/5"
    );
    // This is true at both ends of the piece, and false in between.
    rejects!(
        pieces,
        Reason::Inequality(_),
        under(PART, "inequalities") => [{
            "left": "(100*sigma-53)*(100*sigma-54)",
            "relation": ">=",
            "right": "0",
        }]
    );
    rejects!(pieces, Reason::BadExponent, under(PART, "value") => "2^sigma");
    let roots =
        json!({ "root": { "polynomial": ["-6", "11", "-6", "1"], "low": "0", "high": "4" } });
    rejects!(
        pieces,
        Reason::NotIsolated,
        under(&first, "to") => roots,
        under(&second, "from") => roots
    );
}

#[test]
fn limits() {
    let periodic = certificate(KINDS[5]);
    let limit = "/proof/parts/0/limit";
    rejects!(periodic, Reason::NotFixed, under(limit, "period/0/1") => "3");
    rejects!(periodic, Reason::NotFixed, under(limit, "period") => [["B", "2"]]);
    rejects!(
        periodic,
        Reason::NotFixed,
        under(limit, "period") => [["A", "0"]],
        under(limit, "point") => ["0", "1", "2"]
    );
    rejects!(periodic, Reason::OutsideTriangle, under(limit, "point") => ["0", "1", "0"]);
    rejects!(periodic, Reason::WrongValue { .. }, under(limit, "prefix") => []);
    rejects!(
        periodic,
        Reason::WrongValue { .. },
        under(PART, "limit/root/low") => "-1",
        under(PART, "limit/root/high") => "0"
    );
}

#[test]
fn numbers_and_sizes() {
    let hull = hull();
    let value = under(PART, "value");
    for text in ["1/-2", "1_0/3", "0.5", " 1", "01", "+1", "", "1e3", "2^2^2", "٣"] {
        rejects!(hull, Reason::Syntax(_), value => text);
    }
    rejects!(hull, Reason::NotLowestTerms(_), value => "126674/1102900");
    rejects!(hull, Reason::ZeroDivisor, value => "1/0");
    rejects!(hull, Reason::BadName(_), value => "x");
    rejects!(hull, Reason::Syntax(why) if why.contains("digits"), value => ("9".repeat(100_001)));
    rejects!(hull, Reason::Syntax(why) if why.contains("nested"), value => ("(".repeat(100_000)));
    rejects!(hull, Reason::TooLarge(_), value => "2^999999999999");
    rejects!(hull, Reason::TooLarge(_), value => "((9^999)^999)^999");
    rejects!(hull, Reason::TooLarge(_), under(TERM, "word/0/1") => "999999999999");
    rejects!(hull, Reason::TooLarge(_), under(TERM, "word") => [["BA".repeat(500), "100000"]]);
    rejects!(hull, Reason::TooLarge(_), "/proof/edges/0/tree/nodes" => ("1".repeat(1_000_001)));
    rejects!(hull, Reason::TooLarge(_), "/proof/edges/0/tree/nodes" => ("3".repeat(100)));
    rejects!(
        certificate(KINDS[10]),
        Reason::TooLarge(_),
        "/claim/range/integers/from" => 4_000_000_000u64
    );
}

#[test]
fn text_stays_text() {
    let hull = hull();
    for estimate in [
        r"\input{/etc/passwd}",
        r"\write18{ls}",
        "x^^5cinput",
        r"$\csname",
        "x %",
        "}{",
        r"\def\a{}",
        "<secret>",
        "x\\",
        r"\end{theorem}",
    ] {
        rejects!(hull, Reason::UnsafeText(_), "/claim/problem/estimate" => estimate);
    }
    for title in ["\u{1b}[2J", "two\nlines", "\u{202e}desrever"] {
        rejects!(hull, Reason::UnsafeText(_), "/claim/problem/title" => title);
    }
    let hostile = r#"\input{x} *) Axiom no : False. (* " </title><script>"#;
    let verified = corput::check(
        &edited(
            &hull,
            &[("/claim/problem/title", json!(hostile)), ("/claim/problem/source", json!(hostile))],
        ),
        &[],
    )
    .unwrap();
    for (format, danger) in [
        (corput::Format::Latex, r"\input"),
        (corput::Format::Coq, "*) Axiom"),
        (corput::Format::Svg, "<script"),
    ] {
        let text = corput::render(&verified, format).unwrap();
        assert!(text.contains("Axiom") && !text.contains(danger), "{format:?}");
    }
}

/// A constant objective is bounded by itself, which says nothing of whether a pair is feasible.
#[test]
fn a_bound_alone_is_not_rendered_as_infeasibility() {
    let solved = certificate("solve --minimize 0 --subject-to 'k <= 1/6'");
    let bound = edited(&solved, &[(&under(PART, "value"), Value::Null), (WITNESS, Value::Null)]);
    let latex = corput::render(&corput::check(&bound, &[]).unwrap(), corput::Format::Latex)
        .unwrap()
        .replace('\n', " ");
    assert!(
        latex.contains("gives a value smaller than") && !latex.contains(r" has $1\ge"),
        "{latex}"
    );
}

#[test]
fn keys_and_versions() {
    let hull = hull();
    let unreadable = |text: &str| match corput::check(text, &[]) {
        Err(Error::Unreadable(error)) => error,
        other => panic!("{other:?}"),
    };
    let malformed = |text: &str, words: &str| {
        assert!(
            matches!(unreadable(text), ReadError::Malformed(why) if why.contains(words)),
            "{words}"
        )
    };
    assert_eq!(
        unreadable(&edited(&hull, &[("/version", json!(3)), ("/new", json!(1))])),
        ReadError::UnknownVersion(3)
    );
    assert_eq!(unreadable(&" ".repeat((32 << 20) + 1)), ReadError::TooLarge);
    malformed(&edited(&hull, &[("/format", json!("other"))]), "`format`");
    malformed(&edited(&hull, &[(&under(TERM, "note"), json!("x"))]), "unknown field `note`");
    malformed(&edited(&hull, &[(&under(TERM, "seed/heath_brown"), json!("3"))]), "");
    malformed(&edited(&hull, &[(&under(PART, "value"), json!(0.1))]), "expected a string");
    malformed(
        &hull.to_string().replace(r#""bound":"#, r#""bound":"1","bound":"#),
        "duplicate field `bound`",
    );
    malformed(&format!("{hull}{hull}"), "trailing");
    malformed(&"[".repeat(100_000), "");
}
