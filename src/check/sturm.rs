//! Signs of integer polynomials at real algebraic numbers and between them.
//! By Sturm and Tarski, the signed remainders of p and p′f lose as many sign changes from a to b
//! as the sum of the signs of f at the roots of p in between.

use super::budget::Budget;
use super::number::{Fraction, Number};
use super::rejection::{Checked, Reason, require};
use super::sum::Positivity;

/// Coefficients from the constant up.
pub type Polynomial = Vec<Number>;

/// A real algebraic number.
#[derive(Clone)]
pub enum Point {
    Rational(Fraction),
    /// The only root of `polynomial` between `low` and `high`.
    Root {
        polynomial: Polynomial,
        low: Fraction,
        high: Fraction,
    },
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

fn trimmed(mut f: Polynomial) -> Polynomial {
    while f.pop_if(|c| c.is_zero()).is_some() {}
    f
}

fn derivative(f: &[Number], budget: &Budget) -> Checked<Polynomial> {
    f.iter().enumerate().skip(1).map(|(power, c)| budget.mul(c, &Number::count(power))).collect()
}

fn product(f: &[Number], g: &[Number], budget: &Budget) -> Checked<Polynomial> {
    let mut product = vec![Number::ZERO; f.len() + g.len()];
    for (power, c) in f.iter().enumerate() {
        for (sum, d) in product.iter_mut().skip(power).zip(g) {
            *sum = budget.add(sum, &budget.mul(c, d)?)?;
        }
    }
    Ok(product)
}

/// Horner's rule, with the denominator of x cleared.
fn sign_at(f: &[Number], x: &Fraction, budget: &Budget) -> Checked<i8> {
    let mut value = Number::ZERO;
    let mut scale = Number::ONE;
    for c in f.iter().rev() {
        value = budget.products([&value, &x.num], [c, &scale])?;
        scale = budget.mul(&scale, &x.den)?;
    }
    Ok(value.sign())
}

/// A positive multiple of the negated remainder of f on division by g, which is trimmed.
fn negated_remainder(f: &[Number], g: &[Number], budget: &Budget) -> Checked<Polynomial> {
    let lead = g.last().ok_or(Reason::ZeroDivisor)?;
    let scale = budget.abs(lead)?;
    let mut rest = f.to_vec();
    while let Some(top) = rest.last().filter(|_| rest.len() >= g.len()) {
        // Scaling by |lead| first keeps the coefficients whole, and their signs as they are.
        let factor = budget.mul(top, &Number::of(-i128::from(lead.sign())))?;
        let below = g.iter().rev().cloned().chain(std::iter::repeat(Number::ZERO));
        for (c, d) in rest.iter_mut().rev().zip(below) {
            *c = budget.products([c, &scale], [&factor, &d])?;
        }
        rest = trimmed(rest);
    }
    let divisor = budget.negated(&budget.gcd(&rest)?)?;
    rest.iter().map(|c| budget.div(c, &divisor)).collect()
}

/// f, g and their negated remainders, down to their greatest common divisor.
fn remainders(f: Polynomial, g: Polynomial, budget: &Budget) -> Checked<Vec<Polynomial>> {
    let mut chain = vec![trimmed(f)];
    let mut divisor = trimmed(g);
    while let Some(last) = chain.last().filter(|_| !divisor.is_empty()) {
        let next = negated_remainder(last, &divisor, budget)?;
        chain.push(std::mem::replace(&mut divisor, next));
    }
    Ok(chain)
}

fn sign_changes(chain: &[Polynomial], sign: impl Fn(&Polynomial) -> Checked<i8>) -> Checked<i64> {
    let mut signs: Vec<i8> = chain.iter().map(sign).collect::<Checked<_>>()?;
    signs.retain(|sign| *sign != 0);
    Ok(signs.iter().zip(signs.iter().skip(1)).map(|(a, b)| i64::from(a != b)).sum())
}

/// The sum of the signs of f at the roots of p between `low` and `high`, which are not roots.
fn tarski(
    p: &Polynomial,
    f: &[Number],
    [low, high]: [&Fraction; 2],
    budget: &Budget,
) -> Checked<i64> {
    let chain = remainders(p.clone(), product(&derivative(p, budget)?, f, budget)?, budget)?;
    let at_low = sign_changes(&chain, |g| sign_at(g, low, budget))?;
    let at_high = sign_changes(&chain, |g| sign_at(g, high, budget))?;
    Ok(at_low - at_high)
}

impl Point {
    pub fn root(
        polynomial: Polynomial,
        low: Fraction,
        high: Fraction,
        budget: &Budget,
    ) -> Checked<Point> {
        let ends = sign_at(&polynomial, &low, budget)? * sign_at(&polynomial, &high, budget)?;
        require(ends < 0 && low.compare(&high, budget)? < 0, || Reason::NotIsolated)?;
        let roots = tarski(&polynomial, &[Number::ONE], [&low, &high], budget)?;
        require(roots == 1, || Reason::NotIsolated)?;
        Ok(Point::Root { polynomial, low, high })
    }

    /// Whether the two intervals show that this number is the smaller.
    pub fn precedes(&self, other: &Point, budget: &Budget) -> Checked<bool> {
        let (Point::Rational(upper) | Point::Root { high: upper, .. }) = self;
        let (Point::Rational(lower) | Point::Root { low: lower, .. }) = other;
        // A root is strictly inside its interval, so there the two may touch.
        let both_rational = matches!((self, other), (Point::Rational(_), Point::Rational(_)));
        let gap = lower.compare(upper, budget)?;
        Ok(gap > 0 || (gap == 0 && !both_rational))
    }

    pub fn sign_of(&self, f: &[Number], budget: &Budget) -> Checked<i8> {
        match self {
            Point::Rational(x) => sign_at(f, x, budget),
            Point::Root { polynomial, low, high } => {
                Ok(tarski(polynomial, f, [low, high], budget)?.cmp(&0) as i8)
            }
        }
    }

    /// The sign just beside the point is set by the first derivative that does not vanish there.
    fn sign_beside(&self, f: &[Number], side: Side, budget: &Budget) -> Checked<i8> {
        let mut f = f.to_vec();
        let mut factor = 1;
        while !f.is_empty() {
            let sign = self.sign_of(&f, budget)?;
            if sign != 0 {
                return Ok(sign * factor);
            }
            f = derivative(&f, budget)?;
            if side == Side::Left {
                factor = -factor;
            }
        }
        Ok(0)
    }
}

/// Whether f, which is not zero, has the sign strictly between two points, the first the smaller.
pub fn holds_between(
    f: &[Number],
    [from, to]: [&Point; 2],
    wanted: Positivity,
    budget: &Budget,
) -> Checked<bool> {
    // A root of multiplicity n is a root of f₀ = f, …, fₙ₋₁, where fᵢ₊₁ = gcd(fᵢ, fᵢ′). So the
    // alternating sum of their numbers of roots counts the places where f changes sign.
    let mut crossings = 0;
    let mut parity = 1;
    let mut factor = f.to_vec();
    loop {
        let next = derivative(&factor, budget)?;
        let mut chain = remainders(factor, next, budget)?;
        let roots = sign_changes(&chain, |g| from.sign_beside(g, Side::Right, budget))?
            - sign_changes(&chain, |g| to.sign_beside(g, Side::Left, budget))?;
        if roots == 0 {
            return Ok(crossings == 0 && from.sign_beside(f, Side::Right, budget)? > 0);
        }
        if wanted == Positivity::Positive {
            return Ok(false);
        }
        crossings += parity * roots;
        parity = -parity;
        factor = chain.pop().unwrap_or_default();
    }
}
