//! Branch and bound over words, best first. The words that begin with W lie in W(cell), so the
//! least value there bounds them all. An arc of Heath-Brown's sequence is bounded, and split, in
//! the same way.

use super::branch::Branch;
use super::effort::{Effort, Gap};
use super::monitor::{Monitor, Stop};
use super::outcome::{Best, Exclusion, Floor, Outcome, Refutation, shortened};
use super::scale::Scale;
use super::trace::{Place, Trace};
use crate::algebra::{Int, Quotient};
use crate::error::{Error, Result};
use crate::pairs::{Catalogue, Facing, Pair, Start, Step, heath_brown};
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::rc::Rc;
use std::sync::Arc;

/// Visits of nodes and arcs together.
const MOST_VISITS: usize = 300_000;

enum Task {
    Word(Place),
    /// The pairs from `from` to `to` at an inner node, after `cuts` cuts.
    Arc {
        node: usize,
        facing: Facing,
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

impl Open {
    /// Its steps, and its cuts of the sequence.
    fn distance(&self) -> usize {
        match self.task {
            Task::Word(_) => self.depth,
            Task::Arc { cuts, .. } => self.depth + cuts,
        }
    }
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

/// The refutations are bare trees. A region that is empty even outside the cell may need a
/// combination instead.
pub fn over_words(
    catalogue: &Catalogue,
    cases: &[Branch],
    effort: Effort,
    monitor: &Monitor,
) -> Result<Outcome> {
    let mut search = Search {
        catalogue,
        effort,
        heap: BinaryHeap::new(),
        trace: Trace::default(),
        best: None,
        frontier: None,
        scale: Scale::IDENTITY,
        serial: 0,
    };
    for (index, case) in cases.iter().enumerate() {
        let root = Task::Word(Place::Root(index));
        search.open(case.bound(&catalogue.cell), 0, Rc::new(case.clone()), root);
    }
    // Every root is visited, so that even a search with no time has a bound to show.
    for root in std::mem::take(&mut search.heap).into_sorted_vec().into_iter().rev() {
        search.visit(root, monitor);
    }
    let stop = search.run(effort.hopeless(cases), monitor)?;
    Ok(search.outcome(cases.len(), stop))
}

impl Search<'_> {
    /// Visits the open nodes, the lowest bound first. Returns why it stopped short, if it did.
    fn run(&mut self, hopeless: usize, monitor: &Monitor) -> Result<Option<Stop>> {
        let mut abandoned = None;
        let mut visits = 0;
        while !self.is_accurate() && !self.heap.is_empty() {
            if let Some(stop) = monitor.stop().or((visits > MOST_VISITS).then_some(Stop::Exhausted))
            {
                return Ok(Some(stop));
            }
            let Some(next) = self.heap.pop() else { break };
            visits += 1;
            if next.distance() <= hopeless {
                self.visit(next, monitor);
                continue;
            }
            // So deep, and still with no bound, a large value is one on its way to infinity.
            if !next.bound.is_finite()
                && self.best.as_ref().is_some_and(|best| best.value.log2() > 6.0)
            {
                return Err(Error::Unbounded);
            }
            // This branch will never end, but the others may still hold a good pair.
            abandoned = Some(Stop::Exhausted);
            self.leave(next.bound);
        }
        Ok(abandoned)
    }

    /// Whether something with this bound could be better than the best so far, or as good and
    /// shorter.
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
        let simplicity = |depth: usize, start: &Start| (depth, start.facing);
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
                for (polygon, facing) in catalogue.sequence.iter().flatten().zip(Facing::BOTH) {
                    let task = Task::Arc {
                        node,
                        facing,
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
            Task::Arc { node, facing, from, to, cuts } => {
                self.offer(&branch, &Start::heath_brown(&from, facing), node, depth);
                if to.as_ref() == Some(&from) {
                    return;
                }
                // An endless arc is cut at twice its start, and any other in the middle.
                let cut = to.as_ref().map_or(from.shl(1), |to| (&from + to).shr(1) + Int::ONE);
                self.trace.cut(node, facing, cut.clone());
                for (from, to) in [(from, Some(&cut - Int::ONE)), (cut, to)] {
                    let bound = branch.bound(&heath_brown::enclosure(&from, to.as_ref(), facing));
                    self.open(
                        bound,
                        depth,
                        branch.clone(),
                        Task::Arc { node, facing, from, to, cuts: cuts + 1 },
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
                let (width, size) = self.scale.measure(bound, value);
                let holds_zero =
                    self.scale.is_identity() && bound.num.sign() * value.num.sign() <= 0;
                return self.effort.is_met(Gap { width, size, holds_zero });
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
                Pair::new(steps, best.start.facing, best.start.seed.clone(), &best.start.point);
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{HalfPlane, Rational, Vector};

    fn least(name: &str, region: &[[i64; 3]], form: [i64; 3], effort: Effort) -> Outcome {
        let region = region.iter().map(|half| HalfPlane::closed(Vector::of(*half))).collect();
        let case = Branch::linear(region, Vector::of(form));
        over_words(&Catalogue::new(name, &[]).unwrap(), &[case], effort, &Monitor::default())
            .unwrap()
    }

    #[test]
    fn a_search_that_does_not_close_encloses_rankins_constant() {
        let outcome = least("classical", &[], [1, 1, 0], Effort::digits(10));
        let low = outcome.exclusion.unwrap().floor.unwrap().value;
        let high = outcome.best.unwrap().value;
        assert!(low < high);
        assert_eq!([low, high].map(|x| x.decimal(10).digits), ["0.8290213568"; 2]);
    }

    #[test]
    fn a_depth_limits_the_words() {
        let best = least("classical", &[], [1, 1, 0], Effort::depth(1)).best.unwrap();
        assert_eq!(best.value, Rational::ratio::<6>(5));
    }

    #[test]
    fn a_region_without_pairs_has_an_exclusion_and_no_floor() {
        let outcome = least("classical", &[[-5, -5, 4]], [1, 0, 0], Effort::digits(10));
        assert!(outcome.best.is_none() && outcome.stop.is_none());
        assert!(outcome.exclusion.unwrap().floor.is_none());
    }
}
