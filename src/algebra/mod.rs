//! Exact mathematics that knows nothing of exponent pairs.

pub mod farkas;
mod function;
mod gcd;
pub mod growth;
mod int;
mod lehmer;
pub mod meter;
pub mod minimax;
mod poly;
pub mod polygon;
mod quotient;
mod rational;
mod real;
mod univariate;
mod vector;

pub use function::{ArithmeticError, Function};
pub use int::Int;
pub use poly::{Monomial, Poly, Symbol};
pub use quotient::Quotient;
pub use rational::Rational;
pub use real::Real;
pub use univariate::Univariate;
pub use vector::{Fractional, HalfPlane, Vector, cross, dot};
