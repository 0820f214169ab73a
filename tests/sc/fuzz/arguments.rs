//! Chooses a call's arguments by their types and names.

use super::input::Input;
use super::memory::Client;
use crate::support::*;

/// A call whose arguments are being chosen, from the first to the last.
pub struct Call<'a, 'b> {
    pub function: &'static str,
    pub input: &'a mut Input<'b>,
    pub client: &'a mut Client,
    numbers: Vec<(&'static str, i64)>,
}

impl<'a, 'b> Call<'a, 'b> {
    pub fn new(function: &'static str, input: &'a mut Input<'b>, client: &'a mut Client) -> Self {
        Self { function, input, client, numbers: Vec::new() }
    }

    /// An argument that has been chosen.
    pub fn get(&self, name: &str) -> Option<i64> {
        self.numbers.iter().find(|number| number.0 == name).map(|number| number.1)
    }

    pub fn token(&self, name: &str) -> u32 {
        self.get(name).unwrap_or(0) as u32
    }

    fn number(&mut self, name: &'static str) -> u32 {
        let value = match self.likely(name) {
            likely if likely.is_empty() => self.input.integer() as u32,
            likely => self.input.token(&likely),
        };
        self.numbers.push((name, (value as i32).into()));
        value
    }

    /// The values that SC takes, and a few beside them. None for a plain number.
    fn likely(&self, name: &str) -> Vec<u32> {
        let of = |part| self.function.contains(part);
        let values: &[u32] = match name {
            "unit" => &[TEXTURE0, TEXTURE1, TEXTURE0, TEXTURE0 + 3],
            "light" => &[LIGHT0, LIGHT1, LIGHT0 + 7],
            "face" => &[FRONT_AND_BACK, FRONT, FRONT_AND_BACK, BACK],
            "func" => &[ALWAYS, LEQUAL, LESS, GEQUAL, EQUAL, NOTEQUAL],
            "fail" | "depth_fail" | "depth_pass" => &[KEEP, ZERO, REPLACE, INCR, DECR, INVERT],
            "source" => &[SRC_ALPHA, SRC_ALPHA_SATURATE, ONE],
            "destination" => &[ONE_MINUS_SRC_ALPHA, ONE, ZERO],
            "winding" => &[CW, CCW],
            "model" => &[FLAT, SMOOTH],
            "buffer" => &[COLOR],
            "array" => {
                &[VERTEX_ARRAY, VERTEX_ARRAY, NORMAL_ARRAY, COLOR_ARRAY, TEXTURE_COORD_ARRAY]
            }
            "capability" => return [state::switches(), vec![TEXTURE_2D; 8]].concat(),
            "border" | "stride" => &[0],
            "level" => &[0, 0, 0, 0, 1, 2, 6],
            "size" => &[2, 3, 4],
            "mask" if of("Clear") => &[COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT | STENCIL_BUFFER_BIT],
            "width" | "height" if of("TexImage") => &[1, 2, 4, 4, 64, 64, 128, 512],
            "target" if of("Hint") => &[PERSPECTIVE_CORRECTION_HINT, LINE_SMOOTH_HINT],
            "target" if of("TexEnv") => &[TEXTURE_ENV],
            "target" if of("Table") => &[TEXTURE_2D, TEXTURE_2D, SHARED_TEXTURE_PALETTE_EXT],
            "target" => &[TEXTURE_2D],
            "mode" if of("Hint") => &[FASTEST, NICEST, DONT_CARE],
            "mode" if of("Matrix") => &[MODELVIEW, PROJECTION],
            "mode" if of("List") => &[COMPILE],
            "mode" => &MODES,
            "kind" if of("Pointer") => &[FLOAT, FLOAT, FLOAT, UNSIGNED_BYTE],
            "kind" if of("Lists") || of("Elements") => &[UNSIGNED_BYTE, UNSIGNED_INT],
            "kind" => &[UNSIGNED_BYTE],
            "internal" if of("Table") => &BASE_FORMATS,
            "internal" => return [BASE_FORMATS, [COLOR_INDEX8_EXT; 5]].concat(),
            "format" if of("Pixels") => &[RGBA],
            "format" if of("Table") => &BASE_FORMATS,
            "format" if of("Sub") => return [BASE_FORMATS, [COLOR_INDEX; 5]].concat(),
            "format" if self.token("internal") == COLOR_INDEX8_EXT => &[COLOR_INDEX],
            "format" => return vec![self.token("internal")],
            "name" if of("Bind") || of("List") => &[1, 2, 3, 0, 4, u32::MAX],
            "name" if of("LightModel") => &[LIGHT_MODEL_AMBIENT],
            "name" if of("Light") => &state::LIGHT_NAMES,
            "name" if of("Material") => &[SHININESS, AMBIENT_AND_DIFFUSE, SPECULAR, EMISSION],
            "name" if of("TexEnv") => &[TEXTURE_ENV_MODE, TEXTURE_ENV_COLOR],
            "name" if of("TexParameter") => &state::TEXTURE_NAMES,
            "name" if of("Table") => &[COLOR_TABLE_WIDTH_EXT, COLOR_TABLE_FORMAT_EXT],
            "name" if of("Pointer") => &state::POINTERS,
            "name" if of("Store") => &[UNPACK_ALIGNMENT, PACK_ALIGNMENT],
            "name" if of("String") => &[VENDOR, RENDERER, VERSION, EXTENSIONS],
            "name" => return state::names(),
            "value" if of("TexEnv") => &[MODULATE, REPLACE, DECAL, BLEND, ADD],
            "value" if of("TexParameter") => {
                &[NEAREST, LINEAR, LINEAR_MIPMAP_LINEAR, CLAMP_TO_EDGE, REPEAT]
            }
            _ => &[],
        };
        values.to_vec()
    }
}

pub trait Argument {
    fn choose(call: &mut Call, name: &'static str) -> Self;
}

macro_rules! arguments {
    ($([$($generic:ident)?] $ty:ty, |$call:ident, $name:pat_param| $value:expr;)*) => {$(
        impl<$($generic)?> Argument for $ty {
            fn choose($call: &mut Call, $name: &'static str) -> Self {
                $value
            }
        }
    )*};
}

arguments! {
    [] u8, |call, _| call.input.byte();
    [] u16, |call, _| call.input.word() as u16;
    [] u32, |call, name| call.number(name);
    [] i32, |call, name| call.number(name) as i32;
    [] f32, |call, _| call.input.real();
    [T] *const T, |call, name| call.pointer(name).cast_const().cast();
    [T] *mut T, |call, name| call.pointer(name).cast();
}
