//! The side of a claim that nothing does better. Once the sign of each denominator is known, the
//! better pairs of a case are those that satisfy a list of linear inequalities. That is refuted.

use super::family;
use super::hull::Hull;
use super::instance::{Case, Instance, Row};
use super::integers::{ratios, transposed};
use super::process::{processes, transform};
use super::rejection::{Checked, Locate, Reason, Rejection, at_most, require};
use super::scope::{Ratio, Scope, Vector};
use super::sum::Positivity;
use super::tree::{self, HalfPlane};
use crate::certificate::{
    Exclusion, Formula, Member, Over, Part, PartProof, Refutation, Relation, Tree,
};

/// A better pair has an objective below `value`: their difference has the wanted sign.
struct Level {
    value: Ratio,
    wanted: Positivity,
}

pub fn check(
    over: Over,
    part: &Part,
    proof: &PartProof,
    (instance, cases): (&Instance, &[Case]),
    hull: &Hull,
    scope: &Scope,
) -> Result<(), Rejection> {
    let level = part.bound.as_ref().map(|bound| {
        Ok(Level {
            value: instance.oriented(scope, scope.read(bound)?)?,
            wanted: if part.strict { Positivity::NonNegative } else { Positivity::Positive },
        })
    });
    let level = level.transpose().at("the bound")?;
    for ((case, exclusion), number) in cases.iter().zip(&proof.exclusions).zip(1..) {
        let refuter = Refuter { over, case, hull, scope };
        refuter
            .exclude(exclusion, level.as_ref())
            .at(format_args!("the exclusion of case {number}"))?;
    }
    Ok(())
}

struct Refuter<'a> {
    over: Over,
    case: &'a Case<'a>,
    hull: &'a Hull<'a>,
    scope: &'a Scope<'a>,
}

impl Refuter<'_> {
    /// Without a level, any feasible pair is better.
    fn exclude(&self, exclusion: &Exclusion, level: Option<&Level>) -> Checked {
        let scope = self.scope;
        let complete = exclusion.denominators.len() == self.case.objectives.len();
        require(complete, || Reason::Mismatch("each objective needs the sign of its denominator"))?;
        let mut rows: Vec<Row> = self.case.rows.iter().map(|(_, row)| row.clone()).collect();
        let mut defined = Vec::new();
        let mut better = Vec::new();
        for (objective, sign) in self.case.objectives.iter().zip(&exclusion.denominators) {
            // With s the claimed sign of D, these are sD and −sD, and −sN.
            let mut den = objective.den.clone();
            let mut opposite = scope.negated_vector(&den)?;
            let mut num = objective.num.clone();
            if sign.negative {
                std::mem::swap(&mut den, &mut opposite);
            } else {
                num = scope.negated_vector(&num)?;
            }
            rows.push(Row { form: opposite, wanted: Positivity::Positive });
            self.refute(&rows, &sign.refutation)?;
            rows.pop();
            if let Some(Level { value, wanted }) = level {
                scope.add_multiple(&mut num, value, &den)?;
                better.push(Row { form: num, wanted: *wanted });
            }
            defined.push(Row { form: den, wanted: Positivity::Positive });
        }
        rows.extend(defined);
        rows.extend(better);
        self.refute(&rows, &exclusion.refutation)
    }

    /// The form as a function of the pair to which the case's word is applied.
    fn pulled_back(&self, mut form: Vector) -> Checked<Vector> {
        for process in processes(self.case.prefix)? {
            form = transform(self.scope, &transposed(process), &form)?;
        }
        Ok(form)
    }

    fn refute(&self, rows: &[Row], refutation: &Refutation) -> Checked {
        match refutation {
            Refutation::Combination { rows: used, edges, members } => {
                self.by_combination(rows, used, edges, members)
            }
            Refutation::Tree(tree) => self.by_tree(rows, tree),
        }
    }

    fn by_tree(&self, rows: &[Row], tree: &Tree) -> Checked {
        require(self.over == Over::Words, || {
            Reason::Mismatch("a tree excludes words, not their hull")
        })?;
        let cell = self.hull.cell.ok_or(Reason::Mismatch("a tree needs a cell"))?;
        let mut region = Vec::new();
        for row in rows {
            let form = self.scope.budget.cleared(&self.pulled_back(row.form.clone())?)?;
            let form = form.ok_or(Reason::Mismatch("a tree needs constant inequalities"))?;
            region.push(HalfPlane { form, wanted: row.wanted });
        }
        tree::check(tree, region, cell, self.scope.budget)
    }

    /// A non-negative combination in which k and l cancel must read c ≥ 0 with c < 0,
    /// or c > 0 with c ≤ 0.
    fn by_combination(
        &self,
        rows: &[Row],
        used: &[(usize, Formula)],
        edges: &[(usize, Formula)],
        members: &[Member],
    ) -> Checked {
        let scope = self.scope;
        at_most(used.len() + edges.len() + members.len(), 64, "the length of a combination")?;
        let mut sum = [Ratio::ZERO; 3];
        // The combination is strict wherever this sum of multipliers is positive.
        let mut strictness = Ratio::ZERO;
        for (index, formula) in used {
            let row = rows.get(*index).ok_or(Reason::Mismatch("there is no such row"))?;
            let factor = scope.multiplier(formula)?;
            scope.add_multiple(&mut sum, &factor, &row.form)?;
            if row.wanted == Positivity::Positive {
                strictness = scope.add(&strictness, &factor)?;
            }
        }
        sum = self.pulled_back(sum)?;
        for (index, formula) in edges {
            let edge =
                self.hull.edges.get(*index).ok_or(Reason::Mismatch("there is no such edge"))?;
            scope.add_multiple(&mut sum, &scope.multiplier(formula)?, &ratios(edge))?;
        }
        for member in members {
            let edge = family::member(member, self.hull.families, scope)?;
            scope.add_multiple(&mut sum, &scope.multiplier(&member.multiplier)?, &edge)?;
        }
        let [k, l, constant] = sum;
        let absurd = scope.holds(&k, Relation::Equal)?
            && scope.holds(&l, Relation::Equal)?
            && scope.holds(&constant, Relation::AtMost)?
            && scope.compare(&strictness, Relation::Greater, &constant)?;
        require(absurd, || Reason::NoContradiction)
    }
}
