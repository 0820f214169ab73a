//! Per-fragment operations, masks and clearing.

use crate::support::*;

const COMPARISONS: [u32; 8] = [NEVER, LESS, EQUAL, LEQUAL, GREATER, NOTEQUAL, GEQUAL, ALWAYS];
const OPERATIONS: [u32; 6] = [KEEP, ZERO, REPLACE, INCR, DECR, INVERT];

/// The stencil value of a pixel of the bottom row, which SC cannot read.
fn stencil_at(x: i32) -> u8 {
    glFlush();
    let mut value = [0u8];
    const STENCIL_INDEX: u32 = 0x1901;
    direct(|| glReadPixels(x, 0, 1, 1, STENCIL_INDEX, UNSIGNED_BYTE, &mut value[..]));
    value[0]
}

fn clear_stencil(value: i32) {
    glClearStencil(value);
    clear();
}

/// @relation(HLR-SCISSOR, LLR-LAZY-STATE, scope=function)
#[test]
fn the_scissor_box_confines_drawing_and_clearing() {
    let _sc = canvas();
    glScissor(1, 1, 3, 2);
    assert_eq!(integers(SCISSOR_BOX), [1, 1, 3, 2]);
    dot(0, 0);
    glEnable(SCISSOR_TEST);
    color(RED);
    rect(0, 0, 8, 8);
    glScissor(3, -2, 2, 4);
    glClearColor(0, 1, 0, 1);
    clear();
    accepted(|| glScissor(0, 0, 0, 0));
    clear();
    glDisable(SCISSOR_TEST);
    dot(6, 0);
    assert_picture(&[".RRR", ".RRGG", "W..GG.R"]);
}

/// @relation(HLR-SCISSOR, DR-NEGATIVE-SIZE, scope=function)
#[test]
fn a_scissor_box_has_no_negative_side() {
    let _sc = start();
    refused(INVALID_VALUE, || glScissor(0, 0, -1, 1));
    refused(INVALID_VALUE, || glScissor(0, 0, 1, -1));
}

/// @relation(HLR-ALPHA-TEST, scope=function)
#[test]
fn the_alpha_test_passes_up_to_its_reference() {
    let _sc = canvas();
    let draw = |expected: &str| {
        clear();
        for (x, alpha) in (0..).zip([0, 101, 102, 103, 255]) {
            color([255, 255, 255, alpha]);
            dot(x, 0);
        }
        assert_picture(&[expected]);
    };
    glAlphaFunc(LEQUAL, 0.4);
    draw("WWWWW");
    glEnable(ALPHA_TEST);
    draw("WWW");
    for (reference, kept, expected) in [(-1.0, 0.0, "W"), (7.0, 1.0, "WWWWW")] {
        glAlphaFunc(LEQUAL, reference);
        assert_eq!(floats(ALPHA_TEST_REF), [kept]);
        draw(expected);
    }
    sweep_setter(&[LEQUAL, ALWAYS], ALPHA_TEST_FUNC, |func| glAlphaFunc(func, 0));
    draw("WWWWW");
}

/// @relation(HLR-STENCIL, scope=function)
#[test]
fn each_stencil_comparison_is_of_the_masked_values() {
    let _sc = canvas();
    glEnable(STENCIL_TEST);
    for func in COMPARISONS {
        clear_stencil(0x35);
        for (x, reference) in (0..).zip([0x44, 0x25, 0x16]) {
            glStencilFunc(func, reference, 0x0F);
            dot(x, 0);
        }
        // The tokens' low bits are less, equal and greater.
        let expected: String =
            (0..3).map(|bit| if func >> bit & 1 == 1 { 'W' } else { '.' }).collect();
        assert_picture(&[&expected]);
    }
    glStencilFunc(NEVER, 0, 0);
    glDisable(STENCIL_TEST);
    color(RED);
    assert_eq!(shade(), RED);
}

