//! A problem as it is put together, from a file or from separate formulas.

use super::definition::Problem;
use super::expression::Expression;
use super::instance::evaluate;
use super::lexer::{Alphabet, LETTERS, Names, letters, tokens};
use super::linearize::{self, Reading};
use super::spelling::stored_name;
use super::vocabulary::Vocabulary;
use crate::algebra::{Function, Poly, Sign, Symbol};
use crate::certificate::{self, Case, Condition, Constraint, Formula, General, Sense};
use crate::error::{Diagnostic, Error, Result};
use std::ops::Range;

/// In any list of a problem.
pub const MOST_ITEMS: usize = 64;

type Parsed<T> = std::result::Result<T, Diagnostic>;

pub type ReadConstraint = Reading<Constraint, Condition>;

pub struct Draft {
    pub stated: certificate::Problem,
    pub vocabulary: Vocabulary,
    /// Whether some formula is not linear-fractional in k and l.
    is_general: bool,
    /// For each coordinate, the alphabet of each formula that has it.
    alphabets: [Vec<Alphabet>; 2],
}

fn formulas_of(general: &General) -> impl Iterator<Item = &Formula> {
    let sides = general.constraints.iter().flat_map(|own| [&own.left, &own.right]);
    general.objectives.iter().chain(sides)
}

impl Draft {
    pub fn new(names: &[String]) -> Draft {
        Draft {
            stated: certificate::Problem::blank(Sense::Minimize),
            vocabulary: Vocabulary::new(names),
            is_general: false,
            alphabets: [Vec::new(), Vec::new()],
        }
    }

    /// The names that may be parameters, as a certificate has them.
    pub fn parameters(&self) -> Vec<String> {
        self.vocabulary.parameters.iter().map(|name| stored_name(name)).collect()
    }

    /// `span` is the part of the text that is a formula.
    fn note_letters(&mut self, text: &str, span: Range<usize>) {
        let formula = text.get(span).unwrap_or("");
        let names = [self.vocabulary.names(), vec!["epsilon".into()]].concat();
        let used = tokens(formula, Names::only(&names)).and_then(|own| letters(formula, &own));
        for (seen, alphabet) in self.alphabets.iter_mut().zip(used.unwrap_or_default()) {
            seen.extend(alphabet);
        }
    }

    pub fn constraints(&mut self, text: &str) -> Parsed<Vec<ReadConstraint>> {
        self.note_letters(text, 0..text.len());
        let mut list = Vec::new();
        for (left, relation, right) in self.vocabulary.comparisons(text)? {
            list.extend(linearize::comparison(&left, relation, &right, &self.parameters())?);
        }
        Ok(list)
    }

    /// Only where the pair has other letters can a parameter be k or l.
    pub fn check_letters(&self) -> Result<()> {
        let mut names = self.vocabulary.parameters.iter();
        match names.find(|name| self.vocabulary.pairs.is_empty() && **name != stored_name(name)) {
            Some(name) => Err(Error::unusable(format!(
                "`{name}` cannot name a parameter, unless the pair is given other letters"
            ))),
            None => Ok(()),
        }
    }

    /// The conditions of a chain in the parameters.
    pub fn requirements(&self, text: &str) -> Parsed<Vec<Condition>> {
        let side = |side: Expression| side.value(&[]).map(Formula::of);
        let links = self.vocabulary.requirements(text)?.into_iter();
        links
            .map(|(left, relation, right)| {
                Ok(Condition { left: side(left)?, relation, right: side(right)? })
            })
            .collect()
    }

    pub fn add_abbreviation(&mut self, text: &str) -> Parsed<()> {
        self.note_letters(text, text.find('=').map_or(0, |sign| sign + 1)..text.len());
        self.vocabulary.add_abbreviation(text)
    }

    /// Adds the cases that the objective splits into.
    pub fn add_cases(
        &mut self,
        sense: Sense,
        objective: &str,
        constraints: &[ReadConstraint],
        form: &str,
    ) -> Parsed<()> {
        let (expression, name) = self.vocabulary.objective(objective)?;
        self.note_letters(objective, expression.root.span.clone());
        self.stated.value_name = self.stated.value_name.take().or(name);
        for objectives in linearize::objectives(&expression, sense, &self.parameters())? {
            let general = General {
                objectives: objectives.iter().map(|own| own.general.clone()).collect(),
                constraints: constraints.iter().map(|own| own.general.clone()).collect(),
            };
            let linear = Reading::all_linear(&objectives).zip(Reading::all_linear(constraints));
            self.is_general |= linear.is_none();
            let (objectives, constraints) = linear.unwrap_or_default();
            self.stated.cases.push(Case {
                form: form.into(),
                objectives,
                constraints,
                general: Some(general),
            });
        }
        self.stated.sense = sense;
        Ok(())
    }

    /// The known limits that a formula stands for. A value that is never below a maximum is never
    /// below any of its arguments, and `sense` is that of a problem which would approach the limit.
    pub fn limits(&self, text: &str, sense: Sense) -> Parsed<Vec<Formula>> {
        let expression = self.vocabulary.in_parameters(text)?;
        let evaluator = expression.evaluator(&[]);
        let sign = Sign::negative_if(sense == Sense::Maximize);
        match evaluator.branches(&expression.root, sign)?.as_slice() {
            [limits] => Ok(limits
                .iter()
                .map(|limit| Formula::of(sign.of::<Function>(limit.clone())))
                .collect()),
            _ => Err(evaluator
                .error(&expression.root, "`never_below` may use max, and `never_above` min")),
        }
    }

