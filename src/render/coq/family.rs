//! Families of edges, and their members.

use super::export::{Export, on_integers};
use super::syntax::{Syntax, tree};
use crate::certificate::{EDGE_INDEX, Over};
use crate::error::{Error, Result};
use crate::pairs::Facing;
use crate::theorem::steps::exclusion::Member;
use serde_json::{Value, json};

/// What the template needs to prove each family.
pub fn families(export: &Export) -> Result<Vec<Value>> {
    let syntax = Syntax::new(EDGE_INDEX);
    let families = export.theorem.edge_families()?.into_iter().map(|family| {
        json!({
            "start": family.start,
            "form": syntax.triple(&family.form),
            "step": family.step.each_ref().map(|own| syntax.atom(own)),
            "tree": tree(&family.tree),
            "from_start": on_integers(EDGE_INDEX, family.start, None),
            "after_start": on_integers(EDGE_INDEX, family.start + 1, None),
        })
    });
    Ok(families.collect())
}

/// A member's form, and the proof that it is an edge.
pub fn member(export: &Export, member: &Member) -> Result<[String; 2]> {
    let edges = format!("family_{}_edges", member.family);
    let [mut form, mut proof] = if export.has_sequence {
        let at = export.syntax.atom(&member.at);
        let proof = format!("(sequence_member _ _ {at} {edges} ltac:(is_whole) ltac:(decide_all))");
        [format!("(sequence_side {at})"), proof]
    } else {
        let at = match (member.at.constant(), member.at.affine()) {
            (Some(at), _) => format!("{at}%Z"),
            (None, Some((slope, offset))) => {
                format!("({slope} * {} + ({offset}))%Z", export.syntax.integer())
            }
            (None, None) => {
                return Err(Error::unusable("for Coq, the index of this edge must be affine"));
            }
        };
        [format!("(family_{} {at})", member.family), format!("({edges} {at} ltac:(lia))")]
    };
    if member.facing == Facing::Mirrored {
        form = format!("(pull B {form})");
        proof = format!("(mirror_edge _ _ {proof})");
    }
    if export.theorem.certificate().claim.over == Over::Hull {
        proof = format!("(mixed_edge _ _ {proof})");
    }
    Ok([form, proof])
}
