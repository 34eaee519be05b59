//! The first character says how to read the rest: as a word, an objective, a constraint or a problem file.
#![no_main]

use corput::{Family, Options, Problem};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((kind, text)) = input.split_at_checked(1) else { return };
    let file = |keys: &str| Problem::from_toml(&format!("parameters = ['a', 'b', 'sigma']\n{keys}")).map(drop);
    let result = match kind {
        "w" => Problem::built_in("rankin").and_then(|problem| {
            let mut options = Options::default();
            options.catalogue = "trudgian-yang-2023".into();
            corput::prove(&problem, &Family::new("r", text), &options).map(drop)
        }),
        "o" => file(&format!("minimize = '''{text}'''")),
        "c" => file(&format!("minimize = 'k'\nsubject_to = '''{text}'''")),
        _ => Problem::from_toml(text).map(drop),
    };
    if let Err(error) = result {
        assert!(!error.to_string().is_empty());
    }
});
