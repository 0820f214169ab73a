//! Vertex arrays and indices, made ready for the host (sections 2.8 and 2.9).
//!
//! An array goes one of three ways. In a type and layout that the host takes, it goes as it is. In
//! a buffer, it is read from the buffer's kept copy. Otherwise the range drawn is converted now.

use std::ptr;

use crate::buffer::{self, Buffer, HostBuffer};
use crate::convert::{self, Conversion, Slot};
use crate::diagnostic::{Outcome, Refusal, refusal, require};
use crate::host::Gl;
use crate::token as gl;

/// No memory is mapped below this, so such a pointer is an offset that has no buffer.
const LOWEST_ADDRESS: usize = 4096;
/// Some hosts refuse a longer stride.
const MOST_HOST_STRIDE: usize = 2048;
/// The elements that are converted to their own index, in at most 1 MiB.
const MOST_IN_PLACE: u32 = 1 << 16;

/// The bytes in a value of an array or in an index.
pub fn width_of(kind: u32) -> usize {
    match kind {
        gl::BYTE | gl::UNSIGNED_BYTE => 1,
        gl::SHORT | gl::UNSIGNED_SHORT => 2,
        _ => 4,
    }
}

/// One array, as the program described it.
pub struct Array {
    pub enabled: bool,
    pub size: i32,
    pub kind: u32,
    pub stride: i32,
    pub pointer: *const u8,
    pub buffer: Option<Buffer>,
    /// Its buffer was deleted, so `pointer` is an offset into nothing.
    orphaned: bool,
    /// The range last converted.
    scratch: Vec<Slot>,
    prepared: Option<Prepared>,
}

/// What the last draw learnt of an array in a buffer.
struct Prepared {
    /// It holds while [`buffer::replacements`] is this.
    replacements: u64,
    conversion: Conversion,
    /// How many the buffer has.
    elements: u32,
    host: HostArray,
}

/// The arguments of one of the host's pointer commands, with the buffer to bind for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct HostArray {
    pub buffer: HostBuffer,
    pub size: i32,
    pub kind: u32,
    pub stride: i32,
    pub pointer: *const u8,
}

impl Array {
    pub fn new(size: i32) -> Self {
        Self {
            enabled: false,
            size,
            kind: gl::FLOAT,
            stride: 0,
            pointer: ptr::null(),
            buffer: None,
            orphaned: false,
            scratch: Vec::new(),
            prepared: None,
        }
    }

    /// The caller has checked the size, the type and the stride.
    pub fn point(&mut self, size: i32, kind: u32, stride: i32, at: *const u8, of: &Option<Buffer>) {
        (self.size, self.kind, self.stride, self.pointer) = (size, kind, stride, at);
        if self.buffer.as_ref().map(Buffer::as_ptr) != of.as_ref().map(Buffer::as_ptr) {
            self.buffer.clone_from(of);
        }
        (self.orphaned, self.prepared) = (false, None);
    }

    pub fn forget(&mut self, deleted: &Buffer) {
        self.orphaned |= buffer::forget(&mut self.buffer, deleted);
        self.prepared = None;
    }

    /// The bytes in an element.
    pub fn width(&self) -> usize {
        self.size as usize * width_of(self.kind)
    }

    /// The distance between elements.
    pub fn step(&self) -> usize {
        if self.stride == 0 { self.width() } else { self.stride as usize }
    }

    pub fn is_in_client_memory(&self) -> bool {
        self.buffer.is_none() && !self.orphaned && self.pointer.addr() >= LOWEST_ADDRESS
    }

    /// The elements for which `host`, as just prepared, serves later draws too: all of client
    /// memory, those of a buffer until [`buffer::replacements`] changes, and none if converted now.
    pub fn reach(&self, host: HostArray) -> u32 {
        match &self.prepared {
            Some(known) => known.elements,
            None if self.buffer.is_none() && host.pointer == self.pointer => u32::MAX,
            None => 0,
        }
    }

    /// Shows `read` the bytes from element `low` to the end of element `high`.
    #[inline]
    pub fn with_bytes<T>(
        &self,
        [low, high]: [u32; 2],
        what: &str,
        read: impl FnOnce(&[u8]) -> T,
    ) -> Outcome<T> {
        let (start, length) = (self.step().saturating_mul(low as usize), self.end_of(high - low));
        let store = self.buffer.as_ref().map(|buffer| buffer.lock());
        store.as_ref().map(|store| store.check_unmapped()).transpose()?;
        let bytes = match &store {
            Some(store) => (store.part(self.pointer.addr().saturating_add(start), length))
                .ok_or_else(|| self.past_the_end(what, high, store.bytes().len()))?,
            None => self.client_bytes(start, length, what, high)?,
        };
        Ok(read(bytes))
    }

