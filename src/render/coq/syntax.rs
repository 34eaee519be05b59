//! Formulas as Coq terms of type Q.

use crate::algebra::{Function, Int, Poly, Rational, Symbol};
use crate::pairs::Letter;
use crate::problem::{Form, GREEK, Instance, Row};
use crate::symbolic::sides;

pub fn number(x: &Rational) -> String {
    match (x.den().is_one(), x.sign()) {
        (true, 0 | 1) => x.to_string(),
        (true, _) => format!("({x})"),
        (false, _) => format!("({} # {})", x.num(), x.den()),
    }
}

pub fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join("; "))
}

pub fn letters(letters: &[Letter]) -> String {
    if letters.is_empty() {
        "no_process".into()
    } else {
        list(letters.iter().map(|letter| letter.to_char().to_string()))
    }
}

/// That (k, l) is in the image of the set under the letters.
pub fn membership(prefix: &[Letter], set: &str) -> String {
    if prefix.is_empty() { format!("{set} k l") } else { format!("of_form {} {set} k l", letters(prefix)) }
}

/// Text that can neither end a comment nor open a string or another comment inside it.
pub fn comment(text: &str) -> String {
    text.replace('"', "'").replace("(*", "( *").replace("*)", "* )")
}

pub struct Syntax {
    /// The variable's name here, which is its own unless that could clash with Coq's or the library's.
    pub variable: String,
}

/// Terms with their signs, as a sum.
fn sum(terms: impl IntoIterator<Item = (i8, String)>) -> String {
    let mut terms = terms.into_iter();
    let first = terms.next().map_or("0".into(), |(sign, term)| if sign < 0 { format!("- ({term})") } else { term });
    terms.fold(first, |sum, (sign, term)| format!("{sum} {} {term}", if sign < 0 { '-' } else { '+' }))
}

impl Syntax {
    pub fn new(variable: &str) -> Syntax {
        let safe = GREEK.iter().any(|(name, _)| *name == variable && !["beta", "delta", "zeta"].contains(name))
            || ["r", "n", "j", "s", "t", "a", "b"].contains(&variable);
        Syntax { variable: if safe { variable } else { "x" }.into() }
    }

    fn poly(&self, p: &Poly, den: &Int) -> String {
        sum(p.ordered_terms().into_iter().map(|(monomial, c)| {
            let size = Rational::new(c.abs(), den.clone());
            let names = monomial.0.iter().filter_map(|(symbol, exponent)| {
                let Symbol::Name(name) = symbol else { return None };
                let name = if ["k", "l"].contains(&&**name) { name } else { self.variable.as_str() };
                Some(if *exponent == 1 { name.to_owned() } else { format!("{name} ^ {exponent}") })
            });
            let exponentials = monomial.exponentials().into_values().map(|base| format!("{base} ^ {}", self.variable));
            let coefficient = (size != Rational::ONE || monomial.0.is_empty()).then(|| number(&size));
            (c.sign(), coefficient.into_iter().chain(exponentials).chain(names).collect::<Vec<_>>().join(" * "))
        }))
    }

    pub fn function(&self, f: &Function) -> String {
        let (num, den) = f.parts();
        match (f.constant(), den.constant()) {
            (Some(x), _) => number(x),
            (None, Some(den)) => self.poly(&num, &den),
            (None, None) => format!("({}) / ({})", self.poly(&num, &Int::ONE), self.poly(&den, &Int::ONE)),
        }
    }

    pub fn atom(&self, f: &Function) -> String {
        if f.constant().is_some() { self.function(f) } else { format!("({})", self.function(f)) }
    }

    pub fn triple(&self, triple: &Form) -> String {
        format!("(T {})", triple.each_ref().map(|x| self.atom(x)).join(" "))
    }

    pub fn matrix(&self, rows: &[Form; 3]) -> String {
        format!("({})", rows.each_ref().map(|row| self.triple(row)).join(", "))
    }

    /// A quotient among the coefficients is left as it is, so that `ring` can match the form with its triple.
    pub fn form(&self, form: &Form) -> String {
        if form.iter().all(|c| c.parts().1.constant().is_some()) {
            return self.function(&crate::problem::linear(form));
        }
        sum(form
            .iter()
            .zip([" * k", " * l", ""])
            .filter(|(c, _)| !c.is_zero())
            .map(|(c, name)| (1, self.atom(c) + name)))
    }

    pub fn inequality(&self, row: &Row) -> String {
        let [larger, smaller] = match row.form.iter().all(|c| c.parts().1.constant().is_some()) {
            true => sides(&row.form).map(|side| self.function(&side)),
            false => [self.form(&row.form), "0".into()],
        };
        format!("{smaller} {} {larger}", if row.strict { "<" } else { "<=" })
    }

    /// An objective of the stated problem.
    pub fn objective(&self, (num, den): &(Form, Form), instance: &Instance) -> String {
        match (self.form(&num.clone().map(|c| instance.oriented(c))), self.form(den)) {
            (num, one) if one == "1" => num,
            (num, den) => format!("({num}) / ({den})"),
        }
    }

    /// The library's lists `rows` and `objectives` for a case.
    pub fn data(&self, instance: &Instance, case: usize, negative: &[bool]) -> [String; 2] {
        let case = &instance.cases[case];
        let rows = list(case.rows.iter().map(|row| format!("({}, {})", row.strict, self.triple(&row.form))));
        let objectives = case.objectives.iter().zip(negative).map(|(own @ (num, den), negative)| {
            let (sign, num) = (if *negative { "(-1)" } else { "1" }, num.clone().map(|c| instance.oriented(c)));
            format!(
                "Objective {sign} {} {} (fun k l => {})",
                self.triple(&num),
                self.triple(den),
                self.objective(own, instance)
            )
        });
        [format!("pose (rows := {rows} : list row)."), format!("pose (objectives := {}).", list(objectives))]
    }
}
