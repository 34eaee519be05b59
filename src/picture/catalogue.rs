//! Pictures of pairs: the generations of a seed, and the hulls of catalogues.

use super::figure::{Anchor, Figure};
use super::panel::{INSET, MAIN, Panel};
use super::style::{BLACK, COLOURS, LETTERS, Label, Style, THIN};
use crate::algebra::{Expr, Positive, Rational};
use crate::error::{Error, Result};
use crate::pairs::{self, Catalogue};
use crate::search::Hull;

const DEPTH: f64 = 340.0;
const LAST_GENERATION: usize = 12;

/// The rectangles that hold the images of A and of BA.
fn rectangles(figure: &mut Figure, panel: &Panel) {
    let sixth = Positive::ratio::<1, 6>;
    let third = Positive::ratio::<1, 3>;
    let under_a = Panel::new([Rational::ZERO, Rational::ratio::<3>(2)], [sixth(), third()], MAIN);
    let under_ba =
        Panel::new([Rational::ratio::<6>(1), Rational::ratio::<2>(1)], [third(), sixth()], MAIN);
    for (name, rectangle) in [("P'", under_a), ("P''", under_ba)] {
        figure.shape(panel, &rectangle.corners, Style::Area { colour: "F0F0F0" });
        figure.shape(
            panel,
            &rectangle.corners,
            Style::Line { colour: BLACK, width: 0.4, dash: 3.0 },
        );
        if let Some([x, y]) = rectangle.corners[2].coordinates().map(|corner| panel.place(&corner))
        {
            figure.label([x - 12.0, y + 12.0], Anchor::Middle, Label::name(name));
        }
    }
}

pub fn generations(seed: &[Rational; 2], last: usize) -> Result<Figure> {
    if last > LAST_GENERATION {
        return Err(Error::TooLarge(format!(
            "no generation after the {LAST_GENERATION}th is drawn"
        )));
    }
    let mut figure = Figure::new("Generations of an exponent pair", DEPTH);
    let panel = Panel::whole_plane();
    rectangles(&mut figure, &panel);
    let colours = std::iter::once(BLACK).chain(COLOURS.into_iter().cycle());
    for (number, (pairs, colour)) in
        pairs::generations(seed).zip(colours).take(last + 1).enumerate()
    {
        let style = Style::Dot { colour, radius: (3.2 - 0.4 * number as f64).max(0.6) };
        for pair in &pairs {
            figure.dot(&panel, pair.point(), style);
        }
        let seed = pairs
            .first()
            .filter(|_| number == 0)
            .map(|pair| format!(": {}", pair.derivation().text("")));
        let seed = seed.filter(|seed| seed.len() < 24).unwrap_or_default();
        figure.key(style, Label::text(format!("generation {number}{seed}")));
    }
    let half = Rational::ratio::<2>(1);
    let up = Label::formula(Expr::name(LETTERS[1]).minus((&half).into()));
    figure.axes(&panel, &[Rational::ZERO, half], [Label::name(LETTERS[0]), up]);
    Ok(figure)
}

/// The hulls together, and enlarged where the best known pairs are.
pub fn hulls(catalogues: &[&str]) -> Result<Figure> {
    let hulls = catalogues
        .iter()
        .map(|name| Catalogue::new(name, &[]).map(Hull::new))
        .collect::<Result<Vec<_>>>()?;
    let style = |index: usize| Style::Line {
        colour: COLOURS[index % COLOURS.len()],
        width: 0.7,
        dash: [0.0, 6.0, 3.0, 1.0, 9.0][index % 5],
    };
    let draw = |figure: &mut Figure, panel: &Panel| {
        for (index, hull) in hulls.iter().enumerate() {
            figure.shape(panel, &hull.base().points, style(index));
        }
        figure.pair_axes(panel);
    };
    let mut figure = Figure::new("The convex hulls of exponent pairs", DEPTH);
    let main = Panel::whole_plane();
    let side = Positive::ratio::<1, 25>;
    let inset =
        Panel::new([Rational::ratio::<50>(7), Rational::ratio::<25>(16)], [side(), side()], INSET);
    draw(&mut figure, &main);
    figure.open_inset(&main, &inset);
    draw(&mut figure, &inset);
    for (index, hull) in hulls.iter().enumerate() {
        figure.key(style(index), Label::text(hull.catalogue.name));
    }
    figure.key(THIN, Label::text("the enlarged square"));
    Ok(figure)
}
