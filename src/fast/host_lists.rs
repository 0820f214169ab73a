//! Keeps a mesh in display lists of the host's.
//!
//! A host list holds the draws that the batch makes of the mesh, and nothing else. Those carry every
//! value that can affect the picture with each vertex, since a driver may round a constant value
//! otherwise. So a list serves one form of the mesh, and is made when a call first needs that form.
//!
//! @relation(DR-FAST-HOST-LISTS, LLR-FAST-HOST-LISTS, scope=file)

use super::batch::{Batch, MAX_JOINED};
use super::buffer::CAPACITY;
use super::join::host_transforms;
use super::mesh::Mesh;
use super::walk::{Effect, copy_values};
use crate::backend::{Device, Draws, MeshCall};
use crate::data::{Attributes, Slots, Vertex};
use crate::host::{Host, HostList, LIST_DRAW_BYTES};
use crate::memory::nth_mut;
use crate::state::State;
use crate::token::Primitive;

/// The most forms of one mesh that the host keeps.
const FORMS: usize = 4;
/// A mesh that has them all replaces one only after this many calls that none served. Making a list
/// costs about ten calls.
const MISSES_BEFORE_REPLACING: u8 = 255;
/// A list that has been redefined may soon be so again, before a list of the host's has paid off.
const CALLS_AFTER_REDEFINING: u8 = 16;

/// What the layer counts for a value of a vertex, and for its indices.
const VALUE_BYTES: u64 = 16;

/// All that the batch's draws of a mesh depend on, apart from the mesh.
#[derive(Clone, Copy, PartialEq)]
struct Form {
    /// The values that are both inherited and in use. The others are the initial ones.
    inherited: Attributes,
    in_use: Slots,
    /// Whether there are strips or loops whose stipple must run on.
    is_stippled: bool,
}

impl Form {
    #[inline]
    fn of(mesh: &Mesh, device: &Device, state: &State) -> Self {
        let (in_use, mut inherited) = (device.sent.slots_in_use(), Attributes::INITIAL);
        copy_values(mesh.effect.inherited.without(in_use.others()), &state.current, &mut inherited);
        let is_stippled = mesh.longest_polyline > 0 && device.sent.stipples_lines();
        Self { inherited, in_use, is_stippled }
    }

    fn bytes(&self, mesh: &Mesh) -> u64 {
        let draws = if self.is_stippled { mesh.primitives } else { 1 };
        let values = u64::from(mesh.vertices) * (self.in_use.iter().count() as u64 + 1);
        values * VALUE_BYTES + u64::from(draws) * u64::from(LIST_DRAW_BYTES)
    }
}

#[derive(Clone, Copy)]
struct Kept {
    form: Form,
    list: HostList,
}

/// The host's lists of one mesh.
pub(super) struct HostLists {
    kept: [Option<Kept>; FORMS],
    /// The one to fill or replace next.
    turn: u8,
    /// How many more calls must miss before a list is made.
    wait: u8,
}

impl HostLists {
    pub fn new(is_redefined: bool) -> Self {
        Self { kept: [None; FORMS], turn: 0, wait: u8::from(is_redefined) * CALLS_AFTER_REDEFINING }
    }

    pub fn delete(&mut self, host: &mut Host) {
        self.kept.iter_mut().for_each(|kept| delete(kept, host));
    }

    /// Has the host draw the mesh from a list, or gives `None`.
    #[inline]
    pub fn draw(
        &mut self,
        (mesh, call): (&Mesh, &MeshCall),
        (batch, device): (&mut Batch, &mut Device),
        state: &State,
    ) -> Option<()> {
        if !is_worth_a_list(mesh, batch, device, state) {
            return None;
        }
        let form = Form::of(mesh, device, state);
        let kept = self.kept.iter().flatten().find(|kept| kept.form == form).map(|kept| kept.list);
        let list = kept.or_else(|| self.make(&form, (mesh, call), (batch, device), state))?;
        batch.flush_between_draws(device);
        batch.send_matrices_of(device, state);
        device.host.call_list(list);
        device.forget_attributes(Slots::ALL);
        Some(())
    }

    /// For a mesh that is out of view. Its first list is made now, so that no later frame is slow when it
    /// comes into view. Half of the limit is left for the meshes that are in view.
    ///
    /// @relation(DR-LIMIT-HOST-LISTS, scope=function)
    #[inline]
    pub fn make_ahead(
        &mut self,
        (mesh, call): (&Mesh, &MeshCall),
        (batch, device): (&mut Batch, &mut Device),
        state: &State,
    ) {
        if self.kept[0].is_none() && is_worth_a_list(mesh, batch, device, state) {
            let (form, half) = (Form::of(mesh, device, state), device.host.list_memory.limit / 2);
            if device.host.has_room_for_list(form.bytes(mesh) + u64::from(half), None) {
                self.make(&form, (mesh, call), (batch, device), state);
            }
        }
    }

