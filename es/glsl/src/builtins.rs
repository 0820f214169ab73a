//! The built-in functions (chapter 8, and the two extensions): signatures, and values on constants.

use crate::constant::{Constant, spread};
use crate::options::{Extension, Stage};
use crate::types::{Base, Sampler, Scalar, Type};

/// A type in a signature. All those of variable size have the same size in one call.
#[derive(Clone, Copy)]
enum Pattern {
    /// `genType`: a float or a vector of floats.
    Gen,
    /// A vector of 2 to 4 components.
    Any(Scalar),
    Mat,
    Is(Type),
}
use Pattern::{Any, Gen, Is, Mat};

const FLOAT: Pattern = Is(Type::FLOAT);
const VEC2: Pattern = Is(Type::vector(Scalar::Float, 2));
const VEC3: Pattern = Is(Type::vector(Scalar::Float, 3));
const VEC4: Pattern = Is(Type::vector(Scalar::Float, 4));
const VEC: Pattern = Any(Scalar::Float);
const IVEC: Pattern = Any(Scalar::Int);
const BVEC: Pattern = Any(Scalar::Bool);
const FLAT: Pattern = Is(Type::of(Base::Sampler(Sampler::Flat)));
const CUBE: Pattern = Is(Type::of(Base::Sampler(Sampler::Cube)));
const VOLUME: Pattern = Is(Type::of(Base::Sampler(Sampler::Volume)));

impl Pattern {
    fn sized(self, size: usize) -> Option<Type> {
        match self {
            Gen => Some(Type::vector(Scalar::Float, size)),
            Any(scalar) => (size > 1).then_some(Type::vector(scalar, size)),
            Mat => (size > 1).then_some(Type::of(Base::Matrix(size))),
            Is(ty) => Some(ty),
        }
    }
}

type Forms = &'static [&'static [Pattern]];

#[derive(Clone, Copy)]
enum Rule {
    /// Computes one component from that component of each argument.
    Each(fn(&[f64]) -> f64),
    /// Computes the result from whole arguments.
    Whole(fn(&[&[f64]]) -> Vec<f64>),
    /// A texture lookup. A fragment shader may add a bias to the arguments.
    Lookup,
    /// A texture lookup with a level of detail after the arguments, for vertex shaders.
    LodLookup,
    Derivative,
}
use Rule::{Derivative, Each, LodLookup, Lookup, Whole};

pub(crate) struct Builtin {
    forms: Forms,
    result: Pattern,
    rule: Rule,
}

const ONE: Forms = &[&[Gen]];
const TWO: Forms = &[&[Gen, Gen]];
const TWO_OR_FLOAT: Forms = &[&[Gen, Gen], &[Gen, FLOAT]];
const ORDERED: Forms = &[&[VEC, VEC], &[IVEC, IVEC]];
const COMPARED: Forms = &[&[VEC, VEC], &[IVEC, IVEC], &[BVEC, BVEC]];
const PROJECTED: Forms = &[&[FLAT, VEC3], &[FLAT, VEC4]];

