//! The host's functions beyond OpenGL 1.5, through glow, and the objects that they make.
#![allow(clippy::too_many_arguments, reason = "the functions are OpenGL's")]

use std::ffi::{CStr, CString, c_void};
use std::sync::{Arc, Mutex};

use glow::{
    ActiveUniform, Framebuffer, HasContext, PixelUnpackData, Program, Renderbuffer, Shader,
    Texture, UniformLocation,
};
use glsc_egl::lock;

use crate::diagnostic::{Outcome, refusal};
use crate::host::Gl;
use crate::vertices::HostArray;

type AttribPointer = unsafe extern "C" fn(u32, i32, u32, u8, i32, *const u8);

/// Only a current client can reach one of these, so its host context is current too. The callers
/// pass tokens that they have checked, names that hold no zero, and objects that are alive.
pub struct Driver {
    glow: glow::Context,
    /// glow's takes a 32-bit offset, which cannot hold the address of a client array.
    attrib_pointer: AttribPointer,
}

macro_rules! functions {
    (values { $($name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)* }
     pointers { $($raw:ident($($raw_arg:ident: $raw_ty:ty),*);)* }) => {
        impl Driver {
            $(#[inline]
            pub fn $name(&self, $($arg: $ty),*) $(-> $ret)? {
                // SAFETY: see the type.
                unsafe { self.glow.$name($($arg),*) }
            })*

            $(/// # Safety
            /// The slice is as long as the host takes it to be.
            pub unsafe fn $raw(&self, $($raw_arg: $raw_ty),*) {
                // SAFETY: see the type, and the caller's contract.
                unsafe { self.glow.$raw($($raw_arg),*) }
            })*
        }
    };
}

type At<'a> = Option<&'a UniformLocation>;

functions! {
    values {
        attach_shader(program: Program, shader: Shader);
        bind_attrib_location(program: Program, index: u32, name: &str);
        bind_framebuffer(target: u32, framebuffer: Option<Framebuffer>);
        bind_renderbuffer(target: u32, renderbuffer: Option<Renderbuffer>);
        blend_color(red: f32, green: f32, blue: f32, alpha: f32);
        blend_equation_separate(colour: u32, alpha: u32);
        blend_func_separate(source: u32, destination: u32, source_alpha: u32,
            destination_alpha: u32);
        check_framebuffer_status(target: u32) -> u32;
        compile_shader(shader: Shader);
        copy_tex_sub_image_3d(target: u32, level: i32, left: i32, bottom: i32, slice: i32, x: i32,
            y: i32, width: i32, height: i32);
        create_framebuffer() -> Result<Framebuffer, String>;
        create_program() -> Result<Program, String>;
        create_renderbuffer() -> Result<Renderbuffer, String>;
        create_shader(kind: u32) -> Result<Shader, String>;
        delete_framebuffer(framebuffer: Framebuffer);
        delete_program(program: Program);
        delete_renderbuffer(renderbuffer: Renderbuffer);
        delete_shader(shader: Shader);
        disable_vertex_attrib_array(index: u32);
        draw_buffer(buffer: u32);
        enable_vertex_attrib_array(index: u32);
        framebuffer_renderbuffer(target: u32, point: u32, kind: u32, image: Option<Renderbuffer>);
        framebuffer_texture_2d(target: u32, point: u32, face: u32, texture: Option<Texture>,
            level: i32);
        framebuffer_texture_3d(target: u32, point: u32, face: u32, texture: Option<Texture>,
            level: i32, slice: i32);
        generate_mipmap(target: u32);
        get_active_uniform(program: Program, index: u32) -> Option<ActiveUniform>;
        get_active_uniforms(program: Program) -> u32;
        get_attrib_location(program: Program, name: &str) -> Option<u32>;
        get_program_info_log(program: Program) -> String;
        get_program_link_status(program: Program) -> bool;
        get_renderbuffer_parameter_i32(target: u32, name: u32) -> i32;
        get_shader_compile_status(shader: Shader) -> bool;
        get_shader_info_log(shader: Shader) -> String;
        get_uniform_location(program: Program, name: &str) -> Option<UniformLocation>;
        link_program(program: Program);
        read_buffer(buffer: u32);
        renderbuffer_storage(target: u32, format: u32, width: i32, height: i32);
        shader_source(shader: Shader, source: &str);
        stencil_func_separate(face: u32, func: u32, reference: i32, mask: u32);
        stencil_mask_separate(face: u32, mask: u32);
        stencil_op_separate(face: u32, fail: u32, depth_fail: u32, pass: u32);
        uniform_1_f32_slice(at: At, values: &[f32]);
        uniform_1_i32_slice(at: At, values: &[i32]);
        uniform_2_f32_slice(at: At, values: &[f32]);
        uniform_2_i32_slice(at: At, values: &[i32]);
        uniform_3_f32_slice(at: At, values: &[f32]);
        uniform_3_i32_slice(at: At, values: &[i32]);
        uniform_4_f32_slice(at: At, values: &[f32]);
        uniform_4_i32_slice(at: At, values: &[i32]);
        uniform_matrix_2_f32_slice(at: At, transpose: bool, values: &[f32]);
        uniform_matrix_3_f32_slice(at: At, transpose: bool, values: &[f32]);
        uniform_matrix_4_f32_slice(at: At, transpose: bool, values: &[f32]);
        use_program(program: Option<Program>);
        vertex_attrib_4_f32(index: u32, x: f32, y: f32, z: f32, w: f32);
    }
    pointers {
        get_uniform_f32(program: Program, at: &UniformLocation, values: &mut [f32]);
        get_uniform_i32(program: Program, at: &UniformLocation, values: &mut [i32]);
        tex_image_3d(target: u32, level: i32, internal: i32, width: i32, height: i32, depth: i32,
            border: i32, format: u32, kind: u32, pixels: PixelUnpackData);
        tex_sub_image_3d(target: u32, level: i32, left: i32, bottom: i32, front: i32, width: i32,
            height: i32, depth: i32, format: u32, kind: u32, pixels: PixelUnpackData);
    }
}