    /// @relation(DR-LIMIT-HOST-LISTS, DR-FAST-HOST-LISTS-FAILURE, scope=function)
    #[inline(never)]
    fn make(
        &mut self,
        form: &Form,
        (mesh, call): (&Mesh, &MeshCall),
        (batch, device): (&mut Batch, &mut Device),
        state: &State,
    ) -> Option<HostList> {
        // Either would put state in the list: a matrix with NaN is sent again before each draw, and
        // a stippled strip that the buffer cannot hold may bring the material.
        let sends_state = state.projection.top.has_nan()
            || state.modelview.top.has_nan()
            || (form.is_stippled && mesh.longest_polyline as usize >= CAPACITY);
        let waits = self.wait > 0;
        self.wait = self.wait.saturating_sub(1);
        let (place, bytes) = (nth_mut(&mut self.kept, self.turn), form.bytes(mesh));
        let has_room = device.host.has_room_for_list(bytes, place.map(|old| old.list));
        if sends_state || waits || !has_room {
            return None;
        }
        delete(place, &mut device.host);
        batch.flush_between_draws(device);
        batch.send_matrices_of(device, state);
        let list = device.host.start_list(bytes).and_then(|list| {
            batch.send_mesh(device, (mesh, call), form.is_stippled, state);
            device.host.end_list(list)
        })?;
        *place = Some(Kept { form: *form, list });
        self.turn = (self.turn + 1) % FORMS as u8;
        if nth_mut(&mut self.kept, self.turn).is_some() {
            self.wait = MISSES_BEFORE_REPLACING;
        }
        Some(list)
    }
}

/// @relation(HLR-INVARIANCE, scope=function)
#[inline]
fn is_worth_a_list(mesh: &Mesh, batch: &Batch, device: &Device, state: &State) -> bool {
    // Flat primitives stay with the batch if it transforms them, since the host would round otherwise.
    // So do flat strips and loops on llvmpipe, which draws them faster from arrays.
    let prefers_arrays = || mesh.longest_polyline > 0 && device.host.is_llvmpipe;
    let stays = !host_transforms(device) && (mesh.is_small() || prefers_arrays());
    // The batch draws a few vertices more cheaply, if it can join them to others.
    let can_join = || mesh.vertices as usize <= MAX_JOINED && batch.has_matrices_of(state);
    !(stays || device.host.list_memory.limit == 0 || can_join())
}

fn delete(place: &mut Option<Kept>, host: &mut Host) {
    host.delete_list(&mut place.take().map(|kept| kept.list));
}

impl Batch<'_> {
    /// Makes the draws that running the mesh's commands would make, while the host compiles them.
    /// Mesa's compiler has two faults to avoid. It repeats a line of the loop at which its buffer fills
    /// up, so a long loop goes as a strip which ends on its first vertex. And it merges a
    /// strip with the lines beside it, which restarts a stipple, unless a current value comes between.
    ///
    /// @relation(DR-DRIVER-FAULTS, scope=function)
    #[inline(never)]
    fn send_mesh(
        &mut self,
        device: &mut Device,
        (mesh, call): (&Mesh, &MeshCall),
        is_stippled: bool,
        state: &State,
    ) {
        let (mut effect, mut from) = (Effect::none(state.current), call.from);
        let is_long_loop = |mode| mode == Primitive::LineLoop && !mesh.is_small();
        for _ in 0..mesh.primitives {
            let (op, mut first) = (from.word() as u16, None);
            let mode = effect.read_primitive(op, &mut from, &mut |mode, vertex: &Vertex| {
                if first.is_none() {
                    first = Some(*vertex);
                    let mode = if is_long_loop(mode) { Primitive::LineStrip } else { mode };
                    self.open(device, mode, state);
                }
                self.vertex(device, vertex, state);
            });
            if let Some(first) = &first {
                if mode.is_some_and(is_long_loop) {
                    self.vertex(device, first, state);
                }
                self.end(device, state);
            }
            if is_stippled {
                self.flush(device);
                device.host.gl.glNormal3fv(&Attributes::INITIAL.normal);
            }
        }
        self.flush(device);
        // The host has compiled the values that it was sent, and not taken them.
        device.forget_attributes(Slots::ALL);
    }
}
