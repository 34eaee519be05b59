//! Graham's method. For θ = (ak+bl+c)/(dk+el+f) put u = bf−ce, v = af−cd, w = ae−bd. Then θ(Bp) −
//! θ(p) has the sign of (l−k−1/2)(w(k+l)+v−u), and l−k ≥ 1/2 on the image of A: one sign says which
//! of A and BA is better.

use super::branch::Branch;
use super::effort::{Effort, Gap};
use super::monitor::{Monitor, Stop};
use super::outcome::{Best, Outcome, shortened};
use super::outline::Hull;
use super::words::over_words;
use crate::algebra::{Fractional, Int, Quotient, Rational, Vector};
use crate::error::Result;
use crate::pairs::{Pair, Step};
use std::sync::Arc;

/// How many steps the wider rule looks ahead.
const LOOKAHEAD: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// w(k+l)+v−u has one sign for all ρ ≤ k+l ≤ 1.
    Sign,
    /// It has one sign where the other branch has its optimum, this many steps on.
    Wider(usize),
    /// No rule decides, so both branches are followed.
    Both,
}

#[derive(Clone, Debug)]
pub struct GrahamStep {
    /// The word so far.
    pub steps: Vec<Step>,
    pub uvw: [Int; 3],
    pub rule: Rule,
    pub chosen: Vec<Step>,
}

struct Walk<'a> {
    hull: &'a Hull,
    monitor: &'a Monitor,
    /// A lower bound for k + l on all pairs.
    rho: Rational,
    outcome: Outcome,
}

fn uvw(theta: &Fractional) -> [Int; 3] {
    let Vector([u, minus_v, w]) = theta.num.cross(&theta.den).primitive();
    [u, -&minus_v, w]
}

impl<'a> Walk<'a> {
    fn new(hull: &'a Hull, monitor: &'a Monitor) -> Result<Walk<'a>> {
        let sum = over_words(
            &hull.catalogue,
            &[Branch::linear(Vec::new(), Vector::of([1, 1, 0]))],
            Effort::digits(6),
            monitor,
        )?;
        let rho = sum
            .exclusion
            .and_then(|exclusion| exclusion.floor)
            .map_or(Rational::ratio::<2>(1), |floor| floor.value);
        Ok(Walk { hull, monitor, rho, outcome: Outcome::default() })
    }

    /// Tries every seed under the word `steps`, through which `branch` has been pulled back.
    fn try_seeds(&mut self, case: usize, steps: &[Step], branch: &Branch) -> Result<()> {
        let found = over_words(
            &self.hull.catalogue,
            std::slice::from_ref(branch),
            Effort::depth(0),
            self.monitor,
        )?
        .best;
        let better = found
            .filter(|found| self.outcome.best.as_ref().is_none_or(|best| found.value < best.value));
        if let Some((value, seed)) =
            better.and_then(|found| Some((found.value, found.place.pairs.first()?.clone())))
        {
            let pair = Pair::new(steps.to_vec(), seed.facing, seed.seed.clone(), seed.point());
            self.outcome.best =
                Some(Best { case, value, place: Arc::new(pair).into(), feasible: None });
        }
        Ok(())
    }

    /// The step that is at least as good for all the pairs under `ahead`.
    fn by_sign(&self, theta: &Fractional, ahead: &[Step]) -> Option<Step> {
        let [u, v, w] = uvw(theta);
        let rho = Quotient::from(&self.rho);
        let signs: Vec<i8> = (self.hull.catalogue.cell.iter())
            .map(|vertex| Step::A.push(&Step::image(ahead, vertex)).0)
            .map(|[k, l, m]| Quotient { num: k + l, den: m }.max(rho.clone()))
            .map(|sum| (&w * &sum.num + (&v - &u) * &sum.den).sign())
            .collect();
        [(-1, Step::A), (1, Step::BA)]
            .into_iter()
            .find(|(against, _)| !signs.contains(against))
            .map(|(_, step)| step)
    }

    /// Follows each branch as far as the sign decides. If there its mirror image is better, the
    /// branch is dropped; the seeds on the way are tried, since they are not under the longer word.
    fn by_wider_rule(&mut self, steps: &[Step], branch: &Branch) -> Result<Option<(Step, usize)>> {
        for dropped in Step::BOTH {
            let mut ahead = Vec::new();
            let mut inner = branch.pulled(dropped);
            while let Some(next) =
                self.by_sign(&inner.objectives[0], &[]).filter(|_| ahead.len() < LOOKAHEAD)
            {
                self.try_seeds(0, &[steps, &[dropped], &ahead].concat(), &inner)?;
                ahead.push(next);
                inner = inner.pulled(next);
                if let Some(step) =
                    self.by_sign(&branch.objectives[0], &ahead).filter(|step| *step != dropped)
                {
                    return Ok(Some((step, ahead.len())));
                }
            }
        }
        Ok(None)
    }

    /// Whether a branch with this bound can no longer improve the best value by enough to matter.
    fn is_finished(&self, bound: &Quotient, effort: Effort) -> bool {
        let Some(best) = &self.outcome.best else { return false };
        let value = Quotient::from(&best.value);
        let difference = Quotient {
            num: &value.num * &bound.den - &bound.num * &value.den,
            den: &value.den * &bound.den,
        };
        // Two bits are kept in hand, since the lower bound is rounded before it is proved.
        let gap = Gap {
            width: difference.log2() + 2.0,
            size: value.log2(),
            holds_zero: value.num.sign() * bound.num.sign() <= 0,
        };
        difference.num.sign() <= 0 || (bound.is_finite() && effort.is_met(gap))
    }
}

