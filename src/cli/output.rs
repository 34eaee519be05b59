//! Printing, and writing files. A file appears whole or not at all, and never in place of an input.

use super::input::file_error;
use crate::error::{Error, Result};
use crate::render::{Format, render};
use crate::symbolic::Reading;
use std::io::{BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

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

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A file that is being written beside its place, and takes that place when it is finished.
pub struct Pending {
    file: BufWriter<NamedTempFile>,
    path: PathBuf,
}

impl Pending {
    pub fn new(path: &Path) -> Result<Pending> {
        // A link is written through, and not replaced.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let open = |temporary: &Path| std::fs::File::create_new(temporary);
        let file = tempfile::Builder::new()
            .prefix(".corput-")
            .make_in(folder_of(&path), open)
            .map_err(|cause| file_error(&path, cause.kind()))?;
        Ok(Pending { file: BufWriter::new(file), path })
    }

    pub fn write(&mut self, text: &str) -> Result<()> {
        self.file.write_all(text.as_bytes()).map_err(|cause| file_error(&self.path, cause))
    }

    pub fn finish(self) -> Result<()> {
        let file = self.file.into_inner().map_err(|cause| file_error(&self.path, cause))?;
        file.persist(&self.path).map(drop).map_err(|cause| file_error(&self.path, cause))
    }
}

pub fn write_file(path: &Path, text: &str) -> Result<()> {
    let mut pending = Pending::new(path)?;
    pending.write(text).and_then(|()| pending.finish())
}

pub fn protect(path: &Path, inputs: &[&Path]) -> Result<()> {
    match path
        .canonicalize()
        .is_ok_and(|path| inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == path)))
    {
        true => Err(file_error(path, "this is an input, and will not be overwritten")),
        false => Ok(()),
    }
}

/// What each file's extension asks for. All is checked before the work begins, so that none of it is lost.
pub fn plan<T: Copy>(paths: &[PathBuf], kinds: &[(&str, T)], inputs: &[&Path]) -> Result<Vec<(PathBuf, T)>> {
    let planned = paths.iter().map(|path| {
        protect(path, inputs)?;
        let extension = path.extension().unwrap_or_default();
        let (_, kind) = kinds.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known)).ok_or_else(|| {
            file_error(
                path,
                format!(
                    "the extension must be one of .{}",
                    kinds.iter().map(|(known, _)| *known).collect::<Vec<_>>().join(", .")
                ),
            )
        })?;
        if !folder_of(path).is_dir() || path.metadata().is_ok_and(|existing| !existing.is_file()) {
            return Err(file_error(path, "its folder does not exist, or it is not an ordinary file"));
        }
        Ok((path.clone(), *kind))
    });
    planned.collect()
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
        plan(&self.output, &kinds, input.as_slice()).map(Outputs)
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
    /// One file that cannot be written does not stop the others.
    pub fn write(&self, reading: &Reading) -> Result<()> {
        if self.0.iter().any(|(_, format)| *format == Format::Json) {
            // What a referee will check is the text, so the text is checked too.
            let certificate = crate::certificate::Certificate::from_json(&reading.verified.to_json())?;
            if certificate != *reading.certificate() {
                return Err(Error::unusable("the certificate does not read back as it was written"));
            }
        }
        let results: Vec<Result<()>> =
            self.0.iter().map(|(path, format)| write_file(path, &render(reading, *format)?)).collect();
        self.0
            .iter()
            .zip(&results)
            .filter(|(_, result)| result.is_ok())
            .for_each(|((path, _), _)| note(format_args!("wrote {}", path.display())));
        results.into_iter().collect()
    }

    /// Says that there was nothing to write.
    pub fn abandon(&self) {
        if !self.0.is_empty() {
            note("no file was written, since nothing was proved");
        }
    }
}
