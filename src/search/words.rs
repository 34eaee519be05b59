//! Branch and bound over words, best first. The words that begin with W lie in W(cell), so the least
//! value there bounds them all. An arc of Heath-Brown's sequence is bounded, and split, in the same way.

use super::scale::Scale;
use super::trace::{Place, Trace};
use super::{Best, Branch, Exclusion, Floor, Monitor, Outcome, Refutation, Stop};
use crate::algebra::{Int, Quotient, Rational};
use crate::error::{Error, Result};
use crate::pairs::{Catalogue, Pair, Start, Step, heath_brown};
use std::cmp::Ordering;
use std::collections::binary_heap::{BinaryHeap, PeekMut};
use std::rc::Rc;
use std::sync::Arc;

/// Visits of nodes and arcs together.
const MOST_VISITS: usize = 300_000;

/// Where to stop if the search does not close.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Effort {
    pub digits: Option<u32>,
    /// In steps: A and BA count as one each.
    pub depth: Option<usize>,
}

impl Effort {
    pub fn digits(digits: u32) -> Effort {
        Effort { digits: Some(digits), depth: None }
    }

    pub fn depth(depth: usize) -> Effort {
        Effort { digits: None, depth: Some(depth) }
    }

    /// The digits to work to where a depth means nothing.
    pub fn working_digits(self) -> u32 {
        self.digits.unwrap_or(30)
    }

    /// Whether a gap of 2^`gap` is small enough for values of size 2^`size`.
    /// An optimum of zero has no significant digits, so around zero the gap must be much smaller.
    pub fn is_met(self, gap: f64, size: f64, around_zero: bool) -> bool {
        self.digits.map(f64::from).is_some_and(|digits| {
            let unit = std::f64::consts::LOG2_10;
            if around_zero {
                gap < -(3.0 * digits + 10.0) * unit
            } else {
                gap < size - (digits + 2.0) * unit
            }
        })
    }

    /// A depth that no search for this accuracy needs, unless it will never end.
    pub fn hopeless(self, cases: &[Branch]) -> usize {
        let bits = cases.iter().map(Branch::bits).max().unwrap_or(0);
        let wanted = self.depth.unwrap_or(0) as u64 + 12 * u64::from(self.working_digits());
        usize::try_from(400 + wanted + 4 * bits).unwrap_or(usize::MAX)
    }
}

enum Task {
    Word(Place),
    /// The pairs from `from` to `to` at an inner node, after `cuts` cuts.
    Arc {
        node: usize,
        mirrored: bool,
        from: Int,
        to: Option<Int>,
        cuts: usize,
    },
}

struct Open {
    bound: Quotient,
    depth: usize,
    /// Breaks ties, so that the order of the search is fixed.
    serial: usize,
    branch: Rc<Branch>,
    task: Task,
}

impl Ord for Open {
    fn cmp(&self, other: &Open) -> Ordering {
        other
            .bound
            .cmp(&self.bound)
            .then((other.depth, other.serial).cmp(&(self.depth, self.serial)))
    }
}

impl PartialOrd for Open {
    fn partial_cmp(&self, other: &Open) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Open {
    fn eq(&self, other: &Open) -> bool {
        self.serial == other.serial
    }
}

impl Eq for Open {}

struct Incumbent {
    value: Quotient,
    depth: usize,
    node: usize,
    start: Start,
}

struct Search<'a> {
    catalogue: &'a Catalogue,
    effort: Effort,
    heap: BinaryHeap<Open>,
    trace: Trace,
    best: Option<Incumbent>,
    /// The least bound of the nodes that were too deep to visit.
    frontier: Option<Quotient>,
    scale: Scale,
    serial: usize,
}

