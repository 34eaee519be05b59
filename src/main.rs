//! The `corput` command.

fn main() -> std::process::ExitCode {
    corput::run_command_line()
}
