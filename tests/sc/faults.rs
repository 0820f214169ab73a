//! The host and each pool run out of memory at every point where they can.

use crate::support::*;

const SIZE: i32 = 16;
/// The pixels of the bottom row that show what was made before any fault.
const EARLIER: [Color; 3] = [RED, BLUE, YELLOW];

/// A texture of colours, a paletted one and a list, which no later command touches.
fn make_earlier_objects() {
    use_texture(1);
    image(0, RGBA, [1, 1], &RED);
    use_texture(2);
    image(0, COLOR_INDEX, [1, 1], &[1_u8]);
    palette(TEXTURE_2D, &[BLACK, BLUE]);
    compile(1, || {
        glDisable(TEXTURE_2D);
        color(YELLOW);
        rect(2, 0, 1, 1);
        color(WHITE);
    });
}

fn draw_earlier_objects() {
    glEnable(TEXTURE_2D);
    for (name, x) in [(1_u32, 0), (2, 1)] {
        glBindTexture(TEXTURE_2D, name);
        rect(x, 0, 1, 1);
    }
    call(1);
}

/// Runs `draw` with a capability on.
fn with(capability: u32, draw: impl FnOnce()) {
    glEnable(capability);
    draw();
    glDisable(capability);
}

/// Loads its textures each time, as a program does that has heard of a failure.
fn textured_row() {
    use_texture(3);
    parameter(TEXTURE_WRAP_S, CLAMP_TO_EDGE);
    image(0, RGBA, [2, 1], &[GREEN; 2]);
    sub_image(0, RGBA, [1, 0, 1, 1], &WHITE);
    glTranslatef(0, 1, 0);
    mapped(4, 1, 0.0, 2.0);
    glActiveTexture(TEXTURE1);
    use_texture(4);
    environment(BLEND);
    glTexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, &[0.0, 1.0, 1.0, 1.0]);
    image(0, COLOR_INDEX, [2, 1], &[0_u8, 1]);
    palette(TEXTURE_2D, &[BLACK, BLUE]);
    glTranslatef(4, 0, 0);
    mapped(4, 1, 0.0, 1.0);
    set_entry(TEXTURE_2D, 1, GREEN);
    glTranslatef(4, 0, 0);
    mapped(4, 1, 0.0, 1.0);
    for unit in [TEXTURE1, TEXTURE0] {
        glActiveTexture(unit);
        glDisable(TEXTURE_2D);
    }
    glLoadIdentity();
}

fn fragment_rows() {
    with(DEPTH_TEST, || {
        glDepthRangef(0.25, 0.75);
        rect_at(0, 2, 2, 1, -0.9);
        rect_at(2, 2, 2, 1, 0.9);
    });
    with(STENCIL_TEST, || {
        glStencilFunc(EQUAL, 3, 0xFF_u32);
        glStencilOp(KEEP, KEEP, INCR);
        rect(4, 2, 2, 1);
    });
    glScissor(7, 2, 1, 1);
    with(SCISSOR_TEST, || rect(6, 2, 3, 1));
    glBlendFunc(SRC_ALPHA, ONE_MINUS_SRC_ALPHA);
    color([255, 0, 255, 128]);
    with(BLEND, || rect(9, 2, 1, 1));
    glPolygonStipple(&[0x55; 128]);
    with(POLYGON_STIPPLE, || rect(10, 2, 4, 1));
    glLineStipple(2, 0x3333_u16);
    with(LINE_STIPPLE, || primitive(LINES, &[[0.0, 3.5], [16.0, 3.5]]));
    glLightfv(LIGHT0, DIFFUSE, &[0.0, 1.0, 0.5, 1.0]);
    glMaterialfv(FRONT_AND_BACK, EMISSION, &[0.5, 0.0, 0.0, 1.0]);
    with(LIGHT0, || with(LIGHTING, || rect(0, 4, 2, 1)));
    color(WHITE);
}

fn array_and_pixel_rows() {
    // Too many to be joined.
    let points: Vec<[f32; 2]> = (0..128).map(|n| [(n % 16) as f32 + 0.5, 5.5]).collect();
    glVertexPointer(2, FLOAT, 0, &points);
    glEnableClientState(VERTEX_ARRAY);
    glDrawArrays(POINTS, 0, 128);
    glDisableClientState(VERTEX_ARRAY);
    glRasterPos3f(0, 6, 0);
    glBitmap(8, 1, 0, 0, 8, 0, &[0b1011_0001]);
    glDrawPixels(2, 1, RGBA, UNSIGNED_BYTE, &[RED, GREEN]);
    glRasterPos3f(0, 7, 0);
    glCopyPixels(0, 6, 12, 1, COLOR);
}

/// A frame of every kind of command. Much of its state is the same from one frame to the next, so
/// the layer has no cause to send it again.
fn frame() -> Vec<Color> {
    glClearColor(0, 0, 0.25, 1);
    glClearDepthf(0.5);
    glClearStencil(3);
    clear();
    textured_row();
    fragment_rows();
    array_and_pixel_rows();
    draw_earlier_objects();
    glFinish();
    pixels(SIZE, SIZE)
}

fn session(setup: Setup) -> Session {
    let session = setup.size(SIZE, SIZE).canvas();
    make_earlier_objects();
    draw_earlier_objects();
    glFinish();
    session
}

fn errors() -> Vec<u32> {
    std::iter::repeat_with(glGetError).take_while(|&error| error != NO_ERROR).take(9).collect()
}

