//! Arguments that would crash a driver.

use crate::support::*;

const MAX: i32 = i32::MAX;
const MIN: i32 = i32::MIN;
const NAN: f32 = f32::NAN;
const INFINITY: f32 = f32::INFINITY;

/// Checks that a compiled command is refused, both directly and from a list.
#[track_caller]
fn always_refused(error: u32, command: impl Fn()) {
    let diagnostic = refused(error, &command);
    accepted(|| compile(1, &command));
    assert_eq!(refused(error, || call(1)), diagnostic);
}

#[track_caller]
fn always_accepted(command: impl Fn()) {
    accepted(&command);
    accepted(|| compile(1, &command));
    accepted(|| call(1));
}

/// A context with a vertex array of one point, and a texture.
fn furnished() -> Session {
    let session = canvas();
    glVertexPointer(2, FLOAT, 0, &[0.5, 0.5]);
    glEnableClientState(VERTEX_ARRAY);
    image(0, RGBA, [1, 1], &RED);
    session
}

/// @relation(DR-NULL-POINTER, HLR-LIST-ERRORS, scope=function)
#[test]
fn a_null_pointer_that_would_be_read_is_refused() {
    let _sc = furnished();
    let commands: [fn(); 19] = [
        || glCallLists(1, UNSIGNED_BYTE, NULL),
        || glColor4fv(NULL),
        || glColorSubTableEXT(TEXTURE_2D, 0, 1, RGBA, UNSIGNED_BYTE, NULL),
        || glColorTableEXT(TEXTURE_2D, RGBA, 1, RGBA, UNSIGNED_BYTE, NULL),
        || glDrawElements(POINTS, 1, UNSIGNED_INT, NULL),
        || glDrawPixels(1, 1, RGBA, UNSIGNED_BYTE, NULL),
        || glLightModelfv(LIGHT_MODEL_AMBIENT, NULL),
        || glLightfv(LIGHT0, POSITION, NULL),
        || glLoadMatrixf(NULL),
        || glMaterialfv(FRONT_AND_BACK, DIFFUSE, NULL),
        || glMaterialfv(FRONT_AND_BACK, SHININESS, NULL),
        || glMultMatrixf(NULL),
        || glMultiTexCoord2fv(TEXTURE0, NULL),
        || glNormal3fv(NULL),
        || glPolygonStipple(NULL),
        || glTexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, NULL),
        || sub_image(0, RGBA, [0, 0, 1, 1], NULL),
        || glVertex2fv(NULL),
        || glVertex3fv(NULL),
    ];
    for command in commands {
        always_refused(INVALID_VALUE, command);
    }
    raises(INVALID_VALUE, || {
        glBegin(POINTS);
        glVertex2fv(NULL);
        glVertex2f(1.5, 0.5);
        glEnd();
    });
    assert_picture(&[".W"]);
}

/// @relation(DR-NULL-POINTER, scope=function)
#[test]
fn a_null_pointer_that_would_be_written_is_refused() {
    let _sc = start();
    let commands: [fn(); 14] = [
        || glGenTextures(1, NULL),
        || glGetBooleanv(VIEWPORT, NULL),
        || glGetColorTableEXT(TEXTURE_2D, RGBA, UNSIGNED_BYTE, NULL),
        || glGetColorTableParameterivEXT(TEXTURE_2D, COLOR_TABLE_WIDTH_EXT, NULL),
        || glGetFloatv(VIEWPORT, NULL),
        || glGetIntegerv(VIEWPORT, NULL),
        || glGetLightfv(LIGHT0, AMBIENT, NULL),
        || glGetMaterialfv(FRONT, AMBIENT, NULL),
        || glGetPointerv(VERTEX_ARRAY_POINTER, NULL),
        || glGetPolygonStipple(NULL),
        || glGetTexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, NULL),
        || glGetTexEnviv(TEXTURE_ENV, TEXTURE_ENV_MODE, NULL),
        || glGetTexParameteriv(TEXTURE_2D, TEXTURE_WRAP_S, NULL),
        || glReadPixels(0, 0, 1, 1, RGBA, UNSIGNED_BYTE, NULL),
    ];
    for command in commands {
        assert_eq!(refused(INVALID_VALUE, command).requirement, "DR-NULL-POINTER");
    }
    assert_eq!(usage(GLSC_TEXTURES)[1], 0);
}