    #[inline]
    fn client_bytes(&self, start: usize, length: usize, what: &str, high: u32) -> Outcome<&[u8]> {
        self.check_address(what)?;
        let end = self.pointer.addr().saturating_add(start).saturating_add(length);
        let fits = end < usize::MAX && length <= isize::MAX as usize;
        require!(
            fits,
            INVALID_OPERATION,
            "2.8",
            "element {high} of the {what} array has no address"
        );
        // SAFETY: the program promises that a client array has the elements that it draws.
        Ok(unsafe { std::slice::from_raw_parts(self.pointer.wrapping_add(start), length) })
    }

    #[inline]
    fn check_address(&self, what: &str) -> Outcome {
        require!(!self.orphaned, INVALID_OPERATION, "2.9", "the {what} array's buffer was deleted");
        require!(
            self.pointer.addr() >= LOWEST_ADDRESS,
            INVALID_OPERATION,
            "2.8",
            "the {what} array is enabled, and has the pointer {:p} and no buffer",
            self.pointer
        );
        Ok(())
    }

    #[cold]
    fn past_the_end(&self, what: &str, high: u32, size: usize) -> Refusal {
        let text = "array is past the end of its buffer";
        refusal!(INVALID_OPERATION, "2.9.1", "element {high} of the {what} {text} of {size} bytes")
    }

    /// Where the host finds the elements in `range`, which is asked for only if it is needed. The
    /// result holds until the array is next prepared.
    #[inline]
    pub fn prepare(
        &mut self,
        gl: &Gl,
        conversion: Conversion,
        what: &str,
        range: impl FnOnce() -> [u32; 2],
    ) -> Outcome<HostArray> {
        let now = (buffer::replacements(), conversion);
        let Some(known) =
            self.prepared.as_ref().filter(|it| (it.replacements, it.conversion) == now)
        else {
            return self.prepare_afresh(gl, conversion, what, range);
        };
        let range = range();
        if range[1] < known.elements {
            return Ok(known.host);
        }
        self.prepare_afresh(gl, conversion, what, || range)
    }

    /// The bytes from the first element to the end of this one.
    fn end_of(&self, element: u32) -> usize {
        self.step().saturating_mul(element as usize).saturating_add(self.width())
    }

    fn prepare_afresh(
        &mut self,
        gl: &Gl,
        conversion: Conversion,
        what: &str,
        range: impl FnOnce() -> [u32; 2],
    ) -> Outcome<HostArray> {
        let (step, growth) = (self.step(), conversion.growth());
        let kind = match conversion {
            Conversion::None => self.kind,
            Conversion::FixedToFloat => gl::FLOAT,
            Conversion::ByteToShort => gl::SHORT,
        };
        let size = self.size;
        let at = |buffer, stride, pointer| HostArray {
            buffer,
            size,
            kind,
            stride: stride as i32,
            pointer,
        };
        let aligned = (self.pointer.addr() | step) & (width_of(self.kind) - 1) == 0;
        let regular = aligned && step.saturating_mul(growth) <= MOST_HOST_STRIDE;
        match &self.buffer {
            Some(buffer) if regular => {
                let [_, high] = range();
                let mut store = buffer.lock();
                let room = store.bytes().len().saturating_sub(self.pointer.addr());
                if self.end_of(high) > room {
                    return Err(self.past_the_end(what, high, store.bytes().len()));
                }
                let offset = ptr::without_provenance(self.pointer.addr() * growth);
                let host = at(store.copy(gl, conversion)?, step * growth, offset);
                let replacements = buffer::replacements();
                let elements = (room - self.width()) as u32 / step as u32 + 1;
                self.prepared = Some(Prepared { replacements, conversion, elements, host });
                Ok(host)
            }
            None if regular && conversion == Conversion::None => {
                self.check_address(what).map(|()| at(HostBuffer::default(), step, self.pointer))
            }
            _ => {
                let mut scratch = std::mem::take(&mut self.scratch);
                let converted = self.convert(conversion, range(), what, &mut scratch);
                self.scratch = scratch;
                converted.map(|(stride, pointer)| at(HostBuffer::default(), stride, pointer))
            }
        }
    }

