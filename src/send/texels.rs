//! Sends texels: colour images as they are given, and paletted ones when a draw samples them.

use super::Link;
use super::pixels::in_strips;
use crate::data::{Image, Shape, Source};
use crate::host::{Feature, Host, LevelSpec, Loaded};
use crate::machine::{Area, Level, Palette, Texture, level_size};
use crate::memory::{after, copy, nth, nth_mut};
use crate::token::{Format, Unit};

/// Where texels are going, and in what form.
#[derive(Clone, Copy)]
struct Upload {
    spec: LevelSpec,
    size: [u32; 2],
    format: Format,
    /// The level is given new storage, so the area is all of it.
    creates: bool,
}

impl Upload {
    /// Without CLAMP_TO_EDGE every level has a border, since the wrap mode can be set later.
    ///
    /// @relation(DR-STANDIN-CLAMP, scope=function)
    fn new(host: &Host, level: u32, size: [u32; 2], formats: (u32, Format), creates: bool) -> Self {
        let (internal, format) = formats;
        let border = u32::from(!host.abilities.has(Feature::ClampToEdge));
        Self { spec: LevelSpec { level, internal, border }, size, format, creates }
    }

    /// Sends `area`, whose rows `fill` makes, and the border texels that repeat its edges. Once the
    /// host has failed, it is given no more strips.
    ///
    /// @relation(LLR-STRIPS, DR-STANDIN-CLAMP, DR-HOST-REFUSAL, scope=function)
    fn send(
        self,
        host: &mut Host,
        scratch: &mut [u8],
        area: Area,
        mut fill: impl FnMut(u32, &mut [u8]),
    ) {
        let Self { spec, size: [width, height], format, creates } = self;
        let [left, bottom, right, top] =
            [area.left == 0, area.bottom == 0, area.right == width, area.top == height]
                .map(|at_edge| if at_edge { spec.border } else { 0 });
        let (columns, rows) = (area.right - area.left, area.top - area.bottom);
        let whole = Shape::packed(Some(format), left + columns + right, bottom + rows + top);
        let texel = format.bytes();
        let fill_with_border = |row: u32, out: &mut [u8]| {
            let (before, rest) =
                out.split_at_mut_checked(left as usize * texel).unwrap_or_default();
            let (inner, behind) =
                rest.split_at_mut_checked(columns as usize * texel).unwrap_or_default();
            fill(row.saturating_sub(bottom).min(rows - 1), inner);
            copy(before, inner);
            copy(behind, after(inner, inner.len().wrapping_sub(texel)));
        };
        in_strips(scratch, whole, fill_with_border, |rows, strip, texels| {
            if creates && rows.start == 0 {
                let is_all = rows.end == whole.height();
                host.tex_image(spec, whole, is_all.then_some(texels));
                if is_all {
                    return;
                }
            }
            if host.check_attempt().is_err() {
                return;
            }
            let x = area.left as i32 - left as i32;
            let y = (area.bottom + rows.start) as i32 - bottom as i32;
            host.tex_sub_image(spec.level, [x, y], strip, texels);
        });
    }
}

impl Texture<'_> {
    /// Whether any of the first `levels` may differ from what its indices and the palette give.
    ///
    /// @relation(DR-PALETTE-LAZY, scope=function)
    pub(super) fn is_stale(&self, shared: Option<&Palette>, internal: u32, levels: usize) -> bool {
        let palette = shared.unwrap_or(&self.palette);
        self.is_paletted()
            && (self
                .levels
                .iter()
                .take(levels)
                .any(|level| level.stale.is_some() || !level.on_host)
                || internal != self.host_format
                || palette.colors != self.expanded.colors)
    }
}

/// @relation(HLR-PALETTE-TEXTURE, scope=function)
pub(crate) fn expand_row(palette: &Palette, indices: &[u8], out: &mut [u8]) {
    for (texel, index) in out.as_chunks_mut().0.iter_mut().zip(indices) {
        *texel = *nth(&palette.colors, *index);
    }
}

