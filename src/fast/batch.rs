//! The fast form of the draws: small primitives are joined in a batch, which the host gets as one
//! draw. What cannot be buffered goes the plain way.
//!
//! The buffer holds the joined vertices, and behind them the primitive that is still open. That one
//! is in object coordinates; `join` says what the joined ones are in.
//!
//! @relation(DR-FAST-JOIN, scope=file)

use super::buffer::{Buffer, CAPACITY, Span};
use super::join::Transform;
use super::label::Label;
use crate::backend::plain::Plain;
use crate::backend::{Device, Draws};
use crate::data::{Attributes, Draw, Pixels, Vertex};
use crate::host::Host;
use crate::limits::{Limit, Limits};
use crate::matrix::Vector;
use crate::memory::{Arena, Stack, nth};
use crate::state::{Material, State};
use crate::token::Primitive;

/// A primitive of up to this many vertices is joined, and any larger one is drawn alone.
pub(super) const MAX_JOINED: usize = 96;

/// Up to this many vertices are cheaper by glBegin and glEnd, whose primitives a driver joins by
/// itself.
const MAX_IMMEDIATE: usize = 16;

/// As `next`: no primitive is open in the buffer.
pub(super) const CLOSED: usize = usize::MAX;

pub(crate) struct Batch<'m> {
    pub(super) buffer: &'m mut Buffer,
    /// Where the open primitive's next vertex goes.
    pub(super) next: usize,
    /// Where the open primitive starts.
    pub(super) start: usize,
    pub(super) mode: Primitive,
    /// Whether part of the open primitive has been drawn already.
    pub(super) is_continued: bool,
    /// The materials set inside the open primitive, each with the vertex that it precedes.
    pub(super) materials: Stack<'m, (usize, Material)>,
    /// How many vertices wait at the front.
    pub(super) joined: usize,
    /// What they draw: points, lines or triangles.
    pub(super) class: Primitive,
    /// How many indices are written. `None` while every joined vertex is drawn once, in order.
    pub(super) indexed: Option<usize>,
    pub(super) transform: Transform,
    /// It waits only while no vertex does.
    pub(super) label: &'m mut Label<'m>,
    is_enabled: bool,
    /// Whether the program lets draws wait after their command has returned.
    may_wait: bool,
}

