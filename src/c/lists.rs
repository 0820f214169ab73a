//! Entry points of sections 5.4 and 5.5: display lists, glFlush and glFinish.

use super::prelude::*;
use super::vertex::indices;
use super::{compiled, immediate};

/// @relation(HLR-LIST-NAMES, scope=function)
#[inline]
pub unsafe fn glGenLists(cx: &mut Context, range: GLsizei) -> GLuint {
    immediate!(cx, glGenLists, cx.lists.generate(count(range)?, &cx.machine.limits))
}

/// @relation(HLR-LIST-DEFINE, scope=function)
#[inline]
pub unsafe fn glNewList(cx: &mut Context, name: GLuint, mode: GLenum) {
    immediate!(cx, glNewList, {
        only(mode, gl::COMPILE, Rule::ListMode)?;
        cx.lists.start(name)
    });
}

/// @relation(HLR-LIST-DEFINE, scope=function)
#[inline]
pub unsafe fn glEndList(cx: &mut Context) {
    cx.end_list().unwrap_or_default();
}

/// @relation(HLR-LIST-CALL, scope=function)
#[inline]
pub unsafe fn glListBase(cx: &mut Context, base: GLuint) {
    cx.list_base(base);
}

/// @relation(HLR-LIST-CALL, scope=function)
#[inline]
pub unsafe fn glCallLists(cx: &mut Context, count: GLsizei, kind: GLenum, lists: *const GLvoid) {
    compiled!(cx, glCallLists, {
        let kind = IndexType::decode(kind).map_err(|_| Rule::OffsetType.by(kind))?;
        // SAFETY: the module's contract.
        cx.call_lists(unsafe { indices(kind, count, lists) }?);
    });
}

/// @relation(HLR-FLUSH, scope=function)
#[inline]
pub unsafe fn glFlush(cx: &mut Context) {
    cx.flush().unwrap_or_default();
}

/// @relation(HLR-FLUSH, scope=function)
#[inline]
pub unsafe fn glFinish(cx: &mut Context) {
    cx.finish().unwrap_or_default();
}
