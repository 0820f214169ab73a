//! Program objects (sections 2.10.3 to 2.10.5 and 6.1.8).

use std::collections::BTreeMap;
use std::sync::Arc;

use glsc_egl::lock;
use glsc_glsl::{self as glsl, Stage};

use super::executable::{Executable, Variable};
use super::objects::{Body, Objects};
use super::shader::room;
use super::{Context, attributes};
use crate::diagnostic::{Outcome, not_among, refusal, require, size};
use crate::number::Answer;
use crate::pointer::{In, Out, TextOut};
use crate::share::ShareGroup;
use crate::token as gl;

#[derive(Default)]
pub struct Program {
    /// By [`Stage`].
    pub shaders: [Option<u32>; 2],
    /// The attribute locations for the next link.
    bindings: BTreeMap<Vec<u8>, u32>,
    /// From the last link, if that succeeded.
    linked: Option<Arc<Executable>>,
    validated: bool,
    log: String,
}

impl Program {
    pub fn executable(&self) -> Outcome<&Arc<Executable>> {
        let advice = "the program is not linked; see its info log";
        self.linked.as_ref().ok_or_else(|| refusal!(INVALID_OPERATION, "2.10.3", "{advice}"))
    }

    fn attributes(&self) -> &[Variable] {
        self.linked.as_ref().map_or(&[], |linked| &linked.attributes)
    }

    fn uniforms(&self) -> &[Variable] {
        self.linked.as_ref().map_or(&[], |linked| &linked.uniforms)
    }
}

/// A context's hold on its program. The executable outlasts a later link that fails.
pub struct InUse {
    pub name: u32,
    pub executable: Arc<Executable>,
    group: Arc<ShareGroup>,
}

impl Drop for InUse {
    fn drop(&mut self) {
        lock(&self.group.es2.objects).release(self.name);
    }
}

/// The compiled shader of one stage of a program, or the log's line on why there is none.
fn compiled(
    objects: &mut Objects,
    shaders: [Option<u32>; 2],
    stage: Stage,
) -> Result<Arc<glsl::Shader>, String> {
    let shader = shaders[stage as usize].and_then(|name| objects.shader(name).ok());
    let shader = shader.ok_or_else(|| format!("error: no {stage} shader is attached\n"))?;
    shader.compiled.clone().ok_or_else(|| format!("error: the {stage} shader is not compiled\n"))
}

/// Where `glGetActiveAttrib` and `glGetActiveUniform` put a size, a type and a name.
type Description = (Out<i32>, Out<u32>, TextOut);

fn describe(active: &[Variable], index: u32, (size, kind, name): Description) -> Outcome {
    let count = active.len();
    let beyond = || refusal!(INVALID_VALUE, "2.10.4", "the index is {index}; {count} are active");
    let variable = active.get(index as usize).ok_or_else(beyond)?;
    name.write(variable.name.as_bytes())?;
    size.offer(variable.size as i32);
    kind.offer(variable.kind);
    Ok(())
}

fn longest_name(active: &[Variable]) -> Answer {
    room(active.iter().map(|variable| variable.name.len()).max().unwrap_or(0))
}

impl Context {
    pub fn create_program(&mut self) -> Outcome<u32> {
        Ok(self.objects().add(Body::Program(Program::default())))
    }

    pub fn is_program(&mut self, name: u32) -> Outcome<bool> {
        Ok(matches!(self.objects().body(name), Some(Body::Program(_))))
    }

    pub fn delete_program(&mut self, name: u32) -> Outcome {
        if name != 0 {
            let mut objects = self.objects();
            objects.program(name)?;
            objects.delete(name);
        }
        self.empty_bins();
        Ok(())
    }

    pub fn attach_shader(&mut self, name: u32, shader: u32) -> Outcome {
        let mut objects = self.objects();
        objects.program(name)?;
        let stage = objects.shader(shader)?.stage;
        let place = &mut objects.program(name)?.shaders[stage as usize];
        if let Some(old) = place {
            return Err(refusal!(INVALID_OPERATION, "2.10.3", "shader {old} has that stage"));
        }
        *place = Some(shader);
        objects.hold(shader);
        Ok(())
    }

    pub fn detach_shader(&mut self, name: u32, shader: u32) -> Outcome {
        let mut objects = self.objects();
        objects.program(name)?;
        let stage = objects.shader(shader)?.stage;
        let old = objects.program(name)?.shaders[stage as usize].take_if(|old| *old == shader);
        require!(old.is_some(), INVALID_OPERATION, "2.10.3", "shader {shader} is not attached");
        objects.release(shader);
        Ok(())
    }

    pub fn bind_attrib_location(&mut self, name: u32, index: u32, attribute: In<u8>) -> Outcome {
        attributes::numbered(&mut self.attributes, index)?;
        let mut objects = self.objects();
        let (program, attribute) = (objects.program(name)?, attribute.text(None)?);
        let reserved = attribute.starts_with(b"gl_");
        require!(!reserved, INVALID_OPERATION, "2.10.4", "names that start with gl_ are reserved");
        program.bindings.insert(attribute.to_vec(), index);
        Ok(())
    }

