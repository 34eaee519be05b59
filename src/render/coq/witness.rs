//! The theorem that some exponent pair has the value.

use super::export::{Export, Lemma, Part, Proved};
use super::script::Script;
use super::syntax::membership;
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
        names.extend(["k", "l"].map(String::from).into_iter().zip(witness.mix.coordinates()?));
    }
    let stated = &export.theorem.certificate().claim.parts[part.index].inequalities;
    stated.iter().map(|claim| condition(export, claim, &names)).collect()
}

/// The lines that pass from the facts about a limit and a feasible pair to values within d of the
/// limit's.
fn approach(export: &Export, part: &Part, witness: &Witness, facts: &str) -> Vec<String> {
    let signs =
        witness.denominator_signs(&export.instance, &|f| export.theorem.sign_in(part.piece, f));
    let level = format!("{} {}", export.sense(), export.syntax.atom(&witness.value));
    let mut lines = export.syntax.data(&export.instance, witness.case, &signs).to_vec();
    lines.extend([
        "intros d Positive.".into(),
        format!(
            "destruct (approach Th _ _ _ rows objectives {level} {facts}) with (d := d) \
             as (k & l & Pair & Rest);"
        ),
        "  [repeat apply conj; first [exact I|faithfully]|decide_all|reflexivity|\
         exact Positive|]."
            .into(),
        "exists k, l. split; [exact Pair|]. revert Rest; clear; expose. \
         rewrite ?Q.max_lub_lt_iff, ?Q.min_glb_lt_iff. unfold Qdiv. lra."
            .into(),
    ]);
    lines
}

pub fn theorem(export: &Export, part: &Part) -> Result<Option<(Lemma, Proved)>> {
    let Some(witness) = &part.piece.witness else { return Ok(None) };
    let mut script = Script::new(export, &part.opening)?;
    let point = script.mix(&witness.mix)?;
    let mut claims = claims(export, part, witness)?;
    let at_pair = format!("{} {}", witness.case + 1, export.arguments());
    let value = export.syntax.function(&witness.value);
    let pair = membership(&witness.mix.prefix, "exponent_pair");
    let exists = format!("exists k l, {pair} /\\ feasible_{at_pair} /\\\n    ");
    let (comment, claim) = if let Some(feasible) = &witness.feasible {
        let feasible = script.mix(feasible)?;
        script.lines.extend(claims.iter().map(|_| "split; [decide_all|].".to_owned()));
        script.lines.extend(approach(export, part, witness, &format!("{point} {feasible}")));
        claims.push(match export.is_minimum() {
            true => format!("forall d, 0 < d -> {exists}value_{at_pair} < {value} + d"),
            false => format!("forall d, 0 < d -> {exists}{value} - d < value_{at_pair}"),
        });
        ("Feasible exponent pairs come arbitrarily close to this value.", claims.join(" /\\\n  "))
    } else {
        script.lines.push(format!(
            "do 2 eexists. split; [exact (under_pair _ _ {point} ltac:(decide_all))|]. \
             expose. decide_value."
        ));
        claims.insert(0, format!("{exists}value_{at_pair} == {value}"));
        ("Some exponent pair is feasible and has this value.", claims.join(" /\\\n    "))
    };
    let name = format!("bound{}", part.suffix);
    let statement = format!("{}{claim}", part.quantifier);
    let lemma =
        Lemma { comment: comment.into(), name: name.clone(), statement, proof: script.lines };
    Ok(Some((lemma, Proved { name, claim })))
}