impl<'m> Draws<'m> for Batch<'m> {
    fn need(limits: &Limits) -> u64 {
        let materials = Arena::need::<(usize, Material)>(MAX_JOINED + 1);
        Arena::need::<Buffer>(1) + materials + Label::need(limits)
    }

    /// @relation(DR-FAST-OPTIONAL, scope=function)
    fn new(arena: &mut Arena<'m>, limits: &Limits) -> Option<Self> {
        Buffer::zeroed(arena).zip(Label::new(arena, limits)).map(|(buffer, label)| Self {
            buffer,
            next: CLOSED,
            start: 0,
            mode: Primitive::Points,
            is_continued: false,
            materials: arena.stack(MAX_JOINED + 1),
            joined: 0,
            class: Primitive::Points,
            indexed: None,
            transform: Transform::INITIAL,
            label,
            is_enabled: limits.is_on(Limit::FastPaths),
            may_wait: limits.is_on(Limit::JoinDraws),
        })
    }

    #[inline]
    fn invalidate_matrices(&mut self) {
        self.transform.invalidate();
    }

    #[inline]
    fn begin(&mut self, device: &mut Device, mode: Primitive, state: &State) {
        if self.is_enabled {
            self.open(device, mode, state);
        } else {
            Plain.begin(device, mode, state);
        }
    }

    /// The way of nearly every vertex. The one check covers both a full buffer and [`CLOSED`].
    ///
    /// @relation(LLR-FAST-STAGE, scope=function)
    #[inline(always)]
    fn buffer_vertex(&mut self, position: Vector, attributes: &Attributes) -> bool {
        let index = self.next;
        if index >= CAPACITY {
            return false;
        }
        self.next = index + 1;
        self.buffer.set(index, position, attributes);
        true
    }

    /// @relation(LLR-FAST-STAGE, scope=function)
    #[inline]
    fn vertex(&mut self, device: &mut Device, vertex: &Vertex, state: &State) {
        if self.next == CAPACITY {
            self.make_room(device, state);
        }
        if !self.buffer_vertex(vertex.position, &vertex.attributes) {
            Plain.vertex(device, vertex, state);
        }
    }

    fn material(&mut self, device: &mut Device, state: &State) {
        if !self.buffer_material(device, state) {
            Plain.material(device, state);
        }
    }

    #[inline]
    fn end(&mut self, device: &mut Device, state: &State) {
        if self.next == CLOSED {
            Plain.end(device, state);
        } else {
            self.close(device, state);
        }
    }

    #[inline]
    fn draw(&mut self, device: &mut Device, mode: Primitive, draw: &Draw, state: &State) {
        if self.is_enabled && draw.count() as usize <= MAX_JOINED {
            self.join_draw(device, mode, draw, state);
        } else {
            self.flush(device);
            Plain.draw(device, mode, draw, state);
        }
    }

    /// @relation(DR-FAST-LABELS, scope=function)
    #[inline]
    fn hold_bitmap(&mut self, device: &mut Device, bits: Pixels, places: [[f64; 2]; 2]) -> bool {
        self.add_to_label(device, bits, places)
    }

    /// @relation(DR-FAST-LABELS, scope=function)
    #[inline]
    fn hold_raster_move(&mut self, offset: [f64; 2]) -> bool {
        self.label.add_move(offset)
    }

    /// @relation(DR-FAST-LABELS, DR-FAST-RELEASE, scope=function)
    #[inline]
    fn flush_bitmaps(&mut self, device: &mut Device) {
        if self.label.is_waiting() {
            self.label.send(device);
        }
    }

    /// @relation(DR-CONTEXT-DESTROY, scope=function)
    fn delete_host_lists(&mut self, host: &mut Host) {
        self.label.cache.delete_host_lists(host);
    }

    /// @relation(DR-FAST-RELEASE, scope=function)
    #[inline]
    fn end_call(&mut self, device: &mut Device) {
        if !self.may_wait {
            self.flush_between_draws(device);
        }
    }

    /// @relation(DR-FAST-RELEASE, scope=function)
    #[inline]
    fn flush(&mut self, device: &mut Device) {
        if self.joined > 0 {
            self.draw_joined(device);
        } else {
            self.flush_bitmaps(device);
        }
    }
}

impl Batch<'_> {
    /// Flushes, where another draw is likely to follow in the same state.
    #[inline]
    pub(super) fn flush_between_draws(&mut self, device: &mut Device) {
        if self.joined > 0 {
            self.draw_joined_cheaply(device);
        } else {
            self.flush_bitmaps(device);
        }
    }

    #[inline(never)]
    fn draw_joined(&mut self, device: &mut Device) {
        self.transform.send(device);
        let joined = core::mem::take(&mut self.joined);
        match self.indexed.take() {
            None => self.buffer.draw(device, self.class, Span::Range(0..joined)),
            // Every primitive was incomplete.
            Some(0) => {}
            Some(count) => self.buffer.draw(device, self.class, Span::Indexed(count)),
        }
    }

    #[inline(never)]
    fn draw_joined_cheaply(&mut self, device: &mut Device) {
        let count = self.indexed.unwrap_or(self.joined);
        if count > MAX_IMMEDIATE {
            return self.draw_joined(device);
        }
        self.transform.send(device);
        let index_at = |step| self.indexed.map_or(step, |_| nth(&self.buffer.indices, step).get());
        device.draw_immediate(self.class, (0..count).map(|step| self.buffer.get(index_at(step))));
        (self.joined, self.indexed) = (0, None);
    }
}
