//! Contexts for tests.

use std::cell::RefCell;
use std::ffi::{CStr, c_char, c_void};
use std::mem::MaybeUninit;
use std::ptr::null_mut;

use glsc::c::types::{GLSCcontext, GLSCdiagnostic, GLSCstatus, GLSCusage};

use super::mesa::Surface;
use super::*;

/// The side of the surface, unless a test asks for another.
pub const SIDE: i32 = 8;

/// A context in its initial state, on the host and the paths that the environment chose.
pub fn start() -> Session {
    Setup::new().start()
}

/// The same, with one unit to a pixel and z from 1 (near) to -1 (far).
pub fn canvas() -> Session {
    Setup::new().canvas()
}

/// How to make a context.
#[derive(Clone)]
pub struct Setup {
    host: Host,
    limits: Vec<(i32, i32)>,
    size: [i32; 2],
}

impl Setup {
    /// As GLSC_TEST_HOST and GLSC_TEST_PATHS say, with pools small enough to fill quickly.
    pub fn new() -> Self {
        let fast = match std::env::var("GLSC_TEST_PATHS").as_deref() {
            Ok("fast") | Err(_) => true,
            Ok("plain") => false,
            Ok(other) => panic!("GLSC_TEST_PATHS is {other}; use fast or plain"),
        };
        let pools = Self::defaults().limit(GLSC_LIST_MEMORY, 1 << 20);
        pools.limit(GLSC_INDEX_MEMORY, 1 << 20).limit(GLSC_TEXTURES, 64).fast(fast)
    }

    /// No limit set at all.
    pub fn defaults() -> Self {
        Self { host: Host::chosen(), limits: Vec::new(), size: [SIDE; 2] }
    }

    pub fn host(self, host: Host) -> Self {
        Self { host, ..self }
    }

    /// For a test that reads every bit of RGBA texels, which a host need not keep.
    pub fn exact_texels(self) -> Self {
        Self { host: self.host.storing(RGBA, RGBA), ..self }
    }

    pub fn size(self, width: i32, height: i32) -> Self {
        Self { size: [width, height], ..self }
    }

    pub fn limit(mut self, key: i32, value: i32) -> Self {
        self.limits.retain(|limit| limit.0 != key);
        self.limits.push((key, value));
        self
    }

    /// Turns the fast paths, the joining of draws and the host's lists on or off.
    pub fn fast(self, fast: bool) -> Self {
        let paths = self.limit(GLSC_FAST_PATHS, fast.into()).limit(GLSC_JOIN_DRAWS, fast.into());
        paths.limit(GLSC_HOST_LIST_MEMORY, i32::from(fast) << 24)
    }

    /// The limits as glscCreateContext takes them.
    pub fn limits(&self) -> Vec<i32> {
        self.limits.iter().flat_map(|&(key, value)| [key, value]).chain([0]).collect()
    }

    /// A current host context with no layer over it yet.
    pub fn open_host(&self) -> Surface {
        host::install(self.host.clone());
        Surface::new(self.size)
    }

    /// Creates a context over the current host context, in memory full of rubbish.
    pub fn create(&self) -> Result<Created, GLSCstatus> {
        let limits = self.limits();
        let size = glscContextSize(limits.as_ptr());
        let mut memory = dirty_memory(size);
        let (block, mut context) = (memory.as_mut_ptr().cast(), std::ptr::dangling_mut());
        let load = Some(host::load as _);
        match glscCreateContext(block, size, limits.as_ptr(), load, null_mut(), &mut context) {
            GLSC_SUCCESS => Ok(Created { context, memory, size }),
            status => {
                assert!(context.is_null(), "a failed creation stores a null context");
                Err(status)
            }
        }
    }

    /// The same, with a strict host that knows nothing of earlier contexts.
    pub fn create_anew(&self) -> Result<Created, GLSCstatus> {
        host::install(self.host.clone());
        self.create()
    }

    pub fn try_start(&self) -> Result<Session, GLSCstatus> {
        assert!(glscGetCurrentContext().is_null(), "the last session is still open");
        let surface = self.open_host();
        self.host.takes_liberties.then(host::leave_used);
        let created = self.create();
        assert_eq!(host::take_faults(), [""; 0]);
        let session = Session { created: created?, surface };
        assert_eq!(glscMakeCurrent(session.context()), GLSC_SUCCESS);
        listen(true);
        take_diagnostics();
        Ok(session)
    }

