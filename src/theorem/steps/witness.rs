//! The steps that exhibit a pair, and substitute it. Each equation is made by evaluating its own
//! left side, so it is true whatever the certificate's coefficients look like.

use crate::algebra::{Expr, Function};
use crate::certificate::Relation;
use crate::error::Result;
use crate::pairs::Derivation;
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
        let names = self.names_at(witness, Role::of(witness))?;
        self.cases[witness.case]
            .objectives
            .iter()
            .map(|own| Ok((own.clone(), own.value(&names)?)))
            .collect()
    }
}

/// A run of a word, and the triple that it leads to, with nothing cancelled.
pub struct Stage<'a> {
    pub factors: &'a [crate::pairs::Factor],
    pub point: Point,
}

/// The way from a term's seed to its pair. A power that moves is a stage of its own.
pub fn stages<'a>(term: &'a Term, variable: &str) -> Result<Vec<Stage<'a>>> {
    let mut point = term.derivation.seed.point();
    let mut stages = Vec::new();
    for factors in term
        .derivation
        .word
        .factors()
        .chunk_by(|a, b| a.power.slope == 0 && b.power.slope == 0)
        .rev()
    {
        for factor in factors.iter().rev() {
            point = closed_form::apply(factor, &point, variable)?;
        }
        stages.push(Stage { factors, point: point.clone() });
    }
    Ok(stages)
}
