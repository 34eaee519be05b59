//! How marks look, and what labels say.

use crate::algebra::{Decimal, Expr};

pub const BLACK: &str = "000000";
/// These stay distinct for readers with the common kinds of colour blindness.
pub const COLOURS: [&str; 7] =
    ["0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "555555"];
/// Beside an axis a plain l would be read as a 1, or as a stroke.
pub const LETTERS: [&str; 2] = ["k", "ℓ"];
pub const THIN: Style = Style::Line { colour: BLACK, width: 0.4, dash: 0.0 };

/// Colours are in hexadecimal. Dashes and widths keep the lines apart in black and white.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Line { colour: &'static str, width: f64, dash: f64 },
    Area { colour: &'static str },
    Dot { colour: &'static str, radius: f64 },
}

#[derive(Clone, Debug)]
pub enum Run {
    Text(String),
    Formula(Expr),
    /// Digits, times ten to a power.
    Scientific(Decimal, i64),
}

#[derive(Clone, Debug)]
pub struct Label(pub Vec<Run>);

impl Label {
    pub fn text(text: impl Into<String>) -> Label {
        Label(vec![Run::Text(text.into())])
    }

    pub fn formula(formula: Expr) -> Label {
        Label(vec![Run::Formula(formula)])
    }

    pub fn name(name: &str) -> Label {
        Label::formula(Expr::name(name))
    }
}
