//! Formulas in LaTeX, written as a number theorist would, and able to break across lines when long.

use crate::algebra::{Function, Int, Monomial, Poly, Rational, Real, Symbol, Univariate};
use crate::certificate::Relation;
use crate::pairs::{Derivation, Factor, Letter, Seed, Word, heath_brown};
use crate::problem::GREEK;
use crate::symbolic::Combination;
use crate::symbolic::Term;

/// In points; an amsart line has 360.
pub const LINE: f64 = 300.0;

pub fn name(name: &str) -> String {
    let (stem, subscript) = name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()));
    let stem = match stem.len() {
        1 => stem.to_owned(),
        _ if GREEK.iter().any(|(greek, _)| *greek == stem) => format!("\\{stem} "),
        _ => format!("\\mathit{{{stem}}}"),
    };
    match subscript.trim_start_matches('_') {
        "" => stem,
        subscript => format!("{{{stem}_{{{}}}}}", subscript.replace('_', ",")),
    }
}

/// A run of digits that may break after every tenth, if it is long.
pub fn digits(text: &str) -> String {
    let chunks = text.as_bytes().chunks(if text.len() > 20 { 10 } else { 20 });
    chunks.map(String::from_utf8_lossy).collect::<Vec<_>>().join("\\allowbreak ")
}

fn integer(n: &Int) -> String {
    digits(&n.to_string())
}

/// The factors of a monomial that are not exponentials, and those that are.
fn factors(monomial: &Monomial) -> (String, String) {
    let raised = |base: String, exponent: u32| if exponent == 1 { base } else { format!("{base}^{{{exponent}}}") };
    let plain = monomial.0.iter().map(|(symbol, exponent)| match symbol {
        Symbol::Name(own) => raised(name(own), *exponent),
        Symbol::Power(base, power) => {
            raised(format!("(\\text{{{}}})", text(&format!("({base})^({power})"))), *exponent)
        }
        Symbol::Exponential(..) => String::new(),
    });
    let exponentials: Vec<_> =
        monomial.0.iter().filter(|(symbol, _)| matches!(symbol, Symbol::Exponential(..))).collect();
    let growing = match exponentials.as_slice() {
        [(Symbol::Exponential(prime, own), exponent @ 2..)] => format!("{prime}^{{{exponent}{}}}", name(own)),
        _ => monomial
            .exponentials()
            .iter()
            .map(|(own, base)| format!("{base}^{{{}}}", name(own)))
            .collect::<Vec<_>>()
            .join("\\cdot "),
    };
    (plain.collect(), growing)
}

fn signed_sum(terms: impl IntoIterator<Item = (i8, String)>) -> String {
    let mut terms: Vec<(i8, String)> = terms.into_iter().collect();
    if matches!(terms.as_slice(), [(-1, _), (1, _)]) {
        terms.reverse();
    }
    let sum: String =
        terms.iter().map(|(sign, term)| format!(" {} {term}", if *sign < 0 { '-' } else { '+' })).collect();
    if sum.is_empty() {
        "0".into()
    } else {
        sum.trim_start_matches([' ', '+']).replacen("- ", if terms[0].0 < 0 { "-" } else { "- " }, 1)
    }
}

/// Terms with the same exponential are gathered, as in (3r+4)2^r.
pub fn poly(p: &Poly) -> String {
    let terms: Vec<(&Int, (String, String))> =
        p.ordered_terms().into_iter().map(|(monomial, c)| (c, factors(monomial))).collect();
    let term = |c: &Int, plain: &str| {
        if c.abs().is_one() && !plain.is_empty() { plain.to_owned() } else { integer(&c.abs()) + plain }
    };
    signed_sum(terms.chunk_by(|a, b| a.1.1 == b.1.1 && !a.1.1.is_empty()).map(|group| {
        let (first, (plain, growing)) = &group[0];
        let text = match (group.len(), growing.is_empty(), plain.is_empty()) {
            (_, true, _) => term(first, plain),
            (1, _, true) if first.abs().is_one() => growing.clone(),
            (1, _, true) => format!("{}\\cdot {growing}", term(first, plain)),
            (1, _, false) => format!("{}\\,{growing}", term(first, plain)),
            _ => format!(
                "({}){growing}",
                signed_sum(group.iter().map(|(c, (plain, _))| (c.sign() * first.sign(), term(c, plain))))
            ),
        };
        (first.sign(), text)
    }))
}

