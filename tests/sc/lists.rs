//! Display lists.

use crate::support::commands::{self, Class};
use crate::support::*;

/// The state and the picture, with a probe drawn so that texture images show.
fn observe() -> (state::Snapshot, Vec<Color>) {
    if is_enabled(TEXTURE_2D) {
        rect(0, 0, 1, 1);
    }
    (state::snapshot(), pixels(SIDE, SIDE))
}

/// @relation(HLR-LIST-DEFINE, HLR-LIST-CALL, HLR-LIST-IMMEDIATE, LLR-COMMAND-TABLE, scope=function)
#[test]
fn each_command_is_recorded_or_run_at_once_as_specified() {
    let directly = {
        let _sc = commands::session();
        let mut last = observe();
        let step = |command: &commands::Command| {
            let answered = (command.call)();
            let before = std::mem::replace(&mut last, observe());
            let visible =
                command.class != Class::Immediate && !command.name.starts_with("glVertex");
            assert!(!visible || before != last, "the sample of {} shows nothing", command.name);
            (answered, last.clone())
        };
        commands::single().map(step).collect::<Vec<_>>()
    };
    let _sc = commands::session();
    for (command, (answered, expected)) in commands::single().zip(directly) {
        let before = (state::snapshot(), pixels(SIDE, SIDE));
        accepted(|| compile(500, || assert_eq!((command.call)(), answered, "{}", command.name)));
        let offset = 500 - integer(LIST_BASE) as u32;
        if command.class == Class::Immediate {
            assert_eq!(expected.0.changes(&state::snapshot()), [""; 0], "{}", command.name);
            // Inside a primitive, a list that held it would be refused.
            glBegin(POINTS);
            call(offset);
            glEnd();
        } else {
            assert!(before == (state::snapshot(), pixels(SIDE, SIDE)), "{} ran", command.name);
            call(offset);
        }
        let got = observe();
        assert_eq!(expected.0.changes(&got.0), [""; 0], "{}", command.name);
        assert!(expected.1 == got.1, "{}", command.name);
        assert_eq!(glGetError(), NO_ERROR, "{}", command.name);
    }
}

/// @relation(HLR-LIST-IMMEDIATE, scope=function)
#[test]
fn flush_finish_and_errors_do_not_wait_for_a_list() {
    let _sc = start();
    compile(1, || {
        assert_eq!(host::calls_of("glFlush", glFlush).len(), 1);
        assert_eq!(host::calls_of("glFinish", glFinish).len(), 1);
        refused(INVALID_VALUE, || glPixelStorei(PACK_ALIGNMENT, 3));
        refused(INVALID_ENUM, || glEnableClientState(FOG));
        // A recorded glBegin does not start a primitive.
        glBegin(POINTS);
        accepted(|| assert_eq!(integer(LIST_BASE), 0));
        glEnd();
    });
    accepted(|| call(1));
}

/// @relation(HLR-LIST-DEFINE, scope=function)
#[test]
fn new_list_and_end_list_must_alternate() {
    let _sc = canvas();
    refused(INVALID_OPERATION, glEndList);
    refused(INVALID_VALUE, || glNewList(0, COMPILE));
    sweep(&[COMPILE], |mode| {
        glNewList(1, mode);
        if mode == COMPILE {
            glEndList();
        }
    });
    compile(1, || {
        dot(0, 0);
        refused(INVALID_OPERATION, || glNewList(2, COMPILE));
        dot(1, 0);
    });
    refused(INVALID_OPERATION, glEndList);
    call(2);
    assert_picture(&[]);
    call(1);
    assert_picture(&["WW"]);
}

/// @relation(HLR-LIST-DEFINE, HLR-LIST-CALL, scope=function)
#[test]
fn a_call_runs_the_latest_definition_under_any_name() {
    let _sc = canvas();
    compile(1, || call(u32::MAX));
    for (x, expected) in [(0, "W"), (2, "..W")] {
        compile(u32::MAX, || dot(x, 0));
        clear();
        call(1);
        assert_picture(&[expected]);
    }
    compile(u32::MAX, || ());
    clear();
    accepted(|| call(1));
    assert_picture(&[]);
}

/// Defines lists that each draw a dot of one colour and step right.
fn glyphs(first: u32) {
    for (offset, paint) in [(0, RED), (1, GREEN), (255, BLUE), (256, YELLOW)] {
        compile(first.wrapping_add(offset), || {
            color(paint);
            dot(0, 0);
            glTranslatef(1, 0, 0);
        });
    }
}

