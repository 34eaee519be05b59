//! The signs of linear forms at the feasible pairs of a general case. A form has its sign at the
//! corners of the triangle; or it is a multiple of one of the case's linear constraints, plus such
//! a form. Then it becomes a constraint of the relaxation, with that sum for its reason.

use super::obligation::SignAt;
use crate::algebra::{Function, dot};
use crate::certificate::{Consequence, Formula, Summand, Triple};
use crate::pairs::{Letter, image, triangle};
use crate::problem::{Form, Instance, Row, evaluate_triple};

/// A row of the case, or else 1, times linear forms.
#[derive(Clone)]
pub struct Product {
    pub row: Option<usize>,
    pub factors: Vec<Form>,
}

impl Product {
    pub fn times(&self, factors: &[Form]) -> Product {
        Product { row: self.row, factors: [self.factors.as_slice(), factors].concat() }
    }
}

pub fn written(form: &Form) -> Triple {
    form.each_ref().map(Formula::of)
}

pub fn constant_form(value: Function) -> Form {
    [Function::ZERO, Function::ZERO, value]
}

/// `scale` times a form is the sum of the terms.
struct Support {
    terms: Vec<Product>,
    scale: Form,
}

pub struct FeasibleSigns<'a> {
    instance: &'a Instance,
    corners: Vec<Form>,
    sign: SignAt<'a>,
    /// Whether each row of the case is strict.
    strict: Vec<bool>,
    /// The constraints that are linear in the pair, each as the product that gives it.
    pub given: Vec<(Form, Product)>,
    /// The signs that were drawn from those, with their reasons.
    pub drawn: Vec<(Row, Consequence)>,
    /// What the parameters must keep to, where they move.
    pub moving: Vec<Row<1>>,
}

impl<'a> FeasibleSigns<'a> {
    pub fn new(instance: &'a Instance, form: &str, strict: Vec<bool>, sign: SignAt<'a>) -> Self {
        let prefix = Letter::parse_all(form);
        let corners = triangle().0.map(|own| image(&prefix, own.0).map(Function::from)).into();
        FeasibleSigns {
            instance,
            corners,
            sign,
            strict,
            given: Vec::new(),
            drawn: Vec::new(),
            moving: Vec::new(),
        }
    }

    /// A form that is not defined at the parameters gets both signs.
    pub fn at_corners(&self, form: &Form) -> Vec<Function> {
        let Ok(form) = evaluate_triple(&written(form), &self.instance.parameters) else {
            return vec![Function::ONE, -&Function::ONE];
        };
        self.corners.iter().map(|corner| dot::<Function>(&form, corner)).collect()
    }

    pub fn on_triangle(&self, form: &Form, strict: bool) -> bool {
        self.at_corners(form).iter().all(|value| (self.sign)(value) >= i8::from(strict))
    }

    fn is_positive(&self, term: &Product) -> bool {
        term.row.is_none_or(|row| self.strict[row])
            && term.factors.iter().all(|form| self.has_sign(form, true))
    }

    /// The multipliers a/b to try, as [a, b]. Those that work form an interval, and at its ends the
    /// rest vanishes at a corner. The mediants are inside.
    fn multipliers(&self, form: &Form, given: &Form) -> Vec<[Function; 2]> {
        let size = |form: &Form, corner| {
            let value = dot::<Function>(form, corner);
            if self.on_triangle(&constant_form(value.clone()), false) { value } else { -&value }
        };
        let ends = self.corners.iter().map(|corner| [size(form, corner), size(given, corner)]);
        let ends: Vec<[Function; 2]> = ends.collect();
        let mediants = ends.iter().zip(ends.iter().cycle().skip(1));
        let mediants = mediants.map(|([a, b], [c, d])| [a + c, b + d]);
        ends.iter().cloned().chain(mediants).collect()
    }

    fn support(&self, form: &Form, strict: bool) -> Option<Support> {
        let attempt = |given: &Form, product: &Product, [a, b]: [Function; 2]| {
            let rest = [0, 1, 2].map(|i| &b * &form[i] - &a * &given[i]);
            let [multiplier, scale] = [a, b].map(constant_form);
            let terms =
                vec![product.times(&[multiplier]), Product { row: None, factors: vec![rest] }];
            let all_have = |term: &Product, strict| {
                term.factors.iter().all(|own| self.on_triangle(own, strict))
            };
            let is_positive = |term: &Product| {
                term.row.is_none_or(|row| self.strict[row]) && all_have(term, true)
            };
            let works = self.on_triangle(&scale, true)
                && terms.iter().all(|term| all_have(term, false))
                && (!strict || terms.iter().any(is_positive));
            works.then_some(Support { terms, scale })
        };
        self.given.iter().find_map(|(given, product)| {
            self.multipliers(form, given).into_iter().find_map(|own| attempt(given, product, own))
        })
    }

    /// Whether the form is positive, or if not `strict` at least 0, at every feasible pair.
    pub fn has_sign(&self, form: &Form, strict: bool) -> bool {
        self.on_triangle(form, strict) || self.support(form, strict).is_some()
    }

    /// Records what the checker needs to see a sign that the form has.
    pub fn rely_on(&mut self, form: &Form, strict: bool) {
        if self.on_triangle(form, strict) {
            let moving = self.at_corners(form).into_iter().filter(|own| own.constant().is_none());
            return self.moving.extend(moving.map(|value| Row { form: [value], strict }));
        }
        let is_drawn = self.drawn.iter().any(|(row, _)| row.form == *form && row.strict >= strict);
        let Some(Support { terms, scale }) = self.support(form, strict).filter(|_| !is_drawn)
        else {
            return;
        };
        // This sum rests on the corners alone, so that no sign is its own reason.
        let given = std::mem::take(&mut self.given);
        let (sum, strict) = self.consequence(&terms, &[scale]);
        self.given = given;
        self.drawn.push((Row { form: form.clone(), strict }, sum));
    }

    /// The sum of the terms as the certificate has it, and whether it is positive.
    pub fn consequence(&mut self, terms: &[Product], scale: &[Form]) -> (Consequence, bool) {
        let positive = terms.iter().find(|term| self.is_positive(term));
        for form in scale.iter().chain(positive.into_iter().flat_map(|term| &term.factors)) {
            self.rely_on(form, true);
        }
        for form in terms.iter().flat_map(|term| &term.factors) {
            self.rely_on(form, false);
        }
        let summand = |term: &Product| Summand {
            row: term.row,
            factors: term.factors.iter().map(written).collect(),
        };
        let terms = terms.iter().map(summand).collect();
        (Consequence { terms, scale: scale.iter().map(written).collect() }, positive.is_some())
    }
}
