//! Quotients of polynomials, in lowest terms. One type serves numbers, closed forms in r and
//! formulas in a real parameter, so one body of code writes all three kinds of certificate.

use super::int::owned_operands;
use super::rational::PRICE;
use super::{Divisor, Expr, Int, Poly, Rational, Symbol, Univariate, meter};

use std::ops::{Add, Mul, Neg, Sub};

const MOST_BITS: u64 = 340_000;
/// The degree and the base are as large as a certificate's may be.
const MOST_DEGREE: u32 = 256;
const MOST_BASE_BITS: u64 = 128;
const MOST_TERMS: usize = 400;

/// Why a formula has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ArithmeticError {
    #[error("division by zero")]
    DivisionByZero,
    #[error("an exponent must be a whole number")]
    FractionalExponent,
    #[error("the formula is not a quotient of polynomials")]
    NotRational,
    #[error("the result is too large: the limits are 100,000 digits, degree 256 and 400 terms")]
    TooLarge,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Function {
    Constant(Rational),
    /// Not both constant; the denominator leads with a positive term.
    Ratio(Poly, Poly),
}
use Function::{Constant, Ratio};

impl Function {
    pub const ZERO: Function = Constant(Rational::ZERO);
    pub const ONE: Function = Constant(Rational::ONE);

    pub fn name(name: &str) -> Function {
        Poly::power(&Symbol::Name(name.into()), 1).into()
    }

    pub fn polynomial(p: &Univariate, x: &Function) -> Function {
        p.coefficients()
            .iter()
            .rev()
            .fold(Function::ZERO, |sum, c| sum * x + Function::from(c.clone()))
    }

    fn reduced(num: Poly, den: Poly) -> Function {
        let common = num.gcd(&den);
        let common = if common.leading_sign() == den.leading_sign() { common } else { -&common };
        let (num, den) = num.div_exact(&common).zip(den.div_exact(&common)).unwrap_or((num, den));
        match (num.constant(), den.constant()) {
            (Some(num), Some(den)) if let Some(x) = Rational::quotient(&num, &den) => Constant(x),
            _ => Ratio(num, den),
        }
    }

    /// The numerator and the denominator.
    pub fn parts(&self) -> (Poly, Poly) {
        match self {
            Constant(x) => (x.num().clone().into(), x.den().clone().into()),
            Ratio(num, den) => (num.clone(), den.clone()),
        }
    }

