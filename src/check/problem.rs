//! A problem is what it says it is. A built-in one is in the checker's list. Any other keeps to the
//! limits, its text is only text, and what it shows as typed is what its coefficients say.

use super::budget::Budget;
use super::process::processes;
use super::rejection::{Checked, Reason, at_most, quote, require};
use super::{general, text, typed};
use crate::certificate::{Case, Problem, revisions};

pub fn check(problem: &Problem, budget: &Budget) -> Checked {
    let Some(name) = &problem.name else {
        require(problem.revision.is_none(), || {
            Reason::Mismatch("only a built-in problem has a revision")
        })?;
        return check_contents(problem, budget);
    };
    require(revisions(name).any(|revision| revision.problem == *problem), || {
        Reason::NotBuiltIn(quote(name))
    })
}

fn check_contents(problem: &Problem, budget: &Budget) -> Checked {
    let lengths = [
        problem.parameters.len(),
        problem.requires.len(),
        problem.assumes.len(),
        problem.never_below.len(),
        problem.never_above.len(),
        problem.cases.len(),
        problem.integers.len(),
    ];
    lengths.into_iter().try_for_each(|length| at_most(length, 64, "the size of the problem"))?;
    let is_general = problem.is_general();
    let is_complete = |case: &Case| match case.general {
        Some(_) => case.objectives.is_empty() && case.constraints.is_empty(),
        None => !is_general && !case.objectives.is_empty(),
    };
    let complete = !problem.cases.is_empty() && problem.cases.iter().all(is_complete);
    require(is_general || problem.unknowns().len() == 2, || {
        Reason::Mismatch("only a general problem has free variables, or several pairs")
    })?;
    require(complete, || {
        Reason::Mismatch("a problem needs a case, and a case needs an objective")
    })?;
    for (index, name) in problem.parameters.iter().enumerate() {
        text::check_name(name)?;
        let repeated = problem.parameters.iter().take(index).any(|other| other == name);
        require(!repeated, || Reason::BadName(quote(name)))?;
    }
    for name in problem.integers.iter().chain(problem.uses.iter().map(|own| &own.name)) {
        require(problem.parameters.contains(name), || Reason::BadName(quote(name)))?;
    }
    for line in
        problem.title.iter().chain(&problem.source).chain(&problem.note).chain(&problem.assumes)
    {
        text::check_line(line)?;
    }
    if let Some(estimate) = &problem.estimate {
        text::check_estimate(estimate, &problem.parameters)?;
    }
    for case in &problem.cases {
        at_most(case.constraints.len(), 64, "the number of constraints")?;
        at_most(case.objectives.len(), 16, "the number of objectives")?;
        processes(&case.form)?;
        case.general.iter().try_for_each(|own| general::check_formulas(own, problem))?;
        let reader = typed::Reader::new(&problem.parameters, budget);
        case.objectives.iter().try_for_each(|objective| reader.check_objective(objective))?;
        case.constraints.iter().try_for_each(|constraint| reader.check_constraint(constraint))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A built-in problem is only looked up, so its contents are checked here.
    #[test]
    fn every_built_in_problem_would_pass_as_anyones() {
        let entries: Vec<serde_json::Value> =
            serde_json::from_str(include_str!("../../data/built-in.json")).unwrap();
        for entry in entries {
            let problem: Problem = serde_json::from_value(entry["problem"].clone()).unwrap();
            assert_eq!(check(&problem, &Budget::free()), Ok(()));
            assert_eq!(check_contents(&problem, &Budget::free()), Ok(()));
        }
    }
}
