//! Each limit in the README: reached, passed, and far passed, on a small stack.

use glsc_glsl::{MAX_SOURCE_BYTES, Stage, link};

use crate::{refused, shader};

/// `source(most)` compiles, and `source(n)` is refused for `n` just past `most` and for `far`.
fn limit(what: &'static str, most: usize, far: usize, source: fn(usize) -> String) {
    let check = move || {
        shader(Stage::Vertex, &source(most));
        refused(Stage::Vertex, &source(most + 1), what);
        refused(Stage::Vertex, &source(far), what);
    };
    std::thread::Builder::new().stack_size(32 << 10).spawn(check).unwrap().join().unwrap();
}

fn nest(open: &str, middle: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), middle, &close.repeat(depth)].concat()
}

fn function(body: String) -> String {
    format!("int a[1]; void f(int x, bool b, vec2 v) {{ {body}; }}")
}

/// `first`, then `step(n)` for each `n` from 1 to `count`.
fn series(first: &str, count: usize, step: fn(usize) -> String) -> String {
    first.to_owned() + &(1..=count).map(step).collect::<String>()
}

#[test]
fn source_and_tokens() {
    let size = "2097152 bytes of source";
    limit(size, MAX_SOURCE_BYTES, 64 << 20, |n| "int x;".to_owned() + &" ".repeat(n - 6));
    limit("1000 characters", 1000, 1 << 20, |n| format!("int {};", "x".repeat(n)));
}

#[test]
fn expressions() {
    const DEEP: &str = "2048 levels in an expression";
    limit(DEEP, 2048, 200_000, |n| function(nest("", "x", "+x", n)));
    limit(DEEP, 2048, 200_000, |n| function(nest("", "x", ",x", n)));
    limit(DEEP, 2048, 200_000, |n| function(nest("x=", "x", "", n)));
    limit(DEEP, 2048, 200_000, |n| function(nest("!", "b", "", n)));
    limit(DEEP, 2048, 200_000, |n| function(nest("(", "x", ")", n)));
    limit(DEEP, 2048, 200_000, |n| function(nest("a[", "x", "]", n)));
    limit(DEEP, 2048, 200_000, |n| function(nest("int(", "x", ")", n)));
    limit(DEEP, 2048, 200_000, |n| function(nest("b?x:", "x", "", n)));
    limit(DEEP, 2048, 200_000, |n| function(nest("", "v", ".yx", n)));
    limit(DEEP, 2048, 200_000, |n| format!("#if {}\nint x;\n#endif", nest("(", "1", ")", n)));
}

#[test]
fn a_chain_of_constants_has_no_depth() {
    let text = shader(Stage::Vertex, &format!("int x = {};", nest("", "0", "+1", 200_000))).text();
    assert!(text.contains("= 200000;"));
}

#[test]
fn nesting() {
    const DEEP: &str = "512 levels of nesting";
    // A function's parameters and its body are the first two levels.
    limit(DEEP, 510, 100_000, |n| function(nest("{", "", "}", n)));
    limit(DEEP, 510, 100_000, |n| function(nest("while (b) ", "", "", n)));
    limit(DEEP, 510, 100_000, |n| function(nest("if (b); else ", "", "", n)));
    limit(DEEP, 512, 100_000, |n| nest("#if 1\n", "int x;\n", "#endif\n", n));
    limit(DEEP, 512, 700, |n| format!("#define F(x) x\nint {};", nest("F(", "x", ")", n)));
    limit(DEEP, 511, 50_000, |n| {
        series("#define M0 x\n", n, |i| format!("#define M{i} M{}\n", i - 1))
            + &format!("int M{n};")
    });
    limit(DEEP, 512, 50_000, |n| {
        series("void f0() {}", n, |i| format!("void f{i}() {{ f{}(); }}", i - 1))
    });
}

#[test]
fn what_doubles_at_each_step_is_stopped() {
    limit("1048576 tokens in macro expansions", 19, 100, |n| {
        let macros = series("#define M0\n", n, |i| format!("#define M{i} M{0} M{0}\n", i - 1));
        format!("{macros}int x M{n};")
    });
    limit("1048576 tokens in macro expansions", 17, 100, |n| {
        format!("#define TWICE(x) x+x\nint x = {};", nest("TWICE(", "1", ")", n))
    });
    limit("65536 components", 16, 100, |n| {
        series("struct S0 { int a; }; const S0 c0 = S0(1);", n, |i| {
            format!("struct S{i} {{ S{0} a, b; }}; const S{i} c{i} = S{i}(c{0}, c{0});", i - 1)
        })
    });
    limit("65536 calls", 15, 100, |n| {
        series("void f0() {}", n, |i| format!("void f{i}() {{ f{0}(); f{0}(); }}", i - 1))
    });
}

#[test]
fn types() {
    limit("65536 components", 4096, i32::MAX as usize, |n| format!("mat4 m[{n}];"));
    limit("64 levels of structures", 63, 10_000, |n| {
        series("struct S0 { int a; };", n, |i| format!("struct S{i} {{ S{} a; }};", i - 1))
    });
}

#[test]
fn output() {
    let source =
        format!("#define X {}\nint X; void f() {{ {} }}", "x".repeat(1000), "X;".repeat(20_000));
    refused(Stage::Vertex, &source, "16777216 bytes of translated text");
}

#[test]
fn a_log_holds_a_hundred_warnings_and_still_the_error() {
    let log =
        crate::build(Stage::Vertex, &("#extension GL_X : warn\n".repeat(500) + "bad")).unwrap_err();
    assert_eq!(log.messages().len(), 101);
    assert!(log.messages()[100].to_string().starts_with("0:501: error"));
}

#[test]
fn a_wide_interface_links() {
    let source =
        series("void main() {}", 20_000, |i| format!("uniform struct S{i} {{ bool x; }} u{i};"));
    link(&shader(Stage::Vertex, &source), &shader(Stage::Fragment, &source)).unwrap();
}
