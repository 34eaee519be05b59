//! A theorem and its proof in LaTeX. The sentences are in the templates; here are the formulas.

mod exclusion;
mod piecewise;
mod signs;
mod witness;

use super::{estimate, templates, terminal, tex};
use crate::algebra::{Function, Real};
use crate::certificate::{Over, Range, Relation, Sense};
use crate::error::Result;
use crate::pairs::{Letter, Word};
use crate::problem::{Form, Instance, Row, evaluate, linear};
use crate::symbolic::sides;
use crate::theorem::Reading;
use crate::theorem::Status;
use serde_json::{Value, json};

/// What every part of the document needs.
struct Page<'a> {
    reading: &'a Reading,
    instance: Instance,
    /// The name of the value.
    symbol: &'static str,
    /// The works cited, in the order of their numbers.
    sources: Vec<String>,
    fragment: bool,
}

fn math(tex: impl std::fmt::Display) -> String {
    format!("${tex}$")
}

/// `a`, `a and b`, `a, b and c`.
fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

/// Displays that are one sentence, with a comma after each but the last.
fn displays(formulas: impl IntoIterator<Item = String>, end: &str) -> Vec<String> {
    let formulas: Vec<String> = formulas.into_iter().collect();
    formulas
        .iter()
        .enumerate()
        .map(|(i, formula)| tex::display(&format!("{formula}{}", if i + 1 == formulas.len() { end } else { "," })))
        .collect()
}

fn comparison(strict: bool) -> &'static str {
    tex::relation(if strict { Relation::Greater } else { Relation::AtLeast })
}

fn inequality(row: &Row) -> String {
    let [left, right] = sides(&row.form).map(|side| tex::inline(&side));
    format!("{left}{}{right}", comparison(row.strict))
}

fn objective((num, den): &(Form, Form), instance: &Instance) -> String {
    let whole = Function::cleared(&[num.clone().map(|c| instance.oriented(c)), den.clone()].concat());
    let [num, den] = [0, 3].map(|start| tex::inline(&linear(&[0, 1, 2].map(|i| whole[start + i].clone()))));
    tex::quotient(&num, &den)
}

fn pair_of_form(form: &[Letter]) -> String {
    match form {
        [] => math("(k,l)"),
        _ => math(format!("(k,l)={}(\\kappa,\\lambda)", tex::word(&Word::of_letters(form.to_vec()), ""))),
    }
}

fn merge(context: &mut Value, more: Value) {
    if let (Some(context), Value::Object(more)) = (context.as_object_mut(), more) {
        context.extend(more);
    }
}

