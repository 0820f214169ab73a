//! The driver underneath: its functions, what it can do, and safe ways to hand it memory.
#![allow(unsafe_code, reason = "the edge between the layer and the driver")]

mod additions;
pub(crate) mod arrays;
mod constants;
mod features;
mod functions;
mod hidden;
mod lists;
mod transfer;

use core::ffi::{CStr, c_char, c_void};

pub use features::{Feature, HostFeature, Support};

pub(crate) use constants::Constants;
pub(crate) use features::FeatureSet;
pub(crate) use functions::{Functions, required_function};
#[allow(unused_imports, reason = "only the fast paths make lists")]
pub(crate) use lists::{HostList, LIST_DRAW_BYTES};
pub(crate) use transfer::LevelSpec;

use crate::diagnostic::{Outcome, Refusal, Rule, Text};
use crate::limits::Usage;
use crate::status::Status;
use crate::token::gl;

/// OpenGL 1.1 has six errors, and so at most six flags. A host that never runs dry cannot hang us.
const MOST_ERROR_FLAGS: usize = 8;

/// Why the host did not take a texture's texels.
#[derive(Clone, Copy)]
pub(crate) enum LoadFailure {
    OutOfMemory,
    /// OpenGL 1.1 section 3.8 lets it refuse an image that it cannot store.
    Refused,
}

pub(crate) type Loaded = Result<(), LoadFailure>;

impl LoadFailure {
    /// @relation(DR-HOST-ERROR, DR-HOST-REFUSAL, scope=function)
    pub fn refusal(self, texture_name: u32) -> Refusal {
        match self {
            Self::OutOfMemory => Rule::HostOutOfMemory.broken(),
            Self::Refused => Rule::HostRefusesTexture.by(texture_name),
        }
    }
}

pub(crate) struct Host {
    pub gl: Functions,
    pub features: FeatureSet,
    pub constants: Constants,
    pub renderer: Text<128>,
    /// Mesa's llvmpipe gets some draws in another form: see `docs/limits.md`.
    pub is_llvmpipe: bool,
    /// What the layer's lists on it take.
    pub list_memory: Usage,
    arrays: arrays::EnabledArrays,
    /// The pack and unpack alignments, as last sent. 0 until then.
    alignments: [u8; 2],
    /// It has run out of memory, and the program has not been told.
    out_of_memory: bool,
    /// It has run out of memory, and has not been sent the state again.
    state_is_lost: bool,
    /// The program's name for a texture that it refused in a draw.
    refused_texture: Option<u32>,
    fault: Option<u32>,
}

impl Host {
    /// # Safety
    /// `load` gives the host's function of the name asked for, or null. The host context is current,
    /// and used by nothing else, whenever the result is used.
    ///
    /// @relation(DR-CONTEXT-CREATE, HLR-QUERY-STRING, scope=function)
    #[inline(never)]
    pub unsafe fn connect(load: &mut dyn FnMut(&CStr) -> *const c_void) -> Result<Self, Status> {
        let get_string = Functions::load_get_string(load)?;
        // SAFETY: glGetString gives null, or a C string that lives as long as the host context.
        let string = |name| unsafe { c_string(get_string(name)) };
        let features = FeatureSet::detect(string(gl::VERSION), string(gl::EXTENSIONS))?;
        let gl = Functions::load(load, features.core_names)?;
        // Errors from before the layer existed are not the program's.
        errors(&gl).for_each(drop);

        let name = string(gl::RENDERER).unwrap_or(c"an unnamed host").to_bytes();
        let mut renderer = Text::new();
        renderer.push(b"glsc on ");
        renderer.push(name);
        Ok(Self {
            constants: Constants::read(&gl, &features, name),
            gl,
            features,
            renderer,
            is_llvmpipe: mentions(name, b"llvmpipe"),
            list_memory: Usage { limit: 0, used: 0, peak: 0 },
            arrays: arrays::EnabledArrays::default(),
            alignments: [0; 2],
            out_of_memory: false,
            state_is_lost: false,
            refused_texture: None,
            fault: None,
        })
    }

    /// @relation(HLR-ENABLE, scope=function)
    pub fn switch(&self, capability: u32, on: bool) {
        if on { self.gl.glEnable(capability) } else { self.gl.glDisable(capability) }
    }

    /// @relation(DR-HOST-ERROR, scope=function)
    fn collect_errors(&mut self) {
        for error in errors(&self.gl) {
            match error {
                gl::OUT_OF_MEMORY => (self.out_of_memory, self.state_is_lost) = (true, true),
                _ => self.fault = self.fault.or(Some(error)),
            }
        }
    }

