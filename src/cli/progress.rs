//! Progress on a terminal, and Ctrl-C.

use super::files::exit_between_files;
use corput::{Error, Options, Solver};
use indicatif::{ProgressBar, ProgressStyle};
use std::io::IsTerminal;

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// A solver that stops at the first Ctrl-C with what it has. A second one ends the program.
pub fn solver(options: &Options) -> Result<Solver, Error> {
    let solver = Solver::new(options)?;
    let canceller = solver.canceller();
    // Without the handler Ctrl-C simply ends the program, which is no reason to refuse the work.
    let _ = ctrlc::set_handler(move || {
        if canceller.is_cancelled() {
            exit_between_files(|| std::process::exit(130));
        }
        canceller.cancel();
    });
    Ok(solver)
}

pub fn bar(length: u64, template: &str) -> ProgressBar {
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length).with_style(style)
}

/// Does the work, and if it takes more than half a second shows how many nodes it has visited.
pub fn watch<T>(solver: &Solver, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    let (working, finished) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let spinner = bar(
                0,
                "{spinner} {human_pos} nodes in {elapsed}; Ctrl-C stops with the best bound so far",
            );
            let mut pause = Duration::from_millis(500);
            while finished.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                spinner.set_position(solver.canceller().nodes());
                pause = Duration::from_millis(100);
            }
            spinner.finish_and_clear();
        });
        let result = work();
        drop(working);
        result
    })
}
