//! Every reason for which a call is refused or ignored: its error, its requirement and its text.
//!
//! In a text, `%t` is the next value as a token, `%i` as a signed number, `%u` as an unsigned one,
//! `%x` in hexadecimal and `%f` as a float. `%a` is the list of tokens that SC allows.
//!
//! @relation(DR-DIAGNOSTIC, LLR-TOKEN-TYPES, scope=file)

use core::ffi::CStr;

use super::{Error, Outcome};
use crate::token as t;

pub(super) struct Reason {
    pub error: Option<Error>,
    pub requirement: &'static CStr,
    pub text: &'static str,
    pub allowed: &'static str,
}

const ENUM: Option<Error> = Some(Error::InvalidEnum);
const VALUE: Option<Error> = Some(Error::InvalidValue);
const OPERATION: Option<Error> = Some(Error::InvalidOperation);
const OVERFLOW: Option<Error> = Some(Error::StackOverflow);
const UNDERFLOW: Option<Error> = Some(Error::StackUnderflow);
const MEMORY: Option<Error> = Some(Error::OutOfMemory);
const IGNORED: Option<Error> = None;

macro_rules! rules {
    (kinds { $($kind:ident: $kind_error:ident, $kind_id:literal, $what:literal;)* }
     $($name:ident: $error:ident, $id:literal, $text:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Rule { $($kind,)* $($name,)* }

        impl Rule {
            pub(super) const ALL: &[Self] = &[$(Self::$kind,)* $(Self::$name,)*];
        }

        $(impl t::$kind {
            #[inline]
            pub(crate) fn decode(token: u32) -> Outcome<Self> {
                Self::from_token(token).ok_or(Rule::$kind.by(token))
            }
        })*

        static REASONS: [Reason; Rule::ALL.len()] = [
            $(Reason {
                error: $kind_error,
                requirement: $kind_id,
                text: concat!("%t is not ", $what, " that SC allows; use %a"),
                allowed: t::$kind::ALLOWED,
            },)*
            $(Reason { error: $error, requirement: $id, text: $text, allowed: "" },)*
        ];
    };
}

impl Rule {
    #[expect(clippy::indexing_slicing, reason = "the table has one row for each rule")]
    pub(super) fn reason(self) -> &'static Reason {
        &REASONS[self as usize]
    }
}

