//! A figure as paths, dots and labels on a page, which a template writes as SVG or TikZ.
//! Shapes are clipped exactly and only then rounded, so an enlargement of any depth is true.

use super::{Format, templates};
use crate::algebra::{HalfPlane, Rational, Vector, polygon};
use crate::error::Result;
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// In points. It fits the line of an amsart page.
const WIDTH: f64 = 356.0;
const LEGEND_ROW: f64 = 12.0;
/// In characters.
const CAPTION_WIDTH: usize = 76;
pub const BLACK: &str = "000000";

/// Colours are in hexadecimal. Dashes and widths keep the lines apart in black and white.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Line { colour: &'static str, width: f64, dash: f64 },
    Area { colour: &'static str },
    Dot { colour: &'static str, radius: f64 },
}

/// A text as SVG shows it, and as LaTeX sets it.
pub struct Label(pub String, pub String);

impl Label {
    pub fn text(text: &str) -> Label {
        Label(text.into(), super::tex::text(text))
    }

    pub fn math(plain: &str, tex: &str) -> Label {
        Label(plain.into(), format!("${tex}$"))
    }
}

/// A window on the plane, and its place on the page.
pub struct Panel {
    /// The lower left corner, and the size.
    pub origin: [Rational; 2],
    pub size: [Rational; 2],
    /// Left, top, width and height, measured from the top of the page.
    pub frame: [f64; 4],
}

impl Panel {
    pub fn corners(&self) -> Vec<Vector> {
        let corner = |[x, y]: [i64; 2]| {
            let [x, y] = [(0, x), (1, y)].map(|(i, far)| &self.origin[i] + &self.size[i] * Rational::from(far));
            Vector::cleared([&x, &y, &Rational::ONE]).0
        };
        [[0, 0], [1, 0], [1, 1], [0, 1]].map(corner).to_vec()
    }

    pub fn sides(&self) -> Vec<HalfPlane> {
        polygon::sides(&self.corners()).map(|(p, q)| HalfPlane::closed(p.cross(q).primitive())).collect()
    }

    fn share(&self, axis: usize, x: &Rational) -> f64 {
        ((x - &self.origin[axis]) / &self.size[axis]).to_f64()
    }

    pub fn place(&self, [x, y]: &[Rational; 2]) -> [f64; 2] {
        [self.frame[0] + self.frame[2] * self.share(0, x), self.frame[1] + self.frame[3] * (1.0 - self.share(1, y))]
    }

    /// Round numbers along an axis, counted from `zero`, each with its text.
    fn ticks(&self, axis: usize, zero: &Rational, most: i64) -> Vec<(Rational, Label)> {
        let rough = &self.size[axis] / Rational::from(most);
        let exponent = rough.magnitude();
        let step = [1, 2, 5, 10]
            .map(|factor| Rational::from(factor) * Rational::ten_to(exponent))
            .into_iter()
            .find(|step| *step >= rough);
        let step = step.unwrap_or(rough);
        let first = -&(Rational::from(((zero - &self.origin[axis]) / &step).floor()) * &step);
        // A small panel has room for three labels.
        let step =
            if most < 8 && &step * Rational::from(4) <= self.size[axis] { step * Rational::from(2) } else { step };
        let offsets = std::iter::successors(Some(first), |offset| Some(offset + &step))
            .take_while(|offset| zero + offset <= &self.origin[axis] + &self.size[axis]);
        let label = |x: &Rational| match x.magnitude() {
            power @ (..-4 | 6..) => {
                let digits = (x * Rational::ten_to(-power)).decimal(12).0;
                Label::math(
                    &format!("{digits}e{power}").replace('-', "−"),
                    &format!("{digits}{{\\cdot}}10^{{{power}}}"),
                )
            }
            _ => Label::math(&x.decimal(12).0.replace('-', "−"), &x.decimal(12).0),
        };
        offsets.map(|offset| (zero + &offset, label(&offset))).collect()
    }
}

enum Mark {
    Path(Vec<[f64; 2]>, bool, Style),
    Text([f64; 2], &'static str, bool, Label),
}

pub struct Figure {
    title: String,
    /// Where the legend starts.
    depth: f64,
    marks: Vec<Mark>,
    legend: Vec<(Style, Label)>,
    /// Lines of text under the legend.
    captions: Vec<String>,
}

impl Figure {
    pub fn new(title: &str, depth: f64) -> Figure {
        Figure { title: title.into(), depth, marks: Vec::new(), legend: Vec::new(), captions: Vec::new() }
    }

    /// Neither SVG nor a TikZ node breaks its own lines, so that is done here.
    pub fn caption(&mut self, sentence: &str) {
        let mut line = String::new();
        for word in sentence.split(' ') {
            if !line.is_empty() && line.chars().count() + word.chars().count() > CAPTION_WIDTH {
                self.captions.push(std::mem::take(&mut line).trim_end().to_owned());
            }
            line += &format!("{word} ");
        }
        self.captions.push(line.trim_end().to_owned());
    }

    pub fn key(&mut self, style: Style, label: Label) {
        self.legend.push((style, label));
    }

    pub fn path(&mut self, points: Vec<[f64; 2]>, style: Style) {
        self.marks.push(Mark::Path(points, false, style));
    }

    /// `anchor` is `start`, `middle` or `end`.
    pub fn label(&mut self, at: [f64; 2], anchor: &'static str, label: Label) {
        self.marks.push(Mark::Text(at, anchor, false, label));
    }

    /// Draws what the panel shows of a convex polygon, a segment or a point.
    pub fn shape(&mut self, panel: &Panel, shape: &[Vector], style: Style) {
        if let Some(part) = polygon::intersect(shape, &panel.sides()) {
            self.marks.push(Mark::Path(
                part.iter().map(|p| panel.place(&p.coordinates())).collect(),
                part.len() > 2,
                style,
            ));
        }
    }

    /// Draws the line where a form vanishes.
    pub fn line(&mut self, panel: &Panel, form: &Vector, style: Style) {
        let (corners, both) = (panel.corners(), [form.clone(), form.negated()].map(HalfPlane::closed));
        if let Some(segment) = polygon::intersect(&corners, &both).filter(|segment| segment.len() == 2) {
            self.shape(panel, &segment, style);
        }
    }

    /// Hides what lies under an inset and its labels.
    pub fn clear(&mut self, Panel { frame: [x, y, width, height], .. }: &Panel) {
        let (left, right, top, bottom) = (x - 46.0, x + width + 6.0, y - 5.0, y + height + 24.0);
        self.marks.push(Mark::Path(
            vec![[left, top], [right, top], [right, bottom], [left, bottom]],
            true,
            Style::Area { colour: "FFFFFF" },
        ));
    }

    /// The frame, with ticks counted from `zero`, and the names of the axes.
    pub fn axes(&mut self, panel: &Panel, zero: &[Rational; 2], [across, up]: [Label; 2]) {
        let (thin, [left, top, width, height]) = (Style::Line { colour: BLACK, width: 0.5, dash: 0.0 }, panel.frame);
        let (most, bottom) = (if width > 200.0 { 8 } else { 5 }, top + height);
        self.shape(panel, &panel.corners(), thin);
        for (x, label) in panel.ticks(0, &zero[0], most) {
            let x = left + width * panel.share(0, &x);
            self.path(vec![[x, bottom], [x, bottom + 3.0]], thin);
            self.label([x, bottom + 9.0], "middle", label);
        }
        for (y, label) in panel.ticks(1, &zero[1], most) {
            let y = bottom - height * panel.share(1, &y);
            self.path(vec![[left - 3.0, y], [left, y]], thin);
            self.label([left - 5.0, y], "end", label);
        }
        self.label([left + width / 2.0, bottom + 19.0], "middle", across);
        self.marks.push(Mark::Text([left - 40.0, top + height / 2.0], "middle", true, up));
    }

    /// The format is `Svg`, `Tikz`, or one of the LaTeX ones.
    pub fn render(mut self, format: Format) -> Result<String> {
        let mut height = self.depth;
        for ((style, label), index) in std::mem::take(&mut self.legend).into_iter().zip(0..) {
            let (x, y) = (20.0 + 170.0 * f64::from(index % 2), self.depth + LEGEND_ROW * f64::from(index / 2));
            self.marks.push(match style {
                Style::Line { .. } => Mark::Path(vec![[x, y], [x + 18.0, y]], false, style),
                Style::Area { .. } => {
                    Mark::Path(vec![[x, y - 4.0], [x + 18.0, y - 4.0], [x + 18.0, y + 4.0], [x, y + 4.0]], true, style)
                }
                Style::Dot { .. } => Mark::Path(vec![[x + 9.0, y]], false, style),
            });
            self.label([x + 23.0, y], "start", label);
            height = y + LEGEND_ROW;
        }
        for line in std::mem::take(&mut self.captions) {
            self.label([20.0, height], "start", Label::text(&line));
            height += LEGEND_ROW;
        }
        let xml = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let at = |[x, y]: &[f64; 2]| json!({ "x": format!("{x:.2}"), "down": format!("{y:.2}"), "y": format!("{:.2}", height - y) });
        let mut colours = BTreeSet::new();
        let marks = self.marks.iter().map(|mark| match mark {
            Mark::Text(place, anchor, upright, Label(plain, tex)) => {
                json!({ "kind": "text", "at": at(place), "anchor": anchor, "upright": upright, "text": xml(plain), "tex": tex })
            }
            Mark::Path(points, closed, style) => {
                let (Style::Line { colour, .. } | Style::Area { colour } | Style::Dot { colour, .. }) = *style;
                colours.insert(colour);
                let points: Vec<Value> = points.iter().map(at).collect();
                match *style {
                    Style::Dot { radius, .. } => json!({ "kind": "dot", "at": points.first(), "radius": radius, "fill": colour }),
                    Style::Area { .. } => json!({ "kind": "path", "points": points, "closed": closed, "fill": colour, "stroke": null, "width": 0, "dash": 0 }),
                    Style::Line { width, dash, .. } => {
                        json!({ "kind": "path", "points": points, "closed": closed, "fill": null, "stroke": colour, "width": width, "dash": dash })
                    }
                }
            }
        });
        let marks: Vec<Value> = marks.collect();
        let context =
            json!({ "title": xml(&self.title), "width": WIDTH, "height": height, "marks": marks, "colours": colours });
        match format {
            Format::Svg => templates::fill("figure.svg", &context),
            _ => Ok(templates::latex_file(
                &templates::fill("figure.tikz", &context)?,
                None,
                &["tikz"],
                format != Format::Latex,
            )?),
        }
    }
}
