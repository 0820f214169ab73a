//! Chapters 4, 6 and 7: declarations, scopes, functions and statements.

use crate::{fragments, globals, statements};

#[test]
fn a_float_in_a_fragment_shader_needs_a_precision() {
    fragments(&[
        "float x; => has no precision",
        "varying vec2 x[2]; => has no precision",
        "struct S { mat2 m; }; => has no precision",
        "void f(float); => has no precision",
        "float f(); => has no precision",
        "void f() { { precision lowp float; float x; } float y; } => has no precision",
        "int i; uniform sampler2D s; highp float x; void main() { gl_FragColor = vec4(1.0); }",
        "precision mediump float; void f() { float x; }",
        "precision lowp vec2; => only `float`, `int`",
        "precision float; => expected `lowp`",
        "lowp bool b; => cannot have a precision",
        "lowp struct S { int x; }; => cannot have a precision",
    ]);
}

#[test]
fn storage_restricts_type_place_and_initializer() {
    globals(&[
        "attribute mat4 m; varying vec2 v[2]; uniform struct { bool b; sampler2D s; } u[2];",
        "float; const int; float, x;",
        "attribute int x; => an attribute cannot have the type `int`",
        "attribute vec2 x[2]; => cannot have the type `vec2[2]`",
        "varying bool x; => a varying cannot",
        "varying struct S { float x; } s; => a varying cannot",
        "sampler2D s; => only a uniform or a parameter",
        "struct S { sampler2D s; }; void f() { S s; } => only a uniform or a parameter",
        "void x; => only a function",
        "uniform float x = 1.0; => cannot have an initializer",
        "const float x; => needs an initializer",
        "const float x[1]; => cannot hold an array",
        "float x = 1; => must be `float`, not `int`",
        "uniform float u; float x = u; => must be a constant expression",
        "void f(const int n) { const int m = n; } => constant expression",
        "void f() { uniform float u; } => not allowed inside a function",
        "lowp uniform float x; => expected a type",
        "in vec4 x; => `in` is for parameters",
        "int x;; => ends no declaration",
    ]);
    fragments(&["attribute lowp float x; => cannot have attributes"]);
}

#[test]
fn arrays_have_one_constant_size() {
    globals(&[
        "const int n = 2; float x[n * int(sqrt(4.0))], y[(1, 2)];",
        "float[2] x; void f() { x[1]; }",
        "float x[]; => needs a size",
        "float x[0]; => greater than zero",
        "float x[2.0]; => constant `int`",
        "int n; float x[n]; => constant `int`",
        "float x[1, 2]; => expected `]`",
        "float x[2][2]; => only one dimension",
        "float x[1] = 1.0; => cannot have an initializer",
    ]);
}

#[test]
fn structures_are_defined_only_in_declarations() {
    globals(&[
        "struct S { int S; float a, b[2]; }; struct T { S s; } t;",
        "struct S {}; => expected a type",
        "struct S { S s; }; => expected a type",
        "struct S { int x; float x; }; => two fields",
        "struct S { const int x; }; => expected a type",
        "struct S { struct T { int x; } t; }; => cannot be defined here",
        "void f(struct S { int x; } s); => cannot be defined here",
        "struct S { int x; } f(); => in the result of a function",
        "struct S { int x; } a; void f() { struct S { int x; } b; a = b; } => cannot be applied",
    ]);
}

#[test]
fn invariance_is_for_varyings_and_special_variables() {
    globals(&[
        "invariant varying float a; varying float b; invariant b, gl_Position, gl_PointSize;",
        "invariant uniform float x; => must be followed by `varying`",
        "uniform float x; invariant x; => cannot be invariant",
        "invariant x; => not declared",
        "varying float x; void f() { x = 1.0; } invariant x; => before it is used",
        "void f() { invariant gl_Position; } => not allowed inside a function",
    ]);
    fragments(&[
        "invariant gl_FragCoord, gl_PointCoord, gl_FragColor, gl_FragData;",
        "invariant gl_FrontFacing; => cannot be invariant",
    ]);
}

#[test]
fn scopes_are_those_of_es() {
    statements(&[
        "float f = f; S S = S(1.0); S.x;",
        "float z = z; => `z` is not declared",
        "int x; float x; => already declared",
        "if (b) int x; else int x; x; => not declared",
        "for (int k = 0; ; ) { int k; } => already declared",
        "for (int k = 0; ; ) { { int k; } } int k;",
        "while (bool k = b) { int k; } => already declared",
        "do { bool k; } while (k); => not declared",
        "float sin; sin(1.0); => a variable here",
    ]);
    globals(&[
        "void f(int x) { int x; }",
        "struct S { int x; }; void f(S S) { S.x; }",
        "void f(int x, int x); => already declared",
        "void f(int x); void g() { x; } => not declared",
        "int f; void f(); => already declared",
        "void f(); struct f { int x; }; => already declared",
    ]);
}

