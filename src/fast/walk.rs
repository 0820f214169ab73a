//! Reads the primitives in a list, with their current values, and passes over any other command.
//! Nothing is run.
//!
//! @relation(LLR-FAST-MESHES, LLR-LIST-FORMAT, scope=file)

use crate::data::{
    Attributes, Bitmap, Copied, Entries, Image, Rect, Slots, Stored, Vertex, Vertices, slot,
};
use crate::diagnostic::Refusal;
use crate::memory::Reader;
use crate::opcode::{Op, for_each_command};
use crate::token::*;
use crate::work;

macro_rules! skip {
    ($($(#[$doc:meta])* $entry:ident => $vis:vis fn $name:ident($($arg:ident: $ty:ty),*)
        $(costs |$state:pat_param| $work:expr)?;)*) => {
        /// Passes over the arguments of a command.
        #[inline(never)]
        pub(super) fn skip(op: u16, from: &mut Reader) {
            match op {
                $(_ if op == Op::$name as u16 => { $(<$ty>::load(from);)* })*
                _ if op == Op::Call as u16 => {
                    let count = from.word();
                    from.skip_aligned(count as usize * size_of::<u32>());
                }
                _ => _ = Refusal::load(from),
            }
        }
    };
}
for_each_command!(skip);

/// Copies the values in `slots`.
#[inline]
pub(super) fn copy_values(slots: Slots, from: &Attributes, to: &mut Attributes) {
    if slots.has(slot::COLOR) {
        to.color = from.color;
    }
    if slots.has(slot::NORMAL) {
        to.normal = from.normal;
    }
    for (unit, (to, from)) in to.tex_coords.iter_mut().zip(from.tex_coords).enumerate() {
        if slots.has(slot::TEX_COORD + unit) {
            *to = from;
        }
    }
}

/// What running the commands that have been read would count and change.
#[derive(Clone, Copy)]
pub(super) struct Effect {
    pub commands: u32,
    pub work: u32,
    /// How many texture units they name.
    pub units: u32,
    /// The current values that they set, and what they leave there.
    pub set: Slots,
    pub current: Attributes,
    /// The values that some vertex takes from before the first command.
    pub inherited: Slots,
}

impl Effect {
    pub fn none(current: Attributes) -> Self {
        Self { commands: 0, work: 0, units: 0, set: Slots::NONE, current, inherited: Slots::NONE }
    }

    /// @relation(DR-LIMIT-COMMANDS, DR-LIMIT-WORK, scope=function)
    fn count(&mut self, work: u32) {
        (self.commands, self.work) = (self.commands + 1, self.work.saturating_add(work));
    }

    /// Takes a command that sets a current value, and says whether `op` is one.
    #[inline]
    fn read_value(&mut self, op: u16, from: &mut Reader, work: u32) -> bool {
        let (slot, value) = if op == Op::color as u16 {
            (slot::COLOR, Stored::load(from))
        } else if op == Op::normal as u16 {
            let [x, y, z] = Stored::load(from);
            (slot::NORMAL, [x, y, z, 0.0])
        } else if op == Op::tex_coord as u16 {
            let (Unit(unit), [s, t]) = (Stored::load(from), Stored::load(from));
            (slot::TEX_COORD + usize::from(unit), [s, t, 0.0, 0.0])
        } else {
            return false;
        };
        self.name_slot(slot);
        self.current.set(slot, value);
        // A unit that has no slot is refused, so the mesh is never drawn.
        self.set = self.set.with(Slots::of(slot));
        self.count(work);
        true
    }

    fn name_slot(&mut self, slot: usize) {
        self.units = self.units.max((slot + 1).saturating_sub(slot::TEX_COORD) as u32);
    }

    /// Reads any current values and then a whole primitive, of which `op` is the first command, and
    /// shows each vertex to `visit`. `None` if there is any other command, or an array draw is empty.
    #[inline(always)]
    pub fn read_primitive(
        &mut self,
        mut op: u16,
        from: &mut Reader,
        visit: &mut impl FnMut(Primitive, &Vertex),
    ) -> Option<Primitive> {
        while self.read_value(op, from, work::COMMAND) {
            op = from.word() as u16;
        }
        if op == Op::draw as u16 {
            return self.read_draw(from, visit);
        }
        let mode = (op == Op::begin as u16).then(|| Primitive::load(from))?;
        self.count(work::COMMAND + work::DRAW);
        loop {
            op = from.word() as u16;
            if op == Op::vertex as u16 {
                let [x, y, z] = Stored::load(from);
                self.inherited = self.inherited.with(self.set.others());
                self.count(work::VERTEX);
                visit(mode, &Vertex { position: [x, y, z, 1.0], attributes: self.current });
            } else if !self.read_value(op, from, work::VERTEX) {
                self.count(work::VERTEX);
                return (op == Op::end as u16).then_some(mode);
            }
        }
    }

    #[inline(always)]
    fn read_draw(
        &mut self,
        from: &mut Reader,
        visit: &mut impl FnMut(Primitive, &Vertex),
    ) -> Option<Primitive> {
        let (mode, copied) = (Primitive::load(from), Copied::load(from));
        let vertices = Vertices::List(copied);
        self.name_slot(vertices.last_slot());
        self.inherited = self.inherited.with(self.set.with(copied.slots()).others());
        self.count(work::COMMAND + work::of_draw(&vertices));
        copied.read(&self.current, |position, attributes| {
            visit(mode, &Vertex { position, attributes: *attributes });
        });
        (vertices.count() > 0).then_some(mode)
    }
}
