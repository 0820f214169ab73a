//! The limits other than those of lists, and the context's memory.

use std::ptr::{null, null_mut};

use glsc::c::types::GLSCusage;

use crate::support::*;

const MIB: i32 = 1 << 20;
/// Key, default, least, greatest, and the query that reports it, as in glsc.h.
const LIMITS: [(i32, i32, i32, i32, Option<u32>); 16] = [
    (GLSC_TEXTURE_UNITS, 2, 1, 4, Some(MAX_TEXTURE_UNITS)),
    (GLSC_LIGHTS, 2, 2, 8, Some(MAX_LIGHTS)),
    (GLSC_MODELVIEW_STACK, 32, 16, 1024, Some(MAX_MODELVIEW_STACK_DEPTH)),
    (GLSC_PROJECTION_STACK, 4, 2, 1024, Some(MAX_PROJECTION_STACK_DEPTH)),
    (GLSC_TEXTURE_SIDE, 2048, 64, 16384, Some(MAX_TEXTURE_SIZE)),
    (GLSC_TEXTURES, 1024, 0, 65536, None),
    (GLSC_LISTS, 8192, 0, MIB, None),
    (GLSC_LIST_MEMORY, 16 * MIB, 0, 1024 * MIB, None),
    (GLSC_INDEX_MEMORY, 32 * MIB, 0, 1024 * MIB, None),
    (GLSC_LIST_NESTING, 4, 1, 64, Some(MAX_LIST_NESTING)),
    (GLSC_LIST_COMMANDS, 16_000_000, 1, i32::MAX, None),
    (GLSC_SHARED_PALETTE, 1, 0, 1, None),
    (GLSC_FAST_PATHS, 1, 0, 1, None),
    (GLSC_JOIN_DRAWS, 0, 0, 1, None),
    (GLSC_LIST_WORK, 50_000_000, 1, i32::MAX, None),
    (GLSC_HOST_LIST_MEMORY, 0, 0, 1024 * MIB, None),
];

fn size_with(key: i32, value: i32) -> usize {
    glscContextSize([key, value, 0].as_ptr())
}

/// @relation(DR-LIMITS, DR-USAGE, scope=function)
#[test]
fn the_defaults_are_those_of_the_header() {
    let _sc = Setup::defaults().start();
    for (key, default, ..) in LIMITS {
        // A build without the fast paths lowers their switch.
        let default =
            if key == GLSC_FAST_PATHS { cfg!(feature = "fast-paths").into() } else { default };
        assert_eq!(usage(key)[0], default, "{key:#x}");
    }
    assert_eq!(glscContextSize(null()), glscContextSize([0].as_ptr()));
    assert_eq!(glscContextSize(null()), size_with(GLSC_TEXTURES, 1024));
}

/// @relation(DR-LIMITS, scope=function)
#[test]
fn each_limit_takes_its_range_and_nothing_else() {
    let _host = Setup::new().open_host();
    let refuse = |key, value, status| {
        assert_eq!(size_with(key, value), 0, "{key:#x} {value}");
        assert_eq!(Setup::new().limit(key, value).create().err(), Some(status));
    };
    for (key, _, least, greatest, _) in LIMITS {
        assert!(0 < size_with(key, least) && size_with(key, least) <= size_with(key, greatest));
        for value in [least - 1, greatest.wrapping_add(1), i32::MIN] {
            refuse(key, value, GLSC_LIMIT_OUT_OF_RANGE);
        }
    }
    for side in [32, 96, 32768] {
        refuse(GLSC_TEXTURE_SIDE, side, GLSC_LIMIT_OUT_OF_RANGE);
    }
    for key in [-1, 1, GLSC_TEXTURE_UNITS - 1, GLSC_HOST_LIST_MEMORY + 1, i32::MIN] {
        refuse(key, 1, GLSC_UNKNOWN_KEY);
    }
}