    pub fn constant(&self) -> Option<&Rational> {
        match self {
            Constant(x) => Some(x),
            Ratio(..) => None,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.constant().is_some_and(|x| x.sign() == 0)
    }

    /// The sign for large values of the variable.
    pub fn eventual_sign(&self) -> i8 {
        match self {
            Constant(x) => x.sign(),
            Ratio(num, _) => num.leading_sign(),
        }
    }

    pub fn symbols(&self) -> Vec<&Symbol> {
        match self {
            Constant(_) => Vec::new(),
            Ratio(num, den) => num.symbols().chain(den.symbols()).collect(),
        }
    }

    pub fn divide(&self, by: &Function) -> Result<Function, ArithmeticError> {
        match (self, by) {
            _ if meter::has_run_out() => Err(ArithmeticError::TooLarge),
            (Constant(x), Constant(y)) => {
                x.divide(y).map(Constant).ok_or(ArithmeticError::DivisionByZero)
            }
            _ if by.is_zero() => Err(ArithmeticError::DivisionByZero),
            _ => {
                let (a, b) = self.parts();
                let (c, d) = by.parts();
                Ok(Function::reduced(a * d, b * c))
            }
        }
    }

    /// This, unless it is past the limits on size. Input is tested after every operation.
    pub fn limited(self) -> Result<Function, ArithmeticError> {
        let small = |p: &Poly| {
            p.terms().len() <= MOST_TERMS
                && p.terms().all(|(monomial, _)| monomial.is_within(MOST_DEGREE))
                && p.bits() * p.terms().len() as u64 <= MOST_BITS
        };
        let fits = match &self {
            Constant(x) => x.num().bits().max(x.den().bits()) <= MOST_BITS,
            Ratio(num, den) => small(num) && small(den),
        };
        if fits && !meter::has_run_out() { Ok(self) } else { Err(ArithmeticError::TooLarge) }
    }

    pub fn power(&self, exponent: &Function) -> Result<Function, ArithmeticError> {
        let Constant(exponent) = exponent else { return self.symbolic_power(exponent) };
        if !exponent.den().is_one() {
            return Err(ArithmeticError::FractionalExponent);
        }
        let count = exponent
            .abs()
            .to_i64()
            .and_then(|n| u32::try_from(n).ok())
            .ok_or(ArithmeticError::TooLarge)?;
        let power = match self {
            Constant(x)
                if (x.num().bits().max(x.den().bits()) - 1) * u64::from(count) <= MOST_BITS =>
            {
                Constant(x.pow(count)).limited()?
            }
            Constant(_) => return Err(ArithmeticError::TooLarge),
            Ratio(num, den) => {
                let raise = |p: &Poly| {
                    let factor = Function::from(p.clone());
                    (0..count.min(MOST_DEGREE + 1))
                        .try_fold(Function::ONE, |product, _| (product * &factor).limited())
                };
                Ratio(raise(num)?.parts().0, raise(den)?.parts().0)
            }
        };
        match exponent.sign() {
            0 => Ok(Function::ONE),
            1 => Ok(power),
            _ => Function::ONE.divide(&power),
        }
    }

    /// b^(sx+t) as a product of powers of primes; any other power becomes a symbol of its own.
    fn symbolic_power(&self, exponent: &Function) -> Result<Function, ArithmeticError> {
        let base = self.constant().filter(|base| base.sign() > 0);
        let (Some(base), Some(Symbol::Name(name)), Some((slope, offset))) =
            (base, exponent.symbols().first().copied(), exponent.affine())
        else {
            let power = Expr::from(self).raised(exponent.into());
            return Ok(Poly::power(&Symbol::Power(power.into()), 1).into());
        };
        let raised = |n: &Int| -> Result<Function, ArithmeticError> {
            let mut rest = n.clone();
            let mut product = Function::ONE;
            for prime in (2..1000).map(Int::from) {
                while let Some(smaller) = rest.div_exact(&prime) {
                    let factor = Poly::power(&Symbol::Exponential(prime.clone(), name.clone()), 1);
                    (rest, product) = (smaller, (product * Function::from(factor)).limited()?);
                }
            }
            let last = !rest.is_one();
            Ok(product
                * Function::from(Poly::power(
                    &Symbol::Exponential(rest, name.clone()),
                    u32::from(last),
                )))
        };
        if base.num().bits().max(base.den().bits()) > MOST_BASE_BITS {
            return Err(ArithmeticError::TooLarge);
        }
        let unit = raised(base.num())?.divide(&raised(base.den())?)?;
        (unit.power(&slope.into())? * self.power(&offset.into())?).limited()
    }

    /// (s, t) if this is s·x + t with integers s and t.
    pub fn affine(&self) -> Option<(i64, i64)> {
        if let Constant(x) = self {
            return Some((0, x.to_i64()?));
        }
        let (num, den) = self.univariate()?;
        let whole = den.degree() == 0 && den.coefficient(0) == Rational::ONE && num.degree() <= 1;
        num.coefficient(1).to_i64().zip(num.coefficient(0).to_i64()).filter(|_| whole)
    }

    /// The numerator and the denominator, if they are polynomials in one name.
    pub fn univariate(&self) -> Option<(Univariate, Univariate)> {
        let unused = Symbol::Name("".into());
        let symbols = self.symbols();
        let symbol = symbols.first().copied().unwrap_or(&unused);
        let convert = |p: Poly| {
            let coefficients =
                p.in_powers_of(symbol).into_iter().map(|c| c.constant().map(Rational::from));
            coefficients.collect::<Option<_>>().map(Univariate::new)
        };
        let (num, den) = self.parts();
        convert(num).zip(convert(den)).filter(|_| matches!(symbol, Symbol::Name(_)))
    }

    /// The value where the one variable is `x`.
    pub fn at(&self, x: &Rational) -> Result<Rational, ArithmeticError> {
        let Ratio(num, den) = self else {
            return Ok(self.constant().cloned().unwrap_or(Rational::ZERO));
        };
        let value = |p: &Poly| {
            p.terms().try_fold(Function::ZERO, |sum, (monomial, c)| {
                let term = monomial.0.iter().try_fold(
                    Function::from(c.clone()),
                    |product, (symbol, exponent)| {
                        let x = match symbol {
                            Symbol::Name(_) => Constant(x.clone()),
                            Symbol::Exponential(base, _) => {
                                Function::from(base.clone()).power(&Constant(x.clone()))?
                            }
                            Symbol::Power(..) => return Err(ArithmeticError::FractionalExponent),
                        };
                        Ok(product * x.power(&i64::from(*exponent).into())?)
                    },
                );
                Ok(sum + term?)
            })
        };
        value(num)?.divide(&value(den)?)?.constant().cloned().ok_or(ArithmeticError::TooLarge)
    }

    /// The sign where the one variable is `x`. At a pole it has neither, and this is 0.
    pub fn sign_at(&self, x: &Rational) -> i8 {
        self.at(x).map_or(0, |value| value.sign())
    }

    pub fn exact_sqrt(&self) -> Option<Function> {
        let (num, den) = self.parts();
        Some(Function::reduced((num * &den).exact_sqrt()?, den))
    }

    /// Coprime polynomials in the same proportion. The factor between them is eventually positive.
    pub fn cleared(values: &[Function]) -> Vec<Function> {
        let numbers = || values.iter().filter_map(Function::constant);
        if numbers().count() == values.len() {
            let den = Divisor::multiple(numbers().map(Rational::divisor));
            let num = Divisor::common(numbers().map(Rational::num));
            let whole = |x: &Rational| x.num().div_floor(&num) * den.div_floor(x.divisor());
            return numbers().map(|x| whole(x).into()).collect();
        }
        let scale = values
            .iter()
            .fold(Function::ONE, |scale, x| Function::from((x * &scale).parts().1) * scale);
        let whole: Vec<Poly> = values.iter().map(|x| (x * &scale).parts().0).collect();
        let common = whole.iter().fold(Poly::default(), |g, p| g.gcd(p));
        let common = if common.leading_sign() < 0 { -&common } else { common };
        whole.into_iter().map(|p| Function::reduced(p, common.clone())).collect()
    }
}

/// A `BigRational` can be made with any denominator, so it is reduced here.
impl TryFrom<&num_rational::BigRational> for Rational {
    type Error = ArithmeticError;

