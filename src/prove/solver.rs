//! Solving a problem whose parameters are numbers: settle the signs of the denominators, search, and certify.

use super::Method;
use super::Options;
use super::Solution;
use super::certify::{Argument, CaseArgument, Draft};
use super::guard;
use super::limit;
use crate::algebra::{Fractional, Function, HalfPlane, Int, Rational, Vector};
use crate::certificate::{Formula, Over, Part, PartProof};
use crate::check::Checker;
use crate::error::{Error, Result};
use crate::pairs::{Catalogue, Letter, pull_back};
use crate::problem::{Case, Form, Instance, feasibility, linear, parse_pair};
use crate::search::{self, Branch, Effort, Exclusion, Floor, GrahamStep, Hull, Monitor, Outcome, Refutation, combine};
use crate::symbolic::witness::Combination;
use std::sync::Arc;

pub struct Solver {
    pub hull: Hull,
    pub over: Over,
    pub effort: Effort,
    pub method: Method,
    pub monitor: Arc<Monitor>,
}

/// What is known of whether a region holds a pair.
pub enum Emptiness<T> {
    Empty(T),
    Met,
    Unknown,
}

/// A case as the search sees it, with the proof of each denominator's sign: `true` for negative.
pub struct Prepared<T> {
    pub branch: Branch,
    pub signs: Vec<(bool, T)>,
}

/// A form with numbers as coefficients, pulled back through the problem's form, and its scale.
fn whole(form: &Form, letters: &[Letter]) -> (Vector, Int) {
    let zero = Rational::ZERO;
    let (vector, scale) = Vector::cleared(form.each_ref().map(|c| c.constant().unwrap_or(&zero)));
    (Vector(pull_back(letters, vector.0)), scale)
}

pub fn constraints(case: &Case) -> Vec<HalfPlane> {
    case.rows.iter().map(|row| HalfPlane { form: whole(&row.form, &case.prefix).0, strict: row.strict }).collect()
}

/// The case as the search sees it, given which denominators are negative.
pub fn branch(case: &Case, negative: impl Iterator<Item = bool>) -> Branch {
    let form = &case.prefix;
    let objectives = case.objectives.iter().zip(negative).map(|((num, den), negative)| {
        let ((top, top_scale), (bottom, bottom_scale)) = (whole(num, form), whole(den, form));
        let sign = Int::from(if negative { -1 } else { 1 });
        Fractional { num: top.scaled(&(&sign * bottom_scale)), den: bottom.scaled(&(sign * top_scale)) }
    });
    Branch::new(constraints(case), objectives.collect())
}

/// Settles the sign of each denominator. `refute` is asked first for what it can say at once, then in earnest.
pub fn prepare<T>(
    case: &Case,
    mut refute: impl FnMut(&[HalfPlane], bool) -> Result<Emptiness<T>>,
) -> Result<Prepared<T>> {
    let rows = constraints(case);
    let signs = case.objectives.iter().map(|(_, den)| {
        let (bottom, mut met) = (whole(den, &case.prefix).0, 0);
        for (earnest, negative) in [(false, false), (false, true), (true, false), (true, true)] {
            let other_sign = HalfPlane::open(if negative { bottom.clone() } else { bottom.negated() });
            match refute(&[rows.as_slice(), &[other_sign]].concat(), earnest)? {
                Emptiness::Empty(proof) => return Ok((negative, proof)),
                Emptiness::Met => met += 1,
                Emptiness::Unknown => {}
            }
        }
        let text = linear(den).parts().0.to_string();
        Err(match met {
            2 => Error::DenominatorChangesSign(text),
            _ => Error::Undecided(format!(
                "the sign of the denominator {text} could not be settled; add it as a constraint"
            )),
        })
    });
    let signs: Vec<(bool, T)> = signs.collect::<Result<_>>()?;
    Ok(Prepared { branch: branch(case, signs.iter().map(|(negative, _)| *negative)), signs })
}

