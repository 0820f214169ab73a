//! The host's functions. All are in OpenGL 1.5.
#![allow(non_snake_case, clippy::too_many_arguments, reason = "the functions are C's")]

use std::ffi::{CStr, CString, c_char};
use std::sync::Mutex;

use crate::diagnostic::{Outcome, require};
use crate::token as gl;

macro_rules! functions {
    (values { $($name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)* }
     pointers { $($raw:ident($($raw_arg:ident: $raw_ty:ty),*) $(-> $raw_ret:ty)?;)* }) => {
        /// Only a current client can reach one of these, so its host context is current too. The
        /// callers pass tokens that they have checked, and none of those needs more than the
        /// array that it comes with.
        pub struct Gl {
            $($name: unsafe extern "C" fn($($ty),*) $(-> $ret)?,)*
            $($raw: unsafe extern "C" fn($($raw_ty),*) $(-> $raw_ret)?,)*
        }

        impl Gl {
            /// Fails with the name of a function that the host lacks.
            fn load(host: &glsc_egl::Host) -> Result<Self, &'static str> {
                Ok(Self {
                    // SAFETY: each row has the signature that OpenGL gives its function.
                    $($name: unsafe { find(host, concat!("gl", stringify!($name), "\0")) }?,)*
                    // SAFETY: as above.
                    $($raw: unsafe { find(host, concat!("gl", stringify!($raw), "\0")) }?,)*
                })
            }

            $(#[inline]
            pub fn $name(&self, $($arg: $ty),*) $(-> $ret)? {
                // SAFETY: see the type.
                unsafe { (self.$name)($($arg),*) }
            })*

            $(/// # Safety
            /// What the host reads or writes through a pointer, given now or earlier, is there.
            #[inline]
            pub unsafe fn $raw(&self, $($raw_arg: $raw_ty),*) $(-> $raw_ret)? {
                // SAFETY: see the type, and the caller's contract.
                unsafe { (self.$raw)($($raw_arg),*) }
            })*
        }
    };
}

functions! {
    values {
        ActiveTexture(unit: u32);
        AlphaFunc(func: u32, reference: f32);
        Begin(mode: u32);
        BindBuffer(target: u32, name: u32);
        BindTexture(target: u32, name: u32);
        BlendFunc(source: u32, destination: u32);
        Clear(mask: u32);
        ClearColor(red: f32, green: f32, blue: f32, alpha: f32);
        ClearDepth(depth: f64);
        ClearStencil(value: i32);
        ClientActiveTexture(unit: u32);
        ClipPlane(plane: u32, equation: &[f64; 4]);
        Color4f(red: f32, green: f32, blue: f32, alpha: f32);
        ColorMask(red: u8, green: u8, blue: u8, alpha: u8);
        CopyTexImage2D(target: u32, level: i32, format: u32, x: i32, y: i32, width: i32,
            height: i32, border: i32);
        CopyTexSubImage2D(target: u32, level: i32, left: i32, bottom: i32, x: i32, y: i32,
            width: i32, height: i32);
        CullFace(face: u32);
        DepthFunc(func: u32);
        DepthMask(flag: u8);
        DepthRange(near: f64, far: f64);
        Disable(capability: u32);
        DisableClientState(array: u32);
        Enable(capability: u32);
        EnableClientState(array: u32);
        End();
        Finish();
        Flush();
        Fogfv(name: u32, values: &[f32; 4]);
        FrontFace(winding: u32);
        Frustum(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64);
        GetClipPlane(plane: u32, equation: &mut [f64; 4]);
        GetError() -> u32;
        GetFloatv(name: u32, values: &mut [f32; 16]);
        GetIntegerv(name: u32, values: &mut [i32; 16]);
        GetLightfv(light: u32, name: u32, values: &mut [f32; 4]);
        GetMaterialfv(face: u32, name: u32, values: &mut [f32; 4]);
        GetString(name: u32) -> *const c_char;
        GetTexEnvfv(target: u32, name: u32, values: &mut [f32; 4]);
        GetTexParameteriv(target: u32, name: u32, values: &mut [i32; 4]);
        Hint(target: u32, mode: u32);
        IsEnabled(capability: u32) -> u8;
        LightModelfv(name: u32, values: &[f32; 4]);
        Lightfv(light: u32, name: u32, values: &[f32; 4]);
        LineWidth(width: f32);
        LoadIdentity();
        LoadMatrixf(matrix: &[f32; 16]);
        LogicOp(operation: u32);
        Materialfv(face: u32, name: u32, values: &[f32; 4]);
        MatrixMode(mode: u32);
        MultMatrixf(matrix: &[f32; 16]);
        MultiTexCoord4f(unit: u32, s: f32, t: f32, r: f32, q: f32);
        Normal3f(x: f32, y: f32, z: f32);
        Ortho(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64);
        PixelStorei(name: u32, value: i32);
        PointParameterfv(name: u32, values: &[f32; 3]);
        PointSize(size: f32);
        PolygonOffset(factor: f32, units: f32);
        PopAttrib();
        PopMatrix();
        PushAttrib(mask: u32);
        PushMatrix();
        Rotatef(angle: f32, x: f32, y: f32, z: f32);
        SampleCoverage(value: f32, invert: u8);
        Scalef(x: f32, y: f32, z: f32);
        Scissor(x: i32, y: i32, width: i32, height: i32);
        ShadeModel(model: u32);
        StencilFunc(func: u32, reference: i32, mask: u32);
        StencilMask(mask: u32);
        StencilOp(fail: u32, depth_fail: u32, pass: u32);
        TexEnvfv(target: u32, name: u32, values: &[f32; 4]);
        TexEnvi(target: u32, name: u32, value: i32);
        TexParameterf(target: u32, name: u32, value: f32);
        TexParameteri(target: u32, name: u32, value: i32);
        Translatef(x: f32, y: f32, z: f32);
        Vertex2f(x: f32, y: f32);
        Viewport(x: i32, y: i32, width: i32, height: i32);
    }
    pointers {
        BufferData(target: u32, size: isize, data: *const u8, usage: u32);
        BufferSubData(target: u32, offset: isize, size: isize, data: *const u8);
        ColorPointer(size: i32, kind: u32, stride: i32, pointer: *const u8);
        DeleteBuffers(count: i32, names: *const u32);
        DeleteTextures(count: i32, names: *const u32);
        DrawArrays(mode: u32, first: i32, count: i32);
        DrawElements(mode: u32, count: i32, kind: u32, indices: *const u8);
        DrawRangeElements(mode: u32, low: u32, high: u32, count: i32, kind: u32,
            indices: *const u8);
        GenBuffers(count: i32, names: *mut u32);
        GenTextures(count: i32, names: *mut u32);
        NormalPointer(kind: u32, stride: i32, pointer: *const u8);
        ReadPixels(x: i32, y: i32, width: i32, height: i32, format: u32, kind: u32, to: *mut u8);
        TexCoordPointer(size: i32, kind: u32, stride: i32, pointer: *const u8);
        TexImage2D(target: u32, level: i32, internal: u32, width: i32, height: i32, border: i32,
            format: u32, kind: u32, pixels: *const u8);
        TexSubImage2D(target: u32, level: i32, left: i32, bottom: i32, width: i32, height: i32,
            format: u32, kind: u32, pixels: *const u8);
        VertexPointer(size: i32, kind: u32, stride: i32, pointer: *const u8);
    }
}

