//! What the text must do for a GLSL 1.20 compiler to treat it as ES would.

use std::collections::HashSet;

use glsc_glsl::{Stage, host_name, link};

use crate::linking::pair;
use crate::{folded, shader};

fn vertex(source: &str) -> String {
    shader(Stage::Vertex, source).text()
}

fn words(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).collect()
}

#[track_caller]
fn has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}

#[test]
fn nothing_of_es_alone_is_left() {
    let vertex = shader(Stage::Vertex, include_str!("../shaders/tour.vert"));
    let fragment = shader(Stage::Fragment, include_str!("../shaders/tour.frag"));
    let program = link(&vertex, &fragment).unwrap();
    for text in [program.text(Stage::Vertex), program.text(Stage::Fragment)] {
        let rest = text.strip_prefix("#version 120\n").unwrap();
        assert!(!rest.contains('#') && !rest.contains("gl_Max") && !rest.contains("__"), "{text}");
        assert!(
            !words(rest)
                .iter()
                .any(|word| ["precision", "lowp", "mediump", "highp"].contains(word))
        );
    }
}

#[test]
fn desktop_words_are_renamed_wherever_they_stand() {
    let text = vertex(
        "struct mat2x3 { float centroid; }; uniform mat2x3 noise1; attribute float shadow2D;
         float transpose(float smooth) { float _uint = noise1.centroid; return smooth + shadow2D; }",
    );
    for word in ["mat2x3", "centroid", "noise1", "shadow2D", "transpose", "smooth", "_uint"] {
        assert!(!words(&text).contains(&word), "{text}");
    }
}

/// In 1.20 a parameter shares the scope of the body, so no two variables may have one name.
#[test]
fn each_variable_has_a_name_of_its_own() {
    let text = vertex("int x; void f(int x) { int x = x; { int x; } }");
    let words = words(&text);
    let declared: Vec<_> =
        words.windows(2).filter(|two| two[0] == "int").map(|two| two[1]).collect();
    assert_eq!(declared.iter().collect::<HashSet<_>>().len(), 4);
    has(&text, &format!("{} = {};", declared[2], declared[1]));
}

/// In 1.20 a user's function would hide every built-in of its name.
#[test]
fn an_overload_leaves_the_built_in_visible() {
    let text = vertex("int abs(int x) { return x; } void f(float y) { abs(int(abs(y))); }");
    assert_eq!(words(&text).iter().filter(|word| **word == "abs").count(), 1);
    has(&text, "_fabs(int(  abs(");
}

#[test]
fn structures_move_to_the_top() {
    let text = vertex("void f() { for (struct S { int x; } s; ; ) { struct S2 { S s; }; } }");
    assert!(text.rfind("struct").unwrap() < text.find("void").unwrap(), "{text}");
}

#[test]
fn a_uniform_of_a_nameless_structure_has_one_type_in_both_stages() {
    let uniform = "uniform struct { float x; } u; | u.x;";
    let program = pair(&format!("struct {{ float x; }} other; {uniform}"), uniform).unwrap();
    let [vertex, fragment] = [Stage::Vertex, Stage::Fragment].map(|stage| {
        let lines = program.text(stage).lines();
        lines
            .filter(|line| line.starts_with("struct") || line.starts_with("uniform"))
            .collect::<Vec<_>>()
    });
    assert_eq!((vertex.len(), &vertex), (2, &fragment));
}

#[test]
fn outputs_that_es_leaves_unwritten_are_written() {
    let program =
        pair("varying mat2 m; varying float a[3];", "varying mat2 m; varying float a[3]; | m; a;")
            .unwrap();
    let text = program.text(Stage::Vertex);
    for written in ["gl_Position", &host_name("m"), &host_name("a[0]")] {
        has(text, &format!("{written} = "));
    }
    assert!(!text.contains("gl_PointSize"));
}

#[test]
fn what_no_expression_names_takes_no_room_on_the_host() {
    let idle = "uniform mat4 big[999]; varying mat4 wide[99];";
    let program = pair(&format!("attribute mat4 spare; {idle}"), idle).unwrap();
    assert!(
        !program.text(Stage::Vertex).contains("mat4")
            && !program.text(Stage::Fragment).contains("mat4")
    );
}

