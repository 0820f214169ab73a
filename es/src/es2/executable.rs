//! A linked program on the host, and its active variables under their own names (section 2.10.4).

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use glsc_glsl::{self as glsl, Stage};

use super::MOST_SLOTS;
use super::driver::{Bin, Driver, Owned, Waste};
use super::shader::token_of;
use crate::token as gl;

/// No texture unit has this number.
const NO_UNIT: u32 = u32::MAX;

/// An active attribute or uniform.
pub struct Variable {
    /// That of an array ends in `[0]`.
    pub name: String,
    pub kind: u32,
    pub size: u32,
    /// Of its first element; the others follow. A built-in uniform has none.
    location: Option<u32>,
}

impl Variable {
    /// The location of this variable, or of one of its elements, if that is what `name` names.
    pub fn locate(&self, name: &[u8]) -> Option<u32> {
        let Some(array) = self.name.strip_suffix("[0]") else {
            return self.location.filter(|_| name == self.name.as_bytes());
        };
        let element = match name.strip_prefix(array.as_bytes())? {
            [] => 0,
            [b'[', digits @ .., b']'] if digits.iter().all(u8::is_ascii_digit) => {
                str::from_utf8(digits).ok()?.parse().ok()?
            }
            _ => return None,
        };
        self.location.filter(|_| element < self.size).map(|first| first + element)
    }
}

/// What one uniform location stands for.
pub struct Slot {
    /// None if the host has found that nothing reads the element.
    pub host: Option<glow::UniformLocation>,
    pub kind: u32,
    /// The elements from this one to the end of its array. None if it is not in one.
    pub elements: Option<usize>,
    /// The value, if it is a sampler.
    unit: AtomicU32,
}

pub fn is_sampler(kind: u32) -> bool {
    matches!(kind, gl::SAMPLER_2D | gl::SAMPLER_CUBE | gl::SAMPLER_3D_OES)
}

pub struct Executable {
    pub host: Owned<glow::Program>,
    pub attributes: Vec<Variable>,
    /// A bit for each attribute location.
    pub attributes_read: u32,
    pub uniforms: Vec<Variable>,
    /// By location.
    pub slots: Vec<Slot>,
    /// The locations of the samplers.
    samplers: Vec<usize>,
    unit_of_two_types: AtomicU32,
}

impl Executable {
    /// Fails with the info log.
    pub fn new(
        driver: &Driver,
        bin: &Arc<Bin>,
        pair: &glsl::Program,
        bindings: &BTreeMap<Vec<u8>, u32>,
    ) -> Result<Self, String> {
        let program = driver.create_program().map_err(|log| refused("program", &log))?;
        let host = Owned::new(program, Waste::Program, bin);
        link(driver, host.name, pair, bindings)?;
        let mut new = Self {
            host,
            attributes: Vec::new(),
            attributes_read: 0,
            uniforms: Vec::new(),
            slots: Vec::new(),
            samplers: Vec::new(),
            unit_of_two_types: NO_UNIT.into(),
        };
        new.find_attributes(driver, pair)?;
        for index in 0..driver.get_active_uniforms(new.host.name) {
            if let Some(active) = driver.get_active_uniform(new.host.name, index) {
                new.add_uniform(driver, pair, active);
            }
        }
        new.samplers = (0..new.slots.len()).filter(|&at| is_sampler(new.slots[at].kind)).collect();
        new.set_units(0, &[]);
        Ok(new)
    }

    fn find_attributes(&mut self, driver: &Driver, pair: &glsl::Program) -> Result<(), String> {
        for glsl::Attribute { name, gl_type, locations, .. } in pair.attributes() {
            let location = driver.get_attrib_location(self.host.name, &glsl::host_name(name));
            let Some(first) = location else { continue };
            if first + locations > MOST_SLOTS as u32 {
                return Err(format!("error: attribute `{name}` is past GL_MAX_VERTEX_ATTRIBS\n"));
            }
            self.attributes_read |= ((1 << locations) - 1) << first;
            self.attributes.push(Variable {
                name: name.clone(),
                kind: *gl_type,
                size: 1,
                location,
            });
        }
        Ok(())
    }

