//! A problem at its parameters, always as a minimum: one that maximises has its objectives negated.

use super::expression::Lookup;
use super::spelling::authors_name;
use crate::algebra::{Function, Int, Sign, triple};
use crate::certificate::{
    self, Arithmetic, Condition, Formula, Operation, Relation, Sense, SyntaxError, Triple,
};
use crate::error::{Error, Result};
use crate::pairs::Letter;
use std::cell::RefCell;
use std::sync::Arc;

/// The coefficients of k, l and 1.
pub type Form = [Function; 3];

/// form > 0 if `strict`, and otherwise form ≥ 0.
#[derive(Clone, Debug)]
pub struct Row<const N: usize = 3> {
    pub form: [Function; N],
    pub strict: bool,
}

#[derive(Clone, Debug)]
pub struct Objective {
    pub num: Form,
    pub den: Form,
}

impl Objective {
    /// The form that has the sign of the denominator where the objective is below the level.
    pub fn below(&self, level: &Function) -> Form {
        triple(|i| level * &self.den[i] - &self.num[i])
    }
}

/// A value that no feasible pair is below; nor at, if `strict`.
pub struct Level {
    pub value: Function,
    pub strict: bool,
}

#[derive(Clone, Debug)]
pub struct Case {
    /// (k,l) must be these letters applied to an exponent pair.
    pub prefix: Vec<Letter>,
    /// Their maximum is minimised.
    pub objectives: Vec<Objective>,
    /// In the order of the constraints; an equation gives two rows.
    pub rows: Vec<Row>,
    /// For each row, the index of its constraint.
    pub origins: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Instance {
    pub stated: Arc<certificate::Problem>,
    pub parameters: Vec<(String, Function)>,
    pub cases: Vec<Case>,
    /// The values of the problem's `never_below` and `never_above`.
    pub never_below: Vec<Function>,
    pub never_above: Vec<Function>,
    /// For each of the problem's `requires`, its left side less its right.
    pub requires: Vec<Function>,
    /// What the problem divides by, where that depends on the variable.
    pub divisors: Vec<Function>,
    /// For a general problem, `cases` are these, or else empty.
    pub relaxations: Vec<certificate::Relaxation>,
    /// The signs that the relaxations rest on.
    pub signs: Vec<Row<1>>,
    /// The proofs of the bounds that it uses, once they are found.
    pub used: Vec<Arc<certificate::Certificate>>,
}

struct Reader<'a> {
    lookup: &'a Lookup,
    divisors: RefCell<Vec<Function>>,
}

impl From<SyntaxError> for Error {
    fn from(error: SyntaxError) -> Error {
        Error::Unusable(error.to_string())
    }
}

impl Arithmetic for Reader<'_> {
    type Value = Function;
    type Error = Error;

    fn number(&self, digits: &str) -> Result<Function> {
        Ok(Int::from_digits(digits).ok_or(SyntaxError::Unexpected(1))?.into())
    }

    fn name(&self, name: &str) -> Result<Function> {
        Ok(self
            .lookup
            .iter()
            .find(|(known, _)| known == name)
            .map_or_else(|| Function::name(name), |(_, value)| value.clone()))
    }

    fn apply(&self, operation: Operation, left: Function, right: Function) -> Result<Function> {
        if operation == Operation::Divide && right.constant().is_none() {
            self.divisors.borrow_mut().push(right.clone());
        }
        let value = match operation {
            Operation::Add => left + right,
            Operation::Subtract => left - right,
            Operation::Multiply => left * right,
            Operation::Divide => left.divide(&right)?,
            Operation::Power => left.power(&right)?,
        };
        Ok(value.limited()?)
    }
}