    pub fn link_program(&mut self, name: u32) -> Outcome {
        let mut objects = self.objects();
        let (shaders, bindings) =
            objects.program(name).map(|it| (it.shaders, it.bindings.clone()))?;
        let [vertex, fragment] =
            [Stage::Vertex, Stage::Fragment].map(|stage| compiled(&mut objects, shaders, stage));
        // Other contexts go on while this one links.
        drop(objects);
        let link = || {
            let pair = glsl::link(&*vertex?, &*fragment?).map_err(|log| log.to_string())?;
            let warnings = pair.log().to_string();
            let executable = Executable::new(&self.driver, &self.group.es2.bin, &pair, &bindings)
                .map_err(|error| format!("{warnings}{error}"))?;
            Ok((Some(Arc::new(executable)), warnings))
        };
        let (linked, log) = link().unwrap_or_else(|log| (None, log));
        if let (Some(linked), Some(current)) = (&linked, &mut self.program)
            && current.name == name
        {
            self.driver.use_program(Some(linked.host.name));
            current.executable = linked.clone();
        }
        let mut objects = self.objects();
        let program = objects.program(name)?;
        (program.linked, program.log, program.validated) = (linked, log, false);
        self.empty_bins();
        Ok(())
    }

    pub fn use_program(&mut self, name: u32) -> Outcome {
        let hold = || {
            let mut objects = self.objects();
            let executable = objects.program(name)?.executable()?.clone();
            objects.hold(name);
            Ok(InUse { name, executable, group: self.group.clone() })
        };
        self.program = (name != 0).then(hold).transpose()?;
        self.driver.use_program(self.program.as_ref().map(|it| it.executable.host.name));
        Ok(())
    }

    pub fn validate_program(&mut self, name: u32) -> Outcome {
        let mut objects = self.objects();
        let program = objects.program(name)?;
        let fault = match &program.linked {
            None => Some("error: the program is not linked\n".to_owned()),
            Some(linked) => (linked.unit_of_two_types())
                .map(|unit| format!("error: samplers of two types use texture unit {unit}\n")),
        };
        program.validated = fault.is_none();
        // Why a link failed says more than that it did.
        if program.linked.is_some() || program.log.is_empty() {
            program.log = fault.unwrap_or_default();
        }
        Ok(())
    }

    pub fn get_program(&mut self, name: u32, parameter: u32, to: Out<i32>) -> Outcome {
        let mut objects = self.objects();
        let deleted = objects.is_deleted(name);
        let program = objects.program(name)?;
        let count = |count: usize| Answer::quantity(count as u32);
        let answer = match parameter {
            gl::DELETE_STATUS => Answer::quantity(deleted),
            gl::LINK_STATUS => Answer::quantity(program.linked.is_some()),
            gl::VALIDATE_STATUS => Answer::quantity(program.validated),
            gl::INFO_LOG_LENGTH => room(program.log.len()),
            gl::ATTACHED_SHADERS => count(program.shaders.iter().flatten().count()),
            gl::ACTIVE_ATTRIBUTES => count(program.attributes().len()),
            gl::ACTIVE_ATTRIBUTE_MAX_LENGTH => longest_name(program.attributes()),
            gl::ACTIVE_UNIFORMS => count(program.uniforms().len()),
            gl::ACTIVE_UNIFORM_MAX_LENGTH => longest_name(program.uniforms()),
            _ => return Err(not_among(parameter, &[], "a parameter of a program", "6.1.8")),
        };
        answer.give(to)
    }

    pub fn get_program_info_log(&mut self, name: u32, to: TextOut) -> Outcome {
        to.write(self.objects().program(name)?.log.as_bytes())
    }

    pub fn get_attached_shaders(
        &mut self,
        name: u32,
        most: i32,
        count: Out<i32>,
        to: Out<u32>,
    ) -> Outcome {
        let shaders = self.objects().program(name)?.shaders.into_iter().flatten();
        let shaders: Vec<_> = shaders.take(size(most, "count")?).collect();
        to.write(shaders.iter().copied())?;
        count.offer(shaders.len() as i32);
        Ok(())
    }

    pub fn get_active_attrib(&mut self, name: u32, index: u32, to: Description) -> Outcome {
        describe(self.objects().program(name)?.attributes(), index, to)
    }

    pub fn get_active_uniform(&mut self, name: u32, index: u32, to: Description) -> Outcome {
        describe(self.objects().program(name)?.uniforms(), index, to)
    }

    pub fn get_attrib_location(&mut self, name: u32, attribute: In<u8>) -> Outcome<Location> {
        let mut objects = self.objects();
        let linked = objects.program(name)?.executable()?;
        Ok(Location::of(&linked.attributes, attribute.text(None)?))
    }

    pub fn get_uniform_location(&mut self, name: u32, uniform: In<u8>) -> Outcome<Location> {
        let mut objects = self.objects();
        let linked = objects.program(name)?.executable()?;
        Ok(Location::of(&linked.uniforms, uniform.text(None)?))
    }
}

/// A `GLint` that is -1 when there is no answer, as after a refusal.
#[repr(transparent)]
pub struct Location(i32);

impl Default for Location {
    fn default() -> Self {
        Self(-1)
    }
}

impl Location {
    fn of(active: &[Variable], name: &[u8]) -> Self {
        let found = active.iter().find_map(|variable| variable.locate(name));
        found.map(|location| Self(location as i32)).unwrap_or_default()
    }
}
