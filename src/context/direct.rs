//! The typed commands that are not rows of the command table: array draws, list management,
//! synchronisation and queries.
//!
//! @relation(DR-RUST-INTERFACE, scope=file)
#![allow(clippy::missing_errors_doc, reason = "each fails as its C namesake does")]

use core::ffi::CStr;

use super::{Context, issue};
use crate::commands::{Answer, Parameter};
use crate::data::{Arrays, Draw, Indices, Rect, Selection, Shape, Vertices};
use crate::diagnostic::{Error, Outcome, Refusal};
use crate::entry::Entry;
use crate::token::*;

impl Context<'_> {
    /// Draws `count` elements of the arrays from `first` on. In C: `glDrawArrays`.
    ///
    /// @relation(HLR-DRAW-ARRAYS, scope=function)
    pub fn draw_arrays(&mut self, mode: Primitive, arrays: &Arrays, first: u32, count: u32) {
        self.compiled(Entry::glDrawArrays, |context| {
            let draw = Draw::new(arrays, Selection::range(first, count)?)?;
            context.draw(mode, Vertices::Client(&draw));
            Ok(())
        });
    }

    /// Draws the elements of the arrays that `indices` name. In C: `glDrawElements`.
    ///
    /// @relation(HLR-DRAW-ELEMENTS, scope=function)
    pub fn draw_elements(&mut self, mode: Primitive, arrays: &Arrays, indices: Indices) {
        self.compiled(Entry::glDrawElements, |context| {
            let draw = Draw::new(arrays, Selection::indexed(indices)?)?;
            issue::draw(context, Entry::glDrawElements, mode, Vertices::Client(&draw));
            Ok(())
        });
    }

    /// Runs the list at each offset from the list base. In C: `glCallLists`.
    ///
    /// @relation(HLR-LIST-CALL, scope=function)
    pub fn call_lists(&mut self, offsets: Indices) {
        self.compiled(Entry::glCallLists, |context| {
            let count = offsets.count()?;
            let Self { machine, lists, errors } = context;
            if lists.is_compiling() {
                lists.record_call(offsets, count);
            } else {
                let outcome = lists.call(offsets, count, machine, errors);
                context.finish_command(Entry::glCallLists, outcome);
            }
            Ok(())
        });
    }

    /// Reserves `count` list names in a row, and gives the first. In C: `glGenLists`.
    ///
    /// @relation(HLR-LIST-NAMES, scope=function)
    pub fn gen_lists(&mut self, count: u32) -> Result<u32, Refusal> {
        self.immediate(Entry::glGenLists, |context| {
            context.lists.generate(count, &context.machine.limits)
        })
    }

    /// Starts to compile a list. In C: `glNewList`.
    ///
    /// @relation(HLR-LIST-DEFINE, scope=function)
    pub fn new_list(&mut self, name: u32) -> Result<(), Refusal> {
        self.immediate(Entry::glNewList, |context| context.lists.start(name))
    }

    /// Ends the list, which now replaces any of its name. In C: `glEndList`.
    ///
    /// @relation(HLR-LIST-DEFINE, scope=function)
    pub fn end_list(&mut self) -> Result<(), Refusal> {
        self.immediate(Entry::glEndList, |Self { machine, lists, .. }| lists.finish(machine))
    }

    /// Fills `names` with those of new textures, or makes none. In C: `glGenTextures`.
    ///
    /// @relation(HLR-TEX-NAMES, scope=function)
    pub fn gen_textures(&mut self, names: &mut [u32]) -> Result<(), Refusal> {
        self.immediate(Entry::glGenTextures, |context| {
            context.machine.check_texture_room(u32::try_from(names.len()).unwrap_or(u32::MAX))?;
            names.fill_with(|| context.machine.generate_texture());
            Ok(())
        })
    }

    /// Makes the host start on everything drawn so far. In C: `glFlush`.
    ///
    /// @relation(HLR-FLUSH, DR-FAST-RELEASE, scope=function)
    pub fn flush(&mut self) -> Result<(), Refusal> {
        self.immediate(Entry::glFlush, |context| {
            context.machine.backend.gl_flush();
            Ok(())
        })
    }

    /// Waits until everything so far is drawn. In C: `glFinish`.
    ///
    /// @relation(HLR-FLUSH, DR-FAST-RELEASE, scope=function)
    pub fn finish(&mut self) -> Result<(), Refusal> {
        self.immediate(Entry::glFinish, |context| {
            context.machine.backend.gl_finish();
            Ok(())
        })
    }

    /// Reads RGBA pixels, bottom row first and with no padding. In C: `glReadPixels`.
    ///
    /// @relation(HLR-READ-PIXELS, scope=function)
    pub fn read_pixels(&mut self, area: Rect, out: &mut [u8]) -> Result<(), Refusal> {
        self.immediate(Entry::glReadPixels, |context| {
            let shape = Shape::new(Some(Format::Rgba), area.width, area.height)?;
            context.machine.read_pixels([area.x, area.y], shape, out)
        })
    }

    /// Takes the first error since the last call. In C: `glGetError`.
    ///
    /// @relation(HLR-ERROR-FLAG, DR-HOST-ERROR, scope=function)
    pub fn get_error(&mut self) -> Option<Error> {
        let error = self.immediate(Entry::glGetError, |Self { machine, errors, .. }| {
            errors.raise_from_host(&machine.backend.take_host_errors(&machine.state));
            Ok(errors.take())
        });
        error.unwrap_or(None)
    }

    /// A query that only the glBegin rule can refuse.
    fn ask<T>(&mut self, entry: Entry, answer: impl FnOnce(&mut Self) -> T) -> Outcome<T> {
        self.immediate(entry, |context| Ok(answer(context)))
    }

    /// In C: `glGetBooleanv`, `glGetIntegerv` and `glGetFloatv`.
    pub fn get(&mut self, parameter: Parameter) -> Result<Answer, Refusal> {
        self.ask(Entry::glGetFloatv, |context| context.machine.get(parameter))
    }

    /// In C: `glIsEnabled`.
    pub fn is_enabled(&mut self, capability: Capability) -> Result<bool, Refusal> {
        self.immediate(Entry::glIsEnabled, |context| context.machine.is_enabled(capability))
    }

    /// A position is in eye coordinates. In C: `glGetLightfv`.
    pub fn get_light(
        &mut self,
        light: Light,
        property: LightProperty,
    ) -> Result<[f32; 4], Refusal> {
        self.immediate(Entry::glGetLightfv, |context| context.machine.get_light(light, property))
    }

    /// In C: `glGetMaterialfv`.
    pub fn get_material(&mut self, property: MaterialProperty) -> Result<Answer, Refusal> {
        self.ask(Entry::glGetMaterialfv, |context| context.machine.get_material(property))
    }

    /// In C: `glGetPolygonStipple`.
    pub fn get_polygon_stipple(&mut self) -> Result<[[u8; 4]; 32], Refusal> {
        self.ask(Entry::glGetPolygonStipple, |context| context.machine.state.polygon_stipple)
    }

    /// In C: `glGetString`.
    pub fn get_string(&mut self, name: StringName) -> Result<&CStr, Refusal> {
        self.ask(Entry::glGetString, |_| ())?;
        Ok(self.machine.get_string(name))
    }

    /// In C: `glGetTexEnviv`.
    pub fn get_tex_env_mode(&mut self) -> Result<TextureFunction, Refusal> {
        self.ask(Entry::glGetTexEnviv, |context| context.machine.state.unit().function)
    }

    /// In C: `glGetTexEnvfv`.
    pub fn get_tex_env_color(&mut self) -> Result<[f32; 4], Refusal> {
        self.ask(Entry::glGetTexEnvfv, |context| context.machine.state.unit().color)
    }

    /// The token, to compare with a filter or a wrap mode `as u32`. In C: `glGetTexParameteriv`.
    pub fn get_tex_parameter(&mut self, parameter: TextureParameter) -> Result<u32, Refusal> {
        self.ask(Entry::glGetTexParameteriv, |context| context.machine.get_tex_parameter(parameter))
    }

    /// Writes every entry of a palette. In C: `glGetColorTableEXT`.
    pub fn get_color_table(
        &mut self,
        target: PaletteTarget,
        format: PaletteFormat,
        out: &mut [u8],
    ) -> Result<(), Refusal> {
        self.immediate(Entry::glGetColorTableEXT, |context| {
            context.machine.palette(target)?.read(format, out)
        })
    }

    /// In C: `glGetColorTableParameterivEXT`.
    pub fn get_color_table_parameter(
        &mut self,
        target: PaletteTarget,
        parameter: PaletteParameter,
    ) -> Result<u32, Refusal> {
        self.immediate(Entry::glGetColorTableParameterivEXT, |context| {
            Ok(context.machine.palette(target)?.parameter(parameter))
        })
    }
}
