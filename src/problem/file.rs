//! The keys of a problem file.

use super::Problem;
use super::document::{Document, Value};
use super::draft::{Draft, MOST_ITEMS, ReadConstraint};
use super::spelling::{canonical_name, stored_name};
use super::usage::{self, Finder};
use super::word_syntax::parse_form;
use crate::certificate::{Sense, without_ignorable};
use crate::check::text::{check_estimate, check_line, check_name};
use crate::error::{Diagnostic, Error, Result, nearest};
use std::ops::Range;
use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

const MOST_BYTES: usize = 1 << 20;
const CASE_KEYS: [&str; 4] = ["minimize", "maximize", "subject_to", "form"];
const FIRST_KEYS: [&str; 8] =
    ["title", "source", "parameters", "set", "requires", "assumes", "estimate", "case"];
/// An older file may have a parameter with one of these names. If it declares one, it keeps it.
const LATER_KEYS: [&str; 8] =
    ["note", "never_below", "never_above", "letters", "let", "free", "uses", "integers"];

type Parsed<T> = std::result::Result<T, Diagnostic>;
type Entry<'a> = (&'a Spanned<DeString<'a>>, &'a Value<'a>);

fn keys() -> impl Iterator<Item = &'static str> {
    FIRST_KEYS.into_iter().chain(CASE_KEYS).chain(LATER_KEYS)
}

fn whole(text: &str, message: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(text, 0..text.len(), message)
}

fn parameter_name(text: &str) -> Parsed<String> {
    let name = canonical_name(text);
    let rule = "a parameter's name is a letter, then letters, digits or _; and not value";
    check_name(&stored_name(&name)).map(|()| name).map_err(|_| whole(text, rule))
}

fn line(text: &str) -> Parsed<String> {
    let line = without_ignorable(text.trim());
    check_line(&line).map(|()| line).map_err(|reason| whole(text, reason))
}

/// `undeclared` are names that the file may use as parameters without declaring them.
pub fn read(text: &str, undeclared: &[String], find: Finder) -> Result<Problem> {
    if text.len() > MOST_BYTES {
        return Err(Error::TooLarge("a problem file is at most 1 MiB".into()));
    }
    // TOML does not count a no-break space, which pasted text is full of, as a space.
    let text = &text.trim_start_matches('\u{feff}').replace('\u{a0}', " ");
    let document = Document(text);
    let table = DeTable::parse(text).map_err(|error| {
        let message = format!("this is not valid TOML: {}", error.message());
        let help = "put each formula in straight quotes; use single quotes, '…', around one that \
            has a backslash";
        document.error(error.span().unwrap_or(0..0), message).help(help)
    })?;
    let table = table.get_ref();
    File { document, table, declared: declared(document, table)? }.problem(undeclared, find)
}

/// `parameters` is a list of names, or a table of names with their values.
fn declared(document: Document, table: &DeTable) -> Result<Vec<String>> {
    let Some(parameters) = table.get("parameters") else { return Ok(Vec::new()) };
    let names: Vec<String> = match parameters.get_ref().as_table() {
        Some(values) => {
            values.keys().map(|key| canonical_name(key.get_ref())).take(MOST_ITEMS + 1).collect()
        }
        None => document.each(Some(parameters), parameter_name)?,
    };
    match names.iter().enumerate().find(|(index, name)| names[..*index].contains(name)) {
        Some((_, twice)) => Err(document
            .error(parameters.span(), format!("the parameter `{twice}` is declared twice"))
            .into()),
        None => Ok(names),
    }
}

struct File<'a> {
    document: Document<'a>,
    table: &'a DeTable<'a>,
    declared: Vec<String>,
}

impl<'a> File<'a> {
    fn is_key(&self, key: &str) -> bool {
        let is_number = self.table.get(key).is_some_and(|value| {
            matches!(value.get_ref(), DeValue::Integer(_) | DeValue::Float(_))
                && !key.starts_with("never")
        });
        let is_declared = self.declared.iter().any(|name| name == key);
        let kept = LATER_KEYS.contains(&key) && (is_declared || is_number);
        keys().any(|known| known == key) && !kept
    }

    fn get(&self, key: &str) -> Option<&'a Value<'a>> {
        self.table.get(key).filter(|_| self.is_key(key))
    }

