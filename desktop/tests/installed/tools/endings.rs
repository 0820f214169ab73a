//! Reports and traces of programs that end badly, and outputs that cannot be written.

use std::io::{BufRead, BufReader};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};

use serde_json::json;

use super::{Desk, FAILED, REFUSED, WATCHED, assert_has};
use crate::install::files;
use crate::support::{exits_with, succeeds};

const BOTH: &str = "--report r --trace t";

/// Starts a program, and waits for the process ID that it prints.
fn start(command: &mut Command) -> (Child, i32) {
    // SAFETY: one system call. A shell's background job would inherit SIGINT as ignored.
    unsafe {
        command.pre_exec(|| {
            libc::signal(libc::SIGINT, libc::SIG_DFL);
            Ok(())
        })
    };
    let mut glsc = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut line = String::new();
    BufReader::new(glsc.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    (glsc, line.trim().parse().unwrap())
}

fn send(signal: i32, process: i32) {
    // SAFETY: the process is the test's own, and has not been waited for.
    assert_eq!(unsafe { libc::kill(process, signal) }, 0);
}

#[track_caller]
fn assert_usable(desk: &Desk, signal: i32) {
    let report = desk.json("r");
    let ending = match signal {
        libc::SIGKILL => json!(["unknown", null]),
        _ => json!(["signal", signal]),
    };
    assert_eq!(json!([report["ended"], report["signal"]]), ending);
    assert!(report["frames"].as_u64() >= Some(3) && report["calls"]["glEnd"].as_u64() >= Some(3));
    assert_eq!(report["refusals"][0]["command"], "glEnable");
    assert_has(&desk.text("t"), "glEnd()\n# end of frame 3\n");
    succeeds(&mut desk.run("--strict --profile r", "clean"));
}

#[test]
fn after_a_crash_the_report_is_whole_and_the_trace_ends_at_the_call() {
    for (case, signal, last) in [
        ("crash", libc::SIGSEGV, "\nglLoadMatrixf(0x10)\n"),
        ("assertion", libc::SIGABRT, "\n# end of frame 3\n"),
        ("stack_overflow", libc::SIGSEGV, "\n# end of frame 3\n"),
    ] {
        let desk = Desk::new();
        let ran = desk.run(BOTH, case).output().unwrap();
        assert_eq!(ran.status.signal(), Some(signal));
        assert_has(&String::from_utf8_lossy(&ran.stderr), "glsc: 3 frames, ");
        assert_usable(&desk, signal);
        assert!(desk.text("t").ends_with(last));
    }
}

#[test]
fn after_an_interruption_or_a_kill_both_files_are_usable() {
    for case in ["waiting", "busy"] {
        for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGUSR1, libc::SIGKILL] {
            let desk = Desk::new();
            let (mut glsc, program) = start(&mut desk.run(BOTH, case));
            send(signal, if signal == libc::SIGKILL { program } else { glsc.id().cast_signed() });
            assert_eq!(glsc.wait().unwrap().signal(), Some(signal), "{case}");
            assert_usable(&desk, signal);
        }
    }
}

#[test]
fn a_program_that_handles_a_signal_gets_it_and_chooses_the_status() {
    let desk = Desk::new();
    let script = "trap 'exit 42' USR1; echo $$; while :; do sleep 0.1; done";
    let (mut glsc, _) = start(desk.glsc("run -- sh -c").arg(script));
    send(libc::SIGUSR1, glsc.id().cast_signed());
    assert_eq!(glsc.wait().unwrap().code(), Some(42));
}

#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_program_starts() {
    let desk = Desk::new();
    desk.write("board", "version = 1");
    std::fs::copy(&*WATCHED, desk.path("app")).unwrap();
    for (options, cause) in [
        ("--report missing/r", "cannot write missing/r: "),
        ("--report /dev/fd/9 9>&-", "not open"),
        ("--trace .", "is a directory"),
        ("--report board --trace ./board", "named for two outputs"),
        ("--report new --trace ../${PWD##*/}/new", "named for two outputs"),
        ("--profile board --report ./board", "it is the profile"),
        ("--trace app", "it is the program"),
        ("--trace board --profile missing", "no such file"),
    ] {
        let printed =
            exits_with(FAILED, &mut desk.shell(&format!("glsc run {options} -- ./app limits")));
        assert_has(&printed.err, cause);
        assert_eq!((&*printed.out, &*desk.text("board")), ("", "version = 1"));
        assert_eq!(files(desk.0.path()), ["app", "board"]);
    }
}

#[test]
fn an_output_keeps_its_link_and_its_permissions() {
    let script = "ln -s real link && : >t && chmod 664 t && umask 077 && \
        glsc run --report link --trace t -- \"$0\" clean && test -L link && stat -c %a t";
    let desk = Desk::new();
    assert_eq!(succeeds(desk.shell(script).arg(&*WATCHED)).out, "664\n");
    assert_eq!(desk.json("real")["frames"], 3);
}

#[test]
fn what_the_watch_writes_never_goes_into_a_file_of_the_programs() {
    let desk = Desk::new();
    let err = exits_with(FAILED, &mut desk.run("--trace t", "closes_every_descriptor")).err;
    assert_has(&err, "the program has closed its descriptor");
    assert_has(
        &exits_with(REFUSED, &mut desk.run("--strict", "reuses_standard_error")).err,
        "GL_FOG",
    );
    assert_eq!(desk.text("data"), "");
}

#[test]
fn a_write_that_fails_half_way_leaves_the_old_report_and_whole_lines_of_trace() {
    let desk = Desk::new();
    desk.write("r", "old");
    // No file may pass 512 bytes.
    let script = format!("trap '' XFSZ; ulimit -f 1; glsc run {BOTH} -- \"$0\" everything");
    let mut shell = desk.shell(&script);
    let err = exits_with(FAILED, shell.arg(&*WATCHED).env("MESA_SHADER_CACHE_DISABLE", "true")).err;
    assert_has(&err, "cannot write ");
    assert_has(&err, " stops here");
    assert_eq!(desk.text("r"), "old");
    assert!(desk.text("t").ends_with(")\n"));
    assert_eq!(files(desk.0.path()), ["r", "t"]);
}
