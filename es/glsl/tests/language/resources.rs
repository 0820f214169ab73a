//! Whether a program is sure to fit the least limits of ES 2.0 (appendix A.7).

use crate::linking::pair;

/// A shader that declares and uses a variable for each of a list such as `vec2[3] float`.
fn using(storage: &str, types: &str) -> String {
    let (mut globals, mut body) = (String::new(), String::new());
    for (index, ty) in types.split_whitespace().enumerate() {
        let (element, size) = ty.split_at(ty.find('[').unwrap_or(ty.len()));
        globals += &format!("{storage} {element} v{index}{size};");
        body += &format!("v{index};");
    }
    format!("struct S {{ vec3 a; float b[2]; sampler2D c; }}; {globals} | {body}")
}

/// The limits that the warnings name.
fn exceeded(vertex: &str, fragment: &str) -> String {
    let log = pair(vertex, fragment).unwrap().log().to_string();
    log.split_whitespace()
        .filter_map(|word| word.strip_prefix("GL_MAX_"))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn varyings_are_packed_into_eight_rows() {
    for (types, fits) in [
        // This is the appendix's example, which leaves one register.
        ("float float[2] float[3] vec2 vec2[2] vec2[3] mat3 vec4", true),
        ("float float[2] float[3] vec2 vec2[2] vec2[3] mat3 vec4 float", true),
        ("float float[2] float[3] vec2 vec2[2] vec2[3] mat3 vec4 float float", false),
        ("mat4[2]", true),
        ("mat2[4]", true),
        ("mat2[4] float", false),
        ("float[8] float[8] float[8] float[8]", true),
        ("float[9]", false),
        ("vec3[8] float[8]", true),
        ("vec3[8] vec2", false),
        ("vec3[7] vec2 vec2 float[7]", true),
        ("vec2[5] vec2[5] vec2[4]", false),
    ] {
        let both = using("varying", types);
        assert_eq!(exceeded(&both, &both), if fits { "" } else { "VARYING_VECTORS" }, "{types}");
    }
}

#[test]
fn what_the_fragment_shader_reads_counts_and_built_in_inputs_do_too() {
    let full = using("varying", "vec4[8]");
    assert_eq!(exceeded(&full, &format!("{full} gl_FrontFacing;")), "VARYING_VECTORS");
    assert_eq!(exceeded(&using("varying", "vec4[9]"), "varying vec4 v0[9];"), "");
}

#[test]
fn a_matrix_attribute_counts_for_each_column() {
    assert_eq!(exceeded(&using("attribute", "mat4 mat2 float float"), ""), "");
    assert_eq!(exceeded(&using("attribute", "mat4 mat3 float float"), ""), "VERTEX_ATTRIBS");
}

#[test]
fn each_stage_has_its_own_uniforms_and_samplers() {
    let uniforms = |types| using("uniform", types);
    assert_eq!(exceeded(&uniforms("mat4[32]"), "uniform vec4 idle[99];"), "");
    assert_eq!(exceeded(&uniforms("mat4[32] bool"), ""), "VERTEX_UNIFORM_VECTORS");
    assert_eq!(exceeded("", &uniforms("S[8] vec3[8]")), "");
    assert_eq!(exceeded("", &uniforms("S[8] vec3[8] int")), "FRAGMENT_UNIFORM_VECTORS");
    assert_eq!(exceeded(&uniforms("samplerCube"), ""), "VERTEX_TEXTURE_IMAGE_UNITS");
    let both = "TEXTURE_IMAGE_UNITS COMBINED_TEXTURE_IMAGE_UNITS";
    assert_eq!(exceeded("", &uniforms("S[8] samplerCube")), both);
}

#[test]
fn what_no_driver_could_hold_is_refused() {
    for (storage, most) in [("varying", 128), ("uniform", 65536)] {
        let [full, over] =
            ["", "float"].map(|more| using(storage, &format!("float[{most}] {more}")));
        pair(&full, &full).unwrap();
        let log = pair(&over, &over).unwrap_err().to_string();
        assert!(log.contains(&format!("the limit of {most} components")), "{log}");
    }
    pair(&using("varying", "vec4[256]"), "").unwrap();
    let log = pair(&using("varying", "vec4[256] float"), "").unwrap_err().to_string();
    assert!(log.contains("the limit of 1024 components"), "{log}");
}
