//! The values of a problem's parameters, which may refer to each other and to the variables of a
//! run.

use super::spelling::authors_name;
use super::{Expression, Instance, Lookup, Names, Problem};
use crate::algebra::Function;
use crate::certificate;
use crate::check::text::check_name;
use crate::error::{Error, Result, printable};
use std::sync::Arc;

pub struct Settings {
    stated: Arc<certificate::Problem>,
    parameters: Vec<String>,
    /// Each refers only to variables and to those before it.
    ordered: Vec<(String, Expression)>,
}

impl Settings {
    /// `variables` get their values later. One that is a parameter overrides its value in the
    /// problem.
    pub fn new(problem: &Problem, variables: &[String]) -> Result<Settings> {
        let given: Vec<_> =
            problem.values.iter().filter(|(name, _)| !variables.contains(name)).collect();
        let names: Vec<String> =
            variables.iter().chain(given.iter().map(|(name, _)| name)).cloned().collect();
        let mut used =
            problem.stated.uses.iter().map(|own| authors_name(&problem.stated, &own.name));
        if let Some(name) = used.find(|used| names.iter().any(|name| name == used)) {
            return Err(Error::unusable(format!(
                "`{name}` is another problem's bound, and cannot be given a value"
            )));
        }
        let is_bad =
            |name: &&String| check_name(name).is_err() && !problem.parameters().contains(name);
        if let Some(bad) = names.iter().find(is_bad) {
            return Err(Error::unusable(format!(
                "`{}` cannot name a parameter: use a letter, then letters or digits, and not k, l \
                 or value",
                printable(bad)
            )));
        }
        let parsed = given
            .iter()
            .map(|(name, text)| Ok((name.clone(), Expression::parse(text, Names::only(&names))?)));
        let settings = Settings::ordering(problem, parsed.collect::<Result<_>>()?)?;
        if let Some(unset) = problem.parameters().iter().find(|name| !names.contains(name)) {
            let stray = variables.iter().find(|name| !settings.uses(name) && name.len() > 1);
            return Err(stray.map_or(Error::UnsetParameter(unset.clone()), |name| {
                problem.unknown_parameter(name)
            }));
        }
        Ok(settings)
    }

    /// The settings for a family or a piecewise bound.
    pub fn for_range(problem: &Problem, variable: &String) -> Result<Settings> {
        if let Some(used) = problem.stated.uses.first() {
            return Err(Error::unusable(format!(
                "`{}` is another problem's bound, which is found only for numbers; solve the \
                 problem at each value, or make a table",
                used.name
            )));
        }
        let letters = problem.stated.letters.iter().flatten().chain(&problem.stated.free);
        if problem.parameters().contains(variable) && check_name(variable).is_err()
            || letters.into_iter().any(|letter| letter == variable)
        {
            return Err(Error::unusable(format!(
                "the variable of a range cannot be `{variable}`; give it another name, such as r, \
                 and set the parameters in terms of that"
            )));
        }
        Settings::new(problem, std::slice::from_ref(variable))
    }

    /// Puts each value after those that it refers to.
    fn ordering(problem: &Problem, mut waiting: Vec<(String, Expression)>) -> Result<Settings> {
        let used = |name: &String| {
            problem.parameters().contains(name)
                || waiting.iter().any(|(_, value)| value.mentions(name))
        };
        if let Some((unused, _)) = waiting.iter().find(|(name, _)| !used(name)) {
            return Err(problem.unknown_parameter(unused));
        }
        let mut ordered = Vec::new();
        while let Some((first, _)) = waiting.first() {
            let ready = waiting
                .iter()
                .position(|(_, value)| waiting.iter().all(|(name, _)| !value.mentions(name)));
            let ready = ready.ok_or_else(|| {
                Error::unusable(format!("the value of `{first}` depends on itself"))
            })?;
            ordered.push(waiting.remove(ready));
        }
        Ok(Settings {
            stated: Arc::clone(&problem.stated),
            parameters: problem.parameters().into(),
            ordered,
        })
    }

    /// The values, where `given` has those of the names that the problem leaves open. The names in
    /// `given` are someone else's choice, so they never change how a formula is read.
    pub fn values_with_open(problem: &Problem, given: &Lookup) -> Result<Vec<(String, Function)>> {
        let mut own = problem.parameters().to_vec();
        own.extend(problem.values.iter().map(|(name, _)| name.clone()));
        let mut parsed = Vec::new();
        for (name, text) in &problem.values {
            parsed
                .push((name.clone(), Expression::parse(text, Names { known: &own, open: true })?));
        }
        let is_open = |name: &String| problem.values.iter().all(|(set, _)| set != name);
        let open: Vec<_> = given.iter().filter(|(name, _)| is_open(name)).cloned().collect();
        Settings::ordering(problem, parsed)?.values(&open)
    }

    /// Whether the name is a parameter, or is needed to read the value of one.
    pub fn needs(problem: &Problem, name: &str) -> bool {
        let mut names: Vec<String> = problem.values.iter().map(|(name, _)| name.clone()).collect();
        names.push(name.to_owned());
        let mentions = |text: &str| {
            Expression::parse(text, Names { known: &names, open: true })
                .is_ok_and(|value| value.mentions(name))
        };
        problem.parameters().iter().any(|known| known == name)
            || problem.values.iter().any(|(_, text)| mentions(text))
    }

    /// Whether the problem depends on the variable.
    pub fn uses(&self, variable: &str) -> bool {
        self.parameters.iter().any(|name| name == variable)
            || self.ordered.iter().any(|(_, value)| value.mentions(variable))
    }

    /// The names that `values` lists after the variables.
    pub fn names(&self) -> Vec<String> {
        self.ordered.iter().map(|(name, _)| name.clone()).collect()
    }

    /// The variables, then all that follows from them.
    pub fn values(&self, variables: &Lookup) -> Result<Vec<(String, Function)>> {
        let mut values = variables.to_vec();
        for (name, expression) in &self.ordered {
            values.push((name.clone(), expression.value(&values)?));
        }
        Ok(values)
    }

    pub fn instance(&self, variables: &Lookup) -> Result<Instance> {
        Instance::new(&self.stated, &self.values(variables)?)
    }
}
