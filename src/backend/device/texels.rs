//! Sends texels to the texture that the host has bound.

use super::Device;
use super::pixels::in_strips;
use crate::data::{Image, Shape, Source};
use crate::host::{Feature, Host, LevelSpec, Loaded};
use crate::memory::{after, copy};
use crate::state::Area;
use crate::token::Format;

/// Where texels are going, and in what form.
#[derive(Clone, Copy)]
pub(crate) struct Upload {
    spec: LevelSpec,
    pub size: [u32; 2],
    format: Format,
    /// The level is given new storage, so the area is all of it.
    allocates: bool,
}

impl Upload {
    /// Without CLAMP_TO_EDGE every level has a border, since the wrap mode can be set later.
    ///
    /// @relation(DR-STANDIN-CLAMP, scope=function)
    pub fn new(
        host: &Host,
        level: u32,
        size: [u32; 2],
        formats: (u32, Format),
        allocates: bool,
    ) -> Self {
        let (internal, format) = formats;
        let border = u32::from(!host.features.has(Feature::ClampToEdge));
        Self { spec: LevelSpec { level, internal, border }, size, format, allocates }
    }

    /// Sends `area`, whose rows `fill` makes, and the border texels that repeat its edges. Once the
    /// host has failed, it is given no more strips.
    ///
    /// @relation(LLR-STRIPS, DR-STANDIN-CLAMP, DR-HOST-REFUSAL, scope=function)
    pub fn send(
        self,
        host: &mut Host,
        scratch: &mut [u8],
        area: Area,
        mut fill: impl FnMut(u32, &mut [u8]),
    ) {
        let Self { spec, size: [width, height], format, allocates } = self;
        let [left, bottom, right, top] =
            [area.left == 0, area.bottom == 0, area.right == width, area.top == height]
                .map(|at_edge| if at_edge { spec.border } else { 0 });
        let (columns, rows) = (area.right - area.left, area.top - area.bottom);
        let bordered = Shape::packed(Some(format), left + columns + right, bottom + rows + top);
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
        in_strips(scratch, bordered, fill_with_border, |rows, strip, texels| {
            if allocates && rows.start == 0 {
                let is_all = rows.end == bordered.height();
                host.tex_image(spec, bordered, is_all.then_some(texels));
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

impl Device<'_> {
    /// Sends part or all of a colour image. If it `allocates`, the level is given new storage.
    ///
    /// @relation(HLR-TEX-IMAGE, HLR-TEX-SUB-IMAGE, DR-HOST-ERROR, scope=function)
    pub fn load_image(
        &mut self,
        level: u32,
        size: [u32; 2],
        area: Area,
        Image { format, pixels }: Image,
        allocates: bool,
    ) -> Loaded {
        let upload = Upload::new(&self.host, level, size, (format as u32, format), allocates);
        self.host.attempt(|host| match (pixels.source, upload.spec.border, allocates) {
            (Source::Client(texels), 0, true) => {
                host.tex_image(upload.spec, pixels.shape, Some(texels));
            }
            (Source::Client(texels), 0, false) => {
                let corner = [area.left as i32, area.bottom as i32];
                host.tex_sub_image(level, corner, pixels.shape, texels);
            }
            _ => {
                let mut rows = pixels.rows();
                upload.send(host, self.scratch, area, |row, out| rows.read(row, out));
            }
        })
    }
}
