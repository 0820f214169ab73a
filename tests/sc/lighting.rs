//! Lights, materials and normals.

use crate::support::*;

const DARK: [f32; 4] = [0.0, 0.0, 0.0, 1.0];
const SOME: [f32; 4] = [0.125, 0.25, 0.5, 0.75];

fn set_material(name: u32, values: [f32; 4]) {
    glMaterialfv(FRONT_AND_BACK, name, &values);
}

/// Light 0 alone on a white matt surface: the picture shows the cosine.
fn matt() -> Session {
    let session = canvas();
    glEnable(LIGHTING);
    glEnable(LIGHT0);
    glLightModelfv(LIGHT_MODEL_AMBIENT, &DARK);
    set_material(DIFFUSE, [1.0; 4]);
    session
}

fn grey(level: f32) -> [f32; 4] {
    [level, level, level, 1.0]
}

/// @relation(HLR-LIGHT, HLR-MATERIAL, HLR-LIGHT-MODEL, HLR-CURRENT-NORMAL, scope=function)
#[test]
fn every_term_of_the_lighting_equation_counts() {
    let _sc = canvas();
    let [emission, ambient, diffuse, specular] =
        [[0.05, 0.0, 0.1, 0.1], [0.2, 0.4, 0.1, 0.2], [0.5, 0.3, 0.2, 0.6], [0.3, 0.2, 0.6, 0.3]];
    let scene = [0.3, 0.1, 0.5, 1.0];
    // Ambient, diffuse, specular and direction.
    let lights = [
        [[0.1, 0.2, 0.3, 1.0], [0.6, 0.5, 0.1, 1.0], [0.4, 0.1, 0.5, 1.0], [0.0, 3.0, 4.0, 0.0]],
        [[0.3, 0.1, 0.2, 1.0], [0.1, 0.4, 0.7, 1.0], [0.2, 0.7, 0.1, 1.0], [2.0, 1.0, 2.0, 0.0]],
    ];
    let normal = [0.6, 0.0, 0.8];
    let cosine = |v: [f32; 3]| {
        (0..3).map(|c| v[c] * normal[c]).sum::<f32>() / v.iter().map(|c| c * c).sum::<f32>().sqrt()
    };
    glEnable(LIGHTING);
    glNormal3fv(&normal);
    glLightModelfv(LIGHT_MODEL_AMBIENT, &scene);
    glMaterialf(FRONT_AND_BACK, SHININESS, 3);
    for (name, values) in
        [(EMISSION, emission), (AMBIENT, ambient), (DIFFUSE, diffuse), (SPECULAR, specular)]
    {
        set_material(name, values);
    }
    let mut expected = [0, 1, 2, 3].map(|c| emission[c] + ambient[c] * scene[c]);
    expected[3] = diffuse[3];
    assert_color(shade(), expected);
    for (id, values) in (LIGHT0..).zip(lights) {
        state::LIGHT_NAMES
            .iter()
            .zip(&values)
            .for_each(|(&name, value)| glLightfv(id, name, value));
        assert_color(shade(), expected);
        glEnable(id);
        let [x, y, z, _] = values[3];
        let half = [x, y, z + (x * x + y * y + z * z).sqrt()];
        for c in 0..3 {
            expected[c] += ambient[c] * values[0][c]
                + cosine([x, y, z]) * diffuse[c] * values[1][c]
                + cosine(half).powi(3) * specular[c] * values[2][c];
        }
        assert_color(shade(), expected);
    }
    glDisable(LIGHTING);
    assert_eq!(shade(), WHITE);
}

/// @relation(HLR-MATERIAL, scope=function)
#[test]
fn each_material_property_is_set_alone_and_unclamped() {
    let _sc = start();
    let both = [AMBIENT, DIFFUSE];
    let singles = state::MATERIAL_NAMES.map(|name| (name, vec![name]));
    for ((name, changed), value) in
        singles.into_iter().chain([(AMBIENT_AND_DIFFUSE, both.to_vec())]).zip(2..)
    {
        let values = [value as f32, -1.0, 0.5, 3.0];
        let before = state::snapshot();
        set_material(name, values);
        let expected: Vec<_> = changed.iter().map(|&name| ("material", name)).collect();
        assert_eq!(before.changed(&state::snapshot()), expected);
        for (name, face) in changed.into_iter().flat_map(|name| [(name, FRONT), (name, BACK)]) {
            let count = if name == SHININESS { 1 } else { 4 };
            assert_eq!(written(|out| glGetMaterialfv(face, name, out)), values[..count]);
        }
    }
}

