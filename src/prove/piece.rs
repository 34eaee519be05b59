//! One piece of a piecewise bound. The problem is solved at a sample; the witness and the multipliers are
//! then written as formulas in the variable, and hold for as long as their conditions keep their signs.

use super::Solver;
use super::certify::{Argument, CaseArgument};
use super::solver::{Emptiness, Prepared, argue, branch, prepare};
use crate::algebra::{Function, HalfPlane, Int, Quotient, Rational, Vector, cross, dot, polygon};
use crate::error::Result;
use crate::pairs::{Letter, image, pull_back};
use crate::problem::{Case, Form, Instance, Row};
use crate::search::{
    Best, Blend, Branch, Effort, Floor, Outline, Plane, Refutation, combine, on_inner_polygon, separate,
};
use crate::symbolic::closed_form::{Point, primitive};
use crate::symbolic::witness::{Combination, Condition, Sign, requirements, turning_points};

/// Enough to tell a probe that closes from one that never will.
const PROBE_DIGITS: u32 = 12;

pub struct Witness {
    pub case: usize,
    pub value: Function,
    pub point: Combination,
    pub feasible: Option<Combination>,
}

/// What holds around one sample, before its ends are known.
pub struct Patch {
    pub witness: Option<Witness>,
    /// Present if the piece is proved optimal, or infeasible.
    pub arguments: Option<Vec<CaseArgument>>,
    pub conditions: Vec<Condition>,
}

/// A refutation on the inner polygon, and whether it holds for the whole hull.
type Separation = (Refutation, bool);

pub struct Sampler<'a> {
    pub solver: &'a Solver,
    pub tolerance: &'a Rational,
    pub outline: Outline,
}

