//! The C signatures, as tables from which a platform makes its exported symbols.
//!
//! The core exports no symbol itself: the desktop adds its call trace, a board may add a prefix,
//! and a Rust program can link the core beside a real `libGL`.
//!
//! @relation(HLR-PACKAGING, scope=file)

/// Calls `$make!` with the 101 functions of OpenGL SC 1.0.1. Each has a namesake in
/// [`c`](crate::c) that takes the context first. The types are those of [`c::types`](crate::c::types).
#[doc(hidden)]
#[macro_export]
macro_rules! for_each_gl_function {
    ($make:ident) => {
        $make! {
            fn glActiveTexture(unit: GLenum);
            fn glAlphaFunc(func: GLenum, reference: GLclampf);
            fn glBegin(mode: GLenum);
            fn glBindTexture(target: GLenum, name: GLuint);
            fn glBitmap(width: GLsizei, height: GLsizei, xorig: GLfloat,
                yorig: GLfloat, xmove: GLfloat, ymove: GLfloat, bitmap: *const GLubyte);
            fn glBlendFunc(source: GLenum, destination: GLenum);
            fn glCallLists(count: GLsizei, kind: GLenum, lists: *const GLvoid);
            fn glClear(mask: GLbitfield);
            fn glClearColor(red: GLclampf, green: GLclampf, blue: GLclampf, alpha: GLclampf);
            fn glClearDepthf(depth: GLclampf);
            fn glClearStencil(value: GLint);
            fn glClientActiveTexture(unit: GLenum);
            fn glColor4f(red: GLfloat, green: GLfloat, blue: GLfloat, alpha: GLfloat);
            fn glColor4fv(color: *const GLfloat);
            fn glColor4ub(red: GLubyte, green: GLubyte, blue: GLubyte, alpha: GLubyte);
            fn glColorMask(red: GLboolean, green: GLboolean, blue: GLboolean, alpha: GLboolean);
            fn glColorPointer(size: GLint, kind: GLenum, stride: GLsizei, pointer: *const GLvoid);
            fn glColorSubTableEXT(target: GLenum, start: GLsizei, count: GLsizei,
                format: GLenum, kind: GLenum, entries: *const GLvoid);
            fn glColorTableEXT(target: GLenum, internal: GLenum, width: GLsizei,
                format: GLenum, kind: GLenum, entries: *const GLvoid);
            fn glCopyPixels(x: GLint, y: GLint, width: GLsizei, height: GLsizei, buffer: GLenum);
            fn glCullFace(face: GLenum);
            fn glDepthFunc(func: GLenum);
            fn glDepthMask(flag: GLboolean);
            fn glDepthRangef(near: GLclampf, far: GLclampf);
            fn glDisable(capability: GLenum);
            fn glDisableClientState(array: GLenum);
            fn glDrawArrays(mode: GLenum, first: GLint, count: GLsizei);
            fn glDrawElements(mode: GLenum, count: GLsizei, kind: GLenum, indices: *const GLvoid);
            fn glDrawPixels(width: GLsizei, height: GLsizei,
                format: GLenum, kind: GLenum, pixels: *const GLvoid);
            fn glEnable(capability: GLenum);
            fn glEnableClientState(array: GLenum);
            fn glEnd();
            fn glEndList();
            fn glFinish();
            fn glFlush();
            fn glFrontFace(winding: GLenum);
            fn glFrustumf(left: GLfloat, right: GLfloat, bottom: GLfloat,
                top: GLfloat, near: GLfloat, far: GLfloat);
            fn glGenLists(range: GLsizei) -> GLuint;
            fn glGenTextures(count: GLsizei, names: *mut GLuint);
            fn glGetBooleanv(name: GLenum, out: *mut GLboolean);
            fn glGetColorTableEXT(target: GLenum, format: GLenum, kind: GLenum, out: *mut GLvoid);
            fn glGetColorTableParameterivEXT(target: GLenum, name: GLenum, out: *mut GLint);
            fn glGetError() -> GLenum;
            fn glGetFloatv(name: GLenum, out: *mut GLfloat);
            fn glGetIntegerv(name: GLenum, out: *mut GLint);
            fn glGetLightfv(light: GLenum, name: GLenum, out: *mut GLfloat);
            fn glGetMaterialfv(face: GLenum, name: GLenum, out: *mut GLfloat);
            fn glGetPointerv(name: GLenum, out: *mut *mut GLvoid);
            fn glGetPolygonStipple(out: *mut GLubyte);
            fn glGetString(name: GLenum) -> *const GLubyte;
            fn glGetTexEnvfv(target: GLenum, name: GLenum, out: *mut GLfloat);
            fn glGetTexEnviv(target: GLenum, name: GLenum, out: *mut GLint);
            fn glGetTexParameteriv(target: GLenum, name: GLenum, out: *mut GLint);
            fn glHint(target: GLenum, mode: GLenum);
            fn glIsEnabled(capability: GLenum) -> GLboolean;
            fn glLightModelfv(name: GLenum, values: *const GLfloat);
            fn glLightfv(light: GLenum, name: GLenum, values: *const GLfloat);
            fn glLineStipple(factor: GLint, pattern: GLushort);
            fn glLineWidth(width: GLfloat);
            fn glListBase(base: GLuint);
            fn glLoadIdentity();
            fn glLoadMatrixf(matrix: *const GLfloat);
            fn glMaterialf(face: GLenum, name: GLenum, value: GLfloat);
            fn glMaterialfv(face: GLenum, name: GLenum, values: *const GLfloat);
            fn glMatrixMode(mode: GLenum);
            fn glMultMatrixf(matrix: *const GLfloat);
            fn glMultiTexCoord2f(unit: GLenum, s: GLfloat, t: GLfloat);
            fn glMultiTexCoord2fv(unit: GLenum, coords: *const GLfloat);
            fn glNewList(name: GLuint, mode: GLenum);
            fn glNormal3f(x: GLfloat, y: GLfloat, z: GLfloat);
            fn glNormal3fv(normal: *const GLfloat);
            fn glNormalPointer(kind: GLenum, stride: GLsizei, pointer: *const GLvoid);
            fn glOrthof(left: GLfloat, right: GLfloat, bottom: GLfloat,
                top: GLfloat, near: GLfloat, far: GLfloat);
            fn glPixelStorei(name: GLenum, value: GLint);
            fn glPointSize(size: GLfloat);
            fn glPolygonOffset(factor: GLfloat, units: GLfloat);
            fn glPolygonStipple(mask: *const GLubyte);
            fn glPopMatrix();
            fn glPushMatrix();
            fn glRasterPos3f(x: GLfloat, y: GLfloat, z: GLfloat);
            fn glReadPixels(x: GLint, y: GLint, width: GLsizei,
                height: GLsizei, format: GLenum, kind: GLenum, out: *mut GLvoid);
            fn glRotatef(degrees: GLfloat, x: GLfloat, y: GLfloat, z: GLfloat);
            fn glScalef(x: GLfloat, y: GLfloat, z: GLfloat);
            fn glScissor(x: GLint, y: GLint, width: GLsizei, height: GLsizei);
            fn glShadeModel(model: GLenum);
            fn glStencilFunc(func: GLenum, reference: GLint, mask: GLuint);
            fn glStencilMask(mask: GLuint);
            fn glStencilOp(fail: GLenum, depth_fail: GLenum, depth_pass: GLenum);
            fn glTexCoordPointer(size: GLint, kind: GLenum,
                stride: GLsizei, pointer: *const GLvoid);
            fn glTexEnvfv(target: GLenum, name: GLenum, values: *const GLfloat);
            fn glTexEnvi(target: GLenum, name: GLenum, value: GLtoken);
            fn glTexImage2D(target: GLenum, level: GLint, internal: GLtoken, width: GLsizei,
                height: GLsizei, border: GLint, format: GLenum, kind: GLenum, pixels: *const GLvoid);
            fn glTexParameteri(target: GLenum, name: GLenum, value: GLtoken);
            fn glTexSubImage2D(target: GLenum, level: GLint, x: GLint, y: GLint,
                width: GLsizei, height: GLsizei, format: GLenum, kind: GLenum, pixels: *const GLvoid);
            fn glTranslatef(x: GLfloat, y: GLfloat, z: GLfloat);
            fn glVertex2f(x: GLfloat, y: GLfloat);
            fn glVertex2fv(position: *const GLfloat);
            fn glVertex3f(x: GLfloat, y: GLfloat, z: GLfloat);
            fn glVertex3fv(position: *const GLfloat);
            fn glVertexPointer(size: GLint, kind: GLenum, stride: GLsizei, pointer: *const GLvoid);
            fn glViewport(x: GLint, y: GLint, width: GLsizei, height: GLsizei);
        }
    };
}

