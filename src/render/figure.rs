//! A figure as SVG or TikZ.

use super::format::Format;
use super::templates::{self, Wrapping};
use super::{tex, text};
use crate::algebra::Expr;
use crate::error::{Error, Result};
use crate::picture::{Direction, Figure, Label, Mark, Run, Style, WIDTH};
use serde_json::{Value, json};
use std::collections::BTreeSet;

fn xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn svg_label(label: &Label) -> String {
    let runs = label.0.iter().map(|run| match run {
        Run::Text(own) => own.clone(),
        Run::Formula(formula) => {
            text::formula(formula).replace('-', "−").replace("''", "″").replace('\'', "′")
        }
        Run::Scientific(digits, power) => format!("{digits}e{power}").replace('-', "−"),
    });
    xml(&runs.collect::<String>())
}

fn latex_label(label: &Label) -> String {
    let runs = label.0.iter().map(|run| match run {
        Run::Text(own) => tex::text(own),
        Run::Formula(formula) => tex::inline(formula).math(),
        Run::Scientific(digits, power) => {
            format!(
                "${}{{\\cdot}}10^{{{power}}}$",
                tex::inline(&Expr::from(digits.clone())).solid()
            )
        }
    });
    runs.collect()
}

impl Figure {
    /// SVG counts down from the top of the page, and TikZ up from its foot.
    fn place(&self, [x, y]: &[f64; 2]) -> Value {
        json!({
            "x": format!("{x:.2}"),
            "down": format!("{y:.2}"),
            "y": format!("{:.2}", self.height - y),
        })
    }

    fn mark(&self, mark: &Mark) -> Value {
        let (points, closed, style) = match mark {
            Mark::Path { points, closed, style } => (points, closed, style),
            Mark::Text { at, anchor, direction, label } => {
                return json!({
                    "kind": "text",
                    "at": self.place(at),
                    "anchor": anchor,
                    "upright": *direction == Direction::Up,
                    "text": svg_label(label),
                    "tex": latex_label(label),
                });
            }
        };
        let points: Vec<Value> = points.iter().map(|point| self.place(point)).collect();
        let path = |fill: Option<&str>, stroke: Option<&str>, width: f64, dash: f64| {
            json!({
                "kind": "path",
                "points": points,
                "closed": closed,
                "fill": fill,
                "stroke": stroke,
                "width": width,
                "dash": dash,
            })
        };
        match *style {
            Style::Dot { colour, radius } => {
                json!({ "kind": "dot", "at": points.first(), "radius": radius, "fill": colour })
            }
            Style::Area { colour } => path(Some(colour), None, 0.0, 0.0),
            Style::Line { colour, width, dash } => path(None, Some(colour), width, dash),
        }
    }

    /// The figure as SVG, as a LaTeX document, or as a `tikzpicture` for `\input`.
    pub fn render(&self, format: Format) -> Result<String> {
        let colour = |mark: &Mark| match mark {
            Mark::Path {
                style:
                    Style::Line { colour, .. } | Style::Area { colour } | Style::Dot { colour, .. },
                ..
            } => Some(*colour),
            Mark::Text { .. } => None,
        };
        let context = json!({
            "title": xml(&self.title),
            "width": WIDTH,
            "height": self.height,
            "marks": self.marks.iter().map(|mark| self.mark(mark)).collect::<Vec<_>>(),
            "colours": self.marks.iter().filter_map(colour).collect::<BTreeSet<_>>(),
        });
        let wrapping = match format {
            Format::Svg => return templates::fill("figure.svg", &context),
            Format::Latex => Wrapping::Document,
            Format::Tikz | Format::LatexFragment => Wrapping::Fragment,
            Format::Text | Format::Json | Format::Coq | Format::Bibtex => {
                return Err(Error::unusable("a picture is written as SVG or LaTeX"));
            }
        };
        templates::latex_file(&templates::fill("figure.tikz", &context)?, None, &["tikz"], wrapping)
    }
}
