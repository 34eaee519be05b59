//! The theorem that some exponent pair has the value.

use super::syntax::{letters, list, membership, number};
use super::{Domain, Export, Theorem};
use crate::algebra::{Function, dot};
use crate::certificate::{Condition, Range, Relation};
use crate::error::{Error, Result};
use crate::pairs::{Letter, Seed, Word};
use crate::problem::{Lookup, evaluate};
use crate::symbolic::Combination;
use crate::symbolic::closed_form::{self, Point, primitive};
use crate::theorem::Piece;
use crate::theorem::Witnessed;

/// A proof under way, in which each fact says that a triple stands for an exponent pair.
struct Script<'a> {
    export: &'a Export<'a>,
    lines: Vec<String>,
    derived: Vec<(Point, String)>,
}

impl Script<'_> {
    fn assert(&mut self, form: Option<&[Letter]>, point: &Point, tactic: String) -> String {
        let (name, point) = (format!("H{}", self.lines.len()), self.export.syntax.triple(point));
        let claim = form.map_or(format!("cone exponent_pair {point}"), |form| {
            format!("cone_under exponent_pair {} {point}", letters(form))
        });
        self.lines.push(format!("assert ({name} : {claim}) by ({tactic})."));
        name
    }

    fn seed(&mut self, seed: &Seed) -> Result<(Point, String)> {
        let wanted = Some(seed).filter(|seed| matches!(seed, Seed::Pair(_)));
        let hypothesis =
            self.export.hypotheses.iter().find(|(known, _)| known.as_ref() == wanted).map(|(_, name)| name);
        let point = seed.point();
        let source = match (seed, hypothesis) {
            (Seed::Pair([k, l]), Some(name)) => {
                format!("(cone_seed Th {} {} {name} ltac:(decide_all))", number(k), number(l))
            }
            (Seed::HeathBrown(index), Some(name)) => {
                format!(
                    "(cone_heath_brown Th {} {name} ltac:(is_whole) ltac:(decide_all))",
                    self.export.syntax.atom(index)
                )
            }
            (_, None) => {
                let derived = self.derived.iter().find(|(known, _)| primitive(known) == point);
                derived
                    .map(|(_, name)| name.clone())
                    .ok_or_else(|| Error::unusable(format!("the seed {seed} has no derivation")))?
            }
        };
        let name = self.assert(None, &point, format!("apply (cone_as _ _ {source}); decide_all"));
        Ok((point, name))
    }

    fn combination(&mut self, mix: &Combination) -> Result<String> {
        let form = mix.prefix.as_slice();
        let (syntax, variable) = (&self.export.syntax, self.export.reading.variable());
        let (mut names, mut terms) = (Vec::new(), Vec::new());
        for term in &mix.terms {
            let (mut point, mut name) = self.seed(&term.derivation.seed)?;
            for run in term.derivation.word.factors().chunk_by(|a, b| a.power.slope == 0 && b.power.slope == 0).rev() {
                point =
                    run.iter().rev().try_fold(point, |point, factor| closed_form::apply(factor, &point, variable))?;
                let tactic = match (&run[0].block, run[0].power) {
                    (_, power) if power.slope == 0 => {
                        format!("by_word Th {} {name}", letters(&run.iter().cloned().collect::<Word>().letters_at(0)))
                    }
                    (block, power) => format!(
                        "apply (cone_as _ _ (cone_power Th {} _ _ _ {} ({}) {} _ eq_refl eq_refl powers_{} ltac:(decide_all) ltac:(lia) {name})); decide_all",
                        letters(block),
                        power.slope,
                        power.offset,
                        syntax.variable,
                        Letter::spell(block)
                    ),
                };
                name = self.assert(None, &point, tactic);
            }
            names.push(self.assert(Some(form), &term.pair, format!("by_form {} {name}", letters(form))));
            terms.push(format!(
                "({}, {})",
                syntax.atom(&term.weight.divide(&term.pair[2])?),
                syntax.triple(&term.pair)
            ));
        }
        let facts = names.iter().rev().fold("I".to_owned(), |rest, name| format!("(conj (conj _ {name}) {rest})"));
        let tactic = format!(
            "apply (under_as Th _ (total {})); [apply (under_total Th); refine {facts}|]; decide_all",
            list(terms)
        );
        Ok(self.assert(Some(form), &mix.pair, tactic))
    }
}

fn condition(export: &Export, condition: &Condition, names: &Lookup) -> Result<String> {
    let [left, right] = [evaluate(&condition.left, names)?, evaluate(&condition.right, names)?]
        .map(|side| export.syntax.function(&side));
    Ok(match condition.relation {
        Relation::Greater => format!("{right} < {left}"),
        Relation::AtLeast => format!("{right} <= {left}"),
        Relation::Equal => format!("{left} == {right}"),
        other => format!("{left} {} {right}", other.symbol()),
    })
}

