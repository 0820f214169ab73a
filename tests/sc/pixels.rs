//! The raster position, pixel rectangles and bitmaps.

use crate::support::*;

/// Two rows of three pixels, bottom row first.
const IMAGE: [Color; 6] = [RED, GREEN, BLUE, YELLOW, WHITE, RED];

fn draw_image() {
    glDrawPixels(3, 2, RGBA, UNSIGNED_BYTE, &IMAGE);
}

/// One pixel at the raster position, which then moves on by one.
fn stamp() {
    glBitmap(1, 1, 0, 0, 1, 0, &[0x80]);
}

/// @relation(HLR-DRAW-PIXELS, HLR-RASTER-POSITION, scope=function)
#[test]
fn an_image_is_drawn_at_the_transformed_raster_position() {
    let _sc = canvas();
    draw_image();
    glTranslatef(3, 0, 0);
    glRasterPos3f(1, 1, 0);
    // Later matrices do not move it.
    glTranslatef(1, 1, 0);
    draw_image();
    accepted(|| glDrawPixels(0, 2, RGBA, UNSIGNED_BYTE, &IMAGE));
    assert_picture(&["....YWR", "YWR.RGB", "RGB"]);
}

/// @relation(HLR-RASTER-POSITION, HLR-BITMAP, scope=function)
#[test]
fn a_clipped_raster_position_stops_pixel_commands() {
    let _sc = canvas();
    dot(7, 0);
    for [x, y, z] in [[-1, 1, 0], [1, -1, 0], [9, 1, 0], [1, 1, 2], [1, 1, -2]] {
        glRasterPos3f(x, y, z);
        accepted(|| {
            glBitmap(0, 0, 0, 0, 2 - x, 2 - y, NULL);
            stamp();
            draw_image();
            glCopyPixels(7, 0, 1, 1, COLOR);
        });
    }
    glRasterPos3f(0, 0, 0);
    stamp();
    assert_picture(&["W......W"]);
}

/// @relation(HLR-RASTER-POSITION, HLR-QUERY-STATE, scope=function)
#[test]
fn the_raster_position_keeps_its_colour_and_coordinates() {
    let _sc = canvas();
    glColor4f(2, 0.5, -1, 0.25);
    glMultiTexCoord2f(TEXTURE0, 1, 2);
    glMultiTexCoord2f(TEXTURE1, 3, 4);
    glRasterPos3f(0, 0, 0);
    color(BLUE);
    glMultiTexCoord2f(TEXTURE0, 9, 9);
    dot(5, 5);
    assert_eq!(floats(CURRENT_RASTER_COLOR), [1.0, 0.5, 0.0, 0.25]);
    for (unit, s, t) in [(TEXTURE1, 3.0, 4.0), (TEXTURE0, 1.0, 2.0)] {
        glActiveTexture(unit);
        assert_eq!(floats(CURRENT_RASTER_TEXTURE_COORDS), [s, t, 0.0, 1.0]);
    }
    stamp();
    assert_color(pixel(0, 0), [1.0, 0.5, 0.0, 0.25]);
}

/// @relation(HLR-RASTER-POSITION, LLR-LAZY-STATE, scope=function)
#[test]
fn the_raster_position_is_lit_and_has_a_depth() {
    let _sc = canvas();
    glClearDepthf(0.5);
    clear();
    [LIGHTING, LIGHT0, DEPTH_TEST].into_iter().for_each(glEnable);
    glNormal3f(0.8, 0, 0.6);
    for (x, z) in [(0, 0.5), (1, -0.5)] {
        glRasterPos3f(x, 0, z);
        stamp();
    }
    let lit = 0.2 * 0.2 + 0.6 * 0.8;
    assert_close(floats(CURRENT_RASTER_COLOR), [lit, lit, lit, 1.0]);
    assert_color(pixel(0, 0), [lit, lit, lit, 1.0]);
    assert_eq!(pixel(1, 0), [0; 4]);
}

