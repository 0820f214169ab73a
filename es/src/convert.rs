//! Vertex data in types that the host lacks: fixed point to float, and byte to short.

use crate::number::{Fixed, Number};

/// How values change on their way to the host.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conversion {
    None,
    FixedToFloat,
    ByteToShort,
}

impl Conversion {
    /// The bytes that one byte becomes.
    pub fn growth(self) -> usize {
        if self == Self::ByteToShort { 2 } else { 1 }
    }

    /// Converts values that lie side by side. `to` is [`growth`](Self::growth) times as long.
    pub fn run(self, from: &[u8], to: &mut [u8]) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            #[target_feature(enable = "avx2")]
            fn wide(conversion: Conversion, from: &[u8], to: &mut [u8]) {
                conversion.lanes(from, to);
            }
            // SAFETY: the processor has AVX2.
            return unsafe { wide(self, from, to) };
        }
        self.lanes(from, to);
    }

    /// The loops have no carried state and no exit, so they compile to vector instructions.
    #[inline(always)]
    fn lanes(self, from: &[u8], to: &mut [u8]) {
        match self {
            Self::None => to.iter_mut().zip(from).for_each(|(to, from)| *to = *from),
            Self::FixedToFloat => {
                for (to, from) in to.as_chunks_mut().0.iter_mut().zip(from.as_chunks().0) {
                    *to = Fixed(i32::from_ne_bytes(*from)).real().to_ne_bytes();
                }
            }
            Self::ByteToShort => {
                for (to, from) in to.as_chunks_mut().0.iter_mut().zip(from) {
                    *to = i16::from(*from as i8).to_ne_bytes();
                }
            }
        }
    }

    /// Converts elements that start `stride` apart, each into a slot of `to`.
    /// `from` ends with the last element.
    #[inline]
    pub fn gather(self, from: &[u8], stride: usize, to: &mut [Slot]) {
        match self {
            Self::None => vectors::<16, 1>(from, stride, to, |from, to| *to = *from),
            Self::FixedToFloat => {
                vectors::<16, 4>(from, stride, to, |from, to| Self::FixedToFloat.lanes(from, to));
            }
            Self::ByteToShort => {
                vectors::<8, 1>(from, stride, to, |from, to| Self::ByteToShort.lanes(from, to));
            }
        }
    }
}

/// One element of 1 to 4 words. There is no branch to mispredict: surplus lanes, which the host
/// ignores, repeat the last word.
///
/// # Safety
/// `start` has `width` bytes, and those are whole words.
#[inline(always)]
pub unsafe fn words(start: *const u8, width: usize, is_fixed: bool) -> Slot {
    // SAFETY: the caller's contract.
    let word = |at: usize| unsafe { start.add(at.min(width - 4)).cast::<u32>().read_unaligned() };
    let (mut slot, fixed) = (Slot::default(), u32::from(is_fixed).wrapping_neg());
    for (to, word) in slot.0.as_chunks_mut().0.iter_mut().zip([0, 4, 8, 12].map(word)) {
        *to = (Fixed(word as i32).real().to_bits() & fixed | word & !fixed).to_ne_bytes();
    }
    slot
}

/// Room for one element of any array, aligned for every type.
#[derive(Clone, Copy, Default)]
#[repr(C, align(16))]
pub struct Slot([u8; 16]);

impl Slot {
    pub fn bytes(slots: &mut [Self]) -> &mut [u8] {
        // SAFETY: a slot is 16 initialised bytes, of any value, with no padding.
        unsafe { std::slice::from_raw_parts_mut(slots.as_mut_ptr().cast(), size_of_val(slots)) }
    }
}

/// An element and what follows it make a vector of `N` bytes; the host ignores the surplus lanes.
/// Near the end of `from`, the vector is put together from values of `VALUE` bytes.
#[inline(always)]
fn vectors<const N: usize, const VALUE: usize>(
    from: &[u8],
    stride: usize,
    to: &mut [Slot],
    convert: impl Fn(&[u8; N], &mut [u8; 16]),
) {
    let mut whole = to.len();
    while whole > 0 && (whole - 1).saturating_mul(stride).saturating_add(N) > from.len() {
        whole -= 1;
    }
    for (index, slot) in to[..whole].iter_mut().enumerate() {
        // SAFETY: by the choice of `whole`, these N bytes lie inside `from`.
        let vector = unsafe { from.as_ptr().add(index * stride).cast::<[u8; N]>().read() };
        convert(&vector, &mut slot.0);
    }
    for (index, slot) in to.iter_mut().enumerate().skip(whole) {
        let values = from.get(index * stride..).unwrap_or_default().as_chunks::<VALUE>().0;
        let mut vector = [0; N];
        for (lane, value) in vector.as_chunks_mut().0.iter_mut().enumerate() {
            *value = values.get(lane).copied().unwrap_or([0; VALUE]);
        }
        convert(&vector, &mut slot.0);
    }
}

/// The least and the greatest of indices that are 1, 2 or 4 bytes wide.
pub fn index_range(indices: &[u8], width: usize) -> [u32; 2] {
    #[inline(always)]
    fn scan<T: Ord + Copy + Default + Into<u32>>(all: impl Iterator<Item = T>, top: T) -> [u32; 2] {
        all.fold([top, T::default()], |[low, high], it| [low.min(it), high.max(it)]).map(T::into)
    }

    #[inline(always)]
    fn any(indices: &[u8], width: usize) -> [u32; 2] {
        match width {
            1 => scan(indices.iter().copied(), u8::MAX),
            2 => scan(indices.as_chunks().0.iter().map(|it| u16::from_ne_bytes(*it)), u16::MAX),
            _ => scan(indices.as_chunks().0.iter().map(|it| u32::from_ne_bytes(*it)), u32::MAX),
        }
    }

    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn wide(indices: &[u8], width: usize) -> [u32; 2] {
            any(indices, width)
        }
        // SAFETY: the processor has AVX2.
        return unsafe { wide(indices, width) };
    }
    any(indices, width)
}
