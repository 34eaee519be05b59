//! Writing files. A file appears whole or not at all, and never in place of an input.

use super::input::file_error;
use super::output::note;
use corput::Error;
use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{PoisonError, RwLock};

/// Each writer shares this while its temporary file has a name. Whoever ends the program takes it
/// whole, and so leaves no such file behind.
static WRITING: RwLock<()> = RwLock::new(());

/// Ends the program, once no file is half written.
pub fn exit_between_files(exit: impl FnOnce()) {
    let _alone = WRITING.write().unwrap_or_else(PoisonError::into_inner);
    exit();
}

/// From now on, a request to terminate waits for the file in hand.
fn guard_against_termination() {
    #[cfg(unix)]
    {
        use signal_hook::{consts::SIGTERM, iterator::Signals, low_level::emulate_default_handler};
        static GUARD: std::sync::Once = std::sync::Once::new();
        GUARD.call_once(|| {
            // Without the guard the signal ends the program at once, which is no reason to refuse.
            if let Ok(mut signals) = Signals::new([SIGTERM]) {
                std::thread::spawn(move || {
                    for signal in &mut signals {
                        exit_between_files(|| drop(emulate_default_handler(signal)));
                    }
                });
            }
        });
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes beside the file, and then moves into its place.
fn replace(path: &Path, mut content: impl Read) -> io::Result<()> {
    guard_against_termination();
    // A link is written through, and not replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let _writing = WRITING.read().unwrap_or_else(PoisonError::into_inner);
    let create = |temporary: &Path| File::create_new(temporary);
    // The error would name the temporary file, which means nothing to the user.
    let mut file = tempfile::Builder::new()
        .prefix(".corput-")
        .make_in(folder_of(&path), create)
        .map_err(|cause| cause.kind())?;
    if let Ok(existing) = path.metadata() {
        file.as_file().set_permissions(existing.permissions())?;
    }
    io::copy(&mut content, &mut file)?;
    file.persist(&path).map(drop).map_err(|failure| failure.error)
}

pub fn write_file(path: &Path, text: &str) -> Result<(), Error> {
    replace(path, text.as_bytes()).map_err(|cause| file_error(path, cause))
}

/// Writes each file that can be written, and says so. One failure does not stop the others.
pub fn write_all<T>(
    files: &[(PathBuf, T)],
    content: impl Fn(&T) -> Result<String, Error>,
) -> Result<(), Error> {
    let mut outcome = Ok(());
    for (path, kind) in files {
        match content(kind).and_then(|text| write_file(path, &text)) {
            Ok(()) => note(format_args!("wrote {}", path.display())),
            Err(error) => outcome = outcome.and(Err(error)),
        }
    }
    outcome
}

/// A file that is written bit by bit. Until it is finished it has no name, so however the program
/// ends, nothing is left of it.
pub struct Pending {
    spool: BufWriter<File>,
    path: PathBuf,
}

impl Pending {
    pub fn new(path: &Path) -> Result<Pending, Error> {
        let spool = tempfile::tempfile_in(folder_of(path))
            .map_err(|cause| file_error(path, cause.kind()))?;
        Ok(Pending { spool: BufWriter::new(spool), path: path.to_owned() })
    }

    pub fn write(&mut self, text: &str) -> Result<(), Error> {
        self.spool.write_all(text.as_bytes()).map_err(|cause| file_error(&self.path, cause))
    }

    pub fn finish(mut self) -> Result<(), Error> {
        let finished = self.spool.rewind().and_then(|()| replace(&self.path, self.spool.get_ref()));
        finished.map_err(|cause| file_error(&self.path, cause))?;
        note(format_args!("wrote {}", self.path.display()));
        Ok(())
    }
}

pub fn protect(path: &Path, inputs: &[&Path]) -> Result<(), Error> {
    let Ok(real) = path.canonicalize() else { return Ok(()) };
    if inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == real)) {
        return Err(file_error(path, "this is an input, and will not be overwritten"));
    }
    Ok(())
}

/// What each file's extension asks for. All is checked before the work, so that none of it is lost.
pub fn plan<T: Copy>(
    paths: &[PathBuf],
    kinds: &[(&str, T)],
    inputs: &[&Path],
) -> Result<Vec<(PathBuf, T)>, Error> {
    let mut planned = Vec::new();
    for path in paths {
        protect(path, inputs)?;
        let extension = path.extension().unwrap_or_default();
        let Some((_, kind)) = kinds.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known))
        else {
            let known: Vec<&str> = kinds.iter().map(|(known, _)| *known).collect();
            return Err(file_error(
                path,
                format!("the extension must be one of .{}", known.join(", .")),
            ));
        };
        if !folder_of(path).is_dir() || path.metadata().is_ok_and(|existing| !existing.is_file()) {
            return Err(file_error(
                path,
                "its folder does not exist, or it is not an ordinary file",
            ));
        }
        planned.push((path.clone(), *kind));
    }
    Ok(planned)
}