    /// Runs a step of a texture load, and fails if the host did not take it. What the host raised
    /// before stays for [`Self::take_errors`]. A host that has lost its state is not given texels:
    /// it could misread them, or put them in another texture.
    ///
    /// @relation(DR-HOST-ERROR, DR-HOST-REFUSAL, DR-HOST-RECOVERY, scope=function)
    pub fn attempt(&mut self, work: impl FnOnce(&mut Self)) -> Loaded {
        self.collect_errors();
        let (out_of_memory, fault) = (self.out_of_memory, self.fault.take());
        if !self.state_is_lost {
            work(self);
        }
        let outcome = self.check_attempt();
        self.out_of_memory = out_of_memory;
        self.fault = fault.or(self.fault.filter(|error| *error != gl::INVALID_VALUE));
        outcome
    }

    /// Fails if the running [`Self::attempt`] has failed already.
    ///
    /// @relation(DR-HOST-ERROR, DR-HOST-REFUSAL, scope=function)
    pub fn check_attempt(&mut self) -> Loaded {
        self.collect_errors();
        match (self.state_is_lost, self.fault) {
            (true, _) => Err(LoadFailure::OutOfMemory),
            (_, Some(gl::INVALID_VALUE)) => Err(LoadFailure::Refused),
            _ => Ok(()),
        }
    }

    /// Whether the host is known to have run out of memory, and has not been sent the state again.
    ///
    /// @relation(DR-HOST-RECOVERY, scope=function)
    #[inline]
    pub fn has_lost_state(&self) -> bool {
        self.state_is_lost
    }

    /// Whether the host has run out of memory since this was last asked. If so its client state, by
    /// which it reads the layer's memory, is reset here, and the caller sends the rest.
    ///
    /// @relation(DR-HOST-RECOVERY, LLR-HOST-MEMORY, scope=function)
    pub fn take_loss_of_state(&mut self) -> bool {
        self.collect_errors();
        if self.state_is_lost {
            (self.arrays, self.alignments) = Default::default();
            self.reset_pixel_store();
            self.reset_arrays();
        }
        core::mem::take(&mut self.state_is_lost)
    }

    /// Fails if the host has run out of memory, and the program has not been told.
    ///
    /// @relation(DR-HOST-ERROR, scope=function)
    pub fn check_memory(&mut self) -> Outcome {
        self.collect_errors();
        Rule::HostOutOfMemory.broken().unless(!self.out_of_memory)
    }

    /// Keeps a failure for the next glGetError, since the draw that met it cannot return it.
    ///
    /// @relation(DR-HOST-ERROR, DR-HOST-REFUSAL, scope=function)
    pub fn defer(&mut self, failure: LoadFailure, texture_name: u32) {
        match failure {
            LoadFailure::OutOfMemory => self.out_of_memory = true,
            LoadFailure::Refused => self.refused_texture = Some(texture_name),
        }
    }

    /// The errors collected so far: a lack of memory, a refused texture, and any other.
    ///
    /// @relation(DR-HOST-ERROR, DR-HOST-REFUSAL, scope=function)
    pub fn take_errors(&mut self) -> [Option<Refusal>; 3] {
        [
            core::mem::take(&mut self.out_of_memory).then_some(Rule::HostOutOfMemory.broken()),
            self.refused_texture.take().map(|name| Rule::HostRefusesTexture.by(name)),
            self.fault.take().map(|error| Rule::HostFault.by(error)),
        ]
    }
}

/// Whether GL_RENDERER names a rasterizer. A virtual machine's driver that draws through one names
/// it too, sometimes in capitals.
///
/// @relation(DR-DRIVER-FAULTS, DR-OFFSET-UNIT, scope=function)
fn mentions(renderer: &[u8], rasterizer: &[u8; 8]) -> bool {
    renderer.windows(8).any(|word| word.eq_ignore_ascii_case(rasterizer))
}

/// @relation(DR-HOST-ERROR, scope=function)
fn errors(host: &Functions) -> impl Iterator<Item = u32> {
    (0..MOST_ERROR_FLAGS).map(|_| host.glGetError()).take_while(|error| *error != gl::NO_ERROR)
}

/// `CStr::from_ptr` without `strlen`: a board's archive asks its C library for `mem*` alone.
///
/// # Safety
/// `text` is null, or a C string that outlives the result.
///
/// @relation(DR-BOARD-ARCHIVE, scope=function)
unsafe fn c_string<'a>(text: *const c_char) -> Option<&'a CStr> {
    // SAFETY: the caller's contract. Volatile reads keep the compiler from calling `strlen` itself.
    (!text.is_null()).then(|| unsafe {
        let length = (0..usize::MAX).take_while(|at| text.add(*at).read_volatile() != 0).count();
        CStr::from_bytes_with_nul_unchecked(core::slice::from_raw_parts(text.cast(), length + 1))
    })
}
