//! The state that glGetBooleanv, glGetIntegerv and glGetFloatv answer: one row for each row of the
//! tables in section 6.2.
//!
//! @relation(HLR-QUERY-STATE, scope=file)

use super::{Answer, Machine, clamp};
use crate::data::Rect;
use crate::diagnostic::{Outcome, Rule};
use crate::limits::Limit;
use crate::memory::nth;
use crate::token::ClientArray::{Color, TexCoord, Vertex};
use crate::token::{gl, token_kinds};

fn one(value: u32) -> Answer {
    Answer::bits(value)
}

fn number(value: f32) -> Answer {
    Answer::numbers(&[value])
}

fn rectangle(Rect { x, y, width, height }: Rect) -> Answer {
    Answer::numbers::<f64>(&[x.into(), y.into(), width.into(), height.into()])
}

macro_rules! parameters {
    (|$machine:ident, $state:ident, $modes:ident, $constants:ident|
     $($name:ident = $token:ident => $answer:expr;)*) => {
        token_kinds! {
            /// State that [`Context::get`](crate::Context::get) answers.
            pub enum Parameter { $($name = $token,)* }
        }

        impl Parameter {
            pub(crate) fn decode(token: u32) -> Outcome<Self> {
                Self::from_token(token).ok_or(Rule::Parameter.by(token))
            }
        }

        impl Machine<'_> {
            pub fn get(&mut self, parameter: Parameter) -> Answer {
                let $machine = self;
                let ($state, $constants) = (&$machine.state, $machine.backend.constants());
                let $modes = &$state.modes;
                match parameter { $(Parameter::$name => $answer,)* }
            }
        }
    };
}