/// @relation(DR-NULL-POINTER, scope=function)
#[test]
fn a_null_pointer_with_nothing_to_transfer_is_legal() {
    let _sc = furnished();
    always_accepted(|| glCallLists(0, UNSIGNED_BYTE, NULL));
    always_accepted(|| glColorSubTableEXT(TEXTURE_2D, 0, 0, RGBA, UNSIGNED_BYTE, NULL));
    always_accepted(|| glDrawElements(POINTS, 0, UNSIGNED_INT, NULL));
    always_accepted(|| glGenTextures(0, NULL));
    for (width, height) in [(0, 1), (1, 0)] {
        always_accepted(|| glDrawPixels(width, height, RGBA, UNSIGNED_BYTE, NULL));
        always_accepted(|| glReadPixels(0, 0, width, height, RGBA, UNSIGNED_BYTE, NULL));
        always_accepted(|| sub_image(0, RGBA, [0, 0, width, height], NULL));
    }
}

/// Each command that takes a pixel rectangle, given its sides. The last is never compiled.
const RECTANGLES: [fn(i32, i32); 4] = [
    |width, height| glBitmap(width, height, 0, 0, 0, 0, ZEROS.as_ptr()),
    |width, height| glDrawPixels(width, height, RGBA, UNSIGNED_BYTE, &ZEROS),
    |width, height| glCopyPixels(0, 0, width, height, COLOR),
    |width, height| glReadPixels(0, 0, width, height, RGBA, UNSIGNED_BYTE, &mut ZEROS.to_vec()[..]),
];
static ZEROS: [u8; 4 * 32768] = [0; 4 * 32768];

/// @relation(DR-NEGATIVE-SIZE, scope=function)
#[test]
fn negative_sizes_are_refused() {
    let _sc = furnished();
    for size in [-1, MIN] {
        always_refused(INVALID_VALUE, || glDrawArrays(POINTS, 0, size));
        always_refused(INVALID_VALUE, || glDrawArrays(POINTS, size, 1));
        always_refused(INVALID_VALUE, || glDrawElements(POINTS, size, UNSIGNED_BYTE, &RED));
        always_refused(INVALID_VALUE, || glCallLists(size, UNSIGNED_BYTE, &RED));
        refused(INVALID_VALUE, || glGenTextures(size, &mut [0]));
        refused(INVALID_VALUE, || assert_eq!(glGenLists(size), 0));
        for command in RECTANGLES {
            refused(INVALID_VALUE, || command(size, 1));
            refused(INVALID_VALUE, || command(0, size));
        }
    }
}

/// @relation(DR-SIZE-LIMIT, scope=function)
#[test]
fn a_rectangle_has_sides_up_to_32768_and_less_than_2_gib() {
    let _sc = canvas();
    for command in RECTANGLES {
        for side in [32769, MAX] {
            refused(INVALID_VALUE, || command(side, 1));
            refused(INVALID_VALUE, || command(1, side));
        }
        accepted(|| command(32768, 1));
        accepted(|| command(1, 32768));
    }
    for (width, height) in [(32768, 16384), (16384, 32768), (32768, 32768)] {
        always_refused(INVALID_VALUE, || RECTANGLES[1](width, height));
        refused(INVALID_VALUE, || RECTANGLES[3](width, height));
    }
    // Just under the limit it is the null pointer that is refused.
    let under = refused(INVALID_VALUE, || glDrawPixels(32768, 16383, RGBA, UNSIGNED_BYTE, NULL));
    assert_eq!(under.requirement, "DR-NULL-POINTER");
}