/// @relation(HLR-BITMAP, scope=function)
#[test]
fn a_bitmap_draws_its_set_bits_from_its_origin_and_moves_on() {
    let _sc = Setup::new().size(16, 8).canvas();
    color(GREEN);
    rect(1, 0, 3, 1);
    color(RED);
    glRasterPos3f(3, 1, 0);
    glBitmap(10, 2, 2, 1, -3, 2, &[0xA1, 0x7F, 0xFF, 0xFF, 0x40, 0x80]);
    stamp();
    stamp();
    assert_picture(&["RR..............", "", "..R......R", ".RGR....R.R"]);
}

/// @relation(HLR-BITMAP, DR-NULL-POINTER, scope=function)
#[test]
fn a_raster_position_moved_off_screen_stays_valid() {
    let _sc = canvas();
    glRasterPos3f(1, 1, 0);
    accepted(|| glBitmap(0, 0, 0, 0, -3, -1, NULL));
    glBitmap(4, 1, 0, 0, 4, 0, &[0xF0]);
    accepted(|| glBitmap(8, 8, 0, 0, 2, 1, NULL));
    stamp();
    assert_picture(&["....W", "WW"]);
}

/// @relation(HLR-PIXEL-STORE, scope=function)
#[test]
fn pixel_store_takes_two_names_and_four_alignments() {
    let _sc = start();
    sweep(&[PACK_ALIGNMENT, UNPACK_ALIGNMENT], |name| glPixelStorei(name, 2));
    for name in [PACK_ALIGNMENT, UNPACK_ALIGNMENT] {
        sweep_for(INVALID_VALUE, &[1, 2, 4, 8], |value| glPixelStorei(name, value));
        let before = state::snapshot();
        glPixelStorei(name, 1);
        assert_eq!((before.changed(&state::snapshot()), integer(name)), (vec![("get", name)], 1));
    }
}

/// @relation(HLR-PIXEL-STORE, HLR-BITMAP, HLR-DRAW-PIXELS, HLR-LIST-DATA, LLR-HOST-MEMORY, scope=function)
#[test]
fn rows_are_read_at_the_unpack_alignment_of_the_call() {
    let _sc = canvas();
    for alignment in [1, 2, 4, 8] {
        let draw = || {
            let mut bits = [0xFF; 16];
            (bits[0], bits[alignment]) = (0x80, 0x40);
            let mut image = [WHITE; 4];
            (image[0], image[alignment.div_ceil(4)]) = (RED, GREEN);
            glPixelStorei(UNPACK_ALIGNMENT, alignment as i32);
            glRasterPos3f(0, 0, 0);
            glBitmap(3, 2, 0, 0, 3, 0, &bits);
            glDrawPixels(1, 2, RGBA, UNSIGNED_BYTE, &image);
        };
        let listed = || {
            compile(1, draw);
            glPixelStorei(UNPACK_ALIGNMENT, if alignment == 8 { 1 } else { 8 });
            call(1);
        };
        for way in [&draw as &dyn Fn(), &listed] {
            clear();
            way();
            assert_picture(&[".W.G", "W..R"]);
        }
    }
}

/// @relation(HLR-READ-PIXELS, HLR-PIXEL-STORE, LLR-PIXEL-DATA, scope=function)
#[test]
fn read_pixels_writes_its_rectangle_at_the_pack_alignment() {
    let _sc = canvas();
    glRasterPos3f(2, 1, 0);
    draw_image();
    color(GREEN);
    dot(3, 2);
    const SPARE: Color = [0xEE; 4];
    for (alignment, expected) in
        [(8, [GREEN, SPARE, GREEN, SPARE]), (1, [GREEN, GREEN, SPARE, SPARE])]
    {
        let mut out = [SPARE; 4];
        glPixelStorei(PACK_ALIGNMENT, alignment);
        glReadPixels(3, 1, 1, 2, RGBA, UNSIGNED_BYTE, &mut out[..]);
        assert_eq!(out, expected);
    }
    let mut out = [SPARE; 7];
    accepted(|| glReadPixels(2, 1, 3, 0, RGBA, UNSIGNED_BYTE, &mut out[..]));
    assert_eq!(out, [SPARE; 7]);
    glReadPixels(2, 1, 3, 2, RGBA, UNSIGNED_BYTE, &mut out[..]);
    assert_eq!(out, [RED, GREEN, BLUE, YELLOW, GREEN, RED, SPARE]);
}

