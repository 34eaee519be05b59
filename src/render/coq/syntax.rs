//! Formulas as Coq terms of type Q.

use crate::algebra::{Binding, Expr, Function, Rational, Sign};
use crate::pairs::Letter;
use crate::problem::{Form, GREEK, Instance, Objective, Row, linear};
use crate::symbolic::sides;
use crate::theorem::Tree;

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
        return "no_process".into();
    }
    list(letters.iter().map(|letter| letter.to_char().to_string()))
}

/// The tree as a term. Children come after their parent, so the terms are built from the end.
pub fn tree(tree: &Tree) -> String {
    let mut terms: Vec<Option<String>> = vec![None; tree.0.len()];
    for (index, node) in tree.0.iter().enumerate().rev() {
        let [cuts, mirrored] =
            node.cuts.each_ref().map(|cuts| list(cuts.iter().map(|cut| number(cut) + "%Z")));
        let [a, ba] = node
            .children
            .map(|child| child.and_then(|child| terms[child].take()).unwrap_or("Leaf".into()));
        terms[index] = Some(format!("(Node {cuts} {mirrored} {a} {ba})"));
    }
    terms.into_iter().next().flatten().unwrap_or("Leaf".into())
}

/// That the pair, given as its two names, is in the image of the set under the letters.
pub fn membership(prefix: &[Letter], set: &str, pair: &str) -> String {
    if prefix.is_empty() {
        format!("{set} {pair}")
    } else {
        format!("of_form {} {set} {pair}", letters(prefix))
    }
}

/// Text that can neither end a comment nor open a string or another comment inside it.
pub fn comment(text: &str) -> String {
    text.replace('"', "'").replace("(*", "( *").replace("*)", "* )")
}

/// Coq has a notation of its own for a quotient of two numbers.
fn is_literal(expr: &Expr) -> bool {
    matches!(expr, Expr::Quotient(parts) if parts.iter().all(Expr::is_number))
}

/// Whether no coefficient has the variable in its denominator.
fn is_polynomial(form: &Form) -> bool {
    form.iter().all(|c| c.parts().1.constant().is_some())
}

#[derive(Clone)]
pub struct Syntax {
    /// The variable's name here, which is its own unless that could clash with Coq's or the
    /// library's.
    pub variable: String,
    /// The index of the tails: its own name, and its name here.
    index: Option<(String, String)>,
    /// Other names, each with what stands for it here.
    renamed: Vec<(String, String)>,
}

impl Syntax {
    pub fn new(variable: &str) -> Syntax {
        let is_greek = GREEK.iter().any(|(name, _)| *name == variable);
        let is_safe = (is_greek && !["beta", "delta", "zeta"].contains(&variable))
            || ["r", "n", "j", "s", "t", "a", "b"].contains(&variable);
        let variable = if is_safe { variable } else { "x" }.into();
        Syntax { variable, index: None, renamed: Vec::new() }
    }

    pub fn with_names(mut self, renamed: impl IntoIterator<Item = (String, String)>) -> Syntax {
        self.renamed.extend(renamed);
        self
    }

    pub fn name<'a>(&'a self, name: &'a str) -> &'a str {
        match self.renamed.iter().chain(&self.index).find(|(own, _)| own == name) {
            Some((_, here)) => here,
            None if name == "k" || name == "l" => name,
            None => &self.variable,
        }
    }

    pub fn with_index(mut self, index: Option<&str>) -> Syntax {
        self.index = index.map(|own| {
            let is_safe = ["m", "n", "j"].contains(&own) && own != self.variable;
            (own.into(), if is_safe { own } else { "i" }.into())
        });
        self
    }

    /// The variable that runs over integers.
    pub fn integer(&self) -> &str {
        self.index.as_ref().map_or(&self.variable, |(_, here)| here)
    }

    fn operand(&self, expr: &Expr, needed: Binding) -> String {
        let text = self.formula(expr);
        if expr.binding() < needed && !is_literal(expr) { format!("({text})") } else { text }
    }

