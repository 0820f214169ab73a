//! Vertex arrays.

use crate::support::*;

/// The centres of the first four pixels.
static ROW: [[f32; 2]; 4] = [[0.5, 0.5], [1.5, 0.5], [2.5, 0.5], [3.5, 0.5]];
static COLORS: [Color; 4] = [RED, GREEN, BLUE, YELLOW];

fn coloured_row() -> Session {
    let session = canvas();
    glVertexPointer(2, FLOAT, 0, &ROW);
    glColorPointer(4, UNSIGNED_BYTE, 0, &COLORS);
    glEnableClientState(VERTEX_ARRAY);
    glEnableClientState(COLOR_ARRAY);
    session
}

/// @relation(HLR-ARRAY-FORMAT, scope=function)
#[test]
fn arrays_take_only_the_types_of_sc() {
    let _sc = start();
    sweep(&[FLOAT], |kind| glVertexPointer(3, kind, 0, &ROW));
    sweep(&[FLOAT], |kind| glNormalPointer(kind, 0, &ROW));
    sweep(&[FLOAT], |kind| glTexCoordPointer(2, kind, 0, &ROW));
    sweep_setter(&[UNSIGNED_BYTE, FLOAT], COLOR_ARRAY_TYPE, |kind| {
        glColorPointer(4, kind, 0, &ROW)
    });
}

/// @relation(HLR-ARRAY-FORMAT, scope=function)
#[test]
fn arrays_take_only_the_sizes_of_sc_and_no_stride() {
    let _sc = start();
    type Pointer = fn(i32, i32);
    let arrays: [(Pointer, u32, &[i32]); 3] = [
        (|size, stride| glVertexPointer(size, FLOAT, stride, &ROW), VERTEX_ARRAY_SIZE, &[2, 3]),
        (|size, stride| glColorPointer(size, FLOAT, stride, &ROW), COLOR_ARRAY_SIZE, &[3, 4]),
        (
            |size, stride| glTexCoordPointer(size, FLOAT, stride, &ROW),
            TEXTURE_COORD_ARRAY_SIZE,
            &[2],
        ),
    ];
    for (set, name, sizes) in arrays {
        for size in (-1..=5).chain([i32::MIN, 258, 259, i32::MAX]) {
            if sizes.contains(&size) {
                accepted(|| set(size, 0));
                assert_eq!(integer(name), size);
            } else {
                refused(INVALID_VALUE, || set(size, 0));
            }
        }
        for stride in [-1, 1, 4 * sizes[0], i32::MIN] {
            refused(INVALID_VALUE, || set(sizes[0], stride));
            refused(INVALID_VALUE, || glNormalPointer(FLOAT, stride, &ROW));
        }
    }
}

/// @relation(HLR-ARRAY-FORMAT, HLR-QUERY-STATE, scope=function)
#[test]
fn each_array_keeps_its_own_address() {
    let _sc = start();
    glVertexPointer(2, FLOAT, 0, &ROW[0]);
    glNormalPointer(FLOAT, 0, &ROW[1]);
    glColorPointer(3, FLOAT, 0, &ROW[2]);
    glTexCoordPointer(2, FLOAT, 0, &ROW[3]);
    let addresses = ROW.each_ref().map(|element| element.as_ptr() as usize);
    assert_eq!(state::POINTERS.map(pointer), addresses);
    accepted(|| glNormalPointer(FLOAT, 0, NULL));
    assert_eq!(pointer(NORMAL_ARRAY_POINTER), 0);
}

/// @relation(HLR-ARRAY-ENABLE, scope=function)
#[test]
fn only_the_four_arrays_can_be_enabled() {
    let _sc = start();
    sweep(&state::ARRAYS, glEnableClientState);
    sweep(&state::ARRAYS, glDisableClientState);
}

/// @relation(HLR-DRAW-ARRAYS, scope=function)
#[test]
fn draw_arrays_draws_its_range() {
    let _sc = coloured_row();
    accepted(|| glDrawArrays(POINTS, 0, 0));
    assert_picture(&[]);
    glDrawArrays(POINTS, 1, 2);
    assert_picture(&[".GB"]);
    glDrawArrays(POINTS, 3, 1);
    assert_picture(&[".GBY"]);
    sweep(&MODES, |mode| glDrawArrays(mode, 0, 4));
}