/// @relation(HLR-STENCIL, scope=function)
#[test]
fn each_stencil_operation_runs_for_its_own_outcome() {
    let _sc = canvas();
    glEnable(STENCIL_TEST);
    glEnable(DEPTH_TEST);
    glClearDepthf(0.5);
    for (operation, result) in OPERATIONS.into_iter().zip([0x35, 0, 9, 0x36, 0x34, 0xCA]) {
        for outcome in 0..3 {
            let [fail, depth_fail, pass] =
                [0, 1, 2].map(|at| if at == outcome { operation } else { KEEP });
            glStencilOp(fail, depth_fail, pass);
            clear_stencil(0x35);
            for (x, func, z) in [(0, NEVER, 0.5), (1, ALWAYS, -0.5), (2, ALWAYS, 0.5)] {
                glStencilFunc(func, 9, !0);
                rect_at(x, 0, 1, 1, z);
            }
            let expected = [0, 1, 2].map(|at| if at == outcome { result } else { 0x35 });
            assert_eq!([0, 1, 2].map(stencil_at), expected, "{operation:#x}");
        }
    }
}

/// @relation(HLR-STENCIL, scope=function)
#[test]
fn the_stencil_reference_is_clamped_to_the_buffer() {
    let _sc = canvas();
    glEnable(STENCIL_TEST);
    glStencilOp(KEEP, KEEP, REPLACE);
    for (reference, kept) in
        [(255, 255), (-1, 0), (256, 255), (i32::MIN, 0), (i32::MAX, 255), (254, 254)]
    {
        glStencilFunc(ALWAYS, reference, !0);
        dot(0, 0);
        assert_eq!((integer(STENCIL_REF), stencil_at(0)), (kept, kept as u8));
    }
}

/// @relation(HLR-STENCIL, LLR-TOKEN-TYPES, scope=function)
#[test]
fn stencil_commands_take_only_the_tokens_of_sc() {
    let _sc = start();
    sweep_setter(&COMPARISONS, STENCIL_FUNC, |func| glStencilFunc(func, 1, 2));
    sweep_setter(&OPERATIONS, STENCIL_FAIL, |operation| glStencilOp(operation, INCR, DECR));
    sweep_setter(&OPERATIONS, STENCIL_PASS_DEPTH_FAIL, |operation| {
        glStencilOp(ZERO, operation, KEEP)
    });
    sweep_setter(&OPERATIONS, STENCIL_PASS_DEPTH_PASS, |operation| {
        glStencilOp(KEEP, ZERO, operation)
    });
}

/// @relation(HLR-DEPTH-TEST, scope=function)
#[test]
fn each_depth_function_compares_with_the_stored_depth() {
    let _sc = canvas();
    let draw = |expected: &str| {
        clear();
        color(RED);
        rect(0, 0, 3, 1);
        color(GREEN);
        (0..).zip([0.5, 0.0, -0.5]).for_each(|(x, z)| rect_at(x, 0, 1, 1, z));
        assert_picture(&[expected]);
    };
    draw("GGG");
    glEnable(DEPTH_TEST);
    for (func, expected) in [(LEQUAL, "GGR"), (ALWAYS, "GGG"), (LESS, "GRR")] {
        glDepthFunc(func);
        draw(expected);
    }
    sweep_setter(&[LESS, LEQUAL, ALWAYS], DEPTH_FUNC, glDepthFunc);
}

const PAIRS: [(u32, u32); 3] =
    [(SRC_ALPHA, ONE_MINUS_SRC_ALPHA), (SRC_ALPHA_SATURATE, ONE), (ONE, ZERO)];

/// @relation(HLR-BLEND, scope=function)
#[test]
fn each_blend_pair_gives_its_equation() {
    let _sc = canvas();
    glClearColor(0.2, 0.4, 0.6, 0.8);
    let source = [1.0, 0.5, 0.0, 0.4];
    glColor4fv(&source);
    let results = [[0.52, 0.44, 0.36, 0.64], [0.4, 0.5, 0.6, 1.0], source];
    for ((from, to), expected) in PAIRS.into_iter().zip(results) {
        glBlendFunc(from, to);
        assert_eq!([integer(BLEND_SRC), integer(BLEND_DST)], [from as i32, to as i32]);
        glDisable(BLEND);
        assert_color(shade(), source);
        clear();
        glEnable(BLEND);
        assert_color(shade(), expected);
    }
}

/// @relation(HLR-BLEND, scope=function)
#[test]
fn blending_keeps_the_order_of_drawing() {
    let _sc = canvas();
    glEnable(BLEND);
    glBlendFunc(SRC_ALPHA, ONE_MINUS_SRC_ALPHA);
    glColor4f(1, 0, 0, 0.5);
    rect(0, 0, 1, 1);
    glColor4f(0, 1, 0, 0.5);
    dot(0, 0);
    glColor4f(0, 0, 1, 0.5);
    assert_color(shade(), [0.125, 0.25, 0.5, 0.4375]);
}

