//! The optimum of a problem whose parameters are numbers: settle the signs of the denominators,
//! search, and certify.

use super::argument::CaseArgument;
use super::context::Context;
use super::draft::{Draft, Entry};
use super::options::Method;
use super::preparation::{Attempt, Emptiness, Prepared, prepare};
use super::{guard, limit};
use crate::algebra::{Function, HalfPlane, Rational};
use crate::answer::{GrahamStep, Solution};
use crate::certificate::{self, Formula, Over, Use};
use crate::error::{Error, Result};
use crate::problem::{
    Instance, Level, Lookup, Problem, Settings, authors_name, check_requirements, evaluate,
};
use crate::search::{self, Best, Branch, Effort, Exclusion, Floor, Outcome, Refutation, combine};
use crate::symbolic::{Mix, Witness};
use std::sync::Arc;

pub fn solve(context: &Context, problem: &Problem) -> Result<Solution> {
    Optimiser::new(context).solve_guarded(problem, &Settings::new(problem, &[])?.values(&[])?)
}

#[derive(Clone, Copy)]
pub struct Optimiser<'a> {
    pub context: &'a Context<'a>,
    pub over: Over,
    pub effort: Effort,
}

fn witness(best: &Best, instance: &Instance) -> Result<Witness> {
    let mix = |place| Mix::of_place(place, &instance.cases[best.case].prefix, None);
    Ok(Witness {
        case: best.case,
        value: instance.oriented(best.value.clone().into()),
        mix: mix(&best.place)?,
        feasible: best.feasible.as_ref().map(mix).transpose()?,
    })
}

