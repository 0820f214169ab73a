//! One legal call of each of the 101 commands, with what the specification says of it.

use std::hint::black_box;

use super::*;

/// How a command meets glBegin and glNewList (OpenGL 1.3 sections 2.6.3 and 5.4).
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Class {
    /// Compiled, and legal inside a primitive.
    Vertex,
    /// Compiled, and illegal inside a primitive.
    Compiled,
    /// Never compiled, and illegal inside a primitive.
    Immediate,
    /// Half of a pair, so that it cannot stand alone.
    Bracket,
}

pub struct Command {
    pub name: &'static str,
    pub class: Class,
    /// Calls it, and says whether it returned or wrote anything.
    pub call: fn() -> bool,
}

/// Whether a result is other than zero.
trait Answer {
    fn answered(self) -> bool;
}

impl<T: Default + PartialEq> Answer for T {
    fn answered(self) -> bool {
        self != T::default()
    }
}

macro_rules! commands {
    ($($class:ident { $($name:ident $arguments:tt $(-> $out:ident: $zero:expr)?;)* })*) => {
        &[$($(Command {
            name: stringify!($name),
            class: Class::$class,
            call: || {
                $(let mut buffer = [$zero; 1024];
                let $out = &mut buffer;)?
                black_box($name $arguments).answered() $(|| buffer != [$zero; 1024])?
            },
        },)*)*]
    };
}

static TRIANGLE: [f32; 9] = [0.0, 0.0, 0.0, 8.0, 0.0, 0.0, 0.0, 8.0, 0.0];
static FRACTIONS: [f32; 12] = [0.5, 0.25, 0.75, 1.0, 0.25, 1.0, 0.5, 0.75, 1.0, 0.5, 0.25, 0.5];
static BYTES: [u8; 256] = [0x6D; 256];
#[rustfmt::skip]
static SHIFT: [f32; 16] = [
    1.0, 0.0, 0.0, 0.0,  0.0, 1.0, 0.0, 0.0,  0.0, 0.0, 1.0, 0.0,  1.0, 2.0, 0.0, 1.0,
];

/// The list that the sample of glCallLists runs, under either list base of the samples.
pub fn define_called_lists() {
    compile(200, || glNormal3f(7, 7, 7));
    compile(205, || glNormal3f(8, 8, 8));
}

