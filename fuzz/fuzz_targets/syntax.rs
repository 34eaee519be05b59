//! The first character says how to read the rest: as a word to prove or to evaluate, an objective,
//! a constraint, a bound on β, rows of CSV, the values of a table, or a problem file.
#![no_main]

use corput::{Axis, Error, Family, Options, Problem, ProblemBuilder, Referee, Solver};

fn read(file: &str) -> Result<(), Error> {
    Solver::reading(&Problem::from_toml(file)?).map(drop)
}

fn prove(word: &str) -> Result<(), Error> {
    let mut options = Options::default();
    options.catalogue = "trudgian-yang-2023".into();
    corput::prove(&Problem::built_in("rankin")?, &Family::new("r", word), &options).map(drop)
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((kind, text)) = input.split_at_checked(1) else { return };
    let file = |keys: &str| read(&format!("parameters = ['a', 'b', 'sigma']\n{keys}"));
    let result = match kind {
        "w" => prove(text),
        "e" => Solver::eval(text, &[]).map(drop),
        "o" => file(&format!("minimize = '''{text}'''")),
        "c" => file(&format!("minimize = 'k'\nsubject_to = '''{text}'''")),
        "b" => Referee::new(&[]).and_then(|referee| referee.assuming_beta(&[text])).map(drop),
        "r" => {
            let builder = ProblemBuilder::built_in("menzer-nowak");
            builder.build_with_rows("rows.csv", &text.replace("\\n", "\n")).map(drop)
        }
        "x" => Axis::parse("a", text).map(drop),
        _ => read(text),
    };
    if let Err(error) = result {
        assert!(!matches!(error, Error::Template(_)) && !error.to_string().is_empty());
    }
});
