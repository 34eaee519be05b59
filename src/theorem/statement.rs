//! What a theorem says, with all its hypotheses and its range. Each notation prints this.

use super::case::{Case, Comparison, keeps_its_sign};
use super::chain::Chain;
use super::domain::Domain;
use super::estimate::{self, Node};
use super::letters::Letters;
use super::tidy::tidy;
use super::whole::Theorem;
use super::written::Copier;
use crate::algebra::{Expr, Function, Operator, Rational};
use crate::certificate::{Expansion, Problem, Range, Relation};
use crate::error::Result;
use crate::problem::{Instance, authors_name, stored_name};
use std::cell::OnceCell;

/// The significant digits that are shown of a number.
pub const DIGITS: u32 = 12;
/// A longer value stays a name in the estimate, where no line can break.
const LONGEST_FILLING: usize = 26;

/// The sentence that marks a result which rests on these hypotheses, if there are any.
pub fn conditional_on(conditions: &[String]) -> Option<String> {
    (!conditions.is_empty())
        .then(|| format!("This result is conditional on {}.", conditions.join(", and on ")))
}

/// What the value is called.
#[derive(Clone, Copy)]
pub enum ValueName {
    Word,
    Letter,
}

/// The name of a bound that is used, and its own estimate with that name for the value.
pub type Hypothesis<'a> = (&'a str, Option<Vec<Node<'a>>>);

pub struct Statement<'a> {
    pub theorem: &'a Theorem,
    pub instance: Instance,
    pub domain: Domain,
    pub letters: Letters,
    /// The name of the value.
    pub symbol: String,
    /// The pair that a case's form is applied to.
    pub inner: [String; 2],
    pub cases: Vec<Case>,
    pub requires: Vec<Comparison>,
    /// Further inequalities that hold at the witness of the first part.
    pub claims: Vec<Comparison>,
    pub expansion: Option<Chain>,
    /// The objectives at the first witness. In a family they are the dearest step, and needed
    /// often.
    pub(super) substituted: OnceCell<Vec<(Expr, Function)>>,
}

/// The letters of each pair, as readers see them.
pub fn shown_pairs(problem: &Problem) -> Vec<[String; 2]> {
    if problem.letters.is_empty() {
        vec![["k", "l"].map(String::from)]
    } else {
        problem.letters.clone()
    }
}

fn expansion(expansion: &Expansion, symbol: &str, copier: &Copier) -> Result<Chain> {
    let mut terms = Vec::new();
    for term in &expansion.terms {
        terms.extend(copier.formula(term)?.terms());
    }
    terms.extend(
        Expr::Call(Operator::Named("o".into()), vec![copier.formula(&expansion.remainder)?])
            .terms(),
    );
    let left =
        if expansion.reciprocal { Expr::ONE.over(Expr::name(symbol)) } else { Expr::name(symbol) };
    Ok(Chain::equation(left, Expr::sum(terms)))
}

impl Theorem {
    pub(crate) fn domain(&self) -> Result<Domain> {
        Ok(match self.range() {
            None => Domain::Numbers,
            Some(Range::Integers { from, to, .. }) => {
                // An end too far for the arithmetic here is as good as none.
                Domain::Integers {
                    from: from.cast_signed(),
                    to: to.and_then(|to| i64::try_from(to).ok()),
                }
            }
            Some(Range::Reals { from, to, .. }) => {
                let [from, to] =
                    [from, to].map(|end| end.as_ref().map(|end| self.decoder.number(end)));
                Domain::Reals { from: from.transpose()?, to: to.transpose()? }
            }
        })
    }

    /// The range of the variable, as in 5 ≤ r ≤ 9.
    pub(crate) fn bounds_of_variable(&self) -> Result<Option<Chain>> {
        let variable = Expr::name(self.letter());
        let whole = |n: u64| Expr::Whole(crate::algebra::Int::from_i128(n.into()));
        let between = |from: Expr, to: Expr| match from == to {
            true => Chain::equation(variable.clone(), from),
            false => {
                Chain::new(from, Relation::AtMost, variable.clone()).then(Relation::AtMost, to)
            }
        };
        Ok(match (self.integers(), self.domain()?) {
            (Some((from, None)), _) => Some(Chain::new(variable, Relation::AtLeast, whole(from))),
            (Some((from, Some(to))), _) => Some(between(whole(from), whole(to))),
            (None, Domain::Reals { from, to }) => match (from.as_ref(), to.as_ref()) {
                (Some(from), Some(to)) => Some(between(from.into(), to.into())),
                (Some(from), None) => Some(Chain::new(variable, Relation::AtLeast, from.into())),
                (None, Some(to)) => Some(Chain::new(variable, Relation::AtMost, to.into())),
                (None, None) => None,
            },
            (None, _) => None,
        })
    }

    /// Where a family is optimal, if that is only the later part of its range.
    pub(crate) fn later_range(&self) -> Option<Chain> {
        let from = Expr::from(self.first().optimal_later?.cast_signed());
        let variable = Expr::name(self.letter());
        Some(match self.integers()?.1 {
            None => Chain::new(variable, Relation::AtLeast, from),
            Some(to) => Chain::new(from, Relation::AtMost, variable)
                .then(Relation::AtMost, Expr::Whole(crate::algebra::Int::from_i128(to.into()))),
        })
    }

