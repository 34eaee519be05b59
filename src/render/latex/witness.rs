//! The part of a proof that exhibits the pair with every step: Jordan forms, words, weights,
//! substitution.

use super::page::Page;
use crate::error::Result;
use crate::render::tex::{self, Tex};
use crate::symbolic::{Mix, Witness};
use crate::theorem::steps::sources::Matrix;
use crate::theorem::steps::witness::{Exhibit, Role};
use crate::theorem::{Chain, tidy};
use serde_json::{Value, json};

fn named_matrix(name: Tex, matrix: &Matrix) -> Tex {
    name + Tex::operator("=") + tex::matrix(matrix)
}

fn side_by_side(page: &Page, matrices: impl IntoIterator<Item = Tex>) -> String {
    page.setter.display(Tex::join(matrices, &(Tex::new(",\\quad ", 15.0) + Tex::pause())), ".")
}

/// The processes and the seeds that the witnesses use.
pub fn ingredients(page: &Page) -> Result<Value> {
    let processes = page.theorem.processes().into_iter();
    let matrices = processes.map(|(letter, matrix)| {
        named_matrix(Tex::characters(&letter.to_char().to_string()), &matrix)
    });
    Ok(json!({ "matrices": side_by_side(page, matrices), "seeds": page.seeds()? }))
}

fn homogeneous_names(chains: &[Chain]) -> String {
    Tex::join(chains.iter().map(|chain| tex::inline(&chain.first)), &Tex::operator(":"))
        .solid()
        .into()
}

fn term(page: &Page, term: &Exhibit, end: &str) -> Value {
    let variable = page.theorem.letter();
    let mut word =
        tex::inline(&term.name) + Tex::operator("=") + tex::derivation(&term.word, variable);
    if variable.is_empty() && !term.word.word.factors().is_empty() {
        word = word + Tex::operator("=") + tex::inline(&term.pair);
    }
    json!({
        "word": page.setter.display(word, end),
        "names": homogeneous_names(&term.homogeneous),
        "coordinates": page.setter.displays(&term.homogeneous, "."),
    })
}

fn mix(page: &Page, witness: &Witness, mix: &Mix, role: Role) -> Result<Value> {
    let steps = page.statement.mix_steps(mix, role)?;

    let is_family = page.theorem.range().is_some();
    let checks = (!is_family).then(|| page.statement.checks(witness, role)).transpose()?;
    let end = |number: usize| if is_family || number == steps.terms.len() { "." } else { "" };
    let terms: Vec<Value> =
        steps.terms.iter().zip(1..).map(|(own, number)| term(page, own, end(number))).collect();
    let coordinates = match is_family {
        true => page.setter.displays(&steps.homogeneous, "."),
        false => page.setter.display(tex::inline_chain(&steps.pair), "."),
    };
    Ok(json!({
        "terms": terms,
        "weights": page.setter.displays(&steps.weights, ","),
        "names": homogeneous_names(&steps.homogeneous),
        "coordinates": coordinates,
        "choices": page.choices(witness, role)?,
        // A family's conditions are shown together with its other signs.
        "checks": checks.map(|checks| page.setter.displays(&checks, ".")),
    }))
}

pub fn context(page: &Page) -> Result<Value> {
    let Some(witness) = &page.theorem.first().witness else { return Ok(json!({})) };
    let exponent = page.statement.letters.local(&["n", "j"]);
    let mut powers = Vec::new();
    for form in page.theorem.jordan_forms()? {
        let power = named_matrix(
            Tex::characters("J") + tex::name(&exponent).script('^'),
            &form.power(&exponent)?,
        );
        powers.push(json!({
            "block": form.block,
            "product": form.block.len() > 1,
            "form": side_by_side(
                page,
                [
                    named_matrix(Tex::characters("S"), &form.s),
                    named_matrix(Tex::characters("J"), &form.j)
                ]
            ),
            "power": page.setter.display(power, "."),
        }));
    }
    let mixes = Role::all(witness).into_iter().map(|(role, own)| mix(page, witness, own, role));
    let substitutions = page.statement.substitutions(witness)?.into_iter();
    let substitutions: Vec<Chain> =
        substitutions.map(|(objective, value)| Chain::equation(objective, tidy(&value))).collect();
    Ok(json!({
        "case": witness.case + 1,
        "exponent": tex::name(&exponent).solid(),
        "powers": powers,
        "mixes": mixes.collect::<Result<Vec<_>>>()?,
        "on_boundary": page.statement.breaks_strict_constraint(witness),
        "substituted": page.setter.displays(&substitutions, "."),
    }))
}