pub struct GrahamRun {
    pub outcome: Outcome,
    /// The lower bound that the method arrives at, which is not yet proved.
    pub low: Option<Rational>,
    pub steps: Vec<GrahamStep>,
}

/// Minimises one objective whose denominator is not negative on the cell.
pub fn graham(hull: &Hull, case: &Branch, effort: Effort, monitor: &Monitor) -> Result<GrahamRun> {
    let mut walk = Walk::new(hull, monitor)?;
    let mut table = Vec::new();
    let cell = &hull.catalogue.cell;
    let mut open: Vec<(Quotient, Vec<Step>, Branch)> =
        case.bound(cell).map(|bound| (bound, Vec::new(), case.clone())).into_iter().collect();
    let mut left: Vec<Quotient> = Vec::new();
    while let Some(index) = (0..open.len()).min_by_key(|index| &open[*index].0) {
        let (bound, steps, branch) = open.swap_remove(index);
        let far = steps.len() > effort.hopeless(std::slice::from_ref(case));
        if far && !bound.is_finite() {
            return Err(crate::Error::Unbounded);
        }
        let stop = monitor.stop().filter(|_| !steps.is_empty()).or(far.then_some(Stop::Exhausted));
        if walk.is_finished(&bound, effort)
            || effort.depth.is_some_and(|depth| steps.len() > depth)
            || stop.is_some()
        {
            walk.outcome.stop = walk.outcome.stop.or(stop);
            left.push(bound);
            continue;
        }
        walk.outcome.nodes += 1;
        walk.try_seeds(0, &steps, &branch)?;
        let (rule, chosen) = match walk.by_sign(&branch.objectives[0], &[]) {
            Some(step) => (Rule::Sign, vec![step]),
            None => walk
                .by_wider_rule(&steps, &branch)?
                .map_or((Rule::Both, Step::BOTH.to_vec()), |(step, far)| {
                    (Rule::Wider(far), vec![step])
                }),
        };
        for step in &chosen {
            let child = branch.pulled(*step);
            open.extend(
                child
                    .bound(cell)
                    .map(|bound| (bound, [steps.as_slice(), &[*step]].concat(), child)),
            );
        }
        table.push(GrahamStep { uvw: uvw(&branch.objectives[0]), steps, rule, chosen });
    }
    let value = walk.outcome.best.as_ref().map(|best| &best.value);
    let low =
        match left.into_iter().min().filter(|low| value.is_none_or(|value| *low < value.into())) {
            Some(low) => low.reduced().map(|low| shortened(low, value)),
            None => value.cloned(),
        };
    Ok(GrahamRun { outcome: walk.outcome, low, steps: table })
}

/// Graham's choice at each step, unless that branch is entirely outside the constraints. It can
/// miss the optimum.
pub fn greedy(hull: &Hull, cases: &[Branch], effort: Effort, monitor: &Monitor) -> Result<Outcome> {
    let mut walk = Walk::new(hull, monitor)?;
    let cell = &hull.catalogue.cell;
    for (index, case) in cases.iter().enumerate() {
        let mut steps = Vec::new();
        let mut branch = case.clone();
        while walk.outcome.stop.is_none() {
            walk.outcome.nodes += 1;
            walk.try_seeds(index, &steps, &branch)?;
            let children = Step::BOTH.map(|step| (step, branch.pulled(step)));
            let alive = children
                .into_iter()
                .filter_map(|(step, child)| Some((child.bound(cell)?, step, child)));
            let ruled = branch
                .objectives
                .iter()
                .max_by_key(|f| f.infimum(cell))
                .and_then(|theta| walk.by_sign(theta, &[]));
            let Some((bound, step, child)) =
                alive.min_by_key(|(bound, step, _)| (Some(*step) != ruled, bound.clone()))
            else {
                break;
            };
            if walk.is_finished(&bound, effort)
                || steps.len() >= effort.depth.unwrap_or(effort.hopeless(cases))
            {
                break;
            }
            steps.push(step);
            (branch, walk.outcome.stop) = (child, monitor.stop());
        }
    }
    Ok(walk.outcome)
}
