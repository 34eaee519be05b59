//! Standard output and standard error.

use corput::{Error, Report};
use std::fmt::Display;
use std::io::{ErrorKind, Write};

/// Whether anyone is still reading. A closed pipe is no error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pipe {
    Open,
    Closed,
}

pub fn print(text: &str) -> Result<Pipe, Error> {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Ok(()) => Ok(Pipe::Open),
        Err(cause) if cause.kind() == ErrorKind::BrokenPipe => Ok(Pipe::Closed),
        Err(cause) => Err(Error::File { path: "standard output".into(), cause: cause.to_string() }),
    }
}

#[derive(clap::Args)]
pub struct JsonFlag {
    /// Print each result as a line of JSON
    #[arg(long)]
    pub json: bool,
}

impl JsonFlag {
    pub fn print(&self, report: &dyn Report) -> Result<(), Error> {
        let text = if self.json { report.to_json()? } else { report.to_text()? };
        print(&text).map(drop)
    }
}

/// A line on standard error. If that is closed, there is nowhere left to complain.
pub fn note(message: impl Display) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

pub fn warn<'a>(warnings: impl IntoIterator<Item = &'a String>) {
    for warning in warnings {
        note(format_args!("warning: {warning}"));
    }
}

pub fn help(hint: Option<impl Display>) {
    if let Some(hint) = hint {
        note(format_args!("help: {hint}"));
    }
}
