//! The least of some bounds at each α, and the least concave function above that.

use super::segment::{Line, Segment};
use crate::algebra::Rational;

/// Pieces in order, each with the place of its fact. Neighbours share an end, where they may
/// differ.
#[derive(Clone, Debug)]
pub struct Envelope(pub Vec<(Segment, usize)>);

impl Envelope {
    /// From right to left: the places of the pieces that a bound is lower than, and where it is.
    fn improvements(&self, bound: &Segment) -> Vec<(usize, Segment)> {
        let first = self.0.partition_point(|(piece, _)| piece.to <= bound.from);
        let last = self.0.partition_point(|(piece, _)| piece.from < bound.to);
        let improvement = |place: usize| {
            let (piece, _) = self.0.get(place).filter(|(piece, _)| piece.line != bound.line)?;
            Some((place, bound.within(&piece.from, &piece.to)?.under(&piece.line)?))
        };
        (first..last).rev().filter_map(improvement).collect()
    }

    pub fn is_lowered_by(&self, bound: &Segment) -> bool {
        !self.improvements(bound).is_empty()
    }

    /// Takes the bound wherever it is lower, and says whether it is anywhere.
    pub fn lower(&mut self, bound: &Segment, fact: usize) -> bool {
        let improvements = self.improvements(bound);
        let is_lower = !improvements.is_empty();
        for (place, part) in improvements {
            let (piece, own) = &self.0[place];
            let before = piece.within(&piece.from, &part.from).map(|rest| (rest, *own));
            let after = piece.within(&part.to, &piece.to).map(|rest| (rest, *own));
            self.0.splice(place..=place, [before, Some((part, fact)), after].into_iter().flatten());
        }
        self.0.dedup_by(|(next, next_fact), (piece, fact)| {
            if next_fact == fact {
                piece.to = next.to.clone();
            }
            next_fact == fact
        });
        is_lower
    }

    /// The ends of its pieces, and then those of their reflections, from left to right.
    pub fn points(&self) -> Vec<[Rational; 2]> {
        let reflected = self.0.iter().rev().flat_map(|(piece, _)| piece.reflected().ends());
        self.0.iter().flat_map(|(piece, _)| piece.ends()).chain(reflected).collect()
    }
}

/// The sides of the least concave function above some points, which come from left to right.
pub fn majorant(points: impl IntoIterator<Item = [Rational; 2]>) -> Vec<Segment> {
    let mut corners: Vec<[Rational; 2]> = Vec::new();
    for point in points {
        if corners.last().is_some_and(|last| last[0] == point[0] && last[1] >= point[1]) {
            continue;
        }
        corners.pop_if(|last| last[0] == point[0]);
        while let [.., [x, y], [u, v]] = corners.as_slice()
            && (v - y) * (&point[0] - x) <= (&point[1] - y) * (u - x)
        {
            corners.pop();
        }
        corners.push(point);
    }
    let side = |ends: &[[Rational; 2]]| {
        Some(Line::through(&ends[0], &ends[1])?.on(ends[0][0].clone(), ends[1][0].clone()))
    };
    corners.windows(2).filter_map(side).collect()
}
