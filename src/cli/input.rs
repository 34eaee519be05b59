//! Reading the files that the arguments name.

use super::output::note;
use corput::{Decoded, Error, printable};
use std::path::Path;

pub fn file_error(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::File { path: printable(&path.to_string_lossy()), cause: cause.to_string() }
}

pub fn read_text(path: &Path) -> Result<String, Error> {
    let decoded = Decoded::read(path)?;
    if let Some(remark) = decoded.note {
        note(format_args!("note: {remark}"));
    }
    Ok(decoded.text)
}
