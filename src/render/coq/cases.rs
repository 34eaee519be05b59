//! The definitions of the problem, which a reader compares with the source.

use super::export::Export;
use crate::problem::{Case, authors_name, linear};
use crate::theorem::steps::general::{GeneralCase, named_parameters};
use serde_json::{Value, json};

/// What a feasible point meets, and the objectives.
struct Definition {
    conditions: Vec<String>,
    objectives: Vec<String>,
}

fn linear_case(export: &Export, case: &Case) -> Definition {
    let Export { syntax, instance, .. } = export;
    let mut conditions: Vec<String> = case.rows.iter().map(|row| syntax.inequality(row)).collect();
    let moving = case.objectives.iter().filter(|own| linear(&own.den).constant().is_none());
    conditions.extend(moving.map(|own| format!("~ {} == 0", syntax.form(&own.den))));
    let objectives = case.objectives.iter().map(|own| syntax.objective(own, instance)).collect();
    Definition { conditions, objectives }
}

fn general_case(export: &Export, GeneralCase { system, nonzero, .. }: &GeneralCase) -> Definition {
    let syntax = &export.general_syntax;
    let mut conditions = Vec::new();
    for row in &system.constraints {
        let relation = if row.strict { "<" } else { "<=" };
        conditions.push(format!("0 {relation} {}", syntax.function(&row.form[0])));
    }
    conditions.extend(nonzero.iter().map(|own| format!("~ {} == 0", syntax.function(own))));
    let objectives = system.objectives.iter().map(|own| syntax.function(own)).collect();
    Definition { conditions, objectives }
}

pub fn cases(export: &Export) -> Vec<Value> {
    let extreme = if export.is_minimum() { "Qmax" } else { "Qmin" };
    let definitions: Vec<Definition> = if export.general.is_empty() {
        export.instance.cases.iter().map(|case| linear_case(export, case)).collect()
    } else {
        export.general.iter().map(|case| general_case(export, case)).collect()
    };
    let mut cases = Vec::new();
    for (Definition { conditions, objectives }, number) in definitions.into_iter().zip(1..) {
        let feasible =
            if conditions.is_empty() { "True".into() } else { conditions.join(" /\\\n  ") };
        let last_first = objectives.into_iter().rev();
        let value = last_first.reduce(|rest, first| format!("{extreme} ({first}) ({rest})"));
        cases.push(json!({ "number": number, "feasible": feasible, "value": value }));
    }
    cases
}

/// The parameters that the definitions keep as names.
pub fn parameters(export: &Export) -> Vec<Value> {
    let Export { instance, syntax, .. } = export;
    let defined = named_parameters(instance).into_iter().map(|(name, value)| {
        json!({ "name": authors_name(&instance.stated, name), "value": syntax.function(value) })
    });
    defined.collect()
}

/// Which of the author's letters each further unknown is.
pub fn legend(export: &Export) -> String {
    let problem = export.theorem.problem();
    let further = problem.unknowns().into_iter().skip(2);
    let entries: Vec<String> =
        further.map(|name| format!("{} is {name}", export.syntax.name(name))).collect();
    entries.join(", ")
}
