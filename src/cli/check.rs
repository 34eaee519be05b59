//! `corput check`.

use super::Exit;
use super::arguments::{Assignment, distinct, load_problem};
use super::input::{file_error, read_text};
use super::output::{json_line, note, print};
use crate::check::Verified;
use crate::error::{Error, Result, printable};
use crate::problem::{Match, Problem, compare, parse_pair};
use crate::render::terminal::conditional_on;
use serde_json::json;
use std::path::{Path, PathBuf};

/// Verify certificates, and print what each proves and what it assumes
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  corput check proof.json
  corput check proof.json --problem menzer-nowak --set a=1 --set b=8")]
pub struct Check {
    /// Certificates, or folders of .json files
    #[arg(required = true, value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// Also confirm that each certificate answers this problem: a TOML file or a built-in name
    #[arg(long, value_name = "FILE")]
    problem: Option<PathBuf>,
    /// With --problem, the value that a parameter must have; repeatable
    #[arg(long, value_name = "NAME=EXPR", requires = "problem")]
    set: Vec<Assignment>,
    /// Accept this unpublished pair as an assumption; repeatable
    #[arg(long, value_name = "(k,l)")]
    assume: Vec<String>,
    /// Print the results as JSON, one a line
    #[arg(long)]
    json: bool,
}

pub fn verify(path: &Path, assume: &[String]) -> Result<Verified> {
    crate::check(&read_text(path)?, &assume.iter().map(String::as_str).collect::<Vec<_>>())
}

/// The .json files in a folder and below it, in order. Links to folders are not followed.
fn certificates_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut folders = vec![folder.to_owned()];
    let mut files = Vec::new();
    while let Some(folder) = folders.pop() {
        let entries = std::fs::read_dir(&folder).and_then(Iterator::collect::<std::io::Result<Vec<_>>>);
        for entry in entries.map_err(|cause| file_error(&folder, cause))? {
            let path = entry.path();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(path);
            } else if path.extension().is_some_and(|own| own.eq_ignore_ascii_case("json")) && path.is_file() {
                files.push(path);
            }
        }
    }
    files.sort();
    if files.is_empty() { Err(file_error(folder, "this folder has no .json file to check")) } else { Ok(files) }
}

enum Outcome {
    Verified { verified: Verified, warnings: Vec<String> },
    Rejected { exit: Exit, reason: String },
}

pub fn verdict_json(verified: &Verified, warnings: &[String]) -> serde_json::Value {
    json!({
        "status": "verified",
        "statement": verified.statement(),
        "assumptions": verified.assumptions(),
        "conditional": !verified.conditions().is_empty(),
        "warnings": warnings,
    })
}

impl Outcome {
    fn json(&self, file: &str) -> String {
        let mut result = match self {
            Outcome::Verified { verified, warnings } => verdict_json(verified, warnings),
            Outcome::Rejected { reason, .. } => {
                json!({ "status": "rejected", "statement": null, "assumptions": [], "warnings": [], "reason": reason })
            }
        };
        result["file"] = file.into();
        json_line(&result)
    }

    fn text(&self, file: &str) -> String {
        let (verified, warnings) = match self {
            Outcome::Verified { verified, warnings } => (verified, warnings),
            Outcome::Rejected { reason, .. } => return format!("{file}: rejected\n  {reason}\n"),
        };
        let mut lines: Vec<String> = warnings.iter().map(|warning| format!("Warning: {warning}.")).collect();
        lines.extend(verified.statement().lines().map(String::from));
        lines.extend(conditional_on(&verified.conditions()));
        let assumptions = verified.assumptions();
        lines.push(if assumptions.is_empty() { "It assumes nothing." } else { "It assumes:" }.into());
        lines.extend(assumptions.iter().map(|assumption| format!("  {assumption}")));
        format!("{file}: verified\n  {}\n", lines.join("\n  "))
    }
}

impl Check {
    /// The referee's problem. It is read before any certificate is opened.
    fn problem(&self) -> Result<Option<Problem>> {
        let Some(given) = &self.problem else { return Ok(None) };
        let problem = load_problem(given, &distinct(&self.set, &[])?)?;
        problem.warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
        Ok(Some(self.set.iter().fold(problem, |problem, setting| problem.set(&setting.name, &setting.text))))
    }

    fn outcome(&self, path: &Path, problem: Option<&Problem>) -> Result<Outcome> {
        let rejected = |exit, reason| Ok(Outcome::Rejected { exit, reason });
        let verified = match verify(path, &self.assume) {
            Ok(verified) => verified,
            Err(Error::Rejected(rejection)) => return rejected(Exit::No, rejection.to_string()),
            Err(Error::File { cause, .. }) => return rejected(Exit::Unusable, cause),
            Err(other) => return rejected(Exit::Unusable, other.to_string()),
        };
        let mut warnings = verified.warnings();
        match problem.map(|problem| crate::theorem::rationed(&verified, || compare(problem, &verified))).transpose()? {
            Some(Match::Differs(how)) => {
                return rejected(Exit::No, format!("it is valid, but does not answer the given problem: {how}"));
            }
            Some(Match::Answers { warnings: more }) => warnings.extend(more),
            None => {}
        }
        Ok(Outcome::Verified { verified, warnings })
    }

    pub fn run(self) -> Result<Exit> {
        self.assume.iter().try_for_each(|pair| parse_pair(pair).map(drop))?;
        let problem = self.problem()?;
        let mut files = Vec::new();
        for path in &self.paths {
            files.extend(if path.is_dir() { certificates_in(path)? } else { vec![path.clone()] });
        }
        let mut worst = Exit::Done;
        // A closed pipe does not end the loop, since the exit code must still speak for every file.
        for path in files {
            let outcome = self.outcome(&path, problem.as_ref())?;
            let file = printable(&path.to_string_lossy());
            print(&if self.json { outcome.json(&file) } else { outcome.text(&file) })?;
            if let Outcome::Rejected { exit, .. } = outcome {
                worst = worst.max(exit);
            }
        }
        Ok(worst)
    }
}
