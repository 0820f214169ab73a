//! Expands indices to colours. The kernels are for x86-64 Linux alone: an RTOS task may have no
//! vector registers, and no stack to spare for a table.
//!
//! @relation(DR-FAST-KERNEL, scope=file)

#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod pairs;
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod vbmi;

use crate::backend::plain::expand_row;
use crate::limits::Limits;
use crate::state::Palette;

/// Which kernels this context runs.
#[derive(Clone, Copy)]
pub(crate) struct Kernel {
    #[cfg(all(target_arch = "x86_64", target_os = "linux"))]
    enabled: bool,
    #[cfg(all(target_arch = "x86_64", target_os = "linux"))]
    vbmi: Option<vbmi::Vbmi>,
}

#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
impl Kernel {
    pub fn choose(limits: &Limits) -> Self {
        Self { enabled: limits.is_on(crate::limits::Limit::FastPaths), vbmi: vbmi::Vbmi::detect() }
    }

    /// Gives what expands a row with `palette`. Each kernel leaves its remainder to the next.
    #[inline]
    pub fn prepare(self, palette: &Palette) -> impl Fn(&[u8], &mut [u8]) {
        fn rest<'a>(done: usize, from: &'a [u8], out: &'a mut [u8]) -> (&'a [u8], &'a mut [u8]) {
            (crate::memory::after(from, done), out.get_mut(done * 4..).unwrap_or_default())
        }
        let pairs = self.enabled.then(|| pairs::Pairs::new(palette));
        move |indices, out| {
            let Some(pairs) = &pairs else { return expand_row(palette, indices, out) };
            let done = self.vbmi.map_or(0, |vbmi| vbmi.expand(palette, indices, out));
            let (indices, out) = rest(done, indices, out);
            let (indices, out) = rest(pairs.expand(palette, indices, out), indices, out);
            expand_row(palette, indices, out);
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_os = "linux")))]
impl Kernel {
    pub fn choose(_: &Limits) -> Self {
        Self {}
    }

    #[inline]
    pub fn prepare(self, palette: &Palette) -> impl Fn(&[u8], &mut [u8]) {
        |indices, out| expand_row(palette, indices, out)
    }
}
