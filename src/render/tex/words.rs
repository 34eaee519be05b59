//! Words, their convex combinations, and matrices.

use super::formula::{Typesetter, inline};
use super::piece::Tex;
use crate::algebra::{Binding, Expr};
use crate::pairs::{Derivation, Factor, Seed, Word};
use crate::symbolic::Mix;
use crate::theorem::steps::sources::Matrix;
use crate::theorem::{Limit, tidy};

fn thin_space() -> Tex {
    Tex::new("\\,", 1.7) + Tex::pause()
}

fn factor(Factor { block, power }: &Factor, variable: &str) -> Tex {
    let letters = block.iter().map(|letter| Tex::characters(&letter.to_char().to_string()));
    let letters = Tex::join(letters, &if block.len() > 12 { Tex::pause() } else { Tex::default() });
    match Expr::from(&power.function(variable)) {
        one if one == Expr::ONE => letters,
        power if block.len() == 1 => letters + inline(&power).script('^'),
        power => letters.bracketed(0.0) + inline(&power).script('^'),
    }
}

pub fn word(word: &Word, variable: &str) -> Tex {
    // Spaces help the eye over a few factors, and only lengthen a run of many.
    let gap = if word.factors().len() > 40 { Tex::pause() } else { thin_space() };
    Tex::join(word.factors().iter().map(|own| factor(own, variable)), &gap)
}

/// The word before what it acts on.
fn acting(own: &Word, variable: &str, argument: Tex) -> Tex {
    if own.factors().is_empty() { argument } else { word(own, variable) + thin_space() + argument }
}

pub fn derivation(derivation: &Derivation, variable: &str) -> Tex {
    let seed = match &derivation.seed {
        Seed::Pair(pair) => inline(&Expr::point(pair.iter().map(Expr::from))),
        Seed::HeathBrown(index) => {
            Tex::new("\\mathrm{HB}", 15.0) + inline(&tidy(index)).bracketed(0.0)
        }
    };
    acting(&derivation.word, variable, seed)
}

pub fn mix(mix: &Mix, variable: &str) -> Tex {
    Typesetter::RUNNING_TEXT.mix(mix, variable)
}

impl Typesetter {
    /// A line breaks between the terms, unless one of them is too long for it.
    pub fn mix(self, mix: &Mix, variable: &str) -> Tex {
        let terms = mix.terms.iter().zip(mix.words()).map(|(term, word)| {
            let word = derivation(&word, variable);
            if mix.terms.len() == 1 {
                return word;
            }
            let term = self.operand(&tidy(&term.weight), Binding::Product) + thin_space() + word;
            if term.width < self.line - 50.0 { term.enclosed("", "") } else { term }
        });
        Tex::join(terms, &Tex::operator(" + "))
    }
}

pub fn periodic(limit: &Limit) -> Tex {
    let period = word(&limit.period, "").bracketed(0.0) + Tex::new("^\\infty(0,1)", 30.0);
    acting(&limit.head, "", period)
}

pub fn matrix(rows: &Matrix) -> Tex {
    let cells = rows.each_ref().map(|row| row.each_ref().map(|entry| inline(&tidy(entry))));
    let width: f64 =
        (0..3).map(|column| cells.iter().map(|row| row[column].width).fold(0.0, f64::max)).sum();
    let rows = cells.each_ref().map(|row| row.each_ref().map(Tex::solid).join("&"));
    Tex::new(&format!("\\begin{{pmatrix}} {} \\end{{pmatrix}}", rows.join("\\\\ ")), width + 38.0)
}
