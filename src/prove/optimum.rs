//! The optimum of a problem whose parameters are numbers, with its certificate.

use super::context::Context;
use super::draft::Draft;
use super::linear::{Found, Optimiser, exclude};
use super::{general, guard, limit, reduction};
use crate::algebra::Function;
use crate::answer::Solution;
use crate::certificate::{self, Use};
use crate::error::{Error, Result};
use crate::problem::{
    Instance, Lookup, Problem, Settings, authors_name, check_requirements, evaluate,
};
use crate::search::{Best, Outcome};
use crate::symbolic::{Mix, Witness};
use std::sync::Arc;

pub fn solve(context: &Context, problem: &Problem) -> Result<Solution> {
    Optimiser::new(context).solve_guarded(problem, &Settings::new(problem, &[])?.values(&[])?)
}

fn witness(best: &Best, instance: &Instance) -> Result<Witness> {
    let mix = |place| Mix::of_place(place, &instance.cases[best.case].prefix, None);
    let value = instance.oriented(best.value.clone().into());
    let feasible = best.feasible.as_ref().map(mix).transpose()?;
    Ok(Witness { feasible, ..Witness::new(best.case, value, mix(&best.place)?) })
}

impl Optimiser<'_> {
    /// The problem at its values, with the bounds that it uses, each solved in turn.
    fn instance(self, stated: &Arc<certificate::Problem>, values: &Lookup) -> Result<Instance> {
        if stated.uses.is_empty() {
            return Instance::new(stated, values);
        }
        let mut known = Vec::new();
        for name in stated.open_parameters() {
            let own =
                values.iter().find(|(own, _)| own == name || own == authors_name(stated, name));
            known.extend(own.map(|(_, value)| (name.clone(), value.clone())));
        }
        check_requirements(stated, &known)?;
        let mut used = Vec::new();
        for Use { name, problem, arguments } in &stated.uses {
            let arguments =
                arguments.iter().map(|(name, own)| Ok((name.clone(), evaluate(own, &known)?)));
            let inner =
                self.solve(&self.instance(problem, &arguments.collect::<Result<Vec<_>>>()?)?)?;
            let value = inner.theorem.first().function().ok_or_else(|| {
                Error::Requirement(format!("a bound for {name}, and no pair gives one there"))
            })?;
            known.push((name.clone(), value.clone()));
            used.push(Arc::new(inner.theorem.certificate().clone()));
        }
        Ok(Instance { used, ..Instance::new(stated, &known)? })
    }

    /// The solution, with all the doubts that there are about the problem.
    pub fn solve_guarded(self, problem: &Problem, values: &Lookup) -> Result<Solution> {
        let instance = &self.instance(&problem.stated, values)?;
        let mut solution = self.solve(instance)?;
        // A test holds the built-in problems to this guard, once and for all.
        if instance.stated.name.is_none() && solution.verified().warnings().is_empty() {
            let has_limit = !instance.never_below.is_empty() || !instance.never_above.is_empty();
            if has_limit && let Some(linear) = reduction::exact(instance, &Function::eventual_sign)?
            {
                solution.theorem.doubts.extend(guard::against_the_conjecture(&linear)?);
            }
        }
        solution.theorem.doubts.extend_from_slice(problem.warnings());
        Ok(solution)
    }

    pub fn solve(self, instance: &Instance) -> Result<Solution> {
        if instance.stated.is_general() {
            return general::solve(self, &Instance { relaxations: Vec::new(), ..instance.clone() });
        }
        let Found { outcome, prepared, steps } = self.run(instance)?;
        let Outcome { best, exclusion, nodes, stop } = outcome;
        if best.is_none() && exclusion.is_none() {
            let cause = stop.map_or("the greedy path ended".into(), |stop| stop.to_string());
            return Err(Error::Undecided(format!("{cause} before a feasible pair was found")));
        }
        let mut draft = Draft::new(self.context, "");
        let mut entry =
            draft.entry(best.as_ref().map(|best| witness(best, instance)).transpose()?.as_ref())?;
        if let Some(exclusion) = exclusion {
            let gap = best.zip(exclusion.floor.clone());
            let gap = gap.filter(|(best, floor)| floor.value < best.value);
            let gap = gap.map(|(best, floor)| (prepared[best.case].branch.clone(), best, floor));
            exclude(&mut draft, &mut entry, instance, prepared, exclusion);
            if let Some((case, best, floor)) = gap {
                let limit = limit::recognise(&best, &case, &floor.value, instance, &mut draft)?;
                (entry.part.limit, entry.proof.limit) = limit.unzip();
            }
        }
        draft.add(entry);
        let theorem = draft.finish(instance, self.over, None)?;
        Ok(Solution { theorem, nodes, stop: stop.map(|stop| stop.to_string()), steps })
    }
}
