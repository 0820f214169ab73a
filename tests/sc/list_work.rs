//! The limit on the work of one glCallLists. The weights are those of docs/limits.md.

use crate::support::*;

const PRIMITIVE: i32 = 64;
const VERTEX: i32 = 20;
const GROUP: i32 = 256;
const TRANSFER: i32 = 1024;
const REFUSAL: i32 = 128;
/// glBegin, one vertex and glEnd.
const DOT: i32 = 1 + PRIMITIVE + 2 * VERTEX;

static ZEROS: [u8; 1 << 16] = [0; 1 << 16];

fn point() {
    dot(0, 0);
}

fn nothing() {}

/// Checks the work of a list, its call aside, on both paths. No state waits when it starts.
#[track_caller]
fn assert_work(expected: i32, prepare: impl Fn(), list: impl Fn()) {
    for fast in [true, false] {
        let _sc = Setup::new().fast(fast).limit(GLSC_LIST_NESTING, 1).size(32, 16).canvas();
        glVertexPointer(2, FLOAT, 0, &ZEROS);
        glEnableClientState(VERTEX_ARRAY);
        prepare();
        point();
        compile(1, &list);
        call(1);
        assert_eq!(usage(GLSC_LIST_WORK)[2] - 1, expected, "fast paths {fast}");
        assert_ne!(glGetError(), OUT_OF_MEMORY);
    }
}

/// @relation(DR-LIMIT-WORK, DR-USAGE, scope=function)
#[test]
fn draws_count_their_vertices() {
    assert_work(DOT, nothing, point);
    assert_work(2 * DOT + 1, nothing, || {
        (0..2).for_each(|_| point());
        glTranslatef(1, 0, 0);
    });
    assert_work(1 + PRIMITIVE + 3001 * VERTEX, nothing, || primitive(LINES, &[[0.0; 2]; 3000]));
    assert_work(1 + PRIMITIVE + 5000 * VERTEX, nothing, || glDrawArrays(POINTS, 0, 5000));
    let elements = || glDrawElements(POINTS, 70, UNSIGNED_BYTE, &ZEROS);
    assert_work(1 + PRIMITIVE + 70 * VERTEX, nothing, elements);
}

/// @relation(DR-LIMIT-WORK, scope=function)
#[test]
fn state_counts_where_it_reaches_the_host() {
    let shininess = || glMaterialf(FRONT_AND_BACK, SHININESS, 2);
    let emission = || glMaterialfv(FRONT_AND_BACK, EMISSION, &[1.0; 4]);
    let lazy: [(fn(), i32); 6] = [
        (|| glEnable(BLEND), GROUP),
        (|| glLightModelfv(LIGHT_MODEL_AMBIENT, &[1.0; 4]), GROUP),
        (shininess, GROUP),
        (emission, GROUP),
        (|| environment(REPLACE), GROUP),
        (|| glPolygonStipple(&[1; 128]), GROUP + TRANSFER),
    ];
    for (change, work) in lazy {
        assert_work(2 + work + 2 * DOT, nothing, || {
            [change, change, point, point].iter().for_each(|command| command());
        });
    }
    let at_once: [fn(); 4] = [
        || glRasterPos3f(0, 0, 0),
        || glOrthof(0, 1, 0, 1, 0, 1),
        || glFrustumf(0, 1, 0, 1, 1, 2),
        || glDepthRangef(0, 1),
    ];
    at_once.into_iter().for_each(|command| assert_work(1 + PRIMITIVE, nothing, command));
    assert_work(1 + 3 * PRIMITIVE + 3 * VERTEX, nothing, || {
        glBegin(POINTS);
        shininess();
        emission();
        glEnd();
    });
}

/// @relation(DR-LIMIT-WORK, scope=function)
#[test]
fn rectangles_and_clears_count_their_pixels() {
    let pixels = |count: i32| 1 + TRANSFER + count / 4;
    assert_work(2 * TRANSFER + pixels(800), nothing, || glBitmap(40, 20, 0, 0, 0, 0, &ZEROS));
    assert_work(pixels(800), nothing, || glDrawPixels(40, 20, RGBA, UNSIGNED_BYTE, &ZEROS));
    assert_work(pixels(800), nothing, || glCopyPixels(0, 0, 40, 20, COLOR));
    assert_work(pixels(32 * 16), || glViewport(0, 0, 1, 1), clear);
    assert_work(pixels(64 * 20), || glViewport(0, 0, 64, 20), clear);
    let scissor = || {
        glScissor(0, 0, 4, 99);
        glEnable(SCISSOR_TEST);
    };
    assert_work(pixels(4 * 16), scissor, clear);
}

/// @relation(DR-LIMIT-WORK, scope=function)
#[test]
fn refusals_count_the_same_whatever_their_size_and_skipped_calls_count_their_names() {
    assert_work(1 + REFUSAL, nothing, || glCopyPixels(0, 0, 30_000, 30_000, COLOR));
    assert_work(1 + REFUSAL + 100, nothing, || glCallLists(12_800, UNSIGNED_BYTE, &ZEROS));
}

