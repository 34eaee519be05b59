//! Proving that a word with powers affine in r is a witness for every r from a start on.

use super::Solver;
use super::certify::Draft;
use crate::algebra::{Function, Rational};
use crate::certificate::{self, Formula, Over, Part, PartProof, Range};
use crate::check::Verified;
use crate::error::{Error, Result};
use crate::pairs::{Derivation, Letter, Seed, Word, heath_brown, pull_back};
use crate::problem::{Case, Instance, Names, Problem, Recipe, Settings, condition, inequalities, parse_recipe, slack};
use crate::symbolic::closed_form::{self, Point, coordinates};
use crate::symbolic::expansion;
use crate::symbolic::integers::Tracked;
use crate::symbolic::witness::{Combination, Condition, Sign, Term, requirements, turning_points};
use crate::theorem::Reading;

const LATEST_START: u64 = 10_000;

/// A family of pairs to prove, and the range of its variable.
///
/// ```
/// let mut family = corput::Family::new("r", "A^(r-1) BA A^(r-4) (1/6,2/3)");
/// family.claims.push("value < 1/(2^r+r)".into());
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Family {
    /// The name of the integer variable.
    pub variable: String,
    /// A word, a convex combination of words, or `segment(W1, W2)`.
    pub word: String,
    /// Where the range starts. Without it, the least start is found.
    pub from: Option<u64>,
    /// Where the range ends, if it does.
    pub to: Option<u64>,
    /// Further inequalities to prove, in the variable, the parameters, `k`, `l` and `value`.
    pub claims: Vec<String>,
}

/// Whether a family is a witness throughout its range.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// It is, and the checker has accepted the proof.
    #[non_exhaustive]
    Proved {
        /// The start of the range.
        from: u64,
        /// The certificate.
        verified: Box<Verified>,
    },
    /// It is not.
    #[non_exhaustive]
    Refuted {
        /// A value of the variable where it fails.
        at: u64,
        /// What fails there.
        condition: String,
        /// The least start from which it does hold, if there is one.
        holds_from: Option<u64>,
    },
}

impl Family {
    /// The family of `word`, from its least start on.
    pub fn new(variable: &str, word: &str) -> Family {
        Family {
            variable: crate::problem::canonical_name(variable),
            word: word.into(),
            from: None,
            to: None,
            claims: Vec::new(),
        }
    }
}

/// What a proof of a family needs, apart from the word.
pub struct Prover<'a> {
    solver: &'a Solver,
    family: &'a Family,
    pub instance: Instance,
    values: Vec<(String, Function)>,
    claims: Vec<certificate::Condition>,
    range: (Option<i64>, Option<i64>),
}

/// One way to read the recipe as a witness.
struct Candidate {
    case: usize,
    value: Function,
    point: Combination,
    feasible: Option<Combination>,
    /// The seeds that are not in the catalogue, each as a combination of words.
    derived: Vec<Combination>,
    /// Whether it is a witness in the end, whatever becomes of the claims.
    sound: bool,
    least: Option<i64>,
    failure: Option<(i64, String)>,
}

pub fn prove(solver: &Solver, problem: &Problem, family: &Family) -> Result<Verdict> {
    let prover = Prover::new(solver, problem, family)?;
    let names: Vec<String> = prover.values.iter().map(|(name, _)| name.clone()).collect();
    prover.prove(&parse_recipe(&family.word, Names::only(&names), &prover.values)?.0)
}

fn form_condition(form: &[Letter]) -> String {
    format!("the word begins with the form {}", Letter::spell(form))
}

