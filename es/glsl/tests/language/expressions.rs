//! Chapter 5: the types that each operator and constructor takes.

use crate::{globals, statements};

#[test]
fn nothing_converts_implicitly() {
    statements(&[
        "f = 1; => no implicit conversions",
        "f * 2; => no implicit conversions",
        "v2 + i2; => no implicit conversions",
        "f < 1; => no implicit conversions",
        "f == 1; => no implicit conversions",
        "b ? 1 : 1.0; => cannot choose between `int` and `float`",
        "sqrt(4); => no form of `sqrt` takes (int)",
        "set(i); => no form of `set`",
        "S(1); => the field `x` must be `float`",
    ]);
}

#[test]
fn operators_take_the_shapes_of_section_5_9() {
    statements(&[
        "v2 = m2 * v2 + v2 * m2 / f; m2 = f - m2 * m2; i2 = 2 * i2; v2 *= m2; m2 += f; m2++;",
        "b = s == s ^^ m2 != m2 || !b && i <= i;",
        "v2 + v3; => cannot be applied to `vec2` and `vec3`",
        "m2 * v3; => cannot be applied",
        "m2 + v2; => cannot be applied",
        "m2 * m3; => cannot be applied",
        "f *= v2; => cannot be applied",
        "m2 *= v2; => cannot be applied",
        "b + b; => cannot be applied",
        "v2 < v2; => cannot be applied",
        "i && i; => cannot be applied",
        "-b; => cannot be applied",
        "!bvec2(b); => cannot be applied",
        "i ? f : f; => the condition of `?:`",
        "nothing() == nothing(); => cannot be applied",
        "nothing(), b ? nothing() : nothing(void);",
    ]);
}

#[test]
fn arrays_and_samplers_are_not_operands() {
    statements(&[
        "(a)[0]; texture2D((map), v2); (b ? row : row).x[0];",
        "a = a; => cannot be applied",
        "a == a; => cannot be applied",
        "row = row; => cannot be applied",
        "row != row; => cannot be applied",
        "Row copy = row; => cannot have an initializer",
        "Row(a); => has no constructor",
        "b ? a : a; => cannot choose",
        "(f, a); => cannot be applied",
        "map == map; => cannot be applied",
        "b ? map : map; => cannot choose",
        "a.length(); => has no field",
    ]);
}

#[test]
fn only_l_values_can_be_changed() {
    statements(&[
        "(v3).zx.y = m2[i][0] = s.x = row.x[1]; set(v2.y); b ? f : f = 1.0;",
        "u = 1.0; => the uniform `u`",
        "set(at); => the attribute `at`",
        "set(1.0); => a constant",
        "const vec2 c = vec2(0); c.x = 1.0; => a constant",
        "const vec2 c = vec2(0); c[i] = 1.0; => only a variable",
        "v2.xx = v2; => repeats a component",
        "-f = 1.0; => only a variable",
        "f + f = 1.0; => only a variable",
        "f++ ++; => only a variable",
        "(f = 1.0) = 1.0; => only a variable",
        "(b ? f : f) = 1.0; => only a variable",
        "(f, f) = 1.0; => only a variable",
    ]);
    globals(&["void f(const int x[2]) { x[0]--; } => the `const` parameter `x`"]);
}

#[test]
fn selections_stay_in_range() {
    statements(&[
        "v2.yyxx; v3.bgr; v3.p; m3[2][2]; a[i + 9];",
        "v2.z; => does not select",
        "v3.xg; => does not select",
        "v2.xxxxx; => does not select",
        "f.x; => has no field",
        "m2.x; => has no field",
        "s.y; => `S` has no field `y`",
        "a[2]; => the index 2 is out of range for `float[2]`",
        "v2[1 - 2]; => out of range",
        "m2[2]; => out of range",
        "a[1.0]; => an index must be `int`",
        "f[0]; => cannot be indexed",
    ]);
}

#[test]
fn constructors_use_every_argument() {
    statements(&[
        "vec4(b, v2, i); vec2(v3); vec3(v2, v2); vec4(m2); float(m3); mat3(m2); mat2(v3, f); S(f);",
        "vec3(v2); => needs 3 component(s), but is given 2",
        "vec2(); => is given 0",
        "vec2(v2, f); => more arguments than it can use",
        "mat3(m2, v3, v2); => no other argument",
        "vec2(a); => cannot be made from `float[2]`",
        "float(s); => cannot be made from `S`",
        "S(f, f); => has 1 field(s)",
        "sampler2D(0); => has no constructor",
        "f = float[1](1.0); => expected an expression",
        "f = S; => is a type",
        "f = set; => is a function",
    ]);
}

#[test]
fn a_constant_expression_has_only_constant_parts() {
    statements(&[
        "const bool c = false && b; => constant expression",
        "const float c = true ? 1.0 : f; => constant expression",
        "const float c = (f, 1.0); => constant expression",
        "const vec4 c = texture2D(map, vec2(0)); => constant expression",
    ]);
    globals(&["int one() { return 1; } const int c = one(); => constant expression"]);
}
