//! A parameter that stands for another problem's bound has exactly the value that the certificate
//! for that problem proves, at the stated arguments.

use super::instance::Instance;
use super::reading::Names;
use super::rejection::{Checked, Reason, quote, require};
use super::scope::Scope;
use crate::certificate::{Certificate, Formula, Part, Relation, Use};

/// The certificates inside this one, at any depth.
pub fn count(certificate: &Certificate) -> usize {
    certificate.proof.used.iter().map(|inner| 1 + count(inner)).sum()
}

/// `inner` has been verified.
pub fn check(used: &Use, inner: &Certificate, outer: &Certificate, scope: &Scope) -> Checked {
    let claim = &inner.claim;
    let [Part { value: Some(value), .. }] = claim.parts.as_slice() else {
        return Err(Reason::Mismatch("a bound that is used needs a value"));
    };
    require(claim.range.is_none() && outer.claim.range.is_none(), || {
        Reason::Mismatch("a bound is used only where there is no range")
    })?;
    let is_declared =
        inner.assumptions.assumed.iter().all(|own| outer.assumptions.assumed.contains(own))
            && inner
                .assumptions
                .assumed_bounds()
                .iter()
                .all(|own| outer.assumptions.assumed_bounds().contains(own))
            && claim.problem.assumes.iter().all(|own| outer.claim.problem.assumes.contains(own));
    require(is_declared, || {
        Reason::Mismatch("what an inner bound assumes, the outer must assume")
    })?;

    let parameters = Instance::new(&outer.claim, scope)?.parameters;
    let is_equal = |outer: &Formula, inner: &Formula| {
        let wanted = scope.read_with(outer, Names::Only(&parameters))?;
        scope.compare(&wanted, Relation::Equal, &scope.read(inner)?)
    };
    let other = || Reason::OtherBound(quote(&used.name));
    let named = used.arguments.iter().map(|(name, _)| name);
    require(claim.problem == used.problem && named.eq(claim.problem.open_parameters()), other)?;
    for (name, argument) in &used.arguments {
        let (_, own) = claim.parameters.iter().find(|(own, _)| own == name).ok_or_else(other)?;
        require(is_equal(argument, own)?, other)?;
    }
    require(outer.claim.problem.parameters.contains(&used.name), other)?;
    require(is_equal(&Formula::of(&used.name), value)?, other)
}
