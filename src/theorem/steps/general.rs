//! A general case as rational functions, and the sums by which its relaxation follows from it.

use crate::algebra::Function;
use crate::certificate::{self, Relation, Relaxation};
use crate::error::Result;
use crate::problem::{Form, Instance, Lookup, Row, System, evaluate_triple};

/// A sum of rows of the case, or of 1, each times linear forms. It is the target times the forms
/// `scale`.
pub struct Sum {
    pub terms: Vec<(Option<usize>, Vec<Form>)>,
    pub scale: Vec<Form>,
}

pub enum Reason {
    /// It is the case's own objective, with this index.
    Typed(usize),
    Follows(Sum),
}

pub struct RelaxedObjective {
    pub num: Form,
    pub den: Form,
    pub reason: Reason,
}

pub struct Relaxed {
    /// Which pair its forms are in, from 0.
    pub pair: usize,
    pub objectives: Vec<RelaxedObjective>,
    pub constraints: Vec<(Row, Sum)>,
}

/// Where there is a relaxation, the parameters stay names, but for small integers: its sums are
/// identities in them.
pub struct GeneralCase {
    pub system: System,
    /// The polynomials in the unknowns that must not vanish.
    pub nonzero: Vec<Function>,
    pub relaxed: Option<Relaxed>,
}

fn forms(triples: &[certificate::Triple], values: &Lookup) -> Result<Vec<Form>> {
    triples.iter().map(|triple| evaluate_triple(triple, values)).collect()
}

fn sum(stated: &certificate::Consequence, values: &Lookup) -> Result<Sum> {
    let terms = stated.terms.iter().map(|term| Ok((term.row, forms(&term.factors, values)?)));
    Ok(Sum { terms: terms.collect::<Result<_>>()?, scale: forms(&stated.scale, values)? })
}

fn relaxed(
    relaxation: &Relaxation,
    general: &certificate::General,
    values: &Lookup,
) -> Result<Relaxed> {
    let Relaxation { pair, case, sums } = relaxation;
    let mut sums = sums.iter();
    let mut objectives = Vec::new();
    for (objective, own) in case.objectives.iter().zip(&mut sums) {
        let is_typed = |typed| objective.typed.as_ref() == Some(typed);
        let reason = match own {
            Some(own) => Reason::Follows(sum(own, values)?),
            None => Reason::Typed(general.objectives.iter().position(is_typed).unwrap_or(0)),
        };
        let num = evaluate_triple(&objective.numerator, values)?;
        let den = evaluate_triple(&objective.denominator, values)?;
        objectives.push(RelaxedObjective { num, den, reason });
    }
    let mut constraints = Vec::new();
    for (constraint, own) in case.constraints.iter().zip(sums.flatten()) {
        let form = evaluate_triple(&constraint.form, values)?;
        let strict = constraint.relation == Relation::Greater;
        constraints.push((Row { form, strict }, sum(own, values)?));
    }
    Ok(Relaxed { pair: *pair, objectives, constraints })
}

/// The parameters that stay names in `general_cases`, with their values.
pub fn named_parameters(instance: &Instance) -> Vec<&(String, Function)> {
    let numerals = instance.numeral_values();
    let is_named = |own: &&(String, Function)| !numerals.contains(own);
    instance
        .parameters
        .iter()
        .filter(|_| !instance.relaxations.is_empty())
        .filter(is_named)
        .collect()
}

/// The cases of a general problem. Another problem has none.
pub fn general_cases(instance: &Instance) -> Result<Vec<GeneralCase>> {
    let problem = &instance.stated;
    let numerals = instance.numeral_values();
    let mut cases = Vec::new();
    for (index, general) in problem.cases.iter().flat_map(|case| &case.general).enumerate() {
        let relaxation = instance.relaxations.get(index);
        let values = if relaxation.is_some() { &numerals } else { &instance.parameters };
        let system = System::new(general, problem.sense, values)?;
        let functions = system.constraints.iter().map(|row| &row.form[0]).chain(&system.objectives);
        let divisors = system.divisors.iter().map(|divisor| divisor.parts().0);
        let mut nonzero = Vec::new();
        for divisor in divisors.chain(functions.map(|own| own.parts().1)).map(Function::from) {
            let is_chosen = problem.unknowns().iter().any(|name| divisor.depends_on(name));
            if is_chosen && !nonzero.contains(&divisor) {
                nonzero.push(divisor);
            }
        }
        let relaxed = relaxation.map(|own| relaxed(own, general, values)).transpose()?;
        cases.push(GeneralCase { system, nonzero, relaxed });
    }
    Ok(cases)
}
