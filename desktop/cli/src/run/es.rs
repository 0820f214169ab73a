//! `glsc run --es`: puts the OpenGL ES libraries ahead of the system's.

use std::env;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use clap::ArgMatches;
use clap::parser::ValueSource;
use glsc_desktop::validation::variable;
use glsc_egl::process::switch;

/// From the prefix.
const INSTALLED: &str = "lib/glsc/es";
/// From the folder in which `make` builds the command.
const BUILT: &str = "es";
const LIBRARY_PATH: &str = "LD_LIBRARY_PATH";

pub fn is_wanted(arguments: &ArgMatches) -> bool {
    arguments.get_flag("es") || switch(c"GLSC_ES") == Some(true)
}

pub fn prepare(arguments: &ArgMatches, program: &mut Command) -> Result<()> {
    refuse_sc_options(arguments)?;
    let mut path = folder()?.into_os_string();
    // An empty entry would stand for the current folder.
    if let Some(rest) = env::var_os(LIBRARY_PATH).filter(|it| !it.is_empty()) {
        path.push(":");
        path.push(rest);
    }
    program.env(LIBRARY_PATH, path);
    if switch(c"GLSC_DEBUG").is_none() {
        program.env("GLSC_DEBUG", "1");
    }
    Ok(())
}

fn refuse_sc_options(arguments: &ArgMatches) -> Result<()> {
    let others = [("strict", variable::STRICT), ("frames", variable::FRAMES)];
    for (option, name) in super::FILES.into_iter().chain(others) {
        if arguments.value_source(option) == Some(ValueSource::CommandLine) {
            bail!("--{option} applies only to OpenGL SC programs; leave it out with --es");
        }
        let is_set = match name {
            variable::STRICT => switch(c"GLSC_STRICT") == Some(true),
            _ => env::var_os(name).is_some_and(|it| !it.is_empty()),
        };
        ensure!(!is_set, "{name} applies only to OpenGL SC programs; unset it to use --es");
    }
    Ok(())
}

fn folder() -> Result<PathBuf> {
    let command = env::current_exe().context("cannot find where glsc is installed")?;
    let above = |levels| command.ancestors().nth(levels).unwrap_or("/".as_ref());
    let places = [above(2).join(INSTALLED), above(1).join(BUILT)];
    let folder = places.iter().find(|it| it.join("libEGL.so.1").is_file()).with_context(|| {
        format!(
            "the OpenGL ES libraries are not in {}; use the glsc that `make install`, the tarball \
             or the .deb installs, since Cargo builds only the command",
            places[0].display()
        )
    })?;
    let shown = folder.display();
    ensure!(
        !folder.to_string_lossy().contains([':', ';']),
        "{LIBRARY_PATH} cannot hold {shown}; install glsc under a path with no colon or semicolon"
    );
    Ok(folder.clone())
}
