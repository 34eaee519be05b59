//! A small certificate cannot take much time or memory, in `check` or in `render`.
//! Time is measured by the benchmark. Here the allocator is watched, which gives the same figures
//! on every run: all long arithmetic allocates.

mod common;

use common::{root, seeded};
use corput::{Error, Format, Reason};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rayon::prelude::*;
use serde_json::{Value, json};

const MOST_HELD: u64 = 150 << 20;
const MOST_ALLOCATIONS: u64 = 30_000_000;
const MOST_ALLOCATED: u64 = 12 << 30;
const FORMATS: [Format; 4] = [Format::Text, Format::Latex, Format::Coq, Format::Svg];

#[derive(Debug, PartialEq)]
enum Fate {
    Rendered,
    RefusedByCheck,
    RefusedByRender,
    Invalid,
}

fn watched<T>(what: &str, work: impl FnOnce() -> T) -> T {
    let mut result = None;
    let used = allocation_counter::measure(|| result = Some(work()));
    let modest = used.bytes_max <= MOST_HELD
        && used.count_total <= MOST_ALLOCATIONS
        && used.bytes_total <= MOST_ALLOCATED;
    assert!(modest, "{used:?} for {what}");
    result.unwrap()
}

fn fate(certificate: &str) -> Fate {
    let verified = match watched(certificate, || corput::check(certificate, &[])) {
        Ok(verified) => verified,
        Err(Error::Rejected(rejection)) if matches!(rejection.reason(), Reason::TooLarge(_)) => {
            return Fate::RefusedByCheck;
        }
        Err(Error::Rejected(_)) => return Fate::Invalid,
        Err(other) => panic!("{other} for {certificate}"),
    };
    let mut fate = Fate::Rendered;
    for format in FORMATS {
        match watched(certificate, || corput::render(&verified, format)) {
            Ok(text) => assert!(text.len() < 20 << 20, "{certificate}"),
            Err(Error::TooLarge(_) | Error::Unusable(_)) => fate = Fate::RefusedByRender,
            Err(other) => panic!("{other} for {certificate}"),
        }
    }
    fate
}

#[test]
fn the_known_expensive_certificates() {
    let fate_of = |name: &str| {
        fate(&std::fs::read_to_string(root().join("tests/faults").join(name)).unwrap())
    };
    assert_eq!(fate_of("memory.json"), Fate::RefusedByCheck);
    assert_eq!(fate_of("reread-edge.json"), Fate::RefusedByCheck);
    assert_eq!(fate_of("wide-root.json"), Fate::Rendered);
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Domain {
    Constant,
    Integers,
    Reals,
}

/// A size that is as likely to be small as to be near its limit.
fn size(most: u64) -> impl Strategy<Value = u64> {
    (0..=most.ilog2(), any::<u64>())
        .prop_map(move |(bits, rest)| ((1 << bits) + rest % (1 << bits)).min(most))
}

/// A short formula for a positive number that may be very long.
fn number() -> BoxedStrategy<String> {
    let power = || {
        (prop::sample::select(vec![2, 3, 7, 10]), size(200_000))
            .prop_map(|(b, n)| format!("{b}^{n}"))
    };
    prop_oneof![
        size(9).prop_map(|n| n.to_string()),
        power(),
        (power(), power()).prop_map(|(a, b)| format!("({a}+1)/({b}+4)")),
    ]
    .boxed()
}

/// A short formula that is positive on the domain, and may be very large when it is expanded.
fn positive(domain: Domain) -> BoxedStrategy<String> {
    let polynomial = prop_oneof![
        (size(99), size(256)).prop_map(|(c, n)| format!("({c}+r)^{n}")),
        (size(100_000), size(30)).prop_map(|(c, n)| format!("((r-{c})^2+1)^{n}")),
        (size(128), size(9999)).prop_map(|(n, c)| format!("((r^{n}-{c}*r+1)^2+1)")),
    ];
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];
    let exponential = prop_oneof![
        size(11).prop_map(move |n| primes
            .iter()
            .take(n.try_into().unwrap())
            .map(|p| format!("(1+{p}^r)"))
            .collect::<Vec<_>>()
            .join("*")),
        size(127).prop_map(|n| format!("2^({n}*r)")),
        (size(60), size(20)).prop_map(|(n, m)| format!("((2^r-r^{n})^2+3^r)^{m}")),
    ];
    let factor = match domain {
        Domain::Constant => number(),
        Domain::Reals => prop_oneof![1 => number(), 2 => polynomial].boxed(),
        Domain::Integers => prop_oneof![number(), polynomial, exponential].boxed(),
    };
    (factor.clone(), prop::option::of((prop::sample::select(vec!['*', '/', '+']), factor)))
        .prop_map(|(a, more)| {
            more.map_or(format!("({a})"), |(operator, b)| format!("(({a}){operator}({b}))"))
        })
        .boxed()
}