impl Builtin {
    pub fn named(name: &str) -> Option<Builtin> {
        #[rustfmt::skip]
        let (forms, result, rule): (Forms, Pattern, Rule) = match name {
            "radians" => (ONE, Gen, Each(|x| x[0].to_radians())),
            "degrees" => (ONE, Gen, Each(|x| x[0].to_degrees())),
            "sin" => (ONE, Gen, Each(|x| x[0].sin())),
            "cos" => (ONE, Gen, Each(|x| x[0].cos())),
            "tan" => (ONE, Gen, Each(|x| x[0].tan())),
            "asin" => (ONE, Gen, Each(|x| x[0].asin())),
            "acos" => (ONE, Gen, Each(|x| x[0].acos())),
            "atan" => (&[&[Gen], &[Gen, Gen]], Gen, Each(|x| x[0].atan2(*x.get(1).unwrap_or(&1.0)))),
            "pow" => (TWO, Gen, Each(|x| x[0].powf(x[1]))),
            "exp" => (ONE, Gen, Each(|x| x[0].exp())),
            "log" => (ONE, Gen, Each(|x| x[0].ln())),
            "exp2" => (ONE, Gen, Each(|x| x[0].exp2())),
            "log2" => (ONE, Gen, Each(|x| x[0].log2())),
            "sqrt" => (ONE, Gen, Each(|x| x[0].sqrt())),
            "inversesqrt" => (ONE, Gen, Each(|x| x[0].sqrt().recip())),
            "abs" => (ONE, Gen, Each(|x| x[0].abs())),
            "sign" => (ONE, Gen, Each(|x| f64::from(x[0] > 0.0) - f64::from(x[0] < 0.0))),
            "floor" => (ONE, Gen, Each(|x| x[0].floor())),
            "ceil" => (ONE, Gen, Each(|x| x[0].ceil())),
            "fract" => (ONE, Gen, Each(|x| x[0] - x[0].floor())),
            "mod" => (TWO_OR_FLOAT, Gen, Each(|x| x[0] - x[1] * (x[0] / x[1]).floor())),
            "min" => (TWO_OR_FLOAT, Gen, Each(|x| x[0].min(x[1]))),
            "max" => (TWO_OR_FLOAT, Gen, Each(|x| x[0].max(x[1]))),
            "clamp" => (&[&[Gen, Gen, Gen], &[Gen, FLOAT, FLOAT]], Gen, Each(|x| x[0].max(x[1]).min(x[2]))),
            "mix" => (&[&[Gen, Gen, Gen], &[Gen, Gen, FLOAT]], Gen, Each(mix)),
            "step" => (&[&[Gen, Gen], &[FLOAT, Gen]], Gen, Each(|x| f64::from(x[1] >= x[0]))),
            "smoothstep" => (&[&[Gen, Gen, Gen], &[FLOAT, FLOAT, Gen]], Gen, Each(smoothstep)),
            "length" => (ONE, FLOAT, Whole(|v| vec![length(v[0])])),
            "distance" => (TWO, FLOAT, Whole(|v| vec![length(&combine(1.0, v[0], -1.0, v[1]))])),
            "dot" => (TWO, FLOAT, Whole(|v| vec![dot(v[0], v[1])])),
            "cross" => (&[&[VEC3, VEC3]], VEC3, Whole(cross)),
            "normalize" => (ONE, Gen, Whole(|v| scale(length(v[0]).recip(), v[0]))),
            "faceforward" => (&[&[Gen, Gen, Gen]], Gen, Whole(faceforward)),
            "reflect" => (TWO, Gen, Whole(|v| combine(1.0, v[0], -2.0 * dot(v[0], v[1]), v[1]))),
            "refract" => (&[&[Gen, Gen, FLOAT]], Gen, Whole(refract)),
            "matrixCompMult" => (&[&[Mat, Mat]], Mat, Each(|x| x[0] * x[1])),
            "lessThan" => (ORDERED, BVEC, Each(|x| f64::from(x[0] < x[1]))),
            "lessThanEqual" => (ORDERED, BVEC, Each(|x| f64::from(x[0] <= x[1]))),
            "greaterThan" => (ORDERED, BVEC, Each(|x| f64::from(x[0] > x[1]))),
            "greaterThanEqual" => (ORDERED, BVEC, Each(|x| f64::from(x[0] >= x[1]))),
            "equal" => (COMPARED, BVEC, Each(|x| f64::from(x[0] == x[1]))),
            "notEqual" => (COMPARED, BVEC, Each(|x| f64::from(x[0] != x[1]))),
            "any" => (&[&[BVEC]], Is(Type::BOOL), Whole(|v| vec![v[0].iter().sum()])),
            "all" => (&[&[BVEC]], Is(Type::BOOL), Whole(|v| vec![v[0].iter().product()])),
            "not" => (&[&[BVEC]], BVEC, Each(|x| 1.0 - x[0])),
            "texture2D" => (&[&[FLAT, VEC2]], VEC4, Lookup),
            "texture2DLod" => (&[&[FLAT, VEC2]], VEC4, LodLookup),
            "texture2DProj" => (PROJECTED, VEC4, Lookup),
            "texture2DProjLod" => (PROJECTED, VEC4, LodLookup),
            "textureCube" => (&[&[CUBE, VEC3]], VEC4, Lookup),
            "textureCubeLod" => (&[&[CUBE, VEC3]], VEC4, LodLookup),
            "texture3D" => (&[&[VOLUME, VEC3]], VEC4, Lookup),
            "texture3DLod" => (&[&[VOLUME, VEC3]], VEC4, LodLookup),
            "texture3DProj" => (&[&[VOLUME, VEC4]], VEC4, Lookup),
            "texture3DProjLod" => (&[&[VOLUME, VEC4]], VEC4, LodLookup),
            "dFdx" | "dFdy" | "fwidth" => (ONE, Gen, Derivative),
            _ => return None,
        };
        Some(Builtin { forms, result, rule })
    }

