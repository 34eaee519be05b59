//! Results for scripts. Every number is an exact string, and every formula has explicit `*` and
//! `^`.

use crate::algebra::{Function, Int, Real};
use crate::answer::{
    Conjecture, Evaluation, Finding, GrahamStep, Membership, Outcome, Piecewise, Review, Sample,
    Solution, Verdict,
};
use crate::certificate::{Certificate, Formula, Over};
use crate::check::Verified;
use crate::error::{Error, Result};
use crate::problem::{BuiltIn, Problem};
use crate::theorem::{Interval, Limit, Piece, Statement, Status, Theorem, ValueName};
use serde::Serialize;
use serde_json::{Value, json};

/// In bytes.
const USUAL_LINE: usize = 1024;

pub fn line(value: &impl Serialize) -> String {
    // The results are records of strings and numbers, which always serialise.
    let mut bytes = Vec::with_capacity(USUAL_LINE);
    let _ = serde_json::to_writer(&mut bytes, value);
    bytes.push(b'\n');
    String::from_utf8(bytes).unwrap_or_default()
}

/// The keys of all the objects together; later ones replace earlier ones.
pub fn merged(objects: impl IntoIterator<Item = Value>) -> Value {
    let mut all = serde_json::Map::new();
    for object in objects {
        if let Value::Object(fields) = object {
            all.extend(fields);
        }
    }
    all.into()
}

/// What a referee will check is the text, so the text is read back before it is handed out.
pub fn certificate(theorem: &Theorem) -> Result<String> {
    let text = theorem.verified().to_json();
    if Certificate::from_json(&text)? != *theorem.certificate() {
        return Err(Error::unusable("the certificate does not read back as it was written"));
    }
    Ok(text)
}

pub fn status(status: Status) -> &'static str {
    match status {
        Status::Optimal => "optimal",
        Status::Enclosed => "enclosed",
        Status::Bound => "bound",
        Status::Infeasible => "infeasible",
    }
}

/// A string for a rational or quadratic number; otherwise its polynomial in x, and an interval.
fn real(x: &Real) -> Value {
    match (x.radicals(), x.between_decimals(40)) {
        (None, Real::Root { polynomial, low, high }) => json!({
            "polynomial": Function::polynomial(&polynomial, &Function::name("x")).to_string(),
            "interval": [low.to_string(), high.to_string()],
        }),
        (radicals, _) => radicals.map(|radicals| radicals.to_string()).into(),
    }
}

/// The keys that describe a witness.
#[derive(Serialize)]
struct Witness {
    value: Option<String>,
    pair: Option<[String; 2]>,
    word: Option<String>,
    attained: bool,
    case: Option<usize>,
    free: serde_json::Map<String, Value>,
}

impl Witness {
    fn of(piece: &Piece, theorem: &Theorem) -> Witness {
        let free = theorem.free().iter().cloned().zip(piece.free_values());
        Witness {
            free: free.map(|(name, value)| (name, value.to_string().into())).collect(),
            value: piece.function().map(Function::to_string),
            pair: piece.coordinates.as_ref().map(|pair| pair.each_ref().map(Function::to_string)),
            word: piece.word(),
            attained: piece.is_attained(),
            case: piece.case(),
        }
    }
}

/// The keys that say what a result rests on.
#[derive(Serialize)]
struct Basis<'a> {
    pairs: &'a str,
    over: Over,
    assumed: &'a [[Formula; 2]],
    assumes: &'a [String],
    conditional: bool,
    note: Option<&'a str>,
    warnings: Vec<String>,
    /// Where no pair is feasible: the denominators whose zeros are left out to say so.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    nonzero: Vec<String>,
}

fn nonzero(theorem: &Theorem) -> Vec<String> {
    let statement = theorem
        .parts()
        .any(|part| part.infeasible)
        .then(|| Statement::new(theorem, ValueName::Word));
    let cases = statement.into_iter().flatten().flat_map(|statement| statement.cases);
    cases.flat_map(|case| case.denominators).map(|den| den.to_string()).collect()
}