/// The root of x^n − 2, or of x^n − 1, in an interval that may be very wide.
fn root_of(constant: i64) -> impl Strategy<Value = Value> {
    (size(64), number()).prop_map(move |(degree, width)| {
        let mut polynomial = vec!["0".to_owned(); usize::try_from(degree).unwrap() + 1];
        polynomial[0] = (-constant).to_string();
        *polynomial.last_mut().unwrap() = "1".into();
        json!({ "root": { "polynomial": polynomial, "low": "1/2", "high": format!("3+{width}") } })
    })
}

/// Ways to make a true certificate dearer, each of which leaves it true.
#[derive(Clone, Debug)]
enum Burden {
    Parameter(String),
    Constraints { count: u64, power: u64 },
    Objectives(u64),
    Cases(u64),
    Form(u64),
    ScaledPair(String),
    LongWord(u64),
    Terms(u64, String),
    Inequalities(u64, String),
    Bound(String, String),
    Cell(String),
    Range(u64, Option<u64>),
    Root(Value),
    Typed(u64),
}

fn burden(domain: Domain) -> impl Strategy<Value = Burden> {
    prop_oneof![
        4 => positive(domain).prop_map(Burden::Parameter),
        2 => (size(64), size(64)).prop_map(|(count, power)| Burden::Constraints { count, power }),
        1 => size(16).prop_map(Burden::Objectives),
        1 => size(64).prop_map(Burden::Cases),
        1 => size(1000).prop_map(Burden::Form),
        2 => positive(domain).prop_map(Burden::ScaledPair),
        1 => size(100_000).prop_map(Burden::LongWord),
        1 => (size(60), positive(domain)).prop_map(|(count, scale)| Burden::Terms(count, scale)),
        1 => (size(64), positive(domain)).prop_map(
            |(count, formula)| Burden::Inequalities(count, formula)
        ),
        2 => (positive(domain), number()).prop_map(
            |(multiplier, edge)| Burden::Bound(multiplier, edge)
        ),
        1 => number().prop_map(Burden::Cell),
        1 => (
            size(1 << 47),
            prop::option::of(size(1 << 47))
        ).prop_map(|(from, length)| Burden::Range(from, length)),
        2 => root_of(if domain == Domain::Constant { 1 } else { 2 }).prop_map(Burden::Root),
        1 => size(64).prop_map(Burden::Typed),
    ]
}

fn repeated(item: &Value, count: u64) -> Value {
    (0..count).map(|_| item.clone()).collect()
}

