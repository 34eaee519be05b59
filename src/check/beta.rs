//! Bounds on β. Each step says that β(α) ≤ c + mα for lo ≤ α ≤ hi, and follows from earlier ones.
//! Every condition of a rule is linear in α, so it is enough to test it at the two ends.

use super::budget::Budget;
use super::reading::Names;
use super::rejection::{Checked, Locate, Reason, Rejection, at_most, quote, require};
use super::scope::{Ratio, Scope, Vector};
use crate::certificate::{
    BetaBasis, BetaRow, BetaRule, BetaStep, Formula, MOST_STEPS, Relation, Segment, beta_rows,
    heath_brown_index,
};
use Relation::{AtLeast, AtMost, Equal, Greater, Less};

/// A condition of a rule, in the names of its claim and of its premises.
type Condition = (&'static str, Relation, &'static str);

const CLAIM: [&str; 4] = ["lo", "hi", "c", "m"];
const FIRST: [&str; 4] = ["lo1", "hi1", "c1", "m1"];
const SECOND: [&str; 4] = ["lo2", "hi2", "c2", "m2"];

const IS_SEGMENT: &[Condition] = &[("0", AtMost, "lo"), ("lo", Less, "hi"), ("hi", AtMost, "1")];
/// By duality and reflection, (c, c+m) is then an exponent pair.
const IS_PAIR: &[Condition] = &[
    ("lo", Equal, "0"),
    ("hi", AtLeast, "1/2"),
    ("m", AtLeast, "1/2"),
    ("c", AtLeast, "0"),
    ("2*c+m", AtMost, "1"),
];
/// β(1−α) = 1/2 − α + β(α).
const REFLECTS: &[Condition] = &[
    ("lo", Equal, "1-hi1"),
    ("hi", Equal, "1-lo1"),
    ("c", Equal, "c1+m1-1/2"),
    ("m", Equal, "1-m1"),
];
/// The second premise is β(α) ≤ m2·α − 1, from where the first ends up to 1.
const A_PREMISES: &[Condition] = &[
    ("lo2", Equal, "hi1"),
    ("hi2", Equal, "1"),
    ("c2", Equal, "-1"),
    ("c1", Greater, "-1"),
    ("c*(2+2*c1)", Equal, "c1"),
    ("m*(2+2*c1)", Equal, "1+c1+m1"),
];
/// At an end a, where the claim is y. Van der Corput's shift is then T^h, with h = 2a − 2y.
const A_AT_AN_END: &[Condition] = &[
    ("0", Less, "a"),
    ("a", AtMost, "2/3"),
    ("2*a/3", AtMost, "y"),
    ("y", AtMost, "a"),
    ("lo1*(1+a-2*y)", AtMost, "a"),
    ("m2*a", AtMost, "1"),
];
/// Sargos's two lines, for the pair (k,l).
const D_AT_AN_END: &[Condition] = &[
    ("a", AtMost, "1/2"),
    ("y*8*(5*k+3*l+2)", AtLeast, "5*k+l+2+(24*k+20*l+8)*a"),
    ("y", AtLeast, "1/12+2*a/3"),
];
/// Heath-Brown's bound is α and the largest of three terms. Each is the largest on one interval.
const HEATH_BROWN: [[&str; 4]; 3] = [
    ["0", "1/(k-1)", "1/(k*(k-1))", "1-1/(k-1)"],
    ["1/(k-1)", "2/k", "0", "1-1/(k*(k-1))"],
    ["2/k", "1", "-2/(k^2*(k-1))", "1"],
];

