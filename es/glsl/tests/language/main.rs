//! The translator through its public interface. Section numbers are those of GLSL ES 1.00.

mod constants;
mod declarations;
mod expressions;
mod limits;
mod linking;
mod output;
mod preprocessor;
mod resources;

use glsc_glsl::{Log, Options, Shader, Stage, compile};

fn build(stage: Stage, source: &str) -> Result<Shader, Log> {
    compile(stage, &[source.as_bytes()], &Options::default())
}

#[track_caller]
fn shader(stage: Stage, source: &str) -> Shader {
    build(stage, source).unwrap_or_else(|log| panic!("{log}in: {source:.400}"))
}

/// Checks a table of cases. Each is a source, then `=>` and part of its error if it must fail.
#[track_caller]
fn verdicts(stage: Stage, wrap: impl Fn(&str) -> String, cases: &[&str]) {
    for case in cases {
        match case.split_once(" => ") {
            None => drop(shader(stage, &wrap(case))),
            Some((source, error)) => refused(stage, &wrap(source), error),
        }
    }
}

#[track_caller]
fn refused(stage: Stage, source: &str, error: &str) {
    let Err(log) = build(stage, source) else { panic!("compiled: {source:.400}") };
    assert!(log.to_string().contains(error), "{log}lacks {error:?} in: {source:.400}");
}

/// Cases at the global scope of a vertex shader.
#[track_caller]
fn globals(cases: &[&str]) {
    verdicts(Stage::Vertex, str::to_owned, cases);
}

/// Cases at the global scope of a fragment shader.
#[track_caller]
fn fragments(cases: &[&str]) {
    verdicts(Stage::Fragment, str::to_owned, cases);
}

/// Cases inside the `main` of a vertex shader that has a variable of most kinds.
#[track_caller]
fn statements(cases: &[&str]) {
    let globals =
        "float f; int i; bool b; vec2 v2; vec3 v3; ivec2 i2; mat2 m2; mat3 m3; float a[2];
        struct S { float x; } s; struct Row { float x[2]; } row; uniform sampler2D map;
        uniform float u; attribute float at; void set(out float x) {} void nothing() {}";
    verdicts(Stage::Vertex, |case| format!("{globals} void main() {{ {case} }}"), cases);
}

/// The text that a constant expression is translated to, after `before`.
#[track_caller]
fn folded(before: &str, expression: &str) -> String {
    let text = shader(Stage::Vertex, &format!("{before}\nvoid f() {{ {expression}; }}")).text();
    text.lines().rev().nth(1).unwrap().trim().trim_end_matches(';').to_owned()
}
