//! Families of edges. A word is a seed; or begins with BA, and so lies in BA(cell); or is A applied
//! to a word. Let g(n+1) be non-negative at the first two kinds, and g(n+1)·A a non-negative
//! combination of g(n) and the constant form. Then if g(n) is non-negative on every word, so is
//! g(n+1). The set of words is its own image under B, so the mirror image of an edge is an edge.

use super::budget::Budget;
use super::cell::Cell;
use super::integers::{Integers, transposed};
use super::number::{Number, each};
use super::process::{A, B, BA, transform};
use super::reading::Names;
use super::rejection::{Checked, Reason, quote, require};
use super::scope::{Ratio, Scope, Vector};
use super::tree;
use crate::certificate::{EDGE_INDEX, EdgeFamily, Formula, Member, Relation};

/// The line through Heath-Brown's pairs n and n+1. At the pair x it is
/// (x−n)(x−n−1)(x²+2nx+x−2), which is not negative at integers. At that pair's image under B it is
/// a polynomial in n−3 and x−3 with positive coefficients.
const SEQUENCE_SIDE: [&str; 3] = ["n^2*(n-1)", "n*(n+1)", "1-n-n^2"];

fn at(family: &EdgeFamily, index: Ratio, scope: &Scope) -> Checked<Vector> {
    scope.vector(&family.form, Names::Only(&[(EDGE_INDEX, index)]))
}

fn are_equal(f: &Vector, g: &Vector, scope: &Scope) -> Checked<bool> {
    let equal = each(&[0, 1, 2], |i| scope.compare(&f[*i], Relation::Equal, &g[*i]))?;
    Ok(equal == [true; 3])
}

fn check_base(family: &EdgeFamily, cell: &Cell, budget: &Budget) -> Checked {
    let start = Ratio::integer(Number::of(family.start.into()));
    let form = budget.cleared(&at(family, start, &Scope::constant(budget))?)?;
    let form = form.ok_or(Reason::Mismatch("a number is needed here"))?;
    tree::check_edge(&family.tree, &form, cell, budget)
}

fn check_step(family: &EdgeFamily, budget: &Budget) -> Checked {
    let scope = &Scope::onwards(EDGE_INDEX, family.start, budget)?;
    let form = scope.vector(&family.form, Names::Variable)?;
    let [of_form, of_constant] = &family.step;
    let mut combination = [Ratio::ZERO, Ratio::ZERO, scope.multiplier(of_constant)?];
    scope.add_multiple(&mut combination, &scope.multiplier(of_form)?, &form)?;
    let next = transform(scope, &transposed(&A), &at(family, scope.successor()?, scope)?)?;
    require(are_equal(&next, &combination, scope)?, || Reason::WrongStep)
}

/// That each edge after the first holds the words that do not begin with A.
fn check_others(family: &EdgeFamily, cell: &Cell, budget: &Budget) -> Checked {
    let scope = &Scope::onwards(EDGE_INDEX, family.start.saturating_add(1), budget)?;
    let form = scope.vector(&family.form, Names::Variable)?;
    let holds_at = |point: &Integers| {
        scope.holds(&scope.dot(&form, &point.clone().map(Ratio::integer))?, Relation::AtLeast)
    };
    for seed in &cell.seeds {
        require(holds_at(seed)?, || Reason::BeyondFamily("a seed, or its image under B,"))?;
    }
    if !cell.sequences.is_empty() {
        let side = scope.vector(&SEQUENCE_SIDE.map(Formula::of), Names::Variable)?;
        let is_side = family.start >= 3 && are_equal(&form, &side, scope)?;
        require(is_side, || Reason::BeyondFamily("Heath-Brown's sequence"))?;
    }
    for vertex in &cell.vertices {
        let image = budget.image(&BA, vertex)?;
        require(holds_at(&image)?, || Reason::BeyondFamily("the cell's image under BA"))?;
    }
    Ok(())
}

pub fn check(family: &EdgeFamily, cell: &Cell, budget: &Budget) -> Checked {
    check_others(family, cell, budget)?;
    check_step(family, budget)?;
    check_base(family, cell, budget)
}

/// The form of a member of one of the verified families.
pub fn member(member: &Member, families: &[EdgeFamily], scope: &Scope) -> Checked<Vector> {
    let family = families.get(member.family).ok_or(Reason::Mismatch("there is no such family"))?;
    let index = scope.read(&member.at)?;
    require(scope.is_index(&index, family.start)?, || Reason::NotAMember(quote(&member.at)))?;
    let form = at(family, index, scope)?;
    if member.mirrored { transform(scope, &transposed(&B), &form) } else { Ok(form) }
}
