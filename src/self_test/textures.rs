//! Checks of texturing. Each texture is 2 by 2, and covers the square.
//!
//! @relation(DR-BOARD-SELF-TEST, scope=file)

use super::rig::*;
use crate::data::Entries;
use crate::host::{Feature, Support};
use crate::limits::Limit;
use crate::token::*;

/// A host may keep a texel in as few as 4 bits a component.
const TEXEL_TOLERANCE: u8 = 16;
/// Bottom row first.
const TEXELS: [Color; 4] = [RED, GREEN, BLUE, WHITE];
/// Orange, a quarter opaque.
const ORANGE: [[u8; 4]; 4] = [[255, 128, 0, 64]; 4];

/// Binds the texture kept for this format and uploads the texels, with REPLACE and NEAREST.
#[inline(never)]
fn load_texture(rig: &mut Rig, format: Format, texels: &[u8]) {
    use Format::*;
    let formats: [_; TEXTURES] = [Alpha, Luminance, LuminanceAlpha, Rgb, Rgba, ColorIndex];
    let found = formats.into_iter().zip(rig.textures).find(|(candidate, _)| *candidate == format);
    let name = found.map_or(0, |(_, name)| name);
    rig.enable(Capability::Texture2d);
    let gl = &mut *rig.gl;
    gl.bind_texture(name);
    gl.tex_min_filter(MinFilter::Nearest);
    gl.tex_mag_filter(MagFilter::Nearest);
    gl.tex_wrap_s(Wrap::Repeat);
    gl.tex_wrap_t(Wrap::Repeat);
    gl.tex_env_mode(TextureFunction::Replace);
    gl.tex_image(0, image(format, [2, 2], texels));
}

/// Draws the square in white, and expects a colour in each quarter.
#[inline(never)]
fn draw_and_expect(rig: &mut Rig, [a, b, c, d]: [Color; 4]) -> Option<()> {
    rig.clear(BLACK);
    rig.fill(FULL_AREA, WHITE);
    rig.expect_within(&|x, y| match (x < SIDE / 2, y < SIDE / 2) {
        (true, true) => (a, TEXEL_TOLERANCE),
        (false, true) => (b, TEXEL_TOLERANCE),
        (true, false) => (c, TEXEL_TOLERANCE),
        (false, false) => (d, TEXEL_TOLERANCE),
    })
}

