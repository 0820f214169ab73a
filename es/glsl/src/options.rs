//! What the caller tells the compiler.

use std::fmt;

/// The processor that a shader is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// The vertex processor.
    Vertex,
    /// The fragment processor.
    Fragment,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Stage::Vertex => "vertex",
            Stage::Fragment => "fragment",
        })
    }
}

/// The implementation's limits and extensions. The default is the least that OpenGL ES 2.0 allows
/// for each limit, with both extensions on offer. `gl_MaxDrawBuffers` is always 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// `gl_MaxVertexAttribs`
    pub max_vertex_attribs: i32,
    /// `gl_MaxVertexUniformVectors`
    pub max_vertex_uniform_vectors: i32,
    /// `gl_MaxVaryingVectors`
    pub max_varying_vectors: i32,
    /// `gl_MaxVertexTextureImageUnits`
    pub max_vertex_texture_image_units: i32,
    /// `gl_MaxCombinedTextureImageUnits`
    pub max_combined_texture_image_units: i32,
    /// `gl_MaxTextureImageUnits`
    pub max_texture_image_units: i32,
    /// `gl_MaxFragmentUniformVectors`
    pub max_fragment_uniform_vectors: i32,
    /// Whether a shader can enable `GL_OES_standard_derivatives`.
    pub standard_derivatives: bool,
    /// Whether a shader can enable `GL_OES_texture_3D`.
    pub texture_3d: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            max_vertex_attribs: 8,
            max_vertex_uniform_vectors: 128,
            max_varying_vectors: 8,
            max_vertex_texture_image_units: 0,
            max_combined_texture_image_units: 8,
            max_texture_image_units: 8,
            max_fragment_uniform_vectors: 16,
            standard_derivatives: true,
            texture_3d: true,
        }
    }
}

impl Options {
    /// The built-in constants (7.4).
    pub(crate) fn constants(&self) -> [(&'static str, i32); 8] {
        [
            ("gl_MaxVertexAttribs", self.max_vertex_attribs),
            ("gl_MaxVertexUniformVectors", self.max_vertex_uniform_vectors),
            ("gl_MaxVaryingVectors", self.max_varying_vectors),
            ("gl_MaxVertexTextureImageUnits", self.max_vertex_texture_image_units),
            ("gl_MaxCombinedTextureImageUnits", self.max_combined_texture_image_units),
            ("gl_MaxTextureImageUnits", self.max_texture_image_units),
            ("gl_MaxFragmentUniformVectors", self.max_fragment_uniform_vectors),
            ("gl_MaxDrawBuffers", 1),
        ]
    }

    pub(crate) fn extensions(&self) -> impl Iterator<Item = Extension> + use<> {
        [
            (self.standard_derivatives, Extension::Derivatives),
            (self.texture_3d, Extension::Texture3d),
        ]
        .into_iter()
        .filter_map(|(offered, extension)| offered.then_some(extension))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Extension {
    Derivatives,
    Texture3d,
}

impl Extension {
    pub fn name(self) -> &'static str {
        match self {
            Extension::Derivatives => "GL_OES_standard_derivatives",
            Extension::Texture3d => "GL_OES_texture_3D",
        }
    }
}
