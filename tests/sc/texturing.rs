//! Texture objects, sampling, units and the environment.

use crate::support::*;

const MIN_FILTERS: [u32; 6] = [
    NEAREST,
    LINEAR,
    NEAREST_MIPMAP_NEAREST,
    LINEAR_MIPMAP_NEAREST,
    NEAREST_MIPMAP_LINEAR,
    LINEAR_MIPMAP_LINEAR,
];

/// The texture functions that the host can draw.
fn functions() -> Vec<u32> {
    let all = [REPLACE, MODULATE, DECAL, BLEND, ADD].into_iter();
    all.filter(|&mode| mode != ADD || host::current().has_add()).collect()
}

/// @relation(HLR-TEX-PARAMETER, LLR-TOKEN-TYPES, scope=function)
#[test]
fn parameters_take_only_the_tokens_of_sc() {
    let _sc = start();
    let wraps = [REPEAT, CLAMP_TO_EDGE];
    let values = [&MIN_FILTERS[..], &MIN_FILTERS[..2], &wraps, &wraps];
    for (name, legal) in state::TEXTURE_NAMES.into_iter().zip(values) {
        sweep(legal, |value| parameter(name, value));
        for &value in legal {
            let before = state::snapshot();
            parameter(name, value);
            assert_eq!(before.changed(&state::snapshot()), [("texture", name)]);
            assert_eq!(texture_parameter(name), value);
        }
    }
    sweep(&[TEXTURE_2D], |target| glTexParameteri(target, TEXTURE_WRAP_S, REPEAT));
    sweep(&state::TEXTURE_NAMES, |name| {
        parameter(name, if name & 2 == 0 { LINEAR } else { REPEAT })
    });
    sweep_query(&[TEXTURE_2D], |target, out| glGetTexParameteriv(target, TEXTURE_WRAP_S, out));
    sweep_query(&state::TEXTURE_NAMES, |name, out| glGetTexParameteriv(TEXTURE_2D, name, out));
}

/// @relation(HLR-TEX-PARAMETER, DR-STANDIN-CLAMP, scope=function)
#[test]
fn each_axis_repeats_or_clamps() {
    let _sc = canvas();
    use_texture(1);
    image(0, RGBA, [2, 2], &[RED, GREEN, BLUE, WHITE]);
    let cases = [
        (REPEAT, REPEAT, ["GRGR", "WBWB", "GRGR", "WBWB"]),
        (CLAMP_TO_EDGE, REPEAT, ["RRGG", "BBWW", "RRGG", "BBWW"]),
        (CLAMP_TO_EDGE, CLAMP_TO_EDGE, ["BBWW", "BBWW", "RRGG", "RRGG"]),
        (REPEAT, CLAMP_TO_EDGE, ["WBWB", "WBWB", "GRGR", "GRGR"]),
    ];
    for (s, t, expected) in cases {
        parameter(TEXTURE_WRAP_S, s);
        parameter(TEXTURE_WRAP_T, t);
        mapped(4, 4, -0.5, 1.5);
        assert_picture(&expected);
    }
}

/// @relation(HLR-TEX-PARAMETER, scope=function)
#[test]
fn each_filter_samples_as_on_desktop_opengl() {
    let program = || {
        pixel_projection();
        use_texture(1);
        for level in 0..4 {
            image(level, RGBA, [8 >> level; 2], &noise(256, level as usize));
        }
        let magnified = [NEAREST, LINEAR].map(|filter| (TEXTURE_MAG_FILTER, filter, 0.4));
        let minified = MIN_FILTERS.map(|filter| (TEXTURE_MIN_FILTER, filter, 2.6));
        let picture = |(name, filter, extent)| {
            parameter(name, filter);
            mapped(8, 8, 0.0, extent);
            pixels(8, 8)
        };
        magnified.into_iter().chain(minified).map(picture).collect::<Vec<_>>()
    };
    let mut pictures = Setup::new().exact_texels().run(program);
    assert!(pictures == Setup::new().run_on_desktop(program));
    pictures.sort();
    pictures.dedup();
    assert_eq!(pictures.len(), 8, "the filters must be told apart");
}

/// @relation(HLR-TEX-COMPLETE, HLR-TEX-OBJECT, HLR-PALETTE-TEXTURE, scope=function)
#[test]
fn a_texture_is_used_only_when_it_has_the_levels_that_its_filter_needs() {
    for format in [RGBA, COLOR_INDEX] {
        // Texture 0, never bound, with the default mipmap filter.
        let _sc = canvas();
        glEnable(TEXTURE_2D);
        palette(TEXTURE_2D, &[RED, GREEN, BLUE, BLACK]);
        let load = |level: i32| {
            let size = [4 >> level, 2 >> level.min(1)];
            match format {
                RGBA => image(level, format, size, &[[RED, GREEN, BLUE][level as usize]; 8]),
                _ => image(level, format, size, &[level as u8; 8]),
            }
        };
        let drawn = |width| {
            show(width, (width / 2).max(1));
            pixel(0, 0)
        };
        assert_eq!(drawn(4), WHITE);
        load(0);
        assert_eq!(drawn(4), WHITE);
        load(2);
        assert_eq!(drawn(4), WHITE);
        for filter in MIN_FILTERS {
            parameter(TEXTURE_MIN_FILTER, filter);
            assert_eq!(drawn(1), if filter <= LINEAR { RED } else { WHITE });
        }
        parameter(TEXTURE_MIN_FILTER, NEAREST_MIPMAP_NEAREST);
        load(1);
        assert_eq!([4, 2, 1].map(drawn), [RED, GREEN, BLUE]);
        // A level past the last is never sampled.
        image(3, format, [1, 1], NULL);
        mapped(1, 1, 0.0, 64.0);
        assert_eq!(pixel(0, 0), BLUE);
        use_texture(1);
        load(1);
        load(2);
        assert_eq!(drawn(2), WHITE, "no level 0");
    }
}

