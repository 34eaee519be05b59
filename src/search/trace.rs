//! The inner nodes that a search has visited, which become the tree of a certificate.

use crate::algebra::Int;
use crate::certificate::{Formula, Split, Tree};
use crate::pairs::{Facing, Step};

/// Where a node hangs: under a parent by a step, or at the root of a case.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    Root(usize),
    Under(usize, Step),
}

struct Node {
    place: Place,
    children: [Option<usize>; 2],
    /// Where Heath-Brown's sequence, and its image under B, were cut.
    cuts: [Vec<Int>; 2],
}

#[derive(Default)]
pub struct Trace(Vec<Node>);

impl Trace {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, place: Place) -> usize {
        let index = self.0.len();
        if let Place::Under(parent, step) = place {
            self.0[parent].children[usize::from(step == Step::BA)] = Some(index);
        }
        self.0.push(Node { place, children: [None; 2], cuts: Default::default() });
        index
    }

    pub fn cut(&mut self, node: usize, facing: Facing, at: Int) {
        self.0[node].cuts[facing as usize].push(at);
    }

    /// The case of a node, and its word.
    pub fn path(&self, mut node: usize) -> (usize, Vec<Step>) {
        let mut steps = Vec::new();
        loop {
            match self.0[node].place {
                Place::Root(case) => return (case, steps.into_iter().rev().collect()),
                Place::Under(parent, step) => {
                    steps.push(step);
                    node = parent;
                }
            }
        }
    }

    /// The smaller subtree is written first, so that the checker has few waiting at any time.
    pub fn tree(&self, case: usize) -> Tree {
        let mut sizes = vec![1usize; self.0.len()];
        for (index, node) in self.0.iter().enumerate().rev() {
            sizes[index] +=
                node.children.iter().flatten().map(|child| sizes[*child]).sum::<usize>();
        }
        let root =
            self.0.iter().position(|node| matches!(node.place, Place::Root(own) if own == case));
        let mut tree = Tree::default();
        let mut waiting = Vec::from_iter(root);
        while let Some(index) = waiting.pop() {
            let node = &self.0[index];
            for (cuts, facing) in
                node.cuts.iter().zip(Facing::BOTH).filter(|(cuts, _)| !cuts.is_empty())
            {
                let mut cuts = cuts.clone();
                cuts.sort();
                tree.splits.push(Split {
                    node: tree.nodes.len(),
                    mirrored: facing == Facing::Mirrored,
                    at: cuts.into_iter().map(Formula::of).collect(),
                });
            }
            let (digit, later, next) = match node.children {
                [None, None] => ('0', None, None),
                [a, None] => ('1', None, a),
                [None, ba] => ('2', None, ba),
                [Some(a), Some(ba)] if sizes[a] <= sizes[ba] => ('3', Some(ba), Some(a)),
                [a, ba] => ('4', a, ba),
            };
            tree.nodes.push(digit);
            waiting.extend(later.into_iter().chain(next));
        }
        tree
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_smaller_subtree_is_written_first() {
        let mut trace = Trace::default();
        let root = trace.add(Place::Root(0));
        let under_a = trace.add(Place::Under(root, Step::A));
        let deepest = trace.add(Place::Under(under_a, Step::BA));
        trace.add(Place::Under(root, Step::BA));
        trace.cut(deepest, Facing::Mirrored, 6.into());
        let tree = trace.tree(0);
        assert_eq!(tree.nodes, "4020");
        assert_eq!(tree.splits, [Split { node: 3, mirrored: true, at: vec![Formula::of(6)] }]);
        assert_eq!(trace.path(deepest), (0, vec![Step::A, Step::BA]));
    }
}