/// The refutations are bare trees. A region that is empty even outside the cell may need a combination instead.
pub fn over_words(
    catalogue: &Catalogue,
    cases: &[Branch],
    effort: Effort,
    monitor: &Monitor,
) -> Result<Outcome> {
    let (heap, trace, best, frontier, serial) = Default::default();
    let mut search =
        Search { catalogue, effort, heap, trace, best, frontier, scale: Scale::IDENTITY, serial };
    for (index, case) in cases.iter().enumerate() {
        search.open(
            case.bound(&catalogue.cell),
            0,
            Rc::new(case.clone()),
            Task::Word(Place::Root(index)),
        );
    }
    // Every root is visited, so that even a search with no time has a bound to show.
    std::mem::take(&mut search.heap)
        .into_sorted_vec()
        .into_iter()
        .rev()
        .for_each(|root| search.visit(root, monitor));
    let (hopeless, mut stop, mut abandoned) = (effort.hopeless(cases), None, false);
    for visits in 0.. {
        if search.is_accurate() {
            break;
        }
        stop = monitor
            .stop()
            .or((visits > MOST_VISITS).then_some(Stop::Exhausted))
            .filter(|_| !search.heap.is_empty());
        let Some(next) = search.heap.peek_mut().filter(|_| stop.is_none()).map(PeekMut::pop) else {
            break;
        };
        if next.depth + if let Task::Arc { cuts, .. } = next.task { cuts } else { 0 } <= hopeless {
            search.visit(next, monitor);
        } else if !next.bound.is_finite()
            && search.best.as_ref().is_some_and(|best| best.value.log2() > 6.0)
        {
            return Err(Error::Unbounded);
        } else {
            // This branch will never end, but the others may still hold a good pair.
            abandoned = true;
            search.leave(next.bound);
        }
    }
    let stop = stop.or(abandoned.then_some(Stop::Exhausted));
    Ok(search.outcome(cases.len(), stop))
}

