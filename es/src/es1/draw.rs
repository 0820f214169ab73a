//! Draws from arrays (section 2.8), with point size arrays.

use super::Context;
use super::arrays::{COLOR, NORMAL, POINT_SIZE, TEXTURE, VERTEX, description};
use super::batch::Numbers;
use crate::buffer;
use crate::common::{check_mode, element_range};
use crate::convert::Conversion;
use crate::diagnostic::{Outcome, one_of, size};
use crate::host::Gl;
use crate::number::{Fixed, Number};
use crate::pointer::In;
use crate::token as gl;
use crate::vertices::{Array, HostArray, Indices, width_of};

/// How the arrays of the last draw serve the next one of lines or triangles. Whatever changes an
/// array, or which of them are read, resets it.
#[derive(Clone, Copy)]
pub struct Ready {
    /// How many of them the host can reach, or `u32::MAX` if all are in client memory.
    elements: u32,
    /// It holds while [`buffer::replacements`] is this.
    replacements: u64,
    /// The host reads the [batch](super::batch), which each draw fills. The arrays may move.
    pub is_batch: bool,
}

impl Ready {
    pub const NO: Self = Self { elements: 0, replacements: u64::MAX, is_batch: false };
}

impl Context {
    #[inline]
    pub fn draw_arrays(&mut self, mode: u32, first: i32, count: i32) -> Outcome {
        // A valid draw with nothing new to send, which is the whole cost of a small one.
        if (gl::LINES..=gl::TRIANGLE_FAN).contains(&mode)
            && first >= 0
            && count > 0
            && let Some(end) = first.checked_add(count)
            && let Some(skipped) =
                self.reuse_arrays(Numbers::Free, || [first as u32, end as u32 - 1])
        {
            // SAFETY: the host's arrays have the range.
            unsafe { self.gl.DrawArrays(mode, first - skipped as i32, count) };
            return Ok(());
        }
        self.draw_arrays_afresh(mode, first, count)
    }

    #[inline(never)]
    fn draw_arrays_afresh(&mut self, mode: u32, first: i32, count: i32) -> Outcome {
        check_mode(mode)?;
        size(first, "first element")?;
        if size(count, "count")? == 0 || !self.arrays.all[VERTEX].enabled {
            return Ok(());
        }
        let range = element_range(first, count)?;
        let first = first - self.send_arrays(mode, Numbers::Free, || range)? as i32;
        if self.sizes_points(mode) {
            return self.draw_sized_points(range, range[0]..=range[1], |gl, start, length| {
                // SAFETY: the host's arrays have the range, of which this is a part.
                unsafe { gl.DrawArrays(mode, first + start as i32, length as i32) }
            });
        }
        // SAFETY: the host's arrays have the range.
        unsafe { self.gl.DrawArrays(mode, first, count) };
        Ok(())
    }

    pub fn draw_elements(&mut self, mode: u32, count: i32, kind: u32, at: In<u8>) -> Outcome {
        check_mode(mode)?;
        let count = size(count, "count")?;
        one_of(kind, &[gl::UNSIGNED_BYTE, gl::UNSIGNED_SHORT], "an index type", "2.8")?;
        if count == 0 || !self.arrays.all[VERTEX].enabled {
            return Ok(());
        }
        let mut indices =
            Indices::new(&self.gl, self.buffers.elements.clone(), kind, count, at.raw())?;
        if mode == gl::POINTS || self.reuse_arrays(Numbers::Kept, || indices.range()).is_none() {
            self.send_arrays(mode, Numbers::Kept, || indices.range())?;
        }
        indices.bind(&self.gl, &mut self.arrays.sent_elements);
        if self.sizes_points(mode) {
            let range = indices.range();
            // A copy, since the sizes may be in the same buffer, which has one lock.
            let bytes = indices.with_bytes(<[u8]>::to_vec);
            let order = bytes.chunks(width_of(kind)).map(|index| match *index {
                [low, high] => u16::from_ne_bytes([low, high]).into(),
                _ => index[0].into(),
            });
            return self.draw_sized_points(range, order, |gl, start, length| {
                // SAFETY: the host's arrays have the range of all the indices.
                unsafe { indices.draw(gl, mode, start, length) }
            });
        }
        // SAFETY: the host's arrays have the range of the indices.
        unsafe { indices.draw(&self.gl, mode, 0, count) };
        Ok(())
    }

    /// Whether an array can change the picture. Programs leave others enabled, with stale pointers.
    fn is_read(&self, mode: u32, place: usize) -> bool {
        self.arrays.all[place].enabled
            && match place {
                VERTEX => true,
                NORMAL => self.enables.lighting,
                COLOR => !self.enables.lighting || self.enables.color_material,
                POINT_SIZE => false,
                _ => {
                    let unit = &self.units[place - TEXTURE];
                    unit.enabled && !(unit.replaces_coordinates && self.draws_sprites(mode))
                }
            }
    }