impl Sampler<'_> {
    /// Proves a side or replaces it, unless the tolerance says to leave it. Returns whether the polygon grew.
    fn refine(&mut self, index: usize) -> Result<bool> {
        let (Solver { hull, monitor, .. }, tolerance) = (self.solver, Quotient::from(self.tolerance).log2());
        let form = self.outline.sides[index].half.form.clone();
        let mut probe = hull.probe(&form, Effort::digits(PROBE_DIGITS), monitor)?;
        self.outline.sides[index].settled = true;
        // Vertices that are words are followed until they are close together; limits of words, until they matter little.
        let negligible = tolerance > if probe.exact { self.outline.length(index) } else { probe.distance };
        if probe.beyond.is_some() && negligible {
            self.outline.planes.extend(probe.plane.clone());
            return Ok(false);
        }
        if !probe.exact {
            // The vertex is a limit of words, and a short one comes near enough.
            probe = hull.probe(&form, Effort::digits(1), monitor)?;
        }
        Ok(self.outline.learn(&probe))
    }

    /// Refutes the rows by true sides where it can. `Unknown` means that the polygon grew, and all must start again.
    fn refute(&mut self, rows: &[HalfPlane], near: Option<&Vector>) -> Result<Emptiness<Separation>> {
        let Some(separation) = separate(&self.outline, rows, near) else { return Ok(Emptiness::Met) };
        for (side, _) in &separation.sides {
            if !self.outline.sides[*side].settled && self.refine(*side)? {
                return Ok(Emptiness::Unknown);
            }
        }
        let proved = separation.proved(&self.outline).or_else(|| combine(rows, &self.outline.planes));
        let rough = || {
            separation
                .sides
                .iter()
                .map(|(side, _)| Plane::new(self.outline.sides[*side].half.form.clone(), Default::default()))
                .collect()
        };
        Ok(Emptiness::Empty(proved.map_or_else(
            || (Refutation::Combination { rows: separation.rows.clone(), planes: rough() }, false),
            |proof| (proof, true),
        )))
    }

    fn prepare(&mut self, case: &Case) -> Result<Prepared<Separation>> {
        prepare(case, |rows, earnest| {
            if !earnest {
                return Ok(combine(rows, &self.solver.hull.triangle)
                    .map_or(Emptiness::Unknown, |proof| Emptiness::Empty((proof, true))));
            }
            loop {
                if let answer @ (Emptiness::Empty(_) | Emptiness::Met) = self.refute(rows, None)? {
                    return Ok(answer);
                }
            }
        })
    }

    /// The piece around `x`, or `None` if `x` is too special to show one. As a `last_resort`, a bound within
    /// the tolerance will do even where the optimum at `x` is rational.
    pub fn piece(&mut self, instance: &Instance, x: &Rational, last_resort: bool) -> Result<Option<Patch>> {
        let numbers = instance.at(x)?;
        let prepared = numbers.cases.iter().map(|case| self.prepare(case)).collect::<Result<Vec<_>>>()?;
        let cases: Vec<Branch> = prepared.iter().map(|case| case.branch.clone()).collect();
        let sign: Sign = &|f| f.at(x).map_or(0, |value| value.sign());
        let (best, rational, separations) = 'solve: loop {
            if let Some(stop) = self.solver.monitor.stop() {
                return Err(crate::Error::Undecided(stop.to_string()));
            }
            let inner = on_inner_polygon(&self.outline, &cases, PROBE_DIGITS)?;
            'level: for rational in [true, false] {
                let slack = if rational { Rational::ZERO } else { self.tolerance * Rational::ratio(1, 2) };
                let floor = inner.best.as_ref().map(|best| Floor::at(&best.value - slack));
                let mut separations = Vec::new();
                for (case, near) in cases.iter().zip(&inner.points) {
                    match self.refute(&case.better(floor.as_ref()), near.as_ref())? {
                        Emptiness::Empty(separation) => separations.push(separation),
                        Emptiness::Met => continue 'level,
                        Emptiness::Unknown => continue 'solve,
                    }
                }
                break 'solve (inner.best, rational, separations);
            }
            return Ok(None);
        };
        let prefix = best.as_ref().map_or(&[][..], |best| &instance.cases[best.case].prefix);
        let lifter = Lifter { outline: &self.outline, instance, prefix, x, sign };
        let mut choices = Vec::new();
        if let Some(best) = best.as_ref().filter(|_| rational) {
            choices.extend(lifter.exact(best).into_iter().map(|point| (Some(point), true)));
        }
        if let Some(best) = best.as_ref().filter(|_| last_resort || !rational) {
            let fixed = lifter.beside(&best.blend).into_iter().filter(|_| last_resort);
            let points = self.approximate(&lifter, best, &prepared[best.case])?.into_iter().chain(fixed);
            choices.extend(points.map(|point| (Some(point), false)));
        }
        for (point, exact) in choices.into_iter().chain(best.is_none().then_some((None, true))) {
            let (witness, mut conditions) = match (point, &best) {
                (Some(point), Some(best)) if let Some((witness, conditions)) = lifter.witness(best, &point)? => {
                    (Some(witness), conditions)
                }
                (None, _) => (None, Vec::new()),
                _ => continue,
            };
            // Short of optimal, the multipliers still show how far the piece stays within the tolerance.
            let level = witness.as_ref().map(|witness| {
                if exact { witness.value.clone() } else { &witness.value - Function::from(self.tolerance.clone()) }
            });
            let arguments =
                instance.cases.iter().zip(&prepared).zip(&separations).map(|((case, prepared), (main, _))| {
                    let signs = prepared
                        .signs
                        .iter()
                        .map(|(negative, (refutation, _))| (*negative, refutation.clone()))
                        .collect();
                    argue(case, signs, main.clone(), level.as_ref().map(|level| (level, true)), sign)
                });
            let arguments: Vec<CaseArgument> = arguments.collect();
            let all = arguments
                .iter()
                .flat_map(|case| case.denominators.iter().map(|(_, argument)| argument).chain([&case.main]));
            conditions.extend(
                all.flat_map(|argument: &Argument| argument.conditions.clone()).chain(requirements(instance, sign)),
            );
            let proved = exact
                && separations
                    .iter()
                    .chain(prepared.iter().flat_map(|case| &case.signs).map(|(_, s)| s))
                    .all(|(_, proved)| *proved);
            let generic = conditions.iter().all(|c| sign(&c.slack) > 0 || (c.slack.is_zero() && !c.strict));
            if generic && (proved || witness.is_some()) {
                return Ok(Some(Patch { witness, arguments: proved.then_some(arguments), conditions }));
            }
        }
        Ok(None)
    }

    /// Where the optimum is an irrational function of the variable: points whose value is a line just above it.
    fn approximate(&self, lifter: &Lifter, best: &Best, prepared: &Prepared<Separation>) -> Result<Vec<Point>> {
        let (instance, x) = (lifter.instance, lifter.x);
        let case = &instance.cases[best.case];
        if case.objectives.len() < 2 {
            return Ok(Vec::new());
        }
        let (unit, step) = (self.tolerance.magnitude() - 2, self.tolerance * Rational::ten_to(-6));
        let Ok(nearby) = instance.at(&(x + &step)) else { return Ok(Vec::new()) };
        let nearby = branch(&nearby.cases[best.case], prepared.signs.iter().map(|(negative, _)| *negative));
        let slope = on_inner_polygon(&self.outline, &[nearby], 2 * PROBE_DIGITS)?
            .best
            .map_or(Rational::ZERO, |near| (near.value - &best.value) / step);
        let slope = if lifter.variable().is_some() { slope.round_down(unit) } else { Rational::ZERO };
        let offset = (&best.value + self.tolerance * Rational::ratio(1, 2) - &slope * x).round_down(unit);
        let level = Function::from(slope) * lifter.variable().unwrap_or(Function::ZERO) + Function::from(offset);
        let levels: Vec<Form> =
            case.objectives.iter().map(|(num, den)| [0, 1, 2].map(|i| &level * &den[i] - &num[i])).collect();
        let lines: Vec<Form> = lifter.lines(best).into_iter().chain(levels.iter().cloned()).collect();
        let points = lines.iter().flat_map(|line| levels.iter().map(|level| cross::<Function>(line, level)));
        Ok(points.filter(|point| !point[2].is_zero()).map(|point| primitive(&point)).collect())
    }
}

