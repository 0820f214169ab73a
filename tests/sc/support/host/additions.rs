//! The tokens of state that came after OpenGL 1.1, from the specifications of their extensions.

/// What only extensions have.
const NEVER: [u32; 2] = [u32::MAX; 2];

/// The version that has some tokens, the extensions that do, and the tokens.
pub type Addition = ([u32; 2], &'static [&'static str], &'static [u32]);

#[rustfmt::skip]
pub const ADDITIONS: [Addition; 24] = [
    ([1, 2], &["GL_EXT_texture3D"], &[0x806F]),
    ([1, 2], &["GL_EXT_separate_specular_color"], &[0x81F8]),
    ([1, 3], &["GL_ARB_multisample", "GL_EXT_multisample", "GL_SGIS_multisample"], &[0x809D]),
    ([1, 3], &["GL_ARB_texture_cube_map", "GL_EXT_texture_cube_map"], &[0x8513]),
    ([1, 4], &["GL_EXT_fog_coord"], &[0x8457]),
    ([1, 4], &["GL_EXT_secondary_color"], &[0x8458, 0x845E]),
    ([1, 4], &["GL_EXT_texture_lod_bias"], &[0x8500, 0x8501]),
    ([2, 0], &["GL_ARB_point_sprite", "GL_NV_point_sprite"], &[0x8861]),
    ([3, 0], &["GL_EXT_transform_feedback"], &[0x8C89]),
    ([3, 0], &["GL_ARB_framebuffer_sRGB", "GL_EXT_framebuffer_sRGB"], &[0x8DB9]),
    ([3, 0], &["GL_ARB_framebuffer_object", "GL_EXT_framebuffer_object"], &[0x8CA6]),
    ([3, 0], &["GL_ARB_framebuffer_object", "GL_EXT_framebuffer_blit"], &[0x8CAA]),
    ([3, 1], &[], &[0x8F9D]),
    ([3, 1], &["GL_ARB_texture_rectangle", "GL_EXT_texture_rectangle", "GL_NV_texture_rectangle"],
        &[0x84F5]),
    ([3, 2], &["GL_ARB_depth_clamp", "GL_NV_depth_clamp"], &[0x864F]),
    ([4, 3], &["GL_ARB_ES3_compatibility"], &[0x8D69]),
    (NEVER, &["GL_NV_primitive_restart"], &[0x8558]),
    (NEVER, &["GL_ARB_vertex_program", "GL_NV_vertex_program"], &[0x8620]),
    (NEVER, &["GL_ARB_fragment_program"], &[0x8804]),
    (NEVER, &["GL_ATI_fragment_shader"], &[0x8920]),
    (NEVER, &["GL_EXT_depth_bounds_test"], &[0x8890]),
    (NEVER, &["GL_EXT_stencil_two_side"], &[0x8910]),
    (NEVER, &["GL_MESA_pack_invert"], &[0x8758]),
    (NEVER, &["GL_ARB_imaging"], &[
        0x8011, 0x8012, 0x8024, 0x802E, 0x80B4, 0x80B5, 0x80B6, 0x80B7, 0x80B8, 0x80B9, 0x80BA,
        0x80BB, 0x80D0, 0x80D1, 0x80D2,
    ]),
];