/// Has the host drop each of its calls in turn, of the first frame or of a later one. `sound`
/// checks what is left.
fn drop_each_call(frames_before: usize, mut sound: impl FnMut(usize)) -> usize {
    // A new Mesa context would cost more than the frames do.
    let setup = Setup::new().size(SIZE, SIZE).limit(GLSC_LISTS, 4).limit(GLSC_LIST_MEMORY, 4096);
    let setup = setup.limit(GLSC_INDEX_MEMORY, 64).limit(GLSC_TEXTURES, 4);
    let _surface = setup.open_host();
    for after in 0.. {
        let created = setup.create().unwrap();
        glscMakeCurrent(created.context);
        pixel_projection();
        make_earlier_objects();
        (0..frames_before).for_each(|_| drop(frame()));
        assert_eq!((errors(), host::take_faults()), (vec![], vec![]));
        host::take_calls();
        host::fail(host::ANY_COMMAND, after, OUT_OF_MEMORY);
        frame();
        if !host::has_failed() {
            return after;
        }
        assert_eq!(errors().first(), Some(&OUT_OF_MEMORY), "call {after}");
        // What follows a dropped call may be wrong for the host, such as a glEnd with no glBegin.
        host::take_faults();
        sound(after);
        assert_eq!((errors(), host::take_faults()), (vec![], vec![]), "call {after}");
    }
    unreachable!()
}

/// @relation(DR-HOST-ERROR, DR-HOST-RECOVERY, scope=function)
#[test]
fn whichever_call_the_host_drops_the_program_hears_and_the_next_frame_is_whole() {
    let expected = {
        let _sc = session(Setup::new());
        frame()
    };
    assert_eq!(expected[..3], EARLIER);
    for frames_before in [0, 1] {
        let points = drop_each_call(frames_before, |after| {
            assert!(frame() == expected, "call {after} of frame {frames_before}");
        });
        println!("frame {frames_before}: {points} calls");
        assert!(points > 50);
    }
}

/// @relation(DR-CONTEXT-CREATE, DR-HOST-ERROR, scope=function)
#[test]
fn whichever_call_the_host_drops_during_creation_no_context_is_made() {
    let setup = Setup::new().limit(GLSC_LISTS, 4).limit(GLSC_INDEX_MEMORY, 64);
    let _surface = setup.open_host();
    let mut statuses = Vec::new();
    loop {
        host::fail(host::ANY_COMMAND, statuses.len(), OUT_OF_MEMORY);
        let status = setup.create().err();
        if !host::has_failed() {
            break assert_eq!(status, None);
        }
        statuses.push(status);
    }
    println!("creation: {} calls", statuses.len());
    // The first two are for the version and the extensions.
    assert!(statuses.len() > 50 && statuses[..2].iter().all(Option::is_some));
    assert!(statuses[2..].iter().all(|&status| status == Some(GLSC_HOST_OUT_OF_MEMORY)));
}

/// Takes from each pool through every command that can, and calls `made` after each step.
fn consume(mut made: impl FnMut()) {
    let steps: [fn(); 10] = [
        || glGenTextures(2, &mut [0; 2]),
        || {
            glBindTexture(TEXTURE_2D, 70_u32);
            if integer(TEXTURE_BINDING_2D) == 70 {
                (0..3).for_each(|level| image(level, COLOR_INDEX, [4 >> level; 2], NULL));
            }
        },
        || _ = glGenLists(2),
        || compile(50, || glBindTexture(TEXTURE_2D, 71_u32)),
        || call(50),
        || compile(51, || glDrawPixels(12, 12, RGBA, UNSIGNED_BYTE, &[GREEN; 144])),
        || compile(52, || primitive(POINTS, &[[8.5, 8.5]; 70])),
        || compile(52, || palette(SHARED_TEXTURE_PALETTE_EXT, &[RED; 256])),
        || compile(53, || glCallLists(200, UNSIGNED_BYTE, &[50_u8; 200])),
        || call(53),
    ];
    for step in steps {
        step();
        made();
    }
}

/// @relation(DR-LIMIT-TEXTURES, DR-LIMIT-INDEX-MEMORY, DR-LIMIT-LISTS, scope=function)
/// @relation(DR-LIMIT-LIST-MEMORY, DR-LIMIT-COMMANDS, scope=function)
#[test]
fn wherever_a_pool_runs_out_the_program_hears_and_earlier_objects_draw() {
    let pools = [
        (GLSC_TEXTURES, 1),
        (GLSC_INDEX_MEMORY, 1),
        (GLSC_LISTS, 1),
        (GLSC_LIST_MEMORY, 512),
        (GLSC_LIST_COMMANDS, 49),
    ];
    for (key, step) in pools {
        let [least, enough] = {
            let _sc = session(Setup::new());
            let least = usage(key)[2];
            consume(|| ());
            [least, usage(key)[2]]
        };
        assert!(least < enough, "{key:#x}");
        for limit in (least..enough).step_by(step).chain([enough]) {
            let _sc = session(Setup::new().limit(key, limit));
            let mut heard = Vec::new();
            consume(|| {
                heard.extend(errors());
                clear();
                draw_earlier_objects();
                assert_eq!((pixels(3, 1), errors()), (EARLIER.into(), vec![]), "{key:#x} {limit}");
            });
            heard.dedup();
            let expected = if limit < enough { &[OUT_OF_MEMORY][..] } else { &[] };
            assert_eq!(heard, expected, "{key:#x} {limit}");
        }
        println!("{key:#x}: {} limits", (least..enough).step_by(step).count());
    }
}