parameters! { |machine, state, modes, constants|
    // Table 6.3
    CurrentColor = CURRENT_COLOR => Answer::fractions(&state.current.color);
    CurrentTextureCoords = CURRENT_TEXTURE_COORDS => {
        let [s, t] = *nth(&state.current.tex_coords, state.active_unit.0);
        Answer::numbers(&[s, t, 0.0, 1.0])
    };
    CurrentNormal = CURRENT_NORMAL => Answer::fractions(&state.current.normal[..3]);
    CurrentRasterColor = CURRENT_RASTER_COLOR =>
        Answer::fractions(&machine.backend.raster_value(gl::CURRENT_RASTER_COLOR, state).map(clamp));
    CurrentRasterTextureCoords = CURRENT_RASTER_TEXTURE_COORDS =>
        Answer::numbers(&machine.backend.raster_value(gl::CURRENT_RASTER_TEXTURE_COORDS, state));

    // Table 6.4
    ClientActiveTexture = CLIENT_ACTIVE_TEXTURE => one(state.client.active_unit.token());
    VertexArraySize = VERTEX_ARRAY_SIZE => one(state.client.array(Vertex).size.into());
    VertexArrayStride = VERTEX_ARRAY_STRIDE => one(0);
    VertexArrayType = VERTEX_ARRAY_TYPE => one(gl::FLOAT);
    NormalArrayStride = NORMAL_ARRAY_STRIDE => one(0);
    NormalArrayType = NORMAL_ARRAY_TYPE => one(gl::FLOAT);
    ColorArraySize = COLOR_ARRAY_SIZE => one(state.client.array(Color).size.into());
    ColorArrayStride = COLOR_ARRAY_STRIDE => one(0);
    ColorArrayType = COLOR_ARRAY_TYPE => one(state.client.array(Color).component as u32);
    TextureCoordArraySize = TEXTURE_COORD_ARRAY_SIZE =>
        one(state.client.array(TexCoord).size.into());
    TextureCoordArrayStride = TEXTURE_COORD_ARRAY_STRIDE => one(0);
    TextureCoordArrayType = TEXTURE_COORD_ARRAY_TYPE => one(gl::FLOAT);

    // Table 6.5
    ModelviewMatrix = MODELVIEW_MATRIX => Answer::numbers(state.modelview.top.0.as_flattened());
    ProjectionMatrix = PROJECTION_MATRIX => Answer::numbers(state.projection.top.0.as_flattened());
    Viewport = VIEWPORT => rectangle(modes.viewport);
    DepthRange = DEPTH_RANGE => Answer::fractions(&state.depth_range);
    ModelviewStackDepth = MODELVIEW_STACK_DEPTH => one(state.modelview.depth());
    ProjectionStackDepth = PROJECTION_STACK_DEPTH => one(state.projection.depth());
    MatrixMode = MATRIX_MODE => one(state.matrix_mode as u32);

    // Tables 6.6 and 6.7
    ShadeModel = SHADE_MODEL => one(modes.shade_model as u32);
    LightModelAmbient = LIGHT_MODEL_AMBIENT => Answer::fractions(&state.lighting.ambient);

    // Table 6.8
    PointSize = POINT_SIZE => number(modes.point_size);
    LineWidth = LINE_WIDTH => number(modes.line_width);
    LineStipplePattern = LINE_STIPPLE_PATTERN => one(modes.line_stipple.1.into());
    LineStippleRepeat = LINE_STIPPLE_REPEAT => Answer::numbers(&[modes.line_stipple.0]);
    CullFaceMode = CULL_FACE_MODE => one(modes.cull_face as u32);
    FrontFace = FRONT_FACE => one(modes.front_face as u32);
    PolygonOffsetFactor = POLYGON_OFFSET_FACTOR => number(modes.polygon_offset[0]);
    PolygonOffsetUnits = POLYGON_OFFSET_UNITS => number(modes.polygon_offset[1]);

    // Tables 6.10 and 6.11
    TextureBinding2d = TEXTURE_BINDING_2D => one(state.bound().name);
    ActiveTexture = ACTIVE_TEXTURE => one(state.active_unit.token());

    // Table 6.12
    ScissorBox = SCISSOR_BOX => rectangle(modes.scissor);
    AlphaTestFunc = ALPHA_TEST_FUNC => one(modes.alpha_test.0 as u32);
    AlphaTestRef = ALPHA_TEST_REF => Answer::fractions(&[modes.alpha_test.1]);
    StencilFunc = STENCIL_FUNC => one(modes.stencil_test.0 as u32);
    StencilValueMask = STENCIL_VALUE_MASK => one(modes.stencil_test.2);
    StencilRef = STENCIL_REF => Answer::numbers(&[modes.stencil_test.1]);
    StencilFail = STENCIL_FAIL => one(modes.stencil_ops[0] as u32);
    StencilPassDepthFail = STENCIL_PASS_DEPTH_FAIL => one(modes.stencil_ops[1] as u32);
    StencilPassDepthPass = STENCIL_PASS_DEPTH_PASS => one(modes.stencil_ops[2] as u32);
    DepthFunc = DEPTH_FUNC => one(modes.depth_func as u32);
    BlendSrc = BLEND_SRC => one(modes.blend.factors()[0]);
    BlendDst = BLEND_DST => one(modes.blend.factors()[1]);

    // Table 6.13
    ColorWritemask = COLOR_WRITEMASK => Answer::numbers(&modes.color_mask);
    DepthWritemask = DEPTH_WRITEMASK => Answer::numbers(&[modes.depth_mask]);
    StencilWritemask = STENCIL_WRITEMASK => one(modes.stencil_mask);
    ColorClearValue = COLOR_CLEAR_VALUE => Answer::fractions(&state.clear_color);
    DepthClearValue = DEPTH_CLEAR_VALUE => Answer::fractions(&[state.clear_depth]);
    StencilClearValue = STENCIL_CLEAR_VALUE => Answer::numbers(&[state.clear_stencil]);

    // Table 6.14
    UnpackAlignment = UNPACK_ALIGNMENT => one(state.client.unpack_alignment.into());
    PackAlignment = PACK_ALIGNMENT => one(state.client.pack_alignment.into());

    // Table 6.16
    PerspectiveCorrectionHint = PERSPECTIVE_CORRECTION_HINT => one(modes.hints[0] as u32);
    PointSmoothHint = POINT_SMOOTH_HINT => one(modes.hints[1] as u32);
    LineSmoothHint = LINE_SMOOTH_HINT => one(modes.hints[2] as u32);

    // Table 6.17
    MaxLights = MAX_LIGHTS => one(machine.limits.get(Limit::Lights));
    MaxModelviewStackDepth = MAX_MODELVIEW_STACK_DEPTH =>
        one(machine.limits.get(Limit::ModelviewStack));
    MaxProjectionStackDepth = MAX_PROJECTION_STACK_DEPTH =>
        one(machine.limits.get(Limit::ProjectionStack));
    SubpixelBits = SUBPIXEL_BITS => one(constants.subpixel_bits);
    MaxTextureSize = MAX_TEXTURE_SIZE => one(machine.limits.get(Limit::TextureSide));
    MaxListNesting = MAX_LIST_NESTING => one(machine.limits.get(Limit::ListNesting));
    MaxViewportDims = MAX_VIEWPORT_DIMS => Answer::numbers(&constants.viewport_sides);
    AliasedPointSizeRange = ALIASED_POINT_SIZE_RANGE => Answer::numbers(&constants.points.aliased);
    SmoothPointSizeRange = SMOOTH_POINT_SIZE_RANGE => Answer::numbers(&constants.points.smooth);
    SmoothPointSizeGranularity = SMOOTH_POINT_SIZE_GRANULARITY => number(constants.points.granularity);
    AliasedLineWidthRange = ALIASED_LINE_WIDTH_RANGE => Answer::numbers(&constants.lines.aliased);
    SmoothLineWidthRange = SMOOTH_LINE_WIDTH_RANGE => Answer::numbers(&constants.lines.smooth);
    SmoothLineWidthGranularity = SMOOTH_LINE_WIDTH_GRANULARITY => number(constants.lines.granularity);
    MaxElementsIndices = MAX_ELEMENTS_INDICES => one(constants.elements[1]);
    MaxElementsVertices = MAX_ELEMENTS_VERTICES => one(constants.elements[0]);
    MaxTextureUnits = MAX_TEXTURE_UNITS => one(machine.limits.get(Limit::TextureUnits));

    // Table 6.18
    RedBits = RED_BITS => one(constants.color_bits[0]);
    GreenBits = GREEN_BITS => one(constants.color_bits[1]);
    BlueBits = BLUE_BITS => one(constants.color_bits[2]);
    AlphaBits = ALPHA_BITS => one(constants.color_bits[3]);
    DepthBits = DEPTH_BITS => one(constants.depth_bits);
    StencilBits = STENCIL_BITS => one(constants.stencil_bits);

    // Table 6.19
    ListBase = LIST_BASE => one(state.list_base);
}
