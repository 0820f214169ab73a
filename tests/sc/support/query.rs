//! Queries that return their values, and check that the layer wrote no more than those.

use std::fmt::Debug;

use super::*;

/// A type that queries write, and a value of it that no query returns.
pub trait Output: Copy + PartialEq + Debug {
    const UNTOUCHED: Self;
}

impl Output for u8 {
    const UNTOUCHED: u8 = 0xEE;
}

impl Output for i32 {
    const UNTOUCHED: i32 = -0x0BAD_F00D;
}

impl Output for f32 {
    const UNTOUCHED: f32 = -1234.5625;
}

/// All the values that `query` writes.
pub fn written<T: Output>(query: impl FnOnce(&mut [T; 20])) -> Vec<T> {
    let mut out = [T::UNTOUCHED; 20];
    query(&mut out);
    let end = out.iter().rposition(|&value| value != T::UNTOUCHED).map_or(0, |last| last + 1);
    out[..end].to_vec()
}

#[track_caller]
fn exactly<T: Output, const N: usize>(query: impl FnOnce(&mut [T; 20])) -> [T; N] {
    written(query).try_into().expect("the query writes another number of values")
}

#[track_caller]
pub fn floats<const N: usize>(name: u32) -> [f32; N] {
    exactly(|out| glGetFloatv(name, out))
}

#[track_caller]
pub fn integers<const N: usize>(name: u32) -> [i32; N] {
    exactly(|out| glGetIntegerv(name, out))
}

#[track_caller]
pub fn integer(name: u32) -> i32 {
    integers::<1>(name)[0]
}

#[track_caller]
pub fn material<const N: usize>(name: u32) -> [f32; N] {
    exactly(|out| glGetMaterialfv(FRONT, name, out))
}

#[track_caller]
pub fn light(light: u32, name: u32) -> [f32; 4] {
    exactly(|out| glGetLightfv(light, name, out))
}

#[track_caller]
pub fn texture_parameter(name: u32) -> u32 {
    exactly::<i32, 1>(|out| glGetTexParameteriv(TEXTURE_2D, name, out))[0] as u32
}

#[track_caller]
pub fn environment_mode() -> u32 {
    exactly::<i32, 1>(|out| glGetTexEnviv(TEXTURE_ENV, TEXTURE_ENV_MODE, out))[0] as u32
}

#[track_caller]
pub fn environment_color() -> [f32; 4] {
    exactly(|out| glGetTexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, out))
}

#[track_caller]
pub fn palette_parameter(target: u32, name: u32) -> u32 {
    exactly::<i32, 1>(|out| glGetColorTableParameterivEXT(target, name, out))[0] as u32
}

/// The bytes of a palette in `format`.
#[track_caller]
pub fn palette_bytes(target: u32, format: u32) -> Vec<u8> {
    let size = palette_parameter(target, COLOR_TABLE_WIDTH_EXT) as usize * components(format);
    let mut out = vec![u8::UNTOUCHED; size + 8];
    glGetColorTableEXT(target, format, UNSIGNED_BYTE, &mut out[..]);
    assert_eq!(out.split_off(size), [u8::UNTOUCHED; 8]);
    out
}

pub fn is_enabled(capability: u32) -> bool {
    let flag = glIsEnabled(capability);
    assert!(flag <= 1);
    flag == 1
}

pub fn pointer(name: u32) -> usize {
    let mut out = [std::ptr::dangling_mut()];
    glGetPointerv(name, &mut out);
    out[0] as usize
}

pub fn string(name: u32) -> String {
    text(glGetString(name).cast())
}
