//! `glsc info`.

use super::{Desk, assert_has};
use crate::support::{exits_with, succeeds};

/// What it prints, with single spaces.
fn info(desk: &Desk, options: &str) -> String {
    let out = succeeds(&mut desk.glsc(&format!("info {options}"))).out;
    out.split(' ').filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" ")
}

#[test]
fn it_gives_the_host_its_stand_ins_the_limits_and_the_self_test() {
    let desk = Desk::new();
    let plain = info(&desk, "");
    for part in [" Mesa ", "native CLAMP_TO_EDGE", "modelview_stack 32\n", "Self-test: passed\n"] {
        assert_has(&plain, part);
    }
    let bare = info(&desk, "--profile gl11");
    for part in ["stand-in CLAMP_TO_EDGE", "missing texture environment ADD", "Self-test: passed"] {
        assert_has(&bare, part);
    }
}

#[test]
fn the_self_test_has_room_of_its_own_in_a_profile_with_none() {
    let desk = Desk::new();
    succeeds(&mut desk.run("--report r", "clean"));
    let out = info(&desk, "--profile r");
    assert_has(&out, " textures 0\n");
    assert_has(&out, &format!("one context: {} bytes", desk.json("r")["smallest_bytes"]));
    assert_has(&out, "Self-test: passed\n");
}

#[test]
fn the_work_limit_comes_from_the_profile_and_is_the_default_in_a_report_that_lacks_it() {
    let desk = Desk::new();
    desk.write("board.toml", "list_work = 5");
    let out = info(&desk, "--profile board.toml");
    assert_has(&out, " list_work 5\n");
    assert_has(&out, "Self-test: passed\n");
    succeeds(&mut desk.run("--report r", "clean"));
    let mut report = desk.json("r");
    for member in ["peaks", "smallest_profile"] {
        report[member].as_object_mut().unwrap().remove("list_work").unwrap();
    }
    desk.write("older", report.to_string());
    assert_has(&info(&desk, "--profile older"), " list_work 50000000\n");
}

#[test]
fn a_driver_that_draws_nothing_fails_the_self_test() {
    let out = exits_with(1, Desk::new().glsc("info").env("GALLIUM_NOOP", "1")).out;
    assert_has(&out, "Self-test: FAILED at ");
}

#[test]
fn with_no_context_it_says_why_and_what_to_install() {
    let desk = Desk::new();
    let err = exits_with(1, desk.glsc("info").env("__EGL_VENDOR_LIBRARY_DIRS", desk.path(""))).err;
    assert_has(&err, "no OpenGL SC context");
    assert_has(&err, "install libegl1 libegl-mesa0 libgl1-mesa-dri");
}
