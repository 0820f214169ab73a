//! The values of constant expressions (5.10), and arithmetic on them.

use crate::types::{Base, Scalar, Type};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Constant {
    /// The components of a scalar, vector or matrix, by columns. `f64` holds every float, int and
    /// bool exactly.
    Components(Vec<f64>),
    /// An index into the writer's table of structure values, where equal values share an entry.
    Structure(usize),
}

impl Constant {
    /// Converts each number to `scalar`, as a constructor does (5.4.1). No GLSL literal is infinite
    /// or NaN, so overflow gives the largest float (4.5.2) and an undefined result gives 0.
    pub fn new(scalar: Scalar, numbers: impl IntoIterator<Item = f64>) -> Constant {
        let convert = |number: f64| match scalar {
            _ if number.is_nan() => 0.0,
            // Adding 0 turns -0 into 0, so that equal values have equal text.
            Scalar::Float => f64::from((number as f32).clamp(f32::MIN, f32::MAX)) + 0.0,
            Scalar::Int => f64::from(number as i32),
            Scalar::Bool => f64::from(number != 0.0),
        };
        Constant::Components(numbers.into_iter().map(convert).collect())
    }

    pub fn truth(value: bool) -> Constant {
        Constant::Components(vec![f64::from(value)])
    }

    /// Empty for a structure.
    pub fn components(&self) -> &[f64] {
        match self {
            Constant::Components(components) => components,
            Constant::Structure(_) => &[],
        }
    }

    pub fn first(&self) -> f64 {
        self.components().first().copied().unwrap_or_default()
    }
}

/// Component `index`, where a scalar stands for a vector of any size.
pub(crate) fn spread(components: &[f64], index: usize) -> f64 {
    components[index % components.len()]
}

/// One of `+ - * /` on each pair of components.
pub(crate) fn componentwise(operator: &str, scalar: Scalar, a: &[f64], b: &[f64]) -> Constant {
    let apply = |x: f64, y: f64| match (operator, scalar) {
        // Integers wrap, as they do when the host computes the same expression.
        ("+", Scalar::Int) => f64::from((x as i32).wrapping_add(y as i32)),
        ("-", Scalar::Int) => f64::from((x as i32).wrapping_sub(y as i32)),
        ("*", Scalar::Int) => f64::from((x as i32).wrapping_mul(y as i32)),
        ("+", _) => x + y,
        ("-", _) => x - y,
        ("*", _) => x * y,
        _ => x / y,
    };
    Constant::new(scalar, (0..a.len().max(b.len())).map(|i| apply(spread(a, i), spread(b, i))))
}

/// The linear-algebraic product (5.11), where `a` has `inner` columns and `b` has `inner` rows.
pub(crate) fn product(inner: usize, a: &[f64], b: &[f64]) -> Constant {
    let rows = a.len() / inner;
    let cells = b.chunks(inner).flat_map(|column| {
        (0..rows).map(move |row| (0..inner).map(|k| a[k * rows + row] * column[k]).sum())
    });
    Constant::new(Scalar::Float, cells)
}

/// A scalar, vector or matrix made from arguments that suit it (5.4.2).
pub(crate) fn construct(ty: Type, arguments: &[(Type, &Constant)]) -> Option<Constant> {
    let (scalar, count) = ty.components()?;
    let given: Vec<f64> =
        arguments.iter().flat_map(|(_, value)| value.components()).copied().collect();
    let component = |index: usize| match (ty.base, arguments[0].0.base) {
        (Base::Matrix(size), Base::Matrix(from)) => match (index / size, index % size) {
            (column, row) if column < from && row < from => given[column * from + row],
            (column, row) => f64::from(column == row),
        },
        (Base::Matrix(size), _) if given.len() == 1 && index / size != index % size => 0.0,
        _ => spread(&given, index),
    };
    Some(Constant::new(scalar, (0..count).map(component)))
}
