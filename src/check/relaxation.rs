//! A bound for a general case is proved on a linear-fractional case that does at least as well.
//! The rows of the general case are not negative at a feasible point with the value V. Multiplied
//! by linear forms that are not negative there, they add up to each constraint of the
//! relaxation, and to V·D − N for each of its objectives N/D.

use super::budget::Budget;
use super::instance::{Case, Instance, Objective};
use super::integers::matrix;
use super::process::repeat;
use super::reading::Names;
use super::rejection::{Checked, Reason, at_most, require};
use super::scope::{Ratio, Scope, Vector};
use super::sum::Positivity;
use super::typed::{Quotient, Reader};
use crate::certificate::{
    self, Arithmetic, Consequence, General, LARGEST_NUMERAL, Operation, Problem, Relation,
    Relaxation, Sense, Triple,
};

/// A function that has the wanted sign at every feasible point.
struct Row {
    function: Quotient,
    wanted: Positivity,
}

/// The rows of the constraints, of which an equation has two; then those of the objectives.
fn rows(general: &General, sense: Sense, reader: &Reader) -> Checked<Vec<Row>> {
    let mut rows = Vec::new();
    let mut add = |larger: &Quotient, smaller: &Quotient, wanted| {
        let function = reader.apply(Operation::Subtract, larger.clone(), smaller.clone())?;
        rows.push(Row { function, wanted });
        Ok::<_, Reason>(())
    };
    for constraint in &general.constraints {
        let left = reader.read(&constraint.left)?;
        let right = reader.read(&constraint.right)?;
        let is_strict = matches!(constraint.relation, Relation::Less | Relation::Greater);
        let wanted = if is_strict { Positivity::Positive } else { Positivity::NonNegative };
        if !matches!(constraint.relation, Relation::Less | Relation::AtMost) {
            add(&left, &right, wanted)?;
        }
        if !matches!(constraint.relation, Relation::Greater | Relation::AtLeast) {
            add(&right, &left, wanted)?;
        }
    }
    let value = reader.name("value")?;
    for objective in &general.objectives {
        let objective = reader.read(objective)?;
        match sense {
            Sense::Minimize => add(&value, &objective, Positivity::NonNegative)?,
            Sense::Maximize => add(&objective, &value, Positivity::NonNegative)?,
        }
    }
    Ok(rows)
}

struct Link<'a> {
    reader: Reader<'a>,
    rows: Vec<Row>,
    /// The corners of the triangle, under the form of the relaxation.
    corners: Vec<Vector>,
    /// The constraints of the relaxation that have been shown so far.
    shown: Vec<(&'a Triple, Positivity)>,
    parameters: &'a [(&'a str, Ratio)],
    scope: &'a Scope<'a>,
}