    /// Gives the stride of the result, and where its element 0 would be.
    #[inline(never)]
    fn convert(
        &self,
        conversion: Conversion,
        [low, high]: [u32; 2],
        what: &str,
        scratch: &mut Vec<Slot>,
    ) -> Outcome<(usize, *const u8)> {
        let (count, width) = ((high - low) as usize + 1, self.width());
        let packed = self.step() == width;
        let stride = if packed { width * conversion.growth() } else { size_of::<Slot>() };
        // Where each element keeps its place, the host's pointer stays the same from draw to draw.
        let base = if high < MOST_IN_PLACE { 0 } else { low as usize };
        let skipped = low as usize - base;
        self.with_bytes([low, high], what, |bytes| {
            // The host's offsets have 32 bits.
            let reachable = (u64::from(high) + 1) * stride as u64 <= i32::MAX as u64;
            let slots = (skipped + count).saturating_mul(stride).div_ceil(size_of::<Slot>());
            if !reachable || slots > scratch.len() {
                require!(
                    reachable && scratch.try_reserve(slots - scratch.len()).is_ok(),
                    OUT_OF_MEMORY,
                    "2.8",
                    "no memory to convert elements {low} to {high} of the {what} array"
                );
                scratch.resize(slots, Slot::default());
            }
            if packed {
                conversion.run(bytes, &mut Slot::bytes(scratch)[skipped * stride..]);
            } else {
                conversion.gather(bytes, self.step(), &mut scratch[skipped..slots]);
            }
            Ok((stride, scratch.as_ptr().cast::<u8>().wrapping_sub(base * stride)))
        })?
    }
}

/// The indices of a `glDrawElements`, checked.
pub struct Indices {
    kind: u32,
    count: usize,
    /// An address, or an offset into `host`.
    pointer: *const u8,
    host: HostBuffer,
    buffer: Option<Buffer>,
    range: Option<[u32; 2]>,
}

impl Indices {
    /// `count` is at least 1.
    pub fn new(
        gl: &Gl,
        buffer: Option<Buffer>,
        kind: u32,
        count: usize,
        pointer: *const u8,
    ) -> Outcome<Self> {
        let (address, width) = (pointer.addr(), width_of(kind));
        let (mut host, mut range) = (HostBuffer::default(), None);
        if let Some(buffer) = &buffer {
            let mut store = buffer.lock();
            range = store.index_range(address, count * width, width);
            require!(
                range.is_some(),
                INVALID_OPERATION,
                "2.9.2",
                "{count} indices at offset {address} run past the end of a buffer of {} bytes",
                store.bytes().len()
            );
            let aligned = address.is_multiple_of(width);
            require!(aligned, INVALID_OPERATION, "2.9", "offset {address} splits an index in two");
            host = store.copy(gl, Conversion::None)?;
        } else {
            require!(
                address >= LOWEST_ADDRESS,
                INVALID_OPERATION,
                "2.9.2",
                "the indices have the pointer {pointer:p} and no buffer"
            );
        }
        Ok(Self { kind, count, pointer, host, buffer, range })
    }

    pub fn with_bytes<T>(&self, read: impl FnOnce(&[u8]) -> T) -> T {
        let length = self.count * width_of(self.kind);
        match &self.buffer {
            Some(buffer) => {
                read(buffer.lock().part(self.pointer.addr(), length).unwrap_or_default())
            }
            // SAFETY: the program promises as many indices as it draws.
            None => read(unsafe { std::slice::from_raw_parts(self.pointer, length) }),
        }
    }

    /// The least and the greatest index. Those in client memory are scanned at the first call.
    pub fn range(&mut self) -> [u32; 2] {
        let scan = || self.with_bytes(|bytes| convert::index_range(bytes, width_of(self.kind)));
        let range = self.range.unwrap_or_else(scan);
        *self.range.insert(range)
    }

    /// Binds the host's element buffer, of which `bound` is the record.
    pub fn bind(&self, gl: &Gl, bound: &mut HostBuffer) {
        if std::mem::replace(bound, self.host) != self.host {
            gl.BindBuffer(gl::ELEMENT_ARRAY_BUFFER, self.host.name);
        }
    }

    /// Draws `count` of the indices, from the one at `start`.
    ///
    /// # Safety
    /// They are bound, there are that many, and the host's arrays have every element they name.
    pub unsafe fn draw(&self, gl: &Gl, mode: u32, start: usize, count: usize) {
        let (count, kind) = (count as i32, self.kind);
        let pointer = self.pointer.wrapping_add(start * width_of(kind));
        // SAFETY: `new` checked the indices, and the rest is the caller's contract.
        unsafe {
            match self.range {
                Some([low, high]) => gl.DrawRangeElements(mode, low, high, count, kind, pointer),
                None => gl.DrawElements(mode, count, kind, pointer),
            }
        }
    }
}
