//! Signs of integer polynomials at real algebraic numbers and between them.
//! By Sturm and Tarski, the signed remainders of p and p′f lose as many sign changes from a to b
//! as the sum of the signs of f at the roots of p in between.

use super::budget::{Budget, length};
use super::rejection::{Checked, Reason, require};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// Coefficients from the constant up.
pub type Polynomial = Vec<BigInt>;

/// The only root of `polynomial` from `low` to `high`; or just `low`, if there is no polynomial.
#[derive(Clone)]
pub struct Point {
    polynomial: Option<Polynomial>,
    pub low: BigRational,
    pub high: BigRational,
}

fn sign(n: &BigInt) -> i64 {
    i64::from(n.is_positive()) - i64::from(n.is_negative())
}

/// The sign of y − x. `BigRational`'s own comparison recurses, and long numbers would overflow the stack.
pub fn order(x: &BigRational, y: &BigRational) -> i64 {
    sign(&(y.numer() * x.denom() - x.numer() * y.denom()))
}

fn trimmed(mut f: Polynomial) -> Polynomial {
    while f.pop_if(|c| c.is_zero()).is_some() {}
    f
}

fn derivative(f: &[BigInt]) -> Polynomial {
    f.iter().enumerate().skip(1).map(|(i, c)| c * i).collect()
}

fn sign_at(f: &[BigInt], x: &BigRational, budget: &Budget) -> Checked<i64> {
    let words = length([x.numer(), x.denom()]) * f.len() as u64;
    budget.products(3 * f.len(), words + length(f), length([x.numer(), x.denom()]) + length(f))?;
    let (mut value, mut scale) = (BigInt::zero(), BigInt::one());
    for c in f.iter().rev() {
        value = value * x.numer() + c * &scale;
        scale *= x.denom();
    }
    Ok(sign(&value))
}

/// f, g and their negated remainders, each up to a positive factor.
fn remainders(f: Polynomial, g: Polynomial, budget: &Budget) -> Checked<Vec<Polynomial>> {
    let (mut chain, mut rest, mut divisor) = (vec![f.clone()], trimmed(f), trimmed(g));
    while let Some(lead) = divisor.last() {
        while let Some(top) = rest.last().filter(|_| rest.len() >= divisor.len()).map(|top| top * lead.signum()) {
            budget.products(2 * rest.len(), length(&rest), length(&divisor))?;
            rest.iter_mut().for_each(|c| *c *= lead.abs());
            rest.iter_mut().rev().zip(divisor.iter().rev()).for_each(|(c, d)| *c -= &top * d);
            rest = trimmed(rest);
        }
        budget.gcds(rest.len(), length(&rest))?;
        let content = rest.iter().fold(BigInt::zero(), |content, c| content.gcd(c));
        let next = rest.iter().map(|c| -c / &content).collect();
        chain.push(divisor.clone());
        rest = std::mem::replace(&mut divisor, next);
    }
    Ok(chain)
}

fn changes(chain: &[Polynomial], sign: impl Fn(&Polynomial) -> Checked<i64>) -> Checked<i64> {
    let mut signs = chain.iter().map(sign).collect::<Checked<Vec<i64>>>()?;
    signs.retain(|sign| *sign != 0);
    Ok(signs.iter().zip(signs.iter().skip(1)).map(|(a, b)| i64::from(a != b)).sum())
}

impl Point {
    pub fn rational(x: BigRational) -> Point {
        Point { polynomial: None, low: x.clone(), high: x }
    }

    pub fn root(polynomial: Polynomial, low: BigRational, high: BigRational, budget: &Budget) -> Checked<Point> {
        let ends = sign_at(&polynomial, &low, budget)? * sign_at(&polynomial, &high, budget)?;
        require(ends < 0 && order(&low, &high) > 0, || Reason::NotIsolated)?;
        let point = Point { polynomial: Some(polynomial), low, high };
        require(point.sign_of(&[BigInt::one()], budget)? == 1, || Reason::NotIsolated)?;
        Ok(point)
    }

    /// Whether the two intervals show that this number is the smaller.
    pub fn precedes(&self, other: &Point) -> bool {
        order(&self.high, &other.low) >= i64::from(self.polynomial.is_none() && other.polynomial.is_none())
    }

    pub fn sign_of(&self, f: &[BigInt], budget: &Budget) -> Checked<i64> {
        let Some(p) = &self.polynomial else { return sign_at(f, &self.low, budget) };
        budget.products(p.len() * f.len(), length(p) + 1, length(f))?;
        let mut product = vec![BigInt::zero(); p.len() + f.len()];
        for (i, c) in derivative(p).iter().enumerate() {
            product.iter_mut().skip(i).zip(f).for_each(|(sum, d)| *sum += c * d);
        }
        let chain = remainders(p.clone(), product, budget)?;
        Ok(changes(&chain, |g| sign_at(g, &self.low, budget))? - changes(&chain, |g| sign_at(g, &self.high, budget))?)
    }

    /// The sign just to the right (`side` = 1) or left (−1): that of the first derivative that does not vanish.
    fn sign_beside(&self, f: &[BigInt], side: i64, budget: &Budget) -> Checked<i64> {
        let (mut f, mut factor) = (f.to_vec(), 1);
        while !f.is_empty() {
            match self.sign_of(&f, budget)? {
                0 => (f, factor) = (derivative(&f), factor * side),
                sign => return Ok(sign * factor),
            }
        }
        Ok(0)
    }
}

/// Whether f > 0 strictly between two points, the first of which is the smaller.
pub fn is_positive_between(f: &[BigInt], from: &Point, to: &Point, budget: &Budget) -> Checked<bool> {
    let chain = remainders(f.to_vec(), derivative(f), budget)?;
    let roots =
        changes(&chain, |g| from.sign_beside(g, 1, budget))? - changes(&chain, |g| to.sign_beside(g, -1, budget))?;
    Ok(roots == 0 && from.sign_beside(f, 1, budget)? > 0)
}