rules! {
    kinds {
        Primitive: ENUM, c"HLR-BEGIN-MODE", "a primitive";
        ClientArray: ENUM, c"HLR-ARRAY-ENABLE", "an array";
        ArrayPointer: ENUM, c"HLR-QUERY-STATE", "a pointer";
        Component: ENUM, c"HLR-ARRAY-FORMAT", "a colour type";
        IndexType: ENUM, c"HLR-DRAW-ELEMENTS", "an index type";
        MatrixMode: ENUM, c"HLR-MATRIX-MODE", "a matrix mode";
        Winding: ENUM, c"HLR-FRONT-FACE", "a winding";
        MaterialName: ENUM, c"HLR-MATERIAL", "a material property";
        MaterialColor: ENUM, c"HLR-MATERIAL", "a material colour";
        MaterialProperty: ENUM, c"HLR-MATERIAL", "a material query";
        Side: ENUM, c"HLR-MATERIAL", "a side";
        LightProperty: ENUM, c"HLR-LIGHT", "a light property";
        ShadeModel: ENUM, c"HLR-SHADE-MODEL", "a shade model";
        Face: ENUM, c"HLR-CULL", "a face";
        PixelStore: ENUM, c"HLR-PIXEL-STORE", "a storage mode";
        Format: ENUM, c"DR-TEX-FORMAT", "a texel format";
        InternalFormat: VALUE, c"DR-TEX-FORMAT", "an internal format";
        TextureParameter: ENUM, c"HLR-TEX-PARAMETER", "a texture parameter";
        MinFilter: ENUM, c"HLR-TEX-PARAMETER", "a minification filter";
        MagFilter: ENUM, c"HLR-TEX-PARAMETER", "a magnification filter";
        Wrap: ENUM, c"HLR-TEX-PARAMETER", "a wrap mode";
        TextureFunction: ENUM, c"HLR-TEX-ENV", "a texture function";
        AlphaFunc: ENUM, c"HLR-ALPHA-TEST", "an alpha test";
        StencilFunc: ENUM, c"HLR-STENCIL", "a stencil test";
        StencilOp: ENUM, c"HLR-STENCIL", "a stencil operation";
        DepthFunc: ENUM, c"HLR-DEPTH-TEST", "a depth test";
        HintTarget: ENUM, c"HLR-HINT", "a hint target";
        Hint: ENUM, c"HLR-HINT", "a hint";
        StringName: ENUM, c"HLR-QUERY-STRING", "a string";
        PaletteTarget: ENUM, c"HLR-PALETTE-DEFINE", "a palette target";
        PaletteFormat: ENUM, c"DR-PALETTE-FORMAT", "a palette format";
        PaletteParameter: ENUM, c"HLR-PALETTE-QUERY", "a palette parameter";
    }

    // Any command
    InsideBeginEnd: OPERATION, c"HLR-BEGIN-PAIR", "called between glBegin and glEnd; there SC allows \
        only vertices, colours, normals, texture coordinates, materials and glCallLists";
    NullPointer: VALUE, c"DR-NULL-POINTER", "the pointer is NULL; give the address of the data";
    Negative: VALUE, c"DR-NEGATIVE-SIZE", "%i is negative; use 0 or more";
    TooMany: VALUE, c"DR-SIZE-LIMIT", "%u elements are past the limit of %u";
    ShortSlice: VALUE, c"DR-RUST-INTERFACE", "the data has %u elements where %u are needed";
    HostOutOfMemory: MEMORY, c"DR-HOST-ERROR", "the host driver ran out of memory";
    HostRefusesTexture: VALUE, c"DR-HOST-REFUSAL", "the host driver cannot store this image of \
        texture %u; use a smaller one, or a format with fewer components";
    HostFault: IGNORED, c"DR-HOST-ERROR", "the host driver raised %t, which is a fault in glsc \
        or in the driver";

    // Chapter 2
    EndWithoutBegin: OPERATION, c"HLR-BEGIN-PAIR", "no glBegin came before it";
    StrayVertex: IGNORED, c"DR-STRAY-VERTEX", "a vertex belongs between glBegin and glEnd";
    Unit: ENUM, c"HLR-TEX-UNIT", "%t is not a texture unit; use GL_TEXTURE0 and up";
    UnitLimit: ENUM, c"DR-LIMIT-UNITS", "%t is past the limit of %u texture units";
    ArraySize: VALUE, c"HLR-ARRAY-FORMAT", "size %i is not one that SC allows; use 2 or 3 for \
        vertices, 3 or 4 for colours and 2 for texture coordinates";
    ArrayType: ENUM, c"HLR-ARRAY-FORMAT", "%t is not a type that SC allows here; use GL_FLOAT";
    ArrayStride: VALUE, c"HLR-ARRAY-FORMAT", "stride %i is not one that SC allows; pack each \
        array on its own and use 0";
    NullArray: OPERATION, c"DR-NULL-ARRAY", "%t is enabled and its pointer is NULL; set the \
        pointer or disable the array";
    FlatVolume: VALUE, c"HLR-ORTHO", "the planes at %f and %f enclose nothing; opposite planes \
        must be different numbers";
    FlatFrustum: VALUE, c"HLR-FRUSTUM", "the planes at %f and %f enclose nothing; opposite planes \
        must be different numbers";
    FrustumDepth: VALUE, c"HLR-FRUSTUM", "near is %f and far is %f; both must be above 0";
    StackFull: OVERFLOW, c"HLR-MATRIX-STACK", "the %t stack is at its limit of %u matrices";
    StackEmpty: UNDERFLOW, c"HLR-MATRIX-STACK", "the %t stack holds one matrix; pop only what \
        was pushed";
    Capability: ENUM, c"HLR-ENABLE", "%t is not a capability that SC allows; use GL_ALPHA_TEST, \
        GL_BLEND, GL_COLOR_MATERIAL, GL_CULL_FACE, GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0 and up, \
        GL_LINE_SMOOTH, GL_LINE_STIPPLE, GL_NORMALIZE, GL_POINT_SMOOTH, GL_POLYGON_OFFSET_FILL, \
        GL_POLYGON_STIPPLE, GL_RESCALE_NORMAL, GL_SCISSOR_TEST, GL_SHARED_TEXTURE_PALETTE_EXT, \
        GL_STENCIL_TEST, GL_TEXTURE_2D";
    MaterialFace: ENUM, c"HLR-MATERIAL", "%t is not a face that SC allows; use GL_FRONT_AND_BACK";
    MaterialScalar: ENUM, c"HLR-MATERIAL", "%t is not a single value; use GL_SHININESS, or \
        glMaterialfv for colours";
    Shininess: VALUE, c"HLR-MATERIAL", "shininess %f is out of range; use 0 to 128";
    Light: ENUM, c"HLR-LIGHT", "%t is not a light; use GL_LIGHT0 and up";
    LightLimit: ENUM, c"DR-LIMIT-LIGHTS", "%t is past the limit of %u lights";
    LocalLight: VALUE, c"DR-DIRECTIONAL-LIGHT", "the position's w is %f; SC has directional \
        lights only, so use 0";
    LightModel: ENUM, c"HLR-LIGHT-MODEL", "%t is not a light model parameter that SC allows; use \
        GL_LIGHT_MODEL_AMBIENT";

    // Chapter 3
    PointSize: VALUE, c"HLR-POINT", "size %f is out of range; use more than 0";
    LineWidth: VALUE, c"HLR-LINE", "width %f is out of range; use more than 0";
    Alignment: VALUE, c"HLR-PIXEL-STORE", "%i is not an alignment; use 1, 2, 4 or 8";
    DrawFormat: ENUM, c"HLR-DRAW-PIXELS", "%t is not one that SC allows; use GL_RGBA with \
        GL_UNSIGNED_BYTE";
    ImageSize: VALUE, c"DR-SIZE-LIMIT", "%u by %u pixels are past the limit of 32768 a side and \
        under 2 GiB in all";
    TextureTarget: ENUM, c"HLR-TEX-OBJECT", "%t is not a target that SC allows; use GL_TEXTURE_2D";
    TexelType: ENUM, c"HLR-TEX-IMAGE", "%t is not a type that SC allows; use GL_UNSIGNED_BYTE";
    Border: VALUE, c"HLR-TEX-IMAGE", "border %i is not one that SC allows; use 0, and \
        GL_CLAMP_TO_EDGE";
    Level: VALUE, c"DR-TEX-SIZE", "level %u is past the last, which is %u";
    Side2n: VALUE, c"DR-TEX-SIZE", "a side of %u is not a power of two from 1 to %u, the limit \
        at this level";
    FormatMismatch: OPERATION, c"DR-TEX-FORMAT", "format %t differs from the internal format; \
        SC converts no texels, so use %t";
    FormatFixed: OPERATION, c"HLR-TEX-FIXED", "%t differs from %t, which the first glTexImage2D \
        fixed; use another texture";
    SizeFixed: OPERATION, c"HLR-TEX-FIXED", "a side of %u differs from %u, which the texture's \
        earlier images give for this level; use another texture";
    LevelUndefined: OPERATION, c"HLR-TEX-SUB-IMAGE", "level %u has no image; call glTexImage2D \
        first";
    SubImage: VALUE, c"HLR-TEX-SUB-IMAGE", "the area reaches to %u, past a side of %u";
    TextureLimit: MEMORY, c"DR-LIMIT-TEXTURES", "%u more would pass the limit of %u textures";
    IndexMemory: MEMORY, c"DR-LIMIT-INDEX-MEMORY", "%u more bytes of indices would pass the \
        limit of %u";
    EnvTarget: ENUM, c"HLR-TEX-ENV", "%t is not a target that SC allows; use GL_TEXTURE_ENV";
    EnvName: ENUM, c"HLR-TEX-ENV", "%t is not one that SC allows here; use GL_TEXTURE_ENV_MODE \
        with the integer commands and GL_TEXTURE_ENV_COLOR with the float ones";
    NoEnvAdd: OPERATION, c"DR-STANDIN-ADD", "this host cannot draw GL_ADD: it lacks \
        GL_EXT_texture_env_add, GL_ARB_texture_env_add and OpenGL 1.3";

    // Chapter 4
    BlendPair: ENUM, c"HLR-BLEND", "(%t, %t) is not a pair that SC allows; use (GL_SRC_ALPHA, \
        GL_ONE_MINUS_SRC_ALPHA), (GL_SRC_ALPHA_SATURATE, GL_ONE) or (GL_ONE, GL_ZERO)";
    ClearMask: VALUE, c"HLR-CLEAR", "mask %x has a bit that SC does not allow; use \
        GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT";
    ReadFormat: ENUM, c"HLR-READ-PIXELS", "%t is not one that SC allows; use GL_RGBA with \
        GL_UNSIGNED_BYTE";
    CopyBuffer: ENUM, c"HLR-COPY-PIXELS", "%t is not a buffer that SC copies; use GL_COLOR";

    // Chapter 5
    ListZero: VALUE, c"HLR-LIST-DEFINE", "0 is not a list's name; use 1 or more";
    ListMode: ENUM, c"HLR-LIST-DEFINE", "%t is not a mode that SC allows; use GL_COMPILE, then \
        glCallLists";
    ListOpen: OPERATION, c"HLR-LIST-DEFINE", "list %u is still being compiled; call glEndList \
        first";
    NoListOpen: OPERATION, c"HLR-LIST-DEFINE", "no glNewList came before it";
    OffsetType: ENUM, c"HLR-LIST-CALL", "%t is not an offset type that SC allows; use \
        GL_UNSIGNED_BYTE, GL_UNSIGNED_INT";
    ListLimit: MEMORY, c"DR-LIMIT-LISTS", "%u more would pass the limit of %u lists";
    ListMemory: MEMORY, c"DR-LIMIT-LIST-MEMORY", "list %u does not fit in the limit of %u bytes \
        for lists; it keeps what it held";
    Nesting: IGNORED, c"DR-LIMIT-NESTING", "the call is past the limit of %u nested lists";
    Commands: MEMORY, c"DR-LIMIT-COMMANDS", "the lists were stopped at the limit of %u commands";
    Work: MEMORY, c"DR-LIMIT-WORK", "the lists were stopped at the limit of %u units of work";

    // Chapters 6 and 7
    Parameter: ENUM, c"HLR-QUERY-STATE", "%t is not state that SC lets this command query; see \
        the tables in section 6.2";
    PaletteType: ENUM, c"DR-PALETTE-FORMAT", "%t is not a type that SC allows; use \
        GL_UNSIGNED_BYTE";
    PaletteWidth: VALUE, c"HLR-PALETTE-DEFINE", "width %i is not a power of two from 1 to 256";
    NoSharedPalette: ENUM, c"HLR-PALETTE-SHARED", "this context was made without \
        GL_EXT_shared_texture_palette; use each texture's own palette";
}
