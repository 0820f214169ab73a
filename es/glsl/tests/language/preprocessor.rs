//! Chapter 3: characters, strings, directives and tokens.

use glsc_glsl::{Options, Stage, compile};

use crate::{build, folded, fragments, globals, refused, shader, statements};

#[test]
fn macros_expand_as_in_cpp() {
    assert_eq!(folded("#define TWICE(x) (2 * (x))", "TWICE(TWICE(1 + 2))"), "12");
    assert_eq!(folded("#define APPLY(f, x) f(x)\n#define NEXT(x) x + 1", "APPLY(NEXT, 2)"), "3");
    assert_eq!(folded("#define FIRST(a, b) a", "FIRST((1, 2), 3)"), "2");
    assert_eq!(folded("#define NONE() 4\n#define ALIAS NONE", "ALIAS\n()"), "4");
    assert_eq!(folded("#define SIGN(s) s 5", "SIGN() + SIGN(-)"), "0");
    assert_eq!(folded("#define SPACED (1)", "SPACED"), "1");
    assert_eq!(folded("const int F = 7;\n#define F(x) x", "F + F(1)"), "8");
    assert_eq!(folded("#define MINUS -", "MINUS-1"), "1");
}

#[test]
fn a_macro_does_not_expand_inside_itself() {
    assert_eq!(folded("const int n = 2;\n#define n n * 3\n#define ID(x) x", "ID(ID(n))"), "6");
    assert_eq!(folded("const int p = 1;\n#define p q + 1\n#define q p + 10", "p"), "12");
}

#[test]
fn definitions_are_checked() {
    globals(&[
        "#define A 1 + 2\n#define A 1 /* same */ +  2\nint x;",
        "#define A 1 + 2\n#define A 1+2 => different definition",
        "#define A(x) 1\n#define A(y) 1 => different definition",
        "#define A 1\n#undef A\n#define A 2\nint x;",
        "#define __MINE__ 1\nint x;",
        "#define GL_MINE => reserved",
        "#undef __LINE__ => reserved",
        "#define defined => reserved",
        "#define => needs the name",
        "#undef A B => end of the directive",
        "#define A(x, x) => two parameters",
        "#define A(x,) => must be names",
        "#define A(x => no closing",
        "#define A(x) x\nA(1, 2) => takes 1 argument(s), not 2",
        "#define A(x) x\nA((1) => no closing",
        "#define A(x) x\nA(\n#if 1\n) => a directive among",
        "#define A(x, y) x ## y\nint A(a, b); => `#` is not allowed",
    ]);
}

#[test]
fn conditions_have_the_operators_of_cpp() {
    for condition in [
        "1 + 2 * 3 == 7 && 7 - 2 - 1 == 4",
        "-7 / 2 == -3 && -7 % 2 == -1",
        "(1 << 2 + 1) == 8 && 16 >> 2 == 4",
        "(6 & 3) == 2 && (6 | 3) == 7 && (6 ^ 3) == 5 && ~0 == -1 && (1 | 2 ^ 3 & 4) == 3",
        "1 < 2 && 2 > 1 && 2 <= 2 && 2 >= 2 && 1 != 2 && !(2 < 2) && !(2 > 2)",
        "010 == 8 && 0x1f == 31 && +1",
        "1 || UNKNOWN / 0",
        "!(0 && UNKNOWN)",
        "defined GL_ES && defined(__LINE__) && !defined GL_ARB_texture_rectangle",
        "GL_ES == 1 && __VERSION__ == 100 && GL_FRAGMENT_PRECISION_HIGH == 1",
    ] {
        refused(Stage::Vertex, &format!("#if {condition}\n#error true\n#endif"), "#error true");
    }
}

#[test]
fn conditionals_choose_one_group() {
    let chain = "#if 0\n#define N 1\n#elif 1\n#define N 2\n#elif 1 / 0\n#else\n#define N 3\n#endif";
    assert_eq!(folded(chain, "N"), "2");
    globals(&[
        "#if 0\n#nonsense $ ' \"\n#if )\n#else x\n#endif\n#endif\nint x;",
        "#if UNKNOWN\n#endif => `UNKNOWN` is not a macro",
        "#if 1 % 0\n#endif => out of range",
        "#if 1 << 64\n#endif => out of range",
        "#if 1.0\n#endif => expected an integer",
        "#if (1\n#endif => expected `)`",
        "#if 1 ? 1 : 1\n#endif => end of the directive",
        "#if defined(\n#endif => takes one name",
        "int x;\n#ifdef A => 0:2: error: this conditional has no `#endif`",
        "#endif => has no `#if`",
        "#if 1\n#else\n#elif 1\n#endif => cannot follow `#else`",
        "#if 1\n#endif A => end of the directive",
    ]);
}

