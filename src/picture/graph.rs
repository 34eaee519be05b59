//! The value of a piecewise bound against its variable.

use super::figure::Figure;
use super::panel::{Frame, MAIN, Panel};
use super::style::{BLACK, COLOURS, Label, Style};
use crate::algebra::{Function, Positive, Rational, Sign};
use crate::error::{Error, Result};
use crate::theorem::{Piece, Status, Theorem};

const OPTIMAL: Style = Style::Line { colour: COLOURS[0], width: 1.1, dash: 0.0 };
const BOUND: Style = Style::Line { colour: COLOURS[1], width: 1.1, dash: 3.0 };
const BREAKPOINT: Style = Style::Dot { colour: BLACK, radius: 1.5 };

struct Curve {
    points: Vec<[Rational; 2]>,
    style: Style,
}

/// How many steps of a tail are drawn, towards a number and towards infinity.
const STEPS_TO_A_NUMBER: u64 = 40;
const STEPS_TO_INFINITY: u64 = 3;

/// The curves of a piece. Of a tail, only the first few can be drawn.
fn curves(piece: &Piece) -> Vec<Curve> {
    let Some(value) = piece.function() else { return Vec::new() };
    let Some(tail) = piece.tail() else {
        return piece
            .interval
            .iter()
            .map(|own| Curve::of(piece, value, own.inner_ends()))
            .collect();
    };
    if piece.ray().is_some() {
        let first = &tail.run.first;
        let far = first + tail.run.direction.of::<Rational>(first.abs() + Rational::ONE);
        return vec![Curve::of(piece, value, [first, &far])];
    }
    let steps = if tail.run.limit.is_some() { STEPS_TO_A_NUMBER } else { STEPS_TO_INFINITY };
    let step = |index: u64| {
        let value = value.substituted(tail.index(), &index.cast_signed().into()).ok()?;
        Some(Curve::of(piece, &value, tail.interval(index)?.each_ref()))
    };
    (tail.start()..tail.start() + steps).filter_map(step).collect()
}

impl Curve {
    fn of(piece: &Piece, value: &Function, [from, to]: [&Rational; 2]) -> Curve {
        let places = (0..=24).map(|step| from + (to - from) * Rational::ratio::<24>(step));
        let points = places.filter_map(|x| Some([x.clone(), value.at(&x).ok()?])).collect();
        Curve { points, style: if piece.status() == Status::Optimal { OPTIMAL } else { BOUND } }
    }
}

/// Where the points start along an axis, and how far they reach, with a margin.
fn extent(curves: &[Curve], axis: usize) -> Result<(Rational, Positive)> {
    let values = || curves.iter().flat_map(|curve| &curve.points).map(|point| &point[axis]);
    let (Some(low), Some(high)) = (values().min(), values().max()) else {
        return Err(Error::unusable("there is no value to plot: every piece is infeasible"));
    };
    Ok(Panel::extent(low, high))
}

pub fn figure(theorem: &Theorem) -> Result<Figure> {
    let curves: Vec<Curve> = theorem.all_pieces().iter().flat_map(curves).collect();
    let (left, width) = extent(&curves, 0)?;
    let (bottom, height) = extent(&curves, 1)?;
    let panel = Panel::new([left, bottom], [width, height], Frame { height: 210.0, ..MAIN });
    let mut figure = Figure::new(&theorem.heading()?, 254.0);
    for Curve { points, style } in &curves {
        figure.path(points.iter().map(|point| panel.place(point)).collect(), *style);
    }
    for end in
        curves.iter().flat_map(|curve| curve.points.first().into_iter().chain(curve.points.last()))
    {
        figure.path(vec![panel.place(end)], BREAKPOINT);
    }
    figure.axes(
        &panel,
        &[Rational::ZERO, Rational::ZERO],
        [Label::name(theorem.letter()), Label::text("value")],
    );
    for (style, text) in [(OPTIMAL, "optimal over"), (BOUND, "a bound from")] {
        if curves.iter().any(|curve| curve.style == style) {
            figure.key(
                style,
                Label::text(format!("{text} {}", theorem.certificate().assumptions.catalogue)),
            );
        }
    }
    figure.key(BREAKPOINT, Label::text("ends of the pieces"));
    let mut tails = theorem.tails();
    tails.dedup_by(|a, b| a.is_in_step_with(b));
    for run in tails.iter().filter_map(Piece::tail).map(|tail| &tail.run) {
        let infinity = if run.direction == Sign::Positive { "∞" } else { "-∞" };
        let end = run.limit.as_ref().map_or(infinity.into(), Rational::to_string);
        figure.caption(&format!("The bound goes on in the same way towards {end}."));
    }
    Ok(figure)
}
