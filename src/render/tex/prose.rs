//! Running text in LaTeX.

use crate::check::text::COMMANDS;

/// The accented letters and the marks that LaTeX can set with its standard fonts.
const SETTABLE: &str = "ÀÁÂÄÅÇÈÉÊËÍÎÑÓÔÖØÚÜàáâãäåæçèéêëìíîïñòóôõöøùúûüýß\
                        ăćčďěğıłńňőřśşšťůűźżžĆČŁŐŘŚŠŽ–—‘’“”";
/// A run of so many characters without a space may break.
const LONGEST_RUN: usize = 24;

fn character(c: char) -> String {
    let symbol =
        COMMANDS.iter().find(|(_, look)| !c.is_ascii() && c != '√' && look.chars().eq([c]));
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' | '>' | '|' | '[' | ']' => format!("${c}$"),
        '"' => "''".into(),
        '†' => "$\\dagger$".into(),
        '‡' => "$\\ddagger$".into(),
        _ if let Some((command, _)) = symbol => format!("$\\{command}$"),
        _ if c.is_ascii() || SETTABLE.contains(c) => c.into(),
        _ => format!("$[$U+{:04X}$]$", u32::from(c)),
    }
}

/// Any text as LaTeX that only typesets it.
pub fn text(text: &str) -> String {
    let mut out = String::new();
    let mut run = 0;
    for c in text.chars() {
        run = if c == ' ' { 0 } else { run + 1 };
        if run % LONGEST_RUN == LONGEST_RUN - 1 {
            out += "\\allowbreak{}";
        }
        out += &character(c);
    }
    out
}

/// A name or a title from our own list. Its accents are commands, which BibTeX can sort.
pub fn name_text(text: &str) -> String {
    let spelt = |c: char| match c {
        'á' => "{\\'a}".into(),
        'ä' => "{\\\"a}".into(),
        'ć' => "{\\'c}".into(),
        '⁴' => "$^4$".into(),
        other => character(other),
    };
    text.chars().map(spelt).collect()
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}
