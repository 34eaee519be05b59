//! Exact mathematics that knows nothing of exponent pairs.

mod conversion;
mod decimal;
mod divisor;
mod expression;
pub mod farkas;
mod function;
mod gcd;
pub mod growth;
mod int;
mod lehmer;
pub mod meter;
pub mod minimax;
mod plain;
mod poly;
pub mod polygon;
mod positive;
mod quotient;
mod rational;
mod real;
mod sign;
mod univariate;
mod vector;

pub use conversion::ordered_sum;
pub use decimal::Decimal;
pub use divisor::Divisor;
pub use expression::{Binding, Expr, Operator};
pub use function::{ArithmeticError, Function};
pub use int::Int;
pub use poly::{Monomial, Poly, Symbol};
pub use positive::Positive;
pub use quotient::Quotient;
pub use rational::Rational;
pub use real::Real;
pub use sign::Sign;
pub use univariate::Univariate;
pub use vector::{Fractional, HalfPlane, Vector, cross, dot};