/// Calls `$make!` with the functions of `glsc.h`. Each has a namesake in [`c`](crate::c) that is
/// generic over the [`Platform`](crate::c::Platform).
#[doc(hidden)]
#[macro_export]
macro_rules! for_each_glsc_function {
    ($make:ident) => {
        $make! {
            fn glscContextSize(limits: *const GLint) -> usize;
            fn glscCreateContext(memory: *mut GLvoid, size: usize, limits: *const GLint,
                load: GLSCloader, user: *mut GLvoid, context: *mut *mut GLSCcontext) -> GLSCstatus;
            fn glscDestroyContext(context: *mut GLSCcontext) -> GLSCstatus;
            fn glscGetCurrentContext() -> *mut GLSCcontext;
            fn glscGetHostFeature(context: *mut GLSCcontext, feature: GLint,
                report: *mut GLSChostFeature) -> GLSCstatus;
            fn glscGetUsage(context: *mut GLSCcontext, key: GLint,
                usage: *mut GLSCusage) -> GLSCstatus;
            fn glscMakeCurrent(context: *mut GLSCcontext) -> GLSCstatus;
            fn glscSelfTest(what: *mut *const GLchar) -> GLSCstatus;
            fn glscSetDiagnosticCallback(context: *mut GLSCcontext,
                callback: GLSCdiagnosticCallback, user: *mut GLvoid) -> GLSCstatus;
            fn glscStatusString(status: GLSCstatus) -> *const GLchar;
        }
    };
}
