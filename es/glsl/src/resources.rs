//! Whether a program is sure to fit the implementation's limits (4.3.3, 4.3.4, appendix A.7).
//!
//! What does not gets a warning and no more, since a driver may pack better or find a variable idle.

use std::cmp::Reverse;

use crate::limits;
use crate::log::{Log, Result};
use crate::shader::{Shader, Storage, Variable};
use crate::types::{Base, Type};

/// A variable's rectangle in a grid that is four columns wide.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Block {
    columns: usize,
    rows: usize,
}

/// What some variables take.
#[derive(Default)]
struct Demand {
    blocks: Vec<Block>,
    samplers: usize,
}

impl Demand {
    fn of<'s>(shader: &Shader, variables: impl Iterator<Item = &'s Variable>) -> Self {
        let mut demand = Demand::default();
        let mut waiting: Vec<(Type, usize)> = variables.map(|it| (it.ty, 1)).collect();
        while let Some((ty, copies)) = waiting.pop() {
            let elements = ty.array.unwrap_or(1);
            let (columns, rows) = match ty.base {
                Base::Vector(_, size) => (size, 1),
                Base::Matrix(2) => (4, 2),
                Base::Matrix(size) => (size, size),
                Base::Structure(index) => {
                    let fields = &shader.structures.0[index].fields;
                    waiting.extend(fields.iter().map(|field| (field.ty, copies * elements)));
                    continue;
                }
                Base::Sampler(_) | Base::Void => {
                    demand.samplers += copies * elements;
                    continue;
                }
            };
            demand
                .blocks
                .extend(std::iter::repeat_n(Block { columns, rows: rows * elements }, copies));
        }
        demand.blocks.sort_unstable_by_key(|&block| Reverse(block));
        demand
    }

    /// The packing that every implementation must match.
    fn packs_into(&self, rows: i32) -> bool {
        // The free rows of each column. They stay in one piece, so their number is enough.
        let mut free = [rows.max(0) as usize; 4];
        self.blocks.iter().all(|&Block { columns, rows }| {
            let mut places = (0..=4 - columns).step_by(columns).filter(|&left| free[left] >= rows);
            let left = if columns == 1 { places.min_by_key(|&at| free[at]) } else { places.next() };
            let Some(left) = left else { return false };
            free[left..left + columns].iter_mut().for_each(|free| *free -= rows);
            true
        })
    }
}

fn used(shader: &Shader, storage: Storage) -> impl Iterator<Item = &Variable> {
    shader.all(storage).filter(|variable| variable.used)
}

fn components(shader: &Shader, storage: Storage) -> usize {
    let sizes = used(shader, storage).map(|it| shader.structures.contents(it.ty).components);
    sizes.fold(0, usize::saturating_add)
}

pub(crate) fn check(vertex: &Shader, fragment: &Shader, log: &mut Log) -> Result<()> {
    limits::INPUTS.check(components(fragment, Storage::Varying), None)?;
    limits::OUTPUTS.check(components(vertex, Storage::Varying), None)?;
    for shader in [vertex, fragment] {
        limits::UNIFORMS.check(components(shader, Storage::Uniform), None)?;
    }
    let attributes = Demand::of(vertex, used(vertex, Storage::Attribute));
    let inputs = used(fragment, Storage::Varying).chain(used(fragment, Storage::BuiltinInput));
    let varyings = Demand::of(fragment, inputs);
    let [first, second] = [vertex, fragment].map(|it| Demand::of(it, used(it, Storage::Uniform)));
    let locations = attributes.blocks.iter().map(|block| block.rows).sum();
    let samplers = first.samplers + second.samplers;

    let counted = |count: usize, most: i32| (count <= most.max(0) as usize, most);
    let packed = |demand: &Demand, most: i32| (demand.packs_into(most), most);
    let of = &vertex.options;
    #[rustfmt::skip]
    let verdicts = [
        ("attributes", "VERTEX_ATTRIBS", counted(locations, of.max_vertex_attribs)),
        ("varyings", "VARYING_VECTORS", packed(&varyings, of.max_varying_vectors)),
        ("uniforms", "VERTEX_UNIFORM_VECTORS", packed(&first, of.max_vertex_uniform_vectors)),
        ("uniforms", "FRAGMENT_UNIFORM_VECTORS", packed(&second, of.max_fragment_uniform_vectors)),
        ("samplers", "VERTEX_TEXTURE_IMAGE_UNITS", counted(first.samplers, of.max_vertex_texture_image_units)),
        ("samplers", "TEXTURE_IMAGE_UNITS", counted(second.samplers, of.max_texture_image_units)),
        ("samplers", "COMBINED_TEXTURE_IMAGE_UNITS", counted(samplers, of.max_combined_texture_image_units)),
    ];
    for (what, name, (fits, most)) in verdicts {
        if !fits {
            log.warn(None, format!("the {what} may not fit where GL_MAX_{name} is {most}"));
        }
    }
    Ok(())
}
