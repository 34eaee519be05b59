//! Results for scripts. Every number is an exact string, and every formula has explicit `*` and `^`.

use crate::algebra::{Function, Real};
use crate::certificate::Range;
use crate::prove::Solution;
use crate::theorem::Piece;
use crate::theorem::Reading;
use crate::theorem::Status;
use serde::Serialize;
use serde_json::{Value, json};

pub fn status(status: Status) -> &'static str {
    match status {
        Status::Optimal => "optimal",
        Status::Enclosed => "enclosed",
        Status::Bound => "bound",
        Status::Infeasible => "infeasible",
    }
}

/// A string for a rational or quadratic number; otherwise its polynomial in x, and an interval.
pub fn real(x: &Real) -> Value {
    match (x.radicals(), x.between_decimals(40)) {
        (None, Real::Root { polynomial, low, high }) => {
            json!({ "polynomial": Function::polynomial(&polynomial, &Function::name("x")).to_string(), "interval": [low.to_string(), high.to_string()] })
        }
        (radicals, _) => radicals.into(),
    }
}

fn text(value: Option<&Function>) -> Option<String> {
    value.map(Function::to_string)
}

/// The keys that describe a witness.
#[derive(Serialize)]
pub struct Witness {
    value: Option<String>,
    pair: Option<[String; 2]>,
    word: Option<String>,
    attained: bool,
    case: Option<usize>,
}

impl Witness {
    fn of(reading: &Reading, piece: &Piece) -> Witness {
        let witness = piece.witness.as_ref();
        Witness {
            value: text(piece.value()),
            pair: witness.map(|witness| witness.coordinates.each_ref().map(Function::to_string)),
            word: reading.word(piece),
            attained: witness.is_some_and(|witness| witness.feasible.is_none()),
            case: witness.map(|witness| witness.case + 1),
        }
    }
}

/// The keys that say what a result rests on.
#[derive(Serialize)]
pub struct Basis<'a> {
    pairs: &'a str,
    over: crate::certificate::Over,
    assumed: &'a [[crate::certificate::Formula; 2]],
    assumes: &'a [String],
    conditional: bool,
    note: Option<&'a str>,
    warnings: Vec<String>,
}

impl Basis<'_> {
    fn of(reading: &Reading) -> Basis<'_> {
        let certificate = reading.certificate();
        let assumptions = &certificate.assumptions;
        Basis {
            pairs: &assumptions.catalogue,
            over: certificate.claim.over,
            assumed: &assumptions.assumed,
            assumes: &reading.problem().assumes,
            conditional: !reading.verified.conditions().is_empty(),
            note: reading.verified.note(),
            warnings: reading.verified.warnings(),
        }
    }
}

#[derive(Serialize)]
pub struct Solved<'a> {
    status: &'static str,
    lower: Option<String>,
    upper: Option<String>,
    #[serde(flatten)]
    witness: Witness,
    nodes: u64,
    limit: Option<Value>,
    #[serde(flatten)]
    basis: Basis<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped: Option<String>,
}

pub fn solution(solution: &Solution) -> Solved<'_> {
    let (reading, [lower, upper]) = (&solution.reading, solution.bounds().map(text));
    let limit = solution.piece().limit.as_ref().map(|limit| {
        let mut object = Some(real(&limit.value))
            .filter(Value::is_object)
            .unwrap_or_else(|| json!({ "value": limit.value.radicals() }));
        object["word"] = reading.periodic_word(limit).into();
        object
    });
    let (witness, basis, stopped) = (
        Witness::of(reading, solution.piece()),
        Basis { warnings: solution.warnings.clone(), ..Basis::of(reading) },
        solution.stop.filter(|_| solution.stopped_early()).map(|stop| stop.to_string()),
    );
    Solved { status: status(solution.status()), lower, upper, witness, nodes: solution.nodes, limit, basis, stopped }
}

/// The keys of all the objects together; later ones replace earlier ones.
pub fn merged(objects: impl IntoIterator<Item = Value>) -> Value {
    objects
        .into_iter()
        .filter_map(|object| if let Value::Object(fields) = object { Some(fields) } else { None })
        .flatten()
        .collect()
}

pub fn family(reading: &Reading) -> Value {
    let (from, to) =
        if let Some(Range::Integers { from, to, .. }) = reading.range() { (Some(from), *to) } else { (None, None) };
    let own = json!({ "status": "proved", "from": from, "to": to, "expansion": reading.certificate().claim.parts[0].expansion });
    merged([own, json!(Witness::of(reading, reading.first())), json!(Basis::of(reading))])
}

pub fn piecewise(reading: &Reading) -> Value {
    let pieces = reading.pieces().into_iter().filter_map(|(piece, _)| {
        let [(from, first), (to, last)] = piece.interval.as_ref()?;
        let ends = json!({ "from": real(from), "to": real(to), "includes_from": first, "includes_to": last });
        let verdict = json!({ "optimal": piece.status() == Status::Optimal, "infeasible": piece.infeasible });
        Some(merged([ends, json!(Witness::of(reading, &piece)), verdict]))
    });
    merged([json!({ "variable": reading.variable(), "pieces": pieces.collect::<Vec<_>>() }), json!(Basis::of(reading))])
}
