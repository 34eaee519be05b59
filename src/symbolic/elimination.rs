//! Fourier-Motzkin elimination of the free variables of a general case. A row in which a variable
//! has a positive coefficient, and one in which it has a negative one, give a row without it. Each
//! coefficient must be a product of linear forms with one sign at the feasible pairs. A row that
//! cannot be treated so is left out, and what remains still does at least as well as the case.

use super::feasible_signs::{FeasibleSigns, Product, constant_form, written};
use super::obligation::SignAt;
use crate::algebra::{Factored, Function, Poly, Sign};
use crate::certificate::{self, Constraint, General, Relation, Relaxation};
use crate::error::Result;
use crate::problem::{Form, Instance, Row, System, VALUE, coefficients, evaluate, objective};

const MOST_ROWS: usize = 200;

/// A polynomial that is the sum of the terms.
#[derive(Clone)]
struct Derived {
    polynomial: Poly,
    terms: Vec<Product>,
}

impl Derived {
    fn times(&self, factors: &Signed) -> Derived {
        let terms = self.terms.iter().map(|term| term.times(&factors.forms));
        Derived { polynomial: &self.polynomial * &factors.size, terms: terms.collect() }
    }
}

/// A polynomial as a sign, times a product of forms that are not negative at a feasible pair.
struct Signed {
    sign: Sign,
    size: Poly,
    forms: Vec<Form>,
}

pub struct Elimination {
    pub relaxation: Relaxation,
    /// What the parameters must keep to, where they move.
    pub signs: Vec<Row<1>>,
    /// Whether nothing was left out.
    pub is_exact: bool,
    /// The variable with which the last row that held the value went.
    pub unbounded_in: Option<String>,
}

struct Eliminator<'a> {
    instance: &'a Instance,
    /// The unknowns other than the pair, which is called k and l here.
    others: Vec<String>,
    signs: FeasibleSigns<'a>,
    sign: SignAt<'a>,
    is_exact: bool,
}

impl Eliminator<'_> {
    fn linear(&self, p: &Poly) -> Option<Form> {
        let function = Function::from(p.clone());
        let mut others = self.others.iter().map(String::as_str).chain([VALUE]);
        coefficients(p).filter(|_| !others.any(|name| function.depends_on(name)))
    }

    fn signed(&self, p: &Poly) -> Option<Signed> {
        let Factored { unit, powers } = Factored::of(p);
        let mut sign = Sign::negative_if(unit.sign() < 0);
        let mut forms = Vec::new();
        if !unit.abs().is_one() {
            forms.push(constant_form(unit.abs().into()));
        }
        for (factor, exponent) in powers {
            let form = self.linear(&factor)?;
            let own = [Sign::Positive, Sign::Negative]
                .into_iter()
                .find(|own| self.signs.has_sign(&own.times(form.clone()), false))?;
            for _ in 0..exponent {
                forms.push(own.times(form.clone()));
                sign = Sign::negative_if(sign != own);
            }
        }
        Some(Signed { sign, size: sign.of::<Poly>(p.clone()), forms })
    }

    /// The row, times its denominator.
    fn cleared(&self, index: usize, row: &Function) -> Option<Derived> {
        let (num, den) = row.parts();
        let Signed { sign, forms, .. } = self.signed(&den)?;
        let terms = vec![Product { row: Some(index), factors: forms }];
        Some(Derived { polynomial: sign.of::<Poly>(num), terms })
    }

    /// The constraints that are linear in the pair.
    fn linear_constraints(&self, constraints: &[Row<1>]) -> Vec<(Form, Product)> {
        let linear = |(index, Row { form: [row], .. }): (usize, &Row<1>)| {
            let Derived { polynomial, mut terms } = self.cleared(index, row)?;
            self.linear(&polynomial).zip(terms.pop())
        };
        constraints.iter().enumerate().filter_map(linear).collect()
    }

    fn eliminate(&mut self, rows: Vec<Derived>, name: &str) -> Vec<Derived> {
        let mut kept = Vec::new();
        let mut bounds = Vec::new();
        for row in rows {
            match row.polynomial.in_powers_of_name(name).as_slice() {
                [_] => kept.push(row),
                [_, slope] if let Some(signed) = self.signed(slope) => bounds.push((row, signed)),
                _ => self.is_exact = false,
            }
        }
        let (lower, upper): (Vec<_>, Vec<_>) =
            bounds.iter().partition(|(_, own)| own.sign == Sign::Positive);
        for (low, rise) in &lower {
            for (high, fall) in &upper {
                let [first, second] = [low.times(fall), high.times(rise)];
                let terms = [first.terms, second.terms].concat();
                kept.push(Derived { polynomial: first.polynomial + second.polynomial, terms });
            }
        }
        self.is_exact &= kept.len() <= MOST_ROWS;
        kept.truncate(MOST_ROWS);
        kept
    }

    /// The row without its factors that are positive on the triangle, and those factors.
    fn reduced(&self, p: &Poly) -> (Poly, Vec<Form>) {
        let mut rest = p.clone();
        let mut scale = Vec::new();
        let Factored { unit, powers } = Factored::of(p);
        let content =
            Some((Poly::from(unit.abs()), 1)).filter(|_| !unit.abs().is_one() && !unit.is_zero());
        for (factor, exponent) in powers.into_iter().chain(content) {
            let Some(Signed { size, forms, .. }) = self.signed(&factor) else { continue };
            if forms.iter().all(|form| self.signs.on_triangle(form, true)) {
                for _ in 0..exponent {
                    rest = rest.div_exact(&size).unwrap_or_default();
                    scale.extend(forms.iter().cloned());
                }
            }
        }
        (rest, scale)
    }

    /// The objective N/D for the row V·D − N, if the checker can see that D is positive.
    fn objective(&mut self, constant: &Poly, slope: &Poly) -> Option<certificate::Objective> {
        let sense = Sign::negative_if(self.instance.oriented(Function::ONE) != Function::ONE);
        let den = sense.times(self.linear(slope)?);
        let cost = Sign::Negative.times(self.linear(constant)?);
        let mut signs = Vec::new();
        for (below, above) in
            self.signs.at_corners(&den).into_iter().zip(self.signs.at_corners(&cost))
        {
            signs.push(Row { form: [if below.is_zero() { above } else { below }], strict: true });
        }
        if signs.iter().all(|Row { form: [own], .. }| (self.sign)(own) > 0) {
            self.signs.moving.extend(signs);
        } else if self.signs.has_sign(&den, true) {
            self.signs.rely_on(&den, true);
        } else {
            return None;
        }
        Some(certificate::Objective {
            typed: None,
            numerator: written(&sense.times(cost)),
            denominator: written(&den),
        })
    }

    /// Adds the rows that are linear in the pair to the relaxation.
    fn write(&mut self, rows: &[Derived], relaxation: &mut Relaxation) {
        let Relaxation { case, sums, .. } = relaxation;
        let mut constraints = Vec::new();
        let mut seen = Vec::new();
        for row in rows {
            let (rest, scale) = self.reduced(&row.polynomial);
            let (sum, is_strict) = self.signs.consequence(&row.terms, &scale);
            let is_plain = rest.constant().is_some_and(|own| own.sign() >= i8::from(is_strict));
            if is_plain || seen.contains(&(rest.clone(), is_strict)) {
                continue;
            }
            seen.push((rest.clone(), is_strict));
            match rest.in_powers_of_name(VALUE).as_slice() {
                [constant, slope] if let Some(own) = self.objective(constant, slope) => {
                    case.objectives.push(own);
                    sums.push(Some(sum));
                }
                [_] if let Some(form) = self.linear(&rest) => {
                    constraints.push((Row { form, strict: is_strict }, sum));
                }
                _ => self.is_exact = false,
            }
        }
        for (Row { form, strict }, sum) in self.signs.drawn.drain(..).chain(constraints) {
            let relation = if strict { Relation::Greater } else { Relation::AtLeast };
            let form = written(&form);
            case.constraints.push(Constraint { typed: None, factor: None, form, relation });
            sums.push(Some(sum));
        }
    }
}

