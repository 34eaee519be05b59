//! The theorem that some exponent pair has the value.

use super::approach::{self, Facts};
use super::export::{Export, Lemma, Part, Proved};
use super::script::Script;
use crate::certificate::{Condition, Relation};
use crate::error::Result;
use crate::problem::{Lookup, evaluate};
use crate::symbolic::Witness;

fn condition(export: &Export, condition: &Condition, names: &Lookup) -> Result<String> {
    let left = export.syntax.function(&evaluate(&condition.left, names)?);
    let right = export.syntax.function(&evaluate(&condition.right, names)?);
    Ok(match condition.relation {
        Relation::Greater => format!("{right} < {left}"),
        Relation::AtLeast => format!("{right} <= {left}"),
        Relation::Equal => format!("{left} == {right}"),
        other => format!("{left} {} {right}", other.symbol()),
    })
}

/// The problem's `requires`, where they depend on the variable.
pub fn requirements(export: &Export, part: &Part) -> Result<Option<Lemma>> {
    let instance = &export.instance;
    let moving = instance
        .stated
        .requires
        .iter()
        .zip(&instance.requires)
        .filter(|(_, slack)| slack.constant().is_none());
    let conditions = moving
        .map(|(own, _)| condition(export, own, &instance.parameters))
        .collect::<Result<Vec<_>>>()?;
    Ok((!conditions.is_empty()).then(|| Lemma {
        comment: "The parameters meet what the problem requires.".into(),
        name: format!("admissible{}", part.suffix),
        statement: format!("{}{}", part.quantifier, conditions.join(" /\\ ")),
        proof: [part.opening.as_slice(), &["decide_all.".into()]].concat(),
    }))
}

/// The further inequalities. They are about the k and l that exist, unless those are a limit.
fn claims(export: &Export, part: &Part, witness: &Witness) -> Result<Vec<String>> {
    let mut names = export.instance.parameters.clone();
    names.push(("value".into(), witness.value.clone()));
    if witness.feasible.is_some() {
        let unknowns = export.theorem.problem().unknowns().into_iter().map(String::from);
        names.extend(unknowns.zip(witness.unknowns(&witness.mix, &witness.choice.free)?));
    }
    let stated = &export.theorem.certificate().claim.parts[part.index].inequalities;
    stated.iter().map(|claim| condition(export, claim, &names)).collect()
}

pub fn theorem(export: &Export, part: &Part) -> Result<Option<(Lemma, Proved)>> {
    let Some(witness) = &part.piece.witness else { return Ok(None) };
    let mut script = Script::new(export, &part.opening)?;
    let point = script.mix(&witness.mix)?;
    let mut claims = claims(export, part, witness)?;
    let at_pair = format!("{} {}", witness.case + 1, export.arguments());
    let value = export.syntax.function(&witness.value);
    let others = witness.others.iter().map(|mix| script.mix(mix)).collect::<Result<Vec<_>>>()?;
    let pairs = export.memberships(witness.case, "exponent_pair").join(" /\\ ");
    let unknowns = export.unknowns();
    let exists = format!("exists {unknowns}, {pairs} /\\ feasible_{at_pair} /\\\n    ");
    let (comment, claim) = if let Some(source) = &witness.feasible {
        let facts = Facts { limit: &point, feasible: &script.mix(source)?, others: &others };
        script.lines.extend(claims.iter().map(|_| "split; [decide_all|].".to_owned()));
        script.lines.extend(approach::lines(export, part, witness, source, &facts)?);
        claims.push(match export.is_minimum() {
            true => format!("forall d, 0 < d -> {exists}value_{at_pair} < {value} + d"),
            false => format!("forall d, 0 < d -> {exists}{value} - d < value_{at_pair}"),
        });
        ("Feasible exponent pairs come arbitrarily close to this value.", claims.join(" /\\\n  "))
    } else {
        let mut steps = vec![format!("do {} eexists.", 2 * export.pairs.len())];
        let free = witness.choice.free.iter();
        steps.extend(free.map(|value| format!("exists {}.", export.syntax.atom(value))));
        for fact in [&point].into_iter().chain(&others) {
            steps.push(format!("split; [exact (under_pair _ _ {fact} ltac:(decide_all))|]."));
        }
        steps.push("expose. decide_value.".into());
        script.lines.push(steps.join(" "));
        claims.insert(0, format!("{exists}value_{at_pair} == {value}"));
        ("Some exponent pair is feasible and has this value.", claims.join(" /\\\n    "))
    };
    let name = format!("bound{}", part.suffix);
    let statement = format!("{}{claim}", part.quantifier);
    let lemma =
        Lemma { comment: comment.into(), name: name.clone(), statement, proof: script.lines };
    Ok(Some((lemma, Proved { name, claim })))
}
