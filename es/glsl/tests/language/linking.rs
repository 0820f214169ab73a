//! The rules for a pair of shaders, and reflection.

use glsc_glsl::{Log, Program, Stage, host_name, link, original_name, with_original_names};

use crate::shader;

/// Links two shaders, each given as its declarations, `|`, and the body of its `main`.
pub fn pair(vertex: &str, fragment: &str) -> Result<Program, Log> {
    let whole = |stage, source: &str| {
        let (globals, body) = source.split_once('|').unwrap_or((source, ""));
        shader(stage, &format!("precision highp float;\n{globals}\nvoid main() {{ {body} }}"))
    };
    link(&whole(Stage::Vertex, vertex), &whole(Stage::Fragment, fragment))
}

#[track_caller]
fn fails(vertex: &str, fragment: &str, error: &str) {
    let log = pair(vertex, fragment).unwrap_err().to_string();
    assert!(log.starts_with("error: ") && log.contains(error), "{log}");
}

#[test]
fn each_stage_needs_main_and_the_functions_that_it_calls() {
    let (vertex, fragment) =
        (shader(Stage::Vertex, "void main() {}"), shader(Stage::Fragment, "void main();"));
    assert!(link(&vertex, &fragment).unwrap_err().to_string().contains("does not define `main`"));
    assert!(
        link(&vertex, &vertex).unwrap_err().to_string().contains("given as the fragment shader")
    );
    fails("void f(); | f();", "", "the vertex shader calls `f` but does not define it");
    pair("void f();", "").unwrap();
}

#[test]
fn varyings_match_in_type_but_not_in_precision() {
    pair("varying lowp vec2 v;", "varying vec2 v; varying float idle; | v;").unwrap();
    fails("", "varying float v; | if (false) v;", "does not declare it");
    fails("uniform float v;", "varying float v; | v;", "does not declare it");
    fails("varying vec2 v;", "varying vec3 v;", "`vec2` in the vertex shader and `vec3`");
    fails("varying vec2 v[2];", "varying vec2 v[3];", "`vec2[2]`");
}

#[test]
fn invariance_matches() {
    let all = "#pragma STDGL invariant(all)\n";
    pair("varying float v; invariant v;", "invariant varying float v;").unwrap();
    pair("invariant gl_Position;", "invariant gl_FragCoord;").unwrap();
    pair(all, "invariant gl_FragCoord, gl_PointCoord;").unwrap();
    pair("varying float v;", &format!("{all}varying float v;")).unwrap();
    fails("invariant varying float v;", "varying float v;", "in only one");
    fails("varying float v;", "invariant varying float v;", "in only one");
    fails("", "invariant gl_FragCoord;", "only if `gl_Position` is");
    fails("invariant gl_Position;", "invariant gl_PointCoord;", "only if `gl_PointSize` is");
}

#[test]
fn uniforms_match_at_every_depth() {
    let nested =
        |inner: &str| format!("struct I {{ {inner}; }}; struct O {{ I i; }}; uniform O u; | u;");
    pair(&nested("float x"), &format!("struct Other {{ int y; }}; {}", nested("float x"))).unwrap();
    for other in ["float y", "vec2 x", "float x[1]", "float x, y"] {
        fails(&nested("float x"), &nested(other), "which each shader defines differently");
    }
    fails(&nested("float x"), &nested("lowp float x"), "different precision");
    fails("struct A { bool x; }; uniform A u;", "struct B { bool x; }; uniform B u;", "`A` in the");
    fails("uniform float u;", "uniform vec2 u;", "the uniform `u` is `float`");
}

#[test]
fn a_difference_of_precision_is_an_error_only_if_both_use_the_uniform() {
    fails("uniform int u; | u;", "uniform int u; | u;", "different precision");
    let program = pair("uniform int u;", "uniform int u; | u;").unwrap();
    assert!(program.log().to_string().starts_with("warning: the uniform `u`"));
}

#[test]
fn reflection_gives_the_users_names() {
    let vertex = "attribute float smooth; attribute vec3 b; attribute mat4 c; | smooth;";
    let program = pair(vertex, "").unwrap();
    let found: Vec<_> =
        program.attributes().iter().map(|a| (&*a.name, a.gl_type, a.locations, a.used)).collect();
    assert_eq!(
        found,
        [("smooth", 0x1406, 1, true), ("b", 0x8B51, 1, false), ("c", 0x8B5C, 4, false)]
    );
}

#[test]
fn arrays_are_known_by_their_paths() {
    let vertex = "struct S { float f; vec2 v[1]; }; uniform S s[2]; uniform float plain;";
    let program = pair(vertex, "uniform lowp int row[3];").unwrap();
    let paths = ["s", "s[1].v", "row", "s[1].f", "plain", "plain.x", "absent", "gl_DepthRange.far"];
    assert_eq!(
        paths.map(|path| program.is_array(path)).as_slice(),
        [&[true; 3][..], &[false; 5]].concat()
    );
}

#[test]
fn paths_map_both_ways() {
    for path in ["x", "_u", "_ux", "near", "s[1].field", "a.far[2].b[0]", "gl_DepthRange.diff"] {
        assert_eq!(original_name(&host_name(path)).as_deref(), Some(path));
    }
    for foreign in ["x", "_us.field", "gl_ModelViewMatrix", "gl_Vertex", "_data[0]", ""] {
        assert_eq!(original_name(foreign), None, "{foreign}");
    }
}

#[test]
fn every_kind_of_name_comes_back_in_a_message() {
    let fragment = "uniform float _ugain; float twice(in float given) { return given + given; } |
        struct Part { float share; }; Part own; gl_FragData[0].x = twice(_ugain) * own.share;";
    let program = pair("", fragment).unwrap();
    let message = with_original_names(program.text(Stage::Fragment));
    for words in
        ["twice(in float given)", "Part own", "gl_FragData[0].x = twice(_ugain) * own.share"]
    {
        assert!(message.contains(words), "{words}: {message}");
    }
    let foreign = "0:7(18): `_12' and `_7x', \u{e9}_ of gl_Position";
    assert_eq!(with_original_names(foreign), foreign);
}

#[test]
fn a_mapped_path_is_what_the_text_says() {
    let vertex = "struct S { float noise1[2]; gl_DepthRangeParameters range; }; uniform S s[2]; |";
    for path in ["s[1].noise1[0]", "s[0].range.near", "gl_DepthRange.far"] {
        let program = pair(&format!("{vertex} {path};"), "").unwrap();
        assert!(program.text(Stage::Vertex).contains(&format!(" {};", host_name(path))));
    }
}
