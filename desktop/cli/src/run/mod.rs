//! `glsc run`: sets the variables that libGLSC reads, and stands by the program.

mod child;
mod es;
mod screen;

use std::ffi::OsString;
use std::io::{self, Read};
use std::os::unix::process::CommandExt;
use std::path::{self, Path};
use std::process::{self, ExitCode};
use std::{env, fs};

use anyhow::{Context, Result, anyhow, ensure};
use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};
use glsc_desktop::profile::Profile;
use glsc_desktop::validation::{self, Note, Options, variable};
use tempfile::NamedTempFile;

use crate::complain;
use screen::Screen;

pub const FAILED: u8 = validation::FAILED as u8;
const REFUSED: u8 = validation::REFUSED as u8;
/// As in a shell.
const NOT_EXECUTABLE: u8 = 126;
const NOT_FOUND: u8 = 127;

/// The options that name a file, and their variables.
const FILES: [(&str, &str); 4] = [
    ("profile", variable::PROFILE),
    ("report", variable::REPORT),
    ("trace", variable::TRACE),
    ("screenshot", variable::SCREENSHOT),
];

fn file_option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    let parser = PathBufValueParser::new().map(OsString::from);
    Arg::new(name)
        .long(name)
        .value_name(value)
        .value_parser(parser)
        .value_hint(ValueHint::FilePath)
        .help(help)
}

pub fn profile_option() -> Arg {
    let help =
        "Impose a board: default, minimum, gl11, a TOML file or a report [env: GLSC_PROFILE]";
    file_option("profile", "NAME|FILE", help)
}

pub fn command() -> Command {
    Command::new("run")
        .about("Run a program that uses libGLSC, and show each call that SC refuses")
        .override_usage("glsc run [OPTIONS] -- PROGRAM...")
        .arg(
            Arg::new("strict")
                .long("strict")
                .action(ArgAction::SetTrue)
                .help("Stop at the first refusal; in a debugger, at the call [env: GLSC_STRICT]"),
        )
        .arg(profile_option())
        .arg(file_option(
            "report",
            "FILE",
            "Write counts, peaks and the smallest profile as JSON [env: GLSC_REPORT]",
        ))
        .arg(file_option(
            "trace",
            "FILE",
            "Write each call, with its tokens by name [env: GLSC_TRACE]",
        ))
        .arg(
            Arg::new("frames")
                .long("frames")
                .value_name("N")
                .value_parser(value_parser!(u64).range(1..))
                .help("Show no window, and end the program after N frames [env: GLSC_FRAMES]"),
        )
        .arg(file_option(
            "screenshot",
            "FILE.png",
            "Write frame N, or the first, as a picture [env: GLSC_SCREENSHOT]",
        ))
        .arg(
            Arg::new("es")
                .long("es")
                .action(ArgAction::SetTrue)
                .help("Run an OpenGL ES program on glsc's ES libraries [env: GLSC_ES]"),
        )
        .arg(
            Arg::new("program")
                .value_name("PROGRAM")
                .required(true)
                .num_args(1..)
                .trailing_var_arg(true)
                .value_parser(value_parser!(OsString))
                .value_hint(ValueHint::CommandWithArguments)
                .help("The program and its arguments"),
        )
        .after_help(
            "Each variable except GLSC_ES also works without glsc run, and GLSC_WATCH=1 does\n\
             what glsc run does with no option. --es takes no other option.\n\n\
             The exit status is the program's, or 123 for a refusal under --strict, 125 if a\n\
             profile or an output fails or there was nothing to watch, and 126 or 127 if the\n\
             program cannot be run or found. As an output, - is standard output.\n\n\
             Examples:\n  glsc run -- ./gauge\n  \
             glsc run --strict --profile minimum -- ./gauge\n  \
             glsc run --report gauge.json --trace gauge.trace -- ./gauge\n  \
             glsc run --frames 10 --screenshot gauge.png -- ./gauge\n  \
             glsc run --es -- ./moving-map",
        )
}

