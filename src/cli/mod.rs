//! The command line: arguments, terminal and exit codes.

mod accept;
mod check;
mod diff;
mod export;
mod init;
mod inspect;
mod modes;
mod output_file;
mod precompute;
mod profiles;
pub mod read_args;
mod run;
mod signal;
pub mod spectra;
pub mod summary;
mod terminal;
pub mod values;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::job::{Log, Stopped};

const ABOUT: &str =
    "Turns a product's measured service life into a short shaker test of equal fatigue damage";

const AFTER_HELP: &str = "\
Examples:
  shakespec init pump            write pump.mission to start from
  shakespec run pump.mission     write the specification and report to specs/pump/

Exit codes:
  0  done
  1  bad input; nothing was written
  2  bad command line
  3  written, but a check failed (with --strict: or warned)";

#[derive(Parser)]
#[command(name = "shakespec", version, about = ABOUT, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Args),
    Check(check::Args),
    Inspect(inspect::Args),
    Init(init::Args),
    Spectra(spectra::Args),
    Signal(signal::Args),
    Diff(diff::Args),
    Accept(accept::Args),
    Export(export::Args),
    Profiles(profiles::Args),
    Modes(modes::Args),
    Precompute(precompute::Args),
    /// Print a completion script for a shell
    #[command(
        after_help = "Examples:\n  shakespec completions bash > ~/.local/share/bash-completion/completions/shakespec"
    )]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

/// What a command has to show for its work. Its warnings and errors are in the [`Log`].
struct Done {
    /// For standard output.
    text: String,
    a_check_failed: bool,
}

impl From<String> for Done {
    fn from(text: String) -> Self {
        Self {
            text,
            a_check_failed: false,
        }
    }
}

impl Command {
    fn execute(self, log: &mut Log) -> Result<Done, Stopped> {
        match self {
            Self::Run(args) => run::execute(args, log),
            Self::Check(args) => check::execute(args, log),
            Self::Inspect(args) => inspect::execute(args, log),
            Self::Init(args) => init::execute(args, log),
            Self::Profiles(args) => profiles::execute(args, log),
            Self::Spectra(args) => spectra::execute(args, log),
            Self::Signal(args) => signal::execute(args, log),
            Self::Diff(args) => diff::execute(args, log),
            Self::Accept(args) => accept::execute(args, log),
            Self::Export(args) => export::execute(args, log),
            Self::Modes(args) => modes::execute(args, log),
            Self::Precompute(args) => precompute::execute(args, log),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "shakespec", &mut script);
                Ok(String::from_utf8_lossy(&script).into_owned().into())
            }
        }
    }
}

/// Ends as a bad command line does, for a mistake that its grammar cannot tell.
fn misuse(message: &str) -> ! {
    Cli::command()
        .error(clap::error::ErrorKind::ArgumentConflict, message)
        .exit()
}

/// The whole `shakespec` program: reads the process's arguments and returns its exit code.
pub fn main() -> ExitCode {
    main_with(std::env::args_os().collect()).into()
}

/// The same for `args`, of which the first is the program's name.
pub fn main_with(args: Vec<OsString>) -> u8 {
    crate::files::interrupt::watch();
    let mut log = Log::default();
    let result = Cli::parse_from(args).command.execute(&mut log);
    terminal::report(&crate::wording::diagnostics(&log));
    match result.and_then(|done| terminal::print(&done.text).map(|()| done)) {
        Ok(done) if done.a_check_failed => 3,
        Ok(_) => 0,
        Err(Stopped) => 1,
    }
}
