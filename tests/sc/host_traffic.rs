//! What the host is sent and when, and what it is spared.

use crate::support::*;

/// The names of the calls that `work` causes, with no draw left waiting before or after.
fn sent(work: impl FnOnce()) -> Vec<&'static str> {
    glFlush();
    host::take_calls();
    work();
    glFlush();
    host::take_calls().iter().map(|call| call.name).filter(|name| *name != "glFlush").collect()
}

/// Each changes one kind of state, and comes with the host function that carries it.
const CHANGES: [(fn(), &str); 4] = [
    (|| glLineWidth(3), "glLineWidth"),
    (|| glLightfv(LIGHT0, DIFFUSE, &[0.5; 4]), "glLightfv"),
    (|| glMaterialfv(FRONT_AND_BACK, EMISSION, &[0.5; 4]), "glMaterialfv"),
    (|| glPolygonStipple(&[0x55; 128]), "glPolygonStipple"),
];

/// @relation(LLR-LAZY-STATE, scope=function)
#[test]
fn each_kind_of_state_is_sent_when_it_alone_has_changed() {
    let _sc = canvas();
    dot(0, 0);
    for (change, function) in CHANGES {
        assert_eq!(sent(change), [""; 0]);
        assert!(sent(|| dot(0, 0)).contains(&function), "{function}");
    }
}

/// @relation(LLR-LAZY-STATE, scope=function)
#[test]
fn state_waits_for_the_first_command_that_depends_on_it() {
    let _sc = canvas();
    CHANGES.iter().for_each(|(change, _)| change());
    let kinds = |work: fn()| {
        let calls = sent(work);
        CHANGES.map(|(_, function)| calls.contains(&function))
    };
    assert_eq!(kinds(clear), [true, false, false, false]);
    assert_eq!(kinds(|| glRasterPos3f(0, 0, 0)), [false, true, true, false]);
    assert_eq!(kinds(|| dot(0, 0)), [false, false, false, true]);
}

/// @relation(LLR-LAZY-STATE, HLR-COLOR-MATERIAL, scope=function)
#[test]
fn only_the_material_property_that_changed_is_sent_and_no_tracked_one() {
    let _sc = canvas();
    glEnable(COLOR_MATERIAL);
    dot(0, 0);
    let calls = host::calls_of("glMaterialfv", || {
        glMaterialfv(FRONT_AND_BACK, AMBIENT_AND_DIFFUSE, &[0.5; 4]);
        glMaterialfv(FRONT_AND_BACK, SPECULAR, &[0.5; 4]);
        dot(0, 0);
    });
    assert_eq!(calls.iter().map(|arguments| arguments[1] as u32).collect::<Vec<_>>(), [SPECULAR]);
}

/// @relation(LLR-DRAW, scope=function)
#[test]
fn the_first_vertex_carries_every_value_that_can_show_and_later_ones_only_what_changes() {
    let _sc = Setup::new().fast(false).limit(GLSC_TEXTURE_UNITS, 2).canvas();
    [LIGHTING, COLOR_MATERIAL].into_iter().for_each(glEnable);
    use_texture(1);
    image(0, RGBA, [1, 1], &WHITE);
    dot(0, 0);
    let calls = sent(|| {
        glBegin(POINTS);
        (0..2).for_each(|_| glVertex2f(0, 0));
        color(RED);
        glVertex2f(0, 0);
        glEnd();
    });
    let [color, vertex] = ["glColor4fv", "glVertex4fv"];
    let first = [color, "glNormal3fv", "glMultiTexCoord2fvARB", vertex];
    assert_eq!(calls, [&["glBegin"][..], &first, &[vertex, color, vertex, "glEnd"]].concat());
}