/// Writes what was found at the sample `x` as formulas.
struct Lifter<'a> {
    outline: &'a Outline,
    instance: &'a Instance,
    /// That of the case in which the optimum lies.
    prefix: &'a [Letter],
    x: &'a Rational,
    sign: Sign<'a>,
}

impl Lifter<'_> {
    fn variable(&self) -> Option<Function> {
        self.instance
            .parameters
            .iter()
            .flat_map(|(_, value)| value.symbols())
            .next()
            .map(|symbol| crate::algebra::Poly::power(symbol, 1).into())
    }

    fn formed(&self, point: &Vector) -> Point {
        image(self.prefix, point.0.clone()).map(Function::from)
    }

    /// The side of the hull, and the constraints, that the optimum lies on.
    fn lines(&self, best: &Best) -> Vec<Form> {
        let point = self.formed(&best.blend.point);
        let side = if let [p, q] = best.blend.pairs.as_slice() {
            Some(cross::<Function>(&self.formed(p.point()), &self.formed(q.point())))
        } else {
            None
        };
        let rows = self.instance.cases[best.case].rows.iter().map(|row| &row.form);
        side.into_iter().chain(rows.filter(|form| (self.sign)(&dot::<Function>(form, &point)) == 0).cloned()).collect()
    }

    /// The moving points that pass through the optimum, and last the optimum itself, fixed.
    fn exact(&self, best: &Best) -> Vec<Point> {
        let fixed = self.formed(&best.blend.point);
        let lines = if best.blend.pairs.len() > 1 { self.lines(best) } else { Vec::new() };
        let moving = lines.into_iter().flat_map(|line| {
            // A finite point of the line, and its direction.
            let axis = if line[1].is_zero() { [0, 1, 0] } else { [1, 0, 0] };
            let [p, q] = [axis, [0, 0, 1]].map(|other| cross::<Function>(&line, &other.map(Function::from)));
            turning_points(&p, &q, &self.instance.cases[best.case])
        });
        let through = |point: &Point| {
            (self.sign)(&point[2]) != 0 && cross::<Function>(point, &fixed).iter().all(|c| (self.sign)(c) == 0)
        };
        moving.filter(through).chain([fixed.clone()]).collect()
    }

    /// Fixed points ever closer to the optimum. Where two objectives cross, the optimum itself serves on one
    /// side of the sample only, and the pieces would never close the gap on the other.
    fn beside(&self, Blend { point, pairs }: &Blend) -> Vec<Point> {
        let towards =
            |weight: i64, vertex: &Vector| point.mix(&(&vertex.0[2] * Int::from(weight)), vertex, &point.0[2]);
        let points =
            [0, 7, 63, 1023].into_iter().flat_map(|weight| pairs.iter().map(move |pair| towards(weight, pair.point())));
        points.map(|point| self.formed(&point.primitive())).collect()
    }

    /// The point as a combination of the vertices that hold it at the sample.
    fn combination(&self, point: &Point) -> Result<Option<Combination>> {
        let form = self.prefix;
        let Ok(numbers) = point.iter().map(|c| c.at(self.x)).collect::<std::result::Result<Vec<_>, _>>() else {
            return Ok(None);
        };
        let here = Vector::cleared([&numbers[0], &numbers[1], &numbers[2]]).0;
        let here = if here.0[2].sign() < 0 { here.negated() } else { here };
        let vertices: Vec<Vector> =
            self.outline.points.iter().map(|vertex| Vector(image(form, vertex.0.clone()))).collect();
        // An odd number of Bs turns the polygon over.
        let mut order: Vec<usize> = (0..vertices.len()).collect();
        if form.iter().filter(|letter| **letter == Letter::B).count() % 2 == 1 {
            order[1..].reverse();
        }
        let turned: Vec<Vector> = order.iter().map(|index| vertices[*index].clone()).collect();
        let Some(carrier) = polygon::carrier(&turned, &here).filter(|_| here.0[2].sign() > 0) else { return Ok(None) };
        let pairs = carrier.into_iter().map(|index| self.outline.pairs[order[index]].clone()).collect();
        let combination = Combination::of_blend(&Blend { point: here, pairs }, form, Some(point))?;
        // A moving point may only be passing through this vertex or side.
        let same = Combination::weighted(form, combination.terms.clone())?.pair == primitive(point);
        Ok(same.then(|| combination.signed(self.sign)))
    }

    /// A point inside the feasible polygon, which stays inside as the constraints move.
    fn centre(&self, rows: &[Row]) -> Point {
        let mut polygon: Vec<Point> = self.outline.points.iter().map(|p| p.0.clone().map(Function::from)).collect();
        for row in rows {
            let form = pull_back(self.prefix, row.form.clone());
            let valued: Vec<(Point, Function)> =
                polygon.drain(..).map(|p| (p.clone(), dot::<Function>(&form, &p))).collect();
            for ((p, at_p), (q, at_q)) in polygon::sides(&valued) {
                polygon.extend(((self.sign)(at_p) >= 0).then(|| p.clone()));
                if (self.sign)(at_p) * (self.sign)(at_q) < 0 {
                    let crossing = primitive(&[0, 1, 2].map(|i| at_q * &p[i] - at_p * &q[i]));
                    polygon.push(if (self.sign)(&crossing[2]) < 0 { crossing.map(|c| -&c) } else { crossing });
                }
            }
        }
        let sum = polygon.iter().fold([0, 0, 0].map(Function::from), |sum, p| [0, 1, 2].map(|i| &sum[i] + &p[i]));
        primitive(&image(self.prefix, sum))
    }

    fn witness(&self, best: &Best, point: &Point) -> Result<Option<(Witness, Vec<Condition>)>> {
        let (instance, case) = (self.instance, &self.instance.cases[best.case]);
        let Some(point) = self.combination(point)? else { return Ok(None) };
        let Some((value, mut conditions)) = point.value(case, self.sign) else { return Ok(None) };
        let feasible = match &best.feasible {
            None => None,
            Some(vertex) if vertex.pairs.len() == 1 => Some(Combination::of_blend(vertex, self.prefix, None)?),
            Some(_) if let Some(centre) = self.combination(&self.centre(&case.rows))? => Some(centre),
            Some(_) => return Ok(None),
        };
        conditions.extend(point.feasibility(instance, best.case, feasible.is_some()));
        conditions.extend(feasible.iter().flat_map(|other| other.feasibility(instance, best.case, false)));
        Ok(Some((Witness { case: best.case, value, point, feasible }, conditions)))
    }
}
