//! The table of a piecewise bound on a terminal.

use super::columns::{aligned, strings};
use super::text;
use crate::theorem::steps::pieces::{Border, MovingEnds, Place, Span};
use crate::theorem::{DIGITS, Piece, Shown, Statement, Status, spelling};

fn place(place: Place) -> String {
    match place {
        Place::Moving(name) => text::compact(&name),
        Place::Number(x) => match Shown::of(&x, "x", DIGITS) {
            Shown::Radicals(chain) => text::formula(&chain.first),
            Shown::Root(own) => text::root(&own),
        },
    }
}

fn interval(Span { from, to, index, .. }: Span<String>) -> String {
    let low = match from {
        Some(Border { at, included }) => format!("{}{at}", if included { '[' } else { '(' }),
        None => "(-∞".into(),
    };
    let high = match to {
        Some(Border { at, included }) => format!("{at}{}", if included { ']' } else { ')' }),
        None => "∞)".into(),
    };
    let index = index.map(|index| format!(", {}", text::chain(&index))).unwrap_or_default();
    format!("{low}, {high}{index}")
}

fn row(piece: &Piece, ends: &MovingEnds, statement: &Statement) -> Vec<String> {
    let free = piece.witness.iter().flat_map(|witness| statement.free_choices(witness));
    let free: String = free.map(|own| format!("; {}", text::chain(&own))).collect();
    let words = piece.witness.iter().flat_map(|witness| witness.mix.words());
    let status = match piece.status() {
        Status::Optimal => "optimal",
        Status::Infeasible => "infeasible",
        Status::Enclosed | Status::Bound => "not proved optimal",
    };
    vec![
        interval(ends.span(piece).map(place)),
        piece.shown_value().map_or("-".into(), |value| text::formula(&value)),
        status.into(),
        words.map(|word| word.text(piece.word_letter())).collect::<Vec<_>>().join(", ") + &free,
    ]
}

pub fn table(statement: &Statement) -> String {
    let theorem = statement.theorem;
    let ends = MovingEnds::of(statement);
    let header = strings(&[&spelling(theorem.letter()), "value", "status", "between the words"]);
    let mut rows = vec![header];
    rows.extend(theorem.all_pieces().iter().map(|piece| row(piece, &ends, statement)));
    let mut table = aligned(&rows);
    let definitions: Vec<String> = ends.definitions().iter().map(text::chain).collect();
    if !definitions.is_empty() {
        let index = spelling(theorem.word_letter());
        table += &format!("where {index} is an integer, and {}\n", definitions.join("\n  and "));
    }
    table
}
