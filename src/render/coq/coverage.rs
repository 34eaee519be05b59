//! One theorem for a whole range of reals: wherever the variable is, one of the pieces holds it.

use super::export::{Export, Lemma, Part, Proved, RationalEnd, on_integers, relation};
use super::syntax::number;
use crate::algebra::{Rational, Sign};
use crate::error::Result;
use crate::theorem::Tail;

/// A part, and its theorem if it has a value.
pub type Claimed<'a> = (Part<'a>, Option<Proved>);

/// One interval, or all the pieces of a tail. An end that is absent is infinite.
struct Stretch {
    ends: [Option<RationalEnd>; 2],
    /// What holds there, and the tactic that proves it.
    option: String,
    tactic: String,
}

fn condition([from, to]: &[Option<RationalEnd>; 2], x: &str) -> String {
    let above = from.iter().map(|end| format!("{} {} {x}", end.at, relation(end.included)));
    let below = to.iter().map(|end| format!("{x} {} {}", relation(end.included), end.at));
    let sides: Vec<String> = above.chain(below).collect();
    if sides.is_empty() { "True".into() } else { sides.join(" /\\ ") }
}

/// What a part says where its condition holds, and the tactic that proves it. `arithmetic` proves
/// the condition.
fn option(condition: &str, proved: Option<&Proved>, arithmetic: &str) -> [String; 2] {
    match proved {
        Some(Proved { name, claim }) => [
            format!("({condition}) /\\ ({claim})"),
            format!("split; [{arithmetic}|apply {name}; {arithmetic}]"),
        ],
        None => [format!("({condition})"), arithmetic.into()],
    }
}

/// The lines that find the step of a tail in which the variable is.
fn find_step(export: &Export, innermost: &Tail, outermost: &Tail) -> Result<Vec<String>> {
    let syntax = &export.syntax;
    let (x, n) = (&syntax.variable, syntax.integer());
    let run = &innermost.run;
    let [begins, _] = innermost.inner_and_outer();
    let [_, ends] = outermost.inner_and_outer();
    let direction = if run.direction == Sign::Positive { "1" } else { "(-1)" };
    let functions = [begins, ends].map(|end| format!("(fun {n} : Z => {})", syntax.atom(&end.at)));
    let rate = number(&innermost.rate()?);
    let growth = match &run.limit {
        Some(limit) => format!("tends_to {} {rate}", number(limit)),
        None => format!("tends_to_infinity {rate}"),
    };
    let sound = on_integers(n, run.start, None);
    let signs =
        format!("intros {n} Start; pose proof (single_sound ({sound})) as Sound; decide_all");
    Ok(vec![
        format!("intros {x} Range."),
        format!(
            "destruct (tail_covers {direction} {} {} {} {} {x}) as ({n} & Start & Inner & Outer);",
            functions.join(" "),
            run.start,
            number(&run.first),
            !begins.included,
        ),
        format!("  [{signs}|vm_compute; reflexivity|unfold pos; lra"),
        format!("  |apply ({growth}); [lra|{signs}]|]."),
        format!("exists {n}. split; [exact Start|]. cbn [negb] in Outer."),
    ])
}

