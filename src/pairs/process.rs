//! The processes are projective maps, so on (k:l:m) they are integer matrices.
//! A form is pulled back through one by the transpose.

use crate::algebra::{Int, Vector};
use std::ops::{Add, Mul};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Letter {
    A,
    B,
    /// Sargos's process. Words may use it; no search does, since it adds nothing to today's hull.
    C,
    /// Sargos's other process. It gives a pair only where `D_CONDITIONS` hold.
    D,
}

/// The forms 5k − 3l + 2 and k + 3l − 2, which may not be negative at a pair on which D acts.
pub const D_CONDITIONS: [[i64; 3]; 2] = [[5, -3, 2], [1, 3, -2]];

impl Letter {
    pub fn from_char(c: char) -> Option<Letter> {
        [Letter::A, Letter::B, Letter::C, Letter::D]
            .into_iter()
            .find(|letter| letter.to_char() == c)
    }

    pub fn to_char(self) -> char {
        match self {
            Letter::A => 'A',
            Letter::B => 'B',
            Letter::C => 'C',
            Letter::D => 'D',
        }
    }

    /// Whether it is one of the letters of a hull's words.
    pub fn is_searched(self) -> bool {
        matches!(self, Letter::A | Letter::B)
    }

    pub fn parse_all(text: &str) -> Vec<Letter> {
        text.chars().filter_map(Letter::from_char).collect()
    }

    pub fn spell(letters: &[Letter]) -> String {
        letters.iter().map(|letter| letter.to_char()).collect()
    }

    pub fn matrix(self) -> [[i64; 3]; 3] {
        match self {
            Letter::A => [[1, 0, 0], [1, 1, 1], [2, 0, 2]],
            Letter::B => [[0, 2, -1], [2, 0, 1], [0, 0, 2]],
            Letter::C => [[1, 0, 0], [44, 1, 11], [48, 0, 12]],
            Letter::D => [[5, 1, 2], [29, 21, 10], [40, 24, 16]],
        }
    }
}

fn multiply<T>(entry: impl Fn(usize, usize) -> i64, vector: &[T; 3]) -> [T; 3]
where
    T: From<i64> + Add<Output = T> + for<'a> Mul<&'a T, Output = T>,
{
    let terms = |i| {
        (0..3)
            .map(move |j| (i, j))
            .filter(|&(i, j)| entry(i, j) != 0)
            .map(|(i, j)| T::from(entry(i, j)) * &vector[j])
    };
    [0, 1, 2].map(|i| terms(i).reduce(|sum, term| sum + term).unwrap_or(T::from(0)))
}

/// The letters applied to a point, the last first.
pub fn image<T>(letters: &[Letter], point: [T; 3]) -> [T; 3]
where
    T: From<i64> + Add<Output = T> + for<'a> Mul<&'a T, Output = T>,
{
    letters.iter().rev().fold(point, |point, letter| multiply(|i, j| letter.matrix()[i][j], &point))
}

/// The form composed with the letters.
pub fn pull_back<T>(letters: &[Letter], form: [T; 3]) -> [T; 3]
where
    T: From<i64> + Add<Output = T> + for<'a> Mul<&'a T, Output = T>,
{
    letters.iter().fold(form, |form, letter| multiply(|i, j| letter.matrix()[j][i], &form))
}

/// A search starts from each seed, and from its mirror image under B.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Facing {
    Direct,
    Mirrored,
}

impl Facing {
    pub const BOTH: [Facing; 2] = [Facing::Direct, Facing::Mirrored];

    pub fn letters(self) -> &'static [Letter] {
        match self {
            Facing::Direct => &[],
            Facing::Mirrored => &[Letter::B],
        }
    }

    pub fn turn(self, point: Vector) -> Vector {
        Vector(image(self.letters(), point.0))
    }
}

/// The two ways to go on from a word in a search. They need only additions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    A,
    BA,
}

impl Step {
    pub const BOTH: [Step; 2] = [Step::A, Step::BA];

    pub fn letters(self) -> &'static [Letter] {
        match self {
            Step::A => &[Letter::A],
            Step::BA => &[Letter::B, Letter::A],
        }
    }

    pub fn push(self, Vector([k, l, m]): &Vector) -> Vector {
        let sum: Int = k + m;
        Vector(match self {
            Step::A => [k.clone(), &sum + l, &sum + &sum],
            Step::BA => [l.clone(), &sum + k, &sum + &sum],
        })
    }

    pub fn pull(self, Vector([a, b, c]): &Vector) -> Vector {
        let last: Int = b + c + c;
        Vector(match self {
            Step::A => [a + &last, b.clone(), last],
            Step::BA => [b + &last, a.clone(), last],
        })
    }

    /// The steps applied to a point, the last first.
    pub fn image(steps: &[Step], point: &Vector) -> Vector {
        steps.iter().rev().fold(point.clone(), |point, step| step.push(&point))
    }
}
