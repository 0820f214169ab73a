//! Vertex arrays and indices, in the program's memory or in a display list.
//!
//! Arrays are held as bytes, since a C program's floats need not be aligned.
//!
//! @relation(LLR-ARRAY-DATA, scope=file)

use super::{Attributes, SLOTS, Slots, Stored, Vertex, slot, unit_float};
use crate::diagnostic::{Outcome, Rule};
use crate::lanes::in_register;
use crate::limits::MAX_UNITS;
use crate::memory::{Reader, Writer, after, bytes_of, nth};
use crate::token::{Component, IndexType};

/// The most vertices, indices or list offsets in one call. No array then spans over 1 GiB.
pub(crate) const MAX_ELEMENTS: u32 = 1 << 26;

/// Packed elements of `size` components.
#[derive(Clone, Copy)]
pub(crate) struct Array<'a> {
    pub bytes: &'a [u8],
    pub size: u8,
    pub component: Component,
}

impl<'a> Array<'a> {
    fn of_floats<const N: usize>(elements: &'a [[f32; N]]) -> Option<Self> {
        let bytes = bytes_of(elements.as_flattened());
        Some(Self { bytes, size: N as u8, component: Component::Float })
    }

    #[inline]
    pub fn stride(&self) -> usize {
        usize::from(self.size) * self.component.bytes()
    }

    /// An element, padded with 0, 0, 1.
    #[inline]
    pub fn element(&self, index: u32) -> [f32; 4] {
        let mut element = [0.0, 0.0, 0.0, 1.0];
        let bytes = after(self.bytes, index as usize * self.stride());
        let values = element.iter_mut().take(self.size.into());
        match self.component {
            Component::Float => values
                .zip(bytes.as_chunks().0)
                .for_each(|(value, bytes)| *value = f32::from_ne_bytes(*bytes)),
            Component::Byte => {
                values.zip(bytes).for_each(|(value, byte)| *value = unit_float(*byte))
            }
        }
        element
    }
}

/// The arrays that a draw reads. Where there is none, vertices take the current value.
#[derive(Clone, Copy)]
pub struct Arrays<'a>(pub(crate) [Option<Array<'a>>; SLOTS]);

impl<'a> Arrays<'a> {
    fn with(mut self, slot: usize, array: Option<Array<'a>>) -> Self {
        self.0.iter_mut().skip(slot).take(1).for_each(|entry| *entry = array);
        self
    }

    /// The elements at `index`, with `current` where there is no array.
    pub(crate) fn vertex(&self, index: u32, current: &Attributes) -> Vertex {
        let mut vertex = Vertex { position: [0.0; 4], attributes: *current };
        for (slot, array) in self.0.iter().enumerate() {
            match (slot, array.map(|array| array.element(index))) {
                (_, None) => {}
                (slot::POSITION, Some(position)) => vertex.position = position,
                (_, Some(element)) => vertex.attributes.set(slot, element),
            }
        }
        vertex
    }

    /// Positions of 2 or 3 coordinates.
    #[must_use]
    pub fn new<const N: usize>(positions: &'a [[f32; N]]) -> Self {
        const { assert!(N == 2 || N == 3, "SC has positions of 2 or 3 coordinates") };
        Self([None; SLOTS]).with(slot::POSITION, Array::of_floats(positions))
    }

    /// Adds colours of 3 or 4 floats.
    #[must_use]
    pub fn colors<const N: usize>(self, colors: &'a [[f32; N]]) -> Self {
        const { assert!(N == 3 || N == 4, "SC has colours of 3 or 4 components") };
        self.with(slot::COLOR, Array::of_floats(colors))
    }

    /// Adds colours of 3 or 4 bytes.
    #[must_use]
    pub fn byte_colors<const N: usize>(self, colors: &'a [[u8; N]]) -> Self {
        const { assert!(N == 3 || N == 4, "SC has colours of 3 or 4 components") };
        let bytes = colors.as_flattened();
        self.with(slot::COLOR, Some(Array { bytes, size: N as u8, component: Component::Byte }))
    }

    /// Adds normals.
    #[must_use]
    pub fn normals(self, normals: &'a [[f32; 3]]) -> Self {
        self.with(slot::NORMAL, Array::of_floats(normals))
    }

    /// Adds texture coordinates for unit `UNIT`. The draw is refused if the context lacks it.
    #[must_use]
    pub fn tex_coords<const UNIT: usize>(self, coords: &'a [[f32; 2]]) -> Self {
        const { assert!(UNIT < MAX_UNITS, "glsc has at most 4 texture units") };
        self.with(slot::TEX_COORD + UNIT, Array::of_floats(coords))
    }
}

/// Vertex indices or display list offsets. Made from a slice of `u8` or of `u32`.
#[derive(Clone, Copy)]
pub struct Indices<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) kind: IndexType,
}

impl<'a> From<&'a [u8]> for Indices<'a> {
    fn from(bytes: &'a [u8]) -> Self {
        Self { bytes, kind: IndexType::Byte }
    }
}

