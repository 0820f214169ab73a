//! OpenGL ES 2.0 over OpenGL 2.1. Section numbers are those of the full specification, 2.0.25.
//!
//! As in ES 1.1, a command checks its arguments and then goes to the host, which keeps the state
//! that means the same in both. The layer keeps the objects, and the attributes, which wait for a
//! draw. The host sees a shader only once it is translated and linked.

mod attributes;
mod buffers;
mod draw;
mod driver;
mod executable;
mod format;
mod fragment;
mod framebuffer;
mod images;
mod objects;
mod program;
mod queries;
mod renderbuffer;
mod shader;
mod texture;
mod uniform;

use std::ffi::CStr;
use std::sync::{Arc, Mutex};

use glsc_glsl as glsl;

pub use program::Location;
pub use uniform::Shape;

use crate::buffer::Bindings;
use crate::common::{Boxes, Common, Sections};
use crate::diagnostic::{Errors, Outcome};
use crate::host::Gl;
use crate::share::{Names, Object, ShareGroup};
use crate::token as gl;
use driver::Driver;

/// The most attributes, varying vectors and texture units that the layer offers.
const MOST_SLOTS: i32 = 32;

/// What contexts share besides buffers. Framebuffers are not shared, as appendix C allows.
#[derive(Default)]
pub struct Shared {
    textures: Names<texture::Texture>,
    renderbuffers: Names<renderbuffer::Renderbuffer>,
    objects: Mutex<objects::Objects>,
    bin: Arc<driver::Bin>,
}

pub struct Context {
    pub errors: Errors,
    gl: Gl,
    driver: Driver,
    group: Arc<ShareGroup>,
    renderer: &'static CStr,
    limits: Limits,

    buffers: Bindings,
    attributes: Vec<attributes::Attribute>,
    sent: draw::Sent,
    program: Option<program::InUse>,
    units: Vec<texture::Unit>,
    /// The index of the active unit.
    active: usize,
    default_textures: texture::Unit,
    renderbuffer: Option<Arc<Object<renderbuffer::Renderbuffer>>>,
    framebuffers: Names<framebuffer::Framebuffer>,
    framebuffer: Option<Arc<Object<framebuffer::Framebuffer>>>,
    boxes: Boxes,
}

struct Limits {
    shaders: glsl::Options,
    /// By [`texture::Target`].
    texture_sides: [i32; 3],
    renderbuffer_side: i32,
}

impl Limits {
    fn of(gl: &Gl) -> Self {
        let slots = |name| gl.integer(name).min(MOST_SLOTS);
        let vectors = |components| gl.integer(components) / 4;
        let side = |name| gl.integer(name).min(texture::MOST_SIDE);
        Self {
            shaders: glsl::Options {
                max_vertex_attribs: slots(gl::MAX_VERTEX_ATTRIBS),
                max_vertex_uniform_vectors: vectors(glow::MAX_VERTEX_UNIFORM_COMPONENTS),
                max_varying_vectors: vectors(glow::MAX_VARYING_FLOATS).min(MOST_SLOTS),
                max_vertex_texture_image_units: slots(gl::MAX_VERTEX_TEXTURE_IMAGE_UNITS),
                max_combined_texture_image_units: slots(gl::MAX_COMBINED_TEXTURE_IMAGE_UNITS),
                max_texture_image_units: slots(gl::MAX_TEXTURE_IMAGE_UNITS),
                max_fragment_uniform_vectors: vectors(glow::MAX_FRAGMENT_UNIFORM_COMPONENTS),
                standard_derivatives: true,
                texture_3d: true,
            },
            texture_sides: [
                side(gl::MAX_TEXTURE_SIZE),
                side(gl::MAX_CUBE_MAP_TEXTURE_SIZE),
                side(gl::MAX_3D_TEXTURE_SIZE_OES),
            ],
            renderbuffer_side: side(gl::MAX_RENDERBUFFER_SIZE),
        }
    }
}

impl Context {
    /// Fails with the reason that the host will not do.
    ///
    /// # Safety
    /// A new context of the host is current, and is so whenever the result is used.
    pub unsafe fn new(host: &glsc_egl::Host, group: Arc<ShareGroup>) -> Result<Self, String> {
        // SAFETY: the caller's contract.
        let gl = unsafe { Gl::connect(host, [2, 1]) }?;
        // SAFETY: the caller's contract, and the host has OpenGL 2.1.
        let driver = unsafe { Driver::connect(host, &gl) }?;
        let limits = Limits::of(&gl);
        let units = limits.shaders.max_combined_texture_image_units as u32;
        let default_textures = texture::defaults(&gl, &group, units);
        // In ES every point is a sprite, and has the size that the shader gives it.
        gl.Enable(glow::VERTEX_PROGRAM_POINT_SIZE);
        gl.Enable(gl::POINT_SPRITE_OES);
        let [_, most_size, ..] = gl.reals(gl::ALIASED_POINT_SIZE_RANGE);
        gl.PointParameterfv(gl::POINT_SIZE_MAX, &[most_size; 3]);
        let context = Self {
            errors: Errors::new("ES 2.0"),
            renderer: gl.renderer(),
            buffers: Bindings::default(),
            attributes: (0..limits.shaders.max_vertex_attribs)
                .map(|_| Default::default())
                .collect(),
            sent: draw::Sent::default(),
            program: None,
            units: vec![default_textures.clone(); units as usize],
            active: 0,
            default_textures,
            renderbuffer: None,
            framebuffers: Names::default(),
            framebuffer: None,
            boxes: Boxes::of(&gl),
            gl,
            driver,
            group,
            limits,
        };
        // What the group's ended contexts left behind.
        context.empty_bins();
        Ok(context)
    }

    fn empty_bins(&self) {
        self.group.bin.empty(&self.gl);
        self.group.es2.bin.empty(&self.driver);
    }
}

impl Common for Context {
    const SECTIONS: Sections = Sections { front_face: "3.5.1", depth_test: "4.1.5" };

    fn gl(&self) -> &Gl {
        &self.gl
    }

    fn boxes(&mut self) -> &mut Boxes {
        &mut self.boxes
    }

    fn buffers(&mut self) -> (&mut Bindings, &ShareGroup, &Gl) {
        (&mut self.buffers, &self.group, &self.gl)
    }

    fn check_drawable(&mut self) -> Outcome {
        self.check_complete()
    }

    fn check_readable(&mut self) -> Outcome {
        self.colour_has_alpha().map(drop)
    }
}