/// The theorem for all the pieces of a tail together.
fn tail(export: &Export, parts: &[Claimed], lemmas: &mut Vec<Lemma>) -> Result<Option<Stretch>> {
    let (x, n) = (&export.syntax.variable, export.syntax.integer());
    let tails: Vec<&Tail> = parts.iter().filter_map(|(part, _)| part.piece.tail()).collect();
    let (Some(lowest), Some(highest)) = (tails.first(), tails.last()) else { return Ok(None) };
    let run = &lowest.run;
    let end = |at: &Rational, included| RationalEnd { at: number(at), included };
    let limit = run.limit.as_ref().map(|limit| end(limit, false));
    let (ends, mut proof) = if run.direction == Sign::Positive {
        let first = end(&run.first, lowest.ends[0].included);
        ([Some(first), limit], find_step(export, lowest, highest)?)
    } else {
        let first = end(&run.first, highest.ends[1].included);
        ([limit, Some(first)], find_step(export, highest, lowest)?)
    };
    let mut options = Vec::new();
    for (place, ((part, proved), own)) in parts.iter().zip(&tails).enumerate() {
        // The claim need not have the index in it, so that is given.
        let proved = proved.as_ref().map(|Proved { name, claim }| Proved {
            name: format!("({name} {n})"),
            claim: claim.clone(),
        });
        let [option, tactic] = option(&part.condition, proved.as_ref(), "linear");
        options.push(option);
        let to = export.syntax.atom(&own.ends[1].at);
        proof.push(match (place + 1 == parts.len(), own.ends[1].included) {
            (true, _) => format!("{tactic}."),
            (false, true) => format!("destruct (Qlt_le_dec {to} {x}); [right|left; {tactic}]."),
            (false, false) => format!("destruct (Qlt_le_dec {x} {to}); [left; {tactic}|right]."),
        });
    }
    let name = format!("tail_{}", lemmas.len() + 1);
    let claim =
        format!("exists {n} : Z, ({} <= {n})%Z /\\\n  ({})", run.start, options.join(" \\/\n  "));
    let range = condition(&ends, x);
    lemmas.push(Lemma {
        comment: "The pieces of a tail leave no gap.".into(),
        name: name.clone(),
        statement: format!("forall {x} : Q, {range} ->\n  {claim}"),
        proof,
    });
    let [option, tactic] = option(&range, Some(&Proved { name, claim }), "lra");
    Ok(Some(Stretch { ends, option, tactic }))
}

fn whole_range(export: &Export, stretches: &[Stretch]) -> Option<Lemma> {
    let x = &export.syntax.variable;
    let mut options = Vec::new();
    let mut proof = vec![format!("intros {x} Range.")];
    for (index, Stretch { ends, option, tactic }) in stretches.iter().enumerate() {
        options.push(option.clone());
        let next = stretches.get(index + 1).and_then(|next| next.ends[0].as_ref());
        let Some((RationalEnd { at: end, included }, RationalEnd { at: next, .. })) =
            ends[1].as_ref().zip(next)
        else {
            proof.push(format!("{tactic}."));
            break;
        };
        proof.push(match included {
            true => format!("destruct (Qlt_le_dec {end} {x}) as [Next|]; [right|left; {tactic}]."),
            false => format!("destruct (Qlt_le_dec {x} {end}) as [|Next]; [left; {tactic}|right]."),
        });
        if next != end {
            options.push(format!(
                "({end} < {x} /\\ {x} < {next}) (* around an irrational breakpoint *)"
            ));
            proof.push(format!(
                "destruct (Qlt_le_dec {x} {next}) as [|Gap]; \
                 [left; lra|right; clear Next; rename Gap into Next]."
            ));
        }
        proof.push("try clear After; rename Next into After.".into());
    }
    let range =
        condition(&[stretches.first()?.ends[0].clone(), stretches.last()?.ends[1].clone()], x);
    Some(Lemma {
        comment: "The pieces cover the range.".into(),
        name: "piecewise".into(),
        statement: format!("forall {x} : Q, {range} ->\n  {}", options.join(" \\/\n  ")),
        proof,
    })
}

pub fn theorems(export: &Export, parts: &[Claimed]) -> Result<Vec<Lemma>> {
    let mut lemmas = Vec::new();
    let mut stretches = Vec::new();
    let is_one_tail = |(a, _): &Claimed, (b, _): &Claimed| {
        a.piece.tail.is_some() && a.piece.is_in_step_with(b.piece)
    };
    for run in parts.chunk_by(is_one_tail) {
        let (part, proved) = &run[0];
        if let Some(interval) = &part.piece.interval {
            let [option, tactic] = option(&part.condition, proved.as_ref(), "lra");
            stretches.push(Stretch { ends: RationalEnd::both(interval).map(Some), option, tactic });
        }
        stretches.extend(tail(export, run, &mut lemmas)?);
    }
    lemmas.extend(whole_range(export, &stretches));
    Ok(lemmas)
}
