//! All that a program leaves behind, and how far two such outcomes differ.

use super::program::{SURFACE, Step};
use crate::support::*;

const DEPTH_COMPONENT: u32 = 0x1902;
const STENCIL_INDEX: u32 = 0x1901;

#[derive(PartialEq)]
pub struct Outcome {
    colors: Vec<Color>,
    depths: Vec<u32>,
    stencils: Vec<u32>,
    queries: Vec<(u32, Vec<f32>)>,
}

/// SC reads neither depth nor stencil, so these come from Mesa, behind the layer's back.
pub fn hidden_buffer(format: u32, side: i32) -> Vec<u32> {
    glFinish();
    let mut out = vec![0_u32; (side * side) as usize];
    direct(|| glReadPixels(0, 0, side, side, format, UNSIGNED_INT, &mut out[..]));
    out
}

pub fn depths(side: i32) -> Vec<u32> {
    hidden_buffer(DEPTH_COMPONENT, side)
}

pub fn run(steps: &[Step]) {
    steps.iter().for_each(|step| (step.run)());
}

impl Outcome {
    pub fn take() -> Self {
        assert_eq!(glGetError(), NO_ERROR);
        // Limits are the layer's own, and implementations differ on the bits of a mask that no
        // buffer has.
        let of_state = state::VARIABLES.iter().take_while(|row| row.name != MAX_LIGHTS);
        let names = of_state.filter(|row| row.kind != state::Kind::Mask).map(|row| row.name);
        let switches = state::switches().into_iter().filter(|&name| name != SHARED_TEXTURE_PALETTE_EXT);
        let mut queries: Vec<_> =
            names.chain(switches).map(|name| (name, written(|out| glGetFloatv(name, out)))).collect();
        for name in state::MATERIAL_NAMES {
            queries.push((name, written(|out| glGetMaterialfv(FRONT, name, out))));
        }
        for name in state::LIGHT_NAMES {
            queries.push((name, [light(LIGHT0, name), light(LIGHT1, name)].concat()));
        }
        for name in state::TEXTURE_NAMES {
            queries.push((name, vec![texture_parameter(name) as f32]));
        }
        queries.push((TEXTURE_ENV_MODE, vec![environment_mode() as f32]));
        queries.push((TEXTURE_ENV_COLOR, environment_color().to_vec()));
        let stencils = hidden_buffer(STENCIL_INDEX, SURFACE);
        Self { colors: pixels(SURFACE, SURFACE), depths: depths(SURFACE), stencils, queries }
    }

    /// The number of different colours. A program that draws nothing has one.
    pub fn variety(&self) -> usize {
        self.colors.iter().collect::<std::collections::HashSet<_>>().len()
    }

    /// What differs: a colour by more than `colors` of 255, a depth by more than `depths` of 2^24,
    /// a stencil value at all, or a query by more than rounding.
    pub fn difference(&self, other: &Self, colors: u8, depths: u32) -> Option<String> {
        let near = |(a, b): (&f32, &f32)| (a - b).abs() <= 1e-5 * b.abs().max(1.0);
        for ((name, ours), (_, theirs)) in self.queries.iter().zip(&other.queries) {
            if ours.len() != theirs.len() || !ours.iter().zip(theirs).all(near) {
                return Some(format!("query {name:#x}: {ours:?} against {theirs:?}"));
            }
        }
        let at = |outcome: &Self, n: usize| (outcome.colors[n], outcome.depths[n] >> 8, outcome.stencils[n]);
        let differs = |&n: &usize| {
            let (a, b) = (at(self, n), at(other, n));
            a.0.iter().zip(b.0).any(|(a, b)| a.abs_diff(b) > colors) || a.1.abs_diff(b.1) > depths || a.2 != b.2
        };
        let wrong: Vec<usize> = (0..self.colors.len()).filter(differs).collect();
        let &first = wrong.first()?;
        let (ours, theirs) = (at(self, first), at(other, first));
        Some(format!("{} pixels; number {first} is {ours:?} against {theirs:?}", wrong.len()))
    }
}

/// Fails, naming the first step after which they differ, if `compare` finds a difference.
pub fn assert_same(seed: u64, steps: &[Step], compare: impl Fn(&[Step]) -> Option<String>) {
    if compare(steps).is_none() {
        return;
    }
    let mut in_pair = false;
    let mut ends = Vec::new();
    for (place, step) in steps.iter().enumerate() {
        in_pair = (in_pair || step.text.starts_with("glBegin")) && !step.text.starts_with("glEnd");
        ends.extend((!in_pair).then_some(place + 1));
    }
    let end = ends[ends.partition_point(|&end| compare(&steps[..end]).is_none())];
    let brief = steps[..end].iter().map(|step| step.text.as_str()).filter(|text| !text.starts_with("glVertex"));
    let story: Vec<&str> = brief.collect();
    let story = story[story.len().saturating_sub(150)..].join("\n");
    panic!("{story}\nseed {seed}, after step {end}: {:?}", compare(&steps[..end]));
}