/// The relaxation of a general case to one of its pairs.
pub fn relax(
    instance: &Instance,
    general: &General,
    form: &str,
    pair: usize,
    sign: SignAt,
) -> Result<Elimination> {
    let problem = &instance.stated;
    let form = if pair == 0 { form } else { "" };
    // The pair changes names with the first, so that it is k and l.
    let mut swapped = instance.numeral_values();
    for (own, first) in problem.pairs()[pair].into_iter().zip(["k", "l"]) {
        swapped.extend([
            (own.to_owned(), Function::name(first)),
            (first.to_owned(), Function::name(own)),
        ]);
    }
    let system = System::new(general, problem.sense, &swapped)?;
    let rows = system.rows(&Function::name(VALUE));

    let mut eliminator = Eliminator {
        instance,
        others: problem.unknowns().into_iter().skip(2).map(String::from).collect(),
        signs: FeasibleSigns::new(
            instance,
            form,
            rows.iter().map(|row| row.strict).collect(),
            sign,
        ),
        sign,
        is_exact: true,
    };
    eliminator.signs.given = eliminator.linear_constraints(&system.constraints);
    let case = certificate::Case {
        form: form.into(),
        objectives: Vec::new(),
        constraints: Vec::new(),
        general: None,
    };
    let mut relaxation = Relaxation { pair, case, sums: Vec::new() };
    if !instance.is_polynomial(general) {
        return Ok(Elimination {
            relaxation,
            signs: Vec::new(),
            is_exact: false,
            unbounded_in: None,
        });
    }
    let mut derived = Vec::new();
    for (index, Row { form: [row], .. }) in rows.iter().enumerate() {
        // An objective that is linear-fractional already is taken as it is.
        let typed = index.checked_sub(system.constraints.len()).map(|own| &general.objectives[own]);
        let own = typed.map(|typed| evaluate(typed, &swapped)).transpose()?;
        let own = own.filter(|own| !eliminator.others.iter().any(|name| own.depends_on(name)));
        if let Some(own) = own.and_then(|own| objective(&own, typed.cloned())) {
            relaxation.case.objectives.push(own);
            relaxation.sums.push(None);
        } else if let Some(cleared) = eliminator.cleared(index, row) {
            derived.push(cleared);
        } else {
            eliminator.is_exact = false;
        }
    }
    let mut unbounded_in = None;
    let has_value =
        |rows: &[Derived]| rows.iter().any(|row| row.polynomial.in_powers_of_name(VALUE).len() > 1);
    for name in &problem.free {
        let had_value = has_value(&derived);
        derived = eliminator.eliminate(derived, name);
        if had_value && !has_value(&derived) && relaxation.case.objectives.is_empty() {
            unbounded_in = Some(name.clone());
        }
    }
    eliminator.write(&derived, &mut relaxation);
    let Eliminator { signs, is_exact, .. } = eliminator;
    let unbounded_in = unbounded_in.filter(|_| is_exact);
    Ok(Elimination { relaxation, signs: signs.moving, is_exact, unbounded_in })
}
