//! Geometry that is easily lost, invented or drawn in two ways. Each case runs with the fast paths on
//! and off.

use crate::random::dice::Dice;
use crate::random::outcome::depths;
use crate::support::*;

const WIDE: i32 = 64;

/// Runs `case` on each way through the layer, with one unit to a pixel.
fn on_each_path_of(setup: Setup, case: impl Fn()) {
    let setup = setup.size(WIDE, WIDE);
    let fast = setup.clone().fast(true);
    for setup in [fast.clone(), fast.limit(GLSC_JOIN_DRAWS, 0), setup.fast(false)] {
        let _sc = setup.canvas();
        case();
    }
}

pub fn on_each_path(case: impl Fn()) {
    on_each_path_of(Setup::new(), case);
}

/// How many pixels are not black.
pub fn covered() -> usize {
    pixels(WIDE, WIDE).iter().filter(|pixel| pixel[..3] != [0; 3]).count()
}

/// It covers 8 pixels.
fn line() {
    primitive(LINES, &[[48.5, 4.5], [56.5, 4.5]]);
}

/// @relation(DR-DRIVER-FAULTS, DR-FAST-PICTURE, scope=function)
#[test]
fn a_fan_that_ends_on_its_first_corner_is_drawn() {
    on_each_path(|| {
        primitive(TRIANGLE_FAN, &[[8., 8.], [8., 40.], [40., 40.], [40., 8.], [8., 8.]]);
        line();
        assert_eq!(covered(), 1024 + 8);
    });
}

/// @relation(DR-FAST-GLYPHS, HLR-BEGIN-MODE, scope=function)
#[test]
fn lists_of_one_vertex_each_draw_no_line_between_them() {
    on_each_path(|| {
        compile(1, || primitive(LINE_STRIP, &[[8.5, 8.5]]));
        compile(2, || primitive(LINE_STRIP, &[[40.5, 8.5]]));
        glCallLists(2, UNSIGNED_BYTE, &[1_u8, 2]);
        assert_eq!(covered(), 0);
    });
}

/// @relation(DR-FAST-GLYPHS, HLR-BEGIN-MODE, scope=function)
#[test]
fn an_incomplete_triangle_in_a_list_takes_no_corner_from_the_next_list() {
    on_each_path(|| {
        compile(1, || primitive(TRIANGLES, &[[64.0, 0.0], [0.0, 64.0]]));
        compile(2, || rect(0, 0, 4, 4));
        call(1);
        call(2);
        assert_eq!(covered(), 16);
    });
}

/// @relation(DR-DRIVER-FAULTS, HLR-BEGIN-MODE, scope=function)
#[test]
fn an_empty_primitive_does_not_take_the_next_with_it() {
    on_each_path(|| {
        for mode in MODES {
            clear();
            line();
            primitive(mode, &[]);
            rect(8, 8, 4, 4);
            assert_eq!(covered(), 8 + 16, "after mode {mode}");
        }
    });
}

fn strip(vertices: &[[f32; 3]]) {
    glBegin(TRIANGLE_STRIP);
    vertices.iter().for_each(glVertex3fv);
    glEnd();
}

/// The same triangles, from strips of four vertices.
fn pieces(vertices: &[[f32; 3]]) {
    vertices.windows(4).step_by(2).for_each(strip);
}

/// An uneven band of 122 vertices, which fills most of the view from -1 to 1.
fn band() -> Vec<[f32; 3]> {
    let dice = &mut Dice::new(11);
    let vertex =
        |n: i32| [(n / 2) as f32 / 30.0 - 1.0, [-0.9, 0.9][n as usize % 2], dice.real(0., 0.02)];
    (0..122).map(vertex).collect()
}

/// @relation(HLR-INVARIANCE, LLR-FAST-STAGE, scope=function)
#[test]
fn a_mesh_has_the_same_depths_in_one_strip_and_in_pieces() {
    for host in [Host::chosen(), Host::liberal()] {
        on_each_path_of(Setup::new().host(host), || {
            glMatrixMode(PROJECTION);
            glLoadIdentity();
            glFrustumf(-0.7, 0.9, -0.8, 0.7, 1.3, 9.0);
            glMatrixMode(MODELVIEW);
            glTranslatef(0.1, -0.2, -2.3);
            glRotatef(33.0, 0.3, 0.5, 0.7);
            glEnable(DEPTH_TEST);
            glDepthFunc(LEQUAL);
            let [whole, parts] = [strip, pieces].map(|draw| {
                clear();
                draw(&band());
                depths(WIDE)
            });
            assert!(whole == parts);
            color(RED);
            strip(&band());
            color(GREEN);
            pieces(&band());
            assert!(covered() > 1000 && !pixels(WIDE, WIDE).contains(&RED));
        });
    }
}

fn light_from(direction: [f32; 3]) {
    let [x, y, z] = direction;
    glLightfv(LIGHT0, POSITION, &[x, y, z, 0.0]);
    [LIGHTING, LIGHT0].into_iter().for_each(glEnable);
}