/// @relation(HLR-TEX-OBJECT, LLR-TEXTURE-STORE, scope=function)
#[test]
fn any_name_is_an_object_with_its_own_state() {
    let _sc = canvas();
    let objects = [
        (0, RED, CLAMP_TO_EDGE),
        (u32::MAX, GREEN, REPEAT),
        (1 << 31, BLUE, CLAMP_TO_EDGE),
        (1, YELLOW, REPEAT),
    ];
    for (name, texel, wrap) in objects {
        glBindTexture(TEXTURE_2D, name);
        assert_eq!(
            state::TEXTURE_NAMES.map(texture_parameter),
            [NEAREST_MIPMAP_LINEAR, LINEAR, REPEAT, REPEAT]
        );
        assert_eq!(palette_bytes(TEXTURE_2D, RGBA), WHITE);
        use_texture(name);
        parameter(TEXTURE_WRAP_S, wrap);
        palette(TEXTURE_2D, &[texel]);
        image(0, RGBA, [1, 1], &texel);
    }
    for (x, (name, texel, wrap)) in (0..).zip(objects) {
        glBindTexture(TEXTURE_2D, name);
        assert_eq!(
            (texture_parameter(TEXTURE_WRAP_S), palette_bytes(TEXTURE_2D, RGBA)),
            (wrap, texel.to_vec())
        );
        rect(x, 0, 1, 1);
    }
    glDisable(TEXTURE_2D);
    rect(4, 0, 1, 1);
    assert_picture(&["RGBYW"]);
    assert_eq!(integer(TEXTURE_BINDING_2D), 1);
    sweep(&[TEXTURE_2D], |target| glBindTexture(target, 77));
}

/// @relation(HLR-TEX-OBJECT, HLR-TEX-SUB-IMAGE, HLR-TEX-PARAMETER, scope=function)
#[test]
fn changing_a_texture_does_not_change_what_was_drawn_before() {
    let _sc = canvas();
    use_texture(1);
    image(0, RGBA, [1, 1], &RED);
    rect(0, 0, 1, 1);
    image(0, RGBA, [1, 1], &GREEN);
    rect(1, 0, 1, 1);
    sub_image(0, RGBA, [0, 0, 1, 1], &BLUE);
    rect(2, 0, 1, 1);
    // Loading another texture between two draws leaves this one bound.
    use_texture(2);
    image(0, RGBA, [2, 2], &[YELLOW; 4]);
    glBindTexture(TEXTURE_2D, 1);
    rect(3, 0, 1, 1);
    glBindTexture(TEXTURE_2D, 2);
    rect(4, 0, 1, 1);
    parameter(TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR);
    rect(5, 0, 1, 1);
    assert_picture(&["RGBBYW"]);
}

/// @relation(HLR-TEX-NAMES, scope=function)
#[test]
fn generated_names_are_new() {
    let _sc = start();
    let mut used = vec![0, 1, 2, 4, 7, u32::MAX];
    used.iter().for_each(|&name| glBindTexture(TEXTURE_2D, name));
    for count in [0, 1, 5, 3] {
        let mut names = [0xEEEE; 6];
        accepted(|| glGenTextures(count as i32, &mut names));
        assert!(names[count..].iter().all(|&spare| spare == 0xEEEE));
        for &name in &names[..count] {
            assert!(name != 0xEEEE && !used.contains(&name), "{name} of {used:?}");
            used.push(name);
        }
    }
}

/// @relation(HLR-TEX-UNIT, scope=function)
#[test]
fn units_are_applied_in_order_each_with_its_own_state() {
    let _sc = canvas();
    let of_unit = || {
        (
            integer(TEXTURE_BINDING_2D),
            is_enabled(TEXTURE_2D),
            environment_mode(),
            environment_color(),
        )
    };
    glActiveTexture(TEXTURE1);
    use_texture(2);
    image(0, RGBA, [1, 1], &[0u8, 0, 255, 102]);
    environment(DECAL);
    glTexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, &[0.5; 4]);
    assert_color(shade(), [0.6, 0.6, 1.0, 1.0]);
    glActiveTexture(TEXTURE0);
    assert_eq!(of_unit(), (0, false, MODULATE, [0.0; 4]));
    use_texture(1);
    image(0, RGBA, [1, 1], &RED);
    assert_color(shade(), [0.6, 0.0, 0.4, 1.0]);
    glActiveTexture(TEXTURE1);
    assert_eq!(of_unit(), (2, true, DECAL, [0.5; 4]));
    glDisable(TEXTURE_2D);
    assert_eq!(shade(), RED);
    sweep_setter(&[TEXTURE0, TEXTURE1], ACTIVE_TEXTURE, glActiveTexture);
}

