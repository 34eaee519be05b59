//! Printing, and the files that a result is written to.

use super::files::{plan, write_all};
use super::input::file_error;
use crate::error::{Error, Result};
use crate::render::{Format, render};
use crate::theorem::Reading;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

/// Returns whether anyone is still reading. A closed pipe is no error.
pub fn print(text: &str) -> Result<bool> {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(file_error(Path::new("standard output"), cause)),
        result => Ok(result.is_ok()),
    }
}

pub fn json_line(value: &impl serde::Serialize) -> String {
    // The results are records of strings and numbers, which always serialise.
    serde_json::to_string(value).unwrap_or_default() + "\n"
}

/// A line on standard error. If that is closed, there is nowhere left to complain.
pub fn note(message: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

/// coqc makes a module of a file, and refuses a file whose name could not be a module's.
fn warn_of_coq_name(path: &Path) {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let mut usable: String = stem.chars().map(|c| if c.is_alphanumeric() || c == '\'' { c } else { '_' }).collect();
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
    /// Write a certificate (.json), a proof (.tex, .v for Coq) or a picture (.svg, .tikz); repeatable
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Write LaTeX for \input, without a preamble
    #[arg(long)]
    fragment: bool,
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
}

pub struct Outputs(Vec<(PathBuf, Format)>);

impl OutputFlags {
    pub fn plan(&self, input: Option<&Path>) -> Result<Outputs> {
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
        files.iter().filter(|(_, format)| *format == Format::Coq).for_each(|(path, _)| warn_of_coq_name(path));
        Ok(Outputs(files))
    }

    /// Writes the files, and then prints the JSON or the report, after `preface`.
    pub fn deliver(
        &self,
        outputs: &Outputs,
        reading: &Reading,
        json: &impl serde::Serialize,
        preface: &str,
    ) -> Result<()> {
        let written = outputs.write(reading);
        print(&if self.json { json_line(json) } else { format!("{preface}{}", render(reading, Format::Text)?) })?;
        written
    }
}

impl Outputs {
    pub fn write(&self, reading: &Reading) -> Result<()> {
        if self.0.iter().any(|(_, format)| *format == Format::Json) {
            // What a referee will check is the text, so the text is checked too.
            let certificate = crate::certificate::Certificate::from_json(&reading.verified.to_json())?;
            if certificate != *reading.certificate() {
                return Err(Error::unusable("the certificate does not read back as it was written"));
            }
        }
        write_all(&self.0, |format| render(reading, *format))
    }

    /// Says that there was nothing to write.
    pub fn abandon(&self) {
        if !self.0.is_empty() {
            note("no file was written, since nothing was proved");
        }
    }
}