impl<'a> From<&'a [u32]> for Indices<'a> {
    fn from(indices: &'a [u32]) -> Self {
        Self { bytes: bytes_of(indices), kind: IndexType::Int }
    }
}

impl Indices<'_> {
    /// @relation(DR-SIZE-LIMIT, scope=function)
    #[inline]
    pub(crate) fn count(&self) -> Outcome<u32> {
        let count = match self.kind {
            IndexType::Byte => self.bytes.len(),
            IndexType::Int => self.bytes.len() / 4,
        };
        within_limit(count as u64)
    }

    #[inline]
    pub(crate) fn get(&self, position: u32) -> u32 {
        let position = position as usize;
        match self.kind {
            IndexType::Byte => self.bytes.get(position).map_or(0, |index| u32::from(*index)),
            IndexType::Int => {
                self.bytes.as_chunks().0.get(position).map_or(0, |index| u32::from_ne_bytes(*index))
            }
        }
    }

    fn highest(&self) -> u32 {
        match self.kind {
            IndexType::Byte => self.bytes.iter().fold(0, |most, index| most.max(*index)).into(),
            IndexType::Int => {
                let indices = self.bytes.as_chunks().0.iter();
                indices.fold(0, |most, index| most.max(u32::from_ne_bytes(*index)))
            }
        }
    }
}

/// @relation(DR-SIZE-LIMIT, scope=function)
#[inline]
pub(crate) fn within_limit(count: u64) -> Outcome<u32> {
    let count = u32::try_from(count).unwrap_or(u32::MAX);
    Rule::TooMany.by2(count, MAX_ELEMENTS).unless(count <= MAX_ELEMENTS)?;
    Ok(count)
}

/// Which elements a draw takes, in order.
#[derive(Clone, Copy)]
pub(crate) struct Selection<'a> {
    first: u32,
    count: u32,
    indices: Option<Indices<'a>>,
    /// How many elements each array must have.
    length_needed: u32,
}

impl<'a> Selection<'a> {
    /// @relation(HLR-DRAW-ARRAYS, scope=function)
    #[inline]
    pub fn range(first: u32, count: u32) -> Outcome<Self> {
        let end = within_limit(u64::from(first) + u64::from(count))?;
        Ok(Self { first, count, indices: None, length_needed: if count == 0 { 0 } else { end } })
    }

    /// @relation(HLR-DRAW-ELEMENTS, scope=function)
    #[inline]
    pub fn indexed(indices: Indices<'a>) -> Outcome<Self> {
        let count = indices.count()?;
        let length_needed = within_limit(u64::from(indices.highest()) + u64::from(count > 0))?;
        Ok(Self { first: 0, count, indices: Some(indices), length_needed })
    }

    pub fn first(&self) -> u32 {
        self.first
    }

    pub fn indices(&self) -> Option<Indices<'a>> {
        self.indices
    }

    pub fn length_needed(&self) -> u32 {
        self.length_needed
    }

    #[inline]
    pub fn index(&self, position: u32) -> u32 {
        self.indices.map_or(self.first + position, |indices| indices.get(position))
    }
}

/// Arrays that hold every element selected: the host may read them with no further check.
#[derive(Clone, Copy)]
pub(crate) struct Draw<'a> {
    arrays: &'a Arrays<'a>,
    /// Those that have an array.
    slots: Slots,
    selection: Selection<'a>,
}

impl<'a> Draw<'a> {
    /// @relation(DR-RUST-INTERFACE, scope=function)
    #[inline]
    pub fn new(arrays: &'a Arrays<'a>, selection: Selection<'a>) -> Outcome<Self> {
        Self::of_slots(arrays, Slots::new(arrays.0.each_ref().map(Option::is_some)), selection)
    }

    /// For a caller that knows which slots have an array. The host is shown no others.
    #[inline(always)]
    pub fn of_slots(
        arrays: &'a Arrays<'a>,
        slots: Slots,
        selection: Selection<'a>,
    ) -> Outcome<Self> {
        for array in slots.iter().filter_map(|slot| arrays.0.get(slot)).flatten() {
            if array.bytes.len() < selection.length_needed as usize * array.stride() {
                let length = array.bytes.len().checked_div(array.stride()).unwrap_or(0);
                return Err(Rule::ShortSlice.by2(length as u32, selection.length_needed));
            }
        }
        Ok(Self { arrays, slots, selection })
    }

    pub fn slots(&self) -> Slots {
        self.slots
    }

    pub fn arrays(&self) -> &'a [Option<Array<'a>>; SLOTS] {
        &self.arrays.0
    }

    pub fn selection(&self) -> &Selection<'a> {
        &self.selection
    }

    /// The vertex at `position` in the order of drawing.
    pub fn vertex(&self, position: u32, current: &Attributes) -> Vertex {
        self.arrays.vertex(self.selection.index(position), current)
    }

    /// Without positions there are no vertices.
    #[inline]
    pub fn count(&self) -> u32 {
        if self.slots.has(slot::POSITION) { self.selection.count } else { 0 }
    }
}