/// The multipliers for one case. `level` is the floor's value, and whether a better pair is strictly below it.
pub fn argue(
    case: &Case,
    signs: Vec<(bool, Refutation)>,
    main: Refutation,
    level: Option<(&Function, bool)>,
    sign: crate::symbolic::witness::Sign,
) -> CaseArgument {
    let negative: Vec<bool> = signs.iter().map(|(negative, _)| *negative).collect();
    let mut system = case.system(&negative, level);
    let main = Argument::new(main, &system, &case.prefix, sign);
    let denominators =
        system.split_off(case.rows.len()).into_iter().zip(signs).map(|(mut row, (negative, refutation))| {
            row.form = row.form.map(|c| -&c);
            system.push(row);
            let argument = Argument::new(refutation, &system, &case.prefix, sign);
            system.pop();
            (negative, argument)
        });
    CaseArgument { denominators: denominators.collect(), main }
}

impl Solver {
    pub fn new(options: &Options) -> Result<Solver> {
        let assumed = options.assume.iter().map(|text| parse_pair(text)).collect::<std::result::Result<Vec<_>, _>>()?;
        Ok(Solver {
            hull: Hull::new(Catalogue::new(&options.catalogue, &assumed)?),
            over: if options.method == Method::Search { options.over } else { Over::Words },
            effort: options.effort()?,
            method: options.method,
            monitor: Arc::new(Monitor::new(options.timeout)),
        })
    }

    pub fn checker(&self) -> Checker {
        Checker::permitting(self.hull.catalogue.assumed.iter().map(|pair| pair.each_ref().map(Formula::of)).collect())
    }

    fn search(&self, cases: &[Branch], over: Over, effort: Effort) -> Result<Outcome> {
        if over == Over::Hull {
            return search::over_hull(&self.hull, cases, effort, &self.monitor);
        }
        let mut outcome = search::over_words(&self.hull.catalogue, cases, effort, &self.monitor)?;
        if let Some(Exclusion { floor, refutations }) = &mut outcome.exclusion {
            for (case, refutation) in cases.iter().zip(refutations) {
                // The checker's test of a leaf combines two inequalities, and misses three that contradict each other.
                if let Some(combination) = combine(&case.better(floor.as_ref()), &self.hull.triangle) {
                    *refutation = combination;
                }
            }
        }
        Ok(outcome)
    }

    fn refute(&self, region: &[HalfPlane], earnest: bool) -> Result<Emptiness<Refutation>> {
        if !earnest {
            return Ok(combine(region, &self.hull.triangle).map_or(Emptiness::Unknown, Emptiness::Empty));
        }
        let outcome = self.search(
            &[Branch::feasibility(region.to_vec())],
            self.over,
            Effort::digits(self.effort.working_digits()),
        )?;
        let refutation = outcome
            .exclusion
            .filter(|exclusion| exclusion.floor.is_none())
            .and_then(|mut exclusion| exclusion.refutations.pop());
        Ok(if outcome.best.is_some() {
            Emptiness::Met
        } else {
            refutation.map_or(Emptiness::Unknown, Emptiness::Empty)
        })
    }

    /// Graham's own lower bound counts for nothing until a tree excludes everything below it.
    fn graham(&self, instance: &Instance, cases: &[Branch]) -> Result<(Outcome, Vec<GrahamStep>)> {
        let ([case], true) =
            (cases, instance.cases.iter().all(|case| case.objectives.len() == 1 && case.rows.is_empty()))
        else {
            return Err(Error::unusable(
                "Graham's method takes one objective and no constraints; use --method greedy or --method search",
            ));
        };
        if self.hull.catalogue.cell.iter().any(|vertex| case.objectives.iter().any(|f| f.den.dot(vertex).sign() < 0)) {
            return Err(Error::unusable(
                "Graham's method needs a denominator that does not vanish near the pairs; use --method search",
            ));
        }
        let (mut outcome, low, steps) = search::graham(&self.hull, case, self.effort, &self.monitor)?;
        let margin = |low: &Rational| Rational::ten_to(low.magnitude() - i64::from(self.effort.working_digits()) - 2);
        for floor in low.into_iter().flat_map(|low| [low.clone(), &low - margin(&low)]).map(Floor::at) {
            if let Emptiness::Empty(refutation) = self.refute(&case.better(Some(&floor)), true)? {
                outcome.exclusion = Some(Exclusion { floor: Some(floor), refutations: vec![refutation] });
                break;
            }
        }
        Ok((outcome, steps))
    }