/// @relation(HLR-MATERIAL, scope=function)
#[test]
fn material_commands_take_only_the_tokens_of_sc() {
    let _sc = start();
    let settable = [&state::MATERIAL_NAMES[..], &[AMBIENT_AND_DIFFUSE]].concat();
    sweep(&[FRONT_AND_BACK], |face| glMaterialfv(face, AMBIENT, &SOME));
    sweep(&[FRONT_AND_BACK], |face| glMaterialf(face, SHININESS, 1));
    sweep(&settable, |name| set_material(name, SOME));
    sweep(&[SHININESS], |name| glMaterialf(FRONT_AND_BACK, name, 2));
    sweep_query(&[FRONT, BACK], |face, out| glGetMaterialfv(face, AMBIENT, out));
    sweep_query(&state::MATERIAL_NAMES, |name, out| glGetMaterialfv(FRONT, name, out));
}

/// @relation(HLR-MATERIAL, DR-NAN, scope=function)
#[test]
fn shininess_runs_from_0_to_128() {
    let _sc = start();
    let scalar = |value: f32| glMaterialf(FRONT_AND_BACK, SHININESS, value);
    for set in [scalar, |value| glMaterialfv(FRONT_AND_BACK, SHININESS, &[value])] {
        for value in [128.0, 0.0] {
            accepted(|| set(value));
            assert_eq!(material(SHININESS), [value]);
        }
        for value in [-f32::MIN_POSITIVE, 128f32.next_up(), f32::INFINITY, f32::NAN] {
            refused(INVALID_VALUE, || set(value));
        }
    }
}

/// @relation(HLR-MATERIAL, HLR-VERTEX, LLR-DRAW, scope=function)
#[test]
fn a_material_set_inside_a_primitive_is_for_later_vertices() {
    let _sc = matt();
    let draw = || {
        glBegin(POINTS);
        glVertex2f(0.5, 0.5);
        set_material(DIFFUSE, [1.0, 0.0, 0.0, 1.0]);
        glVertex2f(1.5, 0.5);
        glNormal3f(0, 0, -1);
        glVertex2f(2.5, 0.5);
        glNormal3f(0, 0, 1);
        set_material(DIFFUSE, [0.0, 1.0, 0.0, 1.0]);
        glEnd();
        dot(3, 0);
    };
    compile(1, draw);
    draw();
    assert_picture(&["WR.G"]);
    clear();
    call(1);
    assert_picture(&["GR.G"]);
}

/// @relation(HLR-LIGHT, scope=function)
#[test]
fn each_light_property_is_set_alone_and_unclamped() {
    let _sc = start();
    let all = || [LIGHT0, LIGHT1].map(|id| state::LIGHT_NAMES.map(|name| light(id, name)));
    let mut expected = all();
    for (id, property) in
        [0, 1].into_iter().flat_map(|id| (0..4).map(move |property| (id, property)))
    {
        expected[id][property] = [2.0 + id as f32, -1.0, property as f32, 0.0];
        glLightfv(LIGHT0 + id as u32, state::LIGHT_NAMES[property], &expected[id][property]);
        assert_eq!(all(), expected);
    }
}

/// @relation(HLR-LIGHT, HLR-LIGHT-MODEL, DR-LIMIT-LIGHTS, scope=function)
#[test]
fn light_commands_take_only_the_tokens_of_sc() {
    let _sc = start();
    sweep(&[LIGHT0, LIGHT1], |id| glLightfv(id, AMBIENT, &SOME));
    sweep(&state::LIGHT_NAMES, |name| glLightfv(LIGHT0, name, &[1.0, 2.0, 3.0, 0.0]));
    sweep_query(&[LIGHT0, LIGHT1], |id, out| glGetLightfv(id, AMBIENT, out));
    sweep_query(&state::LIGHT_NAMES, |name, out| glGetLightfv(LIGHT1, name, out));
    sweep(&[LIGHT_MODEL_AMBIENT], |name| glLightModelfv(name, &[2.0, -1.0, 0.5, 0.25]));
    assert_eq!(floats(LIGHT_MODEL_AMBIENT), [2.0, -1.0, 0.5, 0.25]);
}