/// A generous estimate of a formula's width in points.
pub fn width(tex: &str) -> f64 {
    // Open groups: the width before each, and whether it is a numerator (1) or a denominator (2).
    let (mut groups, mut total, mut role, mut above): (Vec<(f64, u8, f64)>, f64, u8, f64) = (Vec::new(), 0.0, 0, 0.0);
    let mut rest = tex;
    while let Some(c) = rest.chars().next() {
        let length =
            if c == '\\' { 1 + rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count() } else { c.len_utf8() };
        match (&rest[..length], c) {
            ("\\frac" | "\\dfrac", _) => role = 1,
            ("\\allowbreak" | "\\left" | "\\right" | "\\mathrm" | "\\text" | "\\", _) | (_, ' ' | '^' | '_') => {}
            ("\\qquad" | "\\max" | "\\min", _) => total += 21.0,
            (_, '{') => groups.push((std::mem::take(&mut total), std::mem::take(&mut role), above)),
            (_, '}') => match groups.pop().unwrap_or_default() {
                (before, 1, _) => (above, total, role) = (total, before, 2),
                (before, 2, numerator) => total = before + total.max(numerator) + 3.0,
                (before, ..) => total += before,
            },
            (_, '+' | '-' | '=' | '<' | '>' | '\\') => total += 13.5,
            (_, 'A'..='Z' | 'm' | 'w') => total += 9.0,
            _ => total += 5.2,
        }
        rest = &rest[length..];
    }
    total
}

fn slashed(num: &str, den: &str) -> String {
    let compound = |tex: &str| tex.contains(" + ") || tex.contains(" - ");
    let product = den.replace("\\allowbreak ", "").contains(|c: char| !c.is_ascii_digit()) && den.len() > 1;
    let wrap = |tex: &str, needed: bool| if needed { format!("({tex})") } else { tex.to_owned() };
    let gap = if num.len() + den.len() > 24 { "\\allowbreak " } else { "" };
    format!("{}/{gap}{}", wrap(num, compound(num)), wrap(den, product))
}

/// With a bar if it fits on a line, and otherwise with a slash.
pub fn quotient(num: &str, den: &str) -> String {
    match num.strip_prefix('-').filter(|rest| !rest.contains(" + ") && !rest.contains(" - ")) {
        _ if den == "1" => num.to_owned(),
        _ if width(num).max(width(den)) > LINE - 20.0 => slashed(num, den),
        Some(size) => format!("-\\frac{{{size}}}{{{den}}}"),
        None => format!("\\frac{{{num}}}{{{den}}}"),
    }
}

/// For a display.
pub fn function(f: &Function) -> String {
    let (num, den) = f.parts();
    quotient(&poly(&num), &poly(&den))
}

/// For running text.
pub fn inline(f: &Function) -> String {
    match f.parts() {
        (num, den) if den.constant().is_some_and(|d| d.is_one()) => poly(&num),
        (num, den) => slashed(&poly(&num), &poly(&den)),
    }
}

pub fn decimal(x: &Rational, count: u32) -> String {
    let (text, exact) = x.decimal(count);
    digits(&text) + if exact { "" } else { "\\ldots" }
}

/// A number in radicals, if it is rational or quadratic.
pub fn radicals(x: &Real) -> Option<String> {
    let surd = x.surd().filter(|surd| surd.radicand.bits() < 150);
    let surd = surd.map(|surd| {
        quotient(&surd.numerator(integer, &format!("\\sqrt{{{}}}", surd.radicand), ""), &integer(&surd.den))
    });
    x.rational().map(|x| function(&x.clone().into())).or(surd)
}

/// The equation that defines an irrational number, which is called `symbol`.
pub fn equation(polynomial: &Univariate, symbol: &str) -> String {
    format!("{}=0", inline(&Function::polynomial(polynomial, &Function::name(symbol))))
}

pub fn relation(relation: Relation) -> &'static str {
    match relation {
        Relation::AtMost => "\\le ",
        Relation::AtLeast => "\\ge ",
        other => other.symbol(),
    }
}

