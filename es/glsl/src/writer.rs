//! Writes GLSL 1.20.
//!
//! The two languages share their operators and precedence, so an expression is written token by
//! token as it is parsed. When one proves constant, its text is replaced by its value: the host is
//! never asked to fold anything. Structures and interface variables move to the top of the shader.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::constant::Constant;
use crate::names;
use crate::options::Stage;
use crate::shader::{Shader, Storage, Variable};
use crate::types::{Field, Scalar, Structures, Type};

/// Deeper lines are indented no further, so that the text grows only in step with the source.
const DEEPEST_INDENT: usize = 8;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Bracket {
    Close,
    Open,
}

#[derive(Default)]
pub(crate) struct Writer {
    definitions: String,
    body: String,
    /// Text to add to the body at the end, so that positions in it stay valid.
    insertions: Vec<(usize, Bracket)>,
    pinned_types: HashSet<String>,
    depth: usize,
    structure_names: HashSet<String>,
    /// The fields of each constant structure. The text names these values, since written out they
    /// could double in size with each declaration.
    structure_values: Vec<Vec<Constant>>,
    structure_value_index: HashMap<String, usize>,
}

impl Writer {
    /// The definitions, and the body.
    pub fn finish(mut self) -> (String, String) {
        self.insertions.sort_unstable();
        let (mut body, mut done) = (String::new(), 0);
        for (position, bracket) in self.insertions {
            body += &self.body[done..position];
            // Two pairs, since an index can be a sequence, whose comma must not part arguments.
            body.extend(if bracket == Bracket::Open { [names::PIN, "(("] } else { ["))", ""] });
            done = position;
        }
        (self.definitions, body + &self.body[done..])
    }

    pub fn size(&self) -> usize {
        self.definitions.len() + self.body.len()
    }

    pub fn position(&self) -> usize {
        self.body.len()
    }

    pub fn put(&mut self, text: &str) {
        self.body.push_str(text);
    }

    pub fn prefix(&mut self, operator: &str) {
        if self.body.ends_with(['+', '-']) {
            self.put(" ");
        }
        self.put(operator);
    }

    pub fn infix(&mut self, operator: &str) {
        self.body.extend([if operator == "," { "" } else { " " }, operator, " "]);
    }

    pub fn new_line(&mut self) {
        self.put("\n");
        self.body.extend(std::iter::repeat_n("  ", self.depth.min(DEEPEST_INDENT)));
    }

    pub fn open_block(&mut self) {
        self.put(" {");
        self.depth += 1;
    }

    pub fn close_block(&mut self) {
        self.depth -= 1;
        self.new_line();
        self.put("}");
    }

    /// Takes back what was written from `start` on.
    pub fn erase(&mut self, start: usize) {
        self.body.truncate(start);
    }

    /// Turns the call at `start`, written as a user's function, into one of the built-in it overloads.
    pub fn call_builtin_instead(&mut self, start: usize) {
        let length = names::FUNCTION.len();
        self.body.replace_range(start..start + length, &" ".repeat(length));
    }

    /// Passes the expression at `text`, which is not constant, through a function that returns it.
    pub fn pin(&mut self, type_name: &str, text: Range<usize>) {
        if self.pinned_types.insert(type_name.to_owned()) {
            self.definitions +=
                &format!("{type_name} {}({type_name} x) {{ return x; }}\n", names::PIN);
        }
        self.insertions.extend([(text.start, Bracket::Open), (text.end, Bracket::Close)]);
    }

    pub fn constant(&mut self, ty: Type, value: &Constant) {
        self.put(&literal(ty, value));
    }

    /// Defines a structure, and gives its name: `name`, or one made from its fields.
    pub fn structure(
        &mut self,
        all: &Structures,
        name: Option<String>,
        fields: &[Field],
    ) -> String {
        let declare = |field: &Field| declaration(all, field.ty, &names::field(&field.name));
        let fields: String = fields.iter().map(|field| format!(" {};", declare(field))).collect();
        let name = name.unwrap_or_else(|| names::anonymous(&fields));
        if self.structure_names.insert(name.clone()) {
            self.definitions += &format!("struct {name} {{{fields} }};\n");
        }
        name
    }

    pub fn structure_value(&mut self, type_name: &str, fields: &[(Type, &Constant)]) -> Constant {
        let literals: Vec<_> = fields.iter().map(|&(ty, value)| literal(ty, value)).collect();
        let value = format!("{type_name}({})", literals.join(", "));
        let index = self.structure_value_index.entry(value).or_insert_with_key(|value| {
            let index = self.structure_values.len();
            self.structure_values.push(fields.iter().map(|&(_, field)| field.clone()).collect());
            self.definitions +=
                &format!("const {type_name} {} = {value};\n", names::constant(index));
            index
        });
        Constant::Structure(*index)
    }

