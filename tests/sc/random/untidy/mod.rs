//! Thousands of small, untidy frames, each against a reference that owes nothing to the layer or
//! to a driver.

mod draw;
mod reference;
mod scene;

use reference::Reference;
use scene::{SURFACE, Scene, Shape};

use super::dice::seeds;
use super::outcome::{STENCIL_INDEX, hidden_buffer};
use crate::support::*;

const FRAMES: u64 = 3000;

fn setup() -> Setup {
    Setup::new().size(SURFACE, SURFACE).limit(GLSC_LIST_MEMORY, 4 << 20)
}

/// What is wrong with the picture of `drawn`, as one of `meant`.
fn fault(drawn: &Scene, meant: &Scene) -> Option<String> {
    draw::draw(drawn);
    let counts = drawn.counts.then(|| hidden_buffer(STENCIL_INDEX, SURFACE));
    let colors = pixels(SURFACE, SURFACE);
    host::take_calls();
    Reference::of(meant).fault(&colors, counts.as_deref())
}

/// What is wrong with a seed's frame, told with as few of its primitives as show the fault.
fn story(seed: u64) -> Option<String> {
    let mut scene = Scene::new(seed);
    let mut found = fault(&scene, &scene)?;
    for number in (0..scene.shapes.len()).rev() {
        let mut fewer = scene.clone();
        fewer.shapes.remove(number);
        if let Some(still) = fewer.shapes.first().and_then(|_| fault(&fewer, &fewer)) {
            (scene, found) = (fewer, still);
        }
    }
    let shapes = scene.shapes.iter().map(|Shape { state, mode, way, vertices, .. }| {
        let first = &vertices[..vertices.len().min(10)];
        format!("\n  mode {mode} by {way:?}, {state:?}, {} from {first:?}", vertices.len())
    });
    Some(format!("seed {seed}, lists {:?}: {found}{}", scene.lists, shapes.collect::<String>()))
}

/// Draws all frames on one context, so that each meets what the earlier ones left in the driver.
fn assert_all_right(first_seed: u64) {
    draw::prepare();
    let stories: Vec<String> = seeds(FRAMES).filter_map(|seed| story(first_seed + seed)).collect();
    assert!(stories.is_empty(), "{} are wrong:\n{}", stories.len(), stories.join("\n"));
}

/// @relation(HLR-BEGIN-MODE, LLR-DRAW, DR-FAST-PICTURE, DR-DRIVER-FAULTS, scope=function)
#[test]
fn every_untidy_frame_is_right() {
    setup().run(|| assert_all_right(0));
}

/// @relation(HLR-BEGIN-MODE, LLR-DRAW, DR-FAST-PICTURE, DR-DRIVER-FAULTS, scope=function)
#[test]
fn every_untidy_frame_is_right_where_draws_may_not_wait() {
    setup().limit(GLSC_JOIN_DRAWS, 0).run(|| assert_all_right(1 << 32));
}

#[test]
fn the_reference_notices_a_lost_vertex_and_an_added_one() {
    let _sc = setup().start();
    draw::prepare();
    let (mut tried, mut noticed) = (0, [0; 2]);
    for whole in (0..600).map(Scene::new).filter(|scene| scene.counts) {
        let mut short = whole.clone();
        let last = short.shapes.last_mut().unwrap();
        if last.vertices.pop().is_some() {
            last.colors.pop();
            tried += 1;
            noticed[0] += usize::from(fault(&short, &whole).is_some());
            noticed[1] += usize::from(fault(&whole, &short).is_some());
        }
    }
    // The rest lose a piece that is incomplete, flat or culled.
    assert!(noticed.iter().all(|&count| count > tried / 3), "{noticed:?} of {tried}");
}
