//! EXT_paletted_texture and EXT_shared_texture_palette.

use crate::support::host::uploads;
use crate::support::*;

const SHARED: u32 = SHARED_TEXTURE_PALETTE_EXT;
const TARGETS: [u32; 2] = [TEXTURE_2D, SHARED];
const FOUR: [Color; 4] = [RED, GREEN, BLUE, YELLOW];
const SIZES: [u32; 6] = [
    COLOR_TABLE_RED_SIZE_EXT,
    COLOR_TABLE_GREEN_SIZE_EXT,
    COLOR_TABLE_BLUE_SIZE_EXT,
    COLOR_TABLE_ALPHA_SIZE_EXT,
    COLOR_TABLE_LUMINANCE_SIZE_EXT,
    COLOR_TABLE_INTENSITY_SIZE_EXT,
];

/// Binds a 4 by 1 texture that shows the first four entries of its palette.
fn strip(name: u32) {
    use_texture(name);
    image(0, COLOR_INDEX, [4, 1], &[0u8, 1, 2, 3]);
    palette(TEXTURE_2D, &FOUR);
}

#[track_caller]
fn assert_strip(expected: &str) {
    show(4, 1);
    assert_picture(&[expected]);
}

/// @relation(HLR-PALETTE-TEXTURE, HLR-PALETTE-DEFINE, scope=function)
#[test]
fn every_index_selects_its_entry_modulo_the_width() {
    let _sc = Setup::new().size(16, 16).exact_texels().canvas();
    use_texture(1);
    image(0, COLOR_INDEX, [16, 16], &(0..=255u8).collect::<Vec<_>>());
    show(16, 16);
    assert!(pixels(16, 16) == [WHITE; 256], "the initial palette");
    // The same entries each time, so that only the width changes.
    let entries = noise(1024, 0);
    for width in [256, 1, 2, 128, 16, 256] {
        glColorTableEXT(TEXTURE_2D, RGBA, width as i32, RGBA, UNSIGNED_BYTE, &entries);
        show(16, 16);
        assert!(
            pixels(16, 16).concat() == entries[..width * 4].repeat(256 / width),
            "width {width}"
        );
    }
}

/// @relation(HLR-PALETTE-TEXTURE, HLR-PALETTE-UPDATE, scope=function)
#[test]
fn a_changed_entry_shows_without_a_rebind_on_either_unit_at_every_level() {
    for (unit, target) in [(TEXTURE0, TEXTURE_2D), (TEXTURE1, TEXTURE_2D), (TEXTURE1, SHARED)] {
        let _sc = Setup::new().exact_texels().canvas();
        glActiveTexture(unit);
        use_texture(1);
        parameter(TEXTURE_MIN_FILTER, NEAREST_MIPMAP_NEAREST);
        if target == SHARED {
            glEnable(SHARED);
        }
        palette(target, &FOUR);
        (0..3).for_each(|level| image(level, COLOR_INDEX, [4 >> level; 2], &[level as u8; 16]));
        let levels = || {
            [4, 2, 1].map(|side| {
                show(side, side);
                pixel(side - 1, side - 1)
            })
        };
        let mut expected = [RED, GREEN, BLUE];
        for level in 0..3 {
            assert_eq!(levels(), expected);
            expected[level] = [9, 99, level as u8, 199];
            set_entry(target, level as i32, expected[level]);
        }
        assert_eq!(levels(), expected);
        sub_image(1, COLOR_INDEX, [1, 1, 1, 1], &[3u8]);
        assert_eq!(levels(), [expected[0], YELLOW, expected[2]]);
        // The new index must now follow its entry too.
        set_entry(target, 3, GREEN);
        assert_eq!(levels()[1], GREEN);
    }
}

/// @relation(HLR-PALETTE-TEXTURE, HLR-PALETTE-DEFINE, scope=function)
#[test]
fn a_palette_belongs_to_one_texture_and_to_later_draws() {
    let _sc = canvas();
    strip(1);
    strip(2);
    mapped(4, 1, 0.0, 1.0);
    set_entry(TEXTURE_2D, 1, WHITE);
    glTranslatef(0, 1, 0);
    mapped(4, 1, 0.0, 1.0);
    glBindTexture(TEXTURE_2D, 1);
    glTranslatef(0, 1, 0);
    mapped(4, 1, 0.0, 1.0);
    assert_picture(&["RGBY", "RWBY", "RGBY"]);
    assert_eq!(palette_bytes(SHARED, RGBA), WHITE);
}