    /// Whether it has a title, a source or an estimate for which only its author vouches.
    pub(crate) fn is_authors_word(&self) -> bool {
        let problem = self.problem();
        problem.name.is_none()
            && [&problem.title, &problem.source, &problem.estimate]
                .iter()
                .any(|text| text.is_some())
    }

    /// The problem's title, its name and its parameters.
    pub(crate) fn heading(&self) -> Result<String> {
        let problem = self.problem();
        let mut details: Vec<String> = problem.name.iter().cloned().collect();
        for (name, value) in &self.certificate().claim.parameters {
            if name != self.letter() {
                let name = authors_name(problem, name);
                details.push(format!("{name} = {}", self.decoder.function(value)?));
            }
        }
        let details = details.join(", ");
        let heading = match &problem.title {
            Some(title) if details.is_empty() => title.clone(),
            Some(title) => format!("{title} ({details})"),
            None => details,
        };
        // A title can imitate the heading of a built-in problem, but cannot take this mark away.
        let mark = if self.is_authors_word() { "[not a built-in problem]" } else { "" };
        Ok(format!("{heading}   {mark}").trim().to_owned())
    }
}

impl<'a> Statement<'a> {
    pub fn new(theorem: &'a Theorem, name: ValueName) -> Result<Statement<'a>> {
        let problem = theorem.problem();
        let mut instance = theorem.instance()?;
        let domain = theorem.domain()?;
        let letters = Letters::of(theorem);
        let symbol = match name {
            ValueName::Word => "value".into(),
            ValueName::Letter => {
                let usual = ["theta", "alpha", "beta", "gamma", "omega"];
                letters.fresh(
                    &problem.value_name.as_deref().into_iter().chain(usual).collect::<Vec<_>>(),
                )
            }
        };
        let mut copier = Copier::with_letters_of(problem);
        copier.renamed.insert(0, ("value".into(), symbol.clone()));
        copier.renamed.extend(
            theorem.range().map(|range| (range.variable().into(), theorem.letter().into())),
        );
        for (name, _) in &mut instance.parameters {
            let own = authors_name(problem, name).to_owned();
            copier.renamed.push((std::mem::replace(name, own.clone()), own));
        }
        let is_safe = |divisor: &Expr| {
            let Ok(f) = divisor.value(&instance.parameters) else { return false };
            let pairs = shown_pairs(problem);
            let unknowns = [pairs.concat(), problem.free.clone()].concat();
            let is_alone = |pair: &&[String; 2]| {
                unknowns.iter().all(|name| pair.contains(name) || !f.depends_on(name))
            };
            pairs.iter().filter(is_alone).any(|pair| keeps_its_sign(&f, pair, &domain))
        };
        let cases = problem.cases.iter().zip(&instance.cases);
        let cases = cases
            .map(|(stated, own)| Case::new(stated, own, problem.sense, &domain, &copier, &is_safe));
        let comparisons = |all: &[_]| {
            all.iter().map(|own| Comparison::of(own, &copier)).collect::<Result<Vec<_>>>()
        };
        let part = &theorem.certificate().claim.parts[0];
        Ok(Statement {
            cases: cases.collect::<Result<_>>()?,
            requires: comparisons(&problem.requires)?,
            claims: comparisons(&part.inequalities)?,
            expansion: part
                .expansion
                .as_ref()
                .map(|own| expansion(own, &symbol, &copier))
                .transpose()?,
            inner: letters.inner_pair(),
            substituted: OnceCell::new(),
            theorem,
            instance,
            domain,
            letters,
            symbol,
        })
    }

    /// The names of the pair's coordinates.
    pub fn pair(&self) -> [String; 2] {
        self.theorem.problem().letters.first().cloned().unwrap_or(["k", "l"].map(String::from))
    }

    /// Each coordinate with its formula; but 1 − l, where that is shorter.
    pub fn coordinates(&self, pair: &[Function; 2]) -> [Chain; 2] {
        let [k, l] = self.pair().map(Expr::name);
        let rest = tidy(&(Function::ONE - &pair[1]));
        let second = match tidy(&pair[1]) {
            own if pair[1].constant().is_none() && rest.length() < own.length() => {
                Chain::equation(Expr::ONE.minus(l), rest)
            }
            own => Chain::equation(l, own),
        };
        [Chain::equation(k, tidy(&pair[0])), second]
    }

    /// A point, with its second coordinate as 1 − … where that is shorter.
    pub fn point(&self, pair: &[Function; 2]) -> Expr {
        let [k, l] = self.coordinates(pair);
        let second = if matches!(l.first, Expr::Name(_)) {
            l.last().clone()
        } else {
            Expr::ONE.minus(l.last().clone())
        };
        Expr::point([k.last().clone(), second])
    }

    /// The value of each parameter but the variable.
    pub fn settings(&self) -> Vec<Chain> {
        let set = self.instance.parameters.iter().filter(|(name, _)| name != self.theorem.letter());
        set.map(|(name, value)| Chain::new(Expr::name(name), Relation::Equal, tidy(value)))
            .collect()
    }

    /// The form, if every case has the same.
    pub fn shared_form(&self) -> Option<&crate::pairs::Word> {
        let first = &self.cases.first()?.form;
        self.cases.iter().all(|case| case.form == *first).then_some(first)
    }

    /// The pair, if the problem only asks whether that one pair is feasible, as `derive` does.
    pub fn membership(&self) -> Option<[Rational; 2]> {
        let [case] = self.instance.cases.as_slice() else { return None };
        let piece = self.theorem.first();
        let is_bare = self.theorem.range().is_none()
            && !self.theorem.problem().is_general()
            && self.theorem.problem().estimate.is_none()
            && case.prefix.is_empty()
            && case.objectives.iter().all(|own| own.num.iter().all(Function::is_zero))
            && self.cases[0].denominators.is_empty()
            && self.cases[0].constraints.iter().all(|own| own.relation == Relation::Equal)
            && (piece.is_attained() || piece.infeasible);
        // Each equation is two rows.
        let [first, _, second, _] = case.rows.as_slice() else { return None };
        let k =
            (-&first.form[2]).divide(&first.form[0]).ok().filter(|_| first.form[1].is_zero())?;
        let l =
            (-&second.form[2]).divide(&second.form[1]).ok().filter(|_| second.form[0].is_zero())?;
        Some([k.constant()?.clone(), l.constant()?.clone()]).filter(|_| is_bare)
    }

    /// The value, if it is a number that is short enough to stand in the estimate.
    pub fn short_value(&self) -> Option<Expr> {
        let piece = self.theorem.first();
        let value = piece.function().filter(|_| !piece.is_piecewise() && piece.limit.is_none())?;
        Some(Expr::from(value.constant()?)).filter(|value| value.length() <= LONGEST_FILLING)
    }

    /// The estimate at the parameters, with this for the value. There is none without a witness.
    pub fn estimate(&self, value: &Expr) -> Option<Vec<Node<'a>>> {
        let text = self.theorem.verified().estimate().filter(|_| self.theorem.has_witness())?;
        let fill = |name: &str| {
            let name = authors_name(self.theorem.problem(), name);
            match self.instance.parameters.iter().find(|(known, _)| known == name) {
                Some((_, own)) => Some(tidy(own))
                    .filter(|own| own.length() <= LONGEST_FILLING)
                    .unwrap_or(Expr::name(name)),
                None => value.clone(),
            }
        };
        Some(estimate::parse(text, &fill))
    }