    pub fn solve(&self, instance: &Instance, effort: Effort, checker: &mut Checker) -> Result<Solution> {
        self.solve_over(instance, self.over, effort, checker)
    }

    fn solve_over(&self, instance: &Instance, over: Over, effort: Effort, checker: &mut Checker) -> Result<Solution> {
        let prepared = instance.cases.iter().map(|case| prepare(case, |rows, earnest| self.refute(rows, earnest)));
        let (cases, signs): (Vec<Branch>, Vec<_>) =
            prepared.map(|case| case.map(|case| (case.branch, case.signs))).collect::<Result<_>>()?;
        let (outcome, steps) = match self.method {
            Method::Search => (self.search(&cases, over, effort)?, Vec::new()),
            Method::Graham => self.graham(instance, &cases)?,
            Method::Greedy => (search::greedy(&self.hull, &cases, effort, &self.monitor)?, Vec::new()),
        };
        let Outcome { best, exclusion, nodes, stop } = outcome;
        if best.is_none() && exclusion.is_none() {
            let cause = stop.map_or("the greedy path ended".into(), |stop| stop.to_string());
            return Err(Error::Undecided(format!("{cause} before a feasible pair was found")));
        }
        let mut draft = Draft::new(&self.hull.catalogue, "");
        let (mut part, mut proof) = (Part::default(), PartProof::default());
        let stated = |value: &Rational| Formula::of(instance.oriented(value.clone().into()));
        if let Some(best) = &best {
            let combination = |blend| Combination::of_blend(blend, &instance.cases[best.case].prefix, None);
            let feasible = best.feasible.as_ref().map(combination).transpose()?;
            proof.witness = Some(draft.witness(best.case, &combination(&best.blend)?, feasible.as_ref())?);
            (part.value, part.approached) = (Some(stated(&best.value)), feasible.is_some());
        }
        if let Some(Exclusion { floor, refutations }) = exclusion {
            let level = floor.as_ref().map(|floor| (Function::from(floor.value.clone()), !floor.strict));
            for ((case, signs), main) in instance.cases.iter().zip(signs).zip(refutations) {
                let level = level.as_ref().map(|(value, strict)| (value, *strict));
                proof.exclusions.push(draft.exclusion(argue(case, signs, main, level, &Function::eventual_sign)));
            }
            part.bound = floor.as_ref().map(|floor| stated(&floor.value));
            (part.strict, part.infeasible) = (floor.as_ref().is_some_and(|floor| floor.strict), floor.is_none());
            if let Some((best, floor)) = best.as_ref().zip(floor).filter(|(best, floor)| floor.value < best.value) {
                (part.limit, proof.limit) =
                    limit::recognise(best, &cases[best.case], &floor.value, instance, &mut draft)?.unzip();
            }
        }
        draft.add(part, proof);
        let mut solution = Solution::new(draft.finish(instance, over, None, checker)?, nodes, stop, steps)?;
        // A test holds the built-in problems to this, once and for all.
        if instance.stated.name.is_none() && solution.verified().warnings().is_empty() {
            solution.warnings.extend(guard::against_the_conjecture(instance));
        }
        Ok(solution)
    }

    /// A single word for the pair if it has one, and otherwise a combination; or the proof that it is outside.
    pub fn derive(&self, pair: &[Rational; 2], over: Over) -> Result<Solution> {
        let instance = Instance::new(&feasibility(pair)?.stated, &[])?;
        let point = Vector::cleared([&pair[0], &pair[1], &Rational::ONE]).0;
        let Some(blend) = search::as_word(&self.hull, &point, &self.monitor)? else {
            return self.solve_over(&instance, over, self.effort, &mut self.checker());
        };
        let mut draft = Draft::new(&self.hull.catalogue, "");
        let witness = Some(draft.witness(0, &Combination::of_blend(&blend, &[], None)?, None)?);
        draft.add(
            Part { value: Some(Formula::of(0)), ..Part::default() },
            PartProof { witness, ..PartProof::default() },
        );
        Solution::new(draft.finish(&instance, over, None, &mut self.checker())?, 0, None, Vec::new())
    }
}
