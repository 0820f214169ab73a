//! glBegin and glEnd, vertices and array draws: sections 2.6 to 2.8.

use super::Machine;
use crate::data::{Vertex, Vertices, slot};
use crate::diagnostic::{Outcome, Rule};
use crate::matrix::whole;
use crate::memory::nth_mut;
use crate::token::{Primitive, Unit};

impl Machine<'_> {
    /// @relation(HLR-BEGIN-MODE, HLR-BEGIN-PAIR, scope=function)
    #[inline]
    pub fn begin(&mut self, mode: Primitive) {
        (self.state.in_pair, self.state.has_begun) = (true, true);
        self.prepare_draw();
        self.link.begin(mode, &self.state);
    }

    /// @relation(HLR-BEGIN-PAIR, scope=function)
    #[inline]
    pub fn end(&mut self) -> Outcome {
        Rule::EndWithoutBegin.broken().unless(self.state.in_pair)?;
        self.state.in_pair = false;
        self.link.end(&self.state);
        Ok(())
    }

    /// @relation(HLR-VERTEX, scope=function)
    #[inline(always)]
    pub fn vertex(&mut self, [x, y, z]: [f32; 3]) -> Outcome {
        #[cfg(feature = "fast-paths")]
        if self.link.stage(whole([x, y, z, 1.0]), &self.state.current) {
            return Ok(());
        }
        self.send_vertex(x, y, z)
    }

    /// @relation(HLR-VERTEX, DR-STRAY-VERTEX, scope=function)
    #[inline(never)]
    fn send_vertex(&mut self, x: f32, y: f32, z: f32) -> Outcome {
        Rule::StrayVertex.broken().unless(self.state.in_pair)?;
        let vertex = Vertex { position: [x, y, z, 1.0], attributes: self.state.current };
        self.link.vertex(&vertex, &self.state);
        Ok(())
    }

    /// @relation(HLR-CURRENT-COLOR, scope=function)
    #[inline(always)]
    pub fn color(&mut self, color: [f32; 4]) {
        self.state.current.color = whole(color);
    }

    /// @relation(HLR-CURRENT-NORMAL, scope=function)
    #[inline(always)]
    pub fn normal(&mut self, [x, y, z]: [f32; 3]) {
        self.state.current.normal = whole([x, y, z, 0.0]);
    }

    /// @relation(HLR-CURRENT-TEXCOORD, scope=function)
    #[inline(always)]
    pub fn tex_coord(&mut self, unit: Unit, coords: [f32; 2]) -> Outcome {
        self.claim_unit(unit)?;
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
            self.claim_unit(Unit(unit as u8))?;
        }
        if vertices.count() == 0 {
            return Ok(());
        }
        self.prepare_draw();
        self.send_draw(mode, &vertices);
        Ok(())
    }

    /// Apart from `draw`, so that its frame is not on the stack while the state is sent.
    ///
    /// @relation(HLR-DRAW-ARRAYS, HLR-DRAW-ELEMENTS, HLR-LIST-DATA, DR-BOARD-STACK, scope=function)
    #[inline(never)]
    fn send_draw(&mut self, mode: Primitive, vertices: &Vertices) {
        match *vertices {
            Vertices::Client(ref draw) => self.link.draw(mode, draw, &self.state),
            Vertices::List { count, layout, from } => {
                let (link, state) = (&mut self.link, &self.state);
                link.begin(mode, state);
                layout.read(from, count, &state.current, |position, attributes| {
                    #[cfg(feature = "fast-paths")]
                    if link.stage(position, attributes) {
                        return;
                    }
                    link.vertex(&Vertex { position, attributes: *attributes }, state);
                });
                link.end(state);
            }
        }
    }
}
