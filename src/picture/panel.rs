//! A window on the plane, and its place on the page. Shapes are clipped to it exactly and only then
//! rounded, so an enlargement of any depth is true.

use super::style::{Label, Run};
use crate::algebra::{HalfPlane, Positive, Rational, Vector, polygon};

/// In points, measured from the top left of the page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

pub const MAIN: Frame = Frame { left: 50.0, top: 8.0, width: 296.0, height: 296.0 };
pub const INSET: Frame = Frame { left: 232.0, top: 16.0, width: 104.0, height: 96.0 };

pub struct Panel {
    /// The lower left corner.
    origin: [Rational; 2],
    pub size: [Positive; 2],
    pub frame: Frame,
    /// Anticlockwise from the origin.
    pub corners: Vec<Vector>,
    pub sides: Vec<HalfPlane>,
}

fn tick_label(x: &Rational) -> Label {
    match x.magnitude() {
        power @ (..-4 | 6..) => {
            Label(vec![Run::Scientific((x * Rational::ten_to(-power)).decimal(12), power)])
        }
        _ => Label::formula(x.decimal(12).into()),
    }
}

impl Panel {
    pub fn new(origin: [Rational; 2], size: [Positive; 2], frame: Frame) -> Panel {
        let [left, bottom] = origin.clone();
        let right = &left + &*size[0];
        let top = &bottom + &*size[1];
        let corners = [[&left, &bottom], [&right, &bottom], [&right, &top], [&left, &top]];
        let corners = corners.map(|[x, y]| Vector::cleared([x, y, &Rational::ONE]).0).to_vec();
        let sides = polygon::sides(&corners)
            .map(|(p, q)| HalfPlane::closed(p.cross(q).primitive()))
            .collect();
        Panel { origin, size, frame, corners, sides }
    }

    /// Where an axis starts and how long it is, to show these two values with a margin.
    pub fn extent(low: &Rational, high: &Rational) -> (Rational, Positive) {
        match Positive::new(high - low) {
            Some(span) => {
                (low - &*span * Rational::ratio::<25>(1), span.times(&Positive::ratio::<27, 25>()))
            }
            None => (low - Rational::ONE, Positive::ratio::<2, 1>()),
        }
    }

    /// The square that holds the triangle of pairs, with a margin.
    pub fn whole_plane() -> Panel {
        let origin = [Rational::ratio::<100>(-1), Rational::ratio::<100>(49)];
        Panel::new(origin, [Positive::ratio::<13, 25>(), Positive::ratio::<13, 25>()], MAIN)
    }

    /// How far along an axis the number is, from 0 to 1.
    pub fn share(&self, axis: usize, x: &Rational) -> f64 {
        ((x - &self.origin[axis]) / &self.size[axis]).to_f64()
    }

    pub fn place(&self, [x, y]: &[Rational; 2]) -> [f64; 2] {
        let Frame { left, top, width, height } = self.frame;
        [left + width * self.share(0, x), top + height * (1.0 - self.share(1, y))]
    }

    /// Round numbers along an axis, counted from `zero`, each with its label.
    pub fn ticks(&self, axis: usize, zero: &Rational) -> Vec<(Rational, Label)> {
        let size = &self.size[axis];
        let is_small = self.frame.width <= 200.0;
        let rough = size.times(&if is_small {
            Positive::ratio::<1, 5>()
        } else {
            Positive::ratio::<1, 8>()
        });
        let unit = Positive::ten_to(rough.magnitude());
        let factors = [
            Positive::ratio::<1, 1>(),
            Positive::ratio::<2, 1>(),
            Positive::ratio::<5, 1>(),
            Positive::ratio::<10, 1>(),
        ];
        let step = factors
            .iter()
            .map(|factor| unit.times(factor))
            .find(|step| **step >= *rough)
            .unwrap_or(rough);
        let first = -&(Rational::from(((zero - &self.origin[axis]) / &step).floor()) * &*step);
        // A small panel has room for three labels.
        let is_crowded = is_small && &*step * Rational::from(4) <= **size;
        let step = &*step * Rational::from(if is_crowded { 2 } else { 1 });
        let end = &self.origin[axis] + &**size;
        let offsets = std::iter::successors(Some(first), |offset| Some(offset + &step));
        // The count is a second limit, in case the arithmetic has run out of its allowance.
        offsets
            .take(12)
            .take_while(|offset| zero + offset <= end)
            .map(|offset| (zero + &offset, tick_label(&offset)))
            .collect()
    }
}