/// @relation(HLR-TEX-UNIT, HLR-CURRENT-TEXCOORD, HLR-VERTEX, scope=function)
#[test]
fn one_texture_on_both_units_is_sampled_at_each_units_coordinates() {
    let _sc = canvas();
    for unit in [TEXTURE0, TEXTURE1] {
        glActiveTexture(unit);
        use_texture(1);
    }
    image(0, RGBA, [2, 2], &[WHITE, YELLOW, [255, 0, 255, 255], [0, 255, 255, 255]]);
    glBegin(POINTS);
    for (x, unit, s, t) in
        [(0.5, TEXTURE0, 0.75, 0.25), (1.5, TEXTURE1, 0.25, 0.75), (2.5, TEXTURE0, 0.75, 0.75)]
    {
        glMultiTexCoord2f(unit, s, t);
        glVertex2f(x, 0.5);
    }
    glEnd();
    assert_picture(&["YRB"]);
}

/// OpenGL 1.3 tables 3.22 and 3.23. DECAL is undefined without colour.
fn texture_function(mode: u32, base: u32, [f, s, c]: [[f32; 4]; 3]) -> Option<[f32; 4]> {
    let has_alpha = [ALPHA, LUMINANCE_ALPHA, RGBA].contains(&base);
    let opacity = if has_alpha { s[3] } else { 1.0 };
    let mut result = [0, 1, 2, 3].map(|i| match mode {
        _ if base == ALPHA => f[i],
        REPLACE => s[i],
        MODULATE => f[i] * s[i],
        DECAL => f[i] * (1.0 - opacity) + s[i] * opacity,
        BLEND => f[i] * (1.0 - s[i]) + c[i] * s[i],
        _ => f[i] + s[i],
    });
    result[3] = match mode {
        REPLACE if has_alpha => s[3],
        DECAL => f[3],
        _ => f[3] * opacity,
    };
    (mode != DECAL || base == RGB || base == RGBA).then_some(result)
}

/// @relation(HLR-TEX-ENV, HLR-PALETTE-TEXTURE, scope=function)
#[test]
fn each_function_treats_each_base_format_as_specified_with_or_without_a_palette() {
    let _sc = canvas();
    let (fragment, constant, texel) =
        ([0.8, 0.2, 0.4, 0.6], [0.1, 0.9, 0.7, 0.3], [153, 51, 204, 102]);
    glColor4fv(&fragment);
    glTexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, &constant);
    use_texture(1);
    image(0, COLOR_INDEX, [1, 1], &[0u8]);
    for base in BASE_FORMATS {
        let bytes = from_rgba(base, texel);
        let source = to_rgba(base, &bytes).map(|byte| f32::from(byte) / 255.0);
        use_texture(base);
        image(0, base, [1, 1], &bytes);
        // One paletted texture changes its base format with each palette.
        use_texture(1);
        glColorTableEXT(TEXTURE_2D, base, 1, RGBA, UNSIGNED_BYTE, &texel);
        for mode in functions() {
            environment(mode);
            assert_eq!(environment_mode(), mode);
            for name in [base, 1] {
                glBindTexture(TEXTURE_2D, name);
                if let Some(expected) = texture_function(mode, base, [fragment, source, constant]) {
                    assert_color(shade(), expected);
                }
            }
        }
    }
}

/// @relation(HLR-TEX-ENV, scope=function)
#[test]
fn the_environment_takes_only_the_tokens_of_sc() {
    let _sc = Setup::new().host(Host::board()).start();
    sweep(&functions(), environment);
    sweep(&[TEXTURE_ENV], |target| glTexEnvi(target, TEXTURE_ENV_MODE, DECAL));
    sweep(&[TEXTURE_ENV_MODE], |name| glTexEnvi(TEXTURE_ENV, name, REPLACE));
    sweep(&[TEXTURE_ENV], |target| glTexEnvfv(target, TEXTURE_ENV_COLOR, &[0.5; 4]));
    sweep(&[TEXTURE_ENV_COLOR], |name| glTexEnvfv(TEXTURE_ENV, name, &[-1.0, 2.0, 0.25, 0.75]));
    assert_eq!(environment_color(), [0.0, 1.0, 0.25, 0.75]);
    sweep_query(&[TEXTURE_ENV], |target, out| glGetTexEnviv(target, TEXTURE_ENV_MODE, out));
    sweep_query(&[TEXTURE_ENV_MODE], |name, out| glGetTexEnviv(TEXTURE_ENV, name, out));
    sweep_query(&[TEXTURE_ENV], |target, out| glGetTexEnvfv(target, TEXTURE_ENV_COLOR, out));
    sweep_query(&[TEXTURE_ENV_COLOR], |name, out| glGetTexEnvfv(TEXTURE_ENV, name, out));
}
