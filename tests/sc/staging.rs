//! The fast paths at their edges: a full buffer, the longest small primitive, the longest glyph.

use crate::random::dice::Dice;
use crate::random::outcome::hidden_buffer;
use crate::support::*;

const HAS_FAST_PATHS: bool = cfg!(feature = "fast-paths");
const STENCIL_INDEX: u32 = 0x1901;
const RGBA8: u32 = 0x8058;
const WIDE: i32 = 32;

/// Checks that `draw` gives the same colours, and as many fragments at each pixel, as it does
/// with the fast paths off.
#[track_caller]
fn assert_as_plain(case: &str, draw: impl Fn(&mut Dice)) {
    let [fast, plain] = [true, false].map(|fast| {
        let _sc = Setup::new().fast(fast).size(WIDE, WIDE).canvas();
        clear();
        glEnable(STENCIL_TEST);
        glStencilOp(KEEP, KEEP, INCR);
        glShadeModel(FLAT);
        draw(&mut Dice::new(5));
        (pixels(WIDE, WIDE), hidden_buffer(STENCIL_INDEX, WIDE))
    });
    assert!(plain.1.iter().any(|&count| count > 0), "{case} drew nothing");
    assert!(plain.1.iter().all(|&count| count < 255), "{case} drew too much to count");
    assert!(fast == plain, "{case}");
}

/// Vertices of random colours, each within a few pixels of a point that circles the surface.
fn wander(dice: &mut Dice, steps: std::ops::Range<usize>) {
    for step in steps {
        let (sine, cosine) = (step as f32 / 20.0).sin_cos();
        let [x, y] = dice.reals(13.0, 19.0);
        color(dice.bytes(4).try_into().unwrap());
        glVertex2f(x + 12.0 * cosine, y + 12.0 * sine);
    }
}

/// @relation(LLR-FAST-PIECES, DR-FAST-PICTURE, scope=function)
#[test]
fn more_small_primitives_than_the_buffer_holds_keep_their_pieces() {
    for mode in MODES {
        assert_as_plain(&format!("mode {mode}"), |dice| {
            glEnable(CULL_FACE);
            for number in 0..250 {
                glBegin(mode);
                wander(dice, number * 7..number * 7 + number % 11);
                glEnd();
            }
        });
    }
}

/// @relation(LLR-FAST-STAGE, DR-FAST-PICTURE, scope=function)
#[test]
fn a_primitive_that_outgrows_the_buffer_loses_and_repeats_nothing() {
    let emit = |color: [f32; 4]| glMaterialfv(FRONT_AND_BACK, EMISSION, &color);
    for (mode, capability) in [
        (POINTS, CULL_FACE),
        (LINES, LINE_STIPPLE),
        (LINE_STRIP, CULL_FACE),
        (LINE_STRIP, LINE_STIPPLE),
        (TRIANGLES, CULL_FACE),
        (TRIANGLE_STRIP, CULL_FACE),
        (POINTS, LIGHTING),
    ] {
        assert_as_plain(&format!("mode {mode} with {capability:#x}"), |dice| {
            glLineStipple(1, 0x0F33_u16);
            glEnable(capability);
            glBegin(mode);
            wander(dice, 0..10);
            if capability == LIGHTING {
                emit([1.0, 0.0, 0.0, 1.0]);
                emit([0.0, 1.0, 0.0, 1.0]);
            }
            wander(dice, 10..2100);
            glEnd();
        });
    }
}

/// @relation(LLR-FAST-STAGE, scope=function)
#[test]
fn the_layer_transforms_only_small_primitives_with_no_depth_test_and_no_lighting() {
    let _sc = Setup::new().fast(true).canvas();
    let centres = [[0.5_f32, 0.5]; 97];
    glEnableClientState(VERTEX_ARRAY);
    glVertexPointer(2, FLOAT, 0, &centres[..]);
    glTranslatef(1, 0, 0);
    glMaterialfv(FRONT_AND_BACK, EMISSION, &[1.0; 4]);
    let by_pair = |count: usize| primitive(POINTS, &centres[..count]);
    let by_array = |count: usize| glDrawArrays(POINTS, 0, count as i32);
    for draw in [&by_pair as &dyn Fn(usize), &by_array] {
        for (count, capability, by_layer) in [
            (96, BLEND, HAS_FAST_PATHS),
            (97, BLEND, false),
            (1, DEPTH_TEST, false),
            (1, LIGHTING, false),
        ] {
            clear();
            glEnable(capability);
            draw(count);
            glDisable(capability);
            assert_picture(&[".W"]);
            assert_eq!(direct(|| floats(MODELVIEW_MATRIX)) == IDENTITY, by_layer, "{count}");
        }
    }
}

