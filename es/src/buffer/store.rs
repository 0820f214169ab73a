//! A buffer's bytes, and the copies of them that the host draws from.
//!
//! A copy is the whole buffer under one [`Conversion`], value by value. Offsets and strides carry
//! over, so one copy serves every array of its type, however they are interleaved. The first draw
//! that needs a copy makes it, and it is kept until the data changes. If the data that is replaced
//! was drawn, the new data is converted at once, while it is in the cache.

use std::collections::BTreeMap;
use std::ops::Range;
use std::ptr;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::convert::{self, Conversion};
use crate::diagnostic::{Outcome, refusal, require};
use crate::host::Gl;
use crate::share::{Bin, HostKind, HostObject};
use crate::token as gl;

/// The largest buffer. Twice this, as shorts, still fits the host's 32-bit offsets.
const MOST_BYTES: usize = (1 << 30) - 1;
/// Conversion goes by pieces that stay in the cache.
const PIECE: usize = 1 << 18;
const MOST_KEPT_RANGES: usize = 4096;

const CONVERSIONS: [Conversion; 3] =
    [Conversion::None, Conversion::FixedToFloat, Conversion::ByteToShort];

/// A host buffer to draw from. The host uses its names again; it is the serial that never repeats.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct HostBuffer {
    pub name: u32,
    serial: u64,
}

/// Counts the replacements and mappings of any buffer's data. Until the next, each buffer keeps its
/// size and its copies, so a draw need not lock it to learn them again.
static REPLACEMENTS: AtomicU64 = AtomicU64::new(0);

#[inline]
pub fn replacements() -> u64 {
    REPLACEMENTS.load(Ordering::Acquire)
}

#[derive(Default)]
struct Copy {
    object: Option<HostObject>,
    /// The address of the one context's functions that has had `object`, or 0 after a second.
    only_user: usize,
    /// None until the copy is made, and after all the data is replaced.
    current: Option<HostBuffer>,
    /// A draw has asked for it since the last [`Store::remake_copies`].
    drawn: bool,
}

pub struct Store {
    bytes: Vec<u8>,
    pub usage: u32,
    /// The program holds a pointer to the bytes, through OES_mapbuffer.
    mapped: bool,
    copies: [Copy; CONVERSIONS.len()],
    /// The least and greatest index, by the offset, length and width of the indices.
    index_ranges: BTreeMap<[usize; 3], [u32; 2]>,
    bin: Arc<Bin>,
}

