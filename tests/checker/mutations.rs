//! Changes to each field of each kind of certificate. Each is rejected, or leaves a true statement.

use crate::common::oracle::{Pair, evaluate, form, list, number, q, refute};
use crate::common::{KINDS, seeded};
use crate::forgeries::{certificate, untyped};
use corput::Format;
use num_traits::Signed;
use proptest::prelude::*;
use serde_json::{Value, json};
use std::sync::LazyLock;

struct Original {
    certificate: Value,
    statement: String,
    pointers: Vec<String>,
}

fn pointers(value: &Value, here: String, all: &mut Vec<String>) {
    match value {
        Value::Array(items) => items
            .iter()
            .enumerate()
            .for_each(|(i, item)| pointers(item, format!("{here}/{i}"), all)),
        Value::Object(fields) => {
            fields.iter().for_each(|(key, item)| pointers(item, format!("{here}/{key}"), all))
        }
        _ => {}
    }
    all.push(here);
}

static ORIGINALS: LazyLock<Vec<Original>> = LazyLock::new(|| {
    let written: Vec<Value> = KINDS.iter().map(|line| certificate(line)).collect();
    // A typed formula guards its coefficients, so these are also changed where there is none.
    let own =
        written.iter().filter(|certificate| certificate["claim"]["problem"]["name"].is_null());
    let originals = written.iter().cloned().chain(own.cloned().map(untyped)).map(|certificate| {
        let mut all = Vec::new();
        pointers(&certificate, String::new(), &mut all);
        Original {
            statement: corput::check(&certificate.to_string(), &[]).unwrap().statement(),
            certificate,
            pointers: all,
        }
    });
    originals.collect()
});

fn changes(value: &Value) -> Vec<Value> {
    match value {
        Value::Bool(flag) => vec![json!(!flag)],
        Value::Number(n) => {
            vec![json!(n.as_i64().unwrap() + 1), json!(n.as_i64().unwrap() - 1), Value::Null]
        }
        Value::String(text) => {
            let groups = [
                &["<", "<=", "=", ">=", ">"][..],
                &["hull", "words"],
                &["minimize", "maximize"],
                &["", "A", "B", "BA", "C"],
                &["classical", "huxley-2005", "bourgain-2017", "antedb-2025"],
            ];
            match groups.iter().find(|group| group.contains(&text.as_str())) {
                Some(group) => group.iter().map(|other| json!(other)).collect(),
                None => [
                    format!("{text}+1"),
                    format!("{text}+1/10^20"),
                    format!("{text}-1/10^20"),
                    format!("-({text})"),
                    format!("{text}0"),
                    "0".into(),
                ]
                .map(Value::from)
                .to_vec(),
            }
        }
        Value::Array(items) if !items.is_empty() => {
            vec![
                json!(items[1..]),
                json!(items[..items.len() - 1]),
                items.iter().rev().cloned().collect(),
                items.iter().chain(&items[..1]).cloned().collect(),
            ]
        }
        Value::Object(fields) => fields
            .keys()
            .map(|gone| fields.clone().into_iter().filter(|(key, _)| key != gone).collect())
            .collect(),
        _ => Vec::new(),
    }
}

/// The original's optimum, which is the likeliest pair to beat a false bound.
fn rivals(original: &Value, changed: &Value) -> Vec<Pair> {
    let same = ["/claim/over", "/assumptions/catalogue"]
        .iter()
        .all(|pointer| original.pointer(pointer) == changed.pointer(pointer));
    let plain = [original, changed].iter().all(|own| {
        list(&own["claim"]["problem"]["cases"]).iter().all(|case| form(case).is_empty())
    }) && original["claim"]["range"].is_null();
    let pair = original.pointer("/proof/parts/0/witness/mix/pair").filter(|_| same && plain);
    pair.map(|pair| [0, 1].map(|i| number(&pair[i]) / number(&pair[2]))).into_iter().collect()
}

