//! `corput render`.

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
    /// Accept this unpublished pair as an assumption; repeatable
    #[arg(long, value_name = "(k,l)")]
    assume: Vec<String>,
    #[command(flatten)]
    output: OutputFlags,
}

impl Render {
    pub fn run(self) -> Result<Exit, Error> {
        let delivery = self.output.plan(Some(&self.certificate))?.of_certificate(&self.certificate);
        let assume: Vec<&str> = self.assume.iter().map(String::as_str).collect();
        let theorem = Theorem::new(corput::check(&read_text(&self.certificate)?, &assume)?)?;
        delivery.deliver(&theorem, Some(&theorem))?;
        Ok(Exit::Done)
    }
}
