//! The host's state that SC has no command for: each piece is put back at creation, and again after
//! the host has run out of memory. Initial values are those of OpenGL 1.1's tables 6.5 to 6.25.

use std::collections::HashSet;

use crate::support::host::ADDITIONS;
use crate::support::mesa::function;
use crate::support::*;

const NONE: u32 = 0;
const LIST_INDEX: u32 = 0x0B33;
const TEXTURE_MATRIX: u32 = 0x0BA8;
const ATTRIB_STACK_DEPTH: u32 = 0x0BB0;
const DRAW_BUFFER: u32 = 0x0C01;
const READ_BUFFER: u32 = 0x0C02;
const DOUBLEBUFFER: u32 = 0x0C32;
const MAX_CLIP_PLANES: u32 = 0x0D32;
const MAX_ATTRIB_STACK_DEPTH: u32 = 0x0D35;
const LINE: u32 = 0x1B01;
const TEXTURE: u32 = 0x1702;
const CLIP_PLANE0: u32 = 0x3000;
const COLOR_ATTACHMENT0: u32 = 0x8CE0;
const READ_FRAMEBUFFER: u32 = 0x8CA8;
const DRAW_FRAMEBUFFER: u32 = 0x8CA9;
const FRAMEBUFFER: u32 = 0x8D40;

const OPTIONAL: [&str; 9] = [
    "glColorMaterial",
    "glDrawBuffer",
    "glEndList",
    "glGetTexLevelParameteriv",
    "glPixelTransferf",
    "glPixelZoom",
    "glPolygonMode",
    "glReadBuffer",
    "glRenderMode",
];

/// A piece of state: how to disturb it, how to read it, and its initial value.
struct Piece {
    name: String,
    disturb: Box<dyn Fn()>,
    read: Box<dyn Fn() -> f32>,
    initial: f32,
}

fn piece(name: u32, initial: f32, disturb: impl Fn() + 'static) -> Piece {
    let read = Box::new(move || written(|out| glGetFloatv(name, out))[0]);
    Piece { name: format!("{name:#06x}"), disturb: Box::new(disturb), read, initial }
}

fn switch(name: u32) -> Piece {
    let read = Box::new(move || is_enabled(name).into());
    Piece { read, ..piece(name, 0.0, move || glEnable(name)) }
}

fn array(name: u32) -> Piece {
    Piece { disturb: Box::new(move || glEnableClientState(name)), ..switch(name) }
}

fn light_model(name: u32, initial: u32, other: u32) -> Piece {
    piece(name, initial as f32, move || glLightModelfv(name, &[other as f32]))
}

fn on_unit(unit: u32, Piece { name, disturb, read, initial }: Piece) -> Piece {
    fn on<R>(unit: u32, work: &dyn Fn() -> R) -> R {
        glActiveTexture(TEXTURE0 + unit);
        glClientActiveTexture(TEXTURE0 + unit);
        work()
    }
    Piece {
        name: format!("{name} of unit {unit}"),
        disturb: Box::new(move || on(unit, &disturb)),
        read: Box::new(move || on(unit, &read)),
        initial,
    }
}

fn units() -> std::ops::Range<u32> {
    0..integer(MAX_TEXTURE_UNITS) as u32
}