/// @relation(DR-SIZE-LIMIT, scope=function)
#[test]
fn counts_and_indices_stop_at_2_to_the_26() {
    let _sc = furnished();
    const LIMIT: i32 = 1 << 26;
    for (first, count) in [(LIMIT, 1), (1, LIMIT), (0, LIMIT + 1), (MAX, 1), (MAX, MAX)] {
        always_refused(INVALID_VALUE, || glDrawArrays(POINTS, first, count));
    }
    for count in [LIMIT + 1, MAX] {
        always_refused(INVALID_VALUE, || glDrawElements(POINTS, count, UNSIGNED_INT, &[0u32]));
        always_refused(INVALID_VALUE, || glCallLists(count, UNSIGNED_INT, &[0u32]));
    }
    for index in [LIMIT as u32, 1 << 31, u32::MAX] {
        always_refused(INVALID_VALUE, || glDrawElements(POINTS, 3, UNSIGNED_INT, &[0, index, 0]));
    }
    // With no array enabled, nothing is read at the limit.
    glDisableClientState(VERTEX_ARRAY);
    accepted(|| glDrawArrays(POINTS, LIMIT - 1, 1));
    accepted(|| glDrawElements(POINTS, 1, UNSIGNED_INT, &[LIMIT as u32 - 1]));
    let at_limit = refused(INVALID_VALUE, || glCallLists(LIMIT, UNSIGNED_BYTE, NULL));
    assert_eq!(at_limit.requirement, "DR-NULL-POINTER");
}

/// @relation(DR-NAN, HLR-ORTHO, HLR-FRUSTUM, scope=function)
#[test]
fn nan_is_refused_in_every_plane_of_a_projection() {
    let _sc = start();
    for plane in 0..6 {
        let mut planes = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
        planes[plane] = NAN;
        let [l, r, b, t, n, f] = planes;
        always_refused(INVALID_VALUE, || glOrthof(l, r, b, t, n, f));
        always_refused(INVALID_VALUE, || glFrustumf(l, r, b, t, n, f));
    }
}

/// @relation(DR-NAN, scope=function)
#[test]
fn nan_becomes_zero_where_a_value_is_clamped() {
    let _sc = start();
    for (value, kept) in [(1.0, 1.0), (NAN, 0.0)] {
        accepted(|| {
            glClearColor(value, value, value, value);
            glTexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, &[value; 4]);
            glDepthRangef(value, value);
            glClearDepthf(value);
            glAlphaFunc(LEQUAL, value);
        });
        assert_eq!([floats(COLOR_CLEAR_VALUE), environment_color()], [[kept; 4]; 2]);
        assert_eq!(floats(DEPTH_RANGE), [kept; 2]);
        assert_eq!([floats(DEPTH_CLEAR_VALUE), floats(ALPHA_TEST_REF)], [[kept]; 2]);
    }
}

/// @relation(DR-FAR-COORDINATES, scope=function)
#[test]
fn unchecked_values_of_any_size_leave_the_context_usable() {
    let _sc = furnished();
    let commands: [fn(f32); 11] = [
        |v| glColor4f(v, v, v, v),
        |v| glNormal3f(v, v, v),
        |v| glMultiTexCoord2f(TEXTURE0, v, v),
        |v| glTranslatef(v, v, v),
        |v| glScalef(v, v, v),
        |v| glRotatef(v, 0, 0, 1),
        |v| glRotatef(30, v, v, v),
        |v| glLoadMatrixf(&[v; 16]),
        |v| glPolygonOffset(v, v),
        |v| glLightfv(LIGHT0, POSITION, &[v, v, v, 0.0]),
        |v| MODES.into_iter().for_each(|mode| primitive(mode, &[[v, 1.0], [2.0, v], [3.0, 4.0]])),
    ];
    let switches = [LIGHTING, LIGHT0, TEXTURE_2D, POLYGON_OFFSET_FILL];
    switches.into_iter().for_each(glEnable);
    for (command, value) in
        commands.into_iter().flat_map(|c| [NAN, INFINITY, -f32::MAX].map(|v| (c, v)))
    {
        accepted(|| {
            glLoadIdentity();
            command(value);
            rect(0, 0, 2, 2);
            glRasterPos3f(1, 1, 0);
            glDrawPixels(1, 1, RGBA, UNSIGNED_BYTE, &RED);
            glBitmap(1, 1, 0, 0, 0, 0, &[0x80]);
            glCopyPixels(0, 0, 1, 1, COLOR);
            state::names().into_iter().for_each(|name| glGetIntegerv(name, &mut [0; 16]));
        });
    }
    switches.into_iter().for_each(glDisable);
    glLoadIdentity();
    clear();
    color(GREEN);
    dot(1, 0);
    assert_picture(&[".G"]);
}

