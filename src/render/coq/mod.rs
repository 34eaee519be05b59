//! A self-contained Coq file. The lemmas in `templates/coq` do the mathematics once; each theorem
//! here hands them the certificate's data, and Coq checks every step again.

mod approach;
mod beta;
mod cases;
mod coverage;
mod exclusion;
mod export;
mod family;
mod relaxation;
mod script;
mod syntax;
mod witness;

use super::templates;
use crate::certificate::{Over, Proof};
use crate::error::Result;
use crate::pairs::{Letter, Supply};

use crate::theorem::{Interval, Piece, Theorem, conditional_on};
use export::{Export, Lemma};
use serde_json::{Value, json};
use syntax::{comment, list, number};

fn powers(export: &Export) -> Result<Vec<Value>> {
    let syntax = &export.syntax;
    let powers = export.theorem.iterations()?.into_iter().map(|own| {
        json!({
            "block": own.block,
            "matrix": syntax.matrix(&own.matrix),
            "eigenvalues": syntax.triple(&own.eigenvalues),
            "s": syntax.matrix(&own.s),
            "inverse": syntax.matrix(&own.inverse),
            "links": own.links.each_ref().map(|link| syntax.atom(link)).join(" "),
        })
    });
    Ok(powers.collect())
}

/// The catalogue, if anything is said of all its pairs.
fn catalogue(export: &Export) -> Result<Option<Value>> {
    let Export { theorem, syntax, .. } = export;
    let certificate = theorem.certificate();
    if certificate.proof.parts.iter().all(|part| part.exclusions.is_empty()) {
        return Ok(None);
    }
    let seeds = theorem.catalogue()?;
    let listed = seeds.iter().filter_map(|seed| match seed {
        Supply::Pair([k, l]) => Some(format!("({}, {})", number(k), number(l))),
        Supply::Sequence => None,
    });
    let cell: Vec<String> = theorem.cell()?.iter().map(|vertex| syntax.triple(vertex)).collect();
    let edges = export
        .edges
        .iter()
        .map(|edge| json!({ "form": syntax.triple(&edge.form), "tree": syntax::tree(&edge.tree) }));
    Ok(Some(json!({
        "name": certificate.assumptions.catalogue,
        "assumed": certificate.assumptions.more_seeds().next().is_some(),
        "hull": certificate.claim.over == Over::Hull,
        "listed": list(listed),
        "sequence": export.has_sequence,
        "families": family::families(export)?,
        "cell": (!cell.is_empty()).then(|| list(cell)),
        "edges": edges.collect::<Vec<_>>(),
    })))
}

fn notes(theorem: &Theorem) -> Result<Vec<String>> {
    let is_irrational = |piece: &Piece| {
        piece
            .interval
            .iter()
            .flat_map(|Interval { from, to }| [from, to])
            .any(|end| end.x.rational().is_none())
    };
    let omissions = [
        (
            theorem.is_authors_word(),
            "The title is its author's word; the definitions at the end say what is proved.",
        ),
        (
            theorem.verified().estimate().is_some(),
            "The theorem that turns the value into an estimate is cited, and is not part of this \
             file.",
        ),
        (
            theorem.first().limit.is_some(),
            "The algebraic limit of the periodic word is not stated here; its rational enclosure \
             is.",
        ),
        (
            theorem.parts().any(is_irrational),
            "An irrational breakpoint is replaced by its rational enclosure, inside which nothing \
             is claimed.",
        ),
        (
            theorem.certificate().claim.parts[0].expansion.is_some(),
            "The asymptotic expansion is not stated here.",
        ),
    ];
    let mut notes = vec![theorem.heading()?];
    notes
        .extend(omissions.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.into()));
    notes.extend(conditional_on(&theorem.verified().conditions()));
    notes
        .extend(theorem.verified().warnings().iter().map(|warning| format!("Warning: {warning}.")));
    Ok(notes.iter().filter(|note| !note.is_empty()).map(|note| comment(note)).collect())
}

/// Makes a hypothesis of each seed, and returns what the template needs of them.
fn hypotheses(export: &mut Export) -> Result<Vec<Value>> {
    let theorem = export.theorem;
    let published =
        theorem.citations()?.into_iter().map(|citation| (citation.supply, citation.source));
    let unpublished = "Unpublished: the theorems are conditional on this.";
    let assumed =
        theorem.assumed_pairs()?.into_iter().map(|pair| (Supply::Pair(pair), unpublished));
    let mut all = Vec::new();
    for (seed, source) in published.chain(assumed) {
        let statement = match &seed {
            Supply::Pair([k, l]) => format!("exponent_pair {} {}", number(k), number(l)),
            Supply::Sequence => "forall m : Z, (3 <= m)%Z -> \
                exponent_pair (heath_brown_k (inject_Z m)) (heath_brown_l (inject_Z m))"
                .into(),
        };
        let name = format!("seed_{}", all.len() + 1);
        all.push(json!({ "name": name, "source": comment(source), "statement": statement }));
        export.hypotheses.push((seed, name));
    }
    Ok(all)
}

