//! Version 1 of the format, and its migration. It had one form for all the cases of a problem, no
//! typed formulas, and one revision of each built-in problem. The rest is as it is today.

use super::record::{is_default, records};
use super::{
    Assumptions, Condition, Formula, Over, Part, Proof, Range, Relation, Sense, Triple,
    without_ignorable,
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

records! {
    pub struct Certificate {
        format: String,
        version: u32,
        claim: Claim,
        assumptions: Assumptions,
        proof: Proof,
    }

    struct Claim {
        problem: Problem,
        parameters: Vec<(String, Formula)>,
        over: Over,
        range: Option<Range>,
        parts: Vec<Part>,
    }

    struct Problem {
        name: Option<String>,
        title: Option<String>,
        source: Option<String>,
        estimate: Option<String>,
        #[serde(default, skip_serializing_if = "is_default")]
        assumes: Vec<String>,
        parameters: Vec<String>,
        requires: Vec<Condition>,
        sense: Sense,
        form: String,
        cases: Vec<Case>,
    }

    struct Case {
        objectives: Vec<Objective>,
        constraints: Vec<Constraint>,
    }

    struct Objective {
        numerator: Triple,
        denominator: Triple,
    }

    struct Constraint {
        form: Triple,
        relation: Relation,
    }
}

impl Certificate {
    pub fn migrated(self) -> super::Certificate {
        let Claim { problem, parameters, over, range, parts } = self.claim;
        super::Certificate {
            format: self.format,
            version: super::VERSION,
            claim: super::Claim {
                problem: Arc::new(problem.migrated()),
                parameters,
                over,
                range,
                parts,
            },
            assumptions: self.assumptions,
            proof: self.proof,
        }
    }
}

impl Problem {
    fn migrated(self) -> super::Problem {
        super::Problem {
            revision: self.name.is_some().then_some(1),
            name: self.name,
            title: self.title.as_deref().map(without_ignorable),
            source: self.source.as_deref().map(without_ignorable),
            estimate: self.estimate,
            assumes: self.assumes.iter().map(|line| without_ignorable(line)).collect(),
            parameters: self.parameters,
            requires: self.requires,
            cases: self.cases.into_iter().map(|case| case.migrated(&self.form)).collect(),
            ..super::Problem::blank(self.sense)
        }
    }
}

impl Case {
    fn migrated(self, form: &str) -> super::Case {
        let objective = |Objective { numerator, denominator }| super::Objective {
            typed: None,
            numerator,
            denominator,
        };
        let constraint = |Constraint { form, relation }| super::Constraint {
            typed: None,
            factor: None,
            form,
            relation,
        };
        super::Case {
            // One letter past the limit is enough for the checker to refuse a form, in every case.
            form: form.chars().take(super::MOST_LETTERS + 1).collect(),
            objectives: self.objectives.into_iter().map(objective).collect(),
            constraints: self.constraints.into_iter().map(constraint).collect(),
            general: None,
        }
    }
}
