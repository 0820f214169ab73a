//! OpenGL ES 1.1 over OpenGL 1.5. Section numbers are those of the full specification, 1.1.12.
//!
//! A command checks its arguments and then goes to the host at once. State that means the same in
//! both lives in the host alone, and a query converts the host's answer. The layer keeps what
//! differs, and what its own checks and draws need: objects, arrays, stack depths, a few enables.

mod arrays;
mod batch;
mod draw;
mod draw_texture;
mod enables;
mod environment;
mod fragment;
mod images;
mod lighting;
mod queries;
mod raster;
mod texture;
mod transform;

use std::ffi::CStr;
use std::sync::Arc;

pub use texture::Texture;

use crate::buffer::Bindings;
use crate::common::{Boxes, Common, Sections, numbered};
use crate::diagnostic::{Errors, Outcome};
use crate::host::Gl;
use crate::share::{Object, ShareGroup};
use crate::token as gl;

const LIGHTS: u32 = 8;
const CLIP_PLANES: u32 = 6;
const MOST_UNITS: i32 = 8;

pub struct Context {
    pub errors: Errors,
    gl: Gl,
    group: Arc<ShareGroup>,
    renderer: &'static CStr,
    most_texture_side: i32,
    host_has_sprites: bool,

    buffers: Bindings,
    arrays: arrays::Arrays,
    units: Vec<Unit>,
    /// The index of the active unit.
    active: usize,
    default_texture: Arc<Object<Texture>>,
    stacks: transform::Stacks,
    enables: enables::Enables,
    point_size: f32,
    boxes: Boxes,
    unpack_alignment: i32,
}

struct Unit {
    enabled: bool,
    texture: Arc<Object<Texture>>,
    replaces_coordinates: bool,
}

impl Context {
    /// Fails with the reason that the host will not do.
    ///
    /// # Safety
    /// A new context of the host is current, and is so whenever the result is used.
    pub unsafe fn new(host: &glsc_egl::Host, group: Arc<ShareGroup>) -> Result<Self, String> {
        // SAFETY: the caller's contract.
        let gl = unsafe { Gl::connect(host, [1, 5]) }?;
        let units = gl.integer(gl::MAX_TEXTURE_UNITS).clamp(1, MOST_UNITS) as usize;
        let default_texture = Object::new(0, Texture::new(&gl, &group));
        for unit in (0..units as u32).rev() {
            gl.ActiveTexture(gl::TEXTURE0 + unit);
            default_texture.lock().bind(&gl);
        }
        // What the group's ended contexts left behind.
        group.bin.empty(&gl);
        let unit = |_| Unit {
            enabled: false,
            texture: default_texture.clone(),
            replaces_coordinates: false,
        };
        // Hosts differ on where this starts.
        let sizes = [gl::ALIASED_POINT_SIZE_RANGE, gl::SMOOTH_POINT_SIZE_RANGE];
        let [aliased, smooth] = sizes.map(|range| gl.reals(range)[1]);
        gl.PointParameterfv(gl::POINT_SIZE_MAX, &[aliased.max(smooth); 3]);
        Ok(Self {
            errors: Errors::new("ES 1.1"),
            group,
            renderer: gl.renderer(),
            most_texture_side: gl.integer(gl::MAX_TEXTURE_SIZE).min(texture::MOST_SIDE),
            host_has_sprites: gl.version() >= [2, 0] || gl.has_extension("GL_ARB_point_sprite"),
            buffers: Bindings::default(),
            arrays: arrays::Arrays::new(units),
            units: (0..units).map(unit).collect(),
            active: 0,
            default_texture,
            stacks: transform::Stacks::new(&gl, units),
            enables: enables::Enables::default(),
            point_size: 1.0,
            boxes: Boxes::of(&gl),
            unpack_alignment: 4,
            gl,
        })
    }

    /// The active unit.
    fn unit(&mut self) -> &mut Unit {
        &mut self.units[self.active]
    }

    fn unit_index(&self, unit: u32) -> Outcome<usize> {
        numbered(unit, gl::TEXTURE0, self.units.len() as u32, "2.7").map(|index| index as usize)
    }
}

impl Common for Context {
    const SECTIONS: Sections = Sections { front_face: "2.12.1", depth_test: "4.1.6" };

    fn gl(&self) -> &Gl {
        &self.gl
    }

    fn boxes(&mut self) -> &mut Boxes {
        &mut self.boxes
    }

    fn buffers(&mut self) -> (&mut Bindings, &ShareGroup, &Gl) {
        (&mut self.buffers, &self.group, &self.gl)
    }
}

/// A single value, for a host command that takes a vector.
fn padded(value: f32) -> [f32; 4] {
    [value, 0.0, 0.0, 0.0]
}
