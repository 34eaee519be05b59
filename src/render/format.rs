//! The ways to write a result.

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

/// A way to write out a table, or a list of pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Aligned columns.
    Text,
    /// One object a line.
    Json,
    /// For a spreadsheet.
    Csv,
    /// An amsart document.
    Latex,
    /// For `\input`.
    LatexFragment,
}
