//! Entry points of sections 2.6 to 2.8: primitives, current values and arrays.

use super::prelude::*;
use super::{compiled, immediate};
use crate::context::issue;
use crate::data::{
    Array, Arrays, Draw, Indices, SLOTS, Selection, Slots, Vertices, slot, unit_float, within_limit,
};
use crate::diagnostic::Outcome;
use crate::memory::{nth, nth_mut};
use crate::state::ClientPointer;

/// @relation(HLR-BEGIN-MODE, scope=function)
#[inline]
pub unsafe fn glBegin(cx: &mut Context, mode: GLenum) {
    compiled!(cx, glBegin, cx.begin(Primitive::decode(mode)?));
}

/// @relation(HLR-BEGIN-PAIR, scope=function)
#[inline]
pub unsafe fn glEnd(cx: &mut Context) {
    cx.end();
}

/// @relation(HLR-VERTEX, scope=function)
#[inline]
pub unsafe fn glVertex2f(cx: &mut Context, x: GLfloat, y: GLfloat) {
    issue::vertex(cx, Entry::glVertex2f, [x, y, 0.0]);
}

/// @relation(HLR-VERTEX, scope=function)
#[inline]
pub unsafe fn glVertex2fv(cx: &mut Context, position: *const GLfloat) {
    compiled!(cx, glVertex2fv, {
        // SAFETY: the module's contract.
        let [x, y] = unsafe { read(position) }?;
        issue::vertex(cx, Entry::glVertex2fv, [x, y, 0.0]);
    });
}

/// @relation(HLR-VERTEX, scope=function)
#[inline]
pub unsafe fn glVertex3f(cx: &mut Context, x: GLfloat, y: GLfloat, z: GLfloat) {
    cx.vertex([x, y, z]);
}

/// @relation(HLR-VERTEX, scope=function)
#[inline]
pub unsafe fn glVertex3fv(cx: &mut Context, position: *const GLfloat) {
    // SAFETY: the module's contract.
    compiled!(cx, glVertex3fv, issue::vertex(cx, Entry::glVertex3fv, unsafe { read(position) }?));
}

/// @relation(HLR-CURRENT-COLOR, scope=function)
#[inline]
pub unsafe fn glColor4f(
    cx: &mut Context,
    red: GLfloat,
    green: GLfloat,
    blue: GLfloat,
    alpha: GLfloat,
) {
    cx.color([red, green, blue, alpha]);
}

/// @relation(HLR-CURRENT-COLOR, scope=function)
#[inline]
pub unsafe fn glColor4fv(cx: &mut Context, color: *const GLfloat) {
    // SAFETY: the module's contract.
    compiled!(cx, glColor4fv, cx.color(unsafe { read(color) }?));
}

/// @relation(HLR-CURRENT-COLOR, scope=function)
#[inline]
pub unsafe fn glColor4ub(
    cx: &mut Context,
    red: GLubyte,
    green: GLubyte,
    blue: GLubyte,
    alpha: GLubyte,
) {
    cx.color([red, green, blue, alpha].map(unit_float));
}

/// @relation(HLR-CURRENT-NORMAL, scope=function)
#[inline]
pub unsafe fn glNormal3f(cx: &mut Context, x: GLfloat, y: GLfloat, z: GLfloat) {
    cx.normal([x, y, z]);
}

/// @relation(HLR-CURRENT-NORMAL, scope=function)
#[inline]
pub unsafe fn glNormal3fv(cx: &mut Context, normal: *const GLfloat) {
    // SAFETY: the module's contract.
    compiled!(cx, glNormal3fv, cx.normal(unsafe { read(normal) }?));
}

/// @relation(HLR-CURRENT-TEXCOORD, scope=function)
#[inline]
pub unsafe fn glMultiTexCoord2f(cx: &mut Context, unit: GLenum, s: GLfloat, t: GLfloat) {
    compiled!(cx, glMultiTexCoord2f, cx.tex_coord(Unit::decode(unit)?, [s, t]));
}

/// @relation(HLR-CURRENT-TEXCOORD, scope=function)
#[inline]
pub unsafe fn glMultiTexCoord2fv(cx: &mut Context, unit: GLenum, coords: *const GLfloat) {
    compiled!(cx, glMultiTexCoord2fv, {
        let unit = Unit::decode(unit)?;
        // SAFETY: the module's contract.
        issue::tex_coord(cx, Entry::glMultiTexCoord2fv, unit, unsafe { read(coords) }?);
    });
}

/// @relation(HLR-ARRAY-FORMAT, scope=function)
#[inline]
pub unsafe fn glVertexPointer(
    cx: &mut Context,
    size: GLint,
    kind: GLenum,
    stride: GLsizei,
    pointer: *const GLvoid,
) {
    immediate!(cx, glVertexPointer, {
        cx.machine.state.client.point(ClientArray::Vertex, size, float(kind)?, stride, pointer)
    });
}

/// @relation(HLR-ARRAY-FORMAT, scope=function)
#[inline]
pub unsafe fn glNormalPointer(
    cx: &mut Context,
    kind: GLenum,
    stride: GLsizei,
    pointer: *const GLvoid,
) {
    immediate!(cx, glNormalPointer, {
        cx.machine.state.client.point(ClientArray::Normal, 3, float(kind)?, stride, pointer)
    });
}

