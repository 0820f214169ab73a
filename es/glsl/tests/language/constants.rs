//! The values of constant expressions, worked out from the definitions in chapters 5 and 8.

use glsc_glsl::{Options, Stage, compile};

use crate::{folded, shader};

#[track_caller]
fn values(before: &str, cases: &[(&str, &str)]) {
    for (expression, value) in cases {
        assert_eq!(folded(before, expression), *value, "{expression}");
    }
}

#[test]
fn operators() {
    values(
        "const mat2 m = mat2(1, 2, 3, 4);",
        &[
            ("2 + 3 * 4 - 6 - 1", "7"),
            ("-7 / 2", "(-3)"),
            ("16777216.0 + 1.0 + 1.0", "16777216.0"),
            ("12 / ivec2(3, 5)", "ivec2(4, 2)"),
            ("m * vec2(1, 10)", "vec2(31.0, 42.0)"),
            ("vec2(1, 10) * m", "vec2(21.0, 43.0)"),
            ("m * mat2(0, 1, 1, 0)", "mat2(3.0, 4.0, 1.0, 2.0)"),
            ("m / m - m * 2.0", "mat2(-1.0, -3.0, -5.0, -7.0)"),
            ("m[1].yxy", "vec3(4.0, 3.0, 4.0)"),
            ("m[0][1]", "2.0"),
            ("bvec4(1 < 1, 1 <= 1, 2 > 1, 1 >= 2)", "bvec4(false, true, true, false)"),
            ("bvec3(m == m, vec2(1, 2) != vec2(1, 3), !true)", "bvec3(true, true, false)"),
            ("bvec2(true || true ^^ true, true ^^ true && false)", "bvec2(true, true)"),
            ("true ? 1 : false ? 2 : 3", "1"),
            ("false ? 1, 2 : (3, 4)", "4"),
        ],
    );
}

#[test]
fn constructors() {
    values(
        "",
        &[
            ("ivec4(2.9, -2.9, true, false)", "ivec4(2, -2, 1, 0)"),
            ("bvec3(0.0, 0.1, -1)", "bvec3(false, true, true)"),
            ("vec3(ivec2(1, 2), vec2(3, 4))", "vec3(1.0, 2.0, 3.0)"),
            ("int(vec2(5, 6))", "5"),
            ("mat2(3)", "mat2(3.0, 0.0, 0.0, 3.0)"),
            ("mat2(mat3(1, 2, 3, 4, 5, 6, 7, 8, 9))", "mat2(1.0, 2.0, 4.0, 5.0)"),
            ("mat3(mat2(2, 3, 4, 5))", "mat3(2.0, 3.0, 0.0, 4.0, 5.0, 0.0, 0.0, 0.0, 1.0)"),
        ],
    );
}

#[test]
fn structures() {
    values(
        "struct P { float x; ivec2 n; }; struct Q { P a, b; };
         const P p = P(0.0, ivec2(1, 2)); const Q q = Q(p, P(1.0, ivec2(3)));",
        &[
            ("q.b.n.y + q.a.n[0]", "4"),
            ("q.a == P(-0.0, ivec2(1, 2))", "true"),
            ("q == Q(p, p)", "false"),
        ],
    );
}

