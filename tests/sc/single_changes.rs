//! Each piece of state, changed alone between two draws and then changed back. The layer sends only
//! what differs, so a comparison that overlooks one component shows nowhere else.
//!
//! The reference is the same program on Mesa with no layer.

use crate::support::mesa::function;
use crate::support::state::{CAPABILITIES, LIGHT_NAMES, MATERIAL_NAMES, TEXTURE_NAMES};
use crate::support::*;

const UNITS: u32 = 4;
const LIGHTS: u32 = 8;
const TEXTURE_WIDTH: u32 = 0x1000;
const DEPTH_COMPONENT: u32 = 0x1902;

/// Sets a piece of state: to its other value if given true, or else to its usual one.
type Change = Box<dyn Fn(bool)>;

#[derive(Default)]
struct Changes(Vec<(String, Change)>);

impl Changes {
    /// A command of one argument, with the usual value first.
    fn values<T: Copy + 'static>(
        &mut self,
        name: &str,
        all: &[T],
        set: impl Fn(T) + Copy + 'static,
    ) {
        for (place, &other) in all.iter().enumerate().skip(1) {
            let usual = all[0];
            let change = move |changed| set(if changed { other } else { usual });
            self.0.push((format!("{name}, value {place}"), Box::new(change)));
        }
    }

    /// A command of several, of which one at a time takes its other value.
    fn components<T: Copy + 'static, const N: usize>(
        &mut self,
        name: &str,
        [usual, other]: [[T; N]; 2],
        set: impl Fn([T; N]) + Copy + 'static,
    ) {
        for place in 0..N {
            let mut changed = usual;
            changed[place] = other[place];
            self.values(&format!("{name}, component {place}"), &[usual, changed], set);
        }
    }

    fn color(&mut self, name: &str, set: impl Fn(&[f32; 4]) + Copy + 'static) {
        self.components(name, [[0.75; 4], [0.25; 4]], move |color| set(&color));
    }

    /// Runs `draw` before and after each change, and compares what `observe` then finds in Mesa.
    fn check(&self, prepare: impl Fn(), draw: impl Fn(i32), observe: impl Fn() -> Vec<f32>) {
        let program = || {
            prepare();
            self.0.iter().for_each(|(_, set)| set(false));
            let step = |set: &dyn Fn(bool), changed| {
                direct(wipe);
                draw(0);
                set(changed);
                draw(1);
                glFlush();
                direct(|| (observe(), pixels(SIDE, SIDE)))
            };
            let steps = |set| [false, true, false].map(|changed| step(set, changed));
            self.0.iter().map(|(_, set)| steps(set)).collect::<Vec<_>>()
        };
        let setup = Setup::new().limit(GLSC_TEXTURE_UNITS, UNITS as i32);
        let setup = setup.limit(GLSC_LIGHTS, LIGHTS as i32);
        let (expected, seen) = (setup.run_on_desktop(program), setup.run(program));
        for (((name, _), expected), seen) in self.0.iter().zip(expected).zip(seen) {
            assert!(expected[0].0 != expected[1].0, "{name} cannot be observed");
            assert_eq!(seen, expected, "{name}");
        }
    }
}

/// Clears all of Mesa's buffers, and leaves its state as it was.
fn wipe() {
    function!(glPushAttrib(u32))(u32::MAX);
    glDisable(SCISSOR_TEST);
    glColorMask(1, 1, 1, 1);
    glDepthMask(1);
    glStencilMask(u32::MAX);
    glClearColor(0, 0, 0, 0);
    glClearDepthf(1);
    glClearStencil(0);
    clear();
    function!(glPopAttrib())();
}

fn two_squares(number: i32) {
    rect(4 * number, 0, 4, 4);
}

fn variables(names: &[u32]) -> Vec<f32> {
    names.iter().flat_map(|&name| written(|out| glGetFloatv(name, out))).collect()
}

fn switch(capability: u32, on: bool) {
    if on { glEnable(capability) } else { glDisable(capability) }
}

/// @relation(LLR-LAZY-STATE, HLR-ENABLE, scope=function)
#[test]
fn each_enable() {
    // The units' are below. The palettes are the layer's own, and so is a stand-in.
    let is_the_hosts = |&name: &u32| name != TEXTURE_2D && Host::chosen().has_token(name);
    let all = CAPABILITIES.into_iter().chain(LIGHT0 + 2..LIGHT0 + LIGHTS);
    let all: Vec<u32> = all.filter(is_the_hosts).collect();
    let mut changes = Changes::default();
    for &name in &all {
        changes.values(&format!("{name:#x}"), &[false, true], move |on| switch(name, on));
    }
    changes.check(pixel_projection, two_squares, || variables(&all));
}