fn pieces_of_1_1() -> Vec<Piece> {
    let planes = CLIP_PLANE0..CLIP_PLANE0 + integer(MAX_CLIP_PLANES) as u32;
    // Logic op, smooth polygons, and the offsets of points and lines.
    let switches = [DITHER, FOG, 0x0BF2, 0x0B41, 0x2A01, 0x2A02].into_iter().chain(planes);
    let mut all: Vec<_> = switches.map(switch).collect();
    // Indices and edge flags.
    all.extend([VERTEX_ARRAY, NORMAL_ARRAY, COLOR_ARRAY, 0x8077, 0x8079].map(array));
    for unit in units() {
        // One-dimensional textures, and the generation of each coordinate.
        let switches = [TEXTURE_2D, 0x0DE0, 0x0C60, 0x0C61, 0x0C62, 0x0C63].map(switch);
        let matrix = piece(TEXTURE_MATRIX, 1.0, || {
            glMatrixMode(TEXTURE);
            glScalef(2, 2, 2);
        });
        let others = [matrix, array(TEXTURE_COORD_ARRAY)];
        all.extend(switches.into_iter().chain(others).map(|piece| on_unit(unit, piece)));
    }
    // The spot's exponent and cutoff, and the attenuations.
    for (name, initial) in (0x1205..).zip([0.0, 180.0, 1.0, 0.0, 0.0]) {
        all.extend((LIGHT0..LIGHT0 + 8).map(|light| Piece {
            read: Box::new(move || written(|out| glGetLightfv(light, name, out))[0]),
            ..piece(name, initial, move || glLightfv(light, name, &[3.0]))
        }));
    }
    // The local viewer, and two sides.
    all.extend([0x0B51, 0x0B52].map(|name| light_model(name, 0, 1)));
    let tracking = || function!(glColorMaterial(u32, u32))(BACK, EMISSION);
    all.push(piece(0x0B55, FRONT_AND_BACK as f32, tracking));
    all.push(piece(0x0B56, AMBIENT_AND_DIFFUSE as f32, tracking));
    for (side, face) in [FRONT, BACK].into_iter().enumerate() {
        all.push(Piece {
            read: Box::new(move || floats::<2>(0x0B40)[side]),
            ..piece(0x0B40, 0x1B02 as f32, move || function!(glPolygonMode(u32, u32))(face, LINE))
        });
    }
    let scales = [0x0D14, 0x0D18, 0x0D1A, 0x0D1C, 0x0D1E];
    let zeros = (0x0D10..=0x0D13).chain(scales.map(|scale| scale + 1));
    for (name, initial) in zeros.map(|name| (name, 0.0)).chain(scales.map(|name| (name, 1.0))) {
        let disturb = move || function!(glPixelTransferf(u32, f32))(name, 1.0 - initial);
        all.push(piece(name, initial, disturb));
    }
    let zoom = || function!(glPixelZoom(f32, f32))(2.0, 3.0);
    all.extend([0x0D16, 0x0D17].map(|name| piece(name, 1.0, zoom)));
    let stores = (0x0CF0..=0x0CF4).chain(0x0D00..=0x0D04);
    all.extend(stores.map(|name| piece(name, 0.0, move || glPixelStorei(name, 1))));
    all.push(piece(0x0C40, 0x1C00 as f32, || {
        let room = Box::leak(Box::new([0.0; 64]));
        function!(glFeedbackBuffer(i32, u32, *mut f32))(64, 0x0600, room.as_mut_ptr());
        function!(glRenderMode(u32) -> i32)(0x1C01);
    }));
    all.push(piece(LIST_INDEX, 0.0, || glNewList(7_u32, COMPILE)));
    all
}

/// Those that every Mesa has.
fn later_pieces() -> Vec<Piece> {
    let switches = [0x8458, 0x8620, 0x864F, 0x8804, 0x8861, 0x8910, 0x8C89, 0x8DB9, 0x8F9D];
    let mut all: Vec<_> = switches.map(switch).into();
    all.extend([0x8457, 0x845E].map(array));
    all.push(light_model(0x81F8, 0x81F9, 0x81FA));
    all.push(piece(0x8758, 0.0, || glPixelStorei(0x8758_u32, 1)));
    for unit in units() {
        let bias = Piece {
            read: Box::new(|| written(|out| glGetTexEnvfv(0x8500_u32, 0x8501_u32, out))[0]),
            ..piece(0x8501, 0.0, || glTexEnvfv(0x8500_u32, 0x8501_u32, &[2.0]))
        };
        let pieces = [0x806F, 0x84F5, 0x8513].map(switch).into_iter().chain([bias]);
        all.extend(pieces.map(|piece| on_unit(unit, piece)));
    }
    all
}

fn small(host: Host) -> Setup {
    Setup::new().host(host).limit(GLSC_LISTS, 4).limit(GLSC_INDEX_MEMORY, 64)
}

/// Disturbs each piece alone, and expects `reset` to put it back.
fn each_is_put_back(pieces: fn() -> Vec<Piece>, reset: impl Fn()) {
    for Piece { name, disturb, read, initial } in direct(pieces) {
        direct(disturb);
        assert_ne!(direct(&read), initial, "{name} was not disturbed");
        reset();
        assert_eq!(direct(&read), initial, "{name}");
        assert_eq!(host::take_faults(), [""; 0], "{name}");
    }
}

