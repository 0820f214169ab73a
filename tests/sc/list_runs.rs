//! The quick replay of a list's vertices, against the same list with the fast paths off.

use crate::random::dice::Dice;
use crate::support::*;

const SIDE: i32 = 32;

/// A primitive that spans many blocks, with a value set before most vertices. `unit` is the
/// highest that it names.
fn mesh(mode: u32, vertices: i32, unit: i32) {
    let dice = &mut Dice::new(vertices as u64);
    glBegin(mode);
    for _ in 0..vertices {
        match dice.int(0, 4) {
            0 => glColor4fv(&dice.reals::<4>(0.0, 1.0)),
            1 => glNormal3fv(&dice.reals::<3>(-1.0, 1.0)),
            2 => glMultiTexCoord2f(TEXTURE0 + dice.int(0, unit) as u32, dice.real(0.0, 1.0), 0.25),
            _ => (),
        }
        glVertex3f(dice.real(0.0, 32.0), dice.real(0.0, 32.0), dice.real(-1.0, 1.0));
    }
    glEnd();
}

/// All that a call of the list leaves behind.
fn outcome(setup: &Setup, fast: bool, list: impl FnOnce()) -> impl PartialEq {
    let _session = setup.clone().fast(fast).size(SIDE, SIDE).canvas();
    compile(1, list);
    use_texture(1);
    image(0, RGBA, [2, 1], &[WHITE, YELLOW]);
    [LIGHTING, LIGHT0, COLOR_MATERIAL].into_iter().for_each(glEnable);
    call(1);
    let used = [GLSC_LIST_COMMANDS, GLSC_TEXTURE_UNITS].map(usage);
    let errors = (glGetError(), glGetError(), take_diagnostics());
    let current = (floats::<4>(CURRENT_COLOR), floats::<3>(CURRENT_NORMAL));
    (pixels(SIDE, SIDE), used, errors, current, floats::<4>(CURRENT_TEXTURE_COORDS))
}

/// @relation(LLR-FAST-RUNS, scope=function)
#[test]
fn a_run_of_vertices_does_what_its_commands_do() {
    // Units past the second are refused, and the longer meshes outgrow the layer's buffer.
    let setup = Setup::new().limit(GLSC_TEXTURE_UNITS, 2);
    let meshes = [(POINTS, 2500, 0), (TRIANGLE_STRIP, 1100, 1), (LINES, 200, 2), (LINES, 200, 3)];
    for (mode, vertices, unit) in meshes {
        let [fast, plain] =
            [true, false].map(|fast| outcome(&setup, fast, move || mesh(mode, vertices, unit)));
        assert!(fast == plain, "{vertices} vertices, unit {unit}");
    }
}

/// @relation(LLR-FAST-RUNS, DR-LIMIT-COMMANDS, scope=function)
#[test]
fn a_run_of_vertices_stops_at_the_command_limit() {
    for limit in [3, 30, 33, 34, 35, 64, 65, 66, 67, 120] {
        let _session = Setup::new().limit(GLSC_LIST_COMMANDS, limit).size(128, 1).canvas();
        let row: Vec<_> = (0..128).map(|x| [x as f32 + 0.5, 0.5]).collect();
        compile(1, || primitive(POINTS, &row));
        call(1);
        assert_eq!(glGetError(), OUT_OF_MEMORY);
        // The call and glBegin count too.
        let drawn = pixels(128, 1).into_iter().take_while(|&pixel| pixel == WHITE).count();
        assert_eq!(drawn as i32, limit - 2);
    }
}
