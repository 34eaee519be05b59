//! Text with formulas, for a screen. Words and LaTeX are kept apart, so that words which come from
//! a certificate can never be taken for markup.

/// A part of a typeset text.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(tag = "kind", content = "content", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Passage {
    /// Plain text, with no markup of any kind.
    Text(String),
    /// Plain text that begins a paragraph and names it, such as "Theorem."
    Label(String),
    /// LaTeX for a formula within a line, without delimiters. KaTeX and MathJax can set it.
    Formula(String),
    /// The same, for a line of its own.
    Display(String),
    /// The end of a paragraph.
    Break,
}

/// Passages, while they are written.
#[derive(Default)]
pub struct Passages(Vec<Passage>);

impl Passages {
    pub fn push(&mut self, passage: Passage) {
        self.0.push(passage);
    }

    pub fn end_paragraph(&mut self) {
        if self.0.last().is_some_and(|last| *last != Passage::Break) {
            self.push(Passage::Break);
        }
    }

    /// A paragraph of anyone's text.
    pub fn paragraph(&mut self, text: String) {
        self.push(Passage::Text(text));
        self.end_paragraph();
    }

    /// Sentences that corput wrote for LaTeX, with formulas in `$…$` or `\[…\]`.
    pub fn sentences(&mut self, latex: &str) {
        for paragraph in latex.split("\n\n") {
            let mut rest = paragraph.trim();
            while let Some((before, display, after)) = between(rest, "\\[", "\\]") {
                self.line(before.trim_end());
                self.push(Passage::Display(display.trim().into()));
                rest = after.trim_start();
            }
            self.line(rest);
            self.end_paragraph();
        }
    }

    fn line(&mut self, mut rest: &str) {
        while let Some((before, formula, after)) = between(rest, "$", "$") {
            self.words(before);
            self.push(Passage::Formula(formula.into()));
            rest = after;
        }
        self.words(rest);
    }

    fn words(&mut self, latex: &str) {
        let text = latex.replace("\\texttt{", "").replace('}', "").replace(['~', '\n'], " ");
        if !text.is_empty() {
            self.push(Passage::Text(text));
        }
    }

    pub fn finish(self) -> Vec<Passage> {
        self.0
    }
}

/// What stands before, between and after the first pair of delimiters.
fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<(&'a str, &'a str, &'a str)> {
    let (before, rest) = text.split_once(open)?;
    let (inside, after) = rest.split_once(close)?;
    Some((before, inside, after))
}
