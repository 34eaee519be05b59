//! The search on linear-fractional cases whose parameters are numbers: settle the signs of the
//! denominators, and then look for the best pair and for the proof that it is the best.

use super::argument::CaseArgument;
use super::context::Context;
use super::draft::{Draft, Entry};
use super::options::Method;
use super::preparation::{Attempt, Emptiness, Prepared, prepare};
use crate::algebra::{Function, HalfPlane, Rational};
use crate::answer::GrahamStep;
use crate::certificate::{Formula, Over};
use crate::error::{Error, Result};
use crate::problem::{Instance, Level};
use crate::search::{self, Branch, Effort, Exclusion, Floor, Outcome, Refutation, combine};

/// What the search found, and what it was given.
pub struct Found {
    pub outcome: Outcome,
    pub prepared: Vec<Prepared<Refutation>>,
    pub steps: Option<Vec<GrahamStep>>,
}

#[derive(Clone, Copy)]
pub struct Optimiser<'a> {
    pub context: &'a Context<'a>,
    pub over: Over,
    pub effort: Effort,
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

    pub fn run(self, instance: &Instance) -> Result<Found> {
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
        Ok(Found { outcome, prepared, steps })
    }
}

/// Adds the claim that nothing does better than the floor, or that nothing is feasible.
pub fn exclude(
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
