//! Why a context could not be made, bound or asked.
//!
//! @relation(DR-STATUS, scope=file)

use core::ffi::CStr;

/// Where the statuses of missing host functions start.
const FIRST_FUNCTION: i32 = 0x100;

/// A function that the layer needs from its host.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HostFunction(pub(crate) &'static Row);

/// A row of the host's function table.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Row {
    pub index: u8,
    pub name: &'static CStr,
    /// Its name in OpenGL 1.3, if that differs.
    pub core_name: Option<&'static CStr>,
    /// The status string for a host that lacks it.
    pub status_text: &'static CStr,
}

impl HostFunction {
    /// The name that the loader was asked for.
    #[must_use]
    pub fn name(self) -> &'static CStr {
        self.0.name
    }
}

macro_rules! statuses {
    ($($name:ident = $code:literal, $text:literal;)*) => {
        /// A failure outside GL's own errors. It displays as a sentence.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
        #[non_exhaustive]
        pub enum Status {
            $(#[doc = $text] #[error($text)] $name,)*
            /// The loader gave nothing for a function that the layer calls.
            #[error("{}", .0.0.status_text.to_str().unwrap_or_default())]
            HostLacks(HostFunction),
        }

        impl Status {
            /// Its value in `glsc.h`.
            pub(crate) fn code(self) -> i32 {
                match self {
                    $(Self::$name => $code,)*
                    Self::HostLacks(function) => FIRST_FUNCTION + i32::from(function.0.index),
                }
            }

            /// `function_at` finds a row of the host's function table.
            pub(crate) fn describe(code: i32, function_at: impl Fn(i32) -> Option<HostFunction>) -> &'static CStr {
                match code {
                    0 => c"success",
                    $($code => crate::entry::c_text!($text),)*
                    _ => function_at(code.wrapping_sub(FIRST_FUNCTION))
                        .map_or(c"not a glsc status", |function| function.0.status_text),
                }
            }
        }
    };
}

statuses! {
    NullArgument = 1, "a pointer argument is NULL";
    UnknownKey = 2, "a key is not one that glsc.h defines";
    LimitOutOfRange = 3, "a limit is outside the range that glsc.h gives";
    MemoryTooSmall = 4, "the memory is smaller than glscContextSize asks for";
    MemoryMisaligned = 5, "the memory is not aligned to 8 bytes";
    NoHostContext = 6, "no host context is current: the host gave no GL_VERSION";
    HostUnsuitable = 7, "the host is not desktop OpenGL 1.1 or later with its fixed functions";
    HostLacksMultitexture = 8, "the host lacks GL_ARB_multitexture";
    HostIsGlsc = 9, "the loader returned glsc's own function; it must return the driver's";
    HostOutOfMemory = 10, "the host ran out of memory";
    BadContext = 11, "that is not a context, or it was destroyed";
    ContextBusy = 12, "the context is current in another thread, or inside a call";
    SelfTestFailed = 13, "a feature failed the self-test";
    SelfTestCannotRun = 14, "the self-test lacks something that it needs";
}