/// @relation(DR-LIMITS, LLR-ARENA, scope=function)
#[test]
fn a_context_works_and_reports_at_either_end_of_every_range() {
    for greatest in [false, true] {
        let value = |(_, _, least, most, query): (i32, i32, i32, i32, Option<u32>)| {
            if greatest && query.is_some() { most } else { least }
        };
        let setup =
            LIMITS.into_iter().fold(Setup::new(), |setup, row| setup.limit(row.0, value(row)));
        let _sc = setup.canvas();
        for row in LIMITS {
            assert_eq!(usage(row.0)[0], value(row));
            assert!(row.4.is_none_or(|name| integer(name) == value(row)), "{row:?}");
        }
        use_texture(0);
        image(0, RGBA, [1, 1], &GREEN);
        assert_eq!(shade(), GREEN);
    }
}

/// @relation(DR-LIMIT-UNITS, DR-USAGE, HLR-TEX-UNIT, scope=function)
#[test]
fn a_context_has_the_units_that_it_asked_for_and_the_host_has() {
    for (asked, offered, units) in [(1, 8, 1), (4, 8, 4), (4, 3, 3), (2, 1, 1)] {
        let host = Host::chosen().answering(MAX_TEXTURE_UNITS, offered);
        let _sc = Setup::new().host(host).limit(GLSC_TEXTURE_UNITS, asked).canvas();
        assert_eq!((integer(MAX_TEXTURE_UNITS), usage(GLSC_TEXTURE_UNITS)), (units, [units, 1, 1]));
        let past = TEXTURE0 + units as u32;
        refused(INVALID_ENUM, || glActiveTexture(past));
        refused(INVALID_ENUM, || glClientActiveTexture(past));
        refused(INVALID_ENUM, || glMultiTexCoord2f(past, 0, 0));
        let mut expected = WHITE;
        for (unit, component) in (TEXTURE0..past).zip(0..) {
            let mut texel = WHITE;
            (texel[component], expected[component]) = (51, 51);
            glActiveTexture(unit);
            use_texture(unit);
            image(0, RGBA, [2, 1], &[BLACK, texel]);
            glMultiTexCoord2f(unit, 0.75, 0);
            assert_eq!(shade(), expected);
        }
        assert_eq!(usage(GLSC_TEXTURE_UNITS), [units; 3]);
    }
}

/// @relation(DR-LIMIT-LIGHTS, DR-USAGE, HLR-QUERY-INITIAL, scope=function)
#[test]
fn a_context_has_the_lights_that_it_asked_for() {
    for lights in [2, 3, 8] {
        let _sc = Setup::new().limit(GLSC_LIGHTS, lights).canvas();
        let (last, past) = (LIGHT0 + lights as u32 - 1, LIGHT0 + lights as u32);
        refused(INVALID_ENUM, || glEnable(past));
        refused(INVALID_ENUM, || glDisable(past));
        refused(INVALID_ENUM, || assert!(!is_enabled(past)));
        refused(INVALID_ENUM, || glGetIntegerv(past, &mut [0]));
        refused(INVALID_ENUM, || glLightfv(past, AMBIENT, &[1.0; 4]));
        refused(INVALID_ENUM, || glGetLightfv(past, AMBIENT, &mut [0.0; 4]));
        assert_eq!((light(last, DIFFUSE), integer(last)), ([0.0, 0.0, 0.0, 1.0], 0));
        glLightfv(last, DIFFUSE, &[1.0, 0.5, 0.0, 1.0]);
        glEnable(last);
        glEnable(LIGHTING);
        assert_color(shade(), [0.84, 0.44, 0.04, 1.0]);
        assert_eq!((integer(last), usage(GLSC_LIGHTS)), (1, [lights; 3]));
    }
}

/// @relation(DR-LIMITS, DR-TEX-SIZE, DR-USAGE, scope=function)
#[test]
fn the_host_can_lower_the_texture_side() {
    let _sc = Setup::new().host(Host::chosen().answering(MAX_TEXTURE_SIZE, 256)).start();
    assert_eq!((integer(MAX_TEXTURE_SIZE), usage(GLSC_TEXTURE_SIDE)), (256, [256, 64, 64]));
    refused(INVALID_VALUE, || image(0, RGB, [512, 1], NULL));
    accepted(|| image(1, RGB, [1, 64], NULL));
    assert_eq!(usage(GLSC_TEXTURE_SIDE), [256, 128, 128]);
    glBindTexture(TEXTURE_2D, 1);
    accepted(|| image(0, RGB, [256, 1], NULL));
    assert_eq!(usage(GLSC_TEXTURE_SIDE), [256; 3]);
}

