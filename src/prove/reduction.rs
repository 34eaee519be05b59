//! A general problem as a linear-fractional one, where eliminating its free variables leaves that.

use crate::error::{Error, Result};
use crate::problem::Instance;
use crate::symbolic::SignAt;
use crate::symbolic::elimination::{Elimination, relax};
use crate::theorem::spelling;

/// The relaxation of one case to one pair. A variable that makes the value unbounded is refused.
pub fn eliminate(
    instance: &Instance,
    case: usize,
    pair: usize,
    sign: SignAt,
) -> Result<Option<Elimination>> {
    let stated = &instance.stated.cases[case];
    let Some(general) = &stated.general else { return Ok(None) };
    let elimination = relax(instance, general, &stated.form, pair, sign)?;
    match &elimination.unbounded_in {
        Some(name) => Err(Error::UnboundedIn(spelling(name))),
        None => Ok(Some(elimination)),
    }
}

/// The instance with linear-fractional cases that have the same optimum, if there are such.
pub fn exact(instance: &Instance, sign: SignAt) -> Result<Option<Instance>> {
    let mut relaxations = Vec::new();
    let mut signs = Vec::new();
    for case in 0..instance.cases.len() {
        match eliminate(instance, case, 0, sign)? {
            Some(own) if own.is_exact && instance.stated.pairs().len() == 1 => {
                relaxations.push(own.relaxation);
                signs.extend(own.signs);
            }
            Some(_) => return Ok(None),
            None => {}
        }
    }
    Ok(Some(Instance { signs, ..instance.clone().relaxed(&relaxations)? }))
}

/// The same for a family or a piecewise bound, which need such cases.
pub fn for_range(instance: &Instance, sign: SignAt) -> Result<Instance> {
    exact(instance, sign)?.ok_or_else(|| {
        Error::unusable(
            "this problem is not linear-fractional in one pair, even with its free variables \
             eliminated; solve it at each value, or make a table",
        )
    })
}