/// @relation(HLR-DRAW-ELEMENTS, scope=function)
#[test]
fn draw_elements_draws_what_it_indexes() {
    let _sc = coloured_row();
    glDrawElements(POINTS, 2, UNSIGNED_BYTE, &[3u8, 1, 2]);
    assert_picture(&[".G.Y"]);
    clear();
    glDrawElements(POINTS, 2, UNSIGNED_INT, &[2u32, 0, 1]);
    assert_picture(&["R.B"]);
    sweep(&MODES, |mode| glDrawElements(mode, 3, UNSIGNED_BYTE, &[0u8, 1, 2]));
    sweep(&[UNSIGNED_BYTE, UNSIGNED_INT], |kind| glDrawElements(POINTS, 1, kind, &[0u32]));
}

/// @relation(HLR-DRAW-ELEMENTS, HLR-LIST-DATA, scope=function)
#[test]
fn indices_keep_all_their_bits() {
    let _sc = canvas();
    let mut places = vec![[-5.0, -5.0]; 70_001];
    (places[255], places[70_000]) = (ROW[0], ROW[2]);
    glVertexPointer(2, FLOAT, 0, &places);
    glEnableClientState(VERTEX_ARRAY);
    let draw = || {
        glDrawElements(POINTS, 1, UNSIGNED_BYTE, &[255u8]);
        glDrawElements(POINTS, 2, UNSIGNED_INT, &[70_000u32, 0]);
    };
    draw();
    assert_picture(&["W.W"]);
    compile(1, draw);
    clear();
    call(1);
    assert_picture(&["W.W"]);
}

/// @relation(HLR-DRAW-ARRAYS, HLR-DRAW-ELEMENTS, HLR-LIST-DATA, scope=function)
#[test]
fn an_array_draw_is_the_same_as_begin_and_end_at_any_size() {
    let _sc = Setup::new().size(32, 32).canvas();
    glShadeModel(FLAT);
    let place = |index: u32| [(index * 37 % 31) as f32 + 0.3, (index * 53 % 29) as f32 + 0.7];
    let paint = |index: u32| [index as u8, (index * 5) as u8, (index >> 3) as u8, 255];
    let (places, colors): (Vec<_>, Vec<_>) =
        (0..1500).map(|index| (place(index), paint(index))).unzip();
    let indices: Vec<u32> = (1..1500).collect();
    glVertexPointer(2, FLOAT, 0, &places);
    glColorPointer(4, UNSIGNED_BYTE, 0, &colors);
    glEnableClientState(VERTEX_ARRAY);
    glEnableClientState(COLOR_ARRAY);
    let picture = |draw: &dyn Fn()| {
        clear();
        draw();
        pixels(32, 32)
    };
    // Mesa 22.3 draws a loop of 1499 indices otherwise than the same loop unindexed.
    let counts = |mode| [(mode, 7), (mode, if mode == LINE_LOOP { 1000 } else { 1499 })];
    for (mode, count) in MODES.into_iter().flat_map(counts) {
        let expected = picture(&|| {
            glBegin(mode);
            for index in 1..=count as u32 {
                color(paint(index));
                glVertex2fv(&place(index));
            }
            glEnd();
        });
        let by_range = || glDrawArrays(mode, 1, count);
        let by_index = || glDrawElements(mode, count, UNSIGNED_INT, &indices);
        compile(1, by_range);
        compile(2, by_index);
        let ways: [&dyn Fn(); 4] = [&by_range, &by_index, &|| call(1), &|| call(2)];
        for (way, draw) in ways.into_iter().enumerate() {
            assert!(picture(draw) == expected, "mode {mode}, {count} vertices, way {way}");
        }
    }
}

