//! Half-planes that hold every pair, each with its proof.

use crate::algebra::{ArithmeticError, Function, HalfPlane, Vector, triple};
use crate::certificate::{self, EDGE_INDEX, Edge, Formula, Tree};
use crate::pairs::{Facing, pull_back};
use std::sync::Arc;

/// Forms g(n) that hold every pair, for each integer n from a start on.
#[derive(Debug)]
pub struct EdgeFamily {
    pub form: [Function; 3],
    pub start: i64,
    pub stated: certificate::EdgeFamily,
}

/// An edge of a family, or its mirror image.
#[derive(Debug)]
pub struct Member {
    pub family: Arc<EdgeFamily>,
    /// A number, or a formula in an integer variable.
    pub at: Function,
    pub facing: Facing,
    form: [Function; 3],
}

#[derive(Debug)]
pub enum Source {
    Tree(Edge),
    Member(Member),
}

#[derive(Debug)]
pub struct Plane {
    /// For a plane that moves with a variable, this is where it was sampled.
    pub half: HalfPlane,
    pub source: Source,
}

impl Plane {
    pub fn new(form: Vector, tree: Tree) -> Arc<Plane> {
        let form = form.primitive();
        let edge = Edge { form: form.0.each_ref().map(Formula::of), tree };
        Arc::new(Plane { source: Source::Tree(edge), half: HalfPlane::closed(form) })
    }

    /// The member of a family that is `sample`, or passes through it as `at` moves.
    pub fn of_family(
        family: &Arc<EdgeFamily>,
        at: Function,
        facing: Facing,
        sample: &Vector,
    ) -> Result<Arc<Plane>, ArithmeticError> {
        let form = Function::substituted_in(&family.form, EDGE_INDEX, &at)?;
        let form = pull_back(facing.letters(), form);
        let member = Member { family: family.clone(), at, facing, form };
        let half = HalfPlane::closed(sample.primitive());
        Ok(Arc::new(Plane { half, source: Source::Member(member) }))
    }

    /// The form, scaled as the checker has it.
    pub fn form(&self) -> [Function; 3] {
        match &self.source {
            Source::Tree(_) => triple(|i| self.half.form.0[i].clone().into()),
            Source::Member(member) => member.form.clone(),
        }
    }

    pub fn tree(&self) -> &Tree {
        match &self.source {
            Source::Tree(edge) => &edge.tree,
            Source::Member(member) => &member.family.stated.tree,
        }
    }
}