/// The pair (0,1) gives a·(k+l) = a, under each burden in turn.
fn certificate(domain: Domain, burdens: &[Burden]) -> String {
    let trivial = json!(["0", "1", "1"]);
    let mut case = json!({
        "objectives": [{ "numerator": ["a", "a", "0"], "denominator": ["0", "0", "1"] }],
        "constraints": [],
    });
    let mut term =
        json!({ "weight": "1", "word": [], "seed": { "pair": ["0", "1"] }, "pair": trivial });
    let mut mix = json!({ "pair": trivial });
    let mut part = json!({});
    let mut part_proof = json!({});
    let mut proof = json!({});
    let mut range = json!({ "integers": { "variable": "r", "from": 0 } });
    let mut ends = vec![json!({ "rational": "0" }), json!({ "rational": "9^300000" })];
    let mut parameter = "1".to_owned();
    let mut cases = 1;
    let mut terms = 1;
    let mut multiplier = None;
    for burden in burdens.iter().cloned() {
        match burden {
            Burden::Parameter(formula) => parameter = formula,
            Burden::Constraints { count, power } => {
                case["constraints"] = repeated(
                    &json!({ "form": ["a", format!("a^{power}"), "1/a"], "relation": ">" }),
                    count,
                );
            }
            Burden::Objectives(count) => {
                case["objectives"] = repeated(&case["objectives"][0], count)
            }
            Burden::Cases(count) => cases = count,
            Burden::Form(length) => case["form"] = "A".repeat(length.try_into().unwrap()).into(),
            Burden::ScaledPair(scale) => mix["pair"] = json!(["0", scale, scale]),
            Burden::LongWord(power) => {
                term["word"] = json!([["A", power.to_string()], ["BB", power.to_string()]])
            }
            Burden::Terms(count, scale) => {
                terms = count;
                term["weight"] = format!("(1)/{count}").into();
                term["pair"] = json!(["0", scale, scale]);
            }
            Burden::Inequalities(count, formula) => {
                part["inequalities"] = repeated(
                    &json!({ "left": format!("value*{formula}+l"), "relation": ">", "right": "k" }),
                    count,
                );
            }
            Burden::Bound(formula, scale) => {
                let scale = scale.split('/').next().unwrap();
                multiplier = Some((formula, scale.to_owned()));
                proof["edges"] = json!([{ "form": [scale, scale, "0"], "tree": { "nodes": "" } }]);
            }
            Burden::Cell(scale) => {
                let scale = scale.split('/').next().unwrap();
                proof["cell"] = json!([
                    ["0", "1", "2"],
                    [scale, scale, format!("2*{scale}")],
                    ["0", scale, scale]
                ]);
            }
            Burden::Range(from, length) => {
                range = json!({
                    "integers": {
                        "variable": "r",
                        "from": from,
                        "to": length.map(|length| from + length),
                    }
                });
            }
            Burden::Root(root) if domain == Domain::Constant => {
                part["limit"] = root.clone();
                part_proof["limit"] = json!({
                    "case": 1,
                    "prefix": [],
                    "period": [["A", "1"]],
                    "eigenvalue": root,
                    "point": trivial,
                });
            }
            Burden::Root(root) => ends = vec![ends[0].clone(), root, ends[ends.len() - 1].clone()],
            Burden::Typed(power) => {
                case["objectives"][0]["typed"] =
                    format!("a*(k+l)+(k+l+a+1)^{power}-(k+l+a+1)^{power}").into();
            }
        }
    }
    if ends.len() == 2 {
        ends[1] = json!({ "rational": "5" });
    }
    part["value"] = parameter.clone().into();
    mix["terms"] = repeated(&term, terms);
    part_proof["witness"] = json!({ "case": 1, "mix": mix });
    if let Some((multiplier, scale)) = multiplier {
        // A better pair would have a·(k+l) < 0, against the edge k + l ≥ 0.
        let rows = case["constraints"].as_array().unwrap().len();
        let objectives = case["objectives"].as_array().unwrap().len();
        let sign = json!({
            "negative": false,
            "refutation": { "combination": { "rows": [[rows, multiplier]], "edges": [] } },
        });
        let combination = json!({
            "rows": [[rows + objectives, format!("{multiplier}*{scale}")]],
            "edges": [[0, format!("{multiplier}*({parameter})")]],
        });
        part["bound"] = "0".into();
        part_proof["exclusions"] = repeated(
            &json!({
                "denominators": repeated(&sign, objectives as u64),
                "refutation": { "combination": combination },
            }),
            cases,
        );
        if proof["cell"].is_null() {
            proof["cell"] = json!([["0", "1", "2"], ["1", "1", "2"], ["0", "1", "1"]]);
        }
    }
    let problem = json!({
        "parameters": ["a"],
        "requires": [],
        "sense": "minimize",
        "cases": repeated(&case, cases),
    });
    let mut claim = json!({
        "problem": problem,
        "parameters": [["a", parameter]],
        "over": "hull",
        "parts": [part],
    });
    match domain {
        Domain::Constant => {}
        Domain::Integers => claim["range"] = range,
        Domain::Reals => {
            claim["range"] = json!({
                "reals": { "variable": "r", "from": "0", "to": ends[ends.len() - 1]["rational"] }
            });
            let piece = |pair: &[Value]| {
                let mut piece = part.clone();
                piece["interval"] = json!({
                    "from": pair[0],
                    "includes_from": true,
                    "to": pair[1],
                    "includes_to": true,
                });
                piece
            };
            claim["parts"] = ends.windows(2).map(piece).collect();
        }
    }
    proof["parts"] = repeated(&part_proof, claim["parts"].as_array().unwrap().len() as u64);
    let published =
        json!([{ "name": "trivial", "pair": ["0", "1"], "source": "The trivial estimate" }]);
    let assumptions = json!({ "catalogue": "classical", "published": published, "assumed": [] });
    json!({
        "format": "corput-certificate",
        "version": 2,
        "claim": claim,
        "assumptions": assumptions,
        "proof": proof,
    })
    .to_string()
}

fn small_certificate() -> impl Strategy<Value = String> {
    prop::sample::select(vec![Domain::Constant, Domain::Integers, Domain::Reals])
        .prop_flat_map(|domain| {
            prop::collection::vec(burden(domain), 1..5)
                .prop_map(move |burdens| certificate(domain, &burdens))
        })
        .prop_filter("under 10 KB", |text| text.len() < 10_000)
}

/// With CORPUT_KEEP set to a folder, the certificates are also written there, for the benchmark.
#[test]
fn no_small_certificate_breaks_the_budget_without_being_refused() {
    let mut runner = TestRunner::new(seeded(1));
    let certificates: Vec<String> =
        (0..200).map(|_| small_certificate().new_tree(&mut runner).unwrap().current()).collect();
    if let Some(folder) = std::env::var_os("CORPUT_KEEP") {
        for (index, certificate) in certificates.iter().enumerate() {
            std::fs::write(
                std::path::Path::new(&folder).join(format!("{index}.json")),
                certificate,
            )
            .unwrap();
        }
    }
    let fates: Vec<Fate> = certificates.par_iter().map(|certificate| fate(certificate)).collect();
    // The generator is only of use if it reaches all three ends.
    for expected in [Fate::Rendered, Fate::RefusedByCheck, Fate::RefusedByRender] {
        let count = fates.iter().filter(|fate| **fate == expected).count();
        assert!(count >= 10, "{count} were {expected:?}");
    }
}