impl Driver {
    /// Fails with the reason that the host will not do.
    ///
    /// # Safety
    /// A context of the host is current, and is so whenever the result is used. It has OpenGL 2.1.
    pub unsafe fn connect(host: &glsc_egl::Host, gl: &Gl) -> Result<Self, String> {
        let is_core = gl.version() >= [3, 0] || gl.has_extension("GL_ARB_framebuffer_object");
        let older = ["GL_EXT_framebuffer_object", "GL_EXT_packed_depth_stencil"];
        if !is_core && !older.iter().all(|name| gl.has_extension(name)) {
            let [objects, packed] = older;
            return Err(format!("it needs GL_ARB_framebuffer_object, or {objects} and {packed}"));
        }
        let find = |name: &CStr| {
            let text = name.to_string_lossy();
            let words = ["Framebuffer", "Renderbuffer", "GenerateMipmap"];
            let function = if !is_core && words.iter().any(|word| text.contains(word)) {
                CString::new(format!("{text}EXT")).ok().and_then(|name| host.function(&name))
            } else {
                host.function(name)
            };
            function.map_or(std::ptr::null(), |function| function as *const c_void)
        };
        // SAFETY: the pointer is null, or the function with OpenGL's signature.
        let attrib_pointer = unsafe {
            std::mem::transmute::<*const c_void, Option<AttribPointer>>(find(
                c"glVertexAttribPointer",
            ))
        };
        let attrib_pointer = attrib_pointer.ok_or("the driver lacks glVertexAttribPointer")?;
        // SAFETY: the caller's contract.
        Ok(Self { glow: unsafe { glow::Context::from_loader_function_cstr(find) }, attrib_pointer })
    }

    /// Points an attribute at the host's bound buffer, or at client memory.
    pub fn point(&self, index: u32, array: HostArray, normalized: bool) {
        let HostArray { size, kind, stride, pointer, .. } = array;
        // SAFETY: the host reads nothing until a draw, and each draw prepares its arrays again.
        unsafe { (self.attrib_pointer)(index, size, kind, normalized.into(), stride, pointer) }
    }
}

/// An object that the host was asked for.
pub fn made<T>(object: Result<T, String>) -> Outcome<T> {
    object.map_err(|_| refusal!(OUT_OF_MEMORY, "2.5", "the driver has no memory for the object"))
}

/// A shared object of the host that no one uses any more.
pub enum Waste {
    Program(Program),
    Renderbuffer(Renderbuffer),
}

/// As [`crate::share::Bin`], for the kinds that OpenGL 1.5 lacks.
#[derive(Default)]
pub struct Bin(Mutex<Vec<Waste>>);

impl Bin {
    pub fn empty(&self, driver: &Driver) {
        for waste in lock(&self.0).drain(..) {
            match waste {
                Waste::Program(program) => driver.delete_program(program),
                Waste::Renderbuffer(renderbuffer) => driver.delete_renderbuffer(renderbuffer),
            }
        }
    }
}

/// An object of the host, which goes to a bin when it is dropped.
pub struct Owned<T: Copy> {
    pub name: T,
    kind: fn(T) -> Waste,
    bin: Arc<Bin>,
}

impl<T: Copy> Owned<T> {
    pub fn new(name: T, kind: fn(T) -> Waste, bin: &Arc<Bin>) -> Self {
        Self { name, kind, bin: bin.clone() }
    }
}

impl<T: Copy> Drop for Owned<T> {
    fn drop(&mut self) {
        lock(&self.bin.0).push((self.kind)(self.name));
    }
}
