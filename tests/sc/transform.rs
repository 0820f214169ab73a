//! Matrices, the viewport and the depth range.

use crate::support::*;

#[rustfmt::skip]
const GENERAL: [f32; 16] = [
    2.0, 3.0, 5.0, 7.0,  11.0, 13.0, 17.0, 19.0,  -1.0, 4.0, -6.0, 8.0,  9.0, -10.0, 12.0, 14.0,
];

/// The product of two column-major matrices.
fn product(left: [f32; 16], right: [f32; 16]) -> [f32; 16] {
    std::array::from_fn(|at| {
        let term = |k: usize| f64::from(left[k * 4 + at % 4]) * f64::from(right[at / 4 * 4 + k]);
        (0..4).map(term).sum::<f64>() as f32
    })
}

fn from_rows(rows: [[f32; 4]; 4]) -> [f32; 16] {
    std::array::from_fn(|at| rows[at % 4][at / 4])
}

/// Checks that `command` multiplies the current matrix, and only that, on the right by `rows`.
#[track_caller]
fn assert_multiplies(command: impl Fn(), rows: [[f32; 4]; 4]) {
    let stacks = [(MODELVIEW, MODELVIEW_MATRIX), (PROJECTION, PROJECTION_MATRIX)];
    for (mode, name) in stacks {
        glMatrixMode(mode);
        glLoadIdentity();
        accepted(&command);
        assert_close(floats(name), from_rows(rows));
        glLoadMatrixf(&GENERAL);
        let before = state::snapshot();
        command();
        assert_eq!(before.changed(&state::snapshot()), [("get", name)]);
        // Sums of four terms of up to 20 lose a few more bits.
        let scaled = |matrix: [f32; 16]| matrix.map(|element| element / 16.0);
        assert_close(scaled(floats(name)), scaled(product(GENERAL, from_rows(rows))));
    }
}

/// @relation(HLR-MATRIX-MODE, HLR-MATRIX-LOAD, scope=function)
#[test]
fn loading_replaces_the_matrix_of_the_current_mode() {
    let _sc = start();
    let both = || [floats(MODELVIEW_MATRIX), floats(PROJECTION_MATRIX)];
    glLoadMatrixf(&GENERAL);
    assert_eq!(both(), [GENERAL, IDENTITY]);
    glMatrixMode(PROJECTION);
    glLoadMatrixf(&GENERAL);
    glLoadMatrixf(&GENERAL);
    assert_eq!(both(), [GENERAL, GENERAL]);
    glMatrixMode(MODELVIEW);
    glLoadIdentity();
    assert_eq!(both(), [IDENTITY, GENERAL]);
    sweep_setter(&[PROJECTION, MODELVIEW], MATRIX_MODE, glMatrixMode);
}

/// @relation(HLR-MATRIX-MULTIPLY, LLR-MATRIX, scope=function)
#[test]
fn multiplying_translating_and_scaling_compose_on_the_right() {
    let _sc = start();
    let rows = [[1., 2., 3., 4.], [0., -1., 5., 2.], [7., 1., 0., 3.], [2., 6., 1., -2.]];
    assert_multiplies(|| glMultMatrixf(&from_rows(rows)), rows);
    let shift = [[1., 0., 0., 2.], [0., 1., 0., -3.], [0., 0., 1., 5.], [0., 0., 0., 1.]];
    assert_multiplies(|| glTranslatef(2, -3, 5), shift);
    let scale = [[2., 0., 0., 0.], [0., -3., 0., 0.], [0., 0., 5., 0.], [0., 0., 0., 1.]];
    assert_multiplies(|| glScalef(2, -3, 5), scale);
}

/// @relation(HLR-MATRIX-MULTIPLY, LLR-MATRIX, scope=function)
#[test]
fn rotation_is_counter_clockwise_about_an_axis_of_any_length() {
    let _sc = start();
    let axes = [
        [1., 0., 0.],
        [0., -2., 0.],
        [0., 0., 0.5],
        [0., 0., -1.],
        [2., -3., 6.],
        [1e-3, 2e-3, 0.],
    ];
    for (axis, degrees) in
        axes.into_iter().flat_map(|axis| [30f32, 90., -135., 400.].map(|turn| (axis, turn)))
    {
        let length = axis.iter().map(|c: &f64| c * c).sum::<f64>().sqrt();
        let u = axis.map(|c| c / length);
        let cross = [[0.0, -u[2], u[1]], [u[2], 0.0, -u[0]], [-u[1], u[0], 0.0]];
        let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
        let element = |i: usize, j: usize| {
            let same = f64::from(u8::from(i == j));
            match i.max(j) {
                3 => same as f32,
                _ => (u[i] * u[j] + cos * (same - u[i] * u[j]) + sin * cross[i][j]) as f32,
            }
        };
        let rows = std::array::from_fn(|i| std::array::from_fn(|j| element(i, j)));
        let [x, y, z] = axis.map(|c| c as f32);
        assert_multiplies(|| glRotatef(degrees, x, y, z), rows);
    }
}

