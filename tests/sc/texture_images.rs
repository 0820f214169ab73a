//! Defining and updating texture images.

use crate::support::*;

const FORMATS: [u32; 6] = [ALPHA, LUMINANCE, LUMINANCE_ALPHA, RGB, RGBA, COLOR_INDEX];

/// Binds a new texture of any format, and returns the base format that it draws as. Indices select
/// their own value as luminance.
fn fresh(name: u32, format: u32) -> u32 {
    use_texture(name);
    let ramp: Vec<u8> = (0..=255).collect();
    glColorTableEXT(TEXTURE_2D, LUMINANCE, 256, LUMINANCE, UNSIGNED_BYTE, &ramp);
    if format == COLOR_INDEX { LUMINANCE } else { format }
}

#[track_caller]
fn assert_texels(base: u32, [width, height]: [i32; 2], texels: &[u8]) {
    show(width, height);
    let expected: Vec<_> =
        texels.chunks(components(base)).map(|texel| on_white(base, texel)).collect();
    assert!(pixels(width, height) == expected, "format {base:#x}, {width} by {height}");
}

/// @relation(HLR-TEX-IMAGE, HLR-PIXEL-STORE, HLR-LIST-DATA, LLR-PIXEL-DATA, scope=function)
#[test]
fn each_format_is_unpacked_at_each_alignment() {
    let _sc = Setup::new().exact_texels().canvas();
    for (format, name) in FORMATS.into_iter().zip((1..).step_by(2)) {
        for (size @ [width, height], name) in [([2, 4], name), ([1, 2], name + 1)] {
            let base = fresh(name, format);
            let row = width as usize * components(format);
            for (alignment, listed) in
                [1, 2, 4, 8].into_iter().flat_map(|at| [(at, false), (at, true)])
            {
                let texels = noise(row * height as usize, alignment * 2 + usize::from(listed));
                let load = || image(0, format, size, &padded(&texels, row, alignment));
                glPixelStorei(UNPACK_ALIGNMENT, alignment as i32);
                if listed {
                    compile(1, load)
                } else {
                    load()
                }
                glPixelStorei(UNPACK_ALIGNMENT, if alignment == 8 { 1 } else { 8 });
                if listed {
                    call(1);
                }
                assert_texels(base, size, &texels);
            }
        }
    }
}

/// @relation(HLR-TEX-IMAGE, HLR-TEX-SUB-IMAGE, HLR-LIST-DATA, HLR-PALETTE-TEXTURE, LLR-LIST-FORMAT, scope=function)
#[test]
fn large_and_long_images_arrive_whole() {
    let _sc = Setup::new().size(2048, 256).canvas();
    let sizes = [[256, 256], [2048, 4], [2, 256]];
    let cases = [RGB, COLOR_INDEX].into_iter().flat_map(|format| sizes.map(|size| (format, size)));
    glPixelStorei(UNPACK_ALIGNMENT, 1);
    for ((format, size @ [width, height]), name) in cases.zip(1..) {
        let base = fresh(name, format);
        let texels = |seed| noise((width * height) as usize * components(format), seed);
        image(0, format, size, &texels(1));
        assert_texels(base, size, &texels(1));
        compile(1, || image(0, format, size, &texels(2)));
        call(1);
        assert_texels(base, size, &texels(2));
        compile(1, || sub_image(0, format, [0, 0, width, height], &texels(3)));
        call(1);
        assert_texels(base, size, &texels(3));
    }
}

/// @relation(HLR-TEX-IMAGE, DR-NULL-POINTER, scope=function)
#[test]
fn a_null_image_is_filled_with_zeros() {
    let _sc = Setup::new().size(128, 128).canvas();
    for (format, name) in FORMATS.into_iter().zip(1..) {
        let base = fresh(name, format);
        let zeros = vec![0; 128 * 128 * components(format)];
        accepted(|| image(0, format, [128, 128], NULL));
        assert_texels(base, [128, 128], &zeros);
        image(0, format, [128, 128], &noise(zeros.len(), 0));
        show(1, 1);
        compile(1, || image(0, format, [128, 128], NULL));
        accepted(|| call(1));
        assert_texels(base, [128, 128], &zeros);
    }
}