/// Called in this order after [`pixel_projection`] and [`define_called_lists`], none is refused,
/// the brackets aside, and each that is compiled changes the state or the picture, the vertices aside.
pub const ALL: &[Command] = commands! {
    Immediate {
        glVertexPointer(3, FLOAT, 0, &TRIANGLE);
        glNormalPointer(FLOAT, 0, &FRACTIONS);
        glColorPointer(4, FLOAT, 0, &FRACTIONS);
        glTexCoordPointer(2, FLOAT, 0, &FRACTIONS);
        glEnableClientState(VERTEX_ARRAY);
        glClientActiveTexture(TEXTURE1);
        glPixelStorei(UNPACK_ALIGNMENT, 1);
    }
    Compiled {
        glDrawArrays(TRIANGLES, 0, 3);
    }
    Vertex {
        glColor4f(0.5, 0.25, 1, 0.75);
        glColor4fv(&FRACTIONS);
        glColor4ub(10, 200, 30, 40);
        glNormal3f(1, 2, 3);
        glNormal3fv(&FRACTIONS);
        glMultiTexCoord2f(TEXTURE0, 3, 4);
        glMultiTexCoord2fv(TEXTURE0, &FRACTIONS);
        glMaterialf(FRONT_AND_BACK, SHININESS, 12);
        glMaterialfv(FRONT_AND_BACK, EMISSION, &FRACTIONS);
        glCallLists(1, UNSIGNED_BYTE, &[200u8]);
        glVertex2f(1, 2);
        glVertex2fv(&FRACTIONS);
        glVertex3f(1, 2, 0);
        glVertex3fv(&FRACTIONS);
    }
    Compiled {
        glDrawElements(TRIANGLES, 3, UNSIGNED_BYTE, &[2u8, 0, 1]);
        glRasterPos3f(5, 5, 0);
        glDrawPixels(2, 2, RGBA, UNSIGNED_BYTE, &BYTES);
        glBitmap(3, 2, 0, 0, 1, 0, &BYTES);
        glCopyPixels(0, 0, 2, 3, COLOR);
        glClearColor(0.25, 0.5, 0.75, 1);
        glClearDepthf(0.5);
        glClearStencil(3);
        glClear(COLOR_BUFFER_BIT);
        glEnable(TEXTURE_2D);
        glBindTexture(TEXTURE_2D, 7);
        glTexParameteri(TEXTURE_2D, TEXTURE_MIN_FILTER, NEAREST);
        glTexImage2D(TEXTURE_2D, 0, RGB, 1, 1, 0, RGB, UNSIGNED_BYTE, &BYTES);
        glTexSubImage2D(TEXTURE_2D, 0, 0, 0, 1, 1, RGB, UNSIGNED_BYTE, &YELLOW);
        glTexEnvi(TEXTURE_ENV, TEXTURE_ENV_MODE, DECAL);
        glTexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, &FRACTIONS);
        glColorTableEXT(TEXTURE_2D, RGB, 4, RGBA, UNSIGNED_BYTE, &BYTES);
        glColorSubTableEXT(TEXTURE_2D, 1, 1, RGBA, UNSIGNED_BYTE, &YELLOW);
        glDisable(TEXTURE_2D);
        glActiveTexture(TEXTURE1);
        glAlphaFunc(LEQUAL, 0.5);
        glBlendFunc(SRC_ALPHA_SATURATE, ONE);
        glColorMask(true, false, true, false);
        glCullFace(FRONT);
        glDepthFunc(LEQUAL);
        glDepthMask(false);
        glDepthRangef(0.25, 0.75);
        glFrontFace(CW);
        glHint(LINE_SMOOTH_HINT, NICEST);
        glLightModelfv(LIGHT_MODEL_AMBIENT, &FRACTIONS);
        glLightfv(LIGHT1, DIFFUSE, &FRACTIONS);
        glLineStipple(3, 0x0F0F);
        glLineWidth(2.75);
        glListBase(5);
        glPointSize(3.25);
        glPolygonOffset(1.25, -2.75);
        glPolygonStipple(&BYTES);
        glScissor(1, 2, 3, 4);
        glShadeModel(FLAT);
        glStencilFunc(GEQUAL, 5, 0x3C);
        glStencilMask(0x0F);
        glStencilOp(INCR, DECR, INVERT);
        glViewport(1, 2, 5, 6);
        glLoadMatrixf(&SHIFT);
        glPushMatrix();
        glMultMatrixf(&SHIFT);
        glTranslatef(1, 2, 3);
        glScalef(2, 3, 4);
        glRotatef(30, 1, 2, 3);
        glPopMatrix();
        glMatrixMode(PROJECTION);
        glLoadIdentity();
        glOrthof(1, 2, 3, 5, 6, 10);
        glFrustumf(1, 2, 3, 5, 6, 10);
    }
    Immediate {
        glDisableClientState(VERTEX_ARRAY);
        glFlush();
        glFinish();
        glGetError();
        glGenLists(1);
        glGetString(VERSION);
        glIsEnabled(NORMAL_ARRAY);
        glGenTextures(1, out) -> out: 0u32;
        glGetBooleanv(VIEWPORT, out) -> out: 0u8;
        glGetIntegerv(VIEWPORT, out) -> out: 0i32;
        glGetFloatv(VIEWPORT, out) -> out: 0f32;
        glGetPointerv(VERTEX_ARRAY_POINTER, out) -> out: std::ptr::dangling_mut();
        glGetLightfv(LIGHT0, POSITION, out) -> out: 0f32;
        glGetMaterialfv(FRONT, DIFFUSE, out) -> out: 0f32;
        glGetPolygonStipple(out) -> out: 0u8;
        glGetTexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, out) -> out: 9f32;
        glGetTexEnviv(TEXTURE_ENV, TEXTURE_ENV_MODE, out) -> out: 0i32;
        glGetTexParameteriv(TEXTURE_2D, TEXTURE_WRAP_S, out) -> out: 0i32;
        glGetColorTableEXT(TEXTURE_2D, RGBA, UNSIGNED_BYTE, &mut out[..]) -> out: 0u8;
        glGetColorTableParameterivEXT(TEXTURE_2D, COLOR_TABLE_WIDTH_EXT, out) -> out: 0i32;
        glReadPixels(0, 0, 1, 1, RGBA, UNSIGNED_BYTE, &mut out[..]) -> out: 9u8;
    }
    Bracket {
        glBegin(POINTS);
        glEnd();
        glNewList(300, COMPILE);
        glEndList();
    }
};

/// A context in which [`ALL`] can be called.
pub fn session() -> Session {
    let session = canvas();
    define_called_lists();
    session
}

/// The commands that can stand alone.
pub fn single() -> impl Iterator<Item = &'static Command> {
    ALL.iter().filter(|command| command.class != Class::Bracket)
}