impl Page<'_> {
    fn label(&self, index: usize) -> String {
        format!("{}{}", if self.fragment { "S" } else { "" }, index + 1)
    }

    fn cite(&mut self, source: &str) -> String {
        let index = self.sources.iter().position(|known| known == source).unwrap_or(self.sources.len());
        self.sources.extend((index == self.sources.len()).then(|| source.to_owned()));
        format!("[{}]", self.label(index))
    }

    fn symbol(&self) -> String {
        tex::name(self.symbol)
    }

    fn cases(&self) -> Vec<Value> {
        let extreme = if self.reading.problem().sense == Sense::Minimize { "\\max" } else { "\\min" };
        let cases = self.instance.cases.iter().map(|case| {
            let rows: Vec<(&Row, &usize)> = case.rows.iter().zip(&case.origins).collect();
            let constraints = rows.chunk_by(|a, b| a.1 == b.1).map(|group| math(if group.len() == 2 { inequality(group[0].0).replace("\\ge ", "=") } else { inequality(group[0].0) }));
            let each: Vec<String> = case.objectives.iter().map(|own| objective(own, &self.instance)).collect();
            let all = each.join(",\\allowbreak ");
            let value = match each.len() {
                1 => all,
                _ if tex::width(&all) < tex::LINE - 50.0 => format!("{extreme}\\left({all}\\right)"),
                _ => format!("{extreme}\\Bigl({all}\\Bigr)"),
            };
            json!({ "pair": pair_of_form(&case.prefix), "constraints": listed(constraints), "objective": tex::display(&format!("{}={value}.", self.symbol())) })
        });
        cases.collect()
    }

    /// The range of the variable, and the values of the parameters.
    fn setting(&self) -> Result<String> {
        let variable = tex::name(self.reading.variable());
        let range = match self.reading.range() {
            Some(Range::Integers { from, to: None, .. }) => Some(format!("${variable}\\ge{from}$ be an integer")),
            Some(Range::Integers { from, to: Some(to), .. }) => {
                Some(format!("${variable}$ be an integer from ${from}$ to ${to}$"))
            }
            Some(Range::Reals { from, to, .. }) => Some(format!(
                "${}\\le {variable}\\le {}$",
                tex::inline(&evaluate(from, &[])?),
                tex::inline(&evaluate(to, &[])?)
            )),
            None => None,
        };
        let set = self.instance.parameters.iter().filter(|(name, _)| name != self.reading.variable());
        let values = listed(set.map(|(name, value)| math(format!("{}={}", tex::name(name), tex::inline(value)))));
        Ok(range
            .into_iter()
            .chain(Some(values).filter(|values| !values.is_empty()))
            .collect::<Vec<_>>()
            .join(", and let "))
    }

    fn searched(&self) -> String {
        let certificate = self.reading.certificate();
        let assumed = if certificate.assumptions.assumed.is_empty() { "" } else { " and the assumed pairs" };
        let words = format!(
            "the pairs that $A$ and $B$ generate from the catalogue \\texttt{{{}}}{assumed}",
            certificate.assumptions.catalogue
        );
        let set = if certificate.claim.over == Over::Hull {
            format!("the convex hull of {words}")
        } else {
            format!("the set of {words}")
        };
        match self.shared_form() {
            Some([]) => set,
            Some(form) => format!("the image under ${}$ of {set}", tex::word(&Word::of_letters(form.to_vec()), "")),
            None => format!("{set}, taken as $(\\kappa,\\lambda)$ in a case that has one,"),
        }
    }

    /// The form, if every case has the same.
    fn shared_form(&self) -> Option<&[Letter]> {
        let first = self.instance.cases.first()?.prefix.as_slice();
        self.instance.cases.iter().all(|case| case.prefix == first).then_some(first)
    }

    /// The processes and the seeds that the witnesses use.
    fn ingredients(&mut self) -> Result<Value> {
        let (reading, certificate) = (self.reading, self.reading.certificate());
        let with_c = terminal::uses_c(reading);
        let matrices = [Letter::A, Letter::B].into_iter().chain(with_c.then_some(Letter::C));
        let matrices = matrices.map(|letter| {
            format!("{}={}", letter.to_char(), tex::matrix(&letter.matrix().map(|row| row.map(Function::from))))
        });
        let pair = |[k, l]: &[crate::certificate::Formula; 2]| {
            Ok::<_, crate::Error>(tex::pair(&[evaluate(k, &[])?, evaluate(l, &[])?]))
        };
        let mut seeds = Vec::new();
        for cited in &certificate.assumptions.published {
            seeds.push(match &cited.pair {
                Some(trivial) if trivial[0].0 == "0" => "The pair $(0,1)$ is the trivial exponent pair.".into(),
                Some(own) => format!("By {}, ${}$ is an exponent pair.", self.cite(&cited.source), pair(own)?),
                None => format!(
                    "By {}, these are exponent pairs:\n\\[ {}. \\]",
                    self.cite(&cited.source),
                    tex::heath_brown_pairs()
                ),
            });
        }
        if with_c {
            seeds.push(format!(
                "The process $C$ is from {}.",
                self.cite("Sargos, Acta Arith. 110 (2003), 219-231, Theorem 5")
            ));
        }
        let derived = reading.derived.iter().map(|mix| {
            Ok(json!({ "pair": math(tex::pair(&crate::symbolic::closed_form::coordinates(&mix.pair)?)), "words": math(tex::combination(mix, "")) }))
        });
        let assumed =
            certificate.assumptions.assumed.iter().map(|own| Ok(format!("that ${}$ is an exponent pair", pair(own)?)));
        Ok(json!({
            "matrices": format!("\\[ {}. \\]", matrices.collect::<Vec<_>>().join(",\\quad ")),
            "seeds": seeds,
            "derived": derived.collect::<Result<Vec<_>>>()?,
            "assumes": reading.problem().assumes.iter().map(|line| Ok(tex::text(line))).chain(assumed).collect::<Result<Vec<_>>>()?,
        }))
    }

    /// `symbol = value`, with the first digits of a number.
    fn valued(&self, value: &Function) -> String {
        let decimal = value
            .constant()
            .filter(|x| !x.den().is_one())
            .map(|x| format!("={}", tex::decimal(x, terminal::shown_digits(self.reading))));
        format!("{}={}{}", self.symbol(), tex::function(value), decimal.unwrap_or_default())
    }

    fn irrational(&self, x: &Real) -> String {
        let decimal = tex::decimal(&x.enclosure(200).0, 15);
        match (x, tex::radicals(x)) {
            (Real::Root { polynomial, .. }, None) => {
                format!("{}={decimal},\\allowbreak\\quad {}", self.symbol(), tex::equation(polynomial, self.symbol))
            }
            (Real::Root { .. }, Some(radicals)) => format!("{}={radicals}={decimal}", self.symbol()),
            (Real::Rational(x), _) => self.valued(&x.clone().into()),
        }
    }

    /// The statement of a result with one part.
    fn statement(&self) -> Result<Value> {
        let (piece, part) = (self.reading.first(), &self.reading.certificate().claim.parts[0]);
        let names = [self.instance.parameters.as_slice(), &[("value".into(), Function::name(self.symbol))]].concat();
        let side = |formula| evaluate(formula, &names).map(|side| tex::function(&side));
        let claims = part
            .inequalities
            .iter()
            .map(|claim| Ok(format!("{}{}{}", side(&claim.left)?, tex::relation(claim.relation), side(&claim.right)?)));
        let expansion = part.expansion.as_ref().map(|expansion| {
            let terms = expansion.terms.iter().map(side).collect::<Result<Vec<_>>>()?.join(" + ").replace("+ -", "- ");
            let left = if expansion.reciprocal { format!("1/{}", self.symbol()) } else { self.symbol() };
            Ok::<_, crate::Error>(tex::display(&format!(
                "{left}={terms} + o({}).",
                tex::inline(&evaluate(&expansion.remainder, &[])?)
            )))
        });
        let value = piece.value().map(|value| tex::display(&format!("{}.", self.valued(value))));
        let limit = piece.limit.as_ref().map(|limit| {
            let prefix = tex::word(&limit.head, "");
            json!({
                "value": tex::display(&format!("{}.", self.irrational(&limit.value))),
                "period": tex::display(&format!("M={}", tex::word(&limit.period, ""))),
                "word": math(format!("{prefix}\\,M^\\infty(0,1)")),
            })
        });
        let short = piece
            .value()
            .filter(|value| piece.limit.is_none() && value.constant().is_some() && value.to_string().len() <= 20);
        let named = limit.as_ref().map(|limit| limit["value"].clone()).or(value.clone().map(Value::from));
        Ok(json!({
            "estimate": self.estimate(short, if short.is_some() { "." } else { "," }),
            "named": named.filter(|_| short.is_none() && self.reading.verified.estimate().is_some()),
            "value": value,
            "limit": limit,
            "claims": displays(claims.collect::<Result<Vec<_>>>()?, "."),
            "expansion": expansion.transpose()?,
            "approached": part.approached,
            "infeasible": piece.infeasible,
            "optimal": piece.status() == Status::Optimal,
            "strict": piece.strict,
            "bound": piece.bound.as_ref().map(|bound| tex::display(&format!("{}.", exclusion::bound(bound)))),
        }))
    }

    fn estimate(&self, value: Option<&Function>, end: &str) -> Option<String> {
        let value = ("value".to_owned(), value.cloned().unwrap_or_else(|| Function::name(self.symbol)));
        // A long parameter stays a name, since nothing can break inside the estimate's braces.
        let short = self.instance.parameters.iter().filter(|(_, value)| value.to_string().len() <= 24).cloned();
        let values: Vec<_> = short.chain([value]).collect();
        self.reading.verified.estimate().map(|text| tex::display(&(estimate::latex(text, &values) + end)))
    }
}