/// @relation(HLR-ARRAY-FORMAT, HLR-DRAW-ARRAYS, HLR-LIST-DATA, LLR-ARRAY-DATA, scope=function)
#[test]
fn each_format_is_read_tightly_packed() {
    let _sc = canvas();
    // The second vertex shows only if its z is read: it is then in front of the far plane.
    glTranslatef(0, 0, -2);
    glVertexPointer(3, FLOAT, 0, &[9.0, 9.0, 9.0, 0.5, 0.5, 2.0]);
    glEnableClientState(VERTEX_ARRAY);
    glEnableClientState(COLOR_ARRAY);
    color([1, 2, 3, 4]);
    let bytes = [0u8, 0, 0, 51, 102, 153, 204, 255];
    let reals = bytes.map(|byte| f32::from(byte) / 255.0);
    for (size, expected) in [(3, [51, 102, 153, 255]), (4, [102, 153, 204, 255])] {
        for (kind, data) in [(UNSIGNED_BYTE, bytes.as_ptr().cast()), (FLOAT, reals.as_ptr().cast())]
        {
            glColorPointer(size, kind, 0, data as Data);
            compile(1, || glDrawArrays(POINTS, 1, 1));
            for draw in [|| glDrawArrays(POINTS, 1, 1), || call(1)] {
                clear();
                draw();
                assert_eq!(pixel(0, 0), expected, "size {size}, type {kind:#x}");
            }
        }
    }
}

/// @relation(HLR-ARRAY-ENABLE, HLR-DRAW-ARRAYS, LLR-HOST-MEMORY, scope=function)
#[test]
fn a_disabled_array_gives_way_to_the_current_value() {
    let _sc = coloured_row();
    color(WHITE);
    glDrawArrays(POINTS, 0, 1);
    glDisableClientState(COLOR_ARRAY);
    glDrawArrays(POINTS, 1, 1);
    glEnableClientState(COLOR_ARRAY);
    glDrawArrays(POINTS, 2, 1);
    glDisableClientState(VERTEX_ARRAY);
    accepted(|| glDrawArrays(POINTS, 3, 1));
    accepted(|| glDrawElements(POINTS, 1, UNSIGNED_BYTE, &[3u8]));
    assert_picture(&["RWB"]);
}

/// @relation(HLR-DRAW-ARRAYS, HLR-DRAW-ELEMENTS, LLR-DRAW, scope=function)
#[test]
fn an_array_draw_leaves_the_current_values_alone() {
    let _sc = coloured_row();
    glNormalPointer(FLOAT, 0, &[0.5; 12]);
    glTexCoordPointer(2, FLOAT, 0, &ROW);
    state::ARRAYS.into_iter().for_each(glEnableClientState);
    glEnable(COLOR_MATERIAL);
    compile(1, || glDrawArrays(POINTS, 0, 4));
    let before = state::snapshot();
    let by_index = || glDrawElements(POINTS, 2, UNSIGNED_BYTE, &[1u8, 2]);
    for draw in [|| glDrawArrays(POINTS, 0, 4), by_index, || call(1)] {
        draw();
        assert_eq!(before.changes(&state::snapshot()), [""; 0]);
        assert_eq!(shade(), WHITE);
    }
}

/// @relation(HLR-ARRAY-ENABLE, HLR-DRAW-ARRAYS, HLR-LIST-DATA, scope=function)
#[test]
fn the_normal_array_lights_each_vertex() {
    let _sc = coloured_row();
    glLightModelfv(LIGHT_MODEL_AMBIENT, &[0.0; 4]);
    [LIGHTING, LIGHT0, COLOR_MATERIAL].into_iter().for_each(glEnable);
    static NORMALS: [[f32; 3]; 4] = [[0., 0., 1.], [0., 0., -1.], [0., 0., 1.], [1., 0., 0.]];
    glNormalPointer(FLOAT, 0, &NORMALS);
    glEnableClientState(NORMAL_ARRAY);
    compile(1, || glDrawArrays(POINTS, 0, 4));
    glDrawArrays(POINTS, 0, 4);
    assert_picture(&["R.B"]);
    glDisableClientState(NORMAL_ARRAY);
    glDrawArrays(POINTS, 0, 4);
    assert_picture(&["RGBY"]);
    call(1);
    assert_picture(&["R.B"]);
}

