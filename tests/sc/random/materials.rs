//! Random changes of the colour, the material and its tracking, against section 2.13.3's rule.

use super::dice::{Dice, seeds};
use crate::support::*;

/// Each way in which a point can reach the host: in a pair, and from arrays short and long.
fn draw(way: usize) {
    match way {
        0 => dot(0, 0),
        1 => glDrawArrays(POINTS, 0, 1),
        _ => glDrawArrays(POINTS, 0, 200),
    }
}

/// @relation(HLR-COLOR-MATERIAL, HLR-MATERIAL, LLR-LAZY-STATE, scope=function)
#[test]
fn every_draw_has_the_diffuse_colour_that_tracking_has_left() {
    for seed in seeds(2) {
        let _sc = canvas();
        let (dice, points) = (&mut Dice::new(seed), [[0.5_f32; 2]; 200]);
        glVertexPointer(2, FLOAT, 0, &points);
        glEnableClientState(VERTEX_ARRAY);
        [LIGHTING, LIGHT0].into_iter().for_each(glEnable);
        glLightModelfv(LIGHT_MODEL_AMBIENT, &[0.0; 4]);
        glMaterialfv(FRONT_AND_BACK, DIFFUSE, &[1.0; 4]);
        let (mut current, mut diffuse, mut tracking) = (WHITE, WHITE, false);
        let mut story = Vec::new();
        for _ in 0..1500 {
            let (step, chosen) = (dice.below(7), dice.pick(&[RED, GREEN, BLUE]));
            story.push((step, chosen));
            match step {
                0 => {
                    current = chosen;
                    color(current);
                }
                1 => {
                    diffuse = chosen;
                    glMaterialfv(FRONT_AND_BACK, DIFFUSE, &chosen.map(|c| f32::from(c) / 255.0));
                }
                2 => {
                    tracking = !tracking;
                    if tracking { glEnable(COLOR_MATERIAL) } else { glDisable(COLOR_MATERIAL) }
                }
                // It has the material sent, with no primitive after it.
                3 => glRasterPos3f(0, 0, 0),
                way => draw(way - 4),
            }
            diffuse = if tracking { current } else { diffuse };
            if step >= 4 && dice.one_in(2) {
                let last = &story[story.len().saturating_sub(12)..];
                assert_eq!(pixel(0, 0), diffuse, "seed {seed}, tracking {tracking}: {last:?}");
            }
        }
    }
}
