//! `glsc run`: refusals, strict mode, and all that passes through to the program.

use std::os::unix::process::ExitStatusExt;

use super::{Desk, FAILED, REFUSED, SOURCE, WATCHED, assert_has, line_of};
use crate::prefix::{PREFIX, Program};
use crate::support::{exits_with, succeeds};

fn refusal_at(mark: &str, command: &str) -> String {
    format!("{SOURCE}:{}: {command}: ", line_of(mark))
}

#[track_caller]
fn assert_two_refusals(err: &str) {
    for refusal in [refusal_at("BLEND", "glBlendFunc"), refusal_at("FOG", "glEnable")] {
        assert_eq!(err.matches(&refusal).count(), 1, "{refusal}\n{err}");
    }
    assert_has(err, "glsc: 5 frames, 43 calls, 7 refusals\n");
    assert_has(err, " 5 x glBlendFunc at ");
    assert_has(err, " 2 x glEnable at ");
}

#[test]
fn each_distinct_refusal_is_printed_once_with_its_line_and_counted_at_the_end() {
    let printed = succeeds(&mut Desk::new().run("", "refusals"));
    assert_eq!(printed.out, "before\nafter\n");
    assert_two_refusals(&printed.err);
}

#[test]
fn an_optimised_program_with_the_static_library_is_watched_too() {
    let archive = PREFIX.join("lib/libGLSC.a");
    let files = [SOURCE, "desktop/tests/c/harness.c", archive.to_str().unwrap()];
    let program = Program::build(&[&files[..], &["-g", "-O2", "-lm"]].concat(), "--cflags glsc");
    assert_two_refusals(&succeeds(Desk::new().glsc("run").arg(program.path()).arg("refusals")).err);
}

#[test]
fn without_debug_information_the_caller_is_a_function_or_an_offset() {
    let desk = Desk::new();
    for (strip, caller) in [("--strip-debug", "glsc: refusals (a+0x"), ("-s", "glsc: a+0x")] {
        succeeds(desk.command("strip").args([strip, "-o", "a"]).arg(&*WATCHED));
        assert_has(&succeeds(&mut desk.glsc("run -- ./a refusals")).err, caller);
    }
}

#[test]
fn a_context_of_the_programs_own_and_a_missing_one_are_watched() {
    let desk = Desk::new();
    assert_has(&succeeds(&mut desk.run("", "own_context")).err, &refusal_at("OWN", "glEnable"));
    let err = succeeds(&mut desk.run("", "no_context")).err;
    assert_has(&err, &refusal_at("NO_CONTEXT", "glClear"));
    assert_has(&err, "no current context");
}

#[test]
fn the_programs_callback_threads_and_children_work_as_they_do_unwatched() {
    let desk = Desk::new();
    assert_has(&succeeds(&mut desk.run("", "a_callback")).err, " 1 refusal\n");
    let err = succeeds(&mut desk.run("", "threads_and_a_fork")).err;
    assert_eq!(err, "glsc: 0 frames, 2001 calls, 0 refusals\n");
}

#[test]
fn a_call_with_a_new_bad_value_each_time_does_not_hide_later_refusals() {
    let err = succeeds(&mut Desk::new().run("", "a_new_bad_value_each_time")).err;
    assert_eq!(err.matches("glLineWidth: ").count(), 16, "{err}");
    assert_has(&err, &refusal_at("LATE", "glEnable"));
    assert_has(&err, " 1001 refusals\n");
    assert_has(&err, " 984 not listed\n");
}

#[test]
fn strict_stops_at_the_first_refusal_and_keeps_what_was_printed() {
    let desk = Desk::new();
    let printed = exits_with(REFUSED, &mut desk.run("--strict --report r", "refusals"));
    assert_eq!(printed.out, "before\n");
    assert_has(&printed.err, &refusal_at("BLEND", "glBlendFunc"));
    assert_has(&printed.err, "GL_SRC_ALPHA");
    assert_eq!(desk.json("r")["ended"], "refusal");
    succeeds(&mut desk.run("--strict", "clean"));

    let careless = ["sh", "-c", "\"$0\" refusals; true"];
    exits_with(REFUSED, desk.glsc("run --strict --").args(careless).arg(&*WATCHED));
}

