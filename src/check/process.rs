//! The processes A, B and C as matrices on (k:l:m). Each maps the triangle T into itself, and
//! keeps m > 0. A power that grows with the variable is S·Jⁿ·S⁻¹, for a verified Jordan form.

use super::budget::Budget;
use super::integers::{Matrix, matrix, ratios, transposed};
use super::number::{Number, each};
use super::rejection::{Checked, Reason, at_most, quote, require};
use super::scope::{Affine, Ratio, Scope, Vector};
use crate::certificate::{Jordan, MOST_LETTERS, Relation, Word};

const MOST_POWER: i128 = 100_000;
/// In machine words.
const LONGEST_JORDAN_ENTRY: u64 = 16;

pub static A: Matrix = matrix([[1, 0, 0], [1, 1, 1], [2, 0, 2]]);
pub static B: Matrix = matrix([[0, 2, -1], [2, 0, 1], [0, 0, 2]]);
static C: Matrix = matrix([[1, 0, 0], [44, 1, 11], [48, 0, 12]]);
static D: Matrix = matrix([[5, 1, 2], [29, 21, 10], [40, 24, 16]]);
/// The forms that may not be negative at a pair on which D acts.
static D_CONDITIONS: Matrix = matrix([[5, -3, 2], [1, 3, -2], [0, 0, 0]]);
/// Half the product of B and A.
pub static BA: Matrix = matrix([[0, 1, 0], [2, 0, 1], [2, 0, 2]]);
/// The forms k, 2l − 1 and 1 − k − l, which are not negative on T.
static SIDES: Matrix = matrix([[1, 0, 0], [0, 2, -1], [-1, -1, 1]]);

pub fn processes(letters: &str) -> Checked<Vec<&'static Matrix>> {
    at_most(letters.len(), MOST_LETTERS, "the length of a block")?;
    let process = |letter| match letter {
        'A' => Ok(&A),
        'B' => Ok(&B),
        'C' => Ok(&C),
        _ => Err(Reason::BadLetter),
    };
    letters.chars().map(process).collect()
}

pub fn transform(scope: &Scope, matrix: &Matrix, vector: &Vector) -> Checked<Vector> {
    each(matrix, |row| scope.dot(&ratios(row), vector))
}

/// Applies the letters `times` times, up to a positive factor.
pub fn repeat(scope: &Scope, letters: &str, times: i128, point: Vector) -> Checked<Vector> {
    let block = processes(letters)?;
    if block.is_empty() {
        return Ok(point);
    }
    let mut steps = (0..times).flat_map(|_| block.iter().rev());
    match scope.budget.cleared(&point)? {
        Some(whole) => {
            let image =
                steps.try_fold(whole, |whole, process| scope.budget.image(process, &whole))?;
            Ok(ratios(&image))
        }
        None => steps.try_fold(point, |point, process| transform(scope, process, &point)),
    }
}

/// Sargos's D. The point stands for a pair, but its m may be negative.
fn apply_d(scope: &Scope, point: Vector) -> Checked<Vector> {
    for condition in transform(scope, &D_CONDITIONS, &point)? {
        let at_pair = scope.div(&condition, &point[2])?;
        require(scope.holds(&at_pair, Relation::AtLeast)?, || Reason::OutsideD)?;
    }
    transform(scope, &D, &point)
}

/// The block's matrix is S·J·S⁻¹.
struct JordanForm<'a> {
    block: &'a str,
    s: Matrix,
    j: Matrix,
}

