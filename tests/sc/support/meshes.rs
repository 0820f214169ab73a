//! Geometry for the tests of meshes, and what a call of it leaves behind.

use super::*;

/// The side of the surface for these tests.
pub const WIDE: i32 = 64;

/// A context with the fast paths on, on a host that has lists.
pub fn with_host_lists() -> Setup {
    Setup::new().host(Host::mesa()).fast(true).size(WIDE, WIDE)
}

/// The point at `index` in a walk over the pixels' centres, row by row.
pub fn centre(index: i32) -> [f32; 2] {
    [index % WIDE, index / WIDE % WIDE].map(|pixel| pixel as f32 + 0.5)
}

/// One primitive with a point in each of the first `count` pixels.
pub fn points(count: i32) {
    primitive(POINTS, &(0..count).map(centre).collect::<Vec<_>>());
}

/// How many pixels have this colour.
pub fn count_of(color: Color) -> usize {
    pixels(WIDE, WIDE).into_iter().filter(|&pixel| pixel == color).count()
}

/// The host's calls that draw or make a list, during `work` and a glFlush after it. A run of the same
/// call counts once.
pub fn host_steps(work: impl FnOnce()) -> Vec<&'static str> {
    glFlush();
    host::take_calls();
    work();
    glFlush();
    let mut steps: Vec<_> = (host::take_calls().into_iter())
        .filter_map(|call| match call.name {
            "glBegin" | "glDrawArrays" | "glDrawElements" | "glBitmap" => Some("draw"),
            "glNewList" => Some("make"),
            "glCallList" => Some("call"),
            "glDeleteLists" => Some("delete"),
            _ => None,
        })
        .collect();
    steps.dedup();
    steps
}

pub const NOTHING: [&str; 0] = [];
pub const SENT: [&str; 1] = ["draw"];
pub const MADE: [&str; 3] = ["make", "draw", "call"];
pub const CALLED: [&str; 1] = ["call"];
