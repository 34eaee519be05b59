//! `corput render`.

use super::Exit;
use super::check::{verdict_json, verify};
use super::output::OutputFlags;
use crate::error::Result;
use crate::theorem::Reading;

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
    pub fn run(self) -> Result<Exit> {
        let outputs = self.output.plan(Some(&self.certificate))?;
        let reading = Reading::new(verify(&self.certificate, &self.assume)?)?;
        let result = verdict_json(&reading.verified, &reading.verified.warnings());
        self.output.deliver(&outputs, &reading, &result, "").map(|()| Exit::Done)
    }
}