/// @relation(HLR-TEX-IMAGE, DR-TEX-FORMAT, scope=function)
#[test]
fn tex_image_takes_only_the_tokens_of_sc() {
    let _sc = start();
    let load = |target: u32, internal: u32, format: u32, kind: u32| {
        glTexImage2D(target, 0, internal, 1, 1, 0, format, kind, &WHITE);
    };
    let internal = |format| if format == COLOR_INDEX { COLOR_INDEX8_EXT } else { format };
    let load_alone = |format: u32, internal: u32| {
        if FORMATS.contains(&format) {
            glBindTexture(TEXTURE_2D, format);
        }
        load(TEXTURE_2D, internal, format, UNSIGNED_BYTE);
        glBindTexture(TEXTURE_2D, 0);
    };
    sweep(&[TEXTURE_2D], |target| load(target, RGBA, RGBA, UNSIGNED_BYTE));
    sweep(&[UNSIGNED_BYTE], |kind| load(TEXTURE_2D, RGBA, RGBA, kind));
    sweep(&FORMATS, |format| {
        load_alone(format, if FORMATS.contains(&format) { internal(format) } else { RGBA })
    });
    sweep_for(INVALID_VALUE, &FORMATS.map(internal), |token| {
        load_alone(
            FORMATS.into_iter().find(|&format| internal(format) == token).unwrap_or(RGBA),
            token,
        );
    });
    refused(INVALID_VALUE, || load(TEXTURE_2D, RGBA8, RGBA, UNSIGNED_BYTE));
}

/// @relation(DR-TEX-FORMAT, HLR-TEX-FIXED, LLR-TEXTURE-STORE, scope=function)
#[test]
fn formats_must_match_the_texture() {
    let _sc = Setup::new().exact_texels().canvas();
    for (format, name) in FORMATS.into_iter().zip(1..) {
        let base = fresh(name, format);
        let internal = if format == COLOR_INDEX { COLOR_INDEX8_EXT } else { format };
        let others = || FORMATS.into_iter().filter(|&other| other != format);
        for other in others() {
            refused(INVALID_OPERATION, || {
                glTexImage2D(TEXTURE_2D, 0, internal, 2, 2, 0, other, UNSIGNED_BYTE, &[RED; 4])
            });
        }
        // The refusals fixed neither the size nor the format.
        accepted(|| image(0, format, [1, 1], &[9u8, 8, 7, 6]));
        for other in others() {
            refused(INVALID_OPERATION, || image(0, other, [1, 1], &RED));
            refused(INVALID_OPERATION, || image(1, other, [1, 1], &RED));
            refused(INVALID_OPERATION, || sub_image(0, other, [0, 0, 1, 1], &RED));
        }
        assert_texels(base, [1, 1], &[9, 8, 7, 6][..components(format)]);
    }
}

/// @relation(DR-TEX-SIZE, HLR-TEX-IMAGE, DR-NEGATIVE-SIZE, DR-LIMITS, scope=function)
#[test]
fn sides_are_powers_of_two_within_the_limit_at_their_level() {
    let _sc = Setup::new().limit(GLSC_TEXTURE_SIDE, 64).start();
    for side in [i32::MIN, -1, 0, 3, 6, 63, 65, 128, 1 << 30, i32::MAX] {
        refused(INVALID_VALUE, || image(0, RGBA, [side, 1], NULL));
        refused(INVALID_VALUE, || image(0, RGBA, [1, side], NULL));
    }
    for level in [i32::MIN, -1, 7, 31, 32, 256, i32::MAX] {
        refused(INVALID_VALUE, || image(level, RGBA, [1, 1], NULL));
    }
    for border in [-1, 1, 2] {
        refused(INVALID_VALUE, || {
            glTexImage2D(TEXTURE_2D, 0, RGBA, 4, 4, border, RGBA, UNSIGNED_BYTE, NULL)
        });
    }
    for level in (0..=6).rev() {
        let side = 64 >> level;
        refused(INVALID_VALUE, || image(level, RGBA, [side * 2, side], NULL));
        refused(INVALID_VALUE, || image(level, RGBA, [side, side * 2], NULL));
        accepted(|| image(level, RGBA, [side, side], NULL));
    }
}

/// @relation(HLR-TEX-FIXED, DR-TEX-SIZE, scope=function)
#[test]
fn the_first_image_fixes_the_size_of_every_level() {
    let _sc = start();
    let levels = [[16, 4], [8, 2], [4, 1], [2, 1], [1, 1], [1, 1]];
    for (format, first, name) in
        [(RGB, 0, 1), (RGB, 1, 2), (COLOR_INDEX, 0, 3), (COLOR_INDEX, 1, 4)]
    {
        glBindTexture(TEXTURE_2D, name);
        image(first, format, levels[first as usize], NULL);
        for (level, size @ [width, height]) in (0..).zip(levels) {
            let wrong = [
                [width * 2, height],
                [width, height * 2],
                [width / 2, height],
                [width, height / 2],
            ];
            for wrong in wrong.into_iter().filter(|wrong| !wrong.contains(&0)) {
                refused(INVALID_OPERATION, || image(level, format, wrong, NULL));
            }
            accepted(|| image(level, format, size, NULL));
        }
    }
}

