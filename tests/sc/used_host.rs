//! Creation over a host context that is not in OpenGL's initial state, or is at its least.

use crate::support::*;

const PACK_SKIP_PIXELS: u32 = 0x0D04;

/// Runs `program` on a context that is made after `earlier` has had the host to itself.
fn after(earlier: impl FnOnce(), program: impl FnOnce()) {
    let _surface = Setup::new().open_host();
    direct(earlier);
    let created = Setup::new().create().unwrap();
    assert_eq!(glscMakeCurrent(created.context), GLSC_SUCCESS);
    program();
    assert_eq!((glGetError(), host::take_faults()), (NO_ERROR, vec![]));
}

/// @relation(LLR-HOST-MEMORY, scope=function)
#[test]
fn arrays_that_were_left_enabled_are_not_read() {
    let earlier = || {
        glColorPointer(4, UNSIGNED_BYTE, 0, const { &[RED; 128] });
        glEnableClientState(COLOR_ARRAY);
    };
    after(earlier, || {
        let centres = [[0.5_f32, 0.5]; 128];
        pixel_projection();
        glEnableClientState(VERTEX_ARRAY);
        glVertexPointer(2, FLOAT, 0, &centres);
        glDrawArrays(POINTS, 0, 128);
        assert_picture(&["W"]);
    });
}

/// @relation(LLR-HOST-MEMORY, LLR-PIXEL-DATA, scope=function)
#[test]
fn pixel_storage_modes_that_sc_lacks_are_put_back() {
    let earlier = || [UNPACK_SKIP_PIXELS, PACK_SKIP_PIXELS].map(|name| glPixelStorei(name, 1));
    after(
        || _ = earlier(),
        || {
            glDrawPixels(1, 1, RGBA, UNSIGNED_BYTE, &[RED, GREEN]);
            let mut out = [BLUE; 2];
            glReadPixels(0, 0, 1, 1, RGBA, UNSIGNED_BYTE, &mut out[..]);
            assert_eq!(out, [RED, BLUE]);
        },
    );
}

/// OpenGL 1.3 section 2.12: it starts at 0, 0, 0, 1 in window coordinates.
///
/// @relation(HLR-QUERY-INITIAL, HLR-RASTER-POSITION, scope=function)
#[test]
fn the_raster_position_starts_at_the_windows_corner_and_nearest() {
    let earlier = || {
        glViewport(2, 3, 4, 4);
        glRasterPos3f(0, 0, 0);
    };
    after(earlier, || assert_eq!(direct(|| floats(CURRENT_RASTER_POSITION)), [0.0, 0.0, 0.0, 1.0]));
}

/// @relation(DR-LIMITS, scope=function)
#[test]
fn a_host_with_the_least_texture_side_of_opengl_will_do() {
    let _sc = Setup::new().host(Host::chosen().answering(MAX_TEXTURE_SIZE, 64)).start();
    assert_eq!(integer(MAX_TEXTURE_SIZE), 64);
}