    /// The entries at the top that are under no key of the format, and so are values of names.
    fn loose(&self) -> impl Iterator<Item = Entry<'a>> {
        self.table.iter().filter(|(key, _)| !self.is_key(key.get_ref()))
    }

    /// The letters of the pairs, the free variables and the abbreviations.
    fn read_vocabulary(&self, draft: &mut Draft) -> Result<()> {
        let document = self.document;
        let mut pairs = Vec::new();
        let nested = self.get("letters").and_then(|letters| letters.get_ref().as_array());
        match nested.filter(|items| items.iter().all(|item| item.get_ref().as_array().is_some())) {
            Some(items) => pairs.extend(items.iter()),
            None => pairs.extend(self.get("letters")),
        }
        for value in pairs {
            // A pair is one text with a comma, or a list of two letters.
            let mut texts = document.each(Some(value), |text| Ok(text.to_owned()))?;
            if !texts.iter().any(|text| text.contains(',')) {
                texts = vec![texts.join(",")];
            }
            let added = texts.iter().try_for_each(|text| draft.vocabulary.add_pair(text));
            added.map_err(|error| document.error(value.span(), error.message))?;
        }
        draft.check_letters()?;
        document.each(self.get("free"), |text| draft.vocabulary.add_free(text))?;
        match self.get("let").and_then(|table| table.get_ref().as_table()) {
            Some(table) => {
                let mut entries: Vec<Entry> = table.iter().take(MOST_ITEMS).collect();
                entries.sort_by_key(|(key, _)| key.span().start);
                for (key, value) in entries {
                    let name = key.get_ref();
                    document
                        .parse(value, |text| draft.add_abbreviation(&format!("{name} = {text}")))?;
                }
            }
            None => drop(document.each(self.get("let"), |text| draft.add_abbreviation(text))?),
        }
        Ok(())
    }

    /// The entries of `[uses]`, each with its name.
    fn uses(&self) -> Result<Vec<(String, &'a Value<'a>)>> {
        let Some(uses) = self.get("uses") else { return Ok(Vec::new()) };
        let misshapen =
            || self.document.error(uses.span(), "under [uses], write NAME = \"PROBLEM(…)\"");
        let entries = uses.get_ref().as_table().ok_or_else(misshapen)?.iter().take(MOST_ITEMS);
        let named = entries.map(|(key, value)| {
            let name = parameter_name(key.get_ref());
            Ok((name.map_err(|error| self.document.error(key.span(), error.message))?, value))
        });
        named.collect()
    }

    fn read_uses(&self, draft: &mut Draft, find: Finder) -> Result<()> {
        let mut uses = Vec::new();
        for (name, value) in self.uses()? {
            let text = self.document.parse(value, |text| Ok(text.to_owned()))?;
            let used =
                usage::read(stored_name(&name), &text, draft, find).map_err(
                    |error| match error {
                        Error::Syntax(own) if own.file.is_none() => {
                            self.document.error(value.span(), own.message).into()
                        }
                        other => other,
                    },
                )?;
            // What the inner bound rests on, the outer does too.
            for line in &used.problem.assumes {
                if !draft.stated.assumes.contains(line) {
                    draft.stated.assumes.push(line.clone());
                }
            }
            uses.push(used);
        }
        draft.stated.uses = usage::ordered(uses)?;
        Ok(())
    }

    fn problem(&self, undeclared: &[String], find: Finder) -> Result<Problem> {
        self.refuse_misspelt_keys()?;
        let values = self.values()?;
        let mut names = [self.declared.as_slice(), undeclared].concat();
        names.extend(values.iter().map(|(name, _)| name.clone()));
        let mut declared = self.declared.clone();
        for (name, _) in self.uses()? {
            names.push(name.clone());
            if !declared.contains(&name) {
                declared.push(name);
            }
        }
        let mut draft = Draft::new(&names);
        draft.stated.parameters = declared.iter().map(|name| stored_name(name)).collect();
        self.read_vocabulary(&mut draft)?;
        self.read_cases(&mut draft)?;
        self.read_texts(&mut draft)?;
        self.read_uses(&mut draft, find)?;
        self.read_conditions(&mut draft)?;
        let problem = draft.finish(values)?;
        for (key, _) in self.loose() {
            let name = canonical_name(key.get_ref());
            let in_a_value = problem.values.iter().any(|(_, value)| value.contains(&name));
            if !problem.stated.parameters.contains(&stored_name(&name)) && !in_a_value {
                return Err(self.document.unknown_key(key, keys()));
            }
        }
        Ok(problem)
    }

    /// This comes first, since what a misspelt key leaves missing would give a less helpful error.
    fn refuse_misspelt_keys(&self) -> Result<()> {
        for (key, value) in self.loose() {
            let name = key.get_ref();
            let is_number = matches!(value.get_ref(), DeValue::Integer(_) | DeValue::Float(_));
            let is_value =
                name.len() <= 3 || is_number || self.declared.contains(&canonical_name(name));
            // A name that is only near a later key may be an older file's parameter.
            if !is_value && nearest(name, FIRST_KEYS.into_iter().chain(CASE_KEYS)).is_some() {
                return Err(self.document.unknown_key(key, keys()));
            }
        }
        Ok(())
    }

    /// A value stands in `[parameters]`, in `[set]`, or at the top under the parameter's name.
    fn values(&self) -> Result<Vec<(String, String)>> {
        let document = self.document;
        let tables =
            ["parameters", "set"].into_iter().filter_map(|key| self.get(key)?.get_ref().as_table());
        let mut values: Vec<(String, String)> = Vec::new();
        for (key, value) in tables.flatten().chain(self.loose()) {
            let name = parameter_name(key.get_ref())
                .map_err(|error| document.error(key.span(), error.message))?;
            if values.iter().any(|(known, _)| *known == name) || values.len() == MOST_ITEMS {
                let message =
                    format!("`{name}` is given a value twice, or there are too many values");
                return Err(document.error(key.span(), message).into());
            }
            let text = document.parse(value, |text| Ok(text.to_owned()));
            values.push((name, text.map_err(|_| document.unknown_key(key, keys()))?));
        }
        Ok(values)
    }

    fn read_texts(&self, draft: &mut Draft) -> Result<()> {
        let document = self.document;
        draft.stated.title = document.optional(self.get("title"), line)?;
        draft.stated.source = document.optional(self.get("source"), line)?;
        draft.stated.note = document.optional(self.get("note"), line)?;
        draft.stated.assumes = document.each(self.get("assumes"), line)?;
        draft.stated.estimate = document.optional(self.get("estimate"), |text| {
            let estimate = text.trim().trim_matches('$');
            let mut estimate = estimate.to_owned();
            for name in &draft.vocabulary.parameters {
                estimate =
                    estimate.replace(&format!("<{name}>"), &format!("<{}>", stored_name(name)));
            }
            check_estimate(&estimate, &draft.parameters()).map_err(|reason| whole(text, reason))?;
            Ok(estimate)
        })?;
        Ok(())
    }

    /// What the parameters must satisfy, and the limits that the value is known not to pass.
    fn read_conditions(&self, draft: &mut Draft) -> Result<()> {
        let document = self.document;
        let requires = document.each(self.get("requires"), |text| draft.requirements(text))?;
        draft.stated.integers = document.each(self.get("integers"), |text| {
            let name = Some(stored_name(&canonical_name(text)));
            let name = name.filter(|name| draft.stated.parameters.contains(name));
            name.ok_or_else(|| whole(text, "this is not one of the file's `parameters`"))
        })?;
        let below =
            document.each(self.get("never_below"), |text| draft.limits(text, Sense::Minimize))?;
        let above =
            document.each(self.get("never_above"), |text| draft.limits(text, Sense::Maximize))?;
        draft.stated.requires = requires.concat();
        draft.stated.never_below = below.concat();
        draft.stated.never_above = above.concat();
        Ok(())
    }

    fn constraints(&self, table: &DeTable, draft: &mut Draft) -> Result<Vec<ReadConstraint>> {
        Ok(self.document.each(table.get("subject_to"), |text| draft.constraints(text))?.concat())
    }

    /// The constraints and the form at the top of the file hold in every case.
    fn read_cases(&self, draft: &mut Draft) -> Result<()> {
        let document = self.document;
        let Some(cases) = self.get("case") else {
            return self.read_case(self.table, 0..0, &[], "", draft);
        };
        if let Some(extra) = self.get("minimize").or(self.get("maximize")) {
            return Err(document
                .error(extra.span(), "with [[case]], each case has its own objective")
                .into());
        }
        let misshapen = || {
            document.error(cases.span(), "each of 1 to 64 cases starts with the header [[case]]")
        };
        let list = cases.get_ref().as_array().filter(|list| (1..=MOST_ITEMS).contains(&list.len()));
        let constraints = self.constraints(self.table, draft)?;
        let form = document.optional(self.get("form"), parse_form)?.unwrap_or_default();
        for case in list.ok_or_else(misshapen)? {
            let table = case.get_ref().as_table().ok_or_else(misshapen)?;
            if let Some(key) = table.keys().find(|key| !CASE_KEYS.contains(&key.get_ref().as_ref()))
            {
                if keys().any(|known| known == key.get_ref()) {
                    let error = document
                        .error(key.span(), "this key is for the whole problem, not for one case");
                    return Err(error.help("move it above the first [[case]]").into());
                }
                return Err(document.unknown_key(key, CASE_KEYS));
            }
            self.read_case(table, case.span(), &constraints, &form, draft)?;
        }
        Ok(())
    }

    fn read_case(
        &self,
        table: &DeTable,
        span: Range<usize>,
        shared_constraints: &[ReadConstraint],
        shared_form: &str,
        draft: &mut Draft,
    ) -> Result<()> {
        let document = self.document;
        let (sense, objective) = match (table.get("minimize"), table.get("maximize")) {
            (Some(objective), None) => (Sense::Minimize, objective),
            (None, Some(objective)) => (Sense::Maximize, objective),
            _ => {
                let error = document.error(span, "one of `minimize` and `maximize` is needed");
                return Err(error.help("for example: minimize = \"k + l\"").into());
            }
        };
        if !draft.stated.cases.is_empty() && sense != draft.stated.sense {
            return Err(document
                .error(objective.span(), "all cases must minimize, or all maximize")
                .into());
        }
        // A longer word that begins with the shared form meets it too. Any other would drop it.
        let form = document.optional(table.get("form"), |text| match parse_form(text)? {
            form if form.starts_with(shared_form) => Ok(form),
            _ => Err(whole(text, format!("the form {shared_form} at the top holds in every case"))
                .help(
                    "begin this form with it, or give each case its own form and remove that one",
                )),
        })?;
        let constraints = [shared_constraints, &self.constraints(table, draft)?].concat();
        let form = form.as_deref().unwrap_or(shared_form);
        document.parse(objective, |text| draft.add_cases(sense, text, &constraints, form))
    }
}
