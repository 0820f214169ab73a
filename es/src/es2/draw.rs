//! Draws (section 2.8). The host gets the attributes that the program reads, where they changed.

use super::driver::Driver;
use super::{Context, MOST_SLOTS};
use crate::buffer::HostBuffer;
use crate::common::{check_mode, element_range};
use crate::convert::Conversion;
use crate::diagnostic::{Outcome, one_of, refusal, require, size};
use crate::host::Gl;
use crate::pointer::In;
use crate::token as gl;
use crate::vertices::{HostArray, Indices};

const INDEX_TYPES: [u32; 3] = [gl::UNSIGNED_BYTE, gl::UNSIGNED_SHORT, gl::UNSIGNED_INT];
/// The elements that a [`Repeated`] can reach, which take 1 GiB.
const MOST_REPEATS: u32 = 1 << 26;

/// Where the host takes an attribute from.
#[derive(Clone, Copy, Default, PartialEq)]
enum Source {
    /// No array, and no known value.
    #[default]
    Nothing,
    /// The bits of the floats, so that NaN equals itself and -0 differs from 0.
    Value([u32; 4]),
    Array {
        array: HostArray,
        normalized: bool,
    },
}

/// What the host has.
#[derive(Default)]
pub struct Sent {
    sources: [Source; MOST_SLOTS as usize],
    /// A bit for each source that is an array.
    arrays: u32,
    elements: HostBuffer,
    repeated: Repeated,
}

impl Sent {
    #[inline]
    fn send(&mut self, gl: &Gl, driver: &Driver, index: u32, source: Source) {
        if std::mem::replace(&mut self.sources[index as usize], source) == source {
            return;
        }
        let bit = 1 << index;
        if let Source::Array { array, normalized } = source {
            if self.arrays & bit == 0 {
                driver.enable_vertex_attrib_array(index);
            }
            self.arrays |= bit;
            gl.BindBuffer(gl::ARRAY_BUFFER, array.buffer.name);
            return driver.point(index, array, normalized);
        }
        if self.arrays & bit != 0 {
            driver.disable_vertex_attrib_array(index);
        }
        self.arrays &= !bit;
        if let Source::Value(bits) = source {
            let [x, y, z, w] = bits.map(f32::from_bits);
            driver.vertex_attrib_4_f32(index, x, y, z, w);
        }
    }
}

/// One value as an array. OpenGL 2.1 has no current value for attribute 0, and draws nothing
/// unless its array is enabled.
#[derive(Default)]
struct Repeated(Vec<[u32; 4]>);

impl Repeated {
    fn array(&mut self, bits: [u32; 4], [low, high]: [u32; 2]) -> Outcome<Source> {
        if self.0.first() != Some(&bits) {
            self.0.clear();
        }
        let count = self.0.len().max(((high - low) as usize).saturating_add(1));
        require!(
            high < MOST_REPEATS && self.0.try_reserve(count - self.0.len()).is_ok(),
            OUT_OF_MEMORY,
            "2.8",
            "no memory to repeat attribute 0 for elements {low} to {high}; give it an array"
        );
        self.0.resize(count, bits);
        let array = HostArray {
            buffer: HostBuffer::default(),
            size: 4,
            kind: gl::FLOAT,
            stride: 0,
            pointer: self.0.as_ptr().wrapping_sub(low as usize).cast(),
        };
        Ok(Source::Array { array, normalized: false })
    }
}

/// The places of the bits that are set.
fn places(mut bits: u32) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros());
        bits &= bits.wrapping_sub(1);
        place
    })
}

impl Context {
    pub fn draw_arrays(&mut self, mode: u32, first: i32, count: i32) -> Outcome {
        check_mode(mode)?;
        size(first, "first element")?;
        let Some(read) = self.attributes_read(size(count, "count")?)? else { return Ok(()) };
        let range = element_range(first, count)?;
        self.send_attributes(read, || range)?;
        // SAFETY: the host's arrays have the range.
        unsafe { self.gl.DrawArrays(mode, first, count) };
        Ok(())
    }

    pub fn draw_elements(&mut self, mode: u32, count: i32, kind: u32, at: In<u8>) -> Outcome {
        check_mode(mode)?;
        let count = size(count, "count")?;
        one_of(kind, &INDEX_TYPES, "an index type", "2.8")?;
        let Some(read) = self.attributes_read(count)? else { return Ok(()) };
        let mut indices =
            Indices::new(&self.gl, self.buffers.elements.clone(), kind, count, at.raw())?;
        self.send_attributes(read, || indices.range())?;
        indices.bind(&self.gl, &mut self.sent.elements);
        // SAFETY: the host's arrays have the range of the indices.
        unsafe { indices.draw(&self.gl, mode, 0, count) };
        Ok(())
    }

    /// A bit for each attribute that a draw of `count` vertices reads. None if it draws nothing.
    fn attributes_read(&self, count: usize) -> Outcome<Option<u32>> {
        self.check_complete()?;
        let Some(program) = &self.program else { return Ok(None) };
        if let Some(unit) = program.executable.unit_of_two_types() {
            return Err(refusal!(
                INVALID_OPERATION,
                "2.10.4",
                "samplers of two types use unit {unit}"
            ));
        }
        Ok((count > 0).then_some(program.executable.attributes_read))
    }

    fn send_attributes(&mut self, read: u32, mut range: impl FnMut() -> [u32; 2]) -> Outcome {
        let mut some_array = None;
        for index in places((read | self.sent.arrays) & !1) {
            let source = self.source(index, read, &mut range)?;
            self.sent.send(&self.gl, &self.driver, index, source);
            if matches!(source, Source::Array { .. }) {
                some_array = Some(source);
            }
        }
        let first = match (self.source(0, read, &mut range)?, some_array) {
            (Source::Value(bits), _) => self.sent.repeated.array(bits, range())?,
            // Nothing reads it, so any array of the right length will do.
            (Source::Nothing, Some(array)) => array,
            (Source::Nothing, None) => self.sent.repeated.array([0; 4], range())?,
            (array, _) => array,
        };
        self.sent.send(&self.gl, &self.driver, 0, first);
        Ok(())
    }

    /// Programs leave arrays enabled that they do not read, with stale pointers.
    #[inline]
    fn source(
        &mut self,
        index: u32,
        read: u32,
        range: impl FnOnce() -> [u32; 2],
    ) -> Outcome<Source> {
        let attribute = &mut self.attributes[index as usize];
        if read & 1 << index == 0 {
            return Ok(Source::Nothing);
        }
        if !attribute.array.enabled {
            return Ok(Source::Value(attribute.value.map(f32::to_bits)));
        }
        let is_fixed = attribute.array.kind == gl::FIXED;
        let conversion = if is_fixed { Conversion::FixedToFloat } else { Conversion::None };
        let array = attribute.array.prepare(&self.gl, conversion, NAMES[index as usize], range)?;
        Ok(Source::Array { array, normalized: attribute.normalized })
    }
}

macro_rules! names {
    ($($index:literal)*) => { [$(concat!("attribute ", $index)),*] };
}

/// What a refusal calls each array.
const NAMES: [&str; MOST_SLOTS as usize] =
    names!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31);
