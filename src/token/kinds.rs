//! The tokens that each parameter accepts, in the order of the specification's tables.
//!
//! @relation(LLR-TOKEN-TYPES, scope=file)

token_kinds! {
    /// What a run of vertices draws.
    pub enum Primitive {
        Points = POINTS, Lines = LINES, LineLoop = LINE_LOOP, LineStrip = LINE_STRIP,
        Triangles = TRIANGLES, TriangleStrip = TRIANGLE_STRIP, TriangleFan = TRIANGLE_FAN,
    }
    /// A vertex array.
    pub(crate) enum ClientArray {
        Vertex = VERTEX_ARRAY, Normal = NORMAL_ARRAY, Color = COLOR_ARRAY,
        TexCoord = TEXTURE_COORD_ARRAY,
    }
    /// The address of a vertex array.
    pub(crate) enum ArrayPointer {
        Vertex = VERTEX_ARRAY_POINTER, Normal = NORMAL_ARRAY_POINTER, Color = COLOR_ARRAY_POINTER,
        TexCoord = TEXTURE_COORD_ARRAY_POINTER,
    }
    /// The type of an array's components. Only colours may be bytes.
    pub(crate) enum Component { Float = FLOAT, Byte = UNSIGNED_BYTE }
    /// The type of vertex indices and list offsets.
    pub(crate) enum IndexType { Byte = UNSIGNED_BYTE, Int = UNSIGNED_INT }
    /// A matrix stack.
    pub enum MatrixMode { Modelview = MODELVIEW, Projection = PROJECTION }
    /// What can be enabled and disabled. Lights past the context's limit are refused.
    pub enum Capability {
        Normalize = NORMALIZE, RescaleNormal = RESCALE_NORMAL, Lighting = LIGHTING,
        ColorMaterial = COLOR_MATERIAL, Light0 = LIGHT0, Light1 = LIGHT1, Light2 = LIGHT2,
        Light3 = LIGHT3, Light4 = LIGHT4, Light5 = LIGHT5, Light6 = LIGHT6, Light7 = LIGHT7,
        PointSmooth = POINT_SMOOTH, LineSmooth = LINE_SMOOTH, LineStipple = LINE_STIPPLE,
        CullFace = CULL_FACE, PolygonStipple = POLYGON_STIPPLE,
        PolygonOffsetFill = POLYGON_OFFSET_FILL, Texture2d = TEXTURE_2D,
        SharedTexturePalette = SHARED_TEXTURE_PALETTE_EXT, ScissorTest = SCISSOR_TEST,
        AlphaTest = ALPHA_TEST, StencilTest = STENCIL_TEST, DepthTest = DEPTH_TEST, Blend = BLEND,
    }
    /// The order of a front face's vertices.
    pub enum Winding { Clockwise = CW, Counterclockwise = CCW }
    /// A material's colour, or its shininess, as `glMaterialfv` names them.
    pub(crate) enum MaterialName {
        Ambient = AMBIENT, Diffuse = DIFFUSE, Specular = SPECULAR, Emission = EMISSION,
        AmbientAndDiffuse = AMBIENT_AND_DIFFUSE, Shininess = SHININESS,
    }
    /// A material colour to set.
    pub enum MaterialColor {
        Ambient = AMBIENT, Diffuse = DIFFUSE, Specular = SPECULAR, Emission = EMISSION,
        AmbientAndDiffuse = AMBIENT_AND_DIFFUSE,
    }
    /// A material property to query.
    pub enum MaterialProperty {
        Ambient = AMBIENT, Diffuse = DIFFUSE, Specular = SPECULAR, Emission = EMISSION,
        Shininess = SHININESS,
    }
    /// One side of a polygon.
    pub(crate) enum Side { Front = FRONT, Back = BACK }
    /// A property of a light.
    pub enum LightProperty {
        Ambient = AMBIENT, Diffuse = DIFFUSE, Specular = SPECULAR, Position = POSITION,
    }
    /// How colour varies across a primitive.
    pub enum ShadeModel { Flat = FLAT, Smooth = SMOOTH }
    /// The faces to cull.
    pub enum Face { Front = FRONT, Back = BACK, FrontAndBack = FRONT_AND_BACK }
    /// A pixel storage mode.
    pub(crate) enum PixelStore { Pack = PACK_ALIGNMENT, Unpack = UNPACK_ALIGNMENT }
    /// The components of a texel, one byte each.
    pub enum Format {
        Alpha = ALPHA, Luminance = LUMINANCE, LuminanceAlpha = LUMINANCE_ALPHA, Rgb = RGB,
        Rgba = RGBA, ColorIndex = COLOR_INDEX,
    }
    /// A texture's internal format.
    pub(crate) enum InternalFormat {
        Alpha = ALPHA, Luminance = LUMINANCE, LuminanceAlpha = LUMINANCE_ALPHA, Rgb = RGB,
        Rgba = RGBA, ColorIndex8 = COLOR_INDEX8_EXT,
    }
    /// A parameter of a texture object.
    pub enum TextureParameter {
        MinFilter = TEXTURE_MIN_FILTER, MagFilter = TEXTURE_MAG_FILTER, WrapS = TEXTURE_WRAP_S,
        WrapT = TEXTURE_WRAP_T,
    }
    /// A minification filter.
    pub enum MinFilter {
        Nearest = NEAREST, Linear = LINEAR, NearestMipmapNearest = NEAREST_MIPMAP_NEAREST,
        LinearMipmapNearest = LINEAR_MIPMAP_NEAREST, NearestMipmapLinear = NEAREST_MIPMAP_LINEAR,
        LinearMipmapLinear = LINEAR_MIPMAP_LINEAR,
    }
    /// A magnification filter.
    pub enum MagFilter { Nearest = NEAREST, Linear = LINEAR }
    /// What a texture coordinate outside 0 to 1 samples.
    pub enum Wrap { Repeat = REPEAT, ClampToEdge = CLAMP_TO_EDGE }
    /// How a texel and a fragment combine.
    pub enum TextureFunction {
        Modulate = MODULATE, Replace = REPLACE, Decal = DECAL, Blend = BLEND, Add = ADD,
    }
    /// An alpha test.
    pub enum AlphaFunc { LessOrEqual = LEQUAL, Always = ALWAYS }
    /// A stencil test.
    pub enum StencilFunc {
        Never = NEVER, Less = LESS, Equal = EQUAL, LessOrEqual = LEQUAL, Greater = GREATER,
        NotEqual = NOTEQUAL, GreaterOrEqual = GEQUAL, Always = ALWAYS,
    }
    /// A change to a stencil value.
    pub enum StencilOp {
        Keep = KEEP, Zero = ZERO, Replace = REPLACE, Increment = INCR, Decrement = DECR,
        Invert = INVERT,
    }
    /// A depth test.
    pub enum DepthFunc { Less = LESS, LessOrEqual = LEQUAL, Always = ALWAYS }
    /// What a hint is about.
    pub enum HintTarget {
        PerspectiveCorrection = PERSPECTIVE_CORRECTION_HINT, PointSmooth = POINT_SMOOTH_HINT,
        LineSmooth = LINE_SMOOTH_HINT,
    }
    /// What a hint asks for.
    pub enum Hint { DontCare = DONT_CARE, Fastest = FASTEST, Nicest = NICEST }
    /// A string that describes the context.
    pub enum StringName {
        Vendor = VENDOR, Renderer = RENDERER, Version = VERSION, Extensions = EXTENSIONS,
    }
    /// The bound texture's palette, or the shared one.
    pub enum PaletteTarget { Texture = TEXTURE_2D, Shared = SHARED_TEXTURE_PALETTE_EXT }
    /// The components of a palette entry, one byte each.
    pub enum PaletteFormat {
        Alpha = ALPHA, Luminance = LUMINANCE, LuminanceAlpha = LUMINANCE_ALPHA, Rgb = RGB,
        Rgba = RGBA,
    }
    /// A parameter of a palette.
    pub enum PaletteParameter {
        Format = COLOR_TABLE_FORMAT_EXT, Width = COLOR_TABLE_WIDTH_EXT,
        RedSize = COLOR_TABLE_RED_SIZE_EXT, GreenSize = COLOR_TABLE_GREEN_SIZE_EXT,
        BlueSize = COLOR_TABLE_BLUE_SIZE_EXT, AlphaSize = COLOR_TABLE_ALPHA_SIZE_EXT,
        LuminanceSize = COLOR_TABLE_LUMINANCE_SIZE_EXT,
        IntensitySize = COLOR_TABLE_INTENSITY_SIZE_EXT,
    }
}