impl Link<'_> {
    /// Sends part or all of a colour image.
    ///
    /// @relation(HLR-TEX-IMAGE, HLR-TEX-SUB-IMAGE, DR-HOST-ERROR, scope=function)
    pub fn load_image(
        &mut self,
        unit: Unit,
        texture: &mut Texture,
        level: u32,
        size: [u32; 2],
        area: Area,
        Image { format, pixels }: Image,
    ) -> Loaded {
        self.bind_for_upload(unit, texture)?;
        let on_host = &mut nth_mut(&mut texture.levels, level as usize).on_host;
        let creates = !*on_host && area == Area::whole(size);
        let upload = Upload::new(&self.host, level, size, (format as u32, format), creates);
        self.host.attempt(|host| match (pixels.source, upload.spec.border, upload.creates) {
            (Source::Client(texels), 0, true) => {
                host.tex_image(upload.spec, pixels.shape, Some(texels))
            }
            (Source::Client(texels), 0, false) => {
                let corner = [area.left as i32, area.bottom as i32];
                host.tex_sub_image(level, corner, pixels.shape, texels);
            }
            _ => {
                let mut rows = pixels.rows();
                upload.send(host, self.scratch, area, |row, out| rows.read(row, out));
            }
        })?;
        *on_host |= creates;
        Ok(())
    }

    /// Brings the first `sampled` levels of the host's bound texture up to date.
    ///
    /// @relation(HLR-PALETTE-TEXTURE, DR-PALETTE-LAZY, DR-PALETTE-FORMAT, scope=function)
    #[inline(never)]
    pub(super) fn expand(
        &mut self,
        texture: &mut Texture,
        shared: Option<&Palette>,
        internal: u32,
        sampled: usize,
    ) -> Loaded {
        let Texture { fixed, levels, palette, expanded, host_format, .. } = texture;
        let palette = shared.unwrap_or(palette);
        let base = fixed.map_or([1; 2], |(_, base)| base);
        let recolored = palette.colors != expanded.colors;
        let mut outcome = Ok(());
        for (level, number) in levels.iter_mut().zip(0..) {
            let size = level_size(base, number);
            // After a failure the remaining levels wait, as those do that are not sampled.
            let is_sampled = (number as usize) < sampled && outcome.is_ok();
            level.on_host &= internal == *host_format;
            #[cfg(feature = "fast-paths")]
            let recolored = recolored && !(is_sampled && level.tiles.exist());
            if recolored || !level.on_host {
                level.stale = Some(Area::whole(size));
            }
            if is_sampled {
                let formats = (internal, Format::Rgba);
                let upload = Upload::new(&self.host, number, size, formats, !level.on_host);
                outcome = self.expand_level(upload, level, palette, expanded);
            }
        }
        (*expanded, *host_format) = (*palette, internal);
        outcome
    }

    /// @relation(DR-PALETTE-LAZY, DR-HOST-ERROR, scope=function)
    fn expand_level(
        &mut self,
        upload: Upload,
        level: &mut Level,
        palette: &Palette,
        #[allow(unused_variables)] expanded: &Palette,
    ) -> Loaded {
        #[cfg(feature = "fast-paths")]
        let expand = self.batch.kernel.prepare(palette);
        #[cfg(not(feature = "fast-paths"))]
        let expand = |indices: &[u8], out: &mut [u8]| expand_row(palette, indices, out);
        let (indices, stale) = (&*level.indices, level.stale.take());
        let outcome = self.host.attempt(|host| {
            let mut send = |area: Area| {
                upload.send(host, self.scratch, area, |row, out| {
                    let first = (area.bottom + row) * upload.size[0] + area.left;
                    expand(after(indices, first as usize), out);
                });
            };
            stale.into_iter().for_each(&mut send);
            #[cfg(feature = "fast-paths")]
            level.tiles.each_recolored(indices, [expanded, palette], stale, &mut send);
        });
        level.on_host = outcome.is_ok();
        level.stale = outcome.is_err().then_some(Area::whole(upload.size));
        outcome
    }
}