/// @relation(DR-LIMIT-WORK, DR-PALETTE-LAZY, scope=function)
#[test]
fn loads_and_expansions_count_their_texels() {
    let texels = |count: i32| TRANSFER + count / 8;
    let colors = || image(0, RGBA, [64, 32], NULL);
    assert_work(1 + texels(64 * 32), nothing, colors);
    assert_work(1 + texels(16), colors, || sub_image(0, RGBA, [1, 1, 4, 4], &ZEROS));
    assert_work(1 + 32 + 16, nothing, || palette(TEXTURE_2D, &[RED; 16]));

    let map = || {
        use_texture(1);
        (0..8).for_each(|level| image(level, COLOR_INDEX, [128 >> level; 2], NULL));
        palette(TEXTURE_2D, &[WHITE; 2]);
    };
    let corners = || [0, 63].map(|at| sub_image(0, COLOR_INDEX, [at, at, 1, 1], &ZEROS));
    let reformat = || glColorTableEXT(TEXTURE_2D, RGB, 1, RGB, UNSIGNED_BYTE, &WHITE);
    let all_levels: i32 = (0..8).map(|level| texels((128 * 128) >> (2 * level))).sum();
    let (edit, whole) = (1 + 32 + 1, texels(128 * 128));
    let changes: [(&dyn Fn(), i32); 6] = [
        (&|| set_entry(TEXTURE_2D, 1, WHITE), edit),
        // No texel has this index, which only the fast paths know.
        (&|| set_entry(TEXTURE_2D, 1, RED), edit + whole),
        (&reformat, edit + whole),
        (&|| environment(DECAL), 1 + whole),
        (&|| _ = corners(), 2 * (1 + texels(1)) + texels(64 * 64)),
        (&|| parameter(TEXTURE_MIN_FILTER, NEAREST_MIPMAP_NEAREST), 1 + all_levels),
    ];
    for (change, work) in changes {
        assert_work(work + GROUP + 2 * DOT, map, || {
            change();
            (0..2).for_each(|_| point());
        });
    }
}

/// @relation(DR-LIMIT-WORK, DR-FAST-GLYPHS, LLR-FAST-RUNS, scope=function)
#[test]
fn glyphs_and_runs_of_vertices_stop_at_the_same_vertex_on_both_paths() {
    let row: Vec<_> = (0..128).map(|x| [x as f32 + 0.5, 0.5]).collect();
    let drawn = |fast, limit, names: &[u8]| {
        let _sc = Setup::new().fast(fast).limit(GLSC_LIST_WORK, limit).size(128, 1).canvas();
        compile(1, || primitive(POINTS, &row));
        compile(2, || {
            point();
            glTranslatef(1, 0, 0);
        });
        glCallLists(names.len() as i32, UNSIGNED_BYTE, names);
        let error = glGetError();
        (pixels(128, 1).into_iter().take_while(|&pixel| pixel == WHITE).count() as i32, error)
    };
    for fast in [true, false] {
        for vertices in [1, 31, 32, 33, 100] {
            let limit = 2 + PRIMITIVE + vertices * VERTEX;
            assert_eq!(drawn(fast, limit, &[1]), (vertices, OUT_OF_MEMORY));
            assert_eq!(drawn(fast, limit - 1, &[1]), (vertices - 1, OUT_OF_MEMORY));
        }
        let three = 3 * (1 + DOT + 1);
        assert_eq!(drawn(fast, three, &[2; 3]), (3, NO_ERROR));
        assert_eq!(drawn(fast, three - 1, &[2; 3]), (3, OUT_OF_MEMORY));
        assert_eq!(drawn(fast, three - 2 - VERTEX, &[2; 3]), (2, OUT_OF_MEMORY));
    }
}

/// @relation(DR-LIMIT-WORK, DR-USAGE, scope=function, role=Robustness)
#[test]
fn a_runaway_list_is_stopped_and_tidied_up_and_the_next_call_starts_afresh() {
    let draw = 1 + PRIMITIVE + 1000 * VERTEX;
    let _sc = Setup::new().limit(GLSC_LIST_WORK, 10 * draw).canvas();
    glVertexPointer(2, FLOAT, 0, &ZEROS);
    glEnableClientState(VERTEX_ARRAY);
    compile(1, || glDrawArrays(POINTS, 0, 1000));
    compile(2, || {
        glPushMatrix();
        glCallLists(250, UNSIGNED_BYTE, &[1_u8; 250]);
    });
    // Here the last command of all is the one that passes the limit.
    let ten = || glCallLists(10, UNSIGNED_BYTE, &[1_u8; 10]);
    for runaway in [|| call(2), ten] {
        let Diagnostic { requirement, message, .. } = raises(OUT_OF_MEMORY, runaway);
        assert_eq!(requirement, "DR-LIMIT-WORK");
        assert!(message.contains(&format!(" {} ", 10 * draw)), "{message}");
        assert_eq!(integer(MODELVIEW_STACK_DEPTH), 1);
    }
    accepted(|| (0..20).for_each(|_| call(1)));
    accepted(|| glDrawArrays(POINTS, 0, 8000));
    assert_eq!(usage(GLSC_LIST_WORK), [10 * draw, 1 + draw, 1 + draw]);
}