impl Primitive {
    /// Its stipple runs on from line to line, where that of separate lines starts anew.
    #[inline]
    pub(crate) fn is_polyline(self) -> bool {
        matches!(self, Self::LineStrip | Self::LineLoop)
    }
}

impl Format {
    pub(crate) fn bytes(self) -> usize {
        match self {
            Self::Alpha | Self::Luminance | Self::ColorIndex => 1,
            Self::LuminanceAlpha => 2,
            Self::Rgb => 3,
            Self::Rgba => 4,
        }
    }
}

impl From<PaletteFormat> for Format {
    fn from(format: PaletteFormat) -> Self {
        match format {
            PaletteFormat::Alpha => Self::Alpha,
            PaletteFormat::Luminance => Self::Luminance,
            PaletteFormat::LuminanceAlpha => Self::LuminanceAlpha,
            PaletteFormat::Rgb => Self::Rgb,
            PaletteFormat::Rgba => Self::Rgba,
        }
    }
}

impl InternalFormat {
    /// The one format that goes with it: SC converts no texels.
    pub(crate) fn format(self) -> Format {
        Format::decode(self as u32).unwrap_or(Format::ColorIndex)
    }
}

impl Component {
    pub(crate) fn bytes(self) -> usize {
        match self {
            Self::Float => 4,
            Self::Byte => 1,
        }
    }
}

impl IndexType {
    pub(crate) fn bytes(self) -> usize {
        match self {
            Self::Byte => 1,
            Self::Int => 4,
        }
    }
}
