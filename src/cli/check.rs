//! `corput check`.

use super::Exit;
use super::arguments::{Assignment, distinct, load_problem};
use super::input::{file_error, read_text};
use super::output::{json_line, print};
use crate::algebra::Function;
use crate::check::Verified;
use crate::error::{Error, Result, printable};
use crate::problem::{Instance, Settings, parse_pair};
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
    let (mut folders, mut files) = (vec![folder.to_owned()], Vec::new());
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(&folder)
            .and_then(Iterator::collect::<std::io::Result<Vec<_>>>)
            .map_err(|cause| file_error(&folder, cause))?
        {
            match entry.path() {
                path if entry.file_type().is_ok_and(|kind| kind.is_dir()) => folders.push(path),
                path if path.extension().is_some_and(|own| own.eq_ignore_ascii_case("json")) && path.is_file() => {
                    files.push(path)
                }
                _ => {}
            }
        }
    }
    files.sort();
    if files.is_empty() { Err(file_error(folder, "this folder has no .json file to check")) } else { Ok(files) }
}

impl Check {
    /// How the certificate fails to answer the problem. A parameter that the problem leaves open may have any value.
    fn mismatch(&self, verified: &Verified) -> Result<Option<String>> {
        let Some(given) = &self.problem else { return Ok(None) };
        let claim = &verified.certificate().claim;
        let theirs = Instance::of_claim(claim)?;
        let variable = claim.range.iter().map(|range| (range.variable().to_owned(), Function::name(range.variable())));
        let mut open: Vec<(String, Function)> = theirs.parameters.iter().cloned().chain(variable).collect();
        let names: Vec<String> = open.iter().map(|(name, _)| name.clone()).chain(distinct(&self.set, &[])?).collect();
        let problem = self
            .set
            .iter()
            .fold(load_problem(given, &names)?, |problem, setting| problem.set(&setting.name, &setting.text));
        open.retain(|(name, _)| problem.values.iter().all(|(set, _)| set != name));
        let names: Vec<String> = open.iter().map(|(name, _)| name.clone()).collect();
        Ok(match Settings::new(&problem, &names).and_then(|settings| settings.instance(&open)) {
            Ok(own) => own.difference(&theirs).map(String::from),
            Err(Error::UnsetParameter(name)) => Some(format!("it gives no value to the parameter {name}")),
            Err(Error::UnknownName { name, .. }) if names.contains(&name) => Some("the parameters differ".into()),
            Err(broken @ Error::Requirement(_)) => Some(broken.to_string()),
            Err(other) => return Err(other),
        })
    }

    fn report(&self, path: &Path) -> Result<(Exit, String)> {
        let outcome = match verify(path, &self.assume) {
            Ok(verified) => self.mismatch(&verified)?.map_or(Ok(verified), |how| {
                Err((Exit::No, format!("it is valid, but does not answer the given problem: {how}")))
            }),
            Err(Error::Rejected(rejection)) => Err((Exit::No, rejection.to_string())),
            Err(Error::File { cause, .. }) => Err((Exit::Unusable, cause)),
            Err(other) => Err((Exit::Unusable, other.to_string())),
        };
        let file = printable(&path.to_string_lossy());
        Ok(match (outcome, self.json) {
            (Ok(verified), true) => (
                Exit::Done,
                json_line(
                    &json!({ "status": "verified", "statement": verified.statement(), "assumptions": verified.assumptions(), "file": file }),
                ),
            ),
            (Ok(verified), false) => {
                let assumptions: String =
                    verified.assumptions().iter().map(|assumption| format!("    {assumption}\n")).collect();
                let heading = if assumptions.is_empty() { "  It assumes nothing.\n" } else { "  It assumes:\n" };
                (
                    Exit::Done,
                    format!(
                        "{file}: verified\n  {}\n{heading}{assumptions}",
                        verified.statement().replace('\n', "\n  ")
                    ),
                )
            }
            (Err((exit, reason)), true) => (
                exit,
                json_line(
                    &json!({ "status": "rejected", "statement": null, "assumptions": [], "reason": reason, "file": file }),
                ),
            ),
            (Err((exit, reason)), false) => (exit, format!("{file}: rejected\n  {reason}\n")),
        })
    }

    pub fn run(self) -> Result<Exit> {
        self.assume.iter().try_for_each(|pair| parse_pair(pair).map(drop))?;
        let files =
            self.paths.iter().map(|path| if path.is_dir() { certificates_in(path) } else { Ok(vec![path.clone()]) });
        // A closed pipe does not end the loop, since the exit code must still speak for every file.
        files.collect::<Result<Vec<_>>>()?.concat().iter().try_fold(Exit::Done, |worst, path| {
            let (exit, text) = self.report(path)?;
            print(&text).map(|_| worst.max(exit))
        })
    }
}
