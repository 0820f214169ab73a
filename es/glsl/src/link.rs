//! The rules that a pair of shaders must meet (4.2.4, 4.3.5, 4.6.4, 6.1).

use std::collections::HashMap;

use crate::log::{Log, Result, fail};
use crate::options::Stage;
use crate::shader::{Shader, Storage, Variable};
use crate::types::{Base, Field, Structures, Type};
use crate::{resources, writer};

/// An attribute that the vertex shader declares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attribute {
    /// The user's name for it.
    pub name: String,
    /// Its type as `glGetActiveAttrib` gives it.
    pub gl_type: u32,
    /// How many locations it takes: 1, or the columns of a matrix.
    pub locations: u32,
    /// Whether any expression names it. If none does, the text leaves it out.
    pub used: bool,
}

impl Attribute {
    fn of(variable: &Variable) -> Attribute {
        const GL_FLOAT: u32 = 0x1406;
        const GL_FLOAT_VEC2: u32 = 0x8B50;
        const GL_FLOAT_MAT2: u32 = 0x8B5A;
        let (gl_type, locations) = match variable.ty.base {
            Base::Matrix(size) => (GL_FLOAT_MAT2 + size as u32 - 2, size as u32),
            Base::Vector(_, size @ 2..) => (GL_FLOAT_VEC2 + size as u32 - 2, 1),
            _ => (GL_FLOAT, 1),
        };
        Attribute { name: variable.name.clone(), gl_type, locations, used: variable.used }
    }
}

/// The uniforms of one shader.
#[derive(Clone, Debug)]
struct Uniforms {
    types: HashMap<String, Type>,
    structures: Structures,
}

impl Uniforms {
    fn of(shader: &Shader) -> Uniforms {
        let types = shader.all(Storage::Uniform).map(|it| (it.name.clone(), it.ty)).collect();
        Uniforms { types, structures: shader.structures.clone() }
    }

    /// The declared type of the last name in a path.
    fn type_at(&self, path: &str) -> Option<Type> {
        let mut names = path.split('.').map(|step| step.split_once('[').map_or(step, |it| it.0));
        let first = *self.types.get(names.next()?)?;
        names.try_fold(first, |outer, name| {
            let Base::Structure(index) = outer.base else { return None };
            let structure = &self.structures.0[index];
            Some(structure.fields[*structure.field_index.get(name)?].ty)
        })
    }
}

/// A pair of shaders that link.
#[derive(Clone, Debug)]
pub struct Program {
    vertex: String,
    fragment: String,
    log: Log,
    attributes: Vec<Attribute>,
    uniforms: [Uniforms; 2],
}

impl Program {
    /// The GLSL 1.20 to give the host for one stage.
    pub fn text(&self, stage: Stage) -> &str {
        match stage {
            Stage::Vertex => &self.vertex,
            Stage::Fragment => &self.fragment,
        }
    }

    /// The warnings of the link.
    pub fn log(&self) -> &Log {
        &self.log
    }

    /// The attributes, in order of declaration.
    pub fn attributes(&self) -> &[Attribute] {
        &self.attributes
    }

    /// Whether a path such as `s[1].field` names a uniform array. OpenGL 2.1 need not say.
    pub fn is_array(&self, path: &str) -> bool {
        self.uniforms.iter().filter_map(|of| of.type_at(path)).any(|ty| ty.array.is_some())
    }
}

/// Checks that two shaders make a program. One that is not sure to fit the vertex shader's
/// [`Options`](crate::Options) gets a warning, and the host has the last word.
///
/// # Errors
///
/// The log, which ends with the first error found.
pub fn link(vertex: &Shader, fragment: &Shader) -> std::result::Result<Program, Log> {
    let mut log = Log::default();
    if let Err(error) = check(vertex, fragment, &mut log) {
        return Err(log.ending_with(error));
    }
    Ok(Program {
        vertex: writer::assemble(vertex, Some(fragment)),
        fragment: writer::assemble(fragment, Some(vertex)),
        log,
        attributes: vertex.all(Storage::Attribute).map(Attribute::of).collect(),
        uniforms: [vertex, fragment].map(Uniforms::of),
    })
}

