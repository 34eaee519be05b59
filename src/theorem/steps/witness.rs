//! The steps that exhibit a pair, and substitute it. Each equation is made by evaluating its own
//! left side, so it is true whatever the certificate's coefficients look like.

use crate::algebra::{Expr, Function};
use crate::certificate::Relation;
use crate::error::Result;
use crate::pairs::Derivation;
use crate::pairs::{Factor, Letter};
use crate::symbolic::closed_form::{self, Point, coordinates};
use crate::symbolic::{Mix, Term, Witness};
use crate::theorem::chain::Chain;
use crate::theorem::statement::Statement;
use crate::theorem::tidy::{tidy, tidy_pair};

/// Which of a witness's mixes is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It has the value, and meets the constraints.
    Attaining,
    /// It has the value, and may be on the boundary of a strict constraint.
    Limit,
    /// It meets the constraints, and the limit is approached from it.
    Feasible,
}

impl Role {
    /// That of the mix which has the value.
    pub fn of(witness: &Witness) -> Role {
        if witness.feasible.is_some() { Role::Limit } else { Role::Attaining }
    }

    pub fn all(witness: &Witness) -> Vec<(Role, &Mix)> {
        let feasible = witness.feasible.iter().map(|mix| (Role::Feasible, mix));
        std::iter::once((Role::of(witness), &witness.mix)).chain(feasible).collect()
    }

    /// The letter, with a prime for the second mix, and a subscript for a term.
    pub fn name(self, letter: &str, term: Option<usize>) -> Expr {
        let prime = if self == Role::Feasible { "'" } else { "" };
        Expr::name(format!(
            "{letter}{prime}{}",
            term.map_or(String::new(), |index| format!("_{}", index + 1))
        ))
    }
}

/// `> 0` or `≥ 0` after a slack, unless that is 0 itself.
pub fn with_sign(chain: Chain, slack: &Function, strict: bool) -> Chain {
    match slack {
        _ if slack.is_zero() => chain,
        Function::Ratio(..) if !strict => chain.then(Relation::AtLeast, Expr::ZERO),
        _ => chain.then(Relation::Greater, Expr::ZERO),
    }
}

/// A pair by its name, and how it is found.
pub struct Exhibit {
    pub name: Expr,
    pub word: Derivation,
    pub pair: Expr,
    /// In a family, the three coordinates of (k:l:m), each with its name.
    pub homogeneous: Vec<Chain>,
}

pub struct MixSteps {
    pub terms: Vec<Exhibit>,
    /// There are none for a single word.
    pub weights: Vec<Chain>,
    pub pair: Chain,
    pub homogeneous: Vec<Chain>,
}

impl Statement<'_> {
    /// The names of the three coordinates of (k:l:m).
    pub fn homogeneous_names(&self, role: Role, term: Option<usize>) -> [Expr; 3] {
        [["K", "X"], ["L", "Y"], ["M", "Z"]]
            .map(|choices| role.name(&self.letters.local(&choices), term))
    }

    pub fn weight_name(&self, role: Role, term: usize) -> Expr {
        role.name(&self.letters.local(&["w", "c"]), Some(term))
    }

    fn homogeneous(&self, point: &Point, role: Role, term: Option<usize>) -> Vec<Chain> {
        let named = self.homogeneous_names(role, term).into_iter().zip(point);
        named
            .map(|(name, x)| Chain::equation(name, tidy(x)))
            .filter(|_| self.theorem.integers().is_some())
            .collect()
    }

    /// Each constraint's slack at a mix, with its sign.
    pub fn checks(&self, witness: &Witness, role: Role) -> Result<Vec<Chain>> {
        let names = self.names_at(witness, role)?;
        let mut checks = Vec::new();
        for constraint in &self.cases[witness.case].constraints {
            let slack = constraint.slack().value(&names)?;
            let chain = Chain::equation(constraint.slack(), tidy(&slack));
            checks.push(with_sign(chain, &slack, constraint.is_strict() && role != Role::Limit));
        }
        Ok(checks)
    }

    pub fn mix_steps(&self, mix: &Mix, role: Role) -> Result<MixSteps> {
        let whole = Expr::point(self.pair().map(Expr::name));
        let mut terms = Vec::new();
        let mut weights = Vec::new();
        for (index, (term, word)) in mix.terms.iter().zip(mix.words()).enumerate() {
            let index = (mix.terms.len() > 1).then_some(index);
            terms.push(Exhibit {
                name: index
                    .map_or(whole.clone(), |_| role.name(&self.letters.local(&["P", "Q"]), index)),
                word,
                pair: tidy_pair(&coordinates(&term.pair)?),
                homogeneous: self.homogeneous(&term.pair, role, index),
            });
            weights.extend(
                index.map(|index| {
                    Chain::equation(self.weight_name(role, index), tidy(&term.weight))
                }),
            );
        }
        Ok(MixSteps {
            terms,
            weights,
            pair: Chain::equation(whole, tidy_pair(&coordinates(&mix.pair)?)),
            homogeneous: self.homogeneous(&mix.pair, role, None),
        })
    }

    /// Each objective, and its value at the witness.
    pub fn substitutions(&self, witness: &Witness) -> Result<Vec<(Expr, Function)>> {
        let is_first =
            self.theorem.first().witness.as_ref().is_some_and(|own| std::ptr::eq(own, witness));
        if let Some(known) = self.substituted.get().filter(|_| is_first) {
            return Ok(known.clone());
        }
        let names = self.names_at(witness, Role::of(witness))?;
        let objectives = self.cases[witness.case].objectives.iter();
        let values: Vec<_> =
            objectives.map(|own| Ok((own.clone(), own.value(&names)?))).collect::<Result<_>>()?;
        Ok(if is_first { self.substituted.get_or_init(|| values).clone() } else { values })
    }
}

/// A run of a word, and the triple that it leads to, with nothing cancelled.
pub struct Stage {
    pub factors: Vec<Factor>,
    pub point: Point,
}

/// The way from a term's seed to its pair. A power that moves is a stage of its own, and so is a D.
pub fn stages(term: &Term, variable: &str) -> Result<Vec<Stage>> {
    let is_plain = |factor: &Factor| factor.power.slope == 0 && factor.block != [Letter::D];
    let acting: Vec<Factor> = closed_form::acting(&term.derivation.word).collect();
    let mut point = term.derivation.seed.point();
    let mut stages = Vec::new();
    for factors in acting.chunk_by(|a, b| is_plain(a) && is_plain(b)) {
        for factor in factors {
            point = closed_form::apply(factor, &point, variable)?;
        }
        stages
            .push(Stage { factors: factors.iter().rev().cloned().collect(), point: point.clone() });
    }
    Ok(stages)
}