#[test]
fn under_a_debugger_strict_stops_at_the_call() {
    let desk = Desk::new();
    for (line, status) in [
        ("gdb -nx -batch -ex run -ex bt --args glsc run --strict --", 0),
        ("glsc run --strict -- gdb -nx -batch -ex run -ex bt --args", REFUSED),
    ] {
        let out =
            exits_with(status, desk.shell(&format!("{line} \"$0\" refusals")).arg(&*WATCHED)).out;
        assert_has(&out, "SIGTRAP");
        assert_has(&out, &format!("in refusals () at {SOURCE}:{}\n", line_of("BLEND")));
    }
}

#[test]
fn each_option_has_a_variable_that_needs_no_glsc_run() {
    let desk = Desk::new();
    let alone = |case, variables: &[(&str, &str)]| {
        let mut program = desk.command(&*WATCHED);
        program.arg(case).envs(variables.iter().copied());
        program
    };
    assert_eq!(
        succeeds(&mut alone("refusals", &[("GLSC_STRICT", "0"), ("GLSC_TRACE", "")])).err,
        ""
    );
    assert_two_refusals(&succeeds(&mut alone("refusals", &[("GLSC_WATCH", "1")])).err);
    exits_with(REFUSED, &mut alone("refusals", &[("GLSC_STRICT", "1")]));
    assert_has(&succeeds(&mut alone("limits", &[("GLSC_PROFILE", "minimum")])).out, "1 2 16 ");
    exits_with(FAILED, &mut alone("limits", &[("GLSC_PROFILE", "missing")]));
    let files = [
        ("GLSC_REPORT", "r"),
        ("GLSC_TRACE", "t"),
        ("GLSC_FRAMES", "2"),
        ("GLSC_SCREENSHOT", "s"),
        ("GLSC_WATCH", "0"),
    ];
    assert_eq!(succeeds(&mut alone("numbered_frames", &files)).err, "");
    assert_eq!(desk.json("r")["frames"], 2);
    assert!(desk.text("t").ends_with("# end of frame 2\n"));
    assert_eq!(desk.picture("s").at(0, 0), [2, 0, 0]);

    let out = succeeds(desk.run("--profile default", "limits").env("GLSC_PROFILE", "minimum")).out;
    assert_has(&out, "2 2 32 ");
}

#[test]
fn arguments_input_output_and_status_pass_through() {
    let desk = Desk::new();
    let script = r#"echo in | glsc run -- sh -c 'cat; printf "[%s]" "$@"; echo err >&2; exit 7' \
        sh 'a b' '' --strict -- '*'"#;
    let printed = exits_with(7, &mut desk.shell(script));
    assert_eq!(printed.out, "in\n[a b][][--strict][--][*]");
    assert!(printed.err.starts_with("err\n"), "{}", printed.err);
    let killed = desk.glsc("run -- sh -c").arg("kill -USR2 $$").output().unwrap();
    assert_eq!(killed.status.signal(), Some(libc::SIGUSR2));
}

#[test]
fn a_program_for_another_processor_is_not_read_as_a_script() {
    let desk = Desk::new();
    // The start of an ELF header for a TMS320C6000, which no kernel here has an emulator for.
    desk.write("dsp", b"\x7FELF\x01\x01\x01\0\0\0\0\0\0\0\0\0\x02\0\x8C\0");
    let err = exits_with(126, &mut desk.shell("chmod +x dsp && glsc run -- ./dsp")).err;
    assert_has(&err, "built for another processor");
}

#[test]
fn a_program_that_cannot_be_run_or_watched_gets_the_reason() {
    let desk = Desk::new();
    desk.write("notes", "text");
    assert_has(&exits_with(127, &mut desk.glsc("run -- ./missing")).err, "no such program");
    assert_has(&exits_with(127, &mut desk.glsc("run -- notes")).err, "say ./notes");
    assert_has(&exits_with(126, &mut desk.glsc("run -- ./notes")).err, "Permission denied");
    assert_has(&succeeds(&mut desk.glsc("run -- true")).err, "must be linked with libGLSC");
    let err = exits_with(FAILED, &mut desk.glsc("run --report notes -- true")).err;
    assert_has(&err, "notes was not written");
    assert_eq!(desk.text("notes"), "text");
    for options in ["--strict", "--frames 1", "--report -"] {
        exits_with(FAILED, &mut desk.glsc(&format!("run {options} -- true")));
    }
    exits_with(1, &mut desk.glsc("run --strict -- false"));
}
