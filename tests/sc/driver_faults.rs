//! Cases that Mesa draws wrongly, and that the layer therefore sends in another form.

use crate::random::outcome::{STENCIL_INDEX, hidden_buffer};
use crate::support::*;
use crate::wrong_pictures::{covered, on_each_path};

const CORNER: [[f32; 2]; 3] = [[0.0, 0.0], [8.25, 0.0], [0.0, 8.25]];
const FLAT_TRIANGLE: [[f32; 2]; 3] = [[20.0, 20.0], [30.0, 20.0], [40.0, 20.0]];
/// The centres with x + y at most 8.
const CORNER_PIXELS: usize = 36;

/// Each way to give one primitive.
fn ways(mode: u32, vertices: &[[f32; 2]], check: impl Fn(usize)) {
    let (count, indices) = (vertices.len() as i32, Vec::from_iter(0..vertices.len() as u32));
    glEnableClientState(VERTEX_ARRAY);
    glVertexPointer(2, FLOAT, 0, vertices);
    let ways: [&dyn Fn(); 3] =
        [&|| primitive(mode, vertices), &|| glDrawArrays(mode, 0, count), &|| {
            glDrawElements(mode, count, UNSIGNED_INT, &indices)
        }];
    for (number, way) in ways.into_iter().enumerate() {
        clear();
        way();
        check(number);
        compile(1, way);
        clear();
        call(1);
        check(number + 3);
    }
}

/// @relation(DR-DRIVER-FAULTS, scope=function)
#[test]
fn a_flat_last_triangle_does_not_take_the_two_before_it() {
    on_each_path(|| {
        // Lengths that leave three triangles after each run of the layer's or of llvmpipe's.
        for count in [9, 10, 11, 1029, 4104, 4106, 8199] {
            let mut vertices = vec![[0.0; 2]; count];
            vertices[count / 3 * 3 - 6..][..6].copy_from_slice(&[CORNER, FLAT_TRIANGLE].concat());
            ways(TRIANGLES, &vertices, |way| {
                assert_eq!(covered(), CORNER_PIXELS, "{count} vertices, way {way}");
            });
        }
    });
}

/// @relation(DR-DRIVER-FAULTS, scope=function)
#[test]
fn a_flat_triangle_does_not_take_the_two_primitives_before_it() {
    on_each_path(|| {
        for mode in [TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN] {
            clear();
            [CORNER, CORNER, FLAT_TRIANGLE].iter().for_each(|three| primitive(mode, three));
            assert_eq!(covered(), CORNER_PIXELS, "mode {mode}");
        }
    });
}

/// @relation(DR-DRIVER-FAULTS, scope=function)
#[test]
fn only_llvmpipe_gets_a_fourth_corner() {
    for (renderer, corners) in [("llvmpipe (LLVM 15)", 4), ("virgl (LLVMPIPE)", 4), ("softpipe", 3)]
    {
        let _sc = Setup::new().host(Host::chosen().named(renderer)).fast(false).canvas();
        for mode in [TRIANGLES, TRIANGLE_FAN] {
            assert_eq!(host::calls_of("glVertex4fv", || primitive(mode, &CORNER)).len(), corners);
        }
    }
}

/// A path of `count` vertices that passes no pixel twice, and whose last is level with its first.
/// Most of its vertices are repeated.
fn serpent(count: usize) -> Vec<[f32; 2]> {
    let corner = |n: usize| match n {
        59 => [0.5, 58.5],
        _ => [[if n == 0 { 0.5 } else { 3.5 }, 60.5, 60.5, 3.5][n % 4], (n / 2 * 2) as f32 + 0.5],
    };
    (0..count).map(|n| corner(n * 60 / count)).collect()
}

/// @relation(DR-DRIVER-FAULTS, HLR-LINE-STIPPLE, scope=function)
#[test]
fn a_long_path_is_the_same_line_however_often_its_vertices_repeat() {
    on_each_path(|| {
        glLineStipple(3, 0x0F33_u16);
        for (mode, is_stippled) in [(LINE_LOOP, false), (LINE_LOOP, true), (LINE_STRIP, true)] {
            (if is_stippled { glEnable } else { glDisable })(LINE_STIPPLE);
            clear();
            primitive(mode, &serpent(60));
            let expected = pixels(64, 64);
            assert!(covered() > 800);
            for count in [1023, 1024, 1025, 4097, 8320] {
                ways(mode, &serpent(count), |way| {
                    assert!(pixels(64, 64) == expected, "mode {mode}, {count} vertices, way {way}");
                });
            }
        }
    });
}

/// @relation(DR-DRIVER-FAULTS, LLR-DRAW, scope=function)
#[test]
fn a_stippled_path_too_long_for_one_array_loses_no_line() {
    on_each_path(|| {
        primitive(LINE_LOOP, &serpent(60));
        let expected = pixels(64, 64);
        glEnable(LINE_STIPPLE);
        ways(LINE_LOOP, &serpent(9000), |way| assert!(pixels(64, 64) == expected, "way {way}"));
    });
}