    fn sum(&self, terms: &[(Sign, Expr)]) -> String {
        let signed = terms.iter().enumerate().map(|(index, (sign, term))| match (index, sign) {
            (0, Sign::Positive) => self.operand(term, Binding::Quotient),
            // In Coq a leading minus binds more tightly than a product.
            (0, Sign::Negative) => format!("- ({})", self.formula(term)),
            (_, Sign::Positive) => format!(" + {}", self.operand(term, Binding::Quotient)),
            (_, Sign::Negative) => format!(" - {}", self.operand(term, Binding::Quotient)),
        });
        signed.collect()
    }

    fn formula(&self, expr: &Expr) -> String {
        let joined = |items: &[Expr], separator: &str, needed| {
            items.iter().map(|item| self.operand(item, needed)).collect::<Vec<_>>().join(separator)
        };
        match expr {
            Expr::Name(name) => self.name(name).into(),
            Expr::Sum(terms) => self.sum(terms),
            Expr::Product(factors) => joined(factors, " * ", Binding::Power),
            Expr::Quotient(parts) if is_literal(expr) => format!("({} # {})", parts[0], parts[1]),
            Expr::Quotient(parts) => {
                format!("({}) / ({})", self.formula(&parts[0]), self.formula(&parts[1]))
            }
            Expr::Power(parts) => joined(&**parts, " ^ ", Binding::Atom),
            // A function's tree has no roots, calls or decimals.
            _ => expr.to_string(),
        }
    }

    pub fn function(&self, f: &Function) -> String {
        match (f.constant(), f.parts()) {
            (Some(x), _) => number(x),
            (None, (_, den)) if den.constant().is_some() => self.formula(&Expr::distributed(f)),
            // The tactics look for a quotient at the top, so the sign stays in the numerator.
            (None, (num, den)) => {
                self.formula(&Expr::Quotient(Box::new([(&num).into(), (&den).into()])))
            }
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

    /// A quotient among the coefficients is left as it is, so that `ring` can match the form with
    /// its triple.
    pub fn form(&self, form: &Form) -> String {
        if is_polynomial(form) {
            return self.function(&linear(form));
        }
        let terms = form.iter().zip([" * k", " * l", ""]).filter(|(c, _)| !c.is_zero());
        terms.map(|(c, name)| self.atom(c) + name).collect::<Vec<_>>().join(" + ")
    }

    pub fn inequality(&self, row: &Row) -> String {
        let [larger, smaller] = match is_polynomial(&row.form) {
            true => sides(&row.form).map(|side| self.function(&side)),
            false => [self.form(&row.form), "0".into()],
        };
        format!("{smaller} {} {larger}", if row.strict { "<" } else { "<=" })
    }

    /// An objective of the stated problem.
    pub fn objective(&self, Objective { num, den }: &Objective, instance: &Instance) -> String {
        let top = self.form(&num.clone().map(|c| instance.oriented(c)));
        if *den == [Function::ZERO, Function::ZERO, Function::ONE] {
            top
        } else {
            format!("({top}) / ({})", self.form(den))
        }
    }

    /// The library's lists `rows` and `objectives` for a case.
    pub fn data(&self, instance: &Instance, case: usize, signs: &[Sign]) -> [String; 2] {
        let case = &instance.cases[case];
        let rows = list(
            case.rows.iter().map(|row| format!("({}, {})", row.strict, self.triple(&row.form))),
        );
        let objectives = case.objectives.iter().zip(signs).map(|(own, sign)| {
            let sign = if *sign == Sign::Negative { "(-1)" } else { "1" };
            let num = self.triple(&own.num.clone().map(|c| instance.oriented(c)));
            let den = self.triple(&own.den);
            format!("Objective {sign} {num} {den} (fun k l => {})", self.objective(own, instance))
        });
        [
            format!("pose (rows := {rows} : list row)."),
            format!("pose (objectives := {}).", list(objectives)),
        ]
    }
}