/// @relation(HLR-LIST-CALL, scope=function)
#[test]
fn offsets_are_added_to_the_base_and_unknown_names_skipped() {
    let _sc = canvas();
    glyphs(1000);
    accepted(|| glCallLists(2, UNSIGNED_BYTE, &[0u8, 1]));
    glListBase(1000);
    assert_eq!(integer(LIST_BASE), 1000);
    accepted(|| glCallLists(4, UNSIGNED_BYTE, &[255u8, 7, 0, 1, 1]));
    accepted(|| glCallLists(2, UNSIGNED_INT, &[256u32, 0, 1]));
    accepted(|| glCallLists(0, UNSIGNED_INT, &[1u32]));
    // The sum wraps, as unsigned arithmetic does.
    glListBase(u32::MAX);
    call(1002);
    assert_picture(&["BRGYRG"]);
    sweep(&[UNSIGNED_BYTE, UNSIGNED_INT], |kind| glCallLists(1, kind, &[0u32]));
}

/// @relation(HLR-LIST-CALL, HLR-LIST-DATA, scope=function)
#[test]
fn each_call_reads_the_base_once_when_it_runs() {
    let _sc = canvas();
    glyphs(1000);
    compile(1002, || glListBase(1001));
    let mut offsets = vec![2u8, 0];
    compile(5000, || glCallLists(2, UNSIGNED_BYTE, &offsets));
    offsets.fill(255);
    glListBase(1000);
    glCallLists(2, UNSIGNED_BYTE, &[2u8, 0]);
    call(0);
    glListBase(1000);
    glCallLists(2, UNSIGNED_INT, &[4000u32, 0]);
    assert_picture(&["RGRR"]);
    assert_eq!(integer(LIST_BASE), 1001);
}

/// @relation(HLR-LIST-CALL, HLR-LIST-DATA, LLR-LIST-FORMAT, scope=function)
#[test]
fn a_long_recorded_string_runs_whole() {
    let _sc = start();
    compile(1, || glTranslatef(1, 0, 0));
    compile(2, || glTranslatef(0, 1, 0));
    let names: Vec<u32> = (0..3000).map(|at| 1 + u32::from(at % 3 == 0)).collect();
    compile(3, || {
        glCallLists(3000, UNSIGNED_INT, &names);
        glCallLists(2999, UNSIGNED_BYTE, &names.iter().map(|&name| name as u8).collect::<Vec<_>>());
        glTranslatef(0, 0, 1);
    });
    call(3);
    assert_eq!(floats::<16>(MODELVIEW_MATRIX)[12..15], [3999.0, 2000.0, 1.0]);
}

/// @relation(HLR-LIST-CALL, HLR-CURRENT-COLOR, scope=function)
#[test]
fn state_set_by_a_list_is_current_and_can_be_set_back() {
    let _sc = canvas();
    compile(1, || {
        glBegin(POINTS);
        color(GREEN);
        glVertex2f(1.5, 0.5);
        color(BLUE);
        glEnd();
    });
    color(RED);
    dot(0, 0);
    call(1);
    assert_eq!(floats(CURRENT_COLOR), [0.0, 0.0, 1.0, 1.0]);
    dot(2, 0);
    call(1);
    color(RED);
    dot(3, 0);
    assert_picture(&["RGBR"]);
}

/// @relation(HLR-LIST-CALL, HLR-VERTEX, scope=function)
#[test]
fn vertices_take_what_the_list_has_not_yet_set_from_the_call() {
    let _sc = canvas();
    glLightModelfv(LIGHT_MODEL_AMBIENT, &[0.0; 4]);
    [LIGHTING, LIGHT0, COLOR_MATERIAL].into_iter().for_each(glEnable);
    color(YELLOW);
    compile(1, || {
        glBegin(POINTS);
        glVertex2f(0.5, 0.5);
        glNormal3f(0, 0, 1);
        glVertex2f(1.5, 0.5);
        color(BLUE);
        glVertex2f(2.5, 0.5);
        glEnd();
    });
    for (paint, z, expected) in [(RED, 1, "RRB"), (GREEN, -1, ".GB")] {
        color(paint);
        glNormal3f(0, 0, z);
        call(1);
        assert_picture(&[expected]);
    }
}

/// @relation(HLR-LIST-DEFINE, scope=function)
#[test]
fn a_command_that_would_change_nothing_now_is_still_recorded() {
    let _sc = canvas();
    use_texture(1);
    image(0, RGBA, [1, 1], &RED);
    compile(1, || {
        glBindTexture(TEXTURE_2D, 1);
        glEnable(TEXTURE_2D);
        color(WHITE);
    });
    use_texture(2);
    glDisable(TEXTURE_2D);
    color(GREEN);
    call(1);
    assert_eq!(shade(), RED);
}