/// @relation(LLR-LAZY-STATE, scope=function)
#[test]
fn each_argument_of_each_mode() {
    let mut changes = Changes::default();
    changes.components("viewport", [[0, 0, 8, 8], [1, 1, 4, 4]], |[x, y, width, height]| {
        glViewport(x, y, width, height);
    });
    changes.components("scissor", [[0, 0, 7, 7], [1, 1, 3, 3]], |[x, y, width, height]| {
        glScissor(x, y, width, height);
    });
    changes
        .components("depth range", [[0.0, 1.0], [0.5; 2]], |[a, b]: [f32; 2]| glDepthRangef(a, b));
    changes.values("front face", &[CCW, CW], glFrontFace);
    changes.values("cull face", &[BACK, FRONT, FRONT_AND_BACK], glCullFace);
    changes.values("shade model", &[SMOOTH, FLAT], glShadeModel);
    changes.values("point size", &[1, 2], glPointSize);
    changes.values("line width", &[1, 2], glLineWidth);
    changes.components("line stipple", [[1, 5], [2, 6]], |[a, b]| glLineStipple(a, b as u16));
    changes.components("polygon offset", [[0, 0], [1, 1]], |[a, b]| glPolygonOffset(a, b));
    changes
        .components("polygon stipple", [[0xFF; 128], [0x3F; 128]], |mask| glPolygonStipple(&mask));
    changes.values("alpha test", &[(ALWAYS, 0), (LEQUAL, 0)], |(func, at)| glAlphaFunc(func, at));
    changes.values("alpha reference", &[0, 1], |at| glAlphaFunc(ALWAYS, at));
    changes.components("stencil test", [[ALWAYS, 0, 255], [NEVER, 1, 3]], |[func, at, mask]| {
        glStencilFunc(func, at, mask);
    });
    let tests = [ALWAYS, LESS, LEQUAL, EQUAL, GEQUAL, GREATER, NOTEQUAL];
    changes.values("stencil function", &tests, |func| glStencilFunc(func, 0, 255_u32));
    for op in [ZERO, REPLACE, INCR, DECR, INVERT] {
        changes.components("stencil op", [[KEEP; 3], [op; 3]], |[a, b, c]| glStencilOp(a, b, c));
    }
    changes.values("depth test", &[LESS, LEQUAL, ALWAYS], glDepthFunc);
    let pairs = [(ONE, ZERO), (SRC_ALPHA, ONE_MINUS_SRC_ALPHA), (SRC_ALPHA_SATURATE, ONE)];
    changes.values("blend", &pairs, |(source, destination)| glBlendFunc(source, destination));
    changes
        .components("colour mask", [[true; 4], [false; 4]], |[r, g, b, a]| glColorMask(r, g, b, a));
    changes.values("depth mask", &[true, false], glDepthMask);
    changes.values("stencil mask", &[255_u32, 3], glStencilMask);
    let hints = [PERSPECTIVE_CORRECTION_HINT, POINT_SMOOTH_HINT, LINE_SMOOTH_HINT];
    for hint in hints {
        changes.values("hint", &[DONT_CARE, FASTEST, NICEST], move |mode| glHint(hint, mode));
    }
    let prepare = || {
        pixel_projection();
        [SCISSOR_TEST, CULL_FACE, STENCIL_TEST, POLYGON_STIPPLE].into_iter().for_each(glEnable);
    };
    changes.check(prepare, two_squares, || {
        #[rustfmt::skip]
        let modes = [
            VIEWPORT, SCISSOR_BOX, DEPTH_RANGE, FRONT_FACE, CULL_FACE_MODE, SHADE_MODEL, POINT_SIZE,
            LINE_WIDTH, LINE_STIPPLE_REPEAT, LINE_STIPPLE_PATTERN, POLYGON_OFFSET_FACTOR,
            POLYGON_OFFSET_UNITS, ALPHA_TEST_FUNC, ALPHA_TEST_REF, STENCIL_FUNC, STENCIL_REF,
            STENCIL_VALUE_MASK, STENCIL_FAIL, STENCIL_PASS_DEPTH_FAIL, STENCIL_PASS_DEPTH_PASS,
            DEPTH_FUNC, BLEND_SRC, BLEND_DST, COLOR_WRITEMASK, DEPTH_WRITEMASK, STENCIL_WRITEMASK,
        ];
        let mut stipple = [0; 128];
        glGetPolygonStipple(&mut stipple);
        [variables(&modes), variables(&hints), stipple.map(f32::from).into()].concat()
    });
}