/// Over black, blending shows a texel's alpha as its brightness.
pub fn formats(rig: &mut Rig) -> Option<()> {
    const GREYS: [Color; 4] = [BLACK, GREY, WHITE, BLACK];
    let rgba = [[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [255, 255, 255, 128]];
    let cases: [(Format, &[u8], _); 5] = [
        (Format::Rgb, TEXELS.as_flattened(), TEXELS),
        (Format::Rgba, rgba.as_flattened(), [RED, GREEN, BLUE, GREY]),
        (Format::Luminance, &[0, 128, 255, 0], GREYS),
        (Format::Alpha, &[0, 128, 255, 0], GREYS),
        (Format::LuminanceAlpha, &[0, 255, 255, 128, 255, 255, 255, 0], GREYS),
    ];
    rig.enable_blending();
    cases.into_iter().try_for_each(|(format, texels, expected)| {
        load_texture(rig, format, texels);
        draw_and_expect(rig, expected)
    })
}

pub fn sub_images(rig: &mut Rig) -> Option<()> {
    load_texture(rig, Format::Rgb, TEXELS.as_flattened());
    rig.gl.tex_sub_image(0, [1, 0], image(Format::Rgb, [1, 1], &BLUE));
    draw_and_expect(rig, [RED, BLUE, BLUE, WHITE])
}

/// The corner of a repeating texture lies evenly between all four texels.
pub fn linear_filter(rig: &mut Rig) -> Option<()> {
    load_texture(rig, Format::Rgb, TEXELS.as_flattened());
    rig.gl.tex_mag_filter(MagFilter::Linear);
    rig.coords = [1.0; 2];
    draw_and_expect(rig, [GREY; 4])
}

/// Beyond a corner, only the corner texel is sampled. Where CLAMP_TO_EDGE is emulated with a
/// texture border, a host that ignores borders fails this, because it mixes in its border colour.
pub fn clamp_to_edge(rig: &mut Rig) -> Option<()> {
    load_texture(rig, Format::Rgb, TEXELS.as_flattened());
    rig.gl.tex_min_filter(MinFilter::Linear);
    rig.gl.tex_mag_filter(MagFilter::Linear);
    rig.gl.tex_wrap_s(Wrap::ClampToEdge);
    rig.gl.tex_wrap_t(Wrap::ClampToEdge);
    [(-0.5, RED), (1.5, WHITE)].into_iter().try_for_each(|(outside, corner)| {
        rig.coords = [outside; 2];
        draw_and_expect(rig, [corner; 4])
    })
}

/// At four texels to a pixel, the last level is sampled.
pub fn mipmaps(rig: &mut Rig) -> Option<()> {
    load_texture(rig, Format::Rgb, [RED; 4].as_flattened());
    rig.gl.tex_image(1, image(Format::Rgb, [1, 1], &GREEN));
    rig.gl.tex_min_filter(MinFilter::NearestMipmapNearest);
    draw_and_expect(rig, [RED; 4])?;
    rig.coords = [0.0, 16.0];
    draw_and_expect(rig, [GREEN; 4])
}

/// Combines the orange texture with a fragment of half red and full blue.
fn combine_and_expect(rig: &mut Rig, function: TextureFunction, expected: Color) -> Option<()> {
    load_texture(rig, Format::Rgba, ORANGE.as_flattened());
    rig.gl.tex_env_color(float_color(GREEN, 1.0));
    rig.gl.tex_env_mode(function);
    rig.fill(FULL_AREA, [128, 0, 255]);
    rig.expect_within(&|_, _| (expected, TEXEL_TOLERANCE))
}

/// The colours follow from OpenGL 1.3's tables of texture functions.
pub fn functions(rig: &mut Rig) -> Option<()> {
    combine_and_expect(rig, TextureFunction::Modulate, [128, 0, 0])?;
    combine_and_expect(rig, TextureFunction::Decal, [160, 32, 191])?;
    combine_and_expect(rig, TextureFunction::Blend, [0, 128, 255])
}

pub fn add(rig: &mut Rig) -> Option<()> {
    if rig.gl.host_feature(Feature::TextureEnvAdd).support == Support::Missing {
        return Some(());
    }
    combine_and_expect(rig, TextureFunction::Add, [255, 128, 255])
}

/// Each later unit in turn darkens two of unit 0's texels.
pub fn multitexture(rig: &mut Rig) -> Option<()> {
    load_texture(rig, Format::Rgb, TEXELS.as_flattened());
    (1..rig.limit(Limit::TextureUnits)).try_for_each(|unit| {
        rig.gl.active_texture(Unit(unit as u8));
        load_texture(rig, Format::Luminance, &[255, 0, 0, 255]);
        rig.gl.tex_env_mode(TextureFunction::Modulate);
        let outcome = draw_and_expect(rig, [RED, BLACK, BLACK, WHITE]);
        rig.set_enabled(Capability::Texture2d, false);
        outcome
    })
}

fn palette_entries(colors: &[Color]) -> Entries<'_> {
    let pixels = pattern(Some(Format::Rgb), [1, colors.len() as u32], colors.as_flattened());
    Entries { format: PaletteFormat::Rgb, pixels }
}

/// Loads a palette, and a texture whose texels are its entries in reverse order.
#[inline(never)]
fn load_paletted(rig: &mut Rig, target: PaletteTarget, colors: &[Color; 4]) {
    load_texture(rig, Format::ColorIndex, &[3, 2, 1, 0]);
    rig.gl.color_table(target, PaletteFormat::Rgb, palette_entries(colors));
}

pub fn palettes(rig: &mut Rig) -> Option<()> {
    load_paletted(rig, PaletteTarget::Texture, &TEXELS);
    draw_and_expect(rig, [WHITE, BLUE, GREEN, RED])?;

    rig.gl.color_sub_table(PaletteTarget::Texture, 2, palette_entries(&[RED]));
    draw_and_expect(rig, [WHITE, RED, GREEN, RED])
}

pub fn shared_palette(rig: &mut Rig) -> Option<()> {
    if rig.limit(Limit::SharedPalette) == 0 {
        return Some(());
    }
    load_paletted(rig, PaletteTarget::Shared, &[GREEN, WHITE, RED, BLUE]);
    rig.enable(Capability::SharedTexturePalette);
    draw_and_expect(rig, [BLUE, RED, WHITE, GREEN])
}
