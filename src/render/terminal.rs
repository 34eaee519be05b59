//! A result as a person reads it on a terminal.

use super::estimate;
use crate::algebra::{Function, Rational, Real, dot};
use crate::certificate::{Over, Range, Sense};
use crate::error::Result;

use crate::problem::{GREEK, Instance};
use crate::symbolic::constraint_text;
use crate::theorem::Piece;
use crate::theorem::Reading;
use crate::theorem::Status;
use crate::theorem::Witnessed;

const DIGITS: u32 = 12;

/// The formula with Greek letters for their names.
pub fn greek(formula: &str) -> String {
    let words = formula.split_inclusive(|c: char| !c.is_ascii_alphabetic()).map(|chunk| {
        let name = chunk.trim_end_matches(|c: char| !c.is_ascii_alphabetic());
        GREEK
            .iter()
            .find(|(known, _)| *known == name)
            .map_or(chunk.to_owned(), |(_, letter)| format!("{letter}{}", &chunk[name.len()..]))
    });
    words.collect()
}

pub fn decimal(x: &Rational, digits: u32) -> String {
    let (text, exact) = x.decimal(digits);
    if exact { text } else { text + "…" }
}

/// The first digits of a number that may be irrational.
pub fn approximately(x: &Real, digits: u32) -> String {
    x.rational()
        .map_or_else(|| x.enclosure(4 * u64::from(digits) + 200).0.decimal(digits).0 + "…", |x| decimal(x, digits))
}

/// A number in radicals, or else by its polynomial.
pub fn algebraic(x: &Real) -> String {
    match (x, x.radicals()) {
        (Real::Root { polynomial, .. }, None) => {
            format!("the root {} of {}", approximately(x, 30), Function::polynomial(polynomial, &Function::name("x")))
        }
        (Real::Root { .. }, Some(radicals)) => format!("{radicals} = {}", approximately(x, DIGITS)),
        (Real::Rational(x), _) => valued(&x.clone().into(), DIGITS),
    }
}

/// A formula, or a fraction with its first digits.
pub fn valued(value: &Function, digits: u32) -> String {
    value
        .constant()
        .filter(|x| !x.den().is_one())
        .map_or_else(|| greek(&value.to_string()), |x| format!("{x} = {}", decimal(x, digits)))
}

/// Enough digits to tell the two ends of an enclosure apart.
pub fn shown_digits(reading: &Reading) -> u32 {
    let ends = reading
        .first()
        .value()
        .and_then(Function::constant)
        .zip(reading.first().bound.as_ref().and_then(Function::constant));
    let apart = ends
        .filter(|(value, bound)| value != bound)
        .map(|(value, bound)| value.magnitude() - (value - bound).magnitude() + 2);
    apart.and_then(|digits| u32::try_from(digits).ok()).map_or(DIGITS, |digits| digits.max(DIGITS))
}

pub fn uses_c(reading: &Reading) -> bool {
    let terms = reading.certificate().proof.mixes().flat_map(|mix| &mix.terms);
    reading.problem().cases.iter().any(|case| case.form.contains('C'))
        || terms.flat_map(|term| &term.word).any(|(block, _)| block.contains('C'))
}

/// Columns, each as wide as its widest cell.
pub fn aligned(rows: &[Vec<String>], indent: &str) -> String {
    let mut widths = Vec::new();
    rows.iter().for_each(|row| widen(&mut widths, row));
    rows.iter().map(|row| format!("{indent}{}\n", padded(&widths, row))).collect()
}

/// One very long cell does not push the others apart.
pub fn widen(widths: &mut Vec<usize>, row: &[String]) {
    widths.resize(widths.len().max(row.len()), 0);
    widths.iter_mut().zip(row).for_each(|(width, cell)| *width = cell.chars().count().min(60).max(*width));
}

pub fn padded(widths: &[usize], row: &[String]) -> String {
    row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  ")).collect::<String>().trim_end().to_owned()
}

/// The problem's title or name, and its parameters.
pub fn heading(reading: &Reading) -> String {
    let (problem, claim) = (reading.problem(), &reading.certificate().claim);
    let set = claim
        .parameters
        .iter()
        .filter(|(name, _)| name != reading.variable())
        .map(|(name, value)| format!("{name} = {value}"));
    let details = problem.name.iter().cloned().chain(set).collect::<Vec<_>>().join(", ");
    match (&problem.title, details.is_empty()) {
        (Some(title), false) => format!("{title} ({details})"),
        (Some(title), true) => title.clone(),
        (None, _) => details,
    }
}

