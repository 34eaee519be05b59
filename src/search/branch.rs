//! One case of a problem, pulled back through the word at a node of the search.

use super::outcome::Floor;
use crate::algebra::{Fractional, HalfPlane, Quotient, Vector, minimax, polygon};
use crate::pairs::Step;

#[derive(Clone, Debug)]
pub struct Branch {
    /// The constraints, and then for each objective that its denominator is positive.
    pub region: Vec<HalfPlane>,
    /// Their maximum is minimised.
    pub objectives: Vec<Fractional>,
}

impl Branch {
    pub fn new(mut constraints: Vec<HalfPlane>, objectives: Vec<Fractional>) -> Branch {
        constraints
            .extend(objectives.iter().map(|objective| HalfPlane::open(objective.den.clone())));
        Branch { region: constraints, objectives }
    }

    /// Minimises a linear form.
    pub fn linear(region: Vec<HalfPlane>, form: Vector) -> Branch {
        Branch { region, objectives: vec![Fractional { num: form, den: Vector::of([0, 0, 1]) }] }
    }

    /// Every pair in the region is as good as another.
    pub fn feasibility(region: Vec<HalfPlane>) -> Branch {
        Branch::linear(region, Vector::of([0, 0, 0]))
    }

    pub fn pulled(&self, step: Step) -> Branch {
        Branch {
            region: self
                .region
                .iter()
                .map(|half| HalfPlane { form: step.pull(&half.form), strict: half.strict })
                .collect(),
            objectives: self
                .objectives
                .iter()
                .map(|f| Fractional { num: step.pull(&f.num), den: step.pull(&f.den) })
                .collect(),
        }
    }

    pub fn admits(&self, point: &Vector) -> bool {
        self.region.iter().all(|half| half.contains(point))
    }

    /// The value at a feasible point.
    pub fn value(&self, point: &Vector) -> Option<Quotient> {
        self.admits(point).then(|| minimax::maximum(&self.objectives, point))?
    }

    /// A lower bound on the feasible part of a polygon, if it has one.
    pub fn bound(&self, polygon: &[Vector]) -> Option<Quotient> {
        let part = polygon::intersect(polygon, &self.region)?;
        self.objectives.iter().map(|objective| objective.infimum(&part)).max()
    }

    /// The inequalities of the feasible pairs that break the floor.
    pub fn better(&self, floor: Option<&Floor>) -> Vec<HalfPlane> {
        let below = floor.into_iter().flat_map(|floor| {
            self.objectives
                .iter()
                .map(|f| HalfPlane { form: f.below(&floor.value), strict: !floor.strict })
        });
        self.region.iter().cloned().chain(below).collect()
    }

    /// The length of the longest coefficient, which bounds how deep the problem itself can force a
    /// search.
    pub fn bits(&self) -> u64 {
        let forms = self
            .region
            .iter()
            .map(|half| &half.form)
            .chain(self.objectives.iter().flat_map(|f| [&f.num, &f.den]));
        forms.flat_map(|form| &form.0).map(|c| c.bits()).max().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pulled_branch_has_the_value_of_the_image() {
        let objective = Fractional { num: Vector::of([3, 1, 0]), den: Vector::of([1, 0, 2]) };
        let branch = Branch::new(vec![HalfPlane::open(Vector::of([-7, 0, 1]))], vec![objective]);
        let point = Vector::of([1, 4, 6]);
        assert!(branch.value(&point).is_none());
        for step in Step::BOTH {
            assert_eq!(branch.pulled(step).value(&point), branch.value(&step.push(&point)));
        }
        assert!(branch.pulled(Step::A).value(&point).is_some());
    }
}
