//! A parameter whose value is another problem's proved bound, as in `zeta-mu(sigma = sigma)`.

use super::definition::Problem;
use super::draft::Draft;
use super::settings::Settings;
use super::spelling::{authors_name, canonical_name};
use crate::algebra::Function;
use crate::certificate::{Formula, MOST_USES, Use};
use crate::error::{Diagnostic, Error, Result, printable};

/// Finds a problem by its name, or by the name of its file. The other names are given values, so a
/// file need not declare them.
pub type Finder<'a> = &'a dyn Fn(&str, &[String]) -> Result<Problem>;

/// The name of the problem, and the text of each argument.
fn call(text: &str) -> Option<(&str, Vec<(String, &str)>)> {
    let Some((name, rest)) = text.trim().split_once('(') else {
        return Some((text.trim(), Vec::new()));
    };
    let list = rest.strip_suffix(')')?.split(',').filter(|item| !item.trim().is_empty());
    let arguments =
        list.map(|item| item.split_once('=').map(|(name, value)| (canonical_name(name), value)));
    Some((name.trim(), arguments.collect::<Option<_>>()?))
}

pub fn read(name: String, text: &str, draft: &Draft, find: Finder) -> Result<Use> {
    let whole = |message: &str| Diagnostic::new(text, 0..text.len(), message);
    let (problem, given) =
        call(text).ok_or_else(|| whole("a problem is used as in zeta-mu(sigma = 3/4)"))?;
    let names: Vec<String> = given.iter().map(|(name, _)| name.clone()).collect();
    let inner = find(problem, &names)?;
    let mut values: Vec<(String, Function)> = Vec::new();
    for (parameter, value) in given {
        if values.iter().any(|(known, _)| *known == parameter) {
            return Err(whole(&format!("`{}` is given twice", printable(&parameter))).into());
        }
        values.push((parameter, draft.vocabulary.in_parameters(value)?.value(&[])?));
    }

    let settings = Settings::new(&inner, &names).map_err(|error| match error {
        Error::UnsetParameter(unset) => {
            whole(&format!("`{unset}` needs a value in the brackets")).into()
        }
        other => other,
    })?;
    if let Some(stray) = names.iter().find(|name| !settings.uses(name)) {
        return Err(inner.unknown_parameter(stray));
    }
    let values = settings.values(&values)?;
    let argument = |parameter: &String| {
        let (_, value) =
            values.iter().find(|(name, _)| name == authors_name(&inner.stated, parameter))?;
        Some((parameter.clone(), Formula::of(value)))
    };
    let arguments = inner.stated.open_parameters().filter_map(argument).collect();
    Ok(Use { name, problem: inner.stated.clone(), arguments })
}

/// Puts each use after those whose values it needs.
pub fn ordered(mut waiting: Vec<Use>) -> Result<Vec<Use>> {
    fn count(uses: &[Use]) -> usize {
        uses.iter().map(|own| 1 + count(&own.problem.uses)).sum()
    }
    if count(&waiting) > MOST_USES {
        return Err(Error::TooLarge(format!("a problem uses at most {MOST_USES} others in all")));
    }
    let mut ordered = Vec::new();
    while let Some(first) = waiting.first() {
        let is_ready = |own: &Use| {
            let mut names = own.arguments.iter().flat_map(|(_, argument)| argument.names());
            names.all(|name| waiting.iter().all(|other| other.name != name))
        };
        let cycle = || {
            Error::unusable(format!("the uses form a cycle: `{}` needs its own value", first.name))
        };
        let ready = waiting.iter().position(is_ready).ok_or_else(cycle)?;
        ordered.push(waiting.remove(ready));
    }
    Ok(ordered)
}
