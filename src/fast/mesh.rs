//! Meshes: runs of a list that hold only whole primitives and current values. A mesh is measured
//! once, at glEndList. A call can then pass over it if it is out of view, or have the host draw it
//! from a list of its own.
//!
//! @relation(DR-FAST-MESHES, LLR-FAST-MESHES, scope=file)

use super::batch::MAX_JOINED;
use super::bounds::Bounds;
use super::walk::{Effect, skip};
use crate::data::{Attributes, Vertex};
use crate::memory::{Position, Reader};
use crate::opcode::Op;
use crate::state::State;
use crate::token::Primitive;

/// Fewer vertices are as quickly run as looked up. It is what a box has.
const MIN_VERTICES: u32 = 24;

/// What all the primitives of a mesh have in common. The batch treats them alike.
#[derive(Clone, Copy, PartialEq)]
struct Kind {
    class: Primitive,
    /// Whether each is small enough to be joined.
    is_small: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Mesh {
    /// Behind the first word of its first command, which is a glBegin or an array draw.
    pub start: Position,
    /// Behind its last primitive.
    pub end: Position,
    pub effect: Effect,
    bounds: Bounds,
    kind: Kind,
    pub primitives: u32,
    pub vertices: u32,
    /// The most vertices in a line strip or a loop.
    pub longest_polyline: u32,
}

impl Mesh {
    /// Reads on to the end of the next mesh in a list. `None` if the list ends first.
    #[inline(never)]
    pub fn find(from: &mut Reader) -> Option<Self> {
        loop {
            let op = Some(from.word() as u16).filter(|op| *op != Op::Finished as u16)?;
            let mut mesh = Self::empty(from.position());
            if Op::starts_primitive(op.into()) && mesh.grow(op, from) {
                let mut ahead = *from;
                while mesh.grow(ahead.word() as u16, &mut ahead) {
                    *from = ahead;
                }
            } else {
                skip(op, from);
            }
            if mesh.vertices >= MIN_VERTICES {
                return Some(mesh);
            }
        }
    }

    #[inline]
    pub fn is_small(&self) -> bool {
        self.kind.is_small
    }

    #[inline]
    pub fn is_out_of_view(&self, state: &State) -> bool {
        self.bounds.is_out_of_view(self.kind.class, state)
    }

    fn empty(start: Position) -> Self {
        Self {
            start,
            end: start,
            effect: Effect::none(Attributes::INITIAL),
            bounds: Bounds::EMPTY,
            kind: Kind { class: Primitive::Points, is_small: true },
            primitives: 0,
            vertices: 0,
            longest_polyline: 0,
        }
    }

    /// Adds the primitive that starts with `op`, if it is of the mesh's kind and every coordinate is
    /// finite. If not, it changes nothing and says so.
    #[inline(never)]
    fn grow(&mut self, op: u16, from: &mut Reader) -> bool {
        let (mut grown, mut ahead, mut count, mut is_finite) = (*self, *from, 0, true);
        let mode = grown.effect.read_primitive(op, &mut ahead, &mut |_, vertex: &Vertex| {
            grown.bounds.add(vertex.position);
            is_finite &= vertex.position.iter().all(|value| value.is_finite());
            count += 1;
        });
        let Some(mode) = mode.filter(|_| is_finite) else { return false };
        let kind = Kind { class: mode.class(), is_small: count as usize <= MAX_JOINED };
        if self.primitives > 0 && self.kind != kind {
            return false;
        }
        if mode.is_polyline() {
            grown.longest_polyline = grown.longest_polyline.max(count);
        }
        (grown.primitives, grown.vertices) = (grown.primitives + 1, grown.vertices + count);
        (*self, *from) = (Self { end: ahead.position(), kind, ..grown }, ahead);
        true
    }
}
