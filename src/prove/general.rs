//! The optimum of a general problem. Each case is relaxed to the pair that gives the best bound. If
//! the optima of the relaxations are feasible and reach that bound, they are the optimum; and
//! otherwise a witness is searched for numerically.

use super::descent::{Descent, Proposal};
use super::draft::Draft;
use super::linear::{Found, Optimiser, exclude};
use super::reduction::eliminate;
use crate::algebra::{Function, Rational};
use crate::answer::Solution;
use crate::certificate::{Formula, Objective, Over, Relaxation};
use crate::error::{Error, Result};
use crate::pairs::Letter;
use crate::problem::{Instance, System};
use crate::search::{Best, HullPoint, place};
use crate::symbolic::choice::Choice;
use crate::symbolic::{Mix, Witness};

/// Values that agree to this many digits count as equal, and then the simpler witness is kept.
const SAME_DIGITS: i64 = 13;

/// How well a relaxation can do. The greatest is the most useful.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Unknown,
    NoLessThan(Rational),
    Infeasible,
}

/// A case, relaxed to one pair, and solved.
struct Relaxed {
    relaxation: Relaxation,
    reach: Reach,
    best: Option<Best>,
}

struct Job<'a> {
    optimiser: Optimiser<'a>,
    instance: &'a Instance,
}

impl Job<'_> {
    fn relaxed(&self, case: usize, pair: usize) -> Result<Option<Relaxed>> {
        let Some(elimination) = eliminate(self.instance, case, pair, &Function::eventual_sign)?
        else {
            return Ok(None);
        };
        let relaxation = elimination.relaxation;
        let has_objective = !relaxation.case.objectives.is_empty();
        let mut searched = relaxation.clone();
        if !has_objective {
            let [numerator, denominator] = [[0, 0, 0], [0, 0, 1]].map(|own| own.map(Formula::of));
            searched.case.objectives.push(Objective { typed: None, numerator, denominator });
        }
        let outcome = match self.optimiser.run(&self.instance.clone().relaxed(&[searched])?) {
            Ok(found) => found.outcome,
            Err(error) if elimination.is_exact => return Err(error),
            Err(_) => Default::default(),
        };
        let reach = match outcome.exclusion.map(|own| own.floor) {
            Some(None) => Reach::Infeasible,
            Some(Some(floor)) if has_objective => Reach::NoLessThan(floor.value),
            _ => Reach::Unknown,
        };
        Ok(Some(Relaxed { relaxation, reach, best: outcome.best }))
    }

    fn prefix(&self, case: usize) -> Vec<Letter> {
        Letter::parse_all(&self.instance.stated.cases[case].form)
    }

    /// The witness with these pairs, if it is feasible. Its free variables are the best, if they
    /// enter linearly; and otherwise `free`.
    fn witness(
        &self,
        case: usize,
        places: &[&HullPoint],
        source: Option<&HullPoint>,
        free: &[Rational],
    ) -> Option<Witness> {
        let sign = &Function::eventual_sign;
        let (first, others) = places.split_first()?;
        let formed = |place| Mix::of_place(place, &self.prefix(case), None).ok();
        let mut witness = Witness::new(case, Function::ZERO, formed(first)?);
        witness.others =
            others.iter().map(|own| Mix::of_place(own, &[], None).ok()).collect::<Option<_>>()?;
        let chooser = witness.chooser(self.instance, sign)?;
        let (witness, obligations) = match chooser.best_value(&witness.mix.pair) {
            Some(value) => {
                let feasible = source.and_then(formed);
                Witness { value, feasible, ..witness }.completed(self.instance, sign)?
            }
            None => {
                let free: Vec<Function> = free.iter().cloned().map(Function::from).collect();
                (free.len() == self.instance.stated.free.len()).then_some(())?;
                let (value, obligations) = chooser.evaluate(&witness.mix.pair, &free, false)?;
                (
                    Witness { value, choice: Choice { free, feasible: Vec::new() }, ..witness },
                    obligations,
                )
            }
        };
        obligations.iter().all(|own| own.holds(sign)).then_some(witness)
    }

    fn cost(&self, witness: &Witness) -> Rational {
        self.instance.oriented(witness.value.clone()).constant().cloned().unwrap_or(Rational::ZERO)
    }

    fn numerically(&self, case: usize) -> Result<Vec<Witness>> {
        let problem = &self.instance.stated;
        let Some(general) = &problem.cases[case].general else { return Ok(Vec::new()) };
        let system = System::new(general, problem.sense, &self.instance.parameters)?;
        let context = self.optimiser.context;
        let outline = context.hull.base();
        let descent = Descent::new(
            &system,
            &problem.unknowns(),
            problem.pairs().len(),
            &self.prefix(case),
            &outline.points,
        );
        let exactly = |Proposal { pairs, free }: Proposal| {
            let places: Vec<HullPoint> =
                pairs.iter().map(|own| place(outline, own)).collect::<Option<_>>()?;
            self.witness(case, &places.iter().collect::<Vec<_>>(), None, &free)
        };
        Ok(descent
            .iter()
            .flat_map(|own| own.proposals(&context.monitor))
            .filter_map(exactly)
            .collect())
    }

    /// The witness from the optima of a case's relaxations.
    fn exactly(&self, case: usize, relaxed: &[Relaxed]) -> Option<Witness> {
        let best: Vec<&Best> =
            relaxed.iter().map(|own| own.best.as_ref()).collect::<Option<_>>()?;
        let places: Vec<&HullPoint> = best.iter().map(|own| &own.place).collect();
        self.witness(case, &places, best.first()?.feasible.as_ref(), &[])
    }

    /// The best witness, and each case's best relaxation.
    fn search(&self) -> Result<(Option<Witness>, Vec<Relaxed>)> {
        let mut witness: Option<Witness> = None;
        let mut chosen = Vec::new();
        for case in 0..self.instance.cases.len() {
            let mut all = Vec::new();
            for pair in 0..self.instance.stated.pairs().len() {
                all.extend(self.relaxed(case, pair)?);
            }
            witness = witness
                .into_iter()
                .chain(self.exactly(case, &all))
                .min_by_key(|own| self.cost(own));
            chosen.extend(all.into_iter().rev().max_by(|a, b| a.reach.cmp(&b.reach)));
        }
        for (case, relaxed) in chosen.iter().enumerate() {
            let is_settled = witness.as_ref().map_or(relaxed.reach == Reach::Infeasible, |own| {
                relaxed.reach >= Reach::NoLessThan(self.cost(own))
            });
            if is_settled || self.optimiser.over == Over::Words {
                continue;
            }
            for next in self.numerically(case)? {
                let gain = witness.as_ref().map(|own| self.cost(own) - self.cost(&next));
                let closes = relaxed.reach == Reach::NoLessThan(self.cost(&next));
                if gain.is_none_or(|gain| {
                    gain > Rational::ten_to(-SAME_DIGITS) || (closes && gain.sign() > 0)
                }) {
                    witness = Some(next);
                }
            }
        }
        Ok((witness, chosen))
    }
}

