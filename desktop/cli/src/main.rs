//! The `glsc` command. Each subcommand is a module with a `command` and a `run`.

mod check;
mod demo;
mod info;
mod manual;
mod renderer;
mod run;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Command;

fn command() -> Command {
    Command::new("glsc")
        .about("OpenGL SC 1.0.1 on the desktop")
        .version(env!("CARGO_PKG_VERSION"))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([check::command(), run::command(), info::command(), demo::command()])
        .subcommands(manual::commands())
        .after_help(
            "Examples:\n  glsc check gauge.o\n  glsc run --profile minimum -- ./gauge\n  \
             glsc info\n  glsc demo\n  glsc completions bash\n  glsc manual | man -l -",
        )
}

fn main() -> ExitCode {
    let arguments = command().get_matches();
    let (name, arguments) = arguments.subcommand().expect("clap requires a subcommand");
    let done = |()| ExitCode::SUCCESS;
    // Each outcome, and the exit status if it is an error.
    let (outcome, failed) = match name {
        "check" => (check::run(arguments), check::UNREADABLE),
        "run" => (run::run(arguments), run::FAILED),
        "info" => (info::run(arguments), 1),
        "demo" => (demo::run(arguments).map(done), 1),
        "completions" => (manual::completions(command(), arguments).map(done), 1),
        "manual" => (manual::page(command()).map(done), 1),
        _ => unreachable!("clap knows no other subcommand"),
    };
    outcome.unwrap_or_else(|error| {
        complain(&format!("{error:#}"));
        failed.into()
    })
}

fn complain(message: &str) {
    // With standard error gone, the exit status still tells.
    let _ = writeln!(io::stderr(), "glsc: {message}");
}

/// Writes to standard output. A reader that has seen enough, as `head` may, is no error.
fn print(text: &str) -> io::Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other.map_err(|it| io::Error::other(format!("cannot print: {}", it.kind()))),
    }
}

/// A name from outside must not drive the terminal.
fn printable(name: &str) -> String {
    name.chars()
        .map(|it| if it.is_control() { it.escape_default().to_string() } else { it.into() })
        .collect()
}
