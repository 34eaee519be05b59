//! `corput check`.

use super::arguments::{RefereeFlags, named_problem, with_values};
use super::assignment::{Assignment, check_distinct};
use super::exit::{Exit, rejection_hint};
use super::input::{file_error, read_text};
use super::output::{JsonFlag, warn};
use corput::{Error, Outcome, Referee, Review};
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
    #[command(flatten)]
    assumptions: RefereeFlags,
    #[command(flatten)]
    json: JsonFlag,
}

/// The .json files in a folder and below it, in order. Links to folders are not followed.
fn certificates_in(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let mut folders = vec![folder.to_owned()];
    let mut files = Vec::new();
    while let Some(folder) = folders.pop() {
        let entries =
            std::fs::read_dir(&folder).and_then(Iterator::collect::<std::io::Result<Vec<_>>>);
        for entry in entries.map_err(|cause| file_error(&folder, cause))? {
            let path = entry.path();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(path);
            } else if path.extension().is_some_and(|own| own.eq_ignore_ascii_case("json"))
                && path.is_file()
            {
                files.push(path);
            }
        }
    }
    files.sort();
    if files.is_empty() {
        Err(file_error(folder, "this folder has no .json file to check"))
    } else {
        Ok(files)
    }
}

fn review(referee: &Referee, path: &Path) -> Result<Review, Error> {
    let name = path.to_string_lossy();
    match read_text(path) {
        Ok(text) => referee.review(&name, &text),
        Err(Error::File { cause, .. }) => Ok(Review::unreadable(&name, &cause)),
        Err(other) => Err(other),
    }
}

impl Check {
    /// The referee's problem is read before any certificate is opened.
    fn referee(&self) -> Result<Referee, Error> {
        let referee = self.assumptions.referee()?;
        let Some(given) = &self.problem else { return Ok(referee) };
        check_distinct(&self.set, &[])?;
        let problem = with_values(named_problem(given)?, &self.set).build()?;
        warn(problem.warnings());
        Ok(referee.expecting(problem))
    }

    pub fn run(self) -> Result<Exit, Error> {
        let referee = self.referee()?;
        let mut files = Vec::new();
        for path in &self.paths {
            files.extend(if path.is_dir() { certificates_in(path)? } else { vec![path.clone()] });
        }
        let mut worst = Exit::Done;
        // A closed pipe does not end the loop, since the exit code must still speak for every file.
        for path in files {
            let review = review(&referee, &path)?;
            let (exit, advice) = match review.outcome() {
                Outcome::Verified { .. } => (Exit::Done, None),
                Outcome::Rejected(rejection) => (Exit::No, rejection_hint(rejection)),
                Outcome::Differs(_) => (Exit::No, None),
                _ => (Exit::Unusable, None),
            };
            self.json.print(&review.with_advice(advice))?;
            worst = worst.max(exit);
        }
        Ok(worst)
    }
}