/// @relation(DR-LIMIT-TEXTURES, DR-USAGE, HLR-ERROR-NO-EFFECT, scope=function)
#[test]
fn texture_names_run_out_all_or_nothing() {
    let _sc = Setup::new().limit(GLSC_TEXTURES, 4).canvas();
    use_texture(900);
    image(0, RGBA, [1, 1], &GREEN);
    let mut names = [0; 4];
    for count in [4, i32::MAX] {
        refused(OUT_OF_MEMORY, || glGenTextures(count, &mut names));
    }
    assert_eq!((names, usage(GLSC_TEXTURES)), ([0; 4], [4, 1, 1]));
    accepted(|| glGenTextures(3, &mut names));
    assert_eq!(usage(GLSC_TEXTURES), [4; 3]);
    refused(OUT_OF_MEMORY, || glBindTexture(TEXTURE_2D, 901));
    refused(OUT_OF_MEMORY, || glGenTextures(1, &mut [0]));
    assert_eq!(shade(), GREEN);
    // The last is 0, which is always there.
    for name in names {
        accepted(|| use_texture(name));
        accepted(|| image(0, RGBA, [1, 1], &RED));
    }
}

/// @relation(DR-LIMIT-TEXTURES, HLR-TEX-OBJECT, LLR-NAMES, scope=function)
#[test]
fn the_default_number_of_textures_fits_under_any_names() {
    let _sc = Setup::defaults().start();
    let names = || (1..=1024u32).map(|at| (at << 21, [at as u8, (at >> 8) as u8, 0, 0]));
    for (name, entry) in names() {
        glBindTexture(TEXTURE_2D, name);
        palette(TEXTURE_2D, &[entry]);
    }
    refused(OUT_OF_MEMORY, || glBindTexture(TEXTURE_2D, 1));
    for (name, entry) in names() {
        glBindTexture(TEXTURE_2D, name);
        assert_eq!(palette_bytes(TEXTURE_2D, RGBA), entry);
    }
}

/// The index memory that two small paletted textures take, one with two levels.
fn load_indices() -> i32 {
    use_texture(1);
    palette(TEXTURE_2D, &[RED, GREEN]);
    image(0, COLOR_INDEX, [64, 64], &vec![1u8; 4096]);
    use_texture(2);
    image(0, COLOR_INDEX, [16, 16], NULL);
    image(1, COLOR_INDEX, [8, 8], NULL);
    usage(GLSC_INDEX_MEMORY)[2]
}

/// @relation(DR-LIMIT-INDEX-MEMORY, DR-USAGE, scope=function)
#[test]
fn index_memory_serves_exactly_its_reported_peak() {
    let peak = Setup::new().run(load_indices);
    assert!((4096 + 256 + 64..2 * 4096).contains(&peak), "{peak}");
    Setup::new().limit(GLSC_INDEX_MEMORY, peak - 1).run(|| {
        load_indices();
        assert_eq!(glGetError(), OUT_OF_MEMORY);
    });
    let _sc = Setup::new().limit(GLSC_INDEX_MEMORY, peak).canvas();
    accepted(|| assert_eq!([load_indices(), load_indices()], [peak; 2]));
    use_texture(3);
    refused(OUT_OF_MEMORY, || image(0, COLOR_INDEX, [1, 1], NULL));
    // The refusal fixed nothing, and other formats take no index memory.
    accepted(|| image(0, RGBA, [2, 2], &[BLUE; 4]));
    assert_eq!((shade(), usage(GLSC_INDEX_MEMORY)), (BLUE, [peak; 3]));
    use_texture(1);
    assert_eq!(shade(), GREEN);
}

