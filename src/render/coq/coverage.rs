//! One theorem for a whole range of reals: wherever the variable is, one of the pieces holds it.

use super::export::{Export, Lemma, Part, RationalEnd};

/// A piece's claim, and the name of the theorem that proves it.
pub struct Proved {
    pub name: String,
    pub claim: String,
}

pub fn theorem(export: &Export, parts: &[(Part, Option<Proved>)]) -> Option<Lemma> {
    let x = &export.syntax.variable;
    let ends = parts.iter().map(|(part, _)| part.piece.interval.as_ref().map(RationalEnd::both));
    let ends: Vec<[RationalEnd; 2]> = ends.collect::<Option<_>>()?;
    let mut options = Vec::new();
    let mut proof = vec![format!("intros {x} Range.")];
    for (index, (Part { condition, .. }, proved)) in parts.iter().enumerate() {
        let tactic = if let Some(Proved { name, claim }) = proved {
            options.push(format!("({condition}) /\\ ({claim})"));
            format!("split; [lra|apply {name}; lra]")
        } else {
            options.push(format!("({condition})"));
            "lra".into()
        };
        let Some([RationalEnd { at: next, .. }, _]) = ends.get(index + 1) else {
            proof.push(format!("{tactic}."));
            break;
        };
        let RationalEnd { at: end, included } = &ends[index][1];
        proof.push(match included {
            true => format!("destruct (Qlt_le_dec {end} {x}) as [After|]; [right|left; {tactic}]."),
            false => {
                format!("destruct (Qlt_le_dec {x} {end}) as [|After]; [left; {tactic}|right].")
            }
        });
        if next != end {
            options.push(format!(
                "({end} < {x} /\\ {x} < {next}) (* around an irrational breakpoint *)"
            ));
            proof.push(format!(
                "destruct (Qlt_le_dec {x} {next}) as [|Gap]; \
                 [left; lra|right; clear After; rename Gap into After]."
            ));
        }
        proof
            .push("generalize (conj After (proj2 Range)); clear Range After; intros Range.".into());
    }
    let from = &ends.first()?[0].at;
    let to = &ends.last()?[1].at;
    let statement =
        format!("forall {x} : Q, {from} <= {x} <= {to} ->\n  {}", options.join(" \\/\n  "));
    Some(Lemma {
        comment: "The pieces cover the range.".into(),
        name: "piecewise".into(),
        statement,
        proof,
    })
}