    /// The estimate as its source has it, in the names of the parameters and of the value.
    pub fn general_estimate(&self) -> Option<Vec<Node<'a>>> {
        let text = self.theorem.verified().estimate().filter(|_| self.theorem.has_witness())?;
        Some(estimate::parse(text, &|name| {
            Expr::name(if name == "value" {
                &self.symbol
            } else {
                authors_name(self.theorem.problem(), name)
            })
        }))
    }

    /// One for each bound that is used.
    pub fn hypotheses(&self) -> Result<Vec<Hypothesis<'a>>> {
        let problem = self.theorem.problem();
        let copier = Copier::default().with_parameters_of(problem);
        let mut all = Vec::new();
        for (used, (name, inner)) in problem.uses.iter().zip(self.theorem.uses()) {
            let mut fillings = vec![("value", Expr::name(name))];
            for (parameter, value) in &inner.certificate().claim.parameters {
                let argument = used.arguments.iter().find(|(own, _)| own == parameter);
                fillings.push((parameter, copier.formula(argument.map_or(value, |(_, own)| own))?));
            }
            let fill = |name: &str| {
                fillings
                    .iter()
                    .find(|(own, _)| *own == name)
                    .map_or(Expr::ZERO, |(_, own)| own.clone())
            };
            all.push((name, inner.verified().estimate().map(|text| estimate::parse(text, &fill))));
        }
        Ok(all)
    }

    /// The values that do not stand in the estimate.
    pub fn unfilled_settings(&self) -> Vec<Chain> {
        let estimate = self.theorem.verified().estimate().unwrap_or("");
        let is_filled = |setting: &Chain| {
            let name = setting.first.to_string();
            let placeholder = format!("<{}>", stored_name(&name));
            // A bound that is used is no choice of the reader's.
            let is_used = self.theorem.uses().iter().any(|(own, _)| *own == name);
            (estimate.contains(&placeholder) && setting.last().length() <= LONGEST_FILLING)
                || (is_used && !estimate.contains(&placeholder))
        };
        self.settings().into_iter().filter(|setting| !is_filled(setting)).collect()
    }

    /// Enough digits to tell the two ends of an enclosure apart.
    pub fn digits(&self) -> u32 {
        let [Some(lower), Some(upper)] = self.theorem.bounds().map(|bound| bound?.constant())
        else {
            return DIGITS;
        };
        if lower == upper {
            return DIGITS;
        }
        let apart = upper.magnitude() - (upper - lower).magnitude() + 2;
        u32::try_from(apart).unwrap_or(0).max(DIGITS)
    }
}
