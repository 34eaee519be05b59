//! The theorems that no pair from the catalogue does better, or is feasible at all.

use super::export::{Export, Lemma, Part};
use super::family;
use super::relaxation::Link;
use super::syntax::{letters, list, tree};
use crate::algebra::Function;
use crate::error::Result;
use crate::theorem::steps::exclusion::{CaseProof, Refutation};

/// A tactic for a goal `empty (of_form …) rows`, where there are `count` rows.
fn refutation(export: &Export, refutation: &Refutation, count: usize) -> Result<String> {
    let start = "apply empty_form; [exact catalogue_in_triangle|]";
    let (rows, edges, members) = match refutation {
        Refutation::Tree(own) => return Ok(format!("{start}; tree {}", tree(own))),
        Refutation::Combination { rows, edges, members } => (rows, edges, members),
    };
    let mut supports = Vec::new();
    for (index, multiplier) in edges {
        let form = export.syntax.triple(&export.edges[*index].form);
        supports.push(([form, format!("edge_{index}")], multiplier));
    }
    for own in members {
        supports.push((family::member(export, own)?, &own.multiplier));
    }
    let forms = list(supports.iter().map(|([form, _], _)| form.clone()));
    let facts = supports
        .iter()
        .rev()
        .fold("I".to_owned(), |rest, ([_, fact], _)| format!("(conj {fact} {rest})"));
    // The library numbers the edges after the rows.
    let rows = rows.iter().map(|(index, multiplier)| (*index, multiplier));
    let edges = (count..).zip(supports.iter().map(|(_, multiplier)| *multiplier));
    let chosen = list(rows.chain(edges).map(|(index, multiplier)| {
        // An integer variable on its own would not be read as a rational.
        let kind = if multiplier.constant().is_some() { "" } else { " : Q" };
        format!("({index}%nat, {}{kind})", export.syntax.function(multiplier))
    }));
    Ok(format!("{start}; apply (by_combination catalogue _ {forms} {chosen} {facts}); decide_all"))
}

/// The theorem for one case, while it is put together.
struct Exclusion<'a> {
    export: &'a Export<'a>,
    part: &'a Part<'a>,
    case: usize,
    proof: &'a CaseProof,
    /// The pairs that the case ranges over.
    set: String,
    /// From a general case to the relaxation that the proof is about.
    link: Option<Link<'a>>,
}