impl<'a> Prover<'a> {
    pub fn new(solver: &'a Solver, problem: &Problem, family: &'a Family) -> Result<Prover<'a>> {
        let variable = &family.variable;
        if family.from.max(family.to) > Some(LATEST_START)
            || family.to.is_some_and(|to| family.from.is_none_or(|from| from > to))
        {
            return Err(Error::unusable(format!(
                "a range runs upwards from a start, with both ends between 0 and {LATEST_START}"
            )));
        }
        let settings = Settings::new(problem, std::slice::from_ref(variable))?;
        let values = settings.values(&[(variable.clone(), Function::name(variable))])?;
        let instance = Instance::new(&problem.stated, &values)?;
        let names: Vec<String> =
            values.iter().map(|(name, _)| name.clone()).chain(["k", "l", "value"].map(String::from)).collect();
        // A certificate knows the parameters by name, but no other setting.
        let others: Vec<_> =
            values.iter().filter(|(name, _)| !problem.stated.parameters.contains(name)).cloned().collect();
        let claims = family.claims.iter().map(|claim| condition(claim, Names::only(&names), &others));
        let claims = claims.collect::<std::result::Result<Vec<_>, _>>()?.concat();
        let whole = |end: Option<u64>| end.and_then(|end| i64::try_from(end).ok());
        Ok(Prover { solver, family, instance, values, claims, range: (whole(family.from), whole(family.to)) })
    }

    fn sign(&self, f: &Function) -> i8 {
        self.range.1.map_or(f.eventual_sign(), |last| f.at(&last.into()).map_or(0, |x| x.sign()))
    }

    /// The word after a case's form, with its pair; `None` if it is not of that form.
    fn inner(
        &self,
        derivation: &Derivation,
        form: &[Letter],
        derived: &mut Vec<Combination>,
    ) -> Result<Option<(Derivation, Point)>> {
        let variable = &self.family.variable;
        let pair = closed_form::pair(derivation, variable)?;
        if !self.derive(&derivation.seed, derived)? {
            let (seed, catalogue) = (&derivation.seed, self.solver.hull.catalogue.name);
            return Err(Error::unusable(format!(
                "the seed {seed} is not in {catalogue}, nor derived from it; choose other --pairs, or --assume it"
            )));
        }
        if let Some(word) = form.iter().try_fold(derivation.word.clone(), |word, letter| word.after(*letter)) {
            return Ok(Some((Derivation { word, seed: derivation.seed.clone() }, pair)));
        }
        // A fixed pair may be of the form though its word does not show it: undo the form, and derive what is left.
        let [a, b, c] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|axis| pull_back(form, axis.map(Function::from)));
        let lines = [(&a, &pair[0]), (&b, &pair[1])].map(|(row, x)| [0, 1, 2].map(|i| &row[i] * &pair[2] - &c[i] * x));
        let Ok([Function::Constant(k), Function::Constant(l)]) =
            coordinates(&crate::algebra::cross::<Function>(&lines[0], &lines[1]))
        else {
            return Ok(None);
        };
        let seed = Seed::Pair([k, l]);
        Ok(self.derive(&seed, derived)?.then(|| (Derivation { word: Word::default(), seed }, pair)))
    }

    /// Whether the seed is in the catalogue or can be derived from it, in which case `derived` learns how.
    fn derive(&self, seed: &Seed, derived: &mut Vec<Combination>) -> Result<bool> {
        let held = self.solver.hull.catalogue.holds(seed);
        let (false, Ok([Function::Constant(k), Function::Constant(l)])) = (held, coordinates(&seed.point())) else {
            return Ok(held);
        };
        let solution = self.solver.derive(&[k, l], Over::Hull)?;
        let witness = solution.piece().witness.as_ref().filter(|_| matches!(seed, Seed::Pair(_)));
        derived.extend(witness.map(|witness| witness.point.clone()));
        Ok(witness.is_some())
    }

    /// That no power is negative, in the word as written or after the form, and that an index is at least 3.
    fn word_conditions(&self, written: &Derivation, inner: &Derivation, form: &[Letter]) -> Vec<Condition> {
        let variable = &self.family.variable;
        let powers =
            |word: &Word| word.factors().iter().map(|factor| factor.power.function(variable)).collect::<Vec<_>>();
        let own = powers(&written.word)
            .into_iter()
            .map(|power| Condition::new(power.clone(), false, format!("the power {power} >= 0")));
        let shape = powers(&inner.word).into_iter().map(|power| Condition::new(power, false, form_condition(form)));
        let index = match &written.seed {
            Seed::HeathBrown(m) => {
                Some(Condition::new(m - Function::from(heath_brown::FIRST), false, format!("the index {m} >= 3")))
            }
            Seed::Pair(_) => None,
        };
        own.chain(shape).chain(index).collect()
    }

    pub fn prove(&self, recipe: &Recipe) -> Result<Verdict> {
        let written: Vec<&Derivation> = match recipe {
            Recipe::Mix(terms) => terms.iter().map(|(_, derivation)| derivation).collect(),
            Recipe::Segment(ends) => ends.iter().collect(),
            Recipe::Periodic { .. } => {
                return Err(Error::unusable(
                    "a family cannot have ^inf; `solve` certifies the limit of a periodic word",
                ));
            }
        };

        let start = self.range.0.unwrap_or(0);
        let refuted = |at: i64, condition, least: Option<i64>| Verdict::Refuted {
            at: at.unsigned_abs(),
            condition,
            holds_from: least.map(i64::unsigned_abs),
        };
        let sign: Sign = &|f| self.sign(f);
        let mut candidates = Vec::new();
        let mut obstacle = "the objective is defined".to_owned();
        for (case, Case { prefix, .. }) in self.instance.cases.iter().enumerate() {
            let mut derived = Vec::new();
            let pairs = written.iter().map(|derivation| self.inner(derivation, prefix, &mut derived));
            let Some(pairs) = pairs.collect::<Result<Option<Vec<_>>>>()? else {
                obstacle = form_condition(prefix);
                continue;
            };
            let mut shared = Vec::new();
            for (written, (inner, _)) in written.iter().zip(&pairs) {
                shared.extend(self.word_conditions(written, inner, prefix));
            }
            shared.extend(requirements(&self.instance, sign));
            let (points, ends) = self.points(recipe, &pairs, case)?;
            for point in &points {
                for feasible in [None].into_iter().chain(ends.iter().map(Some)) {
                    let candidate = self.candidate(case, point.clone().signed(sign), feasible.cloned(), &shared)?;
                    candidates.extend(candidate.map(|candidate| Candidate { derived: derived.clone(), ..candidate }));
                }
            }
        }
        // What holds comes first, then what holds later; among those the best value, and then the earliest start.
        let chosen = candidates.into_iter().min_by(|a, b| {
            let standing = |c: &Candidate| {
                (c.least.is_none() && self.range.1.is_none(), c.failure.is_some() && self.range.0.is_some(), !c.sound)
            };
            let late =
                |c: &Candidate| std::cmp::Reverse(c.failure.as_ref().filter(|_| c.least.is_none()).map(|(at, _)| *at));
            let rest = |c: &Candidate| (c.feasible.is_some(), c.least);
            (standing(a), late(a))
                .cmp(&(standing(b), late(b)))
                .then(sign(&(&a.value - &b.value)).cmp(&0))
                .then(rest(a).cmp(&rest(b)))
        });
        match chosen {
            None => Ok(refuted(start, obstacle, None)),
            Some(Candidate { failure: Some((at, condition)), least, .. })
                if self.range.0.is_some() || least.is_none() =>
            {
                Ok(refuted(at, condition, least))
            }
            Some(candidate) => self.certify(candidate),
        }
    }

    /// The points that the recipe may mean, and the pairs from which one of them may be approached.
    fn points(
        &self,
        recipe: &Recipe,
        pairs: &[(Derivation, Point)],
        case: usize,
    ) -> Result<(Vec<Combination>, Vec<Combination>)> {
        let term = |weight: &Function, (derivation, pair): &(Derivation, Point)| Term {
            weight: weight.clone(),
            derivation: derivation.clone(),
            pair: pair.clone(),
        };
        let prefix = &self.instance.cases[case].prefix;
        if let Recipe::Mix(terms) = recipe {
            return Ok((
                vec![Combination::weighted(
                    prefix,
                    terms.iter().zip(pairs).map(|((weight, _), pair)| term(weight, pair)).collect(),
                )?],
                Vec::new(),
            ));
        }
        let ends = pairs
            .iter()
            .map(|pair| Combination::weighted(prefix, vec![term(&Function::ONE, pair)]))
            .collect::<Result<Vec<_>>>()?;
        let case = &self.instance.cases[case];
        let inner = if let [(_, p), (_, q)] = pairs
            && p != q
        {
            turning_points(p, q, case)
        } else {
            Vec::new()
        };
        let inner = inner.iter().filter_map(|point| Combination::through(prefix, pairs.to_vec(), point).ok());
        Ok((
            ends.iter().cloned().chain(inner).collect(),
            if case.rows.iter().any(|row| row.strict) { ends.clone() } else { Vec::new() },
        ))
    }

    fn candidate(
        &self,
        case: usize,
        point: Combination,
        feasible: Option<Combination>,
        shared: &[Condition],
    ) -> Result<Option<Candidate>> {
        let sign: Sign = &|f| self.sign(f);
        let Some((value, defined)) = point.value(&self.instance.cases[case], sign) else { return Ok(None) };
        let mut conditions =
            [shared.to_vec(), point.feasibility(&self.instance, case, feasible.is_some()), defined].concat();
        conditions.extend(feasible.iter().flat_map(|other| other.feasibility(&self.instance, case, false)));
        let sound = conditions.iter().all(|condition| condition.holds(sign));
        let [k, l] = coordinates(&point.pair)?;
        let own = [("k", k), ("l", l), ("value", self.instance.oriented(value.clone()))]
            .map(|(name, x)| (name.to_owned(), x));
        for claim in &self.claims {
            let (slack, divisors) = slack(claim, &[self.instance.parameters.as_slice(), &own].concat())?;
            conditions.extend(
                divisors.iter().map(|f| Condition::nonzero(f, sign, format!("the divisor {f} keeps its sign"))),
            );
            conditions.extend(
                inequalities([slack], claim.relation)
                    .into_iter()
                    .map(|([slack], strict)| Condition::new(slack, strict, claim.to_string())),
            );
        }
        let (from, last) = self.range;
        let tracked = conditions.iter().map(|condition| Tracked::new(condition, last)).collect::<Result<Vec<_>>>()?;
        let least_of = |tracked: &[Tracked]| {
            tracked.iter().try_fold(0, |least, one| one.least_start().map(|start| least.max(start)))
        };
        let lasting = tracked.iter().take_while(|one| last.is_none() && one.condition.holds(sign)).count();
        let least = (lasting == tracked.len()).then(|| least_of(&tracked)).transpose()?;
        // Without a start, the failure worth naming is one that no start avoids.
        let from = from.map_or_else(|| least_of(&tracked[..lasting]), Ok)?;
        let blamed = tracked.iter().filter(|one| self.range.0.is_some() || !one.condition.holds(sign));
        let failures = blamed.map(|one| Ok(one.first_failure(from, last)?.map(|at| (at, one.condition.name.clone()))));
        let failure = failures.collect::<Result<Vec<_>>>()?.into_iter().flatten().min_by_key(|(at, _)| *at);
        Ok(Some(Candidate { case, value, point, feasible, derived: Vec::new(), sound, least, failure }))
    }

    fn certify(&self, candidate: Candidate) -> Result<Verdict> {
        let mut draft = Draft::new(&self.solver.hull.catalogue, &self.family.variable);
        candidate.derived.iter().try_for_each(|derived| draft.derive(derived))?;
        let (Family { variable, to, .. }, value) = (self.family, self.instance.oriented(candidate.value));
        let part = Part {
            value: Some(Formula::of(&value)),
            approached: candidate.feasible.is_some(),
            inequalities: self.claims.clone(),
            expansion: if to.is_none() { expansion::expand(&value, variable)? } else { None },
            ..Part::default()
        };
        let witness = Some(draft.witness(candidate.case, &candidate.point, candidate.feasible.as_ref())?);
        draft.add(part, PartProof { witness, ..PartProof::default() });
        let from = self.range.0.or(candidate.least).unwrap_or(0).unsigned_abs();
        let over = if candidate.point.terms.len() == 1 { self.solver.over } else { Over::Hull };
        let verified = draft.finish(
            &self.instance,
            over,
            Some(Range::Integers { variable: variable.clone(), from, to: *to }),
            &mut self.solver.checker(),
        )?;
        Ok(Verdict::Proved { from, verified: Box::new(verified) })
    }
}

/// The value of a proved family at one r.
pub fn value_at(reading: &Reading, r: i64) -> Option<Rational> {
    reading.first().value()?.at(&r.into()).ok()
}
