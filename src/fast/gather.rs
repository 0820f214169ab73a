//! Joins a small array draw: reads, transforms and stores each value that is needed in one pass.
//!
//! @relation(DR-FAST-JOIN, LLR-FAST-STAGE, scope=file)

use core::ops::Range;

use super::batch::{Batch, CLOSED};
use super::buffer::Buffer;
use super::join::{host_transforms, transform_2d};
use crate::backend::Device;
use crate::data::{Array, Attributes, Draw, Selection, slot, unit_float};
use crate::matrix::{Matrix, Vector};
use crate::memory::{after, nth_mut, part_mut};
use crate::state::State;
use crate::token::{Component, IndexType, Primitive};

/// Calls `store` with each of `out` and the selected element, which is `N` values of `B` bytes.
#[inline(always)]
fn each<T, const B: usize, const N: usize>(
    out: &mut [T],
    array: &Array,
    selection: &Selection,
    store: impl Fn(&mut T, &[[u8; B]; N]),
) {
    let elements = array.bytes.as_chunks::<B>().0.as_chunks::<N>().0;
    let at = |index: usize| elements.get(index).unwrap_or(const { &[[0; B]; N] });
    let out = out.iter_mut();
    match selection.indices().map(|indices| (indices.kind, indices.bytes)) {
        None => {
            let elements = after(elements, selection.first() as usize);
            out.zip(elements).for_each(|(out, element)| store(out, element));
        }
        Some((IndexType::Byte, bytes)) => {
            out.zip(bytes).for_each(|(out, index)| store(out, at((*index).into())));
        }
        Some((IndexType::Int, bytes)) => {
            let indices = bytes.as_chunks().0.iter().map(|index| u32::from_ne_bytes(*index));
            out.zip(indices).for_each(|(out, index)| store(out, at(index as usize)));
        }
    }
}

/// Stores what `convert` makes of each element of floats, padded with 0, 0, 1.
#[inline(always)]
fn vectors<const N: usize>(
    out: &mut [Vector],
    array: &Array,
    selection: &Selection,
    convert: impl Fn(Vector) -> Vector,
) {
    each::<_, 4, N>(out, array, selection, |out, element| {
        let mut vector = [0.0, 0.0, 0.0, 1.0];
        vector.iter_mut().zip(element).for_each(|(to, from)| *to = f32::from_ne_bytes(*from));
        *out = convert(vector);
    });
}

#[inline(never)]
fn colors(out: &mut [Vector], array: &Array, selection: &Selection) {
    match (array.component, array.size) {
        (Component::Float, 3) => vectors::<3>(out, array, selection, |color| color),
        (Component::Float, _) => vectors::<4>(out, array, selection, |color| color),
        (Component::Byte, 3) => each(out, array, selection, |out, &[[r], [g], [b]]| {
            *out = [r, g, b, u8::MAX].map(unit_float);
        }),
        (Component::Byte, _) => {
            each(out, array, selection, |out, &[rgba]| *out = rgba.map(unit_float))
        }
    }
}

#[inline(never)]
fn tex_coords(buffer: &mut Buffer, range: Range<usize>, draw: &Draw, current: &Attributes) {
    let out = part_mut(&mut buffer.tex_coords, range);
    out.fill(current.tex_coords);
    for (unit, array) in after(draw.arrays(), slot::TEX_COORD).iter().enumerate() {
        let Some(array) = array else { continue };
        each(out, array, draw.selection(), |out, coords: &[[u8; 4]; 2]| {
            *nth_mut(out, unit) = coords.map(f32::from_ne_bytes);
        });
    }
}

/// With no `to_clip` they stay in object coordinates.
#[inline(always)]
fn positions(out: &mut [Vector], array: &Array, selection: &Selection, to_clip: Option<Matrix>) {
    match (to_clip, array.size) {
        (None, 2) => vectors::<2>(out, array, selection, |point| point),
        (None, _) => vectors::<3>(out, array, selection, |point| point),
        (Some(to_clip), 2) => {
            vectors::<2>(out, array, selection, |[x, y, ..]| transform_2d(&to_clip, x, y))
        }
        (Some(to_clip), _) => vectors::<3>(out, array, selection, |point| to_clip.point(point)),
    }
}

impl Batch<'_> {
    /// For a draw of at least one vertex, and no more than can be joined.
    #[inline(never)]
    pub(super) fn join_draw(
        &mut self,
        device: &mut Device,
        mode: Primitive,
        draw: &Draw,
        state: &State,
    ) {
        self.open(device, mode, state);
        self.next += draw.count() as usize;
        let used = device.sent.slots_in_use();
        let ([position, color, normal, ..], selection) = (draw.arrays(), draw.selection());
        let (buffer, range) = (&mut *self.buffer, self.start..self.next);
        let to_clip = (!host_transforms(device)).then_some(self.transform.to_clip);

        let out = part_mut(&mut buffer.positions, range.clone());
        position.iter().for_each(|array| positions(out, array, selection, to_clip));
        if used.has(slot::NORMAL) {
            let out = part_mut(&mut buffer.normals, range.clone());
            match normal {
                Some(array) => vectors::<3>(out, array, selection, |normal| normal),
                None => out.fill(state.current.normal),
            }
        }
        if used.has(slot::COLOR) {
            let out = part_mut(&mut buffer.colors, range.clone());
            match color {
                Some(array) => colors(out, array, selection),
                None => out.fill(state.current.color),
            }
        }
        if device.sent.is_textured() {
            tex_coords(buffer, range, draw, &state.current);
        }
        self.append(device);
        self.next = CLOSED;
    }
}