/// The floats that each slot has in a copied vertex; 0 where there was no array.
#[derive(Clone, Copy)]
struct Layout([u32; SLOTS]);

impl Layout {
    fn bytes(&self) -> usize {
        self.0.iter().sum::<u32>() as usize * size_of::<f32>()
    }
}

/// A list's copy of the vertices of an array draw.
#[derive(Clone, Copy)]
pub(crate) struct Copied<'a> {
    count: u32,
    layout: Layout,
    from: Reader<'a>,
}

impl<'a> Copied<'a> {
    #[inline(always)]
    pub fn load(from: &mut Reader<'a>) -> Self {
        let count = from.word();
        let layout = Layout(Stored::load(from));
        let copied = Self { count, layout, from: *from };
        from.skip_aligned(count as usize * layout.bytes());
        copied
    }

    /// Which slots had an array.
    #[inline]
    pub fn slots(&self) -> Slots {
        Slots::new(self.layout.0.map(|size| size > 0))
    }

    /// Shows each vertex to `visit`. What they lack comes from `current`.
    #[inline(always)]
    pub fn read(&self, current: &Attributes, mut visit: impl FnMut([f32; 4], &Attributes)) {
        let Self { count, layout: Layout([position, color, normal, units @ ..]), mut from } = *self;
        let (mut attributes, textured) = (*current, units != [0; MAX_UNITS]);
        for _ in 0..count {
            let position = read_vector(&mut from, position, 1.0);
            if color > 0 {
                attributes.color = read_vector(&mut from, color, 1.0);
            }
            if normal > 0 {
                attributes.normal = read_vector(&mut from, 3, 0.0);
            }
            if textured {
                for (coords, size) in attributes.tex_coords.iter_mut().zip(units) {
                    if size > 0 {
                        *coords = Stored::load(&mut from);
                    }
                }
            }
            visit(position, &attributes);
        }
    }
}

/// Reads 2, 3 or 4 floats, and pads them with 0 and `w`.
#[inline(always)]
fn read_vector(from: &mut Reader, size: u32, w: f32) -> [f32; 4] {
    match size {
        2 => {
            let [x, y] = Stored::load(from);
            in_register([x, y, 0.0, w])
        }
        3 => {
            let [x, y, z] = Stored::load(from);
            in_register([x, y, z, w])
        }
        _ => Stored::load(from),
    }
}

impl Attributes {
    #[inline]
    pub fn set(&mut self, slot: usize, element @ [x, y, z, _]: [f32; 4]) {
        match slot {
            slot::COLOR => self.color = element,
            slot::NORMAL => self.normal = [x, y, z, 0.0],
            _ => {
                if let Some(coords) = self.tex_coords.get_mut(slot.wrapping_sub(slot::TEX_COORD)) {
                    *coords = [x, y];
                }
            }
        }
    }
}

impl Vertex {
    /// Its value for an array, padded with zeros.
    pub fn get(&self, slot: usize) -> [f32; 4] {
        match slot {
            slot::POSITION => self.position,
            slot::COLOR => self.attributes.color,
            slot::NORMAL => self.attributes.normal,
            _ => {
                let [s, t] = *nth(&self.attributes.tex_coords, slot - slot::TEX_COORD);
                [s, t, 0.0, 0.0]
            }
        }
    }
}

/// The vertices of an array draw.
#[derive(Clone, Copy)]
pub(crate) enum Vertices<'a> {
    Client(&'a Draw<'a>),
    List(Copied<'a>),
}

impl Vertices<'_> {
    #[inline]
    pub fn count(&self) -> u32 {
        match self {
            Self::Client(draw) => draw.count(),
            Self::List(copied) => copied.count,
        }
    }

    /// The highest slot that has an array.
    #[inline]
    pub fn last_slot(&self) -> usize {
        match self {
            Self::Client(draw) => draw.slots,
            Self::List(copied) => copied.slots(),
        }
        .highest()
    }
}

impl<'a> Stored<'a> for Vertices<'a> {
    /// Copies each vertex in the order drawn, so that the indices are not needed again.
    ///
    /// @relation(HLR-LIST-DATA, scope=function)
    fn store(self, to: &mut Writer) {
        let Self::Client(draw) = self else { return };
        let layout = Layout(draw.arrays().map(|array| array.map_or(0, |array| array.size.into())));
        draw.count().store(to);
        layout.0.store(to);
        if to.expect(u64::from(draw.count()) * layout.bytes() as u64) {
            for index in (0..draw.count()).map(|position| draw.selection.index(position)) {
                for array in draw.arrays().iter().flatten() {
                    let element = array.element(index);
                    element.iter().take(array.size.into()).for_each(|value| value.store(to));
                }
            }
        }
    }

    fn load(from: &mut Reader<'a>) -> Self {
        Self::List(Copied::load(from))
    }
}