impl Basis<'_> {
    fn of(theorem: &Theorem) -> Basis<'_> {
        let certificate = theorem.certificate();
        Basis {
            pairs: &certificate.assumptions.catalogue,
            over: certificate.claim.over,
            assumed: &certificate.assumptions.assumed,
            assumes: &theorem.problem().assumes,
            conditional: !theorem.verified().conditions().is_empty(),
            note: theorem.verified().note(),
            warnings: theorem.warnings(),
            nonzero: nonzero(theorem),
        }
    }
}

/// One of a problem's pairs.
#[derive(Serialize)]
struct Chosen {
    pair: [String; 2],
    word: String,
}

#[derive(Serialize)]
struct Constraint {
    condition: String,
    slack: String,
    tight: bool,
}

/// A table has many of these, so they are written without first being made into a `Value`.
#[derive(Serialize)]
pub struct Solved<'a> {
    status: &'static str,
    lower: Option<String>,
    upper: Option<String>,
    #[serde(flatten)]
    witness: Witness,
    witnesses: Vec<Chosen>,
    constraints: Vec<Constraint>,
    #[serde(skip_serializing_if = "serde_json::Map::is_empty")]
    uses: serde_json::Map<String, Value>,
    nodes: u64,
    limit: Option<Value>,
    #[serde(flatten)]
    basis: Basis<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped: Option<&'a str>,
}

fn limit(limit: &Limit) -> Value {
    let value = real(&limit.value);
    let value = if value.is_object() { value } else { json!({ "value": value }) };
    merged([value, json!({ "word": limit.word() })])
}

pub fn solved(solution: &Solution) -> Solved<'_> {
    let theorem = &solution.theorem;
    let [lower, upper] = theorem.bounds().map(|bound| bound.map(Function::to_string));
    let witness = Witness::of(theorem.first(), theorem);
    let first = witness.pair.clone().zip(witness.word.clone());
    let first = first.into_iter().map(|(pair, word)| Chosen { pair, word });
    let constraints = theorem.slacks().unwrap_or_default().into_iter().map(|own| Constraint {
        slack: own.slack.to_string(),
        tight: own.is_tight(),
        condition: own.condition,
    });
    let others = theorem.first().other_pairs().into_iter();
    let others = others.map(|(pair, word)| Chosen { pair: pair.map(|x| x.to_string()), word });
    let uses = theorem.uses().into_iter();
    Solved {
        status: status(solution.status()),
        lower,
        upper,
        witnesses: first.chain(others).collect(),
        constraints: constraints.collect(),
        uses: uses.map(|(name, own)| (name.into(), json!(Witness::of(own.first(), own)))).collect(),
        witness,
        nodes: solution.nodes,
        limit: theorem.first().limit.as_ref().map(limit),
        basis: Basis::of(theorem),
        stopped: solution.stopped(),
    }
}

/// The keys that `more` has stand between those of the solution and those of its method.
pub fn solution(solution: &Solution, more: Value) -> Value {
    let method = solution.branched().map(|count| json!({ "branched": count }));
    merged([json!(solved(solution)), more].into_iter().chain(method))
}

pub fn steps(steps: &[GrahamStep]) -> Value {
    let step = |step: &GrahamStep| {
        let [u, v, w] = step.uvw.each_ref().map(Int::to_string);
        json!({
            "word": step.word,
            "u": u,
            "v": v,
            "w": w,
            "letter": step.letters.join(" and "),
            "rule": step.rule(),
        })
    };
    json!({ "steps": steps.iter().map(step).collect::<Vec<_>>() })
}

fn family(theorem: &Theorem) -> Value {
    let own = json!({
        "status": "proved",
        "from": theorem.integers().map(|(from, _)| from),
        "to": theorem.integers().and_then(|(_, to)| to),
        "optimal_from": theorem.optimal_from(),
        "expansion": theorem.certificate().claim.parts[0].expansion,
    });
    merged([own, json!(Witness::of(theorem.first(), theorem)), json!(Basis::of(theorem))])
}

pub fn verdict(verdict: &Verdict) -> Value {
    match verdict {
        Verdict::Proved { theorem, .. } => family(theorem),
        Verdict::Refuted { at, condition, holds_from, word, .. } => {
            json!({
                "status": "refuted",
                "at": at,
                "condition": condition,
                "holds_from": holds_from,
                "optimal_from": null,
                "word": word,
            })
        }
    }
}

