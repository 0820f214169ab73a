//! `glsc demo`: the primary flight display of `examples/pfd`.

mod window;

use std::ffi::c_int;
use std::path::{self, Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, process, thread};

use anyhow::{Result, ensure};
use clap::{Arg, ArgMatches, Command, value_parser};
use glsc_desktop::gl::{glGetError, glReadPixels};
use glsc_desktop::output::{self, Output};

use crate::renderer::Renderer;
use window::{Connection, Window};

unsafe extern "C" {
    safe static pfdWidth: c_int;
    safe static pfdHeight: c_int;
    safe static pfdStillSeconds: f32;
    fn pfdInit();
    fn pfdDraw(width: c_int, height: c_int, seconds: f32);
}

const GL_RGBA: u32 = 0x1908;
const GL_UNSIGNED_BYTE: u32 = 0x1401;

const DEFAULT_PICTURE: &str = "glsc-demo.png";
/// A software driver does not wait for the screen, and would take a whole core.
const SHORTEST_FRAME: Duration = Duration::from_millis(16);

pub fn command() -> Command {
    Command::new("demo")
        .about("Show a primary flight display drawn with OpenGL SC")
        .arg(
            Arg::new("output")
                .short('o')
                .long("output")
                .value_name("FILE.png")
                .value_parser(value_parser!(PathBuf))
                .help("Write one frame as a picture, and open no window"),
        )
        .after_help(
            "Esc closes the window. With no display, the picture goes to glsc-demo.png.\n\n\
             Examples:\n  glsc demo\n  glsc demo --output pfd.png",
        )
}

pub fn run(arguments: &ArgMatches) -> Result<()> {
    if let Some(path) = arguments.get_one::<PathBuf>("output") {
        let output = Output::for_png(path)?;
        output.write(&picture()?)?;
        // A picture that went down a pipe may share standard output.
        return if output.is_stream() { Ok(()) } else { announce("", path) };
    }
    match Connection::open() {
        Some(connection) => animate(&connection),
        None => announce("no display to open a window on; ", &write_somewhere(&picture()?)?),
    }
}

fn announce(why: &str, path: &Path) -> Result<()> {
    let path = path::absolute(path)?;
    Ok(crate::print(&format!("glsc: {why}wrote the picture to {}\n", path.display()))?)
}

/// Writes in the current folder or, if that cannot be done, in the temporary one.
fn write_somewhere(picture: &[u8]) -> Result<PathBuf> {
    let write = |path: PathBuf| Ok(Output::new(&path)?.write(picture).map(|()| path)?);
    write(DEFAULT_PICTURE.into()).or_else(|_: anyhow::Error| {
        write(env::temp_dir().join(format!("glsc-demo-{}.png", process::id())))
    })
}

fn picture() -> Result<Vec<u8>> {
    let _renderer = Renderer::off_screen(pfdWidth, pfdHeight)?;
    let (width, height) = (u32::try_from(pfdWidth)?, u32::try_from(pfdHeight)?);
    let mut rgba = vec![0_u8; width as usize * height as usize * 4];
    // SAFETY: a context is current, and `rgba` has room for every pixel.
    unsafe {
        pfdInit();
        pfdDraw(pfdWidth, pfdHeight, pfdStillSeconds);
        glReadPixels(
            0,
            0,
            pfdWidth,
            pfdHeight,
            GL_RGBA,
            GL_UNSIGNED_BYTE,
            rgba.as_mut_ptr().cast(),
        );
    }
    check_drawing()?;
    Ok(output::png(width, height, &rgba)?)
}

fn animate(connection: &Connection) -> Result<()> {
    // SAFETY: the connection is borrowed for longer than the renderer lives.
    let mut renderer = unsafe { Renderer::for_window(connection.raw()) }?;
    let title = c"glsc: primary flight display";
    let mut window = Window::open(connection, renderer.visual(), title, [pfdWidth, pfdHeight])?;
    // SAFETY: the window is the connection's, and then a context is current.
    unsafe {
        renderer.attach(window.id())?;
        pfdInit();
    }
    let start = Instant::now();
    while let Some([width, height]) = window.poll() {
        let frame = Instant::now();
        // SAFETY: the context on which pfdInit ran is current.
        unsafe { pfdDraw(width, height, start.elapsed().as_secs_f32()) };
        check_drawing()?;
        renderer.swap()?;
        thread::sleep(SHORTEST_FRAME.saturating_sub(frame.elapsed()));
    }
    Ok(())
}

fn check_drawing() -> Result<()> {
    // SAFETY: no pointer is passed.
    let error = unsafe { glGetError() };
    ensure!(error == 0, "drawing failed with GL error {error:#06X}; GLSC_DEBUG=1 says why");
    Ok(())
}
