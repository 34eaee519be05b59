//! Proving that a word with powers affine in r is a witness for every r from a start on.

use super::context::Context;
use super::draft::Draft;
use super::form::{Splitter, form_condition};
use super::optimality::{Contest, Optimality};
use super::options::Family;
use super::reduction;
use crate::algebra::Function;
use crate::answer::Verdict;
use crate::certificate::{Condition, Over, Range};
use crate::error::{Diagnostic, Error, Result};
use crate::pairs::Derivation;
use crate::problem::{Instance, Names, Problem, Recipe, Settings, claims, parse_recipe, slack};

use crate::symbolic::integers::Tracked;
use crate::symbolic::{
    Mix, Obligation, SignAt, Term, Witness, expansion, requirements, turning_points,
};
use crate::theorem::Inequality;
use std::cmp::Reverse;

const LATEST_START: u64 = 10_000;

/// What a proof of a family needs, apart from the word.
pub struct Prover<'a> {
    pub context: &'a Context<'a>,
    pub family: &'a Family,
    pub instance: Instance,
    problem: &'a Problem,
    values: Vec<(String, Function)>,
    claims: Vec<Condition>,
    first: Option<i64>,
    last: Option<i64>,
}

#[derive(Clone)]
struct Failure {
    at: i64,
    condition: String,
    typed: Option<Condition>,
}

/// One way to read the recipe as a witness.
struct Candidate {
    witness: Witness,
    /// The seeds that are not in the catalogue, each as a mix of words.
    derived: Vec<Mix>,
    /// Whether it is a witness in the end, whatever becomes of the claims.
    sound: bool,
    least: Option<i64>,
    failure: Option<Failure>,
}

/// How far a candidate is from holding. The least is the best, and earlier fields count for more.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Standing {
    never_holds: bool,
    fails_in_the_range: bool,
    is_unsound: bool,
    /// Of two that fail for good, the one that lasts longer.
    lasts: Reverse<Option<i64>>,
}

pub fn prove(context: &Context, problem: &Problem, family: &Family) -> Result<Verdict> {
    let prover = Prover::new(context, problem, family)?;
    let names: Vec<String> = prover.values.iter().map(|(name, _)| name.clone()).collect();
    let recipe = parse_recipe(&family.word, Names::only(&names), &prover.values);
    prover.prove(&recipe.map_err(Diagnostic::of_no_parameter)?.0)
}

