//! The one place where files are read and decoded.

use crate::certificate::MOST_BYTES;
use crate::error::{Error, Result, printable};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::Read;
use std::path::Path;

/// The text of a file in UTF-8, UTF-16 or the Western Windows code page.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// The text, with `\n` ending its lines.
    pub text: String,
    /// What to tell the user, if the encoding was a guess.
    pub note: Option<String>,
}

fn file_error(name: &str, cause: impl ToString) -> Error {
    Error::File { path: printable(name), cause: cause.to_string() }
}

/// The encoding, and the length of its mark.
fn encoding(bytes: &[u8]) -> (&'static Encoding, usize) {
    // Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    let zeros = |offset: usize| {
        bytes.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count() * 4 > bytes.len()
    };
    Encoding::for_bom(bytes).unwrap_or_else(|| match (zeros(0), zeros(1)) {
        (false, true) => (UTF_16LE, 0),
        (true, false) => (UTF_16BE, 0),
        _ if std::str::from_utf8(bytes).is_ok() => (UTF_8, 0),
        _ => (WINDOWS_1252, 0),
    })
}

impl Decoded {
    /// Reads a file, up to [`MOST_BYTES`].
    pub fn read(path: &Path) -> Result<Decoded> {
        let name = path.to_string_lossy();
        let mut bytes = Vec::new();
        std::fs::File::open(path)
            .and_then(|file| file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|cause| file_error(&name, cause))?;
        Decoded::from_bytes(&name, &bytes)
    }

    /// Decodes the contents of a file, which messages call by this name.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Decoded> {
        if bytes.len() > MOST_BYTES {
            let limit = MOST_BYTES >> 20;
            return Err(file_error(
                name,
                format!("the file is larger than the limit of {limit} MiB"),
            ));
        }
        let (encoding, mark) = encoding(bytes);
        let text = encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .filter(|text| !text.contains('\0'))
            .ok_or_else(|| {
                file_error(name, "this is not text in UTF-8 or UTF-16; save it as UTF-8")
            })?;
        let guess = "not UTF-8, so read as Windows-1252; if accents look wrong, save it as UTF-8";
        Ok(Decoded {
            text: text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n"),
            note: (encoding == WINDOWS_1252).then(|| file_error(name, guess).to_string()),
        })
    }
}
