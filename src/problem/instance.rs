//! A problem at its parameters, always as a minimum: one that maximises has its objectives negated.

use super::Lookup;
use crate::algebra::{Function, Int};
use crate::certificate::{self, Arithmetic, Condition, Formula, Operation, Relation, Sense, SyntaxError, Triple};
use crate::error::{Error, Result};
use crate::pairs::Letter;
use std::cell::RefCell;
use std::sync::Arc;

/// The coefficients of k, l and 1.
pub type Form = [Function; 3];

/// form > 0 if `strict`, and otherwise form ≥ 0.
#[derive(Clone, Debug)]
pub struct Row {
    pub form: Form,
    pub strict: bool,
}

#[derive(Clone, Debug)]
pub struct Case {
    /// (k,l) must be these letters applied to an exponent pair.
    pub prefix: Vec<Letter>,
    /// Numerators and denominators.
    pub objectives: Vec<(Form, Form)>,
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

    fn slack(&self, condition: &Condition) -> Result<Function> {
        Ok(condition.left.evaluate(self)? - condition.right.evaluate(self)?)
    }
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

/// What must be non-negative, or positive where flagged, for `form` to stand in the relation to zero.
pub fn inequalities<const N: usize>(form: [Function; N], relation: Relation) -> Vec<([Function; N], bool)> {
    let negated = form.each_ref().map(|c| -c);
    match relation {
        Relation::Less => vec![(negated, true)],
        Relation::AtMost => vec![(negated, false)],
        Relation::Equal => vec![(form, false), (negated, false)],
        Relation::AtLeast => vec![(form, false)],
        Relation::Greater => vec![(form, true)],
    }
}

/// A form as a formula in k and l.
pub fn linear(form: &Form) -> Function {
    crate::algebra::dot::<Function>(form, &[Function::name("k"), Function::name("l"), Function::ONE])
}

impl Instance {
    pub fn new(stated: &Arc<certificate::Problem>, values: &Lookup) -> Result<Instance> {
        let value = |name: &String| {
            values.iter().find(|(known, _)| known == name).cloned().ok_or_else(|| Error::UnsetParameter(name.clone()))
        };
        let parameters: Vec<(String, Function)> = stated.parameters.iter().map(value).collect::<Result<_>>()?;
        let reader = Reader { lookup: &parameters, divisors: RefCell::default() };
        let requires: Vec<Function> =
            stated.requires.iter().map(|condition| reader.slack(condition)).collect::<Result<_>>()?;
        for (condition, slack) in stated.requires.iter().zip(&requires).filter(|(_, slack)| slack.constant().is_some())
        {
            if inequalities([slack.clone()], condition.relation)
                .iter()
                .any(|([x], strict)| x.eventual_sign() < i8::from(*strict))
            {
                let values: Vec<String> = parameters.iter().map(|(name, value)| format!("{name} = {value}")).collect();
                return Err(Error::Requirement(format!("{condition}, which fails for {}", values.join(", "))));
            }
        }
        let mut cases = Vec::new();
        for case in &stated.cases {
            let mut read = Case {
                prefix: Letter::parse_all(&case.form),
                objectives: Vec::new(),
                rows: Vec::new(),
                origins: Vec::new(),
            };
            for objective in &case.objectives {
                let (num, den) = (reader.triple(&objective.numerator)?, reader.triple(&objective.denominator)?);
                if den.iter().all(Function::is_zero) {
                    return Err(Error::unusable("an objective's denominator is zero at these parameters"));
                }
                read.objectives.push((if stated.sense == Sense::Maximize { num.map(|c| -&c) } else { num }, den));
            }
            for (index, constraint) in case.constraints.iter().enumerate() {
                for (form, strict) in inequalities(reader.triple(&constraint.form)?, constraint.relation) {
                    read.rows.push(Row { form, strict });
                    read.origins.push(index);
                }
            }
            cases.push(read);
        }
        let limits = |formulas: &[Formula]| formulas.iter().map(|limit| limit.evaluate(&reader)).collect::<Result<_>>();
        let never_below = limits(&stated.never_below)?;
        let never_above = limits(&stated.never_above)?;
        let own = parameters.iter().map(|(_, value)| value).filter(|value| value.constant().is_none());
        let divisors = reader.divisors.take().into_iter().chain(own.map(|value| value.parts().1.into())).collect();
        Ok(Instance { stated: stated.clone(), parameters, never_below, never_above, cases, requires, divisors })
    }

    /// The instance that a claim is about.
    pub fn of_claim(claim: &certificate::Claim) -> Result<Instance> {
        let values = claim.parameters.iter().map(|(name, value)| Ok((name.clone(), evaluate(value, &[])?)));
        Instance::new(&claim.problem, &values.collect::<Result<Vec<_>>>()?)
    }

    /// The instance where the variable is `x`.
    pub fn at(&self, x: &crate::algebra::Rational) -> Result<Instance> {
        let values = self.parameters.iter().map(|(name, value)| Ok((name.clone(), value.at(x)?.into())));
        Instance::new(&self.stated, &values.collect::<Result<Vec<_>>>()?)
    }

    /// Turns a value of the stated problem into one of the minimising problem, and back.
    pub fn oriented(&self, value: Function) -> Function {
        if self.stated.sense == Sense::Maximize { -&value } else { value }
    }
}

impl Case {
    /// The rows that a refutation numbers: the constraints, each denominator with its sign, and each objective
    /// below `level`, strictly if the flag is set.
    pub fn system(&self, negative: &[bool], level: Option<(&Function, bool)>) -> Vec<Row> {
        let signed = |form: &Form, negative: bool| if negative { form.each_ref().map(|c| -c) } else { form.clone() };
        let objectives = || {
            self.objectives
                .iter()
                .zip(negative)
                .map(|((num, den), negative)| (signed(num, *negative), signed(den, *negative)))
        };
        let below = level.into_iter().flat_map(|(value, strict)| {
            objectives().map(move |(num, den)| Row { form: [0, 1, 2].map(|i| value * &den[i] - &num[i]), strict })
        });
        self.rows.iter().cloned().chain(objectives().map(|(_, form)| Row { form, strict: true })).chain(below).collect()
    }
}
