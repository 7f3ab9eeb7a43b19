//! The `shakespec` program.

fn main() -> std::process::ExitCode {
    shakespec::command_line()
}