    /// Whether a formula or the estimate has the name in it.
    fn uses(&self, name: &str) -> bool {
        let problem = &self.stated;
        let mut formulas: Vec<&Formula> =
            problem.never_below.iter().chain(&problem.never_above).collect();
        formulas.extend(
            problem.requires.iter().flat_map(|condition| [&condition.left, &condition.right]),
        );
        let arguments = problem.uses.iter().flat_map(|own| &own.arguments);
        formulas.extend(arguments.map(|(_, argument)| argument));
        for case in &problem.cases {
            formulas.extend(
                case.objectives.iter().flat_map(|own| own.numerator.iter().chain(&own.denominator)),
            );
            formulas.extend(case.constraints.iter().flat_map(|constraint| &constraint.form));
            formulas.extend(case.general.iter().flat_map(formulas_of));
        }
        formulas.iter().any(|formula| formula.names().any(|used| used == name))
            || problem
                .estimate
                .as_ref()
                .is_some_and(|estimate| estimate.contains(&format!("<{name}>")))
    }

    /// A name that cancels from every formula is no parameter, so no typed formula may show it.
    fn forget_cancelled_names(&mut self) {
        let certificate::Problem { parameters, cases, .. } = &mut self.stated;
        let is_known =
            |name: &str| name == "k" || name == "l" || parameters.iter().any(|known| known == name);
        let is_closed = |formula: &Formula| formula.names().all(is_known);
        for case in cases {
            for objective in &mut case.objectives {
                objective.typed.take_if(|typed| !is_closed(typed));
            }
            for constraint in &mut case.constraints {
                if constraint
                    .typed
                    .take_if(|typed| !is_closed(&typed.left) || !is_closed(&typed.right))
                    .is_some()
                {
                    constraint.factor = None;
                }
            }
        }
    }

    /// An author who writes only κ and λ is answered in them. Neither may be a name of anything
    /// else.
    fn note_own_letters(&mut self) {
        let greek = ["kappa", "lambda"].map(String::from);
        let mut used = self.alphabets.iter().flatten().peekable();
        let is_greek = used.peek().is_some() && used.all(|alphabet| *alphabet == Alphabet::Greek);
        let value_name = self.stated.value_name.iter().cloned();
        let names: Vec<String> = self.vocabulary.names().into_iter().chain(value_name).collect();
        if !self.vocabulary.pairs.is_empty() {
            self.stated.letters.clone_from(&self.vocabulary.pairs);
        } else if is_greek && !greek.iter().any(|letter| names.contains(letter)) {
            self.stated.letters.push(greek);
        }
    }

    fn warnings(&self) -> Vec<String> {
        let mixed =
            |seen: &[Alphabet]| seen.contains(&Alphabet::Latin) && seen.contains(&Alphabet::Greek);
        let coordinates = LETTERS.iter().zip(&self.alphabets).filter(|(_, seen)| mixed(seen));
        let warning = |([latin, greek], _): (&[&str; 2], _)| {
            format!(
                "one formula has {greek} and another has {latin}; both are read as the same \
                 coordinate of the pair"
            )
        };
        coordinates.map(warning).collect()
    }

    /// Keeps each case as linear forms if all can be, and otherwise as formulas.
    fn choose_kind(&mut self) -> Result<()> {
        let Vocabulary { pairs, free, .. } = &self.vocabulary;
        let is_general = self.is_general || pairs.len() > 1 || !free.is_empty();
        for case in &mut self.stated.cases {
            if is_general {
                case.objectives.clear();
                case.constraints.clear();
            } else {
                case.general = None;
            }
        }
        self.stated.free.clone_from(free);
        let others = pairs.iter().skip(1).map(|pair| pair.as_slice());
        for names in others.chain(free.iter().map(std::slice::from_ref)) {
            if !names.iter().any(|name| self.uses(name)) {
                return Err(Error::unusable(format!(
                    "no formula has {} in it",
                    names.join(" or ")
                )));
            }
        }
        let formulas =
            self.stated.cases.iter().flat_map(|case| &case.general).flat_map(formulas_of);
        for formula in formulas {
            let function = evaluate(formula, &[])?;
            let powers =
                function.symbols().into_iter().filter(|own| !matches!(own, Symbol::Name(_)));
            let mut powers = powers.map(|own| Function::from(Poly::power(own, 1)));
            let chosen = pairs.iter().skip(1).flatten().chain(free);
            if let Some(name) =
                powers.find_map(|power| chosen.clone().find(|name| power.depends_on(name)))
            {
                return Err(Error::unusable(format!(
                    "a power that has {name} in it needs a number for its exponent"
                )));
            }
        }
        Ok(())
    }

    /// The names that are used without being declared become parameters too.
    pub fn finish(mut self, values: Vec<(String, String)>) -> Result<Problem> {
        self.choose_kind()?;
        let mut used = self.parameters();
        used.retain(|name| !self.stated.parameters.contains(name) && self.uses(name));
        used.sort();
        used.dedup();
        self.stated.parameters.extend(used);
        self.forget_cancelled_names();
        self.note_own_letters();
        let stated = &self.stated;
        let lengths = [
            stated.cases.len(),
            stated.requires.len(),
            stated.parameters.len(),
            stated.assumes.len(),
            stated.never_below.len(),
            stated.never_above.len(),
        ];
        if stated
            .cases
            .iter()
            .map(|case| {
                case.general.as_ref().map_or(case.constraints.len(), |own| own.constraints.len())
            })
            .chain(lengths)
            .any(|length| length > MOST_ITEMS)
        {
            return Err(Error::TooLarge(format!(
                "a problem has at most {MOST_ITEMS} cases, constraints, parameters and requirements"
            )));
        }
        let warnings = self.warnings();
        Ok(Problem::new(self.stated, values, warnings))
    }
}
