//! Which parts of a list are meshes, what a call of one leaves behind, and which are out of view.

use crate::support::meshes::*;
use crate::support::*;

fn culling() -> Setup {
    with_host_lists().limit(GLSC_HOST_LIST_MEMORY, 0)
}

/// What the host gets of a list that is called far to the right of the view.
fn steps_out_of_view(list: impl FnOnce()) -> Vec<&'static str> {
    let _sc = culling().canvas();
    glTranslatef(1000, 0, 0);
    compile(1, list);
    host_steps(|| call(1))
}

fn array_of(count: i32) {
    let positions: Vec<_> = (0..count).map(centre).collect();
    glEnableClientState(VERTEX_ARRAY);
    glVertexPointer(2, FLOAT, 0, &positions);
    glDrawArrays(POINTS, 0, count);
}

/// @relation(DR-FAST-MESHES, LLR-FAST-MESHES, scope=function)
#[test]
fn a_mesh_is_a_run_of_whole_primitives_with_24_vertices() {
    // The colour keeps a list from being a glyph.
    let in_parts = |between: fn()| {
        steps_out_of_view(|| {
            color(RED);
            points(12);
            between();
            array_of(12);
        })
    };
    let values = [|| (), || color(GREEN), || glNormal3f(1, 0, 0), || primitive(POINTS, &[])];
    values.into_iter().for_each(|between| assert_eq!(in_parts(between), NOTHING));
    let others = [|| glTranslatef(1, 0, 0), || call(2), || rect(0, 0, 1, 1), || array_of(0)];
    others.into_iter().for_each(|between| assert_eq!(in_parts(between), SENT));
    assert_eq!(steps_out_of_view(|| array_of(23)), SENT);
    assert_eq!(steps_out_of_view(|| array_of(24)), NOTHING);
}

/// @relation(LLR-FAST-MESHES, scope=function)
#[test]
fn a_mesh_is_found_behind_every_command_and_every_refusal() {
    let _sc = culling().canvas();
    commands::define_called_lists();
    let in_lists = commands::ALL.iter().filter(|it| it.class != commands::Class::Bracket);
    let refused: fn() -> bool = || {
        glEnable(FOG);
        false
    };
    for command in in_lists.map(|command| command.call).chain([refused]) {
        compile(900, || {
            command();
            glMatrixMode(PROJECTION);
            glLoadIdentity();
            glTranslatef(1000, 0, 0);
            points(500);
        });
        let draws = host::calls_of("glDrawArrays", || call(900));
        assert!(draws.iter().all(|arguments| arguments[2] != 500.0));
        while glGetError() != NO_ERROR {}
    }
}

/// @relation(LLR-FAST-MESHES, scope=function)
#[test]
fn a_primitive_with_a_material_or_a_coordinate_that_is_not_finite_is_no_mesh() {
    let inside = [
        || glMaterialfv(FRONT_AND_BACK, EMISSION, &[1.0; 4]),
        || glVertex2f(f32::NAN, 0),
        || glVertex3f(0, 0, f32::NEG_INFINITY),
    ];
    for command in inside {
        let list = || {
            glBegin(POINTS);
            (0..200).for_each(|index| glVertex2fv(&centre(index)));
            command();
            glEnd();
        };
        assert_eq!(steps_out_of_view(list), SENT);
    }
}

/// All that a call of a list of meshes leaves behind, in view or out of it.
fn outcome(setup: &Setup, fast: bool, shift: i32) -> impl PartialEq + std::fmt::Debug {
    let _sc = setup.clone().fast(fast).canvas();
    compile(2, || array_of(100));
    compile(1, || {
        glBegin(POINTS);
        for index in 100..200 {
            glColor4f(index as f32 / 256.0, 1, 0, 1);
            glMultiTexCoord2f(TEXTURE1, index, 2);
            glVertex2fv(&centre(index));
        }
        glNormal3f(3, 4, 5);
        glEnd();
        call(2);
        glMultiTexCoord2f(TEXTURE0, 6, 7);
        array_of(120);
    });
    glTranslatef(shift, 0, 0);
    let after_call = |_| {
        glColor4f(1, 0, 0, 1);
        glNormal3f(0, 1, 0);
        call(1);
        let coords = [TEXTURE1, TEXTURE0].map(|unit| {
            glActiveTexture(unit);
            floats::<4>(CURRENT_TEXTURE_COORDS)
        });
        let used = [GLSC_LIST_COMMANDS, GLSC_LIST_WORK, GLSC_TEXTURE_UNITS].map(usage);
        let errors = (glGetError(), glGetError(), take_diagnostics());
        (floats::<4>(CURRENT_COLOR), floats::<3>(CURRENT_NORMAL), coords, used, errors)
    };
    ([(); 3].map(after_call), pixels(WIDE, 4))
}

/// @relation(DR-FAST-MESHES, DR-FAST-CULLING, DR-LIMIT-COMMANDS, DR-LIMIT-WORK, scope=function)
#[test]
fn a_mesh_sets_the_current_values_and_meets_the_limits_as_its_commands_do() {
    let setup = with_host_lists();
    // The first mesh ends with command 304, and with 6,126 units of work or a little more.
    let commands =
        [2, 150, 303, 304, 305, 306, 307, 308, 309].map(|most| (GLSC_LIST_COMMANDS, most));
    let work = [60, 3000, 6105, 6106, 6125, 6126, 8000, 9000].map(|most| (GLSC_LIST_WORK, most));
    let others = [(GLSC_TEXTURE_UNITS, 1), (GLSC_LIST_NESTING, 1), (GLSC_LISTS, 2)];
    for (key, value) in commands.into_iter().chain(work).chain(others) {
        for shift in [0, 1000] {
            let setup = setup.clone().limit(key, value);
            let [fast, plain] = [true, false].map(|fast| outcome(&setup, fast, shift));
            assert_eq!(fast, plain, "{key:#x} {value} {shift}");
        }
    }
}