fn both_ways(host: Host, pieces: fn() -> Vec<Piece>) {
    let setup = small(host);
    let surface = setup.open_host();
    each_is_put_back(pieces, || drop(setup.create().unwrap()));
    drop(surface);
    let _sc = setup.start();
    each_is_put_back(pieces, || _ = raises(OUT_OF_MEMORY, || host::raise(OUT_OF_MEMORY)));
}

/// @relation(DR-HIDDEN-STATE, DR-HOST-RECOVERY, scope=function)
#[test]
fn each_piece_of_opengl_1_1_is_put_back() {
    both_ways(Host::chosen(), pieces_of_1_1);
}

/// @relation(DR-HIDDEN-STATE, DR-HOST-RECOVERY, scope=function)
#[test]
fn each_later_piece_is_put_back() {
    both_ways(Host::mesa(), later_pieces);
}

/// The tokens that creation passes to a host, which is current.
fn tokens_sent_to(host: Host) -> HashSet<u32> {
    drop(small(host).create_anew().unwrap());
    let calls = host::take_calls();
    calls.iter().flat_map(|call| &call.arguments).map(|value| *value as u32).collect()
}

/// Mesa lacks some of these, so this looks at the calls alone.
///
/// @relation(DR-HIDDEN-STATE, DR-HOST-FUNCTIONS, scope=function)
#[test]
fn later_state_is_touched_exactly_where_the_strings_promise_it() {
    let _surface = Setup::new().open_host();
    let versions =
        ["1.1", "1.2", "1.3", "1.4", "1.5", "2.0", "2.1", "3.0", "3.1", "3.2", "4.2", "4.3"];
    let extensions = ADDITIONS.iter().flat_map(|row| row.1).map(|name| Host::with("1.1", name));
    for host in versions.map(|version| Host::with(version, "")).into_iter().chain(extensions) {
        let sent = tokens_sent_to(host.clone());
        for token in ADDITIONS.iter().flat_map(|row| row.2) {
            assert_eq!(sent.contains(token), host.has_token(*token), "{token:#x} on {host:?}");
        }
    }
    let imaging = small(Host::with("1.2", "GL_ARB_imaging"));
    let modes = host::calls_of("glMatrixMode", || drop(imaging.create_anew()));
    assert!(modes.contains(&vec![COLOR.into()]));
}

/// @relation(DR-HIDDEN-STATE, scope=function, role=Robustness)
#[test]
fn every_light_and_clip_plane_is_switched_off_up_to_a_bound() {
    let _surface = Setup::new().open_host();
    for (limit, first, least) in [(MAX_LIGHTS, LIGHT0, 8), (MAX_CLIP_PLANES, CLIP_PLANE0, 6)] {
        for (answer, expected) in [(-1, least), (11, 11), (i32::MAX, 256)] {
            let setup = small(Host::bare().answering(limit, answer));
            let calls = host::calls_of("glDisable", || drop(setup.create_anew().unwrap()));
            let switches = calls.iter().map(|call| call[0] as u32);
            let mut found: Vec<_> = switches.filter(|it| it & !0xFFF == first).collect();
            found.sort_unstable();
            assert_eq!(found, Vec::from_iter(first..first + expected));
        }
    }
}

fn choose_buffers(buffer: u32) {
    function!(glDrawBuffer(u32))(buffer);
    function!(glReadBuffer(u32))(buffer);
}

/// @relation(DR-HIDDEN-STATE, scope=function)
#[test]
fn the_buffer_is_the_back_one_where_there_are_two() {
    let _surface = Setup::new().open_host();
    for (double, left, expected) in [
        (1, FRONT, Some(BACK)),
        (1, NONE, Some(BACK)),
        (1, BACK, None),
        (0, NONE, Some(FRONT)),
        (0, FRONT, None),
        // A pbuffer, as EGL names its one buffer.
        (0, BACK, None),
    ] {
        for (name, function) in [(DRAW_BUFFER, "glDrawBuffer"), (READ_BUFFER, "glReadBuffer")] {
            let host = Host::chosen().answering(DOUBLEBUFFER, double).answering(name, left as i32);
            let calls = host::calls_of(function, || drop(small(host).create_anew().unwrap()));
            assert_eq!(calls, Vec::from_iter(expected.map(|buffer| vec![f64::from(buffer)])));
        }
    }
}

