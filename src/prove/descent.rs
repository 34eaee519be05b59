//! A search in floating point, for a problem that has no exact method. It proves nothing: the
//! points that it proposes are rounded, and then tested exactly.

use crate::algebra::{Function, Int, Poly, Rational, Symbol, Vector};
use crate::pairs::{Letter, image};
use crate::problem::System;
use crate::search::Monitor;

/// An inequality must hold by this much, so that it survives the rounding.
const MARGIN: f64 = 1e-12;
/// An equation is only approached, and its free variable is then found exactly.
const LEEWAY: f64 = 1e-9;
const STARTS: usize = 1500;
const DESCENTS: usize = 6;
/// A step is halved after this many failures for each coordinate.
const PATIENCE: usize = 12;
const MOST_STEPS: usize = 40_000;

/// Terms, each a coefficient and the powers of the unknowns.
struct Terms(Vec<(f64, Vec<(usize, i32)>)>);

impl Terms {
    fn of(p: &Poly, names: &[&str]) -> Option<Terms> {
        let power = |(symbol, exponent): &(Symbol, u32)| {
            let place = names.iter().position(|name| *symbol == Symbol::Name((*name).into()))?;
            Some((place, exponent.cast_signed()))
        };
        let terms = p.terms().map(|(monomial, c)| {
            Some((
                Rational::from(c.clone()).to_f64(),
                monomial.0.iter().map(power).collect::<Option<_>>()?,
            ))
        });
        terms.collect::<Option<_>>().map(Terms)
    }

    fn at(&self, x: &[f64]) -> f64 {
        let term = |(c, powers): &(f64, Vec<(usize, i32)>)| {
            powers.iter().fold(*c, |product, (place, exponent)| product * x[*place].powi(*exponent))
        };
        self.0.iter().map(term).sum()
    }
}

struct Float([Terms; 2]);

impl Float {
    fn of(f: &Function, names: &[&str]) -> Option<Float> {
        let (num, den) = f.parts();
        Some(Float([Terms::of(&num, names)?, Terms::of(&den, names)?]))
    }

    fn at(&self, x: &[f64]) -> f64 {
        self.0[0].at(x) / self.0[1].at(x)
    }
}

/// Of two points the better is the less: first by how far it is from feasible, then by its cost.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Merit {
    violation: f64,
    cost: f64,
}

/// Numbers that look random, and are the same on every run.
struct Noise(u64);

impl Noise {
    /// From 0 to 1, by Knuth's linear congruence.
    fn next(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }
}

/// A point has two coordinates for each pair: how far along the lower side of the polygon it is,
/// and how far from there up to the line k + l = 1. Then come the free variables.
pub struct Descent<'a> {
    polygon: &'a [Vector],
    corners: Vec<[f64; 2]>,
    /// The matrix of the first pair's form, by columns.
    form: [[f64; 3]; 3],
    pairs: usize,
    dimension: usize,
    /// Each with the least value that it may have.
    constraints: Vec<(Float, f64)>,
    costs: Vec<Float>,
}

/// A proposal: a point of the polygon for each pair, and a value for each free variable.
pub struct Proposal {
    pub pairs: Vec<Vector>,
    pub free: Vec<Rational>,
}

fn floats(vector: &Vector) -> [f64; 3] {
    vector.0.each_ref().map(|x| Rational::from(x.clone()).to_f64())
}

/// The simplest fraction within 10 to the minus `digits` of a number.
fn rounded(x: f64, digits: i64) -> Option<Rational> {
    let text = format!("{:.18}", x.abs()).replace('.', "");
    let size = Rational::from(Int::from_digits(&text)?) * Rational::ten_to(-18);
    let exact = if x < 0.0 { -&size } else { size };
    let radius = Rational::ten_to(-digits);
    Some((&exact - &radius).simplest_between(&(exact + radius)))
}