/// @relation(HLR-ARRAY-FORMAT, scope=function)
#[inline]
pub unsafe fn glColorPointer(
    cx: &mut Context,
    size: GLint,
    kind: GLenum,
    stride: GLsizei,
    pointer: *const GLvoid,
) {
    immediate!(cx, glColorPointer, {
        let component = Component::decode(kind)?;
        cx.machine.state.client.point(ClientArray::Color, size, component, stride, pointer)
    });
}

/// @relation(HLR-ARRAY-FORMAT, scope=function)
#[inline]
pub unsafe fn glTexCoordPointer(
    cx: &mut Context,
    size: GLint,
    kind: GLenum,
    stride: GLsizei,
    pointer: *const GLvoid,
) {
    immediate!(cx, glTexCoordPointer, {
        cx.machine.state.client.point(ClientArray::TexCoord, size, float(kind)?, stride, pointer)
    });
}

/// @relation(HLR-ARRAY-UNIT, scope=function)
#[inline]
pub unsafe fn glClientActiveTexture(cx: &mut Context, unit: GLenum) {
    immediate!(cx, glClientActiveTexture, cx.machine.client_active_texture(Unit::decode(unit)?));
}

/// @relation(HLR-ARRAY-ENABLE, scope=function)
#[inline]
pub unsafe fn glEnableClientState(cx: &mut Context, array: GLenum) {
    immediate!(cx, glEnableClientState, switch_array(cx, array, true));
}

/// @relation(HLR-ARRAY-ENABLE, scope=function)
#[inline]
pub unsafe fn glDisableClientState(cx: &mut Context, array: GLenum) {
    immediate!(cx, glDisableClientState, switch_array(cx, array, false));
}

/// @relation(HLR-DRAW-ARRAYS, scope=function)
#[inline]
pub unsafe fn glDrawArrays(cx: &mut Context, mode: GLenum, first: GLint, count: GLsizei) {
    compiled!(cx, glDrawArrays, {
        let mode = Primitive::decode(mode)?;
        let selection = Selection::range(self::count(first)?, self::count(count)?)?;
        // SAFETY: the module's contract.
        unsafe { draw(cx, Entry::glDrawArrays, mode, selection) }?;
    });
}

/// @relation(HLR-DRAW-ELEMENTS, scope=function)
#[inline]
pub unsafe fn glDrawElements(
    cx: &mut Context,
    mode: GLenum,
    count: GLsizei,
    kind: GLenum,
    indices: *const GLvoid,
) {
    compiled!(cx, glDrawElements, {
        let (mode, kind) = (Primitive::decode(mode)?, IndexType::decode(kind)?);
        // SAFETY: the module's contract.
        let selection = Selection::indexed(unsafe { self::indices(kind, count, indices) }?)?;
        // SAFETY: the module's contract.
        unsafe { draw(cx, Entry::glDrawElements, mode, selection) }?;
    });
}

/// @relation(HLR-ARRAY-FORMAT, scope=function)
#[inline]
fn float(kind: GLenum) -> Outcome<Component> {
    only(kind, gl::FLOAT, Rule::ArrayType).map(|()| Component::Float)
}

/// @relation(HLR-ARRAY-ENABLE, scope=function)
#[inline]
fn switch_array(cx: &mut Context, array: GLenum, on: bool) -> Outcome {
    cx.machine.state.client.array_mut(ClientArray::decode(array)?).enabled = on;
    Ok(())
}

/// @relation(HLR-DRAW-ELEMENTS, HLR-LIST-CALL, DR-SIZE-LIMIT, scope=function)
#[inline]
pub(super) unsafe fn indices<'a>(
    kind: IndexType,
    length: GLsizei,
    pointer: *const GLvoid,
) -> Outcome<Indices<'a>> {
    let length = within_limit(count(length)?.into())? as usize;
    // SAFETY: the module's contract.
    Ok(Indices { bytes: unsafe { bytes(pointer, length * kind.bytes()) }?, kind })
}

/// The enabled arrays, each as long as the selection needs it to be.
///
/// @relation(HLR-ARRAY-ENABLE, DR-NULL-ARRAY, scope=function)
#[inline(always)]
unsafe fn draw(cx: &mut Context, entry: Entry, mode: Primitive, selection: Selection) -> Outcome {
    let (pointers, mut arrays) = (&cx.machine.state.client.arrays, Arrays([None; SLOTS]));
    let enabled = Slots::new(pointers.each_ref().map(|pointer| pointer.enabled));
    for slot in enabled.iter() {
        let ClientPointer { size, component, address, .. } = *nth(pointers, slot);
        if address.is_null() && selection.length_needed() > 0 {
            return Err(Rule::NullArray.by(slot::token(slot)));
        }
        let length = selection.length_needed() as usize * usize::from(size) * component.bytes();
        // SAFETY: the module's contract.
        *nth_mut(&mut arrays.0, slot) =
            unsafe { bytes(address, length) }.ok().map(|bytes| Array { bytes, size, component });
    }
    let draw = Draw::of_slots(&arrays, enabled, selection);
    draw.as_ref()
        .map(|draw| issue::draw(cx, entry, mode, Vertices::Client(draw)))
        .map_err(|refusal| *refusal)
}
