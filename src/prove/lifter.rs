//! Writes what was found at one sample as formulas in the variable.

use crate::algebra::{Function, Int, Rational, Vector, cross, dot, polygon};
use crate::error::Result;
use crate::pairs::{Letter, image, pull_back};
use crate::problem::{Case, Form, Instance};
use crate::search::{Best, HullPoint, Outline};
use crate::symbolic::closed_form::{Point, primitive};
use crate::symbolic::{Mix, Obligation, Witness, turning_points};

pub struct Lifter<'a> {
    pub outline: &'a Outline,
    pub instance: &'a Instance,
    /// The optimum at the sample `x`.
    pub best: &'a Best,
    pub x: &'a Rational,
}

impl Lifter<'_> {
    pub fn case(&self) -> &Case {
        &self.instance.cases[self.best.case]
    }

    fn sign(&self, f: &Function) -> i8 {
        f.sign_at(self.x)
    }

    fn prefixed(&self, point: &Vector) -> Point {
        image(&self.case().prefix, point.0.clone()).map(Function::from)
    }

    /// The side of the hull, and the constraints, that the optimum lies on.
    pub fn lines(&self) -> Vec<Form> {
        let point = self.prefixed(&self.best.place.point);
        let mut lines = Vec::new();
        if let [p, q] = self.best.place.pairs.as_slice() {
            lines.push(cross::<Function>(&self.prefixed(p.point()), &self.prefixed(q.point())));
        }
        let forms = self.case().rows.iter().map(|row| &row.form);
        lines.extend(forms.filter(|form| self.sign(&dot::<Function>(form, &point)) == 0).cloned());
        lines
    }

    /// The moving points that pass through the optimum, and last the optimum itself, fixed.
    pub fn exact(&self) -> Vec<Point> {
        let fixed = self.prefixed(&self.best.place.point);
        let mut points = Vec::new();
        for line in if self.best.place.pairs.len() > 1 { self.lines() } else { Vec::new() } {
            // A finite point of the line, and its direction.
            let axis = if line[1].is_zero() { [0, 1, 0] } else { [1, 0, 0] };
            let [p, q] =
                [axis, [0, 0, 1]].map(|other| cross::<Function>(&line, &other.map(Function::from)));
            points.extend(turning_points(&p, &q, self.case()));
        }
        points.retain(|point| {
            self.sign(&point[2]) != 0
                && cross::<Function>(point, &fixed).iter().all(|c| self.sign(c) == 0)
        });
        points.push(fixed);
        points
    }

    /// Fixed points ever closer to the optimum. Where two objectives cross, the optimum itself
    /// serves on one side of the sample only, and the pieces would never close the gap on the
    /// other.
    pub fn beside(&self) -> Vec<Point> {
        let HullPoint { point, pairs } = &self.best.place;
        let mut points = Vec::new();
        for weight in [0, 7, 63, 1023].map(Int::from) {
            for vertex in pairs.iter().map(|pair| pair.point()) {
                points.push(self.prefixed(
                    &point.mix(&(&vertex.0[2] * &weight), vertex, &point.0[2]).primitive(),
                ));
            }
        }
        points
    }

    /// The point as a mix of the vertices that hold it at the sample.
    fn mix(&self, point: &Point) -> Result<Option<Mix>> {
        let prefix = &self.case().prefix;
        let [Ok(k), Ok(l), Ok(m)] = point.each_ref().map(|c| c.at(self.x)) else { return Ok(None) };
        let here = Vector::cleared([&k, &l, &m]).0;
        let here = if m.sign() < 0 { here.negated() } else { here };
        let mut pairs = self.outline.pairs.clone();
        // An odd number of Bs turns the polygon over.
        if prefix.iter().filter(|letter| **letter == Letter::B).count() % 2 == 1 {
            pairs[1..].reverse();
        }
        let vertices: Vec<Vector> =
            pairs.iter().map(|pair| Vector(image(prefix, pair.point().0.clone()))).collect();
        let Some(carrier) = polygon::carrier(&vertices, &here).filter(|_| m.sign() != 0) else {
            return Ok(None);
        };
        let place = HullPoint {
            point: here,
            pairs: carrier.into_iter().map(|index| pairs[index].clone()).collect(),
        };
        let mix = Mix::of_place(&place, prefix, Some(point))?;
        // A moving point may only be passing through this vertex or side.
        let stays = Mix::weighted(prefix, mix.terms.clone())?.pair == primitive(point);
        Ok(stays.then(|| mix.signed(&|f| self.sign(f))))
    }

    /// The part of a moving polygon where the form is not negative, as it is at the sample.
    fn clipped(&self, corners: Vec<Point>, form: &Form) -> Vec<Point> {
        let valued: Vec<(Function, Point)> =
            corners.into_iter().map(|p| (dot::<Function>(form, &p), p)).collect();
        let mut kept = Vec::new();
        for ((at_p, p), (at_q, q)) in polygon::sides(&valued) {
            if self.sign(at_p) >= 0 {
                kept.push(p.clone());
            }
            if self.sign(at_p) * self.sign(at_q) < 0 {
                let crossing = primitive(&[0, 1, 2].map(|i| at_q * &p[i] - at_p * &q[i]));
                kept.push(if self.sign(&crossing[2]) < 0 {
                    crossing.map(|c| -&c)
                } else {
                    crossing
                });
            }
        }
        kept
    }

    /// A point inside the feasible polygon, which stays inside as the constraints move.
    fn centre(&self) -> Point {
        let Case { prefix, rows, .. } = self.case();
        let mut corners: Vec<Point> =
            self.outline.points.iter().map(|p| p.0.clone().map(Function::from)).collect();
        for row in rows {
            corners = self.clipped(corners, &pull_back(prefix, row.form.clone()));
        }
        let sum =
            corners.iter().fold([Function::ZERO; 3], |sum, p| [0, 1, 2].map(|i| &sum[i] + &p[i]));
        primitive(&image(prefix, sum))
    }

    pub fn witness(&self, point: &Point) -> Result<Option<(Witness, Vec<Obligation>)>> {
        let Some(mix) = self.mix(point)? else { return Ok(None) };
        let feasible = match &self.best.feasible {
            None => None,
            Some(vertex) if vertex.pairs.len() == 1 => {
                Some(Mix::of_place(vertex, &self.case().prefix, None)?)
            }
            Some(_) if let Some(centre) = self.mix(&self.centre())? => Some(centre),
            Some(_) => return Ok(None),
        };
        Ok(Witness::attempt(self.instance, self.best.case, mix, feasible, &|f| self.sign(f)))
    }
}
