//! LaTeX tables: of optima, in the manner of the published ones, and of pairs.

use super::{templates, tex};
use crate::algebra::Function;
use crate::error::Result;
use crate::pairs::Derivation;
use crate::prove::Solution;
use crate::theorem::Status;
use serde_json::json;

/// The share of the line that the columns have, after the gaps between them.
fn widths(header: &[String], rows: &[Vec<String>]) -> Vec<String> {
    let natural = |column: usize| {
        rows.iter()
            .chain([&header.to_vec()])
            .filter_map(|row| row.get(column))
            .map(|cell| tex::width(cell.trim_matches('$')))
            .fold(8.0, f64::max)
    };
    let mut widths: Vec<f64> = (0..header.len()).map(natural).collect();
    let room = 355.0 - 8.0 * (header.len() as f64 - 1.0);
    // The widest columns give way first; their cells can break.
    let mut cap = room;
    while cap > 10.0 && widths.iter().map(|width| width.min(cap)).sum::<f64>() > room {
        cap -= 1.0;
    }
    widths.drain(..).map(|width| format!("{:.3}", width.min(cap) / 360.0)).collect()
}

pub fn table(header: &[String], rows: &[Vec<String>], note: &str, fragment: bool) -> Result<String> {
    let context =
        json!({ "header": header, "rows": rows, "widths": widths(header, rows), "note": note, "fragment": fragment });
    let packages: &[&str] = if fragment { &["amsmath"] } else { &["amsmath", "longtable"] };
    templates::latex_file(&templates::fill("table.tex", &context)?, None, packages, fragment)
}

pub fn cell(value: &Function) -> String {
    format!("${}$", tex::inline(value))
}

pub fn word_cell(derivation: &Derivation) -> String {
    format!("${}$", tex::derivation(derivation, ""))
}

/// The witness and the value of a row. A value that is not proved optimal is marked.
pub fn solution_cells(solution: &Solution) -> [String; 2] {
    let piece = solution.piece();
    let mark = if solution.status() == Status::Optimal { "" } else { "$^\\dagger$" };
    match (&piece.witness, &piece.limit) {
        (_, Some(limit))
            if let Some(radicals) = tex::radicals(&limit.value).filter(|radicals| tex::width(radicals) < 140.0) =>
        {
            let prefix = tex::word(&limit.head, "");
            [
                format!("${prefix}\\,\\allowbreak ({})^\\infty(0,1)$", tex::word(&limit.period, "")),
                format!("${radicals}${mark}"),
            ]
        }
        (Some(witness), _) => [format!("${}$", tex::combination(&witness.point, "")), cell(&witness.value) + mark],
        (None, _) if piece.infeasible => ["no feasible pair".into(), "--".into()],
        (None, _) => ["undecided".into(), "--".into()],
    }
}
