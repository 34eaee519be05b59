//! Any text may be offered as a certificate, and whatever is accepted may be rendered.
#![no_main]

use corput::Format;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(verified) = corput::check(text, &[]) {
        verified.statement();
        for format in [Format::Text, Format::Latex, Format::Coq] {
            let rendered = corput::render(&verified, format);
            assert!(!matches!(rendered, Err(corput::Error::Template(_))), "{rendered:?}");
        }
    }
});
