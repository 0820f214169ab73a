//! Frames of a few primitives, as untidy as real programs draw them.

use crate::random::dice::Dice;
use crate::support::*;

/// The side of the surface, in pixels.
pub const SURFACE: i32 = 64;

/// Lengths at which the layer or Mesa changes its way of drawing: by glBegin or by arrays, as a
/// glyph or not, joined or alone, in one part or in several.
const THRESHOLDS: [i32; 10] = [16, 27, 64, 96, 128, 1020, 1024, 2040, 4096, 4104];

/// How a primitive's vertices are given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    BeginEnd,
    /// The same, with each colour given as a material. It needs lighting.
    Materials,
    Arrays,
    Elements,
}

/// Whether the frame's commands go through display lists.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lists {
    None,
    OneForAll,
    /// All called by one glCallLists, as the glyphs of a string are.
    OneForEach,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct State {
    pub flat: bool,
    pub depth_test: bool,
    pub lighting: bool,
    pub culling: bool,
    pub stipple: bool,
}

#[derive(Clone, Debug)]
pub struct Shape {
    pub state: State,
    pub mode: u32,
    pub way: Way,
    /// In pixels: the corner of one for triangles, and the centre of one for points and lines.
    pub vertices: Vec<[i32; 2]>,
    /// One for each vertex, or none, for the current colour.
    pub colors: Vec<Color>,
    /// The translation that follows it.
    pub advance: [i32; 2],
}

#[derive(Clone, Debug)]
pub struct Scene {
    pub shapes: Vec<Shape>,
    pub lists: Lists,
    /// Whether the stencil buffer counts each pixel's fragments.
    pub counts: bool,
}

/// The colour that is current when a frame starts.
pub const FIRST_COLOR: Color = [200, 150, 100, 255];
pub const STIPPLE: u16 = 0b0001_1100_1111_0011;

fn on_grid(dice: &mut Dice) -> [i32; 2] {
    // A few lie outside the surface.
    [(); 2].map(|()| 8 * if dice.one_in(40) { dice.pick(&[-1, 9]) } else { dice.int(1, 6) })
}

/// Corners on a coarse grid, many of them repeated, or level with the one before.
fn corners(dice: &mut Dice, count: usize) -> Vec<[i32; 2]> {
    let mut corners: Vec<[i32; 2]> = Vec::new();
    while corners.len() < count {
        let [x, y] = on_grid(dice);
        corners.push(match (corners.last(), dice.below(6)) {
            (Some(_), 0) => dice.pick(&corners),
            (Some(last), 1 | 2) => [x, last[1]],
            (Some(last), 3) => [last[0], y],
            _ => [x, y],
        });
    }
    corners
}

/// A rectangle's outline, which may end on its first corner.
fn rectangle(dice: &mut Dice) -> Vec<[i32; 2]> {
    let ([left, bottom], [right, top]) = (on_grid(dice), on_grid(dice));
    let outline = [[left, bottom], [left, top], [right, top], [right, bottom], [left, bottom]];
    outline[..dice.pick(&[4, 5])].to_vec()
}

/// Short steps along the axes, so that each piece of a long primitive shows. It ends level with its
/// start, so that the last line of a loop lies along an axis too.
fn walk(dice: &mut Dice, count: usize) -> Vec<[i32; 2]> {
    let start = [(); 2].map(|()| dice.int(16, 48));
    let mut at = start;
    let mut step = |number: usize| {
        let axis = dice.below(2);
        match count - number {
            1 => at[axis] = start[axis],
            _ if number > 0 => at[axis] = (at[axis] + dice.int(-4, 4)).clamp(9, 55),
            _ => {}
        }
        at
    };
    (0..count).map(&mut step).collect()
}

fn state(dice: &mut Dice) -> State {
    let [flat, depth_test, lighting, culling, stipple] = [3, 4, 4, 8, 6].map(|n| dice.one_in(n));
    State { flat, depth_test, lighting, culling, stipple }
}

fn shape(dice: &mut Dice, state: State, modes: &[u32], is_glyph: bool) -> Shape {
    let vertices = match dice.below(40) {
        0 => {
            let count = dice.pick(&THRESHOLDS) + dice.int(-2, 2);
            walk(dice, count as usize)
        }
        1..=8 => rectangle(dice),
        _ => {
            let count = dice.pick(&[0, 1, 2, 3, 3, 3, 4, 4, 5, 6, 7, 8, 9, 9, 10]);
            corners(dice, count)
        }
    };
    let way = match dice.pick(&[Way::BeginEnd, Way::Materials, Way::Arrays, Way::Elements]) {
        way if is_glyph || (way == Way::Materials && !state.lighting) => Way::BeginEnd,
        way => way,
    };
    let mut color = || [dice.int(1, 255) as u8, dice.int(0, 255) as u8, 0, 255];
    let colors = match way {
        _ if is_glyph => Vec::new(),
        Way::BeginEnd if color()[1] < 128 => vec![color(); vertices.len()],
        _ => vertices.iter().map(|_| color()).collect(),
    };
    let advance = if dice.one_in(3) { [dice.int(-1, 1), dice.int(-1, 1)] } else { [0; 2] };
    Shape { state, mode: dice.pick(modes), way, vertices, colors, advance }
}

impl Scene {
    pub fn new(seed: u64) -> Self {
        let dice = &mut Dice::new(seed);
        let lists = dice.pick(&[Lists::None, Lists::None, Lists::OneForAll, Lists::OneForEach]);
        let are_glyphs = lists == Lists::OneForEach && dice.one_in(2);
        let modes = dice.pick(&[&MODES[..], &MODES, &MODES[1..4], &MODES[4..], &MODES[4..]]);
        let mut now = if dice.one_in(2) { State::default() } else { state(dice) };
        let next = |_| {
            if dice.one_in(8) {
                now = state(dice);
            }
            shape(dice, now, modes, are_glyphs)
        };
        let shapes = (0..1 + seed % 6).map(next).collect();
        Self { shapes, lists, counts: dice.one_in(2) }
    }
}
