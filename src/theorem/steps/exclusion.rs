//! The steps that show that nothing in the catalogue does better.

use crate::algebra::{Expr, Function, Sign, ordered_sum};
use crate::certificate::{self, EDGE_INDEX, Exclusion, Formula, Relation};
use crate::error::Result;
use crate::pairs::{Facing, pull_back};
use crate::problem::{Form, Level, Row};
use crate::symbolic::closed_form::coordinates;
use crate::theorem::chain::Chain;
use crate::theorem::decode::Decoder;
use crate::theorem::piece::Piece;
use crate::theorem::statement::Statement;
use crate::theorem::tidy::{tidy, tidy_pair};
use crate::theorem::tree::Tree;
use crate::theorem::whole::Theorem;

/// An inequality that every pair meets, with the tree that proves it.
pub struct Edge {
    pub form: Form,
    pub tree: Tree,
}

/// Inequalities g(n) ≥ 0 that every pair meets, for each integer n from a start on.
pub struct EdgeFamily {
    pub start: u64,
    pub form: Form,
    /// The proof at the start.
    pub tree: Tree,
    /// The multipliers of g(n) and of 1 in g(n+1)·A.
    pub step: [Function; 2],
}

/// One of those, or its mirror image.
pub struct Member {
    pub family: usize,
    pub at: Function,
    pub facing: Facing,
    pub multiplier: Function,
}

/// Why no pair satisfies a system of inequalities. Each index comes with its multiplier.
pub enum Refutation {
    Combination {
        rows: Vec<(usize, Function)>,
        edges: Vec<(usize, Function)>,
        members: Vec<Member>,
    },
    Tree(Tree),
}

/// The proof for one case.
pub struct CaseProof {
    /// For each objective, the sign of its denominator, and why it never has the other.
    pub denominators: Vec<(Sign, Refutation)>,
    pub refutation: Refutation,
}

impl CaseProof {
    pub fn signs(&self) -> Vec<Sign> {
        self.denominators.iter().map(|(sign, _)| *sign).collect()
    }
}

impl Theorem {
    /// The vertices of the polygon that the processes map into itself. It is the triangle if none.
    pub(crate) fn cell(&self) -> Result<Vec<Form>> {
        self.certificate().proof.cell.iter().map(|vertex| self.decoder.triple(vertex)).collect()
    }

    pub(crate) fn edges(&self) -> Result<Vec<Edge>> {
        let edges = self.certificate().proof.edges.iter();
        edges
            .map(|edge| {
                Ok(Edge { form: self.decoder.triple(&edge.form)?, tree: Tree::decode(&edge.tree)? })
            })
            .collect()
    }

    pub(crate) fn edge_families(&self) -> Result<Vec<EdgeFamily>> {
        // Their index is their own, so no other name is put for it.
        let decoder = Decoder::default();
        let read = |family: &certificate::EdgeFamily| {
            let [of_form, of_constant] = &family.step;
            Ok(EdgeFamily {
                start: family.start,
                form: decoder.triple(&family.form)?,
                tree: Tree::decode(&family.tree)?,
                step: [decoder.function(of_form)?, decoder.function(of_constant)?],
            })
        };
        self.certificate().proof.families.iter().map(read).collect()
    }

    fn member(&self, member: &certificate::Member) -> Result<Member> {
        Ok(Member {
            family: member.family,
            at: self.decoder.function(&member.at)?,
            facing: if member.mirrored { Facing::Mirrored } else { Facing::Direct },
            multiplier: self.decoder.function(&member.multiplier)?,
        })
    }

    fn refutation(&self, refutation: &certificate::Refutation) -> Result<Refutation> {
        let read = |all: &[(usize, Formula)]| -> Result<Vec<(usize, Function)>> {
            all.iter()
                .map(|(index, multiplier)| Ok((*index, self.decoder.function(multiplier)?)))
                .collect()
        };
        Ok(match refutation {
            certificate::Refutation::Combination { rows, edges, members } => {
                let members = members.iter().map(|own| self.member(own)).collect::<Result<_>>()?;
                Refutation::Combination { rows: read(rows)?, edges: read(edges)?, members }
            }
            certificate::Refutation::Tree(tree) => Refutation::Tree(Tree::decode(tree)?),
        })
    }

    /// The proofs for the cases in a part. There are none if it claims no bound.
    pub(crate) fn exclusions(&self, part: usize) -> Result<Vec<CaseProof>> {
        let read = |exclusion: &Exclusion| {
            let mut denominators = Vec::new();
            for own in &exclusion.denominators {
                denominators
                    .push((Sign::negative_if(own.negative), self.refutation(&own.refutation)?));
            }
            Ok(CaseProof { denominators, refutation: self.refutation(&exclusion.refutation)? })
        };
        self.certificate().proof.parts[part].exclusions.iter().map(read).collect()
    }
}