/// @relation(HLR-PALETTE-TEXTURE, HLR-PIXEL-STORE, scope=function)
#[test]
fn indices_are_not_unpacked_again_when_the_palette_changes() {
    let _sc = canvas();
    use_texture(1);
    image(0, COLOR_INDEX, [2, 2], &vec![0u8, 1, 9, 9, 2, 3]);
    for (alignment, format) in [(1, RGB), (8, RGBA), (2, RGB), (8, RGB)] {
        glPixelStorei(UNPACK_ALIGNMENT, alignment);
        palette(TEXTURE_2D, &[WHITE]);
        show(2, 2);
        glColorTableEXT(TEXTURE_2D, format, 4, RGBA, UNSIGNED_BYTE, &FOUR);
        show(2, 2);
        assert_picture(&["BY", "RG"]);
    }
}

/// @relation(HLR-PALETTE-TEXTURE, HLR-PALETTE-SHARED, scope=function)
#[test]
fn a_palette_does_not_affect_a_texture_of_colours() {
    let _sc = canvas();
    use_texture(1);
    image(0, RGBA, [4, 1], &FOUR);
    assert_strip("RGBY");
    let recolour = || {
        glEnable(SHARED);
        TARGETS.into_iter().for_each(|target| palette(target, &[BLACK]));
        assert_strip("RGBY");
    };
    assert_eq!(uploads(recolour), 0);
}

/// @relation(DR-PALETTE-LAZY, scope=function)
#[test]
fn expansion_waits_for_the_first_draw_that_samples_the_texture() {
    let _sc = canvas();
    let edit = |entry| (0..256).for_each(|index| set_entry(TEXTURE_2D, index % 4, entry));
    assert_eq!(uploads(|| strip(1)), 0);
    assert_eq!(uploads(|| assert_strip("RGBY")), 4);
    assert_eq!(uploads(|| assert_strip("RGBY")), 0);
    assert_eq!(uploads(|| edit(WHITE)), 0);
    assert_eq!(uploads(|| assert_strip("WWWW")), 4);
    edit(GREEN);
    let not_sampled = || {
        clear();
        glDisable(TEXTURE_2D);
        shade();
        use_texture(2);
        shade();
        glBindTexture(TEXTURE_2D, 1);
        parameter(TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR);
        shade();
        sub_image(0, COLOR_INDEX, [0, 0, 4, 1], &[3u8, 2, 1, 0]);
        use_texture(1);
    };
    assert_eq!(uploads(not_sampled), 0);
    glActiveTexture(TEXTURE1);
    use_texture(1);
    assert_eq!(uploads(|| assert_strip("GGGG")), 4, "once for both units");
}

/// @relation(DR-PALETTE-LAZY, scope=function)
#[test]
fn a_frame_that_changes_nothing_uploads_nothing() {
    let _sc = canvas();
    strip(1);
    strip(2);
    let frame = || {
        for name in [1, 2] {
            use_texture(name);
            assert_strip("RGBY");
        }
    };
    assert_eq!([uploads(frame), uploads(frame)], [8, 0]);
    set_entry(SHARED, 0, RED);
    glColorSubTableEXT(TEXTURE_2D, 0, 0, RGBA, UNSIGNED_BYTE, &RED);
    assert_eq!(uploads(frame), 0, "a palette that is not in use, and an empty edit");
}

/// @relation(HLR-PALETTE-SHARED, DR-PALETTE-LAZY, scope=function)
#[test]
fn the_shared_palette_overrides_every_texture_while_enabled() {
    let _sc = canvas();
    strip(1);
    strip(2);
    set_entry(TEXTURE_2D, 0, WHITE);
    let both = |expected: [&str; 2]| {
        for (name, expected) in (1..).zip(expected) {
            glBindTexture(TEXTURE_2D, name);
            assert_strip(expected);
        }
    };
    palette(SHARED, &[BLUE, GREEN]);
    both(["RGBY", "WGBY"]);
    glEnable(SHARED);
    both(["BGBG"; 2]);
    glActiveTexture(TEXTURE1);
    assert!(is_enabled(SHARED), "one switch and one palette for all units");
    set_entry(SHARED, 1, RED);
    glActiveTexture(TEXTURE0);
    assert_eq!(uploads(|| both(["BRBR"; 2])), 8);
    set_entry(TEXTURE_2D, 3, GREEN);
    assert_eq!(uploads(|| both(["BRBR"; 2])), 0);
    glDisable(SHARED);
    both(["RGBY", "WGBG"]);
}