/// @relation(DR-DRIVER-FAULTS, HLR-LINE-STIPPLE, scope=function)
#[test]
fn a_path_is_the_same_wherever_the_drivers_buffer_fills_up() {
    on_each_path(|| {
        glLineStipple(3, 0x0F33_u16);
        for count in [60, 1100] {
            for is_stippled in [false, true] {
                (if is_stippled { glEnable } else { glDisable })(LINE_STIPPLE);
                // Enough vertices to fill half a megabyte more than once.
                let mut pictures = (0..50_000 / count).map(|_| {
                    clear();
                    primitive(LINE_LOOP, &serpent(count));
                    host::take_calls();
                    pixels(64, 64)
                });
                let first = pictures.next().unwrap();
                assert!(pictures.all(|picture| picture == first), "{count}, {is_stippled}");
            }
        }
    });
}

/// @relation(DR-DRIVER-FAULTS, HLR-MATERIAL, scope=function)
#[test]
fn a_material_in_the_midst_of_a_loop_changes_its_colour_alone() {
    on_each_path(|| {
        glLineStipple(3, 0x0F33_u16);
        glShadeModel(FLAT);
        for (capabilities, count) in [(&[][..], 60), (&[LIGHTING], 200), (&[LINE_STIPPLE], 200)] {
            capabilities.iter().copied().for_each(glEnable);
            let [plain, changed] = [usize::MAX, count * 3 / 4].map(|turn| {
                clear();
                glMaterialfv(FRONT_AND_BACK, EMISSION, &[1.0; 4]);
                glBegin(LINE_LOOP);
                for (number, vertex) in serpent(count).iter().enumerate() {
                    if number == turn {
                        glMaterialfv(FRONT_AND_BACK, EMISSION, &[1.0, 0.0, 0.0, 1.0]);
                    }
                    glVertex2fv(vertex);
                }
                glEnd();
                pixels(64, 64)
            });
            assert!(plain.iter().map(|pixel| pixel[0]).eq(changed.iter().map(|pixel| pixel[0])));
            assert_eq!(plain != changed, is_enabled(LIGHTING));
            // The last line has the colour of the first vertex, and the next draw the new material.
            assert!((1..58).all(|y| plain[y * 64] == changed[y * 64]));
            assert_eq!(shade(), if is_enabled(LIGHTING) { [255, 10, 10, 255] } else { WHITE });
        }
    });
}

/// @relation(DR-DRIVER-FAULTS, HLR-SHADE-MODEL, HLR-POLYGON-OFFSET, scope=function)
#[test]
fn the_modes_that_follow_a_smoothed_draw_take_effect() {
    let triangle = |colors: [Color; 3]| {
        glBegin(TRIANGLES);
        for (paint, corner) in colors.into_iter().zip(CORNER) {
            color(paint);
            glVertex2fv(&corner);
        }
        glEnd();
    };
    let smoothed = |(capability, mode)| {
        glEnable(capability);
        glBegin(mode);
        for (paint, x) in [(WHITE, 20.0), (YELLOW, 40.0)] {
            color(paint);
            glVertex2f(x, 50.0);
        }
        glEnd();
    };
    on_each_path(|| {
        glEnable(DEPTH_TEST);
        glPolygonOffset(0, -1000);
        for kind in [(LINE_SMOOTH, LINES), (POINT_SMOOTH, POINTS)] {
            for (winding, stays_on) in [(CW, true), (CCW, false)] {
                glFrontFace(winding);
                for (before, after) in [(SMOOTH, FLAT), (FLAT, SMOOTH)] {
                    clear();
                    glShadeModel(before);
                    smoothed(kind);
                    if !stays_on {
                        glDisable(kind.0);
                        clear();
                    }
                    glShadeModel(after);
                    triangle([RED, GREEN, BLUE]);
                    assert_eq!(pixel(1, 1) == BLUE, after == FLAT, "{kind:x?}, {stays_on}");
                }
                clear();
                triangle([RED; 3]);
                glEnable(POLYGON_OFFSET_FILL);
                smoothed(kind);
                if !stays_on {
                    glDisable(kind.0);
                }
                triangle([GREEN; 3]);
                assert_eq!(pixel(1, 1), GREEN, "{kind:x?}, {stays_on}");
                glDisable(POLYGON_OFFSET_FILL);
            }
        }
    });
}

/// @relation(DR-DRIVER-FAULTS, HLR-COPY-PIXELS, scope=function)
#[test]
fn a_copy_obeys_the_colour_mask_and_texturing() {
    on_each_path(|| {
        let copy_to = |x: i32| {
            glRasterPos3f(x, 0, 0);
            glCopyPixels(0, 0, 1, 1, COLOR);
        };
        rect(0, 0, 1, 1);
        // It would discard every fragment here, if it were on.
        glAlphaFunc(LEQUAL, 0.5);
        glColorMask(true, false, false, true);
        copy_to(1);
        glColorMask(true, true, true, true);
        use_texture(1);
        image(0, RGBA, [1, 1], &GREEN);
        copy_to(2);
        glEnable(ALPHA_TEST);
        copy_to(3);
        glDisable(ALPHA_TEST);
        copy_to(4);
        glEnable(ALPHA_TEST);
        rect(5, 0, 1, 1);
        assert_picture(&["WRG.G"]);
    });
}

