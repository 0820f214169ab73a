//! `glsc info`: the host, the limits and the self-test.

use std::ffi::{CStr, OsString, c_char};
use std::fmt::Write;
use std::process::ExitCode;
use std::{env, ptr};

use anyhow::{Context, Result, ensure};
use clap::{ArgMatches, Command};
use glsc::c::types::{GLSChostFeature, GLSCstatus, GLSCusage};
use glsc::{Feature, Limit};
use glsc_desktop::gl::*;
use glsc_desktop::profile::{LIMITS, Profile, c_key, c_pairs};
use glsc_desktop::validation::{self, variable};

use crate::renderer::Renderer;
use crate::run::profile_option;

const HOST_STRINGS: [(&str, u32); 3] =
    [("vendor", 0x1F00), ("renderer", 0x1F01), ("version", 0x1F02)];
const SC_STRINGS: [(&str, u32); 2] = [("version", 0x1F02), ("extensions", 0x1F03)];
const SUPPORT: [&str; 3] = ["native", "stand-in", "missing"];
const SURFACE_SIDE: i32 = 16;
const SELF_TEST_CANNOT_RUN: GLSCstatus = 14;

pub fn command() -> Command {
    Command::new("info")
        .about("Describe the driver, its stand-ins and the limits, and run the self-test")
        .arg(profile_option())
        .after_help(
            "The exit status is 1 if there is no context or the self-test does not pass.\n\n\
             Examples:\n  glsc info\n  glsc info --profile gl11",
        )
}

pub fn run(arguments: &ArgMatches) -> Result<ExitCode> {
    let source = arguments.get_one::<OsString>("profile").cloned();
    let source = source.or_else(|| env::var_os(variable::PROFILE)).filter(|it| !it.is_empty());
    let source = source.unwrap_or("default".into());
    let profile = Profile::load(&source)?;
    // SAFETY: there is no other thread yet.
    unsafe {
        env::set_var(variable::PROFILE, source);
        env::set_var(variable::WATCH, "0");
        for name in [variable::REPORT, variable::TRACE, variable::FRAMES, variable::SCREENSHOT] {
            env::remove_var(name);
        }
    }
    let mut out = format!("glsc {}\n", env!("CARGO_PKG_VERSION"));
    describe(&mut out, &profile)?;
    let passed = self_test(&mut out)?;
    crate::print(&out)?;
    Ok(u8::from(!passed).into())
}

fn open() -> Result<Renderer> {
    Renderer::off_screen(SURFACE_SIDE, SURFACE_SIDE).context("no OpenGL SC context")
}

fn describe(out: &mut String, profile: &Profile) -> Result<()> {
    let _renderer = open()?;
    writeln!(out, "\nHost")?;
    for (label, name) in HOST_STRINGS {
        writeln!(out, "  {label:<18}{}", validation::host_string(name).unwrap_or_default())?;
    }
    if let Some(host) = &profile.host {
        writeln!(out, "  {:<18}OpenGL {}", "imitating", host.version)?;
    }
    writeln!(out, "\nContext\n  {:<18}{}", "profile", crate::printable(&profile.name))?;
    for (label, name) in SC_STRINGS {
        // SAFETY: a context is current, so the result is a C string.
        writeln!(out, "  {label:<18}{}", unsafe { text(glGetString(name).cast()) })?;
    }
    describe_host(out)?;
    describe_limits(out)
}

/// # Safety
/// It is a C string.
unsafe fn text(string: *const c_char) -> String {
    // SAFETY: the caller's contract.
    unsafe { CStr::from_ptr(string) }.to_string_lossy().into()
}

fn check(status: GLSCstatus) -> Result<()> {
    // SAFETY: every status has a C string.
    ensure!(status == 0, unsafe { text(glscStatusString(status)) });
    Ok(())
}

fn describe_host(out: &mut String) -> Result<()> {
    writeln!(out, "\nWhat SC needs beyond OpenGL 1.1")?;
    for feature in 0..Feature::ALL.len() as i32 {
        let mut line = GLSChostFeature::default();
        // SAFETY: `line` is writable, and once filled it holds C strings.
        let (name, detail) = unsafe {
            check(glscGetHostFeature(glscGetCurrentContext(), feature, &mut line))?;
            (text(line.name), text(line.detail))
        };
        writeln!(out, "  {:<10}{name}: {detail}", SUPPORT[line.support as usize])?;
    }
    Ok(())
}

fn describe_limits(out: &mut String) -> Result<()> {
    writeln!(out, "\nLimits")?;
    let mut values = [0; LIMITS.len()];
    for ((key, limit), value) in LIMITS.into_iter().zip(&mut values) {
        let mut usage = GLSCusage::default();
        // SAFETY: `usage` is writable.
        check(unsafe { glscGetUsage(glscGetCurrentContext(), c_key(limit), &mut usage) })?;
        *value = usage.limit.cast_unsigned();
        match limit {
            Limit::SharedPalette => writeln!(out, "  {key:<18}{}", usage.limit != 0)?,
            _ => writeln!(out, "  {key:<18}{}", usage.limit)?,
        }
    }
    // SAFETY: the pairs end in 0.
    let bytes = unsafe { glscContextSize(c_pairs(values).as_ptr()) };
    let mebibytes = bytes as f64 / f64::from(1 << 20);
    Ok(writeln!(out, "\nMemory for one context: {bytes} bytes ({mebibytes:.1} MiB)")?)
}

/// On a context of its own, since it keeps what it makes. Gives whether it passed.
fn self_test(out: &mut String) -> Result<bool> {
    let _renderer = validation::with_default_pools(open)?;
    let mut what = ptr::null();
    // SAFETY: `what` is writable, and always gets a C string.
    let (status, what) = unsafe { (glscSelfTest(&mut what), text(what)) };
    match status {
        0 => writeln!(out, "Self-test: passed")?,
        SELF_TEST_CANNOT_RUN => writeln!(out, "Self-test: not run; it needs {what}")?,
        _ => writeln!(out, "Self-test: FAILED at {what}")?,
    }
    Ok(status == 0)
}