type Claim = [Ratio; 4];
type Values = Vec<(&'static str, Ratio)>;

fn named(names: [&'static str; 4], claim: &Claim) -> Values {
    names.into_iter().zip(claim.iter().cloned()).collect()
}

struct Steps<'a> {
    basis: &'a BetaBasis,
    rows: Vec<&'static BetaRow>,
    scope: &'a Scope<'a>,
    /// The claims that have been verified, each with its pair if it is one.
    verified: Vec<(Claim, Option<Vector>)>,
}

impl Steps<'_> {
    fn read(&self, [lo, hi, c, m]: &Segment, values: &Values) -> Checked<Claim> {
        let read = |formula| self.scope.read_with(formula, Names::Only(values));
        Ok([read(lo)?, read(hi)?, read(c)?, read(m)?])
    }

    fn first_failure(&self, conditions: &[Condition], values: &Values) -> Checked<Option<String>> {
        let read = |text| self.scope.read_with(&Formula::of(text), Names::Only(values));
        for (left, relation, right) in conditions {
            if !self.scope.compare(&read(left)?, *relation, &read(right)?)? {
                return Ok(Some(format!("{left} {} {right}", relation.symbol())));
            }
        }
        Ok(None)
    }

    fn require(&self, conditions: &[Condition], values: &Values) -> Checked {
        let failure = self.first_failure(conditions, values)?;
        failure.map_or(Ok(()), |condition| Err(Reason::BetaCondition(condition)))
    }

    fn at(&self, [_, _, c, m]: &Claim, alpha: &Ratio) -> Checked<Ratio> {
        self.scope.add(c, &self.scope.mul(m, alpha)?)
    }

    fn require_at_ends(&self, conditions: &[Condition], claim: &Claim, values: &Values) -> Checked {
        for end in &claim[..2] {
            let here = vec![("a", end.clone()), ("y", self.at(claim, end)?)];
            self.require(conditions, &[values.clone(), here].concat())?;
        }
        Ok(())
    }

    fn premise(&self, index: usize) -> Checked<&(Claim, Option<Vector>)> {
        self.verified.get(index).ok_or(Reason::LaterStep)
    }

    fn published(&self, name: &str, stated: &Segment, claim: &Claim) -> Checked {
        let unknown = || Reason::NoSuchRow(quote(name));
        require(self.basis.rows.iter().any(|row| row == name), unknown)?;
        let Some(k) = heath_brown_index(name) else {
            let is_it = |row: &&BetaRow| row.name == name && row.segment.as_ref() == Some(stated);
            return require(self.rows.iter().any(is_it), unknown);
        };
        let index = vec![("k", self.scope.read(&Formula::of(k))?)];
        for piece in HEATH_BROWN {
            let mut is_it = true;
            for (own, claimed) in self.read(&piece.map(Formula::of), &index)?.iter().zip(claim) {
                is_it = is_it && self.scope.compare(own, Equal, claimed)?;
            }
            if is_it {
                return Ok(());
            }
        }
        Err(unknown())
    }

    fn cover(&self, parts: &[(usize, Formula)], claim: &Claim) -> Checked {
        let scope = self.scope;
        at_most(parts.len(), 256, "the number of parts of a cover")?;
        let mut from = claim[0].clone();
        for (index, to) in parts {
            let (premise, _) = self.premise(*index)?;
            let to = scope.read(to)?;
            require(scope.compare(&from, Less, &to)?, || Reason::Gap)?;
            let is_inside = scope.compare(&premise[0], AtMost, &from)?
                && scope.compare(&to, AtMost, &premise[1])?;
            require(is_inside, || Reason::OutsideInterval(*index))?;
            for end in [&from, &to] {
                let is_below =
                    scope.compare(&self.at(premise, end)?, AtMost, &self.at(claim, end)?)?;
                require(is_below, || Reason::AboveClaim(*index))?;
            }
            from = to;
        }
        require(scope.compare(&from, Equal, &claim[1])?, || Reason::Gap)
    }

    fn add(&mut self, step: &BetaStep) -> Checked {
        let claim = self.read(&step.claim, &Vec::new())?;
        let own = named(CLAIM, &claim);
        self.require(IS_SEGMENT, &own)?;
        let with = |names, index| Ok::<_, Reason>(named(names, &self.premise(index)?.0));
        match &step.rule {
            BetaRule::Published(name) => self.published(name, &step.claim, &claim)?,
            BetaRule::Assumed(index) => {
                let is_assumed = self.basis.assumed.get(*index) == Some(&step.claim);
                require(is_assumed, || Reason::Mismatch("the step is not that assumed bound"))?;
            }
            BetaRule::Cover(parts) => self.cover(parts, &claim)?,
            BetaRule::Reflect(index) => {
                self.require(REFLECTS, &[own.clone(), with(FIRST, *index)?].concat())?;
            }
            BetaRule::A([first, second]) => {
                let values = [own.clone(), with(FIRST, *first)?, with(SECOND, *second)?].concat();
                self.require(A_PREMISES, &values)?;
                self.require_at_ends(A_AT_AN_END, &claim, &values)?;
            }
            BetaRule::D(index) => {
                let pair = self.premise(*index)?.1.clone();
                let [k, l, _] = pair.ok_or(Reason::Mismatch("the premise of D is no pair"))?;
                self.require_at_ends(D_AT_AN_END, &claim, &vec![("k", k), ("l", l)])?;
            }
        }
        let pair = [claim[2].clone(), self.at(&claim, &Ratio::ONE)?, Ratio::ONE];
        let is_pair = self.first_failure(IS_PAIR, &own)?.is_none();
        self.verified.push((claim, is_pair.then_some(pair)));
        Ok(())
    }
}

/// The rows of the table, if the basis has only those and the permitted bounds.
fn check_basis(basis: &BetaBasis, permitted: &[Segment]) -> Checked<Vec<&'static BetaRow>> {
    at_most(basis.rows.len().max(basis.assumed.len()), 256, "the number of assumptions")?;
    let rows =
        beta_rows(&basis.table).ok_or(Reason::Mismatch("there is no such table for beta"))?;
    for name in &basis.rows {
        require(rows.iter().any(|row| row.is_named(name)), || Reason::NoSuchRow(quote(name)))?;
    }
    for bound in &basis.assumed {
        require(permitted.contains(bound), || Reason::BoundNotPermitted(quote(written(bound))))?;
    }
    Ok(rows)
}

/// A bound as its author may type it.
pub fn written([lo, hi, c, m]: &Segment) -> String {
    let slope = if m.0.starts_with('-') { m.to_string() } else { format!("+{m}") };
    format!("{c}{slope}*alpha on {lo}..{hi}")
}

/// Returns the steps that are exponent pairs.
pub fn check(
    basis: Option<&BetaBasis>,
    steps: &[BetaStep],
    permitted: &[Segment],
    budget: &Budget,
) -> Result<Vec<Vector>, Rejection> {
    at_most(steps.len(), MOST_STEPS, "the number of steps about beta").at("the proof")?;
    let Some(basis) = basis else {
        let reason = || Reason::Mismatch("steps about beta need a table");
        return require(steps.is_empty(), reason).at("the assumptions").map(|()| Vec::new());
    };
    let rows = check_basis(basis, permitted).at("the assumptions")?;
    let mut all = Steps { basis, rows, scope: &Scope::constant(budget), verified: Vec::new() };
    for (index, step) in steps.iter().enumerate() {
        all.add(step).at(format_args!("step {index} about beta"))?;
    }
    Ok(all.verified.into_iter().filter_map(|(_, pair)| pair).collect())
}
