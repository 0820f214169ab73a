//! The `glsc` command. Each subcommand is a module with a `command` and a `run`.

mod demo;
mod output;
mod renderer;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Command;

fn main() -> ExitCode {
    let arguments = Command::new("glsc")
        .about("OpenGL SC 1.0.1 on the desktop")
        .version(env!("CARGO_PKG_VERSION"))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommand(demo::command())
        .get_matches();
    let outcome = match arguments.subcommand() {
        Some(("demo", arguments)) => demo::run(arguments),
        _ => unreachable!("clap requires one of the subcommands above"),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            // With standard error gone, the exit status still tells.
            let _ = writeln!(io::stderr(), "glsc: {error:#}");
            ExitCode::FAILURE
        }
    }
}