    fn try_from(x: &num_rational::BigRational) -> Result<Rational, ArithmeticError> {
        let [num, den] = [x.numer(), x.denom()].map(|n| Rational::from(Int::from(n.clone())));
        num.divide(&den).ok_or(ArithmeticError::DivisionByZero)
    }
}

impl From<Rational> for Function {
    fn from(x: Rational) -> Function {
        Constant(x)
    }
}

impl From<Int> for Function {
    fn from(n: Int) -> Function {
        Constant(n.into())
    }
}

impl From<i64> for Function {
    fn from(n: i64) -> Function {
        Constant(n.into())
    }
}

impl From<Poly> for Function {
    fn from(p: Poly) -> Function {
        p.constant().map_or_else(|| Ratio(p, Int::ONE.into()), Function::from)
    }
}

/// Most arithmetic is on whole numbers of 64 bits. It cannot wrap in 128, and is done in place.
macro_rules! operator {
    ($trait:ident $method:ident, $narrow:path, $general:path) => {
        impl $trait<&Function> for &Function {
            type Output = Function;
            #[inline]
            fn $method(self, other: &Function) -> Function {
                let (Some(a), Some(b)) = (self.to_i64(), other.to_i64()) else {
                    return $general(self, other);
                };
                meter::charge(PRICE);
                Int::from_i128($narrow(a.into(), b.into())).into()
            }
        }
    };
}
operator!(Add add, i128::wrapping_add, Function::sum);
operator!(Sub sub, i128::wrapping_sub, Function::difference);
operator!(Mul mul, i128::wrapping_mul, Function::product);

impl Function {
    #[inline]
    fn to_i64(&self) -> Option<i64> {
        self.constant()?.to_i64()
    }

    #[inline(never)]
    fn sum(&self, other: &Function) -> Function {
        match (self, other) {
            (Constant(x), Constant(y)) => Constant(x + y),
            (x, zero) | (zero, x) if zero.is_zero() => x.clone(),
            _ => match (self.parts(), other.parts()) {
                ((a, b), (c, d)) if b == d => Function::reduced(a + c, b),
                ((a, b), (c, d)) => Function::reduced(a * &d + c * &b, b * d),
            },
        }
    }

    #[inline(never)]
    fn difference(&self, other: &Function) -> Function {
        match (self, other) {
            (Constant(x), Constant(y)) => Constant(x - y),
            _ => self + -other,
        }
    }

    #[inline(never)]
    fn product(&self, other: &Function) -> Function {
        match (self, other) {
            (Constant(x), Constant(y)) => Constant(x * y),
            _ if self.is_zero() || other.is_zero() => Function::ZERO,
            _ => {
                let (a, b) = self.parts();
                let (c, d) = other.parts();
                Function::reduced(a * c, b * d)
            }
        }
    }
}
owned_operands!(Function: Add add, Sub sub, Mul mul);

impl Neg for &Function {
    type Output = Function;
    fn neg(self) -> Function {
        match self {
            Constant(x) => Constant(-x),
            Ratio(num, den) => Ratio(-num, den.clone()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cancels_common_factors_in_r_and_two_to_the_r() {
        let r = Function::name("r");
        let x = Function::from(2).power(&r).unwrap();
        let common = &x * &r - Function::from(7);
        let quotient = ((&x * &x - &r * &r) * &common)
            .divide(&((&x + &r) * &common * Function::from(3)))
            .unwrap();
        assert_eq!(quotient.to_string(), "(2^r-r)/3");
        assert_eq!(Function::from(4).power(&(&r - Function::ONE)).unwrap().to_string(), "4^r/4");
        assert_eq!((&common * &common).exact_sqrt(), Some(common));
    }
}