impl Exclusion<'_> {
    /// The number of rows, with so many more for each objective.
    fn rows(&self, more: usize) -> usize {
        let case = &self.export.instance.cases[self.case];
        case.rows.len() + more * case.objectives.len()
    }

    /// The lines that fix the signs of the denominators, and bring in a feasible pair.
    fn opening(&self) -> Result<Vec<String>> {
        let Exclusion { export, set, .. } = self;
        let mut lines = self.part.opening.clone();
        lines.extend(match &self.link {
            Some(link) => link.data(&self.proof.signs()),
            None => export.syntax.data(&export.instance, self.case, &self.proof.signs()),
        });
        lines.push(format!(
            "assert (Signs : All (fun o => empty {set} (rows ++ [(true, scale (- sign o) (den \
             o))])) \
             objectives)."
        ));
        for (_, own) in &self.proof.denominators {
            lines.push(format!(
                "refine (conj _ _); [{}|].",
                refutation(export, own, self.rows(0) + 1)?
            ));
        }
        lines.push("exact I.".into());
        let facts: Vec<String> =
            (1..=export.pairs.len()).map(|own| format!("Pair_{own}")).collect();
        lines.push(format!("intros {} {} Feasible.", export.unknowns(), facts.join(" ")));
        if let Some(link) = &self.link {
            return Ok([lines, link.lines()].concat());
        }
        lines.push(
            "assert (Rows : feasible rows objectives k l) by \
             (revert Feasible; clear; expose; unfold Qdiv; lra)."
                .into(),
        );
        Ok(lines)
    }

    /// The pair that the proof is about, and the fact that it is in the set.
    fn pair(&self) -> String {
        let index = self.link.as_ref().map_or(0, |link| link.relaxed.pair);
        format!("{} Pair_{}", self.export.pairs[index], index + 1)
    }

    fn lemma(
        &self,
        name: &str,
        comment: &str,
        conclusion: &str,
        ending: &[String],
    ) -> Result<Lemma> {
        let number = self.case + 1;
        let pairs = self.export.memberships(self.case, "catalogue").join(" -> ");
        let unknowns = self.export.unknowns();
        Ok(Lemma {
            comment: format!("{comment} in case {number}."),
            name: format!("{name}{}_case_{number}", self.part.suffix),
            statement: format!(
                "{}forall {unknowns}, {pairs} -> {conclusion}",
                self.part.quantifier
            ),
            proof: [self.opening()?.as_slice(), ending].concat(),
        })
    }

    fn infeasible(&self) -> Result<Lemma> {
        let ending = [
            format!("refine (no_pair {} rows objectives Signs _ {} Rows).", self.set, self.pair()),
            format!("{}.", refutation(self.export, &self.proof.refutation, self.rows(1))?),
        ];
        let conclusion = format!("~ feasible_{} {}", self.case + 1, self.export.arguments());
        self.lemma("infeasible", "No pair from the catalogue is feasible", &conclusion, &ending)
    }

    fn bounded(&self, bound: &Function) -> Result<Lemma> {
        let Exclusion { export, set, .. } = self;
        let strict = self.part.piece.strict;
        let level = format!("{} {} {strict}", export.sense(), export.syntax.atom(bound));
        let to_value = match &self.link {
            Some(_) => {
                "intros Best; refine (_ (relaxed_value _ _ _ _ _ _ _ _ Within Best)); \
                        [clear; unfold pos; lra|repeat apply conj; first [exact I|faithfully]]"
            }
            None => {
                "clear; expose; \
                     rewrite ?Q.max_le_iff, ?Q.max_lt_iff, ?Q.min_le_iff, ?Q.min_lt_iff; \
                     unfold Qdiv; lra"
            }
        };
        let pair = self.pair();
        let ending = [
            format!("refine (_ (no_better {set} rows objectives Signs {level} _ _ {pair} Rows));"),
            format!("  [{to_value}"),
            "  |repeat apply conj; first [exact I|faithfully]|].".into(),
            format!("{}.", refutation(export, &self.proof.refutation, self.rows(2))?),
        ];
        let at_pair = format!("{} {}", self.case + 1, export.arguments());
        let mut sides = [export.syntax.function(bound), format!("value_{at_pair}")];
        if !export.is_minimum() {
            sides.reverse();
        }
        let conclusion = format!(
            "feasible_{at_pair} ->\n    {}",
            sides.join(if strict { " < " } else { " <= " })
        );
        let (name, comment) = if self.part.piece.function() == Some(bound) {
            ("optimal", "No pair from the catalogue does better")
        } else {
            ("barrier", "No pair from the catalogue passes this bound")
        };
        self.lemma(name, comment, &conclusion, &ending)
    }
}

pub fn theorems(export: &Export, part: &Part) -> Result<Vec<Lemma>> {
    let proofs = export.theorem.exclusions(part.index)?;
    let theorems = proofs.iter().enumerate().map(|(case, proof)| {
        let set = format!("(of_form {} catalogue)", letters(&export.instance.cases[case].prefix));
        let link = export.general.get(case).and_then(|general| {
            Some(Link { export, case, system: &general.system, relaxed: general.relaxed.as_ref()? })
        });
        let exclusion = Exclusion { export, part, case, proof, set, link };
        part.piece
            .excluded()
            .map_or_else(|| exclusion.infeasible(), |bound| exclusion.bounded(bound))
    });
    theorems.collect()
}