/// @relation(HLR-MATRIX-MULTIPLY, LLR-MATRIX, scope=function)
#[test]
fn a_rotation_with_no_axis_changes_nothing() {
    let _sc = start();
    glLoadMatrixf(&GENERAL);
    accepted(|| glRotatef(30, 0, 0, 0));
    assert_eq!(floats(MODELVIEW_MATRIX), GENERAL);
    // An axis whose square would overflow or vanish still has a direction.
    for length in [1e-30, 1e30] {
        glLoadIdentity();
        glRotatef(90, 0, 0, length);
        assert_close([0, 1].map(|at| floats::<16>(MODELVIEW_MATRIX)[at]), [0.0, 1.0]);
    }
}

/// @relation(HLR-MATRIX-MULTIPLY, HLR-MATRIX-LOAD, HLR-MATRIX-STACK, LLR-DRAW, scope=function)
#[test]
fn each_draw_uses_the_matrices_of_its_moment() {
    let _sc = canvas();
    glPushMatrix();
    glTranslatef(4, 0, 0);
    color(RED);
    rect(0, 0, 2, 1);
    glRotatef(90, 0, 0, 1);
    color(GREEN);
    rect(0, 0, 2, 1);
    glScalef(2, 1, 1);
    color(BLUE);
    rect(0, 1, 2, 1);
    glPopMatrix();
    color(WHITE);
    dot(0, 0);
    glMatrixMode(PROJECTION);
    glTranslatef(0, 2, 0);
    dot(0, 0);
    glLoadIdentity();
    primitive(POINTS, &[[0.875, -0.875]]);
    assert_picture(&["..B", "W.B", "..BG", "W.BGRR.W"]);
}

/// @relation(HLR-ORTHO, LLR-MATRIX, scope=function)
#[test]
fn ortho_is_the_matrix_of_the_specification() {
    let _sc = start();
    let rows =
        [[0.5, 0., 0., -1.5], [0., 0.25, 0., -0.5], [0., 0., -0.125, -1.375], [0., 0., 0., 1.]];
    assert_multiplies(|| glOrthof(1, 5, -2, 6, 3, 19), rows);
    accepted(|| glOrthof(5, 1, 6, -2, 0, -19));
    refused(INVALID_VALUE, || glOrthof(1, 1, 2, 3, 4, 5));
    refused(INVALID_VALUE, || glOrthof(1, 2, 3, 3, 4, 5));
    refused(INVALID_VALUE, || glOrthof(1, 2, 3, 4, 0.0, -0.0));
}

/// @relation(HLR-FRUSTUM, LLR-MATRIX, scope=function)
#[test]
fn frustum_is_the_matrix_of_the_specification() {
    let _sc = start();
    let rows =
        [[1.5, 0., 1.5, 0.], [0., 0.75, 0.5, 0.], [0., 0., -1.375, -7.125], [0., 0., -1., 0.]];
    assert_multiplies(|| glFrustumf(1, 5, -2, 6, 3, 19), rows);
    accepted(|| glFrustumf(5, 1, 6, -2, 19, 1e-30));
    refused(INVALID_VALUE, || glFrustumf(1, 1, 2, 3, 4, 5));
    refused(INVALID_VALUE, || glFrustumf(1, 2, 3, 3, 4, 5));
    for (near, far) in [(4, 4), (0, 4), (4, 0), (-1, 4), (4, -1), (-2, -1)] {
        refused(INVALID_VALUE, || glFrustumf(1, 2, 3, 4, near, far));
    }
}

/// @relation(HLR-FRUSTUM, scope=function)
#[test]
fn perspective_shrinks_with_distance_and_clips_at_both_planes() {
    let _sc = start();
    glMatrixMode(PROJECTION);
    glFrustumf(0, 8, 0, 8, 1, 5);
    for (z, paint) in [(-2.0, RED), (-4.0, GREEN), (-0.5, BLUE), (-6.0, BLUE), (2.0, BLUE)] {
        color(paint);
        rect_at(0, 0, 8, 4, z);
    }
    assert_picture(&["RRRR", "GGRR"]);
}

