//! Small pictures: drawing them, and reading them back.

use super::*;

pub type Color = [u8; 4];

pub const BLACK: Color = [0, 0, 0, 255];
pub const RED: Color = [255, 0, 0, 255];
pub const GREEN: Color = [0, 255, 0, 255];
pub const BLUE: Color = [0, 0, 255, 255];
pub const YELLOW: Color = [255, 255, 0, 255];
pub const WHITE: Color = [255; 4];

pub const BASE_FORMATS: [u32; 5] = [ALPHA, LUMINANCE, LUMINANCE_ALPHA, RGB, RGBA];
pub const MODES: [u32; 7] =
    [POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN];
#[rustfmt::skip]
pub const IDENTITY: [f32; 16] = [
    1.0, 0.0, 0.0, 0.0,  0.0, 1.0, 0.0, 0.0,  0.0, 0.0, 1.0, 0.0,  0.0, 0.0, 0.0, 1.0,
];

pub fn components(format: u32) -> usize {
    match format {
        RGBA => 4,
        RGB => 3,
        LUMINANCE_ALPHA => 2,
        _ => 1,
    }
}

/// A client pixel as RGBA (OpenGL 1.3 section 3.6.4).
pub fn to_rgba(format: u32, pixel: &[u8]) -> Color {
    match (format, pixel) {
        (ALPHA, &[a]) => [0, 0, 0, a],
        (LUMINANCE, &[l]) => [l, l, l, 255],
        (LUMINANCE_ALPHA, &[l, a]) => [l, l, l, a],
        (RGB, &[r, g, b]) => [r, g, b, 255],
        (RGBA, &[r, g, b, a]) => [r, g, b, a],
        _ => panic!("{pixel:?} is not a pixel of format {format:#x}"),
    }
}

/// The components of an RGBA colour that a base format keeps (OpenGL 1.3 table 3.15).
pub fn from_rgba(format: u32, [r, g, b, a]: Color) -> Vec<u8> {
    match format {
        ALPHA => vec![a],
        LUMINANCE => vec![r],
        LUMINANCE_ALPHA => vec![r, a],
        RGB => vec![r, g, b],
        _ => vec![r, g, b, a],
    }
}

/// One unit to a pixel of the viewport, and z from 1 (near) to -1 (far).
pub fn pixel_projection() {
    let [_, _, width, height] = integers(VIEWPORT);
    glMatrixMode(PROJECTION);
    glLoadIdentity();
    glOrthof(0, width, 0, height, -1, 1);
    glMatrixMode(MODELVIEW);
}

pub fn color([red, green, blue, alpha]: Color) {
    glColor4ub(red, green, blue, alpha);
}

pub fn clear() {
    glClear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT | STENCIL_BUFFER_BIT);
}

pub fn primitive(mode: u32, vertices: &[[f32; 2]]) {
    glBegin(mode);
    vertices.iter().for_each(glVertex2fv);
    glEnd();
}

/// The point at the centre of a pixel.
pub fn dot(x: i32, y: i32) {
    primitive(POINTS, &[[x as f32 + 0.5, y as f32 + 0.5]]);
}

/// A counter-clockwise rectangle.
pub fn rect_at(x: i32, y: i32, width: i32, height: i32, z: f32) {
    glBegin(TRIANGLE_STRIP);
    for (right, up) in [(0, 0), (width, 0), (0, height), (width, height)] {
        glVertex3f(x + right, y + up, z);
    }
    glEnd();
}

pub fn rect(x: i32, y: i32, width: i32, height: i32) {
    rect_at(x, y, width, height, 0.0);
}

/// The colour that a one-pixel rectangle gets in the present state.
pub fn shade() -> Color {
    rect(0, 0, 1, 1);
    pixel(0, 0)
}

/// A rectangle at the origin whose texture coordinates, on every unit, run from `low` to `high`.
pub fn mapped(width: i32, height: i32, low: f32, high: f32) {
    let units = integer(MAX_TEXTURE_UNITS).min(4) as u32;
    glBegin(TRIANGLE_STRIP);
    for (y, t) in [(0, low), (height, high)] {
        for (x, s) in [(0, low), (width, high)] {
            (0..units).for_each(|unit| glMultiTexCoord2f(TEXTURE0 + unit, s, t));
            glVertex2f(x, y);
        }
    }
    glEnd();
}

/// Clears, and draws the whole texture at this size.
pub fn show(width: i32, height: i32) {
    clear();
    mapped(width, height, 0.0, 1.0);
}

pub fn parameter(name: u32, value: u32) {
    glTexParameteri(TEXTURE_2D, name, value);
}

pub fn environment(mode: u32) {
    glTexEnvi(TEXTURE_ENV, TEXTURE_ENV_MODE, mode);
}

/// Binds a texture, unfiltered, and enables the active unit.
pub fn use_texture(name: u32) {
    glBindTexture(TEXTURE_2D, name);
    parameter(TEXTURE_MIN_FILTER, NEAREST);
    parameter(TEXTURE_MAG_FILTER, NEAREST);
    glEnable(TEXTURE_2D);
}

