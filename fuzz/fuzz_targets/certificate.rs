//! Any text may be offered as a certificate, and whatever is accepted may be rendered.
#![no_main]

use corput::{Error, Format, Report, Solver, Theorem};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(verified) = corput::check(text, &[]) else { return };
    verified.statement();
    let Ok(theorem) = Theorem::new(verified) else { return };
    let formats = [Format::Text, Format::Json, Format::Latex, Format::Coq];
    let errors = formats.map(|format| Solver::render(&theorem, format).err());
    for error in errors.into_iter().chain([theorem.typeset().err()]) {
        assert!(!matches!(error, Some(Error::Template(_))), "{error:?}");
    }
});
