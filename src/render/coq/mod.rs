//! A self-contained Coq file. The lemmas in `templates/coq` do the mathematics once; each theorem here
//! hands them the certificate's data, and Coq checks every step again.

mod exclusion;
mod syntax;
mod witness;

use super::{templates, terminal};
use crate::algebra::Function;
use crate::certificate::{Over, Range, Sense};
use crate::error::Result;
use crate::pairs::{Catalogue, Letter, Seed};
use crate::problem::{Instance, evaluate, evaluate_triple};
use crate::symbolic::jordan::{self, Jordan};
use crate::theorem::Piece;
use crate::theorem::Reading;
use serde::Serialize;
use serde_json::{Value, json};
use syntax::{Syntax, comment, list};

#[derive(Serialize)]
struct Theorem {
    comment: String,
    name: String,
    statement: String,
    proof: Vec<String>,
}

/// What a theorem says before its claim, and the start of its proof.
struct Domain {
    /// As `forall r : Z, (5 <= r)%Z ->`, or empty.
    quantifier: String,
    /// The condition alone.
    condition: String,
    opening: Vec<String>,
}

struct Export<'a> {
    reading: &'a Reading,
    instance: Instance,
    syntax: Syntax,
    /// The seeds that are hypotheses, with their names; `None` for Heath-Brown's sequence.
    hypotheses: Vec<(Option<Seed>, String)>,
}