fn searched(reading: &Reading) -> String {
    let certificate = reading.certificate();
    let assumed = if certificate.assumptions.assumed.is_empty() { "" } else { " and the assumed pairs" };
    let set = if certificate.claim.over == Over::Hull { "pair in the convex hull of" } else { "word on" };
    format!("no {set} {}{assumed}", certificate.assumptions.catalogue)
}

/// The constraints that hold with equality, and the objectives that tie.
fn tight(instance: &Instance, witness: &Witnessed) -> Vec<String> {
    let (case, pair) = (&instance.cases[witness.case], &witness.point.pair);
    let rows = case.rows.iter().zip(&case.origins).filter(|(row, _)| dot::<Function>(&row.form, pair).is_zero());
    let mut tight: Vec<String> = rows
        .map(|(_, origin)| greek(&constraint_text(&instance.stated.cases[witness.case].constraints[*origin])))
        .collect();
    tight.dedup();
    let value = instance.oriented(witness.value.clone());
    let deciding = case
        .objectives
        .iter()
        .zip(1..)
        .filter(|((num, den), _)| dot::<Function>(num, pair) == &value * dot::<Function>(den, pair));
    let deciding: Vec<String> = deciding.map(|(_, number)| i32::to_string(&number)).collect();
    match deciding.as_slice() {
        _ if case.objectives.len() == 1 => {}
        [one] => tight.push(format!("objective {one} of {}", case.objectives.len())),
        several => tight.push(format!("objectives {} are equal", several.join(" and "))),
    }
    tight.extend((tight.is_empty() && !case.rows.is_empty()).then(|| "no constraint".to_owned()));
    tight
}

/// The digits that both ends of an enclosure share.
fn enclosure(value: &Rational, bound: &Rational, digits: u32) -> Vec<String> {
    let [low, high] = [value.min(bound), value.max(bound)].map(|x| decimal(x, digits));
    let shared: String = low.chars().zip(high.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a).collect();
    let count = shared.trim_start_matches(['-', '0', '.']).chars().filter(char::is_ascii_digit).count();
    let known = (count > 0 && shared.contains('.')).then(|| format!("{shared}… ({count} digits)"));
    known.into_iter().chain([format!("at least {low}"), format!("at most  {high}")]).collect()
}

