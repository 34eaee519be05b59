//! A piecewise bound: the display of its cases, and the witness of each piece.

use super::page::{Page, sentence};
use crate::algebra::Expr;
use crate::error::Result;
use crate::render::tex::{self, Tex};
use crate::symbolic::Mix;
use crate::theorem::steps::pieces::Breakpoints;
use crate::theorem::steps::witness::Role;
use crate::theorem::{Chain, Joined, Piece, Status, tidy, tidy_pair};
use serde_json::{Value, json};

/// The rows of one display, which cannot break across pages.
const ROWS: usize = 16;

fn is_rough(piece: &Piece) -> bool {
    !matches!(piece.status(), Status::Optimal | Status::Infeasible)
}

fn interval(breakpoints: &mut Breakpoints, piece: &Piece) -> Tex {
    piece
        .interval
        .as_ref()
        .map(|own| tex::inline_chain(&breakpoints.interval(own)))
        .unwrap_or_default()
}

fn exhibit(page: &Page, mix: &Mix) -> Result<Value> {
    let pair = Chain::equation(
        Expr::point(page.statement.pair().map(Expr::name)),
        tidy_pair(&mix.coordinates()?),
    );
    let weights = mix
        .terms
        .iter()
        .filter(|_| mix.terms.len() > 1)
        .map(|term| tex::inline(&tidy(&term.weight)).math());
    Ok(json!({
        "pair": sentence([&pair]),
        "words": tex::listed(
            mix.words().map(|word| tex::derivation(&word, page.theorem.letter()).math())
        ),
        "weights": tex::listed(weights),
    }))
}

fn proof(
    page: &Page,
    breakpoints: &mut Breakpoints,
    Joined { piece, parts }: &Joined,
) -> Result<Option<Value>> {
    let Some(witness) = &piece.witness else { return Ok(None) };
    let mut approaches = Vec::new();
    for part in parts {
        if let Some(mix) = part.witness.as_ref().and_then(|own| own.feasible.as_ref()) {
            approaches.push(json!({
                "interval": interval(breakpoints, part).math(),
                "mix": exhibit(page, mix)?,
            }));
        }
    }
    let role = if piece.is_attained() { Role::Attaining } else { Role::Limit };
    Ok(Some(json!({
        "interval": interval(breakpoints, piece).math(),
        "case": witness.case + 1,
        "mix": exhibit(page, &witness.mix)?,
        "checks": sentence(&page.statement.checks(witness.case, &witness.mix, role)?),
        "feasible": approaches,
    })))
}

pub fn context(page: &Page) -> Result<Value> {
    let theorem = page.theorem;
    let mut breakpoints = Breakpoints::new(theorem.letter());
    let mut rows = Vec::new();
    let mut proofs = Vec::new();
    let mut widest_value = 0.0_f64;
    let mut widest_interval = 0.0_f64;
    for joined in theorem.joined() {
        let interval = interval(&mut breakpoints, &joined.piece);
        let value = joined.piece.function().map(|value| page.setter.formula(&tidy(value)));
        widest_interval = widest_interval.max(interval.width);
        widest_value = widest_value.max(value.as_ref().map_or(0.0, |value| value.width));
        rows.push(json!({
            "interval": interval.solid(),
            "rough": is_rough(&joined.piece),
            "cell": value.as_ref().map(Tex::solid),
            "value": value.clone().map(|value| page.setter.display(value, ".")),
        }));
        proofs.extend(proof(page, &mut breakpoints, &joined)?);
    }
    // The rest of the line is for the name of the function, the brace and the word "if".
    let fits = widest_value + widest_interval < page.setter.line - 45.0;
    let definitions = breakpoints.definitions().into_iter().map(|(name, shown)| {
        match page.defined(name, shown).as_slice() {
            [digits, equation] => {
                format!("{} is a root of {}", sentence([digits]), sentence([equation]))
            }
            other => sentence(other),
        }
    });
    Ok(json!({
        "estimate": page.estimate(&page.symbol(), ","),
        "tables": rows.chunks(ROWS).filter(|_| fits).collect::<Vec<_>>(),
        "rows": rows,
        "pieces": proofs,
        "any_rough": theorem.parts().any(is_rough),
        "any_infeasible": theorem.parts().any(|part| part.infeasible),
        "any_proved": !theorem.parts().all(is_rough),
        "breakpoints": definitions.collect::<Vec<_>>(),
    }))
}