/// @relation(HLR-TEX-SUB-IMAGE, HLR-PIXEL-STORE, scope=function)
#[test]
fn a_sub_image_replaces_only_its_rectangle() {
    let _sc = Setup::new().exact_texels().canvas();
    for (format, name) in FORMATS.into_iter().zip(1..) {
        let (base, size) = (fresh(name, format), components(format));
        let mut texels = noise(8 * 4 * size, 0);
        image(0, format, [8, 4], &texels);
        assert_texels(base, [8, 4], &texels);
        for (seed, area) in
            [[1, 1, 3, 2], [7, 0, 1, 4], [0, 3, 5, 1], [0, 0, 1, 1]].into_iter().enumerate()
        {
            let [x, y, width, height] = area.map(|number| number as usize);
            let patch = noise(width * height * size, seed + 1);
            sub_image(0, format, area, &padded(&patch, width * size, 4));
            for (row, bytes) in patch.chunks(width * size).enumerate() {
                texels[((y + row) * 8 + x) * size..][..bytes.len()].copy_from_slice(bytes);
            }
            // Some patches meet the next before a draw.
            if seed != 1 {
                assert_texels(base, [8, 4], &texels);
            }
        }
    }
}

/// @relation(HLR-TEX-SUB-IMAGE, DR-NEGATIVE-SIZE, DR-NULL-POINTER, scope=function)
#[test]
fn a_sub_image_must_lie_inside_a_defined_level() {
    let _sc = start();
    for (format, name) in [(RGBA, 1), (COLOR_INDEX, 2)] {
        glBindTexture(TEXTURE_2D, name);
        let update = |level, area| sub_image(level, format, area, &[RED; 8]);
        refused(INVALID_OPERATION, || update(0, [0, 0, 1, 1]));
        image(1, format, [4, 2], NULL);
        for level in [0, 2, 11] {
            refused(INVALID_OPERATION, || update(level, [0, 0, 1, 1]));
        }
        for level in [-1, 12, 32, i32::MAX] {
            refused(INVALID_VALUE, || update(level, [0, 0, 1, 1]));
        }
        for area in [[0, 0, 4, 2], [3, 1, 1, 1], [4, 2, 0, 0], [1, 1, 0, 1]] {
            accepted(|| update(1, area));
        }
        const MAX: i32 = i32::MAX;
        let outside = [
            [-1, 0, 1, 1],
            [1, 0, 4, 1],
            [5, 0, 0, 1],
            [0, 0, -1, 1],
            [MAX, 0, 1, 1],
            [1, 0, MAX, 1],
        ];
        let above = [
            [0, -1, 1, 1],
            [0, 1, 1, 2],
            [0, 3, 1, 0],
            [0, 0, 1, -1],
            [0, MAX, 1, 1],
            [0, 1, 1, MAX],
        ];
        for area in outside.into_iter().chain(above) {
            refused(INVALID_VALUE, || update(1, area));
        }
        refused(INVALID_VALUE, || sub_image(1, format, [0, 0, 1, 1], NULL));
        accepted(|| sub_image(1, format, [0, 0, 1, 0], NULL));
    }
}

/// @relation(HLR-TEX-SUB-IMAGE, scope=function)
#[test]
fn tex_sub_image_takes_only_the_tokens_of_sc() {
    let _sc = start();
    for format in FORMATS {
        glBindTexture(TEXTURE_2D, format);
        image(0, format, [1, 1], NULL);
    }
    let update = |target: u32, format: u32, kind: u32| {
        glBindTexture(TEXTURE_2D, if FORMATS.contains(&format) { format } else { RGBA });
        glTexSubImage2D(target, 0, 0, 0, 1, 1, format, kind, &RED);
        glBindTexture(TEXTURE_2D, RGBA);
    };
    glBindTexture(TEXTURE_2D, RGBA);
    sweep(&[TEXTURE_2D], |target| update(target, RGBA, UNSIGNED_BYTE));
    sweep(&FORMATS, |format| update(TEXTURE_2D, format, UNSIGNED_BYTE));
    sweep(&[UNSIGNED_BYTE], |kind| update(TEXTURE_2D, RGBA, kind));
}