/// @relation(HLR-READ-PIXELS, scope=function)
#[test]
fn a_read_that_overhangs_the_surface_keeps_its_layout() {
    let _sc = canvas();
    draw_image();
    let mut out = [[0; 4]; 9];
    accepted(|| glReadPixels(-1, -1, 3, 3, RGBA, UNSIGNED_BYTE, &mut out[..]));
    assert_eq!([out[4], out[5], out[7], out[8]], [RED, GREEN, YELLOW, WHITE]);
}

/// @relation(HLR-COPY-PIXELS, scope=function)
#[test]
fn copy_pixels_copies_to_the_raster_position() {
    let _sc = canvas();
    draw_image();
    glRasterPos3f(4, 2, 0);
    color(GREEN);
    dot(1, 1);
    glCopyPixels(1, 0, 2, 2, COLOR);
    accepted(|| glCopyPixels(0, 0, 0, 2, COLOR));
    assert_picture(&["....GR", "....GB", "YGR", "RGB"]);
}

/// @relation(HLR-DRAW-PIXELS, HLR-COPY-PIXELS, HLR-BITMAP, HLR-PALETTE-TEXTURE, scope=function)
#[test]
fn pixel_commands_make_fragments_that_are_textured_and_masked() {
    let _sc = canvas();
    dot(7, 0);
    use_texture(1);
    image(0, COLOR_INDEX, [2, 1], &[0u8, 1]);
    glMultiTexCoord2f(TEXTURE0, 0.75, 0);
    glColorMask(true, true, false, true);
    // Mesa 22.3 copies with no texture and no mask unless it has to blend.
    glEnable(BLEND);
    let commands = [
        stamp,
        || glDrawPixels(1, 1, RGBA, UNSIGNED_BYTE, &WHITE),
        || glCopyPixels(7, 0, 1, 1, COLOR),
    ];
    for ((x, command), entry) in (0..).zip(commands).zip([RED, [0, 255, 255, 255], RED]) {
        glRasterPos3f(x, 0, 0);
        palette(TEXTURE_2D, &[BLACK, entry]);
        command();
    }
    assert_picture(&["RGR....W"]);
}

/// @relation(HLR-BITMAP, HLR-DRAW-PIXELS, HLR-RASTER-POSITION, scope=function)
#[test]
fn pixels_take_the_raster_positions_texture_coordinates_on_either_unit() {
    for unit in [TEXTURE0, TEXTURE1] {
        let _sc = canvas();
        glActiveTexture(unit);
        use_texture(1);
        image(0, RGBA, [2, 1], &[RED, GREEN]);
        // Mesa 22.3 gives glDrawPixels no coordinates on unit 1.
        let draw: fn() = || glDrawPixels(1, 1, RGBA, UNSIGNED_BYTE, &WHITE);
        for (y, command) in (1..).zip([stamp as fn(), if unit == TEXTURE0 { draw } else { stamp }])
        {
            glMultiTexCoord2f(unit, 0.75, 0.5);
            glRasterPos3f(0, y, 0);
            mapped(2, 1, 0.0, 1.0);
            glMultiTexCoord2f(unit, 0.25, 0.5);
            command();
        }
        assert_picture(&["G", "G", "RG"]);
    }
}

/// @relation(HLR-DRAW-PIXELS, HLR-READ-PIXELS, HLR-COPY-PIXELS, scope=function)
#[test]
fn pixel_commands_take_only_rgba_bytes() {
    let _sc = canvas();
    sweep(&[RGBA], |format| glDrawPixels(1, 1, format, UNSIGNED_BYTE, &IMAGE));
    sweep(&[UNSIGNED_BYTE], |kind| glDrawPixels(1, 1, RGBA, kind, &IMAGE));
    sweep_query::<u8>(&[RGBA], |format, out| {
        glReadPixels(0, 0, 1, 1, format, UNSIGNED_BYTE, &mut out[..])
    });
    sweep_query::<u8>(&[UNSIGNED_BYTE], |kind, out| {
        glReadPixels(0, 0, 1, 1, RGBA, kind, &mut out[..])
    });
    sweep(&[COLOR], |buffer| glCopyPixels(0, 0, 1, 1, buffer));
}