/// The problem's `requires`, where they depend on the variable.
pub fn requirements(export: &Export, domain: &Domain, suffix: &str) -> Result<Option<Theorem>> {
    let instance = &export.instance;
    let moving =
        instance.stated.requires.iter().zip(&instance.requires).filter(|(_, slack)| slack.constant().is_none());
    let conditions = moving.map(|(own, _)| condition(export, own, &instance.parameters)).collect::<Result<Vec<_>>>()?;
    Ok((!conditions.is_empty()).then(|| Theorem {
        comment: "The parameters meet what the problem requires.".into(),
        name: format!("admissible{suffix}"),
        statement: format!("{}{}", domain.quantifier, conditions.join(" /\\ ")),
        proof: [domain.opening.as_slice(), &["decide_all.".into()]].concat(),
    }))
}

/// The lines that pass from a limit point and a feasible one to pairs with values within d of the limit's.
fn approach(export: &Export, piece: &Piece, witness: &Witnessed, [limit, feasible]: [&str; 2]) -> Result<Vec<String>> {
    let place = match (export.reading.range(), &piece.interval) {
        (Some(Range::Integers { from, .. }), _) => from.cast_signed().into(),
        (_, Some([(from, _), (to, _)])) => from.interval().1.midpoint(to.interval().0),
        _ => 0.into(),
    };
    let denominators = export.instance.cases[witness.case]
        .objectives
        .iter()
        .map(|(_, den)| dot::<Function>(den, &witness.point.pair).at(&place));
    let negative = denominators.map(|value| Ok(value?.sign() < 0)).collect::<Result<Vec<_>>>()?;
    let (sense, value) = (if export.is_minimum() { "1" } else { "(-1)" }, export.syntax.atom(&witness.value));
    let mut lines = export.syntax.data(&export.instance, witness.case, &negative).to_vec();
    lines.extend([
        "intros d Positive.".into(),
        format!("destruct (approach Th _ _ _ rows objectives {sense} {value} {limit} {feasible}) with (d := d) as (k & l & Pair & Rest);"),
        "  [repeat apply conj; first [exact I|faithfully]|decide_all|reflexivity|exact Positive|].".into(),
        "exists k, l. split; [exact Pair|]. revert Rest; clear; expose. rewrite ?Q.max_lub_lt_iff, ?Q.min_glb_lt_iff. unfold Qdiv. lra.".into(),
    ]);
    Ok(lines)
}

/// The theorem, and its claim without the quantifier.
pub fn theorem(
    export: &Export,
    piece: &Piece,
    index: usize,
    domain: &Domain,
    suffix: &str,
) -> Result<Option<(Theorem, String)>> {
    let Some(witness) = &piece.witness else { return Ok(None) };
    let (reading, syntax) = (export.reading, &export.syntax);
    let mut script = Script {
        export,
        lines: [domain.opening.as_slice(), &["pose proof assumed as Th.".into()]].concat(),
        derived: Vec::new(),
    };
    for mix in &reading.derived {
        let name = script.combination(mix)?;
        script.derived.push((mix.pair.clone(), format!("(under_nothing _ {name})")));
    }
    let point = script.combination(&witness.point)?;
    let mut names = [export.instance.parameters.as_slice(), &[("value".into(), witness.value.clone())]].concat();
    if witness.feasible.is_some() {
        names.extend(["k", "l"].map(String::from).into_iter().zip(witness.coordinates.clone()));
    }
    let claims =
        reading.certificate().claim.parts[index].inequalities.iter().map(|claim| condition(export, claim, &names));
    let claims: Vec<String> = claims.collect::<Result<_>>()?;
    let (case, arguments, value) = (witness.case + 1, export.arguments(), syntax.function(&witness.value));
    let pair = format!(
        "exists k l, {} /\\ feasible_{case} {arguments} /\\\n    ",
        membership(&witness.point.prefix, "exponent_pair")
    );
    let (comment, claim) = match &witness.feasible {
        None => {
            script.lines.push(format!(
                "do 2 eexists. split; [exact (under_pair _ _ {point} ltac:(decide_all))|]. expose. decide_value."
            ));
            let facts = [vec![format!("value_{case} {arguments} == {value}")], claims].concat();
            ("Some exponent pair is feasible and has this value.", pair + &facts.join(" /\\\n    "))
        }
        Some(feasible) => {
            let feasible = script.combination(feasible)?;
            script.lines.extend(claims.iter().map(|_| "split; [decide_all|].".to_owned()));
            script.lines.extend(approach(export, piece, witness, [&point, &feasible])?);
            let near = if export.is_minimum() {
                format!("value_{case} {arguments} < {value} + d")
            } else {
                format!("{value} - d < value_{case} {arguments}")
            };
            (
                "Feasible exponent pairs come arbitrarily close to this value.",
                [claims, vec![format!("forall d, 0 < d -> {pair}{near}")]].concat().join(" /\\\n  "),
            )
        }
    };
    let theorem = Theorem {
        comment: comment.into(),
        name: format!("bound{suffix}"),
        statement: format!("{}{claim}", domain.quantifier),
        proof: script.lines,
    };
    Ok(Some((theorem, claim)))
}