pub fn word(word: &Word, variable: &str) -> String {
    let factors = word.factors().iter().map(|Factor { block, power }| {
        let letters = Letter::spell(block).chars().map(String::from).collect::<Vec<_>>().join(if block.len() > 12 {
            "\\allowbreak "
        } else {
            ""
        });
        match (inline(&power.function(variable)).replace(" + ", "+").replace(" - ", "-"), block.len()) {
            (one, _) if one == "1" => letters,
            (power, 1) => format!("{letters}^{{{power}}}"),
            (power, _) => format!("({letters})^{{{power}}}"),
        }
    });
    factors.collect::<Vec<_>>().join(if word.factors().len() > 4 { "\\,\\allowbreak " } else { "\\," })
}

pub fn pair([k, l]: &[Function; 2]) -> String {
    format!("({},\\allowbreak {})", inline(k), inline(l))
}

pub fn derivation(derivation: &Derivation, variable: &str) -> String {
    let seed = match &derivation.seed {
        Seed::Pair(own) => pair(&own.clone().map(Function::from)),
        Seed::HeathBrown(index) => format!("\\mathrm{{HB}}({})", inline(index)),
    };
    if derivation.word.factors().is_empty() {
        seed
    } else {
        format!("{}\\,\\allowbreak {seed}", word(&derivation.word, variable))
    }
}

pub fn combination(mix: &Combination, variable: &str) -> String {
    let weight = |term: &Term| {
        if mix.terms.len() == 1 { String::new() } else { format!("({})\\,\\allowbreak ", inline(&term.weight)) }
    };
    mix.terms
        .iter()
        .map(|term| weight(term) + &derivation(&term.derivation.under(&mix.prefix), variable))
        .collect::<Vec<_>>()
        .join(" + ")
}

/// The definition of the symbol that `derivation` uses for Heath-Brown's pairs.
pub fn heath_brown_pairs() -> String {
    format!(
        "\\mathrm{{HB}}(m)=\\left(\\frac{{2}}{{(m-1)^2(m+2)}},1-\\frac{{3m-2}}{{m(m-1)(m+2)}}\\right),\\quad m\\ge{}",
        heath_brown::FIRST
    )
}

pub fn matrix(rows: &[[Function; 3]; 3]) -> String {
    let rows = rows.each_ref().map(|row| row.each_ref().map(inline).join("&"));
    format!("\\begin{{pmatrix}} {} \\end{{pmatrix}}", rows.join("\\\\ "))
}

/// A displayed formula. One that is too wide becomes centred lines, which TeX breaks.
pub fn display(tex: &str) -> String {
    if width(tex) <= LINE + 20.0 {
        return format!("\\[ {} \\]", tex.replace("\\allowbreak ", ""));
    }
    format!("\\begin{{center}}\\lineskip=4pt\\lineskiplimit=4pt $\\displaystyle {tex}$\\end{{center}}")
}

/// Any text as LaTeX that only typesets it.
pub fn text(text: &str) -> String {
    let (mut out, mut run) = (String::new(), 0);
    for c in text.chars() {
        run = if c == ' ' { 0 } else { run + 1 };
        if run % 24 == 23 {
            out += "\\allowbreak{}";
        }
        let symbol =
            crate::check::text::COMMANDS.iter().find(|(_, look)| !c.is_ascii() && c != '√' && look.chars().eq([c]));
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out += &format!("\\{c}"),
            '\\' => out += "\\textbackslash{}",
            '^' => out += "\\textasciicircum{}",
            '~' => out += "\\textasciitilde{}",
            '<' | '>' | '|' | '[' | ']' => out += &format!("${c}$"),
            '"' => out += "''",
            _ if let Some((command, _)) = symbol => out += &format!("$\\{command}$"),
            // The accented letters that LaTeX can set with its standard fonts.
            _ if c.is_ascii()
                || "ÀÁÂÄÅÇÈÉÊËÍÎÑÓÔÖØÚÜàáâãäåæçèéêëìíîïñòóôõöøùúûüýßăćčďěğıłńňőřśşšťůűźżžĆČŁŐŘŚŠŽ–—‘’“”"
                    .contains(c) =>
            {
                out.push(c)
            }
            _ => out += &format!("$[$U+{:04X}$]$", u32::from(c)),
        }
    }
    out
}