/// @relation(DR-FAR-COORDINATES, HLR-SCISSOR, scope=function)
#[test]
fn a_huge_scissor_box_is_clipped_exactly() {
    let _sc = canvas();
    let cases: [(_, &[&str]); 7] = [
        ([1 << 16, 0, 4, 4], &[]),
        ([0, 1 << 16, 4, 4], &[]),
        ([6, 0, MAX, 1], &["......WW"]),
        ([MIN + 3, MIN + 3, MAX, MAX], &["WW", "WW"]),
        ([1, 6, 1, MAX], &[".W", ".W", "", "", "", "", "", ""]),
        ([MAX, MAX, MAX, MAX], &[]),
        ([MIN, MIN, MAX, MAX], &[]),
    ];
    for (area @ [x, y, width, height], expected) in cases {
        glDisable(SCISSOR_TEST);
        clear();
        glEnable(SCISSOR_TEST);
        accepted(|| glScissor(x, y, width, height));
        assert_eq!(integers(SCISSOR_BOX), area);
        rect(0, 0, 8, 8);
        assert_picture(expected);
    }
}

/// @relation(DR-FAR-COORDINATES, scope=function)
#[test]
fn far_viewports_reads_and_copies_touch_nothing() {
    let _sc = canvas();
    for (x, y) in [(MAX, 0), (0, MAX), (MIN, 0), (0, MIN), (MAX - 1, MAX - 1)] {
        accepted(|| {
            glViewport(x, y, 8, 8);
            rect(0, 0, 8, 8);
            glRasterPos3f(4, 4, 0);
            glDrawPixels(2, 2, RGBA, UNSIGNED_BYTE, &[RED; 4]);
        });
        assert_eq!(integers(VIEWPORT), [x, y, 8, 8]);
        assert_picture(&[]);
        glViewport(0, 0, 8, 8);
        glRasterPos3f(0, 0, 0);
        let mut out = [RED; 5];
        accepted(|| glReadPixels(x, y, 2, 2, RGBA, UNSIGNED_BYTE, &mut out[..]));
        assert_eq!(out[4], RED);
        accepted(|| glCopyPixels(x, y, 2, 2, COLOR));
        clear();
    }
}

/// @relation(DR-FAR-COORDINATES, HLR-BITMAP, scope=function)
#[test]
fn pixels_at_a_far_raster_position_are_skipped() {
    let _sc = canvas();
    dot(7, 0);
    let draw = || {
        glBitmap(8, 2, 0, 0, 0, 0, &[0xFF; 8]);
        glDrawPixels(2, 2, RGBA, UNSIGNED_BYTE, &[RED; 4]);
        glCopyPixels(6, 0, 2, 2, COLOR);
    };
    for far in [2_147_483_520.0, -2_147_483_648.0, 1e30, INFINITY, NAN] {
        for (x, y) in [(far, 0.0), (0.0, far)] {
            always_accepted(|| {
                glRasterPos3f(0, 0, 0);
                glBitmap(8, 2, x, y, 0, 0, &[0xFF; 8]);
                glBitmap(0, 0, 0, 0, x, y, NULL);
                draw();
                glRasterPos3f(x, y, 0);
                draw();
            });
        }
    }
    assert_picture(&[".......W"]);
    // A skipped bitmap still moves, and the position can come back.
    glRasterPos3f(0, 0, 0);
    glBitmap(0, 0, 0, 0, 4_294_967_296.0, 0, NULL);
    glBitmap(1, 1, 0, 0, -4_294_967_296.0, 1, &[0x80]);
    glBitmap(1, 1, 0, 0, 0, 0, &[0x80]);
    assert_picture(&["W", ".......W"]);
}
