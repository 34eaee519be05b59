//! A piecewise bound: the display of its cases, and the witness of each piece.

use super::witness::checks;
use super::{Page, listed, math, tex};
use crate::algebra::Real;
use crate::error::Result;
use crate::symbolic::Combination;
use crate::symbolic::closed_form::coordinates;
use crate::theorem::Piece;
use crate::theorem::Status;
use serde_json::{Value, json};

/// The rows of one display, which cannot break across pages.
const ROWS: usize = 16;

/// The breakpoints that are too long to write in place, with their definitions.
struct Breakpoints<'a> {
    variable: &'a str,
    named: Vec<(Real, String)>,
}

impl Breakpoints<'_> {
    fn end(&mut self, x: &Real) -> String {
        if let Some(x) = x.rational().filter(|x| x.to_string().len() <= 17) {
            return tex::inline(&x.clone().into());
        }
        let index = self.named.iter().position(|(known, _)| known.compare(x).is_eq()).unwrap_or(self.named.len());
        let name = format!("{{{}}}_{{{}}}", tex::name(self.variable), index + 1);
        if index == self.named.len() {
            let decimal = tex::decimal(&x.enclosure(200).0, 15);
            let definition = match (x, tex::radicals(x)) {
                (Real::Root { polynomial, .. }, None) => {
                    format!("${name}={decimal}$ is a root of ${}$", tex::equation(polynomial, self.variable))
                }
                (_, radicals) => math(format!("{name}={}={decimal}", radicals.unwrap_or_default())),
            };
            self.named.push((x.clone(), definition));
        }
        name
    }

    fn interval(&mut self, piece: &Piece) -> String {
        let variable = tex::name(self.variable);
        let less = |included: &bool| if *included { "\\le " } else { "<" };
        match &piece.interval {
            Some([(from, _), _]) if piece.only_point().is_some() => format!("{variable}={}", self.end(from)),
            Some([(from, first), (to, last)]) => {
                format!("{}{}{variable}{}{}", self.end(from), less(first), less(last), self.end(to))
            }
            None => variable,
        }
    }
}

pub fn context(page: &Page) -> Result<Value> {
    let (reading, variable) = (page.reading, page.reading.variable());
    let mut breakpoints = Breakpoints { variable, named: Vec::new() };
    let words = |mix: &Combination| {
        listed(mix.terms.iter().map(|term| math(tex::derivation(&term.derivation.under(&mix.prefix), variable))))
    };
    let pair = |mix: &Combination| coordinates(&mix.pair).map(|pair| math(format!("(k,l)={}", tex::pair(&pair))));
    let (mut pieces, mut rows, mut widths) = (Vec::new(), Vec::new(), [0.0f64; 2]);
    for (piece, members) in reading.pieces() {
        let (interval, rough) =
            (breakpoints.interval(&piece), !matches!(piece.status(), Status::Optimal | Status::Infeasible));
        let value = piece.value().map(tex::function);
        let cell = value.as_ref().map_or("\\text{no value}".into(), |value| value.replace("\\frac", "\\dfrac"));
        widths = [widths[0].max(tex::width(&cell)), widths[1].max(tex::width(&interval))];
        rows.push(json!({ "value": cell, "interval": interval, "rough": rough }));
        let mut entry = json!({ "interval": interval, "rough": rough, "value": value.map(|value| tex::display(&format!("{value}."))), "words": null });
        if let Some(witness) = &piece.witness {
            let mut feasible = Vec::new();
            for (member, mix) in
                members.iter().filter_map(|member| Some((member, member.witness.as_ref()?.feasible.as_ref()?)))
            {
                feasible
                    .push(json!({ "interval": breakpoints.interval(member), "pair": pair(mix)?, "words": words(mix) }));
            }
            let weights = witness
                .point
                .terms
                .iter()
                .filter(|_| witness.point.terms.len() > 1)
                .map(|term| math(tex::inline(&term.weight)));
            let checks =
                checks(&page.instance.cases[witness.case], &witness.point, witness.feasible.is_some(), tex::inline)?;
            let more = json!({
                "case": witness.case + 1,
                "words": words(&witness.point),
                "weights": listed(weights),
                "pair": pair(&witness.point)?,
                "checks": listed(checks.into_iter().map(math)),
                "feasible": feasible,
            });
            super::merge(&mut entry, more);
        }
        pieces.push(entry);
    }
    let fits = widths[0] + widths[1] < tex::LINE + 10.0;
    Ok(json!({
        "estimate": page.estimate(None, ","),
        "tables": rows.chunks(ROWS).filter(|_| fits).collect::<Vec<_>>(),
        "any_rough": pieces.iter().any(|piece| piece["rough"] == true),
        "any_infeasible": reading.parts().any(|part| part.infeasible),
        "any_proved": reading.parts().any(|part| part.infeasible || part.bound.is_some()),
        "breakpoints": breakpoints.named.iter().map(|(_, definition)| definition).collect::<Vec<_>>(),
        "pieces": pieces,
    }))
}