/// @relation(HLR-LIST-CALL, HLR-BEGIN-PAIR, scope=function)
#[test]
fn a_primitive_may_span_lists() {
    let _sc = canvas();
    compile(1, || {
        glBegin(POINTS);
        glVertex2f(0.5, 0.5);
    });
    compile(2, || glVertex2f(2.5, 0.5));
    compile(3, || {
        glVertex2f(4.5, 0.5);
        glEnd();
    });
    compile(4, || dot(6, 0));
    accepted(|| {
        call(1);
        glVertex2f(1.5, 0.5);
        glCallLists(2, UNSIGNED_BYTE, &[2u8, 3]);
    });
    assert_picture(&["WWW.W"]);
    // Its glBegin is refused, its vertex joins the open primitive, and its glEnd ends that.
    raises(INVALID_OPERATION, || {
        glBegin(POINTS);
        call(4);
    });
    assert_picture(&["WWW.W.W"]);
}

/// @relation(HLR-LIST-DATA, scope=function)
#[test]
fn client_data_is_copied_when_it_is_compiled() {
    let _sc = canvas();
    let (mut bytes, mut reals) = (vec![0xFFu8, 0, 0, 0xFF], vec![0.5f32, 0.5, 0.0, 1.0]);
    let mut indices = vec![0u8];
    glVertexPointer(2, FLOAT, 0, &reals);
    glEnableClientState(VERTEX_ARRAY);
    compile(1, || {
        glDrawArrays(POINTS, 0, 1);
        glTranslatef(1, 0, 0);
        glDrawElements(POINTS, 1, UNSIGNED_BYTE, &indices);
        glRasterPos3f(1, 0, 0);
        glBitmap(2, 1, 0, 0, 2, 0, bytes.as_ptr());
        glDrawPixels(1, 1, RGBA, UNSIGNED_BYTE, &bytes);
        glColorTableEXT(TEXTURE_2D, RGBA, 1, RGBA, UNSIGNED_BYTE, &bytes);
        glColor4fv(reals.as_ptr());
        glLightfv(LIGHT1, AMBIENT, reals.as_ptr());
    });
    bytes.fill(0);
    reals.fill(7.0);
    indices.fill(1);
    glDisableClientState(VERTEX_ARRAY);
    call(1);
    assert_picture(&["WWWWR"]);
    assert_eq!(palette_bytes(TEXTURE_2D, RGBA), RED);
    assert_eq!([floats(CURRENT_COLOR), light(LIGHT1, AMBIENT)], [[0.5, 0.5, 0.0, 1.0]; 2]);
}

/// @relation(HLR-LIST-DATA, HLR-DRAW-ARRAYS, scope=function)
#[test]
fn a_recorded_draw_keeps_the_arrays_that_were_enabled_then() {
    let _sc = canvas();
    glVertexPointer(2, FLOAT, 0, &[0.5, 0.5]);
    glColorPointer(4, UNSIGNED_BYTE, 0, &RED);
    compile(1, || glDrawArrays(POINTS, 0, 1));
    glEnableClientState(VERTEX_ARRAY);
    compile(2, || glDrawArrays(POINTS, 0, 1));
    glEnableClientState(COLOR_ARRAY);
    color(GREEN);
    accepted(|| call(1));
    assert_picture(&[]);
    call(2);
    assert_picture(&["G"]);
    glDrawArrays(POINTS, 0, 1);
    assert_picture(&["R"]);
    for name in [1, 2] {
        raises(INVALID_OPERATION, || {
            glBegin(POINTS);
            call(name);
            glEnd();
        });
    }
}

/// @relation(HLR-LIST-DATA, HLR-DRAW-PIXELS, HLR-BITMAP, LLR-STRIPS, scope=function)
#[test]
fn large_recorded_images_draw_as_direct_ones_do() {
    let _sc = Setup::new().size(700, 100).canvas();
    let bytes = noise(4096 * 97, 0);
    glClearColor(0, 0, 1, 1);
    let draws: [&dyn Fn(); 3] = [
        &|| glDrawPixels(691, 97, RGBA, UNSIGNED_BYTE, &bytes),
        &|| glBitmap(691, 97, 1.5, -0.5, 4, 1, bytes.as_ptr()),
        &|| glBitmap(32768, 97, 32100, 0, 4, 1, bytes.as_ptr()),
    ];
    for draw in draws {
        compile(1, draw);
        let [directly, listed] = [draw, &|| call(1)].map(|way| {
            clear();
            glRasterPos3f(3, 1, 0);
            way();
            // Shows where the raster position ended.
            glDrawPixels(1, 1, RGBA, UNSIGNED_BYTE, &RED);
            pixels(700, 100)
        });
        assert!(directly == listed && listed.iter().filter(|&&pixel| pixel != BLUE).count() > 500);
    }
}