fn single(reading: &Reading, instance: &Instance, lines: &mut Vec<(&'static str, Vec<String>)>) {
    let (piece, part, digits) = (reading.first(), &reading.certificate().claim.parts[0], shown_digits(reading));
    if let Some(limit) = &piece.limit {
        lines.push((
            "limit",
            vec![algebraic(&limit.value), format!("at {}, proved as a bound", reading.periodic_word(limit))],
        ));
    }
    if let Some(witness) = &piece.witness {
        let expansion = part.expansion.iter().map(|e| {
            let terms = e.terms.iter().map(|term| term.0.as_str()).collect::<Vec<_>>().join(" + ").replace("+ -", "- ");
            format!("{}value = {terms} + o({})", if e.reciprocal { "1/" } else { "" }, e.remainder)
        });
        lines.push((
            "value",
            [valued(&witness.value, digits)]
                .into_iter()
                .chain(expansion)
                .filter(|_| !reading.is_feasibility())
                .collect(),
        ));
        lines.push(("claims", part.inequalities.iter().map(|claim| greek(&claim.to_string())).collect()));
        lines.push((
            "pair",
            ["k", "l"]
                .iter()
                .zip(&witness.coordinates)
                .map(|(name, x)| format!("{name} = {}", valued(x, DIGITS)))
                .collect(),
        ));
        lines.push(("word", reading.word(piece).into_iter().collect()));
        lines.push((
            "case",
            (instance.cases.len() > 1)
                .then(|| format!("{} of {}", witness.case + 1, instance.cases.len()))
                .into_iter()
                .collect(),
        ));
        lines.push(("tight", if reading.is_feasibility() { Vec::new() } else { tight(instance, witness) }));
        let approached = witness.feasible.iter().map(|other| {
            let whether = if piece.strict { "not attained" } else { "a limit" };
            format!(
                "{whether}: the pair breaks a strict constraint, and is approached from {}",
                other.text(reading.variable())
            )
        });
        lines.push(("note", approached.collect()));
    }
    let (none, bound) = (searched(reading), piece.bound.as_ref());
    let status = match (piece.status(), bound) {
        (Status::Infeasible, _) => format!("infeasible: {none} meets the constraints"),
        _ if reading.is_feasibility() && piece.witness.is_some() => "proved: this is an exponent pair".into(),
        (Status::Optimal, _) => format!("optimal: {none} does better"),
        (_, Some(bound))
            if let Some((value, bound)) = piece.value().and_then(Function::constant).zip(bound.constant()) =>
        {
            lines.push(("optimum", enclosure(value, bound, digits)));
            format!(
                "enclosed: {none} is beyond the {} end",
                if reading.problem().sense == Sense::Minimize { "lower" } else { "upper" }
            )
        }
        (_, Some(bound)) => format!("bound: {none} does better than {}", valued(bound, digits)),
        (_, None) => match reading.range() {
            Some(range) => format!("proved {}; not claimed to be optimal", range_text(range)),
            None => "bound: proved, and not claimed to be optimal".into(),
        },
    };
    lines.push(("status", vec![status]));
}

pub fn range_text(range: &Range) -> String {
    greek(&match range {
        Range::Integers { variable, from, to: None } => format!("for every integer {variable} ≥ {from}"),
        Range::Integers { variable, from, to: Some(to) } => format!("for every integer {variable} from {from} to {to}"),
        Range::Reals { variable, from, to } => format!("for {from} ≤ {variable} ≤ {to}"),
    })
}

fn piece_row(reading: &Reading, piece: &Piece) -> Vec<String> {
    let end = |x: &Real| x.radicals().unwrap_or_else(|| algebraic(x));
    let interval = piece.interval.as_ref().map_or(String::new(), |[(from, first), (to, last)]| {
        format!("{}{}, {}{}", if *first { '[' } else { '(' }, end(from), end(to), if *last { ']' } else { ')' })
    });
    let words = piece
        .witness
        .iter()
        .flat_map(|witness| witness.point.terms.iter().map(|term| term.derivation.under(&witness.point.prefix)))
        .map(|derivation| derivation.text(reading.variable()));
    let status = match piece.status() {
        Status::Optimal => "optimal",
        Status::Infeasible => "infeasible",
        _ => "not optimal",
    };
    vec![
        interval,
        piece.value().map_or("-".into(), |value| greek(&value.to_string())),
        status.into(),
        words.collect::<Vec<_>>().join(", "),
    ]
}

pub fn report(reading: &Reading) -> Result<String> {
    let (instance, piece, heading) = (reading.instance()?, reading.first(), heading(reading));
    let mut text = if heading.is_empty() { heading } else { heading + "\n\n" };
    let piecewise = matches!(reading.range(), Some(Range::Reals { .. }));
    if let Some(estimate) = reading.verified.estimate().filter(|_| reading.parts().any(|part| part.witness.is_some())) {
        let short = piece.value().filter(|value| {
            !piecewise && piece.limit.is_none() && value.constant().is_some() && value.to_string().len() <= 40
        });
        let name = if piece.limit.is_some() { "limit" } else { "value" };
        let values = [
            instance.parameters.as_slice(),
            &[("value".into(), short.cloned().unwrap_or_else(|| Function::name(name)))],
        ]
        .concat();
        let conditions = reading
            .range()
            .map(range_text)
            .into_iter()
            .chain((!reading.verified.conditions().is_empty()).then(|| "CONDITIONAL: see the assumptions".into()));
        text += &format!(
            "    {}\n\n",
            [estimate::plain(estimate, &values)].into_iter().chain(conditions).collect::<Vec<_>>().join("   ")
        );
    }
    let mut lines = Vec::new();
    if piecewise {
        let header = [greek(reading.variable()), "value".into(), "status".into(), "between the words".into()].to_vec();
        let rows: Vec<_> =
            [header].into_iter().chain(reading.pieces().iter().map(|(piece, _)| piece_row(reading, piece))).collect();
        text += &(aligned(&rows, "") + "\n");
        lines.push((
            "status",
            vec![format!("each piece is proved throughout; where it is optimal, {} does better", searched(reading))],
        ));
    } else {
        single(reading, &instance, &mut lines);
    }
    lines.push(("", conditional_on(&reading.verified.conditions()).into_iter().collect()));
    lines.push(("warning", reading.verified.warnings()));
    lines.push(("note", reading.verified.note().map(String::from).into_iter().collect()));
    lines.push(("assumes", reading.verified.assumptions()));
    for (label, entries) in lines {
        entries
            .iter()
            .enumerate()
            .for_each(|(i, entry)| text += &format!("{:9}{entry}\n", if i == 0 { label } else { "" }));
    }
    Ok(text)
}

/// The sentence that marks a result which rests on these hypotheses, if there are any.
pub fn conditional_on(conditions: &[String]) -> Option<String> {
    (!conditions.is_empty()).then(|| format!("This result is conditional on {}.", conditions.join(", and on ")))
}