/// Why every pair meets an inequality.
pub enum Support<'a> {
    Tree(&'a Tree),
    Member(&'a Member, &'a EdgeFamily),
}

/// The inequalities that a certificate proves for every pair.
pub struct Supports {
    pub edges: Vec<Edge>,
    pub families: Vec<EdgeFamily>,
}

/// Inequalities whose sum, with the multipliers, is absurd.
pub struct Contradiction<'a> {
    /// What a better pair would meet.
    pub rows: Vec<Chain>,
    /// What every pair meets.
    pub edges: Vec<(Chain, Support<'a>)>,
    pub multipliers: Vec<Expr>,
}

/// A bound that is a long decimal is clearest as one.
pub fn bound(value: &Function) -> Expr {
    let long = value.constant().filter(|x| x.den().bits() > 32);
    let decimal =
        long.map(|x| x.decimal(u32::try_from(x.num().bits() + x.den().bits()).unwrap_or(0) / 2));
    decimal.filter(|decimal| decimal.exact).map_or_else(|| tidy(value), Expr::from)
}

/// A form in the coordinates with these names, each with its coefficient.
pub fn linear([a, b, c]: &Form, names: [String; 2]) -> Expr {
    let mut terms = Vec::new();
    for (coefficient, name) in [a, b].into_iter().zip(names).filter(|(own, _)| !own.is_zero()) {
        let (sign, size) = tidy(coefficient).sign_and_size();
        terms.push((sign, Expr::product([size, Expr::name(name)])));
    }
    terms.extend(tidy(c).terms());
    ordered_sum(terms)
}

impl Statement<'_> {
    pub fn cell(&self) -> Result<Vec<Expr>> {
        self.theorem.cell()?.iter().map(|vertex| Ok(tidy_pair(&coordinates(vertex)?))).collect()
    }

    /// The row with whole coefficients if they are numbers, and its multiplier scaled to match.
    fn scaled(&self, letters: &[String; 2], row: &Row, multiplier: &Function) -> (Chain, Function) {
        let mut form = row.form.clone();
        if form.iter().all(|c| c.constant().is_some()) {
            let whole = Function::cleared(&form);
            form = [0, 1, 2].map(|i| whole[i].clone());
        }
        let scale = row
            .form
            .iter()
            .zip(&form)
            .find_map(|(own, whole)| own.divide(whole).ok())
            .unwrap_or(Function::ONE);
        let relation = if row.strict { Relation::Greater } else { Relation::AtLeast };
        (Chain::new(linear(&form, letters.clone()), relation, Expr::ZERO), multiplier * scale)
    }

    /// The contradiction for a case, if its proof is a combination.
    pub fn contradiction<'a>(
        &self,
        piece: &Piece,
        number: usize,
        proof: &'a CaseProof,
        all: &'a Supports,
    ) -> Option<Contradiction<'a>> {
        let Refutation::Combination { rows, edges, members } = &proof.refutation else {
            return None;
        };
        let case = &self.instance.cases[number];
        let letters = match self.instance.relaxations.get(number).map_or(0, |own| own.pair) {
            0 if case.prefix.is_empty() => self.pair(),
            0 => self.inner.clone(),
            pair => self.other_letters()[pair - 1].clone(),
        };
        let level = piece
            .excluded()
            .cloned()
            .map(|bound| Level { value: self.instance.oriented(bound), strict: piece.strict });
        let system = case.system(&proof.signs(), level.as_ref());
        let mut contradiction =
            Contradiction { rows: Vec::new(), edges: Vec::new(), multipliers: Vec::new() };
        let mut multipliers = Vec::new();
        for (index, multiplier) in rows {
            let row = Row {
                form: pull_back(&case.prefix, system[*index].form.clone()),
                strict: system[*index].strict,
            };
            let (chain, multiplier) = self.scaled(&letters, &row, multiplier);
            contradiction.rows.push(chain);
            multipliers.push(multiplier);
        }
        let mut supports = Vec::new();
        for (index, multiplier) in edges {
            let Edge { form, tree } = &all.edges[*index];
            supports.push((form.clone(), multiplier, Support::Tree(tree)));
        }
        for member in members {
            let family = &all.families[member.family];
            let form = Function::substituted_in(&family.form, EDGE_INDEX, &member.at).ok()?;
            let form = pull_back(member.facing.letters(), form);
            supports.push((form, &member.multiplier, Support::Member(member, family)));
        }
        for (form, multiplier, support) in supports {
            let (chain, multiplier) =
                self.scaled(&letters, &Row { form, strict: false }, multiplier);
            contradiction.edges.push((chain, support));
            multipliers.push(multiplier);
        }
        if multipliers.iter().all(|multiplier| multiplier.constant().is_some()) {
            multipliers = Function::cleared(&multipliers);
        }
        contradiction.multipliers = multipliers.iter().map(tidy).collect();
        Some(contradiction)
    }
}