impl<'a> Optimiser<'a> {
    pub fn new(context: &'a Context<'a>) -> Optimiser<'a> {
        Optimiser { context, over: context.over, effort: context.effort }
    }

    fn search(self, cases: &[Branch]) -> Result<Outcome> {
        let Context { hull, monitor, .. } = self.context;
        if self.over == Over::Hull {
            return search::over_hull(hull, cases, self.effort, monitor);
        }
        let mut outcome = search::over_words(&hull.catalogue, cases, self.effort, monitor)?;
        if let Some(Exclusion { floor, refutations }) = &mut outcome.exclusion {
            for (case, refutation) in cases.iter().zip(refutations) {
                // The checker's test of a leaf combines two inequalities, and so would miss three
                // that contradict each other.
                if let Some(combination) = combine(&case.better(floor.as_ref()), &hull.triangle) {
                    *refutation = combination;
                }
            }
        }
        Ok(outcome)
    }

    fn refute(self, region: &[HalfPlane], attempt: Attempt) -> Result<Emptiness<Refutation>> {
        if attempt == Attempt::Quick {
            return Ok(combine(region, &self.context.hull.triangle)
                .map_or(Emptiness::Unknown, Emptiness::Empty));
        }
        let effort = Effort::digits(self.context.effort.working_digits());
        let outcome =
            Optimiser { effort, ..self }.search(&[Branch::feasibility(region.to_vec())])?;
        if outcome.best.is_some() {
            return Ok(Emptiness::Met);
        }
        let exclusion = outcome.exclusion.filter(|exclusion| exclusion.floor.is_none());
        Ok(exclusion
            .and_then(|mut exclusion| exclusion.refutations.pop())
            .map_or(Emptiness::Unknown, Emptiness::Empty))
    }

    /// Graham's own lower bound counts for nothing until a tree excludes everything below it.
    fn graham(self, instance: &Instance, cases: &[Branch]) -> Result<(Outcome, Vec<GrahamStep>)> {
        let Context { hull, monitor, .. } = self.context;
        let simple =
            instance.cases.iter().all(|case| case.objectives.len() == 1 && case.rows.is_empty());
        let Some(case) = cases.first().filter(|_| simple && cases.len() == 1) else {
            return Err(Error::unusable(
                "Graham's method takes one objective and no constraints; choose another method",
            ));
        };
        if hull
            .catalogue
            .cell
            .iter()
            .any(|vertex| case.objectives.iter().any(|f| f.den.dot(vertex).sign() < 0))
        {
            return Err(Error::unusable(
                "Graham's method needs a denominator that does not vanish near the pairs; choose \
                 another method",
            ));
        }
        let search::GrahamRun { mut outcome, low, steps } =
            search::graham(hull, case, self.effort, monitor)?;
        // If the bound itself cannot be proved, one just below it can.
        let margin = |low: &Rational| {
            Rational::ten_to(low.magnitude() - i64::from(self.effort.working_digits()) - 2)
        };
        for floor in
            low.into_iter().flat_map(|low| [low.clone(), &low - margin(&low)]).map(Floor::at)
        {
            if let Emptiness::Empty(refutation) =
                self.refute(&case.better(Some(&floor)), Attempt::Full)?
            {
                outcome.exclusion =
                    Some(Exclusion { floor: Some(floor), refutations: vec![refutation] });
                break;
            }
        }
        Ok((outcome, steps.iter().map(GrahamStep::new).collect()))
    }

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
            solution.theorem.doubts.extend(guard::against_the_conjecture(instance)?);
        }
        solution.theorem.doubts.extend_from_slice(problem.warnings());
        Ok(solution)
    }

    pub fn solve(self, instance: &Instance) -> Result<Solution> {
        let Context { hull, monitor, method, .. } = self.context;
        let prepared = instance
            .cases
            .iter()
            .map(|case| prepare(case, |rows, attempt| self.refute(rows, attempt)));
        let prepared = prepared.collect::<Result<Vec<_>>>()?;
        let cases: Vec<Branch> = prepared.iter().map(|case| case.branch.clone()).collect();
        let (outcome, steps) = match method {
            Method::Search => (self.search(&cases)?, None),
            Method::Graham => {
                self.graham(instance, &cases).map(|(outcome, steps)| (outcome, Some(steps)))?
            }
            Method::Greedy => (search::greedy(hull, &cases, self.effort, monitor)?, None),
        };
        let Outcome { best, exclusion, nodes, stop } = outcome;
        if best.is_none() && exclusion.is_none() {
            let cause = stop.map_or("the greedy path ended".into(), |stop| stop.to_string());
            return Err(Error::Undecided(format!("{cause} before a feasible pair was found")));
        }
        let mut draft = Draft::new(self.context, "");
        let mut entry =
            draft.entry(best.as_ref().map(|best| witness(best, instance)).transpose()?.as_ref())?;
        if let Some(exclusion) = exclusion {
            let floor = exclusion.floor.clone();
            exclude(&mut draft, &mut entry, instance, prepared, exclusion);
            if let Some((best, floor)) =
                best.zip(floor).filter(|(best, floor)| floor.value < best.value)
            {
                let limit =
                    limit::recognise(&best, &cases[best.case], &floor.value, instance, &mut draft)?;
                (entry.part.limit, entry.proof.limit) = limit.unzip();
            }
        }
        draft.add(entry);
        let theorem = draft.finish(instance, self.over, None)?;
        Ok(Solution { theorem, nodes, stop: stop.map(|stop| stop.to_string()), steps })
    }
}

/// Adds the claim that nothing does better than the floor, or that nothing is feasible.
fn exclude(
    draft: &mut Draft,
    entry: &mut Entry,
    instance: &Instance,
    prepared: Vec<Prepared<Refutation>>,
    exclusion: Exclusion,
) {
    let level =
        exclusion.floor.map(|floor| Level { value: floor.value.into(), strict: floor.strict });
    for ((case, prepared), main) in instance.cases.iter().zip(prepared).zip(exclusion.refutations) {
        let argument = CaseArgument::new(
            case,
            prepared.denominators,
            main,
            level.as_ref(),
            &Function::eventual_sign,
        );
        entry.proof.exclusions.push(draft.exclusion(argument));
    }
    match level {
        Some(Level { value, strict }) => {
            entry.part.bound = Some(Formula::of(instance.oriented(value)));
            entry.part.strict = strict;
        }
        None => entry.part.infeasible = true,
    }
}
