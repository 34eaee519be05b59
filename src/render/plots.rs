//! What the pictures show: generations of pairs, the hulls of catalogues, an optimum, a piecewise bound.

use super::figure::{BLACK, Figure, Label, Panel, Style};
use super::{terminal, tex};
use crate::algebra::{Function, HalfPlane, Quotient, Rational, Vector, meter, polygon};
use crate::certificate::{Over, Range};
use crate::error::{Error, Result};
use crate::pairs::{Catalogue, Letter, Pair, Step, image};
use crate::problem::{Form, evaluate};
use crate::search::{Effort, Hull, Monitor};
use crate::theorem::Reading;
use crate::theorem::Status;

/// These stay distinct for readers with the common kinds of colour blindness.
const COLOURS: [&str; 7] = ["0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "555555"];
const MAIN: [f64; 4] = [50.0, 8.0, 296.0, 296.0];
const INSET: [f64; 4] = [232.0, 16.0, 104.0, 96.0];
const DEPTH: f64 = 340.0;
/// The work that is spent on the hull in an inset.
const REFINEMENT: u64 = 300_000_000;
const THIN: Style = Style::Line { colour: BLACK, width: 0.4, dash: 0.0 };

fn rationals<const N: usize>(numbers: [(i64, i64); N]) -> [Rational; N] {
    numbers.map(|(num, den)| Rational::ratio(num, den))
}

/// The square that holds the triangle of pairs, with a margin.
fn whole_plane() -> Panel {
    Panel { origin: rationals([(-1, 100), (49, 100)]), size: rationals([(13, 25); 2]), frame: MAIN }
}

fn plain_axes(figure: &mut Figure, panel: &Panel) {
    figure.axes(panel, &[Rational::ZERO, Rational::ZERO], [Label::math("k", "k"), Label::math("l", "l")]);
}

/// Each generation of a seed, and the two rectangles that hold the images of A and of BA.
pub fn generations(generations: &[Vec<Pair>]) -> Figure {
    let (mut figure, panel) = (Figure::new("Generations of an exponent pair", DEPTH), whole_plane());
    let rectangles =
        [("P′", "P'", [(0, 1), (2, 3)], [(1, 6), (1, 3)]), ("P″", "P''", [(1, 6), (1, 2)], [(1, 3), (1, 6)])];
    for (plain, tex, origin, size) in rectangles {
        let rectangle = Panel { origin: rationals(origin), size: rationals(size), frame: MAIN }.corners();
        figure.shape(&panel, &rectangle, Style::Area { colour: "F0F0F0" });
        figure.shape(&panel, &rectangle, Style::Line { colour: BLACK, width: 0.4, dash: 3.0 });
        let [x, y] = panel.place(&rectangle[2].coordinates());
        figure.label([x - 12.0, y + 12.0], "middle", Label::math(plain, tex));
    }
    for ((number, pairs), colour) in
        generations.iter().enumerate().zip([BLACK].into_iter().chain(COLOURS.into_iter().cycle()))
    {
        let style = Style::Dot { colour, radius: (3.2 - 0.4 * number as f64).max(0.6) };
        pairs.iter().for_each(|pair| figure.shape(&panel, std::slice::from_ref(pair.point()), style));
        let seed = pairs.first().filter(|_| number == 0).map(|pair| format!(": {}", pair.derivation().text("")));
        figure.key(
            style,
            Label::text(&format!("generation {number}{}", seed.filter(|seed| seed.len() < 24).unwrap_or_default())),
        );
    }
    figure.axes(&panel, &rationals([(0, 1), (1, 2)]), [Label::math("k", "k"), Label::math("l − 1/2", "l-1/2")]);
    figure
}

/// The hulls together, and enlarged where the best known pairs are.
pub fn hulls(hulls: &[Hull]) -> Figure {
    let mut figure = Figure::new("The convex hulls of exponent pairs", DEPTH);
    let (main, inset) =
        (whole_plane(), Panel { origin: rationals([(7, 50), (16, 25)]), size: rationals([(1, 25); 2]), frame: INSET });
    let style = |index: usize| Style::Line {
        colour: COLOURS[index % COLOURS.len()],
        width: 0.7,
        dash: [0.0, 6.0, 3.0, 1.0, 9.0][index % 5],
    };
    for panel in [&main, &inset] {
        if panel.frame == INSET {
            figure.shape(&main, &inset.corners(), THIN);
            figure.clear(panel);
        }
        for (index, hull) in hulls.iter().enumerate() {
            figure.shape(panel, &hull.base().points, style(index));
        }
        plain_axes(&mut figure, panel);
    }
    hulls.iter().enumerate().for_each(|(index, hull)| figure.key(style(index), Label::text(hull.catalogue.name)));
    figure.key(THIN, Label::text("the enlarged square"));
    figure
}

pub fn result(reading: &Reading) -> Result<Figure> {
    let mut figure = match reading.range() {
        Some(Range::Reals { .. }) => graph(reading)?,
        Some(Range::Integers { from, .. }) => optimum(reading, &from.cast_signed().into())?,
        None => optimum(reading, &Rational::ZERO)?,
    };
    let warnings = reading.verified.warnings().into_iter().map(|warning| format!("Warning: {warning}."));
    for sentence in terminal::conditional_on(&reading.verified.conditions()).into_iter().chain(warnings) {
        figure.caption(&sentence);
    }
    Ok(figure)
}

fn vector(form: &Form, x: &Rational) -> Result<Vector> {
    Ok(Vector::cleared([&form[0].at(x)?, &form[1].at(x)?, &form[2].at(x)?]).0)
}

/// A window around the optimum that reaches the nearest of the words which it combines, if that is near.
fn window(centre: &[Rational; 2], terms: &[Vector]) -> Panel {
    let (ends, half) = (rationals([(0, 1), (1, 1)]), Rational::ratio(1, 2));
    let reach = [0, 1].map(|axis| {
        let spread =
            terms.iter().map(|term| (&term.coordinates()[axis] - &centre[axis]).abs() * Rational::ratio(13, 10)).min();
        let room = (&centre[axis] - &ends[axis]).abs().min((&centre[axis] - &half).abs()) / Rational::from(12);
        let reach = spread.filter(|spread| spread.sign() > 0).unwrap_or(room.clone()).min(room * Rational::from(2));
        if reach.sign() > 0 { reach.round_down(reach.magnitude() - 2) } else { Rational::ratio(1, 100) }
    });
    Panel {
        origin: [0, 1].map(|i| &centre[i] - &reach[i]),
        size: reach.map(|reach| reach * Rational::from(2)),
        frame: INSET,
    }
}

/// The hull under the form, refined until the inset cannot show its error.
fn refined(hull: &Hull, prefix: &[Letter], inset: Option<&Panel>) -> Result<Vec<Vector>> {
    let (mut outline, monitor) = (hull.base().clone(), Monitor::default());
    let formed = |point: &Vector| Vector(image(prefix, point.0.clone()));
    outline.sides.iter_mut().for_each(|side| side.settled = side.proof.is_some());
    for _ in 0..inset.map_or(0, |_| 150) {
        // A side matters if some corner of the inset is beyond it.
        let visible = |index: usize| {
            let [p, q, inside] =
                [index, index + 1, index + 2].map(|i| formed(&outline.points[i % outline.points.len()]));
            let (line, span) = (p.cross(&q), [&p, &q].map(|end| end.coordinate(0)));
            inset.is_some_and(|inset| {
                let corners = inset.corners();
                let overlaps = span.iter().any(|x| *x <= corners[1].coordinate(0))
                    && span.iter().any(|x| *x >= corners[0].coordinate(0));
                overlaps && corners.iter().any(|corner| line.dot(corner).sign() != line.dot(&inside).sign())
            })
        };
        let Some(index) = (0..outline.sides.len()).find(|index| !outline.sides[*index].settled && visible(*index))
        else {
            break;
        };
        let probe = hull.probe(&outline.sides[index].half.form, Effort::digits(3), &monitor)?;
        outline.sides[index].settled = true;
        if inset.is_some_and(|inset| {
            probe.distance > Quotient::from(Ord::min(&inset.size[0], &inset.size[1])).log2() - 10.0
        }) {
            outline.learn(&probe);
        }
    }
    Ok(polygon::hull(outline.points.iter().map(formed).collect(), |p| p))
}

/// The geometry of a solution, or of a family at `x`.
fn optimum(reading: &Reading, x: &Rational) -> Result<Figure> {
    let (certificate, instance, witness) =
        (reading.certificate(), reading.instance()?, reading.first().witness.as_ref());
    let assumed =
        certificate.assumptions.assumed.iter().map(|[k, l]| Ok([evaluate(k, &[])?.at(x)?, evaluate(l, &[])?.at(x)?]));
    let hull = Hull::new(Catalogue::new(&certificate.assumptions.catalogue, &assumed.collect::<Result<Vec<_>>>()?)?);
    let case = &instance.cases[witness.map_or(0, |witness| witness.case)];
    let constraints =
        case.rows.iter().map(|row| Ok(HalfPlane::closed(vector(&row.form, x)?))).collect::<Result<Vec<_>>>()?;
    let point = witness.map(|witness| vector(&witness.point.pair, x)).transpose()?;
    let terms = witness
        .iter()
        .flat_map(|witness| &witness.point.terms)
        .map(|term| vector(&term.pair, x))
        .collect::<Result<Vec<_>>>()?;
    let levels = witness.into_iter().flat_map(|witness| {
        let value = instance.oriented(witness.value.clone());
        case.objectives.iter().map(move |(num, den)| vector(&[0, 1, 2].map(|i| &value * &den[i] - &num[i]), x))
    });
    let levels = levels.collect::<Result<Vec<_>>>()?;
    let inset = point.as_ref().map(|point| window(&point.coordinates(), &terms));
    // An inset so deep in the hull that following it there would take long shows a coarser one.
    let coarse = refined(&hull, &case.prefix, None)?;
    let outline = meter::within(REFINEMENT, || refined(&hull, &case.prefix, inset.as_ref())).unwrap_or(Ok(coarse))?;
    let feasible = polygon::intersect(&outline, &constraints).unwrap_or_default();
    let mut words: Vec<Vector> = hull
        .catalogue
        .starts
        .iter()
        .filter(|_| certificate.claim.over == Over::Words)
        .map(|start| start.point.clone())
        .collect();
    for generation in 0..5 {
        let last = words.len() - words.len() * (1 << generation) / ((2 << generation) - 1);
        words
            .extend(words[last..].iter().flat_map(|point| Step::BOTH.map(|step| step.push(point))).collect::<Vec<_>>());
    }

    let line = |colour, width, dash| Style::Line { colour, width, dash };
    let (inside, allowed, border) =
        (Style::Area { colour: "EEEEEE" }, Style::Area { colour: "BFDCF0" }, line(BLACK, 0.7, 0.0));
    let (limit, level) = (line(COLOURS[0], 0.9, 5.0), line(COLOURS[1], 0.9, 1.5));
    let (word, used, best) = (
        Style::Dot { colour: COLOURS[6], radius: 0.7 },
        Style::Dot { colour: BLACK, radius: 1.7 },
        Style::Dot { colour: COLOURS[1], radius: 2.6 },
    );
    let at = reading.range().map_or(String::new(), |range| format!(" at {} = {x}", range.variable()));
    let (mut figure, main) = (Figure::new(&format!("{}{at}", terminal::heading(reading)), DEPTH), whole_plane());
    for panel in [&main].into_iter().chain(&inset) {
        if panel.frame == INSET {
            figure.shape(&main, &panel.corners(), THIN);
            figure.clear(panel);
        }
        [(&*outline, inside), (&*feasible, allowed), (&*outline, border)]
            .into_iter()
            .for_each(|(shape, style)| figure.shape(panel, shape, style));
        constraints.iter().for_each(|half| figure.line(panel, &half.form, limit));
        levels.iter().for_each(|form| figure.line(panel, form, level));
        words.iter().for_each(|point| figure.shape(panel, &[Vector(image(&case.prefix, point.0.clone()))], word));
        terms
            .iter()
            .map(|term| (term, used))
            .chain(point.iter().map(|point| (point, best)))
            .for_each(|(p, style)| figure.shape(panel, std::slice::from_ref(p), style));
        match point.as_ref().filter(|_| panel.frame == INSET) {
            Some(point) => figure.axes(
                panel,
                &point.coordinates(),
                [Label::math("k − k*", "k-k^*"), Label::math("l − l*", "l-l^*")],
            ),
            None => plain_axes(&mut figure, panel),
        }
    }
    let formed = if case.prefix.is_empty() { "" } else { ", under the form" };
    let number = if instance.cases.len() > 1 {
        format!(" of case {}", witness.map_or(0, |witness| witness.case) + 1)
    } else {
        String::new()
    };
    let name = if reading.first().status() == Status::Optimal { "optimum" } else { "witness" };
    let keys = [
        (true, border, Label::text(&format!("hull of {}{formed}", hull.catalogue.name))),
        (!feasible.is_empty(), allowed, Label::text("feasible region")),
        (!constraints.is_empty(), limit, Label::text(&format!("constraints{number}"))),
        (point.is_some(), level, Label::text("level lines at its value")),
        (point.is_some(), best, Label(format!("{name} (k*, l*){at}"), format!("{name} $(k^*,l^*)${}", tex::text(&at)))),
        (terms.len() > 1, used, Label::text("the words that it combines")),
        (!words.is_empty(), word, Label::text("words of up to five steps")),
    ];
    keys.into_iter().filter(|(shown, ..)| *shown).for_each(|(_, style, label)| figure.key(style, label));
    Ok(figure)
}

/// The value of a piecewise bound against its variable.
fn graph(reading: &Reading) -> Result<Figure> {
    let mut curves = Vec::new();
    for (piece, _) in reading.pieces() {
        let (Some([(from, _), (to, _)]), Some(value)) = (&piece.interval, piece.value()) else { continue };
        let (from, to) = (from.interval().1, to.interval().0);
        let places = (0..=24).map(|step| from + (to - from) * Rational::ratio(step, 24));
        let points: Vec<[Rational; 2]> =
            places.filter_map(|x| Some([x.clone(), Function::at(value, &x).ok()?])).collect();
        curves.push((points, piece.status() == Status::Optimal));
    }
    let extent = |axis: usize| {
        let values = || curves.iter().flat_map(|(points, _)| points).map(|point| point[axis].clone());
        let (low, high) = values()
            .min()
            .zip(values().max())
            .ok_or_else(|| Error::unusable("there is no value to plot: every piece is infeasible"))?;
        let margin =
            Some((&high - &low) / Rational::from(25)).filter(|margin| margin.sign() > 0).unwrap_or(Rational::ONE);
        Ok::<_, Error>((&low - &margin, high - low + margin * Rational::from(2)))
    };
    let ((left, width), (bottom, height)) = (extent(0)?, extent(1)?);
    let panel = Panel { origin: [left, bottom], size: [width, height], frame: [50.0, 8.0, 296.0, 210.0] };
    let mut figure = Figure::new(&terminal::heading(reading), 254.0);
    let style = |optimal: bool| Style::Line {
        colour: COLOURS[usize::from(!optimal)],
        width: 1.1,
        dash: if optimal { 0.0 } else { 3.0 },
    };
    let breakpoint = Style::Dot { colour: BLACK, radius: 1.5 };
    curves.iter().for_each(|(points, optimal)| {
        figure.path(points.iter().map(|point| panel.place(point)).collect(), style(*optimal))
    });
    curves
        .iter()
        .flat_map(|(points, _)| points.first().into_iter().chain(points.last()))
        .for_each(|end| figure.path(vec![panel.place(end)], breakpoint));
    for (optimal, text) in [(true, "optimal over"), (false, "a bound from")] {
        if curves.iter().any(|(_, own)| *own == optimal) {
            figure.key(style(optimal), Label::text(&format!("{text} {}", reading.certificate().assumptions.catalogue)));
        }
    }
    figure.key(breakpoint, Label::text("ends of the pieces"));
    let variable = Label::math(&terminal::greek(reading.variable()), &tex::name(reading.variable()));
    figure.axes(&panel, &[Rational::ZERO, Rational::ZERO], [variable, Label::text("value")]);
    Ok(figure)
}
