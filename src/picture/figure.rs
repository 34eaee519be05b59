//! A figure as paths, dots and labels on a page.

use super::panel::{Frame, Panel};
use super::style::{BLACK, Label, Style};
use crate::algebra::{HalfPlane, Rational, Vector, polygon};

/// In points. It fits the line of an amsart page.
pub const WIDTH: f64 = 356.0;
const ROW: f64 = 12.0;
/// In characters.
const CAPTION_WIDTH: usize = 76;

/// Which part of a label is at its place.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Across,
    Up,
}

#[derive(Clone, Debug)]
pub enum Mark {
    Path { points: Vec<[f64; 2]>, closed: bool, style: Style },
    Text { at: [f64; 2], anchor: Anchor, direction: Direction, label: Label },
}

/// A picture that is ready to be written.
#[derive(Clone, Debug)]
pub struct Figure {
    pub(crate) title: String,
    pub(crate) marks: Vec<Mark>,
    /// Where the next line of the legend or of a caption would stand.
    pub(crate) height: f64,
    keys: usize,
}

impl Figure {
    /// The legend starts at `depth`.
    pub(crate) fn new(title: &str, depth: f64) -> Figure {
        Figure { title: title.into(), marks: Vec::new(), height: depth, keys: 0 }
    }

    /// Neither SVG nor a TikZ node breaks its own lines, so that is done here.
    pub(crate) fn caption(&mut self, sentence: &str) {
        let mut lines: Vec<String> = Vec::new();
        for word in sentence.split(' ') {
            match lines
                .last_mut()
                .filter(|line| line.chars().count() + word.chars().count() < CAPTION_WIDTH)
            {
                Some(line) => *line += &format!(" {word}"),
                None => lines.push(word.into()),
            }
        }
        for line in lines {
            self.label([20.0, self.height], Anchor::Start, Label::text(line));
            self.height += ROW;
        }
    }

    /// The next entry of the legend, which has two columns.
    pub(crate) fn key(&mut self, style: Style, label: Label) {
        let starts_row = self.keys.is_multiple_of(2);
        self.keys += 1;
        if starts_row {
            self.height += ROW;
        }
        let x = if starts_row { 20.0 } else { 190.0 };
        let y = self.height - ROW;
        match style {
            Style::Line { .. } => self.path(vec![[x, y], [x + 18.0, y]], style),
            Style::Area { .. } => {
                self.rectangle(Frame { left: x, top: y - 4.0, width: 18.0, height: 8.0 }, style)
            }
            Style::Dot { .. } => self.path(vec![[x + 9.0, y]], style),
        }
        self.label([x + 23.0, y], Anchor::Start, label);
    }

    pub(crate) fn path(&mut self, points: Vec<[f64; 2]>, style: Style) {
        self.marks.push(Mark::Path { points, closed: false, style });
    }

    fn rectangle(&mut self, Frame { left, top, width, height }: Frame, style: Style) {
        let points = vec![
            [left, top],
            [left + width, top],
            [left + width, top + height],
            [left, top + height],
        ];
        self.marks.push(Mark::Path { points, closed: true, style });
    }

    pub(crate) fn label(&mut self, at: [f64; 2], anchor: Anchor, label: Label) {
        self.marks.push(Mark::Text { at, anchor, direction: Direction::Across, label });
    }

    /// Draws what the panel shows of a convex polygon, a segment or a point.
    pub(crate) fn shape(&mut self, panel: &Panel, shape: &[Vector], style: Style) {
        if let Some(part) = polygon::intersect(shape, &panel.sides) {
            let points = part
                .iter()
                .filter_map(Vector::coordinates)
                .map(|point| panel.place(&point))
                .collect();
            self.marks.push(Mark::Path { points, closed: part.len() > 2, style });
        }
    }

    pub(crate) fn dot(&mut self, panel: &Panel, point: &Vector, style: Style) {
        self.shape(panel, std::slice::from_ref(point), style);
    }

    /// Draws the line where a form vanishes.
    pub(crate) fn line(&mut self, panel: &Panel, form: &Vector, style: Style) {
        let both = [form.clone(), form.negated()].map(HalfPlane::closed);
        if let Some(segment) =
            polygon::intersect(&panel.corners, &both).filter(|segment| segment.len() == 2)
        {
            self.shape(panel, &segment, style);
        }
    }

    /// Marks what an inset enlarges, and hides what lies under it and its labels.
    pub(crate) fn open_inset(&mut self, main: &Panel, inset: &Panel) {
        self.shape(main, &inset.corners, super::style::THIN);
        let Frame { left, top, width, height } = inset.frame;
        let cleared =
            Frame { left: left - 46.0, top: top - 5.0, width: width + 52.0, height: height + 29.0 };
        self.rectangle(cleared, Style::Area { colour: "FFFFFF" });
    }

    /// The frame, with ticks counted from `zero`, and the names of the axes.
    pub(crate) fn axes(&mut self, panel: &Panel, zero: &[Rational; 2], [across, up]: [Label; 2]) {
        let thin = Style::Line { colour: BLACK, width: 0.5, dash: 0.0 };
        let Frame { left, top, width, height } = panel.frame;
        let bottom = top + height;
        self.shape(panel, &panel.corners, thin);
        for (x, label) in panel.ticks(0, &zero[0]) {
            let x = left + width * panel.share(0, &x);
            self.path(vec![[x, bottom], [x, bottom + 3.0]], thin);
            self.label([x, bottom + 9.0], Anchor::Middle, label);
        }
        for (y, label) in panel.ticks(1, &zero[1]) {
            let y = bottom - height * panel.share(1, &y);
            self.path(vec![[left - 3.0, y], [left, y]], thin);
            self.label([left - 5.0, y], Anchor::End, label);
        }
        self.label([left + width / 2.0, bottom + 19.0], Anchor::Middle, across);
        let at = [left - 40.0, top + height / 2.0];
        self.marks.push(Mark::Text {
            at,
            anchor: Anchor::Middle,
            direction: Direction::Up,
            label: up,
        });
    }

    /// The axes of k and l themselves.
    pub(crate) fn pair_axes(&mut self, panel: &Panel) {
        self.axes(panel, &[Rational::ZERO, Rational::ZERO], super::style::LETTERS.map(Label::name));
    }
}