#[test]
fn functions_are_declared_once_and_consistently() {
    globals(&[
        "void f(void); void f() {} void f(int) {} void f(int[2]) {} void f(int[3]) {}",
        "void f(float); void f(in highp float x) {}",
        "int sin(int x) { return int(sin(1.0)); } float round(float x) { return x; }",
        "float sin(float x); => cannot be declared again",
        "void f(); void f(); => already has a prototype",
        "void f() {} void f() {} => already defined",
        "void f(); int f() {} => result of another type",
        "lowp int f(); int f() {} => type or precision",
        "void f(int); void f(out int x) {} => other qualifiers",
        "void f(const out int x); => cannot be `const`",
        "void f(out sampler2D s); => cannot hold a sampler",
        "void f(void, int); => only a function",
        "const int f(); => no qualifier",
        "struct S { int x[1]; }; S f(); => cannot hold an array",
        "void f() { void g(); } => inside another",
        "int main() {} => `void main()`",
        "void main(int x); => `void main()`",
    ]);
}

#[test]
fn recursion_is_refused_even_if_it_cannot_run() {
    globals(&[
        "void f() { if (false) f(); } => recursive",
        "void g(); void f() { g(); } void h() { f(); } void g() { h(); } => recursive",
        "void f() {} void f(int x) { f(); f(); } void g() { f(); f(1); }",
    ]);
}

#[test]
fn statements_are_checked() {
    statements(&[
        "for (;;) { if (b) break; else continue; } do ; while (b); return;",
        "for (f = u; f != u * 2.0; f *= f) a[i]++;",
        "for (struct T { int x; } t; const bool go = true; ) {}",
        "if (i) {} => a condition must be `bool`, not `int`",
        "while (bvec2(true)) {} => must be `bool`",
        "while (int k = 1) {} => only a `bool`",
        "while (b) {} break; => only in a loop",
        "discard; => only in a fragment shader",
        "return nothing(); => cannot return a value",
        "else {} => expected an expression",
        "if (b) => expected an expression",
    ]);
    globals(&[
        "int f() {}",
        "int f() { return; } => must return a value",
        "float f() { return 1; } => must be `float`, not `int`",
        "void f() { => found nothing more",
    ]);
}

#[test]
fn only_the_built_ins_of_es_and_of_the_stage_exist() {
    statements(&[
        "gl_Position = texture2DLod(map, v2, 0.0); gl_PointSize = gl_DepthRange.far;",
        "gl_Vertex; => not declared",
        "gl_FragColor; => not declared",
        "ftransform(); => not declared",
        "transpose(m2); => not declared",
        "mat2x2 m; => not declared",
        "texture2D(map, v2, 1.0); => no form of `texture2D` takes (sampler2D, vec2, float)",
        "gl_DepthRange.near = 0.0; => cannot be changed",
    ]);
    fragments(&[
        "uniform sampler2D s; void f() { texture2D(s, vec2(0), 1.0); }",
        "uniform sampler2D s; void f() { texture2DLod(s, vec2(0), 1.0); } => not available",
        "void f() { gl_FragDepth; } => not declared",
        "void f() { gl_FragCoord.x = 0.0; } => cannot be changed",
        "varying lowp float v; void f() { v++; } => cannot change the varying",
        "void f() { gl_FragData[1]; } => out of range",
        "void f() { gl_FragColor.r = 0.0; } void g() { gl_FragData[0]++; } => both",
        "void f() { gl_FragData[0].r = 0.0; gl_FragColor++; } => both",
    ]);
}

#[test]
fn the_habits_of_other_versions_are_explained() {
    globals(&[
        "void f() {}; => this `;` ends no declaration",
        "float x = 1.0f; => which has no suffixes",
        "#define SUM 1 + \\\n 2 => 0:1: error: GLSL ES 1.00 cannot continue a line",
    ]);
}

#[test]
fn what_the_specification_both_allows_and_forbids_gets_a_warning() {
    let log = |source: &str| crate::shader(glsc_glsl::Stage::Vertex, source).log().to_string();
    assert!(log("int f() {\n}").starts_with("0:2: warning: this function has a result and no"));
    assert_eq!(log("int f(bool b) { if (b) return 1; } void g() {}"), "");
    let solid = |text| log(&format!("#extension GL_OES_texture_3D : enable\n{text}"));
    assert!(solid("uniform sampler3D s;").starts_with("0:2: warning: this `sampler3D` has no"));
    assert_eq!(
        solid("uniform lowp sampler3D s; precision lowp sampler3D; uniform sampler3D t;"),
        ""
    );
}