    /// As [`send_arrays`](Self::send_arrays), if the host needs no new pointer.
    #[inline(always)]
    fn reuse_arrays(&mut self, numbers: Numbers, range: impl FnOnce() -> [u32; 2]) -> Option<u32> {
        let Ready { elements, replacements, is_batch } = self.arrays.ready;
        if is_batch {
            return self.fill_batch(numbers, range());
        }
        let holds = replacements == buffer::replacements();
        (holds && (elements == u32::MAX || range()[1] < elements)).then_some(0)
    }

    #[inline(never)]
    fn fill_batch(&mut self, numbers: Numbers, range: [u32; 2]) -> Option<u32> {
        // SAFETY: the batch has the arrays as they are, and the program promises what it draws.
        unsafe { self.arrays.batch.fill(numbers, range) }
    }

    /// Gives the host the arrays that it reads, where they differ from those that it has. The
    /// result is how much lower the numbers of the elements are there.
    fn send_arrays(
        &mut self,
        mode: u32,
        numbers: Numbers,
        mut range: impl FnMut() -> [u32; 2],
    ) -> Outcome<u32> {
        self.arrays.ready = Ready::NO;
        self.send_sprites(self.draws_sprites(mode));
        let (places, replacements) = (0..self.arrays.used, buffer::replacements());
        let read =
            places.clone().fold(0, |bits, at| bits | u32::from(self.is_read(mode, at)) << at);
        let is_batch = self.arrays.batch.choose(&self.arrays.all, read);
        let skipped = is_batch.then(|| self.fill_batch(numbers, range())).flatten();
        let mut elements = u32::MAX;
        for place in places {
            let array = &mut self.arrays.all[place];
            let wanted = match skipped {
                _ if read >> place & 1 == 0 => None,
                Some(_) => Some(self.arrays.batch.host_array(place, array)),
                None => {
                    let (conversion, what) = (conversion(place, array), description(place).what);
                    let host = array.prepare(&self.gl, conversion, what, &mut range)?;
                    elements = elements.min(array.reach(host));
                    Some(host)
                }
            };
            let sent = &mut self.arrays.sent[place];
            if *sent != wanted {
                send(&self.gl, place, wanted, sent.is_some());
                *sent = wanted;
            }
        }
        if mode != gl::POINTS && elements > 0 {
            self.arrays.ready = Ready { elements, replacements, is_batch: skipped.is_some() };
        }
        Ok(skipped.unwrap_or(0))
    }

    fn draws_sprites(&self, mode: u32) -> bool {
        mode == gl::POINTS && self.enables.point_sprite && self.host_has_sprites
    }

    fn sizes_points(&self, mode: u32) -> bool {
        mode == gl::POINTS && self.arrays.all[POINT_SIZE].enabled
    }

    /// The host has no array of sizes, so each run of points of one size is a draw. The host still
    /// attenuates and clamps. `draw` gets the place of a run in `order`, and its length.
    fn draw_sized_points(
        &self,
        range: [u32; 2],
        order: impl Iterator<Item = u32>,
        draw: impl Fn(&Gl, usize, usize),
    ) -> Outcome {
        let array = &self.arrays.all[POINT_SIZE];
        array.with_bytes(range, description(POINT_SIZE).what, |bytes| {
            let size_at = |element: u32| {
                let offset = element.wrapping_sub(range[0]) as usize * array.step();
                let word = bytes.get(offset..).and_then(<[u8]>::first_chunk).unwrap_or(&[0; 4]);
                let size = match array.kind {
                    gl::FIXED => Fixed(i32::from_ne_bytes(*word)).real(),
                    _ => f32::from_ne_bytes(*word),
                };
                // The host refuses a size that is not positive, where ES clamps it.
                size.max(f32::MIN_POSITIVE)
            };
            let (mut sizes, mut start) = (order.map(size_at).peekable(), 0);
            while let Some(size) = sizes.next() {
                let length = 1 + std::iter::from_fn(|| sizes.next_if_eq(&size)).count();
                self.gl.PointSize(size);
                draw(&self.gl, start, length);
                start += length;
            }
            self.gl.PointSize(self.point_size);
        })
    }
}

fn conversion(place: usize, array: &Array) -> Conversion {
    match array.kind {
        gl::FIXED => Conversion::FixedToFloat,
        gl::BYTE if place != NORMAL => Conversion::ByteToShort,
        _ => Conversion::None,
    }
}

fn send(gl: &Gl, place: usize, array: Option<HostArray>, was_enabled: bool) {
    if place >= TEXTURE {
        gl.ClientActiveTexture(gl::TEXTURE0 + (place - TEXTURE) as u32);
    }
    let Some(HostArray { buffer, size, kind, stride, pointer }) = array else {
        return gl.DisableClientState(description(place).token);
    };
    if !was_enabled {
        gl.EnableClientState(description(place).token);
    }
    gl.BindBuffer(gl::ARRAY_BUFFER, buffer.name);
    // SAFETY: the host reads nothing until a draw, and each draw prepares its arrays again.
    unsafe {
        match place {
            VERTEX => gl.VertexPointer(size, kind, stride, pointer),
            NORMAL => gl.NormalPointer(kind, stride, pointer),
            COLOR => gl.ColorPointer(size, kind, stride, pointer),
            _ => gl.TexCoordPointer(size, kind, stride, pointer),
        }
    }
}
