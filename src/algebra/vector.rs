//! Integer triples. (x:y:z) with z > 0 is the point (x/z, y/z); (a,b,c) is the form ax + by + c.
//! The cross product of two points is their line, and that of two lines is their point.

use super::{Divisor, Int, Quotient, Rational};
use std::ops::{Add, Mul, Sub};

/// The entries 0, 1 and 2. `array::map` is several times dearer, for a type that needs dropping.
#[inline]
pub fn triple<T>(mut entry: impl FnMut(usize) -> T) -> [T; 3] {
    [entry(0), entry(1), entry(2)]
}

pub fn dot<T>(a: &[T; 3], b: &[T; 3]) -> T
where
    for<'x> &'x T: Mul<Output = T>,
    T: Add<Output = T>,
{
    &a[0] * &b[0] + &a[1] * &b[1] + &a[2] * &b[2]
}

pub fn cross<T>(a: &[T; 3], b: &[T; 3]) -> [T; 3]
where
    for<'x> &'x T: Mul<Output = T>,
    T: Sub<Output = T>,
{
    let minor = |i: usize, j: usize| &a[i] * &b[j] - &a[j] * &b[i];
    [minor(1, 2), minor(2, 0), minor(0, 1)]
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Vector(pub [Int; 3]);

impl Vector {
    pub fn of(entries: [i64; 3]) -> Vector {
        Vector(triple(|i| entries[i].into()))
    }

    /// The entries times the least common multiple of their denominators, and that multiple.
    pub fn cleared(entries: [&Rational; 3]) -> (Vector, Int) {
        let scale = Divisor::multiple(entries.map(Rational::divisor));
        let whole = |i: usize| entries[i].num() * scale.div_floor(entries[i].divisor());
        (Vector(triple(whole)), Int::clone(&scale))
    }

    /// The point with these coordinates.
    pub fn of_pair([x, y]: &[Rational; 2]) -> Vector {
        Vector::cleared([x, y, &Rational::ONE]).0
    }

    #[inline]
    pub fn dot(&self, other: &Vector) -> Int {
        self.narrow_dot(other).map_or_else(|| self.long_dot(other), Int::from_i128)
    }

    /// The sign of the dot product: the side of a line that a point is on.
    #[inline]
    pub fn side(&self, other: &Vector) -> i8 {
        match self.narrow_dot(other) {
            Some(n) => i8::from(n > 0) - i8::from(n < 0),
            None => self.long_dot(other).sign(),
        }
    }

    #[inline(never)]
    fn long_dot(&self, other: &Vector) -> Int {
        dot::<Int>(&self.0, &other.0)
    }

    #[inline]
    fn narrow_dot(&self, other: &Vector) -> Option<i128> {
        let product = |i: usize| self.0[i].narrow_product(&other.0[i]);
        product(0)?.checked_add(product(1)?)?.checked_add(product(2)?)
    }

    pub fn plus(&self, other: &Vector) -> Vector {
        Vector(triple(|i| &self.0[i] + &other.0[i]))
    }

    pub fn cross(&self, other: &Vector) -> Vector {
        Vector(cross::<Int>(&self.0, &other.0))
    }

    pub fn scaled(&self, by: &Int) -> Vector {
        Vector(triple(|i| &self.0[i] * by))
    }

    pub fn negated(&self) -> Vector {
        Vector(triple(|i| -&self.0[i]))
    }

    /// s·self + t·other.
    pub fn mix(&self, s: &Int, other: &Vector, t: &Int) -> Vector {
        Vector(triple(|i| s * &self.0[i] + t * &other.0[i]))
    }

    pub fn is_zero(&self) -> bool {
        self.0.iter().all(Int::is_zero)
    }

    pub fn primitive(&self) -> Vector {
        let common = Divisor::common(&self.0);
        Vector(triple(|i| self.0[i].div_floor(&common)))
    }

    /// A point at infinity has none.
    pub fn coordinates(&self) -> Option<[Rational; 2]> {
        let [k, l, m] = &self.0;
        Some([Rational::quotient(k, m)?, Rational::quotient(l, m)?])
    }

    pub fn coordinate(&self, i: usize) -> Quotient {
        Quotient { num: self.0[i].clone(), den: self.0[2].clone() }
    }
}

/// The points where `form` is positive, or also zero unless `strict`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HalfPlane {
    pub form: Vector,
    pub strict: bool,
}

impl HalfPlane {
    pub fn closed(form: Vector) -> HalfPlane {
        HalfPlane { form, strict: false }
    }

    pub fn open(form: Vector) -> HalfPlane {
        HalfPlane { form, strict: true }
    }

    pub fn contains(&self, point: &Vector) -> bool {
        self.form.side(point) >= i8::from(self.strict)
    }
}

/// A linear-fractional function, used where its denominator is positive.
#[derive(Clone, Debug)]
pub struct Fractional {
    pub num: Vector,
    pub den: Vector,
}

impl Fractional {
    pub fn at(&self, point: &Vector) -> Quotient {
        Quotient { num: self.num.dot(point), den: self.den.dot(point) }
    }

    /// The form that is positive where the function is below `level`.
    pub fn below(&self, level: &Rational) -> Vector {
        self.den.mix(level.num(), &self.num, &-level.den())
    }

    /// The infimum on a convex polygon. It is at a vertex, and a vertex that gives 0/0 adds
    /// nothing.
    pub fn infimum(&self, polygon: &[Vector]) -> Quotient {
        let values =
            polygon.iter().map(|p| self.at(p)).filter(|q| q.is_finite() || !q.num.is_zero());
        values.min().unwrap_or(Quotient::INFINITY)
    }
}
