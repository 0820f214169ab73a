//! The three parts of the back end that have a plain form, in `plain`, and a fast one, in `fast`.
//! Either form of a part gives the same picture.

use super::Device;
use crate::data::{Attributes, Draw, Pixels, Vertex};
use crate::host::Host;
use crate::limits::Limits;
use crate::matrix::Vector;
use crate::memory::{Arena, Position, Reader};
use crate::state::{Area, Palette, State};
use crate::token::{PaletteFormat, Primitive, TextureFunction};
use crate::work::Meter;

/// A form of each part.
pub(crate) trait Forms<'m> {
    const ARE_FAST: bool;
    type Draws: Draws<'m>;
    type Palettes: PaletteCache<'m>;
    type Lists: ListCache<'m, Draws = Self::Draws>;
}

/// Gets primitives to the host, in order. It may hold them back until it is flushed, and bitmaps too.
/// The device already has the state that they need, but for matrices and current values.
pub(crate) trait Draws<'m>: Sized {
    /// The bytes that `new` takes from the arena.
    fn need(limits: &Limits) -> u64;
    /// `None` if the arena is smaller than that.
    fn new(arena: &mut Arena<'m>, limits: &Limits) -> Option<Self>;

    fn invalidate_matrices(&mut self);
    fn begin(&mut self, device: &mut Device, mode: Primitive, state: &State);
    /// Takes a vertex if a primitive is open and that needs no call of the host. Otherwise the vertex
    /// goes to `vertex`.
    fn buffer_vertex(&mut self, position: Vector, attributes: &Attributes) -> bool;
    fn vertex(&mut self, device: &mut Device, vertex: &Vertex, state: &State);
    /// The material has changed inside a lit primitive.
    fn material(&mut self, device: &mut Device, state: &State);
    fn end(&mut self, device: &mut Device, state: &State);
    fn draw(&mut self, device: &mut Device, mode: Primitive, draw: &Draw, state: &State);

    /// Says whether it has taken a bitmap. `places` are its lower left and the raster position that it
    /// leaves, both from where that was set.
    fn hold_bitmap(&mut self, device: &mut Device, bits: Pixels, places: [[f64; 2]; 2]) -> bool;
    /// Says whether it has taken a move of the raster position.
    fn hold_raster_move(&mut self, offset: [f64; 2]) -> bool;
    /// Sends the bitmaps and moves that it has taken.
    fn flush_bitmaps(&mut self, device: &mut Device);
    fn delete_host_lists(&mut self, host: &mut Host);

    /// A command that drew is about to return to the program.
    fn end_call(&mut self, device: &mut Device);
    /// Sends all that is held back.
    fn flush(&mut self, device: &mut Device);
}

/// Decides how a paletted texture's indices become the host's texels.
pub(crate) trait PaletteCache<'m> {
    /// What it keeps for each level.
    type Level: Default + 'm;

    /// The bytes that `new` takes from the arena.
    fn need(limits: &Limits) -> u64;
    fn new(arena: &mut Arena<'m>, limits: &Limits) -> Self;
    /// Called once, when the host has been reset.
    fn inspect(&mut self, host: &mut Host);

    fn new_level(&mut self, size: [u32; 2]) -> Self::Level;
    fn invalidate_indices(level: &mut Self::Level, area: Area);
    /// The host's internal format and texture function for a palette of this format.
    fn host_form(&self, format: PaletteFormat, function: TextureFunction)
    -> (u32, TextureFunction);
    /// Gives the function that expands a row of indices to RGBA.
    fn expander(&self, palette: &Palette) -> impl Fn(&[u8], &mut [u8]);
    /// Whether `each_recolored` works for this level. If not, a changed palette makes all of it stale.
    fn tracks_entries(level: &Self::Level) -> bool;
    /// Calls `send` with areas that cover each texel outside `sent` whose colour differs between the
    /// old palette and the new.
    fn each_recolored(
        level: &mut Self::Level,
        indices: &[u8],
        palettes: [&Palette; 2],
        sent: Option<Area>,
        send: &mut impl FnMut(Area),
    );
}

/// What a run of cached lists has done.
pub(crate) struct ListsDrawn {
    pub lists: u32,
    /// The last column that they leave in the modelview matrix. They change no other state.
    pub translation: Vector,
}

/// What a run of vertices in a list has done.
pub(crate) struct VerticesRun {
    pub commands: u32,
    /// The current values that it leaves. It changes no other state.
    pub current: Attributes,
}

/// A mesh that a list is about to run.
#[allow(dead_code, reason = "the plain list cache has no meshes")]
pub(crate) struct MeshCall<'a> {
    pub from: Reader<'a>,
    /// How many more commands may run.
    pub most_commands: u32,
    /// The texture units that may be named with no check.
    pub units: u32,
}

/// What the commands of a mesh have done.
pub(crate) struct MeshDrawn {
    pub commands: u32,
    /// Where the list goes on.
    pub end: Position,
    /// The current values that they leave. They change no other state.
    pub current: Attributes,
}

/// May draw parts of display lists without running their commands one by one. It has exactly their
/// effect, on the limits too, and leaves any command that could be refused to the ordinary replay.
pub(crate) trait ListCache<'m> {
    type Draws;
    /// What it knows a list by.
    type Key: Copy;
    /// The key of a list that it has not seen.
    const NO_KEY: Self::Key;

    /// The bytes that `new` takes from the arena.
    fn need(limits: &Limits) -> u64;
    fn new(arena: &mut Arena<'m>, limits: &Limits) -> Self;
    /// Sees a list's new contents, and gives its key from now on.
    fn store(&mut self, key: Self::Key, list: Reader, host: &mut Host) -> Self::Key;
    fn delete_host_lists(&mut self, host: &mut Host);

    /// Whether `draw_lists` may start with this list. Only then is the state sent for it.
    fn starts_with_draw(&self, key: Self::Key, state: &State) -> bool;
    /// Draws the first few of `lists`, as far as the commands in `budget` and the `work` allow.
    fn draw_lists(
        &self,
        target: (&mut Self::Draws, &mut Device),
        lists: impl Iterator<Item = Self::Key> + Clone,
        allowance: (&mut u32, &mut Meter),
        state: &State,
    ) -> Option<ListsDrawn>;
    /// Whether the mesh at `cursor` starts with the command whose arguments `from` is at. A cursor starts
    /// as the list's key.
    fn starts_mesh(&self, cursor: Self::Key, from: &Reader) -> bool;
    /// Moves the cursor on to the list's next mesh, and says whether `draw_mesh` may take this one. Only
    /// then is the state sent for it.
    fn pass_mesh(&self, cursor: &mut Self::Key, call: &MeshCall, state: &State) -> bool;
    /// Has the effect of the mesh's commands, if the `work` allows them all and that saves time.
    fn draw_mesh(
        &mut self,
        mesh: (Self::Key, &MeshCall),
        target: (&mut Self::Draws, &mut Device),
        work: &mut Meter,
        state: &State,
    ) -> Option<MeshDrawn>;
    /// Takes from the front of `words` up to `most` commands that give the open primitive vertices
    /// and current values, for the first `units` texture units.
    fn run_vertices(
        draws: &mut Self::Draws,
        words: &mut &[[u8; 4]],
        most: u32,
        units: u32,
        state: &State,
    ) -> Option<VerticesRun>;
}