impl Reader<'_> {
    fn triple(&self, [a, b, c]: &Triple) -> Result<Form> {
        Ok([a.evaluate(self)?, b.evaluate(self)?, c.evaluate(self)?])
    }

    fn case(&self, stated: &certificate::Case, sense: Sense) -> Result<Case> {
        let prefix = Letter::parse_all(&stated.form);
        let mut case =
            Case { prefix, objectives: Vec::new(), rows: Vec::new(), origins: Vec::new() };
        for objective in &stated.objectives {
            let num = Sign::negative_if(sense == Sense::Maximize)
                .times(self.triple(&objective.numerator)?);
            let den = self.triple(&objective.denominator)?;
            if den.iter().all(Function::is_zero) {
                return Err(Error::unusable(
                    "an objective's denominator is zero at these parameters",
                ));
            }
            case.objectives.push(Objective { num, den });
        }
        for (index, constraint) in stated.constraints.iter().enumerate() {
            for row in inequalities(self.triple(&constraint.form)?, constraint.relation) {
                case.rows.push(row);
                case.origins.push(index);
            }
        }
        Ok(case)
    }

    /// The slack of a requirement. One that is a number is tested here, and any other by a proof.
    fn requirement(&self, condition: &Condition) -> Result<Function> {
        let slack = self.slack(condition)?;
        let fails = |Row { form: [x], strict }: &Row<1>| {
            x.constant().is_some_and(|x| x.sign() < i8::from(*strict))
        };
        if inequalities([slack.clone()], condition.relation).iter().any(fails) {
            let values: Vec<String> =
                self.lookup.iter().map(|(name, value)| format!("{name} = {value}")).collect();
            return Err(Error::Requirement(format!(
                "{condition}, which fails for {}",
                values.join(", ")
            )));
        }
        Ok(slack)
    }

    fn slack(&self, condition: &Condition) -> Result<Function> {
        Ok(condition.left.evaluate(self)? - condition.right.evaluate(self)?)
    }
}

/// Refuses values that break a requirement, as far as they decide it.
pub fn check_requirements(stated: &certificate::Problem, values: &Lookup) -> Result<()> {
    let reader = Reader { lookup: values, divisors: RefCell::default() };
    stated.requires.iter().try_for_each(|condition| reader.requirement(condition).map(drop))
}

/// A certificate's formula. Names without a value stay symbols.
pub fn evaluate(formula: &Formula, lookup: &Lookup) -> Result<Function> {
    formula.evaluate(&Reader { lookup, divisors: RefCell::default() })
}

/// A condition's left side less its right, and what it divides by where that is not a number.
pub fn slack(condition: &Condition, lookup: &Lookup) -> Result<(Function, Vec<Function>)> {
    let reader = Reader { lookup, divisors: RefCell::default() };
    Ok((reader.slack(condition)?, reader.divisors.take()))
}

pub fn evaluate_triple(triple: &Triple, lookup: &Lookup) -> Result<Form> {
    Reader { lookup, divisors: RefCell::default() }.triple(triple)
}

/// What must be non-negative or positive, for `form` to stand in the relation to zero.
pub fn inequalities<const N: usize>(form: [Function; N], relation: Relation) -> Vec<Row<N>> {
    let strict = matches!(relation, Relation::Less | Relation::Greater);
    let negated = |form: &[Function; N]| Row { form: form.each_ref().map(|c| -c), strict };
    match relation {
        Relation::Less | Relation::AtMost => vec![negated(&form)],
        Relation::Equal => vec![Row { form: form.clone(), strict }, negated(&form)],
        Relation::AtLeast | Relation::Greater => vec![Row { form, strict }],
    }
}

/// A form as a formula in k and l.
pub fn linear(form: &Form) -> Function {
    crate::algebra::dot::<Function>(
        form,
        &[Function::name("k"), Function::name("l"), Function::ONE],
    )
}