impl<'a> Prover<'a> {
    pub fn new(
        context: &'a Context<'a>,
        problem: &'a Problem,
        family: &'a Family,
    ) -> Result<Prover<'a>> {
        let variable = &family.variable;
        let backwards = family.to.is_some_and(|to| family.from.is_none_or(|from| from > to));
        if backwards || family.from.max(family.to) > Some(LATEST_START) {
            return Err(Error::unusable(format!(
                "a range runs upwards from a start, with both ends between 0 and {LATEST_START}"
            )));
        }
        let settings = Settings::for_range(problem, variable)?;
        let values = settings.values(&[(variable.clone(), Function::name(variable))])?;
        let sign = |f: &Function| {
            family.to.map_or(f.eventual_sign(), |to| f.sign_at(&to.cast_signed().into()))
        };
        let instance = reduction::for_range(&Instance::new(&problem.stated, &values)?, &sign)?;
        let claims = claims(problem, &family.claims, &values)?;
        let [first, last] = [family.from, family.to].map(|end| end.map(u64::cast_signed));
        Ok(Prover { context, family, instance, problem, values, claims, first, last })
    }

    /// Choices are made at the end of the range.
    fn sign(&self, f: &Function) -> i8 {
        self.last.map_or(f.eventual_sign(), |last| f.sign_at(&last.into()))
    }

    /// The ways to read the recipe in one case; `None` if its words are not of the case's form.
    fn candidates(
        &self,
        recipe: &Recipe,
        written: &[&Derivation],
        case: usize,
    ) -> Result<Option<Vec<Candidate>>> {
        let sign: SignAt = &|f| self.sign(f);
        let stated = &self.instance.cases[case];
        let prefix = &stated.prefix;
        let mut splitter = Splitter {
            context: self.context,
            variable: &self.family.variable,
            prefix,
            derived: Vec::new(),
        };
        let mut shared = Vec::new();
        let mut ends = Vec::new();
        for derivation in written {
            let Some(end) = splitter.inner(derivation)? else { return Ok(None) };
            shared.extend(splitter.obligations(derivation, &end.derivation)?);
            ends.push(end);
        }
        shared.extend(requirements(&self.instance, sign));

        // What the recipe may mean, and the pairs from which that may be approached.
        let mut mixes = Vec::new();
        let mut approaches = vec![None];
        if let Recipe::Mix(terms) = recipe {
            let weighted = terms
                .iter()
                .zip(ends)
                .map(|((weight, _), end)| Term { weight: weight.clone(), ..end });
            mixes.push(Mix::weighted(prefix, weighted.collect())?);
        } else {
            for end in &ends {
                mixes.push(Mix::weighted(prefix, vec![end.clone()])?);
            }
            if stated.rows.iter().any(|row| row.strict) {
                approaches.extend(mixes.iter().cloned().map(Some));
            }
            if let [p, q] = ends.as_slice()
                && p.pair != q.pair
            {
                let points = turning_points(&p.pair, &q.pair, stated);
                mixes.extend(
                    points
                        .iter()
                        .filter_map(|point| Mix::through(prefix, ends.clone(), point).ok()),
                );
            }
        }
        let mut candidates = Vec::new();
        for mix in &mixes {
            for feasible in &approaches {
                let attempt = Witness::attempt(
                    &self.instance,
                    case,
                    mix.clone().signed(sign),
                    feasible.clone(),
                    sign,
                );
                if let Some((witness, own)) = attempt {
                    candidates.push(self.candidate(
                        witness,
                        [shared.clone(), own].concat(),
                        &splitter.derived,
                    )?);
                }
            }
        }
        Ok(Some(candidates))
    }

    fn standing(&self, candidate: &Candidate) -> Standing {
        let for_good = candidate.failure.as_ref().filter(|_| candidate.least.is_none());
        Standing {
            never_holds: candidate.least.is_none() && self.last.is_none(),
            fails_in_the_range: candidate.failure.is_some() && self.first.is_some(),
            is_unsound: !candidate.sound,
            lasts: Reverse(for_good.map(|failure| failure.at)),
        }
    }

    /// Of those that stand equally: the best value, then one that is attained, then the earliest.
    fn best(&self, candidates: Vec<Candidate>) -> Option<Candidate> {
        candidates.into_iter().min_by(|a, b| {
            let excess = || self.instance.oriented(&a.witness.value - &b.witness.value);
            (self.standing(a).cmp(&self.standing(b)))
                .then_with(|| self.sign(&excess()).cmp(&0))
                .then(a.witness.feasible.is_some().cmp(&b.witness.feasible.is_some()))
                .then(a.least.cmp(&b.least))
        })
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
        let mut candidates = Vec::new();
        let mut obstacle = "the objective is defined".to_owned();
        for (index, case) in self.instance.cases.iter().enumerate() {
            match self.candidates(recipe, &written, index)? {
                Some(more) => candidates.extend(more),
                None => obstacle = form_condition(&case.prefix),
            }
        }
        let refuted = |Failure { at, condition, typed }, least: Option<i64>| Verdict::Refuted {
            variable: self.family.variable.clone(),
            word: self.family.word.clone(),
            at: at.unsigned_abs(),
            condition,
            typed: typed.as_ref().and_then(Inequality::typed),
            holds_from: least.map(i64::unsigned_abs),
        };
        match self.best(candidates) {
            None => Ok(refuted(
                Failure { at: self.first.unwrap_or(0), condition: obstacle, typed: None },
                None,
            )),
            Some(Candidate { failure: Some(failure), least, .. })
                if self.first.is_some() || least.is_none() =>
            {
                Ok(refuted(failure, least))
            }
            Some(candidate) => self.certify(&candidate),
        }
    }

    fn claim_obligations(&self, witness: &Witness) -> Result<Vec<Obligation>> {
        let names = self.instance.stated.unknowns().into_iter().map(String::from);
        let mut values = self.instance.parameters.clone();
        values.extend(names.zip(witness.unknowns(&witness.mix, &witness.choice.free)?));
        values.push(("value".into(), witness.value.clone()));
        let mut obligations = Vec::new();
        for claim in &self.claims {
            let (difference, divisors) = slack(claim, &values)?;
            obligations
                .extend(divisors.iter().map(|f| Obligation::of_divisor(f, &|f| self.sign(f))));
            obligations.extend(Obligation::of_condition(claim, difference));
        }
        Ok(obligations)
    }

    fn candidate(
        &self,
        witness: Witness,
        mut obligations: Vec<Obligation>,
        derived: &[Mix],
    ) -> Result<Candidate> {
        let sign: SignAt = &|f| self.sign(f);
        let sound = obligations.iter().all(|obligation| obligation.holds(sign));
        obligations.extend(self.claim_obligations(&witness)?);
        let tracked = obligations
            .iter()
            .map(|own| Tracked::new(own, self.last))
            .collect::<Result<Vec<_>>>()?;
        let least_of = |tracked: &[Tracked]| {
            tracked.iter().try_fold(0, |least, one| Ok::<_, Error>(one.least_start()?.max(least)))
        };
        let lasting = tracked
            .iter()
            .take_while(|one| self.last.is_none() && one.condition.holds(sign))
            .count();
        let least = (lasting == tracked.len()).then(|| least_of(&tracked)).transpose()?;

        // Without a start, the failure worth naming is one that no start avoids.
        let from = self.first.map_or_else(|| least_of(&tracked[..lasting]), Ok)?;
        let mut failures = Vec::new();
        for one in tracked.iter().filter(|one| self.first.is_some() || !one.condition.holds(sign)) {
            let at = one.first_failure(from, self.last)?;
            let Obligation { name, typed, .. } = one.condition;
            failures.extend(at.map(|at| Failure {
                at,
                condition: name.clone(),
                typed: typed.clone(),
            }));
        }
        let failure = failures.into_iter().min_by_key(|failure| failure.at);
        Ok(Candidate { witness, derived: derived.to_vec(), sound, least, failure })
    }

    /// Only a witness from the hull's own words can be called the best of them.
    fn optimality(&self, candidate: &Candidate, from: i64) -> Result<Optimality> {
        if !self.family.optimal {
            return Ok(Optimality::Unknown);
        }
        let witness = &candidate.witness;
        let terms = witness.mixes().flat_map(|mix| &mix.terms);
        let mut factors = terms.flat_map(|term| term.derivation.word.factors());
        let is_searched = factors.all(|factor| factor.block.iter().all(|own| own.is_searched()));
        let variable = &self.family.variable;
        let contest =
            Contest { context: self.context, instance: &self.instance, witness, variable };
        Ok(match contest.run(from)? {
            Optimality::Proved { .. } if !is_searched || !candidate.derived.is_empty() => {
                Optimality::Unknown
            }
            other => other,
        })
    }

    fn certify(&self, candidate: &Candidate) -> Result<Verdict> {
        let Family { variable, to, .. } = self.family;
        let witness = &candidate.witness;
        let mut draft = Draft::new(self.context, variable);
        candidate.derived.iter().try_for_each(|derived| draft.derive(derived))?;
        let mut entry = draft.entry(Some(witness))?;
        entry.part.inequalities.clone_from(&self.claims);
        if to.is_none() {
            entry.part.expansion = expansion::expand(&witness.value, variable)?;
        }
        let from = self.first.or(candidate.least).unwrap_or(0);
        let mut over = if witness.mix.terms.len() == 1 { self.context.over } else { Over::Hull };
        let mut beaten_at = None;
        match self.optimality(candidate, from)? {
            Optimality::Proved { from: later, arguments }
                if later <= self.last.unwrap_or(later) =>
            {
                draft.claim_optimal(&mut entry, arguments);
                entry.part.bound_from = (later > from).then_some(later.unsigned_abs());
                // A limit of words is not itself a word.
                if witness.feasible.is_some() {
                    over = Over::Hull;
                }
            }
            Optimality::BeatenAt(r) if r <= self.last.unwrap_or(r) => {
                beaten_at = Some(r.unsigned_abs());
            }
            Optimality::Proved { .. } | Optimality::BeatenAt(_) | Optimality::Unknown => {}
        }
        draft.add(entry);
        let from = from.unsigned_abs();
        let range = Range::Integers { variable: variable.clone(), from, to: *to };
        let mut theorem = draft.finish(&self.instance, over, Some(range))?;
        theorem.doubts.extend_from_slice(self.problem.warnings());
        Ok(Verdict::Proved {
            from,
            verified: Box::new(theorem.verified().clone()),
            theorem: Box::new(theorem),
            beaten_at,
        })
    }
}
