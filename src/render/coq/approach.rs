//! The proof that feasible points come arbitrarily close to the value at a limit.

use super::export::{Export, Part};
use crate::algebra::Function;
use crate::error::Result;
use crate::symbolic::{Mix, Witness};

/// The facts that the limit, the feasible pair and the further pairs are exponent pairs.
pub struct Facts<'a> {
    pub limit: &'a str,
    pub feasible: &'a str,
    pub others: &'a [String],
}

fn linear_fractional(
    export: &Export,
    part: &Part,
    witness: &Witness,
    facts: &Facts,
) -> Vec<String> {
    let Facts { limit, feasible, .. } = facts;
    let signs =
        witness.denominator_signs(&export.instance, &|f| export.theorem.sign_in(part.piece, f));
    let level = format!("{} {}", export.sense(), export.syntax.atom(&witness.value));
    let mut lines = export.syntax.data(&export.instance, witness.case, &signs).to_vec();
    lines.extend([
        "intros d Positive.".into(),
        format!(
            "destruct (approach Th _ _ _ rows objectives {level} {limit} {feasible}) with (d := d) \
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

/// The value is continuous on the straight path from the limit, and the rest of that is feasible.
fn general(
    export: &Export,
    part: &Part,
    witness: &Witness,
    source: &Mix,
    facts: &Facts,
) -> Result<Vec<String>> {
    let Facts { limit, feasible, others } = facts;
    let atom = |f: &Function| export.syntax.atom(f);
    let from = witness.unknowns(&witness.mix, &witness.choice.free)?;
    let to = witness.unknowns(source, &witness.choice.feasible)?;
    let mut path = Vec::new();
    for (index, (from, to)) in from.iter().zip(&to).enumerate() {
        let stays = (2..2 * export.pairs.len()).contains(&index);
        path.push(if stays {
            atom(from)
        } else {
            format!("(between {} {} u)", atom(from), atom(to))
        });
    }
    let value = format!("value_{}", witness.case + 1);
    let arguments = export.variable().into_iter().chain(path.iter().map(String::as_str));
    let arguments = arguments.collect::<Vec<_>>().join(" ");
    let mut lines = vec![
        "intros d Positive.".into(),
        format!("eassert (Limit : tends (fun u => {value} {arguments}) _)"),
        format!("  by (unfold {value}, between; by_continuity)."),
        format!(
            "destruct (arrive _ {} _ Limit) with (d := d) as (u & Path & Close);",
            atom(&witness.value)
        ),
        "  [expose; decide_value|exact Positive|].".into(),
        format!("exists {}.", path.join(", ")),
        format!(
            "split; [apply (along Th _ _ _ _ _ _ _ _ {limit} {feasible}); \
             [decide_all|exact Path]|]."
        ),
    ];
    for fact in *others {
        lines.push(format!("split; [apply (under_stands Th _ _ _ _ {fact}); decide_all|]."));
    }
    lines.extend([
        "split; [|apply Close].".into(),
        format!(
            "pose proof (between_sound _ _ _ ({}) u (Number 0) true (Number 1) false Path).",
            part.signs
        ),
        "decide_all.".into(),
    ]);
    Ok(lines)
}

pub fn lines(
    export: &Export,
    part: &Part,
    witness: &Witness,
    source: &Mix,
    facts: &Facts,
) -> Result<Vec<String>> {
    if export.general.is_empty() {
        return Ok(linear_fractional(export, part, witness, facts));
    }
    general(export, part, witness, source, facts)
}