fn check(vertex: &Shader, fragment: &Shader, log: &mut Log) -> Result<()> {
    check_complete(vertex, Stage::Vertex)?;
    check_complete(fragment, Stage::Fragment)?;
    check_varyings(vertex, fragment)?;
    check_special_invariance(vertex, fragment)?;
    check_uniforms(vertex, fragment, log)?;
    resources::check(vertex, fragment, log)
}

fn check_complete(shader: &Shader, stage: Stage) -> Result<()> {
    if shader.stage != stage {
        fail!(None, "a {} shader was given as the {stage} shader", shader.stage);
    }
    if !shader.has_main {
        fail!(None, "the {stage} shader does not define `main`");
    }
    if let Some(name) = &shader.missing_function {
        fail!(None, "the {stage} shader calls `{name}` but does not define it");
    }
    Ok(())
}

fn check_varyings(vertex: &Shader, fragment: &Shader) -> Result<()> {
    for input in fragment.all(Storage::Varying) {
        let name = &input.name;
        let Some(output) = vertex.declared(name, Storage::Varying) else {
            if input.used {
                fail!(
                    None,
                    "the varying `{name}` is read, but the vertex shader does not declare it"
                );
            }
            continue;
        };
        if output.ty != input.ty {
            fail!(None, "the varying {}", two_types((vertex, output), (fragment, input)));
        }
        if input.invariant != output.invariant && input.invariant != vertex.is_invariant(output) {
            fail!(None, "the varying `{name}` is invariant in only one of the shaders");
        }
    }
    Ok(())
}

fn check_special_invariance(vertex: &Shader, fragment: &Shader) -> Result<()> {
    let invariant =
        |shader: &Shader, name| shader.variable(name).is_some_and(|v| shader.is_invariant(v));
    for (input, output) in [("gl_FragCoord", "gl_Position"), ("gl_PointCoord", "gl_PointSize")] {
        if invariant(fragment, input) && !invariant(vertex, output) {
            fail!(None, "`{input}` can be invariant only if `{output}` is");
        }
    }
    Ok(())
}

fn check_uniforms(vertex: &Shader, fragment: &Shader, log: &mut Log) -> Result<()> {
    let shapes = Equivalence::new([vertex, fragment], false);
    let precisions = Equivalence::new([vertex, fragment], true);
    for second in fragment.all(Storage::Uniform) {
        let Some(first) = vertex.declared(&second.name, Storage::Uniform) else { continue };
        if !shapes.holds(first.ty, second.ty) {
            fail!(None, "the uniform {}", two_types((vertex, first), (fragment, second)));
        }
        if first.precision != second.precision || !precisions.holds(first.ty, second.ty) {
            let text =
                format!("the uniform `{}` has a different precision in each shader", first.name);
            if first.used && second.used {
                fail!(None, "{text}");
            }
            log.warn(None, text);
        }
    }
    Ok(())
}

fn two_types(vertex: (&Shader, &Variable), fragment: (&Shader, &Variable)) -> String {
    let name = &vertex.1.name;
    let [first, second] = [vertex, fragment].map(|(shader, v)| shader.structures.describe(v.ty));
    if first == second {
        return format!("`{name}` has the type `{first}`, which each shader defines differently");
    }
    format!("`{name}` is `{first}` in the vertex shader and `{second}` in the fragment shader")
}

/// Numbers the structures of both shaders so that those defined alike, at every depth, share a number.
struct Equivalence([Vec<usize>; 2]);

impl Equivalence {
    fn new(shaders: [&Shader; 2], with_precision: bool) -> Self {
        let mut seen = HashMap::new();
        Equivalence(shaders.map(|shader| {
            let mut numbers = Vec::new();
            for structure in &shader.structures.0 {
                let common = |field: &Field| Field {
                    name: field.name.clone(),
                    ty: renumber(field.ty, &numbers),
                    precision: field.precision.filter(|_| with_precision),
                };
                let fields: Vec<_> = structure.fields.iter().map(common).collect();
                let next = seen.len();
                numbers.push(*seen.entry((&structure.name, fields)).or_insert(next));
            }
            numbers
        }))
    }

    fn holds(&self, first: Type, second: Type) -> bool {
        renumber(first, &self.0[0]) == renumber(second, &self.0[1])
    }
}

fn renumber(ty: Type, numbers: &[usize]) -> Type {
    match ty.base {
        Base::Structure(index) => Type { base: Base::Structure(numbers[index]), ..ty },
        _ => ty,
    }
}