impl Store {
    pub fn new(bin: &Arc<Bin>) -> Self {
        Self {
            bytes: Vec::new(),
            usage: gl::STATIC_DRAW,
            mapped: false,
            copies: Default::default(),
            index_ranges: BTreeMap::new(),
            bin: bin.clone(),
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn check_size(size: usize) -> Outcome {
        require!(size <= MOST_BYTES, OUT_OF_MEMORY, "2.9", "a buffer must be under 1 GiB");
        Ok(())
    }

    /// With no data, the bytes are zeros.
    pub fn replace(&mut self, size: usize, data: Option<&[u8]>, usage: u32) -> Outcome {
        if size > self.bytes.capacity() || size < self.bytes.capacity() / 2 {
            let mut room = Vec::new();
            room.try_reserve_exact(size)
                .map_err(|_| refusal!(OUT_OF_MEMORY, "2.9", "no memory for {size} bytes"))?;
            self.bytes = room;
        }
        self.bytes.clear();
        self.bytes.extend_from_slice(data.unwrap_or_default());
        self.bytes.resize(size, 0);
        (self.usage, self.mapped) = (usage, false);
        self.index_ranges.clear();
        self.copies.iter_mut().for_each(|copy| copy.current = None);
        REPLACEMENTS.fetch_add(1, Ordering::Release);
        Ok(())
    }

    /// After [`replace`](Self::replace): the copies that this context alone drew from.
    pub fn remake_copies(&mut self, gl: &Gl) -> Outcome {
        for conversion in CONVERSIONS {
            let copy = &mut self.copies[conversion as usize];
            if std::mem::take(&mut copy.drawn) && copy.only_user == ptr::from_ref(gl).addr() {
                self.make(gl, conversion)?;
            }
        }
        Ok(())
    }

    pub fn map(&mut self) -> Outcome<*mut u8> {
        self.check_unmapped()?;
        self.mapped = true;
        REPLACEMENTS.fetch_add(1, Ordering::Release);
        Ok(self.bytes.as_mut_ptr())
    }

    pub fn mapping(&mut self) -> Option<*mut u8> {
        self.mapped.then_some(self.bytes.as_mut_ptr())
    }

    /// Says whether it was mapped. If so, any byte may have changed.
    pub fn unmap(&mut self, gl: &Gl) -> bool {
        if self.mapped {
            self.changed(gl, 0..self.bytes.len());
        }
        std::mem::take(&mut self.mapped)
    }

    #[inline]
    pub fn check_unmapped(&self) -> Outcome {
        require!(!self.mapped, INVALID_OPERATION, "2.9", "the buffer is mapped; unmap it first");
        Ok(())
    }

    /// The `length` bytes at `offset`, if the buffer has them.
    pub fn part(&self, offset: usize, length: usize) -> Option<&[u8]> {
        self.bytes.get(offset..)?.get(..length)
    }

    /// Changes a [`part`](Self::part), and converts only that part of each copy.
    pub fn update(&mut self, gl: &Gl, offset: usize, data: &[u8]) {
        let changed = offset..offset + data.len();
        let Some(part) = self.bytes.get_mut(changed.clone()) else { return };
        part.copy_from_slice(data);
        self.changed(gl, changed);
    }

    fn changed(&mut self, gl: &Gl, changed: Range<usize>) {
        (self.index_ranges)
            .retain(|&[at, length, _], _| changed.end <= at || at + length <= changed.start);
        for (conversion, copy) in CONVERSIONS.into_iter().zip(&self.copies) {
            if let Some(copy) = copy.current {
                gl.BindBuffer(gl::ARRAY_BUFFER, copy.name);
                self.send(gl, conversion, changed.clone());
            }
        }
    }

    /// The copy under a conversion. Making it changes the host's `ARRAY_BUFFER` binding.
    #[inline]
    pub fn copy(&mut self, gl: &Gl, conversion: Conversion) -> Outcome<HostBuffer> {
        self.check_unmapped()?;
        let copy = &mut self.copies[conversion as usize];
        if copy.only_user != ptr::from_ref(gl).addr() {
            copy.only_user = 0;
        }
        copy.drawn = true;
        copy.current.map_or_else(|| self.make(gl, conversion), Ok)
    }

    fn make(&mut self, gl: &Gl, conversion: Conversion) -> Outcome<HostBuffer> {
        static SERIAL: AtomicU64 = AtomicU64::new(1);
        let copy = &mut self.copies[conversion as usize];
        if copy.only_user == 0 {
            // Another context may go on drawing from the old storage of an object that it has bound.
            (copy.object, copy.only_user) = (None, ptr::from_ref(gl).addr());
            self.bin.empty(gl);
        }
        let new = || HostObject::new(gl, HostKind::Buffer, &self.bin);
        let name = copy.object.get_or_insert_with(new).name;
        let size = self.bytes.len() * conversion.growth();
        let mut converted = Vec::new();
        let whole = match conversion {
            Conversion::None => Some(&self.bytes),
            _ if self.bytes.len() > PIECE => None,
            _ => {
                converted.resize(size, 0);
                conversion.run(&self.bytes, &mut converted);
                Some(&converted)
            }
        };
        let data = whole.map_or(ptr::null(), |whole| whole.as_ptr());
        gl.BindBuffer(gl::ARRAY_BUFFER, name);
        // SAFETY: `data` is null or has `size` bytes.
        unsafe { gl.BufferData(gl::ARRAY_BUFFER, size as isize, data, self.usage) };
        gl.check_memory()?;
        if whole.is_none() {
            self.send(gl, conversion, 0..self.bytes.len());
        }
        let made = HostBuffer { name, serial: SERIAL.fetch_add(1, Ordering::Relaxed) };
        self.copies[conversion as usize].current = Some(made);
        Ok(made)
    }

    /// Converts a range into the host's bound buffer.
    fn send(&self, gl: &Gl, conversion: Conversion, mut range: Range<usize>) {
        let upload = |offset: usize, data: &[u8]| {
            let (offset, size) = (offset as isize, data.len() as isize);
            // SAFETY: `data` has `size` bytes.
            unsafe { gl.BufferSubData(gl::ARRAY_BUFFER, offset, size, data.as_ptr()) };
        };
        if conversion == Conversion::FixedToFloat {
            // A change to one byte of a value changes the whole float.
            range = range.start & !3..range.end.next_multiple_of(4).min(self.bytes.len() & !3);
        }
        let bytes = self.bytes.get(range.clone()).unwrap_or_default();
        if conversion == Conversion::None {
            return upload(range.start, bytes);
        }
        let mut converted = Vec::new();
        for (offset, piece) in range.step_by(PIECE).zip(bytes.chunks(PIECE)) {
            converted.resize(piece.len() * conversion.growth(), 0);
            conversion.run(piece, &mut converted);
            upload(offset * conversion.growth(), &converted);
        }
    }

    /// The least and greatest of the indices in a [`part`](Self::part), if the buffer has it.
    pub fn index_range(&mut self, offset: usize, length: usize, width: usize) -> Option<[u32; 2]> {
        let indices = self.bytes.get(offset..)?.get(..length)?;
        if self.index_ranges.len() > MOST_KEPT_RANGES {
            self.index_ranges.clear();
        }
        let known = self.index_ranges.entry([offset, length, width]);
        Some(*known.or_insert_with(|| convert::index_range(indices, width)))
    }
}