/// # Safety
/// `F` is the type of the function. `name` ends in a zero.
unsafe fn find<F>(host: &glsc_egl::Host, name: &'static str) -> Result<F, &'static str> {
    let function = CStr::from_bytes_with_nul(name.as_bytes()).ok().and_then(|it| host.function(it));
    // SAFETY: the caller's contract.
    function.map(|it| unsafe { std::mem::transmute_copy(&it) }).ok_or(name.trim_end_matches('\0'))
}

impl Gl {
    /// The functions of a host that has at least this version, or why it will not do.
    ///
    /// # Safety
    /// A context of the host is current, and is so whenever the result is used.
    pub unsafe fn connect(host: &glsc_egl::Host, least: [u32; 2]) -> Result<Self, String> {
        let [major, minor] = least;
        let needs = format!("it needs desktop OpenGL {major}.{minor}, and the driver");
        let gl = Self::load(host).map_err(|name| format!("{needs} lacks {name}"))?;
        if gl.version() < least {
            return Err(format!("{needs} has {}", gl.string(gl::VERSION)));
        }
        Ok(gl)
    }

    pub fn version(&self) -> [u32; 2] {
        let text = self.string(gl::VERSION);
        let mut numbers = text.split(['.', ' ']).map(|number| number.parse().unwrap_or(0));
        [(); 2].map(|()| numbers.next().unwrap_or(0))
    }

    pub fn has_extension(&self, name: &str) -> bool {
        self.string(gl::EXTENSIONS).split(' ').any(|offered| offered == name)
    }

    pub fn string(&self, name: u32) -> String {
        let text = self.GetString(name);
        if text.is_null() {
            return String::new();
        }
        // SAFETY: the host gave a C string.
        unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned()
    }

    /// Our `GL_RENDERER`. The specification has it outlive the context.
    pub fn renderer(&self) -> &'static CStr {
        static KNOWN: Mutex<Vec<&'static CStr>> = Mutex::new(Vec::new());
        let text =
            CString::new(format!("glsc on {}", self.string(gl::RENDERER))).unwrap_or_default();
        let mut known = glsc_egl::lock(&KNOWN);
        known.iter().copied().find(|&it| *it == *text).unwrap_or_else(|| {
            let new = &*Box::leak(text.into_boxed_c_str());
            known.push(new);
            new
        })
    }

    pub fn integers(&self, name: u32) -> [i32; 16] {
        let mut values = [0; 16];
        self.GetIntegerv(name, &mut values);
        values
    }

    pub fn integer(&self, name: u32) -> i32 {
        self.integers(name)[0]
    }

    pub fn reals(&self, name: u32) -> [f32; 16] {
        let mut values = [0.0; 16];
        self.GetFloatv(name, &mut values);
        values
    }

    pub fn set_enabled(&self, capability: u32, on: bool) {
        if on { self.Enable(capability) } else { self.Disable(capability) }
    }

    /// Passes on the one error that a checked command can get from the host.
    pub fn check_memory(&self) -> Outcome {
        let failed = self.GetError() == gl::OUT_OF_MEMORY;
        require!(!failed, OUT_OF_MEMORY, "2.5", "the driver has no memory for it");
        Ok(())
    }
}