/// @relation(LLR-LAZY-STATE, HLR-CLEAR, scope=function)
#[test]
fn each_clear_value() {
    let mut changes = Changes::default();
    changes.color("colour", |&[r, g, b, a]| glClearColor(r, g, b, a));
    changes.values("depth", &[1, 0], glClearDepthf);
    changes.values("stencil", &[0, 1], glClearStencil);
    let names = [COLOR_CLEAR_VALUE, DEPTH_CLEAR_VALUE, STENCIL_CLEAR_VALUE];
    changes.check(|| (), |_| clear(), || variables(&names));
}

/// @relation(LLR-LAZY-STATE, HLR-LIGHT, HLR-LIGHT-MODEL, HLR-MATERIAL, scope=function)
#[test]
fn each_component_of_each_light_and_of_the_material() {
    let mut changes = Changes::default();
    let lights = || LIGHT0..LIGHT0 + LIGHTS;
    for light in lights() {
        for name in [AMBIENT, DIFFUSE, SPECULAR] {
            changes.color(&format!("{light:#x} {name:#x}"), move |it| glLightfv(light, name, it));
        }
        changes.components(
            &format!("{light:#x} position"),
            [[1.0; 3], [2.0; 3]],
            move |[x, y, z]| {
                glLightfv(light, POSITION, &[x, y, z, 0.0]);
            },
        );
    }
    changes.color("scene", |color| glLightModelfv(LIGHT_MODEL_AMBIENT, color));
    for name in [AMBIENT, DIFFUSE, SPECULAR, EMISSION, AMBIENT_AND_DIFFUSE] {
        changes.color(&format!("{name:#x}"), move |it| glMaterialfv(FRONT_AND_BACK, name, it));
    }
    changes.values("shininess", &[1, 9], |it| glMaterialf(FRONT_AND_BACK, SHININESS, it));
    let prepare = || {
        pixel_projection();
        [LIGHTING, LIGHT0].into_iter().for_each(glEnable);
    };
    changes.check(prepare, two_squares, || {
        let mut all = variables(&[LIGHT_MODEL_AMBIENT]);
        for number in lights() {
            all.extend(LIGHT_NAMES.into_iter().flat_map(|name| light(number, name)));
        }
        for (side, name) in MATERIAL_NAMES.into_iter().flat_map(|it| [(FRONT, it), (BACK, it)]) {
            all.extend(written(|out| glGetMaterialfv(side, name, out)));
        }
        all
    });
}

/// @relation(LLR-LAZY-STATE, HLR-TEX-PARAMETER, HLR-TEX-ENV, HLR-TEX-UNIT, scope=function)
#[test]
fn each_value_of_each_unit_and_of_its_sampler() {
    #[rustfmt::skip]
    let parameters: [(u32, &[u32]); 4] = [
        (TEXTURE_MIN_FILTER, &[NEAREST, LINEAR, NEAREST_MIPMAP_NEAREST, LINEAR_MIPMAP_NEAREST,
            NEAREST_MIPMAP_LINEAR, LINEAR_MIPMAP_LINEAR]),
        (TEXTURE_MAG_FILTER, &[NEAREST, LINEAR]),
        (TEXTURE_WRAP_S, &[REPEAT, CLAMP_TO_EDGE]),
        (TEXTURE_WRAP_T, &[REPEAT, CLAMP_TO_EDGE]),
    ];
    let mut functions = vec![MODULATE, REPLACE, DECAL, BLEND];
    functions.extend(Host::chosen().has_add().then_some(ADD));
    let mut changes = Changes::default();
    for unit in 0..UNITS {
        let select = move || glActiveTexture(TEXTURE0 + unit);
        changes.values(&format!("unit {unit}, binding"), &[1 + unit, 9], move |name| {
            select();
            glBindTexture(TEXTURE_2D, name);
        });
        changes.values(&format!("unit {unit}, enable"), &[true, false], move |on| {
            select();
            switch(TEXTURE_2D, on);
        });
        changes.values(&format!("unit {unit}, function"), &functions, move |function| {
            select();
            environment(function);
        });
        changes.color(&format!("unit {unit}, colour"), move |color| {
            select();
            glTexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, color);
        });
        for (name, values) in parameters {
            changes.values(&format!("unit {unit}, {name:#x}"), values, move |value| {
                select();
                parameter(name, value);
            });
        }
    }
    let prepare = || {
        pixel_projection();
        for (name, width) in (1..=UNITS).map(|name| (name, 1)).chain([(9, 2)]) {
            use_texture(name);
            image(0, RGBA, [width, 1], &[if width == 1 { YELLOW } else { RED }; 2]);
        }
    };
    changes.check(prepare, two_squares, || {
        let (active, mut all) = (integer(ACTIVE_TEXTURE) as u32, Vec::new());
        let level_parameter = function!(glGetTexLevelParameterfv(u32, i32, u32, *mut f32));
        for unit in 0..UNITS {
            glActiveTexture(TEXTURE0 + unit);
            // The host's names are its own, so a texture is known by its width.
            all.extend(written(|out| {
                level_parameter(TEXTURE_2D, 0, TEXTURE_WIDTH, &raw mut out[0])
            }));
            all.extend(variables(&[TEXTURE_2D]).into_iter().chain(environment_color()));
            all.extend(TEXTURE_NAMES.map(|name| texture_parameter(name) as f32));
            all.push(environment_mode() as f32);
        }
        glActiveTexture(active);
        all
    });
}

