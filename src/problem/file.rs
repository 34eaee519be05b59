//! Problem files in TOML, and problems given on the command line. Numbers are read from their
//! text, so that 0.1 is exactly 1/10.

use super::lexer::{Names, canonical_name};
use super::word_syntax::parse_form;
use super::{Problem, condition, linearize};
use crate::algebra::Rational;
use crate::certificate::{self, Case, Constraint, Sense};
use crate::check::text::{check_estimate, check_line, check_name};
use crate::error::{Diagnostic, Error, Result, advice, nearest, printable};
use std::ops::Range;
use std::sync::Arc;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

const MOST_BYTES: usize = 1 << 20;
const MOST_ITEMS: usize = 64;
const CASE_KEYS: [&str; 3] = ["minimize", "maximize", "subject_to"];
const KEYS: [&str; 9] = ["title", "source", "parameters", "set", "requires", "assumes", "form", "estimate", "case"];

type Value<'a> = Spanned<DeValue<'a>>;

/// A problem given by flags.
pub struct Inline<'a> {
    pub sense: Sense,
    pub objective: &'a str,
    pub constraints: &'a [String],
    pub form: Option<&'a str>,
}

impl Inline<'_> {
    /// Those of `names` that it uses become its parameters.
    pub fn problem(&self, names: &[String]) -> Result<Problem> {
        let known = with_pair(names);
        let constraints = self.constraints.iter().map(|text| linearize::constraints(text, Names::only(&known)));
        let constraints = constraints.collect::<std::result::Result<Vec<_>, _>>()?.concat();
        let cases = linearize::objectives(self.objective, self.sense, Names::only(&known))?.into_iter();
        let mut stated = blank(self.sense);
        stated.cases = cases.map(|objectives| Case { objectives, constraints: constraints.clone() }).collect();
        stated.form = self.form.map(parse_form).transpose()?.unwrap_or_default();
        finish(stated, names, Vec::new())
    }
}

/// The problem whose only feasible point is the pair.
pub fn feasibility([k, l]: &[Rational; 2]) -> Result<Problem> {
    Inline {
        sense: Sense::Minimize,
        objective: "0",
        constraints: &[format!("k = {k}"), format!("l = {l}")],
        form: None,
    }
    .problem(&[])
}

fn with_pair(names: &[String]) -> Vec<String> {
    [names, &["k".into(), "l".into()]].concat()
}

fn blank(sense: Sense) -> certificate::Problem {
    let (parameters, requires, assumes, cases, form) = Default::default();
    certificate::Problem {
        name: None,
        title: None,
        source: None,
        estimate: None,
        assumes,
        parameters,
        requires,
        sense,
        form,
        cases,
    }
}

/// Whether a formula or the estimate of the problem has the name in it.
fn uses(problem: &certificate::Problem, name: &str) -> bool {
    let objectives =
        problem.cases.iter().flat_map(|case| &case.objectives).flat_map(|o| o.numerator.iter().chain(&o.denominator));
    let constraints = problem.cases.iter().flat_map(|case| &case.constraints).flat_map(|c| &c.form);
    let mut formulas = objectives.chain(constraints).chain(problem.requires.iter().flat_map(|c| [&c.left, &c.right]));
    formulas.any(|formula| formula.0.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').any(|word| word == name))
        || problem.estimate.as_ref().is_some_and(|estimate| estimate.contains(&format!("<{name}>")))
}

fn finish(mut stated: certificate::Problem, undeclared: &[String], values: Vec<(String, String)>) -> Result<Problem> {
    let mut used: Vec<String> =
        undeclared.iter().filter(|name| !stated.parameters.contains(name) && uses(&stated, name)).cloned().collect();
    used.sort();
    used.dedup();
    stated.parameters.extend(used);
    let lengths = [stated.cases.len(), stated.requires.len(), stated.parameters.len(), stated.assumes.len()];
    if stated.cases.iter().map(|case| case.constraints.len()).chain(lengths).any(|length| length > MOST_ITEMS) {
        return Err(Error::TooLarge(format!(
            "a problem has at most {MOST_ITEMS} cases, constraints, parameters and requirements"
        )));
    }
    Ok(Problem { stated: Arc::new(stated), values })
}

pub fn read(text: &str, undeclared: &[String]) -> Result<Problem> {
    if text.len() > MOST_BYTES {
        return Err(Error::TooLarge("a problem file is at most 1 MiB".into()));
    }
    // TOML does not count a no-break space, which pasted text is full of, as a space.
    let text = &text.trim_start_matches('\u{feff}').replace('\u{a0}', " ");
    let table = DeTable::parse(text).map_err(|error| {
        let diagnostic =
            Diagnostic::new(text, error.span().unwrap_or(0..0), format!("this is not valid TOML: {}", error.message()));
        diagnostic.help("put each formula in straight quotes; use single quotes, '…', around one that has a backslash")
    })?;
    File { text, table: table.get_ref() }.problem(undeclared)
}

struct File<'a> {
    text: &'a str,
    table: &'a DeTable<'a>,
}

