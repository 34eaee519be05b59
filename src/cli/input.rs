//! The one place where files are read and decoded.

use super::output::note;
use corput::{Error, MOST_BYTES, printable};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::Read;
use std::path::Path;

pub fn file_error(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::File { path: printable(&path.to_string_lossy()), cause: cause.to_string() }
}

/// The text of a file in UTF-8, UTF-16 or the Western Windows code page, with `\n` ending its
/// lines.
pub fn read_text(path: &Path) -> Result<String, Error> {
    let mut bytes = Vec::new();
    let file = std::fs::File::open(path).map_err(|cause| file_error(path, cause))?;
    file.take(MOST_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|cause| file_error(path, cause))?;
    if bytes.len() > MOST_BYTES {
        return Err(file_error(
            path,
            format!("the file is larger than the limit of {} MiB", MOST_BYTES >> 20),
        ));
    }
    // Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    let zeros = |offset: usize| {
        bytes.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count() * 4 > bytes.len()
    };
    let (encoding, mark) =
        Encoding::for_bom(&bytes).unwrap_or_else(|| match (zeros(0), zeros(1)) {
            (false, true) => (UTF_16LE, 0),
            (true, false) => (UTF_16BE, 0),
            _ if std::str::from_utf8(&bytes).is_ok() => (UTF_8, 0),
            _ => (WINDOWS_1252, 0),
        });
    let text = encoding
        .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
        .filter(|text| !text.contains('\0'));
    let text = text
        .ok_or_else(|| file_error(path, "this is not text in UTF-8 or UTF-16; save it as UTF-8"))?;
    if encoding == WINDOWS_1252 {
        note(format_args!(
            "note: {}",
            file_error(
                path,
                "not UTF-8, so read as Windows-1252; if accents look wrong, save it as UTF-8"
            )
        ));
    }
    Ok(text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n"))
}
