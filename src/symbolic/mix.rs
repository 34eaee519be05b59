//! Convex combinations of words, whose weights may be formulas, and what makes one a witness.

use super::choice::{Choice, Chooser};
use super::closed_form::{Point, coordinates, primitive};
use super::obligation::{Obligation, SignAt, constraint_name};
use crate::algebra::{Function, Sign, cross, dot};
use crate::error::Result;
use crate::pairs::{Derivation, Letter, image};
use crate::problem::{Case, Instance, Objective, linear};
use crate::search::HullPoint;
use std::fmt::Write;

#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub weight: Function,
    /// The word after the prefix.
    pub derivation: Derivation,
    /// The pair, with the prefix applied.
    pub pair: Point,
}

impl Term {
    /// A word on its own.
    pub fn whole(derivation: Derivation, pair: Point) -> Term {
        Term { weight: Function::ONE, derivation, pair }
    }

    /// The multiple of its triple (k:l:m) that has the weight for its last entry.
    pub fn share(&self) -> Result<Function> {
        Ok(self.weight.divide(&self.pair[2])?)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mix {
    /// The letters that the case puts before each word.
    pub prefix: Vec<Letter>,
    pub terms: Vec<Term>,
    pub pair: Point,
}

impl Mix {
    pub fn weighted(prefix: &[Letter], mut terms: Vec<Term>) -> Result<Mix> {
        terms.retain(|term| !term.weight.is_zero());
        if let [Term { pair, .. }] = terms.as_slice() {
            return Ok(Mix { prefix: prefix.into(), pair: pair.clone(), terms });
        }
        let mut sum = [Function::ZERO; 3];
        for term in &terms {
            let share = term.share()?;
            sum = [0, 1, 2].map(|i| &sum[i] + &share * &term.pair[i]);
        }
        Ok(Mix { prefix: prefix.into(), terms, pair: primitive(&sum) })
    }

    /// The point as a mix of one, two or three independent pairs whose span holds it. Their weights
    /// are found anew, by Cramer's rule.
    pub fn through(prefix: &[Letter], ends: Vec<Term>, point: &Point) -> Result<Mix> {
        let pairs: Vec<&Point> = ends.iter().map(|end| &end.pair).collect();
        let shares = match pairs.as_slice() {
            [a, b] => {
                // Any two coordinates will do in which the pairs are independent.
                let minor =
                    |p: &Point, q: &Point, (i, j): (usize, usize)| &p[i] * &q[j] - &p[j] * &q[i];
                let mut planes = [(1, 2), (2, 0), (0, 1)].into_iter();
                let plane = planes.find(|plane| !minor(a, b, *plane).is_zero()).unwrap_or((1, 2));
                vec![minor(point, b, plane), minor(a, point, plane)]
            }
            [a, b, c] => [[b, c], [c, a], [a, b]]
                .map(|[p, q]| dot::<Function>(point, &cross::<Function>(p, q)))
                .to_vec(),
            _ => vec![Function::ONE],
        };
        // A share is of the triple (k:l:m), so the pair's own weight is m times as much.
        let masses: Vec<Function> =
            shares.iter().zip(pairs).map(|(share, pair)| share * &pair[2]).collect();
        let total = masses.iter().fold(Function::ZERO, |sum, mass| sum + mass);
        let mut terms = Vec::new();
        for (end, mass) in ends.into_iter().zip(masses).filter(|(_, mass)| !mass.is_zero()) {
            terms.push(Term { weight: mass.divide(&total)?, ..end });
        }
        Ok(Mix { prefix: prefix.into(), terms, pair: primitive(point) })
    }

    /// The words of a point that a search found, weighted to give `moved`, or the point itself.
    pub fn of_place(place: &HullPoint, prefix: &[Letter], moved: Option<&Point>) -> Result<Mix> {
        let ends = place
            .pairs
            .iter()
            .map(|pair| Term::whole(pair.derivation(), pair.under(prefix).0.map(Function::from)));
        if place.pairs.len() == 1 {
            return Mix::weighted(prefix, ends.collect());
        }
        let own = || image(prefix, place.point.0.clone()).map(Function::from);
        Mix::through(prefix, ends.collect(), &moved.cloned().unwrap_or_else(own))
    }

    /// The same, with m positive where choices are made.
    pub fn signed(mut self, sign: SignAt) -> Mix {
        for pair in self.terms.iter_mut().map(|term| &mut term.pair).chain([&mut self.pair]) {
            if sign(&pair[2]) < 0 {
                *pair = pair.each_ref().map(|c| -c);
            }
        }
        self
    }

    pub fn coordinates(&self) -> Result<[Function; 2]> {
        coordinates(&self.pair)
    }

    /// The word of each term, with the prefix.
    pub fn words(&self) -> impl Iterator<Item = Derivation> {
        self.terms.iter().map(|term| term.derivation.under(&self.prefix))
    }

    /// In the syntax that `eval` reads.
    pub fn text(&self, variable: &str) -> String {
        let mut text = String::with_capacity(64 * self.terms.len());
        for (term, word) in self.terms.iter().zip(self.words()) {
            let plus = if text.is_empty() { "" } else { " + " };
            let word = word.text(variable);
            // Writing to a string cannot fail.
            let _ = match &term.weight {
                _ if self.terms.len() == 1 => write!(text, "{word}"),
                Function::Constant(weight) => write!(text, "{plus}{weight} {word}"),
                weight => write!(text, "{plus}({weight}) {word}"),
            };
        }
        text
    }

    /// That it is a convex combination of pairs.
    fn convexity(&self) -> Vec<Obligation> {
        let pairs = self.terms.iter().map(|term| &term.pair).chain([&self.pair]);
        let scales = pairs.map(|pair| {
            Obligation::positive(pair[2].clone(), "the closed form's denominator is positive")
        });
        let weights = self.terms.iter().map(|term| {
            Obligation::non_negative(term.weight.clone(), "the weights are non-negative")
        });
        scales.chain(weights).collect()
    }

    fn constraints(&self, instance: &Instance, case: usize) -> Vec<Obligation> {
        let stated = &instance.written(case).constraints;
        let Case { rows, origins, .. } = &instance.cases[case];
        let obligations = rows.iter().zip(origins).map(|(row, origin)| Obligation {
            slack: dot::<Function>(&row.form, &self.pair),
            strict: row.strict,
            name: constraint_name(&stated[*origin]),
            typed: stated[*origin].typed.clone(),
        });
        obligations.collect()
    }

    /// The largest objective, and the obligations that it is defined and the largest.
    /// There is none if an objective is nowhere defined.
    fn value(&self, case: &Case, sign: SignAt) -> Option<(Function, Vec<Obligation>)> {
        let mut values = Vec::new();
        let mut obligations = Vec::new();
        for Objective { num, den } in &case.objectives {
            let below = dot::<Function>(den, &self.pair);
            values.push(dot::<Function>(num, &self.pair).divide(&below).ok()?);
            let name = format!("the denominator {} keeps its sign", linear(den));
            obligations.push(Obligation::nonzero(&below, sign, name));
        }
        let largest = values.iter().reduce(|a, b| if sign(&(a - b)) >= 0 { a } else { b })?;
        let decides = |other| {
            Obligation::non_negative(largest - other, "the same objective decides the value")
        };
        obligations.extend(values.iter().map(decides));
        Some((largest.clone(), obligations))
    }
}

/// An exponent pair that gives a value of the stated problem.
#[derive(Clone, Debug)]
pub struct Witness {
    /// Counted from 0.
    pub case: usize,
    pub value: Function,
    pub mix: Mix,
    /// A feasible pair, when `mix` is only a limit of such.
    pub feasible: Option<Mix>,
    /// In a general problem: the pairs after the first, and the free variables.
    pub others: Vec<Mix>,
    pub choice: Choice,
}

impl Witness {
    /// The mix as a witness, with all that must hold for it to be one.
    pub fn attempt(
        instance: &Instance,
        case: usize,
        mix: Mix,
        feasible: Option<Mix>,
        sign: SignAt,
    ) -> Option<(Witness, Vec<Obligation>)> {
        let (cost, defined) = mix.value(&instance.cases[case], sign)?;
        let mut obligations = mix.convexity();
        // A limit of feasible pairs may be on the boundary of a strict constraint.
        let relaxed =
            |own: Obligation| Obligation { strict: own.strict && feasible.is_none(), ..own };
        obligations.extend(mix.constraints(instance, case).into_iter().map(relaxed));
        obligations.extend(defined);
        if let Some(feasible) = &feasible {
            obligations.extend(feasible.convexity());
            obligations.extend(feasible.constraints(instance, case));
        }
        let witness = Witness { feasible, ..Witness::new(case, instance.oriented(cost), mix) };
        let (witness, more) = witness.completed(instance, sign)?;
        obligations.extend(more);
        Some((witness, obligations))
    }

    pub fn new(case: usize, value: Function, mix: Mix) -> Witness {
        Witness { case, value, mix, feasible: None, others: Vec::new(), choice: Choice::default() }
    }

    /// The values of the problem's unknowns, with these for the first pair and the free variables.
    pub fn unknowns(&self, first: &Mix, free: &[Function]) -> Result<Vec<Function>> {
        let pairs = [first].into_iter().chain(&self.others).map(Mix::coordinates);
        Ok([pairs.collect::<Result<Vec<_>>>()?.concat().as_slice(), free].concat())
    }

    /// What chooses the free variables beside its pairs, if the problem is general.
    pub fn chooser<'a>(&self, instance: &'a Instance, sign: SignAt<'a>) -> Option<Chooser<'a>> {
        let general = instance.stated.cases[self.case].general.as_ref()?;
        Some(Chooser {
            instance,
            general,
            others: self.others.iter().map(|mix| mix.pair.clone()).collect(),
            sign,
        })
    }

    /// The witness with the free variables that give it its value, and what must hold for that.
    pub fn completed(
        self,
        instance: &Instance,
        sign: SignAt,
    ) -> Option<(Witness, Vec<Obligation>)> {
        let Some(chooser) = self.chooser(instance, sign) else { return Some((self, Vec::new())) };
        let source = self.feasible.clone().unwrap_or(self.mix.clone());
        let (choice, is_limit, obligations) =
            chooser.choice(&self.mix.pair, &source.pair, &self.value)?;
        Some((Witness { feasible: is_limit.then_some(source), choice, ..self }, obligations))
    }

    /// The sign of each denominator at the witness.
    pub fn denominator_signs(&self, instance: &Instance, sign: SignAt) -> Vec<Sign> {
        let denominators = instance.cases[self.case]
            .objectives
            .iter()
            .map(|own| dot::<Function>(&own.den, &self.mix.pair));
        denominators.map(|den| Sign::negative_if(sign(&den) < 0)).collect()
    }

    pub fn mixes(&self) -> impl Iterator<Item = &Mix> {
        std::iter::once(&self.mix).chain(&self.feasible).chain(&self.others)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pairs::{Seed, Word};

    #[test]
    fn the_weights_through_a_point_give_that_point() {
        let end = |point: [i64; 3]| {
            let derivation =
                Derivation { word: Word::default(), seed: Seed::Pair([0.into(), 1.into()]) };
            Term::whole(derivation, point.map(Function::from))
        };
        let point = [Function::name("s"), 3.into(), 5.into()];
        let mix = Mix::through(&[], vec![end([0, 1, 1]), end([1, 4, 6]), end([1, 1, 2])], &point)
            .unwrap();
        assert_eq!(
            mix.terms.iter().fold(Function::ZERO, |sum, term| sum + &term.weight),
            Function::ONE
        );
        assert_eq!(Mix::weighted(&[], mix.terms).unwrap().pair, point);
    }
}
