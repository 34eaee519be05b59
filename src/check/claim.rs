//! The frame of a claim: each parameter has one value, the parts cover the range,
//! and whatever a part asserts comes with a proof.

use super::budget::Budget;
use super::rejection::{Checked, Reason, at_most, quote, require};
use super::scope::{Domain, End, Scope};
use super::text;
use crate::certificate::{Algebraic, Claim, Formula, Part, PartProof, Range};

pub fn check_names(claim: &Claim) -> Checked {
    let problem = &claim.problem;
    let named = claim.parameters.iter().map(|(name, _)| name);
    require(named.eq(&problem.parameters), || {
        Reason::Mismatch("each parameter needs one value, in order")
    })?;
    at_most(problem.letters.len(), 1, "the number of pairs")?;
    for [first, second] in &problem.letters {
        for letter in [first, second] {
            text::check_name(letter)?;
            let is_variable = claim.range.as_ref().is_some_and(|range| range.variable() == letter);
            let is_taken = first == second || is_variable || problem.parameters.contains(letter);
            require(!is_taken, || Reason::BadName(quote(letter)))?;
        }
    }
    let Some(variable) = claim.range.as_ref().map(Range::variable) else { return Ok(()) };
    text::check_name(variable)?;
    // A name must mean one thing in the printed statement.
    let shadowed =
        claim.parameters.iter().any(|(name, value)| name == variable && value.0 != variable);
    require(!shadowed, || Reason::BadName(quote(variable)))
}

/// The scope of each part.
pub fn scopes<'a>(claim: &'a Claim, budget: &'a Budget) -> Checked<Vec<Scope<'a>>> {
    let variable = claim.range.as_ref().map(Range::variable);
    let domains = match (&claim.range, claim.parts.as_slice()) {
        (Some(Range::Reals { from, to, .. }), parts) => {
            intervals(from, to, parts, &Scope::constant(budget))?
        }
        (None, [Part { interval: None, .. }]) => vec![Domain::Constant],
        (Some(Range::Integers { from, to, .. }), [Part { interval: None, .. }]) => {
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

/// Each interval starts where the last one ended, and at least one of the two includes that point.
fn intervals(
    from: &Formula,
    to: &Formula,
    parts: &[Part],
    constants: &Scope,
) -> Checked<Vec<Domain>> {
    at_most(parts.len(), 20_000, "the number of parts")?;
    let start = Algebraic::Rational(from.clone());
    let mut reached = &start;
    let mut covered = false;
    let mut domains = Vec::new();
    for part in parts {
        let interval = part.interval.as_ref().ok_or(Reason::Gap)?;
        require(interval.from == *reached && (covered || interval.includes_from), || Reason::Gap)?;
        let left =
            End { point: constants.algebraic(&interval.from)?, included: interval.includes_from };
        let right =
            End { point: constants.algebraic(&interval.to)?, included: interval.includes_to };
        if interval.from == interval.to {
            require(left.included && right.included, || Reason::Gap)?;
            domains.push(Domain::At(left.point));
        } else {
            require(left.point.precedes(&right.point, constants.budget)?, || Reason::Gap)?;
            domains.push(Domain::Between(Box::new([left, right])));
        }
        reached = &interval.to;
        covered = interval.includes_to;
    }
    require(*reached == Algebraic::Rational(to.clone()) && covered, || Reason::Gap)?;
    Ok(domains)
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
        (!part.strict || part.bound.is_some(), "only a bound can be strict"),
        (part.inequalities.is_empty() || part.value.is_some(), "inequalities go with a value"),
        (
            part.expansion.is_none() || (endless && part.value.is_some()),
            "an expansion goes with a value for all large integers",
        ),
    ];
    rules.into_iter().try_for_each(|(holds, rule)| require(holds, || Reason::Mismatch(rule)))
}