pub fn conjecture(conjecture: &Conjecture) -> Value {
    let finding = match &conjecture.finding {
        Finding::Proved { theorem, pattern } => {
            merged([family(theorem), json!({ "pattern": pattern })])
        }
        Finding::Conjectured { pattern, reason } => {
            json!({ "status": "conjectured", "word": pattern, "reason": reason })
        }
        Finding::NoPattern(obstacle) => json!({ "status": "none", "reason": obstacle.to_string() }),
    };
    let sample = |sample: &Sample| {
        merged([json!({ "at": sample.r, "fits": sample.fits }), json!(solved(&sample.solution))])
    };
    let samples: Vec<Value> = conjecture.samples.iter().map(sample).collect();
    let optimal_from = conjecture.theorem().and_then(Theorem::optimal_from);
    let optimal = json!({ "optimal_from": optimal_from, "optimal_at": conjecture.optimal_at() });
    merged([finding, optimal, json!({ "samples": samples })])
}

fn piece(piece: &Piece, theorem: &Theorem) -> Value {
    let ends = piece.interval.as_ref().map(|Interval { from, to }| {
        json!({
            "from": real(&from.x),
            "to": real(&to.x),
            "includes_from": from.included,
            "includes_to": to.included,
        })
    });
    let moving_ends = piece.tail().map(|tail| {
        let [from, to] = &tail.ends;
        json!({
            "index": tail.index(),
            "start": tail.start(),
            "from": from.at.to_string(),
            "to": to.at.to_string(),
            "includes_from": from.included,
            "includes_to": to.included,
        })
    });
    let verdict =
        json!({ "optimal": piece.status() == Status::Optimal, "infeasible": piece.infeasible });
    merged([json!(ends.or(moving_ends)), json!(Witness::of(piece, theorem)), verdict])
}

pub fn piecewise(Piecewise { theorem, tolerance, .. }: &Piecewise) -> Value {
    let pieces: Vec<Value> = theorem.pieces().iter().map(|own| piece(own, theorem)).collect();
    let tails: Vec<Value> = theorem.tails().iter().map(|own| piece(own, theorem)).collect();
    merged([
        json!({ "variable": theorem.letter(), "pieces": pieces, "tails": tails }),
        json!(Basis::of(theorem)),
        json!({ "tolerance": tolerance.to_string() }),
    ])
}

pub fn evaluation(evaluation: &Evaluation) -> Value {
    match evaluation {
        Evaluation::Pair(pair) => json!({ "pair": pair.each_ref().map(ToString::to_string) }),
        Evaluation::Limit(pair) => json!({ "pair": pair.each_ref().map(|x| real(&x.0)) }),
    }
}

pub fn membership(membership: &Membership) -> Value {
    let assumptions = &membership.theorem.certificate().assumptions;
    json!({
        "status": if membership.word().is_some() { "proved" } else { "outside" },
        "word": membership.word(),
        "pairs": assumptions.catalogue,
        "assumed": assumptions.assumed,
        "conditional": !membership.theorem.verified().conditions().is_empty(),
    })
}

pub fn verified(verified: &Verified, warnings: &[String]) -> Value {
    json!({
        "status": "verified",
        "statement": verified.statement(),
        "assumptions": verified.assumptions(),
        "conditional": !verified.conditions().is_empty(),
        "warnings": warnings,
    })
}

pub fn review(review: &Review) -> Value {
    let result = match &review.outcome {
        Outcome::Verified { verified: own, warnings } => verified(own, warnings),
        _ => {
            json!({
                "status": "rejected",
                "statement": null,
                "assumptions": [],
                "warnings": [],
                "reason": review.reason(),
            })
        }
    };
    merged([result, json!({ "file": review.name })])
}

pub fn built_in(built_in: &BuiltIn, problem: &Problem) -> Value {
    json!({
        "name": built_in.name(),
        "title": problem.title().unwrap_or(""),
        "source": problem.source().unwrap_or(""),
        "note": problem.note(),
        "parameters": problem.parameters(),
        "file": built_in.file(),
    })
}
