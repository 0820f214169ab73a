//! The words that cannot be names (3.7).

use crate::types::{Precision, Type};

pub(crate) fn is_keyword(word: &str) -> bool {
    #[rustfmt::skip]
    let grammar = matches!(
        word,
        "attribute" | "const" | "uniform" | "varying" | "invariant" | "precision" | "struct"
            | "in" | "out" | "inout" | "true" | "false" | "if" | "else" | "for" | "while" | "do"
            | "break" | "continue" | "return" | "discard"
    );
    grammar || Precision::named(word).is_some() || Type::named(word).is_some()
}

/// `sampler3D` is reserved too, unless its extension is enabled: the parser sees to that.
pub(crate) fn is_reserved(word: &str) -> bool {
    #[rustfmt::skip]
    let listed = matches!(
        word,
        "asm" | "cast" | "class" | "default" | "double" | "dvec2" | "dvec3" | "dvec4" | "enum"
            | "extern" | "external" | "fixed" | "flat" | "fvec2" | "fvec3" | "fvec4" | "goto"
            | "half" | "hvec2" | "hvec3" | "hvec4" | "inline" | "input" | "interface" | "long"
            | "namespace" | "noinline" | "output" | "packed" | "public" | "sampler1D"
            | "sampler1DShadow" | "sampler2DRect" | "sampler2DRectShadow" | "sampler2DShadow"
            | "sampler3DRect" | "short" | "sizeof" | "static" | "superp" | "switch" | "template"
            | "this" | "typedef" | "union" | "unsigned" | "using" | "volatile"
    );
    listed || word.contains("__")
}

pub(crate) fn is_reserved_operator(symbol: &str) -> bool {
    matches!(
        symbol,
        "%" | "~" | "&" | "|" | "^" | "<<" | ">>" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>="
    )
}
