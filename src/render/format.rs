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
    /// The works that the LaTeX cites.
    Bibtex,
}

/// How much of a proof the LaTeX has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// What a journal would print.
    #[default]
    Paper,
    /// That, and every step as an appendix.
    Full,
}

/// The choices for a LaTeX proof. Start from the default and change the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Typesetting {
    /// How much of the proof to print.
    pub detail: Detail,
    /// The name of a BibTeX file, without `.bib`. With one, the proof cites its keys, and has no
    /// list of references of its own.
    pub bibliography: Option<String>,
    /// The name of the certificate's file, for the remark after the proof.
    pub certificate: Option<String>,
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
