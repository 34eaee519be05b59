//! Displayed formulas. One that is too wide becomes centred lines, which TeX breaks. Where the
//! width of the page is not known, both ways are written, and TeX chooses by `\corputfit`.

use super::formula::Typesetter;
use super::piece::Tex;
use crate::theorem::Chain;

fn centred(tex: &Tex, end: &str) -> String {
    let formula = tex.breakable();
    format!(
        "\\begin{{center}}\\lineskip=4pt\\lineskiplimit=4pt $\\displaystyle \
         {formula}{end}$\\end{{center}}"
    )
}

impl Typesetter {
    /// A formula on one line if there is room for it, and otherwise the other material.
    pub fn either(self, tex: &Tex, end: &str, otherwise: impl FnOnce() -> String) -> String {
        if tex.width <= self.narrowest {
            format!("\\[ {}{end} \\]", tex.solid())
        } else if tex.width <= self.line {
            format!("\\corputfit{{{}{end}}}\n{{{}}}", tex.solid(), otherwise())
        } else {
            otherwise()
        }
    }

    /// What `set` makes, with its punctuation.
    pub fn show(self, set: impl Fn(Typesetter) -> Tex, end: &str) -> String {
        self.either(&set(self), end, || {
            centred(&set(Typesetter { line: self.narrowest, ..self }), end)
        })
    }

    pub fn display(self, tex: Tex, end: &str) -> String {
        self.show(|_| tex.clone(), end)
    }

    pub fn displayed(self, chain: &Chain, end: &str) -> String {
        self.show(|setter| setter.chain(chain), end)
    }

    /// Displays that are one sentence. Neighbours share a line where they fit.
    pub fn displays<'a>(self, chains: impl IntoIterator<Item = &'a Chain>, end: &str) -> String {
        let gap = Tex::new(",\\qquad ", 25.0) + Tex::pause();
        let set = |setter: Typesetter, line: &[&Chain]| {
            Tex::join(line.iter().map(|chain| setter.chain(chain)), &gap)
        };
        let mut lines: Vec<Vec<&Chain>> = Vec::new();
        for next in chains {
            let has_room = |last: &&mut Vec<&Chain>| {
                set(self, last).width + gap.width + self.chain(next).width <= self.line
            };
            match lines.last_mut().filter(has_room) {
                Some(last) => last.push(next),
                None => lines.push(vec![next]),
            }
        }
        let ends = (1..=lines.len()).map(|number| if number == lines.len() { end } else { "," });
        let displays =
            lines.iter().zip(ends).map(|(line, end)| self.show(|setter| set(setter, line), end));
        displays.collect::<Vec<_>>().join("\n")
    }
}