impl Export<'_> {
    /// The arguments of `feasible_1` and `value_1`.
    fn arguments(&self) -> String {
        if self.reading.range().is_some() { format!("{} k l", self.syntax.variable) } else { "k l".into() }
    }

    fn is_minimum(&self) -> bool {
        self.reading.problem().sense == Sense::Minimize
    }

    /// An irrational end is replaced by the rational just inside the piece.
    fn ends(&self, piece: &Piece) -> Option<[(String, bool); 2]> {
        let [(from, first), (to, last)] = piece.interval.as_ref()?;
        let ends = [(from, from.interval().1, first), (to, to.interval().0, last)];
        Some(ends.map(|(end, x, included)| (syntax::number(x), *included || end.rational().is_none())))
    }

    fn domain(&self, piece: &Piece) -> Domain {
        let x = &self.syntax.variable;
        let (kind, condition, sound) = match (self.reading.range(), self.ends(piece)) {
            (Some(Range::Integers { from, to, .. }), _) => {
                let (upper, last) =
                    to.map_or((String::new(), "None".into()), |to| (format!(" <= {to}"), format!("(Some {to}%Z)")));
                (
                    "Z",
                    format!("({from} <= {x}{upper})%Z"),
                    format!("integers_sound {from} {last} {x} ltac:(lia) ltac:(cbv iota; trivial; lia)"),
                )
            }
            (_, Some([(a, first), (b, last)])) => {
                let condition =
                    format!("{a} {} {x} /\\ {x} {} {b}", if first { "<=" } else { "<" }, if last { "<=" } else { "<" });
                (
                    "Q",
                    condition,
                    format!(
                        "interval_sound {a} {} {b} {} {x} ltac:(unfold pos; lra) ltac:(unfold pos; lra)",
                        !first, !last
                    ),
                )
            }
            _ => return Domain { quantifier: String::new(), condition: String::new(), opening: Vec::new() },
        };
        let opening = vec![format!("intros {x} Range."), format!("pose proof ({sound}) as Sound.")];
        Domain { quantifier: format!("forall {x} : {kind}, {condition} ->\n  "), condition, opening }
    }

    fn cases(&self) -> Vec<Value> {
        let cases = self.instance.cases.iter().zip(1..).map(|(case, number)| {
            let constraints = case.rows.iter().map(|row| self.syntax.inequality(row));
            let moving = case.objectives.iter().filter(|(_, den)| crate::problem::linear(den).constant().is_none());
            let conditions: Vec<String> = constraints.chain(moving.map(|(_, den)| format!("~ {} == 0", self.syntax.form(den)))).collect();
            let values = case.objectives.iter().map(|objective| self.syntax.objective(objective, &self.instance)).rev();
            let value = values.reduce(|rest, first| format!("{} ({first}) ({rest})", if self.is_minimum() { "Qmax" } else { "Qmin" }));
            json!({ "number": number, "feasible": if conditions.is_empty() { "True".into() } else { conditions.join(" /\\\n  ") }, "value": value })
        });
        cases.collect()
    }

    fn powers(&self) -> Result<Vec<Value>> {
        let powers = self.reading.certificate().proof.jordan.iter().map(|stated| {
            let block = Letter::parse_all(&stated.block);
            let (form, matrix) =
                (Jordan::of(&block)?, jordan::rows(&jordan::matrix(&block)).map(|row| row.0.map(Function::from)));
            let j = form.j();
            let links = [0, 1].map(|i| j[i][i + 1].divide(&j[i][i]).map_or("0".into(), |link| self.syntax.atom(&link)));
            Ok(json!({
                "block": stated.block,
                "matrix": self.syntax.matrix(&matrix),
                "eigenvalues": self.syntax.triple(&[0, 1, 2].map(|i| j[i][i].clone())),
                "s": self.syntax.matrix(&form.s()),
                "inverse": self.syntax.matrix(&form.inverse()),
                "links": links.join(" "),
            }))
        });
        powers.collect()
    }

    fn catalogue(&self) -> Result<Option<Value>> {
        let certificate = self.reading.certificate();
        if certificate.proof.parts.iter().all(|part| part.exclusions.is_empty()) {
            return Ok(None);
        }
        let catalogue = Catalogue::new(&certificate.assumptions.catalogue, &[])?;
        let pairs = catalogue
            .entries
            .iter()
            .filter_map(|(entry, _)| entry.pair.as_ref())
            .chain(&certificate.assumptions.assumed);
        let listed = pairs.map(|[k, l]| {
            Ok(format!("({}, {})", self.syntax.function(&evaluate(k, &[])?), self.syntax.function(&evaluate(l, &[])?)))
        });
        let triple = |stated| evaluate_triple(stated, &[]).map(|triple| self.syntax.triple(&triple));
        let cell = certificate.proof.cell.iter().map(triple).collect::<Result<Vec<_>>>()?;
        let edges =
            certificate.proof.edges.iter().map(|edge| {
                Ok(json!({ "form": triple(&edge.form)?, "tree": exclusion::tree(&edge.tree, &self.syntax)? }))
            });
        Ok(Some(json!({
            "name": catalogue.name,
            "assumed": !certificate.assumptions.assumed.is_empty(),
            "hull": certificate.claim.over == Over::Hull,
            "listed": list(listed.collect::<Result<Vec<_>>>()?),
            "sequence": catalogue.sequence.is_some(),
            "cell": (!cell.is_empty()).then(|| list(cell)),
            "edges": edges.collect::<Result<Vec<_>>>()?,
        })))
    }

    /// One theorem for the whole range: wherever the variable is, one of the pieces holds it.
    fn coverage(&self, claims: &[Option<(String, String)>]) -> Option<Theorem> {
        let (Some(Range::Reals { .. }), x) = (self.reading.range(), &self.syntax.variable) else { return None };
        let ends: Vec<[(String, bool); 2]> = self.reading.parts().filter_map(|piece| self.ends(piece)).collect();
        let (mut options, mut proof) = (Vec::new(), vec![format!("intros {x} Range.")]);
        for (index, (piece, claim)) in self.reading.parts().zip(claims).enumerate() {
            let ([_, (end, included)], condition) = (&ends[index], self.domain(piece).condition);
            let (option, shown) = match claim {
                Some((name, claim)) => {
                    (format!("({condition}) /\\ ({claim})"), format!("split; [lra|apply {name}; lra]"))
                }
                None => (format!("({condition})"), "lra".into()),
            };
            options.push(option);
            let Some([(next, _), _]) = ends.get(index + 1) else {
                proof.push(format!("{shown}."));
                break;
            };
            proof.push(match included {
                true => format!("destruct (Qlt_le_dec {end} {x}) as [After|]; [right|left; {shown}]."),
                false => format!("destruct (Qlt_le_dec {x} {end}) as [|After]; [left; {shown}|right]."),
            });
            if next != end {
                options.push(format!("({end} < {x} /\\ {x} < {next}) (* around an irrational breakpoint *)"));
                proof.push(format!(
                    "destruct (Qlt_le_dec {x} {next}) as [|Gap]; [left; lra|right; clear After; rename Gap into After]."
                ));
            }
            proof.push("generalize (conj After (proj2 Range)); clear Range After; intros Range.".into());
        }
        let ([(from, _), _], [_, (to, _)]) = (ends.first()?, ends.last()?);
        let statement = format!("forall {x} : Q, {from} <= {x} <= {to} ->\n  {}", options.join(" \\/\n  "));
        Some(Theorem { comment: "The pieces cover the range.".into(), name: "piecewise".into(), statement, proof })
    }
}