    fn add_uniform(&mut self, driver: &Driver, pair: &glsl::Program, active: glow::ActiveUniform) {
        let host_name = active.name.strip_suffix("[0]").unwrap_or(&active.name);
        let Some(mut name) = glsl::original_name(host_name) else { return };
        let (kind, size) = (active.utype, active.size.max(1) as u32);
        let find = |name: &str| driver.get_uniform_location(self.host.name, name);
        let element = |index| find(&format!("{host_name}[{index}]"));
        let location = (!name.starts_with("gl_")).then_some(self.slots.len() as u32);
        if pair.is_array(&name) {
            name += "[0]";
            self.slots.extend((0..size).map(|index| Slot {
                host: element(index),
                kind,
                elements: Some((size - index) as usize),
                unit: 0.into(),
            }));
        } else if location.is_some() {
            self.slots.push(Slot { host: find(host_name), kind, elements: None, unit: 0.into() });
        }
        self.uniforms.push(Variable { name, kind, size, location });
    }

    /// Notes the values of the samplers from `location` on. Each is below [`MOST_SLOTS`].
    pub fn set_units(&self, location: usize, units: &[i32]) {
        for (slot, &unit) in self.slots[location..].iter().zip(units) {
            slot.unit.store(unit as u32, Relaxed);
        }
        let mut kinds = [None; MOST_SLOTS as usize];
        let clash = self.samplers.iter().find_map(|&location| {
            let Slot { kind, unit, .. } = &self.slots[location];
            let unit = unit.load(Relaxed);
            (kinds[unit as usize].get_or_insert(kind) != &kind).then_some(unit)
        });
        self.unit_of_two_types.store(clash.unwrap_or(NO_UNIT), Relaxed);
    }

    /// A texture unit that samplers of different types use, which forbids drawing.
    #[inline]
    pub fn unit_of_two_types(&self) -> Option<u32> {
        Some(self.unit_of_two_types.load(Relaxed)).filter(|&unit| unit != NO_UNIT)
    }
}

/// The language's rules have all been met by now, so this is mostly a matter of the host's resources.
fn refused(what: &str, hosts_log: &str) -> String {
    // A leading position such as `0:7(18): ` is in the translation, which the user never sees.
    let in_position = |c: char| c.is_ascii_digit() || ":() ".contains(c);
    let lines = hosts_log.trim().lines().map(|line| line.trim_start_matches(in_position));
    let reasons: String = lines.map(|line| format!("  {line}\n")).collect();
    format!("error: the driver refuses the {what}:\n{}", glsl::with_original_names(&reasons))
}

/// Fails with the info log.
fn link(
    driver: &Driver,
    program: glow::Program,
    pair: &glsl::Program,
    bindings: &BTreeMap<Vec<u8>, u32>,
) -> Result<(), String> {
    for stage in [Stage::Vertex, Stage::Fragment] {
        let refusal = |log: String| refused(&format!("{stage} shader"), &log);
        let shader = driver.create_shader(token_of(stage)).map_err(refusal)?;
        driver.attach_shader(program, shader);
        // It now ends with the program.
        driver.delete_shader(shader);
        driver.shader_source(shader, pair.text(stage));
        driver.compile_shader(shader);
        if !driver.get_shader_compile_status(shader) {
            return Err(refusal(driver.get_shader_info_log(shader)));
        }
    }
    for attribute in pair.attributes() {
        if let Some(&location) = bindings.get(attribute.name.as_bytes()) {
            driver.bind_attrib_location(program, location, &glsl::host_name(&attribute.name));
        }
    }
    driver.link_program(program);
    if driver.get_program_link_status(program) {
        Ok(())
    } else {
        Err(refused("program", &driver.get_program_info_log(program)))
    }
}
