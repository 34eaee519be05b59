//! Half-planes with no common point have a positive combination of at most three that reads 0 > 0.
//! The simplex method finds it, with a strict inequality read as `form ≥ ε`; Bland's rule makes it
//! end.

use super::{HalfPlane, Int};

/// The indices and positive multipliers of a contradiction, if the half-planes have no common
/// point. Earlier rows are tried first. Two of the rows must cross, as those of a bounded region
/// do.
pub fn contradiction(rows: &[&HalfPlane]) -> Option<Vec<(usize, Int)>> {
    let turn = |i: usize, j: usize| {
        let a = &rows[i].form.0;
        let b = &rows[j].form.0;
        &a[0] * &b[1] - &a[1] * &b[0]
    };
    let (mut first, mut second) = (0..rows.len())
        .flat_map(|j| (0..j).map(move |i| (i, j)))
        .find(|&(i, j)| !turn(i, j).is_zero())?;
    loop {
        if turn(first, second).sign() < 0 {
            (first, second) = (second, first);
        }
        let corner = rows[first].form.cross(&rows[second].form);
        // corner_z·row = x·first + y·second + (row at the corner)·1.
        let parts = |row: usize| [(first, turn(row, second)), (second, turn(first, row))];
        let violated = (0..rows.len()).find(|&row| match rows[row].form.side(&corner) {
            0 => {
                let lift = parts(row)
                    .into_iter()
                    .filter(|(i, _)| rows[*i].strict)
                    .fold(Int::ZERO, |s, (_, x)| s + x);
                lift < if rows[row].strict { corner.0[2].clone() } else { Int::ZERO }
            }
            sign => sign < 0,
        })?;
        let parts = parts(violated);
        match parts.iter().filter(|(_, x)| x.sign() > 0).map(|(i, _)| *i).min() {
            Some(leaving) if leaving == first => first = violated,
            Some(_) => second = violated,
            None => {
                let used = parts.into_iter().filter(|(_, x)| !x.is_zero()).map(|(i, x)| (i, -&x));
                return Some(used.chain([(violated, corner.0[2].clone())]).collect());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::Vector;
    use super::*;

    #[test]
    fn touching_is_a_contradiction_only_when_strict() {
        let [x, y] = [[1, 0, 0], [0, 1, 0]].map(|f| HalfPlane::closed(Vector::of(f)));
        let sum = Vector::of([-1, -1, 0]);
        assert!(contradiction(&[&x, &y, &HalfPlane::closed(sum.clone())]).is_none());
        assert_eq!(contradiction(&[&x, &y, &HalfPlane::open(sum)]).unwrap().len(), 3);
    }
}
