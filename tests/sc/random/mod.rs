//! Seeded random programs, run two ways that must agree. GLSC_TEST_SEEDS sets how many.
//!
//! For many seeds set GALLIUM_DRIVER=softpipe, as `make test-suite` does. llvmpipe compiles code for
//! each new state, which takes over a second for each seed.

pub mod dice;
mod geometry;
mod maps;
mod materials;
pub mod outcome;
mod palettes;
mod program;
mod untidy;

use dice::{Dice, seeds};
use outcome::{Outcome, assert_all_agree, disagreement, run};
use program::{SURFACE, Scope, Step, program};

use crate::support::*;

/// In 255. The layer makes other calls than a direct program does, and OpenGL lets a driver round a
/// lit colour differently for them.
const LIGHTING_BOUND: u8 = 1;

fn enables(step: &Step, capability: u32) -> bool {
    step.text == format!("glEnable({capability},)")
}

fn setup() -> Setup {
    Setup::new().size(SURFACE, SURFACE)
}

fn everything() -> Scope {
    Scope { lighting: true, rotation: true, add: Host::chosen().has_add(), faults_of_mesa: true }
}

fn outcome_of(steps: &[Step]) -> Outcome {
    run(steps);
    Outcome::take()
}

/// The commands that state the current values again.
fn restatement() -> impl Fn() {
    let (active, color, normal) =
        (integer(ACTIVE_TEXTURE) as u32, floats::<4>(CURRENT_COLOR), floats::<3>(CURRENT_NORMAL));
    let coords = [TEXTURE0, TEXTURE1].map(|unit| {
        glActiveTexture(unit);
        (unit, floats::<4>(CURRENT_TEXTURE_COORDS))
    });
    glActiveTexture(active);
    move || {
        glColor4fv(&color);
        glNormal3fv(&normal);
        coords.iter().for_each(|(unit, coords)| glMultiTexCoord2fv(*unit, coords));
    }
}

/// For Mesa with no layer, with calls added that change no picture. It can lose a primitive that
/// follows an empty one, give a first vertex wrong values if only later ones state theirs, and keep
/// a glMaterial in place of the current colour when COLOR_MATERIAL is enabled right after it.
fn outcome_on_mesa(steps: &[Step]) -> Outcome {
    for step in steps {
        let restate = step.text.starts_with("glBegin").then(restatement);
        (step.run)();
        restate.inspect(|restate| restate());
        step.text.starts_with("glEnd").then(glFinish);
        if enables(step, COLOR_MATERIAL) {
            glDisable(COLOR_MATERIAL);
            glEnable(COLOR_MATERIAL);
        }
    }
    Outcome::take()
}

#[test]
fn the_programs_draw_varied_pictures() {
    let variety = |seed| setup().run(|| outcome_of(&program(seed, everything()))).variety();
    assert!((0..8).filter(|&seed| variety(seed) > 100).count() >= 6);
}

/// @relation(LLR-LAZY-STATE, LLR-DRAW, LLR-MATRIX, HLR-QUERY-STATE, scope=function)
#[test]
fn legal_programs_give_the_pixels_and_queries_of_desktop_opengl() {
    assert_all_agree(seeds(8), |seed| {
        let scope = Scope { lighting: true, rotation: false, add: true, faults_of_mesa: false };
        let steps = program(seed, scope);
        disagreement(&steps, |steps| {
            let layer = setup().host(Host::mesa()).run(|| outcome_of(steps));
            let desktop = setup().run_on_desktop(|| outcome_on_mesa(steps));
            let is_lit = steps.iter().any(|step| enables(step, LIGHTING));
            layer.difference_beyond(&desktop, if is_lit { LIGHTING_BOUND } else { 0 })
        })
    });
}

/// @relation(DR-FAST-PICTURE, HLR-INVARIANCE, scope=function)
#[test]
fn the_fast_paths_change_no_pixel() {
    assert_all_agree(seeds(8), |seed| {
        let lighting = seed % 2 == 0;
        let steps = program(1_000_000 + seed, Scope { lighting, ..everything() });
        // Every third seed leaves joining off, as for a program with its own host context.
        let fast = setup().fast(true).limit(GLSC_JOIN_DRAWS, (seed % 3 != 0).into());
        disagreement(&steps, |steps| {
            let plain = setup().fast(false).run(|| outcome_of(steps));
            fast.run(|| outcome_of(steps)).difference(&plain)
        })
    });
}

/// @relation(HLR-LIST-CALL, HLR-LIST-DATA, LLR-COMMAND-TABLE, LLR-LIST-FORMAT, scope=function)
#[test]
fn a_program_in_a_list_does_exactly_what_it_does_directly() {
    assert_all_agree(seeds(6), |seed| {
        disagreement(&program(2_000_000 + seed, everything()), |steps| {
            let listed = setup().run(|| {
                compile(1, || run(steps));
                call(1);
                Outcome::take()
            });
            listed.difference(&setup().run(|| outcome_of(steps)))
        })
    });
}

/// Calls that desktop OpenGL takes, and that would show if they got through.
#[rustfmt::skip]
const ILLEGAL: &[fn()] = &[
    || glBegin(7_u32), // QUADS
    || glEnable(0x0B60_u32), // FOG
    || glEnable(DITHER),
    || glEnable(LIGHT0 + 2),
    || glMatrixMode(0x1702_u32), // TEXTURE
    || glBlendFunc(SRC_ALPHA, ONE),
    || glDepthFunc(GREATER),
    || glAlphaFunc(GREATER, 0.5),
    || glMaterialfv(FRONT, EMISSION, &[1.0, 0.0, 0.0, 1.0]),
    || glLightfv(LIGHT0, POSITION, &[0.0, 0.0, 1.0, 1.0]),
    || glActiveTexture(TEXTURE0 + 2),
    || glMultiTexCoord2f(TEXTURE0 + 2, 1.0, 1.0),
    || parameter(TEXTURE_WRAP_S, 0x2900), // CLAMP
    || image(0, RGBA, [32, 32], NULL),
    || image(0, RGBA, [3, 3], NULL),
    || glVertexPointer(4, FLOAT, 0, NULL),
    || glColorPointer(4, FLOAT, 32, NULL),
    || glDrawPixels(4, 4, RGB, UNSIGNED_BYTE, &[0x55_u8; 64]),
    || glDrawArrays(9_u32, 0, 3), // POLYGON
    || glPixelStorei(0x0CF2_u32, 3), // UNPACK_ROW_LENGTH
    || glClear(COLOR_BUFFER_BIT | 0x0200), // ACCUM_BUFFER_BIT
    || glNewList(1_u32, 0x1301_u32), // COMPILE_AND_EXECUTE
];

/// @relation(HLR-ERROR-NO-EFFECT, LLR-TOKEN-TYPES, scope=function)
#[test]
fn illegal_calls_mixed_in_change_nothing() {
    assert_all_agree(seeds(6), |seed| {
        disagreement(&program(3_000_000 + seed, everything()), |steps| {
            let mixed = setup().run(|| {
                let (mut dice, mut refused) = (Dice::new(seed), 0);
                for (place, step) in steps.iter().enumerate() {
                    (step.run)();
                    // By then every texture has its size.
                    if place > 32 && dice.one_in(4) {
                        dice.pick(ILLEGAL)();
                        refused += 1;
                    }
                }
                assert_eq!(take_diagnostics().len(), refused);
                assert_eq!(glGetError() != NO_ERROR, refused > 0);
                Outcome::take()
            });
            mixed.difference(&setup().run(|| outcome_of(steps)))
        })
    });
}
