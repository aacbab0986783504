//! The command line: one file for each command.

mod catalogue;
mod check;
mod doctor;
mod export;
mod fit;
mod generated;
mod grade;
mod import;
mod init;
mod new;
mod prepare;
mod progress;
mod recurrence;
mod verify;
mod watch;

use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand, ValueEnum};

use crate::class::cluster::node;
use crate::class::{decoder, intake, sheet};
use crate::error::{Context, Error, Exit, Result};
use crate::host::launcher::{inherited, reaper};
use crate::language::prebuilt::library_host;

/// Grades algorithm exercises: right answers, at a cost that grows as the exercise demands.
#[derive(Parser)]
#[command(
    name = "ograde",
    version,
    after_help = "Exit status: 0 passed or inconclusive, 1 not passed, 2 bad usage, 3 the grader failed."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Grade one file or folder
    Check(Box<check::Arguments>),
    /// Grade a class, from a folder of students or a learning platform's download
    Grade(Box<grade::Arguments>),
    /// List the exercises
    List(catalogue::ListArguments),
    /// Print an exercise's statement
    Show(catalogue::ShowArguments),
    /// Write a starter folder: stubs, statements and a grading.toml
    Init(init::Arguments),
    /// Write a working exercise folder of your own, to edit
    New(new::Arguments),
    /// Make an exercise of a Kattis problem package
    Import(import::Arguments),
    /// Check each exercise in or under a folder against its example submissions
    Verify(verify::Arguments),
    /// Pack an assignment for students or for a platform
    Export(export::Arguments),
    /// Fetch and build an assignment's packages now, for grading with no network later
    Prepare(prepare::Arguments),
    /// Fit growth to a two-column file of n and cost
    Fit(fit::Arguments),
    /// Solve a recurrence
    Recurrence(recurrence::Arguments),
    /// Say which toolchains and meters work here, and how to get the rest
    Doctor,
    /// Print the JSON Schema of the report or of a TOML format
    Schema { document: generated::Document },
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man {
        /// Write a page for each command in this folder instead
        #[arg(long, value_name = "DIR")]
        out: Option<PathBuf>,
    },
    #[command(name = library_host::COMMAND, hide = true)]
    HostLibrary { library: PathBuf, plan: String },
    #[command(name = reaper::COMMAND, hide = true)]
    Reaper { folder: PathBuf },
    #[command(name = crate::class::cluster::NODE_COMMAND, hide = true)]
    SlurmTask(node::Arguments),
    #[command(name = decoder::COMMAND, hide = true)]
    Decode { format: decoder::Format },
}

/// The formats of the commands that do not grade.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum PlainFormat {
    Text,
    Json,
}

/// Runs the `ograde` command with this process's arguments.
pub fn run() -> ExitCode {
    inherited::prepare();
    // A panic is our failure, and must not look like any verdict.
    let outcome = std::panic::catch_unwind(|| dispatch(Cli::parse().command))
        .unwrap_or_else(|_| Err(Error::Grader("this is a bug in ograde".into())));
    reaper::tidy();
    let outcome = outcome.and_then(|exit| crate::trace::write().or_usage("cannot write OGRADE_TRACE").map(|()| exit));
    outcome.unwrap_or_else(|error| complain(&error)).into()
}

fn dispatch(command: Command) -> Result<Exit> {
    match command {
        Command::Check(arguments) if arguments.watch => watch::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Grade(arguments) => grade::run(&arguments),
        Command::List(arguments) => catalogue::list(&arguments),
        Command::Show(arguments) => catalogue::show(&arguments),
        Command::Init(arguments) => init::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Fit(arguments) => fit::run(&arguments),
        Command::Recurrence(arguments) => recurrence::run(&arguments),
        Command::New(arguments) => new::run(&arguments),
        Command::Import(arguments) => import::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Prepare(arguments) => prepare::run(&arguments),
        Command::Schema { document } => generated::schema(document),
        Command::Completions { shell } => generated::completions(shell),
        Command::Man { out } => generated::man(out.as_deref()),
        Command::Doctor => doctor::run(),
        Command::SlurmTask(arguments) => node::serve(&arguments).map(|()| Exit::Success),
        Command::Decode { format } => decoder::serve(match format {
            decoder::Format::SevenZip => intake::decoding::seven_zip,
            decoder::Format::Xz => intake::decoding::xz,
            decoder::Format::Workbook => sheet::workbook::decode,
        }),
        Command::Reaper { folder } => {
            reaper::serve(&folder);
            Ok(Exit::Success)
        }
        Command::HostLibrary { library, plan } => {
            library_host::serve(&library, &plan).or_grader("the host failed").map(|()| Exit::Success)
        }
    }
}

fn complain(error: &Error) -> Exit {
    let (red, message) = (anstyle::AnsiColor::Red.on_default().bold(), crate::text::inert(&error.to_string(), 30));
    anstream::eprintln!("{red}error:{red:#} {message}");
    if matches!(error, Error::Grader(_)) {
        anstream::eprintln!("This is not a verdict on the submission. `ograde doctor` says what works here.");
    }
    error.exit()
}

/// Writes to standard output, without colours unless it is a terminal that wants them.
fn print(text: &str) -> Result<()> {
    match anstream::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error).or_grader("cannot write the report"),
        _ => Ok(()),
    }
}
