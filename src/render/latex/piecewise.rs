//! A piecewise bound with every step: the witness of each piece, and its conditions.

use super::page::{Page, sentence};
use crate::algebra::Expr;
use crate::error::Result;
use crate::render::tex::{self, Tex};
use crate::symbolic::Mix;
use crate::theorem::steps::pieces::Breakpoints;
use crate::theorem::steps::witness::Role;
use crate::theorem::{Chain, Joined, Piece, Status, tidy, tidy_pair};
use serde_json::{Value, json};

pub fn is_rough(piece: &Piece) -> bool {
    !matches!(piece.status(), Status::Optimal | Status::Infeasible)
}

/// Where a piece holds, as in 1/2 ≤ σ ≤ 1.
pub fn range(page: &Page, breakpoints: &mut Breakpoints, piece: &Piece) -> Tex {
    let mut span = breakpoints.span(piece);
    let index = span.index.take().map(|index| Tex::new(",\\ ", 8.0) + tex::inline_chain(&index));
    tex::inline_chain(&span.inequality(page.theorem.letter())) + index.unwrap_or_default()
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
            mix.words().map(|word| tex::derivation(&word, page.theorem.word_letter()).math())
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
        if let Some((own, mix)) =
            part.witness.as_ref().and_then(|own| Some((own, own.feasible.as_ref()?)))
        {
            approaches.push(json!({
                "interval": range(page, breakpoints, part).math(),
                "mix": exhibit(page, mix)?,
                "choices": sentence(&page.statement.feasible_choices(own)),
            }));
        }
    }
    let role = if piece.is_attained() { Role::Attaining } else { Role::Limit };
    Ok(Some(json!({
        "interval": range(page, breakpoints, piece).math(),
        "case": witness.case + 1,
        "value": piece.shown_value().map(
            |value| sentence([&Chain::equation(page.symbol(), value)])
        ),
        "mix": exhibit(page, &witness.mix)?,
        "checks": sentence(&page.statement.checks(witness, role)?),
        "choices": page.inline_choices(witness),
        "feasible": approaches,
    })))
}

pub fn context(page: &Page) -> Result<Value> {
    let mut breakpoints = Breakpoints::new(page.statement);
    let mut proofs = Vec::new();
    for joined in page.theorem.joined() {
        proofs.extend(proof(page, &mut breakpoints, &joined)?);
    }
    Ok(json!({ "pieces": proofs, "breakpoints": tex::listed(page.breakpoints(&breakpoints)) }))
}