#[test]
fn other_directives() {
    globals(&[
        "/* first */\n # version 100\n#\n#pragma anything $ at all\nint x;",
        "#version 120 => only 100",
        "#version 300 es => `#version 300 es` is not supported",
        "#pragma\n#version 100 => before everything else",
        "int x;\n#version 100 => before everything else",
        "\u{a0}\n#version 100 => 0:1: error: a character outside ASCII",
        "#include <x> => not a preprocessor directive",
        "int x; #define A => `#` is not allowed",
        "#error too  old(1) => #error too old(1)",
        "#line 40\n\nbad => 0:41: error",
        "#define N 3\n#line N * 10 N\nbad => 3:30: error",
        "#line -1 => out of range",
        "#line 1 2 3 => end of the directive",
        "// nothing => the shader is empty",
    ]);
}

#[test]
fn extensions_must_be_enabled() {
    let slope = "lowp float f(lowp float x) { return dFdx(x); }";
    let with = |directives: &str| format!("#extension {directives}\n{slope}");
    fragments(&[
        &with("GL_OES_standard_derivatives : require"),
        &format!("{slope} => needs `#extension GL_OES_standard_derivatives : enable`"),
        &(with("GL_OES_standard_derivatives : enable\n#extension all : disable") + " => needs"),
        "lowp float dFdx(lowp float x) { return x; }",
        "uniform lowp sampler3D s; => needs `#extension GL_OES_texture_3D",
        "#extension GL_OES_texture_3D : enable\nuniform sampler3D s;",
        "#extension GL_EXT_other : require => is not supported",
        "#extension all : enable => only `warn` or `disable`",
        "#extension all : on => found `on`",
        "#extension all => expected `#extension name",
        "int x;\n#extension all : warn => before the first declaration",
    ]);
    globals(&[&(with("GL_OES_standard_derivatives : enable") + " => not available in a vertex")]);
    let log = |source: &str| shader(Stage::Fragment, source).log().to_string();
    assert!(log(&with("all : warn")).starts_with("0:2: warning: `dFdx` belongs to"));
    assert!(log("#extension GL_EXT_other : enable\nint x;").starts_with("0:1: warning: "));
}

#[test]
fn an_extension_that_is_not_on_offer_has_no_macro() {
    let source =
        b"#ifndef GL_OES_texture_3D\n#extension GL_OES_texture_3D : require\n#endif\nint x;";
    assert!(compile(Stage::Vertex, &[source], &Options::default()).is_ok());
    let without = Options { texture_3d: false, ..Options::default() };
    let log = compile(Stage::Vertex, &[source], &without).unwrap_err().to_string();
    assert!(log.starts_with("0:2: error: the required extension"), "{log}");
}

#[test]
fn every_line_end_counts_once() {
    for end in ["\n", "\r", "\r\n", "\n\r"] {
        let source =
            ["\u{feff}#version 100", "// caf\u{e9} \\", "/*", "*/", "", "int x = y;"].join(end);
        let log = build(Stage::Vertex, &source).unwrap_err();
        assert_eq!(log.to_string(), "0:6: error: `y` is not declared\n");
    }
}

#[test]
fn strings_are_joined_and_lines_are_counted_in_each() {
    let join = |strings: &[&[u8]]| compile(Stage::Vertex, strings, &Options::default());
    let text = join(&[b"\n\nin", b"", b"t x = 1\0", b"0 *\n__FILE__ + __LINE__;"]).unwrap().text();
    assert!(text.contains("= 32;"), "{text}");
    let log = join(&[b"int x;\n\n/*\n", b"\n*/ bad"]).unwrap_err().to_string();
    assert!(log.starts_with("1:2: error"), "{log}");
}

#[test]
fn a_missing_semicolon_is_reported_on_its_own_line() {
    refused(Stage::Vertex, "int x\n\nint y;", "0:1: error: expected `;`");
}

#[test]
fn tokens_are_those_of_es() {
    statements(&[
        "f = 1. + .5 + 1e3 + 1.5E-3 + 09.0; i = 0xE+1;",
        "f = 1.0f; => `1.0f` is not a number",
        "i = 1u; => not a number",
        "i = 09; => not a number",
        "i = 0x; => not a number",
        "f = 1e; => not a number",
        "i = 4294967296; => does not fit",
        "f = \\\n1.0; => `\\` is not allowed",
        "int caf\u{e9}; => a character outside ASCII",
        "\u{1b} => the control character 27",
        "/* open => no end",
        "int half; => `half` is a reserved word",
        "int a__b; => reserved word",
        "int gl_mine; => start with `gl_`",
        "int lowp; => expected a name",
        "i = i % 2; => the operator `%` is reserved",
        "i = ~i; => is reserved",
        "i <<= 1; => is reserved",
    ]);
}