impl<'a> Descent<'a> {
    /// `names` are the unknowns of the system, and `polygon` runs from (0,1) to (1/2,1/2).
    pub fn new(
        system: &System,
        names: &[&str],
        pairs: usize,
        prefix: &[Letter],
        polygon: &'a [Vector],
    ) -> Option<Descent<'a>> {
        let mut constraints = Vec::new();
        for row in &system.constraints {
            let is_equation = system.constraints.iter().any(|other| other.form[0] == -&row.form[0]);
            constraints.push((
                Float::of(&row.form[0], names)?,
                if is_equation { -LEEWAY } else { MARGIN },
            ));
        }
        let costs = system.objectives.iter().map(|own| Float::of(&system.cost(own.clone()), names));
        let columns =
            [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|unit| image(prefix, Vector::of(unit).0));
        Some(Descent {
            polygon,
            corners: polygon.iter().map(floats).map(|[k, l, m]| [k / m, l / m]).collect(),
            form: columns.map(|column| floats(&Vector(column))),
            pairs,
            dimension: names.len(),
            constraints,
            costs: costs.collect::<Option<_>>()?,
        })
    }

    /// The side that a place along the polygon is on, and how far along that side it is.
    fn side(&self, along: f64) -> (usize, f64) {
        let place = along * (self.corners.len() - 1) as f64;
        let side = (1..self.corners.len() - 1).take_while(|side| *side as f64 <= place).count();
        (side, place - side as f64)
    }

    fn merit(&self, point: &[f64]) -> Merit {
        let mut x = point.to_vec();
        for (index, own) in x.chunks_exact_mut(2).take(self.pairs).enumerate() {
            let (side, share) = self.side(own[0]);
            let [from, to] = [self.corners[side], self.corners[side + 1]];
            let [k, low] = [0, 1].map(|i| from[i] + share * (to[i] - from[i]));
            let l = low + own[1] * (1.0 - k - low);
            let [a, b, c] = self.form;
            let formed = [0, 1, 2].map(|i| a[i] * k + b[i] * l + c[i]);
            own.copy_from_slice(&if index == 0 {
                [formed[0] / formed[2], formed[1] / formed[2]]
            } else {
                [k, l]
            });
        }
        let finite = |x: f64| if x.is_finite() { x } else { f64::INFINITY };
        let cost =
            self.costs.iter().map(|own| finite(own.at(&x))).fold(f64::NEG_INFINITY, f64::max);
        let shortfalls =
            self.constraints.iter().map(|(own, least)| finite(least - own.at(&x)).max(0.0));
        Merit {
            violation: shortfalls.sum::<f64>() + if cost.is_finite() { 0.0 } else { cost },
            cost,
        }
    }

    /// Steps in random directions, and along single coordinates, for as long as they help.
    fn descend(&self, mut point: Vec<f64>, noise: &mut Noise) -> (Merit, Vec<f64>) {
        let mut merit = self.merit(&point);
        let mut length = 0.05;
        let mut failures = 0;
        let mut direction = vec![0.0; self.dimension];
        for step in 0..MOST_STEPS {
            let moved = point.iter().zip(&direction).enumerate().map(|(index, (x, change))| {
                if index < 2 * self.pairs { (x + change).clamp(0.0, 1.0) } else { x + change }
            });
            let moved: Vec<f64> = moved.collect();
            let next = self.merit(&moved);
            if next < merit {
                (merit, point, failures) = (next, moved, 0);
                direction.iter_mut().for_each(|change| *change *= 2.0);
                continue;
            }
            failures += 1;
            if failures > PATIENCE * self.dimension {
                (length, failures) = (length / 2.0, 0);
            }
            if length < 1e-16 {
                break;
            }
            for (index, change) in direction.iter_mut().enumerate() {
                let moves = step % 2 == 0 || index == step / 2 % self.dimension;
                *change = if moves { length * (2.0 * noise.next() - 1.0) } else { 0.0 };
            }
        }
        (merit, point)
    }

    fn proposal(&self, point: &[f64], digits: i64) -> Option<Proposal> {
        let (pairs, free) = point.split_at(2 * self.pairs);
        let unit = |x: f64| Some(rounded(x, digits)?.clamp(Rational::ZERO, Rational::ONE));
        let pair = |own: &[f64]| {
            let (side, share) = self.side(own[0]);
            let [from, to] =
                [self.polygon[side].coordinates()?, self.polygon[side + 1].coordinates()?];
            let share = unit(share)?;
            let [k, low] = [0, 1].map(|i| &from[i] + &share * (&to[i] - &from[i]));
            let l = &low + unit(own[1])? * (Rational::ONE - &k - &low);
            Some(Vector::of_pair(&[k, l]))
        };
        Some(Proposal {
            pairs: pairs.chunks_exact(2).map(pair).collect::<Option<_>>()?,
            free: free.iter().map(|x| rounded(*x, digits)).collect::<Option<_>>()?,
        })
    }

    /// The best points that are found, each rounded to few digits and then to more.
    pub fn proposals(&self, monitor: &Monitor) -> Vec<Proposal> {
        let mut noise = Noise(2013);
        let mut starts = Vec::new();
        for start in 0..STARTS {
            // Most optima are on the lower side, and most free variables are exponents.
            let coordinate = |index: usize| match index {
                _ if index >= 2 * self.pairs => {
                    (2.0 * noise.next() - 1.0) * [1.0, 4.0, 100.0][start % 3]
                }
                _ if index % 2 == 1 && start % 2 == 0 => 0.0,
                _ => noise.next(),
            };
            let point: Vec<f64> = (0..self.dimension).map(coordinate).collect();
            starts.push((self.merit(&point), point));
        }
        let order = |(a, _): &(Merit, _), (b, _): &(Merit, _)| {
            a.violation.total_cmp(&b.violation).then(a.cost.total_cmp(&b.cost))
        };
        starts.sort_by(order);
        let best = starts.into_iter().take(DESCENTS).take_while(|_| monitor.stop().is_none());
        let mut ends: Vec<_> = best.map(|(_, point)| self.descend(point, &mut noise)).collect();
        ends.sort_by(order);
        let roundings = |(_, point): &(Merit, Vec<f64>)| {
            [3, 6, 9, 12, 15].map(|digits| self.proposal(point, digits))
        };
        ends.iter().take(2).flat_map(roundings).flatten().collect()
    }
}
