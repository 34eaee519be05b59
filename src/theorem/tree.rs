//! The tree of words in a certificate. Its digits are in preorder: 0 is a node with no inner child,
//! 1 has one under A, 2 under BA, and 3 and 4 under both, with A or BA written first.

use crate::algebra::Rational;
use crate::certificate::{self, Formula};
use crate::error::Result;
use crate::pairs::{Step, Word};
use crate::problem::evaluate;

#[derive(Clone, Debug, Default)]
pub struct Node {
    parent: Option<(usize, Step)>,
    /// The inner children under A and under BA. Each comes later in the list.
    pub children: [Option<usize>; 2],
    /// Where Heath-Brown's sequence, and its image under B, are cut into arcs.
    pub cuts: [Vec<Rational>; 2],
}

/// The inner nodes, from the root.
#[derive(Clone, Debug)]
pub struct Tree(pub Vec<Node>);

impl Tree {
    pub fn decode(tree: &certificate::Tree) -> Result<Tree> {
        let mut nodes: Vec<Node> = Vec::new();
        let mut waiting: Vec<(usize, Step)> = Vec::new();
        for (index, digit) in tree.nodes.chars().enumerate() {
            let parent = waiting.pop();
            if let Some((parent, step)) = parent {
                nodes[parent].children[usize::from(step == Step::BA)] = Some(index);
            }
            nodes.push(Node { parent, ..Node::default() });
            let in_order: &[Step] = match digit {
                '1' => &[Step::A],
                '2' => &[Step::BA],
                '3' => &[Step::A, Step::BA],
                '4' => &[Step::BA, Step::A],
                _ => &[],
            };
            waiting.extend(in_order.iter().rev().map(|step| (index, *step)));
        }
        let number = |cut: &Formula| Ok(evaluate(cut, &[])?.at(&Rational::ZERO)?);
        for split in &tree.splits {
            if let Some(node) = nodes.get_mut(split.node) {
                node.cuts[usize::from(split.mirrored)]
                    .extend(split.at.iter().map(number).collect::<Result<Vec<_>>>()?);
            }
        }
        Ok(Tree(nodes))
    }

    /// The word of each node.
    pub fn words(&self) -> impl Iterator<Item = Word> {
        self.0.iter().map(|node| {
            let upwards = std::iter::successors(node.parent, |(parent, _)| self.0[*parent].parent);
            let mut steps: Vec<Step> = upwards.map(|(_, step)| step).collect();
            steps.reverse();
            Word::of_steps(&steps)
        })
    }
}