/// The oracle does not follow limits and expansions, so these are compared with the original's and
/// at a large r.
fn asymptotics_hold(original: &Value, part: &Value) -> bool {
    let far = |formula: &Value| {
        evaluate(formula.as_str().unwrap(), &[("r".into(), q("400"))].into()).unwrap()
    };
    let expansion = part.get("expansion").is_none_or(|expansion| {
        let value = if expansion["reciprocal"] == true {
            far(&part["value"]).recip()
        } else {
            far(&part["value"])
        };
        let rest = list(&expansion["terms"]).iter().fold(value, |rest, term| rest - far(term));
        rest.abs() < far(&expansion["remainder"]).abs() * q("1/10")
    });
    let limit = part.pointer("/limit/root").is_none_or(|root| {
        let known = &original["claim"]["parts"][0]["limit"]["root"];
        let positive = |end: &str| {
            list(&root["polynomial"])
                .iter()
                .rev()
                .fold(q("0"), |sum, c| sum * number(&known[end]) + number(c))
                .is_positive()
        };
        positive("low") != positive("high")
            && number(&root["low"]) < number(&known["high"])
            && number(&known["low"]) < number(&root["high"])
    });
    expansion && limit
}

/// Returns whether the checker accepted the changed certificate.
fn judge(original: &Original, changed: &Value, what: &str) -> bool {
    let Ok(verified) = corput::check(&changed.to_string(), &[]) else { return false };
    if verified.statement() != original.statement
        || changed["claim"]["problem"] != original.certificate["claim"]["problem"]
    {
        assert_eq!(
            refute(changed, &rivals(&original.certificate, changed)),
            None,
            "{what}: {}",
            verified.statement()
        );
        assert!(asymptotics_hold(&original.certificate, &changed["claim"]["parts"][0]), "{what}");
        for format in [Format::Text, Format::Latex, Format::Coq] {
            corput::render(&verified, format).unwrap();
        }
    }
    true
}

#[test]
fn each_field_in_turn() {
    for original in ORIGINALS.iter() {
        let line = &original.statement;
        let mut tried = 0;
        let mut accepted = 0;
        for pointer in &original.pointers {
            for change in changes(original.certificate.pointer(pointer).unwrap()) {
                let mut changed = original.certificate.clone();
                *changed.pointer_mut(pointer).unwrap() = change.clone();
                (tried, accepted) = (
                    tried + 1,
                    accepted
                        + u32::from(judge(
                            original,
                            &changed,
                            &format!("{line}: {pointer} = {change}"),
                        )),
                );
            }
        }
        assert!(
            accepted > 0 && accepted * 3 < tried,
            "{line}: {accepted} of {tried} changes were accepted"
        );
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// A field takes the value of another, as a careless or a cunning forger would have it.
    #[test]
    fn fields_copied_within_a_certificate(
        kind in 0..ORIGINALS.len(),
        moves in prop::collection::vec(any::<[prop::sample::Index; 2]>(), 1..=3)
    ) {
        let original = &ORIGINALS[kind];
        let mut changed = original.certificate.clone();
        for [from, to] in &moves {
            let value = original.certificate.pointer(
                from.get(&original.pointers).as_str()
            ).unwrap();
            let alike = |pointer: &&String| std::mem::discriminant(
                original.certificate.pointer(pointer).unwrap()
            ) == std::mem::discriminant(value);
            if let Some(place) = changed.pointer_mut(
                to.get(&original.pointers.iter().filter(alike).collect::<Vec<_>>()).as_str()
            ) {
                *place = value.clone();
            }
        }
        judge(original, &changed, &original.statement);
    }
}

#[test]
fn the_oracle_notices_false_claims() {
    let original = &ORIGINALS[0].certificate;
    for (pointer, value) in [
        ("/claim/parts/0/value", "1/12"),
        ("/claim/parts/0/bound", "220633/2600513+1/10^20"),
        ("/claim/parameters/1/1", "9"),
    ] {
        let mut changed = original.clone();
        *changed.pointer_mut(pointer).unwrap() = json!(value);
        assert!(refute(&changed, &rivals(original, &changed)).is_some(), "{pointer}");
    }
}
