//! The kernel for AVX-512 VBMI, whose byte look-up holds a whole palette in registers.
//!
//! @relation(DR-FAST-KERNEL, scope=file)
#![allow(unsafe_code, reason = "a vector kernel")]

use core::arch::x86_64::{
    __cpuid_count, __m512i, _mm512_mask_blend_epi8, _mm512_movepi8_mask, _mm512_permutex2var_epi8,
    _mm512_permutexvar_epi32, _mm512_shuffle_i64x2, _mm512_unpackhi_epi8, _mm512_unpackhi_epi16,
    _mm512_unpacklo_epi8, _mm512_unpacklo_epi16, _xgetbv,
};
use core::array::from_fn;
use core::mem::transmute;

use crate::state::Palette;

/// Texels in each turn of the loop.
const STEP: usize = 64;

/// Exists only on a processor that has the instructions.
#[derive(Clone, Copy)]
pub struct Vbmi(());

impl Vbmi {
    pub fn detect() -> Option<Self> {
        is_usable().then_some(Self(()))
    }

    /// Expands whole steps, and gives the number of texels done.
    #[inline]
    pub fn expand(self, palette: &Palette, indices: &[u8], out: &mut [u8]) -> usize {
        // SAFETY: `detect` found the instructions.
        if out.len() < STEP * 4 { 0 } else { unsafe { expand(palette, indices, out) } }
    }
}

fn is_usable() -> bool {
    const SYSTEM_SAVES_STATE: u32 = 1 << 27;
    const FOUNDATION_AND_BYTES: u32 = 1 << 16 | 1 << 30;
    const VBMI: u32 = 1 << 1;
    const WIDE_REGISTERS: u64 = 0b1110_0110;
    #[allow(unused_unsafe, reason = "cpuid is safe in later compilers")]
    // SAFETY: every x86-64 has cpuid, and one whose system saves state has xgetbv.
    unsafe {
        let extended = __cpuid_count(7, 0);
        let present = (__cpuid_count(0, 0).eax >= 7)
            & (__cpuid_count(1, 0).ecx & SYSTEM_SAVES_STATE != 0)
            & (extended.ebx & FOUNDATION_AND_BYTES == FOUNDATION_AND_BYTES)
            & (extended.ecx & VBMI != 0);
        present.then(|| _xgetbv(0) & WIDE_REGISTERS) == Some(WIDE_REGISTERS)
    }
}

fn vector(bytes: [u8; 64]) -> __m512i {
    // SAFETY: both are 64 bytes of any value.
    unsafe { transmute(bytes) }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn expand(palette: &Palette, indices: &[u8], out: &mut [u8]) -> usize {
    // SAFETY: both are 1024 bytes of any value.
    let colors: [[__m512i; 4]; 4] = unsafe { transmute(palette.colors) };
    // For each component, its value in all 256 entries: 64 to a register.
    let planes: [[__m512i; 4]; 4] = from_fn(|component| {
        let pick = vector(from_fn(|n| (n * 4 + component) as u8));
        colors.map(|[a, b, c, d]| {
            let (low, high) =
                (_mm512_permutex2var_epi8(a, pick, b), _mm512_permutex2var_epi8(c, pick, d));
            _mm512_shuffle_i64x2::<0b0100_0100>(low, high)
        })
    });
    // Unpacking works within 16-byte lanes. This order of indices makes its results run on.
    let order = vector(from_fn(|n| if n % 4 == 0 { (n / 16 + n % 16) as u8 } else { 0 }));
    let mut done = 0;
    for (out, indices) in
        out.as_chunks_mut::<{ STEP * 4 }>().0.iter_mut().zip(indices.as_chunks().0)
    {
        let indices = _mm512_permutexvar_epi32(order, vector(*indices));
        let upper_half = _mm512_movepi8_mask(indices);
        let [r, g, b, a] = planes.map(|[p, q, r, s]| {
            let (low, high) =
                (_mm512_permutex2var_epi8(p, indices, q), _mm512_permutex2var_epi8(r, indices, s));
            _mm512_mask_blend_epi8(upper_half, low, high)
        });
        let (rg_low, rg_high) = (_mm512_unpacklo_epi8(r, g), _mm512_unpackhi_epi8(r, g));
        let (ba_low, ba_high) = (_mm512_unpacklo_epi8(b, a), _mm512_unpackhi_epi8(b, a));
        let texels = [
            _mm512_unpacklo_epi16(rg_low, ba_low),
            _mm512_unpackhi_epi16(rg_low, ba_low),
            _mm512_unpacklo_epi16(rg_high, ba_high),
            _mm512_unpackhi_epi16(rg_high, ba_high),
        ];
        // SAFETY: both are 256 bytes of any value.
        *out = unsafe { transmute::<[__m512i; 4], [u8; STEP * 4]>(texels) };
        done += STEP;
    }
    done
}
