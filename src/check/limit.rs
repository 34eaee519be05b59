//! The limit of a periodic word. On the triangle A is a contraction and B an isometry, so a period
//! with an A has one fixed point there. It is a limit of exponent pairs, and hence one, up to ε.

use super::instance::{Boundary, Instance};
use super::process::{in_triangle, repeat};
use super::reading::Names;
use super::rejection::{Checked, Reason, require};
use super::scope::{Domain, Ratio, Scope};
use super::witness::{Pairs, wrong_value};
use crate::certificate::{Algebraic, Formula, Limit, Relation, Seed};

/// Returns the value, and the scope in which it is a number.
pub fn check<'a>(
    stated: &Algebraic,
    limit: &Limit,
    instance: &Instance,
    pairs: &Pairs<'a>,
) -> Checked<(Ratio, Scope<'a>)> {
    let constants = pairs.scope;
    let eigenvalue = constants.algebraic(&limit.eigenvalue)?;
    let scope = Scope { domain: Domain::At(eigenvalue), variable: Some("x"), ..*constants };
    // The powers of the period must have some exponent pair to start from.
    pairs.seeds.resolve(constants, &Seed::Pair(["0", "1"].map(Formula::of)))?;
    let mut contracts = false;
    for (index, (block, power)) in limit.period.iter().chain(&limit.prefix).enumerate() {
        require(!block.contains(['C', 'D']), || Reason::BadLetter)?;
        let occurs = constants.integer(power)?.sign() > 0;
        contracts |= occurs && index < limit.period.len() && block.contains('A');
    }
    let point = scope.vector(&limit.point, Names::Variable)?;
    in_triangle(&scope, &point)?;
    let image = pairs.powers.apply(&scope, &limit.period, point.clone())?;
    require(contracts && scope.same_pair(&image, &point)?, || Reason::NotFixed)?;

    let case = instance.case(limit.case)?;
    let pair = repeat(&scope, case.prefix, 1, pairs.powers.apply(&scope, &limit.prefix, point)?)?;
    case.admits(&scope, &pair, Boundary::Excluded)?;
    match instance.value(&scope, case, &pair)? {
        Some(value) if is_equal(&value, stated, &scope, constants)? => Ok((value, scope)),
        other => Err(wrong_value("the claim's `limit`", other, scope.budget)),
    }
}

fn is_equal(value: &Ratio, stated: &Algebraic, scope: &Scope, constants: &Scope) -> Checked<bool> {
    let compare = |relation, x: &Formula| scope.compare(value, relation, &constants.read(x)?);
    // This shows that the interval holds no other root.
    constants.algebraic(stated)?;
    match stated {
        Algebraic::Rational(x) => compare(Relation::Equal, x),
        Algebraic::Root { polynomial, low, high } => {
            let horner =
                |sum: Ratio, c: &Formula| scope.add(&scope.mul(&sum, value)?, &constants.read(c)?);
            let residue = polynomial.iter().rev().try_fold(Ratio::ZERO, horner)?;
            Ok(scope.holds(&residue, Relation::Equal)?
                && compare(Relation::Greater, low)?
                && compare(Relation::Less, high)?)
        }
    }
}