/// @relation(DR-FAST-MESHES, DR-LIMIT-WORK, scope=function)
#[test]
fn the_draw_whose_state_passes_the_work_limit_is_the_last_to_run() {
    // The call of the list is 1 unit, the draw 1, and a change of the modes 256.
    for (limit, drawn) in [(1, 0), (2, 100), (257, 100), (258, 100)] {
        let _sc = with_host_lists().limit(GLSC_LIST_WORK, limit).canvas();
        compile(1, || [100, 200].into_iter().for_each(array_of));
        glLineWidth(2);
        raises(OUT_OF_MEMORY, || call(1));
        assert_eq!(count_of(WHITE), drawn, "{limit}");
    }
}

/// @relation(DR-FAST-MESHES, HLR-LIST-ERRORS, scope=function)
#[test]
fn a_mesh_that_is_called_inside_a_primitive_is_refused_command_by_command() {
    let _sc = culling().canvas();
    compile(1, || points(100));
    glBegin(POINTS);
    raises(INVALID_OPERATION, || call(1));
    assert_eq!(count_of(WHITE), 100);
}

/// @relation(DR-FAST-MESHES, scope=function)
#[test]
fn meshes_for_which_there_is_no_room_are_run_and_a_redefinition_frees_the_room() {
    let _sc = culling().limit(GLSC_LISTS, 2).canvas();
    let rows = |count: i32| {
        for _ in 0..count {
            points(WIDE);
            glTranslatef(0, 1, 0);
        }
    };
    compile(1, || rows(5));
    call(1);
    assert_eq!(count_of(WHITE), 5 * WIDE as usize);
    glTranslatef(1000, 0, 0);
    assert_eq!(host_steps(|| call(1)), SENT);
    compile(1, || rows(2));
    assert_eq!(host_steps(|| call(1)), NOTHING);
}

/// @relation(DR-FAST-CULLING, LLR-FAST-BOUNDS, scope=function)
#[test]
fn a_mesh_is_culled_beyond_each_plane_and_not_before() {
    let _sc = culling().start();
    glMatrixMode(PROJECTION);
    glFrustumf(-1, 1, -1, 1, 1, 9);
    glMatrixMode(MODELVIEW);
    // A cube of side 2 about the origin.
    compile(1, || {
        glBegin(TRIANGLES);
        (0..120)
            .for_each(|n| glVertex3fv(&[1, 2, 4].map(|bit| if n & bit == 0 { -1.0 } else { 1.0 })));
        glEnd();
    });
    // The sides are 7 from the centre of a cube 5 deep, and the fringe adds 4/64 of 6.
    let axes = [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]];
    let sides = axes.map(|[x, y]| [6.9, 7.5].map(|far| [x * far, y * far, -5.0]));
    let depths = [[-0.1, 0.1], [-9.9, -10.1]].map(|pair| pair.map(|z| [0.0, 0.0, z]));
    for [touching, clear] in sides.into_iter().chain(depths) {
        let steps = [touching, clear].map(|[x, y, z]| {
            glLoadIdentity();
            glTranslatef(x, y, z);
            host_steps(|| call(1))
        });
        assert_eq!(steps, [&SENT[..], &NOTHING], "{clear:?}");
    }
    glLoadIdentity();
    glScalef(f32::NAN, 1, 1);
    assert_eq!(host_steps(|| call(1)), SENT);
}

/// A driver may draw the part of a wide point or line that reaches into the window, or leave it out.
/// Either way it must be given the chance.
///
/// @relation(DR-FAST-CULLING, LLR-FAST-BOUNDS, scope=function)
#[test]
fn wide_points_and_lines_beside_the_viewport_draw_what_they_do_outside_a_list() {
    let _sc = culling().start();
    glViewport(24, 24, 16, 16);
    pixel_projection();
    glPointSize(12);
    glLineWidth(10);
    for (mode, is_smooth) in [(POINTS, false), (POINTS, true), (LINES, false), (LINES, true)] {
        [POINT_SMOOTH, LINE_SMOOTH].into_iter().for_each(if is_smooth {
            glEnable
        } else {
            glDisable
        });
        let upright = || {
            color(WHITE);
            primitive(mode, &[[0.0, 2.0], [0.0, 14.0]].repeat(12));
        };
        compile(1, upright);
        for x in (-20..=52).map(|half| half as f32 / 2.0) {
            glLoadIdentity();
            glTranslatef(x, 0, 0);
            clear();
            upright();
            let direct = pixels(WIDE, WIDE);
            clear();
            let steps = host_steps(|| call(1));
            assert!(pixels(WIDE, WIDE) == direct, "{mode} {is_smooth} {x}");
            let distance = (x - 8.0).abs() - 8.0;
            assert!(distance > 6.0 || steps == SENT, "{mode} {is_smooth} {x}");
            assert!(distance < 9.0 || steps == NOTHING, "{mode} {is_smooth} {x}");
        }
    }
}

/// The host's sums round by many pixels here, so only it knows whether the mesh is in view.
///
/// @relation(LLR-FAST-BOUNDS, scope=function)
#[test]
fn a_mesh_is_not_culled_where_rounding_could_bring_it_into_view() {
    let _sc = culling().canvas();
    let far = (1 << 26) as f32;
    compile(1, || primitive(POINTS, &[[far, 1.0]; 100]));
    glTranslatef(80.0 - far, 0, 0);
    assert_eq!(host_steps(|| call(1)), SENT);
    glTranslatef(4000, 0, 0);
    assert_eq!(host_steps(|| call(1)), NOTHING);
}
