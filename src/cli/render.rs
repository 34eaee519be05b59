//! `corput render`.

use super::arguments::RefereeFlags;
use super::delivery::OutputFlags;
use super::exit::Exit;
use super::input::read_text;
use corput::{Error, Theorem};
use std::path::PathBuf;

/// Verify a certificate, and write it as LaTeX, Coq or a picture
#[derive(clap::Args)]
#[command(after_help = "Example:\n  corput render proof.json -o proof.tex -o proof.v -o proof.svg")]
pub struct Render {
    /// The certificate
    certificate: PathBuf,
    #[command(flatten)]
    assumptions: RefereeFlags,
    #[command(flatten)]
    output: OutputFlags,
}

impl Render {
    pub fn run(self) -> Result<Exit, Error> {
        let delivery = self.output.plan(Some(&self.certificate))?.of_certificate(&self.certificate);
        let referee = self.assumptions.referee()?;
        let theorem = Theorem::new(referee.check(&read_text(&self.certificate)?)?)?;
        delivery.deliver(&theorem, Some(&theorem))?;
        Ok(Exit::Done)
    }
}