/// @relation(HLR-BLEND, scope=function)
#[test]
fn a_blend_factor_is_legal_only_with_its_partner() {
    let _sc = start();
    for (source, destination) in PAIRS {
        sweep(&[source], |factor| glBlendFunc(factor, destination));
        sweep(&[destination], |factor| glBlendFunc(source, factor));
    }
}

/// @relation(HLR-WRITE-MASK, scope=function)
#[test]
fn the_colour_mask_guards_each_component() {
    let _sc = canvas();
    for component in 0..4 {
        let [red, green, blue, alpha] =
            [0, 1, 2, 3].map(|at| if at == component { 2u8 } else { 0 });
        let flags = [red, green, blue, alpha].map(|flag| flag / 2);
        for write in [clear, || dot(0, 0)] {
            glColorMask(true, true, true, true);
            glClearColor(0, 0, 0, 0);
            clear();
            glClearColor(1, 1, 1, 1);
            glColorMask(red, green, blue, alpha);
            write();
            assert_eq!(pixel(0, 0), flags.map(|flag| flag * 255));
        }
        assert_eq!(written(|out| glGetBooleanv(COLOR_WRITEMASK, out)), flags);
    }
}

/// @relation(HLR-WRITE-MASK, scope=function)
#[test]
fn the_depth_mask_guards_the_depth_buffer() {
    let _sc = canvas();
    clear();
    glEnable(DEPTH_TEST);
    color(RED);
    glDepthMask(false);
    rect_at(0, 0, 1, 1, 0.5);
    glDepthMask(0x80u8);
    assert_eq!(written(|out| glGetBooleanv(DEPTH_WRITEMASK, out)), [1]);
    rect_at(1, 0, 1, 1, 0.5);
    glDepthMask(false);
    glClear(DEPTH_BUFFER_BIT);
    color(GREEN);
    rect(0, 0, 2, 1);
    assert_picture(&["GR"]);
}

/// @relation(HLR-WRITE-MASK, scope=function)
#[test]
fn the_stencil_mask_guards_each_bit() {
    let _sc = canvas();
    clear_stencil(0);
    glStencilMask(0x0C);
    clear_stencil(0xFF);
    assert_eq!(stencil_at(0), 0x0C);
    glEnable(STENCIL_TEST);
    glStencilOp(INVERT, INVERT, INVERT);
    glStencilMask(0x84);
    dot(0, 0);
    assert_eq!(stencil_at(0), 0x88);
}

/// @relation(HLR-CLEAR, scope=function)
#[test]
fn clear_fills_the_named_buffers_alone() {
    let _sc = canvas();
    glEnable(DEPTH_TEST);
    let bits = [COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT, STENCIL_BUFFER_BIT];
    for subset in 0..8 {
        glClearColor(0, 0, 0, 0);
        glClearDepthf(1);
        clear_stencil(0);
        glClearColor(0.2, 0.4, 0.6, 0.8);
        glClearDepthf(0.25);
        glClearStencil(0x135);
        let named = [0, 1, 2].map(|bit| subset >> bit & 1 == 1);
        glClear((0..3).filter(|&bit| named[bit]).map(|bit| bits[bit]).sum::<u32>());
        let cleared = [pixel(7, 7) == [51, 102, 153, 204], shade() != WHITE, stencil_at(7) == 0x35];
        assert_eq!(cleared, named);
    }
}

/// @relation(HLR-CLEAR, scope=function)
#[test]
fn clear_values_are_clamped_and_other_bits_refused() {
    let _sc = start();
    glClearColor(-1, 2, 0.5, f32::INFINITY);
    assert_eq!(floats(COLOR_CLEAR_VALUE), [0.0, 1.0, 0.5, 1.0]);
    for (depth, kept) in [(-0.5, 0.0), (1.5, 1.0), (0.75, 0.75)] {
        glClearDepthf(depth);
        assert_eq!(floats(DEPTH_CLEAR_VALUE), [kept]);
    }
    glClearStencil(-300);
    assert_eq!(integer(STENCIL_CLEAR_VALUE), -300);
    let legal = COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT | STENCIL_BUFFER_BIT;
    for bit in (0..32).map(|shift| 1u32 << shift).filter(|bit| bit & legal == 0) {
        refused(INVALID_VALUE, || glClear(bit | COLOR_BUFFER_BIT));
    }
}
