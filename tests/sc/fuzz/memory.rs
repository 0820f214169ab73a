//! The program's memory: for each pointer, what the specification lets the call touch and no more.

use super::arguments::Call;
use crate::support::*;

/// In every vertex array: more than the layer's buffer holds.
const ELEMENTS: i64 = 2400;
/// A call that would need more bytes gets a null pointer.
const MOST_BYTES: i64 = 1 << 20;
/// From docs/limits.md. A call past one must be refused before any memory is touched.
const LONGEST_SIDE: i64 = 32768;
const MOST_ELEMENTS: i64 = 1 << 26;

pub struct Client {
    /// Vertex arrays stay to the end. The rest is freed after its call, as a list must allow.
    arrays: Vec<Box<[u8]>>,
    of_call: Option<Box<[u8]>>,
    alignments: [[i32; 1]; 2],
}

impl Default for Client {
    fn default() -> Self {
        Self { arrays: Vec::new(), of_call: None, alignments: [[4]; 2] }
    }
}

impl Client {
    /// To be told of each call that has returned.
    pub fn follow(&mut self, function: &str) {
        let memory = self.of_call.take();
        if function.ends_with("Pointer") {
            self.arrays.extend(memory);
        } else if function == "glPixelStorei" {
            // Inside a primitive these are refused, as the change was.
            glGetIntegerv(UNPACK_ALIGNMENT, &mut self.alignments[0]);
            glGetIntegerv(PACK_ALIGNMENT, &mut self.alignments[1]);
        }
    }
}

impl Call<'_, '_> {
    /// False for a draw past the end of the arrays, which C gives the layer no way to see.
    pub fn is_covered(&self) -> bool {
        let [first, count] = ["first", "count"].map(|name| self.get(name).unwrap_or(-1));
        first < 0 || count < 0 || !(ELEMENTS + 1..=MOST_ELEMENTS).contains(&(first + count))
    }

    pub fn pointer(&mut self, name: &str) -> *mut u8 {
        let (way, contents) = (self.input.byte(), self.contents(name));
        let Some(contents) = contents.filter(|_| way < 250) else { return std::ptr::null_mut() };
        let misalignment = usize::from(way >= 240);
        let memory = [vec![0; misalignment], contents].concat().into_boxed_slice();
        self.client.of_call.insert(memory)[misalignment..].as_mut_ptr()
    }

    fn contents(&mut self, name: &str) -> Option<Vec<u8>> {
        let of = |part| self.function.contains(part);
        let [count, width, height, size] =
            ["count", "width", "height", "size"].map(|name| self.get(name).unwrap_or(0));
        let texel = components(self.token("format")) as i64;
        let bytes = match name {
            "color" => return self.reals(4),
            "normal" => return self.reals(3),
            "coords" => return self.reals(2),
            "position" => return self.reals(if of("2") { 2 } else { 3 }),
            "matrix" => return self.reals(16),
            "values" if [SHININESS, TEXTURE_ENV_MODE].contains(&self.token("name")) => {
                return self.reals(1);
            }
            "values" => return self.reals(4),
            "pointer" => {
                let count = ELEMENTS * if of("Normal") { 3 } else { size.clamp(0, 4) };
                if self.token("kind") == FLOAT {
                    return self.reals(count);
                }
                count
            }
            "indices" | "lists" => {
                return self.names(count, if of("Lists") { 5 } else { ELEMENTS });
            }
            "names" => count * 4,
            "entries" => self.get("width").unwrap_or(count) * texel,
            "bitmap" => self.rectangle([width, height], (width + 7) / 8),
            _ if of("Stipple") => self.rectangle([32; 2], 4),
            _ if self.get("height").is_some() => self.rectangle([width, height], width * texel),
            _ if of("TableEXT") => 256 * texel,
            _ => 64,
        };
        (bytes <= MOST_BYTES).then(|| self.bytes(bytes.max(0) as usize))
    }

    fn rectangle(&self, sides @ [_, height]: [i64; 2], row: i64) -> i64 {
        if !sides.iter().all(|side| (1..=LONGEST_SIDE).contains(side)) {
            return 0;
        }
        let packs = self.function.contains("Get") || self.function.contains("Read");
        let alignment = self.client.alignments[usize::from(packs)][0] as u64;
        (row as u64).next_multiple_of(alignment) as i64 * (height - 1) + row
    }

    /// Stripes of a few values, so that tiles of a paletted texture differ in what they use.
    fn bytes(&mut self, count: usize) -> Vec<u8> {
        let (values, stripe) = (self.input.word().to_le_bytes(), self.input.below(16));
        (0..count).map(|at| values[(at >> stripe) % 4]).collect()
    }

    fn reals(&mut self, count: i64) -> Option<Vec<u8>> {
        let values: Vec<_> = (0..count.min(17)).map(|_| self.input.real().to_ne_bytes()).collect();
        Some(values.into_iter().cycle().take(count as usize).flatten().collect())
    }

    /// Indices or list names: below `bound`, or so large that the layer must refuse or skip them.
    fn names(&mut self, count: i64, bound: i64) -> Option<Vec<u8>> {
        if !(0..=MOST_ELEMENTS).contains(&count) {
            return Some(Vec::new());
        }
        let values = [(); 5].map(|()| match self.input.integer() as u32 {
            far if i64::from(far) >= MOST_ELEMENTS => far,
            near => near % bound as u32,
        });
        let values = values.into_iter().cycle().take(count as usize);
        (count <= 2 * ELEMENTS).then(|| match self.token("kind") {
            UNSIGNED_INT => values.flat_map(u32::to_ne_bytes).collect(),
            _ => values.map(|value| value as u8).collect(),
        })
    }
}
