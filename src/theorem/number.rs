//! The formulas and the irrational numbers of a result, as the library hands them out.

use crate::algebra::{Expr, Function, Rational, Real};
use num_rational::BigRational;
use std::fmt;

/// A number, or a formula in the variable of a family or of a piecewise bound.
/// It prints with explicit `*` and `^`, as PARI/GP and SymPy read it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula(pub(crate) Function);

impl Formula {
    /// The number, if it does not depend on the variable.
    pub fn constant(&self) -> Option<BigRational> {
        self.0.constant().map(BigRational::from)
    }

    /// A formula of a tail, for the piece with this index.
    pub fn with_index(&self, name: &str, index: u64) -> Option<Formula> {
        self.0.substituted(name, &i64::try_from(index).ok()?.into()).ok().map(Formula)
    }

    /// Its value where the variable is `x`, if that is defined and rational. A formula that has
    /// an index beside its variable has none.
    pub fn at(&self, x: &BigRational) -> Option<BigRational> {
        let expr = Expr::from(&self.0);
        let names = expr.names();
        if names.iter().any(|name| *name != names[0]) {
            return None;
        }
        let value = self.0.at(&Rational::try_from(x).ok()?).ok()?;
        Some(BigRational::from(&value))
    }
}

impl From<Function> for Formula {
    fn from(function: Function) -> Formula {
        Formula(function)
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A real algebraic number.
#[derive(Clone, Debug)]
pub struct Algebraic(pub(crate) Real);

impl Algebraic {
    /// The number, if it is rational.
    pub fn rational(&self) -> Option<BigRational> {
        self.0.rational().map(BigRational::from)
    }

    /// The coefficients of a polynomial that vanishes there, from the constant up.
    pub fn polynomial(&self) -> Vec<BigRational> {
        match &self.0 {
            Real::Rational(x) => vec![(&-x).into(), (&Rational::ONE).into()],
            Real::Root { polynomial, .. } => {
                polynomial.coefficients().iter().map(BigRational::from).collect()
            }
        }
    }

    /// Rationals on either side of it, at most 2^−`bits` apart, with no other root between them.
    pub fn enclosure(&self, bits: u16) -> (BigRational, BigRational) {
        let (low, high) = self.0.enclosure(bits.into());
        ((&low).into(), (&high).into())
    }

    /// About the nearest floating-point number.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64()
    }
}

impl From<Real> for Algebraic {
    fn from(real: Real) -> Algebraic {
        Algebraic(real)
    }
}