    /// The extension that brings the function.
    pub fn extension(&self) -> Option<Extension> {
        match (self.rule, self.forms[0][0].sized(1).map(|ty| ty.base)) {
            (Derivative, _) => Some(Extension::Derivatives),
            (_, Some(Base::Sampler(Sampler::Volume))) => Some(Extension::Texture3d),
            _ => None,
        }
    }

    pub fn exists_in(&self, stage: Stage) -> bool {
        !matches!((self.rule, stage), (LodLookup, Stage::Fragment) | (Derivative, Stage::Vertex))
    }

    /// The type of a call, if a form has exactly these arguments.
    pub fn result(&self, stage: Stage, arguments: &[Type]) -> Option<Type> {
        let arguments = match (self.rule, stage, arguments) {
            (Lookup, Stage::Fragment, [lookup @ .., Type::FLOAT]) => lookup,
            (LodLookup, _, _) => arguments.strip_suffix(&[Type::FLOAT])?,
            _ => arguments,
        };
        let fits = |form: &[Pattern], size| {
            form.iter().map(|pattern| pattern.sized(size)).eq(arguments.iter().copied().map(Some))
        };
        self.result.sized((1..=4).find(|&size| self.forms.iter().any(|form| fits(form, size)))?)
    }

    /// The value of a call of type `result`. Texture lookups have none.
    pub fn evaluate(&self, result: Type, arguments: &[&[f64]]) -> Option<Constant> {
        let (scalar, count) = result.components()?;
        let across = |index| arguments.iter().map(|v| spread(v, index)).collect::<Vec<_>>();
        let components = match self.rule {
            Each(function) => (0..count).map(|index| function(&across(index))).collect(),
            Whole(function) => function(arguments),
            Derivative => vec![0.0; count],
            Lookup | LodLookup => return None,
        };
        Some(Constant::new(scalar, components))
    }
}

fn mix(x: &[f64]) -> f64 {
    x[0] * (1.0 - x[2]) + x[1] * x[2]
}

fn smoothstep(x: &[f64]) -> f64 {
    let t = ((x[2] - x[0]) / (x[1] - x[0])).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

fn length(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}

fn scale(s: f64, a: &[f64]) -> Vec<f64> {
    a.iter().map(|x| s * x).collect()
}

/// `s * a + t * b`
fn combine(s: f64, a: &[f64], t: f64, b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(x, y)| s * x + t * y).collect()
}

fn cross(v: &[&[f64]]) -> Vec<f64> {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| v[0][i] * v[1][j] - v[1][i] * v[0][j]).to_vec()
}

fn faceforward(v: &[&[f64]]) -> Vec<f64> {
    scale(if dot(v[2], v[1]) < 0.0 { 1.0 } else { -1.0 }, v[0])
}

fn refract(v: &[&[f64]]) -> Vec<f64> {
    let (incident, normal, eta) = (v[0], v[1], v[2][0]);
    let cosine = dot(normal, incident);
    let k = 1.0 - eta * eta * (1.0 - cosine * cosine);
    if k < 0.0 {
        return vec![0.0; incident.len()];
    }
    combine(eta, incident, -(eta * cosine + k.sqrt()), normal)
}
