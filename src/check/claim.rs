//! The frame of a claim: each parameter has one value, the parts cover the range,
//! and whatever a part asserts comes with a proof.

use super::budget::Budget;
use super::rejection::{Checked, Reason, at_most, quote, require};
use super::scope::{Domain, Scope};
use super::{cover, text};
use crate::certificate::{Claim, Part, PartProof, Problem, Range};

/// The letters of the pairs, and the free variables.
fn chosen_names(problem: &Problem) -> Vec<&String> {
    problem.letters.iter().flatten().chain(&problem.free).collect()
}

pub fn check_names(claim: &Claim) -> Checked {
    let problem = &claim.problem;
    let named = claim.parameters.iter().map(|(name, _)| name);
    require(named.eq(&problem.parameters), || {
        Reason::Mismatch("each parameter needs one value, in order")
    })?;
    at_most(problem.letters.len(), 4, "the number of pairs")?;
    at_most(problem.free.len(), 8, "the number of free variables")?;
    let chosen = chosen_names(problem);
    for (index, name) in chosen.iter().enumerate() {
        // Only the first pair can be shown with k or l.
        let is_usual =
            index < 2 && !problem.letters.is_empty() && ["k", "l"].contains(&name.as_str());
        if !is_usual {
            text::check_name(name)?;
        }
        let is_variable = claim.range.as_ref().is_some_and(|range| range.variable() == *name);
        let is_taken =
            chosen[..index].contains(name) || is_variable || problem.parameters.contains(name);
        require(!is_taken, || Reason::BadName(quote(name)))?;
    }
    problem.value_name.iter().try_for_each(|name| text::check_name(name))?;
    let Some(variable) = claim.range.as_ref().map(Range::variable) else { return Ok(()) };
    text::check_name(variable)?;
    // A name must mean one thing in the printed statement.
    let shadowed =
        claim.parameters.iter().any(|(name, value)| name == variable && value.0 != variable);
    require(!shadowed, || Reason::BadName(quote(variable)))?;
    let mut tails = claim.parts.iter().flat_map(|part| &part.tail);
    let Some(index) = tails.next().map(|tail| &tail.index) else { return Ok(()) };
    require(tails.all(|tail| tail.index == *index), || {
        Reason::Mismatch("all tails have the same name for their index")
    })?;
    check_index(index, variable, claim)
}

/// The index of a tail has a name of its own, and the problem does not depend on it.
fn check_index(index: &str, variable: &str, claim: &Claim) -> Checked {
    text::check_name(index)?;
    let is_letter = chosen_names(&claim.problem).iter().any(|letter| *letter == index);
    let mut parameters = claim.parameters.iter();
    let is_used =
        parameters.any(|(name, value)| name == index || value.names().any(|own| own == index));
    require(index != variable && !is_letter && !is_used, || Reason::BadName(quote(index)))
}

/// The scope of each part.
pub fn scopes<'a>(claim: &'a Claim, budget: &'a Budget) -> Checked<Vec<Scope<'a>>> {
    let variable = claim.range.as_ref().map(Range::variable);
    let domains = match (&claim.range, claim.parts.as_slice()) {
        (Some(Range::Reals { from, to, .. }), parts) => cover::domains(from, to, parts, budget)?,
        (None, [Part { interval: None, tail: None, .. }]) => vec![Domain::Constant],
        (Some(Range::Integers { from, to, .. }), [Part { interval: None, tail: None, .. }]) => {
            require(to.is_none_or(|to| to >= *from), || Reason::Gap)?;
            require(*from < 1 << 48, || Reason::TooLarge("the start of the range"))?;
            vec![Domain::Integers { from: *from, to: *to }]
        }
        _ => {
            return Err(Reason::Mismatch(
                "only a range of reals has intervals, or other than one part",
            ));
        }
    };
    Ok(domains.into_iter().map(|domain| Scope { domain, variable, budget }).collect())
}

/// The scope in which a part's bound is claimed, if that is only the later part of its range.
pub fn later_scope<'a>(part: &Part, scope: &Scope<'a>) -> Checked<Option<Scope<'a>>> {
    let Some(later) = part.bound_from else { return Ok(None) };
    match scope.domain {
        Domain::Integers { from, to } if from < later && later <= to.unwrap_or(1 << 48) => {
            Ok(Some(Scope { domain: Domain::Integers { from: later, to }, ..*scope }))
        }
        _ => Err(Reason::Mismatch("a bound can start later only inside a range of integers")),
    }
}

pub fn check_shape(claim: &Claim, part: &Part, proof: &PartProof) -> Checked {
    at_most(part.inequalities.len(), 64, "the number of inequalities")?;
    let excludes = part.bound.is_some() || part.infeasible;
    let endless = matches!(claim.range, Some(Range::Integers { to: None, .. }));
    let rules = [
        (part.value.is_some() || excludes, "a part must claim a value, a bound or infeasibility"),
        (part.value.is_some() == proof.witness.is_some(), "a value goes with a witness"),
        (
            part.approached == proof.witness.as_ref().is_some_and(|w| w.feasible.is_some()),
            "an approached value goes with a feasible pair",
        ),
        (part.limit.is_some() == proof.limit.is_some(), "a limit goes with its proof"),
        (
            part.limit.is_none() || (claim.range.is_none() && part.value.is_some()),
            "a limit goes with a value and no range",
        ),
        (
            proof.exclusions.len() == if excludes { claim.problem.cases.len() } else { 0 },
            "a bound or infeasibility goes with an exclusion for each case",
        ),
        (
            !part.infeasible || (part.bound.is_none() && part.value.is_none()),
            "an infeasible part has no value or bound",
        ),
        (part.limit.is_none() || !claim.problem.is_general(), "a general problem has no limit"),
        (!part.strict || part.bound.is_some(), "only a bound can be strict"),
        (
            part.bound_from.is_none() || (part.bound.is_some() && part.bound == part.value),
            "a bound that starts later is the value",
        ),
        (part.inequalities.is_empty() || part.tail.is_none(), "a tail has no inequalities"),
        (part.inequalities.is_empty() || part.value.is_some(), "inequalities go with a value"),
        (
            part.expansion.is_none() || (endless && part.value.is_some()),
            "an expansion goes with a value for all large integers",
        ),
    ];
    rules.into_iter().try_for_each(|(holds, rule)| require(holds, || Reason::Mismatch(rule)))
}
