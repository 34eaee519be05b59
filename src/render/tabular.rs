//! LaTeX tables: of optima, in the manner of the published ones, and of pairs.

use super::format::Layout;
use super::templates::{self, Wrapping};
use super::tex::{self, Tex};
use crate::algebra::{Expr, Function};
use crate::error::Result;
use crate::pairs::Derivation;
use crate::theorem::{Piece, Shown, Status, Theorem, tidy};
use serde_json::json;

/// In points.
const LINE: f64 = 360.0;
const COLUMN_GAP: f64 = 8.0;
/// One of two columns of a page.
const NARROW_LINE: f64 = 170.0;

#[derive(Clone, Debug)]
pub struct Cell {
    latex: String,
    /// On one line.
    width: f64,
}

impl From<Tex> for Cell {
    fn from(tex: Tex) -> Cell {
        Cell { latex: format!("${}$", tex.breakable()), width: tex.width }
    }
}

impl Cell {
    pub fn formula(value: &Function) -> Cell {
        tex::inline(&tidy(value)).into()
    }

    pub fn name(name: &str) -> Cell {
        tex::name(name).into()
    }

    pub fn pair() -> Cell {
        tex::inline(&Expr::point(["k", "l"].map(Expr::name))).into()
    }

    pub fn word(derivation: &Derivation) -> Cell {
        tex::derivation(derivation, "").into()
    }

    pub fn text(text: &str) -> Cell {
        Cell { latex: tex::text(text), width: Tex::characters(text).width }
    }

    /// Text that is LaTeX already, and as wide as this.
    pub fn set(latex: String, width: f64) -> Cell {
        Cell { latex, width }
    }

    /// For a narrow column. It may break after a slash, and between the parts of a name like
    /// TrudgianYang23.
    pub fn divisible(text: &str) -> Cell {
        let characters: Vec<char> = text.chars().collect();
        let begins_part = |c: &char| c.is_ascii_uppercase() || c.is_ascii_digit();
        let stay_together =
            |a: &char, b: &char| *a != '/' && !(a.is_ascii_lowercase() && begins_part(b));
        let runs = characters.chunk_by(stay_together).map(|run| tex::text(&String::from_iter(run)));
        Cell { latex: runs.collect::<Vec<_>>().join("\\allowbreak{}"), ..Cell::text(text) }
    }

    pub fn small(text: &str) -> Cell {
        let cell = Cell::divisible(text);
        Cell { latex: format!("\\footnotesize {}", cell.latex), ..cell }
    }

    /// Adds a footnote's mark.
    pub fn mark(&mut self, command: &str) {
        self.latex += &format!("$^{command}$");
        self.width += 6.0;
    }
}

/// The width of each column on a line. The widest give way first; their cells can break.
fn widths(rows: &[&[Cell]], line: f64) -> Vec<f64> {
    let count = rows.first().map_or(0, |row| row.len());
    let natural = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width).fold(8.0, f64::max)
    };
    let widths: Vec<f64> = (0..count).map(natural).collect();
    let room = line - COLUMN_GAP * (count as f64 - 1.0);
    let mut cap = room;
    while cap > 10.0 && widths.iter().map(|width| width.min(cap)).sum::<f64>() > room {
        cap -= 1.0;
    }
    widths.iter().map(|width| width.min(cap)).collect()
}

/// The rows, across as many pages as they need. On a short line the wide columns share the loss.
pub fn body(header: Option<&[Cell]>, rows: &[Vec<Cell>], wrapping: Wrapping) -> Result<String> {
    let all: Vec<&[Cell]> = header.into_iter().chain(rows.iter().map(Vec::as_slice)).collect();
    let least = widths(&all, NARROW_LINE);
    let widths = widths(&all, LINE);
    let gaps = COLUMN_GAP * (widths.len() as f64 - 1.0);
    let total = widths.iter().sum::<f64>() + gaps;
    let narrow = least.iter().sum::<f64>() + gaps;
    // Between a narrow line and a full one, each column grows in proportion.
    let column = |(least, most): (&f64, &f64)| {
        if most <= least {
            return format!("p{{{most:.1}pt}}");
        }
        let share = (1000.0 * (most - least) / (total - narrow)).floor();
        format!("p{{\\dimexpr{least:.1}pt+(\\corputline-{:.1}pt)*{share}/1000}}", narrow + 0.5)
    };
    let line = |row: &[Cell]| {
        row.iter()
            .map(|cell| format!("\\raggedright {}", cell.latex))
            .collect::<Vec<_>>()
            .join(" & ")
    };
    let context = json!({
        "header": header.map(line),
        "rows": rows.iter().map(|row| line(row)).collect::<Vec<_>>(),
        "width": format!("{:.1}pt", total + 1.0),
        "columns": least.iter().zip(&widths).map(column).collect::<Vec<_>>().join(" "),
        "long": wrapping == Wrapping::Document,
    });
    templates::fill("table.tex", &context)
}

/// `notes` are sentences in plain text.
pub fn table(
    header: &[Cell],
    rows: &[Vec<Cell>],
    notes: &[String],
    layout: Layout,
) -> Result<String> {
    let (wrapping, packages): (_, &[&str]) = match layout {
        Layout::LatexFragment => (Wrapping::Fragment, &["amsmath"]),
        _ => (Wrapping::Document, &["amsmath", "longtable"]),
    };
    let mut text = body(Some(header), rows, wrapping)?;
    if !notes.is_empty() {
        let notes = tex::text(&notes.join(" "));
        text += &format!("\n{{\\emergencystretch=\\hsize\\noindent {notes}\\par}}\n");
    }
    templates::latex_file(&text, None, packages, wrapping)
}

/// A periodic word with its value in radicals, if that is short.
fn periodic(piece: &Piece) -> Option<[Cell; 2]> {
    let limit = piece.limit.as_ref()?;
    let Shown::Radicals(value) = Shown::of(&limit.value, "x", 1) else { return None };
    let value = Some(tex::inline(&value.first)).filter(|value| value.width < LINE / 2.0)?;
    Some([tex::periodic(limit).into(), value.into()])
}

/// A value that is not proved optimal is marked.
pub fn witness_and_value(piece: &Piece) -> [Cell; 2] {
    let Some(witness) = &piece.witness else {
        return [if piece.infeasible { "no feasible pair" } else { "undecided" }, "--"]
            .map(Cell::text);
    };
    let [word, mut value] = periodic(piece)
        .unwrap_or_else(|| [tex::mix(&witness.mix, "").into(), Cell::formula(&witness.value)]);
    if piece.status() != Status::Optimal {
        value.mark("\\dagger");
    }
    [word, value]
}

/// The pairs after the first, and the free variables.
pub fn further_choices(theorem: &Theorem) -> Cell {
    let Some(witness) = &theorem.first().witness else { return Cell::text("--") };
    let letters = theorem.problem().letters.iter().skip(1);
    let pairs = letters.zip(&witness.others).map(|(names, mix)| {
        tex::inline(&Expr::point(names.iter().map(Expr::name)))
            + Tex::operator("=")
            + tex::mix(mix, "")
    });
    let free = theorem.free().iter().zip(&witness.choice.free);
    let free =
        free.map(|(name, value)| tex::name(name) + Tex::operator("=") + tex::inline(&tidy(value)));
    Tex::join(pairs.chain(free), &(Tex::new(",\\ ", 6.0) + Tex::pause())).into()
}