impl<'a> File<'a> {
    fn error(&self, span: Range<usize>, message: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::new(self.text, span, message)
    }

    /// Reads a string, and moves any complaint about it to its place in the file.
    fn parse<T>(&self, value: &Value, read: impl FnOnce(&str) -> std::result::Result<T, Diagnostic>) -> Result<T> {
        let raw = self.text.get(value.span()).unwrap_or("");
        let content = match value.get_ref() {
            DeValue::String(content) => content.to_string(),
            DeValue::Integer(_) | DeValue::Float(_) => raw.replace('_', ""),
            _ => return Err(self.error(value.span(), "a text in quotes is expected here").into()),
        };
        // In double quotes TOML turns the \f of \frac, and the \t of \theta, into control characters.
        if raw.starts_with('"')
            && ["\\f", "\\t", "\\b", "\\r", "\\n", "\\e"].iter().any(|escape| raw.replace("\\\\", "").contains(escape))
        {
            return Err(self
                .error(value.span(), "a backslash in double quotes is an escape")
                .help("use single quotes, '…', around LaTeX")
                .into());
        }
        read(&content).map_err(|diagnostic| match raw.find(&content) {
            Some(offset) if diagnostic.text == content => {
                diagnostic.within(self.text, value.span().start + offset).into()
            }
            _ => Diagnostic { text: self.text.into(), span: value.span(), ..diagnostic }.into(),
        })
    }

    /// The items of a list; a single item needs no brackets.
    fn each<T>(
        &self,
        value: Option<&Value>,
        read: impl Fn(&str) -> std::result::Result<T, Diagnostic>,
    ) -> Result<Vec<T>> {
        let items: Vec<&Value> = match value.map(Spanned::get_ref) {
            Some(DeValue::Array(items)) => items.iter().collect(),
            _ => value.into_iter().collect(),
        };
        match (items.len(), value) {
            (length, Some(list)) if length > MOST_ITEMS => {
                Err(self.error(list.span(), format!("a list has at most {MOST_ITEMS} items")).into())
            }
            _ => items.into_iter().map(|item| self.parse(item, &read)).collect(),
        }
    }

    fn unknown_key(&self, key: &Spanned<impl AsRef<str>>, known: impl IntoIterator<Item = &'a str>) -> Error {
        let name = key.get_ref().as_ref();
        self.error(key.span(), format!("unknown key `{}`", printable(name))).help(advice(name, known)).into()
    }