/// @relation(DR-HIDDEN-STATE, scope=function)
#[test]
fn a_bound_framebuffer_object_keeps_its_buffers() {
    let old = Host::with("1.1", "GL_EXT_framebuffer_object");
    for (host, target, kept) in [
        (old, FRAMEBUFFER, [true, true]),
        (Host::mesa(), DRAW_FRAMEBUFFER, [true, false]),
        (Host::mesa(), READ_FRAMEBUFFER, [false, true]),
    ] {
        let setup = small(host);
        let _surface = setup.open_host();
        choose_buffers(NONE);
        let mut name = 0;
        function!(glGenFramebuffers(i32, *mut u32))(1, &raw mut name);
        function!(glBindFramebuffer(u32, u32))(target, name);
        drop(setup.create().unwrap());
        assert_eq!(host::take_faults(), [""; 0]);
        let buffers = [DRAW_BUFFER, READ_BUFFER].map(|name| direct(|| integer(name)) as u32);
        assert_eq!(buffers.map(|buffer| buffer == COLOR_ATTACHMENT0), kept);
        assert!(!buffers.contains(&NONE));
    }
}

/// Leaves the host so that nothing below could draw.
fn spoil() {
    host::leave_used();
    glPixelStorei(UNPACK_ALIGNMENT, 8);
    glDisableClientState(VERTEX_ARRAY);
    while integer(ATTRIB_STACK_DEPTH) < integer(MAX_ATTRIB_STACK_DEPTH) {
        function!(glPushAttrib(u32))(u32::MAX);
    }
}

/// The rectangle in the list is sent in strips, which takes an entry of the attribute stack.
fn draws_rightly() {
    static CENTRES: [[f32; 2]; 128] = [[2.5, 0.5]; 128];
    clear();
    glRasterPos3f(0, 0, 0);
    compile(1, || glDrawPixels(300, 300, RGBA, UNSIGNED_BYTE, &vec![BLACK; 300 * 300]));
    call(1);
    glDrawPixels(1, 2, RGBA, UNSIGNED_BYTE, &[RED, RED, GREEN, GREEN]);
    rect(3, 0, 3, 3);
    glEnableClientState(VERTEX_ARRAY);
    glVertexPointer(2, FLOAT, 0, &CENTRES);
    glDrawArrays(POINTS, 0, 128);
    assert_eq!([pixel(0, 0), pixel(0, 1), pixel(2, 0), pixel(4, 1)], [RED, RED, WHITE, WHITE]);
    assert_eq!((glGetError(), host::take_faults()), (NO_ERROR, vec![]));
}

/// @relation(DR-HIDDEN-STATE, DR-HOST-RECOVERY, scope=function)
#[test]
fn a_spoiled_host_draws_rightly_after_creation_and_after_recovery() {
    let _surface = Setup::new().open_host();
    direct(spoil);
    let created = Setup::new().create().unwrap();
    glscMakeCurrent(created.context);
    pixel_projection();
    draws_rightly();
    direct(spoil);
    host::raise(OUT_OF_MEMORY);
    assert_eq!(glGetError(), OUT_OF_MEMORY);
    draws_rightly();
}

/// @relation(DR-HOST-OPTIONAL, scope=function, role=Robustness)
#[test]
fn a_loader_without_the_optional_functions_will_do() {
    let host = OPTIONAL.into_iter().fold(Host::chosen(), Host::lacking);
    let _surface = Setup::new().open_host();
    direct(|| glEnable(CLIP_PLANE0 + 1));
    let created = Setup::new().host(host.clone()).create_anew().unwrap();
    assert!(!direct(|| is_enabled(CLIP_PLANE0 + 1)));
    glscMakeCurrent(created.context);
    pixel_projection();
    draws_rightly();
    drop(created);
    // Now each of them has work to do.
    let astray = [LIST_INDEX, DRAW_BUFFER, READ_BUFFER];
    let host = astray.into_iter().fold(host, |host, name| host.answering(name, 1));
    drop(small(host).create_anew().unwrap());
    assert!(!host::take_calls().iter().any(|call| OPTIONAL.contains(&call.name)));
    assert_eq!(host::take_faults(), [""; 0]);
}