impl Instance {
    pub fn new(stated: &Arc<certificate::Problem>, values: &Lookup) -> Result<Instance> {
        let value = |name: &String| {
            let authors = authors_name(stated, name);
            let found = values.iter().find(|(known, _)| known == name || known == authors);
            let (_, value) = found.ok_or_else(|| Error::UnsetParameter(authors.into()))?;
            let is_fraction = || !value.parts().1.constant().is_some_and(|den| den.is_one());
            if stated.integers.contains(name) && is_fraction() {
                return Err(Error::Requirement(format!(
                    "{authors} to be an integer, and it is {value}"
                )));
            }
            Ok((name.clone(), value.clone()))
        };
        let parameters: Vec<(String, Function)> =
            stated.parameters.iter().map(value).collect::<Result<_>>()?;
        let reader = Reader { lookup: &parameters, divisors: RefCell::default() };
        let requires = stated
            .requires
            .iter()
            .map(|condition| reader.requirement(condition))
            .collect::<Result<_>>()?;
        let cases = stated
            .cases
            .iter()
            .map(|case| reader.case(case, stated.sense))
            .collect::<Result<_>>()?;
        let limits = |formulas: &[Formula]| {
            formulas.iter().map(|limit| limit.evaluate(&reader)).collect::<Result<_>>()
        };
        let never_below = limits(&stated.never_below)?;
        let never_above = limits(&stated.never_above)?;
        let own =
            parameters.iter().map(|(_, value)| value).filter(|value| value.constant().is_none());
        let divisors = reader
            .divisors
            .take()
            .into_iter()
            .chain(own.map(|value| value.parts().1.into()))
            .collect();
        Ok(Instance {
            stated: stated.clone(),
            parameters,
            never_below,
            never_above,
            cases,
            requires,
            divisors,
            relaxations: Vec::new(),
            signs: Vec::new(),
            used: Vec::new(),
        })
    }

    /// The instance with these for its cases, if there are any.
    pub fn relaxed(mut self, relaxations: &[certificate::Relaxation]) -> Result<Instance> {
        if !relaxations.is_empty() {
            let reader = Reader { lookup: &self.parameters, divisors: RefCell::default() };
            let cases = relaxations.iter().map(|own| reader.case(&own.case, self.stated.sense));
            self.cases = cases.collect::<Result<_>>()?;
            self.divisors.extend(reader.divisors.take());
            self.relaxations = relaxations.into();
        }
        Ok(self)
    }

    /// One of `cases`, as it is written.
    pub fn written(&self, case: usize) -> &certificate::Case {
        self.relaxations.get(case).map_or(&self.stated.cases[case], |own| &own.case)
    }

    /// The instance that a claim is about.
    pub fn of_claim(claim: &certificate::Claim) -> Result<Instance> {
        let values =
            claim.parameters.iter().map(|(name, value)| Ok((name.clone(), evaluate(value, &[])?)));
        Instance::new(&claim.problem, &values.collect::<Result<Vec<_>>>()?)
    }

    /// The instance where the variable is `x`.
    pub fn at(&self, x: &crate::algebra::Rational) -> Result<Instance> {
        let values =
            self.parameters.iter().map(|(name, value)| Ok((name.clone(), value.at(x)?.into())));
        Instance::new(&self.stated, &values.collect::<Result<Vec<_>>>()?)?
            .relaxed(&self.relaxations)
    }

    /// Turns a value of the stated problem into one of the minimising problem, and back.
    pub fn oriented(&self, value: Function) -> Function {
        if self.stated.sense == Sense::Maximize { -&value } else { value }
    }
}

impl Case {
    /// The rows that a refutation numbers: the constraints, each denominator with its sign, and
    /// that each objective breaks the level.
    pub fn system(&self, signs: &[Sign], level: Option<&Level>) -> Vec<Row> {
        let signed = || self.objectives.iter().zip(signs);
        let mut rows = Vec::with_capacity(self.rows.len() + 2 * signs.len());
        rows.extend_from_slice(&self.rows);
        rows.extend(signed().map(|(objective, sign)| Row {
            form: sign.times(objective.den.clone()),
            strict: true,
        }));
        if let Some(Level { value, strict }) = level {
            rows.extend(signed().map(|(objective, sign)| Row {
                form: sign.times(objective.below(value)),
                strict: !strict,
            }));
        }
        rows
    }
}