pub type Data = *const std::ffi::c_void;

/// glTexImage2D in a base format or COLOR_INDEX.
pub fn image(level: i32, format: u32, [width, height]: [i32; 2], texels: impl Arg<Data>) {
    let internal = if format == COLOR_INDEX { COLOR_INDEX8_EXT } else { format };
    glTexImage2D(TEXTURE_2D, level, internal, width, height, 0, format, UNSIGNED_BYTE, texels);
}

pub fn sub_image(level: i32, format: u32, [x, y, width, height]: [i32; 4], texels: impl Arg<Data>) {
    glTexSubImage2D(TEXTURE_2D, level, x, y, width, height, format, UNSIGNED_BYTE, texels);
}

pub fn palette(target: u32, entries: &[Color]) {
    glColorTableEXT(target, RGBA, entries.len() as i32, RGBA, UNSIGNED_BYTE, entries);
}

pub fn set_entry(target: u32, index: i32, entry: Color) {
    glColorSubTableEXT(target, index, 1, RGBA, UNSIGNED_BYTE, &entry);
}

pub fn compile(name: u32, commands: impl FnOnce()) {
    glNewList(name, COMPILE);
    commands();
    glEndList();
}

pub fn call(name: u32) {
    glCallLists(1, UNSIGNED_INT, &[name]);
}

/// The pixels of a rectangle at the origin, bottom row first. PACK_ALIGNMENT must not be 8 if the
/// width is odd and there are several rows.
pub fn pixels(width: i32, height: i32) -> Vec<Color> {
    let mut out = vec![[0xEE; 4]; (width * height) as usize];
    glReadPixels(0, 0, width, height, RGBA, UNSIGNED_BYTE, &mut out[..]);
    out
}

pub fn pixel(x: i32, y: i32) -> Color {
    let mut out = [0xEE; 4];
    glReadPixels(x, y, 1, 1, RGBA, UNSIGNED_BYTE, &mut out[..]);
    out
}

/// Checks the lower left of the surface, top row first, and that the rest of its first 8 by 8
/// pixels is black. A letter is the initial of a pure colour, and a dot is black.
#[track_caller]
pub fn assert_picture(rows: &[&str]) {
    let width = rows.iter().map(|row| row.len()).fold(SIDE as usize, usize::max);
    let height = rows.len().max(SIDE as usize);
    let letter = |&[r, g, b, _]: &Color| match [r, g, b].iter().all(|&c| c == 0 || c == 255) {
        true => b".RGYBMCW"[usize::from(r & 1 | g & 2 | b & 4)] as char,
        false => '?',
    };
    let drawn = pixels(width as i32, height as i32);
    let drawn: Vec<String> =
        drawn.chunks(width).rev().map(|row| row.iter().map(letter).collect()).collect();
    let padded = std::iter::repeat_n(&"", height - rows.len()).chain(rows);
    let expected: Vec<String> = padded.map(|row| format!("{row:.<width$}")).collect();
    assert!(drawn == expected, "drawn:\n{}\nexpected:\n{}", drawn.join("\n"), expected.join("\n"));
}

/// Checks a colour against exact components from 0 to 1, allowing for 8-bit arithmetic.
#[track_caller]
pub fn assert_color(drawn: Color, expected: [f32; 4]) {
    let expected = expected.map(|component| component.clamp(0.0, 1.0) * 255.0);
    let near = drawn.iter().zip(expected).all(|(&got, want)| (f32::from(got) - want).abs() <= 1.5);
    assert!(near, "drawn {drawn:?}, expected {expected:?}");
}

/// Checks values that went through single-precision arithmetic.
#[track_caller]
pub fn assert_close<const N: usize>(got: [f32; N], expected: [f32; N]) {
    let near = |(got, want): (&f32, f32)| (got - want).abs() <= 1e-6 * want.abs().max(1.0);
    assert!(got.iter().zip(expected).all(near), "got {got:?}, expected {expected:?}");
}

/// Texel bytes that differ from their neighbours, as tightly packed rows.
pub fn noise(length: usize, seed: usize) -> Vec<u8> {
    (0..length)
        .map(|at| (((at + seed * 7919) as u32).wrapping_mul(0x9E37_79B1) >> 24) as u8)
        .collect()
}

/// Rows of `row` bytes, each but the last padded to `alignment`.
pub fn padded(tight: &[u8], row: usize, alignment: usize) -> Vec<u8> {
    let padding = vec![0x77; row.next_multiple_of(alignment) - row];
    tight.chunks(row).collect::<Vec<_>>().join(&padding[..])
}

/// What a white fragment becomes under MODULATE.
pub fn on_white(format: u32, texel: &[u8]) -> Color {
    if format == ALPHA { [255, 255, 255, texel[0]] } else { to_rgba(format, texel) }
}