/// @relation(DR-LIMIT-INDEX-MEMORY, LLR-ARENA, scope=function)
#[test]
fn a_megabyte_of_index_memory_holds_a_megabyte_of_indices() {
    let _sc = Setup::new().limit(GLSC_INDEX_MEMORY, MIB).start();
    for name in 1..=4 {
        glBindTexture(TEXTURE_2D, name);
        accepted(|| image(0, COLOR_INDEX, [512, 512], NULL));
    }
    refused(OUT_OF_MEMORY, || image(9, COLOR_INDEX, [1, 1], NULL));
}

/// @relation(DR-USAGE, scope=function)
#[test]
fn stacks_report_their_depth_and_their_peak() {
    let session = start();
    (0..20).for_each(|_| glPushMatrix());
    (0..3).for_each(|_| glPopMatrix());
    glMatrixMode(PROJECTION);
    (0..2).for_each(|_| glPushMatrix());
    glPopMatrix();
    assert_eq!(
        [usage(GLSC_MODELVIEW_STACK), usage(GLSC_PROJECTION_STACK)],
        [[32, 18, 21], [4, 2, 3]]
    );
    let mut report = GLSCusage::default();
    for key in [0, GLSC_HOST_LIST_MEMORY + 1] {
        assert_eq!(glscGetUsage(session.context(), key, &mut report), GLSC_UNKNOWN_KEY);
    }
    assert_eq!(report, GLSCusage::default());
    assert_eq!(glscGetUsage(session.context(), GLSC_LIGHTS, null_mut()), GLSC_NULL_ARGUMENT);
}

fn every_command() {
    commands::define_called_lists();
    commands::ALL.iter().for_each(|command| _ = (command.call)());
}

/// @relation(DR-USAGE, scope=function)
#[test]
fn a_program_runs_within_the_peaks_that_it_reported() {
    let program = || {
        every_command();
        glEnable(SHARED_TEXTURE_PALETTE_EXT);
        load_indices();
        assert_eq!(glGetError(), NO_ERROR, "{:?}", take_diagnostics());
        LIMITS.map(|(key, ..)| (key, usage(key)[2]))
    };
    let peaks = Setup::new().run(program);
    let tight = peaks.into_iter().fold(Setup::new(), |setup, (key, peak)| setup.limit(key, peak));
    assert_eq!(tight.run(program), peaks);
}

/// @relation(DR-MEMORY, scope=function)
#[test]
fn nothing_is_allocated_after_creation() {
    assert_eq!(allocator::count(|| drop(std::hint::black_box(Box::new(0)))), 1);
    let _sc = canvas();
    let program = || {
        every_command();
        use_texture(9);
        image(0, COLOR_INDEX, [2, 2], &[0u8; 8]);
        palette(TEXTURE_2D, &[RED, GREEN]);
        rect(0, 0, 1, 1);
        glEnable(FOG);
        assert_eq!(glGetError(), INVALID_ENUM);
        glFinish();
    };
    assert_eq!(allocator::count(program), 0);
}

/// @relation(DR-MEMORY, DR-CONTEXT-CREATE, scope=function)
#[test]
fn the_block_must_be_large_enough_and_aligned_to_8() {
    let setup = Setup::new();
    let (_host, limits) = (setup.open_host(), setup.limits());
    let size = glscContextSize(limits.as_ptr());
    let mut memory = dirty_memory(size);
    let mut create = |offset: usize, size: usize| {
        let (block, mut context) =
            (memory.as_mut_ptr().cast::<u8>().wrapping_add(offset), null_mut());
        let status = glscCreateContext(
            block.cast(),
            size,
            limits.as_ptr(),
            Some(host::load),
            null_mut(),
            &mut context,
        );
        assert_eq!(glscDestroyContext(context) == GLSC_SUCCESS, status == GLSC_SUCCESS);
        status
    };
    assert_eq!([create(0, 0), create(0, size - 1)], [GLSC_MEMORY_TOO_SMALL; 2]);
    assert_eq!([create(1, size), create(4, size)], [GLSC_MEMORY_MISALIGNED; 2]);
    assert_eq!([create(0, size), create(8, size), create(0, size + 9)], [GLSC_SUCCESS; 3]);
}
