//! The files that a theorem is written to.

use super::arguments::one_of;
use super::files::{plan, write_all};
use super::output::{JsonFlag, note, print};
use corput::{Detail, Error, Format, Report, Solver, Theorem, Typesetting};
use std::ffi::OsStr;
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

const DETAILS: &[(&str, Detail)] = &[("paper", Detail::Paper), ("full", Detail::Full)];

#[derive(clap::Args)]
pub struct OutputFlags {
    /// Write a certificate (.json), a proof (.tex, .v for Coq), its references (.bib) or a
    /// picture (.svg, .tikz); repeatable
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Write LaTeX for \input, without a preamble
    #[arg(long)]
    fragment: bool,
    /// The LaTeX proof as a journal prints it, or with every step in an appendix
    #[arg(long, default_value = "paper", value_parser = one_of(DETAILS))]
    detail: Detail,
    #[command(flatten)]
    json: JsonFlag,
}

/// Where a result will go.
pub struct Delivery<'a> {
    files: Vec<(PathBuf, Format)>,
    choices: Typesetting,
    json: &'a JsonFlag,
}

fn text(name: &OsStr) -> String {
    name.to_string_lossy().into_owned()
}

impl OutputFlags {
    // Outside the library a non-exhaustive struct can only be filled in field by field.
    #[allow(clippy::field_reassign_with_default)]
    pub fn plan(&self, input: Option<&Path>) -> Result<Delivery<'_>, Error> {
        let latex = if self.fragment { Format::LatexFragment } else { Format::Latex };
        let kinds = [
            ("json", Format::Json),
            ("tex", latex),
            ("bib", Format::Bibtex),
            ("v", Format::Coq),
            ("svg", Format::Svg),
            ("tikz", Format::Tikz),
            ("txt", Format::Text),
        ];
        let files = plan(&self.output, &kinds, input.as_slice())?;
        for (path, _) in files.iter().filter(|(_, format)| *format == Format::Coq) {
            warn_of_coq_name(path);
        }
        let written = |wanted: Format| {
            files.iter().find(|(_, format)| *format == wanted).map(|(path, _)| path.as_path())
        };
        let mut choices = Typesetting::default();
        choices.detail = self.detail;
        choices.certificate = written(Format::Json).and_then(Path::file_name).map(text);
        choices.bibliography = written(Format::Bibtex).and_then(Path::file_stem).map(text);
        Ok(Delivery { files, choices, json: &self.json })
    }
}

impl Delivery<'_> {
    /// The result comes from this certificate, so that is the one to name, unless another is
    /// written.
    pub fn of_certificate(mut self, path: &Path) -> Self {
        self.choices.certificate = self.choices.certificate.or(path.file_name().map(text));
        self
    }

    /// A last line for a person's report.
    pub fn advise(&self, advice: Option<String>) -> Result<(), Error> {
        advice
            .iter()
            .filter(|_| !self.json.json)
            .try_for_each(|advice| print(&format!("{advice}\n")).map(drop))
    }

    /// Writes the theorem, if there is one, and prints the report even if a file fails.
    pub fn deliver(&self, report: &dyn Report, theorem: Option<&Theorem>) -> Result<(), Error> {
        let written = theorem.map(|theorem| {
            write_all(&self.files, |format| Solver::render_with(theorem, *format, &self.choices))
        });
        self.json.print(report)?;
        if written.is_none() && !self.files.is_empty() {
            note("no file was written, since nothing was proved");
        }
        written.unwrap_or(Ok(()))
    }
}