#[test]
fn built_in_functions() {
    for (call, expected) in [
        ("radians(180.0)", "3.14159"),
        ("degrees(1.0)", "57.29578"),
        ("vec3(sin(0.5), cos(0.5), tan(0.5))", "vec3(0.47943, 0.87758, 0.54630)"),
        ("vec3(asin(0.5), acos(0.5), atan(0.5))", "vec3(0.52360, 1.04720, 0.46365)"),
        ("atan(vec2(1, -1), vec2(-1, 0))", "vec2(2.35619, -1.57080)"),
        ("vec3(pow(2.0, 3.0), exp(1.0), log(10.0))", "vec3(8, 2.71828, 2.30259)"),
        ("vec4(exp2(3.0), log2(32.0), sqrt(9.0), inversesqrt(4.0))", "vec4(8, 5, 3, 0.5)"),
        ("vec4(abs(-1.5), floor(-1.5), ceil(-1.5), fract(-1.25))", "vec4(1.5, -2, -1, 0.75)"),
        ("sign(vec3(-2, 0, 2))", "vec3(-1, 0, 1)"),
        ("mod(vec2(7, -1), 3.0)", "vec2(1, 2)"),
        ("vec4(min(vec2(1, 3), 2.0), max(vec2(1, 3), 2.0))", "vec4(1, 2, 2, 3)"),
        ("clamp(vec3(0, 2, 4), 1.0, 3.0)", "vec3(1, 2, 3)"),
        ("mix(vec2(0, 4), vec2(4, 0), 0.25)", "vec2(1, 3)"),
        ("step(1.0, vec3(0, 1, 2))", "vec3(0, 1, 1)"),
        ("smoothstep(1.0, 5.0, vec3(0, 2, 6))", "vec3(0, 0.15625, 1)"),
        ("vec2(length(vec2(3, 4)), distance(vec2(1), vec2(6, 13)))", "vec2(5, 13)"),
        ("dot(vec3(1, 2, 3), vec3(4, 5, 6))", "32.0"),
        ("cross(vec3(1, 2, 3), vec3(4, 5, 7))", "vec3(-1, 5, -3)"),
        ("normalize(vec2(3, 4))", "vec2(0.6, 0.8)"),
        ("vec2(faceforward(2.0, 1.0, -1.0), faceforward(2.0, 1.0, 0.0))", "vec2(2, -2)"),
        ("reflect(vec2(1, -2), vec2(0, 1))", "vec2(1, 2)"),
        ("refract(vec2(0.8, -0.6), vec2(0, 1), 0.75)", "vec2(0.6, -0.8)"),
        ("refract(vec2(0.8, -0.6), vec2(0, 1), 2.0)", "vec2(0)"),
        ("vec4(matrixCompMult(mat2(1, 2, 3, 4), mat2(2, 3, 4, 5)))", "vec4(2, 6, 12, 20)"),
        ("vec3(lessThan(ivec3(1, 2, 3), ivec3(2)))", "vec3(1, 0, 0)"),
        ("vec3(lessThanEqual(vec3(1, 2, 3), vec3(2)))", "vec3(1, 1, 0)"),
        ("vec3(greaterThan(vec3(1, 2, 3), vec3(2)))", "vec3(0, 0, 1)"),
        ("vec3(greaterThanEqual(ivec3(1, 2, 3), ivec3(2)))", "vec3(0, 1, 1)"),
        ("vec4(equal(vec2(1, 2), vec2(1)), notEqual(bvec2(1, 0), bvec2(1)))", "vec4(1, 0, 0, 1)"),
        (
            "vec4(any(bvec2(0, 1)), any(bvec2(0)), all(bvec2(0, 1)), all(bvec2(1)))",
            "vec4(1, 0, 0, 1)",
        ),
        ("vec2(not(bvec2(0, 1)))", "vec2(1, 0)"),
    ] {
        let error = folded("", &format!("distance({call}, {expected})"));
        assert!(error.parse::<f32>().unwrap() < 1e-5, "{call} is {}", folded("", call));
    }
}

#[test]
fn every_value_has_a_literal_that_the_host_takes() {
    values(
        "",
        &[
            ("1e39", "3.4028235e38"),
            ("-1.0 / 0.0", "(-3.4028235e38)"),
            ("1e-50", "0.0"),
            ("sqrt(-1.0)", "0.0"),
            ("0xffffffff", "(-1)"),
            ("-2147483648", "(-2147483647 - 1)"),
            ("2147483647 * 2147483647", "1"),
            ("0 / 0", "0"),
        ],
    );
    assert!(shader(Stage::Vertex, "float x = 1e39;").log().to_string().contains("too large"));
}

#[test]
fn the_built_in_constants_are_the_callers() {
    let options = Options {
        max_vertex_attribs: 11,
        max_vertex_uniform_vectors: 12,
        max_varying_vectors: 13,
        max_vertex_texture_image_units: 14,
        max_combined_texture_image_units: 15,
        max_texture_image_units: 16,
        max_fragment_uniform_vectors: 17,
        ..Options::default()
    };
    let source = b"ivec4 a = ivec4(gl_MaxVertexAttribs, gl_MaxVertexUniformVectors,
        gl_MaxVaryingVectors, gl_MaxVertexTextureImageUnits), b = ivec4(gl_MaxCombinedTextureImageUnits,
        gl_MaxTextureImageUnits, gl_MaxFragmentUniformVectors, gl_MaxDrawBuffers);";
    let text = compile(Stage::Fragment, &[source], &options).unwrap().text();
    assert!(text.contains("(11, 12, 13, 14)") && text.contains("(15, 16, 17, 1)"), "{text}");
}
