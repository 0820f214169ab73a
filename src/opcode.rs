//! The commands that a display list can hold, each described once.
//!
//! From a row come its opcode here, its typed method and its recording in `context::issue`, and its
//! replay in `lists::execute`. The call and the replay both end in the `Machine` method of the row's
//! name. The one exception is the list cache's fast form, which has the effect of glyph lists, meshes
//! and runs of vertices without calling their commands: see `backend::ListCache`.
//!
//! A row's `costs` is the work that an accepted command adds to a glCallLists, beyond what every
//! command adds.
//!
//! @relation(LLR-COMMAND-TABLE, DR-RUST-INTERFACE, DR-LIMIT-WORK, scope=file)

/// Calls `$make!` with the rows.
macro_rules! for_each_command {
    ($make:ident) => {
        $make! {
            /// Starts a primitive.
            glBegin => pub fn begin(mode: Primitive) costs |_| work::DRAW;
            /// Ends the primitive.
            glEnd => pub fn end();
            /// Adds a vertex with the current values.
            glVertex3f => pub fn vertex(position: [f32; 3]);
            /// Sets the current colour.
            glColor4f => pub fn color(color: [f32; 4]);
            /// Sets the current normal.
            glNormal3f => pub fn normal(normal: [f32; 3]);
            /// Sets a unit's current texture coordinates.
            glMultiTexCoord2f => pub fn tex_coord(unit: Unit, coords: [f32; 2]);
            /// Draws checked arrays.
            glDrawArrays => pub(crate) fn draw(mode: Primitive, vertices: Vertices)
                costs |_| work::of_draw(&vertices);

            /// Sets the part of the window that is drawn to.
            glViewport => pub fn viewport(area: Rect);
            /// Sets the depths of the near and far planes.
            glDepthRangef => pub fn depth_range(near: f32, far: f32) costs |_| work::DRAW;
            /// Chooses the stack that matrix commands change.
            glMatrixMode => pub fn matrix_mode(mode: MatrixMode);
            /// Replaces the matrix with the identity.
            glLoadIdentity => pub fn load_identity();
            /// Replaces the matrix.
            glLoadMatrixf => pub fn load_matrix(columns: [[f32; 4]; 4]);
            /// Multiplies the matrix on the right.
            glMultMatrixf => pub fn mult_matrix(columns: [[f32; 4]; 4]);
            /// Multiplies the matrix by a counterclockwise turn.
            glRotatef => pub fn rotate(degrees: f32, axis: [f32; 3]);
            /// Multiplies the matrix by a scaling.
            glScalef => pub fn scale(factors: [f32; 3]);
            /// Multiplies the matrix by a translation.
            glTranslatef => pub fn translate(offset: [f32; 3]);
            /// Multiplies the matrix by a parallel projection: left, right, bottom, top, near, far.
            glOrthof => pub fn ortho(planes: [f32; 6]) costs |_| work::DRAW;
            /// Multiplies the matrix by a perspective projection: left, right, bottom, top, near, far.
            glFrustumf => pub fn frustum(planes: [f32; 6]) costs |_| work::DRAW;
            /// Saves the matrix.
            glPushMatrix => pub fn push_matrix();
            /// Restores the matrix last saved.
            glPopMatrix => pub fn pop_matrix();

            /// Turns a capability on.
            glEnable => pub fn enable(capability: Capability);
            /// Turns a capability off.
            glDisable => pub fn disable(capability: Capability);
            /// Says which way a front face's vertices run.
            glFrontFace => pub fn front_face(winding: Winding);
            /// Chooses flat or smooth shading.
            glShadeModel => pub fn shade_model(model: ShadeModel);
            /// Sets a colour of the material, for both faces.
            glMaterialfv => pub fn material(property: MaterialColor, color: [f32; 4])
                costs |state| work::of_material(state);
            /// Sets the material's specular exponent, from 0 to 128.
            glMaterialf => pub fn shininess(exponent: f32) costs |state| work::of_material(state);
            /// Sets a light's colour, or its direction, whose w is 0.
            glLightfv => pub fn light(light: Light, property: LightProperty, value: [f32; 4]);
            /// Sets the scene's ambient light.
            glLightModelfv => pub fn light_model_ambient(color: [f32; 4]);

            /// Sets the size of points, in pixels.
            glPointSize => pub fn point_size(size: f32);
            /// Sets the width of lines, in pixels.
            glLineWidth => pub fn line_width(width: f32);
            /// Sets the line stipple. Each bit of the pattern, low bit first, covers `factor` pixels.
            glLineStipple => pub fn line_stipple(factor: i32, pattern: u16);
            /// Chooses the faces to cull.
            glCullFace => pub fn cull_face(face: Face);
            /// Sets the polygon stipple: bottom row first, and the high bit on the left.
            glPolygonStipple => pub fn polygon_stipple(rows: [[u8; 4]; 32]);
            /// Sets the depth offset of filled triangles.
            glPolygonOffset => pub fn polygon_offset(factor: f32, units: f32);
            /// Gives the host a hint.
            glHint => pub fn hint(target: HintTarget, hint: Hint);

            /// Sets the raster position.
            glRasterPos3f => pub fn raster_pos(position: [f32; 3]) costs |_| work::DRAW;
            /// Draws a bitmap with its `origin` at the raster position, then moves that by `advance`.
            glBitmap => pub fn bitmap(bitmap: Bitmap, origin: [f32; 2], advance: [f32; 2])
                costs |_| work::of_bitmap(&bitmap);
            /// Draws an RGBA image at the raster position.
            glDrawPixels => pub fn draw_pixels(image: Image) costs |_| work::of_image(&image);
            /// Copies colours from the read surface to the raster position.
            glCopyPixels => pub fn copy_pixels(area: Rect) costs |_| work::of_copy(area);

            /// Chooses the unit that texture commands change.
            glActiveTexture => pub fn active_texture(unit: Unit);
            /// Binds a texture to the active unit, and makes it if the name is new.
            glBindTexture => pub fn bind_texture(name: u32);
            /// Gives a level its image. The first image fixes the texture's size and format.
            glTexImage2D => pub fn tex_image(level: u32, image: Image);
            /// Replaces part of a level.
            glTexSubImage2D => pub fn tex_sub_image(level: u32, offset: [u32; 2], image: Image);
            /// Sets the bound texture's minification filter.
            glTexParameteri => pub fn tex_min_filter(filter: MinFilter);
            /// Sets the bound texture's magnification filter.
            glTexParameteri => pub fn tex_mag_filter(filter: MagFilter);
            /// Sets how the bound texture wraps across.
            glTexParameteri => pub fn tex_wrap_s(wrap: Wrap);
            /// Sets how the bound texture wraps upwards.
            glTexParameteri => pub fn tex_wrap_t(wrap: Wrap);
            /// Sets the active unit's texture function.
            glTexEnvi => pub fn tex_env_mode(function: TextureFunction);
            /// Sets the active unit's colour for the blend function.
            glTexEnvfv => pub fn tex_env_color(color: [f32; 4]);
            /// Replaces a palette. The entries number a power of two up to 256.
            glColorTableEXT =>
                pub fn color_table(target: PaletteTarget, internal: PaletteFormat, entries: Entries)
                costs |_| work::of_entries(&entries);
            /// Replaces entries of a palette, as far as it reaches.
            glColorSubTableEXT => pub fn color_sub_table(target: PaletteTarget, start: u32, entries: Entries)
                costs |_| work::of_entries(&entries);

            /// Sets the scissor box.
            glScissor => pub fn scissor(area: Rect);
            /// Sets the alpha test.
            glAlphaFunc => pub fn alpha_func(func: AlphaFunc, reference: f32);
            /// Sets the stencil test.
            glStencilFunc => pub fn stencil_func(func: StencilFunc, reference: i32, mask: u32);
            /// Sets what each result of the stencil and depth tests does to the stencil value.
            glStencilOp => pub fn stencil_op(fail: StencilOp, depth_fail: StencilOp, depth_pass: StencilOp);
            /// Sets the depth test.
            glDepthFunc => pub fn depth_func(func: DepthFunc);
            /// Sets the blend factors.
            glBlendFunc => pub fn blend_func(blend: Blend);
            /// Chooses which of red, green, blue and alpha are written.
            glColorMask => pub fn color_mask(mask: [bool; 4]);
            /// Chooses whether depth is written.
            glDepthMask => pub fn depth_mask(write: bool);
            /// Chooses which stencil bits are written.
            glStencilMask => pub fn stencil_mask(mask: u32);
            /// Sets the colour that a clear fills with.
            glClearColor => pub fn clear_color(color: [f32; 4]);
            /// Sets the depth that a clear fills with.
            glClearDepthf => pub fn clear_depth(depth: f32);
            /// Sets the stencil value that a clear fills with.
            glClearStencil => pub fn clear_stencil(value: i32);
            /// Fills buffers, within the scissor box and the write masks.
            glClear => pub fn clear(buffers: Buffers) costs |state| work::of_clear(state);

            /// Sets what is added to each offset of `call_lists`.
            glListBase => pub fn list_base(base: u32);
        }
    };
}
pub(crate) use for_each_command;

macro_rules! opcodes {
    ($($(#[$doc:meta])* $entry:ident => $vis:vis fn $name:ident $arguments:tt
        $(costs |$state:pat_param| $work:expr)?;)*) => {
        /// The low half of a command's first word in a list.
        #[allow(non_camel_case_types)]
        #[derive(Clone, Copy)]
        pub(crate) enum Op {
            /// What a list reads as past its end.
            Finished = 0,
            Call,
            /// A call that was refused as it was compiled. Its error is raised when the list runs.
            Refused,
            $($name,)*
        }
    };
}
for_each_command!(opcodes);

impl Op {
    #[inline(always)]
    pub fn starts_primitive(op: u32) -> bool {
        op == Self::begin as u32 || op == Self::draw as u32
    }
}