/// @relation(HLR-PALETTE-SHARED, scope=function)
#[test]
fn a_texture_catches_up_with_all_the_shared_edits_that_it_missed() {
    let _sc = canvas();
    glEnable(SHARED);
    palette(SHARED, &FOUR);
    for name in [1, 2] {
        strip(name);
        assert_strip("RGBY");
    }
    for (index, expected) in [(0, "WGBY"), (2, "WGWY"), (3, "WGWW")] {
        set_entry(SHARED, index, WHITE);
        assert_strip(expected);
    }
    glBindTexture(TEXTURE_2D, 1);
    assert_strip("WGWW");
}

/// @relation(HLR-PALETTE-SHARED, HLR-QUERY-STRING, scope=function)
#[test]
fn the_shared_palette_can_be_hidden() {
    let _sc = Setup::new().limit(GLSC_SHARED_PALETTE, 0).canvas();
    let extensions = string(EXTENSIONS);
    assert!(extensions.contains("GL_EXT_paletted_texture") && !extensions.contains("shared"));
    let uses: [fn(); 10] = [
        || glEnable(SHARED),
        || glDisable(SHARED),
        || assert!(!is_enabled(SHARED)),
        || glGetBooleanv(SHARED, &mut [0]),
        || glGetIntegerv(SHARED, &mut [0]),
        || glGetFloatv(SHARED, &mut [0.0]),
        || palette(SHARED, &FOUR),
        || set_entry(SHARED, 0, RED),
        || glGetColorTableEXT(SHARED, RGBA, UNSIGNED_BYTE, &mut [0u8; 4][..]),
        || glGetColorTableParameterivEXT(SHARED, COLOR_TABLE_WIDTH_EXT, &mut [0]),
    ];
    for command in uses {
        refused(INVALID_ENUM, command);
    }
    strip(1);
    assert_strip("RGBY");
}

/// What glGetColorTableEXT makes of an entry (OpenGL 1.3 table 6.1).
fn as_queried(base: u32, entry: Color) -> Color {
    match to_rgba(base, &from_rgba(base, entry)) {
        [luminance, _, _, alpha] if base == LUMINANCE || base == LUMINANCE_ALPHA => {
            [luminance, 0, 0, alpha]
        }
        other => other,
    }
}

/// @relation(DR-PALETTE-FORMAT, HLR-PALETTE-DEFINE, HLR-PALETTE-UPDATE, HLR-PALETTE-QUERY, scope=function)
#[test]
fn entries_convert_between_every_pair_of_formats() {
    let _sc = Setup::new().exact_texels().canvas();
    strip(1);
    for (base, format) in
        BASE_FORMATS.into_iter().flat_map(|base| BASE_FORMATS.map(|format| (base, format)))
    {
        let size = components(format);
        let mut bytes = noise(4 * size, 1);
        glColorTableEXT(TEXTURE_2D, base, 4, format, UNSIGNED_BYTE, &bytes);
        bytes[size..3 * size].copy_from_slice(&noise(2 * size, 2));
        glColorSubTableEXT(TEXTURE_2D, 1, 2, format, UNSIGNED_BYTE, &bytes[size..]);
        let entries = || bytes.chunks(size).map(|entry| to_rgba(format, entry));
        for wanted in BASE_FORMATS {
            let expected = entries().flat_map(|entry| from_rgba(wanted, as_queried(base, entry)));
            assert_eq!(palette_bytes(TEXTURE_2D, wanted), expected.collect::<Vec<_>>());
        }
        show(4, 1);
        let expected = entries().map(|entry| on_white(base, &from_rgba(base, entry)));
        assert_eq!(pixels(4, 1), expected.collect::<Vec<_>>(), "{format:#x} as {base:#x}");
    }
}

/// @relation(HLR-PALETTE-QUERY, HLR-PALETTE-DEFINE, scope=function)
#[test]
fn palette_parameters_describe_the_palette() {
    let _sc = start();
    let sizes = [
        [0, 0, 0, 8, 0, 0],
        [0, 0, 0, 0, 8, 0],
        [0, 0, 0, 8, 8, 0],
        [8, 8, 8, 0, 0, 0],
        [8, 8, 8, 8, 0, 0],
    ];
    for target in TARGETS {
        let get = |name| palette_parameter(target, name);
        let all = || (get(COLOR_TABLE_FORMAT_EXT), get(COLOR_TABLE_WIDTH_EXT), SIZES.map(get));
        assert_eq!((all(), palette_bytes(target, RGBA)), ((RGBA, 1, sizes[4]), WHITE.to_vec()));
        for ((base, sizes), width) in BASE_FORMATS.into_iter().zip(sizes).zip([256, 1, 64, 2, 8]) {
            glColorTableEXT(target, base, width, ALPHA, UNSIGNED_BYTE, &[0u8; 256]);
            assert_eq!(all(), (base, width, sizes));
        }
    }
}

