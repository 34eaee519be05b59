//! A piece of mathematics in LaTeX. It knows its own size, so nobody has to look inside it.

use std::ops::Add;

/// In points. Anything narrower is kept on one line.
const UNBROKEN: f64 = 90.0;

#[derive(Clone, Debug, Default)]
pub struct Tex {
    solid: String,
    /// The same, with the places where a line may break.
    breakable: String,
    /// A generous estimate, in points.
    pub width: f64,
    /// Whether it has a fraction with a bar.
    pub tall: bool,
}

impl Tex {
    pub fn new(source: &str, width: f64) -> Tex {
        Tex { solid: source.into(), breakable: source.into(), width, tall: false }
    }

    /// Letters, digits and punctuation that stand for themselves.
    pub fn characters(source: &str) -> Tex {
        let width =
            |c: char| if c.is_ascii_uppercase() || c == 'm' || c == 'w' { 8.5 } else { 5.2 };
        Tex::new(source, source.chars().map(width).sum())
    }

    /// A sign between two formulas, with the space around it.
    pub fn operator(source: &str) -> Tex {
        Tex::new(source, 13.5)
    }

    /// A place where a line may break.
    pub fn pause() -> Tex {
        Tex { breakable: "\\allowbreak ".into(), ..Tex::default() }
    }

    pub fn join(pieces: impl IntoIterator<Item = Tex>, separator: &Tex) -> Tex {
        pieces.into_iter().reduce(|all, next| all + separator.clone() + next).unwrap_or_default()
    }

    /// Between braces or the like, where no line can break.
    pub fn enclosed(self, open: &str, close: &str) -> Tex {
        Tex { tall: self.tall, ..Tex::new(&format!("{open}{}{close}", self.solid), self.width) }
    }

    pub fn script(self, mark: char) -> Tex {
        Tex { width: self.width * 0.75, tall: false, ..self.enclosed(&format!("{mark}{{"), "}") }
    }

    pub fn fraction(num: Tex, den: Tex) -> Tex {
        let source = format!("\\frac{{{}}}{{{}}}", num.solid, den.solid);
        Tex { tall: true, ..Tex::new(&source, num.width.max(den.width) + 3.0) }
    }

    /// Brackets that grow keep their contents on one line, so they are only for what fits there.
    pub fn bracketed(self, line: f64) -> Tex {
        match self.tall {
            false => Tex::new("(", 4.0) + self + Tex::new(")", 4.0),
            true if self.width < line * 0.8 => {
                Tex { width: self.width + 15.0, ..self.enclosed("\\left(", "\\right)") }
            }
            true => Tex::new("\\Bigl(", 6.0) + self + Tex::new("\\Bigr)", 6.0),
        }
    }

    /// For a place where no line will break.
    pub fn solid(&self) -> &str {
        &self.solid
    }

    pub fn breakable(&self) -> &str {
        &self.breakable
    }

    /// For running text.
    pub fn math(&self) -> String {
        format!("${}$", if self.width < UNBROKEN { &self.solid } else { &self.breakable })
    }
}

impl Add for Tex {
    type Output = Tex;

    fn add(self, next: Tex) -> Tex {
        Tex {
            solid: self.solid + &next.solid,
            breakable: self.breakable + &next.breakable,
            width: self.width + next.width,
            tall: self.tall || next.tall,
        }
    }
}
