//! glBegin and glEnd, vertices and array draws: sections 2.6 to 2.8.

use super::Machine;
use crate::data::{Vertex, Vertices, slot};
use crate::diagnostic::{Outcome, Rule};
use crate::lanes::in_register;
use crate::memory::nth_mut;
use crate::token::{Primitive, Unit};

impl Machine<'_> {
    /// @relation(HLR-BEGIN-MODE, HLR-BEGIN-PAIR, scope=function)
    #[inline]
    pub fn begin(&mut self, mode: Primitive) {
        (self.state.inside_begin_end, self.state.has_begun) = (true, true);
        self.backend.begin(mode, &self.state);
    }

    /// @relation(HLR-BEGIN-PAIR, scope=function)
    #[inline]
    pub fn end(&mut self) -> Outcome {
        Rule::EndWithoutBegin.broken().unless(self.state.inside_begin_end)?;
        self.state.inside_begin_end = false;
        self.backend.end(&self.state);
        Ok(())
    }

    /// @relation(HLR-VERTEX, scope=function)
    #[inline(always)]
    pub fn vertex(&mut self, [x, y, z]: [f32; 3]) -> Outcome {
        if self.backend.buffer_vertex(in_register([x, y, z, 1.0]), &self.state.current) {
            return Ok(());
        }
        self.unbuffered_vertex(x, y, z)
    }

    /// @relation(HLR-VERTEX, DR-STRAY-VERTEX, scope=function)
    #[inline(never)]
    fn unbuffered_vertex(&mut self, x: f32, y: f32, z: f32) -> Outcome {
        Rule::StrayVertex.broken().unless(self.state.inside_begin_end)?;
        let vertex = Vertex { position: [x, y, z, 1.0], attributes: self.state.current };
        self.backend.vertex(&vertex, &self.state);
        Ok(())
    }

    /// @relation(HLR-CURRENT-COLOR, scope=function)
    #[inline(always)]
    pub fn color(&mut self, color: [f32; 4]) {
        self.state.current.color = in_register(color);
    }

    /// @relation(HLR-CURRENT-NORMAL, scope=function)
    #[inline(always)]
    pub fn normal(&mut self, [x, y, z]: [f32; 3]) {
        self.state.current.normal = in_register([x, y, z, 0.0]);
    }

    /// @relation(HLR-CURRENT-TEXCOORD, scope=function)
    #[inline(always)]
    pub fn tex_coord(&mut self, unit: Unit, coords: [f32; 2]) -> Outcome {
        self.check_unit(unit)?;
        *nth_mut(&mut self.state.current.tex_coords, unit.0) = coords;
        Ok(())
    }

    /// The current values stay as they are, where OpenGL leaves them undefined.
    ///
    /// @relation(HLR-DRAW-ARRAYS, HLR-DRAW-ELEMENTS, HLR-LIST-DATA, scope=function)
    #[inline(always)]
    pub fn draw(&mut self, mode: Primitive, vertices: Vertices) -> Outcome {
        let last_slot = vertices.last_slot();
        if let Some(unit) = last_slot.checked_sub(slot::TEX_COORD) {
            self.check_unit(Unit(unit as u8))?;
        }
        if vertices.count() > 0 {
            self.backend.draw(mode, &vertices, &self.state);
        }
        Ok(())
    }
}
