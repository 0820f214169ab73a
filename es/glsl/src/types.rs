//! The types of the language (4.1), and precision (4.5).

use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Scalar {
    Float,
    Int,
    Bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sampler {
    Flat,
    Cube,
    Volume,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Base {
    Void,
    /// A scalar is a vector of size 1.
    Vector(Scalar, usize),
    Matrix(usize),
    Sampler(Sampler),
    /// An index into [`Structures`].
    Structure(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Type {
    pub base: Base,
    /// The size, if it is an array.
    pub array: Option<usize>,
}

const KEYWORDS: [(&str, Base); 19] = [
    ("void", Base::Void),
    ("float", Base::Vector(Scalar::Float, 1)),
    ("vec2", Base::Vector(Scalar::Float, 2)),
    ("vec3", Base::Vector(Scalar::Float, 3)),
    ("vec4", Base::Vector(Scalar::Float, 4)),
    ("int", Base::Vector(Scalar::Int, 1)),
    ("ivec2", Base::Vector(Scalar::Int, 2)),
    ("ivec3", Base::Vector(Scalar::Int, 3)),
    ("ivec4", Base::Vector(Scalar::Int, 4)),
    ("bool", Base::Vector(Scalar::Bool, 1)),
    ("bvec2", Base::Vector(Scalar::Bool, 2)),
    ("bvec3", Base::Vector(Scalar::Bool, 3)),
    ("bvec4", Base::Vector(Scalar::Bool, 4)),
    ("mat2", Base::Matrix(2)),
    ("mat3", Base::Matrix(3)),
    ("mat4", Base::Matrix(4)),
    ("sampler2D", Base::Sampler(Sampler::Flat)),
    ("samplerCube", Base::Sampler(Sampler::Cube)),
    ("sampler3D", Base::Sampler(Sampler::Volume)),
];

impl Type {
    pub const VOID: Type = Type::of(Base::Void);
    pub const FLOAT: Type = Type::vector(Scalar::Float, 1);
    pub const INT: Type = Type::vector(Scalar::Int, 1);
    pub const BOOL: Type = Type::vector(Scalar::Bool, 1);

    pub const fn of(base: Base) -> Type {
        Type { base, array: None }
    }

    pub const fn vector(scalar: Scalar, size: usize) -> Type {
        Type::of(Base::Vector(scalar, size))
    }

    pub fn named(word: &str) -> Option<Type> {
        KEYWORDS.iter().find(|(name, _)| *name == word).map(|&(_, base)| Type::of(base))
    }

    /// The keyword of the element type. Structures have none.
    pub fn keyword(self) -> &'static str {
        KEYWORDS.iter().find(|(_, base)| *base == self.base).map_or("struct", |(name, _)| name)
    }

    pub fn element(self) -> Type {
        Type::of(self.base)
    }

    /// The type and number of the components of a scalar, vector or matrix.
    pub fn components(self) -> Option<(Scalar, usize)> {
        match (self.base, self.array) {
            (Base::Vector(scalar, size), None) => Some((scalar, size)),
            (Base::Matrix(size), None) => Some((Scalar::Float, size * size)),
            _ => None,
        }
    }

    pub fn scalar(self) -> Option<Scalar> {
        self.components().map(|(scalar, _)| scalar)
    }

    pub fn is_numeric(self) -> bool {
        matches!(self.scalar(), Some(Scalar::Float | Scalar::Int))
    }

    /// The type whose `precision` statement governs this one, if it has a precision at all.
    pub fn precision_class(self) -> Option<Type> {
        match self.base {
            Base::Vector(Scalar::Float, _) | Base::Matrix(_) => Some(Type::FLOAT),
            Base::Vector(Scalar::Int, _) => Some(Type::INT),
            Base::Sampler(_) => Some(self.element()),
            _ => None,
        }
    }

    /// `[n]` for an array, and nothing otherwise.
    pub fn brackets(self) -> String {
        self.array.map(|size| format!("[{size}]")).unwrap_or_default()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Precision {
    Low,
    Medium,
    High,
}

impl Precision {
    pub fn named(word: &str) -> Option<Precision> {
        match word {
            "lowp" => Some(Precision::Low),
            "mediump" => Some(Precision::Medium),
            "highp" => Some(Precision::High),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Field {
    pub name: String,
    pub ty: Type,
    pub precision: Option<Precision>,
}

/// What a type holds at any depth.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Contents {
    pub array: bool,
    pub sampler: bool,
    pub components: usize,
    pub structure_levels: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Structure {
    /// Empty if it has none.
    pub name: String,
    pub host_name: String,
    pub fields: Vec<Field>,
    pub field_index: HashMap<String, usize>,
    contents: Contents,
}

/// A shader's structures, in order of definition: each refers only to earlier ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct Structures(pub Vec<Structure>);

impl Structures {
    pub fn define(&mut self, name: &str, host_name: String, fields: Vec<Field>) -> Type {
        let mut contents = Contents::default();
        for inner in fields.iter().map(|field| self.contents(field.ty)) {
            contents.array |= inner.array;
            contents.sampler |= inner.sampler;
            contents.components = contents.components.saturating_add(inner.components);
            contents.structure_levels = contents.structure_levels.max(inner.structure_levels + 1);
        }
        let field_index = fields.iter().map(|field| field.name.clone()).zip(0..).collect();
        self.0.push(Structure { name: name.to_owned(), host_name, fields, field_index, contents });
        Type::of(Base::Structure(self.0.len() - 1))
    }

    /// The definition of the type, or of its elements.
    pub fn of(&self, ty: Type) -> Option<&Structure> {
        match ty.base {
            Base::Structure(index) => self.0.get(index),
            _ => None,
        }
    }

    pub fn contents(&self, ty: Type) -> Contents {
        let element = self.of(ty).map(|structure| structure.contents).unwrap_or(Contents {
            sampler: matches!(ty.base, Base::Sampler(_)),
            components: ty.element().components().map_or(1, |(_, count)| count),
            ..Contents::default()
        });
        Contents {
            array: element.array || ty.array.is_some(),
            components: element.components.saturating_mul(ty.array.unwrap_or(1)),
            ..element
        }
    }

    /// The type as the user wrote it.
    pub fn describe(&self, ty: Type) -> String {
        let named = self.of(ty).filter(|structure| !structure.name.is_empty());
        named.map_or(ty.keyword(), |structure| &structure.name).to_owned() + &ty.brackets()
    }

    /// The host's name for the type, or for its elements.
    pub fn host_name(&self, ty: Type) -> &str {
        self.of(ty).map_or(ty.keyword(), |structure| &structure.host_name)
    }
}
