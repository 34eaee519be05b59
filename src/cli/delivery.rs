//! The files that a theorem is written to.

use super::files::{plan, write_all};
use super::output::{JsonFlag, note, print};
use corput::{Error, Format, Report, Solver, Theorem};
use std::path::{Path, PathBuf};

/// coqc makes a module of a file, and refuses a file whose name could not be a module's.
fn warn_of_coq_name(path: &Path) {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let mut usable: String =
        stem.chars().map(|c| if c.is_alphanumeric() || c == '\'' { c } else { '_' }).collect();
    if !usable.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        usable.insert_str(0, "proof_");
    }
    if usable != stem || path.extension().is_some_and(|extension| extension != "v") {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        note(format_args!("warning: coqc will refuse a file named {name}; name it {usable}.v"));
    }
}

#[derive(clap::Args)]
pub struct OutputFlags {
    /// Write a certificate (.json), a proof (.tex, .v for Coq) or a picture (.svg, .tikz);
    /// repeatable
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Write LaTeX for \input, without a preamble
    #[arg(long)]
    fragment: bool,
    #[command(flatten)]
    json: JsonFlag,
}

/// Where a result will go.
pub struct Delivery<'a> {
    files: Vec<(PathBuf, Format)>,
    json: &'a JsonFlag,
}

impl OutputFlags {
    pub fn plan(&self, input: Option<&Path>) -> Result<Delivery<'_>, Error> {
        let latex = if self.fragment { Format::LatexFragment } else { Format::Latex };
        let kinds = [
            ("json", Format::Json),
            ("tex", latex),
            ("v", Format::Coq),
            ("svg", Format::Svg),
            ("tikz", Format::Tikz),
            ("txt", Format::Text),
        ];
        let files = plan(&self.output, &kinds, input.as_slice())?;
        for (path, _) in files.iter().filter(|(_, format)| *format == Format::Coq) {
            warn_of_coq_name(path);
        }
        Ok(Delivery { files, json: &self.json })
    }
}

impl Delivery<'_> {
    /// A last line for a person's report.
    pub fn advise(&self, advice: Option<String>) -> Result<(), Error> {
        advice
            .iter()
            .filter(|_| !self.json.json)
            .try_for_each(|advice| print(&format!("{advice}\n")).map(drop))
    }

    /// Writes the theorem, if there is one, and prints the report even if a file fails.
    pub fn deliver(&self, report: &dyn Report, theorem: Option<&Theorem>) -> Result<(), Error> {
        let written = theorem
            .map(|theorem| write_all(&self.files, |format| Solver::render(theorem, *format)));
        self.json.print(report)?;
        if written.is_none() && !self.files.is_empty() {
            note("no file was written, since nothing was proved");
        }
        written.unwrap_or(Ok(()))
    }
}