/// @relation(HLR-SINGLE-PRECISION, scope=function)
#[test]
fn the_single_precision_commands_reach_the_hosts_double_ones() {
    let _sc = start();
    let wide =
        |values: &[f32]| vec![values.iter().map(|&value| f64::from(value)).collect::<Vec<_>>()];
    let planes @ [l, r, b, t, n, f] = [0.1, 0.7, -0.3, 0.9, 1.1, 7.3];
    assert_eq!(host::calls_of("glOrtho", || glOrthof(l, r, b, t, n, f)), wide(&planes));
    assert_eq!(host::calls_of("glFrustum", || glFrustumf(l, r, b, t, n, f)), wide(&planes));
    assert_eq!(host::calls_of("glDepthRange", || glDepthRangef(l, r)), wide(&[l, r]));
    assert_eq!(host::calls_of("glClearDepth", || glClearDepthf(t)), wide(&[t]));
    compile(1, || glOrthof(l, r, b, t, n, f));
    assert_eq!(host::calls_of("glOrtho", || call(1)), wide(&planes));
    refused(INVALID_VALUE, || glOrthof(l, l, b, t, n, f));
}

/// @relation(HLR-MATRIX-STACK, DR-LIMITS, LLR-ARENA, scope=function)
#[test]
fn a_stack_holds_exactly_its_depth() {
    let stacks = [
        (MODELVIEW, GLSC_MODELVIEW_STACK, MODELVIEW_MATRIX, MODELVIEW_STACK_DEPTH, [16, 32, 1024]),
        (
            PROJECTION,
            GLSC_PROJECTION_STACK,
            PROJECTION_MATRIX,
            PROJECTION_STACK_DEPTH,
            [2, 4, 1024],
        ),
    ];
    for (mode, key, matrix, name, depths) in stacks {
        for depth in depths {
            let _sc = Setup::new().limit(key, depth).start();
            glMatrixMode(mode);
            for level in 2..=depth {
                glPushMatrix();
                glTranslatef(1, 0, 0);
                assert_eq!(integer(name), level);
            }
            assert_eq!(integer(MODELVIEW_STACK_DEPTH) + integer(PROJECTION_STACK_DEPTH), depth + 1);
            refused(STACK_OVERFLOW, glPushMatrix);
            for level in (1..depth).rev() {
                glPopMatrix();
                assert_eq!((integer(name), floats::<16>(matrix)[12]), (level, level as f32 - 1.0));
            }
            refused(STACK_UNDERFLOW, glPopMatrix);
        }
    }
}

/// @relation(HLR-VIEWPORT, scope=function)
#[test]
fn the_viewport_places_the_picture() {
    let _sc = start();
    glViewport(1, 2, 3, 1);
    assert_eq!(integers(VIEWPORT), [1, 2, 3, 1]);
    rect(-1, -1, 2, 2);
    glViewport(-2, -1, 3, 2);
    color(RED);
    rect(-1, -1, 2, 2);
    accepted(|| glViewport(4, 4, 0, 0));
    rect(-1, -1, 2, 2);
    assert_picture(&[".WWW", "", "R"]);
}

/// @relation(HLR-VIEWPORT, DR-NEGATIVE-SIZE, scope=function)
#[test]
fn a_viewport_is_clamped_if_large_and_refused_if_negative() {
    let _sc = start();
    let [width, height] = integers(MAX_VIEWPORT_DIMS);
    glViewport(0, 0, width + 1, height - 1);
    assert_eq!(integers(VIEWPORT), [0, 0, width, height - 1]);
    glViewport(0, 0, 1, i32::MAX);
    assert_eq!(integers(VIEWPORT), [0, 0, 1, height]);
    refused(INVALID_VALUE, || glViewport(0, 0, -1, 1));
    refused(INVALID_VALUE, || glViewport(0, 0, 1, -1));
}

/// @relation(HLR-DEPTH-RANGE, scope=function)
#[test]
fn the_depth_range_is_clamped_and_maps_depths() {
    let _sc = canvas();
    glDepthRangef(-3, 2);
    assert_eq!(floats(DEPTH_RANGE), [0.0, 1.0]);
    glDepthRangef(2, -3);
    assert_eq!(floats(DEPTH_RANGE), [1.0, 0.0]);
    glEnable(DEPTH_TEST);
    glClearDepthf(0.5);
    clear();
    // A quarter of the way from near to far: depths 0.25, 0.55, 0.75 and 0.45.
    for (x, (near, far)) in (0..).zip([(0.0, 1.0), (0.4, 1.0), (1.0, 0.0), (0.6, 0.0)]) {
        glDepthRangef(near, far);
        rect_at(x, 0, 1, 1, 0.5);
    }
    assert_picture(&["W..W"]);
}
