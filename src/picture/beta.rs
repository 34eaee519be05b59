//! A bound on β, and under it how far it is from its concave majorant. The two differ too little to
//! be told apart in one panel.

use super::figure::Figure;
use super::panel::{Frame, MAIN, Panel};
use super::style::{BLACK, COLOURS, Label, Style};
use crate::algebra::{Positive, Rational};
use crate::answer::BetaBound;
use crate::beta::{Line, Segment, Source};
use crate::error::{Error, Result};
use crate::theorem::conditional_on;

const PUBLISHED: Style = Style::Line { colour: COLOURS[0], width: 1.1, dash: 0.0 };
const DERIVED: Style = Style::Line { colour: COLOURS[2], width: 1.7, dash: 0.0 };
const ASSUMED: Style = Style::Line { colour: COLOURS[1], width: 1.1, dash: 2.0 };
const CORNER: Style = Style::Dot { colour: BLACK, radius: 1.6 };

fn style(source: &Source) -> Style {
    match source {
        Source::Row(_) => PUBLISHED,
        Source::Assumed => ASSUMED,
        Source::Reflection(inner) => style(inner),
        Source::A(inner) if style(inner) == ASSUMED => ASSUMED,
        Source::A(_) | Source::D(_) => DERIVED,
    }
}

fn magnified(line: &Line) -> Line {
    let factor = Rational::from(1000);
    Line::new(&line.constant * &factor, &line.slope * &factor)
}

/// Draws segments in a panel that just holds them, with dots at these places on them.
fn draw(
    figure: &mut Figure,
    segments: &[(Segment, Style)],
    dots: &[[Rational; 2]],
    frame: Frame,
    up: Label,
) {
    let points: Vec<[Rational; 2]> = segments.iter().flat_map(|(own, _)| own.ends()).collect();
    let [(left, width), (bottom, height)] = [0, 1].map(|axis| {
        let values = || points.iter().map(|point| point[axis].clone());
        Panel::extent(
            &values().min().unwrap_or(Rational::ZERO),
            &values().max().unwrap_or(Rational::ONE),
        )
    });
    let size: [Positive; 2] = [width, height];
    let panel = Panel::new([left, bottom], size, frame);
    for (segment, style) in segments {
        figure.path(segment.ends().iter().map(|end| panel.place(end)).collect(), *style);
    }
    for dot in dots {
        figure.path(vec![panel.place(dot)], CORNER);
    }
    figure.axes(&panel, &[Rational::ZERO, Rational::ZERO], [Label::name(Line::ALPHA), up]);
}

pub fn figure(bound: &BetaBound) -> Result<Figure> {
    let pieces: Vec<(Segment, Style)> =
        bound.pieces.iter().map(|own| (own.segment.clone(), style(&own.source))).collect();
    let (Some((first, _)), Some((last, _))) = (pieces.first(), pieces.last()) else {
        return Err(Error::unusable(
            "there is nothing to plot: the range has only Heath-Brown's tail",
        ));
    };
    let mut gaps = Vec::new();
    for side in bound.pairs.iter().map(|pair| &pair.side) {
        for (piece, style) in &pieces {
            let part = piece.within(&side.from, &side.to);
            gaps.extend(part.map(|part| {
                (magnified(&side.line.minus(&part.line)).on(part.from, part.to), *style)
            }));
        }
    }
    let mut corners: Vec<[Rational; 2]> =
        bound.pairs.iter().flat_map(|pair| pair.side.ends()).collect();
    corners.retain(|[alpha, _]| first.from <= *alpha && *alpha <= last.to);
    corners.dedup();
    let zeros: Vec<[Rational; 2]> =
        corners.iter().map(|[alpha, _]| [alpha.clone(), Rational::ZERO]).collect();

    let mut figure = Figure::new("The best bound on β(α)", 344.0);
    draw(
        &mut figure,
        &pieces,
        &corners,
        Frame { height: 150.0, ..MAIN },
        Label::text("the bound on β"),
    );
    let lower = Frame { top: 192.0, height: 116.0, ..MAIN };
    draw(&mut figure, &gaps, &zeros, lower, Label::text("1000 × gap to the majorant"));
    for (style, text) in [(PUBLISHED, "published"), (DERIVED, "by A or D"), (ASSUMED, "assumed")] {
        if pieces.iter().any(|(_, own)| *own == style) {
            figure.key(style, Label::text(text));
        }
    }
    figure.key(CORNER, Label::text("corners of the majorant"));
    if bound.tails.iter().any(|tail| !tail.is_empty()) {
        figure.caption("Heath-Brown's bounds go on to the end of the range.");
    }
    conditional_on(&bound.conditions).iter().for_each(|sentence| figure.caption(sentence));
    Ok(figure)
}
