//! All that a program leaves behind, and how far two such outcomes differ.

use super::program::{SURFACE, Step};
use crate::support::*;

const DEPTH_COMPONENT: u32 = 0x1902;
pub const STENCIL_INDEX: u32 = 0x1901;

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
        let switches =
            state::switches().into_iter().filter(|&name| name != SHARED_TEXTURE_PALETTE_EXT);
        let mut queries: Vec<_> = names
            .chain(switches)
            .map(|name| (name, written(|out| glGetFloatv(name, out))))
            .collect();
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

    /// What differs: a colour, a depth or a stencil value at all, or a query by more than rounding.
    pub fn difference(&self, other: &Self) -> Option<String> {
        self.difference_beyond(other, 0)
    }

    /// The same, but a colour's components may differ by `bound` in 255.
    pub fn difference_beyond(&self, other: &Self, bound: u8) -> Option<String> {
        let near = |(a, b): (&f32, &f32)| (a - b).abs() <= 1e-5 * b.abs().max(1.0);
        for ((name, ours), (_, theirs)) in self.queries.iter().zip(&other.queries) {
            if ours.len() != theirs.len() || !ours.iter().zip(theirs).all(near) {
                return Some(format!("query {name:#x}: {ours:?} against {theirs:?}"));
            }
        }
        let at = |outcome: &Self, n: usize| {
            (outcome.colors[n], outcome.depths[n] >> 8, outcome.stencils[n])
        };
        let differs = |&n: &usize| {
            let (a, b) = (at(self, n), at(other, n));
            a.0.iter().zip(b.0).any(|(a, b)| a.abs_diff(b) > bound) || (a.1, a.2) != (b.1, b.2)
        };
        let wrong: Vec<usize> = (0..self.colors.len()).filter(differs).collect();
        let &first = wrong.first()?;
        let (ours, theirs) = (at(self, first), at(other, first));
        Some(format!("{} pixels; number {first} is {ours:?} against {theirs:?}", wrong.len()))
    }
}

/// The steps that lead to the first difference that `compare` finds, if it finds one.
pub fn disagreement(steps: &[Step], compare: impl Fn(&[Step]) -> Option<String>) -> Option<String> {
    compare(steps)?;
    let (mut pair, mut story, mut ends) = (None, Vec::new(), Vec::new());
    for (place, Step { text, .. }) in steps.iter().enumerate() {
        pair = pair.or(text.starts_with("glBegin").then_some(place));
        let first = pair.unwrap_or(place);
        if pair.is_none() || text.starts_with("glEnd") {
            let count = |start| {
                steps[first..place].iter().filter(|step| step.text.starts_with(start)).count()
            };
            story.push(match pair.take() {
                Some(_) => {
                    let (vertices, materials) = (count("glVertex"), count("glMaterial"));
                    format!("{} {vertices} vertices, {materials} materials", steps[first].text)
                }
                None => text.clone(),
            });
            ends.push(place + 1);
        }
    }
    let last = ends.partition_point(|&end| compare(&steps[..end]).is_none());
    Some(format!("{}\n=> {:?}", story[..=last].join("\n"), compare(&steps[..ends[last]])))
}

/// Fails with the story of each seed for which `check` has one.
pub fn assert_all_agree(seeds: std::ops::Range<u64>, check: impl Fn(u64) -> Option<String>) {
    let stories: Vec<String> =
        seeds.filter_map(|seed| Some(format!("{} for seed {seed}", check(seed)?))).collect();
    assert!(stories.is_empty(), "{}", stories.join("\n\n"));
}
