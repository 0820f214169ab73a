//! Polygon offset on depth buffers of each size.

use std::ptr::null_mut;

use crate::support::mesa::Surface;
use crate::support::*;

fn with_depth(bits: i32, program: impl FnOnce()) {
    let _surface = Surface::with_depth_and_stencil([SIDE; 2], [bits, 0]);
    let created = Setup::new().create_anew().unwrap();
    assert_eq!(glscMakeCurrent(created.context), GLSC_SUCCESS);
    assert_eq!(integer(DEPTH_BITS), bits);
    program();
    assert_eq!((glGetError(), host::take_faults()), (NO_ERROR, vec![]));
}

/// @relation(DR-OFFSET-UNIT, DR-BOARD-SELF-TEST, scope=function)
#[test]
fn the_self_test_passes_on_each_depth_buffer() {
    for bits in [16, 24, 32] {
        with_depth(bits, || assert_eq!(glscSelfTest(null_mut()), GLSC_SUCCESS, "{bits} bits"));
    }
}

/// @relation(DR-OFFSET-UNIT, HLR-POLYGON-OFFSET, scope=function)
#[test]
fn one_unit_of_offset_brings_a_surface_forward_at_any_depth() {
    for bits in [16, 24, 32] {
        with_depth(bits, || {
            pixel_projection();
            [DEPTH_TEST, POLYGON_OFFSET_FILL].into_iter().for_each(glEnable);
            for z in [0.99, 0.4, 0.0, -0.3, -0.9, -0.999] {
                clear();
                for (units, shade) in [(0, RED), (-1, GREEN)] {
                    glPolygonOffset(0, units);
                    color(shade);
                    rect_at(0, 0, 1, 1, z);
                }
                assert_eq!(pixel(0, 0), GREEN, "{bits} bits, z {z}");
            }
            assert_eq!(floats(POLYGON_OFFSET_UNITS), [-1.0]);
        });
    }
}

/// @relation(DR-OFFSET-UNIT, scope=function)
#[test]
fn another_renderer_gets_the_units_unchanged() {
    let host = Host::chosen().answering(DEPTH_BITS, 32).named("a board's driver");
    let _sc = Setup::new().host(host).canvas();
    glPolygonOffset(2, 3);
    assert_eq!(host::calls_of("glPolygonOffset", || _ = shade()), [[2.0, 3.0]]);
}