/// @relation(DR-DRIVER-FAULTS, HLR-BITMAP, scope=function)
#[test]
fn each_bitmap_that_covers_a_pixel_is_blended_and_counted() {
    for capability in [BLEND, STENCIL_TEST] {
        on_each_path(|| {
            let mark = |advance: i32| glBitmap(2, 1, 0, 0, advance, 0, &[0xC0]);
            glEnable(capability);
            glBlendFunc(SRC_ALPHA, ONE_MINUS_SRC_ALPHA);
            glStencilOp(KEEP, KEEP, INCR);
            glColor4f(1, 1, 1, 0.5);
            glRasterPos3f(0, 0, 0);
            [1, 3, -4, 0].into_iter().for_each(mark);
            glRasterPos3f(1, 0, 0);
            mark(0);
            let counts = [2, 4, 2, 0, 1, 1];
            if capability == STENCIL_TEST {
                return assert_eq!(hidden_buffer(STENCIL_INDEX, 6)[..6], counts);
            }
            for (drawn, count) in pixels(6, 1).into_iter().zip(counts) {
                assert!(drawn[0].abs_diff(255 - (255 >> count)) <= 1, "{drawn:?} from {count}");
            }
        });
    }
}

/// @relation(DR-DRIVER-FAULTS, scope=function)
#[test]
fn bitmaps_that_do_not_overlap_are_left_for_the_driver_to_merge() {
    on_each_path(|| {
        glEnable(BLEND);
        for [x, y] in [[8, 0], [-8, 0], [0, 2], [0, -2]] {
            glRasterPos3f(32, 32, 0);
            let word = || (0..4).for_each(|_| glBitmap(8, 2, 0, 0, x, y, &[0xFF; 8]));
            assert_eq!(host::calls_of("glClear", word).len(), 0);
        }
    });
}

/// @relation(DR-DRIVER-FAULTS, HLR-BITMAP, scope=function)
#[test]
fn a_large_bitmap_covers_a_small_one_that_came_before_it() {
    on_each_path(|| {
        for [width, height] in [[8, 33], [513, 1]] {
            for (shade, width, height) in [(RED, 1, 1), (GREEN, width, height)] {
                color(shade);
                glRasterPos3f(0.5, 0.5, 0);
                glBitmap(width, height, 0, 0, 0, 0, &[0xFF; 4 * 33]);
            }
            assert_eq!(pixel(0, 0), GREEN);
        }
    });
}

/// @relation(DR-DRIVER-FAULTS, HLR-BITMAP, LLR-LAZY-STATE, scope=function)
#[test]
fn a_bitmap_is_drawn_in_its_own_state_and_not_in_that_of_the_next() {
    let changes: [fn(); 9] = [
        || glEnable(BLEND),
        || glEnable(SCISSOR_TEST),
        || glEnable(ALPHA_TEST),
        || glEnable(STENCIL_TEST),
        || glEnable(DEPTH_TEST),
        || glColorMask(true, false, true, true),
        || glEnable(TEXTURE_2D),
        || {
            glEnable(TEXTURE_2D);
            glBitmap(1, 1, -4, 0, 0, 0, &[0x80]);
            glMultiTexCoord2f(TEXTURE0, 0.75, 0);
            glRasterPos3f(2, 0, 0);
        },
        || {
            glEnable(TEXTURE_2D);
            glBitmap(1, 1, -4, 0, 0, 0, &[0x80]);
            image(0, RGBA, [2, 1], &[BLUE; 2]);
        },
    ];
    for (number, change) in changes.into_iter().enumerate() {
        // A glFinish changes no picture, and leaves the driver nothing to merge.
        let [merged, apart] = [(|| ()) as fn(), glFinish].map(|between| {
            let _sc = canvas();
            use_texture(1);
            image(0, RGBA, [2, 1], &[RED, GREEN]);
            glDisable(TEXTURE_2D);
            glBlendFunc(SRC_ALPHA, ONE_MINUS_SRC_ALPHA);
            glScissor(7, 7, 1, 1);
            glAlphaFunc(LEQUAL, 0.25);
            glStencilFunc(NEVER, 0, 0_u32);
            glClearDepthf(0);
            clear();
            glColor4f(1, 1, 1, 0.5);
            glRasterPos3f(0, 0, 0);
            glBitmap(1, 1, 0, 0, 2, 0, &[0x80]);
            between();
            change();
            between();
            glBitmap(1, 1, 0, 0, 2, 0, &[0x80]);
            pixels(8, 1)
        });
        assert_eq!(merged, apart, "change {number}");
        assert_eq!(merged[0][..3], [255; 3], "change {number}");
    }
}