#[test]
fn the_pragma_makes_both_ends_of_a_varying_invariant() {
    for input in ["varying float v; | v;", "invariant varying float v; | v;"] {
        let program = pair("#pragma STDGL invariant(all)\nvarying float v;", input).unwrap();
        has(program.text(Stage::Vertex), "invariant gl_Position;");
        has(program.text(Stage::Vertex), "invariant varying");
        has(program.text(Stage::Fragment), "invariant varying");
    }
}

#[test]
fn invariance_that_1_20_forbids_is_dropped() {
    let source =
        "invariant gl_FragCoord, gl_FragColor; void main() { gl_FragColor = gl_FragCoord; }";
    assert!(!shader(Stage::Fragment, source).text().contains("invariant"));
}

#[test]
fn frag_data_has_one_element_whatever_the_host_has() {
    let program = pair("", "void f(out vec4 d[1]) {} | f(gl_FragData); return;").unwrap();
    let text = program.text(Stage::Fragment);
    has(text, "vec4 _data[1];");
    has(text, "_ff(_data);");
    has(text, "_fmain();\n  gl_FragData[0] = _data[0];");
    let reader = pair("", "| gl_FragColor = gl_FragData[0];").unwrap();
    assert!(!reader.text(Stage::Fragment).contains("gl_FragData"));
}

#[test]
fn a_function_with_a_result_always_returns() {
    has(&vertex("vec2 f() {}"), "return ");
    assert_eq!(vertex("int f() { return 1; }").matches("return").count(), 1);
}

#[test]
fn order_and_short_circuits_are_left_as_written() {
    let expression = "_ui++ > 0 && (_ui -= 1, false) || _ui - (-1) * - -_ui == + ++_ui";
    let source =
        "uniform bool b; void f(int i) { i++ > 0 && (i -= 1, 1 > 2) || i - -1 * - -i == + ++i; }";
    let text = vertex(source);
    let parameter = words(&text).into_iter().find(|word| word.ends_with("ui")).unwrap();
    has(&text.replace(parameter, "_ui"), expression);
}

/// Mesa reads a variable late, after the side effects of what follows it.
#[test]
fn what_precedes_a_side_effect_is_pinned() {
    let globals = "int i, a[2]; struct S { int x[2]; } s[2]; void set(out int x, int y) { x = y; }
        int own(int x) { int y; return y = x++; } int bump() { return ++i; }
        int relay() { return bump(); } int unseen();";
    for (source, pinned) in [
        ("ivec4(i, 1, ++i, i)", "ivec4(_pin((i)), 1, ++i, i)"),
        ("ivec2(ivec2(i, i = 1).x, i--)", "ivec2(_pin((ivec2(_pin((i)), i = 1).x)), i--)"),
        ("ivec2(i, relay())", "ivec2(_pin((i)), _frelay())"),
        ("ivec2(i, unseen())", "ivec2(_pin((i)), _funseen())"),
        ("ivec2(i, own(i))", "ivec2(i, _fown(i))"),
        ("ivec2(i++, i)", "ivec2(i++, i)"),
        ("(s[i]).x[i] = a[0] = i", "(s[_pin((i))]).x[_pin((i))] = a[0] = i"),
        ("a[0, i] = i++", "a[_pin((0, i))] = i++"),
        ("a[i++] += i", "a[i++] += i"),
        ("set(a[i], bump())", "_fset(a[_pin((i))], _fbump())"),
    ] {
        let text = folded(globals, source);
        let is_letter = |word: &&str| {
            word.len() > 2 && word[..word.len() - 1].ends_with('u') && word.starts_with('_')
        };
        let renamed = words(&text).into_iter().filter(is_letter);
        let plain =
            renamed.fold(text.clone(), |text, word| text.replace(word, &word[word.len() - 1..]));
        assert_eq!(plain, pinned);
    }
    has(&vertex("void f(vec2 v) { dot(v, v++); }"), "vec2 _pin(vec2 x) { return x; }");
}

#[test]
fn a_choice_between_void_calls_gets_values() {
    has(
        &vertex("void f() {} void g() { true ? f() : f(); }"),
        "true ? _ff(), true : (_ff(), true);",
    );
}

#[test]
fn a_declaration_that_writes_nothing_leaves_a_whole_statement() {
    let text = vertex(
        "void f() { for (const int n = 1; const bool go = n > 1; ) if (go) const int m = n; }",
    );
    assert_eq!(
        text.split_whitespace().collect::<String>(),
        "#version120void_ff(){for(;false;){if(false){}}}"
    );
}
