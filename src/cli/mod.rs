//! The command line: arguments, printing and exit codes. Each command has its own file.
//! It uses the library's public interface, and nothing else.

mod arguments;
mod assignment;
mod beta;
mod check;
mod conjecture;
mod delivery;
mod derive;
mod eval;
mod exit;
mod files;
mod input;
mod layout;
mod output;
mod pairs;
mod piecewise;
mod plot;
mod problems;
mod progress;
mod prove;
mod render;
mod sink;
mod solve;
mod table;

use clap::{CommandFactory, Parser, Subcommand};
use corput::Error;
use exit::Exit;
use std::ffi::OsString;
use std::process::ExitCode;

/// Optimal exponent pairs, with proofs for a paper and certificates for its referee
#[derive(Parser)]
#[command(
    name = "corput",
    version,
    after_help = "\
Example:
  corput solve menzer-nowak --set a=1 --set b=8 -o proof.tex -o proof.json

Exit codes: 0 done; 1 the answer is no; 2 unusable input; 3 stopped undecided at a limit."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Solve(solve::Solve),
    Eval(eval::Eval),
    Derive(derive::Derive),
    Prove(prove::Prove),
    Conjecture(conjecture::Conjecture),
    Table(table::Table),
    Piecewise(piecewise::Piecewise),
    Beta(beta::Beta),
    Check(check::Check),
    Render(render::Render),
    Plot(plot::Plot),
    Pairs(pairs::Pairs),
    Problems(problems::Problems),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  corput completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn run(command: Command) -> Result<Exit, Error> {
    match command {
        Command::Solve(command) => command.run(),
        Command::Eval(command) => command.run(),
        Command::Derive(command) => command.run(),
        Command::Prove(command) => command.run(),
        Command::Conjecture(command) => command.run(),
        Command::Table(command) => command.run(),
        Command::Piecewise(command) => command.run(),
        Command::Beta(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Render(command) => command.run(),
        Command::Plot(command) => command.run(),
        Command::Pairs(command) => command.run(),
        Command::Problems(command) => command.run(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "corput", &mut script);
            output::print(&String::from_utf8_lossy(&script)).map(|_| Exit::Done)
        }
    }
}

/// The body of the `corput` binary. It is not part of the library's interface.
pub fn run_command_line() -> ExitCode {
    ExitCode::from(run_arguments(std::env::args_os()))
}

/// The same with these arguments, of which the first is the program. It gives the exit code.
pub fn run_arguments(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let exit = run(Arguments::parse_from(arguments).command).unwrap_or_else(|error| {
        output::note(format_args!("error: {error}"));
        output::help(exit::hint(&error));
        Exit::of(&error)
    });
    exit as u8
}
