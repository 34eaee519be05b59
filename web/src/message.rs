//! What the page asks of the library. `page/protocol.ts` has the same types.

use corput::{BuiltIn, Error, Solver};
use corput_bridge::{Answer, Failure, Output, Question, Request, Responder, Settings};
use serde::Deserialize;
use serde_json::{Value, json};

/// More unknown names than this are no list of parameters, but a wrong formula.
const MOST_FOUND: usize = 16;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Message {
    /// The built-in problems and the catalogues.
    Library {},
    /// A problem as it is read, with these names known.
    Read { question: Question, names: Vec<String> },
    /// The text, the typeset theorem and the certificate of an answer.
    Ask { settings: Settings, request: Box<Request> },
    /// One way to write out a certificate.
    Write { settings: Settings, certificate: String, output: Output },
}

fn library() -> Result<Value, Error> {
    let entry = |built_in: &BuiltIn| {
        Ok(json!({ "name": built_in.name(), "title": built_in.problem()?.title() }))
    };
    let problems = Solver::problems().iter().map(entry).collect::<Result<Vec<_>, Error>>()?;
    Ok(json!({
        "problems": problems,
        "catalogues": Solver::catalogues(),
        "version": env!("CARGO_PKG_VERSION"),
        "most_bytes": corput::MOST_BYTES,
    }))
}

/// Each unknown name becomes a parameter, for which the page then has a field.
fn read(question: &Question, mut names: Vec<String>) -> Result<Value, Error> {
    let most = names.len() + MOST_FOUND;
    let problem = loop {
        let builder = question.builder(&[])?;
        let builder = names.iter().fold(builder, |builder, name| builder.variable(name));
        let built = builder.build();
        let unknown = match &built {
            Err(Error::Syntax(diagnostic)) if names.len() < most => diagnostic.unset_name(),
            _ => None,
        };
        match unknown {
            Some(name) => names.push(name.into()),
            None => break built?,
        }
    };
    Ok(json!({
        "passages": Solver::reading(&problem)?,
        "parameters": problem.parameters(),
        "source": problem.source(),
        "warnings": problem.warnings(),
    }))
}

/// A certificate that is verified stays so, even if its theorem is too large to typeset.
fn describe(answer: &Answer, mut warnings: Vec<String>) -> Value {
    let mut or_warning = |error: Error| {
        warnings.push(error.to_string());
        Value::Null
    };
    let [text, certificate] = ["text", "certificate"].map(|format| {
        let is_there = format == "text" || answer.theorem().is_some();
        let written = is_there.then(|| answer.write(&Output::named(format))).transpose();
        written.map_or_else(&mut or_warning, Value::from)
    });
    let passages = answer.typeset().map_or_else(&mut or_warning, |passages| json!(passages));
    let verified = answer.theorem().map(|theorem| theorem.verified());
    warnings.dedup();
    json!({
        "text": text,
        "certificate": certificate,
        "passages": passages,
        "statement": verified.map(|own| own.statement()),
        "assumptions": verified.map(|own| own.assumptions()).unwrap_or_default(),
        "conditions": verified.map(|own| own.conditions()).unwrap_or_default(),
        "warnings": warnings,
    })
}

impl Message {
    pub fn answer(self) -> Result<Value, Failure> {
        Ok(match self {
            Message::Library {} => library()?,
            Message::Read { question, names } => read(&question, names)?,
            Message::Ask { settings, request } => {
                let reply = Responder::new(&settings)?.reply(*request)?;
                describe(&reply.answer, reply.warnings)
            }
            Message::Write { settings, certificate, output } => {
                let request = Request::Check { certificate, question: None };
                Responder::new(&settings)?.reply(request)?.answer.write(&output)?.into()
            }
        })
    }
}
