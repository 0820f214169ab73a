//! The power-up self-test on a host that ignores one command, and what it leaves behind.

use std::ptr::null;

use crate::support::*;

fn failed_feature() -> String {
    let mut what = null();
    glscSelfTest(&mut what);
    text(what)
}

/// @relation(DR-BOARD-SELF-TEST, scope=function)
#[test]
fn a_feature_that_the_host_leaves_off_or_at_its_default_is_named() {
    let cases = [
        ("glPointSize", 3, "points"),
        ("glLineWidth", 3, "lines"),
        ("glEnable", POINT_SMOOTH, "smooth points"),
        ("glEnable", LINE_SMOOTH, "smooth lines"),
        ("glEnable", DEPTH_TEST, "depth test"),
        ("glEnable", STENCIL_TEST, "stencil test"),
        ("glBlendFunc", SRC_ALPHA_SATURATE, "blending"),
    ];
    let calls = Setup::new().run(|| {
        host::take_calls();
        assert_eq!(failed_feature(), "");
        host::take_calls()
    });
    for (function, argument, feature) in cases {
        let mut calls = calls.iter().filter(|call| call.name == function);
        let place = calls.position(|call| call.arguments[0] == f64::from(argument)).unwrap();
        let _sc = start();
        host::fail(function, place, NO_ERROR);
        assert_eq!(failed_feature(), feature);
    }
}

/// @relation(DR-BOARD-SELF-TEST, DR-HOST-ERROR, scope=function)
#[test]
fn a_host_without_memory_fails_the_feature_whether_or_not_the_picture_shows_it() {
    for function in ["glClearStencil", "glReadPixels"] {
        let _sc = start();
        host::fail(function, 0, OUT_OF_MEMORY);
        assert_eq!(failed_feature(), "clear and read", "{function}");
    }
}

/// @relation(DR-BOARD-START, scope=function)
#[test]
fn it_leaves_the_host_a_black_surface_and_the_rectangles_that_it_had() {
    let _sc = Setup::new().size(16, 12).start();
    assert_eq!(failed_feature(), "");
    direct(|| {
        assert_picture(&[]);
        assert_eq!([VIEWPORT, SCISSOR_BOX].map(integers), [[0, 0, 16, 12]; 2]);
    });
}

/// @relation(DR-BOARD-SELF-TEST, scope=function)
#[test]
fn smooth_points_are_tried_only_where_the_host_has_the_size() {
    for (largest, tried) in [(5, false), (6, true)] {
        let host = Host::chosen().answering(SMOOTH_POINT_SIZE_RANGE, largest);
        let _sc = Setup::new().host(host).start();
        let enabled = host::calls_of("glEnable", || assert_eq!(failed_feature(), ""));
        assert_eq!(enabled.contains(&vec![POINT_SMOOTH.into()]), tried);
    }
}
