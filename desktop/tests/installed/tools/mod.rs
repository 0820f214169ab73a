//! The installed `glsc` command, on the programs of `desktop/tests/c/watched.c`.

mod check;
mod check_foreign;
mod endings;
mod es;
mod guide;
mod help;
mod info;
mod pictures;
mod profiles;
mod reports;
mod run;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;
use tempfile::TempDir;

use crate::prefix::{PREFIX, Program, checkout};
use crate::support::{bare, succeeds};

const SOURCE: &str = "desktop/tests/c/watched.c";
const REFUSED: i32 = 123;
const FAILED: i32 = 125;

static WATCHED: LazyLock<PathBuf> = LazyLock::new(|| {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("watched");
    copy_program(&Program::of_cases("watched", &["-g"]).path(), &path);
    path
});

/// In another process: a descriptor of ours could pass to any thread's child, and keep it "busy".
fn copy_program(from: &Path, to: &Path) {
    succeeds(Command::new("cp").arg(from).arg(to));
}

/// The number of the line of the source that has this comment.
fn line_of(mark: &str) -> usize {
    let source = fs::read_to_string(checkout().join(SOURCE)).unwrap();
    source.lines().position(|line| line.ends_with(&format!("/* {mark} */"))).unwrap() + 1
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}

/// A user's working folder.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// A command in this folder, with no display and none of glsc's variables.
    fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = bare(program.as_ref());
        let path = format!("{}:{}", PREFIX.join("bin").display(), env!("PATH"));
        command.current_dir(&self.0).env("PATH", path).env("TMPDIR", self.0.path());
        command.env("PKG_CONFIG_PATH", PREFIX.join("lib/pkgconfig")).env("LP_NUM_THREADS", "0");
        command
    }

    fn shell(&self, script: &str) -> Command {
        let mut shell = self.command("sh");
        shell.args(["-c", script]);
        shell
    }

    fn glsc(&self, words: &str) -> Command {
        let mut glsc = self.command(PREFIX.join("bin/glsc"));
        glsc.args(words.split_whitespace());
        glsc
    }

    /// `glsc run` on one of the cases.
    fn run(&self, options: &str, case: &str) -> Command {
        let mut glsc = self.glsc(&format!("run {options} --"));
        glsc.arg(&*WATCHED).arg(case);
        glsc
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.text(name)).unwrap()
    }

    fn picture(&self, name: &str) -> Picture {
        let file = fs::File::open(self.path(name)).unwrap();
        let mut reader = png::Decoder::new(file).read_info().unwrap();
        let mut rgb = vec![0; reader.output_buffer_size()];
        let info = reader.next_frame(&mut rgb).unwrap();
        assert_eq!(info.color_type, png::ColorType::Rgb);
        Picture { size: [info.width as usize, info.height as usize], rgb }
    }
}

#[derive(PartialEq)]
struct Picture {
    size: [usize; 2],
    rgb: Vec<u8>,
}

impl Picture {
    /// From the top left.
    fn at(&self, x: usize, y: usize) -> [u8; 3] {
        self.rgb.as_chunks().0[y * self.size[0] + x]
    }

    fn count(&self, colour: [u8; 3]) -> usize {
        self.rgb.chunks(3).filter(|it| *it == colour).count()
    }
}
