//! The spellings of characters and names, as they are pasted from LaTeX or a PDF.

#[rustfmt::skip]
pub const GREEK: &[(&str, char)] = &[
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'),
    ("eta", 'η'), ("theta", 'θ'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'),
    ("xi", 'ξ'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("phi", 'φ'), ("chi", 'χ'),
    ("psi", 'ψ'), ("omega", 'ω'),
];

/// Other spellings of a name, which hold unless they are names themselves. The first that is a name
/// is meant.
pub const ALIASES: &[(&str, &str)] = &[
    ("kappa", "k"),
    ("varkappa", "kappa"),
    ("varkappa", "k"),
    ("lambda", "l"),
    ("ell", "l"),
    ("eps", "epsilon"),
    ("varepsilon", "epsilon"),
    ("varphi", "phi"),
    ("varrho", "rho"),
    ("vartheta", "theta"),
];

/// How a name holds a prime, and a star.
pub const PRIME: &str = "_prime";
pub const STAR: &str = "_star";

#[rustfmt::skip]
const MARKS: &[(&str, &str)] = &[
    ("'", PRIME), ("′", PRIME), ("’", PRIME), ("^\\prime", PRIME), ("^{\\prime}", PRIME),
    ("^*", STAR), ("^∗", STAR), ("^{*}", STAR), ("^\\ast", STAR), ("^{\\ast}", STAR),
    ("^\\star", STAR), ("^{\\star}", STAR),
];

/// The primes and stars at the start of a text, as they end a name, and their length there.
pub fn marks(text: &str) -> (String, usize) {
    let mut ending = String::new();
    let mut rest = text;
    while let Some((after, mark)) =
        MARKS.iter().find_map(|(typed, mark)| Some((rest.strip_prefix(typed)?, mark)))
    {
        ending += mark;
        rest = after;
    }
    (ending, text.len() - rest.len())
}

/// A name without its primes and stars, and those as `'` and `*`.
pub fn unmarked(name: &str) -> (&str, String) {
    for (ending, mark) in [(PRIME, '\''), (STAR, '*')] {
        if let Some((stem, marks)) = name.strip_suffix(ending).map(unmarked) {
            return (stem, format!("{marks}{mark}"));
        }
    }
    (name, String::new())
}

/// The plain character that a typeset one stands for.
pub fn plain(c: char) -> char {
    let shifted =
        |from: u32, to: char| char::from_u32(u32::from(c) - from + u32::from(to)).unwrap_or(c);
    match c {
        '−' | '–' | '‐' | '‑' => '-',
        '·' | '⋅' | '×' | '∗' | '∙' => '*',
        '⁄' | '∕' | '÷' => '/',
        'ℓ' => 'l',
        'ϵ' | '𝜖' => 'ε',
        'ϰ' | '𝜘' => 'κ',
        'ϑ' => 'θ',
        'ϱ' => 'ρ',
        'µ' => 'μ',
        '\u{feff}' | '\u{200b}' | '\u{2061}'..='\u{2063}' | '$' | '~' | '&' => ' ',
        '𝐴'..='𝑍' => shifted(0x1d434, 'A'),
        '𝑎'..='𝑧' => shifted(0x1d44e, 'a'),
        '𝛼'..='𝜔' => shifted(0x1d6fc, 'α'),
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

pub fn superscript(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|(raised, _)| *raised == c).map(|(_, digit)| digit)
}

/// `σ` and `\sigma` are the name `sigma`; `a_{1}` is `a_1`; `k'` is `k_prime`; and `\rho^*` or `ρ*`
/// is `rho_star`.
pub fn canonical_name(name: &str) -> String {
    let mut canonical = String::new();
    let mut ending = String::new();
    let mut rest = name;
    while let Some(c) = rest.chars().next() {
        let (marks, length) = marks(rest);
        ending += &marks;
        match plain(c) {
            _ if length > 0 => {}
            '*' => ending += STAR,
            ' ' | '\\' | '{' | '}' => {}
            c => match GREEK.iter().find(|(_, letter)| *letter == c) {
                Some((greek, _)) => canonical += greek,
                None => canonical.push(c),
            },
        }
        rest = &rest[length.max(c.len_utf8())..];
    }
    canonical + &ending
}

/// A name that its author introduces, such as a letter of the pair. A variant of a letter is that
/// letter.
pub fn declared_name(name: &str) -> String {
    let name = canonical_name(name);
    let (stem, rest) = name.split_at(name.find('_').unwrap_or(name.len()));
    let is_variant = stem.starts_with("var") || stem == "ell";
    let usual = ALIASES.iter().find(|(alias, _)| is_variant && *alias == stem);
    usual.map_or(name.clone(), |(_, usual)| format!("{usual}{rest}"))
}

/// In a certificate the pair is k and l, so a parameter with one of those names has another there.
pub fn stored_name(name: &str) -> String {
    if name == "k" || name == "l" { format!("{name}_") } else { name.into() }
}

/// The name that the author of a problem gave to one of its parameters.
pub fn authors_name<'a>(problem: &crate::certificate::Problem, name: &'a str) -> &'a str {
    let is_free = |letter: &str| {
        !problem.letters.is_empty() && problem.letters.iter().flatten().all(|own| own != letter)
    };
    name.strip_suffix('_').filter(|own| ["k", "l"].contains(own) && is_free(own)).unwrap_or(name)
}