pub fn solve(optimiser: Optimiser, instance: &Instance) -> Result<Solution> {
    let (witness, chosen) = Job { optimiser, instance }.search()?;
    let mut draft = Draft::new(optimiser.context, "");
    let mut entry = draft.entry(witness.as_ref())?;
    let mut instance = instance.clone();
    let mut nodes = 0;
    if chosen.iter().all(|own| own.reach != Reach::Unknown) {
        let relaxations: Vec<Relaxation> = chosen.into_iter().map(|own| own.relaxation).collect();
        instance = instance.relaxed(&relaxations)?;
        let Found { outcome, prepared, .. } = optimiser.run(&instance)?;
        nodes = outcome.nodes;
        if let Some(exclusion) = outcome.exclusion {
            exclude(&mut draft, &mut entry, &instance, prepared, exclusion);
        }
    }
    let stop = optimiser.context.monitor.stop().map(|stop| stop.to_string());
    let unknown = "no feasible point was found, and there is no proof that there is none";
    if witness.is_none() && entry.proof.exclusions.is_empty() {
        return Err(Error::Undecided(stop.unwrap_or(unknown.into())));
    }
    let stop = stop.or(witness.is_none().then(|| unknown.into()));
    draft.add(entry);
    // A limit of words is not itself a word.
    let over =
        if witness.is_some_and(|own| own.feasible.is_some()) { Over::Hull } else { optimiser.over };
    Ok(Solution { theorem: draft.finish(&instance, over, None)?, nodes, stop, steps: None })
}