    pub fn start(&self) -> Session {
        self.try_start().unwrap_or_else(|status| panic!("{}", status_string(status)))
    }

    pub fn canvas(&self) -> Session {
        let session = self.start();
        pixel_projection();
        session
    }

    /// Runs `program` on the layer.
    pub fn run<R>(&self, program: impl FnOnce() -> R) -> R {
        let _session = self.start();
        program()
    }

    /// Runs `program` on desktop Mesa, with no layer.
    pub fn run_on_desktop<R>(&self, program: impl FnOnce() -> R) -> R {
        let _surface = Surface::new(self.size);
        direct(|| {
            glDisable(DITHER);
            program()
        })
    }
}

/// How many bytes past the end of a context's block are watched.
const GUARD: usize = 64;
const RUBBISH: u8 = 0xA5;

/// `size` bytes and a guard, aligned to 8, none of them zero.
pub fn dirty_memory(size: usize) -> Vec<MaybeUninit<u64>> {
    vec![MaybeUninit::new(u64::from_ne_bytes([RUBBISH; 8])); (size + GUARD).div_ceil(8)]
}

/// A context and its memory. It is destroyed when dropped.
pub struct Created {
    pub context: *mut GLSCcontext,
    memory: Vec<MaybeUninit<u64>>,
    size: usize,
}

impl Drop for Created {
    fn drop(&mut self) {
        glscDestroyContext(self.context);
        // SAFETY: the guard is within the vector, and was filled when that was made.
        let guard =
            unsafe { self.memory.as_ptr().byte_add(self.size).cast::<[u8; GUARD]>().read() };
        assert_eq!(guard, [RUBBISH; GUARD], "the layer wrote past its block");
    }
}

/// A current context over a host of its own. When it ends, the test fails if the host saw a fault
/// or if an error was left unread.
pub struct Session {
    created: Created,
    pub surface: Surface,
}

impl Session {
    pub fn context(&self) -> *mut GLSCcontext {
        self.created.context
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        glFlush();
        let error = glGetError();
        glscDestroyContext(self.context());
        let (faults, diagnostics) = (host::take_faults(), take_diagnostics());
        if std::thread::panicking() {
            eprintln!("host faults: {faults:#?}\nlast diagnostic: {:?}", diagnostics.last());
        } else {
            assert_eq!(faults, [""; 0]);
            assert_eq!(host::list_count(), 0, "lists were left on the host");
            assert_eq!(error, NO_ERROR, "an error was left unread: {:?}", diagnostics.last());
        }
    }
}

/// A copy of what the diagnostic callback was given.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub command: String,
    pub requirement: String,
    pub message: String,
    pub error: u32,
}

thread_local!(static DIAGNOSTICS: RefCell<Vec<Diagnostic>> = RefCell::default());

unsafe extern "C" fn collect(_: *mut c_void, diagnostic: *const GLSCdiagnostic) {
    // SAFETY: the layer passes a diagnostic that is valid during the call.
    let GLSCdiagnostic { command, requirement, message, error } = unsafe { *diagnostic };
    allocator::uncounted(|| {
        let [command, requirement, message] = [command, requirement, message].map(text);
        DIAGNOSTICS
            .with_borrow_mut(|all| all.push(Diagnostic { command, requirement, message, error }));
    });
}

/// Starts or stops collecting the current context's diagnostics. A session starts with it on.
pub fn listen(on: bool) {
    let callback = on.then_some(collect as _);
    let status = glscSetDiagnosticCallback(glscGetCurrentContext(), callback, null_mut());
    assert_eq!(status, GLSC_SUCCESS);
}

/// The diagnostics since this was last asked.
pub fn take_diagnostics() -> Vec<Diagnostic> {
    DIAGNOSTICS.take()
}

/// A copy of a string that the layer or Mesa returned.
pub fn text(string: *const c_char) -> String {
    assert!(!string.is_null());
    // SAFETY: both return terminated strings.
    unsafe { CStr::from_ptr(string) }.to_str().unwrap().to_owned()
}

pub fn status_string(status: GLSCstatus) -> String {
    text(glscStatusString(status))
}

/// The current context's `[limit, used, peak]` for a key.
pub fn usage(key: i32) -> [i32; 3] {
    let mut usage = GLSCusage::default();
    assert_eq!(glscGetUsage(glscGetCurrentContext(), key, &mut usage), GLSC_SUCCESS);
    [usage.limit, usage.used, usage.peak]
}