impl<'a> JordanForm<'a> {
    fn new(stated: &'a Jordan, budget: &Budget) -> Checked<JordanForm<'a>> {
        let s = each(&stated.s, |row| budget.read_integers(row))?;
        let j = each(&stated.j, |row| budget.read_integers(row))?;
        let block = processes(&stated.block)?;
        at_most(block.len(), 64, "the length of a block with a Jordan form")?;
        let short =
            s.iter().chain(&j).flatten().all(|entry| entry.length() <= LONGEST_JORDAN_ENTRY);
        require(short, || Reason::TooLarge("an entry of a Jordan form"))?;

        // M·S = S·J, column by column.
        let left = each(&transposed(&s), |column| {
            block
                .iter()
                .rev()
                .try_fold(column.clone(), |column, process| budget.image(process, &column))
        })?;
        let right = each(&transposed(&j), |column| budget.image(&s, column))?;
        let linked = |i: usize| {
            j[i][i + 1].is_zero() || (j[i][i + 1].is_one() && j[i][i] == j[i + 1][i + 1])
        };
        let shaped = [&j[0][2], &j[1][0], &j[2][0], &j[2][1]].iter().all(|entry| entry.is_zero())
            && (0..3).all(|i| j[i][i].sign() > 0)
            && (0..2).all(linked);
        let invertible = !budget.determinant(s.each_ref())?.is_zero();
        require(left == right && shaped && invertible, || {
            Reason::BadJordanForm(quote(&stated.block))
        })?;
        Ok(JordanForm { block: &stated.block, s, j })
    }

    /// S·Jⁿ·adj(S) applied to the point. The adjugate is S⁻¹ up to a factor that is not zero.
    fn power(&self, scope: &Scope, n: &Ratio, point: &Vector) -> Checked<Vector> {
        let [u, v, w] = transposed(&self.s);
        let adjugate = each(&[[&v, &w], [&w, &u], [&u, &v]], |[p, q]| scope.budget.cross(p, q))?;
        let y = transform(scope, &adjugate, point)?;
        // Along a chain, the entry d places right of the diagonal of Jⁿ is (n choose d)·λ^(n−d).
        let row = |&i: &usize| {
            let eigenvalue = Ratio::integer(self.j[i][i].clone());
            let chain =
                (i..3).take_while(|column| *column == i || self.j[column - 1][*column].is_one());
            let mut sum = Ratio::ZERO;
            let mut choose = Ratio::ONE;
            for (d, column) in chain.enumerate() {
                let rest = scope.sub(n, &Ratio::integer(Number::count(d)))?;
                let entry = scope.mul(&choose, &scope.pow(&eigenvalue, &rest)?)?;
                sum = scope.add(&sum, &scope.mul(&entry, &y[column])?)?;
                choose = scope
                    .div(&scope.mul(&choose, &rest)?, &Ratio::integer(Number::count(d + 1)))?;
            }
            Ok(sum)
        };
        transform(scope, &self.s, &each(&[0, 1, 2], row)?)
    }
}

/// The verified Jordan forms.
pub struct Powers<'a>(Vec<JordanForm<'a>>);

impl<'a> Powers<'a> {
    pub fn new(forms: &'a [Jordan], budget: &Budget) -> Checked<Powers<'a>> {
        at_most(forms.len(), 64, "the number of Jordan forms")?;
        forms.iter().map(|form| JordanForm::new(form, budget)).collect::<Checked<_>>().map(Powers)
    }

    /// The word applied to the point, up to a constant factor that is not zero.
    pub fn apply(&self, scope: &Scope, word: &Word, mut point: Vector) -> Checked<Vector> {
        for (block, power) in word.iter().rev() {
            let n = scope.read(power)?;
            let Affine { slope, offset } = scope.affine(&n)?.ok_or(Reason::BadExponent)?;
            require(scope.holds(&n, Relation::AtLeast)?, || Reason::NegativePower(quote(power)))?;
            require(!block.is_empty(), || Reason::BadLetter)?;
            point = if slope.is_zero() {
                let times = offset.short().filter(|times| *times <= MOST_POWER);
                let times = times.ok_or(Reason::TooLarge("a power"))?;
                match block.as_str() {
                    "D" => (0..times).try_fold(point, |point, _| apply_d(scope, point))?,
                    _ => repeat(scope, block, times, point)?,
                }
            } else {
                let form = self.0.iter().find(|form| form.block == block);
                form.ok_or_else(|| Reason::BadJordanForm(quote(block)))?.power(scope, &n, &point)?
            };
        }
        Ok(point)
    }
}

/// Requires k ≥ 0, l ≥ 1/2, k + l ≤ 1 and m > 0.
pub fn in_triangle(scope: &Scope, point: &Vector) -> Checked {
    for side in transform(scope, &SIDES, point)? {
        require(scope.holds(&side, Relation::AtLeast)?, || Reason::OutsideTriangle)?;
    }
    require(scope.holds(&point[2], Relation::Greater)?, || Reason::OutsideTriangle)
}
