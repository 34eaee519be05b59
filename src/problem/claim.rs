//! Further inequalities about a witness, typed in the letters of its problem.

use super::definition::Problem;
use super::expression::{Lookup, condition};
use super::general::VALUE;
use super::lexer::Names;
use super::spelling::stored_name;
use crate::algebra::Function;
use crate::certificate::Condition;
use crate::error::{Diagnostic, Result};

/// The claims as a certificate has them. It knows the parameters by name, but no other setting.
pub fn claims(problem: &Problem, texts: &[String], settings: &Lookup) -> Result<Vec<Condition>> {
    let stated = &problem.stated;
    let mut meanings: Vec<(String, Function)> = Vec::new();
    for (name, value) in settings {
        let is_parameter = problem.parameters().contains(name);
        let meaning = if is_parameter { Function::name(&stored_name(name)) } else { value.clone() };
        meanings.push((name.clone(), meaning));
    }
    // Of two meanings of a name, the earlier holds.
    let letters = stated.letters.iter().take(1).flatten().map(String::as_str).zip(["k", "l"]);
    let value = stated.value_name.as_deref().map(|name| (name, VALUE));
    let unchanged = stated.unknowns().into_iter().chain([VALUE]).map(|name| (name, name));
    for (name, stored) in letters.chain(unchanged).chain(value) {
        meanings.push((name.into(), Function::name(stored)));
    }
    // κ and λ are read as k and l anyway, and then a claim that has both κ and k is refused.
    let is_alias = |name: &str, meaning: &Function| {
        [("kappa", "k"), ("lambda", "l")].into_iter().any(|(greek, latin)| {
            name == greek
                && *meaning == Function::name(latin)
                && settings.iter().all(|(own, _)| own != latin)
        })
    };
    let known = meanings.iter().filter(|(name, meaning)| !is_alias(name, meaning));
    let names: Vec<String> = known.map(|(name, _)| name.clone()).collect();
    let mut claims = Vec::new();
    for text in texts {
        let links = condition(text, Names::only(&names), &meanings);
        claims.extend(links.map_err(Diagnostic::of_no_parameter)?);
    }
    Ok(claims)
}