impl Search<'_> {
    /// Whether something with this bound could be better than the best so far, or as good and shorter.
    fn is_promising(&self, bound: &Quotient, depth: usize) -> bool {
        self.best
            .as_ref()
            .is_none_or(|best| bound.cmp(&best.value).then(depth.cmp(&best.depth)).is_lt())
    }

    fn open(&mut self, bound: Option<Quotient>, depth: usize, branch: Rc<Branch>, task: Task) {
        let Some(bound) =
            bound.filter(|bound| *bound < Quotient::INFINITY && self.is_promising(bound, depth))
        else {
            return;
        };
        if self.effort.depth.is_some_and(|deepest| depth > deepest) {
            self.leave(bound);
        } else {
            self.serial += 1;
            self.heap.push(Open { bound, depth, serial: self.serial, branch, task });
        }
    }

    fn leave(&mut self, bound: Quotient) {
        self.frontier = self.frontier.take().into_iter().chain([bound]).min();
    }

    fn offer(&mut self, branch: &Branch, start: &Start, node: usize, depth: usize) {
        let Some(value) = branch.value(&start.point) else { return };
        let simplicity = |depth: usize, start: &Start| (depth, start.mirrored);
        let better = |best: &Incumbent| {
            value
                .cmp(&best.value)
                .then(simplicity(depth, start).cmp(&simplicity(best.depth, &best.start)))
                .is_lt()
        };
        if self.best.as_ref().is_none_or(better) {
            self.best = Some(Incumbent { value, depth, node, start: start.clone() });
        }
    }

    fn visit(&mut self, Open { depth, branch, task, .. }: Open, monitor: &Monitor) {
        let catalogue = self.catalogue;
        match task {
            Task::Word(place) => {
                monitor.count_node();
                let node = self.trace.add(place);
                catalogue.starts.iter().for_each(|start| self.offer(&branch, start, node, depth));
                for (polygon, mirrored) in catalogue.sequence.iter().flatten().zip([false, true]) {
                    let task = Task::Arc {
                        node,
                        mirrored,
                        from: heath_brown::FIRST.into(),
                        to: None,
                        cuts: 0,
                    };
                    self.open(branch.bound(polygon), depth, branch.clone(), task);
                }
                for step in Step::BOTH {
                    let child = branch.pulled(step);
                    self.open(
                        child.bound(&catalogue.cell),
                        depth + 1,
                        Rc::new(child),
                        Task::Word(Place::Under(node, step)),
                    );
                }
            }
            Task::Arc { node, mirrored, from, to, cuts } => {
                self.offer(&branch, &Start::heath_brown(&from, mirrored), node, depth);
                if to.as_ref() == Some(&from) {
                    return;
                }
                let cut = to.as_ref().map_or(from.shl(1), |to| (&from + to).shr(1) + Int::ONE);
                self.trace.cut(node, mirrored, cut.clone());
                for (from, to) in [(from, Some(&cut - Int::ONE)), (cut, to)] {
                    let bound = branch.bound(&heath_brown::enclosure(&from, to.as_ref(), mirrored));
                    self.open(
                        bound,
                        depth,
                        branch.clone(),
                        Task::Arc { node, mirrored, from, to, cuts: cuts + 1 },
                    );
                }
            }
        }
    }

    /// Drops what can no longer win, rescales if it must, and says whether the gap is small enough.
    fn is_accurate(&mut self) -> bool {
        while self.heap.peek().is_some_and(|next| !self.is_promising(&next.bound, next.depth)) {
            self.heap.pop();
        }
        loop {
            let (Some(Open { bound, .. }), Some(Incumbent { value, .. })) =
                (self.heap.peek(), &self.best)
            else {
                return false;
            };
            if !bound.is_finite() {
                return false;
            }
            let Some(change) = Scale::separating(bound, value) else {
                let (gap, size) = self.scale.measure(bound, value);
                return self.effort.is_met(
                    gap,
                    size,
                    self.scale.is_identity() && bound.num.sign() * value.num.sign() <= 0,
                );
            };
            if bound == value {
                return false;
            }
            self.rescale(&change);
        }
    }

    fn rescale(&mut self, change: &Scale) {
        let mut open = std::mem::take(&mut self.heap).into_vec();
        open.retain(|item| self.is_promising(&item.bound, item.depth));
        for item in &mut open {
            item.bound = change.value(&item.bound);
            Rc::make_mut(&mut item.branch)
                .objectives
                .iter_mut()
                .for_each(|objective| change.objective(objective));
        }
        self.heap = open.into();
        self.best
            .iter_mut()
            .map(|best| &mut best.value)
            .chain(&mut self.frontier)
            .for_each(|value| *value = change.value(value));
        self.scale = self.scale.then(change);
    }

    fn outcome(self, cases: usize, stop: Option<Stop>) -> Outcome {
        let best = self.best.as_ref().and_then(|best| {
            let (case, steps) = self.trace.path(best.node);
            let pair =
                Pair::new(steps, best.start.mirrored, best.start.seed.clone(), &best.start.point);
            Some(Best {
                case,
                value: self.scale.undo(&best.value)?,
                place: Arc::new(pair).into(),
                feasible: None,
            })
        });
        let open = self.heap.peek().map(|next| &next.bound).into_iter().chain(&self.frontier).min();
        let floor =
            match open.filter(|bound| self.best.as_ref().is_none_or(|best| **bound < best.value)) {
                None => Some(best.as_ref().map(|best| Floor::at(best.value.clone()))),
                Some(bound) => self.scale.undo(bound).map(|low| {
                    Some(Floor::at(shortened(low, best.as_ref().map(|best| &best.value))))
                }),
            };
        let refutations = (0..cases).map(|case| Refutation::Tree(self.trace.tree(case))).collect();
        let undecided = best.is_none() && open.is_some();
        let exclusion = floor.map(|floor| Exclusion { floor, refutations });
        Outcome {
            best,
            exclusion,
            nodes: self.trace.len() as u64,
            stop: stop.or(undecided.then_some(Stop::Exhausted)),
        }
    }
}

/// A lower bound with no more digits than its distance from the upper one deserves.
pub fn shortened(low: Rational, high: Option<&Rational>) -> Rational {
    let unit = high.map_or(low.magnitude() - 30, |high| (high - &low).magnitude() - 2);
    if low.den().bits() <= 32 { low } else { low.round_down(unit) }
}
