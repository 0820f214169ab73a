//! Primitives, array draws and cached lists: sends the state that each needs, and queues it.
//!
//! @relation(LLR-DRAW, scope=file)

use super::{Backend, Draws, Forms, ListCache, ListsDrawn, MeshCall, MeshDrawn, VerticesRun};
use crate::data::{Attributes, Vertex, Vertices};
use crate::limits::Usage;
use crate::matrix::Vector;
use crate::memory::Reader;
use crate::state::State;
use crate::token::Primitive;
use crate::work::{self, Meter};

type Key<'m, F> = <<F as Forms<'m>>::Lists as ListCache<'m>>::Key;

impl<'m, F: Forms<'m>> Backend<'m, F> {
    #[inline]
    pub fn begin(&mut self, mode: Primitive, state: &State) {
        self.sync_all(state);
        let (draws, device) = self.queue.for_drawing();
        draws.begin(device, mode, state);
    }

    /// Whether the vertex has been taken. If not, and a primitive is open, it goes to `vertex`.
    #[inline(always)]
    pub fn buffer_vertex(&mut self, position: Vector, attributes: &Attributes) -> bool {
        self.queue.for_drawing().0.buffer_vertex(position, attributes)
    }

    #[inline]
    pub fn vertex(&mut self, vertex: &Vertex, state: &State) {
        let (draws, device) = self.queue.for_drawing();
        draws.vertex(device, vertex, state);
    }

    /// For a change between glBegin and glEnd. Without lighting no vertex needs it, and it goes with
    /// a later draw.
    pub fn material(&mut self, state: &State) {
        if self.queue.sent().is_lit() {
            let (draws, device) = self.queue.for_drawing();
            draws.material(device, state);
        }
    }

    #[inline]
    pub fn end(&mut self, state: &State) {
        let (draws, device) = self.queue.for_drawing();
        draws.end(device, state);
    }

    #[inline(always)]
    pub fn draw(&mut self, mode: Primitive, vertices: &Vertices, state: &State) {
        self.sync_all(state);
        self.queue_draw(mode, vertices, state);
    }

    /// Apart from `draw`, so that its frame is not on the stack while the state is sent.
    ///
    /// @relation(HLR-DRAW-ARRAYS, HLR-DRAW-ELEMENTS, HLR-LIST-DATA, DR-BOARD-STACK, scope=function)
    #[inline(never)]
    fn queue_draw(&mut self, mode: Primitive, vertices: &Vertices, state: &State) {
        let (draws, device) = self.queue.for_drawing();
        match *vertices {
            Vertices::Client(draw) => draws.draw(device, mode, draw, state),
            Vertices::List(ref copied) => {
                draws.begin(device, mode, state);
                copied.read(&state.current, |position, attributes| {
                    if !draws.buffer_vertex(position, attributes) {
                        draws.vertex(device, &Vertex { position, attributes: *attributes }, state);
                    }
                });
                draws.end(device, state);
            }
        }
    }

    /// A command that drew is about to return to the program.
    ///
    /// @relation(DR-FAST-RELEASE, scope=function)
    #[inline]
    pub fn end_call(&mut self) {
        let (draws, device) = self.queue.for_drawing();
        draws.end_call(device);
    }

    /// Shows the list cache a list's new contents, and gives the list's key from now on.
    pub fn cache_list(&mut self, key: Key<'m, F>, list: Reader) -> Key<'m, F> {
        self.lists.store(key, list, &mut self.queue.for_drawing().1.host)
    }

    /// @relation(DR-CONTEXT-DESTROY, scope=function)
    pub fn delete_host_lists(&mut self) {
        self.lists.delete_host_lists(&mut self.queue.flush().host);
        let (draws, device) = self.queue.for_drawing();
        draws.delete_host_lists(&mut device.host);
    }

    /// @relation(DR-USAGE, scope=function)
    pub fn host_list_memory(&self) -> Usage {
        self.queue.host_list_memory()
    }

    #[inline(always)]
    pub fn starts_mesh(&self, cursor: &Key<'m, F>, from: &Reader) -> bool {
        self.lists.starts_mesh(*cursor, from)
    }

    /// A mesh that is out of view has its state sent too, so that it counts the same work.
    ///
    /// @relation(DR-LIMIT-WORK, DR-HOST-RECOVERY, scope=function)
    #[inline(always)]
    pub fn draw_mesh(
        &mut self,
        cursor: &mut Key<'m, F>,
        call: &MeshCall,
        state: &State,
    ) -> Option<MeshDrawn> {
        let key = *cursor;
        if !(self.lists.pass_mesh(cursor, call, state) && self.work.covers(work::COMMAND)) {
            return None;
        }
        self.sync_all(state);
        if !self.work.covers(work::COMMAND) {
            // The state is the first command's work, so that command must still run.
            self.work = Meter::new(work::COMMAND);
        }
        let target = self.queue.for_drawing();
        let drawn = self.lists.draw_mesh((key, call), target, &mut self.work, state);
        if self.queue.has_lost_state() {
            self.recover_host(state);
        }
        drawn
    }

    #[inline(always)]
    pub fn draw_cached_lists(
        &mut self,
        lists: impl Iterator<Item = Key<'m, F>> + Clone,
        budget: &mut u32,
        state: &State,
    ) -> Option<ListsDrawn> {
        let first = lists.clone().next().filter(|key| self.lists.starts_with_draw(*key, state));
        first.and_then(|_| {
            self.sync_all(state);
            self.lists.draw_lists(self.queue.for_drawing(), lists, (budget, &mut self.work), state)
        })
    }

    #[inline(always)]
    pub fn run_vertices(
        &mut self,
        from: &mut Reader,
        most: u32,
        units: u32,
        state: &State,
    ) -> Option<VerticesRun> {
        let mut run = None;
        from.within_block(|mut words| {
            run =
                F::Lists::run_vertices(self.queue.for_drawing().0, &mut words, most, units, state);
            words
        });
        run
    }
}
