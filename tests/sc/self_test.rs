//! The power-up self-test. The hosts that are broken on purpose are in `vxworks-port/tests`.

use std::ptr::{null, null_mut};

use crate::support::*;

const POOLS: [(i32, i32, &str); 4] = [
    (GLSC_TEXTURES, 6, "room for 6 textures"),
    (GLSC_LISTS, 1, "room for 1 display list"),
    (GLSC_LIST_MEMORY, 1024, "1024 bytes of list memory"),
    (GLSC_INDEX_MEMORY, 4, "4 bytes of index memory"),
];

fn self_test() -> (i32, String) {
    let mut what = null();
    (glscSelfTest(&mut what), text(what))
}

fn needs(what: &str) -> (i32, String) {
    (GLSC_SELF_TEST_CANNOT_RUN, what.into())
}

/// @relation(DR-BOARD-SELF-TEST-NEEDS, DR-BOARD-SELF-TEST, scope=function)
#[test]
fn it_passes_with_the_least_limits_and_refuses_any_less() {
    let least = POOLS.iter().fold(Setup::new(), |setup, pool| setup.limit(pool.0, pool.1));
    for units in [1, 4] {
        let setup = least.clone().limit(GLSC_TEXTURE_UNITS, units);
        assert_eq!(setup.run(self_test), (GLSC_SUCCESS, String::new()));
    }
    for (key, value, need) in POOLS {
        assert_eq!(least.clone().limit(key, value - 1).run(self_test), needs(need));
    }
}

/// @relation(DR-BOARD-SELF-TEST, scope=function)
#[test]
fn it_passes_whatever_the_state_and_refuses_no_call() {
    let _sc = canvas();
    assert_eq!(glscSelfTest(null_mut()), GLSC_SUCCESS);
    assert_eq!(take_diagnostics(), []);
    [STENCIL_TEST, CULL_FACE, LIGHTING, TEXTURE_2D].into_iter().for_each(glEnable);
    glColorMask(0, 0, 0, 0);
    glEnable(0);
    assert_eq!(glscSelfTest(null_mut()), GLSC_SUCCESS);
}

/// @relation(DR-BOARD-SELF-TEST, scope=function)
#[test]
fn it_skips_what_the_host_does_not_offer() {
    let host = [ALPHA_BITS, DEPTH_BITS, STENCIL_BITS, SMOOTH_POINT_SIZE_RANGE]
        .into_iter()
        .fold(Host::bare(), |h, it| h.answering(it, 0));
    let setup = Setup::new().host(host).limit(GLSC_SHARED_PALETTE, 0);
    assert_eq!(setup.run(self_test).0, GLSC_SUCCESS);
}

/// Behind the layer's back, the host is made to cull every triangle.
///
/// @relation(DR-BOARD-SELF-TEST, scope=function, role=Robustness)
#[test]
fn it_names_the_feature_that_fails() {
    let _sc = start();
    direct(|| {
        glEnable(CULL_FACE);
        glCullFace(FRONT_AND_BACK);
    });
    assert_eq!(self_test(), (GLSC_SELF_TEST_FAILED, "triangles".into()));
}

/// @relation(DR-BOARD-SELF-TEST-NEEDS, scope=function, role=Robustness)
#[test]
fn it_says_what_it_lacks() {
    assert_eq!(self_test(), needs("a current context"));
    assert_eq!(Setup::new().size(8, 7).run(self_test), needs("a surface of 8 by 8 pixels"));
    let coarse = Setup::new().host(Host::chosen().answering(BLUE_BITS, 2));
    assert_eq!(coarse.run(self_test), needs("4 bits each of red, green and blue"));

    let _sc = start();
    glBegin(POINTS);
    assert_eq!(self_test(), needs("no open glBegin or glNewList"));
    glEnd();
    glNewList(1, COMPILE);
    assert_eq!(self_test(), needs("no open glBegin or glNewList"));
    glEndList();
}

/// Each read of the picture is lost in turn.
///
/// @relation(DR-BOARD-SELF-TEST, scope=function, role=Robustness)
#[test]
fn every_wrong_picture_fails_its_feature_in_the_order_of_the_guide() {
    let guide = include_str!("../../docs/porting.md").replace('\n', " ");
    let (_, rest) = guide.split_once("**The features**, in order: ").unwrap();
    let features: Vec<&str> = rest.split_once('.').unwrap().0.split(", ").collect();

    let _sc = Setup::new().host(Host::mesa()).limit(GLSC_TEXTURES, 2048).start();
    let reads = host::calls_of("glReadPixels", || assert_eq!(self_test().0, GLSC_SUCCESS)).len();
    let mut named = Vec::new();
    for read in 0..reads {
        host::fail("glReadPixels", read, NO_ERROR);
        let (status, feature) = self_test();
        assert_eq!(status, GLSC_SELF_TEST_FAILED, "read {read}");
        named.push(feature);
        host::take_calls();
    }
    named.dedup();
    assert_eq!(named, features);
}

/// @relation(DR-BOARD-SELF-TEST, DR-HOST-ERROR, scope=function, role=Robustness)
#[test]
fn an_error_of_the_hosts_fails_a_feature_whose_picture_is_right() {
    let _sc = start();
    host::fail("glClearStencil", 0, INVALID_VALUE);
    assert_eq!(self_test(), (GLSC_SELF_TEST_FAILED, "clear and read".into()));
    assert_eq!(only_diagnostic(NO_ERROR).requirement, "DR-HOST-ERROR");
}

/// @relation(DR-REENTRY, scope=function, role=Robustness)
#[test]
fn it_does_not_run_from_inside_the_host() {
    let _sc = start();
    host::during_next_call(|| assert_eq!(self_test(), (GLSC_CONTEXT_BUSY, String::new())));
    assert_eq!(host::calls_of("glReadPixels", glFinish).len(), 0);
}