/// @relation(HLR-LIGHT, scope=function)
#[test]
fn a_light_is_fixed_in_eye_space_when_it_is_set() {
    let _sc = matt();
    glTranslatef(5, 6, 7);
    glRotatef(90, 1, 0, 0);
    glMatrixMode(PROJECTION);
    glLightfv(LIGHT0, POSITION, &[4.0, 3.0, 0.0, 0.0]);
    glMatrixMode(MODELVIEW);
    glLoadIdentity();
    // The host must not apply the matrix of the draw to the light again.
    glRotatef(90, 0, 0, 1);
    assert_close(light(LIGHT0, POSITION), [4.0, 0.0, 3.0, 0.0]);
    glNormal3f(0, -1, 0);
    rect(0, -1, 1, 1);
    assert_color(pixel(0, 0), grey(0.8));
    glLoadIdentity();
    glNormal3f(0, 0, 1);
    assert_color(shade(), grey(0.6));
}

/// @relation(DR-DIRECTIONAL-LIGHT, DR-NAN, scope=function)
#[test]
fn lights_are_directional() {
    let _sc = matt();
    for w in [1.0, -1.0, f32::MIN_POSITIVE, f32::NAN] {
        refused(INVALID_VALUE, || glLightfv(LIGHT0, POSITION, &[1.0, 2.0, 3.0, w]));
    }
    accepted(|| glLightfv(LIGHT0, POSITION, &[1.0, 2.0, 3.0, -0.0]));
    let mut projective = IDENTITY;
    projective[11] = 5.0;
    glLoadMatrixf(&projective);
    accepted(|| glLightfv(LIGHT0, POSITION, &[0.0, 0.0, 1.0, 0.0]));
    assert_eq!(light(LIGHT0, POSITION), [0.0, 0.0, 1.0, 0.0]);
    glLoadIdentity();
    assert_eq!(shade(), WHITE);
}

/// @relation(HLR-COLOR-MATERIAL, scope=function)
#[test]
fn ambient_and_diffuse_follow_the_colour_while_enabled() {
    let _sc = matt();
    let tracked = || [material(AMBIENT), material(DIFFUSE)];
    glColor4fv(&SOME);
    assert_eq!(shade(), WHITE);
    glEnable(COLOR_MATERIAL);
    assert_eq!(tracked(), [SOME; 2]);
    assert_color(shade(), SOME);
    color(GREEN);
    for name in [AMBIENT, DIFFUSE, AMBIENT_AND_DIFFUSE] {
        set_material(name, [1.0; 4]);
    }
    assert_eq!((shade(), tracked()), (GREEN, [[0.0, 1.0, 0.0, 1.0]; 2]));
    set_material(EMISSION, [1.0, 0.0, 0.0, 1.0]);
    assert_eq!(shade(), YELLOW);
    set_material(EMISSION, DARK);
    // Never drawn with, and still the colour that the material keeps.
    color(BLUE);
    glDisable(COLOR_MATERIAL);
    color(RED);
    assert_eq!(tracked(), [[0.0, 0.0, 1.0, 1.0]; 2]);
    assert_eq!(shade(), BLUE);
    set_material(DIFFUSE, [1.0; 4]);
    assert_eq!(shade(), WHITE);
}

/// @relation(HLR-COLOR-MATERIAL, scope=function)
#[test]
fn a_material_set_again_after_tracking_is_drawn() {
    let _sc = matt();
    assert_eq!(shade(), WHITE);
    glEnable(COLOR_MATERIAL);
    color(RED);
    assert_eq!(shade(), RED);
    glDisable(COLOR_MATERIAL);
    set_material(DIFFUSE, [1.0; 4]);
    assert_eq!(shade(), WHITE);
    // On and off with no draw between.
    glEnable(COLOR_MATERIAL);
    glDisable(COLOR_MATERIAL);
    assert_eq!(shade(), RED);
    // Disabling what is disabled copies nothing.
    color(GREEN);
    glDisable(COLOR_MATERIAL);
    assert_eq!(shade(), RED);
}

/// @relation(HLR-NORMALIZE, DR-STANDIN-RESCALE, scope=function)
#[test]
fn normalize_and_rescale_undo_a_scale() {
    let _sc = matt();
    glScalef(2, 2, 2);
    glNormal3f(0.6, 0, 0.8);
    // The inverse transpose halves the normal.
    assert_color(shade(), grey(0.4));
    for capability in [NORMALIZE, RESCALE_NORMAL] {
        glEnable(capability);
        assert_color(shade(), grey(0.8));
        glDisable(capability);
        assert_color(shade(), grey(0.4));
    }
    glEnable(NORMALIZE);
    glNormal3f(40, 0, 30);
    assert_color(shade(), grey(0.6));
}