/// @relation(HLR-DRAW-ARRAYS, HLR-DRAW-ELEMENTS, DR-NULL-POINTER, DR-NULL-ARRAY, scope=function)
#[test]
fn a_command_with_nothing_to_draw_or_read_does_not_reach_the_host() {
    let _sc = canvas();
    glEnableClientState(VERTEX_ARRAY);
    glLineWidth(3);
    let commands: [fn(); 5] = [
        || glDrawArrays(POINTS, 0, 0),
        || glDrawElements(POINTS, 0, UNSIGNED_BYTE, NULL),
        || glDrawPixels(0, 1, RGBA, UNSIGNED_BYTE, NULL),
        || glCopyPixels(0, 0, 1, 0, COLOR),
        || glReadPixels(0, 0, 0, 1, RGBA, UNSIGNED_BYTE, NULL),
    ];
    for (number, command) in commands.into_iter().enumerate() {
        assert_eq!(sent(|| accepted(command)), [""; 0], "command {number}");
    }
}

/// @relation(HLR-BITMAP, DR-NULL-POINTER, scope=function)
#[test]
fn a_bitmap_with_no_bits_is_only_a_move() {
    let _sc = canvas();
    glLineWidth(3);
    assert_eq!(sent(|| glBitmap(8, 8, 0, 0, 1, 0, NULL)), ["glBitmap"]);
    assert_eq!(sent(|| glBitmap(0, 8, 0, 0, 1, 0, &[0xFF; 8])), ["glBitmap"]);
    glBitmap(1, 1, 0, 0, 0, 0, &[0x80]);
    assert_picture(&["..W"]);
}

/// @relation(LLR-STRIPS, HLR-TEX-IMAGE, HLR-TEX-SUB-IMAGE, scope=function)
#[test]
fn texels_that_need_no_border_go_straight_from_the_programs_memory() {
    let _sc = Setup::new().host(Host::board()).start();
    let texels = [RED; 4];
    let address = |function, upload: &dyn Fn()| host::calls_of(function, upload)[0][8] as usize;
    let whole = address("glTexImage2D", &|| image(0, RGBA, [2, 2], &texels));
    let part = address("glTexSubImage2D", &|| sub_image(0, RGBA, [0, 0, 1, 1], &texels));
    assert_eq!([whole, part], [texels.as_ptr().addr(); 2]);
}

/// @relation(LLR-LAZY-STATE, HLR-PALETTE-SHARED, scope=function)
#[test]
fn switching_the_shared_palette_is_enough_to_recolour_the_next_draw() {
    let _sc = canvas();
    use_texture(1);
    image(0, COLOR_INDEX, [1, 1], &[0_u8]);
    palette(TEXTURE_2D, &[RED]);
    palette(SHARED_TEXTURE_PALETTE_EXT, &[GREEN]);
    assert_eq!(shade(), RED);
    glEnable(SHARED_TEXTURE_PALETTE_EXT);
    assert_eq!(shade(), GREEN);
    glDisable(SHARED_TEXTURE_PALETTE_EXT);
    assert_eq!(shade(), RED);
}

/// @relation(DR-PALETTE-LAZY, DR-HOST-ERROR, scope=function)
#[test]
fn a_dropped_expansion_is_tried_again_before_the_program_has_read_the_error() {
    let _sc = canvas();
    use_texture(1);
    image(0, COLOR_INDEX, [1, 1], &[0_u8]);
    palette(TEXTURE_2D, &[GREEN]);
    host::fail("glTexImage2D", 0, OUT_OF_MEMORY);
    shade();
    assert_eq!((shade(), glGetError()), (GREEN, OUT_OF_MEMORY));
}

/// @relation(LLR-LAZY-STATE, DR-HOST-RECOVERY, scope=function)
#[test]
fn each_kind_of_state_is_sent_again_once_the_host_has_run_out_of_memory() {
    let _sc = canvas();
    use_texture(1);
    image(0, RGBA, [1, 1], &GREEN);
    dot(0, 0);
    let calls = sent(|| {
        raises(OUT_OF_MEMORY, || host::raise(OUT_OF_MEMORY));
        assert_eq!(shade(), GREEN);
    });
    for (_, function) in CHANGES {
        assert!(calls.contains(&function), "{function}");
    }
}

/// @relation(LLR-STRIPS, scope=function)
#[test]
fn a_texture_of_256_by_256_goes_in_one_piece_with_its_border() {
    let _sc = Setup::new().host(Host::bare()).start();
    let strips = host::calls_of("glTexSubImage2D", || image(0, RGBA, [256, 256], NULL));
    assert_eq!((strips.len(), host::texture_count()), (0, 1));
}
