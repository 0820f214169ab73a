//! Decomposes a primitive into separate points, lines or triangles. Each piece keeps its winding, and its
//! last vertex, which colours it when shading is flat.
//!
//! @relation(LLR-FAST-PIECES, scope=file)

use crate::token::Primitive;

/// Writes `count` pieces, and gives how many corners that is.
#[inline(always)]
fn write<T, const N: usize>(
    out: &mut [T],
    count: u32,
    corner: impl Fn(u32) -> T,
    piece: impl Fn(u32) -> [u32; N],
) -> usize {
    for (out, number) in out.as_chunks_mut::<N>().0.iter_mut().zip(0..count) {
        *out = piece(number).map(&corner);
    }
    count as usize * N
}

impl Primitive {
    /// The separate pieces that it decomposes into.
    #[inline]
    pub(super) fn class(self) -> Self {
        match self {
            Self::Points => Self::Points,
            Self::Lines | Self::LineLoop | Self::LineStrip => Self::Lines,
            Self::Triangles | Self::TriangleStrip | Self::TriangleFan => Self::Triangles,
        }
    }

    /// For separate points, lines or triangles: how many of `count` vertices make complete ones.
    #[inline]
    pub(super) fn complete_vertices(self, count: u32) -> u32 {
        match self {
            Self::Lines => count - count % 2,
            Self::Triangles => count - count % 3,
            _ => count,
        }
    }

    /// Writes what `corner` makes of each piece's vertex numbers, and gives how many that is.
    /// `out` has room for three to a vertex.
    #[inline(always)]
    pub(super) fn decompose<T>(
        self,
        count: u32,
        out: &mut [T],
        corner: impl Fn(u32) -> T,
    ) -> usize {
        let (lines, triangles) = (count.saturating_sub(1), count.saturating_sub(2));
        match self {
            Self::Points | Self::Lines | Self::Triangles => {
                write(out, self.complete_vertices(count), corner, |n| [n])
            }
            Self::LineStrip => write(out, lines, corner, |n| [n, n + 1]),
            Self::LineLoop => {
                let lines = if count > 1 { count } else { 0 };
                write(out, lines, corner, |n| [n, if n + 1 < count { n + 1 } else { 0 }])
            }
            Self::TriangleStrip => {
                write(out, triangles, corner, |n| [n + n % 2, n + 1 - n % 2, n + 2])
            }
            Self::TriangleFan => write(out, triangles, corner, |n| [0, n + 1, n + 2]),
        }
    }
}