fn theorems(export: &Export) -> Result<Vec<Lemma>> {
    let mut all = Vec::new();
    let mut parts = Vec::new();
    for (index, piece) in export.theorem.parts().enumerate() {
        let part = export.part(index, piece);
        let (bound, proved) = witness::theorem(export, &part)?.unzip();
        all.extend(bound);
        all.extend(witness::requirements(export, &part)?);
        all.extend(exclusion::theorems(export, &export.excluded_part(index, piece))?);
        parts.push((part, proved));
    }
    all.extend(coverage::theorems(export, &parts)?);
    Ok(all)
}

/// The definitions and the theorems for one certificate. Those of a bound that it uses come first,
/// in a module of their own.
fn body(theorem: &Theorem) -> Result<String> {
    let mut export = Export::new(theorem)?;
    let seeds = hypotheses(&mut export)?;
    let kind = if theorem.integers().is_some() { "Z" } else { "Q" };
    let binder = theorem.range().map(|_| format!("({} : {kind}) ", export.syntax.variable));
    let has_families = !theorem.certificate().proof.families.is_empty();
    let mut used = Vec::new();
    for (name, inner) in theorem.uses() {
        used.push(
            json!({ "name": name, "heading": comment(&inner.heading()?), "body": body(inner)? }),
        );
    }
    let context = json!({
        "used": used,
        "integers": theorem.integers().is_some() || theorem.index().is_some() || has_families,
        "binder": binder.unwrap_or_default(),
        "unknowns": export.unknowns(),
        "legend": cases::legend(&export),
        "parameters": cases::parameters(&export),
        "cases": cases::cases(&export),
        "catalogue": catalogue(&export)?,
        "powers": powers(&export)?,
        "with_c": theorem.uses_letter(Letter::C),
        "with_d": theorem.uses_letter(Letter::D),
        "beta": beta::context(theorem)?,
        "seeds": seeds,
        "theorems": theorems(&export)?,
    });
    templates::fill("theorems.v", &context)
}

/// The lemmas that the theorems need.
fn library(theorem: &Theorem) -> Vec<&'static str> {
    let proofs: Vec<&Proof> =
        theorem.with_lemmas().iter().map(|own| &own.certificate().proof).collect();
    let has_families = proofs.iter().any(|proof| !proof.families.is_empty());
    let excludes =
        proofs.iter().flat_map(|proof| &proof.parts).any(|part| !part.exclusions.is_empty());
    let relaxes = excludes && proofs.iter().any(|proof| !proof.relaxations.is_empty());
    let has_path = theorem.with_lemmas().iter().any(|own| {
        let is_limit = own.certificate().claim.parts.iter().any(|part| part.approached);
        is_limit && own.problem().is_general()
    });
    let has_variable = theorem.range().is_some() || has_families || has_path;
    let has_beta = proofs.iter().any(|proof| !proof.beta.is_empty() || proof.has_letter('D'));
    let parts = [
        (true, include_str!("../../../templates/coq/definitions.v")),
        (true, include_str!("../../../templates/coq/projective.v")),
        (has_variable, include_str!("../../../templates/coq/signs.v")),
        (theorem.index().is_some() || has_path, include_str!("../../../templates/coq/tails.v")),
        (true, include_str!("../../../templates/coq/cone.v")),
        (excludes, include_str!("../../../templates/coq/exclusion.v")),
        (has_beta, include_str!("../../../templates/coq/beta.v")),
        (has_path, include_str!("../../../templates/coq/limits.v")),
        (relaxes, include_str!("../../../templates/coq/relaxation.v")),
        (excludes && has_families, include_str!("../../../templates/coq/families.v")),
    ];
    parts.into_iter().filter(|(is_needed, _)| *is_needed).map(|(_, text)| text).collect()
}

pub fn file(theorem: &Theorem) -> Result<String> {
    let context =
        json!({ "notes": notes(theorem)?, "library": library(theorem), "body": body(theorem)? });
    Ok(templates::wrapped(&templates::fill("proof.v", &context)?, "      ") + "\n")
}