/// The fast paths may apply these themselves, so only the picture tells.
///
/// @relation(LLR-DRAW, scope=function)
#[test]
fn each_component_of_the_current_values() {
    let mut changes = Changes::default();
    changes.components("colour", [[1; 4], [0; 4]], |[r, g, b, a]| glColor4f(r, g, b, a));
    changes.components("normal", [[1; 3], [-9; 3]], |[x, y, z]| glNormal3f(x, y, z));
    for unit in TEXTURE0..TEXTURE0 + UNITS {
        changes.components(&format!("{unit:#x}"), [[0.25; 2], [0.75; 2]], move |coords| {
            glMultiTexCoord2fv(unit, &coords);
        });
    }
    let prepare = || {
        pixel_projection();
        glLightfv(LIGHT0, POSITION, &[1.0, 1.0, 1.0, 0.0]);
        [LIGHTING, LIGHT0, COLOR_MATERIAL].into_iter().for_each(glEnable);
        for unit in 0..UNITS {
            glActiveTexture(TEXTURE0 + unit);
            use_texture(1);
            image(0, RGBA, [2, 2], &[WHITE, RED, GREEN, BLUE]);
        }
    };
    changes.check(prepare, two_squares, || pixel(4, 0).map(f32::from).into());
}

/// @relation(LLR-DRAW, scope=function)
#[test]
fn each_element_of_each_matrix() {
    let mut changes = Changes::default();
    for mode in [MODELVIEW, PROJECTION] {
        let other = IDENTITY.map(|element| element + 0.75);
        changes.components(&format!("{mode:#x}"), [IDENTITY, other], move |matrix| {
            glMatrixMode(mode);
            glLoadMatrixf(&matrix);
        });
    }
    let point = |number: i32| {
        glBegin(POINTS);
        glVertex3f(-0.55, -0.56, -0.4 - 0.15 * number as f32);
        glEnd();
    };
    changes.check(
        || glEnable(DEPTH_TEST),
        point,
        || {
            let mut depths = [0.0_f32; (SIDE * SIDE) as usize];
            glReadPixels(0, 0, SIDE, SIDE, DEPTH_COMPONENT, FLOAT, &mut depths[..]);
            depths.map(|depth| (depth * 256.0).round()).into()
        },
    );
}

/// Desktop Mesa has no palettes, so these expect colours.
///
/// @relation(DR-PALETTE-LAZY, HLR-PALETTE-SHARED, scope=function)
#[test]
fn each_component_of_a_palette_entry_and_the_choice_of_palette() {
    let _sc = canvas();
    use_texture(1);
    image(0, COLOR_INDEX, [1, 1], NULL);
    palette(SHARED_TEXTURE_PALETTE_EXT, &[BLUE]);
    for (target, usual) in [(TEXTURE_2D, WHITE), (SHARED_TEXTURE_PALETTE_EXT, BLUE)] {
        switch(SHARED_TEXTURE_PALETTE_EXT, target != TEXTURE_2D);
        assert_eq!(shade(), usual);
        let mut entry = usual;
        for place in 0..4 {
            entry[place] ^= 0xFF;
            set_entry(target, 0, entry);
            assert_eq!(shade(), entry);
        }
    }
}
