//! `--frames` and `--screenshot`.

use serde_json::json;

use super::{Desk, FAILED, assert_has};
use crate::install::files;
use crate::prefix::Program;
use crate::support::{exits_with, succeeds};

const GREEN: [u8; 3] = [0, 255, 0];

#[test]
fn the_picture_is_all_of_frame_n_the_right_way_up() {
    let desk = Desk::new();
    for (options, case, frame) in [
        ("--frames 4", "numbered_frames", 4),
        ("--frames 4", "numbered_frames_in_an_own_context", 4),
        ("--frames 120", "numbered_frames_and_no_swap", 120),
        ("--frames 4", "images_are_prepared_before_the_first_swap", 4),
        ("", "numbered_frames", 1),
        ("", "one_frame_and_no_swap", 1),
    ] {
        succeeds(&mut desk.run(&format!("{options} --screenshot s.png --report r"), case));
        let picture = desk.picture("s.png");
        assert_eq!(picture.size, [32, 32], "{case}");
        assert_eq!((picture.at(0, 31), picture.count(GREEN)), (GREEN, 16 * 16), "{case}");
        assert_eq!(picture.count([frame, 0, 0]), 32 * 32 - 16 * 16, "{case}");
        assert_eq!(desk.json("r")["frames"], frame);
        std::fs::remove_file(desk.path("s.png")).unwrap();
    }
}

#[test]
fn frames_with_no_swap_count_only_if_the_program_never_swaps() {
    let desk = Desk::new();
    succeeds(&mut desk.run("--frames 3 --screenshot s.png", "numbered_frames_and_no_swap"));
    assert_eq!(desk.picture("s.png").at(0, 0), [3, 0, 0]);

    let case = "images_are_prepared_before_the_first_swap";
    exits_with(FAILED, &mut desk.run("--frames 7 --screenshot s.png --report r", case));
    let uploads = json!([{ "frame": 1, "calls": 10, "bytes": 10 * 2 * 2 * 4 }]);
    assert_eq!(desk.json("r")["uploads"], uploads);
}

#[test]
fn a_picture_is_not_written_under_the_name_of_another_format() {
    let desk = Desk::new();
    let err = exits_with(FAILED, &mut desk.run("--screenshot s.JPG", "clean")).err;
    assert_has(&err, "end the name in .png");
    assert_has(&exits_with(1, &mut desk.glsc("demo -o s.bmp")).err, "end the name in .png");
    assert!(files(desk.0.path()).is_empty());
}

#[test]
fn a_program_that_ends_too_soon_fails_and_leaves_the_old_picture() {
    let desk = Desk::new();
    desk.write("s.png", "old");
    let err = exits_with(FAILED, &mut desk.run("--frames 5 --screenshot s.png", "clean")).err;
    assert_has(&err, "the program drew 3 frames");
    exits_with(9, &mut desk.run("--frames 20 --screenshot s.png", "numbered_frames"));
    assert_eq!(desk.text("s.png"), "old");
    assert_has(&succeeds(&mut desk.run("--frames 5", "clean")).err, "ended before frame 5");
    exits_with(2, &mut desk.run("--frames 0", "clean"));
}

#[test]
fn a_program_with_a_window_never_meets_the_users_display() {
    let desk = Desk::new();
    let dial = Program::build(&["examples/glfw/main.c"], "--cflags --libs glsc glfw3");
    let mut glsc = desk.glsc("run --strict --frames 3 --screenshot s.png --");
    succeeds(glsc.arg(dial.path()).env("DISPLAY", "no display at all"));
    let picture = desk.picture("s.png");
    // The needle's area is 1360 pixels.
    assert_eq!(picture.size, [400, 400]);
    assert!((1200..1500).contains(&picture.count(GREEN)) && picture.count([255; 3]) > 100);

    assert_has(&exits_with(1, glsc.env("PATH", desk.path("none"))).err, "apt-get install xvfb");
}