/// @relation(HLR-PALETTE-DEFINE, DR-NEGATIVE-SIZE, scope=function)
#[test]
fn a_palette_is_a_power_of_two_wide_up_to_256() {
    let _sc = start();
    let define =
        |width: u32| glColorTableEXT(TEXTURE_2D, RGBA, width, RGBA, UNSIGNED_BYTE, &[RED; 256]);
    sweep_for(INVALID_VALUE, &[1, 2, 4, 8, 16, 32, 64, 128, 256], define);
}

/// @relation(HLR-PALETTE-UPDATE, DR-NEGATIVE-SIZE, HLR-LIST-DATA, scope=function)
#[test]
fn an_update_is_clamped_to_the_palette() {
    let _sc = start();
    let update = |start: i32, count: i32| {
        glColorSubTableEXT(TEXTURE_2D, start, count, RGBA, UNSIGNED_BYTE, &[WHITE; 256])
    };
    let cases = [(0, 1, 0..1), (1, 3, 1..4), (2, 3, 2..4), (3, i32::MAX, 3..4), (0, 0, 0..0)];
    let past = [4, 5, 256, 257, i32::MAX].map(|start| (start, i32::MAX, 0..0));
    for (start, count, changed) in cases.into_iter().chain(past) {
        let mut expected = FOUR;
        expected[changed].fill(WHITE);
        compile(1, || update(start, count));
        for way in [&(|| update(start, count)) as &dyn Fn(), &|| call(1)] {
            palette(TEXTURE_2D, &FOUR);
            accepted(way);
            assert_eq!(palette_bytes(TEXTURE_2D, RGBA), expected.concat(), "{count} from {start}");
        }
    }
    refused(INVALID_VALUE, || update(-1, 2));
    refused(INVALID_VALUE, || update(0, -1));
}

/// @relation(HLR-PALETTE-DEFINE, HLR-PALETTE-UPDATE, DR-PALETTE-FORMAT, scope=function)
#[test]
fn palette_commands_take_only_the_tokens_of_sc() {
    let _sc = start();
    sweep(&TARGETS, |target| palette(target, &FOUR));
    sweep(&BASE_FORMATS, |base| glColorTableEXT(TEXTURE_2D, base, 1, RGBA, UNSIGNED_BYTE, &RED));
    sweep(&BASE_FORMATS, |format| {
        glColorTableEXT(TEXTURE_2D, RGBA, 1, format, UNSIGNED_BYTE, &GREEN)
    });
    sweep(&[UNSIGNED_BYTE], |kind| glColorTableEXT(TEXTURE_2D, RGBA, 1, RGBA, kind, &BLUE));
    sweep(&TARGETS, |target| set_entry(target, 0, YELLOW));
    sweep(&BASE_FORMATS, |format| {
        glColorSubTableEXT(TEXTURE_2D, 0, 1, format, UNSIGNED_BYTE, &RED)
    });
    sweep(&[UNSIGNED_BYTE], |kind| glColorSubTableEXT(TEXTURE_2D, 0, 1, RGBA, kind, &GREEN));
}

/// @relation(HLR-PALETTE-QUERY, DR-PALETTE-FORMAT, scope=function)
#[test]
fn palette_queries_take_only_the_tokens_of_sc() {
    let _sc = start();
    let get = |target: u32, format: u32, kind: u32, out: &mut [u8; 20]| {
        glGetColorTableEXT(target, format, kind, &mut out[..])
    };
    sweep_query(&TARGETS, |target, out| get(target, RGBA, UNSIGNED_BYTE, out));
    sweep_query(&BASE_FORMATS, |format, out| get(TEXTURE_2D, format, UNSIGNED_BYTE, out));
    sweep_query(&[UNSIGNED_BYTE], |kind, out| get(TEXTURE_2D, RGBA, kind, out));
    let names = [&SIZES[..], &[COLOR_TABLE_FORMAT_EXT, COLOR_TABLE_WIDTH_EXT]].concat();
    sweep_query(&TARGETS, |target, out| glGetColorTableParameterivEXT(target, names[0], out));
    sweep_query(&names, |name, out| glGetColorTableParameterivEXT(TEXTURE_2D, name, out));
}