/// @relation(HLR-ARRAY-UNIT, HLR-LIST-DATA, scope=function)
#[test]
fn each_unit_has_its_own_coordinate_array() {
    let _sc = coloured_row();
    glDisableClientState(COLOR_ARRAY);
    static COORDS: [[[f32; 2]; 4]; 2] = [
        [[0.2, 0.0], [0.7, 0.0], [0.2, 0.0], [0.7, 0.0]],
        [[0.2, 0.0], [0.2, 0.0], [0.7, 0.0], [0.7, 0.0]],
    ];
    for (unit, tint) in [(0, YELLOW), (1, [255, 0, 255, 255])] {
        glActiveTexture(TEXTURE0 + unit);
        use_texture(1 + unit);
        image(0, RGBA, [2, 1], &[WHITE, tint]);
    }
    for (unit, coords) in [TEXTURE0, TEXTURE1].into_iter().zip(&COORDS) {
        glClientActiveTexture(unit);
        assert_eq!(
            (pointer(TEXTURE_COORD_ARRAY_POINTER), is_enabled(TEXTURE_COORD_ARRAY)),
            (0, false)
        );
        assert_eq!(integer(TEXTURE_COORD_ARRAY_SIZE), 4);
        glTexCoordPointer(2, FLOAT, 0, coords);
        glEnableClientState(TEXTURE_COORD_ARRAY);
    }
    compile(1, || glDrawArrays(POINTS, 0, 4));
    glDrawArrays(POINTS, 0, 4);
    assert_picture(&["WYMR"]);
    glClientActiveTexture(TEXTURE0);
    assert_eq!(pointer(TEXTURE_COORD_ARRAY_POINTER), COORDS.as_ptr() as usize);
    glDisableClientState(TEXTURE_COORD_ARRAY);
    glDrawArrays(POINTS, 0, 4);
    assert_picture(&["WWMM"]);
    call(1);
    assert_picture(&["WYMR"]);
    sweep_setter(&[TEXTURE0, TEXTURE1], CLIENT_ACTIVE_TEXTURE, glClientActiveTexture);
}

/// @relation(HLR-DRAW-ARRAYS, HLR-DRAW-ELEMENTS, scope=function)
#[test]
fn arrays_are_read_during_the_call() {
    let _sc = coloured_row();
    let mut place = vec![0.5, 0.5];
    glVertexPointer(2, FLOAT, 0, &place);
    glDrawArrays(POINTS, 0, 1);
    place[0] = 2.5;
    glDrawElements(POINTS, 1, UNSIGNED_BYTE, &[0u8]);
    place[0] = 4.5;
    assert_picture(&["R.R"]);
}

/// @relation(DR-NULL-ARRAY, scope=function)
#[test]
fn an_enabled_array_must_have_an_address() {
    let _sc = coloured_row();
    type Pointer = fn(Data);
    let arrays: [(u32, u32, Pointer); 5] = [
        (TEXTURE0, VERTEX_ARRAY, |data| glVertexPointer(2, FLOAT, 0, data)),
        (TEXTURE0, COLOR_ARRAY, |data| glColorPointer(4, FLOAT, 0, data)),
        (TEXTURE0, NORMAL_ARRAY, |data| glNormalPointer(FLOAT, 0, data)),
        (TEXTURE0, TEXTURE_COORD_ARRAY, |data| glTexCoordPointer(2, FLOAT, 0, data)),
        (TEXTURE1, TEXTURE_COORD_ARRAY, |data| glTexCoordPointer(2, FLOAT, 0, data)),
    ];
    for (unit, array, set) in arrays {
        glClientActiveTexture(unit);
        set(NULL.raw());
        glEnableClientState(array);
        refused(INVALID_OPERATION, || glDrawArrays(POINTS, 0, 1));
        refused(INVALID_OPERATION, || glDrawElements(POINTS, 1, UNSIGNED_BYTE, &[0u8]));
        accepted(|| compile(1, || glDrawArrays(POINTS, 0, 1)));
        glDisableClientState(array);
        accepted(|| glDrawArrays(POINTS, 0, 1));
        set(ROW.as_ptr().cast());
        glEnableClientState(array);
        refused(INVALID_OPERATION, || call(1));
        accepted(|| glDrawArrays(POINTS, 0, 1));
    }
}