impl Link<'_> {
    fn at_corner(&self, form: &Vector, corner: &Vector, wanted: Positivity) -> Checked<bool> {
        self.scope.has_sign(&self.scope.dot(form, corner)?.num, wanted)
    }

    fn is_shown(&self, form: &Triple, wanted: Positivity) -> bool {
        self.shown.contains(&(form, wanted)) || self.shown.contains(&(form, Positivity::Positive))
    }

    /// Whether each form was shown to have the sign; or has it at the corners, and so at every
    /// pair.
    fn are_signed(&self, forms: &[Triple], wanted: Positivity) -> Checked<bool> {
        for form in forms.iter().filter(|form| !self.is_shown(form, wanted)) {
            let form = self.scope.vector(form, Names::Only(self.parameters))?;
            for corner in &self.corners {
                if !self.at_corner(&form, corner, wanted)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn times(&self, function: Quotient, forms: &[Triple]) -> Checked<Quotient> {
        at_most(forms.len(), 16, "the number of factors")?;
        forms.iter().try_fold(function, |product, form| {
            self.reader.apply(Operation::Multiply, product, self.reader.linear(form)?)
        })
    }

    /// Requires that the target has the wanted sign at every feasible point.
    fn require_follows(&self, target: Quotient, wanted: Positivity, sum: &Consequence) -> Checked {
        at_most(sum.terms.len(), 64, "the length of a combination")?;
        let mut total = self.reader.number("0")?;
        let mut is_signed = wanted == Positivity::NonNegative;
        let one = Row { function: self.reader.number("1")?, wanted: Positivity::Positive };
        for term in &sum.terms {
            let row = term.row.map_or(Some(&one), |index| self.rows.get(index));
            let row = row.ok_or(Reason::Mismatch("there is no such row"))?;
            require(self.are_signed(&term.factors, Positivity::NonNegative)?, || {
                Reason::NegativeFactor
            })?;
            is_signed = is_signed
                || (row.wanted == Positivity::Positive
                    && self.are_signed(&term.factors, row.wanted)?);
            let product = self.times(row.function.clone(), &term.factors)?;
            total = self.reader.apply(Operation::Add, total, product)?;
        }
        require(self.are_signed(&sum.scale, Positivity::Positive)?, || Reason::NegativeFactor)?;
        let is_equal = self.reader.are_equal(&total, &self.times(target, &sum.scale)?)?;
        require(is_equal && is_signed, || Reason::NoConsequence)
    }

    /// From V·D ≥ N it follows that V ≥ N/D, since D > 0. Either that was shown; or D is not
    /// negative at a corner, and where it vanishes N > 0, which V·D ≥ N rules out.
    fn require_below(
        &self,
        stated: &certificate::Objective,
        oriented: &Objective,
        sense: Sense,
        sum: &Consequence,
    ) -> Checked {
        let is_shown = self.is_shown(&stated.denominator, Positivity::Positive);
        for corner in self.corners.iter().filter(|_| !is_shown) {
            let is_positive = |form| self.at_corner(form, corner, Positivity::Positive);
            let is_allowed = self.at_corner(&oriented.den, corner, Positivity::NonNegative)?
                && (is_positive(&oriented.den)? || is_positive(&oriented.num)?);
            require(is_allowed, || Reason::NegativeFactor)?;
        }
        let reader = &self.reader;
        let level = self.times(reader.name("value")?, std::slice::from_ref(&stated.denominator))?;
        let numerator = reader.linear(&stated.numerator)?;
        let target = match sense {
            Sense::Minimize => reader.apply(Operation::Subtract, level, numerator)?,
            Sense::Maximize => reader.apply(Operation::Subtract, numerator, level)?,
        };
        self.require_follows(target, Positivity::NonNegative, sum)
    }
}

/// A reader for which the coordinates of this pair are those of the linear forms.
fn reader<'a>(
    problem: &'a Problem,
    pair: usize,
    instance: &Instance<'a>,
    budget: &'a Budget,
) -> Checked<Reader<'a>> {
    let own = *problem.pairs().get(pair).ok_or(Reason::Mismatch("there is no such pair"))?;
    let mut names = own.to_vec();
    names.extend(problem.unknowns().into_iter().filter(|name| !own.contains(name)));
    names.extend(problem.parameters.iter().map(String::as_str).chain(["value"]));
    let mut numerals = Vec::new();
    for (name, value) in &instance.parameters {
        let Some(value) = value.fraction() else { continue };
        let whole = budget.exact_div(&value.num, &value.den)?.and_then(|whole| whole.short());
        let numeral = whole.and_then(|whole| u8::try_from(whole).ok());
        numerals.extend(numeral.filter(|own| *own <= LARGEST_NUMERAL).map(|own| (*name, own)));
    }
    Ok(Reader::with_names(names, numerals, budget))
}

/// The relaxation at the parameters, once it is shown to be one.
pub fn check<'a>(
    relaxation: &'a Relaxation,
    stated: &certificate::Case,
    problem: &Problem,
    instance: &Instance,
    scope: &Scope,
) -> Checked<Case<'a>> {
    let Relaxation { pair, case, sums } = relaxation;
    let general =
        stated.general.as_ref().ok_or(Reason::Mismatch("only a general case is relaxed"))?;
    at_most(sums.len(), 256, "the size of a relaxation")?;
    let is_shaped = case.form == if *pair == 0 { stated.form.as_str() } else { "" }
        && case.general.is_none()
        && sums.len() == case.objectives.len() + case.constraints.len();
    require(is_shaped, || {
        Reason::Mismatch("a relaxation has its pair's form, and a sum for each line")
    })?;
    let relaxed = instance.read_case(case, scope)?;
    let corners = matrix([[0, 1, 1], [0, 1, 2], [1, 1, 2]]).into_iter();
    let corners = corners.map(|corner| repeat(scope, &case.form, 1, corner.map(Ratio::integer)));
    let reader = reader(problem, *pair, instance, scope.budget)?;
    let mut link = Link {
        shown: Vec::new(),
        rows: rows(general, problem.sense, &reader)?,
        reader,
        corners: corners.collect::<Checked<_>>()?,
        parameters: &instance.parameters,
        scope,
    };
    for (constraint, sum) in case.constraints.iter().zip(&sums[case.objectives.len()..]) {
        let wanted = match (constraint.relation, &constraint.typed, &constraint.factor) {
            (Relation::Greater, None, None) => Positivity::Positive,
            (Relation::AtLeast, None, None) => Positivity::NonNegative,
            _ => return Err(Reason::NoConsequence),
        };
        let sum = sum.as_ref().ok_or(Reason::NoConsequence)?;
        link.require_follows(link.reader.linear(&constraint.form)?, wanted, sum)?;
        link.shown.push((&constraint.form, wanted));
    }
    for ((objective, oriented), sum) in case.objectives.iter().zip(&relaxed.objectives).zip(sums) {
        match (&objective.typed, sum) {
            (Some(typed), None) if general.objectives.contains(typed) => {
                link.reader.check_objective(objective)?
            }
            (None, Some(sum)) => link.require_below(objective, oriented, problem.sense, sum)?,
            _ => return Err(Reason::NoConsequence),
        }
    }
    Ok(relaxed)
}
