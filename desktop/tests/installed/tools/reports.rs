//! What reports and traces hold.

use serde_json::{Value, json};

use super::{Desk, REFUSED, SOURCE, WATCHED, assert_has, copy_program, line_of};
use crate::prefix::Program;
use crate::support::{exits_with, succeeds};

fn report(desk: &Desk, case: &str) -> Value {
    succeeds(&mut desk.run("--report r.json", case));
    desk.json("r.json")
}

#[test]
fn a_report_has_the_calls_the_frames_and_the_refusals() {
    let report = report(&Desk::new(), "refusals");
    let head = ["format", "version", "ended", "frames", "refusal_count"].map(|key| &report[key]);
    assert_eq!(json!(head), json!(["glsc-report", 1, "exit", 5, 7]));
    let calls = json!({
        "glBegin": 5, "glBlendFunc": 5, "glClear": 5, "glColor4ub": 5, "glEnable": 2, "glEnd": 5,
        "glGetError": 1, "glVertex2f": 15,
    });
    assert_eq!(report["calls"], calls);
    let fog = &report["refusals"][1];
    let found = ["command", "count", "first_frame", "error", "line", "function"].map(|it| &fog[it]);
    assert_eq!(
        json!(found),
        json!(["glEnable", 2, 4, "GL_INVALID_ENUM", line_of("FOG"), "refusals"])
    );
    assert!(fog["file"].as_str().unwrap().ends_with(SOURCE));
}

#[test]
fn a_report_has_the_uploads_of_each_frame() {
    let uploads = json!([
        { "frame": 1, "calls": 1, "bytes": 16 * 16 * 4 },
        { "frame": 3, "calls": 2, "bytes": (4 * 4 + 2 * 2) * 4 },
    ]);
    assert_eq!(report(&Desk::new(), "uploads")["uploads"], uploads);
}

fn as_toml(profile: &Value) -> String {
    let members = profile.as_object().unwrap();
    members.iter().map(|(key, value)| format!("{key} = {value}\n")).collect()
}

#[test]
fn the_smallest_profile_runs_the_program_and_nothing_smaller_does() {
    let desk = Desk::new();
    let report = report(&desk, "everything");
    assert_eq!(report["peaks"]["modelview_stack"], json!({ "peak": 20, "limit": 32 }));
    assert_eq!(report["peaks"]["index_memory"]["peak"], 128 * 128);
    succeeds(&mut desk.run("--strict --profile r.json", "everything"));
    let smallest = &report["smallest_profile"];
    desk.write("board.toml", as_toml(smallest));
    succeeds(&mut desk.run("--strict --profile board.toml", "everything"));

    for (key, value) in smallest.as_object().unwrap() {
        let mut smaller = smallest.clone();
        smaller[key] = match key.as_str() {
            "version" | "lights" => continue,
            "shared_palette" => json!(false),
            "texture_side" => json!(value.as_u64().unwrap() / 2),
            _ => json!(value.as_u64().unwrap() - 1),
        };
        desk.write("board.toml", as_toml(&smaller));
        exits_with(REFUSED, &mut desk.run("--strict --profile board.toml", "everything"));
    }
}

#[test]
fn the_smallest_limits_and_bytes_are_ready_for_glsc_context_size() {
    let report = report(&Desk::new(), "everything");
    let limits = format!("-DBOARD_LIMITS={}", report["smallest_limits"].as_str().unwrap());
    let program = Program::of_cases("watched", &[&limits]);
    let out = succeeds(program.command().arg("everything_on_the_board")).out;
    assert_eq!(out, format!("{}\n", report["smallest_bytes"]));
}

#[test]
fn the_flight_display_draws_the_same_in_its_smallest_profile_and_on_gl11() {
    let desk = Desk::new();
    succeeds(&mut desk.glsc("run --report r.json -- glsc demo --output a.png"));
    for profile in ["r.json", "gl11"] {
        succeeds(
            &mut desk.glsc(&format!("run --strict --profile {profile} -- glsc demo -o b.png")),
        );
        assert!(desk.picture("a.png") == desk.picture("b.png"), "{profile}");
    }
}

#[test]
fn a_users_text_stays_text_and_files_stay_put_when_the_program_changes_folder() {
    let desk = Desk::new();
    let name = "a \"b\"\\\n\u{1B}é";
    copy_program(&WATCHED, &desk.path(name));
    let script = "mkdir sub && cd sub && exec \"../$0\" clean";
    succeeds(desk.glsc("run --report r -- sh -c").args([script, name]));
    assert_eq!(desk.json("r")["program"], json!([format!("../{name}"), "clean"]));
}

#[test]
fn a_trace_has_each_call_with_its_tokens_by_name() {
    let desk = Desk::new();
    succeeds(&mut desk.run("--trace t", "tokens"));
    let trace = desk.text("t");
    let lines = trace.lines().skip(1).map(|line| line.split(": GL_INVALID_ENUM: ").next().unwrap());
    let expected = [
        "# context 1",
        "glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)",
        "glBlendFunc(GL_ONE, GL_ZERO)",
        "glStencilOp(GL_KEEP, GL_ZERO, GL_REPLACE)",
        "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)",
        "glLightfv(GL_LIGHT0, GL_POSITION, {0.0, 0.5, 1.0, 0.0})",
        "glDepthMask(GL_FALSE)",
        "glViewport(-1, 0, 4, 1)",
        "glCallLists(2, GL_UNSIGNED_BYTE, {72, 105})",
        "glBegin(GL_LINES)",
        "glEnd()",
        "glBegin(GL_QUADS)",
        "# refused: glBegin",
        "glGetError() = GL_INVALID_ENUM",
        "glIsEnabled(GL_FOG) = GL_FALSE",
        "# refused: glIsEnabled",
        "# end of frame 1",
    ];
    assert_eq!(lines.collect::<Vec<_>>(), expected);
}

#[test]
fn a_report_or_a_trace_can_go_down_a_pipe() {
    let desk = Desk::new();
    let out = succeeds(&mut desk.run("--report /dev/stdout", "clean")).out;
    assert_eq!(serde_json::from_str::<Value>(&out).unwrap()["frames"], 3);
    assert_has(&succeeds(&mut desk.run("--trace /dev/stdout", "clean")).out, "# end of frame 3\n");
}

#[test]
fn a_trace_shares_a_redirected_standard_output_with_the_program() {
    let desk = Desk::new();
    for name in ["-", "/dev/stdout"] {
        let script = format!("glsc run --trace {name} -- \"$0\" refusals >out");
        succeeds(desk.shell(&script).arg(&*WATCHED));
        let out = desk.text("out");
        assert!(out.starts_with("# glsc ") && out.ends_with("\nbefore\nafter\n"), "{out}");
    }
}