pub fn run(arguments: &ArgMatches) -> Result<ExitCode> {
    let mut words = arguments.get_many::<OsString>("program").into_iter().flatten();
    let name = words.next().context("no program")?;
    let mut program = process::Command::new(name);
    program.args(words);
    if es::is_wanted(arguments) {
        es::prepare(arguments, &mut program)?;
        return Ok(cannot_start(name.as_ref(), &program.exec()));
    }
    export(arguments);
    anchor_files(&mut program)?;
    let options = Options::from_environment().map_err(|error| anyhow!("{error}"))?;
    options.check_not_overwritten(name.as_ref(), "program").map_err(|error| anyhow!(error))?;
    if let Some(error) = child::foreign(name.as_ref()) {
        return Ok(cannot_start(name.as_ref(), &error));
    }
    if validation::under_debugger() {
        // A debugger follows exec, but not fork.
        return Ok(cannot_start(name.as_ref(), &program.exec()));
    }

    let screen = options.is_off_screen().then(|| Screen::hide(&mut program)).transpose()?;
    let mut notes = temporary_file()?;
    let status = match child::run(program.env(variable::NOTES, notes.path())) {
        Ok(status) => status,
        Err(error) => return Ok(cannot_start(name.as_ref(), &error)),
    };
    let mut left = Vec::new();
    notes.read_to_end(&mut left)?;
    let has = |note: Note| left.contains(&(note as u8));
    if !has(Note::Started) {
        explain_silence(name.as_ref(), &options, screen.as_ref().filter(|_| !status.success()));
    }
    let failed = has(Note::Failed)
        || (!has(Note::Started) && options.needs_a_context())
        || (!has(Note::ScreenshotWritten) && options.takes_screenshot());
    drop((screen, notes));
    Ok(match status.success() {
        true if has(Note::Refused) => REFUSED.into(),
        true if failed => FAILED.into(),
        _ => child::pass_on(status),
    })
}

fn temporary_file() -> Result<NamedTempFile> {
    NamedTempFile::with_prefix("glsc-").map_err(|error| {
        let (folder, cause) = (env::temp_dir(), error.kind());
        anyhow!("cannot make a file in {}: {cause}; set TMPDIR to another folder", folder.display())
    })
}

/// An option takes the place of its variable.
fn export(arguments: &ArgMatches) {
    let files = FILES.map(|(option, name)| (name, arguments.get_one::<OsString>(option).cloned()));
    let others = [
        (variable::WATCH, Some("1".into())),
        (variable::STRICT, arguments.get_flag("strict").then(|| "1".into())),
        (variable::FRAMES, arguments.get_one::<u64>("frames").map(|it| it.to_string().into())),
    ];
    for (name, value) in files.into_iter().chain(others) {
        // SAFETY: there is no other thread.
        value.inspect(|value| unsafe { env::set_var(name, value) });
    }
}

/// The program may change its folder before it first calls libGLSC.
fn anchor_files(program: &mut process::Command) -> Result<()> {
    for (_, name) in FILES {
        let Some(value) = env::var_os(name).filter(|it| !it.is_empty()) else { continue };
        if name == variable::PROFILE {
            if value.to_str().and_then(Profile::named).is_some() {
                continue;
            }
            let is_stream = fs::metadata(&value).is_ok_and(|it| !it.is_file() && !it.is_dir());
            ensure!(
                !is_stream,
                "{}: the program must read the profile too, so it cannot be a pipe or a device",
                value.display()
            );
        } else if value == "-" {
            continue;
        }
        program.env(name, path::absolute(value)?);
    }
    Ok(())
}

fn cannot_start(name: &Path, error: &io::Error) -> ExitCode {
    let is_missing = error.kind() == io::ErrorKind::NotFound;
    let cause = match (is_missing, name.is_file()) {
        (true, false) => "no such program".into(),
        (true, true) if name.components().count() == 1 => {
            format!("it is not on the PATH; say ./{}", name.display())
        }
        (true, true) => {
            "its interpreter or loader is missing; is it built for this machine?".into()
        }
        (false, _) => error.to_string(),
    };
    complain(&format!("cannot run {}: {cause}", name.display()));
    if is_missing { NOT_FOUND } else { NOT_EXECUTABLE }.into()
}

fn explain_silence(name: &Path, options: &Options, screen: Option<&Screen>) {
    complain(&format!(
        "{} ended before it made an OpenGL SC context, so nothing was watched\n\
         glsc: if it did draw, it must be linked with libGLSC (pkg-config --libs glsc), not with \
         libGL or libEGL, and must keep the GLSC_ variables. For OpenGL ES, add --es",
        name.display()
    ));
    for file in options.files() {
        complain(&format!("{} was not written", file.display()));
    }
    if screen.is_some_and(Screen::is_missing) {
        complain(
            "a program that opens a window needs Xvfb here; on Debian or Ubuntu, run: \
             apt-get install xvfb",
        );
    }
}