/// @relation(DR-FAST-GLYPHS, scope=function)
#[test]
fn a_list_draws_all_of_its_vertices_on_either_side_of_a_glyphs_length() {
    let _sc = Setup::new().fast(true).size(9, 9).canvas();
    let centres: Vec<_> = (0..65).map(|n| [n % 9, n / 9].map(|at| at as f32 + 0.5)).collect();
    for count in [63, 64, 65] {
        compile(1, || primitive(POINTS, &centres[..count]));
        clear();
        call(1);
        let lit: Vec<bool> = pixels(9, 9).iter().map(|&pixel| pixel == WHITE).collect();
        assert_eq!(lit, (0..81).map(|at| at < count).collect::<Vec<_>>());
    }
}

/// @relation(DR-FAST-FORMAT, scope=function)
#[test]
fn a_palette_goes_as_rgba_wherever_that_draws_the_same() {
    for fast in [true, false] {
        for (asked @ [format, function], quickest) in [
            ([RGB, REPLACE], [RGBA8, DECAL]),
            ([RGB, BLEND], [RGBA8, BLEND]),
            ([LUMINANCE, REPLACE], [RGBA8, DECAL]),
            ([LUMINANCE, DECAL], [LUMINANCE, DECAL]),
            ([LUMINANCE_ALPHA, REPLACE], [RGBA8, REPLACE]),
            ([LUMINANCE_ALPHA, DECAL], [LUMINANCE_ALPHA, DECAL]),
            ([RGBA, REPLACE], [RGBA, REPLACE]),
            ([ALPHA, REPLACE], [ALPHA, REPLACE]),
        ] {
            let _sc = Setup::new().host(Host::board()).fast(fast).canvas();
            use_texture(1);
            image(0, COLOR_INDEX, [1, 1], &[0_u8]);
            glColorTableEXT(TEXTURE_2D, format, 1, RGBA, UNSIGNED_BYTE, &RED);
            environment(function);
            host::take_calls();
            shade();
            let calls = host::take_calls();
            let sent = ["glTexImage2D", "glTexEnvi"].map(|name| {
                calls.iter().find(|call| call.name == name).unwrap().arguments[2] as u32
            });
            assert_eq!(sent, if fast && HAS_FAST_PATHS { quickest } else { asked });
        }
    }
}

/// @relation(DR-FAST-FORMAT, DR-FAST-PICTURE, scope=function)
#[test]
fn a_palette_has_the_precision_of_its_own_format_on_any_host() {
    let [rgba4, rgb5, luminance4, luminance4_alpha4] = [0x8056, 0x8050, 0x803F, 0x8043];
    let hosts = [
        Host::board().storing(RGBA, rgba4),
        Host::board().storing(RGBA, rgba4).storing(RGBA8, rgba4),
        Host::board().storing(RGBA8, rgba4).lacking("glGetTexLevelParameteriv"),
        Host::board().storing(RGB, rgb5).storing(LUMINANCE_ALPHA, luminance4_alpha4),
        Host::board().storing(RGB, 0x2A10).storing(LUMINANCE, luminance4),
    ];
    let indices: Vec<u8> = (0..64).collect();
    let greys: Vec<Color> = indices.iter().map(|&grey| [grey, grey, grey, 255]).collect();
    for (number, host) in hosts.into_iter().enumerate() {
        for format in [LUMINANCE, LUMINANCE_ALPHA, RGB] {
            let [fast, plain] = [true, false].map(|fast| {
                let _sc = Setup::new().host(host.clone()).fast(fast).size(64, 1).canvas();
                use_texture(1);
                image(0, COLOR_INDEX, [64, 1], &indices);
                glColorTableEXT(TEXTURE_2D, format, 64, RGBA, UNSIGNED_BYTE, &greys);
                show(64, 1);
                pixels(64, 1)
            });
            assert_eq!(fast, plain, "host {number}, format {format:#x}");
            assert!(number > 2 || plain == greys, "host {number}, format {format:#x}");
        }
    }
}