/// @relation(HLR-LIST-ERRORS, LLR-COMMAND-TABLE, scope=function)
#[test]
fn errors_arise_each_time_the_list_runs() {
    let _sc = start();
    let wrong: [(u32, fn()); 14] = [
        (INVALID_ENUM, || glEnable(FOG)),
        (INVALID_ENUM, || glBegin(QUADS)),
        (INVALID_ENUM, || glBlendFunc(SRC_ALPHA, ONE)),
        (INVALID_ENUM, || glMultiTexCoord2f(TEXTURE2, 0, 0)),
        (INVALID_ENUM, || glCallLists(1, UNSIGNED_SHORT, &[0u32])),
        (INVALID_ENUM, || glLightfv(LIGHT0, EMISSION, &[0.0; 4])),
        (INVALID_ENUM, || glDrawPixels(1, 1, RGB, UNSIGNED_BYTE, &RED)),
        (INVALID_VALUE, || glLineWidth(0)),
        (INVALID_VALUE, || glLoadMatrixf(NULL)),
        (INVALID_VALUE, || glDrawArrays(POINTS, -1, 1)),
        (INVALID_VALUE, || image(0, RGBA, [3, 1], &[RED; 3])),
        (INVALID_OPERATION, || sub_image(0, RGBA, [0, 0, 1, 1], &RED)),
        (INVALID_OPERATION, glEnd),
        (STACK_UNDERFLOW, glPopMatrix),
    ];
    for (error, command) in wrong {
        let direct = refused(error, command);
        accepted(|| {
            compile(1, || {
                command();
                glTranslatef(1, 0, 0);
            })
        });
        glLoadIdentity();
        assert_eq!(
            [raises(error, || call(1)), raises(error, || call(1))],
            [direct.clone(), direct]
        );
        assert_eq!(floats::<16>(MODELVIEW_MATRIX)[12], 2.0);
    }
}

/// @relation(HLR-LIST-ERRORS, scope=function)
#[test]
fn a_recorded_command_is_judged_by_the_state_when_it_runs() {
    let _sc = canvas();
    compile(1, || sub_image(0, RGBA, [1, 0, 1, 1], &GREEN));
    use_texture(1);
    image(0, RGBA, [2, 1], &[RED; 2]);
    accepted(|| call(1));
    show(2, 1);
    assert_picture(&["RG"]);
    use_texture(2);
    image(0, RGBA, [1, 1], &RED);
    refused(INVALID_VALUE, || call(1));
}

/// @relation(HLR-LIST-NAMES, LLR-NAMES, scope=function)
#[test]
fn generated_ranges_avoid_every_name_in_use() {
    let _sc = canvas();
    let mut used = vec![0, 1, 3, 6, 12, u32::MAX];
    used[1..].iter().for_each(|&name| compile(name, || dot(0, 0)));
    for range in [1, 2, 5, 1, 300, 3] {
        let first = glGenLists(range);
        for name in first..first + range {
            assert!(!used.contains(&name), "{name} of {range} from {first}");
            accepted(|| call(name));
            used.push(name);
        }
    }
    assert_picture(&[]);
    accepted(|| assert_eq!(glGenLists(0), 0));
    // The list being compiled has its name already.
    let next = (1..).find(|name| !used.contains(name)).unwrap();
    compile(next, || assert_ne!(glGenLists(1), next));
}

/// @relation(HLR-LIST-NAMES, scope=function)
#[test]
fn a_range_is_found_however_the_names_are_scattered() {
    let _sc = start();
    let used = [1, 1 << 30, 1 << 31, 3 << 30, u32::MAX - 2, u32::MAX];
    used.into_iter().for_each(|name| compile(name, || ()));
    let first = glGenLists(100);
    let last = first.checked_add(99).unwrap();
    assert!(first != 0 && !used.iter().any(|name| (first..=last).contains(name)));
}

/// @relation(HLR-LIST-NAMES, LLR-NAMES, scope=function)
#[test]
fn gen_lists_returns_zero_when_no_gap_is_wide_enough() {
    let _sc = Setup::new().limit(GLSC_LISTS, 1 << 18).start();
    (1..1 << 15).for_each(|step| compile(step << 17, || ()));
    accepted(|| assert_eq!(glGenLists(1 << 17), 0));
    assert_eq!(usage(GLSC_LISTS)[1], (1 << 15) - 1);
    assert_eq!(glGenLists((1 << 17) - 1) % (1 << 17), 1);
}