/// @relation(HLR-INVARIANCE, LLR-FAST-STAGE, DR-FAST-PICTURE, scope=function)
#[test]
fn a_surface_has_one_lit_colour_at_any_length_under_a_projective_modelview() {
    for host in [Host::chosen(), Host::liberal()] {
        on_each_path_of(Setup::new().host(host), || {
            light_from([0.3, 0.2, 1.0]);
            glEnable(NORMALIZE);
            glNormal3f(0.5, 0.1, 0.8);
            glMatrixMode(PROJECTION);
            glLoadIdentity();
            glMatrixMode(MODELVIEW);
            glFrustumf(-1, 1, -1, 1, 1, 9);
            glTranslatef(0, 0, -1.5);
            glScalef(1, 1, -1);
            let [whole, parts] = [strip, pieces].map(|draw| {
                clear();
                draw(&band());
                pixels(WIDE, WIDE)
            });
            assert!(whole == parts && covered() > 1000);
        });
    }
}

/// Checks a square that is lit under a turn of -40 degrees about y and then `scale`, against OpenGL
/// 1.3 sections 2.10.3 and 2.13.1.
fn assert_lit_under(scale: [f32; 3], capability: Option<u32>) {
    let normal = match capability {
        Some(_) => [0.6, 0.0, 0.8],
        None => [0.6 * scale[0], 0.0, 0.8 * scale[2]],
    };
    let [x, _, z] = [0, 1, 2].map(|axis| f64::from(normal[axis]) / f64::from(scale[axis]));
    let length = match capability {
        Some(NORMALIZE) => x.hypot(z),
        Some(_) => 1.0 / f64::from(scale[2]),
        None => 1.0,
    };
    let (sine, cosine) = (-40_f64).to_radians().sin_cos();
    let grey = (0.04 + 0.8 * (z * cosine - x * sine).max(0.0) / length) as f32;

    clear();
    glLoadIdentity();
    capability.into_iter().for_each(glEnable);
    glTranslatef(32, 32, 0);
    glRotatef(-40, 0, 1, 0);
    glScalef(scale[0], scale[1], scale[2]);
    glNormal3fv(&normal);
    let [wide, high] = [1.5 / scale[0], 1.5 / scale[1]];
    primitive(TRIANGLE_FAN, &[[-wide, -high], [wide, -high], [wide, high], [-wide, high]]);
    assert_color(pixel(32, 32), [grey, grey, grey, 1.0]);
    capability.into_iter().for_each(glDisable);
}

/// @relation(DR-EXTREME-SCALE, HLR-NORMALIZE, scope=function)
#[test]
fn a_surface_is_lit_rightly_at_any_scale() {
    on_each_path(|| {
        light_from([0.0, 0.0, 1.0]);
        assert_lit_under([1.5e-7, 1.5e-7, 6e-7], None);
        assert_lit_under([1.5e-7, 1.5e-7, 6e-7], Some(NORMALIZE));
        for size in [1e-20, 1e-10, 1.5e-7, 1e-3, 0.002, 1.0, 6e4, 7e4, 2e6, 1e12, 1e20] {
            println!("scale {size}");
            assert_lit_under([size; 3], Some(RESCALE_NORMAL));
            assert_lit_under([size, size, size / 4.0], Some(NORMALIZE));
        }
        assert_lit_under([9e-4, 9e-4, 8e-7], Some(NORMALIZE));
    });
}

/// @relation(DR-EXTREME-SCALE, scope=function)
#[test]
fn a_scale_that_cannot_move_to_the_projection_still_draws_in_its_place() {
    on_each_path(|| {
        [LIGHTING, NORMALIZE].into_iter().for_each(glEnable);
        glTranslatef(4.5, 2.5, 0);
        glScalef(0, 0, 0);
        dot(9, 9);
        assert_color(pixel(4, 2), [0.04, 0.04, 0.04, 1.0]);
        // Here it is the projection's depths that would overflow.
        glMatrixMode(PROJECTION);
        glScalef(1, 1, 1e36);
        glMatrixMode(MODELVIEW);
        glLoadIdentity();
        glScalef(131_072, 131_072, 1);
        primitive(POINTS, &[[6.5 / 131_072.0, 2.5 / 131_072.0]]);
        assert_color(pixel(6, 2), [0.04, 0.04, 0.04, 1.0]);
    });
}

/// @relation(DR-FAR-COORDINATES, HLR-BITMAP, scope=function)
#[test]
fn a_bitmap_is_drawn_where_its_origin_brings_it_back_from_afar() {
    on_each_path(|| {
        for far in [1_048_584.0, -1_048_584.0, 16_000_000.0] {
            clear();
            glRasterPos3f(1.25, 0, 0);
            glBitmap(0, 0, 0, 0, far, 2.0 * far, NULL);
            glBitmap(2, 1, far - 2.0, 2.0 * far, 1, 0, &[0xC0]);
            glBitmap(1, 1, far - 4.0, 2.0 * far, 0, 0, &[0x80]);
            assert_picture(&["...WW.W"]);
        }
    });
}

/// @relation(DR-FAR-COORDINATES, HLR-BITMAP, scope=function)
#[test]
fn the_raster_position_comes_back_from_afar_to_the_same_pixel() {
    on_each_path(|| {
        glRasterPos3f(3, 0, 0);
        glBitmap(1, 1, 0, 0, 1e9, 0, &[0x80]);
        glDrawPixels(1, 1, RGBA, UNSIGNED_BYTE, &GREEN);
        glBitmap(1, 1, 0, 0, 2, 0, &[0x80]);
        glBitmap(1, 1, 0, 0, -1e9, 0, &[0x80]);
        glDrawPixels(1, 1, RGBA, UNSIGNED_BYTE, &RED);
        assert_picture(&["...W.R"]);
    });
}
