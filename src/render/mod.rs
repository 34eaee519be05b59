//! Everything that is printed or written. A theorem is rendered only from a verified certificate.

mod coq;
mod estimate;
pub mod figure;
pub mod json;
mod latex;
pub mod plots;
pub mod tables;
mod templates;
pub mod terminal;
pub mod tex;

use crate::error::Result;
use crate::theorem::Reading;
use crate::theorem::rationed;

/// A way to write out a verified certificate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A summary for a terminal.
    Text,
    /// The certificate itself.
    Json,
    /// An amsart document with the theorem and its proof.
    Latex,
    /// The theorem and its proof, for `\input`.
    LatexFragment,
    /// A self-contained Coq file.
    Coq,
    /// A picture.
    Svg,
    /// The same picture as a `tikzpicture`, for `\input`.
    Tikz,
}

pub fn render(reading: &Reading, format: Format) -> Result<String> {
    rationed(&reading.verified, || match format {
        Format::Text => terminal::report(reading),
        Format::Json => Ok(reading.verified.to_json()),
        Format::Latex | Format::LatexFragment => latex::theorem(reading, format == Format::LatexFragment),
        Format::Coq => coq::file(reading),
        Format::Svg | Format::Tikz => plots::result(reading)?.render(format),
    })
}