    fn problem(&self, undeclared: &[String]) -> Result<Problem> {
        let get = |key: &str| self.table.get(key);
        let whole = |text: &str, reason| Diagnostic::new(text, 0..text.len(), reason);
        let name = |text: &str| {
            Some(canonical_name(text)).filter(|name| check_name(name).is_ok()).ok_or_else(|| {
                Diagnostic::new(
                    text,
                    0..text.len(),
                    "a parameter's name is a letter, then letters, digits or _; and not k, l or value",
                )
            })
        };
        let line =
            |text: &str| check_line(text.trim()).map(|()| text.trim().to_owned()).map_err(|reason| whole(text, reason));

        // A value stands in [parameters], in [set], or at the top under the parameter's name.
        let tables = ["parameters", "set"].map(|key| get(key).and_then(|value| value.get_ref().as_table()));
        let mut declared = if tables[0].is_some() { Vec::new() } else { self.each(get("parameters"), name)? };
        let loose: Vec<_> = self
            .table
            .iter()
            .filter(|(key, _)| !KEYS.iter().chain(&CASE_KEYS).any(|known| known == key.get_ref()))
            .collect();
        let keys = || KEYS.into_iter().chain(CASE_KEYS);
        // A misspelt key is named now, since what it leaves missing would give a less helpful error.
        let misspelt = |key: &str| {
            key.len() > 3
                && nearest(key, keys()).is_some()
                && !self.is_number(key)
                && !declared.contains(&canonical_name(key))
        };
        if let Some((key, _)) = loose.iter().find(|(key, _)| misspelt(key.get_ref())) {
            return Err(self.unknown_key(key, keys()));
        }
        let mut values: Vec<(String, String)> = Vec::new();
        for (key, value) in tables.into_iter().flatten().flatten().chain(loose.iter().copied()) {
            let name = name(key.get_ref()).map_err(|error| self.error(key.span(), error.message))?;
            if values.iter().any(|(known, _)| *known == name) || values.len() == MOST_ITEMS {
                return Err(self
                    .error(key.span(), format!("`{name}` is given a value twice, or there are too many values"))
                    .into());
            }
            values.push((
                name,
                self.parse(value, |text| Ok(text.to_owned())).map_err(|_| self.unknown_key(key, keys()))?,
            ));
        }
        declared.extend(tables[0].into_iter().flatten().map(|(key, _)| canonical_name(key.get_ref())));
        if let Some((_, twice)) = declared.iter().enumerate().find(|(i, name)| declared[..*i].contains(name)) {
            return Err(self
                .error(
                    get("parameters").map_or(0..0, Spanned::span),
                    format!("the parameter `{twice}` is declared twice"),
                )
                .into());
        }
        let undeclared: Vec<String> =
            undeclared.iter().cloned().chain(values.iter().map(|(name, _)| name.clone())).collect();
        let names = [declared.as_slice(), &undeclared].concat();

        let mut stated = self.cases(Names::only(&with_pair(&names)))?;
        let single = |key: &str, read: &dyn Fn(&str) -> std::result::Result<String, Diagnostic>| {
            get(key).map(|value| self.parse(value, read)).transpose()
        };
        stated.parameters = declared;
        stated.title = single("title", &line)?;
        stated.source = single("source", &line)?;
        stated.form = single("form", &parse_form)?.unwrap_or_default();
        stated.estimate = single("estimate", &|text| {
            let estimate = text.trim().trim_matches('$');
            check_estimate(estimate, &names).map(|()| estimate.to_owned()).map_err(|reason| whole(text, reason))
        })?;
        stated.assumes = self.each(get("assumes"), line)?;
        stated.requires = self.each(get("requires"), |text| condition(text, Names::only(&names), &[]))?.concat();
        let problem = finish(stated, &undeclared, values)?;
        let needed = |name: String| {
            problem.stated.parameters.contains(&name) || problem.values.iter().any(|(_, value)| value.contains(&name))
        };
        loose
            .iter()
            .find(|(key, _)| !needed(canonical_name(key.get_ref())))
            .map_or(Ok(()), |(key, _)| Err(self.unknown_key(key, keys())))?;
        Ok(problem)
    }

    fn is_number(&self, key: &str) -> bool {
        self.table.get(key).is_some_and(|value| matches!(value.get_ref(), DeValue::Integer(_) | DeValue::Float(_)))
    }

    /// Constraints at the top of the file hold in every case.
    fn cases(&self, names: Names) -> Result<certificate::Problem> {
        let constraints = |table: &DeTable| -> Result<Vec<Constraint>> {
            Ok(self.each(table.get("subject_to"), |text| linearize::constraints(text, names))?.concat())
        };
        let (tables, shared): (Vec<(&DeTable, Range<usize>)>, _) = match self.table.get("case") {
            None => (vec![(self.table, 0..0)], Vec::new()),
            Some(cases) => {
                if let Some(extra) = self.table.get("minimize").or(self.table.get("maximize")) {
                    return Err(self.error(extra.span(), "with [[case]], each case has its own objective").into());
                }
                let list = cases.get_ref().as_array().filter(|list| (1..=MOST_ITEMS).contains(&list.len()));
                let tables = list
                    .and_then(|list| list.iter().map(|case| Some((case.get_ref().as_table()?, case.span()))).collect());
                let tables: Vec<(&DeTable, _)> = tables
                    .ok_or_else(|| self.error(cases.span(), "each of 1 to 64 cases starts with the header [[case]]"))?;
                if let Some(key) = tables
                    .iter()
                    .flat_map(|(table, _)| table.keys())
                    .find(|key| !CASE_KEYS.contains(&key.get_ref().as_ref()))
                {
                    return Err(self.unknown_key(key, CASE_KEYS));
                }
                (tables, constraints(self.table)?)
            }
        };
        let mut stated = blank(Sense::Minimize);
        for (table, span) in tables {
            let (sense, objective) = match (table.get("minimize"), table.get("maximize")) {
                (Some(objective), None) => (Sense::Minimize, objective),
                (None, Some(objective)) => (Sense::Maximize, objective),
                _ => {
                    return Err(self
                        .error(span, "one of `minimize` and `maximize` is needed")
                        .help("for example: minimize = \"k + l\"")
                        .into());
                }
            };
            if !stated.cases.is_empty() && sense != stated.sense {
                return Err(self.error(objective.span(), "all cases must minimize, or all maximize").into());
            }
            let constraints = [shared.clone(), constraints(table)?].concat();
            let cases = self.parse(objective, |text| linearize::objectives(text, sense, names))?;
            stated.sense = sense;
            stated
                .cases
                .extend(cases.into_iter().map(|objectives| Case { objectives, constraints: constraints.clone() }));
        }
        Ok(stated)
    }
}