    pub fn field_value(&self, structure: &Constant, field: usize) -> Option<Constant> {
        match structure {
            Constant::Structure(index) => Some(self.structure_values[*index][field].clone()),
            Constant::Components(_) => None,
        }
    }
}

pub(crate) fn declaration(structures: &Structures, ty: Type, name: &str) -> String {
    format!("{} {name}{}", structures.host_name(ty), ty.brackets())
}

/// Text for a value that can stand wherever a name can.
fn literal(ty: Type, value: &Constant) -> String {
    let number = |&number: &f64| match ty.scalar() {
        Some(Scalar::Bool) => (number != 0.0).to_string(),
        // The literal 2147483648 is out of range.
        Some(Scalar::Int) if number == f64::from(i32::MIN) => format!("{} - 1", i32::MIN + 1),
        Some(Scalar::Int) => (number as i32).to_string(),
        // The shortest text that reads back exactly. It always has a point or an exponent.
        _ => format!("{:?}", number as f32),
    };
    match (value, value.components()) {
        (Constant::Structure(index), _) => names::constant(*index),
        (_, [scalar]) if *scalar < 0.0 => format!("({})", number(scalar)),
        (_, [scalar]) => number(scalar),
        (_, all) => {
            format!("{}({})", ty.keyword(), all.iter().map(number).collect::<Vec<_>>().join(", "))
        }
    }
}

/// The whole text of a shader, to be linked with `partner`.
pub(crate) fn assemble(shader: &Shader, partner: Option<&Shader>) -> String {
    let mut text = format!("#version 120\n{}", shader.definitions);
    let (mut before, mut after) = (String::new(), String::new());
    for variable in &shader.interface {
        let name = names::shared(&variable.name);
        let declared = || declaration(&shader.structures, variable.ty, &name);
        match (variable.storage, &*name) {
            (Storage::Varying, _) => {
                let Some(invariant) = varying_invariance(shader, variable, partner) else {
                    continue;
                };
                let qualifier = if invariant { "invariant " } else { "" };
                text += &format!("{qualifier}varying {};\n", declared());
                if shader.stage == Stage::Vertex {
                    before += &first_write(&name, variable.ty);
                }
            }
            (_, "gl_Position") => before += &first_write(&name, variable.ty),
            _ if !variable.used => continue,
            (_, "gl_FragData") => {
                text += &format!("vec4 {}[1];\n", names::FRAG_DATA);
                if variable.written {
                    after += &format!("  gl_FragData[0] = {}[0];\n", names::FRAG_DATA);
                }
            }
            (Storage::Attribute, _) => text += &format!("attribute {};\n", declared()),
            (Storage::Uniform, _) if name != variable.name => {
                text += &format!("uniform {};\n", declared())
            }
            _ => {}
        }
        // GLSL 1.20 has invariance only for what leaves the vertex shader.
        if matches!(&*name, "gl_Position" | "gl_PointSize") && shader.is_invariant(variable) {
            text += &format!("invariant {name};\n");
        }
    }
    text += &shader.body;
    if shader.has_main {
        text += &format!("\nvoid main() {{\n{before}  {}main();\n{after}}}", names::FUNCTION);
    }
    text + "\n"
}

/// Whether to declare a varying invariant, or `None` to leave it out. The vertex shader decides for
/// both, since the host wants them to agree and does not count the pragma.
fn varying_invariance(shader: &Shader, own: &Variable, partner: Option<&Shader>) -> Option<bool> {
    let other = partner.and_then(|partner| partner.declared(&own.name, Storage::Varying));
    match (shader.stage, partner.zip(other)) {
        (Stage::Fragment, Some((vertex, output))) => own.used.then(|| vertex.is_invariant(output)),
        (Stage::Vertex, Some((_, input))) if input.used => Some(shader.is_invariant(own)),
        _ => own.used.then(|| shader.is_invariant(own)),
    }
}

/// ES lets an output go unwritten. GLSL 1.20 refuses to link that, so each gets a write, which the
/// host drops if the shader has its own.
fn first_write(name: &str, ty: Type) -> String {
    let element = if ty.array.is_some() { "[0]" } else { "" };
    format!("  {name}{element} = {}(0.0);\n", ty.keyword())
}