fn notes(reading: &Reading) -> Vec<String> {
    let (claim, irrational) = (&reading.certificate().claim, |piece: &Piece| {
        piece.interval.iter().flatten().any(|(end, _)| end.rational().is_none())
    });
    let heading = terminal::heading(reading);
    let notes = [
        (!heading.is_empty(), heading.as_str()),
        (
            reading.verified.estimate().is_some(),
            "The theorem that turns the value into an estimate is cited, and is not part of this file.",
        ),
        (
            reading.first().limit.is_some(),
            "The algebraic limit of the periodic word is not stated here; its rational enclosure is.",
        ),
        (
            reading.parts().any(irrational),
            "An irrational breakpoint is replaced by its rational enclosure, inside which nothing is claimed.",
        ),
        (claim.parts.iter().any(|part| part.expansion.is_some()), "The asymptotic expansion is not stated here."),
    ];
    let mut notes: Vec<String> =
        notes.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.into()).collect();
    notes.extend(terminal::conditional_on(&reading.verified.conditions()));
    notes.extend(reading.verified.warnings().iter().map(|warning| format!("Warning: {warning}.")));
    notes.iter().map(|note| comment(note)).collect()
}

pub fn file(reading: &Reading) -> Result<String> {
    let assumptions = &reading.certificate().assumptions;
    let mut export = Export {
        reading,
        instance: reading.instance()?,
        syntax: Syntax::new(reading.variable()),
        hypotheses: Vec::new(),
    };
    let mut seeds = Vec::new();
    let published = assumptions.published.iter().map(|cited| (cited.pair.as_ref(), cited.source.as_str()));
    for (pair, source) in published.chain(
        assumptions.assumed.iter().map(|pair| (Some(pair), "Unpublished: the theorems are conditional on this.")),
    ) {
        let pair = pair
            .map(|[k, l]| Ok::<_, crate::Error>([evaluate(k, &[])?.at(&0.into())?, evaluate(l, &[])?.at(&0.into())?]))
            .transpose()?;
        let statement = match &pair {
            Some([k, l]) => format!("exponent_pair {} {}", syntax::number(k), syntax::number(l)),
            None => {
                "forall m : Z, (3 <= m)%Z -> exponent_pair (heath_brown_k (inject_Z m)) (heath_brown_l (inject_Z m))"
                    .into()
            }
        };
        let name = format!("seed_{}", seeds.len() + 1);
        seeds.push(json!({ "name": name, "source": comment(source), "statement": statement }));
        export.hypotheses.push((pair.map(Seed::Pair), name));
    }
    let (mut theorems, mut claims) = (Vec::new(), Vec::new());
    let several = reading.parts().count() > 1;
    for (index, piece) in reading.parts().enumerate() {
        let (suffix, domain) = (if several { format!("_{}", index + 1) } else { String::new() }, export.domain(piece));
        let bound = witness::theorem(&export, piece, index, &domain, &suffix)?;
        claims.push(bound.as_ref().map(|(theorem, claim)| (theorem.name.clone(), claim.clone())));
        theorems.extend(bound.map(|(theorem, _)| theorem));
        theorems.extend(witness::requirements(&export, &domain, &suffix)?);
        theorems.extend(exclusion::theorems(&export, piece, index, &domain, &suffix)?);
    }
    theorems.extend(export.coverage(&claims));
    let catalogue = export.catalogue()?;
    let library = [
        (true, include_str!("../../../templates/coq/definitions.v")),
        (true, include_str!("../../../templates/coq/projective.v")),
        (reading.range().is_some(), include_str!("../../../templates/coq/signs.v")),
        (true, include_str!("../../../templates/coq/cone.v")),
        (catalogue.is_some(), include_str!("../../../templates/coq/exclusion.v")),
    ];
    let integers = matches!(reading.range(), Some(Range::Integers { .. }));
    let context = json!({
        "notes": notes(reading),
        "library": library.iter().filter(|(needed, _)| *needed).map(|(_, text)| text).collect::<Vec<_>>(),
        "integers": integers,
        "binder": reading.range().map_or(String::new(), |_| format!("({} : {}) ", export.syntax.variable, if integers { "Z" } else { "Q" })),
        "cases": export.cases(),
        "catalogue": catalogue,
        "powers": export.powers()?,
        "with_c": terminal::uses_c(reading),
        "seeds": seeds,
        "theorems": theorems,
    });
    Ok(templates::wrapped(&templates::fill("proof.v", &context)?, "      ") + "\n")
}
