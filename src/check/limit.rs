//! The limit of a periodic word. On the triangle A is a contraction and B an isometry, so a period
//! with an A has one fixed point there. It is a limit of exponent pairs, and hence one, up to ε.

use super::instance::Instance;
use super::process::{in_triangle, repeat};
use super::rejection::{Checked, Reason, require};
use super::scope::{Domain, Ratio, Scope};
use super::witness::{Pairs, wrong_value};
use crate::certificate::{Algebraic, Claim, Formula, Part, PartProof, Relation, Seed};
use num_traits::Signed;

pub fn check(claim: &Claim, part: &Part, proof: &PartProof, instance: &Instance, pairs: &Pairs) -> Checked {
    let (Some(stated), Some(limit)) = (&part.limit, &proof.limit) else { return Ok(()) };
    let constants = pairs.scope;
    let scope =
        Scope { domain: Domain::At(constants.algebraic(&limit.eigenvalue)?), variable: Some("x"), ..*constants };
    pairs.seeds.resolve(constants, &Seed::Pair(["0", "1"].map(Formula::of)))?;
    let mut contracts = false;
    for (index, (block, power)) in limit.period.iter().chain(&limit.prefix).enumerate() {
        require(!block.contains('C'), || Reason::BadLetter)?;
        contracts |= constants.integer(power)?.is_positive() && index < limit.period.len() && block.contains('A');
    }
    let point = scope.vector(&limit.point, &[])?;
    in_triangle(&scope, &point)?;
    let image = pairs.powers.apply(&scope, &limit.period, point.clone())?;
    let fixed = |i: usize| scope.equal(scope.mul(&image[i], &point[2])?, scope.mul(&point[i], &image[2])?);
    require(contracts && fixed(0)? && fixed(1)?, || Reason::NotFixed)?;

    let pair = repeat(&scope, &claim.problem.form, 1, pairs.powers.apply(&scope, &limit.prefix, point)?)?;
    let case = instance.case(limit.case)?;
    case.admits(&scope, &pair, false)?;
    let value = case.value(&scope, &pair)?.map(|value| instance.oriented(value));
    let right = value.as_ref().map_or(Ok(false), |value| is_equal(value, stated, &scope, constants))?;
    require(right, || wrong_value("the claim's `limit`", value))
}

fn is_equal(value: &Ratio, stated: &Algebraic, scope: &Scope, constants: &Scope) -> Checked<bool> {
    let compare = |x: &Formula, relation| scope.holds(&scope.sub(value.clone(), constants.read(x)?)?, relation);
    constants.algebraic(stated)?;
    match stated {
        Algebraic::Rational(x) => compare(x, Relation::Equal),
        Algebraic::Root { polynomial, low, high } => {
            let horner = |sum: Ratio, c: &Formula| scope.add(scope.mul(&sum, value)?, constants.read(c)?);
            let residue = polynomial.iter().rev().try_fold(Ratio::integer(0), horner)?;
            Ok(scope.holds(&residue, Relation::Equal)?
                && compare(low, Relation::Greater)?
                && compare(high, Relation::Less)?)
        }
    }
}