pub fn theorem(reading: &Reading, fragment: bool) -> Result<String> {
    let mut page = Page {
        reading,
        instance: reading.instance()?,
        symbol: estimate::free_symbol(reading),
        sources: Vec::new(),
        fragment,
    };
    let problem = reading.problem();
    let kind = match reading.range() {
        None => "number",
        Some(Range::Integers { .. }) => "family",
        Some(Range::Reals { .. }) => "piecewise",
    };
    let mut context = json!({
        "kind": kind,
        "fragment": fragment,
        "symbol": page.symbol(),
        "variable": tex::name(reading.variable()),
        "setting": page.setting()?,
        "pair": pair_of_form(page.shared_form().unwrap_or_default()),
        "forms_differ": page.shared_form().is_none(),
        "warnings": reading.verified.warnings().iter().map(|warning| tex::text(warning)).collect::<Vec<_>>(),
        "note": reading.verified.note().map(tex::text),
        "cases": page.cases(),
        "feasibility": reading.is_feasibility() && problem.cases.len() == 1 && reading.range().is_none() && !problem.cases[0].constraints.is_empty(),
        "has_witness": reading.parts().any(|part| part.witness.is_some()),
        "searched": page.searched(),
        "better": if problem.sense == Sense::Minimize { "smaller" } else { "larger" },
        "source": problem.source.as_ref().map(|source| page.cite(source)),
    });
    merge(&mut context, page.ingredients()?);
    let sections = match kind {
        "piecewise" => vec![piecewise::context(&page)?],
        _ => vec![page.statement()?, witness::context(&page)?, signs::context(&page)?, exclusion::context(&page)?],
    };
    sections.into_iter().for_each(|section| merge(&mut context, section));
    let references = page
        .sources
        .iter()
        .enumerate()
        .map(|(i, source)| json!({ "label": page.label(i), "text": tex::text(source.trim_end_matches('.')) }));
    merge(&mut context, json!({ "references": references.collect::<Vec<_>>() }));
    // The class sets a title in capitals, which would change the letters of a formula in it.
    let title = problem
        .title
        .as_deref()
        .filter(|title| title.len() <= 200 && !title.contains(['+', '=', '(']))
        .unwrap_or("A result on exponent pairs");
    templates::latex_file(
        &templates::fill("theorem.tex", &context)?,
        Some(tex::text(title)),
        &["amsmath", "amssymb", "amsthm"],
        fragment,
    )
}
