//! The side of a claim that nothing does better. Once the sign of each denominator is known,
//! the better pairs of a case are those that satisfy a list of linear inequalities, and that list is refuted.

use super::cell::Hull;
use super::instance::{Case, Instance, Row};
use super::process::{cleared, processes, transform, transposed};
use super::rejection::{Checked, Locate, Reason, Rejection, at_most, quote, require};
use super::scope::{Ratio, Scope, Vector};
use super::tree;
use crate::certificate::{Claim, Exclusion, Formula, Over, Part, PartProof, Refutation, Relation};

pub fn check(
    claim: &Claim,
    part: &Part,
    proof: &PartProof,
    instance: &Instance,
    hull: &Hull,
    scope: &Scope,
) -> Result<(), Rejection> {
    let bound = part.bound.as_ref().map(|bound| scope.read(bound)).transpose().at("the bound")?;
    let level = bound.map(|bound| (instance.oriented(bound), !part.strict));
    let refuter = Refuter { claim, hull, scope };
    for ((case, exclusion), number) in instance.cases.iter().zip(&proof.exclusions).zip(1..) {
        refuter.exclude(case, exclusion, level.as_ref()).at(format_args!("the exclusion of case {number}"))?;
    }
    Ok(())
}

struct Refuter<'a> {
    claim: &'a Claim,
    hull: &'a Hull<'a>,
    scope: &'a Scope<'a>,
}

impl Refuter<'_> {
    /// `level` is the value that a better pair would be below, strictly or not. Without it, any feasible pair is better.
    fn exclude(&self, case: &Case, exclusion: &Exclusion, level: Option<&(Ratio, bool)>) -> Checked {
        let complete = exclusion.denominators.len() == case.objectives.len();
        require(complete, || Reason::Mismatch("each objective needs the sign of its denominator"))?;
        let mut rows: Vec<Row> = case.rows.iter().map(|(_, row)| row.clone()).collect();
        let (mut defined, mut better) = (Vec::new(), Vec::new());
        for ((num, den), sign) in case.objectives.iter().zip(&exclusion.denominators) {
            let signed =
                |form: &Vector, negative: bool| if negative { form.clone().map(Ratio::negated) } else { form.clone() };
            rows.push(Row { form: signed(den, !sign.negative), strict: true });
            self.refute(&rows, &sign.refutation)?;
            rows.pop();
            let den = signed(den, sign.negative);
            if let Some((value, strict)) = level {
                better.push(Row {
                    form: self.scope.add_multiple(signed(num, !sign.negative), value, &den)?,
                    strict: *strict,
                });
            }
            defined.push(Row { form: den, strict: true });
        }
        rows.extend(defined.into_iter().chain(better));
        self.refute(&rows, &exclusion.refutation)
    }

    /// The form as a function of the pair to which the problem's form is applied.
    fn pulled_back(&self, form: Vector) -> Checked<Vector> {
        processes(&self.claim.problem.form)?
            .into_iter()
            .try_fold(form, |form, process| transform(self.scope, &transposed(process), &form))
    }

    fn refute(&self, rows: &[Row], refutation: &Refutation) -> Checked {
        match refutation {
            Refutation::Combination { rows: used, edges } => self.combine(rows, used, edges),
            Refutation::Tree(tree) => {
                require(self.claim.over == Over::Words, || Reason::Mismatch("a tree excludes words, not their hull"))?;
                let cell = self.hull.cell.ok_or(Reason::Mismatch("a tree needs a cell"))?;
                let region = rows.iter().map(|row| {
                    let form = cleared(&self.pulled_back(row.form.clone())?, self.scope.budget)?;
                    Ok((form.ok_or(Reason::Mismatch("a tree needs constant inequalities"))?, row.strict))
                });
                tree::check(tree, region.collect::<Checked<_>>()?, cell, self.scope.budget)
            }
        }
    }

    /// A non-negative combination in which k and l cancel must read c ≥ 0 with c < 0, or c > 0 with c ≤ 0.
    fn combine(&self, rows: &[Row], used: &[(usize, Formula)], edges: &[(usize, Formula)]) -> Checked {
        let scope = self.scope;
        at_most(used.len() + edges.len(), 64, "the length of a combination")?;
        let multiplier = |formula: &Formula| {
            let value = scope.read(formula)?;
            require(scope.holds(&value, Relation::AtLeast)?, || Reason::NegativeMultiplier(quote(formula)))?;
            Ok::<_, Reason>(value)
        };
        let (mut sum, mut strictness) = ([0, 0, 0].map(Ratio::integer), Ratio::integer(0));
        for (index, formula) in used {
            let (row, factor) =
                (rows.get(*index).ok_or(Reason::Mismatch("there is no such row"))?, multiplier(formula)?);
            sum = scope.add_multiple(sum, &factor, &row.form)?;
            if row.strict {
                strictness = scope.add(strictness, factor)?;
            }
        }
        sum = self.pulled_back(sum)?;
        for (index, formula) in edges {
            let edge = self.hull.edges.get(*index).ok_or(Reason::Mismatch("there is no such edge"))?;
            sum = scope.add_multiple(sum, &multiplier(formula)?, &scope.vector(&edge.form, &[])?)?;
        }
        let [k, l, constant] = sum;
        let cancelled = scope.holds(&k, Relation::Equal)? && scope.holds(&l, Relation::Equal)?;
        let absurd = scope.holds(&constant, Relation::AtMost)?
            && scope.holds(&scope.sub(strictness, constant)?, Relation::Greater)?;
        require(cancelled && absurd, || Reason::NoContradiction)
    }
}
